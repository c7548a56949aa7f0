//! A figure that an agreement gives several times, and one statement of it that differs.

use rustc_hash::FxHashMap;

use crate::document::content::Role;
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, model};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// With fewer digits, two figures may look alike by chance.
const RARE_DIGITS: usize = 4;
/// Among more rare figures, some look alike by chance.
const MOST_RARE: usize = 150;
/// So many tokens before two values, if they are the same, show that they are one fact.
const LONG_LEAD: usize = 9;

type Statements<'a> = FxHashMap<String, Vec<Mention<'a>>>;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let all: Vec<Mention<'_>> =
        mentions::all(agreement).filter(|it| !matches!(it.value, Value::Ordinal(_))).collect();
    let mut by_value = Statements::default();
    all.iter().for_each(|it| by_value.entry(it.value.in_formula()).or_default().push(it.clone()));
    mistyped(builder, &all, &by_value);
    for (describe, least) in
        [(noun as fn(&Agreement, &Mention<'_>) -> Option<String>, 3), (lead, 2)]
    {
        let mut described: Vec<(String, &Mention<'_>)> =
            all.iter().filter_map(|it| Some((describe(agreement, it)?, it))).collect();
        described.sort_by(|a, b| a.0.cmp(&b.0));
        for group in described.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() >= least) {
            let statements: Vec<&Mention<'_>> = group.iter().map(|(_, it)| *it).collect();
            same_words(builder, &statements, &by_value, &group[0].0);
        }
    }
}

/// `$858,171.08` and `$885,171.08`: one digit differs, or two have changed places.
fn mistyped(builder: &mut Builder<'_>, all: &[Mention<'_>], by_value: &Statements<'_>) {
    let agreement = builder.agreement;
    let is_rare = |it: &&Mention<'_>| {
        let is_a_size = matches!(it.value, Value::Money(..))
            || agreement.tokens.text_of(&it.tokens).contains([',', '.']);
        is_a_size && it.telling_digits() >= RARE_DIGITS
    };
    let statements = |it: &Mention<'_>| &by_value[&it.value.in_formula()];
    let rare: Vec<&Mention<'_>> =
        all.iter().filter(is_rare).filter(|it| statements(it)[0].index == it.index).collect();
    for odd in rare.iter().filter(|it| rare.len() <= MOST_RARE && statements(it).len() == 1) {
        let is_its_model = |other: &&&Mention<'_>| {
            let gap = builder.value(
                &odd.quantity()
                    .with(super::super::quantity::Operation::Difference, other.quantity()),
            );
            let gap = gap.map(|gap| gap.in_formula().replace('-', ""));
            let is_explained = gap.is_none_or(|gap| by_value.contains_key(&gap));
            looks_like(odd, other)
                && !is_explained
                && !(is_in_a_table(agreement, odd) && is_in_a_table(agreement, other))
                && (statements(other).len() > 1 || other.index < odd.index)
        };
        let Some(model) = rare.iter().find(is_its_model) else { continue };
        for other in statements(model).iter().take(2) {
            let why = "The two figures differ by one slip of the hand, and nothing explains the difference.";
            builder.equal(&odd.quantity(), &other.quantity(), Surety::Likely, why.into());
        }
    }
}

fn looks_like(one: &Mention<'_>, other: &Mention<'_>) -> bool {
    let digits = |it: &Mention<'_>| {
        model::number(it.value).and_then(|it| it.to_decimal()).unwrap_or_default().into_bytes()
    };
    let (one, other) = (digits(one), digits(other));
    let differing: Vec<usize> =
        (0..one.len()).filter(|at| one.get(*at) != other.get(*at)).collect();
    one.len() == other.len()
        && match differing[..] {
            // The last digit differs where a figure is rounded, or counts on from another.
            [at] => at + 1 < one.len(),
            [at, next] => next == at + 1 && one[at] == other[next] && one[next] == other[at],
            _ => false,
        }
}

fn is_in_a_table(agreement: &Agreement, value: &Mention<'_>) -> bool {
    let content = &agreement.document.content;
    content.paragraphs[content.paragraph_at(value.start)].role == Role::Row
}

/// Ties values that the same words describe, if all agree but for one that the agreement has nowhere else.
fn same_words(
    builder: &mut Builder<'_>,
    statements: &[&Mention<'_>],
    by_value: &Statements<'_>,
    words: &str,
) {
    let agreement = builder.agreement;
    let times = |own: &Mention<'_>| statements.iter().filter(|it| it.value == own.value).count();
    let Some(usual) = statements.iter().take(3).rev().max_by_key(|it| times(it)) else { return };
    let is_a_slip = |odd: &Mention<'_>| {
        let sizes = model::number(odd.value).zip(model::number(usual.value));
        let is_near =
            sizes.is_none_or(|(one, other)| *one <= other * &2.into() && *other <= one * &2.into());
        let is_rare =
            matches!(odd.value, Value::Percent(_)) || by_value[&odd.value.in_formula()].len() == 1;
        let paragraph = |it: &Mention<'_>| agreement.document.content.paragraph_at(it.start);
        is_near
            && is_rare
            && (statements.len() > 2
                || paragraph(odd).abs_diff(paragraph(usual)) > 2
                || paragraph(odd) == paragraph(usual))
    };
    let odd: Vec<_> = statements.iter().filter(|it| it.value != usual.value).take(2).collect();
    if odd.len() > 1 || !odd.iter().all(|it| is_a_slip(it)) {
        return;
    }
    for other in statements {
        let why = format!(
            "The same words, “{}”, describe both.",
            words.rsplit('|').next().unwrap_or_default()
        );
        builder.equal(&other.quantity(), &usual.quantity(), Surety::Likely, why);
    }
}

/// What a figure is the size of: `principal amount` before an amount, a defined term behind a number.
fn noun(agreement: &Agreement, value: &Mention<'_>) -> Option<String> {
    let tokens = &agreement.tokens;
    let words = match value.value {
        Value::Count(_) if value.telling_digits() > 2 => {
            let used = agreement.terms.use_at(value.tokens.end)?;
            tokens.words_of(&used.tokens)
        }
        Value::Money(..) | Value::Percent(_) => {
            let is_a_link = |at: &usize| tokens.is_in(*at, &WORDS.links);
            let end = (value.tokens.start.saturating_sub(5)..value.tokens.start)
                .rfind(|at| !is_a_link(at))?
                + 1;
            let start = mentions::behind(agreement, end, &WORDS.attributes)
                .filter(|_| end < value.tokens.start)?;
            tokens.words_of(&(start..end))
        }
        _ => return None,
    };
    let each = tokens.phrase(value.tokens.end, &WORDS.per).map_or("", |at| tokens.word(at));
    Some(format!("{:?} {each}|{words}", model::Measure::of(value.value)))
}

/// The words of its sentence that lead to a date or an amount, if they are many and name something.
fn lead(agreement: &Agreement, value: &Mention<'_>) -> Option<String> {
    let tokens = &agreement.tokens;
    let words = value.tokens.start.checked_sub(LONG_LEAD)?..value.tokens.start;
    let is_plain = words
        .clone()
        .all(|at| matches!(tokens.kind(at), Kind::Word | Kind::Possessive) || tokens.is(at, ","));
    let names = words.clone().any(|at| tokens.is_capitalised(at));
    (matches!(value.value, Value::Date(_) | Value::Money(..)) && is_plain && names)
        .then(|| format!("{:?}|{}", model::Measure::of(value.value), tokens.words_of(&words)))
}
