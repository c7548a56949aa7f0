//! Reads the noun and the number of a reference.

use super::{Noun, Reference};
use crate::document::label;
use crate::document::outline::AnnexName;
use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::WORDS;

const MOST_LIMBS: usize = 12;

/// A number with its limbs, and the token behind them.
pub(super) struct Number {
    pub start: usize,
    pub end: usize,
    pub number: String,
    pub limbs: Vec<String>,
}

pub(super) fn noun(tokens: &Tokens, at: usize) -> Option<(Noun, usize)> {
    let lists = [
        (Noun::Clause, &WORDS.clause_nouns),
        (Noun::Article, &WORDS.article_nouns),
        (Noun::Paragraph, &WORDS.paragraph_nouns),
        (Noun::Part, &WORDS.part_nouns),
        (Noun::Annex, &WORDS.annex_nouns),
    ];
    let (noun, end) =
        lists.into_iter().find_map(|(noun, words)| Some((noun, tokens.phrase(at, words)?)))?;
    let is_abbreviated = tokens.word(at).len() <= 4 && tokens.is(end, ".") && noun != Noun::Part;
    Some((noun, end + usize::from(is_abbreviated)))
}

pub(super) fn annex_name(noun: &str, item: &str) -> AnnexName {
    let word = noun.to_lowercase();
    let forms = [word.strip_suffix("es"), word.strip_suffix(['s', 'n'])];
    let single = forms.into_iter().flatten().find(|single| WORDS.annex_nouns.has(single));
    AnnexName::new(single.unwrap_or(&word), item)
}

pub(super) fn is_quote(tokens: &Tokens, at: usize) -> bool {
    ["\"", "“", "”", "„"].contains(&tokens.word(at))
}

pub(super) fn number(tokens: &Tokens, at: usize, noun: Noun) -> Option<Number> {
    let start = at + usize::from(noun == Noun::Annex && is_quote(tokens, at));
    let written = tokens.written(start);
    let is_lettered = tokens.kind(start) == Kind::Word
        && tokens.is_capitalised(start)
        && match noun {
            Noun::Annex | Noun::Part => label::counts(written).next().is_some(),
            Noun::Article => !label::path(written).is_empty(),
            _ => {
                tokens.written(start).len() > 1
                    && label::counts(written).next().is_some()
                    && !label::path(written).is_empty()
            }
        };
    let before = start.wrapping_sub(1);
    let is_german_limb = noun == Noun::Paragraph
        && (tokens.is_in(before, &WORDS.limb_nouns) || tokens.is(before, "."));
    let mut found = Number { start, end: start, number: String::new(), limbs: Vec::new() };
    if is_german_limb {
        let (limb, end) = named_limb(tokens, start)?;
        (found.limbs, found.end) = (vec![limb], end);
    } else if is_lettered || tokens.kind(start) == Kind::Number && !written.contains(',') {
        found.end += 1;
        // `Exhibit A-1`, `Section 1.1502-6`
        let is_hyphenated = tokens.is(found.end, "-")
            && tokens.is_glued(found.end)
            && tokens.is_glued(found.end + 1)
            && !tokens.word(found.end + 1).contains('.')
            && (tokens.kind(found.end + 1) == Kind::Number
                || tokens.word(found.end + 1).len() == 1);
        found.end += 2 * usize::from(is_hyphenated);
        found.number = tokens.text_of(&(start..found.end)).to_owned();
    }
    loop {
        let at = found.end;
        let behind_noun = tokens.skip(at + 1, ".");
        if found.limbs.len() == MOST_LIMBS {
            return Some(found);
        }
        if tokens.kind(at) == Kind::Marker
            && (at == start || tokens.is_glued(at) || ends_a_limb(tokens, at + 1))
        {
            found.limbs.push(tokens.item(at).to_owned());
            found.end += 1;
        } else if let Some((limb, end)) = named_limb(tokens, behind_noun)
            .filter(|_| tokens.is_in(at, &WORDS.limb_nouns) && at > start)
        {
            found.limbs.push(limb);
            found.end = end;
        } else if tokens.is_in(at, &WORDS.sentence_nouns)
            && tokens.kind(behind_noun) == Kind::Number
            && at > start
        {
            // What is counted within a sentence has no label.
            found.end = behind_noun + 1;
            while tokens.is_in(found.end, &WORDS.limb_nouns)
                && let Some((_, end)) = named_limb(tokens, tokens.skip(found.end + 1, "."))
            {
                found.end = end;
            }
        } else {
            return Some(found).filter(|found| found.end > start);
        }
    }
}

