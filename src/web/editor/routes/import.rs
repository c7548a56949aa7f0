//! An existing agreement as the new draft.

use serde_json::json;

use super::file::view_after;
use crate::output::report::coverage;
use crate::web::editor::App;
use crate::web::message::{Answer, Request};

/// The name only tells the format, and labels errors.
pub(super) fn import(app: &App, request: &Request) -> Answer {
    let (name, revision): (String, u64) =
        (request.parameter("name")?, request.parameter("revision")?);
    let imported = crate::reading::import::convert(&name, &request.body, &app.library)?;
    view_after(app, request, |editor| {
        editor.at(revision)?;
        editor.change(imported.bytes, false)?;
        let unread = coverage::unread(&imported.unread_pages, "imported");
        Ok(Some(("notes", json!(unread.iter().chain(&imported.notes).collect::<Vec<_>>()))))
    })
}
