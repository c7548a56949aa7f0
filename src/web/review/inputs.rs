//! The files of a review, with a number that rises whenever one of them changes.

use std::path::Path;

use super::Paths;
use super::slot::{Held, Slot, Source};
use crate::reading::file::{self, Author, ReadingFile};

pub(super) struct Inputs {
    pub revision: u64,
    pub agreement: Slot,
    pub earlier: Slot,
    pub reading: Slot,
    /// Whether the reading has changes that are only in memory.
    pub is_unsaved: bool,
}

/// What they hold at one moment.
pub(super) struct Files {
    pub revision: u64,
    pub agreement: Held,
    pub earlier: Held,
    pub reading: Held,
}

impl Inputs {
    pub fn new(paths: Option<&Paths<'_>>) -> Self {
        Self {
            revision: 1,
            agreement: Slot::new(paths.map(|it| it.agreement), false),
            earlier: Slot::new(paths.and_then(|it| it.earlier), false),
            reading: Slot::new(paths.map(|it| it.reading), true),
            is_unsaved: false,
        }
    }

    pub fn files(&self) -> Files {
        let [agreement, earlier, reading] =
            [&self.agreement, &self.earlier, &self.reading].map(|slot| slot.held.clone());
        Files { revision: self.revision, agreement, earlier, reading }
    }

    /// Takes in what was saved since the last look, and gives the revision.
    pub fn look(&mut self) -> u64 {
        let changed = [&mut self.agreement, &mut self.earlier, &mut self.reading].map(Slot::look);
        self.revision += u64::from(changed.contains(&true));
        self.revision
    }

    pub fn change_reading<T>(
        &mut self,
        change: impl FnOnce(&mut ReadingFile) -> Result<T, String>,
    ) -> Result<T, String> {
        let result = match &self.reading.path {
            Some(path) => ReadingFile::change(path, Author::Person, change)?.1,
            None => self.change_in_memory(change)?,
        };
        self.reading.read();
        self.revision += 1;
        Ok(result)
    }

    fn change_in_memory<T>(
        &mut self,
        change: impl FnOnce(&mut ReadingFile) -> Result<T, String>,
    ) -> Result<T, String> {
        let (name, mut file) = match self.reading.held.clone()? {
            Some(old) => (old.name, ReadingFile::read(&old.bytes)?),
            None => {
                let agreement = self.agreement.held.clone()?.map(|it| it.name).unwrap_or_default();
                let name = file::beside(Path::new(&agreement)).to_string_lossy().into_owned();
                (name, ReadingFile::new(Author::Person))
            }
        };
        let result = change(&mut file)?;
        self.reading = Slot::holding(Some(Source { name, bytes: file.checked_bytes()?.into() }));
        self.is_unsaved = true;
        Ok(result)
    }
}
