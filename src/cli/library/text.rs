//! The library, for people.

use std::path::Path;

use anstyle::Style;

use super::Listing;
use crate::base::words::printable;
use crate::blocks::annotations::Bounds;
use crate::library::{Clause, Library, Parameter, Step, Template};
use crate::values::language::Language;
use crate::values::number::Comparison;

const BOLD: Style = Style::new().bold();
const WIDTH: usize = 100;

pub(super) fn listing(listing: &Listing<'_>, by_category: bool, language: Language) -> String {
    let clauses = listing.clauses.iter().map(|(name, clause)| {
        let is_grouped = by_category && !clause.category.is_empty();
        (if is_grouped { &clause.category } else { "clauses" }, *name, clause.title_in(language))
    });
    let templates = listing.templates.iter();
    let rows: Vec<(&str, &str, &str)> = clauses
        .chain(templates.map(|(name, template)| ("templates", *name, template.title_in(language))))
        .collect();
    let width = rows.iter().map(|(_, name, _)| name.chars().count()).max().unwrap_or(0);
    let group = |rows: &[(&str, &str, &str)]| {
        let lines = rows.iter().map(|(_, name, title)| line(2, &format!("{name:width$}  {title}")));
        section(rows[0].0, lines.collect())
    };
    let groups: String = rows.chunk_by(|a, b| a.0 == b.0).map(group).collect();
    groups.trim_start().to_owned()
}

pub(super) fn clause(
    name: &str,
    clause: &Clause,
    file: Option<&Path>,
    language: Language,
) -> String {
    let needs = clause.needs.iter().map(|need| line(2, &need.replace('|', " or ")));
    let logic = clause.declarations.iter().chain(&clause.assignments).map(|logic| line(2, logic));
    let checks = clause.checks.iter().map(|check| {
        let part = |key: &str| check[key].as_str().unwrap_or_default();
        let severity = if part("Severity") == "warning" { " (warning)" } else { "" };
        line(2, &format!("{}{severity}", part("Holds"))) + &wrapped(6, part("Message"))
    });
    let words_only = clause.words_only_in(language).map(|it| wrapped(2, &format!("“{it}”")));
    let roles = clause.roles.iter().map(|(role, name)| line(2, &format!("{role}: {name}")));
    [
        header(name, clause.title_in(language), &clause.summary, file),
        section("Text", wrapped(2, clause.text_in(language))),
        section("Words only, without logic", words_only.collect()),
        section("Parameters", clause.parameters.iter().map(parameter).collect()),
        section("Needs", needs.collect()),
        section(&format!("Logic of block {}", clause.id), logic.collect()),
        section("Checks", checks.collect()),
        section("Roles in the deal rules", roles.collect()),
    ]
    .concat()
}

pub(super) fn template(
    library: &Library,
    name: &str,
    template: &Template,
    language: Language,
) -> Result<String, String> {
    let step = |step: &Step| {
        Ok(match step {
            Step::Heading(heading) => line(2, heading.in_language(language)),
            Step::Clause(used) => {
                let title = library.clauses.get(&used.clause)?.title_in(language);
                line(4, &format!("{title} ({})", used.clause))
            }
            Step::Block(_) => line(4, &format!("block {}", step.id().unwrap_or_default())),
        })
    };
    let steps = template.steps.iter().map(step).collect::<Result<String, String>>()?;
    let (title, file) = (template.title_in(language), library.templates.file(name));
    Ok(header(name, title, &template.summary, file) + &section("Clauses", steps))
}

fn parameter(parameter: &Parameter) -> String {
    let kind = match parameter.choices.is_empty() {
        true => parameter.kind.name(),
        false => parameter.choices.join(" | "),
    };
    let status = match parameter.default_value() {
        Some(default) if parameter.without.is_some() => format!("default: {default}; or none"),
        Some(default) => format!("default: {default}"),
        None if !parameter.is_required() => "optional".into(),
        None => "required".into(),
    };
    line(2, &format!("{} ({kind}; {status})", parameter.name))
        + &wrapped(6, &parameter.help)
        + &range("Range", parameter.range.as_ref())
        + &range("Usual", parameter.usual.as_ref())
}

fn range(label: &str, bounds: Option<&Bounds>) -> String {
    let told = |(comparison, bound): (Comparison, &str)| match comparison {
        Comparison::AtLeast => format!("from {bound}"),
        Comparison::Greater => format!("above {bound}"),
        Comparison::AtMost => format!("up to {bound}"),
        _ => format!("below {bound}"),
    };
    let listed = |bounds: &Bounds| bounds.each().map(told).collect::<Vec<_>>().join(", ");
    bounds.map(|bounds| wrapped(6, &format!("{label}: {}", listed(bounds)))).unwrap_or_default()
}

fn header(name: &str, title: &str, summary: &str, file: Option<&Path>) -> String {
    let source = file.map(|file| line(0, &format!("From {}", file.display()))).unwrap_or_default();
    let (name, title) = (printable(name), printable(title));
    format!("{BOLD}{name}{BOLD:#}: {title}\n{}{source}", wrapped(0, summary))
}

fn section(heading: &str, body: String) -> String {
    if body.is_empty() { body } else { format!("\n{BOLD}{}{BOLD:#}\n{body}", printable(heading)) }
}

fn line(indent: usize, text: &str) -> String {
    format!("{:indent$}{}\n", "", printable(text))
}

fn wrapped(indent: usize, text: &str) -> String {
    let lines = text.lines().flat_map(|paragraph| textwrap::wrap(paragraph, WIDTH - indent));
    lines.map(|text| line(indent, &text)).collect()
}
