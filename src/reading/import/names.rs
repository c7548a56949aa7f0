//! Finds the names in a clause's text that a parameter asks for: a party, a law, a place.

use crate::base::pattern;

/// The value of a text parameter, by its name.
pub(super) fn find(parameter: &str, text: &str) -> Option<String> {
    let found = match parameter {
        "seller" => defined(text, &["seller", "vendor", "verkäufer"]),
        "buyer" => defined(text, &["buyer", "purchaser", "käufer"]),
        "lender" => defined(text, &["lender", "darlehensgeber"]),
        "borrower" => defined(text, &["borrower", "darlehensnehmer"]),
        "guarantor" => defined(text, &["guarantor", "bürge"]),
        "company" => defined(text, &["company", "target", "gesellschaft"]),
        "agent" => defined(text, &["escrow agent", "treuhänder"]),
        "law" => first_group(
            pattern!(
                r"(?i-u:laws? of (?:the )?(?:(?:state|commonwealth|province) of )?)(England and Wales|(?i-u:(?:new|north|south|west|rhode|united|hong) )?[A-Z][A-Za-z]+)"
            ),
            text,
        ),
        "place" | "seat" => first_group(
            pattern!(
                r"(?:(?:courts? (?:of|in)|(?:located|sitting|held) in|arbitration (?:is|shall be)|Gerichtsstand[^.]* ist|Schiedsort ist) (?:the )?(?:(?:State|City|County|Commonwealth) of )?)([A-Z][a-zäöü]+(?: (?:am )?[A-Z][a-zäöü]+)?)"
            ),
            text,
        ),
        "standard" => first_group(pattern!(r"((?:US |UK )?GAAP|IFRS|HGB)"), text),
        "rules" => first_group(
            pattern!(
                r"(American Arbitration Association|(?-u:\b)(?:ICC|LCIA|DIS|JAMS|AAA)(?-u:\b))"
            ),
            text,
        ),
        _ => None,
    };
    found.map(str::to_owned)
}

fn first_group<'a>(pattern: &regex::Regex, text: &'a str) -> Option<&'a str> {
    Some(pattern.captures(text)?.get(1)?.as_str())
}

/// The name before `(the "Seller")`, without the `, a Delaware corporation` behind it.
fn defined<'a>(text: &'a str, terms: &[&str]) -> Option<&'a str> {
    let definition = pattern!(r#"\([^()"“„]{0,40}["“„]([^"”“]{1,30})["”“][^()]{0,60}\)"#);
    let mut start = 0;
    let before = definition.captures_iter(text).find_map(|found| {
        let whole = found.get(0)?;
        let before = &text[std::mem::replace(&mut start, whole.end())..whole.start()];
        terms.contains(&found[1].to_lowercase().trim_end_matches("in")).then_some(before)
    })?;
    let opening = pattern!(r"(?i-u:between|among|zwischen|shares (?:of|in)|stock of):?\s")
        .find_iter(before)
        .last();
    let before = &before[opening.map_or(0, |opening| opening.end())..];
    let name = pattern!(
        r"^[\s,;]*(?:(?:and|und|AND)\s)?(?:\([0-9a-z]\) )?(?:der |die )?([A-ZÄÖÜ][^\s,$]*(?:(?: |, (?:Inc|INC|LLC|L\.|Ltd|LTD|LP|N\.A))(?:[A-ZÄÖÜ&.][^\s,$]*|plc|of|von)?)*)"
    );
    let found = name.captures(before)?.get(1)?;
    let rest = &before[found.end()..];
    let is_whole = rest.trim().is_empty() || rest.starts_with(',') || rest.starts_with("mit Sitz");
    is_whole.then(|| found.as_str().trim())
}
