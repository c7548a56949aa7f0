//! Finds the page numbers and running heads that a filing kept when it lost its pages.

use rustc_hash::FxHashMap;

use super::block::Block;
use super::joins::is_prose;
use crate::base::pattern;
use crate::document::content::{Content, Role};
use crate::document::{heading, label};

/// How many bytes of text lie between two page numbers.
const PAGE: std::ops::Range<usize> = 600..15_000;
/// Figures with less text between them are cells of a table.
const ROW_BYTES: usize = 200;
/// How many paragraphs at each end of a page can be a running head or foot.
const MARGIN: usize = 3;

/// What follows the furniture starts a page.
pub(super) fn without_furniture(blocks: Vec<Block>, content: &mut Content) -> Vec<Block> {
    let mut is_furniture = page_numbers(&blocks);
    for index in running_heads(&blocks, &is_furniture) {
        is_furniture[index] = true;
    }
    let (mut kept, mut is_behind_furniture) = (Vec::with_capacity(blocks.len()), false);
    for (mut block, is_furniture) in blocks.into_iter().zip(is_furniture) {
        block.starts_a_page |= std::mem::replace(&mut is_behind_furniture, is_furniture);
        match is_furniture {
            true => content.put_aside(&block.text),
            false => kept.push(block),
        }
    }
    kept
}

fn may_be_furniture(block: &Block) -> bool {
    block.automatic.is_none() && block.role != Role::Entry && block.text.len() <= 120
}

/// What a bare page number counts in, and its value: `7`, `ii`, `A-1`.
fn bare(text: &str) -> Option<(&str, u32)> {
    if !pattern!(r"^(?:[ivx]{1,5}|(?:[A-Z]{1,3} ?[-–] ?)?[0-9]{1,3})$").is_match(text) {
        return None;
    }
    let series = text.trim_end_matches(|last: char| last.is_ascii_digit());
    match text[series.len()..].parse() {
        Ok(value) => Some((series, value)),
        Err(_) => Some(("i", *label::path(text).first()?)),
    }
}

fn page_numbers(blocks: &[Block]) -> Vec<bool> {
    let dressed = pattern!(
        r"^(?:[-–—] ?(?:(?:[A-Z]-)?[0-9]{1,3}|[ivx]{1,5}) ?[-–—]|(?:[-–—] ?)?(?i-u:page|seite) [0-9]{1,3}(?: ?(?:of|von|/) ?[0-9]{1,3})?(?: ?[-–—])?|[0-9]{1,3} \| ?P ?a ?g ?e)$"
    );
    let mut found = vec![false; blocks.len()];
    // The latest number of each series and value, with its paragraph and the bytes before it.
    let mut seen: FxHashMap<(&str, u32), (usize, usize)> = FxHashMap::default();
    let mut offset = 0;
    for (index, block) in blocks.iter().enumerate() {
        offset += block.text.len();
        if !may_be_furniture(block) {
            continue;
        }
        found[index] = dressed.is_match(&block.text);
        let Some((series, value)) = bare(&block.text).filter(|_| block.role != Role::Row) else {
            continue;
        };
        let earlier = value.checked_sub(1).and_then(|value| seen.get(&(series, value)).copied());
        let counts_on = earlier.is_some_and(|(at, before)| found[at] && offset - before < PAGE.end);
        let is_at_a_break =
            blocks.get(index + 1).is_none_or(|next| next.starts_a_page) && index > 0;
        if is_among_cells(blocks, index, series) {
            found[index] = is_at_a_break && counts_on;
        } else if let Some((at, _)) =
            earlier.filter(|(_, before)| PAGE.contains(&(offset - before)))
        {
            found[at] |= !is_among_cells(blocks, at, series);
            found[index] = true;
        } else {
            found[index] = !series.is_empty()
                || is_at_a_break
                || block.starts_a_page
                || counts_on
                || interrupts(blocks, index);
        }
        seen.insert((series, value), (index, offset));
    }
    found
}

