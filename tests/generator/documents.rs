//! Seeded GraphQL text, and mutations of it.

use fastrand::Rng;

pub fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

pub fn string(random: &mut Rng) -> String {
    let (quotes, pieces): (_, &[&str]) = if random.bool() {
        (
            "\"",
            &[
                "a", " ", "\t", "é", "🙂", "#", "\\\"", "\\\\", "\\/", "\\b", "\\f", "\\n", "\\r", "\\t",
                "\\u00e9", "\\u0000", "\u{feff}",
            ],
        )
    } else {
        (
            "\"\"\"",
            &[
                "a", " ", "  ", "\t", "\n", "\n", "\r\n", "\r", "\u{a0}", "語", "\\\"\"\"", "\"a", "\\n",
                "\\ ",
            ],
        )
    };
    format!("{quotes}{}{quotes}", (0..random.usize(..10)).map(|_| pick(random, pieces)).collect::<String>())
}

/// Tokens have spaces between them. It is a valid schema, and uses the whole type-system grammar.
pub const SCHEMA: &str = r#"
    "d" schema { query : Query } extend schema @a { mutation : T }
    directive @a ( n : Int = 1 by : By ) repeatable on | SCHEMA | OBJECT | FIELD_DEFINITION | ENUM_VALUE | UNION
    directive @b ( n : Int ! ) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | INTERFACE
    scalar S @specifiedBy ( url : "u" ) enum E { X @deprecated Y } extend enum E { "d" Z @a }
    interface I { id ( n : Int ) : [ I ] } interface J implements & I @b ( n : 1 ) { id ( n : Int ) : [ J ] }
    type T implements J & I @a { "d" id ( n : Int e : E = X ) : [ T ! ] ! u : U }
    type Query { t ( a : A ! @b ( n : 2 ) ) : T @a ( n : 3 ) } extend type Query { s : S }
    union U = | T extend union U @a = Query
    input A { a : A b : [ B ! ] ! s : S f : Float = 1.5 } input B { a : A ! e : E ! = Y id : ID } extend input B { by : By }
    directive @oneOf on INPUT_OBJECT input By @oneOf { n : Int s : String }
"#;

pub const OPERATIONS: &str = r#"
    query Q ( $a : [ Int ! ] = [ 1 -2.5e3 ] @a $b : A ! ) @a { x : t ( a : { b : [ $a null true X "s" { } ] } ) @a { ... F ... on T { id } ... @a { u } } }
    fragment F on T @a { id } { t } mutation { t } subscription S { t }
"#;

pub fn mutated(random: &mut Rng, text: &str) -> String {
    let mut tokens: Vec<&str> = text.split_whitespace().collect();
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..tokens.len());
        let class = |token: &str| {
            token.chars().next().map(|first| (first.is_uppercase(), first.is_lowercase(), first == '@'))
        };
        match random.u8(..8) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(
                at,
                pick(
                    random,
                    &[
                        "!", "[", "}", "on", "true", "extend", "$a", "\"s\"", "01", "1.", "__x", "&", ",",
                        "?", "@a",
                    ],
                ),
            ),
            2 => tokens.insert(at, tokens[random.usize(..tokens.len())]),
            _ => {
                tokens[at] = pick(
                    random,
                    &tokens
                        .iter()
                        .copied()
                        .filter(|token| class(token) == class(tokens[at]))
                        .collect::<Vec<_>>(),
                );
            }
        }
    }
    // apollo-compiler does not skip a comma where it looks past a name, a description or `...`.
    let gaps = [", ", " ", " ", "\n", "\r\n", " # c\r", "\t"];
    let gaps_after = |token: &str| {
        &gaps[usize::from(token.starts_with(|first: char| first.is_alphabetic() || "_.\"".contains(first)))..]
    };
    tokens.into_iter().flat_map(|token| [token, pick(random, gaps_after(token))]).collect()
}
