//! What is measured, and its targets. Another command needs one more [`Row`] in [`all`].

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use serde_json::{Value, json};

use crate::agreement;
use crate::editor::Editing;
use crate::generate::{self, Generated, Shape};
use crate::measure::{Timed, Verify, Work};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_clausewise");
const BAKERY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/blocks/examples/bakery.json");
const CONTRACTS_IN_FOLDER: usize = 200;
/// For rows that take seconds.
const FEW_RUNS: usize = 3;

pub enum Target {
    /// At most this many times as long as the named row.
    Times(f64, String),
    /// Less than this many seconds longer than the named row.
    Adds(f64, String),
    Seconds(f64),
    Megabytes(f64),
}

/// Writes a row's files, once it is known to be wanted. Its argument is an empty folder.
type Prepare = Box<dyn Fn(&Path) -> Box<dyn Timed>>;

pub struct Row {
    pub name: String,
    pub prepare: Prepare,
    pub most_runs: usize,
    pub targets: Vec<Target>,
}

impl Row {
    pub fn new<T: Timed + 'static>(
        solver: &str,
        name: &str,
        prepare: impl Fn(&Path) -> T + 'static,
    ) -> Self {
        let name = format!("{solver}: {name}");
        let prepare: Prepare = Box::new(move |folder| Box::new(prepare(folder)));
        Self { name, prepare, most_runs: usize::MAX, targets: Vec::new() }
    }

    pub fn slow(self) -> Self {
        Self { most_runs: FEW_RUNS, ..self }
    }
}

pub fn all(case_study: Option<&Path>) -> Vec<Row> {
    let mut rows = Vec::new();
    for solver in ["z3", "cvc5"] {
        rows.push(start(solver));
        rows.extend(given(solver, "bakery", BAKERY.into()));
        rows.extend(
            case_study.into_iter().flat_map(|file| given(solver, "case study", file.into())),
        );
        rows.push(generated(solver, "50 claims", 50, Shape::Usual));
        rows.push(each_query(solver, "50 claims", |folder| {
            write(folder, "contract", 50, Shape::Usual).0
        }));
        rows.push(generated(solver, "500 claims", 500, Shape::Usual));
        rows.push(generated(solver, "5,000 claims", 5_000, Shape::Usual).slow());
    }
    for (name, shape) in Shape::VARIATIONS {
        let sizes = if shape == Shape::Chain { &[200, 2_000][..] } else { &[500] };
        let row =
            |claims: &usize| generated("z3", &format!("{claims} claims, {name}"), *claims, shape);
        rows.extend(sizes.iter().map(row).map(Row::slow));
    }
    rows.push(folder("z3", "folder, one job", &["--jobs", "1"]));
    rows.push(folder("z3", "folder, all cores", &[]));
    rows.iter_mut().for_each(|row| row.targets = targets(&row.name));
    rows.extend(case_study.into_iter().flat_map(formats));
    rows.extend(["txt", "md", "docx"].map(import));
    rows.extend(case_study.into_iter().flat_map(questions));
    rows.extend(case_study.map(cross_check));
    rows.extend(case_study.map(editing));
    rows
}

/// What each form of output adds on the case study: to `check` if it needs a solver, or else to reading.
fn formats(file: &Path) -> Vec<Row> {
    const CHECKING: &str = "z3: case study";
    const READING: &str = "output: reading alone";
    let row = |name: &str, line: &'static str, baseline: Option<&str>| {
        let file = text(file);
        let prepare = move |_: &Path| {
            let words = [PROGRAM].into_iter().chain(line.split(' ')).chain([file.as_str()]);
            Work { commands: vec![words.map(String::from).collect()], verify: Box::new(printed) }
        };
        let targets = baseline.map(|baseline| Target::Adds(0.1, baseline.into()));
        Row { targets: targets.into_iter().collect(), ..Row::new("output", name, prepare) }
    };
    vec![
        row("reading alone", "check --analysis syntax --format json", None),
        row("HTML report", "check --solver z3 --format html", Some(CHECKING)),
        row("SARIF log", "check --solver z3 --format sarif", Some(CHECKING)),
        row("execution alone", "check --solver z3 --analysis executability --format json", None),
        row(
            "execution diagram",
            "diagram --solver z3 --kind execution",
            Some("output: execution alone"),
        ),
        row("triggers diagram", "diagram --kind triggers", Some(READING)),
        row("objects diagram", "diagram --kind objects", Some(READING)),
        row("render as text", "render --format text", Some(READING)),
        row("render as Markdown", "render --format markdown", Some(READING)),
        row("render as HTML", "render --format html", Some(READING)),
        row("render as Word", "render --format docx", Some(READING)),
    ]
}

