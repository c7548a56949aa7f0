//! Files that an earlier release wrote still open, and keep their findings. New rules may add more.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::common::{Ran, blocks_of, command, finish};

const STORED: &str = "tests/fixtures/format-1";
/// Files with the keys that came after the first release, from within `STORED`.
const EXTENDED: &str = "../format-1-extended";

fn run(arguments: &[&str]) -> Ran {
    finish(command().current_dir(STORED).args(arguments), b"")
}

fn stored(path: impl AsRef<Path>) -> PathBuf {
    Path::new(STORED).join(path)
}

fn read(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn contracts() -> Vec<String> {
    let files = fs::read_dir(stored("contracts")).unwrap();
    let names: Vec<_> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    assert!(!names.is_empty());
    names
}

/// What scripts rely on. The wording of a message may change.
fn findings(report: &Value) -> Vec<[Value; 4]> {
    let findings = report["findings"].as_array().unwrap().iter();
    findings
        .map(|finding| ["rule", "severity", "claim", "blocks"].map(|key| finding[key].clone()))
        .collect()
}

#[test]
fn contracts_keep_their_findings_and_lose_no_line() {
    for name in contracts() {
        let ran = run(&["check", &format!("contracts/{name}"), "--format=json", "--solver=z3"]);
        assert!(ran.status <= 1, "{name}: {ran:#?}");
        let (old, new) = (findings(&read(&stored("findings").join(&name))), findings(&ran.json()));
        for finding in &old {
            assert!(new.contains(finding), "{name} has lost {finding:?}");
        }
        for finding in new.iter().filter(|[rule, ..]| rule == "bad-assignment") {
            assert!(old.contains(finding), "{name} has gained {finding:?}");
        }
    }
}

#[test]
fn contracts_render_and_keep_every_key_when_a_clause_is_added() {
    let [folder, library] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let clause = r#"{"format": 1, "Title": "Note", "ID": "Note", "Text": "This is a note."}"#;
    fs::write(library.path().join("note.json"), clause).unwrap();
    for name in contracts() {
        let (original, copy) = (stored("contracts").join(&name), folder.path().join(&name));
        fs::copy(&original, &copy).unwrap();
        for arguments in [
            &["render", copy.to_str().unwrap()][..],
            &["add", copy.to_str().unwrap(), "note", "--library", library.path().to_str().unwrap()],
        ] {
            let ran = run(arguments);
            assert_eq!(ran.status, 0, "{name}: {ran:#?}");
        }
        let mut changed = read(&copy);
        changed["contract"].as_array_mut().unwrap().pop();
        assert_eq!(changed, read(&original), "{name}");
    }
}

#[test]
fn suggestions_can_still_be_accepted_in_place_of_a_stand_in() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("deal.json");
    fs::copy(stored("contracts/imported-and-accepted.json"), &copy).unwrap();
    let stands_in = || {
        let blocks = blocks_of(&copy);
        blocks
            .as_array()
            .unwrap()
            .iter()
            .any(|block| block["Clause"] == "deal" && block["StandIn"] == true)
    };
    assert!(stands_in());
    let ran = run(&["accept", copy.to_str().unwrap(), "Text"]);
    assert_eq!(ran.status, 0, "{ran:#?}");
    assert!(!stands_in());
    assert!(fs::read_to_string(&copy).unwrap().contains("Name=Wick Partners LLC"));
}

/// What a reading file adds to a report, with the words that each finding is about.
fn read_findings(report: &Value) -> Vec<[Value; 5]> {
    let findings = report["findings"].as_array().unwrap().iter();
    let keys = ["/rule", "/severity", "/author", "/waiver", "/passages/0/exact"];
    findings.map(|it| keys.map(|key| it.pointer(key).cloned().unwrap_or_default())).collect()
}

#[test]
fn readings_open_whole_and_keep_their_findings_and_terms() {
    for name in ["answered", "written"] {
        let (file, reading) =
            ("readings/later.txt", format!("--reading=readings/{name}.reading.json"));
        let report = run(&["check", file, &reading, "--format=json", "--solver=z3"]).json();
        let kept = read(&stored(format!("readings/{name}.findings.json")));
        let found = read_findings(&report);
        for finding in read_findings(&kept) {
            assert!(found.contains(&finding), "{name} has lost {finding:?}");
        }
        let left_out = ["lost-place", "unusable-tie", "idle-dismissal"];
        assert!(!found.iter().any(|[rule, ..]| left_out.iter().any(|it| rule == it)), "{found:#?}");
        // A withdrawn tie stays away.
        let is_cited =
            |all: &[[Value; 5]]| all.iter().any(|[.., words]| words == "60%" || words == "30%");
        assert_eq!(is_cited(&found), is_cited(&read_findings(&kept)), "{name}");
        let terms = run(&["terms", file, &reading, "--format=json"]).json();
        for (term, value) in kept["terms"].as_object().unwrap() {
            assert_eq!(terms["terms"][term]["value"], *value, "{name}: {term}");
        }
    }
}

