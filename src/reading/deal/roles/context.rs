//! The words around a figure, as cues see them: small letters, without signs and without what stands in brackets.

use std::ops::Range;

use super::pattern::{OWN, Pattern, RIVAL};
use crate::document::outline::{self, Part};
use crate::reading::Agreement;
use crate::reading::terms::TermId;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// So many tokens to each side may belong to a sentence.
const REACH: usize = 160;
/// So many words behind a figure may still say what it is for.
const TAIL: usize = 12;

pub(super) struct Context<'a> {
    /// The figure's sentence, behind the words that lead in to its list.
    pub words: Vec<&'a str>,
    /// Those of them that are about this figure, without what they except.
    pub scope: Vec<&'a str>,
    pub scope_tokens: Vec<usize>,
    /// Of the clauses that it stands in, and of its annex. The opening has `recitals`.
    pub headings: Vec<&'a str>,
    own: usize,
}

/// What divides a sentence, and which figures in it compete with the one that is asked about.
pub(super) struct Reader<'a, 'b> {
    pub agreement: &'a Agreement,
    /// In the order of the text.
    pub rivals: &'b [Range<usize>],
    /// The tokens behind the terms that stand for such figures, in order.
    pub term_ends: &'b [usize],
    pub excepting: &'b Pattern,
    pub modal: &'b Pattern,
    pub proviso: &'b Pattern,
    pub relative: &'b Pattern,
}

/// Words, each with its token.
type Line<'a> = Vec<(&'a str, usize)>;

impl<'a> Context<'a> {
    pub fn before(&self) -> &[&'a str] {
        &self.words[..self.own]
    }

    pub fn behind(&self) -> &[&'a str] {
        &self.words[self.own + 1..]
    }
}

impl<'a> Reader<'a, '_> {
    pub fn around(&self, own: &Range<usize>) -> Context<'a> {
        let tokens = &self.agreement.tokens;
        let start = tokens.sentence(own.start, REACH).start;
        // A cover breaks its lines anywhere: `dated as of`, and then the date.
        let is_on_the_cover =
            self.agreement.document.part_at(tokens.span(start).start) == Part::Cover;
        let start = match is_on_the_cover && start == own.start {
            true => (0..start)
                .rfind(|at| !tokens.is_break(*at))
                .map_or(start, |last| tokens.sentence(last, 4).start),
            false => start,
        };
        let end = tokens.sentence(own.end, REACH).end;
        let lead: Line<'a> =
            self.lead_ins(start).iter().rev().flat_map(|range| self.line(range)).collect();
        let (before, behind) = (self.line(&(start..own.start)), self.line(&(own.end..end)));

        let words = words_of(&before);
        let divides = |words: &[&str], at: usize| {
            [RIVAL, ";"].contains(&words[at]) || self.proviso.starts(&words[at..]).is_some()
        };
        let follows_a_term = |at: usize| {
            (words[at] == "," || WORDS.joiners.has(words[at]))
                && self.term_ends.binary_search(&before[at].1).is_ok()
        };
        let first = (0..words.len())
            .rfind(|at| divides(&words, *at) || follows_a_term(*at))
            .map_or(0, |at| at + 1);
        // In `except for tax claims, which last six years`, the figure is for the exception.
        let is_for_the_exception = tokens.opening(own.start, 40).is_some()
            || words[first..].windows(2).any(|pair| pair[0] == "," && self.relative.is(&pair[1..]));
        let words = words_of(&behind);
        let ends = |at: &usize| {
            divides(&words, *at)
                || words[*at] == ","
                || WORDS.joiners.has(words[*at])
                || self.excepting.starts(&words[*at..]).is_some()
        };
        let last = (0..words.len().min(TAIL)).take_while(|at| !ends(at)).count();
        let mut scope = self.without_exceptions(&lead);
        scope.extend(match is_for_the_exception {
            true => before[first..].to_vec(),
            false => self.without_exceptions(&before[first..]),
        });
        scope.extend(&behind[..last]);
        let (scope, scope_tokens) = scope.into_iter().filter(|(word, _)| *word != ",").unzip();

        let plain = |line: Line<'a>| line.into_iter().map(|it| it.0).filter(|word| *word != ",");
        let mut words: Vec<&str> = plain(lead).chain(plain(before)).collect();
        let at = words.len();
        words.push(OWN);
        words.extend(plain(behind));
        let headings = headings(self.agreement, tokens.span(own.start).start);
        Context { words, scope, scope_tokens, headings, own: at }
    }

    fn line(&self, range: &Range<usize>) -> Line<'a> {
        let (agreement, tokens) = (self.agreement, &self.agreement.tokens);
        let mut rivals = self.rivals[self.rivals.partition_point(|it| it.start < range.start)..]
            .iter()
            .peekable();
        let (mut line, mut at) = (Vec::new(), range.start);
        while at < range.end {
            while rivals.next_if(|rival| rival.start < at).is_some() {}
            let bracket = || tokens.closing(at, range.end - at).filter(|_| tokens.is(at, "("));
            let (word, next) = if let Some(rival) = rivals.next_if(|rival| rival.start == at) {
                (RIVAL, rival.end)
            } else if let Some(reference) = agreement.reference_at(at) {
                ("§", reference.phrase.end)
            } else if let Some(close) = bracket() {
                ("", close + 1)
            } else {
                let is_kept = is_a_word(agreement, at) || [",", ";"].contains(&tokens.word(at));
                (if is_kept { tokens.word(at) } else { "" }, at + 1)
            };
            line.extend((!word.is_empty()).then_some((word, at)));
            at = next;
        }
        line
    }

    /// The unfinished sentences that a limb goes on with, innermost first.
    fn lead_ins(&self, start: usize) -> Vec<Range<usize>> {
        let (tokens, clauses) = (&self.agreement.tokens, &self.agreement.document.outline.clauses);
        let (mut found, mut start) = (Vec::new(), start);
        for id in self.agreement.document.outline.clauses_at(tokens.span(start).start).take(4) {
            let clause = &clauses[id];
            let is_first = clause.heading.is_none() && start <= tokens.at(clause.label.end) + 1;
            let goes_on = is_first && clause.kind != outline::Kind::Definition;
            let Some(parent) = clause.parent.filter(|_| goes_on) else { break };
            let first_limb = tokens.at(clauses[clauses[parent].children[0]].span.start);
            let Some(last) = (first_limb.saturating_sub(3)..first_limb)
                .rfind(|at| !tokens.is_break(*at))
                .filter(|at| !tokens.is(*at, "."))
            else {
                break;
            };
            let title = clauses[parent].heading.as_ref().unwrap_or(&clauses[parent].label);
            if tokens.span(last).end <= title.end {
                break;
            }
            start = tokens.sentence(last, REACH).start;
            found.push(start..last + 1);
        }
        found
    }

    /// An exception runs up to the verb, or to a comma before a new subject.
    fn without_exceptions(&self, line: &[(&'a str, usize)]) -> Line<'a> {
        let (words, mut is_excepted) = (words_of(line), false);
        let is_kept = |at: &usize| {
            let is_a_subject = words[*at] == ","
                && words.get(at + 1).is_some_and(|next| WORDS.determiners.has(next));
            is_excepted = match is_excepted {
                true => !is_a_subject && self.modal.starts(&words[*at..]).is_none(),
                false => self.excepting.starts(&words[*at..]).is_some(),
            };
            !is_excepted
        };
        (0..line.len()).filter(is_kept).map(|at| line[at]).collect()
    }
}

fn words_of<'a>(line: &[(&'a str, usize)]) -> Vec<&'a str> {
    line.iter().map(|(word, _)| *word).collect()
}

