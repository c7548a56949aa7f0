//! What the solvers of this process have been asked, for whoever shows progress.

use std::sync::Mutex;

use crate::base::mutex::lock;

static BEGUN: Mutex<(usize, String)> = Mutex::new((0, String::new()));

pub(super) fn note(query: &str) {
    let mut begun = lock(&BEGUN);
    begun.0 += 1;
    query.clone_into(&mut begun.1);
}

/// How many queries have been begun, and the last of them.
pub(crate) fn so_far() -> (usize, String) {
    lock(&BEGUN).clone()
}
