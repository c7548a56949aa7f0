//! The editor's routes, with one file for each group. docs/editor-server.md lists them.

mod check;
mod download;
mod edit;
mod file;
mod import;
mod library;
mod question;
mod repair;

use super::App;
use crate::web::site::{Site, get, post, upload};

pub(super) fn site(app: App) -> Site {
    let routes = vec![
        get("/api/contract", file::contract),
        post("/api/edit", edit::edit),
        post("/api/undo", file::undo),
        post("/api/redo", file::redo),
        post("/api/save", file::save),
        post("/api/reload", file::reload),
        upload("/api/import", import::import),
        post("/api/check", check::check),
        get("/api/finding", check::finding),
        post("/api/repairs", repair::offers),
        post("/api/repair", repair::make),
        post("/api/simulate", question::simulate),
        get("/api/assumable", question::assumable),
        post("/api/exposure", question::exposure),
        post("/api/executions", question::executions),
        upload("/api/diff", question::diff),
        get("/api/library", library::search),
        get("/api/completions", library::completions),
        get("/api/download", download::download),
    ];
    Site::new(app, "index.html", routes)
}
