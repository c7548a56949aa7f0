//! A figure that an agreement gives several times, and one statement of it that differs.

use rustc_hash::FxHashMap;

use crate::document::content::Role;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::quantity::{Operation, are_near};
use crate::reading::deal::{Builder, model};
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// With fewer digits, two figures may look alike by chance.
const RARE_DIGITS: usize = 5;
/// Among more rare figures, some look alike by chance.
const MOST_RARE: usize = 150;

type Statements<'a> = FxHashMap<String, Vec<Mention<'a>>>;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let all: Vec<Mention<'_>> =
        mentions::all(agreement).filter(|it| !matches!(it.value, Value::Ordinal(_))).collect();
    let mut by_value = Statements::default();
    all.iter().for_each(|it| by_value.entry(it.value.in_formula()).or_default().push(it.clone()));
    mistyped(builder, &all, &by_value);
    let is_of_one_debt = debts(agreement) < 2;
    let describe = |it: &Mention<'_>| match it.value {
        Value::Date(_) => dated_document(agreement, it),
        Value::Count(_) => counted_term(agreement, it),
        _ => attribute(agreement, it).filter(|_| is_of_one_debt),
    };
    let mut described: Vec<(String, &Mention<'_>)> =
        all.iter().filter_map(|it| Some((describe(it)?, it))).collect();
    described.sort_by(|a, b| a.0.cmp(&b.0));
    for group in described.chunk_by(|a, b| a.0 == b.0) {
        let statements: Vec<&Mention<'_>> = group.iter().map(|(_, it)| *it).collect();
        restated(builder, &statements, &by_value, &group[0].0);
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
            let gap = builder.value(&odd.quantity().with(Operation::Difference, other.quantity()));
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
            [at, next] => next <= at + 2 && one[at] == other[next] && one[next] == other[at],
            _ => false,
        }
}

fn is_in_a_table(agreement: &Agreement, value: &Mention<'_>) -> bool {
    let content = &agreement.document.content;
    content.paragraphs[content.paragraph_at(value.start)].role == Role::Row
}

/// Ties statements of one thing, if all agree but for one that is near the others and stands nowhere else.
fn restated(
    builder: &mut Builder<'_>,
    statements: &[&Mention<'_>],
    by_value: &Statements<'_>,
    thing: &str,
) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let times = |own: &Mention<'_>| {
        (
            statements.iter().filter(|it| it.value == own.value).count(),
            by_value[&own.value.in_formula()].len(),
        )
    };
    let Some(usual) = statements.iter().take(3).rev().max_by_key(|it| times(it)) else { return };
    let is_a_slip = |odd: &Mention<'_>| {
        // Within one sentence, two figures are set against each other.
        let sentence = tokens.sentence(odd.tokens.start, 80);
        let is_apart = statements
            .iter()
            .all(|it| it.index == odd.index || !sentence.contains(&it.tokens.start));
        let is_known = statements.len() > 2 || !matches!(odd.value, Value::Count(_));
        is_apart && is_known && are_near(odd.value, usual.value) && times(odd).1 == 1
    };
    let odd: Vec<_> = statements.iter().filter(|it| it.value != usual.value).take(2).collect();
    if odd.len() < 2 && odd.iter().all(|it| is_a_slip(it)) {
        for other in
            statements.iter().filter(|it| agreement.document.part_at(it.start) != Part::Cover)
        {
            builder.equal(
                &other.quantity(),
                &usual.quantity(),
                Surety::Likely,
                format!("Both give {thing}."),
            );
        }
    }
}

/// How many notes and the like have a name. With several, each has a principal of its own.
fn debts(agreement: &Agreement) -> usize {
    let is_a_debt = |name: &&str| {
        name.rsplit(' ').next().is_some_and(|last| WORDS.debts.has(&last.to_lowercase()))
    };
    let names = agreement.terms.terms.iter().map(|term| term.name.as_str()).filter(is_a_debt);
    names.map(|name| 1 + usize::from(name.ends_with('s'))).sum()
}

/// `the principal amount of $5m`
fn attribute(agreement: &Agreement, value: &Mention<'_>) -> Option<String> {
    let (tokens, start) = (&agreement.tokens, value.tokens.start);
    let end = (start.saturating_sub(6)..start).rfind(|at| !tokens.is_in(*at, &WORDS.links))? + 1;
    let words = mentions::behind(agreement, end, &WORDS.attributes).filter(|_| end < start)?..end;
    let is_each = tokens.phrase(value.tokens.end, &WORDS.per).is_some();
    let is_a_bound =
        tokens.find(words.start.saturating_sub(4)..words.start, &WORDS.qualifiers).is_some();
    // `principal face amount` is `principal amount`.
    let (first, last) = (tokens.word(words.start), tokens.word(end - 1));
    let name = if words.len() == 3 && last == "amount" {
        &format!("{first} {last}")
    } else {
        tokens.words_of(&words)
    };
    (!is_a_bound).then(|| format!("the {name}{}", if is_each { " of one share" } else { "" }))
}

/// `5,112 Preferred Shares`
fn counted_term(agreement: &Agreement, value: &Mention<'_>) -> Option<String> {
    let used = agreement.terms.use_at(value.tokens.end).filter(|_| value.telling_digits() > 2)?;
    Some(format!("the number of {}", agreement.terms.terms[used.term].name))
}

/// `the Loan Agreement dated 1 May 2030`
fn dated_document(agreement: &Agreement, date: &Mention<'_>) -> Option<String> {
    let tokens = &agreement.tokens;
    let title = mentions::dated_title(agreement, date).filter(|title| title.len() > 1)?;
    Some(format!("the date of the {}", tokens.text_of(&title)))
}
