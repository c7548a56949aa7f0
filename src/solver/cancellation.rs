//! Lets one thread stop the check that another runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Answered, Failure};

/// Its clones are cancelled with it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    pub fn check(&self) -> Answered<()> {
        if self.0.load(Ordering::SeqCst) { Err(Failure::Cancelled) } else { Ok(()) }
    }
}