fn import(format: &'static str) -> Row {
    let prepare = move |folder: &Path| {
        let file = folder.join(format!("agreement.{format}"));
        fs::write(&file, agreement::file(format)).expect("writing an agreement");
        let verify = |output: &Output| {
            let contract: Value = serde_json::from_slice(&output.stdout).expect("a contract");
            let blocks = contract["contract"].as_array().expect("blocks");
            let clauses = blocks.iter().filter(|block| block.get("Read").is_none());
            assert_eq!(clauses.count(), agreement::CLAUSES);
        };
        let line = vec![PROGRAM.into(), "import".into(), text(&file)];
        Work { commands: vec![line], verify: Box::new(verify) }
    };
    let row = Row::new("import", &format!("100 pages, .{format}"), prepare);
    Row { targets: vec![Target::Seconds(2.0)], ..row }
}

fn questions(file: &Path) -> Vec<Row> {
    let row = |line: &'static str| {
        let file = text(file);
        let prepare = move |_: &Path| {
            let words =
                line.split(' ').map(|word| if word == "FILE" { file.as_str() } else { word });
            let command = [PROGRAM]
                .into_iter()
                .chain(words)
                .chain(["--solver", "z3"])
                .map(String::from)
                .collect();
            Work { commands: vec![command], verify: Box::new(printed) }
        };
        let name = line.split(' ').next().unwrap_or_default();
        Row { targets: vec![Target::Seconds(3.0)], ..Row::new("question", name, prepare) }
    };
    [
        "simulate FILE --assume 215_war.Notice=10",
        "fix FILE",
        "exposure FILE",
        "executions FILE",
        "diff FILE FILE",
    ]
    .map(row)
    .into()
}

fn cross_check(file: &Path) -> Row {
    let line = [PROGRAM, "cross-check", &text(file), "--solvers", "z3,cvc5"].map(String::from);
    let agree = |output: &Output| assert!(output.status.success(), "{output:?}");
    let prepare = move |_: &Path| Work { commands: vec![line.to_vec()], verify: Box::new(agree) };
    Row::new("question", "cross-check", prepare).slow()
}

fn editing(file: &Path) -> Row {
    let file = file.to_owned();
    let row =
        Row::new("editor", "from an edit to findings", move |folder| Editing::new(&file, folder));
    Row { targets: vec![Target::Seconds(0.5)], ..row }
}

fn targets(row: &str) -> Vec<Target> {
    let times = |factor, other: &str| Target::Times(factor, other.into());
    match row {
        "z3: bakery" => vec![times(3.0, "z3: start")],
        "z3: case study" => vec![times(4.0, "z3: start"), Target::Megabytes(150.0)],
        "z3: 500 claims" => vec![times(15.0, "z3: 50 claims")],
        "z3: 200 claims, chain" => vec![times(10.0, "z3: gmbh-share-deal")],
        "z3: 2000 claims, chain" => vec![times(12.0, "z3: 200 claims, chain")],
        "z3: 5,000 claims" => vec![times(12.0, "z3: 500 claims")],
        "z3: folder, all cores" => vec![times(0.75, "z3: folder, one job")],
        "cvc5: case study" => vec![Target::Seconds(1.5)],
        _ => Vec::new(),
    }
}

