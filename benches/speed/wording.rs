//! The rows for `check` on an agreement as it is written.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::measure::Work;
use crate::rows::{PROGRAM, Row, Target, printed, text};
use crate::{agreement, drafted, pdf};

const LINES_ON_A_PAGE: usize = 54;

/// `given` is a PDF file, with its text beside it as a `.txt` file.
pub fn rows(given: Option<&Path>) -> Vec<Row> {
    let short = drafted::text(drafted::ARTICLES);
    let lines: Vec<&str> = short.lines().collect();
    let pages = pdf::file(&lines.chunks(LINES_ON_A_PAGE).collect::<Vec<_>>());
    let long = drafted::text(10 * drafted::ARTICLES);
    let marks = [marked("docx", agreement::word_file(&short)), marked("pdf", pages.clone())];
    let mut rows =
        compared("generated", [pages, short.into(), long.into()], Some(drafted::ARTICLES));
    rows.extend(marks.into_iter().flatten());
    if let Some(file) = given {
        let read = |file: &Path| {
            fs::read(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()))
        };
        let short = read(&file.with_extension("txt"));
        let long = [&short[..], b"\n\n"].concat().repeat(10);
        rows.extend(compared("given", [read(file), short, long], None));
    }
    rows
}

/// `errors` is how many the short text is known to have.
fn compared(kind: &str, [pdf, short, long]: [Vec<u8>; 3], errors: Option<usize>) -> Vec<Row> {
    let subject = format!("{kind} agreement");
    let extracted = pdf.clone();
    let baseline = Row::new(&subject, "pdftotext", move |folder| {
        let line = vec!["pdftotext".into(), write(folder, "pdf", &extracted), "-".into()];
        Work { commands: vec![line], verify: Box::new(printed) }
    });
    let row = |name, extension, bytes: Vec<u8>, errors, (most, other): (f64, &Row)| Row {
        targets: vec![Target::Times(most, other.name.clone()), Target::Megabytes(200.0)],
        ..Row::new(&subject, name, move |folder| check(&write(folder, extension, &bytes), errors))
    };
    let once = row("text", "txt", short.clone(), errors, (1.0, &baseline));
    let read = Row {
        targets: vec![Target::Adds(0.2, once.name.clone())],
        ..Row::new(&subject, "text with a reading", move |folder| {
            let file = write(folder, "txt", &short);
            add_a_reading(folder, &file);
            check(&file, errors)
        })
    };
    let pdf = row("PDF", "pdf", pdf, errors, (4.0, &baseline));
    let tenfold =
        row("ten times the text", "txt", long, errors.map(|errors| 10 * errors), (12.0, &once));
    vec![baseline, once, read, pdf, tenfold]
}

/// A check of about 100 pages, and the same with a copy that has a comment at each finding.
fn marked(extension: &'static str, bytes: Vec<u8>) -> [Row; 2] {
    let source = bytes.clone();
    let alone = Row::new("marks", &format!("check .{extension} alone"), move |folder| {
        check(&write(folder, extension, &source), Some(drafted::ARTICLES))
    });
    let with_marks = Row::new("marks", &format!("reviewed .{extension}"), move |folder| {
        let copy = text(&folder.join("reviewed").with_extension(extension));
        let line = [PROGRAM, "check", &write(folder, extension, &bytes), "-o", &copy];
        let verify = |output: &Output| {
            let said = String::from_utf8_lossy(&output.stdout);
            assert!(
                said.contains(&format!("with {} new comments", drafted::ARTICLES)),
                "{output:?}"
            );
        };
        Work { commands: vec![line.map(String::from).into()], verify: Box::new(verify) }
    });
    let targets = vec![Target::Adds(0.2, alone.name.clone())];
    [alone, Row { targets, ..with_marks }]
}

/// As many ties as a model writes for a long agreement, as far as it has amounts for them. Each holds.
fn add_a_reading(folder: &Path, file: &str) {
    let tie = |id: usize| json!({"holds": format!("m{id} + m{} >= m{id}", id + 1), "why": "A sum is no less than its part."});
    let ties: Vec<Value> = (1..=120).map(tie).collect();
    let answer = folder.join("answer.json");
    fs::write(&answer, json!({"ties": ties}).to_string()).expect("writing an answer");
    let status = Command::new(PROGRAM).args(["read", file, "--answer", &text(&answer)]).output();
    assert!(status.is_ok_and(|it| it.status.success()), "the answer is refused");
}

fn write(folder: &Path, extension: &str, bytes: &[u8]) -> String {
    let file = folder.join("agreement").with_extension(extension);
    fs::write(&file, bytes).expect("writing an agreement");
    text(&file)
}

fn check(file: &str, errors: Option<usize>) -> Work {
    let verify = move |output: &Output| {
        printed(output);
        let report: Value = serde_json::from_slice(&output.stdout).expect("a report");
        let findings = report["findings"].as_array().expect("findings");
        let found = findings.iter().filter(|finding| finding["severity"] == "error").count();
        assert!(errors.is_none_or(|errors| errors == found), "{found} errors, and not {errors:?}");
    };
    let line = [PROGRAM, "check", file, "--format", "json"].map(String::from);
    Work { commands: vec![line.into()], verify: Box::new(verify) }
}
