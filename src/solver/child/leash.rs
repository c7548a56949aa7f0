//! Has the Linux kernel kill a process when this program ends, however it ends.
//!
//! A parent-death signal must be asked for inside the child, where rsmt2 lets no code run. But each
//! end of a pipe can name a process that gets a signal when the other end closes. Both ends are kept
//! here, so the signal goes out when they are dropped or this program dies.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::{AsRawFd, OwnedFd};

use rustix::process::Pid;

/// The `libc` crate lacks it for glibc.
const F_SETSIG: libc::c_int = 10;

pub(super) struct Leash {
    _ends: [OwnedFd; 2],
}

impl Leash {
    pub fn on_process(id: Pid) -> io::Result<Self> {
        Self::on(id.as_raw_nonzero().get())
    }

    /// On the group that this process leads, or will lead.
    pub fn on_group(leader: Pid) -> io::Result<Self> {
        Self::on(-leader.as_raw_nonzero().get())
    }

    fn on(owner: libc::c_int) -> io::Result<Self> {
        let (reader, writer) = io::pipe()?;
        let ends: [OwnedFd; 2] = [reader.into(), writer.into()];
        let settings =
            [(libc::F_SETOWN, owner), (F_SETSIG, libc::SIGKILL), (libc::F_SETFL, libc::O_ASYNC)];
        for end in &ends {
            for (command, value) in settings {
                // SAFETY: the descriptor is open, and each of these commands takes one integer.
                if unsafe { libc::fcntl(end.as_raw_fd(), command, value) } == -1 {
                    return Err(io::Error::last_os_error());
                }
            }
        }
        Ok(Self { _ends: ends })
    }
}
