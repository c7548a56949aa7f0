//! Finding files, and writing them without ever leaving half of one.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use tempfile::NamedTempFile;

/// On Windows a virus scanner or a search index holds a file for a moment, and Word for as long as it shows it.
const TRIES_WHILE_HELD: usize = 20;
const BETWEEN_TRIES: Duration = Duration::from_millis(50);

/// The last part of a path, as the user's system writes it.
pub(crate) fn name(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}

/// Where programs keep a user's data on this machine.
pub(crate) fn local_data() -> Option<PathBuf> {
    let setting = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    match env::consts::OS {
        "windows" => setting("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Application Support")),
        _ => setting("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share"))),
    }
}

pub(crate) fn folder(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Replaces the file in one step. A link is followed, and the permissions stay.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file() && !old.is_dir()) {
        // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
        return fs::write(&path, bytes);
    }
    if cfg!(windows) && old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut draft = draft_beside(&path, bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
        draft.as_file().sync_all()?;
    }
    for _ in 0..TRIES_WHILE_HELD {
        match draft.persist(&path) {
            Ok(_) => return Ok(()),
            Err(failure) if is_held(&failure.error) && path.is_file() => draft = failure.file,
            Err(failure) => return Err(failure.error),
        }
        std::thread::sleep(BETWEEN_TRIES);
    }
    let cause = "it is open in another program, such as Word, or may not be changed; close it, or name another file";
    Err(io::Error::new(io::ErrorKind::ResourceBusy, cause))
}

/// Whether Windows refused, as it does for a file that another program has open.
fn is_held(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
}

/// Creates the file in one step, and fails if it exists.
pub(crate) fn create_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = draft_beside(path, bytes)?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(path).map(drop).map_err(|failure| failure.error)
}

fn draft_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = folder(path);
    // Asked first, so that the error names the cause and not a temporary file.
    fs::metadata(folder)?;
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut draft = builder.prefix(".clausewise").tempfile_in(folder)?;
    draft.as_file_mut().write_all(bytes)?;
    Ok(draft)
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// The files under a folder that have one of the extensions, in the order of their names.
pub(crate) fn collect(
    folder: &Path,
    extensions: &[&str],
    files: &mut Vec<PathBuf>,
) -> Result<(), String> {
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> =
        entries.map_err(|error| format!("{}: cannot be read: {error}", folder.display()))?;
    entries.sort();
    // Beside emitted queries, `index.json` lists them and is no contract.
    let has_queries =
        entries.iter().any(|path| path.extension().is_some_and(|extension| extension == "smt2"));
    for path in entries {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // Word keeps a `~$` file beside each that it has open.
        if name.starts_with('.') || name.starts_with("~$") || has_queries && name == "index.json" {
            continue;
        }
        if !path.is_dir() {
            files.extend(has_extension(&path, extensions).then_some(path.clone()));
        } else if !leads_back(&path, folder) {
            collect(&path, extensions, files)?;
        }
    }
    Ok(())
}

/// Whether a link leads to a folder that the walk is already inside.
fn leads_back(link: &Path, folder: &Path) -> bool {
    let target = link.canonicalize().ok().filter(|_| link.is_symlink());
    target.is_some_and(|target| {
        folder
            .ancestors()
            .filter_map(|above| above.canonicalize().ok())
            .any(|above| above.starts_with(&target))
    })
}
