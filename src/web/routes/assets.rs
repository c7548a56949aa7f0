//! The page's files, which are part of the program.

use crate::output::diagram::svg;
use crate::output::report::html;
use crate::web::message::{Answer, Refusal, Reply};

const ASSETS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/assets.rs"));

pub(in crate::web) fn asset(path: &str) -> Answer {
    let name = if path == "/" { Some("index.html") } else { path.strip_prefix("/assets/") };
    let missing = || Refusal::not_found("page");
    let name = name.ok_or_else(missing)?;
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => return Err(missing()),
    };
    if name == "report.css" {
        return Ok(Reply::new(media_type, [html::CSS, svg::CSS].concat()));
    }
    let (_, bytes) = ASSETS.iter().find(|(known, _)| *known == name).ok_or_else(missing)?;
    Ok(Reply::new(media_type, *bytes))
}
