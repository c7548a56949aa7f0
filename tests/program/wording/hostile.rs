//! Sizes that no agreement has are checked to their end, or are refused.
//!
//! `PROPERTY_SCALE=10` makes each text ten times as long.

use clausewise::{Agreement, Rule};

use crate::slips::{findings, findings_of};

const OPENING: &str = "This agreement is made between Ash Inc. (the \"Buyer\") and Elm LLC (the \"Seller\"), who agree as follows.\n\n";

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

/// A slip at the end is still found behind the many others.
#[track_caller]
fn assert_read_to_the_end(patterns: &[&str]) {
    let scale = std::env::var("PROPERTY_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for pattern in patterns {
        let text = repeated(pattern, 2000 * scale) + "\n\nIt is due within thirty (45) days.";
        assert!(findings(&text).iter().any(|it| it.rule == Rule::WordsAndFigures), "{pattern}");
    }
}

#[test]
fn many_clauses_and_references_are_checked() {
    assert_read_to_the_end(&[
        "{c} {w}. See Section {c}(a) and Section 9.{n} ({w}) hereof.\n\n",
        "1.1 Costs. See Section 1.1(b) (Costs) and this Section 2.\n\n",
        "Section {c}, ",
    ]);
}

#[test]
fn many_terms_are_checked() {
    assert_read_to_the_end(&[
        "\"{w} Amount\" means the {w} Net Amount described in Section 1(a).\n\n",
        "\"{w}\" has the meaning in Section 1.\n\n",
        "\"Cap\" has the meaning in Section 2, and the Cap is fixed.\n\n",
    ]);
}

#[test]
fn one_long_paragraph_is_checked() {
    assert_read_to_the_end(&[
        "the Buyer shall pay ____ to the Buyer [soon] and ",
        "{w} ",
        "{w}",
        "[(\"",
    ]);
}

#[test]
fn many_markers_are_checked() {
    assert_read_to_the_end(&[
        "(a)",
        "(a) one;\n\n(i) two;\n\n(A) three:\n\n",
        "(c) one;\n\n(7) two;\n\n",
    ]);
}

#[test]
fn many_annexes_are_checked() {
    assert_read_to_the_end(&["EXHIBIT {c}\n\n1. Terms. See Section 2 and Exhibit {n}.\n\n"]);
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
