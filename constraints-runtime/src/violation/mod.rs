//! What a check reports.

#[doc(hidden)]
pub(crate) mod excerpt;
mod list;
mod path;
mod reason;
#[doc(hidden)]
pub mod wording;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;

pub use list::{MAX_VIOLATIONS, Violations};
pub use path::{Path, Segment};
pub use reason::Reason;

use crate::rule::{Constraint, Limit, Rule, Test};

/// One rule that one value breaks.
///
/// Build your own for a check that the schema cannot state:
///
/// ```
/// use constraints_runtime::{Violation, Violations};
///
/// let mut violations = Violations::new();
/// violations.push(Violation::new("email", "is already taken").with_code("TAKEN"));
/// assert_eq!(violations.to_string(), "email: is already taken");
/// ```
#[derive(Clone)]
pub struct Violation {
    pub(crate) path: Path,
    cause: Cause,
}

#[derive(Clone)]
enum Cause {
    /// The message is made when it is read. The value is kept only if that message quotes it.
    Rule {
        rule: &'static Rule,
        value: Option<Box<str>>,
    },
    Stated(Box<Statement>),
}

#[derive(Clone)]
pub(crate) struct Statement {
    pub constraint: Constraint,
    /// The name of a custom constraint that was read from a response, and so is not static.
    pub foreign_name: Option<String>,
    pub message: Cow<'static, str>,
    pub code: Option<Cow<'static, str>>,
    pub limit: Option<Limit>,
    pub reason: Option<Reason>,
    pub other: Option<String>,
}

impl Statement {
    pub fn new(constraint: Constraint, message: Cow<'static, str>) -> Self {
        Self { constraint, foreign_name: None, message, code: None, limit: None, reason: None, other: None }
    }

    fn of_rule(rule: &Rule, value: Option<&str>) -> Self {
        let statement = Self::new(rule.test.constraint(), rule.message_for(value).into());
        Self { limit: rule.test.limit(), code: rule.code.clone(), ..statement }
    }

    pub fn at(self, path: Path) -> Violation {
        Violation { path, cause: Cause::Stated(Box::new(self)) }
    }
}

impl Violation {
    /// A violation of the constraint `custom`. The message should read well after the path.
    pub fn new(path: impl Into<Path>, message: impl Into<Cow<'static, str>>) -> Self {
        Statement::new(Constraint::Custom("custom"), message.into()).at(path.into())
    }

    /// Sets the code that stands in the place of `BAD_USER_INPUT`.
    #[must_use]
    pub fn with_code(self, code: impl Into<Cow<'static, str>>) -> Self {
        self.restate(|statement| statement.code = Some(code.into()))
    }

    /// Sets the constraint.
    #[must_use]
    pub fn with_constraint(self, constraint: Constraint) -> Self {
        self.restate(|statement| {
            (statement.constraint, statement.foreign_name, statement.reason) = (constraint, None, None);
        })
    }

    /// Where the value is, in the schema's spelling.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The constraint that the value breaks.
    pub fn constraint(&self) -> Constraint {
        match &self.cause {
            Cause::Rule { rule, .. } => rule.test.constraint(),
            Cause::Stated(statement) => statement.constraint,
        }
    }

    /// The constraint's name. When a violation is deserialized, a custom constraint's own name
    /// is kept only here: [`constraint`](Self::constraint) is then `custom`.
    pub fn constraint_name(&self) -> &str {
        self.statement().and_then(|stated| stated.foreign_name.as_deref()).unwrap_or(self.constraint().name())
    }

    /// What is wrong, without the path: `must be at least 13`.
    pub fn message(&self) -> String {
        match &self.cause {
            Cause::Rule { rule, value } => rule.message_for(value.as_deref()),
            Cause::Stated(statement) => statement.message.to_string(),
        }
    }

    /// The schema's code for this violation, or else `BAD_USER_INPUT`.
    pub fn code(&self) -> &str {
        let code = match &self.cause {
            Cause::Rule { rule, .. } => &rule.code,
            Cause::Stated(statement) => &statement.code,
        };
        code.as_deref().unwrap_or("BAD_USER_INPUT")
    }

    /// The constraint's argument, for a message in another language.
    pub fn limit(&self) -> Option<Limit> {
        match &self.cause {
            Cause::Rule { rule, .. } => rule.test.limit(),
            Cause::Stated(statement) => statement.limit.clone(),
        }
    }

