//! The calendar of the place that a definition of business days names.

use std::collections::BTreeMap;
use std::sync::LazyLock;

static PLACES: LazyLock<BTreeMap<String, Vec<String>>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/calendar-places.json"))
        .expect("a test imports a definition of business days")
});

/// `None` where the text names no known place, or places with different calendars.
pub(super) fn named_in(text: &str) -> Option<String> {
    let is_in_a_name = |sign: char| sign.is_alphabetic() || sign == '-';
    let has = |place: &String| {
        text.match_indices(place).any(|(start, _)| {
            !text[..start].ends_with(is_in_a_name)
                && !text[start + place.len()..].starts_with(is_in_a_name)
        })
    };
    let named = PLACES.iter().filter(|(_, places)| places.iter().any(has));
    let codes: Vec<&String> = named.map(|(code, _)| code).collect();
    match codes[..] {
        [only] => Some(only.clone()),
        // `Munich, Germany`
        [country, state] if state.starts_with(country) => Some(state.clone()),
        _ => None,
    }
}
