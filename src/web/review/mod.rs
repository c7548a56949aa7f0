//! The review of an agreement: its files, its newest check, and the routes of its page.

mod download;
mod findings;
mod inputs;
mod model;
mod page;
mod slot;
mod ties;
mod work;

use std::path::Path;
use std::sync::Mutex;

use serde_json::json;

use super::message::{Answer, Refusal, Reply, Request};
use super::site::{Site, get, post, upload};
use crate::analysis::Options;
use crate::base::mutex::lock;
use crate::output::report::Detail;
use crate::reading::file::ReadingFile;
use inputs::Inputs;
use work::{Checked, Work};

/// What all requests share. Who needs both locks takes `work` first.
pub(crate) struct Review {
    inputs: Mutex<Inputs>,
    work: Mutex<Work>,
}

/// The files that are watched.
pub(crate) struct Paths<'a> {
    pub agreement: &'a Path,
    pub earlier: Option<&'a Path>,
    pub reading: &'a Path,
}

impl Review {
    /// Without paths, the files are dropped on the page and kept in memory.
    pub fn open(paths: Option<&Paths<'_>>, options: Options) -> Result<Self, String> {
        let (inputs, mut work) = (Inputs::new(paths), Work::new(options));
        work.read(&inputs.files())?;
        Ok(Self { inputs: Mutex::new(inputs), work: Mutex::new(work) })
    }

    pub fn site(self) -> Site {
        let routes = vec![
            get("/api/review", page::review),
            get("/api/changes", page::changes),
            upload("/api/open", page::open),
            post("/api/close", page::close),
            post("/api/dismiss", findings::dismiss),
            post("/api/restore", findings::restore),
            post("/api/tie", ties::tie),
            post("/api/untie", ties::untie),
            get("/api/brief", model::brief),
            upload("/api/answer", model::answer),
            get("/api/download", download::download),
        ];
        Site::new(self, "review/index.html", routes)
    }

    /// Acts on the check that the page shows, which the request names by its `revision`.
    fn with_shown(&self, request: &Request, act: impl FnOnce(Checked<'_>) -> Answer) -> Answer {
        let mut work = lock(&self.work);
        let files = lock(&self.inputs).files();
        if files.revision != request.parameter::<u64>("revision")? {
            return Err(Refusal::stale());
        }
        act(work.check(&files)?.ok_or_else(|| Refusal::not_found("agreement"))?)
    }

    /// Changes the reading file as it is now. The reply says what was done.
    fn change_reading(
        &self,
        change: impl FnOnce(&mut ReadingFile) -> Result<Vec<String>, String>,
    ) -> Answer {
        Ok(Reply::json(&json!({"sentences": lock(&self.inputs).change_reading(change)?})))
    }
}

fn detail(request: &Request) -> Detail {
    Detail { notes: request.optional("notes").is_some_and(|it| it == "1"), times: false }
}
