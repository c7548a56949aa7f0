//! Finds the phrases that are written as defined terms are, and are none of them.

use std::ops::Range;

use super::Agreement;
use super::terms::key;
use super::tokens::Kind;
use super::vocabulary::WORDS;
use crate::document::content::Role;
use crate::document::heading;
use crate::document::outline::Part;
use crate::values::language::Language;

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
            if !run.is_empty() && !is_set_apart(agreement, &run) {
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
    if has_own_article || starts_a_sentence && terms.use_at(run.start).is_none() {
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
    if run.is_empty() || is_one_term || terms.with_key(&key).is_some() || is_a_name(agreement, &run)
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

/// Every German noun has a capital, so a term shows by its adjective: `Wesentlicher Vertrag`.
fn german_term(agreement: &Agreement, run: Range<usize>) -> Option<Range<usize>> {
    let tokens = &agreement.tokens;
    let is_adjective = |at: usize| {
        let stem = tokens.word(at).trim_end_matches(['n', 'r', 's', 'm']).strip_suffix('e');
        stem.is_some_and(|stem| {
            ["lich", "ig", "isch", "end", "bar", "al", "t", "är", "iv", "ell", "en", "sam"]
                .iter()
                .any(|ending| stem.ends_with(ending))
        })
    };
    match run.len() {
        1 => Some(run),
        _ => (is_adjective(run.start) && agreement.terms.use_at(run.start).is_none())
            .then_some(run.start..run.start + 2),
    }
}

/// Whether the phrase, or what it is part of, names a person, a place, an office or a statute.
fn is_a_name(agreement: &Agreement, run: &Range<usize>) -> bool {
    let tokens = &agreement.tokens;
    let is_free = |at: usize| tokens.is_capitalised(at) && agreement.terms.use_at(at).is_none();
    let (before, after) = (run.start.wrapping_sub(1), run.end);
    let is_customary = WORDS.customary_terms.has(tokens.words_of(run));
    let has_a_name_word = run
        .clone()
        .any(|at| tokens.is_in(at, &WORDS.name_words) && agreement.terms.use_at(at).is_none());
    let is_linked = |link: usize, other: usize| {
        ["of", "on", "for", "-", "/"].contains(&tokens.word(link))
            && (is_free(other) || tokens.kind(other) == Kind::Number)
    };
    // `Health, Safety and Welfare Act`
    let after_bracket = tokens.closing(after, 12).map_or(after, |close| close + 1);
    let mut ahead = (after_bracket..after_bracket + 12).take_while(|at| {
        tokens.is_capitalised(*at) || [",", "and", "of", "-"].contains(&tokens.word(*at))
    });
    let leads_to_a_name = ahead.any(|at| {
        ["act", "code", "inc", "llc", "ltd", "limited", "corporation"].contains(&tokens.word(at))
            && agreement
                .terms
                .use_at(at)
                .is_none_or(|used| used.tokens.len() == 1 && tokens.is_capitalised(at - 1))
    });
    let mut sentence = after..tokens.sentence(after, 9).end;
    let is_explained = sentence.any(|at| {
        ["defined", "meaning", "dated"].contains(&tokens.word(at))
            && !tokens.is(at - 1, "hereinafter")
            && !["below", "herein", "above"].contains(&tokens.word(at + 1))
    });
    let is_shouted =
        run.clone().all(|at| tokens.is_in_capitals(at) || tokens.kind(at) != Kind::Word);
    has_a_name_word && !is_customary
        || is_linked(after, after + 1)
        || is_linked(before, before.wrapping_sub(1))
            && !tokens.ends_sentence(before.wrapping_sub(2))
        || tokens.is(before, "and") && is_free(before.wrapping_sub(1)) && !is_customary
        || tokens.kind(after) == Kind::Number
            && !tokens.is_break(after + 1)
            && agreement
                .value_at(tokens.span(after).start)
                .is_none_or(|value| value.span == tokens.span(after))
        || tokens.kind(before) == Kind::Number && !is_customary
        || tokens.is(before, "certain")
        || run.clone().any(|at| {
            ["series", "class", "tranche"].contains(&tokens.word(at))
                && tokens.word(at + 1).len() == 1
        })
        || ["”", "\""].contains(&tokens.word(after))
        || (before.saturating_sub(4)..run.start)
            .any(|at| tokens.phrase(at, &WORDS.referrers).is_some_and(|end| end + 2 >= run.start))
            && [".", ";", ")"].contains(&tokens.word(after))
        || tokens.is(after, ":") && tokens.is_break(before)
        || tokens.is(after, "(")
            && !is_customary
            && agreement
                .terms
                .definition_at(after + 3)
                .or(agreement.terms.definition_at(after + 2))
                .is_some()
        || leads_to_a_name
        || tokens.is(after, "and")
            && is_free(after + 1)
            && (after + 1..after + 5)
                .take_while(|at| tokens.is_capitalised(*at))
                .any(|at| tokens.is_in(at, &WORDS.name_words) || tokens.is_in(at, &WORDS.documents))
        || tokens.is(before, "to")
            && tokens.is_capitalised(before.wrapping_sub(1))
            && tokens.is_in(before.wrapping_sub(1), &WORDS.documents)
        || tokens.is(before, "-")
            && tokens.is_glued(run.start)
            && tokens.is(before.wrapping_sub(2), "-")
        || tokens.written(before) == "The"
            && tokens.written(before.wrapping_sub(1)).starts_with(char::is_lowercase)
        || is_explained
        || is_shouted
}
