//! Times whole processes, and samples their memory.

use std::fs;
use std::process::{Command, Output, Stdio};
use std::thread;
use std::time::{Duration, Instant};

const SAMPLE_INTERVAL: Duration = Duration::from_millis(1);

/// Panics unless a process has given the right answer: the time of a wrong one means nothing.
pub type Verify = Box<dyn Fn(&Output)>;

/// Command lines that are run one after another, and timed together.
pub struct Work {
    pub commands: Vec<Vec<String>>,
    pub verify: Verify,
}

/// What a row measures.
pub trait Timed {
    fn time(&self) -> Duration;

    /// The most bytes that a process and its descendants held together; `None` without `/proc`.
    ///
    /// Sampling takes time, so this is a run of its own.
    fn peak_memory(&self) -> Option<u64>;
}

impl Timed for Work {
    fn time(&self) -> Duration {
        let timed = |line: &Vec<String>| {
            let start = Instant::now();
            let output = command(line).output().unwrap_or_else(|error| panic!("{line:?}: {error}"));
            let time = start.elapsed();
            (self.verify)(&output);
            time
        };
        self.commands.iter().map(timed).sum()
    }

    fn peak_memory(&self) -> Option<u64> {
        self.commands.iter().filter_map(|line| peak_memory(line)).max()
    }
}

fn command(line: &[String]) -> Command {
    let mut command = Command::new(&line[0]);
    command.args(&line[1..]).stdin(Stdio::null());
    command
}

fn peak_memory(line: &[String]) -> Option<u64> {
    let mut child = command(line).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?;
    let mut peak = None;
    while child.try_wait().ok()?.is_none() {
        peak = peak.max(memory_of_tree(child.id()));
        thread::sleep(SAMPLE_INTERVAL);
    }
    peak
}

/// Adds up high-water marks, so that a peak between two samples is not missed.
pub fn memory_of_tree(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let mark = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let mut bytes = mark.split_whitespace().next()?.parse::<u64>().ok()? * 1024;
    for thread in fs::read_dir(format!("/proc/{process}/task")).ok()?.flatten() {
        let children = fs::read_to_string(thread.path().join("children")).ok()?;
        let children = children.split_whitespace().filter_map(|child| child.parse().ok());
        bytes += children.filter_map(memory_of_tree).sum::<u64>();
    }
    Some(bytes)
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}
