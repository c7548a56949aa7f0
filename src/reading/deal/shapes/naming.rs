//! A defined term, and a figure that is given as its value: `the Cap of $5m`, `$5m, being the Cap`.

use crate::reading::deal::builder::Surety;
use crate::reading::deal::meanings::Phrase;
use crate::reading::deal::quantity::are_near;
use crate::reading::deal::{Builder, Quantity, mentions};
use crate::reading::terms::Use;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    for (index, definition) in agreement.terms.definitions.iter().enumerate() {
        let first = builder.meanings.of_term(definition.term, definition.span.start);
        if let Some(first) = first.filter(|_| builder.meanings.of_definition(index).is_some()) {
            let why = format!("Both define “{}”.", agreement.text(&definition.span));
            builder.equal(&Quantity::Term(index), &first, Surety::Likely, why);
        }
    }
    let mut counts = vec![0; agreement.terms.terms.len()];
    for used in agreement.terms.uses.iter().filter(|used| field(builder, used).is_some()) {
        counts[used.term] += 1;
    }
    // Several purchasers each have a field of their own.
    let fields = |used: &Use| counts[used.term];
    for used in &agreement.terms.uses {
        let position = agreement.tokens.span(used.tokens.start).start;
        let Some(term) = builder.meanings.of_term(used.term, position) else {
            of_a_role(builder, used);
            continue;
        };
        let field = field(builder, used).filter(|_| fields(used) == 1);
        let behind = behind(builder, used)
            .or_else(|| further_behind(builder, used, &term))
            .or_else(|| apposed(builder, used, &term));
        for (phrase, surety) in [behind, before(builder, used, &term), field].into_iter().flatten()
        {
            tie(builder, used, &phrase, &term, surety);
        }
    }
}

/// A term that only has a role is tied only where the words are plainest.
fn of_a_role(builder: &mut Builder<'_>, used: &Use) {
    let agreement = builder.agreement;
    let position = agreement.tokens.span(used.tokens.start).start;
    let is_in_the_agreement = agreement.document.outline.instrument_at(position) == 0;
    let Some(role) = builder.role_named(used.term).filter(|_| is_in_the_agreement) else { return };
    let found = [behind(builder, used), before(builder, used, &role)].into_iter().flatten();
    for (phrase, _) in found.filter(|(_, surety)| *surety == Surety::Certain) {
        if builder.spans(&phrase.quantity) != builder.spans(&role) {
            tie(builder, used, &phrase, &role, Surety::Likely);
        }
    }
}

fn tie(builder: &mut Builder<'_>, used: &Use, figure: &Phrase, term: &Quantity, surety: Surety) {
    let (document, tokens) = (&builder.agreement.document, &builder.agreement.tokens);
    let place = document.place_as_subject(tokens.span(used.tokens.start).start);
    let why = format!("{place} gives this as the “{}”.", tokens.text_of(&used.tokens));
    builder.equal(&figure.quantity, term, surety, why);
}

/// `the Cap of $5m`, `the Cap, being $5m`, `the Cap ($5m)`
fn behind(builder: &Builder<'_>, used: &Use) -> Option<(Phrase, Surety)> {
    let tokens = &builder.agreement.tokens;
    let opens = tokens.is(used.tokens.end, "(");
    let link = used.tokens.end + usize::from(opens || tokens.is(used.tokens.end, ","));
    let start = tokens
        .phrase(link, &WORDS.equals)
        .or_else(|| tokens.phrase(used.tokens.end, &WORDS.amounting))
        .or(opens.then_some(link))?;
    let before = mentions::lead(builder.agreement, used.tokens.start);
    // `am Stichtag, also am 1. Mai`
    let start = tokens.skip(start, ",");
    let repeats = link > used.tokens.end
        && [before, used.tokens.start.wrapping_sub(1)]
            .iter()
            .any(|at| tokens.word(*at) == tokens.word(start));
    let phrase = builder.meanings.at(start + usize::from(repeats))?;
    // `a portion of the Price equal to $1m`, `an increase in the Cap of $1m`
    // `on the Due Date, being 1 May`, but not `30 days after the Due Date, being 1 May`
    let is_a_time =
        matches!(builder.value(&phrase.quantity), Some(Value::Date(_) | Value::Period(_)))
            && !tokens.is(link, "on")
            && builder.agreement.value_at(tokens.span(before.wrapping_sub(1)).start).is_none();
    let is_a_name = repeats || tokens.is(before, "than") || is_a_time;
    let is_governed = tokens.is_in(before, &WORDS.governors) && !is_a_name
        || mentions::follows_an_operator(builder.agreement, used.tokens.start);
    let end = builder.meanings.behind_noun(&phrase);
    let goes_on = mentions::goes_on(builder.agreement, end)
        || tokens.is(end, "of")
        || opens && !tokens.is(end, ")");
    // `If approval is late, the Outside Date shall be 1 May` gives the term another value for one case.
    let sentence = tokens.sentence(used.tokens.start, 80);
    let is_a_statement = tokens.phrase(used.tokens.end, &WORDS.stating).is_some();
    let is_for_a_case = (sentence.start..used.tokens.start).any(|at| tokens.is(at, ","))
        || tokens.find(sentence, &WORDS.cases).is_some();
    let surety = if is_a_statement { Surety::Likely } else { Surety::Certain };
    let is_another_value = is_governed || goes_on || is_a_statement && is_for_a_case;
    (!is_another_value).then_some((phrase, surety))
}

