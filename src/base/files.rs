//! Finding and reading files, and writing them without ever leaving half of one.

use std::fs::{File, Permissions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use tempfile::NamedTempFile;

use super::limits;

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

/// Makes an error a message that names the file.
pub(crate) fn unreadable(path: &Path) -> impl Fn(io::Error) -> String + Copy {
    move |error| format!("{}: cannot be read: {error}", path.display())
}

/// Reads just enough to tell that a file is past the limit.
pub(crate) fn read_within_limit(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The same for a file that is read again and again, and so must be no pipe or device.
pub(crate) fn read_plain(path: &Path) -> io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    read_within_limit(File::open(path)?)
}

/// As [`write_atomically`], with an error that names the file.
pub(crate) fn save(path: &Path, bytes: &[u8]) -> Result<(), String> {
    write_atomically(path, bytes).map_err(|error| unwritable(path, &error))
}

/// The same, and makes the file's folder first.
pub(crate) fn save_with_folder(path: &Path, bytes: &[u8]) -> Result<(), String> {
    fs::create_dir_all(folder(path)).map_err(|error| unwritable(folder(path), &error))?;
    save(path, bytes)
}

/// As [`create_atomically`], with an error that names the file.
pub(crate) fn save_new(path: &Path, bytes: &[u8]) -> Result<(), String> {
    create_atomically(path, bytes, None).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            format!("{}: exists already, and is left as it is", path.display())
        }
        _ => unwritable(path, &error),
    })
}

fn unwritable(path: &Path, error: &io::Error) -> String {
    format!("{}: cannot be written: {error}", path.display())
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
    let mut draft = draft_beside(&path, bytes, old.as_ref().map(fs::Metadata::permissions))?;
    if old.is_some() {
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
pub(crate) fn create_atomically(
    path: &Path,
    bytes: &[u8],
    permissions: Option<Permissions>,
) -> io::Result<()> {
    let draft = draft_beside(path, bytes, permissions)?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(path).map(drop).map_err(|failure| failure.error)
}

/// It has its permissions before it holds a word, so a private contract is never open to others.
fn draft_beside(
    path: &Path,
    bytes: &[u8],
    permissions: Option<Permissions>,
) -> io::Result<NamedTempFile> {
    let folder = folder(path);
    // Asked first, so that the error names the cause and not a temporary file.
    fs::metadata(folder)?;
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if permissions.is_none() {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut draft = builder.prefix(".clausewise").tempfile_in(folder)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.as_file_mut().write_all(bytes)?;
    Ok(draft)
}

/// Creates `NAME-copy-1.EXTENSION`, or the next that is free, beside a file and as private as that.
pub(crate) fn create_copy(of: &Path, extension: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let permissions = fs::metadata(of).ok().map(|original| original.permissions());
    let (stem, mut count) = (of.file_stem().unwrap_or_default().to_string_lossy(), 1);
    loop {
        let copy = of.with_file_name(format!("{stem}-copy-{count}.{extension}"));
        match create_atomically(&copy, bytes, permissions.clone()) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => count += 1,
            created => return created.map(|()| copy),
        }
    }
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
    let mut entries: Vec<PathBuf> = entries.map_err(unreadable(folder))?;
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