    /// Why the value is not of its type. It is `None` for any constraint but `type`.
    pub fn reason(&self) -> Option<Reason> {
        self.statement()?.reason
    }

    /// The field that this one clashes with under `@crossField`: `from` in "must be after from".
    pub fn other(&self) -> Option<&str> {
        self.statement()?.other.as_deref()
    }

    fn statement(&self) -> Option<&Statement> {
        if let Cause::Stated(statement) = &self.cause { Some(statement) } else { None }
    }

    pub(crate) fn restate(self, change: impl FnOnce(&mut Statement)) -> Self {
        let mut statement = match self.cause {
            Cause::Rule { rule, value } => Statement::of_rule(rule, value.as_deref()),
            Cause::Stated(statement) => *statement,
        };
        change(&mut statement);
        statement.at(self.path)
    }

    #[inline]
    pub(crate) fn of_rule(rule: &'static Rule, value: Option<&dyn fmt::Display>) -> Self {
        let value = value.filter(|_| rule.quotes_value()).map(excerpt::of_value);
        Self { path: Path::root(), cause: Cause::Rule { rule, value } }
    }

    pub(crate) fn fault(constraint: Constraint, message: impl Into<Cow<'static, str>>) -> Self {
        Statement::new(constraint, message.into()).at(Path::root())
    }

    /// Whether both are of one limit in one place. Rules written in Rust have only their messages to go by.
    pub(crate) fn is_same_fault(&self, other: &Self) -> bool {
        let is_alike = (&self.path, self.constraint()) == (&other.path, other.constraint());
        self.limit().map_or_else(|| self == other, |limit| is_alike && other.limit() == Some(limit))
    }

    /// Keeps the message from quoting the value.
    pub(crate) fn conceal(&mut self) {
        if let Cause::Rule { value, .. } = &mut self.cause {
            *value = None;
        }
    }
}

/// The violation of a value that is not of its type.
#[cold]
pub fn not_coerced(reason: Reason, message: impl Into<Cow<'static, str>>) -> Violation {
    Statement { reason: Some(reason), ..Statement::new(Constraint::Type, message.into()) }.at(Path::root())
}

/// The violation of a rule that is not in a generated table. `value` is `None` if it is secret.
pub fn broken(rule: &Rule, value: Option<&dyn fmt::Display>) -> Violation {
    let value = value.filter(|_| rule.quotes_value()).map(excerpt::of_value);
    Statement::of_rule(rule, value.as_deref()).at(Path::root())
}

/// The violation of a rule across fields, by the field at `at`. Its message may name the one at `other`.
pub fn cross_field(rule: &Rule, at: usize, other: usize) -> Violation {
    let Test::CrossField(_, names) = &rule.test else { return broken(rule, None) };
    let statement = Statement::of_rule(rule, Some(&names[other]));
    let other = (other != at).then(|| names[other].to_string());
    Statement { other, ..statement }.at(Path::root().field(names[at].clone()))
}

/// The violation of a value that is nested past [`MAX_DEPTH`](crate::MAX_DEPTH).
pub fn too_deep() -> Violation {
    let message = alloc::format!("must not be nested more than {} deep", crate::MAX_DEPTH);
    let limit = Some(Limit::Count(crate::MAX_DEPTH as u64));
    Statement { limit, ..Statement::new(Constraint::Depth, message.into()) }.at(Path::root())
}

/// `violation` at another path.
pub fn moved(violation: Violation, path: Path) -> Violation {
    Violation { path, ..violation }
}

/// Puts `segment` at the start of its path.
pub fn put_inside(violation: &mut Violation, segment: Segment) {
    violation.path.put_inside(segment);
}

impl PartialEq for Violation {
    fn eq(&self, other: &Self) -> bool {
        (&self.path, self.constraint_name(), self.code())
            == (&other.path, other.constraint_name(), other.code())
            && (self.message(), self.limit()) == (other.message(), other.limit())
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_root() {
            write!(f, "{}: ", self.path)?;
        }
        f.write_str(&self.message())
    }
}

impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Violation")
            .field("path", &self.path)
            .field("constraint", &self.constraint())
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Violation {}
