//! The server of the pages in `assets/`: the editor of a contract, and the [`review`] of an agreement.

mod assets;
mod checks;
mod disk;
mod editor;
mod fields;
mod guard;
mod handler;
mod message;
mod questions;
pub(crate) mod review;
mod routes;
mod server;
mod view;

use std::path::Path;
use std::sync::{Mutex, MutexGuard};

pub(crate) use server::Server;

use crate::analysis::Options;
use crate::base::mutex::lock;
use crate::library::Library;
use checks::Checks;
use editor::Editor;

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

    pub fn site(self) -> axum::Router {
        routes::site(self)
    }

    /// Other requests wait while this is held, so no solver may be asked meanwhile.
    fn editor(&self) -> MutexGuard<'_, Editor> {
        lock(&self.editor)
    }
}
