//! Reads a text file, as lines that stand in columns of characters.

use super::content::{Content, Origin};
use super::layout::{self, Line, Medium, Piece};
use crate::base::{limits, pattern};

const TAB_STOP: u32 = 8;
/// A tab always makes a gap as wide as that between a table's cells.
const NARROWEST_TAB: u32 = 6;

/// The text has LF for each line end.
pub(super) fn read(text: &str) -> Result<Content, String> {
    let (mut content, mut lines) = (Content::default(), Vec::new());
    let (mut page, mut baseline, mut pieces) = (0, 0.0, 0);
    for (written, number) in text.split('\n').zip(1..) {
        let mut column = 1;
        for (index, written) in written.split('\u{c}').enumerate() {
            let shown = written.trim();
            if index > 0 || is_page_mark(shown) {
                (page, baseline) = (page + 1, 0.0);
            }
            if is_page_mark(shown) || is_markup(shown) {
                content.put_aside(if shown.contains(char::is_alphanumeric) { shown } else { "" });
            } else {
                baseline += 1.0;
                let line = line(written, page, baseline, (number, column));
                pieces += line.pieces.len();
                lines.extend(Some(line).filter(|line| !line.text.is_empty()));
            }
            if pieces > limits::LAID_OUT_WORDS || lines.len() > limits::LAID_OUT_LINES {
                return Err(layout::too_long());
            }
            column += written.chars().count() as u32 + 1;
        }
    }
    layout::read(lines, Medium::Text, &mut content);
    Ok(content)
}

fn is_page_mark(text: &str) -> bool {
    text.starts_with('<') && pattern!(r"^(?i-u:</?page>)\s*[0-9]*$").is_match(text)
}

/// A filing's tag, or the underlining of the line above.
fn is_markup(text: &str) -> bool {
    text.starts_with(['<', '-', '='])
        && pattern!(
            r"^(?:(?:</?(?:TABLE|CAPTION|S|C|FN|TEXT|DOCUMENT)>\s*)+|<(?:TYPE|SEQUENCE|FILENAME|DESCRIPTION)>.{0,100}|[-=][-= \t]{2,})$"
        )
        .is_match(text)
}

/// Cuts a line into pieces wherever more than one plain space stands.
fn line(written: &str, page: u32, baseline: f32, (number, first_column): (u32, u32)) -> Line {
    let mut line = Line::new(page, 1.0);
    let is_blank = |sign: char| {
        sign.is_whitespace() || sign.is_control() || matches!(sign, '\u{200b}' | '\u{feff}')
    };
    let (mut signs, mut place) = (written.char_indices().zip(first_column..).peekable(), 0);
    while let Some(((start, sign), column)) = signs.next() {
        if is_blank(sign) {
            place = if sign == '\t' {
                (place + NARROWEST_TAB).next_multiple_of(TAB_STOP)
            } else {
                place + 1
            };
            continue;
        }
        let is_inside = |((at, sign), _): &((usize, char), u32)| {
            !is_blank(*sign)
                || *sign == ' ' && written[at + 1..].starts_with(|next| !is_blank(next))
        };
        let ((last, sign), last_column) = std::iter::from_fn(|| signs.next_if(is_inside))
            .last()
            .unwrap_or(((start, sign), column));
        let (left, origin) = (place as f32, Origin::Line { line: number, column });
        place += last_column - column + 1;
        let piece = Piece { left, right: place as f32, baseline, origin, is_bold: false };
        line.push(&written[start..last + sign.len_utf8()], piece, false);
        if line.pieces.len() > limits::LAID_OUT_WORDS {
            break;
        }
    }
    line
}

#[cfg(test)]
mod tests;
