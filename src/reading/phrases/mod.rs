//! Finds the phrases that are written as defined terms are, and are none of them.

mod names;

use std::ops::Range;

use super::Agreement;
use super::terms::key;
use super::tokens::Kind;
use super::vocabulary::{WORDS, Words};
use crate::document::content::Role;
use crate::document::heading;
use crate::document::outline::Part;
use crate::values::language::Language;

/// More tokens with capitals in a row are a title or a legend.
const LONGEST: usize = 40;

#[derive(Debug)]
pub(crate) struct Phrase {
    pub key: String,
    pub tokens: Range<usize>,
    /// Whether an article stands before it.
    pub is_determined: bool,
    /// Whether it is made of defined terms alone, as `Company Shares` may be.
    pub is_of_terms: bool,
}

pub(crate) fn undefined(agreement: &Agreement) -> Vec<Phrase> {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let mut phrases = Vec::new();
    for (paragraph, part) in document.content.paragraphs.iter().zip(&document.outline.parts) {
        let text = document.text(&paragraph.span);
        let is_prose =
            matches!(paragraph.role, Role::Body | Role::Note | Role::Heading | Role::Row)
                && matches!(part, Part::Preamble | Part::Recitals | Part::Clauses);
        if !is_prose
            || heading::is_heading(text)
            || text.split(' ').filter(|word| word.starts_with(char::is_lowercase)).nth(2).is_none()
        {
            continue;
        }
        let Range { start: mut at, end } = tokens.within(&paragraph.span);
        while at < end {
            let run = at..run_end(agreement, at);
            at = run.end.max(at + 1);
            if (1..=LONGEST).contains(&run.len()) && !is_set_apart(agreement, &run) {
                phrases.extend(in_run(agreement, run));
            }
        }
    }
    phrases
}

/// Where the words with capitals end that start at a token.
fn run_end(agreement: &Agreement, start: usize) -> usize {
    let tokens = &agreement.tokens;
    let mut end = start;
    loop {
        let is_linked = end > start
            && tokens.is_capitalised(end + 1)
            && (tokens.is(end, "-") && tokens.is_glued(end) || tokens.is(end, "&"));
        let is_an_act = tokens.kind(end) == Kind::Number
            && tokens.word(end).len() == 4
            && tokens.is(end + 1, "act")
            && end == start;
        end = match agreement.terms.use_at(end) {
            Some(used)
                if tokens.is_capitalised(used.tokens.start)
                    || tokens.kind(used.tokens.start) == Kind::Number =>
            {
                used.tokens.end
            }
            _ if tokens.is_capitalised(end) && agreement.reference_at(end).is_none()
                || is_linked
                || is_an_act =>
            {
                end + 1
            }
            _ => return end,
        };
    }
}

/// Whether it stands in a heading, a definition, a quotation or a value.
fn is_set_apart(agreement: &Agreement, run: &Range<usize>) -> bool {
    let (tokens, outline) = (&agreement.tokens, &agreement.document.outline);
    let start = tokens.span(run.start).start;
    let is_heading = |id: usize| {
        outline.clauses[id].heading.as_ref().is_some_and(|heading| heading.contains(&start))
    };
    outline.clauses_at(start).any(is_heading)
        || run.clone().any(|at| agreement.terms.definition_at(at).is_some())
        || ["“", "\"", "„", "‘"].contains(&tokens.word(run.start.wrapping_sub(1)))
        || agreement.reference_at(run.start).is_some()
        || tokens.opening(run.start, 14).is_some_and(|open| {
            tokens
                .closing(open, 16)
                .is_some_and(|close| heading::is_heading(tokens.text_of(&(open + 1..close))))
        })
}

