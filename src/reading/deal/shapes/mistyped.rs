//! Two figures that one slip of the hand sets apart: `$735,218.64` and `$753,218.64`.

use crate::document::content::Role;
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Operation, model};
use crate::values::parse::Value;

/// Among more figures with several digits, some look alike by chance.
const MOST: usize = 250;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let all: Vec<Mention<'_>> = mentions::all(agreement).collect();
    let by_value = mentions::by_value(&all);
    let statements = |it: &Mention<'_>| &by_value[&it.value.in_formula()];
    let is_telling = |it: &&Mention<'_>| {
        // `3.12` may be the number of a clause.
        let written = agreement.tokens.text_of(&it.tokens);
        let is_a_size = matches!(it.value, Value::Money(..) | Value::Percent(_))
            || written.len() > 5 && written.contains([',', '.']);
        is_a_size && model::telling_digits(it.value) >= 3 && statements(it)[0].index == it.index
    };
    let digits = |it: &Mention<'_>| model::number(it.value).and_then(|it| it.to_decimal());
    let telling = all.iter().filter(is_telling).filter_map(|it| Some((it, digits(it)?)));
    let telling: Vec<(&Mention<'_>, String)> = telling.collect();
    for (odd, own) in
        telling.iter().filter(|it| telling.len() <= MOST && statements(it.0).len() == 1)
    {
        if is_crowded(&telling, odd, own) {
            continue;
        }
        let is_its_model = |(other, digits): &&(&Mention<'_>, String)| {
            let is_explained = || {
                let gap = odd.quantity().with(Operation::Difference, other.quantity());
                // An agreement is full of small numbers that count other things.
                let is_small =
                    |gap: &Value| matches!(gap, Value::Count(it) if it.abs() < 1_000.into());
                builder.value(&gap).is_none_or(|gap| {
                    !is_small(&gap) && by_value.contains_key(&gap.in_formula().replace('-', ""))
                })
            };
            slip(own, digits).is_some_and(|slip| is_no_chance(agreement, slip, odd, other))
                && !is_explained()
                && !(is_in_a_table(agreement, odd) && is_in_a_table(agreement, other))
                && (statements(other).len() > 1 || other.index < odd.index)
        };
        let Some((model, _)) = telling.iter().find(is_its_model) else { continue };
        for other in statements(model).iter().take(2) {
            let why = "The two figures differ by one slip of the hand, and nothing explains the difference.";
            builder.equal(&odd.quantity(), &other.quantity(), Surety::Likely, why.into());
        }
    }
}

/// Whether so many figures have its length and first digit that two would look alike by chance.
fn is_crowded(telling: &[(&Mention<'_>, String)], figure: &Mention<'_>, digits: &str) -> bool {
    let is_alike = |other: &str| other.len() == digits.len() && other.get(..1) == digits.get(..1);
    let alike = telling.iter().filter(|(_, other)| is_alike(other)).count();
    let further_digits = model::telling_digits(figure.value).saturating_sub(1).min(9);
    // A figure has about three look-alikes, so this allows a chance of one in seven.
    10 * alike * alike > 10_usize.pow(further_digits as u32)
}

#[derive(Clone, Copy)]
enum Slip {
    /// Two neighbours behind the first digit have changed places.
    Swapped,
    Other,
}

fn slip(one: &str, other: &str) -> Option<Slip> {
    let (one, other) = (one.as_bytes(), other.as_bytes());
    (one.len() == other.len()).then_some(())?;
    let differing: Vec<usize> = (0..one.len()).filter(|at| one[*at] != other[*at]).collect();
    match differing[..] {
        // The last digit differs where a figure is rounded, or counts on from another.
        [at] if at + 1 < one.len() => Some(Slip::Other),
        [at, next] if next <= at + 2 && one[at] == other[next] && one[next] == other[at] => {
            let is_inside = at > 0 && next == at + 1 && one[at] != b'0' && one[next] != b'0';
            Some(if is_inside { Slip::Swapped } else { Slip::Other })
        }
        _ => None,
    }
}

/// The fewer digits two figures have, the more else must speak for a slip.
fn is_no_chance(agreement: &Agreement, slip: Slip, one: &Mention<'_>, other: &Mention<'_>) -> bool {
    let paragraph = |it: &Mention<'_>| agreement.document.content.paragraph_at(it.start);
    // Drafters like quarters and eighths.
    let is_customary = |it: &Mention<'_>| {
        let digits = model::number(it.value).and_then(|it| it.to_decimal()).unwrap_or_default();
        let digits = digits.replace('.', "");
        ["25", "75"].iter().any(|end| digits.trim_end_matches('0').ends_with(end))
    };
    match (model::telling_digits(one.value).min(model::telling_digits(other.value)), slip) {
        (5.., _) | (_, Slip::Swapped) => true,
        (4, Slip::Other) => {
            paragraph(one) == paragraph(other)
                && !is_customary(one)
                && !matches!(one.value, Value::Percent(_))
        }
        _ => false,
    }
}

fn is_in_a_table(agreement: &Agreement, value: &Mention<'_>) -> bool {
    let content = &agreement.document.content;
    content.paragraphs[content.paragraph_at(value.start)].role == Role::Row
}
