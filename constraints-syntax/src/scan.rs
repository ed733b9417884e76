//! What the tokens of a text tell without a parse.

use crate::lexer::{Kind, Lexer};
use crate::{Diagnostic, Span};

/// The error for the bracket at `span`, which is one too many.
pub fn too_nested(span: Span, limit: usize) -> Diagnostic {
    Diagnostic::error(span, format!("brackets are nested more than {limit} deep, which is the limit"))
}

/// Checks that no parser finds more than `limit` brackets open at once in `source`.
///
/// # Errors
///
/// The bracket past the limit, or else text that is no token, since parsers differ on what follows it.
pub fn check_nesting(source: &str, limit: usize) -> Result<(), Box<Diagnostic>> {
    if source.bytes().filter(|byte| matches!(byte, b'(' | b'[' | b'{')).count() <= limit {
        return Ok(());
    }
    let (mut lexer, mut open) = (Lexer::new(source, 0), 0);
    loop {
        let token = lexer.token();
        match token.kind {
            Kind::Punctuator(b'(' | b'[' | b'{') if open == limit => {
                return Err(too_nested(token.span, limit).into());
            }
            Kind::Punctuator(b'(' | b'[' | b'{') => open += 1,
            Kind::Punctuator(b')' | b']' | b'}') => open = usize::saturating_sub(open, 1),
            Kind::Invalid | Kind::End => return lexer.fault.map_or(Ok(()), |fault| Err(fault.into())),
            _ => {}
        }
    }
}

/// Where the block strings of `source` are, descriptions included.
pub fn block_strings(source: &str) -> impl Iterator<Item = Span> {
    let mut lexer = Lexer::new(if source.contains("\"\"\"") { source } else { "" }, 0);
    std::iter::from_fn(move || Some(lexer.token()).filter(|token| token.kind != Kind::End))
        .filter(|token| token.kind == Kind::String && token.text.starts_with("\"\"\""))
        .map(|token| token.span)
}
