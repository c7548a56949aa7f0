//! Lists the built-in clauses and templates and the editor's page, so that a new file needs no Rust.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // The parent, so that a folder that appears later is noticed too.
    println!("cargo::rerun-if-changed=blocks");
    println!("cargo::rerun-if-changed=src/web");
    // A main thread has 8 MB of stack elsewhere, and the limits on nesting count on that.
    match (env::var_os("CARGO_CFG_WINDOWS"), env::var("CARGO_CFG_TARGET_ENV").as_deref()) {
        (Some(_), Ok("msvc")) => println!("cargo::rustc-link-arg-bins=/STACK:8388608"),
        (Some(_), _) => println!("cargo::rustc-link-arg-bins=-Wl,--stack,8388608"),
        (None, _) => {}
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for folder in ["library", "templates"] {
        fs::write(out.join(format!("{folder}.rs")), listing(folder)?)?;
    }
    fs::write(out.join("assets.rs"), assets()?)
}

/// The JSON files under a folder in `blocks`, by their names without subfolder and extension.
fn listing(folder: &str) -> io::Result<String> {
    let folder = format!("blocks/{folder}");
    let files = files(Path::new(&folder))?;
    let mut paths = BTreeMap::new();
    for file in &files {
        let Some(stem) = file.strip_suffix(".json") else { continue };
        let name = stem.rsplit('/').next().unwrap_or(stem);
        if let Some(twin) = paths.insert(name, format!("/{folder}/{file}")) {
            return Err(io::Error::other(format!("{folder}/{file} has the name of {twin}")));
        }
    }
    Ok(slice(paths.into_iter()))
}

fn assets() -> io::Result<String> {
    let files = files(Path::new("src/web/assets"))?;
    Ok(slice(files.iter().map(|file| (file.as_str(), format!("/src/web/assets/{file}")))))
}

/// The files under a folder, by their paths from there. Hidden ones are left out.
fn files(folder: &Path) -> io::Result<Vec<String>> {
    let mut found = Vec::new();
    if !folder.exists() {
        return Ok(found);
    }
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with('.') || name == "node_modules" {
            continue;
        }
        match path.is_dir() {
            true => found.extend(files(&path)?.iter().map(|inner| format!("{name}/{inner}"))),
            false => found.push(name.into_owned()),
        }
    }
    found.sort();
    Ok(found)
}

/// A slice of each file's name and bytes, as Rust source.
fn slice<'a>(files: impl Iterator<Item = (&'a str, String)>) -> String {
    let entry = |(name, path): (&str, String)| {
        format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    format!("&[\n{}]", files.map(entry).collect::<String>())
}
