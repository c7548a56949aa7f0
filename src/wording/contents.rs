//! `contents`: a table of contents that differs from the body.

use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::words_of;
use super::slip::{Slip, as_one_note, quoted};
use super::spelling::is_misspelt;
use crate::base::rule::Rule;
use crate::base::words;
use crate::document::content::Span;
use crate::document::heading;
use crate::document::label::Word;
use crate::document::outline::{Clause, Entry, Kind, Listed};
use crate::reading::Agreement;
use crate::reading::terms::key;

/// So many differences, if they touch a third of a table, mean that it is stale or was misread.
const SUSPICIOUS: usize = 6;
const LAST_TABLES: usize = 10;
/// Of clauses that share a number, so many are compared with its entry.
const MOST_BEARERS: usize = 20;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let outline = &agreement.document.outline;
    let instrument = |entry: &Entry| outline.instrument_at(entry.span.start);

    let tables: Vec<&[Entry]> =
        outline.entries.chunk_by(|a, b| instrument(a) == instrument(b)).collect();
    let table = |index: usize, entries: &[Entry]| {
        let own = compare(agreement, entries, instrument(&entries[0]));
        // A table near the end stands in an annex, and may list the agreement.
        let may_list_the_agreement = !own.is_empty() && tables.len() - index <= LAST_TABLES;
        let other = may_list_the_agreement.then(|| compare(agreement, entries, 0));
        other.filter(|other| other.len() < own.len()).unwrap_or(own)
    };
    let checked = |(index, entries): (usize, &&[Entry])| {
        let slips = table(index, entries);
        if slips.len() > SUSPICIOUS && slips.len() * 3 > entries.len() {
            let message = format!(
                "The table of contents differs from the body in {}. It is out of date or was misread, so compare them by hand.",
                words::count(slips.len(), "place")
            );
            return as_one_note(slips, message).into_iter().collect();
        }
        slips
    };
    tables.iter().enumerate().flat_map(checked).collect()
}

fn compare(agreement: &Agreement, entries: &[Entry], instrument: usize) -> Vec<Slip> {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let clauses = document
        .outline
        .clauses_of(instrument)
        .iter()
        .filter(|clause| clause.kind == Kind::Numbered);
    let mut by_path: FxHashMap<&[u32], Vec<&Clause>> = FxHashMap::default();
    clauses.clone().for_each(|clause| by_path.entry(&clause.place.path).or_default().push(clause));
    let highest = by_path.keys().map(|path| path[0]).max().unwrap_or(0);
    // The parts of a schedule may be listed under it.
    let own = entries.iter().take_while(|entry| !matches!(entry.listed, Listed::Annex(_)));
    let listed: Vec<(&Entry, &[u32])> = own
        .filter_map(|entry| match &entry.listed {
            // An address on the cover starts with a number too.
            Listed::Clause(_, path) => Some((entry, &path[..])).filter(|_| path[0] <= highest + 3),
            Listed::Annex(_) => None,
        })
        .collect();
    let words =
        |span: &Span| key(tokens, tokens.within(span), document.language).replace(" the ", " ");
    let mut slips = Vec::new();
    for (entry, path) in &listed {
        let (listed, shown) =
            (words(&entry.heading), agreement.text(&entry.heading).trim_end_matches('.'));
        let Some(bearers) = by_path.get(path) else {
            let message = format!(
                "The table of contents lists {} {}, which the agreement does not have.",
                entry.written,
                quoted(shown)
            );
            slips.extend(
                (!heading::is_placeholder(shown)
                    && !agreement.targets.numbers[instrument].is_stray(path))
                .then(|| Slip::warning(Rule::Contents, entry.span.clone(), message)),
            );
            continue;
        };
        let opening = |clause: &Clause| {
            words(&tokens.span_of(&(tokens.at(clause.label.end)..tokens.at(clause.label.end) + 40)))
                .replace(' ', "")
        };
        let is_same = |clause: &&Clause| {
            let own = clause.heading.as_ref().map(words).unwrap_or_default().replace(' ', "");
            own.is_empty()
                || opening(clause).starts_with(&listed.replace(' ', ""))
                || listed.replace(' ', "").starts_with(&own) && listed.len() > own.len() + 40
        };
        let Some((clause, heading)) = bearers
            .first()
            .filter(|_| !bearers.iter().take(MOST_BEARERS).any(is_same))
            .and_then(|clause| Some((clause, clause.heading.as_ref()?)))
        else {
            continue;
        };
        let (own, actual) = (words(heading), agreement.text(heading).trim_end_matches('.'));
        let is_slight = is_misspelt(&own, &listed, 2)
            || heading::is_placeholder(shown) && heading::is_placeholder(actual);
        let message = format!(
            "The table of contents calls {} {}, but it is headed {}.",
            clause.written.trim_end_matches('.'),
            quoted(shown),
            quoted(actual)
        );
        slips.push(
            if is_slight { Slip::note } else { Slip::warning }(
                Rule::Contents,
                entry.heading.clone(),
                message,
            )
            .see([heading.clone()])
            .meant(actual.to_owned()),
        );
    }
    let paths: FxHashSet<&[u32]> = listed.iter().map(|(_, path)| *path).collect();
    let stems: FxHashSet<&[u32]> = paths.iter().map(|path| &path[..path.len() - 1]).collect();
    let is_left_out = |clause: &&Clause| {
        let path = &clause.place.path[..];
        let is_titled = clause
            .heading
            .as_ref()
            .is_some_and(|heading| !heading::is_placeholder(agreement.text(heading)));
        is_titled
            && !paths.contains(path)
            && stems.contains(&path[..path.len() - 1])
            && by_path[path].len() == 1
            && clause.place.word != Word::Part
    };
    let left_out: Vec<&Clause> = clauses.filter(is_left_out).collect();
    let names =
        left_out.iter().map(|clause| clause.written.trim_end_matches('.').to_owned()).collect();
    let message = format!("The table of contents leaves out {}.", words::short_list(names, 8));
    slips.extend(
        left_out.iter().map(|clause| {
            Slip::warning(Rule::Contents, words_of(agreement, clause), message.clone())
        }),
    );
    slips
}
