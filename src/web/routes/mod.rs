//! The routes, with one file for each group. docs/editor-server.md lists them.

mod assets;
mod check;
mod download;
mod edit;
mod file;
mod import;
mod library;
mod question;
mod repair;

use hyper::{Method, StatusCode};

pub(super) use assets::asset;

use super::App;
use super::message::{Answer, Refusal, Request};

const JSON_BYTES: usize = 4 * 1024 * 1024;

type Handler = fn(&App, &Request) -> Answer;

pub(super) struct Route {
    method: Method,
    path: &'static str,
    pub handle: Handler,
    /// The largest body that is read.
    pub most_bytes: usize,
}

static ROUTES: &[Route] = &[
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

const fn get(path: &'static str, handle: Handler) -> Route {
    Route { method: Method::GET, path, handle, most_bytes: 0 }
}

const fn post(path: &'static str, handle: Handler) -> Route {
    Route { method: Method::POST, path, handle, most_bytes: JSON_BYTES }
}

const fn upload(path: &'static str, handle: Handler) -> Route {
    Route { method: Method::POST, path, handle, most_bytes: crate::base::limits::FILE_BYTES }
}

/// `None` for what can only be a file of the page.
pub(super) fn find(method: &Method, path: &str) -> Answer<Option<&'static Route>> {
    let route = ROUTES.iter().find(|route| route.path == path);
    let wanted = route.map_or(&Method::GET, |route| &route.method);
    if method != wanted {
        let sentence = format!("This address takes only {wanted}.");
        return Err(Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "method", sentence));
    }
    Ok(route)
}
