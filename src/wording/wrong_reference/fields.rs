//! A Word field that shows another number than its target has now.

use crate::base::rule::Rule;
use crate::document::content::{self, Field};
use crate::document::label;
use crate::reading::Agreement;
use crate::wording::naming::number;
use crate::wording::slip::{Slip, quoted};

pub(super) fn stale_field(agreement: &Agreement, field: &Field) -> Option<Slip> {
    let (document, outline) = (&agreement.document, &agreement.document.outline);
    let content::Target::NumberAt(position) = field.target else { return None };
    let paragraph = document.content.paragraph_at(position);
    let automatic = document.content.paragraphs.get(paragraph)?.automatic.as_ref()?;
    let target = outline
        .clauses_at(position)
        .filter(|id| outline.clauses[*id].paragraph == paragraph)
        .last();
    let items = |text: &str| -> Vec<String> {
        let is_item = |item: &&str| {
            item.starts_with(char::is_numeric) || label::counts(item).next().is_some()
        };
        text.split(|sign: char| !sign.is_alphanumeric())
            .filter(is_item)
            .map(|item| item.trim_start_matches('0').to_lowercase())
            .collect()
    };
    let now = target.map_or_else(
        || automatic.number.trim_end_matches('.').to_owned(),
        |id| number(agreement, id),
    );
    let (shown, written) = (items(agreement.text(&field.span)), agreement.text(&field.span));
    let above: Vec<String> = target
        .into_iter()
        .flat_map(|id| outline.lineage(id))
        .collect::<Vec<_>>()
        .iter()
        .rev()
        .flat_map(|id| items(&outline.clauses[*id].item))
        .collect();
    let is_right = |full: &[String]| {
        full.ends_with(&shown) || shown.ends_with(full) && !full.is_empty() && target.is_none()
    };
    (!shown.is_empty()
        && !is_right(&items(&now))
        && !is_right(&above)
        && !is_right(&items(&automatic.number)))
    .then(|| {
        let message = format!(
            "This cross-reference field shows {}, but the clause that it points to is now {now}.",
            quoted(written)
        );
        Slip::error(Rule::WrongReference, field.span.clone(), message).meant(now)
    })
}
