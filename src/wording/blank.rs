//! `blank`: a gap, a choice or a note that was left for later.

use std::cell::LazyCell;
use std::ops::Range;

use super::slip::{Slip, quoted};
use crate::base::pattern;
use crate::base::rule::Rule;
use crate::document::content::{Paragraph, Role};
use crate::document::heading;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

const BULLETS: [&str; 8] = ["●", "•", "○", "■", "♦", "·", "…", "□"];
/// A note to draft may run to so many tokens.
const LONGEST: usize = 200;
/// With so many blanks, an agreement is a form, and one finding says so.
const MANY: usize = 12;

/// An annex with so many is a form.
const FORM: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    Line,
    Brackets,
    /// `TBD`
    Dummy,
    Choice,
    Note,
}

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (document, tokens, outline) =
        (&agreement.document, &agreement.tokens, &agreement.document.outline);
    // In a filed copy, empty brackets stand for what was struck out of it.
    let is_filed = document.is_filed();
    let is_form: Vec<bool> = outline
        .instruments
        .iter()
        .enumerate()
        .map(|(index, annex)| {
            let has_signatures =
                outline.parts[annex.paragraphs.clone()].contains(&Part::Signatures);
            let gaps = tokens.within(&annex.span).filter(|at| gap(agreement, *at).is_some());
            index > 0
                && (has_signatures
                    || gaps.take(FORM).count() == FORM
                    || annex.name.is_none()
                    || agreement
                        .title_of(annex)
                        .split(|sign: char| !sign.is_alphabetic())
                        .any(|word| WORDS.forms.has(word)))
        })
        .collect();
    let mut slips = Vec::new();
    for (paragraph, part) in document.content.paragraphs.iter().zip(&outline.parts) {
        let instrument = outline.instrument_at(paragraph.span.start);
        let (mut at, end) = (tokens.at(paragraph.span.start), tokens.within(&paragraph.span).end);
        let is_a_sentence = LazyCell::new(|| is_in_a_sentence(agreement, paragraph));
        let is_a_legend = LazyCell::new(|| is_in_a_legend(agreement, paragraph));
        while at < end {
            let Some((gap, words)) = gap(agreement, at) else {
                at += 1;
                continue;
            };
            let words = words.start..with_alternatives(agreement, gap, words.end);
            at = words.end;
            let is_to_be_signed =
                matches!(part, Part::Signatures | Part::Contents) || is_form[instrument];
            let is_meant = match gap {
                Gap::Note => is_form[instrument] && !tokens.words_of(&words).contains("draft"),
                Gap::Line => is_to_be_signed || instrument > 0 || !*is_a_sentence,
                Gap::Brackets | Gap::Dummy => is_to_be_signed,
                Gap::Choice => is_to_be_signed || instrument > 0 || *is_a_legend,
            };
            let written = quoted(tokens.text_of(&words));
            let place = document.place_in_words(paragraph.span.start);
            let message = match gap {
                _ if is_meant => continue,
                Gap::Line | Gap::Brackets | Gap::Dummy => format!("A blank is left in {place}."),
                Gap::Choice => format!("{written} is still in square brackets."),
                Gap::Note => format!("A note to the drafter is left in {place}."),
            };
            let is_redacted = is_filed
                && gap == Gap::Brackets
                && !words.clone().any(|at| BULLETS.contains(&tokens.word(at)));
            slips.push(if is_redacted { Slip::note } else { Slip::warning }(
                Rule::Blank,
                tokens.span_of(&words),
                message,
            ));
        }
    }
    if slips.len() > MANY {
        let message = format!(
            "{} blanks, choices in square brackets and notes are left in the agreement.",
            slips.len()
        );
        slips.iter_mut().for_each(|slip| slip.message.clone_from(&message));
    }
    slips
}

