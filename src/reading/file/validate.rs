//! What can be told of a reading file without its agreement.

use rustc_hash::FxHashSet;

use super::{Quote, ReadingFile, Role};
use crate::base::rule::Rule;
use crate::base::words;
use crate::reading::deal::formulas;

const MOST_ENTRIES: usize = 5_000;
/// The most characters of a quotation's prefix, words or suffix.
const LONGEST_QUOTE: usize = 1_000;
const LONGEST_FORMULA: usize = 10_000;

/// What a role has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holding {
    Amount,
    Count,
    Date,
    /// A period, or the date on which it ends.
    Time,
    Names,
    /// One of these; any, where there are none.
    Words(&'static [&'static str]),
}

const ROLES: &[(&str, Holding)] = &[
    ("signing", Holding::Date),
    ("closing", Holding::Date),
    ("long-stop", Holding::Date),
    ("extension", Holding::Date),
    ("purchaser", Holding::Names),
    ("seller", Holding::Names),
    ("company", Holding::Names),
    ("governing-law", Holding::Names),
    ("currency", Holding::Words(&[])),
    ("price", Holding::Amount),
    ("shares", Holding::Count),
    ("price-per-share", Holding::Amount),
    ("par-value", Holding::Amount),
    ("deposit", Holding::Amount),
    ("de-minimis", Holding::Amount),
    ("basket", Holding::Amount),
    ("basket-kind", Holding::Words(&["deductible", "tipping"])),
    ("cap", Holding::Amount),
    ("fundamental-cap", Holding::Amount),
    ("escrow", Holding::Amount),
    ("termination-fee", Holding::Amount),
    ("earn-out-max", Holding::Amount),
    ("survival", Holding::Time),
    ("fundamental-survival", Holding::Time),
    ("notice", Holding::Time),
    ("escrow-release", Holding::Time),
    ("non-compete", Holding::Time),
];

impl Holding {
    /// A role may have `_` for `-`, as in a formula.
    pub fn of(role: &str) -> Option<Self> {
        let role = role.replace('_', "-");
        ROLES.iter().find(|(name, _)| *name == role).map(|(_, holding)| *holding)
    }
}

pub(super) fn file(file: &ReadingFile) -> Result<(), String> {
    let quotes = file.withdraw.iter().map(|it| &it.passages);
    let quotes = quotes.chain(file.waive.iter().map(|it| &it.passages)).map(Vec::len).sum();
    for (count, what) in
        [(file.places.0.len(), "places"), (file.ties.len(), "ties"), (quotes, "passages")]
    {
        if count > MOST_ENTRIES {
            return Err(format!("it has {count} {what}, and the limit is {MOST_ENTRIES}"));
        }
    }
    let places: FxHashSet<&str> = file.places.0.iter().map(|(name, _)| name.as_str()).collect();
    let at = |place: String| move |cause: String| format!("{place}: {cause}");
    for (name, quote) in &file.places.0 {
        place(name, quote).map_err(at(format!("place `{name}`")))?;
    }
    for (name, given) in file.all_roles() {
        role(&name, given.as_ref(), &places).map_err(at(format!("role `{name}`")))?;
    }
    for (index, tie) in file.ties.iter().enumerate() {
        let holds = words::shortened(&tie.holds, 80);
        let checked = formula(&tie.holds, &places).and_then(|()| reason(&tie.why));
        checked.map_err(at(format!("tie {}, `{holds}`", index + 1)))?;
    }
    for (index, it) in file.withdraw.iter().enumerate() {
        let checked = passages(&it.passages).and_then(|()| reason(&it.why));
        checked.map_err(at(format!("withdrawal {}", index + 1)))?;
    }
    for (index, it) in file.waive.iter().enumerate() {
        let checked = rule(&it.rule).and_then(|()| passages(&it.passages));
        checked.and_then(|()| reason(&it.why)).map_err(at(format!("waiver {}", index + 1)))?;
    }
    Ok(())
}

