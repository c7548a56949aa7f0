//! The draft, with its history.

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

use super::disk::Disk;
use crate::contract::Contract;
use crate::library::Draft;
use crate::questions::repair::Offer;
use crate::solver::Cancellation;
use crate::web::message::{Answer, Refusal};

/// The oldest steps of undo are forgotten beyond this.
const HISTORY_BYTES: usize = 256 * 1024 * 1024;

/// The draft at one moment.
pub(super) struct Version {
    /// Never repeats, not after an undo either.
    pub revision: u64,
    pub bytes: Vec<u8>,
    pub contract: Contract,
}

pub(super) struct Editor {
    pub disk: Disk,
    pub current: Arc<Version>,
    pub undone: Vec<Vec<u8>>,
    pub earlier: VecDeque<Vec<u8>>,
    /// Whether the last step was an edit, which typing may go on with.
    is_step_open: bool,
    /// The solver that the current version is checked with.
    checking: Option<(String, Cancellation)>,
    /// The last question of each kind.
    asking: BTreeMap<&'static str, Cancellation>,
    /// The repairs that are proven for the current version.
    pub offers: Vec<Offer>,
}

impl Version {
    pub fn draft(&self) -> Result<Draft, String> {
        Draft::read(&self.contract.name, &self.bytes)
    }
}

impl Editor {
    pub fn open(path: &Path) -> Result<Self, String> {
        let disk = Disk::open(path)?;
        let draft = match &disk.known {
            Some(bytes) => Draft::read(&disk.name(), bytes)?,
            None => Draft::empty(&disk.name())?,
        };
        let current =
            Arc::new(Version { revision: 1, bytes: draft.bytes(), contract: draft.contract });
        let (undone, earlier, asking, offers) = Default::default();
        Ok(Self {
            disk,
            current,
            undone,
            earlier,
            is_step_open: false,
            checking: None,
            asking,
            offers,
        })
    }

    /// The draft, if it is still the one that the page shows.
    pub fn at(&self, revision: u64) -> Answer<Arc<Version>> {
        (revision == self.current.revision).then(|| self.current.clone()).ok_or_else(Refusal::stale)
    }

    /// Makes these bytes the draft, as a step that can be undone. `merges` joins it with the last edit.
    pub fn change(&mut self, bytes: Vec<u8>, merges: bool) -> Answer<()> {
        if bytes == self.current.bytes {
            // The edits that follow must not join the step before this one.
            self.is_step_open &= merges;
            return Ok(());
        }
        let is_same_step = merges && self.is_step_open;
        let old = self.replace(bytes)?;
        if !is_same_step {
            self.earlier.push_back(old);
        }
        while self.earlier.iter().map(Vec::len).sum::<usize>() > HISTORY_BYTES {
            self.earlier.pop_front();
        }
        self.undone.clear();
        self.is_step_open = true;
        Ok(())
    }

    pub fn undo(&mut self) -> Answer<()> {
        let Some(bytes) = self.earlier.back().cloned() else { return Ok(()) };
        let old = self.replace(bytes)?;
        self.earlier.pop_back();
        self.undone.push(old);
        Ok(())
    }

    pub fn redo(&mut self) -> Answer<()> {
        let Some(bytes) = self.undone.last().cloned() else { return Ok(()) };
        let old = self.replace(bytes)?;
        self.undone.pop();
        self.earlier.push_back(old);
        Ok(())
    }

    pub fn save(&mut self, may_overwrite: bool) -> Answer<()> {
        self.disk.save(&self.current.bytes, may_overwrite)?;
        self.is_step_open = false;
        Ok(())
    }

    pub fn reload(&mut self) -> Answer<()> {
        let (_, bytes) = self.disk.saved()?;
        self.change(bytes.clone(), false)?;
        (self.disk.known, self.is_step_open) = (Some(bytes), false);
        Ok(())
    }

    /// What ends a check of the current version: an edit, or a check with another solver.
    pub fn begin_check(&mut self, solver: &str) -> Cancellation {
        if self.checking.as_ref().is_some_and(|(other, _)| other != solver) {
            self.cancel_check();
        }
        self.checking.get_or_insert_with(|| (solver.to_owned(), Cancellation::default())).1.clone()
    }

    /// What ends a question: the same, or a newer one of its kind.
    pub fn begin_question(&mut self, kind: &'static str, solver: &str) -> Cancellation {
        self.begin_check(solver);
        let cancellation = Cancellation::default();
        if let Some(older) = self.asking.insert(kind, cancellation.clone()) {
            older.cancel();
        }
        cancellation
    }

    fn cancel_check(&mut self) {
        std::mem::take(&mut self.asking).values().for_each(Cancellation::cancel);
        if let Some((_, cancellation)) = self.checking.take() {
            cancellation.cancel();
        }
    }

    /// Returns the old bytes. What cannot be read back never becomes the draft.
    fn replace(&mut self, bytes: Vec<u8>) -> Answer<Vec<u8>> {
        let contract = Draft::read(&self.disk.name(), &bytes)?.contract;
        let new = Version { revision: self.current.revision + 1, bytes, contract };
        self.cancel_check();
        self.offers.clear();
        self.is_step_open = false;
        Ok(std::mem::replace(&mut self.current, Arc::new(new)).bytes.clone())
    }
}
