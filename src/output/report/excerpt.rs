//! A passage within its sentence, and the places of a finding in words.

use crate::analysis::Finding;
use crate::base::words::{self, printable};
use crate::document::Passage;
use crate::reading::Agreement;

/// So many characters of a sentence are shown on each side of the words.
const REACH: usize = 140;
const MOST_PLACES: usize = 8;

/// Each part is printable.
pub(crate) struct Excerpt {
    pub before: String,
    pub marked: String,
    pub after: String,
}

impl Excerpt {
    pub fn of(agreement: &Agreement, passage: &Passage) -> Self {
        let (tokens, span) = (&agreement.tokens, &passage.span);
        let words = tokens.within(span);
        // A token has at least one character, so a sentence that this cuts short gets its ellipsis.
        let sentence = |at: usize| tokens.sentence(at, REACH + 2);
        let start = tokens.span(sentence(words.start).start).start.min(span.start);
        let stop = sentence(words.end.saturating_sub(1).max(words.start)).end;
        let end = tokens.span(stop).end.max(span.end);
        let shown = |text: &str| printable(&text.replace('\t', " | ")).into_owned();
        Self {
            before: shown(&last_words(agreement.text(&(start..span.start)).trim_start())),
            marked: shown(&passage.exact),
            after: shown(&first_words(agreement.text(&(span.end..end)).trim_end())),
        }
    }
}

fn last_words(text: &str) -> String {
    let Some((cut, _)) = text.char_indices().nth_back(REACH) else { return text.into() };
    format!("… {}", text[cut..].split_once(' ').map_or(&text[cut..], |(_, rest)| rest))
}

fn first_words(text: &str) -> String {
    let Some((cut, _)) = text.char_indices().nth(REACH) else { return text.into() };
    format!("{} …", text[..cut].rsplit_once(' ').map_or(&text[..cut], |(rest, _)| rest))
}

/// `clause 2.2(a), page 4`.
pub(crate) fn place(agreement: &Agreement, passage: &Passage) -> String {
    let page = passage.page.map(|page| format!(", page {page}")).unwrap_or_default();
    format!("{}{page}", printable(&agreement.document.place_in_words(passage.span.start)))
}

/// The passages in which a finding's fault is made again.
pub(crate) fn repetitions(finding: &Finding) -> impl Iterator<Item = &Passage> {
    finding.passages.iter().skip(1).filter(|passage| !passage.supporting)
}

pub(crate) fn supporting(finding: &Finding) -> impl Iterator<Item = &Passage> {
    finding.passages.iter().skip(1).filter(|passage| passage.supporting)
}

/// The first passage of each clause among these, with `3.1` or `3.1 (2 times)`.
pub(crate) fn by_clause<'a>(
    passages: impl Iterator<Item = &'a Passage>,
) -> Vec<(&'a Passage, String)> {
    let passages: Vec<&Passage> = passages.collect();
    let named = |run: &[&'a Passage]| match (printable(&run[0].clause), run.len()) {
        (clause, 1) => (run[0], clause.into_owned()),
        (clause, times) => (run[0], format!("{clause} ({times} times)")),
    };
    passages.chunk_by(|a, b| a.clause == b.clause).map(named).collect()
}

/// `3.1, 4.2 (2 times) and Recitals`; `None` without a passage.
pub(crate) fn clause_list<'a>(passages: impl Iterator<Item = &'a Passage>) -> Option<String> {
    let names: Vec<String> = by_clause(passages).into_iter().map(|(_, name)| name).collect();
    (!names.is_empty()).then(|| words::short_list(names, MOST_PLACES))
}
