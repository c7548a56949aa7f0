//! Whole agreements.

use clausewise::{Agreement, Rule};

use crate::slips::{ENGLISH, GERMAN, US, findings, findings_of};

#[test]
fn a_consistent_agreement_has_no_finding() {
    for text in [US, ENGLISH, GERMAN] {
        let messages: Vec<String> = findings(text).into_iter().map(|it| it.message).collect();
        assert_eq!(messages, [""; 0]);
    }
}

#[test]
fn each_slip_of_a_word_file_is_found() {
    let findings = findings_of(&Agreement::open("tests/fixtures/word/dangling.docx").unwrap());
    for (rule, says) in [
        (Rule::BrokenReference, "no Section 9"),
        (Rule::Numbering, "2 is missing"),
        (Rule::UndefinedTerm, "“Escrow Amount”"),
        (Rule::WordsAndFigures, "thirty (45)"),
    ] {
        assert!(findings.iter().any(|it| it.rule == rule && it.message.contains(says)), "{says}");
    }
}
