//! Random deals with an ending, a claim for each breach, shared limits and losses, a balance and a
//! second debtor, against a brute-force search of their own.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::emitted::Emitted;
use crate::write::Written;
use crate::{check_all, common, seeds};

const DEALS: u64 = 16;
const HELD: i64 = 20;

/// The first and the last day for something.
type Days = (i64, i64);

#[derive(Clone, Debug)]
struct Deal {
    /// The days for notice, and the loss.
    warranties: [(Days, i64); 2],
    /// The days for the option that ends the contract.
    exit: Days,
    ends: bool,
    /// The time to pay on a breach, from the notice.
    period: i64,
    /// The first day on which damages can be paid.
    first_payment: i64,
    damages_survive: bool,
    minimum: i64,
    basket: i64,
    deductible: i64,
    cap: i64,
    /// The most that a second remedy pays on each loss, outside those limits.
    top_up: i64,
    shares_the_loss: bool,
    /// What a second debtor bears of the damages, in quarters; `None` is joint and several.
    quarters: Option<i64>,
    /// The day and the amount that the checks ask about.
    probe: (i64, i64),
}

/// What is paid on one warranty.
#[derive(Clone, Copy, Default)]
struct Settlement {
    day: i64,
    owed: i64,
    damages: i64,
    top_up: i64,
}

/// Which checks can fail, and the most that each debtor pays, in quarters.
#[derive(Debug, Default, PartialEq)]
struct Answers {
    failing: [bool; 3],
    most: [i64; 2],
}

impl Deal {
    fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut days = || {
            let first = rng.i64(0..=3);
            (first, first + rng.i64(0..=2))
        };
        let (notices, exit) = ([days(), days()], days());
        let mut often_none = |most| if rng.bool() { rng.i64(1..=most) } else { 0 };
        let [minimum, basket, deductible, top_up] = [4, 8, 3, 3].map(&mut often_none);
        Self {
            warranties: notices.map(|days| (days, rng.i64(2..=5))),
            exit,
            ends: true,
            period: rng.i64(2..=3),
            first_payment: exit.0 + rng.i64(0..=2),
            damages_survive: seed.is_multiple_of(2),
            minimum,
            basket,
            deductible,
            cap: rng.i64(2..=8),
            top_up,
            shares_the_loss: true,
            quarters: rng.bool().then(|| rng.i64(1..=3)),
            probe: (exit.0 + rng.i64(0..=1), rng.i64(1..=4)),
        }
    }

    /// Each way in which one warranty can go, if the contract ends on `end`.
    fn settlements(&self, ((first, last), loss): (Days, i64), end: i64) -> Vec<Settlement> {
        let owed = if loss < self.minimum { 0 } else { loss };
        let mut all = vec![Settlement::default()];
        for notice in first..=last.min(end) {
            let last_day = if self.damages_survive { i64::MAX } else { end };
            all.push(Settlement { top_up: loss.min(self.top_up), ..Settlement::default() });
            for day in notice.max(self.first_payment)..=(notice + self.period).min(last_day) {
                all.extend((0..=owed).map(|damages| {
                    let rest = if self.shares_the_loss { loss - damages } else { loss };
                    Settlement { day, owed, damages, top_up: rest.min(self.top_up) }
                }));
            }
        }
        all
    }

    fn answers(&self) -> Answers {
        let (mut answers, (day, amount)) = (Answers::default(), self.probe);
        for exit in (self.exit.0..=self.exit.1).map(Some).chain([None]) {
            let end = exit.filter(|_| self.ends).unwrap_or(i64::MAX);
            let [firsts, seconds] = self.warranties.map(|it| self.settlements(it, end));
            for both in firsts.iter().flat_map(|a| seconds.iter().map(move |b| [a, b])) {
                let sum = |part: &dyn Fn(&Settlement) -> i64| part(both[0]) + part(both[1]);
                let (owed, damages) = (sum(&|it| it.owed), sum(&|it| it.damages));
                let payable = if owed < self.basket { 0 } else { owed - self.deductible };
                if damages > payable.clamp(0, self.cap) {
                    continue;
                }
                let all = damages + sum(&|it| it.top_up);
                let failing = [
                    exit.is_some_and(|exit| exit <= day) && damages >= amount,
                    sum(&|it| if it.day <= day { it.damages } else { 0 }) >= amount,
                    all >= 2 * amount,
                ];
                let shifted = self.quarters.unwrap_or(0) * damages;
                let most = [4 * all - shifted, self.quarters.unwrap_or(4) * damages];
                answers.failing = [0, 1, 2].map(|it| answers.failing[it] || failing[it]);
                answers.most = [0, 1].map(|it| answers.most[it].max(most[it]));
            }
        }
        answers
    }

    fn written(&self, seed: u64) -> Written {
        let Self { exit: (first, last), period, minimum, basket, deductible, cap, .. } = self;
        let mut objects = "spa:Agreement sam:Person sue:Person bea:Person exit:Option \
            damages:CompensationClaim limit:LiabilityOfLimitation held:Balance second:CoLiability"
            .to_owned();
        let mut lines = format!(
            "exit.Debtor=$sam; exit.Creditor=$bea; exit.Arise={first}; exit.Deadline={last}; exit.Ends=$spa;
             damages.Survives={}; damages.Min={minimum}; limit.Trigger=$damages; limit.SumMin={basket};
             limit.Deductible={deductible}; limit.SumMax={cap}; held.Amount={HELD}; held.Draw=$damages;
             second.Debtor=$sue; second.Claim=$damages; damages.DueDate={}",
            self.damages_survive, self.first_payment
        );
        lines.extend(self.quarters.map(|it| format!("; second.Share={}%", 25 * it)));
        let mut remedies = vec!["damages"];
        if self.top_up > 0 {
            objects += " topUp:IndemnityClaim";
            lines += &format!("; topUp.Max={}", self.top_up);
            remedies.push("topUp");
        }
        for it in remedies {
            lines += &format!(
                "; {it}.Debtor=$sam; {it}.Creditor=$bea; {it}.Trigger=${{//WarrantyClaim}}; {it}.Each=true;
                 {it}.Deadline=+{period}; {it}.Compensation={it}.Trigger.Loss"
            );
        }
        for (it, ((first, last), loss)) in ["stock", "books"].iter().zip(self.warranties) {
            objects += &format!(" {it}:WarrantyClaim");
            lines += &format!(
                "; {it}.Debtor=$sam; {it}.Creditor=$bea; {it}.DueDate={first}; {it}.Deadline={last}; {it}.Loss={loss}"
            );
        }
        let (day, amount) = self.probe;
        let all = if self.top_up > 0 { "damages.Paid + topUp.Paid" } else { "damages.Paid" };
        let checks = [
            format!("!exit.Performed || exit.Day > {day} || damages.Paid < {amount}"),
            format!("left(held, {day}) > {}", HELD - amount),
            format!("{all} < {}", 2 * amount),
        ];
        let check = |(index, holds)| json!({"Holds": holds, "Message": format!("Check {index}")});
        let checks: Vec<Value> = checks.iter().enumerate().map(check).collect();
        let mut lines: Vec<&str> = lines.split(';').map(str::trim).collect();
        Rng::with_seed(seed).shuffle(&mut lines);
        let objects: Vec<&str> = objects.split_whitespace().collect();
        let block = json!({"ID": "D", "Object": objects, "Assignment": lines, "Check": checks});
        Written { blocks: vec![block], claim_blocks: Vec::new(), claim_ids: Vec::new() }
    }
}

