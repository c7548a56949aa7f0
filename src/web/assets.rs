//! The pages' files, which are part of the program.

use super::message::{Answer, HTML, Refusal, Reply};
use crate::output::diagram::svg;
use crate::output::report::html;

const ASSETS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/assets.rs"));

pub(super) fn reply(name: &str) -> Answer {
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
