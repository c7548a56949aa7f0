//! Which words of a block are its title, its number, its heading and its paragraphs.

use super::logic::blocks_with_logic;
use super::runs::{self, safe, skipped, trimmed};
use super::{Heading, Paragraph, Passage, Run, plain};
use crate::blocks::BlockId;
use crate::contract::{Attribute, Contract, ObjectId, Target, Type, list_marker};
use crate::values::language::Language;

/// What may stand before a clause's number at the start of its text.
const NUMBER_WORDS: [&str; 12] = [
    "",
    "§",
    "section",
    "sec.",
    "clause",
    "article",
    "art.",
    "artikel",
    "abschnitt",
    "ziffer",
    "no.",
    "nr.",
];

/// A line with one of these is a sentence, however short.
const VERBS: &str = "is are shall will may must has have pays sells warrants applies apply \
    ist sind wird werden kann darf muss hat haben zahlt verkauft garantiert gilt gelten";

type Lines = Vec<Vec<Run>>;

pub(super) fn passages(contract: &Contract, language: Language) -> Vec<Passage> {
    let mut passages: Vec<Passage> = Vec::new();
    for (block, has_logic) in blocks_with_logic(contract).into_iter().enumerate() {
        let mut above: Vec<BlockId> = contract.outline.enclosing[block]
            .iter()
            .map(|outer| contract.objects[*outer].block)
            .collect();
        above.dedup();
        above.retain(|outer| passages.get(*outer).is_some_and(|outer| outer.heading.is_some()));
        passages.push(Layout { contract, block, has_logic }.passage(language, above.len() + 1));
    }
    passages
}

/// Lays out only the blocks without logic, since every text report asks.
pub(crate) fn text_only_clauses(contract: &Contract) -> usize {
    let blocks = blocks_with_logic(contract).into_iter().enumerate();
    let without = blocks.filter(|(_, has_logic)| !has_logic);
    let passages = without.map(|(block, has_logic)| {
        Layout { contract, block, has_logic }.passage(Language::English, 1)
    });
    passages.filter(Passage::is_text_only).count()
}

struct Layout<'a> {
    contract: &'a Contract,
    block: BlockId,
    has_logic: bool,
}

impl Layout<'_> {
    fn passage(&self, wanted: Language, level: usize) -> Passage {
        let (mut lines, mut language) = runs::lines(self.contract, self.block, wanted);
        let number = self.take_number(&mut lines);
        if lines.is_empty() {
            // Only a heading's value is left to print, and that has no translation.
            let mut own = self.contract.opened_by(self.block);
            let heading = own.find_map(|own| self.contract.text(own, Attribute::Value));
            language = heading.map_or(wanted, Language::of_text);
        }
        let title = match self.own(Type::Head) {
            Some(head) => self.take_heading(head, &mut lines),
            None => self.is_bare_title().then(|| take_line(&mut lines)).flatten(),
        };
        let heading = match self.own(Type::Head2) {
            Some(head) => self.take_heading(head, &mut lines),
            None => self.is_bare_heading().then(|| take_line(&mut lines)).flatten(),
        };
        let mut paragraphs: Vec<Paragraph> = lines.into_iter().map(paragraph).collect();
        let has_own_line = paragraphs.first().is_none_or(|first| first.marker.is_some());
        if number.is_some() && heading.is_none() && has_own_line {
            paragraphs.insert(0, Paragraph { marker: None, runs: Vec::new() });
        }
        let enclosing = self.contract.outline.enclosing[self.block].iter();
        Passage {
            block: self.block,
            language,
            title,
            number,
            heading: heading.map(|runs| Heading { level, runs }),
            paragraphs,
            depth: enclosing
                .filter(|outer| self.contract.objects[**outer].kind.is_clause())
                .count(),
            has_logic: self.has_logic,
        }
    }

    fn own(&self, kind: Type) -> Option<ObjectId> {
        self.contract.opened_by(self.block).find(|own| self.contract.objects[*own].kind == kind)
    }

    /// The number of the block's clause, taken out of the text if that starts with it.
    fn take_number(&self, lines: &mut Lines) -> Option<String> {
        let own = self.contract.opened_by(self.block);
        let numbers: Vec<String> = own
            .filter_map(|own| self.contract.outline.numbers.get(&own))
            .map(|number| safe(number))
            .collect();
        let written = lines
            .first()
            .and_then(|first| numbers.iter().rev().find_map(|number| split_number(first, number)));
        let Some((label, rest)) = written else { return numbers.last().cloned() };
        replace_first(lines, rest);
        Some(label)
    }

    /// A heading's value, taken out of the text if that starts with it.
    fn take_heading(&self, head: ObjectId, lines: &mut Lines) -> Option<Vec<Run>> {
        let is_it = |run: &Run| matches!(run, Run::Value { target, .. } | Run::Blank { target: Some(target), .. } if *target == Target::Object(head));
        let value = self.contract.text(head, Attribute::Value).map(safe);
        let starts_with_it = |line: &[Run]| match &value {
            Some(value) => split_heading(line, value),
            None => split_heading(line, line.first().filter(|run| is_it(run))?.text()),
        };
        // Where the English text opens with the heading alone, the German one opens with its translation.
        let english = self.first_line(Language::English).map(|(line, _)| line);
        let is_whole_line = english.is_some_and(|line| {
            starts_with_it(&line).is_some_and(|rest| rest.is_empty())
                || looks_like_a_heading(&line) && (value.is_none() || line.iter().any(is_it))
        });
        if is_whole_line
            && lines.first().is_some_and(|line| {
                is_short(line) || starts_with_it(line).is_some_and(|rest| rest.is_empty())
            })
        {
            return take_line(lines);
        }
        let opening = lines.first().and_then(|line| Some((line[0].clone(), starts_with_it(line)?)));
        let written = opening.map(|(first, rest)| {
            replace_first(lines, rest);
            first
        });
        written.filter(is_it).or(value.map(Run::Words)).map(|run| vec![run])
    }

    /// The first line without the clause's number, and whether it is the only one.
    fn first_line(&self, language: Language) -> Option<(Vec<Run>, bool)> {
        let (mut lines, _) = runs::lines(self.contract, self.block, language);
        self.take_number(&mut lines);
        let is_alone = lines.len() == 1;
        Some((lines.into_iter().next()?, is_alone))
    }

    /// Decided for both languages at once, so that they have the same outline.
    fn is_only_a_heading(&self) -> bool {
        let lines = [Language::English, Language::German].map(|language| self.first_line(language));
        lines.iter().flatten().all(|(line, is_alone)| *is_alone && is_short(line))
            && lines.iter().flatten().any(|(line, _)| looks_like_a_heading(line))
    }

    /// A few words that open a contract without a `Head`.
    fn is_bare_title(&self) -> bool {
        let contract = self.contract;
        self.block == 0
            && !self.has_logic
            && contract.document.blocks.len() > 1
            && contract.outline.enclosing[0].is_empty()
            && contract.objects.iter().all(|object| object.kind != Type::Head)
            && self.is_only_a_heading()
    }

    /// A few words in a clause that holds further blocks: `Section $c Purchase Price`.
    fn is_bare_heading(&self) -> bool {
        let mut next = self.contract.outline.enclosing.get(self.block + 1).into_iter().flatten();
        let is_own_clause = |outer: &ObjectId| {
            let outer = &self.contract.objects[*outer];
            outer.block == self.block && outer.kind.is_clause()
        };
        !self.has_logic && next.any(is_own_clause) && self.is_only_a_heading()
    }
}

