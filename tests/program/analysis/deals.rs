//! Deal mechanics: conditions, deadlines, defences, changing ownership, set-off and checks.

use serde_json::{Value, json};

use crate::common::{SOLVERS, check, findings};

/// A block whose declarations and lines are separated by `;`.
fn block(id: &str, objects: &str, lines: &str) -> Value {
    let split = |text: &str| {
        text.split(';')
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .map(String::from)
            .collect::<Vec<_>>()
    };
    json!({"ID": id, "Object": split(objects), "Assignment": split(lines)})
}

/// A claim `<id>_c` of one party of the deal against another.
fn claim(id: &str, kind: &str, [debtor, creditor]: [&str; 2], lines: &str) -> Value {
    block(
        id,
        &format!("c:{kind}"),
        &format!("c.Debtor=$D_{debtor}; c.Creditor=$D_{creditor}; {lines}"),
    )
}

const SELLER: [&str; 2] = ["seller", "buyer"];
const BUYER: [&str; 2] = ["buyer", "seller"];

fn with_check(mut block: Value, holds: &str, message: &str) -> Value {
    block["Check"] = json!([{"Holds": holds, "Message": message}]);
    block
}

/// The report on a deal with these further blocks, after seeing that the solvers agree on it.
fn report(blocks: &[Value]) -> Value {
    let deal = block(
        "D",
        "spa:SPA; seller:Person; buyer:Person; bank:Person; shares:Shares; price:PurchasePrice; x:Real; n:Integer; ok:Bool",
        "seller.Name=Sam; buyer.Name=Bea; bank.Name=Bank; shares.Name=Mill; price.Amount=1000;
         spa.Seller=$seller; spa.Purchaser=$buyer; spa.Object=$shares; spa.Price=$price",
    );
    let blocks = Value::from([&[deal], blocks].concat());
    let [z3, cvc5] = SOLVERS.map(|solver| check(&blocks, solver));
    assert_eq!(
        (findings(&z3), &z3["execution"]["cost"]),
        (findings(&cvc5), &cvc5["execution"]["cost"])
    );
    z3
}

fn assert_finds(blocks: &[Value], expected: &[&str]) -> Value {
    let report = report(blocks);
    assert_eq!(findings(&report), expected, "{:#}", report["findings"]);
    report
}

fn events(report: &Value) -> Vec<String> {
    let brief = |event: &Value| {
        format!("{} {} {}", event["claim"], event["outcome"], event["day"]).replace('"', "")
    };
    report["execution"]["events"].as_array().unwrap().iter().map(brief).collect()
}

fn owned_by(owner: &str) -> Value {
    block(
        "Title",
        "right:PropertyRight",
        &format!("right.Owner=$D_{owner}; right.Property=$D_shares"),
    )
}

fn transfer(id: &str, parties: [&str; 2], lines: &str) -> Value {
    claim(
        id,
        "Claim",
        parties,
        &format!("c.Performance=$D_shares.transfer($D_{}); {lines}", parties[1]),
    )
}

#[test]
fn an_ordinary_deal_has_no_finding() {
    let closing = "c.Condition=Closing_all; c.DueDate=D_spa.Closing; c.Deadline=D_spa.Closing";
    let deal = [
        owned_by("seller"),
        block("Closing", "all:All; last:Latest", "D_spa.Closing=last+5"),
        block(
            "Cartel",
            "cleared:Bool; day:Date",
            "day>=20 && day<=60; Closing_all.Part=cleared; Closing_last.Part=day",
        ),
        claim("Deposit", "Claim", BUYER, "c.Performance=pay(100); c.Deadline=+3"),
        claim(
            "Refund",
            "Claim",
            SELLER,
            "c.Condition=!Closing_all && Deposit_c.Performed; c.Performance=pay(Deposit_c.Paid); c.Deadline=70",
        ),
        claim(
            "Sale",
            "PrimaryClaim",
            SELLER,
            &format!("c.Performance=$D_shares.transfer($D_buyer); {closing}"),
        ),
        claim(
            "Pay",
            "PrimaryClaim",
            BUYER,
            &format!("c.Performance=pay(900); c.Precede=$Sale_c; {closing}"),
        ),
        claim("Leave", "RestitutionClaim", SELLER, "c.Trigger=$Sale_c; c.Deadline=+10"),
        claim(
            "Return",
            "RestitutionClaim",
            BUYER,
            "c.Trigger=$Pay_c; c.Deadline=+10; c.Performance=$D_shares.transfer($D_seller)",
        ),
        claim(
            "Own",
            "WarrantyClaim",
            SELLER,
            "c.Condition=Closing_all; c.DueDate=D_spa.Closing; c.Limitation=+540",
        ),
        claim(
            "Damages",
            "CompensationClaim",
            SELLER,
            "c.Trigger=$Own_c; c.Deadline=+30; c.Max=500; c.SetOff=true",
        ),
        claim(
            "EarnOut",
            "Claim",
            BUYER,
            "c.Condition=Closing_all && D_x>50; c.Performance=pay(min(D_x-50, 200)); c.Deadline=400",
        ),
    ];
    let report = assert_finds(&deal, &[]);
    assert_eq!(report["execution"]["cost"], 0);
    assert_eq!(
        events(&report),
        ["Deposit_c performed 0", "Sale_c performed 25", "Pay_c performed 25", "Own_c met 25"]
    );
}