fn failing(report: &Value) -> [bool; 3] {
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.iter().all(|it| it["rule"] != "bad-assignment"), "{findings:#?}");
    [0, 1, 2].map(|index| findings.iter().any(|it| it["message"] == format!("Check {index}")))
}

fn most(contract: &Written, solver: &str) -> [i64; 2] {
    let mut command = common::command();
    command.args(["exposure", "-", "--format=json", "--solver", solver]);
    let answer = common::finish(&mut command, contract.text().as_bytes()).json();
    let parties = answer["exposure"]["parties"].as_array().unwrap();
    ["D_sam", "D_sue"].map(|person| {
        let party = parties.iter().find(|it| it["party"] == person).unwrap();
        let text = party["most"][0]["text"].as_str().unwrap();
        (4.0 * text.parse::<f64>().unwrap()) as i64
    })
}

#[test]
fn checks_and_exposure_agree_with_a_brute_force_search() {
    let written = |seed| Deal::random(seed).written(seed);
    let contracts: Vec<Written> = seeds(DEALS).map(written).collect();
    let reports = common::SOLVERS.map(|solver| check_all(&contracts, solver));
    for (index, seed) in seeds(DEALS).enumerate() {
        let most = most(&contracts[index], common::SOLVERS[index % 2]);
        for report in reports.iter().map(|reports| &reports[index]) {
            let found = Answers { failing: failing(report), most };
            let text = contracts[index].text();
            assert_eq!(found, Deal::random(seed).answers(), "seed {seed}\n{text}");
        }
    }
}

#[test]
fn each_emitted_file_alone_gives_the_reported_answer() {
    for (seed, solver) in seeds(2).zip(common::SOLVERS.into_iter().cycle()) {
        let emitted = Emitted::new(&Deal::random(seed).written(seed), solver);
        emitted.assert_each_file_gives_the_reported_answer();
    }
}

#[test]
fn each_mechanism_decides_an_answer_of_the_default_deals() {
    type Removal = fn(&mut Deal);
    let removals: [(&str, Removal); 8] = [
        ("the ending", |deal| deal.ends = false),
        ("survival", |deal| deal.damages_survive = false),
        ("a minimum for each breach", |deal| deal.minimum = 0),
        ("the basket", |deal| deal.basket = 0),
        ("the deductible", |deal| deal.deductible = 0),
        ("the shared cap", |deal| deal.cap = HELD),
        ("the shared loss", |deal| deal.shares_the_loss = false),
        ("several liability", |deal| deal.quarters = None),
    ];
    for (name, remove) in removals {
        let decides = |mut deal: Deal| {
            let with = deal.answers();
            remove(&mut deal);
            deal.answers() != with
        };
        assert!((0..DEALS).map(Deal::random).any(decides), "{name} decides nothing");
    }
}
