//! The contract's file, and what it held when it was last read or written.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use ureq_proto::http::StatusCode;

use crate::base::files::{self, folder};
use crate::base::lock::Lock;
use crate::web::message::{Answer, Refusal};

pub(super) struct Disk {
    path: PathBuf,
    /// `None` until the file exists.
    pub known: Option<Vec<u8>>,
}

impl Disk {
    pub fn open(path: &Path) -> Result<Self, String> {
        let cannot = |error: io::Error| format!("{}: cannot be edited: {error}", path.display());
        if path == Path::new("-") {
            return Err("the editor needs a file, and cannot read standard input".into());
        }
        let mut disk = Self { path: path.to_owned(), known: None };
        disk.known = disk.read().map_err(cannot)?;
        // Better now than after an hour's work.
        fs::metadata(folder(path)).map_err(cannot)?;
        Ok(disk)
    }

    /// Without its folder.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The file's name, and what it holds now.
    pub fn saved(&self) -> Result<(String, Vec<u8>), String> {
        let name = self.name();
        let found = self.read().map_err(|error| format!("{name}: cannot be read: {error}"))?;
        let bytes = found.ok_or_else(|| format!("{name}: there is no such file"))?;
        Ok((name, bytes))
    }

    /// `None` if there is no file.
    pub fn read(&self) -> io::Result<Option<Vec<u8>>> {
        match files::read_plain(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => read.map(Some),
        }
    }

    pub fn save(&mut self, bytes: &[u8], may_overwrite: bool) -> Answer<()> {
        let _lock = Lock::take(&self.path).map_err(|error| self.unsaved(&error))?;
        let found = self.read().map_err(|error| self.unsaved(&error))?;
        let written = match &found {
            None => files::create_atomically(&self.path, bytes, None),
            Some(found) if found == bytes => Ok(()),
            Some(_) if found != self.known && !may_overwrite => return Err(self.conflict()),
            // Replacing it would succeed, since that asks only the folder.
            Some(_) if fs::metadata(&self.path).is_ok_and(|old| old.permissions().readonly()) => {
                Err(ErrorKind::ReadOnlyFilesystem.into())
            }
            Some(_) => files::write_atomically(&self.path, bytes),
        };
        written.and_then(|()| sync_folder(&self.path)).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => self.conflict(),
            _ => self.unsaved(&error),
        })?;
        self.known = Some(bytes.to_vec());
        Ok(())
    }

    /// Writes a new file beside the contract's, as private as that is, and returns its name.
    pub fn save_copy(&self, bytes: &[u8]) -> Answer<String> {
        let copy = files::create_copy(&self.path, "json", bytes)
            .and_then(|copy| sync_folder(&copy).map(|()| copy))
            .map_err(|error| self.unsaved(&error))?;
        Ok(copy.file_name().unwrap_or_default().to_string_lossy().into_owned())
    }

    fn conflict(&self) -> Refusal {
        let sentence = format!(
            "{} was changed by another program. Nothing has been overwritten.",
            self.name()
        );
        Refusal::new(StatusCode::CONFLICT, "conflict", sentence)
    }

    fn unsaved(&self, error: &io::Error) -> Refusal {
        let cause = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "the disk is full".into(),
            ErrorKind::ReadOnlyFilesystem => "it is read-only".into(),
            ErrorKind::PermissionDenied => "you may not write to its folder".into(),
            ErrorKind::NotFound => "its folder is gone".into(),
            _ => error.to_string(),
        };
        let sentence =
            format!("{} is not saved: {cause}. Your draft is kept in the editor.", self.name());
        Refusal::new(StatusCode::INSUFFICIENT_STORAGE, "unsaved", sentence)
    }
}

/// Until then, a power cut could bring the old file back.
fn sync_folder(file: &Path) -> io::Result<()> {
    match File::open(folder(&fs::canonicalize(file)?)).and_then(|folder| folder.sync_all()) {
        // Some network drives cannot do it, and some folders cannot be opened.
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::InvalidInput | ErrorKind::Unsupported | ErrorKind::PermissionDenied
            ) =>
        {
            Ok(())
        }
        outcome => outcome,
    }
}
