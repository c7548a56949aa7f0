//! The ways to read a contract, and why reading can fail.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Contract, build};
use crate::base::files;
use crate::blocks::Document;

/// Why a file cannot be read as a contract, or as an agreement.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file cannot be opened or read.
    #[error("{file}: cannot be read: {source}")]
    #[non_exhaustive]
    Unreadable {
        /// The name of the file.
        file: String,
        /// What the system reported.
        source: io::Error,
    },
    /// The file is no list of blocks, or is past a limit.
    #[error("{file}:{line}:{column}: {cause}")]
    #[non_exhaustive]
    NoContract {
        /// The name of the file.
        file: String,
        /// The line of the fault, from 1.
        line: usize,
        /// Its column in characters, from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// The file is no reading file, or has a fault.
    #[error("{file}: cannot be used as a reading: {cause}")]
    #[non_exhaustive]
    NoReading {
        /// The name of the file.
        file: String,
        /// Where the fault is, and what is wrong there.
        cause: String,
    },
    /// The file is an agreement as it is written, where a contract in blocks is needed.
    #[error(
        "{file}: this is an agreement, and not a contract in blocks; `clausewise check` checks it as it is, and `clausewise import` turns it into blocks"
    )]
    #[non_exhaustive]
    Agreement {
        /// The name of the file.
        file: String,
    },
}

impl Contract {
    /// Another draft under the same name.
    pub(crate) fn with_document(&self, document: Document) -> Self {
        build::contract(self.name.clone(), document)
    }

    /// From blocks that are in no file.
    pub(crate) fn of_blocks(name: &str, blocks: Vec<serde_json::Value>) -> Result<Self, ReadError> {
        let json = serde_json::json!({"contract": blocks});
        Self::read(name, format!("{json:#}").as_bytes())
    }

    /// Reads a contract from a file.
    ///
    /// A line that cannot be used is no error here: it becomes a finding when the contract is checked.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().to_string_lossy();
        match File::open(&path) {
            Ok(file) => Self::read(&name, file),
            Err(source) => Err(ReadError::Unreadable { file: name.into(), source }),
        }
    }

    /// Reads a contract from any source of bytes. Reports call it `name`.
    pub fn read(name: &str, source: impl Read) -> Result<Self, ReadError> {
        let file = name.to_owned();
        let bytes = match files::read_within_limit(source) {
            Ok(bytes) => bytes,
            Err(source) => return Err(ReadError::Unreadable { file, source }),
        };
        match Document::read(&bytes) {
            Ok(document) => Ok(build::contract(file, document)),
            Err(_) if crate::document::is_document(name, &bytes) => {
                Err(ReadError::Agreement { file })
            }
            Err(refusal) => Err(ReadError::NoContract {
                file,
                line: refusal.place.line,
                column: refusal.place.column,
                cause: refusal.cause,
            }),
        }
    }
}
