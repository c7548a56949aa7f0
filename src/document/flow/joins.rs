//! Joins what a page's end or a stray paragraph mark cut in the middle of a sentence.

use super::block::Block;
use crate::base::pattern;
use crate::document::content::Role;
use crate::document::heading;
use crate::document::label::{self, Closing, Label};

/// How far back the earlier limb of a sentence is looked for.
const SENTENCE_BYTES: usize = 1_500;

pub(super) fn mend(blocks: Vec<Block>) -> Vec<Block> {
    let mut mended: Vec<Block> = Vec::with_capacity(blocks.len());
    // The last paragraph that is no note.
    let mut last = 0;
    for block in blocks {
        match mended.get_mut(last).filter(|before| is_cut(before, &block)) {
            Some(before) => {
                let is_in_a_word = before
                    .text
                    .strip_suffix('-')
                    .is_some_and(|rest| rest.ends_with(char::is_alphabetic));
                if is_in_a_word { before.attach(block) } else { before.append(block) }
            }
            None => {
                last = if block.role == Role::Note { last } else { mended.len() };
                mended.push(block);
            }
        }
    }
    mended
}

fn last_word(text: &str) -> &str {
    let word = tail(text, 40).rsplit(' ').next();
    word.unwrap_or_default()
}

fn tail(text: &str, bytes: usize) -> &str {
    let start =
        (text.len().saturating_sub(bytes)..text.len()).find(|at| text.is_char_boundary(*at));
    &text[start.unwrap_or(text.len())..]
}

/// Whether no sentence, heading or item can end with the last word.
pub(super) fn dangles(text: &str) -> bool {
    pattern!(
        r"^(?:a|an|the|of|to|in|on|at|by|for|from|with|under|this|such|any|its|der|die|das|des|dem|den|von|gemäß|nach|im|§§?|\(?(?:[Ss]ections?|[Cc]lauses?|Articles?|[Pp]aragraphs?|Ziffer))$"
    )
    .is_match(last_word(text))
}

/// Whether it is running text, and no heading, address or cell.
pub(super) fn is_prose(text: &str) -> bool {
    let words = || label::read(text).map_or(text, |label| label.rest);
    let is_plain = |word: &&str| word.starts_with(char::is_lowercase);
    text.len() > 200
        || text.split(' ').filter(is_plain).count() >= 4 && !heading::is_heading(words())
}

fn is_cut(before: &Block, after: &Block) -> bool {
    let (text, next) = (before.text.as_str(), after.text.as_str());
    if before.role != Role::Body || after.role != Role::Body || after.automatic.is_some() {
        return false;
    }
    if heading::cuts_a_quotation(text, next) {
        return true;
    }
    let (label, is_small) = (label::read(next), next.starts_with(char::is_lowercase));
    if heading::is_finished(tail(text, 40)) {
        let goes_on = is_small && label.is_none() && !text.ends_with(':');
        return after.starts_a_page && goes_on && is_prose(text);
    }
    if !is_prose(text) {
        return false;
    }
    if let Some(label) = label {
        return is_inside_the_sentence(text, label, after.starts_a_page);
    }
    if !after.starts_a_page {
        // A lone `and` stands between parties, and words behind a comma close a list.
        let goes_on =
            is_small && (next.contains(' ') || next.ends_with('.')) && !text.ends_with(',');
        return goes_on || dangles(text) && (is_prose(next) || next.ends_with('.'));
    }
    let is_bracketed = text.starts_with(['[', '(']) && text.ends_with([']', ')']);
    let opens = heading::annex(next).is_some()
        || heading::is_heading(next) && !next.ends_with('.')
        || pattern!(
            r#"^(?:IN WITNESS|WHEREAS|NOW,? THEREFORE|["“„][^"”“]{1,80}["”“] (?:means|shall|has))"#
        )
        .is_match(next);
    is_small || dangles(text) || !is_bracketed && !opens
}

/// `Section` | `2.1 of`, `thirty` | `(30) days`, or the next limb of a list within the sentence.
fn is_inside_the_sentence(text: &str, label: Label<'_>, is_on_a_new_page: bool) -> bool {
    let is_small = label.rest.starts_with(char::is_lowercase);
    if label.is_number() {
        return dangles(text) && (is_on_a_new_page || !heading::is_heading(label.rest))
            || is_small && label.closing == Closing::None && is_on_a_new_page;
    }

    let has_earlier_limb = || {
        label::counts(label.item).filter(|(_, value)| *value > 1).any(|(counter, value)| {
            tail(text, SENTENCE_BYTES).contains(&format!(" ({}) ", counter.item(value - 1)))
        })
    };
    is_small && label.repeats(last_word(text)) || is_on_a_new_page && has_earlier_limb()
}
