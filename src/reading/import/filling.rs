//! Gives each of a clause's parameters the figure whose surroundings fit it best.

use std::collections::{BTreeMap, BTreeSet};

use super::names;
use super::stems::stems;
use crate::base::pattern;
use crate::blocks::parameter::Kind;
use crate::library::{Clause, Parameter};
use crate::values::parse::{Stated, Value};

/// How many bytes before and after a figure are its surroundings.
const REACH: (usize, usize) = (90, 50);

pub(super) fn values(clause: &Clause, text: &str, figures: &[Stated]) -> BTreeMap<String, String> {
    let mut pairs: Vec<(f64, &Parameter, usize)> = Vec::new();
    for parameter in &clause.parameters {
        let cues = cues(clause, parameter);
        let fitting =
            figures.iter().enumerate().filter(|(_, figure)| fits(parameter, figure, text));
        let fitting: Vec<(usize, &Stated)> = fitting.collect();
        let rivals = clause.parameters.iter().filter(|other| other.kind == parameter.kind).count();
        for (index, figure) in &fitting {
            let score = closeness(&cues, text, figure);
            // Without a cue, only a figure that has no rival is taken.
            if score > 0.0 || fitting.len() == 1 && rivals == 1 {
                pairs.push((score, parameter, *index));
            }
        }
    }
    pairs.sort_by(|(a, ..), (b, ..)| b.total_cmp(a));
    let (mut values, mut used) = (BTreeMap::new(), BTreeSet::new());
    for (_, parameter, index) in pairs {
        if !values.contains_key(&parameter.name) && used.insert(index) {
            values.insert(parameter.name.clone(), figures[index].value.in_formula());
        }
    }
    let named = clause.parameters.iter().filter(|parameter| parameter.kind == Kind::Text);
    values.extend(named.filter_map(|one| Some((one.name.clone(), names::find(&one.name, text)?))));
    values
}

/// A bare number counts only before what a clause can count, since most are cross-references.
fn fits(parameter: &Parameter, figure: &Stated, text: &str) -> bool {
    let counted = pattern!(
        r"^\)? (?:[a-zA-Z]+ ){0,3}?(?i-u:shares|employees|arbitrators?|units|aktien|arbeitnehmer|schiedsrichter|gesch)"
    );
    let after = &text[figure.span.end..];
    match (parameter.kind, &figure.value) {
        (Kind::Integer, Value::Count(count)) => count.is_whole() && counted.is_match(after),
        (Kind::Number, Value::Count(_)) => {
            after.trim_start_matches([')', ' ']).starts_with("times")
        }
        (_, Value::Ordinal(_)) => false,
        (wanted, found) => wanted == found.into(),
    }
}

/// The words of a parameter's name and help, and those around its place in the clause's own texts.
fn cues(clause: &Clause, parameter: &Parameter) -> BTreeSet<String> {
    let help = parameter.help.split(". ").next().unwrap_or_default();
    let mut cues: BTreeSet<String> = stems(&format!("{} {help}", parameter.name)).collect();
    for text in [Some(&clause.text), clause.german_text.as_ref()].into_iter().flatten() {
        if let Some((before, after)) = text.split_once(&format!("${}", parameter.sets())) {
            let before: Vec<String> =
                stems(before.rsplit('$').next().unwrap_or_default()).collect();
            cues.extend(before.into_iter().rev().take(5));
            cues.extend(stems(after.split(['$', '.']).next().unwrap_or_default()).take(3));
        }
    }
    if clause.parameters.iter().filter(|other| other.kind == parameter.kind).count() == 1 {
        cues.extend(clause.keywords.iter().flat_map(|keyword| stems(keyword)));
    }
    cues
}

/// A cue counts for more the nearer it stands.
fn closeness(cues: &BTreeSet<String>, text: &str, figure: &Stated) -> f64 {
    let boundary = |from: usize| (from..text.len()).find(|at| text.is_char_boundary(*at));
    let start = boundary(figure.span.start.saturating_sub(REACH.0)).unwrap_or(0);
    let end = boundary(figure.span.end + REACH.1).unwrap_or(text.len());
    let before = text[start..figure.span.start].rsplit(['\n', ';']).next().unwrap_or_default();
    let after = text[figure.span.end..end].split(['\n', ';']).next().unwrap_or_default();
    let mut before: Vec<String> = stems(before).collect();
    before.reverse();
    let sides = [before, stems(after).collect()];
    let near = sides.iter().flat_map(|side| side.iter().zip(2..));
    near.filter(|(stem, _)| cues.contains(*stem)).map(|(_, far)| 1.0 / f64::from(far)).sum()
}