/// `pay the Price by wire transfer, in the amount of $5m`: the next value, if it is near the term's own.
fn further_behind(builder: &Builder<'_>, used: &Use, term: &Quantity) -> Option<(Phrase, Surety)> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let words = used.tokens.end..tokens.sentence(used.tokens.end, 30).end;
    let figure = mentions::among(agreement, &words).next()?;
    let link = mentions::behind(agreement, figure.tokens.start, &WORDS.restating)?;
    let is_another = |at: usize| {
        let other = agreement
            .terms
            .use_at(at)
            .and_then(|it| builder.meanings.of_term(it.term, figure.start));
        other.is_some()
            || [
                &WORDS.amount_names,
                &WORDS.period_names,
                &WORDS.plus,
                &WORDS.minus,
                &WORDS.remainders,
            ]
            .iter()
            .any(|it| tokens.is_in(at, it))
            || tokens.is(at, ";")
    };
    let is_a_part = tokens
        .find(used.tokens.start.saturating_sub(4)..used.tokens.start, &WORDS.portions)
        .is_some();
    let is_the_same = are_near(figure.value, &builder.value(term)?)
        && !is_a_part
        && !(words.start..link).any(is_another);
    is_the_same
        .then(|| (Phrase { quantity: figure.quantity(), tokens: figure.tokens }, Surety::Likely))
}

/// `pay the Price, $5m, by cheque`
fn apposed(builder: &Builder<'_>, used: &Use, term: &Quantity) -> Option<(Phrase, Surety)> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let start = used.tokens.end + 1;
    let figure = mentions::among(agreement, &(start..start + 1)).next()?;
    let is_set_off = tokens.is(start - 1, ",")
        && tokens.is(figure.tokens.end, ",")
        && !tokens.is_in(figure.tokens.end + 1, &WORDS.joiners)
        && !tokens.is_in(mentions::lead(agreement, used.tokens.start), &WORDS.governors);
    (is_set_off && are_near(figure.value, &builder.value(term)?))
        .then(|| (Phrase { quantity: figure.quantity(), tokens: figure.tokens }, Surety::Likely))
}

/// `Subscription Amount: $5m` on a signature page, or the same in two cells.
fn field(builder: &Builder<'_>, used: &Use) -> Option<(Phrase, Surety)> {
    let tokens = &builder.agreement.tokens;
    let before = used.tokens.start.wrapping_sub(1);
    let end =
        if tokens.is(before, "(") { tokens.skip(used.tokens.end, ")") } else { used.tokens.end };
    let start = tokens.skip(tokens.skip(end, ":"), "\t");
    let is_a_label = (tokens.is_break(before) || end > used.tokens.end) && start > end;
    let phrase = builder.meanings.at(start).filter(|_| is_a_label)?;
    // In an index of terms, a bare number is a page.
    let is_a_page =
        !tokens.is(end, ":") && matches!(builder.value(&phrase.quantity), Some(Value::Count(_)));
    let is_a_figure = matches!(phrase.quantity, Quantity::Stated(_)) && !is_a_page;
    (is_a_figure && tokens.kind(phrase.tokens.end) != Kind::Tab).then_some((phrase, Surety::Likely))
}

/// `the $5m Cap`, `$5m, being the Cap`
fn before(builder: &Builder<'_>, used: &Use, term: &Quantity) -> Option<(Phrase, Surety)> {
    let tokens = &builder.agreement.tokens;
    let start = mentions::lead(builder.agreement, used.tokens.start).wrapping_add(1);
    let is_linked = |end: usize| {
        let link = end + usize::from(tokens.is(end, ",") || tokens.is(end, "("));
        end == used.tokens.start || tokens.phrase(link, &WORDS.equals) == Some(start) && link > end
    };
    let phrase = (start.saturating_sub(24)..start).filter_map(|at| builder.meanings.at(at)).find(
        |phrase| is_linked(phrase.tokens.end) || is_linked(builder.meanings.behind_noun(phrase)),
    )?;
    let is_a_count = matches!(builder.value(&phrase.quantity), Some(Value::Count(_)));
    let goes_on = tokens.kind(used.tokens.end) == Kind::Possessive
        || mentions::is_an_operator(builder.agreement, used.tokens.end);
    if goes_on || !is_a_count || phrase.tokens.end != used.tokens.start {
        return (!goes_on).then_some((phrase, Surety::Certain));
    }
    // `1,000 Shares` and `the 1,000 Shares held by Ann` may be only some of the Shares.
    let is_all = tokens.is_in(phrase.tokens.start.wrapping_sub(1), &WORDS.entire)
        && !tokens.is_in(used.tokens.end, &WORDS.narrowing)
        && are_near(&builder.value(&phrase.quantity)?, &builder.value(term)?);
    is_all.then_some((phrase, Surety::Likely))
}
