//! Shell scripts that pose as solvers, for what the real ones will not do on demand.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// Writes a program, and returns its path.
pub fn script(folder: &Path, name: &str, body: &str) -> String {
    let path = folder.join(name);
    std::fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
    std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
    path.to_str().unwrap().to_owned()
}

/// The real z3, with its input and its output each passed through a `sed` program.
pub fn filtered_z3(folder: &Path, name: &str, input: &str, output: &str) -> String {
    script(folder, name, &format!("sed -u -E '{input}' | z3 -in -smt2 | sed -u -E '{output}'"))
}
