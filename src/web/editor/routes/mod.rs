//! The editor's routes, with one file for each group. docs/editor-server.md lists them.

mod check;
mod download;
mod edit;
mod file;
mod import;
mod library;
mod question;
mod repair;

use std::sync::Arc;

use axum::Router;

use super::App;
use crate::web::assets;
use crate::web::handler::{get, post, upload};

pub(super) fn site(app: App) -> Router {
    let routes = Router::new()
        .route("/api/contract", get(file::contract))
        .route("/api/edit", post(edit::edit))
        .route("/api/undo", post(file::undo))
        .route("/api/redo", post(file::redo))
        .route("/api/save", post(file::save))
        .route("/api/reload", post(file::reload))
        .route("/api/import", upload(import::import))
        .route("/api/check", post(check::check))
        .route("/api/finding", get(check::finding))
        .route("/api/repairs", post(repair::offers))
        .route("/api/repair", post(repair::make))
        .route("/api/simulate", post(question::simulate))
        .route("/api/assumable", get(question::assumable))
        .route("/api/exposure", post(question::exposure))
        .route("/api/executions", post(question::executions))
        .route("/api/diff", upload(question::diff))
        .route("/api/library", get(library::search))
        .route("/api/completions", get(library::completions))
        .route("/api/download", get(download::download));
    assets::around(routes.with_state(Arc::new(app)), "index.html")
}
