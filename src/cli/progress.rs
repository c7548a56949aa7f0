//! The line on a terminal that shows that long work goes on.

use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex, MutexGuard, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::base::mutex::lock;
use crate::base::words;
use crate::solver;

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

#[derive(Default)]
struct Line {
    /// Set once the line is shown.
    bar: Option<ProgressBar>,
    /// How many files are done, and how many there are.
    files: Option<(usize, usize)>,
}

fn line() -> MutexGuard<'static, Line> {
    static LINE: LazyLock<Mutex<Line>> = LazyLock::new(Mutex::default);
    lock(&LINE)
}

/// Does the work, with the line on standard error if that is a terminal.
pub(super) fn shown<T>(work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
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
        line().bar.take().inspect(ProgressBar::finish_and_clear);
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

/// Takes the line away while something else is written.
pub(super) fn without<T>(write: impl FnOnce() -> T) -> T {
    match &line().bar {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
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
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {wide_msg}");
            ProgressBar::new_spinner()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        });
        bar.set_message(format!("{} s: {}", elapsed.as_secs(), told.join(", ")));
        bar.tick();
    }
}
