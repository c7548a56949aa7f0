//! One solver process, with a watchdog: rsmt2 has no time limit, and never drains standard error.

use std::io::{BufRead, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::child::Child;
use super::launch::{Pipe, spawn};
use super::reply::reply;
use super::{Answered, Cancellation, Failure};
use crate::base::mutex::lock;
use crate::smt::sexpr::SExpr;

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
        let _ = thread::Builder::new().name("watchdog".into()).spawn(move || {
            match spawn(&program, &arguments) {
                Err(failure) => drop(started.send(Err(failure))),
                Ok(mut pipe) => {
                    let _ = pipe.write(&opening);
                    let child = pipe.child.clone();
                    let _ = started.send(Ok(pipe));
                    keep_watch(&child, &watched, &ended);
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
        let written = lock(&pipe.child).drain();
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
            lock(transcript).push_str(text);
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

    /// Sends commands that have no reply. A fault comes with the index of the command that caused it.
    pub fn tell_each(
        &mut self,
        commands: &[String],
        deadline: Deadline,
    ) -> Result<(), (usize, Failure)> {
        let (first, mut done) = (self.exchanges + 1, 0);
        self.exchanges += commands.len();
        let marked = commands
            .iter()
            .zip(first..)
            .map(|(command, number)| format!("{command}\n(echo \"done-{number}\")\n"));
        let text: String = marked.collect();
        let outcome = self.watched(deadline, |pipe| {
            let _ = pipe.write(&text);
            while let Some(command) = commands.get(done) {
                // z3 only warns of a logic that it does not know, and then takes every theory.
                let is_warning = |reply: &SExpr| {
                    command.starts_with("(set-logic ") && reply.word() == Some("unsupported")
                };
                let marker = format!("done-{}", first + done);
                let reply =
                    reply(pipe, |reply| reply.word() == Some(&marker) || is_warning(reply))?;
                done += usize::from(!is_warning(&reply));
            }
            Ok(())
        });
        outcome.map_err(|failure| (done.min(commands.len().saturating_sub(1)), failure))
    }

    /// For a caller that runs on a deep stack.
    pub fn allow_deep_replies(&mut self) -> Answered<()> {
        self.pipe().map(|pipe| pipe.reader.allow_depth())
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

fn keep_watch(child: &Mutex<Child>, watch: &SharedWatch, ended: &Receiver<()>) {
    while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let mut watch = lock(watch);
        if watch.verdict.is_some() {
            continue;
        }
        let mut child = lock(child);
        child.tend();
        let overdue = watch
            .deadline
            .and_then(|deadline| watch.cancellation.check().and(deadline.check()).err());
        watch.verdict = watch.is_flooded(child.drain()).then_some(Failure::Flood).or(overdue);
        if watch.verdict.is_some() {
            child.end();
        }
    }
}
