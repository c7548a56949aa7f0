//! A clause's text, split at its placeholders. `output::prose` fills them in.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::Target;
use crate::blocks::Located;

/// The text of one block, in each language that it has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prose {
    pub english: Vec<Piece>,
    pub german: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Words(String),
    /// A `$name`, and what it stands for if it resolves.
    Placeholder {
        written: String,
        target: Option<Target>,
        /// Where it starts in the [`composed`] text.
        offset: usize,
    },
}

/// The text with its umlauts composed, as names are.
pub(crate) fn composed(source: &Located) -> Cow<'_, str> {
    if source.text.is_ascii() { source.text.as_str().into() } else { source.text.nfc().collect() }
}
