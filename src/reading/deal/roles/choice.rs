//! Gives a role the figure that its name or its cues point to, and ties what states it again.

use std::collections::BTreeSet;

use super::context::{self, Context};
use super::cues::{CUES, Wording, any_fits};
use super::figures::{Figure, Figures};
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::{Builder, Quantity, model};
use crate::reading::parties::Side;
use crate::values::number::Number;

/// Which counts, of several figures that cues point to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pick {
    First,
    /// The cap for general claims is the lowest.
    Least,
    /// The first, but for what can only be the price of one share.
    Whole,
    /// None, if the best cue points to several values, which may be parts.
    Only,
}

/// The figure of a role.
pub(super) struct Choice {
    /// Into [`Figures::all`].
    pub index: usize,
    pub quantity: Quantity,
    pub surety: Surety,
}

pub(super) fn choose(
    builder: &Builder<'_>,
    figures: &Figures<'_>,
    wording: &Wording,
    pick: Pick,
) -> Option<Choice> {
    // Only a cap may be the whole price, or what is held back of it.
    let roles = ["price", "deposit"].into_iter().filter(|_| pick != Pick::Least);
    let taken: Vec<_> =
        roles.filter_map(|name| builder.role(name)).map(|it| builder.spans(it)).collect();
    let is_possible = |index: usize, quantity: &Quantity| {
        let is_apt = |number: &Number| {
            !number.is_zero()
                && (pick != Pick::Whole || number.is_whole() || *number > 1_000.into())
        };
        builder.value(quantity).is_some_and(|value| model::number(&value).is_none_or(is_apt))
            && !taken.contains(&builder.spans(quantity))
            && !any_fits(&wording.never, &figures.all[index].1)
    };
    let agreement = builder.agreement;
    let by_name = wording.names.iter().find_map(|pattern| {
        figures.named.iter().find(|(term, index, quantity)| {
            pattern.is(&name_of(agreement, *term)) && is_possible(*index, quantity)
        })
    });
    if let Some((_, index, quantity)) = by_name {
        return Some(Choice { index: *index, quantity: quantity.clone(), surety: Surety::Certain });
    }
    let by_cue = wording.cues.iter().map(|cue| {
        figures
            .all
            .iter()
            .enumerate()
            .filter(|(index, (figure, context))| {
                cue.fits(context)
                    && !any_fits(&wording.unless, context)
                    && is_possible(*index, &figure.quantity)
            })
            .collect::<Vec<_>>()
    });
    let size = |(_, (figure, _)): &(usize, &(Figure, Context<'_>))| {
        builder.value(&figure.quantity).as_ref().and_then(model::number).cloned()
    };
    let (index, (figure, _)) = match pick {
        Pick::First | Pick::Whole => by_cue.flatten().next(),
        Pick::Least => by_cue.flatten().min_by_key(size),
        Pick::Only => {
            let all = by_cue.into_iter().find(|all| !all.is_empty())?;
            all.iter().all(|it| size(it) == size(&all[0])).then(|| all[0])
        }
    }?;
    Some(Choice { index, quantity: figure.quantity.clone(), surety: Surety::Likely })
}

pub(super) fn name_of(agreement: &Agreement, term: usize) -> Vec<&str> {
    let first = agreement.terms.definitions_of(term).next();
    first.map(|it| context::words(agreement, it.tokens.clone())).unwrap_or_default()
}

/// Ties each figure that is given as the role's too, where it is for the same party, claims and case.
pub(super) fn tie_restatements(
    builder: &mut Builder<'_>,
    figures: &Figures<'_>,
    wording: &Wording,
    choice: &Choice,
    noun: &str,
) {
    let agreement = builder.agreement;
    let position = |figure: &Figure| agreement.tokens.span(figure.tokens.start).start;
    let paragraph = |figure: &Figure| agreement.document.content.paragraph_at(position(figure));
    let (chosen, its_context) = &figures.all[choice.index];
    let (own_spans, own_subject) =
        (builder.spans(&choice.quantity), Subject::of(agreement, its_context));
    for (index, (figure, context)) in figures.all.iter().enumerate() {
        let is_near = paragraph(figure) == paragraph(chosen);
        let is_given = figure.is_stated
            && (any_fits(&wording.restated, context)
                || is_near && any_fits(&wording.echoed, context));
        if !is_given
            || index == choice.index
            || any_fits(&wording.unless, context)
            || any_fits(&wording.never, context)
            || CUES.case.is_in(&context.scope)
            || own_spans.iter().any(|span| span.contains(&position(figure)))
        {
            continue;
        }
        // A figure with a name of its own is another thing.
        let has_a_name = figures.named.iter().any(|(_, named, _)| *named == index);
        if !has_a_name && Subject::of(agreement, context).is_within(&own_subject, is_near) {
            let why = format!("Both give {noun}.");
            builder.equal(&figure.quantity, &choice.quantity, Surety::Likely, why);
        }
    }
}

/// Whom and which claims a figure is for.
struct Subject {
    side: Option<Side>,
    /// The classes of claim that are named, and the clauses that are cited.
    claims: BTreeSet<String>,
}

impl Subject {
    fn of(agreement: &Agreement, context: &Context<'_>) -> Self {
        let terms = &agreement.terms;
        let uses = || context.scope_tokens.iter().filter_map(|at| terms.use_at(*at));
        let classes = uses()
            .filter(|used| CUES.class.ends(&context::words(agreement, used.tokens.clone())))
            .map(|used| terms.terms[used.term].key.clone());
        let is_about_claims = CUES.class.is_in(&context.words);
        let cited = context.scope_tokens.iter().filter_map(|at| agreement.reference_at(*at));
        let cited = cited.map(|it| agreement.tokens.words_of(&it.phrase).to_owned());
        let side = uses().find_map(|used| agreement.party(used.term)?.side);
        Self {
            side: side.filter(|_| is_about_claims),
            claims: classes.chain(cited.filter(|_| is_about_claims)).collect(),
        }
    }

    /// Within a paragraph, what is not said again goes without saying.
    fn is_within(&self, other: &Self, is_near: bool) -> bool {
        match is_near {
            true => self.claims.is_subset(&other.claims),
            false => {
                (self.claims == other.claims || self.claims.is_empty())
                    && self.side.zip(other.side).is_none_or(|(own, other)| own == other)
            }
        }
    }
}
