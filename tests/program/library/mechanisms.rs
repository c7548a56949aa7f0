//! What the central clauses allow, rule out and make certain.

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{SOLVERS, run};

const SALE: &str =
    "deal share-sale fixed-price closing-payment purchaser-withdrawal seller-withdrawal";

/// A contract of clauses with their defaults. Signing is on 1 March 2027.
struct Built(TempDir);

impl Built {
    fn of(clauses: &str) -> Self {
        let built = Self(TempDir::new().unwrap());
        let steps: Vec<Value> = clauses.split_whitespace().map(|it| json!([it, {}])).collect();
        let library = TempDir::new().unwrap();
        let template = json!({"format": 1, "Title": "Deal", "Steps": steps});
        std::fs::write(library.path().join("own.json"), template.to_string()).unwrap();
        let library = library.path().to_str().unwrap();
        let ran = run(["new", "--template", "own", "--library", library, &built.file()]);
        assert_eq!(ran.status, 0, "{ran:#?}");
        built
    }

    /// A sale that closes on 31 March 2027.
    fn sale(clauses: &str) -> Self {
        Self::of(&format!("{SALE} closing {clauses}"))
    }

    fn file(&self) -> String {
        self.0.path().join("deal.json").display().to_string()
    }

    fn ask(&self, solver: &str, question: &[&str]) -> Value {
        let file = self.file();
        run([&[question[0], &file, "--format=json", "--solver", solver], &question[1..]].concat())
            .json()
    }

    fn simulate(&self, solver: &str, assumed: &[&str]) -> Value {
        self.ask(solver, &[&["simulate", "--assume"], assumed].concat())
    }

    fn rules_out(&self, assumed: &[&str]) {
        for solver in SOLVERS {
            let answer = self.simulate(solver, assumed);
            assert_eq!(answer["findings"][0]["rule"], "impossible-assumption", "{assumed:?}");
        }
    }

    /// Each of `expected` is a claim, a JSON pointer into its standing, and the value there.
    fn gives(&self, assumed: &[&str], expected: &[[&str; 3]]) {
        for solver in SOLVERS {
            let answer = self.simulate(solver, assumed);
            let claims = answer["simulation"]["claims"].as_array().expect("an execution");
            for [claim, pointer, value] in expected {
                let standing = claims.iter().find(|it| it["claim"] == *claim).expect(claim);
                assert_eq!(standing.pointer(pointer), Some(&json!(value)), "{standing:#}");
            }
        }
    }
}

#[test]
fn who_withdraws_owes_no_more_of_the_price() {
    Built::sale("instalment default-interest").gives(
        &[
            "PurchaserWithdrawal_withdrawal.Performed",
            "!Payment_closingPayment.Performed",
            "!SellerWithdrawal_withdrawal.Performed",
        ],
        &[
            ["Payment_closingPayment", "/breached", "never"],
            ["Instalment_payment", "/ended", "certain"],
        ],
    );
}

#[test]
fn a_late_price_bears_interest_by_the_day() {
    // 9% of 10 million for 73 days, which are a fifth of a year.
    Built::sale("default-interest").gives(
        &["Payment_closingPayment.PerformedOn=2027-06-12"],
        &[
            ["Payment_closingPayment", "/breached", "certain"],
            ["Interest_arrears", "/amount/least/amount", "180000"],
        ],
    );
}

#[test]
fn a_second_notice_does_not_put_off_the_first_payment() {
    let built = Built::sale("accounts-warranty compensation survival");
    assert_eq!(run(["add", &built.file(), "litigation-warranty"]).status, 0);
    built.gives(
        &["Accounts_warranty.Notice=2027-05-01", "Litigation_warranty.Notice=2028-05-01"],
        &[["Compensation_damages_Accounts_warranty", "/due/most/date", "2027-06-30"]],
    );
}

