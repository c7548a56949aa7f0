//! Writes the files on which the two solvers of `check --confirm` differ.

use std::path::Path;

use crate::analysis::Report;
use crate::base::files;

const FOLDER: &str = "disagreements";

/// Adds each file's path to its query's reason. They go among the emitted files, if there are any.
/// `place` is that of the contract among those of the run, whose names may be the same.
pub(super) fn save(report: &mut Report, emitted: Option<&Path>, place: usize) {
    let folder = emitted.unwrap_or(Path::new("")).join(FOLDER);
    let stem = Path::new(&report.file).file_stem().unwrap_or_default().to_string_lossy();
    let stem: String =
        stem.chars().filter(|it| it.is_alphanumeric() || *it == '-').take(16).collect();
    for query in &mut report.queries {
        let (Some(script), Some(reason)) = (&query.disagreement, &mut query.reason) else {
            continue;
        };
        let path = folder.join(format!("{}-{stem}-{}.smt2", place + 1, query.id));
        *reason += &match files::save_with_folder(&path, script.as_bytes()) {
            Ok(()) => format!("; see {}", path.display()),
            Err(message) => format!("; {message}"),
        };
    }
}
