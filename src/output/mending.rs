//! What `fix` does to an agreement, for a terminal and in comments.

use crate::questions::mending::{Mending, Remedy};
use crate::questions::{Item, Section};
use crate::reading::Agreement;

/// The sentences that tell the drafter what can be done about a finding that stays.
pub(super) fn advice(agreement: &Agreement, remedy: &Remedy) -> Vec<String> {
    let choices = remedy.choices.iter().map(|choice| choice.sentence(agreement));
    let mut advice = Vec::from_iter(remedy.held_back.clone());
    if remedy.choices.len() > 1 {
        advice.push("Choose one:".into());
        advice.extend(choices.zip(1..).map(|(choice, number)| format!("{number}. {choice}")));
    } else if advice.is_empty() {
        advice.extend(choices);
    }
    advice.extend(remedy.if_the_same.iter().map(|it| it.as_a_choice(agreement)));
    if advice.is_empty() {
        advice.extend(remedy.finding.suggestion.iter().map(|it| format!("Probably meant: {it}")));
    }
    advice
}

/// `is_written` tells whether the changes were made, or would be.
pub(crate) fn sheet(agreement: &Agreement, mending: &Mending, is_written: bool) -> Vec<Section> {
    let section = |remedy: &Remedy| {
        let (finding, verb) =
            (&remedy.finding, if is_written { "Changed" } else { "Would change" });
        let changes = remedy.changes.iter().map(|it| format!("{verb} {}.", it.in_words(agreement)));
        let mut lines: Vec<String> = changes.collect();
        if remedy.mended_with_another {
            lines.push("Another change mends this too.".into());
        } else if lines.is_empty() {
            lines = advice(agreement, remedy);
        } else {
            lines.extend(remedy.if_the_same.iter().map(|it| it.as_a_choice(agreement)));
        }
        if lines.is_empty() {
            let place =
                finding.passages.first().map(|it| agreement.document.place_in_words(it.span.start));
            let place = place.map(|place| format!(", in {place}")).unwrap_or_default();
            lines.push(format!("Left to the drafter{place}."));
        }
        Section {
            heading: format!("{}[{}]: {}", finding.severity.name(), finding.rule, finding.message),
            items: lines.into_iter().map(Item::new).collect(),
        }
    };
    mending.remedies.iter().map(section).collect()
}
