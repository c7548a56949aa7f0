//! One solver process behind rsmt2, with a watchdog.
//!
//! rsmt2 has no time limit, gives no process ID and never drains standard error. So the solver is
//! started by a small shell script, which prints its own ID, sends standard error to a file, and
//! kills the solver with all that it started when it is told to or when this program dies.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rsmt2::SmtConf;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions};

use super::{Answered, Cancellation, Failure, PROFILES};
use crate::base::words;
use crate::smt::sexpr::{Reader, SExpr, SyntaxError};
use crate::values::number::COMPUTED_DIGITS;

const SUPERVISOR: &str = include_str!("supervisor.sh");

/// The most that a solver may write to standard error from one answer to the next.
const STDERR_BYTES: u64 = 64 * 1024;
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// When an answer is due, and the limit that this came from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Deadline {
    at: Instant,
    limit: Duration,
}

impl Deadline {
    pub fn after(limit: Duration) -> Self {
        const FOREVER: Duration = Duration::from_secs(1 << 30);
        Self { at: Instant::now() + limit.min(FOREVER), limit }
    }

    pub fn postponed(self, by: Duration) -> Self {
        Self { at: self.at + by, ..self }
    }

    pub fn check(self) -> Answered<()> {
        if Instant::now() < self.at { Ok(()) } else { Err(Failure::Timeout(self.limit)) }
    }
}

#[derive(Default)]
struct Watch {
    /// Set only while this program waits for the solver.
    deadline: Option<Deadline>,
    /// Why the watchdog stopped the solver.
    verdict: Option<Failure>,
    /// How much was on standard error at the last answer.
    stderr_bytes: u64,
    cancellation: Cancellation,
}

impl Watch {
    fn is_flooded(&self, stderr_bytes: u64) -> bool {
        stderr_bytes > self.stderr_bytes + STDERR_BYTES
    }
}

type SharedWatch = Arc<Mutex<Watch>>;

fn lock(watch: &SharedWatch) -> std::sync::MutexGuard<'_, Watch> {
    watch.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Pipe {
    reader: Reader<BufReader<rsmt2::Solver<()>>>,
    supervisor: Pid,
    stderr: Arc<File>,
}

impl Pipe {
    fn write(&mut self, text: &str) -> std::io::Result<()> {
        let solver = self.reader.input.get_mut();
        solver.write_all(text.as_bytes())?;
        solver.flush()
    }

