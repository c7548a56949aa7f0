//! A solver that came with the program: beside it, or in the Python environment of its wheel.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::base::files;

pub(super) fn find(program: &str) -> Option<PathBuf> {
    let started = env::current_exe().ok()?;
    // pipx and uv link to the program where they can, and copy it where they cannot.
    let real = if started.is_symlink() { started.canonicalize().ok()? } else { started };
    let beside = which::which(real.with_file_name(program)).ok();
    // `pip install --user` on Windows puts programs one folder deeper than an environment does.
    let roots = real.ancestors().skip(2).take(2).map(Path::to_owned).chain(tool_environments());
    beside.or_else(|| roots.into_iter().find_map(|root| in_environment(&root, program)))
}

fn in_environment(root: &Path, program: &str) -> Option<PathBuf> {
    let found = which::which(root.join("bin").join(program)).ok()?;
    let libraries = libraries(root, program);
    #[cfg(windows)]
    libraries.iter().for_each(|folder| crate::base::windows::append_to_path(folder));
    libraries.map(|_| found)
}

/// The folder of the solver's DLLs. That it exists shows that `root` is a Python environment with its wheel.
fn libraries(root: &Path, program: &str) -> Option<PathBuf> {
    let inside = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten();
    let pythons = inside(root.to_owned()).chain(inside(root.join("lib")));
    pythons
        .map(|python| python.path().join("site-packages").join(program).join("lib"))
        .find(|folder| folder.is_dir())
}

/// Where pipx and uv keep the environment of a tool, by their settings and their defaults.
fn tool_environments() -> impl Iterator<Item = PathBuf> {
    let setting = |name| env::var_os(name).map(PathBuf::from);
    let homes = [
        (setting("PIPX_HOME"), "venvs"),
        (setting("UV_TOOL_DIR"), ""),
        (env::home_dir(), "pipx/venvs"),
        (env::home_dir(), ".local/pipx/venvs"),
        (files::local_data(), "pipx/venvs"),
        (files::local_data(), "pipx/pipx/venvs"),
        (files::local_data(), "uv/tools"),
        (setting("APPDATA"), "uv/tools"),
        (setting("APPDATA"), "uv/data/tools"),
        (env::home_dir(), ".local/share/uv/tools"),
    ];
    homes.into_iter().filter_map(|(home, tools)| Some(home?.join(tools).join("clausewise")))
}
