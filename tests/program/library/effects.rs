//! Each parameter of a built-in clause reaches the logic, stands only in words only, or is a name.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::built_in::files;

/// A clause's index, and a name that it declares.
type Variable = (usize, String);

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

fn parameters(clause: &Value) -> impl Iterator<Item = &Value> {
    clause["Parameters"].as_array().into_iter().flatten()
}

fn sets(parameter: &Value) -> &str {
    parameter["Sets"].as_str().or(parameter["Name"].as_str()).unwrap()
}

fn paths(formula: &str) -> impl Iterator<Item = &str> {
    let parts = formula.split(|sign: char| !sign.is_alphanumeric() && !"_.".contains(sign));
    parts.map(|path| path.trim_end_matches('.')).filter(|path| !path.is_empty())
}

/// What the names in a formula of one clause can stand for.
fn variables(clauses: &[(String, Value)], own: usize, formula: &str) -> Vec<Variable> {
    let mut found = Vec::new();
    for name in paths(formula).map(|path| path.split('.').next().unwrap()) {
        found.push((own, name.to_owned()));
        let Some((id, name)) = name.split_once('_') else { continue };
        // A query can ask for `_name` in any block.
        let declaring = (0..clauses.len()).filter(|it| id.is_empty() || clauses[*it].1["ID"] == id);
        found.extend(declaring.map(|index| (index, name.to_owned())));
    }
    found
}

/// Whether it is an attribute of a claim, a limit or the like, and so no mere variable.
fn is_logic(left: &str) -> bool {
    left.rsplit_once('.').is_some_and(|(_, attribute)| !["Name", "Part"].contains(&attribute))
}

/// The variables that such an attribute is reckoned from. A check is no logic.
fn effective(clauses: &[(String, Value)]) -> BTreeSet<Variable> {
    let (mut reached, mut flows) = (BTreeSet::new(), Vec::new());
    for (own, (_, clause)) in clauses.iter().enumerate() {
        let defaults = parameters(clause)
            .filter_map(|it| Some(format!("{}={}", sets(it), it["Default"].as_str()?)));
        let instead = parameters(clause).flat_map(|it| strings(&it["Without"]["Assignment"]));
        let lines = strings(&clause["Assignment"]).chain(instead);
        for line in lines.map(str::to_owned).chain(defaults) {
            let end_of_query = line.starts_with("${").then(|| line.find('}')).flatten();
            let line = &line[end_of_query.unwrap_or(0)..];
            let equation = line.split_once('=').filter(|(left, _)| !left.contains(['<', '>', '!']));
            let (left, right) = equation.unwrap_or((line, line));
            let (left, inputs) = (left.trim(), variables(clauses, own, right));
            if equation.is_some() && is_logic(left) {
                reached.extend(inputs);
            } else if !left.ends_with(".Name") {
                // A constraint bears on what it starts with.
                let subject = paths(left).next().unwrap_or_default();
                match is_logic(subject) {
                    true => reached.extend(inputs),
                    false => flows.push((variables(clauses, own, subject), inputs)),
                }
            }
        }
    }
    while let Some(next) = flows.iter().position(|(to, _)| to.iter().any(|it| reached.contains(it)))
    {
        reached.extend(flows.swap_remove(next).1);
    }
    reached
}

fn is_words_only(clause: &Value, name: &str) -> bool {
    ["Text", "Text-DE"].into_iter().all(|key| {
        let marked = clause["WordsOnly"].as_array().into_iter().flatten();
        let text = clause[key].as_str().unwrap().to_owned();
        let is_in = |text: &str| text.split('$').skip(1).any(|it| paths(it).next() == Some(name));
        is_in(&text)
            && !is_in(
                &marked.fold(text.clone(), |rest, it| rest.replace(it[key].as_str().unwrap(), " ")),
            )
    })
}

fn idle(clauses: &[(String, Value)]) -> BTreeSet<String> {
    let (effective, mut idle) = (effective(clauses), BTreeSet::new());
    for (own, (name, clause)) in clauses.iter().enumerate() {
        for parameter in parameters(clause) {
            let left = sets(parameter);
            let is_excused = ["text", "choice"].contains(&parameter["Type"].as_str().unwrap())
                || is_logic(left)
                || variables(clauses, own, left).iter().any(|it| effective.contains(it))
                || is_words_only(clause, left);
            if !is_excused {
                idle.insert(format!("{name} {}", parameter["Name"].as_str().unwrap()));
            }
        }
    }
    idle
}

#[test]
fn no_parameter_is_idle() {
    let idle = idle(&files("library"));
    assert!(idle.is_empty(), "these have no effect, and are not marked as words only: {idle:#?}");
}

#[test]
fn a_parameter_is_idle_unless_it_reaches_a_claim_or_is_marked() {
    let money = |name: &str| json!({"Name": name, "Type": "money"});
    let text = "Pay $fee. Keep $float. Aim for $goal, and $half. Never below $half.";
    let marks = ["Keep $float.", "Never below $half."].map(|it| json!({"Text": it, "Text-DE": it}));
    let clause = json!({
        "ID": "Fee", "Text": text, "Text-DE": text, "WordsOnly": marks,
        "Parameters": (["fee", "float", "goal", "half"].map(money)),
        "Assignment": ["gross=fee * 2", "payment.Performance=pay(gross)", "spare=goal + 1"],
        "Check": [{"Holds": "spare > 0"}],
    });
    assert_eq!(Vec::from_iter(idle(&[("fee".into(), clause)])), ["fee goal", "fee half"]);
}