/// The first baseline: the solver on a trivial query.
fn start(solver: &'static str) -> Row {
    Row::new(solver, "start", move |folder| {
        let file = folder.join("trivial.smt2");
        let query = "(set-logic QF_AUFLIRA)(declare-const x Int)(assert (> x 0))(check-sat)\n";
        fs::write(&file, query).expect("writing a query");
        solve(solver, [file])
    })
}

/// The second baseline: a process for each file that `check --emit` writes.
fn each_query(
    solver: &'static str,
    name: &str,
    contract: impl Fn(&Path) -> PathBuf + 'static,
) -> Row {
    let prepare = move |folder: &Path| {
        let emitted = folder.join("emitted");
        check(solver, &contract(folder), &["--emit", &text(&emitted)], Box::new(decided)).time();
        let files = fs::read_dir(emitted).expect("reading the queries").flatten();
        let files = files.map(|file| file.path());
        solve(solver, files.filter(|file| file.extension().is_some_and(|kind| kind == "smt2")))
    };
    Row::new(solver, &format!("{name}, a process per query"), prepare).slow()
}

fn given(solver: &'static str, name: &str, file: PathBuf) -> [Row; 2] {
    let same = file.clone();
    [
        Row::new(solver, name, move |_| check(solver, &file, &[], Box::new(decided))),
        each_query(solver, name, move |_| same.clone()),
    ]
}

fn generated(solver: &'static str, name: &str, claims: usize, shape: Shape) -> Row {
    Row::new(solver, name, move |folder| {
        let (file, seeded) = write(folder, "contract", claims, shape);
        check(solver, &file, &[], finds(vec![seeded]))
    })
}

/// Contracts of 22 to 61 claims.
fn folder(solver: &'static str, name: &str, flags: &'static [&str]) -> Row {
    let prepare = move |folder: &Path| {
        let seed = |index| write(folder, &format!("{index:03}"), 22 + index % 40, Shape::Usual).1;
        check(solver, folder, flags, finds((0..CONTRACTS_IN_FOLDER).map(seed).collect()))
    };
    Row::new(solver, name, prepare).slow()
}

fn write(folder: &Path, name: &str, claims: usize, shape: Shape) -> (PathBuf, Generated) {
    let (file, generated) =
        (folder.join(format!("{name}.json")), generate::contract(claims, shape));
    fs::write(&file, format!("{:#}", json!({"contract": generated.blocks})))
        .expect("writing a contract");
    (file, generated)
}

pub fn text(path: &Path) -> String {
    path.to_str().expect("a path in UTF-8").to_owned()
}

fn check(solver: &str, path: &Path, flags: &[&str], verify: Verify) -> Work {
    let path = text(path);
    let line = [&[PROGRAM, "check", &path, "--solver", solver, "--format", "json"], flags].concat();
    Work { commands: vec![line.into_iter().map(String::from).collect()], verify }
}

fn solve(solver: &str, files: impl IntoIterator<Item = PathBuf>) -> Work {
    let verify = |output: &Output| {
        let said = String::from_utf8_lossy(&output.stdout);
        assert!(matches!(said.lines().next(), Some("sat" | "unsat")), "no verdict: {output:?}");
    };
    let commands = files.into_iter().map(|file| vec![solver.into(), text(&file)]).collect();
    Work { commands, verify: Box::new(verify) }
}

fn decided(output: &Output) {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}: {errors}", output.status);
}

pub fn printed(output: &Output) {
    decided(output);
    assert!(!output.stdout.is_empty(), "nothing was printed: {output:?}");
}

/// Wants one report for each contract, with exactly its seeded findings and least cost.
fn finds(contracts: Vec<Generated>) -> Verify {
    let seeded: Vec<_> = contracts.into_iter().map(|each| (each.findings, each.cost)).collect();
    Box::new(move |output| {
        decided(output);
        let reports = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
        let found: Vec<_> = reports.map(|report| generate::found(&report.expect("JSON"))).collect();
        assert_eq!(found, seeded, "the findings are not the seeded ones");
    })
}
