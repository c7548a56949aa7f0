//! Splits a line of logic into its parts. What a right side means depends on the left, and waits.

use super::lexer::{self, Lexer, Path, Segment};
use super::{Flaw, Span};
use crate::base::limits;
use crate::base::words::is_name_character;

/// `seller:Person`, or `claim:$Claim` for a reference.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: Segment,
    pub type_name: Segment,
    pub is_reference: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Left {
    Path(Path),
    /// `${XPath}.Attribute`; the span is that of the XPath.
    Query(Span, Segment),
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Equation { left: Left, right: Span },
    Constraint(Span),
}

pub(crate) fn is_comment(text: &str) -> bool {
    let text = text.trim_start();
    text.is_empty() || text.starts_with('%')
}

/// Whether a line break hides a line in the comment or the text before it, and wraps no formula.
pub(super) fn is_several(text: &str) -> bool {
    const JOINS: [char; 11] = ['&', '|', '=', '<', '>', '+', '-', '*', '/', '(', ','];
    let mut parts = text.split(['\n', '\r']).map(str::trim).filter(|part| !part.is_empty());
    let Some(mut previous) = parts.next() else { return false };
    parts.any(|part| {
        let before = std::mem::replace(&mut previous, part);
        let is_joined = before.ends_with(JOINS)
            || part.starts_with(JOINS)
            || [before.rsplit(' ').next(), part.split(' ').next()]
                .iter()
                .any(|word| matches!(word, Some("and" | "or")));
        !is_comment(part) && (is_comment(before) || part.contains(['=', '<', '>']) && !is_joined)
    })
}

fn trimmed(text: &str, span: Span) -> Span {
    let part = &text[span.clone()];
    let start = span.end - part.trim_start().len();
    start..start + part.trim().len()
}

/// The span without the spaces and the pair of quotes around it.
fn unquoted(text: &str, span: Span) -> Span {
    let span = trimmed(text, span);
    let mut characters = text[span.clone()].chars();
    match (characters.next(), characters.next_back()) {
        (Some(first), Some(last)) if lexer::is_quote(first) && lexer::is_quote(last) => {
            trimmed(text, span.start + first.len_utf8()..span.end - last.len_utf8())
        }
        _ => span,
    }
}

/// Where the formula stands in a text that is nothing else.
pub(crate) fn formula(text: &str) -> Result<Span, Flaw> {
    within_limit(text).map(|()| unquoted(text, 0..text.len()))
}

fn within_limit(text: &str) -> Result<(), Flaw> {
    if text.chars().nth(limits::LINE_CHARACTERS).is_none() {
        return Ok(());
    }
    let message =
        format!("The line is longer than the limit of {} characters.", limits::LINE_CHARACTERS);
    Err(Flaw::new(&(0..0), message))
}

impl Declaration {
    pub fn parse(text: &str) -> Result<Self, Flaw> {
        within_limit(text)?;
        let whole = trimmed(text, 0..text.len());
        let Some(colon) = text.find(':') else {
            let hint = match text.split_whitespace().collect::<Vec<_>>()[..] {
                _ if text.contains(['=', '<', '>']) => {
                    " An equation belongs under `Assignment`.".to_owned()
                }
                [name, type_name] => format!(" Did you mean `{name}:{type_name}`?"),
                _ => String::new(),
            };
            return Err(Flaw::new(
                &whole,
                format!("A declaration has the form `name:Type`.{hint}"),
            ));
        };
        let (name, _) = word(text, 0..colon, "name")?;
        if name.name.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Flaw::new(&name.span, "A name cannot be a number."));
        }
        let (type_name, is_reference) = word(text, colon + 1..text.len(), "type")?;
        Ok(Self { name, type_name, is_reference })
    }
}

/// One name, and whether a `$` stands before it.
fn word(text: &str, span: Span, what: &str) -> Result<(Segment, bool), Flaw> {
    let span = trimmed(text, span);
    let written = &text[span.clone()];
    let name = written.strip_prefix('$').unwrap_or(written).trim_start();
    if name.is_empty() {
        return Err(Flaw::new(&span, format!("The {what} is missing; write `name:Type`.")));
    }
    if !name.chars().all(is_name_character) {
        let message =
            format!("`{written}` is no {what}: it may hold only letters, digits and `_`.");
        return Err(Flaw::new(&span, message));
    }
    Ok((Segment { name: name.to_owned(), span }, written.starts_with('$')))
}

impl Statement {
    pub fn parse(lexer: &Lexer, text: &str) -> Result<Self, Flaw> {
        within_limit(text)?;
        let whole = unquoted(text, 0..text.len());
        let text = &text[..whole.end];
        let right_of = |end: usize| {
            let rest = text[end..].trim_start().strip_prefix('=')?;
            (!rest.starts_with(['=', '>', '<']))
                .then(|| unquoted(text, text.len() - rest.len()..text.len()))
        };
        if let Some(query) = query_at(text, whole.start)? {
            let mut attributes = lexer::attributes(text, query.end + 1);
            let right = attributes.last().and_then(|last| right_of(last.span.end));
            return match (attributes.pop(), right) {
                (Some(attribute), Some(right)) if attributes.is_empty() => {
                    Ok(Self::Equation { left: Left::Query(query, attribute), right })
                }
                _ => Err(Flaw::new(&whole, "A query is used as `${XPath}.Attribute=value`.")),
            };
        }
        let left = lexer
            .path(text, whole.start)
            .filter(|path| !path.head.name.bytes().all(|byte| byte.is_ascii_digit()));
        if let Some(path) = left {
            if let Some(right) = right_of(path.span.end) {
                return Ok(Self::Equation { left: Left::Path(path), right });
            }
            if text[path.span.end..].trim_start().starts_with(':') {
                let message =
                    "A declaration belongs under `Object`; an equation is written with `=`.";
                return Err(Flaw::new(&whole, message));
            }
        }
        Ok(Self::Constraint(whole))
    }
}

/// The XPath inside a `${...}` that starts at `start`.
pub(crate) fn query_at(text: &str, start: usize) -> Result<Option<Span>, Flaw> {
    let Some(body) = text[start..].strip_prefix("${") else {
        return Ok(None);
    };
    let mut quoted = false;
    let end = body.find(|character| {
        quoted ^= lexer::is_quote(character);
        character == '}' && !quoted
    });
    match end.or_else(|| body.find('}')) {
        Some(end) => Ok(Some(start + 2..start + 2 + end)),
        None => Err(Flaw::new(&(start..text.len()), "The query is not closed with `}`.")),
    }
}
