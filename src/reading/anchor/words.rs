//! A text as the words that survive a change of format: no case, no signs, and a value as one word.

use std::hash::{BuildHasher, Hash};
use std::mem::discriminant;

use rustc_hash::FxBuildHasher;

use crate::document::content::Span;
use crate::reading::tokens::{Kind, Tokens};
use crate::values::parse::{Stated, Value};

#[derive(Clone, Debug)]
pub(super) struct Word {
    /// The same for all amounts, for all dates, and so on.
    pub key: u64,
    /// Tells values apart; 0 for any other word.
    pub value: u64,
    pub span: Span,
    /// Whether a sentence or a paragraph starts with it.
    pub opens: bool,
    /// Whether it is so short that it is likely to match by chance.
    pub is_slight: bool,
}

impl Word {
    pub fn is(&self, other: &Self) -> bool {
        (self.key, self.value) == (other.key, other.value)
    }
}

fn hash(item: impl Hash) -> u64 {
    FxBuildHasher.hash_one(item)
}

pub(super) fn of(tokens: &Tokens, values: &[Stated]) -> Vec<Word> {
    let (mut words, mut values) = (Vec::with_capacity(tokens.len()), values.iter().peekable());
    let (mut opens, mut done) = (true, 0);
    for at in 0..tokens.len() {
        let span = tokens.span(at);
        while let Some(stated) = values.next_if(|stated| stated.span.start < span.end) {
            let (key, value) = (hash(discriminant(&stated.value)), hash(one_form(&stated.value)));
            let opens = std::mem::take(&mut opens);
            words.push(Word { key, value, span: stated.span.clone(), opens, is_slight: false });
            done = stated.span.end;
        }
        match tokens.kind(at) {
            _ if span.start < done => {}
            Kind::Word | Kind::Number => {
                let (is_slight, opens) = (span.len() <= 3, std::mem::take(&mut opens));
                words.push(Word { key: hash(tokens.word(at)), value: 0, span, opens, is_slight });
            }
            _ => opens |= tokens.ends_sentence(at),
        }
    }
    words
}

fn one_form(value: &Value) -> String {
    match value {
        Value::Period(period) => period.in_smallest_unit().in_english(),
        other => other.in_formula(),
    }
}
