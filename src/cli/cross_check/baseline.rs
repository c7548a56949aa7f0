//! The files of `--against` and `--save`.

use std::fs;
use std::path::Path;

use serde_json::json;

use super::read_text;
use crate::base::files;
use crate::cli::destination::is_same_file;
use crate::cli::output;
use crate::questions::cross_check::baseline::Baseline;
use crate::questions::cross_check::{Comparison, Summary};

pub(super) fn read(path: &Path) -> Result<Baseline, String> {
    Baseline::parse(&read_text(path)?).map_err(|cause| format!("{}: {cause}", path.display()))
}

/// `--save g/*.json` makes a contract the target, so only a baseline or an empty file is replaced.
pub(super) fn refuse_other_file(path: &Path) -> Result<(), String> {
    if !fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0) {
        return Ok(());
    }
    let refusal =
        |cause| format!("{cause}; --save replaces only a baseline, so it is left as it is");
    read(path).map(drop).map_err(refusal)
}

/// A run with gaps never replaces a baseline, nor does one that differs from that baseline.
pub(super) fn save(
    path: &Path,
    against: Option<&Path>,
    comparisons: &[Comparison],
) -> Result<(), String> {
    let Some(baseline) = Baseline::of(comparisons) else {
        let file = path.display();
        output::note(&format!(
            "{file} is not written: the solvers did not all give one answer to each query."
        ));
        return Ok(());
    };
    let differs = Summary::of(comparisons).disagreements > 0;
    if differs && against.is_some_and(|against| is_same_file(path, against)) {
        output::note(&format!(
            "{} is not written: the answers differ from it. To accept them, use --save without --against.",
            path.display()
        ));
        return Ok(());
    }
    files::save(path, format!("{:#}\n", json!(baseline)).as_bytes())
}
