//! `diff` against brute force. Each random pair of inputs takes only small values, so trying all of them decides it.

#![forbid(unsafe_code)]

use std::fmt::Write;
use std::process::Command;

use constraints_server::{Rules, check_value};
use fastrand::Rng;
use serde_json::{Value, json};

/// Two random bodies of an input, and every value that could tell them apart.
struct Kind {
    body: fn(&mut Rng) -> String,
    values: Vec<Value>,
}

/// Up to `most` of `options`, each with one of its values.
fn some(random: &mut Rng, most: usize, options: &[(&str, &[&str])]) -> String {
    let mut options = options.to_vec();
    random.shuffle(&mut options);
    let chosen = options.iter().take(random.usize(..=most));
    let chosen: Vec<String> =
        chosen.map(|(name, values)| format!("{name}: {}", values[random.usize(..values.len())])).collect();
    chosen.join(", ")
}

/// Every sequence of up to `longest` of `items`.
fn sequences<T: Clone>(items: &[T], longest: usize) -> Vec<Vec<T>> {
    let longer = |shorter: &Vec<Vec<T>>| {
        Some(
            shorter
                .iter()
                .flat_map(|start| {
                    items.iter().map(move |item| [&start[..], std::slice::from_ref(item)].concat())
                })
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(longest + 1).flatten().collect()
}

fn number_rules(random: &mut Rng) -> String {
    let limits: &[&str] = &["-3", "-1.5", "0", "0.5", "1", "2", "4"];
    let bounds = ["min", "max", "exclusiveMin", "exclusiveMax"].map(|name| (name, limits));
    some(
        random,
        3,
        &[
            &bounds[..],
            &[("multipleOf", &["0.5", "1", "1.5", "2", "3"]), ("oneOf", &["[0, 2]", "[1, 2, 3]"])],
        ]
        .concat(),
    )
}

fn numbers(ty: &str, random: &mut Rng) -> String {
    let rules = number_rules(random);
    let own = if rules.is_empty() { rules } else { format!("@numberValue({rules})") };
    format!("{{ v: {ty} @constraint(min: -6, max: 6) {own} }}")
}

fn text(random: &mut Rng) -> String {
    let parts: &[&str] = &[r#""a""#, r#""ab""#, r#""aa""#, r#""aba""#, r#""c""#];
    let patterns =
        [r#""^a*b*$""#, r#""^(ab)*$""#, r#""b$|^c""#, r#""^(?!.*bb)""#, r#""^[ab]{2,3}$""#, r#""a.c""#];
    let fixed = ["startsWith", "endsWith", "includes"].map(|name| (name, parts));
    let others: [(&str, &[&str]); 4] = [
        ("minLength", &["1", "2", "3"]),
        ("maxLength", &["2", "3"]),
        ("regex", &patterns),
        ("oneOf", &[r#"["a", "ab"]"#, r#"["", "aba", "c"]"#]),
    ];
    let (rules, absent) =
        (some(random, 3, &[&fixed[..], &others].concat()), some(random, 1, &[("notContains", parts)]));
    format!(
        r#"{{ v: String @constraint(pattern: "^[abc]{{0,4}}$", {absent}) @stringValue(equals: null, {rules}) }}"#
    )
}

fn lists(random: &mut Rng) -> String {
    let sizes: &[&str] = &["1", "2", "3"];
    let list = some(random, 3, &[("minItems", sizes), ("maxItems", sizes), ("uniqueItems", &["true"])]);
    let items = some(random, 1, &[("min", &["1", "2"]), ("max", &["0", "1"])]);
    format!(
        "{{ v: [Int] @constraint(maxItems: 5, min: 0, max: 2) @list(errors: null, {list}) @numberValue(errors: null, {items}) }}"
    )
}

fn nested_lists(random: &mut Rng) -> String {
    let mut rules = |most| {
        some(random, 2, &[("minItems", &["1", "2"]), ("uniqueItems", &["true"])])
            + &format!(" maxItems: {}", most - random.u8(..2))
    };
    format!("{{ v: [[Boolean!]!] @list({}, innerList: {{{}}}) }}", rules(4), rules(2))
}

fn cross_field(random: &mut Rng) -> String {
    let (groups, ones): (&[&str], &[&str]) =
        (&[r#"["a", "b"]"#, r#"["b", "c"]"#, r#"["c", "a", "b"]"#], &[r#""a""#, r#""b""#]);
    let of_groups = [
        "atLeastOne",
        "atMostOne",
        "exactlyOne",
        "allOrNone",
        "same",
        "different",
        "ascending",
        "strictlyAscending",
    ];
    let constraints = [
        &of_groups.map(|name| (name, groups))[..],
        &["required", "forbidden", "notNull"].map(|name| (name, ones)),
    ]
    .concat();
    let mut body = String::new();
    for _ in 0..random.usize(..3) {
        let rule = some(random, 2, &constraints);
        let how = some(
            random,
            2,
            &[
                ("nullIsGiven", &["true"]),
                ("whenGiven", &[r#""c""#]),
                ("when", &["{k: true}", "{k: false}", "{c: 1}"]),
            ],
        );
        if !rule.is_empty() {
            write!(body, "@crossField({rule}, {how}) ").unwrap();
        }
    }
    let (small, default) = ("Int @numberValue(min: 0, max: 2)", ["", "", "= true"][random.usize(..3)]);
    format!("{body}{{ a: {small}, b: {small}, c: {small}, k: Boolean {default} }}")
}

fn kinds() -> Vec<Kind> {
    let of_field = |values: Vec<Value>| values.into_iter().map(|v| json!({ "v": v })).collect();
    let states = |values: &[Value]| {
        [None, Some(Value::Null)].into_iter().chain(values.iter().cloned().map(Some)).collect::<Vec<_>>()
    };
    let mut objects = vec![json!({})];
    for (field, values) in [
        ("a", json!([0, 1, 2])),
        ("b", json!([0, 1, 2])),
        ("c", json!([0, 1, 2])),
        ("k", json!([true, false])),
    ] {
        let with = |object: &Value, state: Option<Value>| {
            let mut object = object.clone();
            if let Some(value) = state {
                object[field] = value;
            }
            object
        };
        objects = objects
            .iter()
            .flat_map(|object| {
                states(values.as_array().unwrap()).into_iter().map(|state| with(object, state))
            })
            .collect();
    }
    vec![
        Kind { body: |random| numbers("Int", random), values: of_field((-6..=6).map(Value::from).collect()) },
        Kind {
            body: |random| numbers("Float", random),
            values: of_field((-24..=24).map(|n| json!(f64::from(n) / 4.0)).collect()),
        },
        Kind {
            body: text,
            values: of_field(
                sequences(&["a", "b", "c"], 4).iter().map(|text| json!(text.concat())).collect(),
            ),
        },
        Kind {
            body: lists,
            values: of_field(
                sequences(&[None, Some(0), Some(1), Some(2)], 5).iter().map(|list| json!(list)).collect(),
            ),
        },
        Kind {
            body: nested_lists,
            values: of_field(
                sequences(&sequences(&[false, true], 2), 4).iter().map(|list| json!(list)).collect(),
            ),
        },
        Kind { body: cross_field, values: objects },
    ]
}

#[test]
fn each_verdict_is_that_of_trying_every_value() {
    let (random, folder) = (&mut Rng::with_seed(34), tempfile::tempdir().unwrap());
    for Kind { body, values } in kinds() {
        let (mut schemas, mut expected) = ([String::new(), String::new()], Vec::new());
        let count = (40_000 / values.len()).clamp(30, 250);
        while expected.len() < count {
            let inputs = [(); 2].map(|()| format!("input T{} {}\n", expected.len(), body(random)));
            let [Ok(old), Ok(new)] = inputs.each_ref().map(|input| Rules::from_sdl(input)) else { continue };
            let name = format!("T{}", expected.len());
            let verdicts: Vec<[bool; 2]> = values
                .iter()
                .map(|value| [&old, &new].map(|rules| check_value(rules, &name, value).is_ok()))
                .collect();
            let verdict = [([true, false], "stricter"), ([false, true], "looser")]
                .into_iter()
                .find(|(pair, _)| verdicts.contains(pair));
            schemas.iter_mut().zip(&inputs).for_each(|(schema, input)| schema.push_str(input));
            expected.push((name, verdict.map(|(_, word)| word), inputs));
        }
        let paths = ["old.graphql", "new.graphql"].map(|name| folder.path().join(name));
        paths.iter().zip(&schemas).for_each(|(path, schema)| std::fs::write(path, schema).unwrap());
        let output = Command::new(env!("CARGO_BIN_EXE_graphql-constraints"))
            .args(["diff", "--format", "json"])
            .args(&paths)
            .output()
            .unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        for (name, verdict, inputs) in &expected {
            let is_here = |change: &&Value| change["place"].as_str().unwrap().split('.').next() == Some(name);
            let change = report["changes"].as_array().unwrap().iter().find(is_here).unwrap_or(&Value::Null);
            assert_eq!(change["verdict"].as_str(), *verdict, "{}{change}", inputs.concat());
            let needs_example = *verdict == Some("stricter") && change["place"] != **name;
            assert_eq!(change.get("example").is_some(), needs_example, "{}{change}", inputs.concat());
        }
        assert!(
            [Some("stricter"), Some("looser")]
                .iter()
                .all(|word| expected.iter().any(|(_, verdict, _)| verdict == word))
        );
    }
}