#[test]
fn readings_keep_every_key_when_a_waiver_is_added() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["answered", "written"] {
        let (original, copy) =
            (stored(format!("readings/{name}.reading.json")), folder.path().join(name));
        fs::copy(&original, &copy).unwrap();
        let waiver = ["waive", "readings/later.txt", "broken-reference", "9.9", "--why=Known."];
        let ran = run(&[&waiver[..], &["--reading", copy.to_str().unwrap()]].concat());
        assert_eq!(ran.status, 0, "{name}: {ran:#?}");
        let mut changed = read(&copy);
        changed["waive"].as_array_mut().unwrap().pop();
        assert_eq!(changed, read(&original), "{name}");
    }
}

#[test]
fn a_baseline_still_holds() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let ran = run(&[
        "cross-check",
        "contracts/example-bakery.json",
        "--against=baseline.json",
        "--out",
        out,
    ]);
    assert_eq!(ran.status, 0, "{ran:#?}");
}

#[test]
fn an_index_still_tells_which_emitted_files_are_stale() {
    let folder = tempfile::tempdir().unwrap();
    let stale = folder.path().join("breach-Output_warranty.smt2");
    fs::copy(stored("emitted/index.json"), folder.path().join("index.json")).unwrap();
    fs::write(&stale, "(check-sat)\n").unwrap();
    let ran =
        run(&["emit", "contracts/template-loan.json", "--out", folder.path().to_str().unwrap()]);
    assert_eq!((ran.status, stale.exists()), (0, false), "{ran:#?}");
}

#[test]
fn a_firms_clause_and_template_still_pass_their_tests() {
    let ran = run(&["library", "test", "--library=firm", "our-cure", "our-loan"]);
    assert!(ran.status == 0 && ran.stdout.contains("3 of 3 tests passed"), "{ran:#?}");
}

#[test]
fn contracts_with_the_later_keys_keep_their_verdicts() {
    for name in ["deal.json", "imported.json"] {
        let contract = format!("{EXTENDED}/contracts/{name}");
        let new = run(&["check", &contract, "--format=json", "--solver=z3"]).json();
        let old = read(&stored(EXTENDED).join("findings").join(name));
        let verdicts = |report: &Value| -> Vec<[Value; 3]> {
            findings(report)
                .into_iter()
                .map(|[rule, severity, claim, _]| [rule, severity, claim])
                .collect()
        };
        // A later rule may add a warning, but no error.
        let mut gained = verdicts(&new);
        for verdict in verdicts(&old) {
            let place = gained.iter().position(|it| *it == verdict);
            gained.remove(place.unwrap_or_else(|| panic!("{name} has lost {verdict:?}")));
        }
        assert!(gained.iter().all(|[_, severity, _]| severity != "error"), "{name}: {gained:?}");
        assert_eq!(new["words_only"], old["words_only"], "{name}");
        assert_eq!(run(&["render", &contract]).status, 0, "{name}");
    }
}

#[test]
fn an_accepted_block_is_still_known_by_its_former_number() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("deal.json");
    fs::copy(stored(EXTENDED).join("contracts/imported.json"), &copy).unwrap();
    let blocks = blocks_of(&copy);
    let former = blocks.as_array().unwrap().iter().find_map(|block| block["FormerID"].as_str());
    let ran = run(&["add", copy.to_str().unwrap(), "confidentiality", "--after", former.unwrap()]);
    assert_eq!(ran.status, 0, "{ran:#?}");
}

#[test]
fn a_firms_clause_with_the_later_keys_still_passes_its_tests() {
    let ran = run(&["library", "test", &format!("--library={EXTENDED}/firm"), "our-indemnity"]);
    assert!(ran.status == 0 && ran.stdout.contains("4 of 4 tests passed"), "{ran:#?}");
}