fn gap(agreement: &Agreement, at: usize) -> Option<(Gap, Range<usize>)> {
    let tokens = &agreement.tokens;
    let word = tokens.word(at);
    if word.starts_with("__")
        || word == "●"
            && !tokens.is_break(at.wrapping_sub(1))
            && (tokens.is(at.wrapping_sub(1), "$") || tokens.is_glued(at + 1))
    {
        return Some((Gap::Line, at..at + 1));
    }
    let lacks_its_figure = ["$", "€", "£"].contains(&word)
        && tokens.is_in(at + 1, &WORDS.behind_an_amount)
        && tokens.kind(at.wrapping_sub(1)) != Kind::Number
        && !tokens.is_break(at.wrapping_sub(1))
        && agreement.value_at(tokens.span(at).start).is_none()
        && tokens.kind(at + 2) != Kind::Number
        && tokens.kind(at + 2) != Kind::End;
    if lacks_its_figure {
        return Some((Gap::Line, at..at + 2));
    }
    if ["TBD", "TBC"].contains(&tokens.written(at))
        && agreement.terms.use_at(at).is_none()
        && agreement.terms.definition_at(at).is_none()
    {
        return Some((Gap::Dummy, at..at + 1));
    }
    if let Some(words) = crossed_out(agreement, at) {
        return Some((Gap::Brackets, words));
    }
    let close = (word == "[").then(|| tokens.closing(at, LONGEST))??;
    let (inside, whole) = (at + 1..close, at..close + 1);
    let text = tokens.words_of(&inside);
    let is_empty = inside.clone().all(|at| {
        tokens.word(at).starts_with('_')
            || BULLETS.contains(&tokens.word(at))
            || [".", "?", "$", "%", ","].contains(&tokens.word(at))
    });
    let is_a_box = inside.is_empty()
        && (tokens.is_break(at.wrapping_sub(1)) || tokens.is_capitalised(close + 1));
    let note = tokens.phrase(inside.start, &WORDS.drafting_notes).filter(|end| {
        !tokens.is(inside.start, "note") || tokens.is(*end, ":") || *end > inside.start + 1
    });
    let is_redacted =
        text.contains('*') || tokens.find(inside.clone(), &WORDS.redactions).is_some();
    let is_stock = is_redacted
        || heading::is_placeholder(text)
        || ["sic", "...", "…"].contains(&text)
        || text.starts_with("end of")
        || WORDS.layout_notes.all().any(|stem| text.contains(stem));
    let gap = match () {
        () if note.is_some() => Gap::Note,
        () if is_stock || is_a_box => return None,
        () if is_empty || WORDS.blank_names.has(text) && text != "x" => Gap::Brackets,
        // A formula, a note's mark or a letter that a quotation changes is no choice.
        () if inside.clone().any(|at| ["=", "+", "×", "x", "÷"].contains(&tokens.word(at)))
            || tokens.is_glued(at) && tokens.kind(at - 1) != Kind::Sign
            || tokens.is_glued(close + 1) && tokens.kind(close + 1) == Kind::Word =>
        {
            return None;
        }
        () if tokens.is_break(at.wrapping_sub(1))
            && (tokens.is_break(close + 1) && inside.len() < 12 || inside.len() == 1) =>
        {
            return None;
        }
        () => Gap::Choice,
    };
    Some((gap, whole))
}

/// Where `[30][60]` or `[30] or [60]` ends, whose first brackets end at a token.
fn with_alternatives(agreement: &Agreement, first: Gap, end: usize) -> usize {
    let tokens = &agreement.tokens;
    let next = |end: &usize| {
        let start = end + usize::from(tokens.is_any(*end, &["/", "or", "oder"]));
        let (gap, words) = gap(agreement, start).filter(|_| first == Gap::Choice)?;
        (gap == Gap::Choice).then_some(words.end)
    };
    std::iter::successors(Some(end), next).last().unwrap_or(end)
}

/// The date or amount with an `XX` for figures at this token: `XX/XX/2031`, `$X,XXX`.
fn crossed_out(agreement: &Agreement, at: usize) -> Option<Range<usize>> {
    let tokens = &agreement.tokens;
    tokens.word(at).ends_with("xx").then_some(())?;
    let is_part = |at: &usize| {
        tokens.kind(*at) == Kind::Number
            || tokens.is_any(*at, &["x", "xx", "xxx", "xxxx", "/", ".", ",", "$", "€", "£"])
    };
    let before =
        (at.saturating_sub(6)..at).rev().take_while(|it| is_part(it) && tokens.is_glued(it + 1));
    let behind = (at + 1..at + 7).take_while(|it| is_part(it) && tokens.is_glued(*it));
    let last = behind.filter(|it| tokens.kind(*it) != Kind::Sign).last().unwrap_or(at);
    let words = before.last().unwrap_or(at)..last + 1;
    pattern!(r"^(?:[0-9x]{1,2}[./][0-9x]{1,2}[./][0-9x]{2,4}|20xx|[$€£][0-9x.,]+)$")
        .is_match(tokens.words_of(&words))
        .then_some(words)
}

/// A line to sign on, a rule, or a box of an address has few words beside it.
fn is_in_a_sentence(agreement: &Agreement, paragraph: &Paragraph) -> bool {
    let text = agreement.text(&paragraph.span);
    let small = text.split(' ').filter(|word| word.starts_with(char::is_lowercase)).count();
    paragraph.role != Role::Row
        && (small >= 3 || small > 0 && !text.contains(':') || text.contains(['$', '€', '£']))
}

fn is_in_a_legend(agreement: &Agreement, paragraph: &Paragraph) -> bool {
    let text = agreement.text(&paragraph.span);
    text.chars().filter(|sign| sign.is_lowercase()).count() * 4 < text.len()
        || text.starts_with(['“', '"']) && text.ends_with(['”', '"'])
}
