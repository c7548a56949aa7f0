//! Three consistent agreements, and what the wording checks find once a slip is made in them.

use clausewise::{Agreement, Analysis, Checker, Finding, Options, Rule, Severity};

pub const US: &str = include_str!("../fixtures/agreements/us.txt");
pub const ENGLISH: &str = include_str!("../fixtures/agreements/english.txt");
pub const GERMAN: &str = include_str!("../fixtures/agreements/german.txt");

pub fn findings_of(agreement: &Agreement) -> Vec<Finding> {
    Checker::new(Options::default().analyses([Analysis::Wording]))
        .check_agreement(agreement)
        .findings
}

pub fn findings(text: &str) -> Vec<Finding> {
    findings_of(&Agreement::read("deal.txt", text.as_bytes()).unwrap())
}

/// `Error: 7.4 -> 7.3`: the severity, the words at fault, and what was probably meant.
pub fn in_short(finding: &Finding) -> String {
    let at_fault = finding.passages.iter().filter(|passage| !passage.supporting);
    let words: Vec<&str> = at_fault.map(|passage| &*passage.exact).collect();
    let meant = finding.suggestion.as_ref().map(|meant| format!(" -> {meant}"));
    format!("{:?}: {}{}", finding.severity, words.join(" | "), meant.unwrap_or_default())
}

#[track_caller]
pub fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old} is not in the agreement");
    text.replacen(old, new, 1)
}

/// Each case is an agreement, words of it, what replaces them, and the rule's one finding in short.
#[track_caller]
pub fn assert_finds(rule: Rule, cases: &[(&str, &str, &str, &str)]) {
    let mut wrong = Vec::new();
    for (text, old, new, expected) in cases {
        let findings = findings(&edited(text, old, new));
        let found: Vec<String> =
            findings.iter().filter(|it| it.rule == rule).map(in_short).collect();
        if found != [*expected] {
            wrong.push(format!("{new}: {found:?}, and not {expected}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each case is an agreement, words of it, what replaces them, and a part of a finding's message.
#[track_caller]
pub fn assert_says(cases: &[(&str, &str, &str, &str)]) {
    for (text, old, new, says) in cases {
        let findings = findings(&edited(text, old, new));
        let messages: Vec<String> = findings.into_iter().map(|it| it.message).collect();
        assert!(messages.iter().any(|it| it.contains(says)), "{says}: {messages:#?}");
    }
}

/// The messages of all errors and warnings.
pub fn alarms(findings: Vec<Finding>) -> Vec<String> {
    findings.into_iter().filter(|it| it.severity != Severity::Note).map(|it| it.message).collect()
}

/// Each case is an agreement, words of it, and what may replace them without an error or a warning.
#[track_caller]
pub fn assert_leaves_alone(cases: &[(&str, &str, &str)]) {
    let raised =
        cases.iter().map(|(text, old, new)| (new, alarms(findings(&edited(text, old, new)))));
    let raised: Vec<_> = raised.filter(|(_, alarms)| !alarms.is_empty()).collect();
    assert!(raised.is_empty(), "{raised:#?}");
}
