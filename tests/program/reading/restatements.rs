//! One fact with two values, and limits or dates in an order that cannot be.

use serde_json::Value;

use crate::common::{SOLVERS, command, finish};

pub const ORCHARD: &str = "tests/fixtures/agreements/orchard.txt";
pub const BREWERY: &str = "tests/fixtures/agreements/brauerei.txt";

/// The file with one change. `«` and `»` mark the words that `new` replaces.
pub fn edited(file: &str, marked: &str, new: &str) -> String {
    let (text, old) = (std::fs::read_to_string(file).unwrap(), marked.replace(['«', '»'], ""));
    assert_eq!(text.matches(&old).count(), 1, "{old}");
    let (before, behind) = (marked.split_once('«').unwrap().0, marked.split_once('»').unwrap().1);
    text.replace(&old, &format!("{before}{new}{behind}"))
}

/// The words of each clash.
fn clashes(text: &str, solver: &str) -> Vec<Vec<String>> {
    let flags = ["--analysis", "consistency", "--format", "json", "--solver", solver];
    let report = finish(command().args(["check", "-"]).args(flags), text.as_bytes()).json();
    let words = |finding: &Value| {
        let passages = finding["passages"].as_array().unwrap().iter();
        passages.map(|passage| passage["exact"].as_str().unwrap().to_owned()).collect()
    };
    report["findings"].as_array().unwrap().iter().map(words).collect()
}

fn assert_each_is_found(file: &str, slips: &[(&str, &str)]) {
    let missed = slips.iter().zip(SOLVERS.iter().cycle()).filter(|((marked, new), solver)| {
        let found = clashes(&edited(file, marked, new), solver);
        !found.iter().flatten().any(|words| words == new)
    });
    assert_eq!(missed.map(|(slip, _)| slip).collect::<Vec<_>>(), [&("", ""); 0]);
}

#[test]
fn agreements_that_agree_with_themselves_have_no_clash() {
    for file in [ORCHARD, BREWERY] {
        let found = clashes(&std::fs::read_to_string(file).unwrap(), "z3");
        assert!(found.is_empty(), "{file}: {found:?}");
    }
}

#[test]
fn a_fact_that_is_stated_again_with_another_value_clashes() {
    assert_each_is_found(
        ORCHARD,
        &[
            ("Dated as of «May 4, 2027»", "May 14, 2027"),
            ("Agreement dated as of «May 4, 2027»", "May 3, 2027"),
            ("between «Ann Cole»", "Eve Gray"),
            ("laws of the State of «Oregon»", "Nevada"),
            ("is a «Delaware» corporation", "Texas"),
            ("other than the State of «Washington»", "New York"),
            ("Price of «$4,000,000»", "$4,100,000"),
            ("«$400.00» per share", "$450.00"),
            ("losses exceed «$40,000»", "$45,000"),
            ("for «two years» and", "three years"),
            ("amount of «$900,000»", "$950,000"),
            ("«6%» NOTE", "7%"),
            ("DUE «MAY 4, 2030»", "MAY 4, 2031"),
        ],
    );
}

#[test]
fn limits_and_dates_out_of_order_clash() {
    assert_each_is_found(
        ORCHARD,
        &[
            ("less than «$5,000»", "$50,000"),
            ("«15%» of the", "150%"),
            ("place «$300,000»", "$5,000,000"),
            ("«60 days»", "150 days"),
            ("«August 31, 2027»", "August 31, 2026"),
            ("«October 15, 2027»", "August 15, 2027"),
            ("«six years»", "one year"),
        ],
    );
}

#[test]
fn the_same_in_german() {
    assert_each_is_found(
        BREWERY,
        &[
            ("vom «4. Mai 2027»", "5. Mai 2027"),
            ("«Ulme Brauerei GmbH» mit", "Ulme Mälzerei GmbH"),
            ("Höhe von «EUR 6.000.000,00»", "EUR 6.500.000,00"),
            ("also am «30. November 2027»", "31. Dezember 2027"),
            ("zum «30. November 2027»", "30. November 2026"),
            ("Einzelfall «EUR 6.000,00»", "EUR 600.000,00"),
        ],
    );
}

#[test]
fn another_party_class_or_case_is_no_clash() {
    for (marked, new) in [
        ("exceed «$250,000»", "$700,000"),
        ("«six years»", "seven years"),
        ("«11%»", "14%"),
        ("State of «Idaho»", "Utah"),
        ("«October 15, 2027»", "December 1, 2027"),
    ] {
        let found = clashes(&edited(ORCHARD, marked, new), "z3");
        assert!(found.is_empty(), "{new}: {found:?}");
    }
}