#[test]
fn a_claim_that_does_not_arise_costs_nothing_and_one_that_never_can_is_reported() {
    let penalty =
        claim("Penalty", "Claim", SELLER, "c.Condition=D_x>5; c.Performance=D_x<0; c.Deadline=9");
    let report = assert_finds(&[penalty], &["unperformable Penalty_c"]);
    assert_eq!((&report["execution"]["cost"], events(&report).len()), (&json!(0), 0));
    let never = [
        claim("Earn", "Claim", BUYER, "c.Condition=D_x>5; c.Deadline=9"),
        block("Cap", "", "D_x<=5"),
    ];
    let report = assert_finds(&never, &["unperformable Earn_c", "unbreachable Earn_c"]);
    assert_eq!(report["findings"][0]["blocks"], json!(["Earn", "Cap"]));
}

#[test]
fn a_deadline_is_the_last_day_the_breach_day_and_the_date_that_is_compared() {
    let pay = |lines: &str| claim("Pay", "Claim", BUYER, &format!("c.Deadline=31; {lines}"));
    assert_eq!(events(&assert_finds(&[pay("")], &[])), ["Pay_c performed 0"]);
    assert_eq!(
        events(&assert_finds(&[pay("c.DueDate=31; c.Limitation=+0")], &[])),
        ["Pay_c performed 31"]
    );
    assert_finds(&[pay("c.DueDate=32")], &["unperformable Pay_c", "not-executable"]);
    assert_finds(&[pay("c.Limitation=30")], &["expires-before-due Pay_c"]);
    let penalty = claim("Penalty", "Claim", BUYER, "c.Trigger=$Pay_c; c.Deadline=+5");
    let report = assert_finds(&[pay("c.Performance=false"), penalty], &["unperformable Pay_c"]);
    assert_eq!(events(&report), ["Pay_c breached 31", "Penalty_c performed 31"]);
}

#[test]
fn a_claim_waits_for_its_predecessor() {
    let second = claim("B", "Claim", BUYER, "c.Precede=$A_c; c.Deadline=20");
    let report = assert_finds(&[claim("A", "Claim", SELLER, "c.DueDate=15"), second.clone()], &[]);
    assert_eq!(events(&report), ["A_c performed 15", "B_c performed 15"]);

    let impossible = claim("A", "Claim", SELLER, "c.DueDate=15; c.Performance=false");
    let remedy = claim("R", "Claim", SELLER, "c.Trigger=$A_c; c.DueDate=+1");
    let report = assert_finds(
        &[impossible, remedy, second.clone()],
        &["unperformable A_c", "unbreachable B_c"],
    );
    assert_eq!(events(&report), ["A_c breached 15", "R_c performed 16", "B_c waiting 20"]);
}

#[test]
fn a_remedy_that_waits_for_its_own_trigger_is_unperformable() {
    let duty = claim("A", "Claim", SELLER, "c.DueDate=15");
    let remedy =
        |id, lines| claim(id, "Claim", SELLER, &format!("c.Trigger=$A_c; c.DueDate=+1; {lines}"));
    assert_finds(&[duty, remedy("R", "c.Precede=$A_c"), remedy("S", "")], &["unperformable R_c"]);
}

#[test]
fn claims_that_wait_for_each_other_are_a_circle() {
    let waiting = |id: &str, first: &str| {
        claim(id, "Claim", SELLER, &format!("c.Precede=${first}_c; c.Deadline=20"))
    };
    let report = report(&[waiting("A", "B"), waiting("B", "A"), waiting("C", "A")]);
    assert_eq!(findings(&report)[0], "circular-precede");
    assert_eq!(report["findings"][0]["blocks"], json!(["A", "B"]));
}

