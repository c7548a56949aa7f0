//! The built-in clauses and templates. A new file is tested without a change here.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::common::{self, SOLVERS, command, finish, run};

/// The name and the contents of each file under a folder of `blocks`.
pub(super) fn files(folder: &str) -> Vec<(String, Value)> {
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if path.is_dir() {
            return files(&format!("{folder}/{name}"));
        }
        let contents = serde_json::from_slice(&fs::read(&path).unwrap());
        vec![(name, contents.unwrap_or_else(|error| panic!("{}: {error}", path.display())))]
    };
    fs::read_dir(format!("blocks/{folder}")).unwrap().flat_map(read).collect()
}

fn placeholders(text: &str) -> BTreeSet<String> {
    let is_in_name = |sign: &char| sign.is_alphanumeric() || "_.".contains(*sign);
    let text = text.replace("$$", "");
    let names = text.split('$').skip(1).map(|rest| rest.chars().take_while(is_in_name).collect());
    names.map(|name: String| name.trim_end_matches('.').to_owned()).collect()
}

fn is_filled(value: &Value) -> bool {
    value.as_str().is_some_and(|text| !text.trim().is_empty())
}

fn passes_on(solver: &str) {
    let ran = run(["library", "test", "--solver", solver]);
    let failures: Vec<&str> = ran.stdout.lines().filter(|line| !line.starts_with("ok ")).collect();
    assert_eq!(ran.status, 0, "{}\n{}", failures.join("\n"), ran.stderr);
    let scenarios = |clause: &Value| clause["Tests"]["Scenarios"].as_array().map_or(0, Vec::len);
    let of_clauses: usize = files("library").iter().map(|(_, clause)| 2 + scenarios(clause)).sum();
    let tests = of_clauses + files("templates").len();
    assert!(ran.stdout.contains(&format!("\n{tests} of {tests} test")), "{}", ran.stdout);
}

#[test]
fn every_test_of_the_library_passes_on_z3() {
    passes_on(SOLVERS[0]);
}

#[test]
fn every_test_of_the_library_passes_on_cvc5() {
    passes_on(SOLVERS[1]);
}

#[test]
fn every_clause_is_complete_in_both_languages() {
    let clauses = files("library");
    for (name, clause) in &clauses {
        for key in ["Title", "Title-DE", "Category", "Summary", "Text", "Text-DE"] {
            assert!(is_filled(&clause[key]), "{name} has no {key}");
        }
        let path = format!("blocks/library/{}/{name}.json", clause["Category"].as_str().unwrap());
        assert!(fs::exists(&path).unwrap(), "{name} belongs in {path}");
        assert!(is_filled(&clause["Keywords"][0]), "{name} has no keywords");
        let [english, german] = ["Text", "Text-DE"].map(|key| clause[key].as_str().unwrap());
        assert_eq!(placeholders(english), placeholders(german), "{name}");
        for parameter in clause["Parameters"].as_array().into_iter().flatten() {
            assert!(is_filled(&parameter["Help"]), "{name}: {} has no help", parameter["Name"]);
            let is_figure = ["integer", "number", "money", "percent", "date", "period"]
                .contains(&parameter["Type"].as_str().unwrap());
            let has_range = parameter["Range"].is_object() || parameter["Usual"].is_object();
            // All other days are measured from signing.
            let needs_range = is_figure && parameter["Sets"] != "spa.Signing";
            assert!(has_range || !needs_range, "{name}: {} has no range", parameter["Name"]);
        }
        assert!(clause["Tests"]["Sound"].is_object(), "{name} has no sound test");
        assert!(is_filled(&clause["Tests"]["Faulty"]["Finds"][0]), "{name} has no faulty test");
        let needs = clause["Needs"].as_array().into_iter().flatten();
        for need in needs.flat_map(|need| need.as_str().unwrap().split('|')) {
            assert!(clauses.iter().any(|(known, _)| known == need), "{name} needs {need}");
        }
    }
}

#[test]
fn every_template_is_sound_and_renders_whole_in_both_languages() {
    for (name, _) in files("templates") {
        let made = run(["new", "--template", &name, "-"]);
        assert_eq!(made.status, 0, "{name}: {}", made.stderr);
        let piped = |arguments: &[&str]| finish(command().args(arguments), made.stdout.as_bytes());
        let report = piped(&["check", "-", "--format", "json"]);
        assert_eq!((report.status, common::findings(&report.json())), (0, vec![]), "{name}");
        for language in ["en", "de"] {
            // Blanks and missing translations are named on standard error.
            let rendered = piped(&["render", "-", "--lang", language]);
            assert_eq!((rendered.status, rendered.stderr.as_str()), (0, ""), "{name}, {language}");
        }
    }
}

#[test]
fn a_firms_copy_of_a_clause_can_name_only_a_known_preamble() {
    let folder = tempfile::tempdir().unwrap();
    let clause = fs::read_to_string("blocks/library/remedies/cure.json").unwrap();
    let test = |preamble: &str| {
        let copy = clause.replace(r#""Preamble": "sale""#, &format!(r#""Preamble": "{preamble}""#));
        fs::write(folder.path().join("our-cure.json"), copy).unwrap();
        run(["library", "test", "our-cure", "--library", folder.path().to_str().unwrap()])
    };
    assert_eq!(test("sale").status, 0);
    let ran = test("lease");
    assert!(ran.status == 2 && ran.stderr.contains("there is no preamble `lease`"), "{ran:#?}");
}
