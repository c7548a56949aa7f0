//! The line on a terminal that shows that long work goes on.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::mutex::lock;
use crate::base::words;
use crate::solver;

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

#[derive(Default)]
struct Line {
    /// How many columns of it are on the terminal.
    width: usize,
    /// How many files are done, and how many there are.
    files: Option<(usize, usize)>,
}

fn line() -> MutexGuard<'static, Line> {
    static LINE: LazyLock<Mutex<Line>> = LazyLock::new(Mutex::default);
    lock(&LINE)
}

/// Does the work, with the line on standard error if that is a terminal.
pub(super) fn shown<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|it| it == "dumb") {
        return work();
    }
    let (working, ended) = mpsc::channel::<()>();
    let start = Instant::now();
    let draw = move || {
        while ended.recv_timeout(TICK) == Err(mpsc::RecvTimeoutError::Timeout) {
            if start.elapsed() >= PATIENCE {
                line().draw(start.elapsed());
            }
        }
        line().clear();
    };
    thread::scope(|scope| {
        let _working = working;
        let _ = thread::Builder::new().spawn_scoped(scope, draw);
        work()
    })
}

pub(super) fn count_files(done: usize, all: usize) {
    line().files = Some((done, all));
}

/// Takes the line away while something else is written. The next tick brings it back.
pub(super) fn without<T>(write: impl FnOnce() -> T) -> T {
    let mut line = line();
    line.clear();
    write()
}

impl Line {
    fn draw(&mut self, elapsed: Duration) {
        let files = self.files.map(|(done, all)| format!("{done} of {all} files"));
        let (count, latest) = solver::activity::so_far();
        let queries =
            (count > 0).then(|| format!("{}, now {latest}", words::count(count, "query")));
        let told: Vec<String> = files.into_iter().chain(queries).collect();
        // Without either it may be waiting for what the user types.
        if told.is_empty() {
            return;
        }
        let text = format!("{} s: {}", elapsed.as_secs(), told.join(", "));
        // A line that wraps could not be written over.
        let room = terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| width.0);
        let text = words::printable(&text);
        let text = words::shortened(&text, usize::from(room).saturating_sub(2));
        self.width = self.width.max(text.chars().count());
        let _ = write!(io::stderr(), "\r{text:0$}", self.width);
    }

    fn clear(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.width)));
        }
    }
}