#[test]
fn a_pledge_must_be_released_in_time() {
    let deal = |release: &str| {
        [
            owned_by("bank"),
            transfer("Sale", SELLER, "c.Deadline=30"),
            transfer("Release", ["bank", "seller"], release),
        ]
    };
    assert_eq!(
        events(&assert_finds(&deal("c.DueDate=30"), &[])),
        ["Release_c performed 30", "Sale_c performed 30"]
    );
    let late = assert_finds(&deal("c.DueDate=31"), &["unperformable Sale_c", "not-executable"]);
    assert_eq!(late["findings"][0]["blocks"], json!(["Title", "Sale", "Release"]));
}

#[test]
fn the_same_shares_cannot_be_sold_twice_even_if_the_deal_may_never_close() {
    for condition in ["", "c.Condition=D_ok"] {
        let lines = format!("c.Deadline=30; {condition}");
        let remedy = claim(
            "R",
            "CompensationClaim",
            SELLER,
            "c.Trigger=$A_c; c.Trigger=$B_c; c.Deadline=+5",
        );
        let report = assert_finds(
            &[transfer("A", SELLER, &lines), transfer("B", ["seller", "bank"], &lines), remedy],
            &["incompatible"],
        );
        assert_eq!(report["findings"][0]["blocks"], json!(["A", "B"]));
    }
    let alternatives = [
        transfer("A", SELLER, "c.Deadline=30; c.Condition=D_ok"),
        transfer("B", ["seller", "bank"], "c.Deadline=30; c.Condition=!D_ok"),
    ];
    assert_finds(&alternatives, &[]);
}

#[test]
fn a_transfer_of_some_shares_needs_a_holding_of_them() {
    let holding = |owner: &str, count: u32| {
        block(
            &format!("Of{owner}"),
            "r:PropertyRight",
            &format!(
                "r.Owner=$D_{owner}; r.Property=$D_shares; r.Count={count}; D_shares.Total=100"
            ),
        )
    };
    let sale = |id: &str, from: &str, count: u32| {
        claim(
            id,
            "Claim",
            [from, "buyer"],
            &format!("c.Deadline=9; c.Performance=$D_shares.transfer($D_buyer, {count})"),
        )
    };
    assert_finds(
        &[
            holding("seller", 60),
            holding("bank", 40),
            sale("A", "seller", 60),
            sale("B", "bank", 40),
        ],
        &[],
    );
    let short = assert_finds(
        &[holding("seller", 60), sale("A", "seller", 61)],
        &["unperformable A_c", "not-executable"],
    );
    let message = short["findings"][0]["message"].as_str().unwrap();
    assert!(
        message.contains("requires that Sam holds 61 shares in Mill, but")
            && message.contains("Sam holds 60 shares"),
        "{message}"
    );
    assert_finds(
        &[holding("seller", 60), sale("B", "bank", 41)],
        &["unperformable B_c", "not-executable"],
    );
    assert_finds(&[holding("seller", 60), holding("bank", 41)], &["contradictory-facts"]);
}

#[test]
fn a_deductible_and_nested_limits_all_hold() {
    let paid = |limits: &[&str]| {
        let mut blocks = vec![claim("A", "Indemnity", SELLER, "c.Compensation=300; c.Deadline=5")];
        let limit = |(index, lines): (usize, &&str)| {
            block(
                &format!("L{index}"),
                "l:LiabilityOfLimitation",
                &format!("l.Trigger=$A_c; {lines}"),
            )
        };
        blocks.extend(limits.iter().enumerate().map(limit));
        let report = report(&blocks);
        (
            report["execution"]["events"][0]["amount"].as_str().unwrap().to_owned(),
            findings(&report).len(),
        )
    };
    assert_eq!(paid(&["l.Deductible=100"]), ("200".into(), 0));
    assert_eq!(paid(&["l.SumMin=100"]), ("300".into(), 0));
    assert_eq!(paid(&["l.Deductible=100", "l.SumMax=150"]), ("150".into(), 0));
    assert_eq!(paid(&["l.Deductible=300", "l.SumMax=150"]), ("0".into(), 1));
}

#[test]
fn set_off_must_not_take_the_price_below_zero() {
    let adjustment = |parties, max: u32| {
        claim(
            "Adjust",
            "PriceAdjustment",
            parties,
            &format!("c.Change=D_x; c.Max={max}; c.Deadline=9"),
        )
    };
    assert_finds(&[adjustment(SELLER, 1000)], &[]);
    assert_finds(&[adjustment(BUYER, 5000)], &[]);
    let tax = |set_off: bool| {
        claim(
            "Tax",
            "Indemnity",
            SELLER,
            &format!("c.Compensation=1; c.Deadline=9; c.SetOff={set_off}"),
        )
    };
    assert_finds(&[adjustment(SELLER, 1000), tax(false)], &[]);
    let report = assert_finds(&[adjustment(SELLER, 1000), tax(true)], &["negative-price"]);
    assert_eq!(report["findings"][0]["blocks"], json!(["D", "Adjust", "Tax"]));
    assert_eq!(report["findings"][0]["witness"]["events"].as_array().unwrap().len(), 2);
}

