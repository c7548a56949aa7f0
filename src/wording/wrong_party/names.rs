//! A party's name differs between the preamble, the notices and the signatures.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::base::rule::Rule;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::parties::company_ending_at;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::wording::slip::{Slip, quoted};
use crate::wording::spelling::is_misspelt;

/// The words of a company's name, and its legal form in one spelling.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Name {
    words: Vec<String>,
    form: String,
}

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let name = |words: &Range<usize>| {
        let kept = (words.start..words.end - 1)
            .filter(|at| matches!(tokens.kind(*at), Kind::Word | Kind::Number));
        let form = match tokens.word(words.end - 1).replace('.', "").as_str() {
            "incorporated" => "inc".into(),
            "limited" => "ltd".into(),
            "corporation" => "corp".into(),
            other => other.to_owned(),
        };
        Name { words: kept.map(|at| tokens.word(at).replace('.', "")).collect(), form }
    };
    let companies = || (0..tokens.len()).filter_map(|at| company_ending_at(tokens, at));
    let start_of = |words: &Range<usize>| tokens.span(words.start).start;
    let instrument = |words: &Range<usize>| document.outline.instrument_at(start_of(words));
    // English and German agreements are signed behind their schedules.
    let is_signed_last = !companies().any(|it| instrument(&it) == 0 && signs(agreement, &it));
    let signed_in = if is_signed_last { document.outline.instruments.len() - 1 } else { 0 };
    let is_restating = |words: &Range<usize>| {
        let start = start_of(words);
        let is_a_notice = |id| {
            document.heading(id).is_some_and(|heading| {
                WORDS.notice_headings.all().any(|stem| heading.to_lowercase().contains(stem))
            })
        };
        instrument(words) == signed_in && signs(agreement, words)
            || instrument(words) == 0
                && (document.part_at(start) == Part::Cover
                    || document.outline.clauses_at(start).any(is_a_notice))
    };
    let (restated, others): (Vec<_>, Vec<_>) = companies().partition(is_restating);
    let known: FxHashSet<Name> = others.iter().map(name).collect();
    let parties: Vec<(Name, &Range<usize>)> = agreement
        .parties
        .iter()
        .filter_map(|party| party.name.as_ref())
        .map(|words| (name(words), words))
        .collect();
    let part = |words: &Range<usize>| match signs(agreement, words) {
        true => Part::Signatures,
        false => document.part_at(start_of(words)),
    };
    let signed: FxHashSet<(Name, Part)> =
        restated.iter().map(|words| (name(words), part(words))).collect();
    let mut slips = Vec::new();
    for words in &restated {
        let own = name(words);
        // The words before a name may belong to the line above.
        let is_known = (0..own.words.len()).any(|start| {
            known.contains(&Name { words: own.words[start..].to_vec(), ..own.clone() })
        }) || parties.iter().any(|(party, _)| {
            party.form == own.form
                && (party.words.ends_with(&own.words) || party.words.concat() == own.words.concat())
        });
        let is_signed = |party: &Name| signed.contains(&(party.clone(), part(words)));
        let Some((_, introduced)) = parties.iter().find(|(party, _)| {
            !is_known
                && is_a_variant(party, &own)
                && (party.words == own.words || !is_signed(party))
        }) else {
            continue;
        };
        let right = tokens.text_of(introduced);
        let message = format!(
            "The party is called {} here, but {} in the preamble.",
            quoted(tokens.text_of(words)),
            quoted(right)
        );
        slips.push(
            Slip::warning(Rule::WrongParty, tokens.span_of(words), message)
                .see([tokens.span_of(introduced)])
                .meant(right.to_owned()),
        );
    }
    slips
}

/// Whether a name stands among the signatures, or right beside a line to sign on.
fn signs(agreement: &Agreement, name: &Range<usize>) -> bool {
    let tokens = &agreement.tokens;
    let is_between = |at: &usize| tokens.is_break(*at) || tokens.is_any(*at, &[".", ":", ",", "("]);
    let is_a_line = |at: usize| tokens.word(at).starts_with("____");
    let behind = (name.end..name.end + 4).find(|at| !is_between(at));
    let before = (name.start.saturating_sub(4)..name.start).rfind(|at| !is_between(at));
    match agreement.document.part_at(tokens.span(name.start).start) {
        Part::Signatures => true,
        Part::Clauses => {
            behind.is_some_and(|at| is_a_line(at) && tokens.is_break(at + 1))
                || before.is_some_and(|at| is_a_line(at) && tokens.is_break(at.wrapping_sub(1)))
        }
        _ => false,
    }
}

/// The same but for the legal form, a few letters, or one word of several.
fn is_a_variant(party: &Name, other: &Name) -> bool {
    let (own, theirs) = (party.words.concat(), other.words.concat());
    let distance = strsim::generic_levenshtein(&party.words, &other.words);
    own == theirs
        || party.form == other.form
            && (is_misspelt(&own, &theirs, (own.len() / 8).max(usize::from(own.len() > 3)))
                || distance == 1
                    && party.words.len() > 1
                    && party.words.first() == other.words.first())
}
