//! The claims that a reading's roles give: the sale, the payments, the warranties and their limits.
//!
//! They are data. A line is left out unless the text gives each `{slot}` in it, so what is not given stays unknown.

use std::sync::LazyLock;

use regex::Captures;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::json;

use super::blocks::{self, Blocks, Source};
use super::kinds::Kind;
use super::model::{Role, Said};
use super::scope::Scope;
use crate::base::{pattern, words};
use crate::blocks::Read;
use crate::reading::Agreement;
use crate::reading::vocabulary::WORDS;

/// Under it, a block names the library clauses that take its place when they are accepted.
pub(crate) const STANDS_FOR: &str = "StandsFor";
/// How many tokens from a figure the word "closing" says when it is paid or starts to run.
const REACH: usize = 25;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Template {
    id: String,
    /// It is written if the reading has one of these roles. Without any, it serves the others.
    when: Vec<String>,
    stands_for: Vec<String>,
    objects: Vec<String>,
    lines: Vec<String>,
}

static TEMPLATES: LazyLock<Vec<Template>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/deal-claims.json"))
        .expect("a test writes the claims")
});

type Slots = FxHashMap<String, String>;

/// An agreement in which nobody buys or sells gets none.
pub(crate) fn add(blocks: &mut Blocks<'_>, agreement: &Agreement, scope: &Scope<'_>) {
    let (roles, slots) = (&scope.reading.roles, slots(blocks, agreement, scope));
    let role = |template: &Template| {
        template.when.iter().filter(|name| slots.contains_key(*name)).find_map(|it| roles.get(it))
    };
    let has_a_side = roles.contains_key("seller") || roles.contains_key("purchaser");
    if !has_a_side || TEMPLATES.iter().all(|template| role(template).is_none()) {
        return;
    }
    for template in TEMPLATES.iter().filter(|it| it.when.is_empty() || role(it).is_some()) {
        let role = role(template).or(roles.get("seller")).or(roles.get("purchaser"));
        let Some(span) = role.and_then(|role| role.spans.first()) else { continue };
        let quotation = blocks::quotation(agreement, span);
        let mut block = blocks::block(&template.id, Read::Claims, &quotation);
        let lines: Vec<String> =
            template.lines.iter().filter_map(|it| filled(it, &slots)).collect();
        block[Read::SOURCE_KEY] = json!(agreement.document.place_in_words(span.start));
        block[STANDS_FOR] = json!(template.stands_for);
        (block["Object"], block["Assignment"]) = (json!(template.objects), json!(lines));
        blocks.json.push(block);
        blocks.sources.push(Source::Claims);
    }
}

/// `{slot|otherwise}` gives a neutral word where the slot is empty.
fn filled(line: &str, slots: &Slots) -> Option<String> {
    let mut is_whole = true;
    let line =
        pattern!(r"\{([a-z-]+)(?:\|([^}]*))?\}").replace_all(line, |found: &Captures<'_>| {
            let value =
                slots.get(&found[1]).map(String::as_str).or(found.get(2).map(|it| it.as_str()));
            is_whole &= value.is_some();
            value.unwrap_or_default().to_owned()
        });
    is_whole.then(|| line.into_owned())
}

/// Each role with its formula or its names, and with when it starts and ends.
fn slots(blocks: &Blocks<'_>, agreement: &Agreement, scope: &Scope<'_>) -> Slots {
    let (mut slots, roles) = (Slots::default(), &scope.reading.roles);
    let kind = |name: &str| roles.get(name)?.said.first().map(Kind::of);
    for (name, role) in roles {
        let value = match &role.formula {
            Some(_) => blocks.formula(&name.replace('-', "_")).ok(),
            None => Some(names(role)).filter(|names| !names.is_empty()),
        };
        let is_a_day = ["signing", "closing", "long-stop"].contains(&name.as_str());
        let Some(value) = value.filter(|_| !is_a_day || kind(name) == Some(Kind::Date)) else {
            continue;
        };
        let is_a_period = matches!(kind(name), Some(Kind::Period(_)));
        let end = if is_a_period { format!("start + {value}") } else { value.clone() };
        slots.extend([(name.clone(), value), (format!("{name}-end"), end)]);
        if speaks_of_closing(agreement, role) {
            slots.insert(format!("{name}-start"), "Deal_spa.Closing".into());
        }
    }
    if kind("deposit") != kind("price") {
        slots.remove("deposit");
    }
    if slots.get("basket-kind").is_some_and(|kind| kind == "deductible") {
        slots.extend(slots.get("basket").cloned().map(|basket| ("deductible".into(), basket)));
    }
    let count = match roles.get("shares").and_then(|role| role.said.first()) {
        Some(Said::Value(count)) => format!("the {} shares", count.in_english()),
        _ => "the shares".into(),
    };
    let sold = slots.get("company").map(|company| format!("{count} in {company}"));
    slots.extend(sold.or(slots.get("shares").map(|_| count)).map(|it| ("sold".into(), it)));
    slots
}

fn names(role: &Role) -> String {
    let name = |said: &Said| match said {
        Said::Name(name) => {
            Some(blocks::plain_name(name)).filter(|it| it.contains(char::is_alphabetic))
        }
        Said::Value(_) => None,
    };
    words::short_list(role.said.iter().filter_map(name).collect(), 3)
}

fn speaks_of_closing(agreement: &Agreement, role: &Role) -> bool {
    let tokens = &agreement.tokens;
    let sentence = role.spans.first().map(|span| tokens.sentence(tokens.at(span.start), REACH));
    sentence.is_some_and(|sentence| tokens.find(sentence, &WORDS.closings).is_some())
}
