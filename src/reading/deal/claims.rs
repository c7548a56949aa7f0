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
use super::model::{self, Role, Said};
use super::payments;
use super::scope::Scope;
use crate::base::{pattern, words};
use crate::blocks::Read;
use crate::reading::Agreement;
use crate::reading::parties::Side;
use crate::reading::vocabulary::WORDS;

/// Under it, a block names the library clauses that take its place when they are accepted.
pub(crate) const STANDS_FOR: &str = "StandsFor";
/// How many tokens from a figure the word "closing" says when it is paid or starts to run.
const REACH: usize = 25;
const CLOSING: &str = "Deal_spa.Closing";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Template {
    id: String,
    /// It is written if the reading has one of these roles. Without any, it serves the others.
    when: Vec<String>,
    /// It is left out if one of these slots is empty, or if one with `!` before it is filled.
    #[serde(default)]
    needs: Vec<String>,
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
    let is_met = |need: &String| match need.strip_prefix('!') {
        Some(slot) => !slots.contains_key(slot),
        None => slots.contains_key(need),
    };
    let templates = TEMPLATES.iter().filter(|it| it.needs.iter().all(is_met));
    for template in templates.filter(|it| it.when.is_empty() || role(it).is_some()) {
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
            slots.insert(format!("{name}-start"), CLOSING.into());
        }
    }
    if kind("deposit") != kind("price") {
        slots.remove("deposit");
    }
    if slots.get("basket-kind").is_some_and(|kind| kind == "deductible") {
        slots.extend(slots.get("basket").cloned().map(|basket| ("deductible".into(), basket)));
    }
    add_payments(&mut slots, blocks, agreement, scope);
    slots.extend(sold(&slots, roles.get("shares")).map(|it| ("sold".into(), it)));
    slots
}

/// The price is at closing only as far as none of it is deferred.
fn add_payments(slots: &mut Slots, blocks: &Blocks<'_>, agreement: &Agreement, scope: &Scope<'_>) {
    let reading = scope.reading;
    if reading.roles.get("price").is_some_and(|it| payments::may_be_deferred(agreement, it)) {
        slots.remove("price-start");
    }
    if let Some(first) = &reading.paid_at_closing {
        let deposit = if slots.contains_key("deposit") { " - deposit" } else { "" };
        let rest = reading.paid_later.clone().unwrap_or(format!("price - ({first}){deposit}"));
        let size = scope.value(&rest);
        match (size.as_ref().and_then(model::number), blocks.formula(first), blocks.formula(&rest))
        {
            (Some(size), ..) if size.is_zero() => {
                slots.insert("price-start".into(), CLOSING.into());
            }
            (Some(size), Ok(first), Ok(rest)) if !size.is_negative() => {
                slots.extend([("paid-at-closing".into(), first), ("paid-later".into(), rest)]);
            }
            _ => {
                slots.remove("price-start");
            }
        }
    }
    let fee = reading.roles.get("termination-fee");
    if let Some(side) = fee.and_then(|fee| payments::payer(agreement, fee)) {
        let mut sides = ["$Deal_seller", "$Deal_buyer"].map(String::from);
        sides.rotate_left(usize::from(side == Side::Purchaser));
        slots.extend(["fee-debtor", "fee-creditor"].map(String::from).into_iter().zip(sides));
    }
}

/// A company that sells for itself may issue notes or warrants, unless a number of shares is given.
fn sold(slots: &Slots, shares: Option<&Role>) -> Option<String> {
    let company = slots.get("company");
    match (shares.and_then(|role| role.said.first()), company) {
        (Some(Said::Value(count)), _) => {
            let of = company.map(|company| format!(" in {company}")).unwrap_or_default();
            Some(format!("the {} shares{of}", count.in_english()))
        }
        _ if company == slots.get("seller") => Some(format!("the securities of {}", company?)),
        _ => Some(format!("the shares in {}", company?)),
    }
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
