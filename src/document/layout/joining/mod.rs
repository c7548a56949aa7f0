//! Whether a line of running text goes on with the paragraph above it, or opens one.

mod labels;

use std::ops::Range;

use super::cells;
use super::line::Line;
use super::measure::{self, Gap, Seam};
use crate::document::heading;
use crate::document::label;

/// How many columns apart two lines can start and still be aligned.
const PLAY: f32 = 1.5;

/// The place between a paragraph so far and the next line.
pub(super) struct Joint<'a> {
    above: &'a [Line],
    below: &'a [Line],
    first: &'a Line,
    last: &'a Line,
    next: &'a Line,
    seam: Seam,

    /// The last line stops inside a sentence.
    is_open: bool,
}

/// Where the next line starts, against the later lines of the paragraph.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Indent {
    /// Where only a wrapped line would.
    Wrapped,
    /// Where a wrapped line and a first line both would.
    Either,
    Other,
}

impl<'a> Joint<'a> {
    pub fn new(lines: &'a [Line], paragraph: Range<usize>, mut seam: Seam) -> Self {
        let (first, last, next) =
            (&lines[paragraph.start], &lines[paragraph.end - 1], &lines[paragraph.end]);
        let (above, below) = (&lines[paragraph.clone()], &lines[paragraph.end + 1..]);
        // A quotation that is indented on both sides has a margin of its own.
        if let [.., before, _] = above {
            seam.is_full |= before.width() > 30.0
                && last.right() + next.first_word().len() as f32 + 1.0 > before.right() + 4.0;
        }
        let is_open =
            !heading::is_finished(&last.text) || last.text.ends_with('.') && labels::cites(last);
        Self { above, below, first, last, next, seam, is_open }
    }

    pub fn goes_on(&self) -> bool {
        let Self { next, last, seam, is_open, .. } = *self;
        if (next.size - last.size).abs() > 0.2 && !next.starts_small() {
            return false;
        }
        if heading::cuts_a_quotation(&last.text, &next.text) {
            return true;
        }
        if let Some(label) = label::read(&next.text) {
            return seam.gap != Gap::Wide && self.is_inline(&label);
        }
        if self.above.len() == 1 && is_stranded_label(&last.text) && next.left() >= last.right() {
            return seam.gap == Gap::Tight && next.left() < last.right() + 12.0;
        }
        if cells::starts_with_bullet(&next.text) {
            return next.text.starts_with(['-', '–'])
                && seam.gap == Gap::Tight
                && seam.is_full
                && is_open
                && !cells::starts_with_bullet(&self.first.text);
        }
        if next.starts_small() || next.text.starts_with([',', ';', ')']) {
            return self.goes_on_small();
        }
        if heading::annex(&next.text).is_some() {
            return seam.gap != Gap::Wide
                && is_open
                && seam.is_full
                && self.is_prose()
                && (seam.gap == Gap::Tight || measure::dangles(last));
        }
        let indent = self.indent();
        match seam.gap {
            Gap::Wide => seam.is_full && measure::dangles(last) && indent != Indent::Other,
            Gap::Tight if !seam.is_full => {
                measure::dangles(last) && indent != Indent::Other && last.width() > 30.0
            }
            Gap::Tight if self.is_heading() => self.heading_goes_on(),
            Gap::Tight if is_open => indent != Indent::Other || self.is_prose() || seam.is_spaced,
            Gap::Tight => match indent {
                Indent::Wrapped => true,
                Indent::Either => seam.is_spaced || !self.opens_a_definition(),
                Indent::Other => seam.is_spaced && self.above.len() == 1,
            },
            // A filing keeps the page ends of its first print, which may now fall in mid-line.
            Gap::Page if is_open => {
                self.is_prose()
                    && !self.opens_a_definition()
                    && (measure::dangles(last)
                        || indent != Indent::Other && !self.is_next_a_heading())
            }
            Gap::Page => {
                let is_likely =
                    indent == Indent::Wrapped || indent == Indent::Either && seam.is_flush;
                is_likely
                    && seam.is_full
                    && !self.is_heading()
                    && !self.opens_a_definition()
                    && !self.is_next_a_heading()
            }
        }
    }