    fn stop(&self) {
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

fn length(file: &File) -> u64 {
    file.metadata().map_or(0, |file| file.len())
}

pub(super) struct Process {
    pipe: Option<Pipe>,
    starting: Receiver<Answered<Pipe>>,
    watch: SharedWatch,
    /// The watchdog ends when this is dropped.
    _alive: Sender<()>,
    exchanges: usize,
    /// As in the solver's profile.
    pub has_fleeting_cores: bool,
    /// Every byte sent, where that is wanted.
    pub transcript: Option<Arc<Mutex<String>>>,
}

impl Process {
    /// Starts the program in the background, and sends it `opening` as soon as it runs.
    pub fn start(program: &Path, arguments: &[String], opening: String) -> Self {
        let (started, starting) = mpsc::channel();
        let (alive, ended) = mpsc::channel();
        let watch = SharedWatch::default();
        let (program, arguments, watched) = (program.to_owned(), arguments.to_vec(), watch.clone());
        // The solver is started from the watchdog's thread: it is killed when the thread that started it ends.
        let _ = thread::Builder::new().name("watchdog".into()).spawn(move || {
            match spawn(&program, &arguments) {
                Err(failure) => drop(started.send(Err(failure))),
                Ok(mut pipe) => {
                    let _ = pipe.write(&opening);
                    let (supervisor, stderr) = (pipe.supervisor, pipe.stderr.clone());
                    let _ = started.send(Ok(pipe));
                    keep_watch(supervisor, &stderr, &watched, &ended);
                }
            }
        });
        Self {
            pipe: None,
            starting,
            watch,
            _alive: alive,
            exchanges: 0,
            has_fleeting_cores: false,
            transcript: None,
        }
    }

    /// Has the watchdog end a query that is still running when this is cancelled.
    pub fn obey(&self, cancellation: Cancellation) {
        lock(&self.watch).cancellation = cancellation;
    }

    fn pipe(&mut self) -> Answered<&mut Pipe> {
        let pipe = match self.pipe.take() {
            Some(pipe) => pipe,
            None => self
                .starting
                .recv()
                .map_err(|_| Failure::Start("no thread could be started".into()))??,
        };
        Ok(self.pipe.insert(pipe))
    }

    /// Runs `talk` under the watchdog.
    fn watched<T>(
        &mut self,
        deadline: Deadline,
        talk: impl FnOnce(&mut Pipe) -> Answered<T>,
    ) -> Answered<T> {
        deadline.check()?;
        let watch = self.watch.clone();
        let pipe = self.pipe()?;
        lock(&watch).deadline = Some(deadline);
        let outcome = talk(pipe);
        let mut watch = lock(&watch);
        watch.deadline = None;
        let written = length(&pipe.stderr);
        let flood = watch.is_flooded(written).then_some(Failure::Flood);
        watch.stderr_bytes = written;
        watch.verdict.clone().or(flood).map_or(outcome, Err)
    }

    /// Sends commands, and returns as many replies as `expected` has checks, each passing its check.
    ///
    /// An echoed marker follows, so that no stray output can pass for the answer to a later question.
    pub fn exchange(
        &mut self,
        commands: &str,
        expected: &[fn(&SExpr) -> bool],
        deadline: Deadline,
    ) -> Answered<Vec<SExpr>> {
        let is_assuming = commands
            .lines()
            .next_back()
            .is_some_and(|last| last.starts_with("(check-sat-assuming"));
        if self.has_fleeting_cores && is_assuming {
            // After `unsat` the request for the core comes first, and its marker serves for both.
            let replies = self.send(commands, expected, None, deadline)?;
            if replies.last().and_then(SExpr::word) != Some("unsat") {
                self.exchange("", &[], deadline)?;
            }
            return Ok(replies);
        }
        self.exchanges += 1;
        let marker = format!("done-{}", self.exchanges);
        self.send(&format!("{commands}(echo \"{marker}\")\n"), expected, Some(&marker), deadline)
    }

    fn send(
        &mut self,
        text: &str,
        expected: &[fn(&SExpr) -> bool],
        marker: Option<&str>,
        deadline: Deadline,
    ) -> Answered<Vec<SExpr>> {
        if let Some(transcript) = &self.transcript {
            transcript.lock().unwrap_or_else(PoisonError::into_inner).push_str(text);
        }
        self.watched(deadline, |pipe| {
            // If the write fails the solver is gone, and what it said last tells why.
            let _ = pipe.write(text);
            let replies = expected
                .iter()
                .map(|is_expected| reply(pipe, is_expected))
                .collect::<Answered<_>>()?;
            if marker.is_some() {
                reply(pipe, |reply| reply.word() == marker)?;
            }
            Ok(replies)
        })
    }

    /// The first line that the program prints.
    pub fn first_line(&mut self, deadline: Deadline) -> Answered<String> {
        self.watched(deadline, |pipe| {
            let mut line = Vec::new();
            let _ = (&mut pipe.reader.input).take(1_000).read_until(b'\n', &mut line);
            Ok(String::from_utf8_lossy(&line).into_owned())
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Even a solver that was never asked anything is gone when this returns.
        let _ = self.pipe();
        lock(&self.watch).verdict = Some(Failure::Died(String::new()));
        self.pipe = None;
    }
}

fn quoted(text: &str) -> String {
    words::shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), 200).into_owned()
}

/// The solver's last words on standard error, and its exit status.
fn death(pipe: &Pipe) -> Failure {
    const LAST_BYTES: u64 = 200;
    pipe.stop();
    let (mut file, mut said) = (&*pipe.stderr, Vec::new());
    let start = length(file).saturating_sub(LAST_BYTES);
    let _ = file.seek(SeekFrom::Start(start));
    let _ = file.take(LAST_BYTES).read_to_end(&mut said);
    let said = format!("{}{}", if start > 0 { "…" } else { "" }, String::from_utf8_lossy(&said));
    let (last_words, status) = said.split_at(said.rfind("\nexit status ").unwrap_or(0));
    let mut parts = vec![quoted(last_words), quoted(status)];
    parts.retain(|part| !part.is_empty());
    Failure::Died(if parts.is_empty() { String::new() } else { format!(" ({})", parts.join("; ")) })
}

fn has_too_many_digits(reply: &SExpr) -> bool {
    match reply {
        SExpr::Atom(atom) => atom.bytes().take_while(u8::is_ascii_digit).count() > COMPUTED_DIGITS,
        SExpr::List(items) => items.iter().any(has_too_many_digits),
    }
}

fn reply(pipe: &mut Pipe, is_expected: impl Fn(&SExpr) -> bool) -> Answered<SExpr> {
    loop {
        return match pipe.reader.read() {
            Ok(Some(reply)) if reply.word() == Some("success") => continue,
            Ok(Some(reply)) if reply.head() == Some("error") => {
                let message = reply.items().and_then(<[SExpr]>::last).and_then(SExpr::word);
                Err(Failure::Error(quoted(message.unwrap_or_default())))
            }
            Ok(Some(reply)) if has_too_many_digits(&reply) => Err(Failure::TooManyDigits),
            Ok(Some(reply)) if is_expected(&reply) => Ok(reply),
            // What ends a word stays in the buffer, so the output ended in the middle of this one.
            Ok(Some(SExpr::Atom(_))) if pipe.reader.input.buffer().is_empty() => Err(death(pipe)),
            Ok(Some(reply)) if reply.word() == Some("unsupported") => {
                Err(Failure::Error("unsupported".into()))
            }
            Ok(Some(reply)) => Err(Failure::Rubbish(format!("`{}`", quoted(&reply.to_string())))),
            Err(SyntaxError::Malformed(how)) => Err(Failure::Rubbish(how.into())),
            Ok(None) | Err(SyntaxError::Truncated | SyntaxError::Io(_)) => Err(death(pipe)),
        };
    }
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

fn spawn(program: &Path, arguments: &[String]) -> Answered<Pipe> {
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

fn keep_watch(supervisor: Pid, stderr: &File, watch: &SharedWatch, ended: &Receiver<()>) {
    while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let mut watch = lock(watch);
        if watch.verdict.is_some() {
            continue;
        }
        let overdue = watch
            .deadline
            .and_then(|deadline| watch.cancellation.check().and(deadline.check()).err());
        watch.verdict = watch.is_flooded(length(stderr)).then_some(Failure::Flood).or(overdue);
        if watch.verdict.is_some() {
            let _ = rustix::process::kill_process(supervisor, Signal::TERM);
        }
    }
}

/// Whether it is a known solver itself, and no wrapper around one.
pub(super) fn is_known_binary(path: &Path) -> bool {
    PROFILES.iter().any(|profile| path.ends_with(profile.program)) && !is_script(path)
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_err() || start == *b"#!"
}
