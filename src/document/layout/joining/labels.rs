//! Tells a label that opens a clause from a reference or an inline item at the start of a line.

use super::{Indent, Joint, PLAY};
use crate::base::pattern;
use crate::document::heading;
use crate::document::label::{self, Label, Word};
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
        match label.is_number() {
            true => self.is_reference(label, is_cited),
            false
                if is_cited
                    || is_open && label.repeats(last.last_word()) && !label.rest.is_empty() =>
            {
                !self.is_set_off(label)
            }
            false => self.is_inline_item(label),
        }
    }

    /// For `Section 2.1` or `30`, behind a line that the margin or the page cut.
    fn is_reference(&self, label: &Label<'_>, is_cited: bool) -> bool {
        let Self { last, seam, is_open, .. } = *self;
        let is_titled = heading::run_in(label.rest).is_some();
        let reads_on = label.rest.is_empty() && label.written.ends_with('.')
            || label.rest.starts_with(|first: char| first.is_lowercase() || ",;)".contains(first));
        // Here a new clause would have space above it.
        let lacks_space = seam.gap == Gap::Tight && seam.is_spaced;
        match self.indent() {
            _ if self.is_set_off(label) => is_cited && reads_on,
            _ if is_cited || is_open && measure::dangles(last) => true,
            Indent::Other => is_open && reads_on,
            _ if reads_on => is_open || lacks_space || label.word != Word::None,
            Indent::Wrapped if lacks_space && !is_titled => true,
            _ if lacks_space => is_open && (self.is_prose() || !is_titled),
            _ => is_open && self.is_prose() && !is_titled && !label.rest.is_empty(),
        }
    }

    /// For `(ii)`, behind a line that the margin or the page cut.
    fn is_inline_item(&self, label: &Label<'_>) -> bool {
        let (seam, is_open, indent) = (self.seam, self.is_open, self.indent());
        let is_sibling = self.is_next_sibling(label);
        if self.is_set_off(label) || indent == Indent::Other || is_sibling && !is_open {
            return false;
        }
        let is_titled = heading::run_in(label.rest).is_some_and(|(title, _)| title.ends_with('.'));
        if self.has_inline_neighbour(label) {
            return is_open || !is_titled;
        }
        // Limbs often start where the wrapped lines of their clause do.
        let may_be_limb = self.next.left() > self.first.left() + PLAY
            || self.above.len() == 1 && label::read(&self.first.text).is_some();
        match seam.gap {
            _ if is_sibling || self.has_a_limb_below(label) => false,
            Gap::Tight if is_open => true,
            Gap::Tight => {
                indent == Indent::Wrapped && !is_titled && (seam.is_spaced || !may_be_limb)
            }
            _ => is_open && self.is_prose(),
        }
    }

    /// Whether a tab stands behind the label, which none does inside a sentence.
    fn is_set_off(&self, label: &Label<'_>) -> bool {
        let Line { pieces, text, .. } = self.next;
        let gap_behind = |index: usize| Some(pieces.get(index + 1)?.1.left - pieces[index].1.right);
        let own = pieces.iter().position(|(part, _)| part.end == label.written.len());
        own.and_then(|own| Some((own + 1, gap_behind(own)?))).is_some_and(|(next, width)| {
            // A justified line is wide between all of its words.
            let has_spaces = text[pieces[next].0.clone()].contains(' ');
            let usual = gap_behind(next).filter(|usual| *usual > 0.2 && !has_spaces).unwrap_or(1.0);
            width > 2.2 && width > usual.min(3.0) * 1.8
        })
    }

    /// Whether the next item of its list starts a line right below it, behind a short line.
    fn has_a_limb_below(&self, label: &Label<'_>) -> bool {
        let above = std::iter::once(self.next).chain(self.below);
        let mut pairs = above.zip(self.below).take(SEARCHED);
        let found = pairs.find(|(_, line)| {
            line.left() < self.next.left() + PLAY && label::read(&line.text).is_some()
        });
        found.is_some_and(|(before, line)| {
            before.right() < self.last.right() * 0.8
                && line.left() > self.next.left() - PLAY
                && label::read(&line.text).is_some_and(|later| is_successor(label, &later))
        })
    }

    /// Whether it is the next in the list that this paragraph is an item of.
    fn is_next_sibling(&self, label: &Label<'_>) -> bool {
        label::read(&self.first.text).is_some_and(|own| is_successor(&own, label))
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

fn is_successor(label: &Label<'_>, later: &Label<'_>) -> bool {
    let is_before =
        |(counter, value)| label::counts(later.item).any(|next| next == (counter, value + 1));
    label.closing == later.closing && label::counts(label.item).any(is_before)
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
