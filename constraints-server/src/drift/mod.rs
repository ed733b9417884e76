//! Whether a server serves the schema that its rules came from.

mod compare;
mod defaults;
mod repair;
mod served;

use std::fmt;

use constraints_syntax::Lines;

use crate::Rules;

/// How a served schema differs from the one that the rules were generated from.
///
/// It prints one line for each difference, with `{}` and `{:?}` alike, so that `?` in `main` is readable.
#[derive(Clone, PartialEq, Eq)]
pub struct Drift {
    differences: Vec<String>,
}

impl Drift {
    /// One sentence for each difference. There is at least one.
    pub fn differences(&self) -> impl ExactSizeIterator<Item = &str> {
        self.differences.iter().map(String::as_str)
    }
}

impl fmt::Display for Drift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the server's schema is not the one in the file:")?;
        self.differences().try_for_each(|difference| write!(f, "\n- {difference}"))
    }
}

impl fmt::Debug for Drift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Drift {}

/// Compares the SDL that a server prints of itself with the schema of `rules`. Call it as the server starts.
///
/// The guard knows only the file. A default that differs gives a resolver a value that was never
/// checked, and a field that the file lacks is refused. Order, descriptions, applied directives and
/// what a framework adds do not count.
///
/// ```
/// #[constraints_macros::graphql_schema(sdl = "type Query { page(size: Int! = 10 @numberValue(max: 50)): ID }", guard = true)]
/// mod api {}
///
/// let drift = constraints_server::check_schema(&api::RULES, "type Query { page(size: Int! = 99): ID }").unwrap_err();
/// assert!(drift.differences().eq(["`Query.page(size)` has the default 10 in the file, and the default 99 on the server"]));
/// ```
///
/// # Errors
///
/// Every difference in types, fields, arguments, defaults, enum values and the directives of requests.
pub fn check_schema(rules: &Rules, served_sdl: &str) -> Result<(), Drift> {
    let parse = |sdl| constraints_syntax::parse_strictly(sdl, constraints_runtime::MAX_DEPTH);
    let repaired;
    let (served_sdl, parsed) = match parse(served_sdl) {
        Ok(document) => (served_sdl, Ok(document)),
        Err(error) => {
            repaired = repair::repaired(served_sdl);
            parse(&repaired).map_or((served_sdl, Err(error)), |document| (&repaired, Ok(document)))
        }
    };
    let differences = match (rules.schema(), &parsed) {
        (Some(schema), Ok(document)) => compare::differences(schema, rules.book(), document, served_sdl),
        (None, _) => vec!["the generated rules are damaged; generate them again".into()],
        (_, Err(error)) => {
            let (line, column) = Lines::new(served_sdl).position(error.span.start);
            vec![format!(
                "the server's SDL cannot be read at line {line}, column {column}: {}",
                error.message
            )]
        }
    };
    if differences.is_empty() { Ok(()) } else { Err(Drift { differences }) }
}