    fn goes_on_small(&self) -> bool {
        let Self { last, seam, is_open, .. } = *self;
        match seam.gap {
            Gap::Tight => {
                seam.is_full
                    || is_open
                        && self.indent() != Indent::Other
                        && (last.width() > 30.0 || self.above.len() > 1)
            }
            Gap::Wide => {
                is_open
                    && seam.is_full
                    && (!seam.is_spaced
                        || !last.text.ends_with(',') && self.indent() != Indent::Other)
            }
            Gap::Page => {
                is_open && !self.is_heading()
                    || self.indent() == Indent::Wrapped
                    || seam.is_full && self.indent() == Indent::Either
            }
        }
    }

    fn indent(&self) -> Indent {
        let (first, next) = (self.first.left(), self.next.left());
        let play = PLAY * if self.seam.gap == Gap::Page { 2.0 } else { 1.0 };
        let is_at = |column: f32| (next - column).abs() <= play;
        match self.above {
            [_] if is_at(first) => Indent::Either,
            [_] if next < first && !self.is_next_indented() => Indent::Wrapped,
            [_] if self.hanging_indents().any(|column| (next - column).abs() <= play * 2.0) => {
                Indent::Wrapped
            }
            [_, .., last] if is_at(last.left()) && is_at(first) => Indent::Either,
            [_, .., last] if is_at(last.left()) => Indent::Wrapped,
            _ => Indent::Other,
        }
    }

    /// Whether the next line's own sentence goes on further left.
    fn is_next_indented(&self) -> bool {
        self.below.first().is_some_and(|after| {
            after.page == self.next.page
                && after.starts_small()
                && after.left() + 2.0 * PLAY < self.next.left()
        })
    }

    /// Where the words start behind each label of the first line.
    fn hanging_indents(&self) -> impl Iterator<Item = f32> {
        let text = self.first.text.as_str();
        let sign = text.split_once(' ').filter(|(word, _)| !word.ends_with(char::is_alphabetic));
        let behind = |text: &'a str| label::read(text).map(|label| label.rest);
        let rests =
            std::iter::successors(behind(text).or(sign.map(|(_, rest)| rest)), move |rest| {
                behind(rest)
            });
        rests.take(3).map(|rest| self.first.column_at(text.len() - rest.len()))
    }

    /// Whether the paragraph so far is a heading and nothing more.
    fn is_heading(&self) -> bool {
        let text =
            label::read(&self.first.text).map_or(self.first.text.as_str(), |label| label.rest);
        self.above.len() == 1
            && !text.contains(". ")
            && !measure::dangles(self.last)
            && heading::is_heading(text)
            && !(self.seam.is_full
                && text
                    .split(' ')
                    .filter(|word| word.len() > 3 && word.starts_with(char::is_lowercase))
                    .count()
                    > 2)
    }

    /// A heading that fills its line goes on in its own style, or it was the start of a sentence.
    fn heading_goes_on(&self) -> bool {
        let is_capitals = |line: &Line| !line.text.contains(char::is_lowercase);
        let changes_style = self.last.is_bold() && !self.next.pieces[0].1.is_bold
            || is_capitals(self.last) && self.next.first_word().contains(char::is_lowercase);
        let is_apart = changes_style && !self.last.text.ends_with('.');
        !is_apart
            && (self.indent() != Indent::Other || is_capitals(self.last) && is_capitals(self.next))
    }

    fn is_next_a_heading(&self) -> bool {
        let is_short = self.next.width() < self.first.width() * 0.7;
        let stands_out = self.next.is_bold()
            || !self.next.text.contains(char::is_lowercase)
                && self.last.text.contains(char::is_lowercase);
        is_short
            && (stands_out || !self.seam.is_full || !self.is_open)
            && !self.next.text.ends_with('.')
            && heading::is_heading(&self.next.text)
    }

    fn is_prose(&self) -> bool {
        let small = self.last.text.split(' ').filter(|word| word.starts_with(char::is_lowercase));
        self.above.len() > 1 || !self.is_heading() && (small.count() > 2 || self.seam.is_full)
    }

    fn opens_a_definition(&self) -> bool {
        self.next.text.starts_with(['“', '"', '„'])
            && self.first.text.starts_with(['“', '"', '„'])
            && !measure::dangles(self.last)
    }
}

fn is_stranded_label(text: &str) -> bool {
    label::read(text).is_some_and(|label| label.rest.is_empty() && label.word == label::Word::None)
}
