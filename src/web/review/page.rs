//! What the page shows, waiting for that to change, and the files that are dropped on it.

use std::time::{Duration, Instant};

use bytes::Bytes;
use serde_json::json;

use super::inputs::Inputs;
use super::slot::{Held, Slot, Source};
use super::{Review, detail, download};
use crate::base::mutex::lock;
use crate::base::rule::Severity;
use crate::output::report::{self, html};
use crate::web::message::{Answer, Refusal, Reply, Request};

const BETWEEN_LOOKS: Duration = Duration::from_millis(30);
/// A page that is closed stops asking, and its thread must end too.
const LONGEST_WAIT: Duration = Duration::from_secs(15);

/// A file that cannot be read is a `problem` and no error: it may be in the middle of being saved.
pub(super) fn review(review: &Review, request: &Request) -> Answer {
    let mut work = lock(&review.work);
    let inputs = lock(&review.inputs);
    let files = inputs.files();
    let name = |held: &Held| Some(held.as_ref().ok()?.as_ref()?.name.clone());
    let mut page = json!({
        "revision": files.revision,
        "isWatched": inputs.agreement.path.is_some(),
        "isUnsaved": inputs.is_unsaved,
        "agreement": name(&files.agreement),
        "earlier": name(&files.earlier),
        "reading": name(&files.reading),
    });
    drop(inputs);
    match work.check(&files) {
        Err(problem) => page["problem"] = problem.into(),
        Ok(None) => {}
        Ok(Some(it)) => {
            let html = html::agreement::with_controls(it.agreement, it.report, detail(request));
            page["check"] = json!({
                "html": html.into_string(),
                "tally": report::tally(it.report),
                "notes": it.report.count(Severity::Note),
                "downloads": download::kinds(&it),
            });
        }
    }
    Ok(Reply::json(&page))
}

/// Answers once the files are no longer at `revision`, or else after a while.
pub(super) fn changes(review: &Review, request: &Request) -> Answer {
    let (known, start): (u64, _) = (request.parameter("revision")?, Instant::now());
    loop {
        let revision = lock(&review.inputs).look();
        if revision != known || start.elapsed() > LONGEST_WAIT {
            return Ok(Reply::json(&json!({"revision": revision})));
        }
        std::thread::sleep(BETWEEN_LOOKS);
    }
}

/// The name only tells the format, and labels the file.
pub(super) fn open(review: &Review, request: &Request) -> Answer {
    let name: String = request.parameter("name")?;
    let name = name.rsplit('/').next().unwrap_or_default().to_owned();
    replace(review, request, Some(Source { name, bytes: Bytes::clone(&request.body) }))
}

pub(super) fn close(review: &Review, request: &Request) -> Answer {
    replace(review, request, None)
}

/// A file that cannot be read replaces nothing.
fn replace(review: &Review, request: &Request, source: Option<Source>) -> Answer {
    let (role, mut work) = (request.parameter::<String>("as")?, lock(&review.work));
    let mut files = lock(&review.inputs).files();
    let (held, slot): (_, fn(&mut Inputs) -> &mut Slot) = match role.as_str() {
        "agreement" => (&mut files.agreement, |it| &mut it.agreement),
        "earlier" => (&mut files.earlier, |it| &mut it.earlier),
        "reading" => (&mut files.reading, |it| &mut it.reading),
        _ => return Err(Refusal::malformed("`as` is `agreement`, `earlier` or `reading`")),
    };
    if role != "earlier" && lock(&review.inputs).agreement.path.is_some() {
        let cause = "This page follows the files on disk. `clausewise serve`, without a file, opens any other.";
        return Err(cause.to_owned().into());
    }
    *held = Ok(source.clone());
    work.read(&files)?;
    let mut inputs = lock(&review.inputs);
    *slot(&mut inputs) = Slot::holding(source);
    inputs.is_unsaved &= role != "reading";
    inputs.revision += 1;
    Ok(Reply::json(&json!({"revision": inputs.revision})))
}
