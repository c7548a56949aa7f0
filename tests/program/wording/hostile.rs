//! Sizes that no agreement has take about linear time, or are refused.
//!
//! `PROPERTY_SCALE=10` makes each text ten times as long.

use std::time::{Duration, Instant};

use clausewise::Agreement;

use crate::slips::{findings, findings_of};

const OPENING: &str = "This agreement is made between Ash Inc. (the \"Buyer\") and Elm LLC (the \"Seller\"), who agree as follows.\n\n";
const GROWTH: usize = 8;

/// In a pattern, `{n}` counts, `{c}` is a clause's number and `{w}` a word of its own.
fn repeated(pattern: &str, count: usize) -> String {
    let one = |index: usize| {
        let word: String =
            format!("{index:05}").bytes().map(|digit| char::from(digit - b'0' + b'k')).collect();
        let clause = format!("{}.{}", index / 100 + 1, index % 100 + 1);
        pattern
            .replace("{n}", &(index % 999 + 1).to_string())
            .replace("{c}", &clause)
            .replace("{w}", &format!("Q{word}"))
    };
    format!("{OPENING}1. Terms\n\n{}", (0..count).map(one).collect::<String>())
}

fn time(text: &str) -> Duration {
    let start = Instant::now();
    findings(text);
    start.elapsed()
}

#[track_caller]
fn assert_linear(patterns: &[&str]) {
    let scale = std::env::var("PROPERTY_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for pattern in patterns {
        let [short, long] = [250, 250 * GROWTH].map(|count| repeated(pattern, count * scale));
        // Other tests share the processor, so one good measurement in three counts.
        let is_linear =
            |_| time(&long) < time(&short) * 3 * GROWTH as u32 + Duration::from_millis(200);
        assert!((0..3).any(is_linear), "{pattern}");
    }
}

#[test]
fn many_clauses_and_references_take_linear_time() {
    assert_linear(&[
        "{c} {w}. See Section {c}(a) and Section 9.{n} ({w}) hereof.\n\n",
        "1.1 Costs. See Section 1.1(b) (Costs) and this Section 2.\n\n",
        "Section {c}, ",
    ]);
}

#[test]
fn many_terms_take_linear_time() {
    assert_linear(&[
        "\"{w} Amount\" means the {w} Net Amount described in Section 1(a).\n\n",
        "\"{w}\" has the meaning in Section 1.\n\n",
        "\"Cap\" has the meaning in Section 2, and the Cap is fixed.\n\n",
    ]);
}

#[test]
fn one_long_paragraph_takes_linear_time() {
    assert_linear(&["the Buyer shall pay ____ to the Buyer [soon] and ", "{w} ", "{w}", "[(\""]);
}

#[test]
fn many_markers_take_linear_time() {
    assert_linear(&["(a)", "(a) one;\n\n(i) two;\n\n(A) three:\n\n", "(c) one;\n\n(7) two;\n\n"]);
}

#[test]
fn many_annexes_take_linear_time() {
    assert_linear(&["EXHIBIT {c}\n\n1. Terms. See Section 2 and Exhibit {n}.\n\n"]);
}

#[test]
fn more_than_any_agreement_holds_is_refused() {
    for (text, says) in [
        ("§1 ".repeat(100_002), "100000 cross-references"),
        (format!("a{}", "!".repeat(2_000_000)), "2000000 words and signs"),
    ] {
        let error = Agreement::read("deal.txt", text.as_bytes()).map(|it| findings_of(&it).len());
        assert!(error.unwrap_err().to_string().contains(says), "{says}");
    }
}
