//! Tells a label that opens a clause from a reference or an inline item at the start of a line.

use super::{Indent, Joint, PLAY};
use crate::base::pattern;
use crate::document::heading;
use crate::document::label::{self, Label};
use crate::document::layout::line::Line;
use crate::document::layout::measure::{self, Gap};

/// How many lines are searched for the other items of a list.
const SEARCHED: usize = 25;

impl Joint<'_> {
    /// Whether a label at the start of the next line only happens to stand there.
    pub(super) fn is_inline(&self, label: &Label<'_>) -> bool {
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
}

/// Whether the line ends in a word that a clause's number follows.
pub(super) fn cites(line: &Line) -> bool {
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
