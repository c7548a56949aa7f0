//! Whether shares of several classes are sold.

use super::choice::Choice;
use super::cues::{Wording, any_fits};
use super::figures::{Figure, Figures};
use crate::reading::Agreement;
use crate::reading::vocabulary::WORDS;

/// So many tokens behind a number of shares say their class.
const REACH: usize = 7;

/// Whether another number that is sold is of another class than the chosen one.
pub(super) fn are_several(
    agreement: &Agreement,
    figures: &Figures<'_>,
    wording: &Wording,
    choice: &Choice,
) -> bool {
    let (tokens, chosen) = (&agreement.tokens, &figures.all[choice.index].0);
    let (own, sentence) = (class(agreement, chosen), tokens.sentence(chosen.tokens.start, 60));
    figures.all.iter().any(|(figure, context)| {
        let is_sold = sentence.contains(&figure.tokens.start)
            || any_fits(&wording.cues, context)
            || any_fits(&wording.restated, context);
        let its_class = class(agreement, figure);
        !own.is_empty()
            && !its_class.is_empty()
            && !own.iter().all(|it| its_class.contains(it))
            && !its_class.iter().all(|it| own.contains(it))
            && is_sold
            && !any_fits(&wording.unless, context)
            && !any_fits(&wording.never, context)
    })
}

/// `a` and `ordinary`, for `500 Class A ordinary shares`.
fn class<'a>(agreement: &'a Agreement, count: &Figure) -> Vec<&'a str> {
    let (tokens, start) = (&agreement.tokens, count.tokens.end);
    let is_a_letter = |at: usize| tokens.word(at).len() == 1 && tokens.is_capitalised(at);
    let words = (start..start + REACH).take_while(|at| {
        !tokens.is_in(*at, &WORDS.joiners) && !tokens.is_any(*at, &[",", ".", "(", ";"])
    });
    let words = words.filter(|at| {
        tokens.is_in(*at, &WORDS.share_ranks)
            || tokens.is_in(at - 1, &WORDS.share_classes)
            || is_a_letter(*at)
    });
    words.map(|at| tokens.word(at)).collect()
}
