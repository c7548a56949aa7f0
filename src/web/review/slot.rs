//! One file of a review: watched on disk, or dropped on the page.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use bytes::Bytes;

use crate::base::files;

/// How long a file must stay as it is, before it counts as saved.
const SETTLING: Duration = Duration::from_millis(60);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Source {
    /// Without its folder.
    pub name: String,
    pub bytes: Bytes,
}

/// What a slot holds, or why that cannot be read.
pub(super) type Held = Result<Option<Source>, String>;

/// Word saves by renaming, so the file behind the path counts too.
type Stamp = Option<(u64, Option<SystemTime>, [i128; 3])>;

pub(super) struct Slot {
    pub path: Option<PathBuf>,
    pub held: Held,
    may_be_missing: bool,
    read_at: Stamp,
    seen: (Stamp, Instant),
}

impl Slot {
    pub fn new(path: Option<&Path>, may_be_missing: bool) -> Self {
        let (path, seen) = (path.map(Path::to_owned), (None, Instant::now()));
        let mut slot = Self { path, held: Ok(None), may_be_missing, read_at: None, seen };
        slot.read();
        slot
    }

    pub fn holding(source: Option<Source>) -> Self {
        Self { held: Ok(source), ..Self::new(None, true) }
    }

    /// Reads a file that has changed and come to rest. Returns whether it holds something else now.
    pub fn look(&mut self) -> bool {
        let stamp = self.path.as_deref().and_then(stamp);
        if stamp != self.seen.0 {
            self.seen = (stamp, Instant::now());
        }
        stamp != self.read_at && self.seen.1.elapsed() >= SETTLING && self.read()
    }

    /// The same, at once.
    pub fn read(&mut self) -> bool {
        let Some(path) = &self.path else { return false };
        self.read_at = stamp(path);
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let held = match files::read_plain(path) {
            Ok(bytes) => Ok(Some(Source { name, bytes: bytes.into() })),
            Err(error) if error.kind() == io::ErrorKind::NotFound && self.may_be_missing => {
                Ok(None)
            }
            Err(error) => Err(format!("{name}: cannot be read: {error}")),
        };
        std::mem::replace(&mut self.held, held) != self.held
    }
}

fn stamp(path: &Path) -> Stamp {
    let it = fs::metadata(path).ok()?;
    Some((it.len(), it.modified().ok(), identity(&it)))
}

#[cfg(unix)]
fn identity(file: &fs::Metadata) -> [i128; 3] {
    use std::os::unix::fs::MetadataExt;
    [file.ino().into(), file.ctime().into(), file.ctime_nsec().into()]
}

#[cfg(windows)]
fn identity(file: &fs::Metadata) -> [i128; 3] {
    use std::os::windows::fs::MetadataExt;
    [file.creation_time().into(), file.file_attributes().into(), 0]
}
