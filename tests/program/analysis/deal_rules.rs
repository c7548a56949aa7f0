//! Ranges, deal rules, and lines without effect.

use serde_json::{Value, json};

use crate::common::{SOLVERS, check, run};

/// Each finding of these rules, as `severity: message`.
fn found(blocks: &Value, solver: &str, rules: &[&str]) -> Vec<String> {
    let report = check(blocks, solver);
    let findings = report["findings"].as_array().unwrap().iter();
    let wanted = findings.filter(|finding| rules.contains(&finding["rule"].as_str().unwrap()));
    let told = |finding: &Value| {
        let [severity, message] = ["severity", "message"].map(|key| finding[key].as_str().unwrap());
        format!("{severity}: {message}")
    };
    wanted.map(told).collect()
}

fn assert_one(found: &[String], severity: &str, words: &str) {
    let fits = matches!(found, [only] if only.starts_with(severity) && only.contains(words));
    assert!(fits, "expected one {severity} with “{words}”: {found:#?}");
}

const RULES: &[&str] =
    &["out-of-range", "deal-rule", "check-violated", "bad-assignment", "bad-placeholder"];

/// A template in which one line was edited by hand.
fn edited(template: &str, id: &str, line: &str) -> Vec<String> {
    let mut blocks = run(["new", "--template", template, "-"]).json()["contract"].take();
    let block = blocks.as_array_mut().unwrap().iter_mut().find(|it| it["ID"] == id).unwrap();
    let left = &line[..=line.find('=').unwrap()];
    let mut lines = block["Assignment"].as_array_mut().unwrap().iter_mut();
    *lines.find(|old| old.as_str().unwrap().starts_with(left)).unwrap() = json!(line);
    found(&blocks, SOLVERS[0], RULES)
}

#[test]
fn a_slip_in_a_template_is_reported_once() {
    for (template, id, line, severity, words) in [
        ("loan", "Prepayment", "fee=120%", "error", "is 120%. It cannot be more than 100%."),
        ("loan", "Prepayment", "fee=9%", "warning", "It is usually no more than 5%."),
        ("loan", "Guarantee", "guarantor.Name=BETRIEB GmbH.", "error", "is both the guarantor"),
        ("loan", "Covenant", "minimum=CHF 2,000,000", "warning", "is in CHF, but the loan"),
        ("loan", "Interest", "rate=11%", "warning", "Default would make the debt cheaper."),
        ("loan", "Courts", "Deal_forum=[to be agreed]", "warning", "still has a blank"),
        ("loan", "Guarantee", "guarantor.Name=TBC", "warning", "still has a blank"),
        ("loan", "Guarantee", "guarantor.Name=EUR 5,000", "warning", "where a name or words"),
        ("loan", "Courts", "Deal_forum=Kreditbank AG", "warning", "is no place"),
        ("uk-locked-box", "Leakage", "date=2027-01-31", "warning", "usually rest on one date"),
        ("us-stock-purchase", "NonCompete", "period=6 years", "warning", "lasts 6 years"),
        ("us-stock-purchase", "BreakFee", "amount=Deal_price * -1%", "error", "is USD -250,000."),
        ("gmbh-share-deal", "CoSeller2", "seller.Name=Erwerber AG", "error", "sell to itself"),
    ] {
        assert_one(&edited(template, id, line), severity, words);
    }
}

fn sale(more: Value) -> Value {
    let sale = json!({
        "ID": "Sale",
        "Object": ["spa:SPA", "ann:Person", "bob:Person", "farm:Shares", "price:PurchasePrice"],
        "Assignment": ["spa.Signing=2031-02-03", "spa.Seller=$ann", "spa.Purchaser=$bob", "spa.Object=$farm",
                       "spa.Price=$price", "ann.Name=Ann", "price.Amount>=EUR 500", "price.Amount<=EUR 900"],
    });
    let mut own = more;
    own["ID"] = json!("Own");
    json!([sale, own])
}

