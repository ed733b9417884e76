//! `validate`: a value, a request, or a file of either against the rules of a schema.

mod check;
mod line_reader;
mod lines;
mod progress;
mod rules;
mod tally;

use std::io;

use constraints_codegen::__private::Outline;
use constraints_codegen::Framework;
use constraints_schema::did_you_mean;
use serde_json::json;

use crate::arguments::{Format, Subject};
use crate::{Exit, input, print, report};
use check::{Expected, Refusal, check};
use rules::Runnable;

pub fn run(
    outline: Outline,
    framework: Option<Framework>,
    subject: &Subject,
    format: Format,
) -> io::Result<Exit> {
    let expected = match &subject.type_name {
        Some(name) => {
            expect_input(&outline, name)?;
            if subject.ignore_unknown { Expected::Row(name) } else { Expected::Value(name) }
        }
        None => Expected::Request,
    };
    let Runnable { rules, mut unchecked } = Runnable::of(outline);
    if framework == Some(Framework::Juniper) && matches!(expected, Expected::Request) {
        unchecked.push("--framework juniper".into());
    }
    if !unchecked.is_empty() {
        report::note(&format!(
            "`validate` cannot run Rust code, and checks all but this: {}",
            unchecked.join(", ")
        ));
    }
    let Some(file) = subject.value.as_ref().or(subject.request.as_ref()) else {
        let file = subject.lines.as_ref().ok_or_else(|| io::Error::other("give a file to check"))?;
        return lines::run(&rules, expected, file, format);
    };
    let refusal = check(&rules, expected, &input::text(file)?).err();
    print(&match format {
        Format::Text => refusal.as_ref().map(|refusal| format!("{}\n", refusal.text())).unwrap_or_default(),
        Format::Json => {
            let errors = refusal.as_ref().map_or(json!([]), Refusal::errors);
            let mut report = json!({ "ok": refusal.is_none(), "errors": errors });
            if !unchecked.is_empty() {
                report["unchecked"] = json!(unchecked);
            }
            format!("{report}\n")
        }
    })?;
    Ok(if refusal.is_none() { Exit::Success } else { Exit::Refused })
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
