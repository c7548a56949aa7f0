//! From the paths on a command line to contracts and agreements.

use std::fs;
use std::path::{Path, PathBuf};

use super::output;
use crate::base::lock::Lock;
use crate::base::{files, words};
use crate::contract::Contract;
use crate::document;
use crate::output::report::coverage;
use crate::reading::file::{self, ReadingFile};
use crate::reading::{Agreement, deal};

pub(super) enum Opened {
    Contract(Box<Contract>),
    Agreement(Box<Agreement>),
}

/// The content tells which it is; `-` is standard input.
pub(super) fn contract_or_agreement(path: &Path) -> Result<Opened, String> {
    parsed(path, &bytes(path)?)
}

fn parsed(path: &Path, bytes: &[u8]) -> Result<Opened, String> {
    let name = path.to_string_lossy();
    let opened = match document::is_document(&name, bytes) {
        true => Agreement::read(&name, bytes).map(Box::new).map(Opened::Agreement),
        false => Contract::read(&name, bytes).map(Box::new).map(Opened::Contract),
    };
    opened.map_err(|error| error.to_string())
}

/// `--reading`, for each command that takes an agreement.
#[derive(Clone, clap::Args)]
pub(super) struct ReadingArgument {
    /// A reading file, whose places, roles and ties are added to those read from the agreement [default: NAME.reading.json beside it]
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
    /// Use no reading file, even if one lies beside the agreement
    #[arg(long, conflicts_with = "reading")]
    no_reading: bool,
    /// The drafts that are compared, the later first.
    #[arg(skip)]
    drafts: Vec<PathBuf>,
}

impl ReadingArgument {
    /// As [`contract_or_agreement`], with the reading file.
    pub fn open(&self, path: &Path) -> Result<Opened, String> {
        self.read(path, &bytes(path)?)
    }

    /// The same, from the file's bytes.
    pub fn read(&self, path: &Path, bytes: &[u8]) -> Result<Opened, String> {
        match parsed(path, bytes)? {
            Opened::Agreement(it) => Ok(Opened::Agreement(Box::new(self.added_to(*it, path)?))),
            Opened::Contract(contract) if self.reading.is_some() => Err(format!(
                "{}: --reading is for an agreement, and this is a contract in blocks",
                contract.name
            )),
            contract => Ok(contract),
        }
    }

    /// Whether the user has said which reading file to use, or to use none.
    pub fn is_chosen(&self) -> bool {
        self.reading.is_some() || self.no_reading
    }

    /// The reading file of the agreement at a path, if it has one.
    pub fn path(&self, agreement: &Path) -> Option<PathBuf> {
        let drafts = self.drafts.iter().map(PathBuf::as_path).chain([agreement]);
        let beside =
            || file::shared_by(drafts.filter(|it| !self.no_reading && *it != Path::new("-")));
        self.reading.clone().or_else(beside)
    }

    /// The same for two drafts that are compared, the later first.
    pub fn for_drafts(&self, drafts: [&PathBuf; 2]) -> Self {
        Self { drafts: drafts.map(PathBuf::clone).into(), ..self.clone() }
    }

    /// `source` is where the agreement is from.
    pub fn added_to(&self, agreement: Agreement, source: &Path) -> Result<Agreement, String> {
        let Some(path) = &self.path(source) else { return Ok(agreement) };
        with_reading(agreement, path)
    }

    /// The draft behind `--since`. It gets the reading file too, so that a clash that the file shows in both drafts is no news.
    pub fn earlier(&self, old: &Path, later: &[PathBuf]) -> Result<Box<Agreement>, String> {
        refuse_reading_twice(later.iter().map(PathBuf::as_path).chain([old]))?;
        match self.open(old)? {
            Opened::Agreement(agreement) => Ok(agreement),
            Opened::Contract(contract) => Err(since_needs_agreements(&contract)),
        }
    }

