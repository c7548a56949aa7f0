//! Works through many files on all cores, and hands the results on in the order of the files.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use super::progress;

/// As much as the main thread has, so that a file behaves alike alone and in a folder.
const STACK_BYTES: usize = 8 * 1024 * 1024;

/// Each thread makes one `worker` and keeps it, with its solver, for all its items.
pub(super) fn run<Item: Sync, Worker, Done: Send>(
    items: &[Item],
    jobs: Option<NonZeroUsize>,
    worker: impl Fn() -> Worker + Sync,
    work: impl Fn(&mut Worker, &Item) -> Done + Sync,
    mut deliver: impl FnMut(Done) -> Result<(), String>,
) -> Result<(), String> {
    if let [only] = items {
        return deliver(work(&mut worker(), only));
    }
    let jobs = jobs
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get)
        .min(items.len());
    progress::count_files(0, items.len());
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for _ in 0..jobs {
            let (sender, next, worker, work) = (sender.clone(), &next, &worker, &work);
            let serve = move || {
                let mut worker = worker();
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    if items
                        .get(index)
                        .is_none_or(|item| sender.send((index, work(&mut worker, item))).is_err())
                    {
                        break;
                    }
                }
            };
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, serve)
                .map_err(|error| format!("no thread could be started: {error}"))?;
        }
        drop(sender);
        let (mut waiting, mut delivered) = (BTreeMap::new(), 0);
        for (index, done) in receiver {
            waiting.insert(index, done);
            progress::count_files(delivered + waiting.len(), items.len());
            while let Some(done) = waiting.remove(&delivered) {
                deliver(done)?;
                delivered += 1;
            }
        }
        Ok(())
    })
}
