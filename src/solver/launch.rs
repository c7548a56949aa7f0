//! Starts a solver behind rsmt2, in such a way that it can be ended.
//!
//! rsmt2 has no time limit, gives no process ID and never drains standard error. So the solver is
//! started by a small shell script, which prints its own ID, sends standard error to a file, and
//! kills the solver with all that it started when it is told to or when this program dies.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rsmt2::SmtConf;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions};

use super::{Answered, Failure, PROFILES};
use crate::smt::sexpr::Reader;

const SUPERVISOR: &str = include_str!("supervisor.sh");

pub(super) struct Pipe {
    pub reader: Reader<BufReader<rsmt2::Solver<()>>>,
    pub supervisor: Pid,
    pub stderr: Arc<File>,
}

impl Pipe {
    pub fn write(&mut self, text: &str) -> std::io::Result<()> {
        let solver = self.reader.input.get_mut();
        solver.write_all(text.as_bytes())?;
        solver.flush()
    }

    pub fn stop(&self) {
        // The supervisor is not reaped until rsmt2 is dropped, so its ID cannot be another's.
        let _ = rustix::process::kill_process(self.supervisor, Signal::TERM);
        let _ = rustix::process::waitid(
            WaitId::Pid(self.supervisor),
            WaitIdOptions::EXITED | WaitIdOptions::NOWAIT,
        );
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        self.stop();
    }
}

pub(super) fn length(file: &File) -> u64 {
    file.metadata().map_or(0, |file| file.len())
}

/// On Linux, `setsid` gives the supervisor a session of its own, and `setpriv` tells it of this program's death.
fn launcher() -> &'static [String] {
    static LAUNCHER: OnceLock<Vec<String>> = OnceLock::new();
    LAUNCHER.get_or_init(|| {
        let tool = |name: &str| {
            Some(which::which_in(name, Some("/usr/bin:/bin"), "/").ok()?.to_str()?.to_owned())
        };
        let mut launcher: Vec<String> = tool("setsid").into_iter().collect();
        // BusyBox has a `setpriv` without this option.
        let is_full = |path: &String| {
            Path::new(path).canonicalize().is_ok_and(|real| real.ends_with("setpriv"))
        };
        match tool("setpriv").filter(is_full) {
            Some(setpriv) => launcher.extend([setpriv, "--pdeathsig".into(), "TERM".into()]),
            // Without it, the solver must stay where Ctrl-C reaches it.
            None => launcher.clear(),
        }
        launcher.extend(["/bin/sh", "-c", SUPERVISOR, "sh"].map(String::from));
        launcher
    })
}

pub(super) fn spawn(program: &Path, arguments: &[String]) -> Answered<Pipe> {
    let cannot = |cause: &dyn std::fmt::Display| Failure::Start(cause.to_string());
    let stderr = tempfile::NamedTempFile::new()
        .map_err(|error| cannot(&format!("no temporary file: {error}")))?;
    // This style adds no flags and no preamble, so it serves every solver.
    let mut configuration = SmtConf::yices_2(&launcher()[0]);
    let company = Path::new(if is_known_binary(program) { "alone" } else { "any" });
    let own = [stderr.path(), company, program].map(|path| path.to_string_lossy().into_owned());
    for argument in launcher()[1..].iter().chain(&own).chain(arguments) {
        configuration.option(argument);
    }
    let mut input =
        BufReader::new(rsmt2::Solver::new(configuration, ()).map_err(|error| cannot(&error))?);
    let mut line = String::new();
    input.read_line(&mut line).map_err(|error| cannot(&error))?;
    let supervisor = line
        .trim()
        .parse()
        .ok()
        .and_then(Pid::from_raw)
        .ok_or_else(|| cannot(&"/bin/sh did not run"))?;
    Ok(Pipe { reader: Reader::new(input), supervisor, stderr: Arc::new(stderr.into_file()) })
}

/// Whether it is a known solver itself, and no wrapper around one.
pub(super) fn is_known_binary(path: &Path) -> bool {
    PROFILES.iter().any(|profile| path.ends_with(profile.program)) && !is_script(path)
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_err() || start == *b"#!"
}
