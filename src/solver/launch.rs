//! A running solver: rsmt2's streams, and a hold on the process behind them.

use std::fs::File;
use std::io::{BufReader, Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::child::Child;
use super::{Answered, Failure, PROFILES};
use crate::base::mutex::lock;
use crate::smt::sexpr::Reader;

pub(super) struct Pipe {
    pub reader: Reader<BufReader<rsmt2::Solver<()>>>,
    pub child: Arc<Mutex<Child>>,
}

impl Pipe {
    pub fn write(&mut self, text: &str) -> std::io::Result<()> {
        let solver = self.reader.input.get_mut();
        solver.write_all(text.as_bytes())?;
        solver.flush()
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        lock(&self.child).end();
    }
}

pub(super) fn spawn(program: &Path, arguments: &[String]) -> Answered<Pipe> {
    let (solver, child) = Child::spawn(program, arguments, !is_known_binary(program))
        .map_err(|error| Failure::Start(error.to_string()))?;
    Ok(Pipe { reader: Reader::new(BufReader::new(solver)), child: Arc::new(Mutex::new(child)) })
}

/// Whether it is a known solver itself, and no wrapper around one.
pub(super) fn is_known_binary(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".exe").unwrap_or(&name);
    PROFILES.iter().any(|profile| name == profile.program) && !is_script(path)
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_err() || start == *b"#!"
}
