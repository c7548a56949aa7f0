//! Deals that are large enough for each shortcut of the search, against the plain queries in their files.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::emitted::Emitted;
use crate::write::Written;
use crate::{answers, check_all, common, seeds};

/// Enough for a shared remedy and a cap to be wide, and for a chain to be cut.
const WARRANTIES: usize = 18;

fn block(id: &str, objects: &[&str], lines: &[String]) -> Value {
    json!({"ID": id, "Text": "Agreed.", "Object": objects, "Assignment": lines})
}

fn claim(id: &str, objects: &[&str], lines: &[String]) -> Value {
    let parties = ["c.Debtor=$Sale_seller", "c.Creditor=$Sale_buyer"].map(String::from);
    block(id, objects, &[lines, &parties].concat())
}

/// Closing is some business days after the latest of five open days.
fn sale(rng: &mut Rng) -> Value {
    let mut objects = vec!["spa:SPA", "seller:Person", "buyer:Person", "ready:Latest"];
    objects.extend(["a:Date", "b:Date", "c:Date", "d:Date", "e:Date"]);
    let mut lines: Vec<String> =
        ["spa.Seller=$seller", "spa.Purchaser=$buyer", "spa.Calendar=DE"].map(String::from).into();
    lines.push(format!("spa.Signing=2027-0{}-{}", rng.u8(1..=9), rng.u8(10..=28)));
    lines.push(format!("spa.Closing=ready + {} business days", rng.u8(2..=9)));
    for day in ["a", "b", "c", "d", "e"] {
        lines.push(format!("ready.Part={day}"));
        lines.push(format!("{day} >= spa.Signing"));
        lines.push(format!("{day} <= spa.Signing + {}", rng.u8(5..=40)));
    }
    let mut sale = block("Sale", &objects, &lines);
    let check = |holds: String| json!({"Holds": holds});
    sale["Check"] = json!([
        check(format!("spa.Closing <= spa.Signing + {}", rng.u8(35..=55))),
        check(format!("spa.Closing + 1 month <= spa.Closing + {}", rng.u8(30..=31))),
        check("c <= spa.Closing".into()),
    ]);
    sale
}

/// Warranties of a few kinds share a cure, and each has its own compensation under one cap.
/// With an odd seed, each waits for the one before it.
fn deal(seed: u64) -> Written {
    deal_of(WARRANTIES, seed)
}

fn deal_of(warranties: usize, seed: u64) -> Written {
    let mut rng = Rng::with_seed(seed);
    let mut blocks = vec![sale(&mut rng)];
    let mut cure = vec!["c.Deadline=+10".to_owned()];
    let mut cap = vec![format!("limit.SumMax={}", rng.u8(20..=90))];
    for index in 0..warranties {
        let mut warranty = vec![
            "c.DueDate=Sale_spa.Closing".into(),
            format!("c.Limitation=Sale_spa.Closing + {} months", rng.u8(2..=3)),
            "c.WarrantyCondition=units >= 5".into(),
        ];
        warranty.extend((rng.u8(..9) == 0).then(|| format!("units={}", rng.u8(3..=6))));
        warranty
            .extend((seed % 2 == 1 && index > 0).then(|| format!("c.Precede=$W{}_c", index - 1)));
        blocks.push(claim(&format!("W{index}"), &["c:WarrantyClaim", "units:Integer"], &warranty));
        let mut damages = vec![
            format!("c.Trigger=$W{index}_c"),
            format!("c.Compensation=(5 - W{index}_units) * 3"),
            format!("c.Max={}", rng.u8(4..=5)),
            "c.DueDate=+20".into(),
        ];
        let expiry = format!("c.Limitation=Sale_spa.Closing + {}", rng.u8(78..=114));
        damages.extend((rng.u8(..6) == 0).then_some(expiry));
        blocks.push(claim(&format!("D{index}"), &["c:CompensationClaim"], &damages));
        cure.push(format!("c.Trigger=$W{index}_c"));
        cap.push(format!("limit.Trigger=$D{index}_c"));
    }
    blocks.push(claim("Cure", &["c:PerformanceClaim"], &cure));
    blocks.push(block("Cap", &["limit:LiabilityOfLimitation"], &cap));
    Written { blocks, claim_blocks: Vec::new(), claim_ids: Vec::new() }
}

#[test]
fn long_deals_give_the_answers_of_their_emitted_files() {
    for seed in seeds(2) {
        let contract = [deal(seed)];
        let emitted = Emitted::new(&contract[0], "z3");
        let findings = common::findings(&emitted.report);
        assert!(!findings.iter().any(|it| it.starts_with("bad-assignment")), "{findings:?}");
        emitted.assert_each_file_gives_the_reported_answer();
        assert_eq!(answers(&check_all(&contract, "cvc5")[0]), answers(&emitted.report), "{seed}");
    }
}

