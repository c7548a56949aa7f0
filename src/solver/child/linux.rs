//! A solver's process on Linux. Only a script or an unknown program gets a search of all processes for its orphans.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustix::process::{Pid, getpid};

use super::leash::Leash;
use super::unix;

/// Gives a wrapper a session of its own, which marks all that it starts.
pub(super) fn launcher() -> Option<&'static str> {
    static SETSID: OnceLock<Option<PathBuf>> = OnceLock::new();
    let find = || which::which_in("setsid", Some("/usr/bin:/bin"), "/").ok();
    SETSID.get_or_init(find).as_deref()?.to_str()
}

pub(super) fn children(_program: &Path) -> io::Result<Vec<u32>> {
    if let Ok(list) = fs::read_to_string("/proc/thread-self/children") {
        return Ok(list.split_whitespace().flat_map(str::parse).collect());
    }
    // Some kernels are built without that list.
    let own = entries("/proc").filter(|id| parent_and_session(*id)[0] == Some(getpid()));
    Ok(own.map(|id| id.as_raw_nonzero().get().unsigned_abs()).collect())
}

pub(super) struct Hold {
    id: Pid,
    is_wrapper: bool,
    /// The names of its output and error pipes. Whoever writes to them is part of the solver.
    pipes: Vec<PathBuf>,
    stderr: Option<File>,
    leashes: Vec<Leash>,
    descendants: Vec<(Pid, Option<Leash>)>,
    ending: Option<String>,
}

impl Hold {
    pub fn take(id: Option<u32>, is_wrapper: bool) -> io::Result<Self> {
        let id = unix::pid(id)?;
        let (pipes, stderr) = open_stderr(id).unzip();
        // A kernel that only imitates Linux may refuse; the solver then ends when its input closes.
        let group = is_wrapper.then(|| Leash::on_group(id));
        let leashes = [Leash::on_process(id)].into_iter().chain(group).flatten().collect();
        let (pipes, descendants) = (pipes.unwrap_or_default(), Vec::new());
        Ok(Self { id, is_wrapper, pipes, stderr, leashes, descendants, ending: None })
    }

    /// Reading it never waits.
    pub fn stderr(&self) -> Option<&File> {
        self.stderr.as_ref()
    }

    pub fn has_exited(&self) -> bool {
        unix::has_exited(self.id)
    }

    /// Leashes each new descendant, since one may leave the group, as `timeout` does.
    pub fn follow(&mut self) {
        self.descendants.retain(|(id, _)| Path::new(&format!("/proc/{id}")).exists());
        let mut parents: Vec<Pid> = self.descendants.iter().map(|(id, _)| *id).collect();
        parents.push(self.id);
        while let Some(parent) = parents.pop() {
            for id in children_of(parent) {
                if self.descendants.iter().all(|(known, _)| *known != id) {
                    self.descendants.push((id, Leash::on_process(id).ok()));
                    parents.push(id);
                }
            }
        }
    }

    pub fn end(&mut self) {
        self.ending = unix::kill_family(self.id, |known| match self.is_wrapper {
            true => entries("/proc").filter(|id| self.is_related(*id, known)).collect(),
            false => known.iter().copied().flat_map(children_of).collect(),
        });
        self.leashes.clear();
        self.descendants.clear();
    }

    pub fn ending(&self) -> Option<String> {
        self.ending.clone()
    }

    /// An orphan is known by its session, or by its streams.
    fn is_related(&self, id: Pid, known: &[Pid]) -> bool {
        let [parent, session] = parent_and_session(id);
        let writes_to_a_pipe = |fd| stream(id, fd).is_some_and(|name| self.pipes.contains(&name));
        id != getpid()
            && (parent.is_some_and(|parent| known.contains(&parent))
                || session == Some(self.id)
                || [1, 2].into_iter().any(writes_to_a_pipe))
    }
}

/// rsmt2 never reads the error pipe, but a second reader can be opened through the child.
fn open_stderr(id: Pid) -> Option<(Vec<PathBuf>, File)> {
    let pipes = || -> Option<Vec<PathBuf>> {
        let is_pipe = |name: &PathBuf| name.to_string_lossy().starts_with("pipe:");
        [1, 2].into_iter().map(|fd| stream(id, fd).filter(is_pipe)).collect()
    };
    // A wrapper may already have redirected its streams, and replies must never be taken for errors.
    let before = pipes().filter(|pipes| pipes[0] != pipes[1])?;
    let mut options = File::options();
    let file = options.read(true).custom_flags(libc::O_NONBLOCK).open(format!("/proc/{id}/fd/2"));
    let file = file.ok()?;
    let opened = stream(getpid(), std::os::fd::AsRawFd::as_raw_fd(&file))?;
    (opened == before[1]).then_some((before, file))
}

fn stream(id: Pid, fd: i32) -> Option<PathBuf> {
    fs::read_link(format!("/proc/{id}/fd/{fd}")).ok()
}

/// The processes or threads that a folder of `/proc` lists.
fn entries(folder: &str) -> impl Iterator<Item = Pid> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| pid(entry.file_name().to_str()?))
}

fn children_of(id: Pid) -> Vec<Pid> {
    let list = |thread| fs::read_to_string(format!("/proc/{id}/task/{thread}/children"));
    let lists: String = entries(&format!("/proc/{id}/task")).flat_map(list).collect();
    lists.split_whitespace().filter_map(pid).collect()
}

fn parent_and_session(id: Pid) -> [Option<Pid>; 2] {
    let stat = fs::read(format!("/proc/{id}/stat")).unwrap_or_default();
    let stat = String::from_utf8_lossy(&stat);
    // The name before them may hold anything, brackets too.
    let fields = stat.rsplit(')').next().unwrap_or_default().split_whitespace();
    [1, 3].map(|place| pid(fields.clone().nth(place)?))
}

fn pid(text: &str) -> Option<Pid> {
    unix::pid(text.parse().ok()).ok()
}
