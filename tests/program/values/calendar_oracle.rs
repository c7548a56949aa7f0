//! The calendar against Python's holidays, dateutil and numpy, also where the start is unknown.

use std::process::Command;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::common::{SOLVERS, check, findings, finish, pypi_solver};
use crate::dated::{assert_sound, checked, deal, only, printed};

#[derive(Deserialize)]
struct Oracle {
    dates: Vec<String>,
    holidays: Vec<String>,
    business_days: usize,
    /// For each period, its last day from each start.
    ends: Vec<Vec<i64>>,
}

fn oracle(region: &str, [first, last]: [&str; 2], periods: &[&str]) -> Oracle {
    let question = json!({"region": region, "first": first, "last": last, "periods": periods});
    let ran = finish(
        Command::new("/usr/bin/python3").arg("tests/program/values/calendar_oracle.py"),
        question.to_string().as_bytes(),
    );
    serde_json::from_value(ran.json()).unwrap()
}

fn three_solvers() -> [String; 3] {
    ["z3".into(), "cvc5".into(), pypi_solver("yices")]
}

/// Runs each emitted file alone, and compares its verdict with that of the check.
fn assert_files_agree(blocks: &Value, solver: &str, prefix: &str) {
    let folder = tempfile::tempdir().unwrap();
    let arguments = [
        "check",
        "-",
        "--format",
        "json",
        "--solver",
        solver,
        "--emit",
        folder.path().to_str().unwrap(),
    ];
    let report: Value = serde_json::from_str(&printed(blocks, &arguments)).unwrap();
    let queries = report["queries"].as_array().unwrap().iter();
    let chosen: Vec<&Value> = queries
        .filter(|query| {
            query["id"].as_str().unwrap().starts_with(prefix) && query["result"] != "skipped"
        })
        .collect();
    assert!(!chosen.is_empty());
    for query in chosen {
        let file = folder.path().join(format!("{}.smt2", query["id"].as_str().unwrap()));
        let ran = finish(Command::new(solver).arg(file), b"");
        assert_eq!(ran.stdout.trim(), query["result"], "{solver} on {query}: {ran:?}\n{blocks}");
    }
}

/// Each of the library's holidays is skipped, and the count of business days leaves room for no other.
#[test]
fn the_holidays_of_each_region_are_those_of_the_library() {
    let states = "BB BE BW BY HB HE HH MV NI NW RP SH SL SN ST TH"
        .split(' ')
        .map(|state| format!("DE-{state}"));
    for region in states.chain(["DE", "GB-ENG", "US"].map(String::from)) {
        let Oracle { holidays, business_days, .. } =
            oracle(&region, ["2025-12-31", "2045-12-29"], &[]);
        let skipped: Vec<String> =
            holidays.iter().map(|day| format!("{day} - 1 + 1 business day > {day}")).collect();
        let contract = |region: &str| {
            deal(
                "",
                &format!(
                    "spa.Signing=2025-12-31; spa.Calendar={region}; {}; spa.Signing + {business_days} business days = 2045-12-29",
                    skipped.join(";")
                ),
            )
        };
        assert_sound(&contract(&region), "z3");
        if region == "DE-BW" {
            only(&check(&contract("DE"), "z3"), "contradictory-facts");
        }
    }
}

const TWO_YEARS: [&str; 2] = ["2027-01-01", "2028-12-31"];

