//! The tags of a page, and where the text between them stands.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

/// docs/formats.md states the same figure.
const TAGS: usize = 2_000_000;
const ATTRIBUTES: [&str; 7] = ["style", "hidden", "type", "start", "value", "face", "checked"];

pub(super) enum Token<'a> {
    Start(&'a Tag),
    End(&'a str),
    /// With its entities as they are written.
    Text(Range<usize>),
}

#[derive(Default)]
pub(super) struct Tag {
    pub name: String,
    pub is_self_closing: bool,
    attributes: [Option<String>; ATTRIBUTES.len()],
}

impl Tag {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes[ATTRIBUTES.iter().position(|known| *known == name)?].as_deref()
    }
}

/// Stops at the first refusal.
pub(super) fn each(
    source: &str,
    mut take: impl FnMut(Token<'_>) -> Result<(), String>,
) -> Result<(), String> {
    if source.bytes().filter(|sign| *sign == b'<').count() > TAGS {
        return Err(format!(
            "it has more than the limit of {TAGS} tags; split it into smaller files"
        ));
    }
    let (mut tag, mut attribute) = (Tag::default(), None);
    let refusal = tokenized(source, &mut |event, span| {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        match event {
            CallbackEvent::OpenStartTag { name } => {
                tag = Tag { name: text(name), ..Tag::default() }
            }
            CallbackEvent::AttributeName { name } => {
                attribute = ATTRIBUTES.iter().position(|known| known.as_bytes() == name);
                tag.attributes[attribute?] = Some(String::new());
            }
            CallbackEvent::AttributeValue { value } => {
                tag.attributes[attribute?] = Some(text(value))
            }
            CallbackEvent::CloseStartTag { self_closing } => {
                tag.is_self_closing = self_closing;
                return take(Token::Start(&tag)).err();
            }
            CallbackEvent::EndTag { name } => return take(Token::End(&text(name))).err(),
            CallbackEvent::String { .. } => return take(Token::Text(span.start..span.end)).err(),
            _ => {}
        }
        None
    })
    .next();
    refusal.map_or(Ok(()), Err)
}

/// What an entity such as `&sect;` stands for.
pub(super) fn entity(written: &str) -> String {
    tokenized(written, &mut |event, _| match event {
        CallbackEvent::String { value } => Some(String::from_utf8_lossy(value).into_owned()),
        _ => None,
    })
    .collect()
}

/// What `take` gives, as far as it is asked for. It is `dyn`, so that the tokenizer is compiled once.
fn tokenized(
    source: &str,
    take: &mut dyn FnMut(CallbackEvent<'_>, Span<usize>) -> Option<String>,
) -> impl Iterator<Item = String> {
    let mut emitter = CallbackEmitter::new(take);
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(source, emitter).flatten()
}
