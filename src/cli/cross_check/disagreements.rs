//! Writes a standalone .smt2 file for each disagreement.

use std::collections::BTreeSet;
use std::path::Path;

use crate::base::files;
use crate::questions::cross_check::Comparison;

pub(super) fn save(folder: &Path, comparisons: &mut [Comparison]) -> Result<(), String> {
    let mut taken = BTreeSet::new();
    for Comparison { file, queries, .. } in comparisons {
        let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        for row in queries {
            for disagreement in row.disagreements.iter_mut().filter(|it| it.has_file()) {
                let name = free_name(&format!("{stem}--{}", row.id), &mut taken);
                let text = disagreement.file(&format!("{file}: {}", row.id), &name);
                let path = folder.join(name);
                files::save_with_folder(&path, text.as_bytes())?;
                disagreement.path = Some(path.display().to_string());
            }
        }
    }
    Ok(())
}

fn free_name(wish: &str, taken: &mut BTreeSet<String>) -> String {
    let safe =
        |letter: char| if letter.is_ascii_alphanumeric() || letter == '_' { letter } else { '-' };
    let stem: String = wish.trim_start_matches(['-', '.']).chars().map(safe).take(200).collect();
    let (mut name, mut number) = (format!("{stem}.smt2"), 1);
    while !taken.insert(name.to_lowercase()) {
        number += 1;
        name = format!("{stem}-{number}.smt2");
    }
    name
}
