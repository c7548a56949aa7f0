//! Removes page numbers, and running heads and feet.
//!
//! A printed filing has two layers of them: the browser's, at the edges of the paper, and its own,
//! anywhere. So each page number ends a page, and the edges are peeled until nothing is left.

use rustc_hash::FxHashMap;

use super::line::Line;
use super::measure::{self, Medium};
use crate::base::pattern;
use crate::document::content::Content;
use crate::document::{heading, label};

const LAYERS: usize = 6;
/// A gap of this many lines sets a line apart.
const APART: f32 = 1.6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    Top,
    Bottom,
}

pub(super) fn remove(mut lines: Vec<Line>, medium: Medium, content: &mut Content) -> Vec<Line> {
    for _ in 0..LAYERS {
        let mut is_furniture = page_numbers(&lines);
        running_lines(&lines, medium).into_iter().for_each(|index| is_furniture[index] = true);
        if !is_furniture.contains(&true) {
            break;
        }
        let (mut page, mut last_page, mut flags) = (0, None, is_furniture.into_iter());
        lines.retain_mut(|line| {
            let is_furniture = flags.next() == Some(true);
            page += u32::from(last_page.replace(line.page) != Some(line.page) || is_furniture);
            line.page = page;
            if is_furniture {
                content.put_aside(&line.text);
            }
            !is_furniture
        });
    }
    lines
}

/// Whether the line before a position is on another page or well above.
fn has_gap_before(lines: &[Line], index: usize) -> bool {
    let pair = index.checked_sub(1).and_then(|before| lines.get(before..=index));
    pair.and_then(|pair| pair[0].drop_to(&pair[1])).is_none_or(|drop| drop > APART)
}

/// A bare number may be a table's cell, so it must stand at a page's edge or count up.
fn page_numbers(lines: &[Line]) -> Vec<bool> {
    let dressed = pattern!(
        r"^(?:[-–—] ?(?:(?:[A-Z]{1,3}-)?[0-9]{1,3}|[ivx]{1,5}) ?[-–—]|(?i-u:page|seite) (?:[0-9]{1,3}|[ivx]{1,5})(?: ?(?:of|von|/) ?[0-9]{1,3})?)$"
    );
    let bare = pattern!(
        r"^(?:[0-9]{1,3}(?: ?(?:of|von|/) ?[0-9]{1,3})?|[ivx]{1,5}|(?:[A-Z]{1,3}|[0-9]{1,2})(?: ?[-–] ?[0-9]{1,3}){1,2}|\[[0-9]{1,3}\])$"
    );
    let mut is_number = vec![false; lines.len()];
    let mut last_lone: Option<(usize, u16)> = None;
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.text.len() < 20) {
        is_number[index] = dressed.is_match(&line.text);
        if line.width() > 14.0 || !bare.is_match(&line.text) {
            continue;
        }
        let ends_page = |other: usize| lines.get(other).is_none_or(|other| other.page != line.page);
        let (above, below) = (has_gap_before(lines, index), has_gap_before(lines, index + 1));
        let is_indented = lines[index.saturating_sub(1)].left() + 10.0 < line.left();
        is_number[index] = ends_page(index + 1)
            && (above
                || is_indented
                || line.left() > 25.0 && lines[index.saturating_sub(1)].text.len() > 12)
            || ends_page(index.wrapping_sub(1)) && (below || line.left() > 20.0)
            || above && below && line.left() > 25.0 && line.text.starts_with(char::is_alphabetic);
        if let Some(value) = line.text.parse::<u16>().ok().filter(|_| above && below) {
            match last_lone.replace((index, value)) {
                Some((before, less)) if less + 1 == value && index - before > 4 => {
                    (is_number[before], is_number[index]) = (true, true);
                }
                _ => {}
            }
        }
    }
    is_number
}

