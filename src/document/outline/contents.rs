//! Finds tables of contents and lists of annexes, whose lines look like clauses and are none.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use crate::base::{pattern, words};
use crate::document::content::{Role, Span};
use crate::document::heading;
use crate::document::label::{self, Word};

/// Without a title above them, so many numbered lines in a row may be a table of contents.
const FEWEST_UNTITLED: usize = 5;
/// A longer run of entries that is no table is not searched for one that starts later.
const MOST_UNTITLED: usize = 200;
/// So many lines without a number or a page may stand between two entries.
const WIDEST_GAP: usize = 8;

/// A line of a table of contents.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub listed: Listed,
    /// `Section 2.1`, `Exhibit A`.
    pub written: String,
    pub heading: Span,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Listed {
    Clause(Word, Vec<u32>),
    Annex(AnnexName),
}

/// An annex as references name it, whatever its case and spacing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AnnexName {
    pub word: String,
    pub item: String,
}

impl AnnexName {
    pub fn new(word: &str, item: &str) -> Self {
        Self { word: word.to_lowercase(), item: item.to_lowercase().replace(' ', "") }
    }
}

/// The paragraphs of each table, and its entries.
pub(super) fn find(text: &str, lines: &[Line<'_>]) -> Vec<(Range<usize>, Vec<Entry>)> {
    let (mut entries, mut annex_word) = (Vec::<Option<Entry>>::new(), None);
    for (index, line) in lines.iter().enumerate() {
        let is_taken = entries
            .last()
            .and_then(Option::as_ref)
            .is_some_and(|last| last.span.end > line.span.start);
        let listed = || listed_annex(line, annex_word?);
        entries.push(listed().or_else(|| entry(lines, index)).filter(|_| !is_taken));
        let goes_on = !line.is_running_text()
            && line.label().is_none_or(|label| label.word == Word::None)
            && heading::annex(&line.text).is_none();
        annex_word = announced_annexes(&line.text).or(annex_word.filter(|_| goes_on));
    }
    let opening = |words: &str| {
        words.chars().filter(|sign| sign.is_alphabetic()).take(6).collect::<String>().to_lowercase()
    };
    let headed = |(index, line): (usize, &Line<'_>)| {
        let label = line.label()?;
        let words = if label.rest.is_empty() { &lines.get(index + 1)?.text } else { label.rest };
        Some(((label::path(label.item), opening(words)), index))
    };
    let last_place: FxHashMap<_, usize> = lines.iter().enumerate().filter_map(headed).collect();
    let (mut tables, mut start) = (Vec::new(), 0);
    while start < lines.len() {
        let is_announced = is_title(&lines[start].text)
            || announced_annexes(&lines[start].text).is_some()
            || lines[start].role == Role::Entry;
        if !is_announced && entries[start].is_none() {
            start += 1;
            continue;
        }
        let end = end(lines, &entries, start);
        let found: Vec<&Entry> = entries[start..end].iter().flatten().collect();
        let count = |test: &dyn Fn(&Entry) -> bool| found.iter().filter(|it| test(it)).count();
        let paged = lines[start..end].iter().filter(|line| has_page(line)).count();
        let recurring = count(&|entry| match &entry.listed {
            Listed::Clause(_, path) => {
                last_place.get(&(path.clone(), opening(&text[entry.heading.clone()]))) >= Some(&end)
            }
            Listed::Annex(_) => false,
        });
        let annexes = count(&|entry| matches!(entry.listed, Listed::Annex(_)));
        let is_dense = end - start <= found.len() + 1 && annexes == found.len();
        let is_repeated_in_the_body =
            found.first().is_some_and(|first| matches!(first.listed, Listed::Clause(..)))
                && recurring >= FEWEST_UNTITLED.max((found.len() - annexes) * 2 / 3);
        let lists_annexes =
            is_dense && annexes > 2 && count(&|entry| !entry.heading.is_empty()) == annexes;
        let is_table = is_announced && (found.len() > 1 || paged > 0)
            || is_repeated_in_the_body
            || lists_annexes;
        if is_table {
            tables.push((start..end, found.iter().copied().cloned().collect()));
        }
        let is_the_body = !is_announced && found.len() >= FEWEST_UNTITLED && annexes == 0
            || found.len() > MOST_UNTITLED;
        start = if is_table || is_the_body { end } else { start + 1 };
    }
    tables
}

fn is_title(text: &str) -> bool {
    text.len() < 70
        && pattern!(
            r"^(?i-u:(?:table of )?contents|index|inhalt|(?:inhalts|anlagen)verzeichnis|anlagen|(?:(?:list|table|index) of )?(?:(?:disclosure )?(?:exhibits|schedules|annexes|appendices)(?:,| and| &)? ?)+)(?::|\s(?i-u:page|seite))?$"
        )
        .is_match(text)
}

/// The word of a head such as `Exhibits` or `Schedule | Name`, under which lines leave it out.
fn announced_annexes(text: &str) -> Option<&str> {
    let head = pattern!(
        r"^(?i-u:(?:(?:list|table|index) of )?(?:disclosure )?(exhibit|schedule|annex)(?:e?s:?|s?(?: no\.| number)?\s(?:name|title|description|document)))$"
    );
    Some(head.captures(text)?.get(1)?.as_str())
}

/// `4.3(a) Consents`, under such a head.
fn listed_annex(line: &Line<'_>, word: &str) -> Option<Entry> {
    let row = pattern!(
        r"^((?:[0-9]{1,2}(?:\.[0-9]{1,2})*|[A-Z](?:-[0-9])?)(?:\([a-z0-9]{1,5}\))*)\.?[ \t][ \t–—-]*([A-Z].{0,200})$"
    );
    let found = row.captures(&line.text).filter(|_| !line.is_running_text())?;
    let item = found.get(1)?.as_str();
    Some(Entry {
        listed: Listed::Annex(AnnexName::new(word, item)),
        written: format!("{} {item}", words::capitalised(&word.to_lowercase())),
        heading: line.span_of(without_page(found.get(2)?.as_str())),
        span: line.span.clone(),
    })
}

/// A table ends with its last entry before running text, or before a number comes again.
fn end(lines: &[Line<'_>], entries: &[Option<Entry>], start: usize) -> usize {
    let mut seen: FxHashSet<&Listed> = FxHashSet::default();
    let (mut end, mut last_paged) = (start + 1, None);
    for (index, line) in lines.iter().enumerate().skip(start) {
        let listed = entries[index].as_ref().map(|entry| &entry.listed);
        let is_paged = has_page(line);
        let is_again = listed.is_some_and(|listed| !seen.insert(listed)) && !is_paged;
        let is_clause = matches!(listed, Some(Listed::Clause(..)));
        let restarts =
            matches!(listed, Some(Listed::Clause(_, path)) if path.iter().all(|part| *part <= 1));
        let is_body = is_clause
            && !is_paged
            && index > start
            && line.role == Role::Heading
            && last_paged.is_some();
        if line.is_running_text() && !is_paged && !is_again {
            // Numbers since the last page number open the body, whose entries had none.
            let opens = |at: &usize| matches!(&entries[*at], Some(Entry { listed: Listed::Clause(_, path), .. }) if path[..] == [1]);
            return last_paged.and_then(|paged| (paged + 1..end).find(opens)).unwrap_or(end);
        }
        if is_again && (restarts || !is_clause) || is_body || index > end + WIDEST_GAP {
            break;
        }
        if is_paged || listed.is_some() {
            let own = entries[index].as_ref().map_or(0, |entry| entry.span.end);
            end = index + 1 + usize::from(own > line.span.end);
        }
        last_paged = if is_paged { Some(index) } else { last_paged };
    }
    end
}

/// A heading without the leaders and the page number behind it.
fn without_page(text: &str) -> &str {
    let page = pattern!(
        r"(?:\t|(?:[ .]*[.…_]){3,} ?| )[ \t]*(?:[0-9]{1,3}|[ivx]{1,5}|[A-Z]-[0-9]{1,3}|- ?[0-9]{1,3} ?-)$"
    );
    page.find(text).map_or(text, |page| text[..page.start()].trim_end())
}

fn has_page(line: &Line<'_>) -> bool {
    let text = line.label().map_or(&*line.text, |label| label.rest);
    line.role == Role::Entry
        || text.len() < 300 && heading::annex(text).is_none_or(|annex| !annex.title.is_empty()) && {
            let title = without_page(text);
            let is_set_off =
                text[title.len()..].contains(['\t', '.']) || text.len() < line.text.len();
            title.len() < text.len() && is_set_off && title.contains(char::is_alphabetic)
        }
}

fn entry(lines: &[Line<'_>], index: usize) -> Option<Entry> {
    let line = lines.get(index).filter(|line| !line.is_running_text() || has_page(line))?;
    let (listed, written, rest) = match (heading::annex(&line.text), line.label()) {
        (Some(annex), _) if !annex.item.is_empty() => {
            (Listed::Annex(AnnexName::new(annex.word, annex.item)), annex.written, annex.title)
        }
        (_, Some(label)) if label.is_number() || label.closing == label::Closing::Dot => {
            let path = Some(label::path(label.item)).filter(|path| !path.is_empty())?;
            let word = if path.len() > 1 { Word::None } else { label.word };
            let is_page = label.rest.is_empty() && label.written == label.item && path.len() == 1;
            (!is_page && !label.rest.starts_with(char::is_lowercase)).then_some(())?;
            (Listed::Clause(word, path), label.written, label.rest)
        }
        _ => return None,
    };
    let is_its_heading = |next: &&Line<'_>| {
        rest.is_empty()
            && !next.is_running_text()
            && next.label().is_none_or(|label| {
                let is_cited = label.word == Word::Section
                    && !label.item.contains('.')
                    && written.contains('.');
                !label.is_number()
                    || is_cited
                    || label.written == label.item
                        && !label.item.contains('.')
                        && !label.rest.is_empty()
            })
            && heading::annex(&next.text).is_none()
    };
    let (holder, rest) =
        lines.get(index + 1).filter(is_its_heading).map_or((line, rest), |next| (next, &next.text));
    Some(Entry {
        listed,
        written: written.trim_end_matches(['.', ':']).replace('\t', " "),
        heading: holder.span_of(without_page(rest)),
        span: line.span.start..holder.span.end,
    })
}
