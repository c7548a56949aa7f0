//! Small contracts written line by line, and checked in process.

use clausewise::{Analysis, Checker, Contract, Finding, Options, Report, Rule, Solver};
use serde_json::{Value, json};

/// A block from its declarations, separated by spaces, and its lines.
pub fn block(id: &str, declarations: &str, lines: &[&str]) -> Value {
    let declarations: Vec<&str> = declarations.split_whitespace().collect();
    json!({"ID": id, "Object": declarations, "Assignment": lines})
}

/// A file with one line of logic on each of its lines.
pub fn file(blocks: &[Value]) -> String {
    format!("{:#}", json!({"contract": blocks}))
}

fn report(text: &str, options: Options) -> Report {
    let contract = Contract::read("draft.json", text.as_bytes()).unwrap();
    let report = Checker::new(options).check(&contract);
    assert!(report.is_complete(), "{report:#?}");
    report
}

/// The findings of one syntactic rule.
pub fn syntax(text: &str, rule: Rule) -> Vec<Finding> {
    let findings = report(text, Options::default().analyses([Analysis::Syntax])).findings;
    findings.into_iter().filter(|finding| finding.rule == rule).collect()
}

/// The report of every analysis, on a contract whose lines must all be usable.
pub fn solved(blocks: &[Value]) -> Report {
    let report = report(&file(blocks), Options::default().solver(Solver::new("z3")));
    let faulty = report.findings.iter().find(|finding| finding.rule == Rule::BadAssignment);
    assert!(faulty.is_none(), "{faulty:#?}");
    report
}

/// The claims that a rule is reported for; an empty name for the whole contract.
pub fn claims_with(report: &Report, rule: Rule) -> Vec<&str> {
    let findings = report.findings.iter().filter(|finding| finding.rule == rule);
    findings.map(|finding| finding.claim.as_deref().unwrap_or_default()).collect()
}

pub fn contradicts(blocks: &[Value]) -> bool {
    !claims_with(&solved(blocks), Rule::ContradictoryFacts).is_empty()
}

/// Asserts that the blocks allow a condition, and rule out its opposite.
#[track_caller]
pub fn assert_implies(blocks: &[Value], condition: &str) {
    let with = |line: String| [blocks, &[block("Probe", "", &[&line])]].concat();
    assert!(!contradicts(&with(format!("({condition})"))), "{condition} is ruled out: {blocks:?}");
    assert!(contradicts(&with(format!("!({condition})"))), "{condition} is open: {blocks:?}");
}

/// Asserts that there is one finding of the rule, what it says, and the text at its position.
#[track_caller]
pub fn assert_one(text: &str, rule: Rule, at: &str, says: &str) {
    let findings = syntax(text, rule);
    assert_eq!(findings.len(), 1, "{at}: {findings:#?}");
    assert!(findings[0].message.contains(says), "{at}: {}", findings[0].message);
    let position = &findings[0].positions[0];
    let line = text.lines().nth(position.line - 1).unwrap();
    let found: String = line.chars().skip(position.column - 1).collect();
    assert!(found.starts_with(at), "{says}: points at {found:.60}, not at {at}");
}
