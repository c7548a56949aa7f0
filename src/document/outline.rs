//! Groups paragraphs into clauses, by their numbers and headings.

use super::contents;
use super::label::{self, Number};
use super::source::{Paragraph, Role};
use crate::base::pattern;

/// So many numbers may be left out between two clauses.
const SKIP: u32 = 3;

/// What becomes one block.
pub(crate) struct Section {
    pub kind: Kind,
    /// The number as written: `Section 2.1`.
    pub label: String,
    /// The number or letter alone: `2.1`, `a`.
    pub item: String,
    pub heading: Option<String>,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The title of the agreement or of an annex.
    Title,
    Heading,
    /// With its depth, from 1.
    Clause(usize),
    /// A clause's `(a)`, with the items below it.
    Item,
    Definition,
    Text,
    Contents,
    Signatures,
}

#[derive(Default)]
struct Outliner {
    sections: Vec<Section>,
    /// The number of the last clause.
    last: Vec<u32>,
    /// How the outermost clauses are numbered: `article`, `§`, `roman` or nothing.
    top_style: Option<String>,
    /// The letters of the open clause's last item.
    last_item: Option<String>,
    /// The letters of the last item below that.
    last_inner: Option<String>,
}

pub(crate) fn sections(paragraphs: &[Paragraph]) -> Vec<Section> {
    let mut outliner = Outliner::default();
    for (index, is_entry) in contents::find(paragraphs).into_iter().enumerate() {
        let paragraph = &paragraphs[index];
        if is_entry {
            outliner.continue_or_open(Kind::Contents, &paragraph.text);
        } else {
            outliner.take(paragraph, &paragraphs[index + 1..]);
        }
    }
    outliner.sections
}

impl Outliner {
    fn take(&mut self, paragraph: &Paragraph, later: &[Paragraph]) {
        let (text, role) = (paragraph.text.as_str(), paragraph.role);
        let signatures = pattern!(r"^(?i-u:in witness where?of|as witness|executed as a deed)");
        let definition = pattern!(
            r#"^["“„][^"”“]{1,80}["”“],? .{0,60}(?:means?|meanings?|bedeutet|bezeichnet)(?: |:|,)"#
        );
        if role == Role::Attached {
            return self.append(text);
        }
        if label::number(text).is_some_and(|number| self.take_number(&number, paragraph, later)) {
            return;
        }
        if let Some((letters, _)) = label::marker(text).filter(|_| !self.is_in(Kind::Signatures)) {
            return self.take_item(letters, text, later);
        }
        if label::is_annex(text) && !self.sections.is_empty() || role == Role::Title {
            (self.last, self.top_style) = (Vec::new(), None);
            self.open_heading(Kind::Title, text);
        } else if self.lacks_its_heading() && (role == Role::Heading || label::is_heading(text)) {
            self.current().heading = Some(text.to_owned());
        } else if signatures.is_match(text) {
            self.open(Kind::Signatures).lines.push(text.to_owned());
        } else if self.is_title(text) {
            self.open_heading(Kind::Title, text);
        } else if role == Role::Heading || self.is_bare_heading(text, later) {
            self.open_heading(Kind::Heading, text);
        } else if definition.is_match(text) {
            self.open(Kind::Definition).lines.push(text.to_owned());
        } else if self.stands_alone(text) {
            self.open(Kind::Text).lines.push(text.to_owned());
        } else {
            self.append(text);
        }
    }