/// Every duty hangs on the closing day and on the contract's end, so to move either changes them all.
#[test]
fn deals_that_can_end_give_the_answers_of_their_emitted_files() {
    for seed in seeds(1) {
        let (mut rng, mut deal) = (Rng::with_seed(seed), deal_of(0, seed));
        deal.blocks.truncate(1);
        for index in 0..40 {
            let mut duty = vec![format!("c.DueDate=Sale_spa.Closing + {}", rng.u8(..4))];
            let expiry = format!("c.Limitation=Sale_spa.Signing + {}", rng.u8(12..=70));
            duty.extend((rng.u8(..8) == 0).then_some(expiry));
            deal.blocks.push(claim(&format!("P{index}"), &["c:PrimaryClaim"], &duty));
        }
        for index in 0..3 {
            let ends = [format!("c.Trigger=$P{index}_c"), "c.Ends=$Sale_spa".into()];
            let lines = [&ends[..], &[format!("c.Deadline=+{}", rng.u8(1..4))]].concat();
            deal.blocks.push(claim(&format!("End{index}"), &["c:RestitutionClaim"], &lines));
        }
        let emitted = Emitted::new(&deal, "z3");
        let findings = common::findings(&emitted.report);
        assert!(!findings.iter().any(|it| it.starts_with("bad-assignment")), "{findings:?}");
        emitted.assert_each_file_gives_the_reported_answer();
        assert_eq!(answers(&check_all(&[deal], "cvc5")[0]), answers(&emitted.report), "{seed}");
    }
}

/// Its examples are found by small changes alone.
#[test]
fn a_very_long_deal_reaches_its_cap_in_a_replayed_execution() {
    let deal = deal_of(110, 0);
    let cap = deal.blocks.last().unwrap()["Assignment"][0].as_str().unwrap().to_owned();
    let mut command = common::command();
    command.args(["exposure", "-", "--format", "json", "--solver", "z3"]);
    let answer = common::finish(&mut command, deal.text().as_bytes()).json();
    let most = &answer["exposure"]["parties"][0]["most"][0];
    assert_eq!(format!("limit.SumMax={}", most["amount"].as_str().unwrap()), cap);
    assert_eq!(most["execution"]["replayed"], true);
}

/// Each bound has a file that nothing exceeds it, and one that an execution reaches it.
#[test]
fn the_bounds_of_long_deals_are_those_of_their_emitted_files() {
    for seed in seeds(1) {
        let emitted = Emitted::of("exposure", &deal(seed), "z3");
        let seller = &emitted.report["exposure"]["parties"][0];
        for bound in [&seller["most"][0], &seller["last_day"]] {
            assert_eq!(
                (&bound["kind"], &bound["execution"]["replayed"]),
                (&json!("reached"), &json!(true))
            );
        }
        emitted.assert_each_file_gives_the_reported_answer();
    }
}

/// z3 is given the products, and cvc5 at first only their signs.
#[test]
fn hidden_products_change_no_answer() {
    let with_product = |seed| {
        let mut rng = Rng::with_seed(seed);
        let mut number = || rng.i8(-4..=6);
        let (x, y, operator) = (number(), number(), if seed % 3 == 0 { "/" } else { "*" });
        let ranges = [
            format!("x >= {x}"),
            format!("x <= {}", x + 3),
            format!("y >= {y}"),
            format!("y <= {}", y + 2),
        ];
        let mut blocks =
            vec![block("Sale", &["seller:Person", "buyer:Person", "x:Real", "y:Real"], &ranges)];
        for (index, side) in [">", "<=", "=="].into_iter().enumerate() {
            let condition =
                format!("c.WarrantyCondition=Sale_x {operator} Sale_y {side} {}", number());
            blocks.push(claim(&format!("W{index}"), &["c:WarrantyClaim"], &[condition]));
        }
        Written { blocks, claim_blocks: Vec::new(), claim_ids: Vec::new() }
    };
    let contracts: Vec<Written> = seeds(10).map(with_product).collect();
    let [given, hidden] = ["z3", "cvc5"].map(|solver| check_all(&contracts, solver));
    for ((given, hidden), contract) in given.iter().zip(&hidden).zip(&contracts) {
        assert_eq!(answers(hidden), answers(given), "{}", contract.text());
        assert_eq!(common::findings(hidden), common::findings(given), "{}", contract.text());
    }
    assert!(given.iter().any(|report| answers(report).values().any(|it| *it == "unsat")));
}
