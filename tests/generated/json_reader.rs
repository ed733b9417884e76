//! Our JSON reader against `serde_json`'s.

use constraints_runtime::json;
use fastrand::Rng;

#[constraints_macros::graphql_schema(sdl = "scalar Any input Holder { v: [Any] }")]
mod api {}

fn document(random: &mut Rng, depth: u8) -> String {
    let digits = |random: &mut Rng| (0..random.usize(1..22)).map(|_| random.digit(10)).collect::<String>();
    let items = |random: &mut Rng, key: &dyn Fn(usize) -> String| {
        (0..random.usize(..4))
            .map(|at| format!("{}{}", key(at), document(random, depth - 1)))
            .collect::<Vec<_>>()
            .join(" ,\n")
    };
    match random.u8(..if depth == 0 { 5 } else { 7 }) {
        0 => ["null", "true", "false", "0", "-0.0"][random.usize(..5)].into(),
        1 => format!("{}1{}", ["", "-"][random.usize(..2)], digits(random)),
        2 => format!("{}.{}", random.u32(..2000), digits(random)),
        3 => format!("-{}.{}e{}", random.u8(..), digits(random), random.i32(-330..300)),
        4 => {
            let pieces = [
                "a",
                "é",
                "🙂",
                "\\n",
                "\\\"",
                "\\\\",
                "\\/",
                "\\u00e9",
                "\\uD83D\\uDE42",
                "\u{7f}",
                &"plain text ".repeat(9),
            ];
            format!(
                "\"{}\"",
                (0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>()
            )
        }
        5 => format!("[{}]", items(random, &|_| String::new())),
        _ => format!("{{{}}}", items(random, &|at| format!("\"k\\t{at}\" :"))),
    }
}

#[test]
fn the_same_values_and_the_same_verdicts() {
    let random = &mut Rng::with_seed(2);
    let mut refused = 0;
    for _ in 0..20_000 {
        let mut text: Vec<char> = format!("{{\"v\": [{}]}}", document(random, 3)).chars().collect();
        if random.bool() {
            let at = random.usize(..text.len());
            text.splice(
                at..at + random.usize(..2),
                random
                    .choice("\"\\,:[]{}0-+.eu \t\u{1}\u{a0}".chars().collect::<Vec<_>>())
                    .filter(|_| random.bool()),
            );
        }
        let text: String = text.into_iter().collect();
        let ours = json::from_str::<api::Holder>(&text).ok().map(constraints_runtime::Valid::into_inner);
        refused += usize::from(ours.is_none());
        assert_eq!(ours, serde_json::from_str(&text).ok(), "{text}");
    }
    assert!((2000..10_000).contains(&refused), "{refused}");
}