    /// Whether the number opens a clause or an item, and is no figure or cross-reference.
    fn take_number(&mut self, number: &Number, paragraph: &Paragraph, later: &[Paragraph]) -> bool {
        let is_marked = paragraph.list_level.is_some() || paragraph.role != Role::Body;
        let heading = match paragraph.role {
            Role::Body => label::run_in_heading(number.rest),
            _ if number.rest.split(' ').count() > 14 => label::run_in_heading(number.rest),
            _ => Some((number.rest, "")).filter(|_| !number.rest.is_empty()),
        };
        let is_titled = heading.is_some() || number.rest.is_empty();
        let is_single = number.parts.len() == 1;
        let is_bare = number.word.is_empty();
        let is_figure = is_bare && is_single && !number.written.ends_with('.');
        let is_in_order = follows(&self.last, &number.parts);
        let is_sentence = number.rest.starts_with(char::is_lowercase)
            && !(is_bare && is_in_order && number.parts.len() > 2)
            && !(is_bare && is_single && !is_figure);
        if !is_marked && (is_sentence || is_figure && !(heading.is_some() && is_in_order)) {
            return false;
        }
        let is_roman = is_bare && number.item.starts_with(char::is_alphabetic);
        if is_roman && self.last_item.as_deref().is_some_and(|last| is_next(last, number.item)) {
            return false;
        }
        let style = if is_roman { "roman" } else { &number.word };
        let depth = match is_single {
            true => self.depth_of_single(number, style, paragraph.list_level, is_titled),
            false if is_marked || is_in_order || is_titled => Some(number.parts.len()),
            false => return false,
        };
        let Some(depth) = depth else {
            if is_bare {
                self.take_item(number.item, &paragraph.text, later);
            }
            return is_bare;
        };
        if depth == 1 {
            self.top_style = Some(style.to_owned());
        }
        if depth == number.parts.len() {
            self.last.clone_from(&number.parts);
        }
        let section = self.open(Kind::Clause(depth));
        (section.label, section.item) = (number.written.to_owned(), number.item.to_owned());
        section.heading = heading.map(|(heading, _)| heading.to_owned());
        let rest = heading.map_or(number.rest, |(_, rest)| rest);
        section.lines.extend((!rest.is_empty()).then(|| rest.to_owned()));
        true
    }

    /// The depth of a clause with a number of one part. Nothing, if that only counts a list.
    fn depth_of_single(
        &self,
        number: &Number,
        style: &str,
        list_level: Option<usize>,
        is_titled: bool,
    ) -> Option<usize> {
        let Some(top) = self.top_style.as_deref() else {
            let is_first = self.last.is_empty() || follows(&self.last, &number.parts);
            return (is_first || is_titled && !style.is_empty()).then_some(1);
        };
        if list_level.is_some_and(|level| level > 0) && style.is_empty() {
            return None;
        }
        if style != top {
            return match (top, style) {
                ("", _) | (_, "article" | "artikel") => is_titled.then_some(1),
                ("roman", "") => is_titled.then_some(2),
                (_, "" | "roman") => None,
                _ => Some(2),
            };
        }
        let counts_a_list =
            self.last_item.as_deref().is_some_and(|last| is_next(last, number.item));
        let before = self.sections.last().and_then(|section| section.lines.last());
        let ends_the_recitals = before.is_some_and(|line| {
            pattern!("(?i-u:now,? therefore|agreed?(?: as follows)?:$)").is_match(line)
        });
        let is_clause = match follows(&self.last, &number.parts) {
            true => is_titled || !counts_a_list || !style.is_empty(),
            false if style.is_empty() && counts_a_list => false,
            false if style.is_empty() && self.last.len() > 1 => number.parts > self.last,
            false => is_titled || number.parts == [1] && ends_the_recitals,
        };
        is_clause.then_some(1)
    }

    /// An item of the clause's outermost list gets a block, and those below it stay in that block.
    fn take_item(&mut self, letters: &str, text: &str, later: &[Paragraph]) {
        let next = later.iter().take(12).find_map(|one| label::marker(&one.text));
        let goes_on_inside = self.last_inner.as_deref().is_some_and(|last| {
            label::roman(last).zip(label::roman(letters)).is_some_and(|(a, b)| a + 1 == b)
        });
        // After `(h)`, only what follows tells the letter `(i)` from the number.
        let opens_romans = letters == "i" && next.is_some_and(|(next, _)| next == "ii");
        let is_outer = self.last_item.as_deref().is_none_or(|last| {
            is_next(last, letters) && !opens_romans && !goes_on_inside
                || is_next(last, letters) && label::roman(last).is_some() && last.len() > 1
        });
        if is_outer && !self.is_in(Kind::Definition) {
            self.open(Kind::Item).item = letters.to_owned();
            self.last_item = Some(letters.to_owned());
        } else {
            self.last_inner = Some(letters.to_owned());
        }
        self.append(text);
    }