#[test]
fn a_period_is_exact_from_every_day_of_two_years() {
    let periods =
        ["10 business days", "-3 business days", "1 month", "-18 months", "1 year", "roll"];
    let oracle = oracle("GB-ENG", TWO_YEARS, &periods);
    for (period, ends) in periods.iter().zip(&oracle.ends) {
        let lengths: Vec<(i64, i64)> =
            (0..).zip(ends).map(|(start, end)| (start, end - start)).collect();
        let cases = lengths.chunk_by(|a, b| a.1 == b.1).map(|run| {
            format!("(x<{} || x>{} || end=x+{})", run[0].0, run[run.len() - 1].0, run[0].1)
        });
        let end = match *period {
            "roll" => "spa.Roll=following; c.DueDate=x; end=c.DueDate".to_owned(),
            _ => format!("c.DueDate=0; end=x + {period}"),
        };
        let lines =
            format!("spa.Signing=2027-01-01; spa.Calendar=GB-ENG; x>=0; x<=2028-12-31; {end}");
        let blocks =
            checked("x:Date; end:Date; c:Claim", &lines, &cases.collect::<Vec<_>>().join(" && "));
        for solver in three_solvers() {
            assert_sound(&blocks, &solver);
            assert_files_agree(&blocks, &solver, "check");
        }
    }
}

#[test]
fn the_first_and_the_last_day_that_show_a_fault_are_exact() {
    let Oracle { dates, ends, .. } = oracle("DE-BW", TWO_YEARS, &["10 business days"]);
    let faulty: Vec<usize> =
        (0..dates.len()).filter(|start| ends[0][*start] > *start as i64 + 18).collect();
    let (first, last) = (faulty[0], faulty[faulty.len() - 1]);
    let from = |day: usize| {
        let lines = format!(
            "spa.Signing=2027-01-01; spa.Calendar=DE-BW; w.DueDate={day}; w.Limitation=2028-12-31;
            cure.Trigger=$w; cure.DueDate=+10 business days; cure.Limitation=cure.Arise + 18 days"
        );
        deal("w:WarrantyClaim; cure:PerformanceClaim", &lines)
    };
    for solver in three_solvers() {
        for (start, shown) in [(0, first), (last, last)] {
            let report = check(&from(start), &solver);
            only(&report, "expires-before-due");
            assert_eq!(report["findings"][0]["witness"]["events"][0]["date"], dates[shown]);
        }
        assert_sound(&from(last + 1), &solver);
        assert_files_agree(&from(last), &solver, "");
    }
}

#[test]
fn random_chains_of_periods_agree_with_trying_every_start() {
    let periods = [
        "1 business day",
        "5 business days",
        "22 business days",
        "-4 business days",
        "1 month",
        "2 months",
        "-1 month",
        "3 days",
        "4 weeks",
    ];
    let Oracle { dates, ends, .. } = oracle("US", ["2027-01-01", "2029-12-31"], &periods);
    let mut random = fastrand::Rng::with_seed(5);
    let mut verdicts = [0, 0];
    for round in 0..30 {
        let chains = [(); 2].map(|()| [(); 2].map(|()| random.usize(..periods.len())));
        let end = |chain: [usize; 2], start: usize| {
            chain.iter().fold(start, |day, period| ends[*period][day] as usize) as i64
        };
        let gap = |start: usize| end(chains[0], start) - end(chains[1], start);
        let first = random.usize(100..600);
        let starts = first..=first + random.usize(..300);
        // At the very edge, so that an error of one day changes the verdict.
        let allowed = starts.clone().map(gap).max().unwrap() - random.i64(0..2);
        let [left, right] = chains.map(|[a, b]| format!("x + {} + {}", periods[a], periods[b]));
        let lines = format!(
            "spa.Signing=2027-01-01; spa.Calendar=US; x>={}; x<={}",
            dates[first],
            dates[*starts.end()]
        );
        let blocks = checked("x:Date", &lines, &format!("{left} <= {right} + {allowed}"));
        let (solver, failing) =
            (SOLVERS[round % 2], starts.clone().find(|start| gap(*start) > allowed));
        let report = check(&blocks, solver);
        assert_eq!(
            findings(&report),
            Vec::from_iter(failing.map(|_| "check-violated")),
            "{blocks}"
        );
        assert_eq!(
            report["findings"][0]["witness"]["values"]["D_x"],
            json!(failing.map(|day| day.to_string())),
            "{blocks}"
        );
        assert_files_agree(&blocks, solver, "check");
        verdicts[usize::from(failing.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|count| *count >= 5), "{verdicts:?}");
}
