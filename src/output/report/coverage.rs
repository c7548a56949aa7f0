//! How far the check of an agreement reaches, in sentences for every format.

use crate::analysis::{DocumentSummary, EarlierDraft, Report};
use crate::base::words;
use crate::values::language::Language;

const MOST_ANNEXES: usize = 6;

/// What a reader must be told before any finding.
pub(crate) fn unread_pages(report: &Report) -> Option<String> {
    unread(&report.document.as_ref()?.unread_pages, "checked")
}

/// `done` is what happened to the other pages.
pub(crate) fn unread(pages: &[u32], done: &str) -> Option<String> {
    let run = |run: &[u32]| match run {
        [first, _, .., last] => vec![format!("{first}–{last}")],
        _ => run.iter().map(u32::to_string).collect(),
    };
    let runs: Vec<String> = pages.chunk_by(|a, b| a + 1 == *b).flat_map(run).collect();
    let (noun, verb, it, is) = match pages.len() {
        0 => return None,
        1 => ("Page", "was", "it", "It is a picture, or its"),
        _ => ("Pages", "were", "them", "They are pictures, or their"),
    };
    Some(format!(
        "{noun} {} {verb} not read, so nothing on {it} was {done}. {is} text cannot be decoded: \
         run text recognition (OCR) on the file, or use the Word file that it was made from.",
        words::list(&runs, "and")
    ))
}

/// What was read, and what was not, apart from [`unread_pages`].
pub(crate) fn sentences(summary: &DocumentSummary) -> Vec<String> {
    let pages = summary.pages.map(|pages| format!(" on {}", count(pages as usize, "page")));
    let mut sentences = vec![format!(
        "Read {} in {}{}.",
        count(summary.words, "word"),
        count(summary.clauses, "clause"),
        pages.unwrap_or_default()
    )];
    if summary.clauses == 0 {
        sentences.push(
            "No numbered clause was recognised, so references and numbering could not be checked."
                .into(),
        );
    }
    sentences.extend(summary.reading_file.as_deref().map(reading_used));
    sentences.extend(compared(summary));
    sentences.extend(summary.earlier.as_ref().map(since));
    if !summary.missing_annexes.is_empty() {
        let annexes = words::short_list(summary.missing_annexes.clone(), MOST_ANNEXES);
        sentences.push(format!("Referred to, but not in the file: {annexes}."));
    }
    sentences.extend(summary.notes.iter().cloned());
    sentences
}

pub(crate) fn reading_used(file: &str) -> String {
    format!("Used the reading file {file}.")
}

fn compared(summary: &DocumentSummary) -> Vec<String> {
    let amounts = count(summary.amounts, "amount");
    let (dates, periods) = (count(summary.dates, "date"), count(summary.periods, "period"));
    let Some(reading) = &summary.reading else {
        return vec![format!(
            "Only the wording was checked: {amounts}, {dates} and {periods} were seen, but not compared with each other."
        )];
    };
    let mut sentences = vec![format!(
        "Checked {}, over {} of {amounts}, {} of {dates} and {} of {periods}. The rest were compared with nothing.",
        count(reading.ties, "tie"),
        reading.amounts,
        reading.dates,
        reading.periods
    )];
    if reading.resting_ties > 0 {
        let ties = count(reading.resting_ties, "further tie");
        sentences.push(format!("{ties} could not be checked; the notes say why."));
    }
    sentences
}

fn since(earlier: &EarlierDraft) -> String {
    let changed = count(earlier.changed, "changed value");
    match &earlier.file {
        Some(file) => format!(
            "Compared with {file}: {changed}. Left out: {} that it had too.",
            count(earlier.left_out, "finding")
        ),
        None => format!("Compared with the text before its tracked changes: {changed}."),
    }
}

/// `52,000 words`.
fn count(number: usize, noun: &str) -> String {
    let figure = Language::English.number(&(number as i64).into());
    words::count(number, noun).replacen(&number.to_string(), &figure, 1)
}
