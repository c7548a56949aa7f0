//! Whether the words show that a place means what a changed one means. Equal words may be chance.

use super::needs::Needs;
use crate::analysis::Finding;
use crate::base::rule::Rule;
use crate::document::Passage;
use crate::document::content::Span;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::terms::TermId;
use crate::reading::vocabulary::WORDS;
use crate::values::parse;
use crate::wording;

/// Whether a place of a finding must follow its changed ones.
pub(super) fn is_shown(
    agreement: &Agreement,
    finding: &Finding,
    stale: &Passage,
    needs: &Needs<'_>,
) -> bool {
    let term = |it: &Passage| wording::term_with(agreement, agreement.value_at(it.span.start)?);
    let party = finding.passages.iter().find_map(|it| party_introduced(agreement, &it.span));
    let own = term(stale);
    finding.passages.iter().filter(|it| it.was.is_some()).any(|changed| {
        needs.are_equated(&stale.span, &changed.span)
            || own.is_some() && own == term(changed)
            || party.is_some_and(|party| {
                [stale, changed].iter().all(|it| names_the_party(agreement, &it.span, party))
            })
    })
}

/// Whether a finding says no more than that some places still have what another had.
pub(super) fn is_of_equal_words(agreement: &Agreement, finding: &Finding) -> bool {
    let former = || finding.passages.iter().filter_map(|it| it.was.as_deref());
    let is_as_before = |place: &Passage| match agreement.value_at(place.span.start) {
        Some(stated) => former()
            .flat_map(|was| parse::find(was, agreement.notation))
            .any(|was| was.value.is(&stated.value)),
        None => true,
    };
    let mut at_fault = finding.passages.iter().filter(|it| !it.supporting);
    finding.rule == Rule::HalfChanged && at_fault.all(|it| it.was.is_none() && is_as_before(it))
}

fn party_introduced(agreement: &Agreement, span: &Span) -> Option<TermId> {
    agreement.parties.iter().find_map(|party| {
        let name = agreement.tokens.span_of(party.name.as_ref()?);
        (name.start < span.end && span.start < name.end).then_some(party.term)
    })
}

/// Where a name stands for the party: with its term, on the cover, in the notices or the signatures.
fn names_the_party(agreement: &Agreement, span: &Span, party: TermId) -> bool {
    let (document, end) = (&agreement.document, agreement.tokens.within(span).end);
    let is_on_notices = |heading: &str| {
        WORDS.notice_headings.all().any(|stem| heading.to_lowercase().contains(stem))
    };
    let mut clauses = document.outline.clauses_at(span.start);
    party_introduced(agreement, span) == Some(party)
        || (end..end + 5)
            .any(|at| agreement.terms.definition_at(at).is_some_and(|it| it.term == party))
        || matches!(document.part_at(span.start), Part::Cover | Part::Signatures)
        || clauses.any(|id| document.heading(id).is_some_and(is_on_notices))
}