/// The outermost lines that many pages have, or several in a row, the same but for their counters.
fn running_lines(lines: &[Line], medium: Medium) -> Vec<usize> {
    let mut places: FxHashMap<(Edge, String), Vec<(usize, usize)>> = FxHashMap::default();
    let (mut start, mut pages) = (0, 0);
    for page in lines.chunk_by(|line, next| line.page == next.page) {
        for (edge, index) in [(Edge::Top, start), (Edge::Bottom, start + page.len() - 1)] {
            if let Some(key) = key(&lines[index], edge) {
                places.entry((edge, key)).or_default().push((pages, index));
            }
        }
        (start, pages) = (start + page.len(), pages + 1);
    }
    let mut found = Vec::new();
    for ((edge, _), places) in places {
        let is_apart = |index: usize| has_gap_before(lines, index + usize::from(edge == Edge::Top));
        let is_frequent = places.len() >= (pages / 4).max(if pages > 3 { 3 } else { 2 });
        for run in places.chunk_by(|place, next| is_frequent || next.0 - place.0 <= 2) {
            let first = &lines[run[0].1];
            let is_set_off = run.iter().filter(|place| is_apart(place.1)).count() * 2 > run.len();
            let is_running = match is_frequent && run.len() > 4 {
                true => is_set_off || !is_wording(first),
                false => (is_frequent || run.len() > 2) && is_set_off && !is_wording(first),
            };
            if is_running {
                let keeps_first = edge == Edge::Top && is_title(first, &lines[run[1].1], medium);
                found.extend(run[usize::from(keeps_first)..].iter().map(|place| place.1));
            }
        }
    }
    found
}

/// Whether it reads like a part of a sentence or of a form, which pages can share by chance.
fn is_wording(line: &Line) -> bool {
    let is_prose =
        line.text.split(' ').filter(|word| word.starts_with(char::is_lowercase)).count() > 5;
    line.text.ends_with([',', ';', ':'])
        || line.text.ends_with('.') && !heading::is_heading(&line.text)
        || line.starts_small() && !line.first_word().contains(['/', '.', '\\', '-', '_'])
        || is_prose && !line.text.starts_with(['[', '(', '*'])
        || measure::dangles(line)
        || pattern!(r"^(?:(?:By|Name|Title|Its|Date|Address):|None\.?$)").is_match(&line.text)
}

/// Whether the first of the running heads is the heading that the later ones repeat.
fn is_title(first: &Line, second: &Line, medium: Medium) -> bool {
    let is_like_the_rest = medium == Medium::Print && (first.size - second.size).abs() < 0.05;
    heading::annex(&first.text).is_some()
        || !is_like_the_rest
            && !first.text.contains(char::is_numeric)
            && heading::is_heading(&first.text)
            && first.width() < first.text.len() as f32 * 1.6 * first.size
            && (first.left() > 10.0 || !first.text.contains(char::is_lowercase))
}

/// What stays the same from page to page. A clause's first line has none.
fn key(line: &Line, edge: Edge) -> Option<String> {
    let text = &line.text;
    let is_labelled = label::read(text).is_some_and(|label| {
        let is_counter = label.written == label.item && !label.item.contains('.');
        !(is_counter && (edge == Edge::Bottom || line.width() > text.len() as f32 + 15.0))
    });
    if is_labelled || text.len() > 250 {
        return None;
    }
    if edge == Edge::Top && heading::annex(text).is_some() {
        return Some(text.clone());
    }
    let is_amount = |word: &str| word.contains(['$', '€', '£', '%']) || word.contains(",0");
    let mut key = String::new();
    for word in text.split(' ') {
        for run in word.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            let is_figure = run[0].is_ascii_digit() && (run.len() <= 3 || run[0] == b'0');
            if is_figure && !is_amount(word) || run.iter().all(|sign| b"ivx".contains(sign)) {
                key.push('#');
            } else {
                key.extend(run.iter().copied().filter(u8::is_ascii_alphanumeric).map(char::from));
            }
        }
    }
    Some(key).filter(|key| key.contains(char::is_alphanumeric))
}
