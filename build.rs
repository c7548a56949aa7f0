//! Lists the built-in clauses and templates, so that a new one is a file and no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // The parent, so that a folder that appears later is noticed too.
    println!("cargo::rerun-if-changed=blocks");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for folder in ["library", "templates"] {
        fs::write(out.join(format!("{folder}.rs")), listing(folder)?)?;
    }
    Ok(())
}

/// A slice of each file's name and bytes, as Rust source.
fn listing(folder: &str) -> io::Result<String> {
    let mut names: Vec<String> = Vec::new();
    let path = Path::new("blocks").join(folder);
    if path.exists() {
        for entry in fs::read_dir(path)? {
            let file = entry?.file_name().to_string_lossy().into_owned();
            let name = file.strip_suffix(".json").filter(|name| !name.starts_with('.'));
            names.extend(name.map(str::to_owned));
        }
    }
    names.sort();
    let entry = |name: &String| {
        let path = format!("/blocks/{folder}/{name}.json");
        format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    Ok(format!("&[\n{}]", names.iter().map(entry).collect::<String>()))
}
