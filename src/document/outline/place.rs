//! Where a label stands in its list.

use crate::document::label::{Closing, Counter, Word};

/// One way to read a label.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub word: Word,
    pub counter: Counter,
    pub closing: Closing,
    /// `[2, 1]` for `2.1`; `[3]` for `(c)`. Empty for a definition.
    pub path: Vec<u32>,
}

impl Place {
    pub fn value(&self) -> u32 {
        self.path.last().copied().unwrap_or(0)
    }

    pub fn is_definition(&self) -> bool {
        self.path.is_empty()
    }

    pub fn is_dotted(&self) -> bool {
        self.path.len() > 1
    }

    /// Whether clauses such as `2.1` can stand under it.
    pub fn is_numeric(&self) -> bool {
        self.word != Word::None
            || matches!(self.counter, Counter::Figures | Counter::CapitalRoman)
                && matches!(self.closing, Closing::None | Closing::Dot)
                && !self.is_definition()
    }

    pub fn has_style_of(&self, other: &Self) -> bool {
        (self.word, self.counter, self.closing, self.path.len())
            == (other.word, other.counter, other.closing, other.path.len())
    }
}
