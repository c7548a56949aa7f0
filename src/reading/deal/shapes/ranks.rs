//! Terms whose names put them in order: the First and the Second Payment Date, a Minimum and a Maximum Price.

use rustc_hash::FxHashMap;

use crate::reading::deal::builder::Surety;
use crate::reading::deal::{Builder, Measure, Quantity, mentions};
use crate::reading::terms::{Definition, Form};
use crate::reading::vocabulary::{WORDS, Words};

/// So many tokens from a term stands the time that it names.
const REACH: usize = 16;

/// A term of one instrument, its row of ranks, the rest of its name, and what its time counts from.
type Kin<'a> = (usize, &'static str, String, &'a str);

pub(super) fn read(builder: &mut Builder<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let mut known: FxHashMap<Kin<'_>, Vec<(usize, Quantity, &Definition)>> = FxHashMap::default();
    for (index, definition) in agreement.terms.definitions.iter().enumerate() {
        let meaning = builder.meanings.of_definition(index).map(|_| (Quantity::Term(index), ""));
        let Some((quantity, start)) = meaning.or_else(|| time(builder, definition)) else {
            continue;
        };
        let measure = builder.value(&quantity).map(|value| Measure::of(&value));
        let rows: &[&'static Words] = match measure {
            Some(Measure::Date) => &[&WORDS.ranks_in_time],
            Some(Measure::Period) if !start.is_empty() => &[&WORDS.ranks_in_time],
            _ => &[&WORDS.ranks_in_size],
        };
        let instrument = agreement.document.outline.instrument_at(definition.span.start);
        let mut rows: Vec<&str> = rows.iter().flat_map(|it| it.all()).collect();
        rows.sort_unstable();
        for row in rows {
            let rank = |at: usize| Some((at, row.split(' ').position(|it| tokens.is(at, it))?));
            let Some((word, rank)) = definition.tokens.clone().find_map(rank) else { continue };
            let rest = definition.tokens.clone().filter(|at| *at != word);
            let rest = rest.map(|at| tokens.word(at)).collect();
            let kin = known.entry((instrument, row, rest, start)).or_default();
            for (its_rank, its_quantity, other) in kin.iter().rev().take(4) {
                let [own, other] = [definition, other].map(|it| agreement.text(&it.span));
                let ((low, below), (high, above)) = match rank.cmp(its_rank) {
                    std::cmp::Ordering::Less => ((&quantity, own), (its_quantity, other)),
                    std::cmp::Ordering::Greater => ((its_quantity, other), (&quantity, own)),
                    std::cmp::Ordering::Equal => continue,
                };
                let why = format!("By their names, the “{below}” cannot lie beyond the “{above}”.");
                builder.at_most(low, high, Surety::Likely, why);
            }
            kin.push((rank, quantity.clone(), definition));
        }
    }
}

/// The period that a name of a day stands for, and the words that say from when it counts.
fn time<'a>(builder: &Builder<'a>, definition: &Definition) -> Option<(Quantity, &'a str)> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let words = match definition.form {
        Form::Means(start) => start..tokens.sentence(start, REACH).end,
        Form::Names(end) => tokens.sentence(end, REACH).start..end,
        _ => return None,
    };
    let mut values = mentions::among(agreement, &words);
    let period = values.next_back()?;
    let is_named = matches!(definition.form, Form::Names(_)) && period.tokens.end + 8 > words.end;
    (is_named || values.next().is_none()).then_some(())?;
    let start = tokens.phrase(period.tokens.end, &WORDS.after).filter(|at| *at < words.end)?;
    tokens
        .is_in(definition.tokens.end - 1, &WORDS.date_names)
        .then(|| (period.quantity(), tokens.words_of(&(start..words.end))))
}
