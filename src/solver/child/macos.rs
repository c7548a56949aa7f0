//! A solver's process on macOS. Untested.
//!
//! Nothing there kills a child with its parent. Ctrl-C reaches the solver, which stays in the
//! terminal's process group; after a crash it ends when it next reads its closed input.

#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::path::Path;

use rustix::process::{Pid, getpid};

use super::unix;

const MOST_CHILDREN: usize = 4_096;

pub(super) fn launcher() -> Option<&'static str> {
    None
}

pub(super) fn children(_program: &Path) -> io::Result<Vec<u32>> {
    Ok(children_of(getpid()))
}

/// With those that have ended and are not yet reaped.
fn children_of(parent: Pid) -> Vec<u32> {
    let mut ids = vec![0_u32; MOST_CHILDREN];
    let bytes = size_of_val(ids.as_slice()) as libc::c_int;
    // SAFETY: the buffer has that many bytes, and a `pid_t` has the size of a `u32`.
    unsafe { libc::proc_listchildpids(parent.as_raw_pid(), ids.as_mut_ptr().cast(), bytes) };
    // Its count is not documented, but no child has the ID 0.
    ids.retain(|id| *id != 0);
    ids
}

pub(super) struct Hold {
    id: Pid,
    ending: Option<String>,
}

impl Hold {
    pub fn take(id: Option<u32>, _is_wrapper: bool) -> io::Result<Self> {
        Ok(Self { id: unix::pid(id)?, ending: None })
    }

    pub fn stderr(&self) -> Option<&File> {
        None
    }

    pub fn has_exited(&self) -> bool {
        unix::has_exited(self.id)
    }

    pub fn follow(&mut self) {}

    pub fn end(&mut self) {
        self.ending = unix::kill_family(self.id, |known| {
            let children = known.iter().copied().flat_map(children_of);
            children.flat_map(|id| unix::pid(Some(id))).collect()
        });
    }

    pub fn ending(&self) -> Option<String> {
        self.ending.clone()
    }
}
