//! Splits a formula into tokens.

use super::{Flaw, Span};
use crate::base::words::is_name_character;
use crate::values::number::{Comparison, Number};
use crate::values::parse::literal::{self, Literal};
use crate::values::parse::numeral;

/// One part of a dotted name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub name: String,
    pub span: Span,
}

/// A name and the attributes that follow it, such as `$spa.Seller.Name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    pub head: Segment,
    pub attributes: Vec<Segment>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(Number),
    Literal(Literal),
    Path(Path),
    Compare(Comparison),
    Plus,
    Minus,
    Times,
    Divide,
    And,
    Or,
    Not,
    Open,
    Close,
    Comma,
    End,
}

const SYMBOLS: &[(&str, Token)] = &[
    ("==", Token::Compare(Comparison::Equal)),
    ("!=", Token::Compare(Comparison::NotEqual)),
    ("≠", Token::Compare(Comparison::NotEqual)),
    ("<=", Token::Compare(Comparison::AtMost)),
    ("≤", Token::Compare(Comparison::AtMost)),
    (">=", Token::Compare(Comparison::AtLeast)),
    ("≥", Token::Compare(Comparison::AtLeast)),
    ("=", Token::Compare(Comparison::Equal)),
    ("<", Token::Compare(Comparison::Less)),
    (">", Token::Compare(Comparison::Greater)),
    ("&&", Token::And),
    ("||", Token::Or),
    ("!", Token::Not),
    ("+", Token::Plus),
    ("-", Token::Minus),
    ("−", Token::Minus),
    ("–", Token::Minus),
    ("‑", Token::Minus),
    ("*", Token::Times),
    ("×", Token::Times),
    ("/", Token::Divide),
    ("(", Token::Open),
    (")", Token::Close),
    (",", Token::Comma),
];

/// Slips that would otherwise be reported as a stray character.
const MISTAKEN_SYMBOLS: &[(&str, &str)] =
    &[("=>", ">="), ("=<", "<="), ("<>", "!="), ("&", "&&"), ("|", "||"), ("[", "("), ("]", ")")];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    Plain,
    /// In prefix form, `3 days` is two operands.
    Prefix,
    /// Among arguments, `5,25` is two numbers.
    Arguments,
}

fn takes_several(token: Option<&(Token, Span)>) -> bool {
    let Some((Token::Path(path), _)) = token else { return false };
    let name = &path.attributes.last().unwrap_or(&path.head).name;
    ["min", "max", "if", "near", "transfer"]
        .iter()
        .any(|function| name.eq_ignore_ascii_case(function))
}

pub(crate) fn is_quote(character: char) -> bool {
    matches!(character, '\'' | '"' | '‘' | '’' | '‚' | '“' | '”' | '„')
}

fn name_length(text: &str) -> usize {
    text.find(|character| !is_name_character(character)).unwrap_or(text.len())
}

/// Reads names. It knows the block IDs, such as `2.1` or `Annex-A`, that are no plain names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lexer {
    odd_ids: rustc_hash::FxHashSet<String>,
    /// The lengths of `odd_ids`, longest first.
    lengths: Vec<usize>,
}

