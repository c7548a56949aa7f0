//! Reads references, and tells by their neighbours which lead outside the document.

use super::{Home, Noun, Reference, Target};
use crate::document::content::Span;
use crate::document::outline::{AnnexName, Part};
use crate::document::{Document, heading, label};
use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::WORDS;

/// A heading in brackets has no more tokens.
const LONGEST_HEADING: usize = 24;

/// A number with its limbs, and the token behind them.
struct Number {
    start: usize,
    end: usize,
    number: String,
    limbs: Vec<String>,
}

pub(super) fn find(document: &Document, tokens: &Tokens) -> Vec<Reference> {
    let (mut references, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let mut list = if noun(tokens, at).is_some() && !is_label(document, tokens, at) {
            list(tokens, at)
        } else {
            Vec::new()
        };
        at = list.last().map_or(at + 1, |last| last.phrase.end);
        references.append(&mut list);
    }
    references
}

/// A clause's own number, or an entry of the contents, refers to nothing.
fn is_label(document: &Document, tokens: &Tokens, at: usize) -> bool {
    let (outline, start) = (&document.outline, tokens.span(at).start);
    document.part_at(start) == Part::Contents
        || outline.clauses_at(start).any(|id| outline.clauses[id].label.contains(&start))
        || tokens.is_break(at.wrapping_sub(1))
            && outline.instruments[outline.instrument_at(start)].span.start == start
}