#[test]
fn a_check_is_no_fact_and_its_message_is_filled_from_the_witness() {
    let closing = block(
        "Closing",
        "met:Date; stop:Date",
        "met.Name=the day of clearance; met>=0 && met<=90; D_spa.Closing=met+10; stop=95",
    );
    let checked = |holds: &str| {
        [with_check(closing.clone(), holds, "Closing can be on $D_spa.Closing, after $stop.")]
    };
    assert_finds(&checked("D_spa.Closing<=stop+5"), &[]);
    let finding =
        &assert_finds(&checked("D_spa.Closing<=stop"), &["check-violated"])["findings"][0];
    assert_eq!(finding["message"], "Closing can be on day 96, after day 95.");
    assert_eq!(
        finding["witness"]["story"],
        "the day of clearance is day 86; the closing day is day 96 and “stop” is day 95"
    );
    assert_finds(&checked("D_spa.Closing<=stpo"), &["bad-assignment"]);
    assert_finds(&checked("D_x/D_n*0==0"), &[]);
}

#[test]
fn a_check_is_made_although_no_execution_exists() {
    let stuck = claim("Stuck", "Claim", SELLER, "c.Performance=false; c.Deadline=1");
    let parts = with_check(
        block("Parts", "sum:Sum", "sum.Part=800; sum.Part=100"),
        "sum==D_price",
        "The parts come to $sum.",
    );
    let report = assert_finds(
        &[stuck, parts],
        &["unperformable Stuck_c", "not-executable", "check-violated"],
    );
    assert_eq!(report["findings"][2]["message"], "The parts come to 900.");
}

#[test]
fn formulas_read_outcomes_and_use_min_max_and_if() {
    let first = claim("A", "Claim", BUYER, "c.Performance=pay(40); c.DueDate=3; c.Deadline=8");
    let remedy = claim("R", "Claim", BUYER, "c.Trigger=$A_c; c.Deadline=+1");
    let always = [
        "A_c.Performed != A_c.Breached && R_c.Arisen == A_c.Breached",
        "A_c.Paid == if(A_c.Performed, 40, 0)",
        "A_c.Day>=3 && A_c.Day<=8 && (A_c.Performed || A_c.Day==8)",
        "min(D_x, 2, D_n) <= max(1, D_x) && max(1,7,3)==7 && max(0,100)==100 && min(5,2.5)==2.5",
        "max(1, 1,800,000)==1800000",
    ];
    for holds in always {
        assert_finds(&[with_check(first.clone(), holds, "m"), remedy.clone()], &[]);
    }
    assert_finds(&[with_check(first.clone(), "min(100,200,300)>0", "m")], &["bad-assignment"]);
    for holds in ["A_c.Performed", "A_c.Day<8", "A_c.Paid>0", "min(D_x, 2)==2"] {
        assert_finds(&[with_check(first.clone(), holds, "m"), remedy.clone()], &["check-violated"]);
    }
}

#[test]
fn another_kind_of_agreement_names_its_own_essentials() {
    let loan = block(
        "Loan",
        "loan:Agreement; lender:$Person; principal:Real",
        "loan.Essential=lender; loan.Essential=$principal",
    );
    let report = check(&json!([loan]), "z3");
    assert_eq!(report["findings"][0]["message"], "The agreement names no lender and no principal.");
    let terms =
        block("Terms", "bank:Person", "bank.Name=Bank; Loan_lender=$bank; Loan_principal=500");
    assert_eq!(findings(&check(&json!([loan, terms]), "z3")), [""; 0]);
}

#[test]
fn checks_and_blocks_in_the_wrong_place_are_not_dropped() {
    let misplaced = [
        ("Check", json!(["D_x>0"])),
        ("Check", json!([{"Hold": "D_x>0"}])),
        ("Chek", json!([{"Holds": "D_x>0"}])),
        ("Blocks", json!([{"ID": "Z", "Assignment": ["D_x=1"]}])),
    ];
    for (key, value) in misplaced {
        assert_finds(&[json!({"ID": "A", key: value})], &["bad-assignment"]);
    }
}