impl Lexer {
    pub fn new<'a>(ids: impl Iterator<Item = &'a str>) -> Self {
        let odd_ids: rustc_hash::FxHashSet<String> =
            ids.filter(|id| name_length(id) < id.len()).map(str::to_owned).collect();
        let mut lengths: Vec<usize> = odd_ids.iter().map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { odd_ids, lengths }
    }

    /// The length of a full name at the start of `text` whose block has an odd ID.
    fn odd_name_length(&self, text: &str) -> Option<usize> {
        self.lengths.iter().find_map(|&length| {
            let (id, rest) = text.split_at_checked(length)?;
            (rest.starts_with('_') && self.odd_ids.contains(id)).then(|| length + name_length(rest))
        })
    }

    /// The path that starts at `start`, with or without a `$`.
    pub fn path(&self, text: &str, start: usize) -> Option<Path> {
        let mut end = start + usize::from(text[start..].starts_with('$'));
        let rest = &text[end..];
        let length = self.odd_name_length(rest).unwrap_or_else(|| name_length(rest));
        if length == 0 {
            return None;
        }
        end += length;
        let head = Segment { name: rest[..length].to_owned(), span: start..end };
        let attributes = attributes(text, end);
        let end = attributes.last().map_or(end, |last| last.span.end);
        Some(Path { head, attributes, span: start..end })
    }

    /// The tokens of `text[span]`, closed by [`Token::End`].
    pub(super) fn tokens(&self, text: &str, span: &Span) -> Result<Vec<(Token, Span)>, Flaw> {
        let text = &text[..span.end];
        let mut tokens = Vec::new();
        let mut start = span.start;
        let mut brackets: Vec<Bracket> = Vec::new();
        loop {
            start = text.len() - text[start..].trim_start().len();
            if start == text.len() {
                tokens.push((Token::End, start..start));
                return Ok(tokens);
            }
            let (token, end) =
                self.token(text, start, brackets.last().copied().unwrap_or(Bracket::Plain))?;
            match token {
                Token::Open if takes_several(tokens.last()) => brackets.push(Bracket::Arguments),
                Token::Open if starts_prefix_form(&text[end..]) => brackets.push(Bracket::Prefix),
                Token::Open => brackets.push(Bracket::Plain),
                Token::Close => drop(brackets.pop()),
                _ => {}
            }
            tokens.push((token, start..end));
            start = end;
        }
    }

    fn starts_with_numeral(&self, text: &str) -> bool {
        text.starts_with(|first: char| first.is_ascii_digit())
            && text[..name_length(text)].bytes().all(|byte| byte.is_ascii_digit())
            && self.odd_name_length(text).is_none()
    }

    fn token(&self, text: &str, start: usize, bracket: Bracket) -> Result<(Token, usize), Flaw> {
        let rest = &text[start..];
        let flaw = |length: usize, message: String| Flaw::new(&(start..start + length), message);
        if self.odd_name_length(rest).is_none()
            && let Some((length, literal)) = literal::at_start(rest, bracket != Bracket::Prefix)
        {
            return Ok((
                Token::Literal(literal.map_err(|message| flaw(length, message))?),
                start + length,
            ));
        }
        if let Some(figure) = rest.strip_prefix('$').filter(|it| self.starts_with_numeral(it)) {
            let figure = &figure[..numeral::length(figure)];
            let message =
                format!("A bare `$` starts a name. For US dollars, write `USD {figure}`.");
            return Err(flaw(1 + figure.len(), message));
        }
        if self.starts_with_numeral(rest) {
            let mut length = numeral::length(rest);
            let is_set_apart = text[..start].ends_with(", ") || rest[length..].starts_with(", ");
            if bracket == Bracket::Arguments && !is_set_apart {
                length = numeral::argument_length(&rest[..length])
                    .map_err(|message| flaw(length, message))?;
            }
            let number = numeral::read(&rest[..length]).map_err(|message| flaw(length, message))?;
            return Ok((Token::Number(number), start + length));
        }
        if let Some(path) = self.path(text, start) {
            let end = path.span.end;
            return Ok((Token::Path(path), end));
        }
        let symbol = SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol));
        let known = symbol.map_or(0, |(symbol, _)| symbol.len());
        let mistaken = MISTAKEN_SYMBOLS
            .iter()
            .find(|(wrong, _)| wrong.len() > known && rest.starts_with(wrong));
        match (mistaken, symbol) {
            (Some((wrong, right)), _) => Err(flaw(
                wrong.len(),
                format!("`{wrong}` is not an operator. Did you mean `{right}`?"),
            )),
            (None, Some((_, token))) => Ok((token.clone(), start + known)),
            (None, None) => {
                let stray = rest.chars().next().unwrap_or_default();
                Err(flaw(stray.len_utf8(), format!("`{stray}` has no meaning in a formula.")))
            }
        }
    }
}

/// Whether the text in a bracket starts with an operator, and not with the sign of a number.
fn starts_prefix_form(text: &str) -> bool {
    let text = text.trim_start();
    SYMBOLS.iter().find(|(symbol, _)| text.starts_with(symbol)).is_some_and(|(symbol, token)| {
        match token {
            Token::Plus | Token::Minus => text[symbol.len()..].starts_with(char::is_whitespace),
            _ => matches!(token, Token::Times | Token::Divide | Token::Compare(_)),
        }
    })
}

/// The `.Attribute` parts that start at `end`.
pub(super) fn attributes(text: &str, mut end: usize) -> Vec<Segment> {
    let mut attributes = Vec::new();
    while let Some(rest) = text[end..].strip_prefix('.')
        && rest.starts_with(char::is_alphabetic)
    {
        let span = end + 1..end + 1 + name_length(rest);
        end = span.end;
        attributes.push(Segment { name: text[span.clone()].to_owned(), span });
    }
    attributes
}

impl Path {
    /// Whether a `$…` in running text is a name, and not a sum such as `$500` or `$5m`.
    pub fn looks_like_a_name(&self) -> bool {
        !self.head.name.starts_with(|first: char| first.is_ascii_digit())
            || self.head.name.contains('_')
    }
}