fn noun(tokens: &Tokens, at: usize) -> Option<(Noun, usize)> {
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

pub(crate) fn bare(tokens: &Tokens, at: usize) -> Option<Reference> {
    let number = number(tokens, at, Noun::Clause).filter(|number| !number.number.is_empty())?;
    let start = tokens.span(at).start;
    let phrase = at..number.end;
    Some(Reference {
        phrase,
        home: Home::Here,
        ..reference(tokens, Noun::Clause, start..start, number)
    })
}

fn reference(tokens: &Tokens, noun: Noun, noun_span: Span, found: Number) -> Reference {
    let written = tokens.span_of(&(found.start..found.end));
    let is_behind_its_noun = found.start <= tokens.at(noun_span.end) + 1;
    Reference {
        span: if is_behind_its_noun { noun_span.start..written.end } else { written.clone() },
        written,
        phrase: 0..0,
        noun_span,
        noun,
        number: found.number,
        limbs: found.limbs,
        home: Home::Unsaid,
        is_own: false,
        heading: None,
        target: Target::Unknown,
    }
}

/// The references of `Sections 2.1(a), (b) and 2.2 and Article IV of the Code`.
fn list(tokens: &Tokens, start: usize) -> Vec<Reference> {
    let (mut list, mut at, mut end) = (Vec::<Reference>::new(), start, start);
    loop {
        let own = noun(tokens, at).and_then(|(noun, behind)| {
            Some((noun, tokens.span_of(&(at..behind)), number(tokens, behind, noun)?))
        });
        let further = || {
            let last = list.last()?;
            Some((last.noun, last.noun_span.clone(), further(tokens, at, last)?))
        };
        let Some((noun, noun_span, mut found)) = own.or_else(further) else { break };
        // `§ 3 Abs. 1 und Abs. 2`
        if let Some(last) = list.last().filter(|last| {
            found.number.is_empty() && tokens.is_in(at, &WORDS.limb_nouns) && !last.limbs.is_empty()
        }) {
            found.limbs.clear();
            found.number.clone_from(&last.number);
        }
        end = found.end
            + usize::from(
                noun == Noun::Annex
                    && is_quote(tokens, found.end)
                    && is_quote(tokens, found.start - 1),
            );
        let mut next = reference(tokens, noun, noun_span, found);
        next.is_own = list.is_empty() && tokens.is_in(start.wrapping_sub(1), &WORDS.this);
        if let Some(close) = tokens.closing(end, LONGEST_HEADING) {
            let inside = end + 1..close;
            let is_heading = heading::is_heading(tokens.text_of(&inside))
                && !inside.clone().any(|at| is_quote(tokens, at));
            next.heading = is_heading.then(|| tokens.span_of(&inside));
            end = if is_heading { close + 1 } else { end };
        }
        list.push(next);
        at = tokens.skip(end, ",");
        at = tokens
            .phrase(at, &WORDS.joiners)
            .or_else(|| tokens.phrase(at, &WORDS.ranges))
            .map_or(at, |behind| tokens.skip(behind, "."));
        at += usize::from(at == end && ["-", "–"].contains(&tokens.word(at)));
        if at == end {
            break;
        }
    }
    let Some(last) = list.last() else { return list };
    let (home, end) = home(tokens, end, last.noun);
    let home =
        if is_behind_a_name(tokens, start) && home != Home::Here { Home::Outside } else { home };
    for reference in &mut list {
        (reference.phrase, reference.home) = (start..end, home.clone());
    }
    list
}

fn is_quote(tokens: &Tokens, at: usize) -> bool {
    ["\"", "“", "”", "„"].contains(&tokens.word(at))
}

fn number(tokens: &Tokens, at: usize, noun: Noun) -> Option<Number> {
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
    let is_german_limb = tokens.is_in(start.wrapping_sub(1), &WORDS.limb_nouns)
        && noun == Noun::Paragraph
        || tokens.is(start.wrapping_sub(1), ".") && noun == Noun::Paragraph;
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
fn further(tokens: &Tokens, at: usize, last: &Reference) -> Option<Number> {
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
    let is_a_measure = [
        "%", "percent", "per", "times", "days", "business", "months", "years", "million", "a.m",
        "p.m", "am", "pm",
    ]
    .contains(&tokens.word(found.end));
    let is_alike = shape(&found.number) == shape(&last.number)
        || is_plural
            && shape(&found.number).1 == shape(&last.number).1
            && ends_a_limb(tokens, found.end);
    (is_alike && !is_a_count && !is_a_measure).then_some(found)
}

/// `BGB`, `GmbHG`, `TULRCA`
fn is_statute(tokens: &Tokens, at: usize) -> bool {
    tokens.kind(at) == Kind::Word
        && tokens.written(at).chars().filter(|sign| sign.is_uppercase()).count() > 1
}

/// `Code Section 409A`, `42 U.S.C. § 9601`, `Disclosure Schedule Section 3.1`
fn is_behind_a_name(tokens: &Tokens, start: usize) -> bool {
    let mut before = start.wrapping_sub(1);
    let is_abbreviated = tokens.is(before, ".")
        && (tokens.word(before.wrapping_sub(1)).len() <= 5 || !tokens.ends_sentence(before));
    before = before.wrapping_sub(usize::from(is_abbreviated));
    let is_named = tokens.is_capitalised(before) && tokens.is_in(before, &WORDS.documents);
    let is_shouted = tokens.is_in_capitals(start) || tokens.is_in_capitals(before.wrapping_sub(1));
    is_named
        || is_statute(tokens, before) && !is_shouted && !is_abbreviated
        || ["disclosure", "a", "an"].contains(&tokens.word(before)) && !is_abbreviated
}

/// Whose clauses a list names, and where the words that say so end.
fn home(tokens: &Tokens, end: usize, last: Noun) -> (Home, usize) {
    let mut at = end;
    if tokens.is(at, ",") && ["inclusive", "respectively"].contains(&tokens.word(at + 1)) {
        at = tokens.skip(at + 2, ",");
    }
    at = tokens
        .closing(at, 30)
        .filter(|close| tokens.is_in(close + 1, &WORDS.of))
        .map_or(at, |close| close + 1);
    if tokens.phrase(tokens.skip(at, ","), &WORDS.there).is_some()
        || is_statute(tokens, at)
            && !tokens.is_in_capitals(at + 1)
            && !tokens.is_in_capitals(end.wrapping_sub(2))
    {
        return (Home::Outside, end);
    }
    if let Some(behind) = tokens.phrase(at, &WORDS.here) {
        return (Home::Here, behind);
    }
    let is_of = tokens.is_in(at, &WORDS.of);
    if !is_of && !tokens.is_in(at, &WORDS.within) && !tokens.is_in(at, &WORDS.this) {
        return (Home::Unsaid, end);
    }
    let name = at + usize::from(!tokens.is_in(at, &WORDS.this));
    if tokens.is_in(name, &WORDS.this) {
        // `clause (b) of this Section 3` counts within that section.
        let is_a_clause = noun(tokens, name + 1).is_some_and(|(noun, _)| noun != Noun::Annex);
        return (if is_a_clause { Home::Unsaid } else { Home::Here }, end);
    }
    if let Some((noun, behind)) = noun(tokens, name)
        && let Some(found) = number(tokens, behind, noun)
    {
        let annex = annex_name(tokens.written(name), tokens.text_of(&(found.start..found.end)));
        return match noun {
            Noun::Annex
                if last != Noun::Annex && home(tokens, found.end, noun).0 != Home::Outside =>
            {
                (Home::Annex(annex), end)
            }
            _ if is_of || noun == Noun::Annex => (Home::Outside, end),
            _ => (Home::Unsaid, end),
        };
    }
    let name = name + usize::from(tokens.is_in(name, &WORDS.determiners));
    let is_part_of_name = |at: &usize| {
        tokens.is_capitalised(*at)
            || matches!(tokens.kind(*at), Kind::Number | Kind::Possessive)
            || *at < name + 3 && tokens.kind(*at) == Kind::Word
    };
    let is_a_document = (name..name + 10)
        .take_while(is_part_of_name)
        .any(|at| tokens.is_in(at, &WORDS.documents) && (is_of || tokens.is_capitalised(at)));
    let is_a_name = is_of
        && (tokens.is_capitalised(name)
            || tokens.is(name, "definition")
            || tokens.kind(name) == Kind::Number);
    (if is_a_document || is_a_name { Home::Outside } else { Home::Unsaid }, end)
}
