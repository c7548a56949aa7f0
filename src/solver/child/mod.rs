//! Starts a solver through rsmt2, and takes hold of its process.
//!
//! rsmt2 spawns the process itself and keeps it private. So the process is told by being this
//! program's one new child. Each system's `Hold` ends it with all that it started: when it is told
//! to, and when this program dies.

#[cfg(target_os = "linux")]
mod leash;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(all(unix, not(target_os = "linux")), path = "macos.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;
#[cfg(unix)]
mod unix;

use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use rsmt2::SmtConf;

use crate::base::mutex::lock;

/// Another thread may start a process at the same moment, and then ours cannot be told from it.
const TRIES: usize = 10;
const LAST_BYTES: usize = 400;
const TIME_TO_COMPLAIN: Duration = Duration::from_secs(1);

pub(super) struct Child {
    hold: system::Hold,
    /// The program and its arguments.
    command: Vec<String>,
    is_ended: bool,
    stderr_bytes: u64,
    last_words: Vec<u8>,
}

impl Child {
    /// End the child before rsmt2's solver is dropped: that frees its ID for another process.
    pub fn spawn(
        program: &Path,
        arguments: &[String],
        is_wrapper: bool,
    ) -> io::Result<(rsmt2::Solver<()>, Self)> {
        static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
        let _turn = lock(&ONE_AT_A_TIME);
        let text = program.to_str().ok_or(io::Error::other("its path is not Unicode"))?;
        let launcher = system::launcher().filter(|_| is_wrapper);
        let command = launcher.into_iter().chain([text]).map(String::from);
        let command: Vec<String> = command.chain(arguments.iter().cloned()).collect();
        // This style adds no flags and no preamble, so it serves every solver.
        let mut configuration = SmtConf::yices_2(&command[0]);
        for argument in &command[1..] {
            configuration.option(argument);
        }
        for _ in 0..TRIES {
            let before = system::children(program)?;
            let solver = rsmt2::Solver::new(configuration.clone(), ()).map_err(deepest_cause)?;
            let mut new = system::children(program)?;
            new.retain(|id| !before.contains(id));
            if new.len() <= 1 {
                let hold = system::Hold::take(new.pop(), is_wrapper)?;
                let last_words = Vec::new();
                let child = Self { hold, command, is_ended: false, stderr_bytes: 0, last_words };
                return Ok((solver, child));
            }
        }
        Err(io::Error::other("its process cannot be told from others that start at the same time"))
    }

    /// Call this often. What a solver leaves behind is ended, since it may hold the output open.
    pub fn tend(&mut self) {
        match self.is_ended {
            false if self.hold.has_exited() => self.end(),
            false => self.hold.follow(),
            true => {}
        }
    }

    /// Empties the standard error stream, and returns how much has come through it in all.
    pub fn drain(&mut self) -> u64 {
        if let Some(stderr) = self.hold.stderr() {
            let held = self.last_words.len();
            // It ends with an error when the pipe is empty. The limit ends it during a flood.
            let _ = stderr.take(1 << 20).read_to_end(&mut self.last_words);
            self.stderr_bytes += (self.last_words.len() - held) as u64;
            self.last_words.drain(..self.last_words.len().saturating_sub(LAST_BYTES + 1));
        }
        self.stderr_bytes
    }

    /// The solver is gone when this returns.
    pub fn end(&mut self) {
        if !std::mem::replace(&mut self.is_ended, true) {
            self.hold.end();
        }
    }

    /// Ends it, and gives its last words on standard error, and how it ended if it did so by itself.
    pub fn death(&mut self) -> (String, Option<String>) {
        self.end();
        self.drain();
        let ending = self.hold.ending();
        if self.hold.stderr().is_none() {
            self.last_words = self.complaint().unwrap_or_default();
        }
        let start = self.last_words.len().saturating_sub(LAST_BYTES);
        let words = String::from_utf8_lossy(&self.last_words[start..]);
        (format!("{}{words}", if start > 0 { "…" } else { "" }), ending)
    }

    /// Where standard error was out of reach, a second start shows what keeps a solver from starting.
    fn complaint(&self) -> io::Result<Vec<u8>> {
        let (mut file, mut said) = (tempfile::tempfile()?, Vec::new());
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::null()).stdout(Stdio::null());
        let (mut again, start) = (command.stderr(file.try_clone()?).spawn()?, Instant::now());
        let mut hold = system::Hold::take(Some(again.id()), true)?;
        while !hold.has_exited() && start.elapsed() < TIME_TO_COMPLAIN {
            hold.follow();
            std::thread::sleep(Duration::from_millis(2));
        }
        hold.end();
        again.wait()?;
        file.rewind()?;
        file.take(1 << 16).read_to_end(&mut said)?;
        Ok(said)
    }
}

/// rsmt2 puts a sentence of its own around the system's.
fn deepest_cause(error: rsmt2::errors::Error) -> io::Error {
    io::Error::other(error.iter().last().map(ToString::to_string).unwrap_or_default())
}