    /// For a command that takes no contract in blocks.
    pub fn agreement(&self, path: &Path, command: &str) -> Result<Box<Agreement>, String> {
        match self.open(path)? {
            Opened::Agreement(agreement) => Ok(agreement),
            Opened::Contract(contract) => Err(format!(
                "{}: it holds blocks, and `{command}` takes agreements in Word, PDF, HTML or text",
                contract.name
            )),
        }
    }

    pub fn analysed(&self, path: &Path) -> Result<Contract, String> {
        self.open(path)?.analysed()
    }
}

impl Opened {
    pub fn analysed(self) -> Result<Contract, String> {
        match self {
            Self::Contract(contract) => Ok(*contract),
            Self::Agreement(agreement) => reading_as_contract(&agreement),
        }
    }
}

pub(super) fn with_reading(agreement: Agreement, path: &Path) -> Result<Agreement, String> {
    let file = fs::File::open(path).map_err(files::unreadable(path))?;
    agreement.with_reading(&path.to_string_lossy(), file).map_err(|error| error.to_string())
}

/// An agreement's reading as a contract. What that leaves out is told.
pub(super) fn reading_as_contract(agreement: &Agreement) -> Result<Contract, String> {
    let (contract, gaps) = deal::contract(agreement).map_err(|error| error.to_string())?;
    if let Some(reading) = &agreement.reading_name {
        output::note(&coverage::reading_used(reading));
    }
    gaps.iter().for_each(|gap| output::note(&format!("{}: {}", agreement.name, gap.message)));
    Ok(contract)
}

/// Reads a contract; `-` is standard input.
pub(super) fn contract(path: &Path) -> Result<Contract, String> {
    let contract = if path == Path::new("-") {
        Contract::read("-", std::io::stdin().lock())
    } else {
        Contract::open(path)
    };
    contract.map_err(|error| error.to_string())
}

/// To be held from reading a file to writing it, so that no other run's change is lost.
pub(super) fn lock(path: &Path) -> Result<Lock, String> {
    Lock::take(path).map_err(|error| format!("{}: cannot be changed: {error}", path.display()))
}

/// Replacing it would succeed, since that asks only the folder.
pub(super) fn refuse_read_only(path: &Path) -> Result<(), String> {
    match path.metadata().is_ok_and(|found| found.permissions().readonly()) {
        true => Err(format!("{}: is read-only, and is left as it is", path.display())),
        false => Ok(()),
    }
}

/// `-` is standard input.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let read = match path == Path::new("-") {
        true => files::read_within_limit(std::io::stdin()),
        false => fs::File::open(path).and_then(files::read_within_limit),
    };
    read.map_err(files::unreadable(path))
}

pub(super) fn refuse_reading_twice<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
) -> Result<(), String> {
    match paths.into_iter().filter(|path| *path == Path::new("-")).count() > 1 {
        true => Err("standard input (`-`) can be read only once".into()),
        false => Ok(()),
    }
}

/// The paths, with each folder replaced by the files under it that have one of the extensions.
pub(super) fn files(paths: &[PathBuf], extensions: &[&str]) -> Result<Vec<PathBuf>, String> {
    refuse_reading_twice(paths.iter().map(PathBuf::as_path))?;
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            let mut found = Vec::new();
            files::collect(path, extensions, &mut found)?;
            files.extend(found.into_iter().filter(|path| !is_a_reading(path)));
        } else {
            files.push(path.clone())
        }
        if files.len() == before {
            let kinds: Vec<String> = extensions.iter().map(|it| format!(".{it}")).collect();
            return Err(format!(
                "{}: the folder holds no {} file",
                path.display(),
                words::list(&kinds, "or")
            ));
        }
    }
    Ok(files)
}

/// A reading file is no contract. One of that name which does not open as a reading may be.
fn is_a_reading(path: &Path) -> bool {
    path.to_string_lossy().ends_with(&format!(".{}", file::EXTENSION))
        && bytes(path).is_ok_and(|bytes| ReadingFile::read(&bytes).is_ok())
}

pub(super) fn since_needs_agreements(contract: &Contract) -> String {
    let name = &contract.name;
    format!("{name}: --since is for agreements; `clausewise diff` compares contracts in blocks")
}