/// Whether like figures stand close by, as in a table that was flattened to one cell a paragraph.
fn is_among_cells(blocks: &[Block], index: usize, series: &str) -> bool {
    let is_alike = |block: &Block| match bare(&block.text) {
        Some((other, _)) => other == series,
        None => {
            series.is_empty()
                && pattern!(r"^[($€£ ]*[0-9][0-9.,]*[0-9%][ %)]*$").is_match(&block.text)
        }
    };
    let has_one = |side: &mut dyn Iterator<Item = &Block>| {
        let mut bytes = 0;
        let mut near = side.take(5).take_while(|block| {
            bytes += block.text.len();
            bytes < ROW_BYTES
        });
        near.any(is_alike)
    };
    has_one(&mut blocks[..index].iter().rev()) || has_one(&mut blocks[index + 1..].iter())
}

/// Whether a paragraph stands in the middle of a sentence.
fn interrupts(blocks: &[Block], index: usize) -> bool {
    let (Some(before), Some(after)) = (blocks[..index].last(), blocks.get(index + 1)) else {
        return false;
    };
    after.text.starts_with(char::is_lowercase)
        && label::read(&after.text).is_none()
        && !heading::is_finished(&before.text)
        && is_prose(&before.text)
}

/// What stays the same from page to page, if the paragraph can be a running head at all.
fn running_form(block: &Block) -> Option<String> {
    let text = Some(block.text.as_str()).filter(|_| may_be_furniture(block))?;
    if !text.contains(char::is_alphabetic) {
        let is_document_id = pattern!(r"[0-9]{5}|[0-9]{4}-[0-9]{4}").is_match(text);
        return is_document_id.then(|| text.to_owned());
    }
    let is_wording = text.starts_with(char::is_lowercase)
        || text.ends_with([';', ','])
        || heading::is_finished(text) && is_prose(text)
        || label::read(text).is_some()
        || heading::annex(text).is_some()
        || pattern!(r"^(?:By|Name|Title|Its|Date)(?-u:\b)|/s/").is_match(text);
    (!is_wording).then(|| text.replace(char::is_numeric, ""))
}

/// Paragraphs that stand at the edge of many pages, or again and again in mid-sentence.
fn running_heads(blocks: &[Block], is_number: &[bool]) -> Vec<usize> {
    let forms: Vec<Option<String>> = blocks.iter().map(running_form).collect();
    let kept: Vec<usize> = (0..blocks.len()).filter(|index| !is_number[*index]).collect();
    let pages: Vec<&[usize]> =
        kept.chunk_by(|last, next| last + 1 == *next && !blocks[*next].starts_a_page).collect();
    let mut tallies: FxHashMap<&str, Tally> = FxHashMap::default();
    for page in &pages {
        for (at, index) in page.iter().enumerate() {
            let Some(form) = &forms[*index] else { continue };
            let tally = tallies.entry(form).or_default();
            tally.all += 1;
            tally.at_an_edge += usize::from(at < MARGIN || at + MARGIN >= page.len());
            tally.in_a_sentence += usize::from(interrupts(blocks, *index));
        }
    }
    let tally = |index: usize| tallies.get(forms[index].as_deref()?);
    let is_running = |index: &&usize| {
        tally(**index).is_some_and(|tally| {
            tally.at_an_edge >= (pages.len() / 3).max(3) && tally.at_an_edge * 3 >= tally.all * 2
        })
    };
    let mut found: Vec<usize> = Vec::new();
    for (number, page) in pages.iter().enumerate() {
        // The first page's head is the title, which later pages may repeat.
        found.extend(page.iter().take(if number == 0 { 0 } else { MARGIN }).take_while(is_running));
        found.extend(page.iter().rev().take(MARGIN).take_while(is_running));
    }
    let known = pattern!(
        r"^(?:(?:Back to |Return to )?(?:Table of )?Contents|(?:[A-Za-z'’]+ )?Initials?[ :_/]*)+$"
    );
    let is_adrift = |index: &usize| {
        tally(*index).is_some_and(|tally| {
            tally.all >= 3
                && (tally.in_a_sentence * 4 >= tally.all.max(5)
                    || known.is_match(&blocks[*index].text))
        })
    };
    found.extend((1..blocks.len()).filter(is_adrift));
    found
}

#[derive(Default)]
struct Tally {
    all: usize,
    at_an_edge: usize,
    in_a_sentence: usize,
}
