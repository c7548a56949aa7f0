//! `words-and-figures`: a value that is one thing in words and another in figures.

use super::slip::{Slip, quoted};
use crate::base::rule::Rule;
use crate::reading::Agreement;
use crate::values::parse::Stated;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let slip = |stated: &Stated| {
        let restated = stated.disagreement()?;
        let message = format!(
            "In {}, the words say {} and the figure says {}.",
            quoted(agreement.text(&stated.span)),
            restated.in_words.in_english(),
            restated.in_figures.in_english()
        );
        Some(Slip::error(Rule::WordsAndFigures, stated.span.clone(), message))
    };
    agreement.values.iter().filter_map(slip).collect()
}
