//! Writes the clauses as a contract file.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::Suggestion;
use super::sections::{Kind, Section};

/// Names that no library clause is likely to declare.
const NUMBER: &str = "ownNumber";
const HEADING: &str = "ownHeading";

pub(super) fn contract(
    sections: &[Section],
    suggestions: &[Vec<Suggestion>],
    reading: &[Value],
    furniture: &[String],
) -> Vec<u8> {
    let blocks = sections.iter().zip(ids(sections)).zip(suggestions);
    let blocks = blocks.map(|((section, id), suggestions)| block(section, &id, suggestions));
    let mut reading = reading.to_vec();
    if let Some(first) = reading.first_mut() {
        // It ends the last clause, which the reading is no part of.
        let objects = first["Object"].as_array().into_iter().flatten().cloned();
        first["Object"] = objects.chain([json!(format!("{HEADING}:Head"))]).collect();
    }
    let mut file = json!({"contract": blocks.chain(reading).collect::<Vec<_>>()});
    if !furniture.is_empty() {
        file["SetAside"] = json!(furniture);
    }
    format!("{file:#}\n").into_bytes()
}

/// A clause's ID is its number, so that a person can name it. A repeated one gets a count.
fn ids(sections: &[Section]) -> Vec<String> {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    let mut clause = "Item".to_owned();
    let id = |section: &Section| {
        let wanted = match section.kind {
            Kind::Clause(_) => section.item.clone(),
            Kind::Item => format!("{clause}({})", section.item),
            other => format!("{other:?}"),
        };
        let count = counts.entry(wanted.clone()).and_modify(|count| *count += 1).or_insert(1);
        let id = if *count == 1 { wanted } else { format!("{wanted}-{count}") };
        if matches!(section.kind, Kind::Clause(_) | Kind::Heading | Kind::Title) {
            clause.clone_from(&id);
        }
        id
    };
    sections.iter().map(id).collect()
}

fn block(section: &Section, id: &str, suggestions: &[Suggestion]) -> Value {
    let (mut objects, mut lines) = (Vec::new(), Vec::new());
    if let Kind::Clause(depth) = section.kind {
        objects.push(format!("{NUMBER}:Clause{}", depth.min(3)));
        lines.push(format!("{NUMBER}.Item={}", item(section)));
    }
    if let Some(heading) = section.heading.as_deref().and_then(heading_value) {
        let kind = if section.kind == Kind::Title { "Head" } else { "Head2" };
        objects.push(format!("{HEADING}:{kind}"));
        lines.push(format!("{HEADING}={heading}"));
    } else if matches!(section.kind, Kind::Title | Kind::Heading | Kind::Signatures) {
        // Even without a value, it ends the clause before it.
        objects.push(format!("{HEADING}:Head2"));
    }
    let mut block = json!({"ID": id, "Text": text(section).replace('$', "$$")});
    let lists = [
        ("Object", json!(objects)),
        ("Assignment", json!(lines)),
        ("Suggestions", json!(suggestions)),
    ];
    for (key, list) in lists.into_iter().filter(|(_, list)| *list != json!([])) {
        block[key] = list;
    }
    block
}

/// A number is looked for at its first place in the text, and `ARTICLE I` has an earlier `I`.
fn item(section: &Section) -> &str {
    let is_unique = section.label.matches(&section.item).count() == 1;
    if is_unique { &section.item } else { section.label.trim_end_matches(['.', ':']) }
}

/// The heading as a line's right side, unless that would read it as something else.
fn heading_value(heading: &str) -> Option<&str> {
    let value = heading.strip_suffix(['.', ':']).unwrap_or(heading);
    let is_plain = value.starts_with(|first: char| first.is_alphanumeric() || first == '[');
    (is_plain && !value.contains('$') && !value.ends_with(' ') && value.len() < 500)
        .then_some(value)
}

fn text(section: &Section) -> String {
    let lines: Vec<&str> =
        section.heading.iter().chain(&section.lines).map(String::as_str).collect();
    let body = lines.join("\n");
    // Before a small letter, the number would read as part of the sentence.
    let gap = if body.starts_with(char::is_lowercase) { "\n" } else { " " };
    [&section.label, gap, &body].concat().trim().to_owned()
}
