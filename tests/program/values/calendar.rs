//! Calendar dates and periods: how they are read, counted and shown.

use serde_json::Value;

use crate::common::{self, SOLVERS, check};
use crate::dated::{assert_refused, assert_sound, checked, deal, only, printed, rendered};

const SIGNED: &str = "spa.Signing=2026-03-02";

/// The date on which a duty `c` is first performed.
fn due(objects: &str, lines: &str) -> Value {
    let report = assert_sound(&deal(&format!("c:Claim; {objects}"), lines), "z3");
    report["execution"]["events"][0]["date"].clone()
}

#[test]
fn each_way_to_write_a_date_has_its_day() {
    for written in [
        "2026-03-02",
        "2026/3/2",
        "02.03.2026",
        "2.3.2026",
        "2 March 2026",
        "2nd Mar 2026",
        "March 2, 2026",
        "Mar. 2nd 2026",
        "2. März 2026",
    ] {
        assert_eq!(
            due("", &format!("c.DueDate=28; spa.Signing={written}")),
            "2026-03-30",
            "{written}"
        );
        assert_eq!(
            due("", &format!("c.DueDate=max({written}, 1); spa.Signing=2026-01-01")),
            "2026-03-02"
        );
    }
    assert_eq!(
        due("a:Date; b:$Date", "c.DueDate=2026-04-01; spa.Signing=b; b=$a; a=2026-03-02"),
        "2026-04-01"
    );
    let twice = deal("", "spa.Signing=2026-03-03; spa.Signing=2026-03-02");
    assert!(only(&check(&twice, "z3"), "contradictory-facts").contains("3 March 2026"));
}

#[test]
fn periods_end_on_the_right_day() {
    for (signing, written, expected) in [
        ("2026-03-02", "+2 weeks", "2026-03-16"),
        ("2026-03-02", "+3 Tage", "2026-03-05"),
        ("2026-03-02", "+10 business days", "2026-03-16"),
        ("2026-03-07", "+1 Bankarbeitstag", "2026-03-09"),
        ("2026-01-31", "+1 month", "2026-02-28"),
        ("2028-01-31", "+1 Monat", "2028-02-29"),
        ("2028-02-29", "+1 year", "2029-02-28"),
        ("2028-02-29", "+4 Jahre", "2032-02-29"),
        ("2096-02-29", "+4 years", "2100-02-28"),
        ("2026-02-28", "+1 calendar month", "2026-03-28"),
        ("2026-01-30", "+1 month + 2 days", "2026-03-02"),
        ("2026-01-30", "+2 days + 1 month", "2026-03-01"),
        ("2026-01-31", "18 months + spa.Signing", "2027-07-31"),
        ("2026-01-01", "2026-03-31 - 1 month", "2026-02-28"),
        ("2026-01-01", "2026-03-08 - 2 working days", "2026-03-05"),
        ("2026-01-31", "(+ spa.Signing (1 month))", "2026-02-28"),
        ("2026-03-02", "+notice", "2026-03-09"),
        ("2026-03-02", "2026-03-16 - same", "2026-03-09"),
    ] {
        let lines = format!(
            "c.DueDate={written}; same=$notice; notice=5 business days; spa.Signing={signing}"
        );
        assert_eq!(due("notice:Period; same:$Period", &lines), expected, "{signing} {written}");
    }
    assert_sound(
        &checked("p:Period; x:Date", "p=2 weeks; x=spa.Signing + p", "x=14 && 2 years>18 months"),
        "z3",
    );
}

#[test]
fn a_day_rolls_only_where_the_agreement_says_so() {
    let lines =
        |more: &str| format!("{SIGNED}; spa.Calendar=DE-BW; spa.Closing=2026-04-03; {more}");
    for (more, expected) in [
        ("c.DueDate=2026-04-03", "2026-04-03"),
        ("spa.Roll=following; c.DueDate=2026-04-03", "2026-04-07"),
        ("spa.Roll=following; c.DueDate=+32", "2026-04-07"),
        ("spa.Roll=following; c.DueDate=spa.Closing + 1 month", "2026-05-04"),
        ("spa.Roll=following; c.DueDate=spa.Closing", "2026-04-07"),
        ("spa.Roll=following; c.DueDate==spa.Closing", "2026-04-07"),
        ("spa.Roll=following; c.Arise=spa.Closing; c.DueDate=+0", "2026-04-07"),
        ("spa.Roll=following; c.DueDate>=2026-04-03", "2026-04-03"),
        (
            "spa.Roll=following; spa.Holiday=7 April 2026; spa.Holiday=2026-04-08; c.DueDate=32",
            "2026-04-09",
        ),
    ] {
        assert_eq!(due("", &lines(more)), expected, "{more}");
    }
    let limits = lines("spa.Roll=following; c.DueDate=1; c.Deadline=2026-04-04; c.Limitation=+4");
    assert_sound(
        &checked("c:Claim", &limits, "c.Deadline=2026-04-07 && c.Limitation=2026-04-13"),
        "z3",
    );
}

