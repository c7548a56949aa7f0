//! What Linux and macOS share. A child that has not been reaped keeps its ID, so signals are safe.

use std::io;

use rustix::io::retry_on_intr;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, WaitIdStatus, kill_process, waitid};

pub(super) fn pid(id: Option<u32>) -> io::Result<Pid> {
    id.and_then(|id| Pid::from_raw(id.try_into().ok()?))
        .ok_or(io::Error::other("its process was not found among this program's children"))
}

/// Leaves the child to be reaped by whoever spawned it.
fn status(child: Pid, more: WaitIdOptions) -> rustix::io::Result<Option<WaitIdStatus>> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT | more;
    retry_on_intr(|| waitid(WaitId::Pid(child), options))
}

pub(super) fn has_exited(child: Pid) -> bool {
    !matches!(status(child, WaitIdOptions::NOHANG), Ok(None))
}

/// Kills the child and the `relatives` of those found so far. Each is stopped first, so that none
/// can start another unseen. Returns how the child ended, if it did so by itself.
pub(super) fn kill_family(child: Pid, relatives: impl Fn(&[Pid]) -> Vec<Pid>) -> Option<String> {
    let was_alive = !has_exited(child);
    let (mut doomed, mut found) = (Vec::new(), vec![child]);
    while !found.is_empty() {
        for id in found {
            let _ = kill_process(id, Signal::STOP);
            doomed.push(id);
        }
        found = relatives(&doomed);
        found.retain(|id| !doomed.contains(id));
    }
    for id in doomed {
        let _ = kill_process(id, Signal::KILL);
    }
    let status = status(child, WaitIdOptions::empty()).ok()??;
    match status.terminating_signal() {
        Some(signal) if was_alive && signal == Signal::KILL.as_raw() => None,
        Some(signal) => Some(format!("signal {signal}")),
        None => Some(format!("exit status {}", status.exit_status()?)),
    }
}
