//! A flattened struct's own `Validate` runs too, and nothing is reported or checked twice.

use std::cell::Cell;

use constraints_macros::Validate;
use constraints_runtime::{Path, Violation, Violations};

use crate::broken;

#[derive(Validate)]
#[constraints(sdl = "input Span { from: Int! @numberValue(min: 1), to: Int! }", custom = is_ordered)]
struct Span {
    from: i32,
    #[constraints(each = is_even)]
    to: i32,
}

fn is_ordered(span: &Span) -> Result<(), Violation> {
    if span.from <= span.to { Ok(()) } else { Err(Violation::new("to", "must not be before the start")) }
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "a rule is lent its value")]
fn is_even(number: &i32) -> Result<(), Violation> {
    if number % 2 == 0 { Ok(()) } else { Err(Violation::new(Path::root(), "must be even")) }
}

#[derive(Validate)]
#[constraints(
    sdl = r#"input Search { from: Int! @constraint(min: 1, errorMessage: "too early"), to: Int! }"#
)]
struct Search {
    #[constraints(flatten(from, to))]
    span: Box<Span>,
}

#[test]
fn its_rules_in_rust_run() {
    let search = |from, to| Search { span: Box::new(Span { from, to }) };
    assert_eq!(broken(&search(1, 2)), "");
    assert_eq!(broken(&search(5, 1)), "to:custom to:custom");
    assert_eq!(broken(&vec![search(0, 2), search(0, 2)]), "[0].from:min [1].from:min");
}

#[test]
fn a_hand_written_validate_runs() {
    struct Word {
        text: &'static str,
    }

    impl constraints_runtime::Validate for Word {
        fn validate(&self) -> Result<(), Violations> {
            if self.text == "rude" { Err(Violation::new("text", "is rude").into()) } else { Ok(()) }
        }
    }

    #[derive(Validate)]
    #[constraints(sdl = "input Post { text: String }")]
    struct Post {
        #[constraints(flatten(text))]
        word: Option<Word>,
    }

    let posts = [None, Some("kind"), Some("rude")].map(|text| Post { word: text.map(|text| Word { text }) });
    assert_eq!(broken(&posts), "[2].text:custom");
}

#[test]
fn a_struct_that_holds_itself_through_a_flattened_one_takes_linear_time() {
    thread_local! {
        static CALLS: Cell<usize> = const { Cell::new(0) };
    }

    #[derive(Validate)]
    #[constraints(sdl = "input Filter { not: Filter }")]
    struct Filter {
        #[constraints(flatten(not))]
        logic: Logic,
    }

    #[derive(Validate)]
    #[constraints(sdl = "input Filter { not: Filter }", type = "Filter", custom = count)]
    struct Logic {
        not: Option<Box<Filter>>,
    }

    #[allow(clippy::unnecessary_wraps, reason = "a rule returns a result")]
    fn count(_: &Logic) -> Result<(), Violation> {
        CALLS.set(CALLS.get() + 1);
        Ok(())
    }

    let around = |inner: Option<Filter>| Filter { logic: Logic { not: inner.map(Box::new) } };
    let filter = (1..20).fold(around(None), |inner, _| around(Some(inner)));
    assert_eq!((constraints_runtime::Validate::validate(&filter), CALLS.get()), (Ok(()), 20));
}
