//! Faults of real agreements, built with `new` and `add` from library clauses alone.

use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;

use crate::common::{SOLVERS, findings, run};

/// A clause, and its parameters as `name=value`.
type Step<'a> = (&'a str, &'a [&'a str]);

struct Contract {
    path: PathBuf,
    _folder: TempDir,
}

impl Contract {
    fn of(parts: &[&[Step<'_>]]) -> Self {
        let folder = TempDir::new().unwrap();
        let contract = Self { path: folder.path().join("contract.json"), _folder: folder };
        let made = run(["new", contract.file()]);
        assert_eq!(made.status, 0, "{made:#?}");
        for (clause, settings) in parts.concat() {
            let settings = settings.iter().flat_map(|setting| ["--set", setting]);
            let added = run(["add", contract.file(), clause].into_iter().chain(settings));
            assert_eq!(added.status, 0, "{clause}: {added:#?}");
        }
        contract
    }

    fn file(&self) -> &str {
        self.path.to_str().unwrap()
    }

    fn reports(&self) -> [Value; 2] {
        SOLVERS.map(|solver| {
            let ran = run(["check", self.file(), "--format", "json", "--solver", solver]);
            assert!(ran.status <= 1, "{ran:#?}");
            ran.json()
        })
    }

    fn is_sound(&self) {
        for report in self.reports() {
            assert_eq!(report["findings"], Value::Array(Vec::new()));
        }
    }

    /// The only finding has this rule, says each of these things, and flags these blocks.
    fn has_fault(&self, rule: &str, says: &[&str], flags: &[&str]) {
        for report in self.reports() {
            let [finding] = &report["findings"].as_array().unwrap()[..] else {
                panic!("{:#}", report["findings"])
            };
            assert_eq!(finding["rule"], rule, "{finding:#}");
            let message = finding["message"].as_str().unwrap();
            assert!(says.iter().all(|words| message.contains(words)), "{message}");
            // `Deal` ties the closing day to the agreement, and so is flagged wherever that is compared.
            let flagged = finding["blocks"].as_array().unwrap().iter().filter(|id| *id != "Deal");
            assert_eq!(flagged.cloned().collect::<Vec<_>>(), flags, "{message}");
        }
    }
}

const PARTIES: &[Step<'_>] =
    &[("deal", &["signing=2027-03-01"]), ("business-days", &["calendar=DE"])];
const SALE: &[Step<'_>] = &[("share-sale", &[])];
const PRICE: &[Step<'_>] = &[("fixed-price", &["amount=EUR 10,000,000"])];
const PAYMENT: &[Step<'_>] = &[("closing-payment", &[])];
const CLOSING: &[Step<'_>] = &[("closing", &["date=2027-03-31"])];
const WITHDRAWALS: &[Step<'_>] = &[("purchaser-withdrawal", &[]), ("seller-withdrawal", &[])];
const WARRANTY: &[Step<'_>] = &[("accounts-warranty", &[]), ("compensation", &[])];

/// A sound deal with a warranty, and then these clauses.
fn deal_with(clauses: &[Step<'_>]) -> Contract {
    Contract::of(&[PARTIES, SALE, PRICE, PAYMENT, CLOSING, WITHDRAWALS, WARRANTY, clauses])
}

#[test]
fn the_parts_of_the_price_do_not_add_up() {
    let with_note = |note| {
        let parts: &[Step<'_>] = &[
            ("closing-payment", &["amount=EUR 8,000,000"]),
            ("escrow", &["amount=EUR 1,000,000"]),
            ("seller-note", &[note]),
            ("default-interest", &[]),
        ];
        Contract::of(&[PARTIES, SALE, PRICE, parts, CLOSING, WITHDRAWALS])
    };
    with_note("amount=EUR 5,000,000").has_fault(
        "check-violated",
        &["parts of the price add up to EUR 14,000,000", "purchase price is EUR 10,000,000"],
        &["Price", "Payment", "Escrow", "Note"],
    );
    with_note("amount=EUR 1,000,000").is_sound();
}

#[test]
fn closing_is_after_the_long_stop_date() {
    deal_with(&[("long-stop", &["date=2027-03-30"])]).has_fault(
        "check-violated",
        &["31 March 2027, after the long-stop date of 30 March 2027"],
        &["Closing", "LongStop"],
    );
    deal_with(&[("long-stop", &["date=2027-03-31"])]).is_sound();
}

#[test]
fn a_late_condition_can_take_closing_past_the_long_stop_date() {
    let with_long_stop = |date| {
        let timetable: &[Step<'_>] = &[
            ("merger-clearance", &["period=4 months"]),
            ("closing-after-conditions", &["period=10 business days"]),
            ("long-stop", &[date]),
        ];
        Contract::of(&[PARTIES, SALE, PRICE, PAYMENT, timetable, WITHDRAWALS])
    };
    // Clearance on Thursday 1 July leads to closing on Thursday 15 July.
    with_long_stop("date=2027-07-14").has_fault(
        "check-violated",
        &["Closing can fall on 15 July 2027, after the long-stop date of 14 July 2027"],
        &["Clearance", "Closing", "LongStop"],
    );
    with_long_stop("date=2027-07-15").is_sound();
}

#[test]
fn the_escrow_is_paid_out_while_claims_can_be_made() {
    let held_for = |period| {
        deal_with(&[
            ("escrow", &[]),
            ("survival", &["period=24 months"]),
            ("escrow-release", &[period]),
        ])
    };
    held_for("period=12 months").has_fault(
        "check-violated",
        &[
            "paid out 12 months after closing",
            "held until 31 March 2028",
            "made until 31 March 2029",
        ],
        &["Survival", "EscrowRelease"],
    );
    held_for("period=730 days").has_fault(
        "check-violated",
        &["held until 30 March 2029", "made until 31 March 2029"],
        &["Survival", "EscrowRelease"],
    );
    held_for("period=24 months").is_sound();
}

#[test]
fn the_escrow_need_only_outlast_the_notice_period() {
    let with_notice = |period| {
        deal_with(&[
            ("escrow", &[]),
            ("survival", &["period=24 months"]),
            ("escrow-release", &["period=12 months"]),
            ("notice-period", &[period]),
        ])
    };
    with_notice("period=13 months").has_fault(
        "check-violated",
        &["held until 31 March 2028", "made until 30 April 2028"],
        &["Survival", "EscrowRelease", "NoticePeriod"],
    );
    with_notice("period=12 months").is_sound();
}

#[test]
fn a_deposit_and_its_refund_need_no_closing_condition() {
    let deposit: &[Step<'_>] =
        &[("deposit", &[]), ("default-interest", &[]), ("long-stop", &[]), ("deposit-refund", &[])];
    let several: &[Step<'_>] = &[
        ("share-sale-several", &["total=100", "holding=60"]),
        ("co-seller", &["name=Berta", "holding=40"]),
    ];
    for sale in [SALE, several, &[("asset-sale", &[])]] {
        Contract::of(&[PARTIES, sale, PRICE, PAYMENT, CLOSING, WITHDRAWALS, deposit]).is_sound();
    }
}

#[test]
fn the_parts_are_compared_with_the_price_once_whichever_clauses_pay_it() {
    let paid_by = |price: &[Step<'_>], payments: &[Step<'_>]| {
        let remedies: &[Step<'_>] = &[("purchaser-withdrawal", &[]), ("default-interest", &[])];
        Contract::of(&[PARTIES, SALE, price, CLOSING, payments, remedies])
    };
    let deposit: Step<'_> = ("deposit", &["amount=EUR 12,000,000"]);
    let stated: Step<'_> = ("closing-payment", &["amount=EUR 1,000,000"]);
    for payments in [&[deposit][..], &[deposit, PAYMENT[0]], &[deposit, stated]] {
        paid_by(PRICE, payments).has_fault(
            "check-violated",
            &["come to EUR 12,000,000", "more than the purchase price of EUR 10,000,000"],
            &["Price", "Deposit"],
        );
    }
    let half: Step<'_> = ("instalment", &["amount=EUR 5,000,000"]);
    paid_by(PRICE, &[half]).has_fault(
        "check-violated",
        &["only EUR 5,000,000", "no closing payment covers the rest"],
        &["Price", "Instalment"],
    );
    paid_by(PRICE, &[half, half]).is_sound();
    paid_by(PRICE, &[half, half, PAYMENT[0]]).is_sound();
    // A draft without a payment clause is not yet short of anything.
    let draft = |price| Contract::of(&[PARTIES, SALE, price, CLOSING, &WITHDRAWALS[..1]]);
    for report in draft(&[("mixed-price", &[])]).reports() {
        assert_eq!(findings(&report), ["no-remedy Price_closingDelivery"]);
    }
    draft(PRICE).is_sound();
}

#[test]
fn a_message_names_the_day_that_mends_the_fault() {
    let cleared_with = |timetable: &[Step<'_>]| {
        let clearance: &[Step<'_>] =
            &[("merger-clearance", &["period=9 months"]), ("default-interest", &[])];
        Contract::of(&[PARTIES, SALE, PRICE, PAYMENT, clearance, timetable, WITHDRAWALS])
    };
    cleared_with(&[("closing", &["date=2027-06-01"])]).has_fault(
        "check-violated",
        &["may be met until 1 December 2027"],
        &["Clearance", "Closing"],
    );
    cleared_with(&[("closing", &["date=2027-12-01"])]).is_sound();
    let closing: Step<'_> = ("closing-after-conditions", &[]);
    cleared_with(&[closing, ("earn-out", &["end=2027-09-30"])]).has_fault(
        "check-violated",
        &["Closing can fall on", "timetable is 15 December 2027"],
        &["Clearance", "Closing", "EarnOut"],
    );
    cleared_with(&[closing, ("earn-out", &["end=2027-12-16"])]).is_sound();
}

#[test]
fn a_date_with_a_plus_counts_from_signing() {
    deal_with(&[("long-stop", &["date=+4 weeks"])]).has_fault(
        "check-violated",
        &["long-stop date of 29 March 2027"],
        &["Closing", "LongStop"],
    );
    let contract = deal_with(&[("long-stop", &["date=+6 months"])]);
    contract.is_sound();
    let rendered = run(["render", contract.file()]).stdout;
    let rendered = rendered.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(rendered.contains("6 months after the signing day"), "{rendered}");
}

#[test]
fn the_holdings_do_not_add_up_to_the_shares_sold() {
    let with_third_seller = |holding| {
        let sale: &[Step<'_>] = &[
            ("share-sale-several", &["total=25000", "holding=15000"]),
            ("co-seller", &["name=Berta", "holding=6000"]),
            ("co-seller", &["name=Carl", holding]),
        ];
        Contract::of(&[PARTIES, sale, PRICE, PAYMENT, CLOSING, WITHDRAWALS])
    };
    for (holding, sum) in [("holding=3000", "24,000"), ("holding=5000", "26,000")] {
        with_third_seller(holding).has_fault(
            "check-violated",
            &[&format!("holdings add up to {sum} shares, but 25,000 shares are sold")],
            &["Sale", "CoSeller", "CoSeller2"],
        );
    }
    with_third_seller("holding=4000").is_sound();
}

#[test]
fn the_cap_is_stated_twice_and_differently() {
    let capped_at = |amount| deal_with(&[("cap-percent", &["share=10%"]), ("cap", &[amount])]);
    capped_at("amount=EUR 1,500,000").has_fault(
        "contradictory-facts",
        &["liability cap", "EUR 1,500,000", "10%"],
        &["Price", "CapPercent", "Cap"],
    );
    capped_at("amount=EUR 1,000,000").is_sound();
}

#[test]
fn a_notice_period_in_business_days_can_run_past_survival_in_months() {
    let with_notice = |period| {
        deal_with(&[
            ("survival", &["period=18 months"]),
            ("discovery-notice", &["review=17 months", period]),
        ])
    };
    // From Thursday 31 August 2028, 21 business days are left up to Saturday 30 September.
    with_notice("period=22 business days").has_fault(
        "check-violated",
        &[
            "notice period of 22 business days can run past the survival period of 18 months",
            "found on 31 August 2028 may be notified until 2 October 2028",
            "barred after 30 September 2028",
        ],
        &["Closing", "Survival", "DiscoveryNotice"],
    );
    with_notice("period=21 business days").is_sound();
}

/// The bakery of blocks/examples, without its last two clauses.
const BAKERY: &[Step<'_>] = &[
    ("deal", &["seller=Eva", "buyer=Chris", "signing=0"]),
    ("share-sale", &["company=Bakery AG"]),
    ("closing", &["date=28"]),
    ("fixed-price", &["amount=EUR 40,000.00"]),
    ("closing-payment", &[]),
    ("purchaser-withdrawal", &[]),
    ("seller-withdrawal", &[]),
    ("figure-warranty", &["promised=10000", "unit=pretzels a day"]),
    ("notice-period", &["period=14 days"]),
    ("cure", &["period=28 days"]),
    (
        "shortfall-compensation",
        &["rate=EUR 1,000.00", "units=100", "minimum=EUR 1,000.00", "period=42 days"],
    ),
];

#[test]
fn the_bakery_has_its_two_errors() {
    let rest: &[Step<'_>] = &[("remedy-expiry", &["date=70"]), ("pledge", &["bank=Bank"])];
    for report in Contract::of(&[BAKERY, rest]).reports() {
        assert_eq!(
            findings(&report),
            ["unperformable Sale_transfer", "expires-before-due Shortfall_shortfall"]
        );
        let [transfer, expiry] = [0, 1].map(|index| &report["findings"][index]);
        assert_eq!(transfer["blocks"], serde_json::json!(["Sale", "Pledge"]));
        assert_eq!(expiry["blocks"], serde_json::json!(["Shortfall", "Expiry"]));
    }
}

#[test]
fn the_bakery_is_sound_without_the_pledge_and_with_a_later_expiry() {
    Contract::of(&[BAKERY, &[("remedy-expiry", &["date=84"])]]).is_sound();
}