fn place(name: &str, quote: &Quote) -> Result<(), String> {
    if !name.chars().all(words::is_name_character) || formulas::names(name) != [name] {
        return Err(
            "A formula cannot name it. Use a letter, and then letters, digits and `_`.".into()
        );
    }
    passages(std::slice::from_ref(quote))
}

fn passages(quotes: &[Quote]) -> Result<(), String> {
    let is_long = |text: &String| text.chars().count() > LONGEST_QUOTE;
    let cause = |quote: &Quote| match quote.occurrence {
        _ if quote.exact.trim().is_empty() => Some("`exact` is empty.".into()),
        _ if [&quote.prefix, &quote.exact, &quote.suffix].into_iter().any(is_long) => {
            Some(format!("`prefix`, `exact` and `suffix` have at most {LONGEST_QUOTE} characters."))
        }
        _ if quote.rival.is_some_and(|it| it > 99) => Some("`rival` is at most 99.".into()),
        Some([which, of]) if which == 0 || which > of => {
            Some("`occurrence` is which of how many, as in `[2, 3]`.".into())
        }
        _ => None,
    };
    match quotes {
        [] => Err("`passages` is empty.".into()),
        _ => quotes.iter().find_map(cause).map_or(Ok(()), Err),
    }
}

fn role(name: &str, role: Option<&Role>, places: &FxHashSet<&str>) -> Result<(), String> {
    let Some((_, holding)) = ROLES.iter().find(|(known, _)| *known == name) else {
        let meant = words::nearest(name, ROLES.iter().map(|(name, _)| *name));
        return Err(format!("There is no such role.{}", words::did_you_mean(meant)));
    };
    let Some(role) = role else { return Ok(()) };
    if let Some(unknown) = role.places.iter().find(|it| !places.contains(it.as_str())) {
        return Err(no_such(unknown, "no place", places));
    }
    match (holding, &role.formula, &role.words, &role.places[..]) {
        (Holding::Words(choices), None, Some(words), [_, ..]) => {
            let is_known = choices.is_empty() || choices.contains(&words.as_str());
            is_known.then_some(()).ok_or(format!("`words` is {}.", words::list(choices, "or")))
        }
        (Holding::Words(_), ..) => {
            Err("Give it `words`, and the `places` that they rest on.".into())
        }
        (Holding::Names, None, None, [_, ..]) => Ok(()),
        (Holding::Names, ..) => Err("Give it `places` that hold names, and nothing else.".into()),
        (_, Some(text), None, []) => formula(text, places),
        (_, None, None, [_]) => Ok(()),
        _ => Err("It has one value. Give it one place, or a `formula`.".into()),
    }
}

fn formula(text: &str, places: &FxHashSet<&str>) -> Result<(), String> {
    if text.len() > LONGEST_FORMULA {
        return Err(format!("A formula has at most {LONGEST_FORMULA} characters."));
    }
    let mut has_a_name = false;
    formulas::rewritten(text, |name| {
        has_a_name = true;
        let is_known = places.contains(name) || Holding::of(name).is_some();
        is_known.then(String::new).ok_or_else(|| no_such(name, "no place and no role", places))
    })?;
    has_a_name.then_some(()).ok_or("It names no place, so it rests on no words.".into())
}

fn no_such(name: &str, what: &str, places: &FxHashSet<&str>) -> String {
    let mut names: Vec<&str> = places.iter().copied().collect();
    names.sort_unstable();
    format!("`{name}` is {what}.{}", words::did_you_mean(words::nearest(name, names)))
}

fn rule(name: &str) -> Result<(), String> {
    Rule::named(name).map(drop).ok_or_else(|| {
        let meant = words::nearest(name, Rule::ALL.iter().map(|rule| rule.name()));
        format!("There is no rule `{name}`.{}", words::did_you_mean(meant))
    })
}

fn reason(why: &str) -> Result<(), String> {
    if why.trim().is_empty() { Err("`why` is empty.".into()) } else { Ok(()) }
}
