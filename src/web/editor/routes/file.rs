//! The draft as a whole: showing it, undo and redo, saving and reloading.

use serde::Deserialize;
use serde_json::Value;

use crate::web::editor::draft::Editor;
use crate::web::editor::{App, view};
use crate::web::message::{Answer, Reply, Request};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Save {
    revision: u64,
    on_conflict: Option<Choice>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Choice {
    Overwrite,
    Copy,
}

/// Acts on the editor, and shows the draft that results. `act` may add one key to it.
pub(super) fn view_after(
    app: &App,
    request: &Request,
    act: impl FnOnce(&mut Editor) -> Answer<Option<(&'static str, Value)>>,
) -> Answer {
    let language = request.language()?;
    let mut editor = app.editor();
    let extra = act(&mut editor)?;
    let mut view = view::of(app, &editor, language)?;
    if let Some((key, value)) = extra {
        view[key] = value;
    }
    Ok(Reply::json(&view))
}

pub(super) fn contract(app: &App, request: &Request) -> Answer {
    view_after(app, request, |_| Ok(None))
}

pub(super) fn undo(app: &App, request: &Request) -> Answer {
    view_after(app, request, |editor| editor.undo().map(|()| None))
}

pub(super) fn redo(app: &App, request: &Request) -> Answer {
    view_after(app, request, |editor| editor.redo().map(|()| None))
}

pub(super) fn reload(app: &App, request: &Request) -> Answer {
    view_after(app, request, |editor| editor.reload().map(|()| None))
}

pub(super) fn save(app: &App, request: &Request) -> Answer {
    let Save { revision, on_conflict } = request.json()?;
    view_after(app, request, |editor| {
        let version = editor.at(revision)?;
        match on_conflict {
            Some(Choice::Copy) => Ok(Some(("copy", editor.disk.save_copy(&version.bytes)?.into()))),
            choice => editor.save(choice == Some(Choice::Overwrite)).map(|()| None),
        }
    })
}