/// The `2` of `Abs. 2`, or the `b)` of `lit. b)`.
fn named_limb(tokens: &Tokens, at: usize) -> Option<(String, usize)> {
    let item = tokens.item(at);
    let has_bracket =
        tokens.kind(at) == Kind::Word && tokens.is(at + 1, ")") && tokens.opening(at, 30).is_none();
    label::counts(item).next().map(|_| (item.to_owned(), at + 1 + usize::from(has_bracket)))
}

/// Whether what follows a marker shows it to be part of a reference, and not the start of an item.
fn ends_a_limb(tokens: &Tokens, at: usize) -> bool {
    tokens.kind(at) == Kind::End
        || [",", ".", ";", ")", ":", "shall", "will"].contains(&tokens.word(at))
        || tokens.kind(at) == Kind::Marker && tokens.is_glued(at)
        || [&WORDS.joiners, &WORDS.here, &WORDS.there].iter().any(|words| tokens.is_in(at, words))
        || ["of", "through"].contains(&tokens.word(at))
}

/// A further target under the same noun.
pub(super) fn further(tokens: &Tokens, at: usize, last: &Reference) -> Option<Number> {
    let mut found = number(tokens, at, last.noun)?;
    if found.number.is_empty() {
        let counters = |limb: &str| label::counts(limb).collect::<Vec<_>>();
        let is_later = |limb: &String| {
            counters(limb).iter().any(|(counter, old)| {
                counters(&found.limbs[0]).iter().any(|(same, new)| same == counter && new > old)
            })
        };
        let kept = last.limbs.iter().rposition(is_later)?;
        let is_after_a_range =
            tokens.is_in(tokens.at(last.written.start).wrapping_sub(1), &WORDS.ranges);
        (last.number.is_empty() && !is_after_a_range || ends_a_limb(tokens, found.end))
            .then_some(())?;
        found.limbs.splice(..0, last.limbs[..kept].iter().cloned());
        found.number.clone_from(&last.number);
        return Some(found);
    }
    let shape = |number: &str| (number.contains('.'), number.starts_with(char::is_numeric));
    let has_noun_of_limb = !last.limbs.is_empty()
        && !last.number.contains('.')
        && !tokens.text_of(&tokens.within(&last.written)).ends_with(')');
    if has_noun_of_limb && found.limbs.is_empty() && !tokens.is_capitalised(found.end)
        || has_noun_of_limb && is_statute(tokens, found.end)
    {
        // `§ 3 Abs. 1 und 2`
        found.limbs = [&last.limbs[..last.limbs.len() - 1], &[found.number]].concat();
        found.number = last.number.clone();
        return Some(found);
    }
    let noun = tokens.words_of(&tokens.within(&last.noun_span));
    let is_plural = noun.ends_with(['s', 'n']) && noun != "section" || noun == "§§";
    let is_a_count = !found.number.contains('.')
        && found.limbs.is_empty()
        && !is_plural
        && !ends_a_limb(tokens, found.end);
    let is_a_measure = tokens.is_in(found.end, &WORDS.measures);
    let is_alike = shape(&found.number) == shape(&last.number)
        || is_plural
            && shape(&found.number).1 == shape(&last.number).1
            && ends_a_limb(tokens, found.end);
    (is_alike && !is_a_count && !is_a_measure).then_some(found)
}

/// `BGB`, `GmbHG`, `TULRCA`
pub(super) fn is_statute(tokens: &Tokens, at: usize) -> bool {
    tokens.kind(at) == Kind::Word
        && tokens.written(at).chars().filter(|sign| sign.is_uppercase()).count() > 1
}
