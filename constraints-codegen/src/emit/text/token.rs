//! Tokens as text, and the spaces between them.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

pub(super) enum Token {
    /// A name, a keyword or a lifetime.
    Word(String),
    Literal(String),
    /// An operator, and whether the next mark must touch it.
    Mark(&'static str, Spacing),
    Group(Delimiter, Vec<Token>),
}

const OPERATORS: &[&str] = &["::", "->", "=>", "..", "..=", "==", "!=", "&&", "||"];
const MARKS: &str = "!#$%&'*+,-./:;<=>?@^|~";
const KEYWORDS: &[&str] = &["as", "const", "else", "for", "if", "in", "let", "match", "mut", "return", "use"];

pub(super) fn tree(code: TokenStream) -> Vec<Token> {
    let mut tokens = Vec::new();
    for token in code {
        let joint = match tokens.last() {
            Some(Token::Mark(mark, Spacing::Joint)) => Some(*mark),
            _ => None,
        };
        let (token, is_joined) = match token {
            TokenTree::Group(group) => {
                let (delimiter, inside) = (group.delimiter(), group.stream());
                // While the group shares its tokens, taking them would copy them.
                drop(group);
                (Token::Group(delimiter, tree(inside)), false)
            }
            TokenTree::Literal(literal) => (Token::Literal(literal.to_string()), false),
            TokenTree::Ident(name) if joint == Some("'") => (Token::Word(format!("'{name}")), true),
            TokenTree::Ident(word) => (Token::Word(word.to_string()), false),
            TokenTree::Punct(punct) => {
                let mark = MARKS.matches(punct.as_char()).next().unwrap_or_default();
                let operator = joint
                    .and_then(|joint| OPERATORS.iter().find(|whole| whole.strip_prefix(joint) == Some(mark)));
                (Token::Mark(operator.unwrap_or(&mark), punct.spacing()), operator.is_some())
            }
        };
        tokens.truncate(tokens.len() - usize::from(is_joined));
        tokens.push(token);
    }
    tokens
}

pub(super) fn brackets(delimiter: Delimiter) -> [&'static str; 2] {
    match delimiter {
        Delimiter::Parenthesis => ["(", ")"],
        Delimiter::Bracket => ["[", "]"],
        Delimiter::Brace => ["{", "}"],
        Delimiter::None => ["", ""],
    }
}

/// `tokens` on one line, if they fit in `room` and hold no statement.
pub(super) fn line(tokens: &[Token], room: usize) -> Option<String> {
    let mut line = String::new();
    write_line(tokens, &mut line, room).map(|()| line)
}

/// Gives up as soon as `output` would be longer than `end`, and leaves what it wrote.
fn write_line(tokens: &[Token], output: &mut String, end: usize) -> Option<()> {
    let mut spacer = Spacer::default();
    for token in tokens {
        if spacer.before(token) {
            output.push(' ');
        }
        token.write_on_one_line(output, end)?;
    }
    Some(())
}

fn has_separator(tokens: &[Token]) -> bool {
    let mut spacer = Spacer::default();
    tokens.iter().any(|token| {
        spacer.before(token);
        token.is_mark(",") && !spacer.is_inside_marks()
    })
}

impl Token {
    pub fn is_mark(&self, wanted: &str) -> bool {
        matches!(self, Self::Mark(mark, _) if *mark == wanted)
    }

    /// As [`write_line`].
    pub fn write_on_one_line(&self, output: &mut String, end: usize) -> Option<()> {
        let write =
            |output: &mut String, text| (output.len() + str::len(text) <= end).then(|| output.push_str(text));
        let (delimiter, inside) = match self {
            Self::Word(text) | Self::Literal(text) => return write(output, text),
            Self::Mark(mark, _) => return write(output, mark),
            Self::Group(delimiter, inside) => (*delimiter, &inside[..]),
        };
        let is_brace = delimiter == Delimiter::Brace;
        if is_brace && inside.iter().any(|token| token.is_mark(";") || token.is_mark("=>")) {
            return None;
        }
        let gap = if is_brace && !inside.is_empty() { " " } else { "" };
        // A tuple of one needs its last comma.
        let inside = match inside {
            [rest @ .., last] if last.is_mark(",") && (is_brace || has_separator(rest)) => rest,
            whole => whole,
        };
        let [open, close] = brackets(delimiter);
        output.extend([open, gap]);
        write_line(inside, output, end)?;
        output.push_str(gap);
        write(output, close)
    }
}

/// Whether two marks that stand apart would be read as one with no space between, as in `0 < -1`.
fn would_fuse(first: &Token, second: &Token) -> bool {
    const PAIRS: [&str; 14] =
        ["--", "<-", "<<", "<=", "->", "-=", "&&", "&=", "*=", "!=", "||", "|=", "..", "::"];
    let (Token::Mark(first, Spacing::Alone), Token::Mark(second, _)) = (first, second) else { return false };
    PAIRS.iter().any(|pair| first.ends_with(&pair[..1]) && second.starts_with(&pair[1..]))
}

/// Settles the spaces of one run of tokens, from left to right.
#[derive(Default)]
pub(super) struct Spacer<'a> {
    last: Option<&'a Token>,
    open_angles: usize,
    in_parameters: bool,
}

impl<'a> Spacer<'a> {
    /// Whether the run is between `<` and `>`, or between the bars of a closure.
    pub fn is_inside_marks(&self) -> bool {
        self.open_angles > 0 || self.in_parameters
    }

    /// Whether a space goes before `token`, which is the next one.
    pub fn before(&mut self, token: &'a Token) -> bool {
        let was_in_parameters = self.in_parameters;
        self.in_parameters ^= token.is_mark("|");
        self.open_angles = (self.open_angles + usize::from(token.is_mark("<")))
            .saturating_sub(usize::from(token.is_mark(">")));
        let Some(last) = self.last.replace(token) else { return false };
        let is_name = matches!(last, Token::Word(word) if !KEYWORDS.contains(&word.as_str()) && !word.starts_with('\''));
        let is_operand = is_name
            || last.is_mark(">")
            || last.is_mark("?")
            || matches!(last, Token::Group(Delimiter::Parenthesis, _));
        let leads = match last {
            Token::Mark(mark, spacing) => {
                matches!(*mark, "." | "::" | "&" | "*" | "!" | "<" | "#" | "-" | "..=")
                    || (*mark == "|" && was_in_parameters)
                    || (*spacing == Spacing::Joint && matches!(token, Token::Mark(..)))
            }
            _ => false,
        };
        let follows = match token {
            Token::Mark(mark, _) => match *mark {
                "," | ";" | "?" | "." | ":" | ">" | "..=" => true,
                "|" => was_in_parameters,
                "::" => is_operand,
                "<" | "!" => is_name,
                _ => false,
            },
            Token::Group(delimiter, _) => {
                is_operand && matches!(delimiter, Delimiter::Parenthesis | Delimiter::Bracket)
            }
            Token::Word(_) | Token::Literal(_) => false,
        };
        !(leads || follows) || would_fuse(last, token)
    }
}
