//! Requests, replies and errors, as the routes see them.

use bytes::Bytes;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use ureq_proto::http::StatusCode;

use crate::base::words;
use crate::values::language::Language;

pub(super) const WORD: &str =
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
pub(super) const HTML: &str = "text/html; charset=utf-8";
pub(super) const JSON: &str = "application/json";

pub(super) struct Request {
    pub query: String,
    pub body: Bytes,
}

pub(super) struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    /// The name under which a browser saves it.
    pub file_name: Option<String>,
    /// What the owner of a file must know about it, in sentences.
    pub warnings: Vec<String>,
    pub body: Bytes,
}

#[derive(Debug)]
pub(super) struct Refusal {
    status: StatusCode,
    code: &'static str,
    sentence: String,
}

pub(super) type Answer<T = Reply> = Result<T, Refusal>;

impl Request {
    pub fn json<T: DeserializeOwned>(&self) -> Answer<T> {
        serde_json::from_slice(&self.body).map_err(|error| Refusal::malformed(&error.to_string()))
    }

    pub fn optional(&self, name: &str) -> Option<String> {
        let mut pairs = form_urlencoded::parse(self.query.as_bytes());
        pairs.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    }

    pub fn parameter<T: std::str::FromStr>(&self, name: &str) -> Answer<T> {
        let value = self.optional(name).and_then(|value| value.parse().ok());
        value.ok_or_else(|| Refusal::malformed(&format!("`{name}` is missing or wrong")))
    }

    /// `lang`, from the query or the body. English, if neither has it.
    pub fn language(&self) -> Answer<Language> {
        let in_body = || Some(self.json::<Value>().ok()?.get("lang")?.as_str()?.to_owned());
        self.optional("lang").or_else(in_body).map_or(Ok(Language::English), |code| language(&code))
    }
}

pub(super) fn language(code: &str) -> Answer<Language> {
    clap::ValueEnum::from_str(code, false).map_err(|_| Refusal::malformed("`lang` is `en` or `de`"))
}

impl Reply {
    pub fn new(media_type: &'static str, body: impl Into<Bytes>) -> Self {
        Self {
            status: StatusCode::OK,
            media_type,
            file_name: None,
            warnings: Vec::new(),
            body: body.into(),
        }
    }

    pub fn json(value: &Value) -> Self {
        Self::new(JSON, value.to_string())
    }

    /// Users' words in them are encoded, so none can end its line.
    pub fn headers(&self) -> Vec<(&'static str, String)> {
        let mut headers = vec![("content-type", self.media_type.to_owned())];
        headers.extend(self.file_name.iter().map(|name| ("content-disposition", attachment(name))));
        if !self.warnings.is_empty() {
            let warnings = self.warnings.join("\n");
            headers
                .push(("x-warnings", utf8_percent_encode(&warnings, NON_ALPHANUMERIC).to_string()));
        }
        headers
    }
}

impl Refusal {
    pub fn new(status: StatusCode, code: &'static str, sentence: impl Into<String>) -> Self {
        Self { status, code, sentence: sentence.into() }
    }

    pub fn malformed(cause: &str) -> Self {
        let sentence = format!("The request cannot be read: {}.", words::shortened(cause, 300));
        Self::new(StatusCode::BAD_REQUEST, "malformed", sentence)
    }

    pub fn not_found(what: &str) -> Self {
        Self::new(StatusCode::NOT_FOUND, "not-found", format!("There is no such {what}."))
    }

    pub fn stale() -> Self {
        Self::new(StatusCode::CONFLICT, "stale", "The draft has changed in the meantime.")
    }
}

/// The library's own errors say why a change cannot be made.
impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        // A file's name keeps its case.
        let is_word =
            cause.split(' ').next().is_some_and(|first| first.chars().all(char::is_alphabetic));
        let sentence = if is_word { words::capitalised(&cause) } else { cause };
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, "refused", sentence)
    }
}

impl From<Refusal> for Reply {
    fn from(Refusal { status, code, sentence }: Refusal) -> Self {
        Self { status, ..Self::json(&json!({"error": sentence, "code": code})) }
    }
}

fn attachment(name: &str) -> String {
    let is_plain = |sign: char| sign.is_ascii_alphanumeric() || "-_. ".contains(sign);
    let plain = name.replace(|sign| !is_plain(sign), "_");
    let exact = utf8_percent_encode(name, NON_ALPHANUMERIC);
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{exact}")
}
