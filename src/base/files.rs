//! Finding files, and writing them without ever leaving half of one.

use std::fs;
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rustix::fs::{FlockOperation, flock};
use rustix::io::Errno;
use tempfile::NamedTempFile;

const LONGEST_WAIT: Duration = Duration::from_secs(60);
const BETWEEN_TRIES: Duration = Duration::from_millis(5);

/// Ends when it is dropped, or with its process.
#[must_use]
pub(crate) struct Lock {
    _folder: Option<fs::File>,
}

/// Keeps every other run of this program from changing a file. Take it before the file is read, and
/// hold it until the file is written.
///
/// It is on the folder, since the file is replaced, and may not exist yet. Where a folder cannot be
/// locked, as on some network drives, the change goes ahead without.
pub(crate) fn lock(path: &Path) -> io::Result<Lock> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let (opened, start) = (fs::File::open(folder(&path)).ok(), Instant::now());
    let is_taken =
        |it| flock(it, FlockOperation::NonBlockingLockExclusive) == Err(Errno::WOULDBLOCK);
    while opened.as_ref().is_some_and(is_taken) {
        if start.elapsed() > LONGEST_WAIT {
            let cause = "another program has been changing a file in its folder for a minute";
            return Err(io::Error::new(io::ErrorKind::TimedOut, cause));
        }
        std::thread::sleep(BETWEEN_TRIES);
    }
    Ok(Lock { _folder: opened })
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
    let draft = draft_beside(&path, bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
        draft.as_file().sync_all()?;
    }
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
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
    let mut draft = tempfile::Builder::new()
        .prefix(".clausewise")
        .permissions(fs::Permissions::from_mode(0o666))
        .tempfile_in(folder)?;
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