fn is_short(line: &[Run]) -> bool {
    plain(line).split(' ').count() <= 14
}

fn looks_like_a_heading(line: &[Run]) -> bool {
    let text = plain(line);
    let has_verb = text.split([' ', '.']).any(|word| VERBS.split(' ').any(|verb| verb == word));
    let is_sentence = has_verb || text.ends_with('.') && text.split(' ').count() > 4;
    is_short(line) && !is_sentence && !text.ends_with([':', ',', ';'])
}

/// The first line as a heading, which has no full stop.
fn take_line(lines: &mut Lines) -> Option<Vec<Run>> {
    let mut line = (!lines.is_empty()).then(|| lines.remove(0))?;
    if let Some(Run::Words(last)) = line.last_mut() {
        let word = last.rsplit(' ').next().unwrap_or_default();
        let is_abbreviation = (2..=4).contains(&word.len()) || word.matches('.').count() > 1;
        if last.ends_with('.') && !is_abbreviation {
            last.pop();
        }
    }
    Some(trimmed(line))
}

fn replace_first(lines: &mut Lines, rest: Vec<Run>) {
    if rest.is_empty() {
        lines.remove(0);
    } else {
        lines[0] = rest;
    }
}

/// `Section 3` or `(3.1)`, and the rest of the line.
fn split_number(line: &[Run], number: &str) -> Option<(String, Vec<Run>)> {
    let text = plain(line);
    // The `I` in `ARTICLE I` is not the number.
    let (start, _) = text
        .match_indices(number)
        .find(|(start, _)| !text[..*start].ends_with(char::is_alphabetic))?;
    let (before, after) = (&text[..start], &text[start + number.len()..]);
    let word = before.trim_end().trim_end_matches('(').trim_end().to_lowercase();
    let rest = after.strip_prefix([')', '.', ':']).unwrap_or(after);
    let is_placeholder =
        line.iter().take(2).any(|run| matches!(run, Run::Value { text, .. } if text == number));
    // In `3 shares are sold` and `Section 3 applies`, the number is part of the sentence.
    let is_set_off = rest.len() < after.len()
        || word.is_empty() && (is_placeholder || number.contains(['.', ')']));
    let is_label = NUMBER_WORDS.contains(&word.as_str())
        && rest.chars().next().is_none_or(char::is_whitespace)
        && (is_set_off || !rest.trim_start().starts_with(char::is_lowercase));
    let end = text.len() - rest.len();
    let label = text[..end].replace("( ", "(").replace("§ ", "§").replace('§', "§ ");
    is_label.then(|| Some((label, skipped(line, end)?)))?
}

/// What follows a heading that the line starts with, as in `Price. The price is …`.
fn split_heading(line: &[Run], heading: &str) -> Option<Vec<Run>> {
    let text = plain(line);
    let after = text.strip_prefix(heading)?;
    let marks = [". ", ": ", " – ", " — ", " - "];
    let rest = match after {
        "" | "." | ":" => "",
        _ => marks.iter().find_map(|mark| after.strip_prefix(mark)).or_else(|| {
            let is_placeholder = !matches!(line[0], Run::Words(_));
            after
                .strip_prefix(' ')
                .filter(|rest| is_placeholder && rest.starts_with(char::is_uppercase))
        })?,
    };
    skipped(line, text.len() - rest.len())
}

fn paragraph(line: Vec<Run>) -> Paragraph {
    let marker = match &line[0] {
        Run::Words(words) => list_marker(words),
        _ => None,
    };
    match marker.and_then(|marker| Some((marker, skipped(&line, marker.len())?))) {
        Some((marker, runs)) => Paragraph { marker: Some(marker.to_owned()), runs },
        None => Paragraph { marker: None, runs: line },
    }
}
