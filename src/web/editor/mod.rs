//! The editor of a contract in blocks: its draft, its checks, and the routes of its page.

mod checks;
mod disk;
mod draft;
mod fields;
mod questions;
mod routes;
mod view;

use std::path::Path;
use std::sync::{Mutex, MutexGuard};

use crate::analysis::Options;
use crate::base::mutex::lock;
use crate::library::Library;
use checks::Checks;
use draft::Editor;

/// What all requests of the editor share.
pub(crate) struct App {
    editor: Mutex<Editor>,
    library: Library,
    checks: Checks,
}

impl App {
    pub fn open(file: &Path, library: Library, options: &Options) -> Result<Self, String> {
        Ok(Self { editor: Mutex::new(Editor::open(file)?), library, checks: Checks::new(options) })
    }

    pub fn site(self) -> super::Site {
        routes::site(self)
    }

    /// Other requests wait while this is held, so no solver may be asked meanwhile.
    fn editor(&self) -> MutexGuard<'_, Editor> {
        lock(&self.editor)
    }
}
