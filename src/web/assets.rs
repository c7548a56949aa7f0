//! The pages' files, which are part of the program.

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::routing::get;

use super::message::{Answer, HTML, Refusal, Reply};
use crate::output::diagram::svg;
use crate::output::report::html;

const ASSETS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/assets.rs"));

/// A whole site: these routes, a first page with its files, and the refusal of all else.
pub(super) fn around(routes: Router, first_page: &'static str) -> Router {
    let sentence = "This address does not take that method.";
    let method =
        move || async move { Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "method", sentence) };
    let named = |uri: Uri| async move { asset(uri.path().trim_start_matches("/assets/")) };
    routes
        .route("/", get(move || async move { asset(first_page) }))
        .route("/assets/{*name}", get(named))
        .method_not_allowed_fallback(method)
        .fallback(|| async { Refusal::not_found("page") })
}

fn asset(name: &str) -> Answer {
    let missing = || Refusal::not_found("page");
    let media_type = match name.rsplit('.').next() {
        Some("html") => HTML,
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => return Err(missing()),
    };
    if name == "report.css" {
        return Ok(Reply::new(media_type, [html::CSS, svg::CSS, html::agreement::CSS].concat()));
    }
    let (_, bytes) = ASSETS.iter().find(|(known, _)| *known == name).ok_or_else(missing)?;
    Ok(Reply::new(media_type, *bytes))
}
