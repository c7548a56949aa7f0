//! Whether a line of running text goes on with the paragraph above it, or opens one.

use std::ops::Range;

use super::cells;
use super::line::Line;
use super::measure::{self, Gap, Seam};
use crate::base::pattern;
use crate::document::heading;
use crate::document::label::{self, Label};

/// How many lines are searched for the other items of a list.
const SEARCHED: usize = 25;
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
        let is_open = !heading::is_finished(&last.text) || last.text.ends_with('.') && cites(last);
        Self { above, below, first, last, next, seam, is_open }
    }

    pub fn goes_on(&self) -> bool {
        let Self { next, last, seam, is_open, .. } = *self;
        if (next.size - last.size).abs() > 0.2 && !next.starts_small() {
            return false;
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

    /// Whether a label at the start of the next line only happens to stand there.
    fn is_inline(&self, label: &Label<'_>) -> bool {
        let Self { last, seam, is_open, .. } = *self;
        let is_cited = is_open && cites(last);
        let is_cut = seam.is_full || seam.gap == Gap::Page;
        if !is_cut || self.is_heading() && !is_cited {
            return is_cited && label.rest.starts_with(char::is_lowercase) && last.width() > 30.0;
        }
        let indent = self.indent();
        let is_set_off = self.is_set_off(label);
        if label.is_number() {
            let is_titled = heading::run_in(label.rest).is_some();
            let reads_on = label.rest.is_empty() && label.written.ends_with('.')
                || label
                    .rest
                    .starts_with(|first: char| first.is_lowercase() || "(,;)".contains(first));
            return match indent {
                _ if is_set_off => is_cited && reads_on,
                _ if is_cited || is_open && measure::dangles(last) => true,
                Indent::Other => is_open && reads_on && !label.rest.starts_with('('),
                _ if reads_on && !label.rest.starts_with('(') => {
                    is_open
                        || seam.gap == Gap::Tight && seam.is_spaced
                        || label.written.len() > label.item.len() + 1
                }
                _ if seam.gap == Gap::Tight && seam.is_spaced => {
                    is_open && (self.is_prose() || !is_titled)
                        || indent == Indent::Wrapped && !is_titled
                }
                _ => is_open && self.is_prose() && !is_titled && !label.rest.is_empty(),
            };
        }
        if is_cited || is_open && repeats_a_number(last, label) {
            return !is_set_off;
        }
        if is_set_off || indent == Indent::Other || self.is_next_sibling(label) && !is_open {
            return false;
        }
        let is_titled =
            || heading::run_in(label.rest).is_some_and(|(title, _)| title.ends_with('.'));
        if self.has_inline_neighbour(label) {
            return is_open || !is_titled();
        }
        let is_hanging = self.next.left() > self.first.left() + PLAY;
        let is_outdented = self.above.len() == 1 && label::read(&self.first.text).is_some();
        match seam.gap {
            Gap::Tight if is_open => !self.is_next_sibling(label),
            Gap::Tight => {
                indent == Indent::Wrapped
                    && !is_titled()
                    && (seam.is_spaced || !is_hanging && !is_outdented)
            }
            _ => is_open && self.is_prose() && !self.is_next_sibling(label),
        }
    }

    /// Whether a tab stands behind the label, which none does inside a sentence.
    fn is_set_off(&self, label: &Label<'_>) -> bool {
        let mut gaps =
            self.next.pieces.windows(2).map(|two| (two[0].0.end, two[1].1.left - two[0].1.right));
        let Some((_, own)) = gaps.find(|(end, _)| *end == label.written.len()) else {
            return false;
        };
        let usual = gaps.map(|(_, width)| width).find(|width| *width > 0.2).unwrap_or(1.0);
        own > 2.2 && own > usual.min(3.0) * 1.8
    }

    /// Whether it is the next in the list that this paragraph is an item of.
    fn is_next_sibling(&self, label: &Label<'_>) -> bool {
        label::read(&self.first.text).is_some_and(|own| {
            let is_before = |(counter, value)| {
                label::counts(label.item).any(|next| next == (counter, value + 1))
            };
            own.closing == label.closing && label::counts(own.item).any(is_before)
        })
    }

    /// Whether the item before or after it in its list stands inside a line.
    fn has_inline_neighbour(&self, label: &Label<'_>) -> bool {
        let written = |item: String| label.written.replacen(label.item, &item, 1);
        let is_inside = |line: &Line, item: &str| {
            line.text.match_indices(item).any(|(at, _)| {
                let before = line.text[..at].strip_suffix(' ');
                before.is_some_and(|before| {
                    before.len() > 12
                        && !is_citing_word(before.rsplit(' ').next().unwrap_or(before))
                })
            })
        };
        label::counts(label.item).any(|(counter, value)| match value {
            0 | 1 => {
                let second = written(counter.item(value + 1));
                let lines = std::iter::once(self.next).chain(self.below).take(SEARCHED);
                let mut lines = lines.scan(false, |is_over, line| {
                    (!std::mem::replace(is_over, line.text.ends_with('.'))).then_some(line)
                });
                lines
                    .find(|line| line.text.contains(&second))
                    .is_some_and(|line| is_inside(line, &second))
            }
            _ => {
                let before = written(counter.item(value - 1));
                let mut lines = self.above.iter().enumerate().rev().take(SEARCHED);
                lines.any(|(index, line)| {
                    is_inside(line, &before) || index > 0 && line.text.starts_with(&before)
                })
            }
        })
    }

    /// Whether the paragraph so far is a heading and nothing more.
    fn is_heading(&self) -> bool {
        let text =
            label::read(&self.first.text).map_or(self.first.text.as_str(), |label| label.rest);
        self.above.len() == 1
            && !text.contains(". ")
            && !measure::dangles(self.last)
            && heading::is_heading(text)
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

/// Whether the line ends in a word that a clause's number follows.
fn cites(line: &Line) -> bool {
    is_citing_word(line.last_word())
}

fn is_citing_word(word: &str) -> bool {
    pattern!(
        r"^\(?(?:(?i-u:(?:sub-?)?(?:sections?|clauses?|paragraphs?)|articles?|schedules?|exhibits?|items?|rules?|ziffern?|absatz|anlage|through)|§§?|Abs\.|Nr\.|No\.|Art\.|Satz|lit\.)$"
    )
    .is_match(word)
}

/// `thirty` and then `(30) days`.
fn repeats_a_number(line: &Line, label: &Label<'_>) -> bool {
    label.item.starts_with(|first: char| first.is_ascii_digit())
        && pattern!(r"(?i-u:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|teen|ty|hundred)$").is_match(line.last_word())
        && !label.rest.is_empty()
}
