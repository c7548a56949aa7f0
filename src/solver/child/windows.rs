//! A solver's process on Windows: in a job, which ends with this program.

use std::fs::File;
use std::io;
use std::path::Path;

use crate::base::files::has_extension;
use crate::base::windows::{self, Job, Process};

/// What `STATUS_DLL_NOT_FOUND` looks like as an exit status.
const LIBRARY_MISSING: u32 = 0xC000_0135;

pub(super) fn launcher() -> Option<&'static str> {
    None
}

/// Only those of this program, since a child that has ended is not listed, and another could pass for it.
pub(super) fn children(program: &Path) -> io::Result<Vec<u32>> {
    let is_batch = has_extension(program, &["bat", "cmd"]);
    let name = if is_batch { "cmd.exe".as_ref() } else { program.file_name().unwrap_or_default() };
    let is_ours = |it: &windows::Listed| {
        it.parent == std::process::id() && it.name.eq_ignore_ascii_case(name)
    };
    Ok(windows::processes()?.into_iter().filter(is_ours).map(|it| it.id).collect())
}

pub(super) struct Hold {
    /// `None` if it ended before it was found.
    process: Option<Process>,
    job: Job,
    ending: Option<String>,
}

impl Hold {
    pub fn take(id: Option<u32>, _is_wrapper: bool) -> io::Result<Self> {
        let (job, process) = (Job::new(None)?, id.map(Process::open).transpose()?);
        if let Some((id, process)) = id.zip(process.as_ref()) {
            // It fails for a process that has ended.
            job.add(process).or_else(|error| process.exit_status().map(drop).ok_or(error))?;
            add_descendants(&job, id, process);
        }
        Ok(Self { process, job, ending: None })
    }

    pub fn stderr(&self) -> Option<&File> {
        None
    }

    pub fn has_exited(&self) -> bool {
        self.process.as_ref().is_none_or(|process| process.exit_status().is_some())
    }

    /// The job takes in all that its members start.
    pub fn follow(&mut self) {}

    pub fn end(&mut self) {
        let status = self.process.as_ref().and_then(Process::exit_status);
        self.ending = status.map(|status| match status {
            LIBRARY_MISSING => "a DLL that it needs was not found".to_owned(),
            0..256 => format!("exit status {status}"),
            _ => format!("exit status {status:#x}"),
        });
        self.job.kill();
        self.process.iter().for_each(Process::wait);
    }

    pub fn ending(&self) -> Option<String> {
        self.ending.clone()
    }
}

/// Those that were started before their parent joined the job.
fn add_descendants(job: &Job, id: u32, parent: &Process) {
    let listed = windows::processes().unwrap_or_default();
    for id in listed.iter().filter(|it| it.parent == id).map(|it| it.id) {
        // An older process is the child of one that had this ID before.
        let child = Process::open(id).ok().filter(|child| child.started() >= parent.started());
        if let Some(child) = child.filter(|child| job.add(child).is_ok()) {
            add_descendants(job, id, &child);
        }
    }
}
