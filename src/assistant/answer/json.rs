//! Finds the answer in what a model wrote, which may have prose around it, or be cut off.

use serde_json::{Deserializer, Map, Value};

pub(super) const LARGEST_BYTES: usize = 2 * 1024 * 1024;

pub(super) struct Found {
    pub answer: Map<String, Value>,
    /// Otherwise it was pieced together from the ties and roles that are whole.
    pub is_whole: bool,
}

pub(super) fn find(text: &str) -> Option<Found> {
    // A model that thinks aloud may try out answers before it gives one.
    let text = text.rsplit("</think>").next().unwrap_or(text);
    let value_at = |start: usize| {
        let mut values = Deserializer::from_str(&text[start..]).into_iter::<Value>();
        values.next()?.ok().map(|value| (value, start + values.byte_offset()))
    };
    let (mut whole, mut ties, mut done) = (None, Vec::new(), 0);
    for (start, _) in text.match_indices('{') {
        let Some((Value::Object(object), end)) = (start >= done).then(|| value_at(start)).flatten()
        else {
            continue;
        };
        done = end;
        if object.contains_key("ties") || object.contains_key("roles") {
            whole = Some(object);
        } else if object.contains_key("holds") {
            ties.push(Value::Object(object));
        }
    }
    if let Some(answer) = whole {
        return Some(Found { answer, is_whole: true });
    }
    let field = |name: &str| {
        let behind = text.split_once(&format!("\"{name}\""))?.1.trim_start().strip_prefix(':')?;
        Some((name.to_owned(), value_at(text.len() - behind.len())?.0))
    };
    let mut answer: Map<String, Value> = ["draft", "roles"].into_iter().filter_map(field).collect();
    let is_any = !ties.is_empty() || answer.contains_key("roles");
    answer.insert("ties".into(), ties.into());
    is_any.then_some(Found { answer, is_whole: false })
}
