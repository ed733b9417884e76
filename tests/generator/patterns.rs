//! Our patterns against `regress`, and each quick matcher against the backtracker.

use constraints_codegen::__private::{Matcher, Pattern, backtracker};
use constraints_runtime::__private::v1::Verdict;
use constraints_runtime::__private::v1::pattern::{Classes, Large};
use fastrand::Rng;

use crate::documents::pick;

const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "é", "🙂", "-", ".", r"\d", r"\W", r"\w", r"\s", r"\S", "[ab]", "[^a]", r"[a-z\d]",
    r"[^\s\d]", "[]", "[^]", r"\n", r"\x61", r"\u0062", r"\cJ", r"\.",
];
const UNICODE: &[&str] =
    &[r"\p{L}", r"\P{Ll}", r"\p{sc=Latin}", r"\u{1F642}", r"[\p{Lu}b]", "(?i:[^A]K)", "(?s:.)", "(?m:^|$)"];
const LEGACY: &[&str] =
    &[r"\-", r"[\w-.]", "{", "]", "a{,1}", r"\c", r"\141", r"\8", r"[\c1]", r"\p{L}", r"\x6"];

const QUANTIFIERS: &[&str] = &["", "", "", "", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{1,}?"];

/// `outer` are the quantifiers to use, and `inner` those to use inside a group that has one.
fn pattern(random: &mut Rng, special: &[&str], [outer, inner]: [&[&str]; 2], depth: u8) -> String {
    let term = |random: &mut Rng| {
        let quantifier = pick(random, outer);
        let within = [if quantifier.is_empty() { outer } else { inner }, inner];
        let atom = match random.u8(..if depth == 0 { 11 } else { 16 }) {
            0 => return pick(random, &["^", "$", r"\b", r"\B"]).into(),
            1 => pick(random, special).into(),
            2 if random.bool() => pick(random, &[r"\1", r"\2"]).into(),
            11..=13 => {
                format!("{}{})", pick(random, &["(", "(?:"]), pattern(random, special, within, depth - 1))
            }
            14.. => {
                return format!(
                    "{}{})",
                    pick(random, &["(?=", "(?!", "(?=", "(?!", "(?<=", "(?<!"]),
                    pattern(random, special, within, depth - 1)
                );
            }
            _ => String::from(pick(random, ATOMS)),
        };
        atom + quantifier
    };
    let sequence = |random: &mut Rng| (0..random.usize(..4)).map(|_| term(random)).collect::<String>();
    (0..=random.usize(..5) / 3).map(|_| sequence(random)).collect::<Vec<_>>().join("|")
}

fn text(random: &mut Rng) -> String {
    (0..random.usize(..6))
        .map(|_| pick(random, &["a", "a", "a", "b", "b", "1", "-", " ", "\n", "é", "🙂", "k", "A", "{", "."]))
        .collect()
}

#[test]
fn against_regress() {
    let random = &mut Rng::with_seed(1);
    let (mut verdicts, mut tables) = ([0; 2], 0);
    for round in 0..2500 {
        // regress 0.12 never returns from some loops inside loops.
        let source = pattern(random, [UNICODE, LEGACY][round % 2], [QUANTIFIERS, &[""]], 2);
        let source = if random.bool() { format!("^(?:{source})$") } else { source };
        let theirs = regress::Regex::with_flags(&source, "u").or_else(|_| regress::Regex::new(&source));
        assert_eq!(Pattern::compile(&source).is_ok(), theirs.is_ok(), "{source}");
        let (Ok(theirs), Ok(ours), Ok(plain)) = (theirs, Pattern::compile(&source), backtracker(&source))
        else {
            continue;
        };
        tables += usize::from(matches!(ours.matcher, Matcher::Dfa(_)));
        for text in (0..30).map(|_| text(random)) {
            let expected = theirs.find(&text).is_some();
            assert_eq!(
                [ours.test(&text), plain.test(&text)],
                [Verdict::of(expected); 2],
                "/{source}/ on {text:?}"
            );
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(tables > 1000 && verdicts.iter().all(|&count| count > 15_000), "{tables} {verdicts:?}");
}

#[test]
fn tables_against_the_backtracker_on_loops_inside_loops() {
    let random = &mut Rng::with_seed(4);
    let mut tables = 0;
    for _ in 0..1000 {
        let source = format!("^(?:{})$", pattern(random, UNICODE, [QUANTIFIERS; 2], 2));
        let (Ok(ours), Ok(plain)) = (Pattern::compile(&source), backtracker(&source)) else { continue };
        tables += usize::from(matches!(ours.matcher, Matcher::Dfa(_)));
        for text in (0..30).map(|_| text(random)).filter(|text| plain.test(text) != Verdict::TooCostly) {
            assert_eq!(ours.test(&text), plain.test(&text), "/{source}/ on {text:?}");
        }
    }
    assert!(tables > 400, "{tables}");
}

#[test]
fn runs_against_the_backtracker() {
    let random = &mut Rng::with_seed(2);
    let mut matched = 0;
    for _ in 0..300 {
        let fixed = |random: &mut Rng| {
            (0..random.usize(..3))
                .map(|_| pick(random, &["b", r"\w", "[a-c]{2}", "(b[^\\0-`c-\\u{10FFFF}])"]))
                .collect::<String>()
        };
        let run = pick(random, &["[a-c]", "b", "[\\0-\\x7f]", r"[b\d]"]).to_owned()
            + pick(random, &["*", "+", "{3,9}", "{17}", "?"]);
        let source = format!("^{}{run}{}$", fixed(random), fixed(random));
        let (ours, plain) = (Pattern::compile(&source).unwrap(), backtracker(&source).unwrap());
        assert!(matches!(ours.matcher, Matcher::Runs(_)), "{source}");
        for length in (0..28).flat_map(|length| [length; 4]) {
            let odd = random.usize(..=2 * length);
            let text: String =
                (0..length)
                    .map(|at| {
                        if at == odd { pick(random, &["`", "a", "c", "d", "\0", "\x7f", "ÿ"]) } else { "b" }
                    })
                    .collect();
            assert_eq!(ours.test(&text), plain.test(&text), "/{source}/ on {text:?}");
            matched += usize::from(ours.test(&text) == Verdict::Match);
        }
    }
    assert!(matched > 5000, "{matched}");
}

#[test]
fn the_regex_crate_against_the_backtracker() {
    let pattern = Pattern::compile(r"^[^\n]*a.{17}(?:[]|\W|é$)").unwrap();
    let Matcher::Large { source, classes, .. } = &pattern.matcher else { panic!("it fits a table") };
    let large = Large::new(source.clone().leak(), Classes(classes.clone().leak()));
    let random = &mut Rng::with_seed(3);
    let verdicts = (0..2000).map(|_| (0..9).map(|_| text(random)).collect::<String>()).filter(|text| {
        assert_eq!(large.test(text), pattern.test(text), "{text:?}");
        large.test(text) == Verdict::Match
    });
    assert!(verdicts.count() > 50);
}

#[test]
fn everyday_patterns_need_no_engine() {
    for source in [
        r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,64}$",
        r"(?=.*\d)(?=.*[a-z]).{8,}",
        r"^(?!-)[a-z-]{1,63}(?<!-)$",
        r"^\p{L}[\p{L}\p{M} '-]{0,99}$",
        r"^.{1,5000}$",
        r"\b(?i:select|drop)\b",
        r"^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}$",
    ] {
        assert!(matches!(Pattern::compile(source).unwrap().matcher, Matcher::Dfa(_)), "{source}");
    }
}

#[test]
fn the_corners_of_the_standard() {
    for (source, text, matches) in [
        (r"^\p{letter}$", "p{letter}", true),
        (r"^\p{Script=han}$", "語", false),
        (r"^\p{Zl}\P{Cs}$", "\u{2028}a", true),
        (r"^[^\0-\uD7FF\uE000-\u{10FFFF}]$", "\u{e000}", false),
        (r"^\uD83D\uDE42$", "🙂", true),
        (r"\uD83D", "🙂", false),
        (r"^\u{2}\-$", "uu-", true),
        (r"^\k$", "k", true),
        (r"^(?=a)*b\-", "b-", true),
        (r"^\s$", "\u{feff}", true),
        (r"^\s$", "\u{85}", false),
        (r"^(?:(?<x>a)|(?<x>b))\k<x>$", "bb", true),
        (r"^(?:(a)|b)*\1$", "aba", false),
        (r"(?<=\1(a))b", "aab", true),
        (r"^(?i:\w)$", "ſ", true),
        (r"^(?i:s)\-$", "ſ-", false),
        (r"^(?:){99999999999}$", "", true),
        (r"^a{0,99999999999}$", "aa", true),
    ] {
        assert_eq!(
            Pattern::compile(source).unwrap().test(text),
            Verdict::of(matches),
            "/{source}/ on {text:?}"
        );
    }
    for source in [
        "(?<a>.)(?<a>.)",
        r"(?<a>.)\k<b>",
        r"(?<a>.)\k",
        "(?<1>.)",
        "(?<=a)*",
        "^*",
        "{1}",
        "(?ii:a)",
        "(?-:a)",
        "a{2,1}",
        ")",
    ] {
        assert!(Pattern::compile(source).is_err(), "{source}");
    }
}

#[test]
fn an_exported_pattern_means_the_same_with_the_unicode_flag() {
    let (random, mut rewritten) = (&mut Rng::with_seed(4), 0);
    for round in 0..1500 {
        let source = pattern(random, [UNICODE, LEGACY][round % 2], [QUANTIFIERS, &[""]], 2);
        let Ok(ours) = backtracker(&source) else { continue };
        let exported = constraints_codegen::__private::with_unicode_flag(&source).unwrap();
        let theirs = regress::Regex::with_flags(&exported, "u")
            .unwrap_or_else(|error| panic!("{source} as {exported}: {error}"));
        rewritten += usize::from(exported != source);
        for text in (0..12).map(|_| text(random)) {
            assert_eq!(
                ours.test(&text),
                Verdict::of(theirs.find(&text).is_some()),
                "{source} as {exported} on {text:?}"
            );
        }
    }
    assert!(rewritten > 200, "{rewritten}");
}
