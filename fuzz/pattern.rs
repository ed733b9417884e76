//! The first line is a pattern. Its matcher agrees with the backtracker on the rest.

#![no_main]
#![forbid(unsafe_code)]

use constraints_codegen::__private::{Pattern, backtracker};
use constraints_runtime::__private::v2::Verdict;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (source, text) = input.split_once('\n').unwrap_or((input, ""));
    if let (Ok(pattern), Ok(plain)) = (Pattern::compile(source), backtracker(source)) {
        let expected = plain.test(text);
        assert!(expected == Verdict::TooCostly || pattern.test(text) == expected);
    }
});
