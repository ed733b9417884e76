//! `validate`: a value or a request against the rules of a schema.

mod rules;

use std::fmt::Display;
use std::io;

use constraints_codegen::__private::Outline;
use constraints_codegen::Framework;
use constraints_runtime::__private::sibling::decode;
use constraints_runtime::{Constraint, Json, Path, Violation, Violations};
use constraints_schema::did_you_mean;
use constraints_server::__private::check_source;
use constraints_server::{Rules, check_request};
use serde_json::{Value, json};

use crate::arguments::{Format, Subject};
use crate::json_text::JsonText;
use crate::{Exit, input, print, report};
use rules::Runnable;

/// What is wrong, as lines for people and as GraphQL errors.
struct Refusal {
    lines: String,
    errors: Value,
}

impl Refusal {
    fn of(lines: &impl Display, errors: Value) -> Self {
        Self { lines: format!("{lines}\n"), errors }
    }
}

impl From<Violations> for Refusal {
    fn from(violations: Violations) -> Self {
        Self::of(&violations, json!(violations))
    }
}

pub fn run(
    outline: Outline,
    framework: Option<Framework>,
    subject: &Subject,
    format: Format,
) -> io::Result<Exit> {
    if let Some(name) = &subject.type_name {
        expect_input(&outline, name)?;
    }
    let Runnable { rules, mut unchecked } = Runnable::of(outline);
    if framework == Some(Framework::Juniper) && subject.type_name.is_none() {
        unchecked.push("--framework juniper".into());
    }
    if !unchecked.is_empty() {
        report::note(&format!(
            "`validate` cannot run Rust code, and checks all but this: {}",
            unchecked.join(", ")
        ));
    }
    let outcome = match (&subject.type_name, &subject.value, &subject.request) {
        (Some(name), Some(file), _) => value(&rules, name, &input::text(file)?),
        (_, _, Some(file)) => request(&rules, &input::text(file)?),
        _ => return Err(io::Error::other("give `--type` with `--value`, or else `--request`")),
    };
    let report = match (&outcome, format) {
        (Ok(()), Format::Text) => String::new(),
        (Err(refusal), Format::Text) => refusal.lines.clone(),
        (_, Format::Json) => {
            let errors = outcome.as_ref().err().map_or(json!([]), |refusal| refusal.errors.clone());
            let mut report = json!({ "ok": outcome.is_ok(), "errors": errors });
            if !unchecked.is_empty() {
                report["unchecked"] = json!(unchecked);
            }
            format!("{report}\n")
        }
    };
    print(&report)?;
    Ok(if outcome.is_ok() { Exit::Success } else { Exit::Refused })
}

fn expect_input(outline: &Outline, name: &str) -> io::Result<()> {
    let inputs = outline.schema().types.iter().filter(|ty| ty.is_input_type());
    let names = inputs.map(|ty| ty.name.as_str());
    if names.clone().any(|known| known == name) {
        return Ok(());
    }
    let hint = did_you_mean(name, names).map(|hint| format!("; {hint}")).unwrap_or_default();
    Err(io::Error::other(format!(
        "`--type` names `{name}`, which is not an input, an enum or a scalar{hint}"
    )))
}

fn value(rules: &Rules, name: &str, text: &str) -> Result<(), Refusal> {
    Ok(check_source(rules, name, &JsonText::parse(text)?)?)
}

fn request(rules: &Rules, text: &str) -> Result<(), Refusal> {
    let malformed = |message: &'static str| {
        Violations::from(Violation::new(Path::root(), message).with_constraint(Constraint::Type))
    };
    // Our own reader refuses a repeated key, of which `serde_json` would keep only the last.
    let body = Value::from(decode::<Json>(text)?);
    if body.is_array() {
        return Err(malformed("this is a batch of requests; give one of them at a time").into());
    }
    let ids = [&body["extensions"]["persistedQuery"], &body["documentId"], &body["doc_id"], &body["id"]];
    if body["query"].is_null() && ids.iter().any(|id| !id.is_null()) {
        return Err(malformed(
            "this is a persisted query, whose text only the server has; add it as `query`",
        )
        .into());
    }
    let query = body["query"]
        .as_str()
        .ok_or_else(|| malformed("a request must be an object whose `query` is a string"))?;
    let name = match &body["operationName"] {
        Value::Null => None,
        name => {
            Some(name.as_str().ok_or_else(|| malformed("the request's `operationName` must be a string"))?)
        }
    };
    check_request(rules, query, name, &body["variables"])
        .map_err(|errors| Refusal::of(&errors, json!(errors)))
}