#[test]
fn a_wrong_date_or_period_is_refused_with_its_cause() {
    for (line, words) in [
        ("x=03/02/2026", "3 February 2026 or 2 March 2026"),
        ("x=13/02/26", "a year of four digits"),
        ("x=2026-02-29", "no such date"),
        ("x=31 April 2026", "no such date"),
        ("x=2 March", "needs a year"),
        ("x=9999-12-31", "1900 to 2199"),
        ("x=spa.Closing + 1.5 months", "whole number"),
        ("x=spa.Closing + 200 years", "limit"),
        ("x=18 months", "Add it to a day"),
        ("x=14 days", "Add the period to a day"),
        ("x=2 * 1 month", "depends on the start"),
        ("x=spa.Closing/2 + 1 month", "whole day"),
        ("x=spa.Closing + p", "has no length"),
        ("p=soon", "A Period is"),
        ("spa.Calendar=FR", "DE-BW"),
        ("spa.Holiday=Christmas", "one date"),
        ("spa.Roll=preceding", "`following`"),
    ] {
        assert_refused("x:Date; p:Period", SIGNED, line, words);
    }
    for line in [
        "x=2026-03-02",
        "x=spa.Closing + 1 month",
        "spa.Closing=+3 business days",
        "spa.Roll=following",
    ] {
        assert_refused("x:Date", "spa.Signing=0", line, "needs the calendar date of signing");
    }
}

const WARRANTY: &str = "w:WarrantyClaim; cure:PerformanceClaim";
const CURE: &str = "spa.Signing=2026-03-02; spa.Calendar=DE-BW; spa.Closing=2026-06-30; w.DueDate=spa.Closing; cure.Trigger=$w; cure.DueDate=+10 business days";

#[test]
fn reports_show_dates() {
    let blocks =
        deal(WARRANTY, &format!("{CURE}; w.Limitation=+18 months; cure.Limitation=2028-01-10"));
    for solver in SOLVERS {
        let report = check(&blocks, solver);
        let message = only(&report, "expires-before-due");
        assert!(
            message.contains("expires on 10 January 2028, but can fall due on 11 January 2028"),
            "{message}"
        );
        assert!(report.to_string().contains("is 10 business days after it arises"), "{report:#}");
        let witness = &report["findings"][0]["witness"];
        assert_eq!(
            [&witness["events"][0]["date"], &witness["dates"][1]["date"]],
            ["2027-12-27", "2028-01-11"]
        );
    }
    for format in ["text", "html"] {
        let report = printed(&blocks, &["check", "-", "--format", format]);
        assert!(report.contains("otice on 27 December 2027"), "{report}");
    }
}

#[test]
fn only_a_start_without_a_bound_passes_the_horizon() {
    for solver in SOLVERS {
        let message = only(&check(&deal(WARRANTY, CURE), solver), "beyond-horizon");
        assert!(
            message.contains("from 1 March 2025 to") && message.contains("the day of notice"),
            "{message}"
        );
        for bound in [
            "w.Limitation=+30 years",
            "w.Deadline=spa.Closing + 5 years + 5 years + 5 years",
            "w.Limitation<=4000; w.Limitation>=200",
        ] {
            assert_sound(&deal(WARRANTY, &format!("{CURE}; {bound}")), solver);
        }
        // The only witnesses lie far beyond it, and are replayed all the same.
        let far = checked("x:Date", &format!("{SIGNED}; x>=0"), "x + 1 month<10000000");
        let report = check(&far, solver);
        assert_eq!(common::findings(&report), ["check-violated", "beyond-horizon"]);
        assert_eq!(report["findings"][0]["witness"]["replayed"], true);
    }
}

#[test]
fn a_text_prints_dates_and_periods_as_they_are_agreed() {
    let objects = "c:Claim; p:Period; end:Date";
    let lines = format!(
        "{SIGNED}; spa.Roll=following; p=18 months; c.DueDate=2026-04-04; c.Deadline=+10 business days; end=spa.Closing + p"
    );
    for (language, text, expected) in [
        (
            "en",
            "Signed on $spa.Signing and due $c.DueDate.",
            "Signed on 2 March 2026 and due on 4 April 2026.",
        ),
        ("en", "Pay within $c.Deadline.", "Pay within 10 business days after the claim arises."),
        (
            "en",
            "It lasts $p, or $p months, and ends $end.",
            "It lasts 18 months, or 18 months, and ends 18 months after the closing day.",
        ),
        (
            "de",
            "Am $spa.Signing, binnen $p, für $p.",
            "Am 2. März 2026, binnen 18 Monaten, für 18 Monate.",
        ),
        (
            "de",
            "Er zahlt binnen $c.Deadline nach Zugang.",
            "Er zahlt binnen 10 Geschäftstagen nach Zugang.",
        ),
    ] {
        let text = rendered(objects, &lines, language, text);
        assert!(text.contains(expected), "{text}");
    }
}