    fn is_in(&self, kind: Kind) -> bool {
        self.sections.last().is_some_and(|section| section.kind == kind)
    }

    fn lacks_its_heading(&self) -> bool {
        self.sections.last().is_some_and(|last| {
            matches!(last.kind, Kind::Clause(_)) && last.heading.is_none() && last.lines.is_empty()
        })
    }

    /// The first heading that names an agreement, if no clause came before it.
    fn is_title(&self, text: &str) -> bool {
        self.sections.len() < 4
            && self.sections.iter().all(|section| section.kind == Kind::Text)
            && label::is_heading(text)
            && pattern!("(?i-u:agreement|contract|vertrag|vereinbarung)").is_match(text)
    }

    /// A line such as `RECITALS` above running text. Inside a numbered clause it is a sub-heading.
    fn is_bare_heading(&self, text: &str, later: &[Paragraph]) -> bool {
        let is_above_text = later.first().is_some_and(|next| {
            next.text.split(' ').count() > 10 && next.role == Role::Body
                || label::number(&next.text).is_some_and(|next| next.parts == [1])
        });
        self.last.is_empty()
            && is_above_text
            && !self.is_in(Kind::Signatures)
            && !text.ends_with('.')
            && !text.contains([':', ','])
            && label::is_heading(text.trim_end_matches(':'))
    }

    /// Without numbers, each paragraph of running text is a clause.
    fn stands_alone(&self, text: &str) -> bool {
        let Some(last) = self.sections.last() else { return true };
        let is_full = last.lines.last().is_some_and(|line| line.ends_with(['.', ';']));
        match last.kind {
            Kind::Title | Kind::Contents => true,
            Kind::Signatures => false,
            _ if text.starts_with("NOW") => true,
            _ => self.last.is_empty() && is_full && text.split(' ').count() > 8,
        }
    }

    fn current(&mut self) -> &mut Section {
        if self.sections.is_empty() {
            self.open(Kind::Text);
        }
        let last = self.sections.len() - 1;
        &mut self.sections[last]
    }

    fn append(&mut self, text: &str) {
        if self.is_in(Kind::Contents) {
            self.open(Kind::Text);
        }
        self.current().lines.push(text.to_owned());
    }

    fn continue_or_open(&mut self, kind: Kind, text: &str) {
        let section = if self.is_in(kind) { self.current() } else { self.open(kind) };
        section.lines.push(text.to_owned());
    }

    fn open_heading(&mut self, kind: Kind, text: &str) {
        self.open(kind).heading = Some(text.to_owned());
    }

    fn open(&mut self, kind: Kind) -> &mut Section {
        (self.last_item, self.last_inner) = (None, None);
        let (label, item) = (String::new(), String::new());
        self.sections.push(Section { kind, label, item, heading: None, lines: Vec::new() });
        self.current()
    }
}

/// Whether a clause with the number `next` can come after `last`.
fn follows(last: &[u32], next: &[u32]) -> bool {
    let same = last.iter().zip(next).take_while(|(old, new)| old == new).count();
    let Some(new) = next.get(same) else { return false };
    let old = last.get(same).copied().unwrap_or(0);
    (old + 1..=old + SKIP).contains(new) && next[same + 1..].iter().all(|part| *part <= 1)
}

/// `b` after `a`, `aa` after `z`, `iv` after `iii`, `3` after `2`.
fn is_next(last: &str, next: &str) -> bool {
    let is_upper = |letters: &str| letters.starts_with(char::is_uppercase);
    let in_alphabet = |letters: &str| {
        let first = letters.bytes().next().filter(u8::is_ascii_alphabetic)?;
        let place = u32::from(first.to_ascii_lowercase() - b'a');
        letters.bytes().all(|same| same == first).then(|| place + 26 * letters.len() as u32)
    };
    let counts = |item: &str| [item.parse().ok(), in_alphabet(item), label::roman(item)];
    let mut pairs = counts(last).into_iter().zip(counts(next)).filter_map(|(a, b)| a.zip(b));
    is_upper(last) == is_upper(next) && pairs.any(|(a, b)| a + 1 == b)
}
