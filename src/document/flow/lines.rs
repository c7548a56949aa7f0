//! Which line breaks end a paragraph, and which tabs part columns.

use super::block::{Piece, text_of};
use super::joins::dangles;
use crate::document::content::Role;
use crate::document::{heading, label};

/// A line of an address or a signature is no longer.
const SHORT_LINE: usize = 60;
const LINE_OF_COLUMNS: usize = 200;

pub(super) fn paragraphs(pieces: Vec<Piece>, role: Role) -> Vec<Vec<Piece>> {
    let is_an_end = |piece: &Piece| matches!(piece, Piece::Break | Piece::Wrap);
    if !pieces.iter().any(is_an_end) {
        return vec![with_columns(pieces, role)];
    }
    let lines: Vec<String> = pieces.split(is_an_end).map(text_of).collect();
    let (mut pairs, mut has_words) = (lines.windows(2), false);
    let (mut paragraphs, mut open) = (Vec::new(), Vec::new());
    for piece in pieces {
        let Some([line, next]) = is_an_end(&piece).then(|| pairs.next()).flatten() else {
            open.push(piece);
            continue;
        };
        has_words |= !line.is_empty();
        let ends = match (&piece, role) {
            (_, Role::Title | Role::Heading) => false,
            _ if next.is_empty() => false,
            _ if line.is_empty() => has_words,
            (Piece::Wrap, _) => heading::is_finished(line) && opens_a_clause(next),
            _ => is_whole(line, next),
        };
        match ends {
            true => paragraphs.push(with_columns(std::mem::take(&mut open), role)),
            false => open.push(Piece::Space),
        }
    }
    paragraphs.push(with_columns(open, role));
    paragraphs
}

/// A number, a letter or a bullet, and nothing else.
pub(super) fn is_a_label(text: &str) -> bool {
    let is_bullet = text.len() <= 4
        && text.chars().count() == 1
        && !text.contains(|sign: char| sign.is_alphanumeric() || "$€£%".contains(sign));
    is_bullet || label::read(text).is_some_and(|label| label.rest.is_empty())
}

fn opens_a_clause(line: &str) -> bool {
    label::read(line)
        .is_some_and(|label| !label.is_number() || !label.rest.starts_with(char::is_lowercase))
}

fn is_whole(line: &str, next: &str) -> bool {
    let goes_on = next.starts_with(char::is_lowercase) && !opens_a_clause(next);
    if heading::is_finished(line) {
        return !(goes_on && line.ends_with('.'));
    }
    let words = label::read(line).map_or(line, |label| label.rest);
    let is_plain = |word: &&str| word.chars().all(char::is_lowercase);
    let is_short = line.len() <= SHORT_LINE && words.split(' ').filter(is_plain).count() <= 2;
    !goes_on && !dangles(line) && (is_short || heading::is_heading(words))
}

/// A tab behind a label or inside a sentence is only a space.
fn with_columns(mut pieces: Vec<Piece>, role: Role) -> Vec<Piece> {
    let is_a_tab = |piece: &Piece| matches!(piece, Piece::Tab);
    if !pieces.iter().any(is_a_tab) {
        return pieces;
    }
    let mut columns: Vec<String> = pieces.split(is_a_tab).map(text_of).collect();
    columns.retain(|column| !column.is_empty());
    let is_wording = |last: &String| {
        last.starts_with(char::is_lowercase) && label::path(last).is_empty()
            || heading::is_finished(last) && last.contains(' ')
    };
    let has_columns = role == Role::Entry
        || columns.iter().skip_while(|column| is_a_label(column)).count() > 1
            && columns.iter().map(String::len).sum::<usize>() <= LINE_OF_COLUMNS
            && !columns.last().is_some_and(is_wording);
    let mut is_behind_words = false;
    for piece in &mut pieces {
        is_behind_words |= piece.shows();
        if is_a_tab(piece) && !(std::mem::take(&mut is_behind_words) && has_columns) {
            *piece = Piece::Space;
        }
    }
    pieces
}
