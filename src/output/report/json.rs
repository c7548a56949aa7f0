//! A report as one line of JSON.

use std::time::Duration;

use serde_json::Value;

use crate::analysis::Report;

/// Times differ from run to run, so they are left out unless `with_times` asks for them.
pub(crate) fn render(report: &Report, with_times: bool) -> String {
    // Every key is a string and no number is a float, so this cannot fail.
    let mut json = serde_json::to_value(report).unwrap_or_default();
    if with_times {
        json["milliseconds"] = milliseconds(report.time);
        for (index, query) in report.queries.iter().enumerate() {
            json["queries"][index]["milliseconds"] = milliseconds(query.time);
        }
    }
    line(&json)
}

pub(crate) fn line(json: &Value) -> String {
    format!("{}\n", terminal_safe(&json.to_string()))
}

pub(crate) fn milliseconds(time: Duration) -> Value {
    (time.as_micros() as f64 / 1000.0).into()
}

/// Escapes the controls and line breaks that JSON allows in a string, but a terminal or a line reader obeys.
pub(crate) fn terminal_safe(json: &str) -> String {
    let mut safe = String::with_capacity(json.len());
    for character in json.chars() {
        match character {
            '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                safe.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => safe.push(character),
        }
    }
    safe
}
