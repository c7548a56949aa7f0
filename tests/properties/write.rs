//! Writes a deal as JSON blocks, plainly or in disguise.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::model::{
    Check, Claim, Condition, Day, Deal, Kind, Limit, Money, PERSONS, QUANTITY_RANGE, TOTAL,
};

/// A deal as blocks, with the names that lead back from a report to its claims.
pub struct Written {
    pub blocks: Vec<Value>,
    pub claim_blocks: Vec<String>,
    pub claim_ids: Vec<String>,
}

impl Written {
    pub fn text(&self) -> String {
        json!({"contract": self.blocks}).to_string()
    }
}

struct Writer<'a> {
    deal: &'a Deal,
    sale: &'a str,
    quantity: &'a str,
    claim: &'a str,
    claim_blocks: Vec<String>,
}

pub fn plain(deal: &Deal) -> Written {
    let claim_blocks = (0..deal.claims.len()).map(|claim| format!("C{claim}")).collect();
    Writer { deal, sale: "Sale", quantity: "x", claim: "claim", claim_blocks }.finish()
}

/// The same deal under other names, with its blocks and lines in another order.
pub fn disguised(deal: &Deal, seed: u64) -> Written {
    let mut rng = Rng::with_seed(seed);
    let mut name = |choices: &[&'static str]| *rng.choice(choices).unwrap();
    let sale = name(&["Kauf", "1.1", "Annex-A", "Übergabe", "assert"]);
    let quantity = name(&["größe", "let", "Int", "n_"]);
    let claim = name(&["and", "Pflicht", "performed", "rüge"]);
    let prefix = name(&["Block", "", "7.", "Ziffer-", "ß"]);
    let mut claim_blocks: Vec<String> =
        (0..deal.claims.len()).map(|claim| format!("{prefix}{}", claim + 8)).collect();
    rng.shuffle(&mut claim_blocks);
    let mut written = Writer { deal, sale, quantity, claim, claim_blocks }.finish();
    rng.shuffle(&mut written.blocks);
    for block in &mut written.blocks {
        for key in ["Object", "Assignment"] {
            rng.shuffle(block[key].as_array_mut().unwrap());
        }
    }
    written
}

fn block(id: &str, declarations: &[String], lines: &[String]) -> Value {
    json!({"ID": id, "Object": declarations, "Assignment": lines})
}

impl Writer<'_> {
    fn finish(self) -> Written {
        let claims = 0..self.deal.claims.len();
        let mut blocks = vec![self.sale_block()];
        blocks.extend(self.rights().enumerate().map(|right| self.right_block(right)));
        blocks.extend(claims.clone().map(|claim| self.claim_block(claim)));
        blocks.push(self.expiry_block());
        blocks.extend(self.deal.limits.iter().enumerate().map(|limit| self.limit_block(limit)));
        blocks.extend(self.deal.check.map(|check| self.check_block(check)));
        let claim_ids = claims.map(|claim| self.claim_id(claim)).collect();
        Written { blocks, claim_ids, claim_blocks: self.claim_blocks }
    }

    fn claim_id(&self, claim: usize) -> String {
        format!("{}_{}", self.claim_blocks[claim], self.claim)
    }

    fn quantity(&self, quantity: usize) -> String {
        format!("{}_{}{quantity}", self.sale, self.quantity)
    }

    fn day(&self, day: Day) -> String {
        match day {
            Day::Fixed(day) => day.to_string(),
            Day::AfterClosing(days) => format!("${}_spa.Closing{days:+}", self.sale),
            Day::Period(days) => format!("+{days}"),
        }
    }

    fn sale_block(&self) -> Value {
        let mut declarations = ["spa:SPA", "shares:Shares", "price:PurchasePrice", "cleared:Bool"]
            .map(String::from)
            .to_vec();
        declarations.extend((0..PERSONS).map(|person| format!("person{person}:Person")));
        let essentials =
            ["Seller=$person0", "Purchaser=$person1", "Object=$shares", "Price=$price"];
        let mut lines = essentials.map(|line| format!("spa.{line}")).to_vec();
        lines.extend(self.deal.price.map(|price| format!("price.Amount={price}")));
        lines.extend(self.deal.holdings.map(|_| format!("shares.Total={TOTAL}")));
        match (self.deal.earliest_closing, self.deal.latest_closing) {
            (first, Some(last)) if first == last => lines.push(format!("spa.Closing={first}")),
            (first, last) => {
                lines.push(format!("spa.Closing>={first}"));
                lines.extend(last.map(|last| format!("spa.Closing<={last}")));
            }
        }
        for (index, value) in self.deal.quantities.iter().enumerate() {
            let name = format!("{}{index}", self.quantity);
            declarations.push(format!("{name}:Integer"));
            lines.push(format!("{name}>={}", QUANTITY_RANGE.start()));
            lines.push(format!("{name}<={}", QUANTITY_RANGE.end()));
            lines.extend(value.map(|value| format!("{name}={value}")));
        }
        block(self.sale, &declarations, &lines)
    }

    fn condition(&self, condition: Condition) -> String {
        let claim = condition.claim().map(|claim| self.claim_id(claim)).unwrap_or_default();
        match condition {
            Condition::Cleared => format!("{}_cleared", self.sale),
            Condition::Figure(test) => {
                format!("{}{}{}", self.quantity(test.quantity), test.operator, test.bound)
            }
            Condition::Performed(_) => format!("{claim}.Performed"),
            Condition::Breached(_) => format!("{claim}.Breached"),
            Condition::PerformedFrom(_, day) => {
                format!("if({claim}.Performed, min({claim}.Day, 9), 0)>={day}")
            }
        }
    }

    fn check_block(&self, check: Check) -> Value {
        let holds = match check {
            Check::Never(condition) => format!("!({})", self.condition(condition)),
            Check::PaidAtMost(claim, most) => {
                format!("max({}.Paid, -1)<={most}", self.claim_id(claim))
            }
        };
        let mut block = block("Check", &[], &[]);
        block["Check"] = json!([{"Holds": holds, "Message": "It can happen."}]);
        block
    }

    /// Each stated owner, with the number of shares where they are counted.
    fn rights(&self) -> impl Iterator<Item = (usize, Option<i64>)> {
        let counted = self.deal.holdings.into_iter().flatten().map(Some).enumerate();
        self.deal.owners.iter().map(|owner| (*owner, None)).chain(counted)
    }

    fn right_block(&self, (index, (owner, count)): (usize, (usize, Option<i64>))) -> Value {
        let mut lines = vec![
            format!("right.Owner=${}_person{owner}", self.sale),
            format!("right.Property=${}_shares", self.sale),
        ];
        lines.extend(count.map(|count| format!("right.Count={count}")));
        block(&format!("Right{index}"), &["right:PropertyRight".into()], &lines)
    }

    fn claim_block(&self, index: usize) -> Value {
        let claim = &self.deal.claims[index];
        let kind = match claim.kind {
            Kind::Duty => "PrimaryClaim",
            Kind::Warranty => "WarrantyClaim",
            Kind::Cure => "PerformanceClaim",
            Kind::Withdrawal => "RestitutionClaim",
            Kind::Compensation => "CompensationClaim",
        };
        let lines: Vec<String> =
            self.attributes(claim).iter().map(|line| format!("{}.{line}", self.claim)).collect();
        block(&self.claim_blocks[index], &[format!("{}:{kind}", self.claim)], &lines)
    }

    fn attributes(&self, claim: &Claim) -> Vec<String> {
        let creditor = format!("${}_person{}", self.sale, 1 - claim.debtor);
        let mut lines = vec![
            format!("Debtor=${}_person{}", self.sale, claim.debtor),
            format!("Creditor={creditor}"),
        ];
        lines.extend(
            claim.triggers.iter().map(|other| format!("Trigger=${}", self.claim_id(*other))),
        );
        lines.extend(claim.predecessor.map(|other| format!("Precede=${}", self.claim_id(other))));
        lines.extend(claim.arise.map(|day| format!("Arise={}", self.day(day))));
        lines.extend(claim.due.map(|day| format!("DueDate={}", self.day(day))));
        lines.extend(claim.deadline.map(|day| format!("Deadline={}", self.day(day))));
        lines.extend(
            claim.condition.map(|condition| format!("Condition={}", self.condition(condition))),
        );
        lines.extend(claim.is_set_off.then(|| "SetOff=true".into()));
        let formula =
            if claim.kind == Kind::Warranty { "WarrantyCondition" } else { "Performance" };
        for test in &claim.tests {
            let quantity = self.quantity(test.quantity);
            lines.push(format!("{formula}={quantity}{}{}", test.operator, test.bound));
        }
        if claim.transfers_shares {
            let count = claim.count.map(|count| format!(", {count}")).unwrap_or_default();
            lines.push(format!("Performance=${}_shares.transfer({creditor}{count})", self.sale));
        }
        if let Some(Money { damage, min, max }) = claim.money {
            lines.extend(damage.map(|damage| {
                let quantity = self.quantity(damage.quantity);
                format!("Compensation={}-{}*{quantity}", damage.base, damage.rate)
            }));
            lines.extend(min.map(|min| format!("Min={min}")));
            lines.extend(max.map(|max| format!("Max={max}")));
        }
        lines
    }

    /// Limitations stand in a clause of their own, as in real contracts.
    fn expiry_block(&self) -> Value {
        let line = |(index, claim): (usize, &Claim)| {
            Some(format!("{}.Limitation={}", self.claim_id(index), self.day(claim.limitation?)))
        };
        let lines: Vec<String> = self.deal.claims.iter().enumerate().filter_map(line).collect();
        block("Expiry", &[], &lines)
    }

    fn limit_block(&self, (index, limit): (usize, &Limit)) -> Value {
        let covers = |claim: &usize| format!("limit.Trigger=${}", self.claim_id(*claim));
        let mut lines: Vec<String> = limit.covered.iter().map(covers).collect();
        lines.extend(limit.basket.map(|basket| format!("limit.SumMin={basket}")));
        lines.extend(limit.cap.map(|cap| format!("limit.SumMax={cap}")));
        lines.extend(limit.deductible.map(|amount| format!("limit.Deductible={amount}")));
        block(&format!("Limit{index}"), &["limit:LiabilityOfLimitation".into()], &lines)
    }
}
