//! Keeps two runs of this program from changing one file at once.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use super::files;

const LONGEST_WAIT: Duration = Duration::from_secs(60);
const BETWEEN_TRIES: Duration = Duration::from_millis(5);

/// Ends when it is dropped, or with its process.
#[must_use]
pub(crate) struct Lock {
    _held: Option<File>,
}

impl Lock {
    /// Take it before the file is read, and hold it until the file is written.
    ///
    /// It is on the folder, since the file is replaced, and may not exist yet. Where a folder cannot be
    /// locked, as on some network drives, the change goes ahead without.
    pub fn take(path: &Path) -> io::Result<Self> {
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let start = Instant::now();
        loop {
            match try_to_hold(files::folder(&path), start.elapsed()) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                held => return Ok(Self { _held: held.ok() }),
            }
            if start.elapsed() > LONGEST_WAIT {
                let cause = "another program has been changing a file in its folder for a minute";
                return Err(io::Error::new(io::ErrorKind::TimedOut, cause));
            }
            std::thread::sleep(BETWEEN_TRIES);
        }
    }
}

#[cfg(unix)]
fn try_to_hold(folder: &Path, _waited: Duration) -> io::Result<File> {
    let folder = File::open(folder)?;
    rustix::fs::flock(&folder, rustix::fs::FlockOperation::NonBlockingLockExclusive)?;
    Ok(folder)
}

/// Windows cannot lock a folder. A file in it is shared with no one, and goes when it is closed.
#[cfg(windows)]
fn try_to_hold(folder: &Path, waited: Duration) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;

    use windows_sys::Win32::Foundation::ERROR_SHARING_VIOLATION;
    use windows_sys::Win32::Storage::FileSystem::FILE_FLAG_DELETE_ON_CLOSE;

    const TIME_TO_GO: Duration = Duration::from_millis(200);
    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    options.open(folder.join(".clausewise.lock")).map_err(|error| {
        // A file that is just going is refused as a folder without the right to write is.
        let is_going = error.kind() == io::ErrorKind::PermissionDenied && waited < TIME_TO_GO;
        let is_taken = error.raw_os_error() == Some(ERROR_SHARING_VIOLATION.cast_signed());
        if is_taken || is_going { io::ErrorKind::WouldBlock.into() } else { error }
    })
}
