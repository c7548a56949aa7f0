//! What the words around a number say about it.

use super::cursor::{Cursor, HYPHENS, is_among, paragraph_after, paragraph_before};
use super::measure::{Measure, Unit};
use super::notation::Notation;
use super::{english, measure, quantity};
use crate::values::number::Number;

/// Words that make a name of the number behind them.
const LABELS: &str = "section sections clause clauses article articles paragraph paragraphs \
    subsection schedule exhibit annex appendix chapter part item rule form regulation no phase \
    tranche tier level class series step stage page suite box ziffer ziff abs absatz satz nr art \
    artikel anlage abschnitt";
const FUNCTION_WORDS: &str = "the a an any all each such of and or to in on for with by if as is \
    has was its this does unless der die das den dem des ein eine und oder von wenn";

/// The word that a text ends with, in lower case, and what stands before it.
fn last_word(text: &str) -> (&str, String) {
    let before = text.trim_end_matches(char::is_alphabetic);
    (before, text[before.len()..].to_lowercase())
}

/// `Section 5`, `§ 5`, `phase two`.
pub(super) fn follows_a_label(start: Cursor<'_>) -> bool {
    let before = paragraph_before(start.before(), 24).trim_end_matches([' ', '\u{a0}']);
    let (_, word) = last_word(before.strip_suffix('.').unwrap_or(before));
    let is_whole =
        !before.ends_with('.') || word.len() <= 4 && !is_among(&word, "part item rule form");
    before.ends_with(['§', '#'])
        || is_whole && is_among(&word, LABELS) && (word != "no" || !before.ends_with("no"))
}

fn word_before_and(start: Cursor<'_>) -> (usize, String) {
    let is_a_gap = |last: char| last.is_whitespace() || last == '-';
    let before = start.before().trim_end_matches(is_a_gap);
    let before = before.strip_suffix(" and").unwrap_or(before).trim_end_matches(is_a_gap);
    (
        before.len(),
        last_word(before.strip_suffix("Mio.").map_or(before, |_| &before[..before.len() - 1])).1,
    )
}

pub(super) fn follows_a_number_word(start: Cursor<'_>) -> bool {
    let (_, word) = word_before_and(start);
    word.len() < 12 && english::resembles_a_number(&word)
}

/// Whether the number has a start that was not read: `several hundred and fifty`, `Mio. EUR 5`.
pub(super) fn starts_earlier(start: Cursor<'_>, read_until: usize) -> bool {
    let (end, word) = word_before_and(start);
    let is_a_scale =
        quantity::scale_of(&word).is_some() || is_among(&word, "hundred hundert komma");
    is_a_scale && end > read_until && !start.before()[end..].contains(['\n', '\t'])
}

/// Whether a figure starts inside a larger token: the `10` of `4.10`, `S-10` or `5:10`.
pub(super) fn is_inside_a_token(start: Cursor<'_>) -> bool {
    let mut before = start.before().chars().rev();
    match before.next() {
        Some('-' | '‑' | '/' | '.' | ',' | ':' | '\'' | '’') => {
            before.next().is_some_and(char::is_alphanumeric)
        }
        last => last.is_some_and(|last| last.is_alphanumeric() || last == '$'),
    }
}

/// Whether what was read is only the start of a value or a token. No value is better than a part.
pub(super) fn goes_on(measure: &Measure, end: Cursor<'_>, notation: Notation) -> bool {
    let touches = |signs: &[&str], next: fn(char) -> bool| {
        end.sees(|it| it.sign(signs).filter(|()| it.touches(next)))
    };
    let is_digit = |next: char| next.is_ascii_digit();
    let ends_in_digit = end.before().ends_with(is_digit);
    let has_more_words = end.sees(quantity::scale)
        || end.sees(|it| it.link().word_in("hundred"))
        || end.sees(|it| {
            it.word_in("and").and(it.word_in("a one")).and(it.link().word_in("half quarter"))
        });
    if has_more_words
        || ends_in_digit
            && (end.touches(char::is_alphanumeric) || touches(&["'", "’", ":"], is_digit))
    {
        return true;
    }
    match measure.unit {
        None => {
            let is_a_marker = end.moved_to(measure.span.start).before().ends_with('(')
                && end.touches(|next| next == ')')
                && measure.span.len() <= 2;
            is_a_marker
                || end.touches(|next| next == '(')
                || touches(&HYPHENS, char::is_alphanumeric)
                || touches(&["/", "."], char::is_alphanumeric)
        }
        Some(Unit::Money(_)) if ends_in_digit => {
            let is_short = (Number::ONE..1_000.into()).contains(&measure.quantity.number);
            end.sees(|it| {
                it.sign(&[", ", ". "])
                    .and(it.digits(3..=3))
                    .filter(|group| group.starts_with('0') || it.rest().starts_with(",0"))
            }) || is_short && measure.quantity.precision == Number::ONE && touches(&[" "], is_digit)
                || is_short && end.sees(|it| scaled_end_of_range(it, notation))
        }
        _ => false,
    }
}

/// The rest of `EUR 1 to 2 million`.
fn scaled_end_of_range(cursor: &mut Cursor<'_>, notation: Notation) -> Option<()> {
    cursor.spaces().sign(&HYPHENS).or_else(|| cursor.word_in("to bis and und or"))?;
    let mut bare = *cursor;
    let is_short_scaled = bare.spaces().digits(1..=3).is_some() && bare.sees(quantity::short_scale);
    let is_scaled = measure::read(cursor, notation)?.quantity.precision > Number::ONE;
    (is_scaled || is_short_scaled).then_some(())
}

pub(super) fn is_year(measure: &Measure) -> bool {
    measure.span.len() == 4 && (1900.into()..2200.into()).contains(&measure.quantity.number)
}

/// `arbitrators`, `independent directors`.
pub(super) fn precedes_a_plural(mut end: Cursor<'_>) -> bool {
    let words = std::iter::repeat_with(|| end.word()).take(3);
    let mut phrase = words.take_while(|word| !word.is_empty() && !is_among(word, FUNCTION_WORDS));
    phrase.any(|word| word.ends_with('s') && !word.ends_with("ss") || word.ends_with("ern"))
}

/// Whether the paragraph has the marker before or after that of this item.
pub(super) fn is_in_a_list(start: Cursor<'_>, end: Cursor<'_>, item: i64) -> bool {
    const REACH: usize = 800;
    paragraph_before(start.before(), REACH).contains(&format!("({})", item - 1))
        || paragraph_after(end.rest(), REACH).contains(&format!("({})", item + 1))
}