#[test]
fn no_remedy_adds_to_a_loss_that_is_made_good() {
    let built = Built::sale("title-warranty cure compensation rescission fundamental-carve-out");
    let paid = "Compensation_damages.Paid=EUR 300000";
    built.rules_out(&[paid, "Cure_cure.Performed"]);
    built.rules_out(&[paid, "Rescission_withdrawal.Performed"]);
    built.rules_out(&[paid, "Ownership_fundamental.Loss=EUR 300000", "CarveOut_excess.Paid>0"]);
}

#[test]
fn a_restraint_can_be_breached_on_any_day_of_its_period_and_on_no_other() {
    let built = Built::sale("non-compete penalty");
    built.gives(
        &["NonCompete_covenant.BreachedOn=2027-08-02"],
        &[["Penalty_penalty", "/due/most/date", "2027-08-16"]],
    );
    built.rules_out(&["NonCompete_covenant.BreachedOn=2029-04-01"]);
}

#[test]
fn a_loan_that_is_called_in_and_its_guarantee_come_to_what_is_outstanding() {
    let built =
        Built::of("loan loan-advance loan-instalment loan-repayment loan-default loan-guarantee");
    built.gives(
        &["Default_acceleration.PerformedOn=2028-03-20", "!Instalment_payment.Performed"],
        &[
            ["Repayment_payment", "/performed", "never"],
            ["Default_acceleration", "/amount/most/amount", "1000000"],
        ],
    );
    built.rules_out(&["Instalment_payment.Performed", "Guarantee_guarantee.Paid > EUR 750000"]);
}

#[test]
fn a_notified_claim_lessens_the_release_of_the_escrow() {
    Built::sale("escrow accounts-warranty litigation-warranty ip-warranty compensation survival escrow-release").gives(
        &["Compensation_damages.Paid=EUR 300000", "EscrowRelease_release.Arisen"],
        &[["EscrowRelease_release", "/amount/most/amount", "700000"]],
    );
}

#[test]
fn nothing_is_set_off_against_a_price_that_is_paid() {
    Built::sale("accounts-warranty compensation survival cap set-off").rules_out(&[
        "Payment_closingPayment.PerformedOn=2027-03-31",
        "Compensation_damages.Paid>0",
        "Compensation_damages.SetOff",
    ]);
}

#[test]
fn a_late_condition_gives_the_fee_and_a_right_to_terminate() {
    Built::of(&format!("{SALE} condition-precedent closing-after-conditions long-stop break-fee"))
        .gives(
            &["Condition_met", "Condition_metOn=2027-10-01", "LongStop_sellerRight.Performed"],
            &[["BreakFee_fee", "/performed", "certain"], ["Sale_transfer", "/arises", "never"]],
        );
}

#[test]
fn exposure_shows_an_earn_out_and_an_adjustment_but_not_the_price() {
    let answer = Built::sale("earn-out true-up").ask("z3", &["exposure"]);
    let listed = answer["exposure"]["parties"][1]["contingent"].as_array().unwrap();
    let listed: Vec<_> = listed.iter().map(|it| [&it["claim"], &it["text"]]).collect();
    assert_eq!(listed, [["EarnOut_payment", "EUR 1,500,000"], ["TrueUp_increase", "EUR 500,000"]]);
}

#[test]
fn what_an_escrow_pays_to_either_side_comes_to_no_more_than_it_holds() {
    let answer = Built::sale("true-up adjustment-escrow").ask("z3", &["exposure"]);
    let agent = &answer["exposure"]["parties"][2];
    assert_eq!(agent["contingent"].as_array().unwrap().len(), 2);
    assert_eq!(agent["contingent_together"]["text"], "EUR 200,000");
}

#[test]
fn a_co_seller_is_exposed_like_the_seller() {
    let built = Built::of(
        "deal share-sale-several co-seller fixed-price closing-payment closing accounts-warranty compensation cap",
    );
    let answer = built.ask("z3", &["exposure"]);
    let most = |party: usize| &answer["exposure"]["parties"][party]["most"][0]["amount"];
    assert_eq!([most(0), most(2)], ["1000000", "1000000"]);
}
