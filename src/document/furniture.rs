//! Finds the page marks, page numbers and running headers of a text file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::label;
use super::source::tidy;
use crate::base::pattern;

/// How many lines at each end of a page can be a running header or footer.
const MARGIN: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    Blank,
    /// Furniture where a page ends, so that a paragraph may go on behind it.
    PageEnd,
    /// A filing's tag, or the underlining of the line above.
    Mark,
}

pub(super) fn kinds(lines: &[&str]) -> Vec<Kind> {
    let mut kinds: Vec<Kind> = lines.iter().map(|line| by_itself(line)).collect();
    for index in page_numbers(lines, &kinds) {
        kinds[index] = Kind::PageEnd;
    }
    for index in running_headers(lines, &kinds) {
        kinds[index] = Kind::PageEnd;
    }
    kinds
}

fn by_itself(line: &str) -> Kind {
    let tags = pattern!(
        r"^(?:(?:</?(?:TABLE|CAPTION|S|C|FN|TEXT|DOCUMENT)>\s*)+|<(?:TYPE|SEQUENCE|FILENAME|DESCRIPTION)>.{0,100}|[-=][-= \t]{2,})$"
    );
    match line.trim() {
        _ if line == "\u{c}" => Kind::PageEnd,
        "" => Kind::Blank,
        text if pattern!(r"^(?i-u:</?page>)\s*[0-9]*$").is_match(text) => Kind::PageEnd,
        text if tags.is_match(text) => Kind::Mark,
        _ => Kind::Text,
    }
}

/// A bare number may be a table's cell, so it must stand beside a page mark or count up.
fn page_numbers(lines: &[&str], kinds: &[Kind]) -> Vec<usize> {
    let dressed = pattern!(
        r"^(?:[-–—] ?(?:[0-9]{1,3}|[ivx]{1,5}) ?[-–—]|(?i-u:page|seite) [0-9]{1,3}(?: ?(?:of|von|/) ?[0-9]{1,3})?)$"
    );
    let bare = pattern!(r"^(?:[0-9]{1,3}|[ivx]{1,5}|[A-Z]{1,3}-[0-9]{1,3})$");
    let is_apart = |index: usize| {
        [index.wrapping_sub(1), index + 1].iter().all(|next| kinds.get(*next) != Some(&Kind::Text))
    };
    let is_at_a_mark = |index: usize| {
        let after =
            kinds[index + 1..].iter().find(|kind| !matches!(kind, Kind::Blank | Kind::Mark));
        let before = kinds[..index].iter().rfind(|kind| **kind != Kind::Blank);
        after.is_none() || [before, after].contains(&Some(&Kind::PageEnd))
    };
    let texts = || (0..lines.len()).filter(|index| kinds[*index] == Kind::Text);
    let counted: Vec<(usize, u16)> = (texts().filter(|index| is_apart(*index)))
        .filter_map(|index| Some((index, lines[index].trim().parse().ok()?)))
        .collect();
    let counting: FxHashSet<usize> = (counted.windows(2))
        .filter(|pair| pair[0].1.checked_add(1) == Some(pair[1].1) && pair[1].0 - pair[0].0 > 8)
        .flat_map(|pair| [pair[0].0, pair[1].0])
        .collect();
    let is_it = |index: &usize| {
        let text = lines[*index].trim();
        dressed.is_match(text)
            || bare.is_match(text) && (counting.contains(index) || is_at_a_mark(*index))
    };
    texts().filter(is_it).collect()
}

/// Lines that stand at the edge of many pages, the same but for their figures.
fn running_headers(lines: &[&str], kinds: &[Kind]) -> Vec<usize> {
    let all: Vec<usize> = (0..lines.len()).collect();
    let pages: Vec<Vec<usize>> = (all.split(|index| kinds[*index] == Kind::PageEnd))
        .map(|page| page.iter().copied().filter(|index| kinds[*index] == Kind::Text).collect())
        .filter(|page: &Vec<usize>| !page.is_empty())
        .collect();
    let mut places: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for page in &pages {
        let is_edge = |(at, _): &(usize, &usize)| *at < MARGIN || at + MARGIN >= page.len();
        for (_, index) in page.iter().enumerate().filter(is_edge) {
            let text = tidy(lines[*index]);
            let opens_a_clause = label::read(&text).filter(label::Label::is_number).is_some()
                || label::read(&text).filter(|it| !it.is_number()).is_some()
                || crate::document::heading::annex(&text).is_some();
            let is_wording = text.starts_with(char::is_lowercase) || text.ends_with([';', ':']);
            if !opens_a_clause && !is_wording && text.len() <= 120 {
                places.entry(text.replace(char::is_numeric, "")).or_default().push(*index);
            }
        }
    }
    // The first page's line is the title, which later pages may repeat.
    let first_page_end = pages.first().and_then(|page| page.get(MARGIN)).copied().unwrap_or(0);
    let often = (pages.len() / 3).max(if pages.len() > 3 { 3 } else { 2 });
    let repeated = places.into_values().filter(|found| found.len() >= often);
    repeated.flatten().filter(|index| *index >= first_page_end).collect()
}
