//! A request's text and variables as juniper reads them. It has no way to run a document that was
//! parsed elsewhere, so the guard follows it where it departs from the specification.

use constraints_runtime::Constraint;
use constraints_syntax::ast::{Parsed, ValueKind};
use constraints_syntax::{Diagnostic, Span};
use juniper::parser::{Lexer, ScalarToken, StringLiteral, Token};
use serde_json::Value;

use crate::request::{Outcome, Refusal, Request};

pub(crate) fn as_juniper(request: Request<'_>, query: &str, variables: &Value) -> Outcome {
    let mut document = request.parse(query)?;
    constraints_syntax::block_strings(query).try_for_each(|span| check_block_string(query, span))?;
    document.for_each_leaf(&mut |literal| {
        let token = &query[literal.span.start..literal.span.end];
        let parsed = match literal.kind {
            ValueKind::String(_) if token.starts_with("\"\"\"") => {
                StringLiteral::Block(token).parse().ok().map(Parsed::String)
            }
            // As an `ID`, `-0` is then "0".
            ValueKind::Int(digits) => digits.parse().ok().map(Parsed::Integer),
            _ => None,
        };
        if let Some(parsed) = parsed {
            literal.kind = ValueKind::Parsed(parsed);
        }
    });
    request.check(&document, variables)?;

    // A server's `ScalarValue` may keep a large integer, or make it a float as the default one does.
    let mut has_rounded = false;
    document.for_each_leaf(&mut |literal| {
        if let ValueKind::Parsed(Parsed::Integer(integer)) = &mut literal.kind {
            has_rounded |= std::mem::replace(integer, rounded(*integer)) != *integer;
        }
    });
    if has_rounded || has_inexact(variables) { request.check(&document, &round(variables)) } else { Ok(()) }
}

fn check_block_string(query: &str, span: Span) -> Outcome {
    let token = &query[span.start..span.end];
    let theirs = Lexer::new(token).next().and_then(Result::ok).map(|token| token.item);
    let problem = if theirs != Some(Token::Scalar(ScalarToken::String(StringLiteral::Block(token)))) {
        "this server would end this block string elsewhere; put a space after its `\\\"\"\"`, or use an ordinary string"
    } else if splits_a_character(&token[3..token.len() - 3]) {
        "this server cannot read a block string whose lines are indented with different kinds of space"
    } else {
        return Ok(());
    };
    Err(Refusal::at(Constraint::Syntax, Diagnostic::error(span, problem)).into())
}

/// juniper takes any Unicode space as indentation and removes it by bytes, which panics inside a character.
fn splits_a_character(body: &str) -> bool {
    let lines = || body.lines().skip(1);
    let with_text = lines().filter(|line| !line.trim_start().is_empty());
    let indent = with_text.map(|line| line.len() - line.trim_start().len()).min();
    indent.is_some_and(|indent| lines().any(|line| line.len() >= indent && !line.is_char_boundary(indent)))
}

#[allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "that loss is what it gives")]
fn rounded(integer: i128) -> i128 {
    integer as f64 as i128
}

fn has_inexact(value: &Value) -> bool {
    match value {
        Value::Number(number) => number.as_i128().is_some_and(|integer| rounded(integer) != integer),
        Value::Array(items) => items.iter().any(has_inexact),
        Value::Object(entries) => entries.values().any(has_inexact),
        _ => false,
    }
}

fn round(value: &Value) -> Value {
    match value {
        Value::Number(number) => {
            let integer =
                number.as_i128().and_then(|integer| serde_json::Number::from_i128(rounded(integer)));
            integer.map_or_else(|| number.as_f64().into(), Value::Number)
        }
        Value::Array(items) => items.iter().map(round).collect(),
        Value::Object(entries) => entries.iter().map(|(key, value)| (key.clone(), round(value))).collect(),
        other => other.clone(),
    }
}
