//! Random contracts must give the same verdicts whichever way they are checked.
//!
//! `PROPERTY_SCALE=50` runs fifty times as many, and `PROPERTY_SEED` sets the first seed.

#[path = "../common/mod.rs"]
mod common;
mod emitted;
mod generate;
mod mechanics;
mod model;
mod oracle;
mod runs;
mod settlements;
mod shortcuts;
mod write;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use emitted::Emitted;
use model::{Deal, Verdicts};
use oracle::Oracle;
use serde_json::Value;
use write::Written;

const SOLVER_RULES: [&str; 10] = [
    "check-violated",
    "contradictory-facts",
    "due-before-predecessor",
    "expires-before-due",
    "incompatible",
    "negative-price",
    "not-executable",
    "unbreachable",
    "unperformable",
    "unremediable",
];
/// Enough small deals to reach every rule.
const SMALL_DEALS: u64 = 60;

fn seeds(count: u64) -> Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = setting("PROPERTY_SEED").unwrap_or(0);
    first..first + count * setting("PROPERTY_SCALE").unwrap_or(1)
}

/// The reports of one run of the program on all the contracts.
fn check_all(contracts: &[Written], solver: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let files: Vec<String> = (0..contracts.len()).map(|index| format!("{index}.json")).collect();
    for (file, contract) in files.iter().zip(contracts) {
        std::fs::write(folder.path().join(file), contract.text()).unwrap();
    }
    let mut command = common::command();
    command.current_dir(&folder).args(["check", "--format", "json", "--solver", solver]);
    let ran = common::finish(command.args(&files), b"");
    let reports: Vec<Value> =
        ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(reports.len(), contracts.len(), "{}", ran.stderr);
    for (report, contract) in reports.iter().zip(contracts) {
        let mut queries = report["queries"].as_array().unwrap().iter();
        let undecided = queries.find(|query| query["result"] == "unknown");
        assert_eq!(undecided, None, "{}", contract.text());
    }
    reports
}

fn verdicts(report: &Value, written: &Written) -> Verdicts {
    let mut findings = Vec::new();
    for finding in report["findings"].as_array().unwrap() {
        let rule = finding["rule"].as_str().unwrap();
        // Any other rule stays in, so that a misread line shows as a disagreement.
        if !["no-remedy", "no-due-date", "no-effect"].contains(&rule) {
            let claim = written.claim_ids.iter().position(|id| finding["claim"] == **id);
            let is_of_claim = !["negative-price", "check-violated"].contains(&rule);
            findings.push((rule.to_owned(), claim.filter(|_| is_of_claim)));
        }
    }
    findings.sort();
    Verdicts { findings, least_cost: report["execution"]["cost"].as_u64() }
}

fn answers(report: &Value) -> BTreeMap<String, &Value> {
    let queries = report["queries"].as_array().unwrap().iter();
    // Which follow-ups are asked may depend on the model that a solver finds.
    let planned = queries.filter(|query| query["follow_up"] != true);
    planned.map(|query| (query["id"].to_string(), &query["result"])).collect()
}

fn assert_incompatible_roots_are_minimal(deal: &Deal, report: &Value, written: &Written) {
    let mut findings = report["findings"].as_array().unwrap().iter();
    let Some(finding) = findings.find(|finding| finding["rule"] == "incompatible") else { return };
    let root = |block: &Value| written.claim_blocks.iter().position(|id| block == id).unwrap();
    let roots: Vec<usize> = finding["blocks"].as_array().unwrap().iter().map(root).collect();
    let oracle = Oracle::new(deal);
    assert!(!oracle.are_compatible(&roots), "{finding}\n{}", written.text());
    for dropped in &roots {
        let rest: Vec<usize> = roots.iter().copied().filter(|root| root != dropped).collect();
        assert!(oracle.are_compatible(&rest), "{finding}\n{}", written.text());
    }
}

#[test]
fn every_solver_agrees_with_a_brute_force_search() {
    let deals: Vec<Deal> = seeds(SMALL_DEALS).map(generate::small).collect();
    let expected: Vec<Verdicts> = deals.iter().map(|deal| Oracle::new(deal).verdicts()).collect();
    let contracts: Vec<Written> = deals.iter().map(write::plain).collect();
    for solver in common::all_solvers() {
        let reports = check_all(&contracts, &solver);
        for (index, seed) in seeds(SMALL_DEALS).enumerate() {
            let (report, written) = (&reports[index], &contracts[index]);
            let found = verdicts(report, written);
            assert_eq!(found, expected[index], "seed {seed} on {solver}\n{}", written.text());
            assert_incompatible_roots_are_minimal(&deals[index], report, written);
        }
    }
}