fn in_run(agreement: &Agreement, mut run: Range<usize>) -> Option<Phrase> {
    let (tokens, terms, language) =
        (&agreement.tokens, &agreement.terms, agreement.document.language);
    let before = run.start.wrapping_sub(1);
    let starts_a_sentence = tokens.ends_sentence(before)
        || tokens.is_break(before)
        || tokens.is(before, ":") && tokens.is_break(before.wrapping_sub(1))
        || tokens.kind(before) == Kind::Marker
            && (tokens.ends_sentence(before.wrapping_sub(1))
                || tokens.is(before.wrapping_sub(1), ":"))
        || [".", ")"].contains(&tokens.word(before))
        || tokens.kind(before) == Kind::Number && tokens.is_break(before.wrapping_sub(1));
    let has_own_article =
        tokens.is_in(run.start, &WORDS.determiners) || tokens.is_in(run.start, &WORDS.this);
    let is_in_doubt = starts_a_sentence
        && terms.use_at(run.start).is_none()
        && !is_a_party_that_acts(agreement, &run);
    if has_own_article || is_in_doubt {
        // Without its article, the first word of a sentence may or may not belong to the term.
        (has_own_article || run.len() == 2 && language == Language::English).then_some(())?;
        run.start += 1;
    }
    if language == Language::German {
        run = german_term(agreement, run)?;
    }
    let is_defined = |at: usize| terms.use_at(at).is_some() || tokens.kind(at) == Kind::Sign;
    let is_of_terms = run.clone().all(is_defined);
    let is_one_term = terms.use_at(run.start).is_some_and(|used| used.tokens.end >= run.end);
    let key = key(tokens, run.clone(), language);
    if run.is_empty()
        || is_one_term
        || terms.with_key(&key).is_some()
        || is_of_overlapping_terms(agreement, &run)
        || names::is_no_term(agreement, &run)
    {
        return None;
    }
    let before = run.start.wrapping_sub(1);
    let is_article =
        |at: usize| tokens.is_in(at, &WORDS.determiners) || tokens.kind(at) == Kind::Possessive;
    let is_determined = is_article(before)
        || run.len() > 1 && tokens.kind(before) == Kind::Word && is_article(before.wrapping_sub(1));
    Some(Phrase { key, tokens: run, is_determined, is_of_terms })
}

/// `Purchaser shall …`
fn is_a_party_that_acts(agreement: &Agreement, run: &Range<usize>) -> bool {
    let tokens = &agreement.tokens;
    let is_any_of = |at: usize, lists: &[&Words]| lists.iter().any(|it| tokens.is_in(at, it));
    let verbs = [&WORDS.auxiliaries, &WORDS.paying, &WORDS.giving, &WORDS.addressing];
    run.len() == 1
        && is_any_of(run.start, &[&WORDS.purchasers, &WORDS.sellers])
        && (is_any_of(run.end, &verbs)
            || tokens.is_any(run.end, &["may", "is"])
            || tokens.kind(run.end) == Kind::Possessive)
}

/// `Income Tax Returns`, of `Income Tax` and `Tax Returns`.
fn is_of_overlapping_terms(agreement: &Agreement, run: &Range<usize>) -> bool {
    let (terms, language) = (&agreement.terms, agreement.document.language);
    let mut uses = run.clone().map_while(|at| terms.use_at(at));
    let is_a_term = |start| terms.with_key(&key(&agreement.tokens, start..run.end, language));
    uses.any(|used| (used.tokens.start + 1..used.tokens.end).find_map(is_a_term).is_some())
}

/// Every German noun has a capital, so a term shows by its adjective: `Wesentlicher Vertrag`.
fn german_term(agreement: &Agreement, run: Range<usize>) -> Option<Range<usize>> {
    let tokens = &agreement.tokens;
    let is_adjective = |at: usize| {
        let stem = tokens.word(at).trim_end_matches(['n', 'r', 's', 'm']).strip_suffix('e');
        stem.is_some_and(|stem| WORDS.adjective_endings.all().any(|ending| stem.ends_with(ending)))
    };
    match run.len() {
        1 => Some(run),
        _ => (is_adjective(run.start) && agreement.terms.use_at(run.start).is_none())
            .then_some(run.start..run.start + 2),
    }
}
