//! From the paths on a command line to contracts and agreements.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::output;
use crate::base::{limits, words};
use crate::contract::Contract;
use crate::document;
use crate::reading::{Agreement, deal};

pub(super) enum Opened {
    Contract(Box<Contract>),
    Agreement(Box<Agreement>),
}

/// The content tells which it is; `-` is standard input.
pub(super) fn contract_or_agreement(path: &Path) -> Result<Opened, String> {
    let (name, bytes) = (path.to_string_lossy(), bytes(path)?);
    let opened = match document::is_document(&name, &bytes) {
        true => Agreement::read(&name, &bytes[..]).map(Box::new).map(Opened::Agreement),
        false => Contract::read(&name, &bytes[..]).map(Box::new).map(Opened::Contract),
    };
    opened.map_err(|error| error.to_string())
}

/// `--reading`, for each command that takes an agreement.
#[derive(Clone, clap::Args)]
pub(super) struct ReadingArgument {
    /// A reading file, whose places, roles and ties are added to those read from the agreement
    #[arg(long, value_name = "FILE")]
    reading: Option<PathBuf>,
}

impl ReadingArgument {
    /// As [`contract_or_agreement`], with the reading file.
    pub fn open(&self, path: &Path) -> Result<Opened, String> {
        match contract_or_agreement(path)? {
            Opened::Agreement(it) => Ok(Opened::Agreement(Box::new(self.added_to(*it)?))),
            Opened::Contract(contract) if self.reading.is_some() => Err(format!(
                "{}: --reading is for an agreement, and this is a contract in blocks",
                contract.name
            )),
            contract => Ok(contract),
        }
    }

    pub fn added_to(&self, agreement: Agreement) -> Result<Agreement, String> {
        let Some(path) = &self.reading else { return Ok(agreement) };
        let name = path.to_string_lossy();
        let file = fs::File::open(path).map_err(|it| format!("{name}: cannot be read: {it}"))?;
        agreement.with_reading(&name, file).map_err(|error| error.to_string())
    }

    pub fn analysed(&self, path: &Path) -> Result<Contract, String> {
        self.open(path)?.analysed()
    }
}

impl Opened {
    /// A contract, or the reading of an agreement as one. What that leaves out is told.
    pub fn analysed(self) -> Result<Contract, String> {
        let agreement = match self {
            Self::Contract(contract) => return Ok(*contract),
            Self::Agreement(agreement) => agreement,
        };
        let (contract, gaps) = deal::contract(&agreement).map_err(|error| error.to_string())?;
        gaps.iter().for_each(|gap| output::note(&format!("{}: {}", agreement.name, gap.message)));
        Ok(contract)
    }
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

/// Reads just enough to tell that a file is past the limit; `-` is standard input.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |error| format!("{}: cannot be read: {error}", path.display());
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(std::io::stdin()),
        false => Box::new(fs::File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// The paths, with each folder replaced by the files under it that have one of the extensions.
pub(super) fn files(paths: &[PathBuf], extensions: &[&str]) -> Result<Vec<PathBuf>, String> {
    if paths.iter().filter(|path| *path == Path::new("-")).count() > 1 {
        return Err("standard input (`-`) can be read only once".into());
    }
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            collect(path, extensions, &mut files)?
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

fn collect(folder: &Path, extensions: &[&str], files: &mut Vec<PathBuf>) -> Result<(), String> {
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
        let is_wanted = |extension: &std::ffi::OsStr| {
            extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
        };
        // Word keeps a `~$` file beside each that it has open.
        if name.starts_with('.') || name.starts_with("~$") || has_queries && name == "index.json" {
            continue;
        }
        if !path.is_dir() {
            files.extend(path.extension().is_some_and(is_wanted).then_some(path.clone()));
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