#[test]
fn an_open_figure_breaks_a_rule_only_if_it_always_does() {
    let deposit = |amount: &str| {
        let line = format!("down={amount}");
        sale(json!({"Object": "down:Real", "Assignment": line, "DealRoles": {"deposit": "down"}}))
    };
    for solver in SOLVERS {
        assert_eq!(found(&deposit("EUR 700"), solver, RULES), [""; 0]);
        assert_one(&found(&deposit("EUR 901"), solver, RULES), "error", "is a part of the price");
    }
}

#[test]
fn a_contract_without_library_clauses_gets_the_rules_too() {
    let payment = |amount: &str, more: &str| {
        let paid = format!("fee.Performance=pay({amount})");
        let lines = ["fee.Debtor=$Sale_bob", "fee.Creditor=$Sale_ann", &paid, more];
        sale(json!({"Object": "fee:Claim", "Assignment": lines}))
    };
    let told = |amount, more| found(&payment(amount, more), SOLVERS[0], RULES);
    assert_one(&told("EUR 5 - EUR 8", "%"), "error", "A payment cannot be negative.");
    assert_eq!(told("EUR 5 - EUR 8", "fee.Condition=5 > 8"), [""; 0]);
    assert_one(&told("EUR 5", "Sale_bob.Name=ann"), "error", "No one can sell to itself.");
}

#[test]
fn a_role_or_a_range_that_cannot_be_used_is_an_error() {
    let ranged = |range: Value| json!([{"Name": "x", "Type": "number", "Range": range}]);
    for (key, value, words) in [
        ("DealRoles", json!({"capp": "x"}), "Did you mean `cap`?"),
        ("DealRoles", json!({"cap": "missing"}), "cannot be checked"),
        ("DealRoles", json!(["cap"]), "Roles have the form"),
        ("Parameters", ranged(json!({"Min": "1 +"})), "cannot be checked"),
        ("Parameters", ranged(json!({"Least": "1"})), "Unknown field `Least`"),
    ] {
        let blocks = sale(json!({"Object": "x:Real", "Assignment": "x=3", key: value}));
        assert_one(&found(&blocks, SOLVERS[0], RULES), "error", words);
    }
}

#[test]
fn a_line_without_effect_gets_a_warning() {
    let told = |objects: &[&str], lines: &[&str]| {
        let lines = [&["c.Debtor=$Sale_ann", "c.Creditor=$Sale_bob"], lines].concat();
        found(&sale(json!({"Object": objects, "Assignment": lines})), SOLVERS[0], &["no-effect"])
    };
    let (duty, warranty, loss) = ("c:PrimaryClaim", "c:WarrantyClaim", "c:IndemnityClaim");
    let (moved, limit) = ("t:PropertyTransfer", "l:LiabilityOfLimitation");
    let from = |line| vec!["t.Property=$Sale_farm", "t.To=$Sale_bob", "c.Performance=$t", line];
    for (objects, lines, words) in [
        (vec![duty], vec!["c.Non=true"], "duty to refrain"),
        (vec![warranty], vec!["c.Performance=$Sale_farm.transfer($Sale_bob)"], "no one owes this"),
        (
            vec![warranty, "x:Real"],
            vec!["c.WarrantyCondition=x>1", "c.Performance=x<5"],
            "second one",
        ),
        (vec![loss], vec!["c.Performance=pay(7)"], "not what is paid"),
        (vec![duty, moved], from("t.From=$Sale_bob"), "but it is Ann who makes it"),
        (vec![duty, moved], vec!["t.Property=$Sale_farm", "t.To=$Sale_bob"], "No one owes"),
        (vec![loss, limit], vec!["l.Trigger=$c"], "has no amount"),
        (vec![loss, limit], vec!["l.SumMax=5"], "covers no compensation"),
    ] {
        assert_one(&told(&objects, &lines), "warning", words);
    }
    assert_eq!(told(&[duty, moved], &from("t.From=$Sale_ann")), [""; 0]);
    assert_eq!(told(&[loss], &["c.Performance=pay(c.Compensation)"]), [""; 0]);
}
