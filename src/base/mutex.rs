//! Locking what threads share.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A thread that panics must not take the others with it, so change state only once nothing can fail.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