pub(super) fn is_a_word(agreement: &Agreement, at: usize) -> bool {
    matches!(agreement.tokens.kind(at), Kind::Word | Kind::Number)
}

/// The words among some tokens, in small letters.
pub(super) fn words(agreement: &Agreement, tokens: Range<usize>) -> Vec<&str> {
    tokens.filter(|at| is_a_word(agreement, *at)).map(|at| agreement.tokens.word(at)).collect()
}

/// The first lines of an annex.
pub(super) fn title(agreement: &Agreement, instrument: usize) -> Vec<&str> {
    let span = &agreement.document.outline.instruments[instrument].span;
    let lines = agreement.text(span).split_inclusive('\n').take(3);
    let length: usize = lines.take_while(|line| line.len() < 120).map(str::len).sum();
    words(agreement, agreement.tokens.within(&(span.start..span.start + length)))
}

/// Under a heading such as `Agreement`, the paragraph in which it names itself may pass for a recital.
pub(super) fn is_in_preamble(agreement: &Agreement, position: usize) -> bool {
    let content = &agreement.document.content;
    let names_itself = || {
        let tokens =
            agreement.tokens.within(&content.paragraphs[content.paragraph_at(position)].span);
        let mut defined = tokens.take(40).filter_map(|at| agreement.terms.definition_at(at));
        defined.any(|it| WORDS.agreement.has(agreement.tokens.words_of(&it.tokens)))
    };
    match agreement.document.part_at(position) {
        Part::Preamble => true,
        Part::Recitals => names_itself(),
        Part::Clauses => is_under_parties(agreement, position),
        _ => false,
    }
}

/// A first clause such as `1. Parties` takes the place of a preamble.
fn is_under_parties(agreement: &Agreement, position: usize) -> bool {
    let outline = &agreement.document.outline;
    let outermost = outline.clauses_at(position).last().map(|id| &outline.clauses[id]);
    let heading = outermost.filter(|it| it.place.value() == 1).and_then(|it| it.heading.as_ref());
    heading.is_some_and(|span| {
        WORDS.parties_headings.has(&words(agreement, agreement.tokens.within(span)).join(" "))
    })
}

fn headings(agreement: &Agreement, position: usize) -> Vec<&str> {
    let outline = &agreement.document.outline;
    let spans = outline.clauses_at(position).filter_map(|id| outline.clauses[id].heading.as_ref());
    let mut all = Vec::new();
    for span in spans {
        all.extend(words(agreement, agreement.tokens.within(span)));
        all.push(";");
    }
    match (outline.instrument_at(position), agreement.document.part_at(position)) {
        (0, Part::Cover) => all.push("cover"),
        (0, _) if is_in_preamble(agreement, position) => all.extend(["preamble", "recitals"]),
        (0, Part::Recitals) => all.push("recitals"),
        (0, Part::Signatures) => all.push("signatures"),
        (0, _) => {
            let outermost = outline.clauses_at(position).last();
            let is_first = outermost.is_some_and(|id| outline.clauses[id].place.value() <= 2);
            all.extend(is_first.then_some("outset"));
        }
        (annex, _) => all.extend(title(agreement, annex)),
    }
    all
}

/// The words of a defined term.
pub(super) fn name_of(agreement: &Agreement, term: TermId) -> Vec<&str> {
    let first = agreement.terms.definitions_of(term).next();
    first.map(|it| words(agreement, it.tokens.clone())).unwrap_or_default()
}
