//! Contracts of any size, each with the findings that were seeded in it.
//!
//! Each warranty has a cure and a compensation. An open closing day and one cap tie them together.

use serde_json::{Value, json};

/// Claims that every contract has: the transfer, the payment and a withdrawal for each.
const CLAIMS_OF_THE_SALE: usize = 4;
const CLAIMS_PER_WARRANTY: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Three warranties in twelve have a fault.
    Usual,
    /// Three warranties in four have a fault.
    ManyFaults,
    /// Nothing is paid until several compensations together reach a threshold.
    Basket,
    /// Each warranty waits for the one before it.
    Chain,
    /// Two warranties exclude each other.
    Incompatible,
    /// A warranty without a remedy cannot be met, so no execution exists.
    Stuck,
}

impl Shape {
    pub const VARIATIONS: [(&str, Self); 5] = [
        ("many faults", Self::ManyFaults),
        ("basket", Self::Basket),
        ("chain", Self::Chain),
        ("incompatible pair", Self::Incompatible),
        ("no execution", Self::Stuck),
    ];
}

pub struct Generated {
    pub blocks: Vec<Value>,
    /// Each as `rule claim`, or as `rule` where it is about no claim; sorted.
    pub findings: Vec<String>,
    /// The least cost of an execution, if there is one.
    pub cost: Option<usize>,
}

/// A contract of `claims` claims, or up to two more. It needs at least 22.
pub fn contract(claims: usize, shape: Shape) -> Generated {
    let mut generated = Generated { blocks: sale(), findings: Vec::new(), cost: Some(0) };
    let warranties = (claims - CLAIMS_OF_THE_SALE).div_ceil(CLAIMS_PER_WARRANTY);
    (0..warranties).for_each(|index| generated.add_warranty(index, shape));

    let mut limit: Vec<String> = vec!["limit.SumMax=100000".into()];
    limit.extend((shape == Shape::Basket).then(|| "limit.SumMin=45000".into()));
    limit.extend((0..warranties).map(|index| format!("limit.Trigger=$Damages{index}_c")));
    generated.blocks.push(block("Cap", &["limit:LiabilityOfLimitation"], limit));
    if shape == Shape::Stuck {
        let lines = ["c.WarrantyCondition=Warranty1_units>10", "c.DueDate=3"].map(String::from);
        generated.blocks.push(claim("Stuck", &["c:WarrantyClaim"], lines.into()));
        let findings = ["not-executable", "unperformable Stuck_c", "no-remedy Stuck_c"];
        generated.findings.extend(findings.map(String::from));
        generated.cost = None;
    }
    generated.findings.sort();
    generated
}

impl Generated {
    fn add_warranty(&mut self, index: usize, shape: Shape) {
        let [warranty, cure, damages] =
            ["Warranty", "Cure", "Damages"].map(|kind| format!("{kind}{index}"));
        let (units, promised) = (format!("{warranty}_units"), 800 + index);
        let mut condition = format!("{units}>={promised}");
        let mut of_warranty =
            vec!["c.DueDate=$Sale_spa.Closing".into(), "c.Limitation=+365".into()];
        let mut of_damages = vec![
            format!("c.Trigger=${cure}_c"),
            format!("c.Compensation=({promised}-{units})*100"),
            "c.DueDate=+30".into(),
            "c.Min=1000".into(),
            "c.Max=20000".into(),
        ];
        match index % if shape == Shape::ManyFaults { 4 } else { 12 } {
            1 => {
                of_warranty.push("units=5".into());
                self.findings.extend([&warranty, &cure].map(|id| format!("unperformable {id}_c")));
                self.add_forced_breach();
            }
            2 => {
                of_warranty.push("units=100000".into());
                self.findings.push(format!("unbreachable {warranty}_c"));
            }
            3 => {
                // Notice, cure and payment can take 423 days.
                of_damages.push("c.Limitation=$Sale_spa.Closing+400".into());
                self.findings.push(format!("expires-before-due {damages}_c"));
            }
            _ => {}
        }
        if shape == Shape::Chain && index > 0 {
            of_warranty.push(format!("c.Precede=$Warranty{}_c", index - 1));
        }
        if shape == Shape::Incompatible && index == 5 {
            condition.push_str(" && Warranty4_units<10");
            self.findings.push("incompatible".into());
            self.add_forced_breach();
        }
        of_warranty.push(format!("c.WarrantyCondition={condition}"));
        let of_cure = vec![
            format!("c.Trigger=${warranty}_c"),
            format!("c.Performance={units}>={promised}"),
            "c.DueDate=+28".into(),
        ];
        self.blocks.extend([
            claim(&warranty, &["c:WarrantyClaim", "units:Integer"], of_warranty),
            claim(&cure, &["c:PerformanceClaim"], of_cure),
            claim(&damages, &["c:CompensationClaim"], of_damages),
        ]);
    }

    /// The breach costs 1, and so does its remedy.
    fn add_forced_breach(&mut self) {
        self.cost = self.cost.map(|cost| cost + 2);
    }
}

fn block(id: &str, objects: &[&str], assignments: Vec<String>) -> Value {
    json!({"ID": id, "Object": objects, "Assignment": assignments})
}

/// A claim of the buyer against the seller.
fn claim(id: &str, objects: &[&str], mut assignments: Vec<String>) -> Value {
    assignments.extend(["c.Debtor=$Sale_seller".into(), "c.Creditor=$Sale_buyer".into()]);
    let mut claim = block(id, objects, assignments);
    claim["Text"] = "$c.Debtor owes this to $c.Creditor.".into();
    claim
}

fn sale() -> Vec<Value> {
    let sale = json!({
        "ID": "Sale",
        "Object": [
            "spa:SPA", "seller:Person", "buyer:Person", "shares:Shares", "price:PurchasePrice",
            "transfer:PrimaryClaim", "pay:PrimaryClaim", "refund:RestitutionClaim"
        ],
        "Assignment": [
            "spa.Seller=$seller", "spa.Purchaser=$buyer", "spa.Object=$shares", "spa.Price=$price",
            "price.Amount=500000",
            "transfer.Debtor=$seller", "transfer.Creditor=$buyer", "transfer.DueDate=$spa.Closing",
            "transfer.Performance=$shares.transfer($buyer)",
            "pay.Debtor=$buyer", "pay.Creditor=$seller", "pay.DueDate=$spa.Closing",
            "pay.Performance=$price.transfer($seller)",
            "refund.Debtor=$buyer", "refund.Creditor=$seller", "refund.Trigger=$pay",
            "refund.DueDate=+10"
        ]
    });
    let lines = vec!["c.Trigger=$Sale_transfer".into(), "c.DueDate=+10".into()];
    vec![sale, claim("Withdrawal", &["c:RestitutionClaim"], lines)]
}

/// The findings of a JSON report, in the form of [`Generated::findings`], and its least cost.
pub fn found(report: &Value) -> (Vec<String>, Option<usize>) {
    let brief = |finding: &Value| {
        ["rule", "claim"]
            .iter()
            .filter_map(|key| finding[key].as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut findings: Vec<String> =
        report["findings"].as_array().into_iter().flatten().map(brief).collect();
    findings.sort();
    (findings, report["execution"]["cost"].as_u64().map(|cost| cost as usize))
}
