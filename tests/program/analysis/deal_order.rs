//! Deadlines, defences and conditions that put claims in order, and who holds what.

use crate::common::{SOLVERS, check, findings};
use crate::dated::{self, assert_sound, deal, only};

const TWO: &str = "p:Claim; t:Claim";

fn message(objects: &str, lines: &str, rule: &str) -> String {
    let [z3, _] = SOLVERS.map(|solver| only(&check(&deal(objects, lines), solver), rule));
    z3
}

#[test]
fn a_deadline_may_count_from_the_performance_that_it_waits_for() {
    let waits = "p.Deadline=60; t.Precede=$p";
    for lines in ["t.Deadline=p.Day+5", "t.Deadline=p.Day", "t.Arise=p.Day; t.Deadline=+5"] {
        for solver in SOLVERS {
            assert_sound(&deal(TWO, &format!("{waits}; {lines}")), solver);
        }
    }
    message(TWO, &format!("{waits}; t.Deadline=59"), "due-before-predecessor");
}

#[test]
fn a_claim_that_can_fall_due_after_its_deadline_is_found() {
    let objects = "c:Claim; d:Date";
    for first in ["c.DueDate=d", "c.Arise=d"] {
        let lines = |last: i32| format!("d>=10; d<={last}; {first}; c.Deadline=30");
        assert_sound(&deal(objects, &lines(30)), "z3");
        let said = message(objects, &lines(31), "expires-before-due");
        assert!(
            said.contains("its deadline: that is day 30, but it can fall due on day 31"),
            "{said}"
        );
    }
    let always = check(&deal("c:Claim", "c.DueDate=31; c.Deadline=30"), "z3");
    assert_eq!(findings(&always), ["unperformable D_c", "not-executable"]);
}

#[test]
fn conditions_that_need_each_other_are_a_circle() {
    let circles = |lines: &str| {
        let blocks =
            deal(&format!("{TWO}; all:All; b:Bool"), &format!("p.DueDate=1; t.DueDate=1; {lines}"));
        findings(&check(&blocks, "z3")).iter().filter(|it| *it == "circular-precede").count()
    };
    for other in
        ["p.Condition=t.Performed", "p.Precede=$t", "p.Condition=all; all.Part=t.Performed"]
    {
        assert_eq!(circles(&format!("t.Condition=p.Performed; {other}")), 1, "{other}");
    }
    assert_eq!(circles("t.Condition=p.Performed; p.Condition=t.Performed || b"), 0);
}

#[test]
fn an_execution_without_events_does_not_deny_the_claims() {
    let blocks = deal("c:Claim; all:All", "c.DueDate=1; c.Condition=!all");
    let text = dated::printed(&blocks, &["check", "-"]);
    assert!(text.contains("No claim arises.") && !text.contains("that is true"), "{text}");
}

const WARRANTY: &str = "w:WarrantyClaim; c:CompensationClaim; r:PropertyRight";
const REMEDIED: &str =
    "r.Owner=$seller; r.Property=$shares; w.DueDate=5; c.Trigger=$w; c.Deadline=+30";

#[test]
fn the_deadline_of_a_warranty_is_called_the_last_day_for_notice() {
    let lines = format!("{REMEDIED}; w.Deadline=40; w.Limitation=30");
    let said = message(WARRANTY, &lines, "expires-before-due");
    assert!(said.ends_with("before the last day for notice, day 40."), "{said}");
}

#[test]
fn a_warranty_of_title_can_be_breached_unless_it_is_false_already() {
    let lines = |owner: &str| format!("{REMEDIED}; w.WarrantyCondition=r.Owner={owner}");
    assert_sound(&deal(WARRANTY, &lines("seller")), "z3");
    message(WARRANTY, &lines("buyer"), "unperformable");
}

#[test]
fn a_transfer_without_a_number_is_of_the_stated_holding() {
    let objects = "t:Claim; u:Claim; r:PropertyRight";
    let held = "shares.Total=100; r.Owner=$seller; r.Property=$shares; r.Count=60; t.Deadline=9;
        u.Deadline=9; t.Performance=$shares.transfer($buyer)";
    assert_sound(&deal(objects, held), "z3");
    let more = format!("{held}; u.Performance=$shares.transfer($buyer, 1)");
    message(objects, &more, "not-executable");
}
