//! A Word field whose target is gone.

use crate::base::pattern;
use crate::base::rule::Rule;
use crate::document::content;
use crate::reading::Agreement;
use crate::wording::slip::Slip;

/// What Word shows for a field whose bookmark is gone, or will show once the field is updated.
pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let content = &agreement.document.content;
    let shown = pattern!(
        r"Error! (?:Reference source not found|Bookmark not defined|No text of specified style in document)\.?|Fehler! (?:Verweisquelle konnte nicht gefunden werden|Textmarke nicht definiert)\.?"
    );
    let errors = shown.find_iter(&content.text).map(|found| {
        Slip::error(
            Rule::BrokenReference,
            found.range(),
            "Word shows an error in place of a cross-reference, because its target was deleted."
                .into(),
        )
    });
    let lost = content.fields.iter().filter(|field| {
        field.target == content::Target::Lost
            && !field.span.is_empty()
            && !shown.is_match(agreement.text(&field.span))
    });
    let lost = lost.map(|field| {
        let message = "The target of this cross-reference field was deleted. It still shows its old number, and will show an error when Word updates it.";
        Slip::note(Rule::BrokenReference, field.span.clone(), message.into())
    });
    errors.chain(lost).collect()
}
