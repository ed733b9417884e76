//! `diff`, as a user runs it.

#![forbid(unsafe_code)]

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error. The old schema comes from standard input.
fn diff(old: &str, new: &str, options: &[&str]) -> (i32, String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, new).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"));
    command.args(["diff", "-"]).arg(file.path()).args(options);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(old.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

/// `schema` has each edit as `«old|new»`.
fn edited(schema: &str, options: &[&str]) -> (i32, String, String) {
    let side = |new: bool| {
        let parts = schema.split(['«', '»']).enumerate();
        let choose =
            |edit: &str| edit.rsplit_once('|').map(|(old, edited)| if new { edited } else { old }.to_owned());
        parts
            .map(|(position, part)| if position % 2 == 0 { part.into() } else { choose(part).unwrap() })
            .collect::<String>()
    };
    diff(&side(false), &side(true), options)
}

/// Each case is a line with a schema, and a line for each change with the start of its text.
fn check(cases: &str, options: &[&str]) {
    for case in cases.trim().split("\n\n") {
        let mut lines = case.lines().map(str::trim);
        let (schema, expected) = (lines.next().unwrap(), lines.collect::<Vec<_>>());
        let (code, said, errors) = edited(schema, options);
        let said: Vec<String> =
            said.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
        let fits = said.len() == expected.len()
            && said.iter().zip(&expected).all(|(said, start)| said.starts_with(start));
        assert!(fits, "{schema}\n{said:#?}\n{errors}");
        assert_eq!(
            code,
            i32::from(expected.iter().any(|line| !line.starts_with("looser"))),
            "{schema}\n{errors}"
        );
    }
}

#[test]
fn the_text_has_the_worst_first_and_a_scalar_once() {
    let schema = r"scalar Code @stringValue(maxLength: «3|2») enum Tone { LOW «HIGH|» }
        type Query { users(first: Int @numberValue(max: «50|100»), code: Code, tone: Tone): ID }
        input In { codes: [Code!], short: Code @stringValue(maxLength: 1), tones: [Tone] }";
    let expected = "\
stricter  Tone.HIGH            the value is gone (2 places)
stricter  Code                 maxLength: 3 is now 2 (2 places); \"aaa\" no longer passes
looser    Query.users(first:)  max: 50 is now 100
";
    assert_eq!(edited(schema, &[]), (1, expected.into(), String::new()));
    let report: serde_json::Value = edited(schema, &["--format", "json"]).1.parse().unwrap();
    let list = serde_json::json!({ "place": "In.codes", "verdict": "stricter", "message": "maxLength: 3 is now 2", "example": ["aaa"] });
    assert_eq!((&report["ok"], &report["changes"][2]), (&false.into(), &list));
}

#[test]
fn rules_go_by_their_meaning() {
    check(
        r#"
        input In { v: String @stringValue(regex: "«^[0-9]{3}[0-9]?$|^\\d{3,4}$»") }

        input In { v: EmailAddress «|@stringValue(maxLength: 320, includes: "@")» }

        input In { v: EmailAddress «|@stringValue(maxLength: 319)» }
        stricter In.v maxLength: 319 is new; "aaaa

        input In { v: String @stringValue(regex: "^(ab)*$", maxLength: «1000000001|1000000000») }

        input In { v: String @stringValue(regex: "^(ab)*$", maxLength: «1000000002|1000000000») }
        stricter In.v maxLength: 1000000002 is now 1000000000

        input In { v: String @stringValue(oneOf: ["a", «"b"|"c"»]) }
        stricter In.v oneOf loses "b" and gains "c"; "b" no longer passes

        input In { v: String «|@constraint(notContains: "\u202e")» }
        stricter In.v notContains: "\u{202e}" is new; "\u202e" no longer passes

        input In { v: String @stringValue(regex: "^«[\\0é]|[a]»$") }
        stricter In.v regex: "^[\\0é]$" is now "^[a]$"; "é" no longer passes

        input In { v: String @constraint(format: "uri", maxLength: «99|9») }
        stricter In.v maxLength: 99 is now 9; "a:aaaaaaaa" no longer passes

        input In { v: String «@stringValue(regex: "^(\\w)\\1$")|@stringValue(regex: "^(\\w)\\1\\1?$")» }
        unknown In.v

        input In { v: Float @numberValue(multipleOf: 0.01, max: «1e300|1e299») }
        stricter In.v max: 1e+300 is now 1e+299; 2e299 no longer passes

        input In { v: Float @numberValue(multipleOf: 0.01, «exclusiveMin: 0|min: 0.01») }

        input In { v: [Boolean!] @list(uniqueItems: true «|, maxItems: 2») }

        input In { v: [Boolean] @list(uniqueItems: true «|, maxItems: 2») }
        stricter In.v maxItems: 2 is new; [false,true,null] no longer passes

        input In { v: [ID!] @list(uniqueItems: true, maxItems: «1000|500») }
        stricter In.v maxItems: 1000 is now 500; ["","a",

        scalar Any «|@numberValue» input In { v: Any }
        stricter In.v it must now be a number; "" no longer passes
        "#,
        &[],
    );
}

#[test]
fn rules_across_fields_go_by_their_meaning() {
    check(
        r#"
        input In @crossField(«|notNull: "a",» atLeastOne: ["a", "b"]) { a: ID, b: ID }
        stricter In now asks: a must not be null; {a: null, b: …} no longer passes

        input In @crossField(atLeastOne: ["a", "b"] «|, nullIsGiven: true») { a: ID, b: ID }
        looser In no longer asks: At least one of a and b must be given

        input In «@oneOf|@crossField(exactlyOne: ["a", "b"])» { a: ID, b: ID }
        looser In @oneOf is gone

        input In «|@crossField(ascending: ["a", "b"])» { a: Int @numberValue(max: 5), b: Int @numberValue(min: 5) }

        input In @crossField(ascending: ["a", "b"]) { a: Int = «1|2», b: Int }
        stricter In now asks: b must not be less than a; {b: 1} no longer passes

        scalar At @constraint(format: "date-time") input In @crossField(«ascending|strictlyAscending»: ["a", "b"]) { a: At!, b: At! }
        stricter In now asks: b must be after a; {a: "2000-01-01T00:00:00Z", b: "2000-01-01T00:00:00Z"}

        input In @crossField(required: "a", when: {b: true}) { a: ID, b: Boolean = «false|true» }
        stricter In now asks: a must be given when b is true; {} no longer passes
        "#,
        &[],
    );
    let names = (0..60).map(|n| format!("f{n}")).collect::<Vec<_>>();
    let wide = format!(
        "input In @crossField(atLeastOne: «{:?}|{names:?}») {{ {}: ID }}",
        &names[1..],
        names.join(": ID ")
    );
    check(&format!("{wide}\nlooser In"), &[]);
}

#[test]
fn what_a_request_depends_on_is_compared() {
    check(
        r#"
        input In { a: «Int!|Int», b: [«Int|Int!»], c: Int! «= 1|», «d: ID|e: ID!» }
        stricter In.b [Int] is now [Int!]
        stricter In.c its default is gone
        stricter In.d the field is gone
        stricter In.e a required field is new
        looser In.a Int! is now Int

        type Query { a: «Int|String!» @«numberValue(min: 1)|stringValue» } «directive @key on OBJECT|»

        type Query { a: «A|ID», u: U } type A «implements I|» { id: ID } interface I { id: ID } union U = «A | Query|Query»
        stricter Query.a its type A is now ID
        stricter A it no longer implements I
        stricter U A is no longer a member

        directive @cache(seconds: Int @numberValue(max: «9|8»)) «repeatable|» on FIELD «| QUERY|»
        stricter @cache it may no longer stand on QUERY
        stricter @cache it may no longer be repeated
        stricter @cache(seconds:) max: 9 is now 8; 9 no longer passes

        interface I { f(n: Int): ID } type Query { i: I } «|type B implements I { f(n: Int @numberValue(max: 1)): ID }»
        stricter B.f(n:) through I, max: 1 is new; 2 no longer passes
        looser B the type is new

        input Item { n: Int = «1|2» } input In { items: [Item!] @list(uniqueItems: true) }
        stricter Item.n its default is new

        input Item { n: Int = «1|2» } input In { items: [Item!] }

        type User @key(fields: "id") { id: ID! @stringValue(maxLength: «2|1») } type Query { me: User }
        stricter User.id maxLength: 2 is now 1
        "#,
        &[],
    );
}

#[test]
fn options_apply_to_both_sides_and_may_fit_only_one() {
    check(
        r#"
        input In { pin: String @«stringValue(maxLength: 9)|short», «|tax: Money, to: ID @constraint(format: "iban")» }
        stricter In.pin maxLength: 9 is now 2
        looser In.tax
        looser In.to
        looser Money
        "#,
        &[
            "--aliases",
            r#"short = "@stringValue(maxLength: 2)""#,
            "--types",
            "Money = Decimal",
            "--formats",
            "iban = f",
        ],
    );
    check("input In { n: Int = «1|2» }\nunknown In.n its default changes", &["--custom", "In = f"]);
    let schema = "input In { pin: String @stringValue(maxLength: «9|2») }";
    assert_eq!(edited(schema, &["--secret", "In.pin"]).1, "stricter  In.pin  maxLength: 9 is now 2\n");
    let (code, _, error) = edited(schema, &["--secret", "In.pni"]);
    assert!(code == 2 && error.contains("`In.pni`"), "{error}");
}

#[test]
fn a_bad_schema_is_named() {
    let (code, said, error) = edited("input In { n: «Int|Itn» }", &[]);
    assert!(
        code == 1 && said.is_empty() && error.starts_with("error: in the new schema: unknown type `Itn`"),
        "{error}"
    );
}

#[test]
fn work_is_bounded() {
    let cycles = |primes: &[u32]| {
        primes
            .iter()
            .fold(String::new(), |all, n| all + &format!(r#"@constraint(pattern: "^(a{{{n}}})*$") "#))
    };
    let schema = format!(
        "input In {{ v: String {} «|{}» }}",
        cycles(&[2, 3, 5, 7, 11, 13, 17, 19, 23]),
        r#"@constraint(pattern: "^(a{6})*$")"#
    );
    let (code, said, _) = edited(&schema, &[]);
    assert!(code == 1 && said.starts_with("unknown") && said.contains("too much work"), "{said}");
}
