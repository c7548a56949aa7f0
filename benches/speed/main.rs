//! The benchmark: `cargo bench`. docs/performance.md has the method.

mod agreement;
mod drafted;
mod editor;
mod generate;
mod measure;
mod pdf;
mod review;
mod rows;
mod served;
mod templates;
mod wording;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use rows::{Row, Target};

/// Times the release build, and prints a table with its targets
#[derive(Parser)]
struct Arguments {
    /// Run only the rows whose names contain one of these, and the rows they are compared with
    names: Vec<String>,
    /// Leave out the rows whose names contain this
    #[arg(long, value_name = "NAME")]
    skip: Vec<String>,
    /// contract_long.json from the ContractCheck project
    #[arg(long, value_name = "FILE")]
    case_study: Option<PathBuf>,
    /// A real agreement as a PDF file, with its text beside it as a .txt file
    #[arg(long, value_name = "FILE")]
    agreement: Option<PathBuf>,
    /// How many runs each median is taken from; at most 3 for slow rows
    #[arg(long, value_name = "N", default_value = "9")]
    runs: NonZeroUsize,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

struct Measured {
    row: Row,
    runs: usize,
    time: Duration,
    megabytes: Option<f64>,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if !arguments.bench {
        // `cargo test --all-targets` gets here, with a debug build.
        eprintln!("Run the benchmark with `cargo bench`.");
        return ExitCode::SUCCESS;
    }
    let mut rows = rows::all(arguments.case_study.as_deref());
    rows.extend(templates::rows());
    rows.extend(wording::rows(arguments.agreement.as_deref()));
    rows.push(review::row());
    let mut rows = wanted(rows, &arguments.names);
    rows.retain(|row| !arguments.skip.iter().any(|name| row.name.contains(name)));
    if arguments.case_study.is_none() {
        println!(
            "The case study is not measured: give it with `cargo bench -- --case-study FILE`.\n"
        );
    }
    if rows.is_empty() {
        eprintln!("No row has such a name.");
        return ExitCode::FAILURE;
    }
    let measured = measure(rows, arguments.runs.get());
    println!("| Subject | Runs | Median | Peak memory | Target |\n|---|--:|--:|--:|---|");
    measured.iter().for_each(|each| println!("{}", line(each, &measured)));
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let load = std::fs::read_to_string("/proc/loadavg").unwrap_or_default();
    println!("\nCores: {cores}. Load at the end: {}.", load.split(' ').next().unwrap_or_default());
    ExitCode::SUCCESS
}

fn wanted(mut rows: Vec<Row>, names: &[String]) -> Vec<Row> {
    let is_named = |row: &Row| names.is_empty() || names.iter().any(|name| row.name.contains(name));
    let baseline = |target: &Target| match target {
        Target::Times(_, other) | Target::Adds(_, other) => Some(other.clone()),
        _ => None,
    };
    let targets = rows.iter().filter(|row| is_named(row)).flat_map(|row| &row.targets);
    let baselines: Vec<String> = targets.filter_map(baseline).collect();
    rows.retain(|row| is_named(row) || baselines.contains(&row.name));
    rows
}

/// Each round runs every row once, so that a change in the machine's load falls on all of them.
fn measure(rows: Vec<Row>, runs: usize) -> Vec<Measured> {
    let mut prepared = Vec::new();
    for row in rows {
        eprintln!("Warming up: {}", row.name);
        let folder = tempfile::tempdir().expect("a temporary folder");
        let work = (row.prepare)(folder.path());
        let megabytes = work.peak_memory().map(|bytes| bytes as f64 / 1e6);
        prepared.push((row, work, megabytes, Vec::new(), folder));
    }
    for round in 0..runs {
        eprintln!("Round {} of {runs}", round + 1);
        for (row, work, _, times, _) in &mut prepared {
            times.extend((round < row.most_runs).then(|| work.time()));
        }
    }
    let summed_up = prepared.into_iter().map(|(row, _, megabytes, times, _)| Measured {
        row,
        runs: times.len(),
        time: measure::median(times),
        megabytes,
    });
    summed_up.collect()
}

fn line(measured: &Measured, all: &[Measured]) -> String {
    let Measured { row, runs, time, megabytes } = measured;
    let memory = megabytes.map_or("unknown".into(), |megabytes| format!("{megabytes:.0} MB"));
    let targets: Vec<String> =
        row.targets.iter().map(|target| judge(target, measured, all)).collect();
    let seconds = time.as_secs_f64();
    format!("| {} | {runs} | {seconds:.3} s | {memory} | {} |", row.name, targets.join("; "))
}

fn judge(target: &Target, measured: &Measured, all: &[Measured]) -> String {
    let time_of = |name: &str| all.iter().find(|each| each.row.name == name).map(|each| each.time);
    let (words, is_met) = match target {
        Target::Times(most, other) => {
            let ratio = time_of(other).map(|baseline| measured.time.div_duration_f64(baseline));
            let reached = ratio.map(|ratio| format!(" ({ratio:.2}×)")).unwrap_or_default();
            (format!("at most {most}× \"{other}\"{reached}"), ratio.map(|ratio| ratio <= *most))
        }
        Target::Adds(most, other) => {
            let added = time_of(other).map(|time| measured.time.as_secs_f64() - time.as_secs_f64());
            let reached = added.map(|added| format!(" ({added:+.3} s)")).unwrap_or_default();
            (
                format!("adds under {most} s to \"{other}\"{reached}"),
                added.map(|added| added < *most),
            )
        }
        Target::Seconds(most) => {
            (format!("under {most} s"), Some(measured.time.as_secs_f64() < *most))
        }
        Target::Megabytes(most) => {
            (format!("under {most} MB"), measured.megabytes.map(|used| used < *most))
        }
    };
    let verdict = is_met.map_or("not measured", |is_met| if is_met { "met" } else { "**missed**" });
    format!("{words}: {verdict}")
}