#[test]
fn the_generator_reaches_every_solver_rule_and_sound_contracts() {
    let all: Vec<Verdicts> =
        (0..SMALL_DEALS).map(|seed| Oracle::new(&generate::small(seed)).verdicts()).collect();
    let findings = all.iter().flat_map(|verdicts| &verdicts.findings);
    let rules: BTreeSet<&str> = findings.map(|(rule, _)| rule.as_str()).collect();
    assert_eq!(rules, SOLVER_RULES.into());
    assert!(all.iter().any(|verdicts| verdicts.findings.is_empty()));
    assert!(all.iter().any(|verdicts| verdicts.least_cost >= Some(2)));
}

#[test]
fn order_and_names_change_no_verdict() {
    let disguised = |seed| write::disguised(&generate::small(seed), seed);
    let contracts: Vec<Written> = seeds(SMALL_DEALS).map(disguised).collect();
    let reports = check_all(&contracts, "z3");
    let mut disagreements = Vec::new();
    for ((seed, report), written) in seeds(SMALL_DEALS).zip(&reports).zip(&contracts) {
        let expected = Oracle::new(&generate::small(seed)).verdicts();
        let found = verdicts(report, written);
        if found != expected {
            let plain = write::plain(&generate::small(seed)).text();
            disagreements
                .push(format!("seed {seed}\nfound    {found:?}\nexpected {expected:?}\n{plain}"));
        }
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
}

#[test]
fn exactly_the_circles_of_defences_are_reported() {
    let with_circle = |seed| {
        let mut deal = generate::small(seed);
        let last = deal.claims.len() - 1;
        deal.claims[0].predecessor = Some(last).filter(|last| *last > 0);
        deal
    };
    let deals: Vec<Deal> = seeds(20).map(with_circle).collect();
    let contracts: Vec<Written> = deals.iter().map(write::plain).collect();
    let mut seen = BTreeSet::new();
    for ((deal, written), report) in deals.iter().zip(&contracts).zip(check_all(&contracts, "z3")) {
        let awaited = std::iter::successors(deal.claims[0].predecessor, |claim| {
            deal.claims[*claim].predecessor
        });
        let is_circle = awaited.take(deal.claims.len()).any(|claim| claim == 0);
        let found = verdicts(&report, written).findings;
        assert_eq!(
            found.iter().any(|(rule, _)| rule == "circular-precede"),
            is_circle,
            "{}",
            written.text()
        );
        seen.insert(is_circle);
    }
    assert_eq!(seen.len(), 2);
}

#[test]
fn each_emitted_file_alone_gives_the_reported_answer() {
    for (seed, solver) in seeds(8).zip(common::SOLVERS.into_iter().cycle()) {
        let written = write::disguised(&generate::small(seed), seed);
        Emitted::new(&written, solver).assert_each_file_gives_the_reported_answer();
    }
}

#[test]
fn every_core_is_unsat_and_minimal() {
    let cores = seeds(20).zip(common::SOLVERS.into_iter().cycle()).map(|(seed, solver)| {
        let written = write::plain(&generate::small(seed));
        Emitted::new(&written, solver).assert_cores_are_unsat_and_minimal()
    });
    assert!(cores.sum::<usize>() > 0);
}

#[test]
fn large_contracts_give_the_answers_of_their_emitted_files() {
    for seed in seeds(1) {
        let deal = generate::large(seed);
        let contracts = [write::plain(&deal), write::disguised(&deal, seed)];
        let emitted = Emitted::new(&contracts[0], "z3");
        emitted.assert_each_file_gives_the_reported_answer();
        emitted.assert_cores_are_unsat_and_minimal();
        let expected = verdicts(&emitted.report, &contracts[0]);
        for solver in common::all_solvers() {
            let reports = check_all(&contracts, &solver);
            assert_eq!(answers(&reports[0]), answers(&emitted.report), "seed {seed} on {solver}");
            for (report, written) in reports.iter().zip(&contracts) {
                assert_eq!(verdicts(report, written), expected, "seed {seed} on {solver}");
            }
        }
    }
}
