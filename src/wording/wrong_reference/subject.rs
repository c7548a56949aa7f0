//! A reference to a clause that does not speak of what it is cited for.

use super::{MOST_DEFINITIONS, lead_in, list_of};
use crate::base::rule::Rule;
use crate::document::outline::Kind;
use crate::reading::Agreement;
use crate::reading::references::{Reference, Target};
use crate::reading::terms::Form;
use crate::reading::vocabulary::WORDS;
use crate::wording::naming::{name, number};
use crate::wording::slip::{Slip, quoted};

/// A clause of so many bytes is taken to speak of anything.
const LONGEST_CLAUSE: usize = 100_000;

/// `the Tail Policy described in Section 6.2`, where 6.2 never speaks of it and 6.3 defines it.
pub(super) fn lacks_its_subject(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (document, terms, outline) =
        (&agreement.document, &agreement.terms, &agreement.document.outline);
    let end = lead_in(agreement, reference, &WORDS.describers)?;
    let used = terms.use_at(end.wrapping_sub(
        1 + usize::from(["(", ","].contains(&agreement.tokens.word(end.wrapping_sub(1)))),
    ))?;
    (terms.terms[used.term].definitions.len() <= MOST_DEFINITIONS).then_some(())?;
    let lead = used.tokens.start.wrapping_sub(1);
    let is_governed = [lead, lead.wrapping_sub(1)]
        .iter()
        .any(|at| ["of", "to"].contains(&agreement.tokens.word(*at)));
    let is_defined_there =
        agreement.tokens.words_of(&(end..reference.phrase.start)).contains("defin");
    let mut definitions = terms.definitions_of(used.term).filter(|it| it.gives_meaning());
    let definition = definitions
        .next()
        .filter(|_| definitions.next().is_none() && agreement.party(used.term).is_none())?;
    let home = outline.clauses_at(definition.span.start).next().filter(|id| {
        is_defined_there
            || outline.clauses[*id].kind != Kind::Definition
                && matches!(definition.form, Form::Names(_))
    })?;
    let words = agreement.tokens.words_of(&used.tokens);
    let last_word = agreement.tokens.word(used.tokens.end - 1).trim_end_matches('s');
    let is_there = |other: &Reference| match other.target {
        Target::Clause { id, .. } => {
            let span = &outline.clauses[id].span;
            let text = agreement.tokens.words_of(&agreement.tokens.within(span));
            span.contains(&definition.span.start)
                || !is_defined_there
                    && (terms.is_used_in(used.term, &agreement.tokens.within(span))
                        || text.len() > LONGEST_CLAUSE
                        || text.contains(words)
                        || used.tokens.len() == 1 && text.contains(last_word))
        }
        Target::Missing(_) => false,
        _ => true,
    };
    (!list_of(agreement, reference).any(is_there)
        && (is_defined_there || !is_governed)
        && outline.clauses[home].instrument == outline.instrument_at(reference.span.start))
    .then_some(())?;
    let term = quoted(&terms.terms[used.term].name);
    let fault = if reference.clause().is_none() {
        "does not exist".into()
    } else if is_defined_there {
        format!("does not define {term}")
    } else {
        format!("does not mention {term}")
    };
    let message = format!(
        "{} {fault}; {term} is defined in {}.",
        name(agreement, reference),
        document.clause_in_words(home)
    );
    let slip = if is_defined_there { Slip::error } else { Slip::warning }(
        Rule::WrongReference,
        reference.written.clone(),
        message,
    );
    Some(slip.see([definition.span.clone()]).meant(number(agreement, home)))
}
