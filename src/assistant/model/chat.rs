//! One request to the chat API that OpenAI defined, and that Ollama and llama.cpp share.

use std::cell::Cell;
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};
use ureq::http::HeaderMap;

use super::Endpoint;
use crate::base::words;

const TRIES: u32 = 5;
/// A server that asks for more patience is better tried another time.
const LONGEST_WAIT: Duration = Duration::from_secs(300);
const LARGEST_REPLY: u64 = 8 * 1024 * 1024;
/// No tokeniser packs more bytes of an agreement into a token.
const MOST_BYTES_A_TOKEN: u64 = 8;

pub(crate) struct Chat {
    pub endpoint: Endpoint,
    pub model: String,
    agent: ureq::Agent,
    asks_for_json: Cell<bool>,
}

#[derive(Serialize)]
pub(super) struct Message<'a> {
    pub role: &'static str,
    pub content: &'a str,
}

pub(super) struct Reply {
    pub text: String,
    pub is_cut_off: bool,
}

pub(super) enum Failure {
    /// The messages do not fit the model's context.
    TooLong,
    /// Trying again may help, after the wait that the server asks for.
    Passing(String, Option<Duration>),
    Lasting(String),
}

impl Chat {
    pub fn new(endpoint: Endpoint, model: String, timeout: Duration) -> Self {
        let agent = ureq::Agent::config_builder()
            .tls_config(crate::base::http::tls())
            .proxy(endpoint.proxy.clone())
            // The text goes only where the user was told that it goes.
            .max_redirects(0)
            .http_status_as_error(false)
            .timeout_connect(Some(timeout.min(Duration::from_secs(30))))
            .timeout_global(Some(timeout))
            .build()
            .new_agent();
        Self { endpoint, model, agent, asks_for_json: Cell::new(true) }
    }

    /// Tries again while a failure may pass, and tells of each wait.
    pub(super) fn ask(
        &self,
        messages: &[Message<'_>],
        tell: &dyn Fn(&str),
    ) -> Result<Reply, Failure> {
        let mut tries = 0;
        loop {
            tries += 1;
            let (cause, wait) = match self.ask_once(messages) {
                Err(Failure::Passing(cause, wait)) => (cause, wait),
                settled => return settled,
            };
            let wait = wait.unwrap_or(Duration::from_secs(1 << (tries - 1)));
            if tries == TRIES {
                return Err(Failure::Lasting(format!("{cause} ({TRIES} tries)")));
            }
            if wait > LONGEST_WAIT {
                let minutes = wait.as_secs() / 60;
                return Err(Failure::Lasting(format!("{cause}; try again in {minutes} minutes")));
            }
            tell(&format!("{cause}; trying again in {} s", wait.as_secs_f64().ceil()));
            std::thread::sleep(wait);
        }
    }

    fn ask_once(&self, messages: &[Message<'_>]) -> Result<Reply, Failure> {
        let mut body = json!({"model": self.model, "messages": messages});
        if self.asks_for_json.get() {
            body["response_format"] = json!({"type": "json_object"});
        }
        let mut request = self.agent.post(&self.endpoint.uri).content_type("application/json");
        if let Some(key) = &self.endpoint.key {
            request = request.header("Authorization", format!("Bearer {key}"));
        }
        let mut response = request.send(body.to_string()).map_err(|error| self.broken(&error))?;
        let bytes = response.body_mut().with_config().limit(LARGEST_REPLY).read_to_vec();
        let bytes = bytes.map_err(|error| self.broken(&error))?;
        let text = self.endpoint.without_key(&String::from_utf8_lossy(&bytes));
        let answer: Value = serde_json::from_str(&text).unwrap_or_default();
        match response.status().as_u16() {
            200..300 if answer["error"].is_null() => reply(&answer, messages),
            400 | 422 if text.contains("response_format") && self.asks_for_json.replace(false) => {
                self.ask_once(messages)
            }
            status => Err(refusal(status, response.headers(), &answer, &text)),
        }
    }

    fn broken(&self, error: &ureq::Error) -> Failure {
        use std::io::ErrorKind::{BrokenPipe, ConnectionReset, UnexpectedEof};
        let address = self.endpoint.address();
        let cause = self.endpoint.without_key(&error.to_string());
        match error {
            ureq::Error::Timeout(_) => Failure::Lasting(format!(
                "{address} did not answer in time; --timeout gives it longer"
            )),
            ureq::Error::Io(it)
                if matches!(it.kind(), BrokenPipe | ConnectionReset | UnexpectedEof) =>
            {
                Failure::Passing(format!("{address} broke off"), None)
            }
            ureq::Error::BodyExceedsLimit(_) => {
                Failure::Lasting(format!("{address} sent more than any answer needs"))
            }
            _ => Failure::Lasting(format!("{address} cannot be reached: {cause}")),
        }
    }
}

fn reply(answer: &Value, messages: &[Message<'_>]) -> Result<Reply, Failure> {
    let choice = &answer["choices"][0];
    if !choice["message"].is_object() {
        let hint = "the endpoint's answer is no chat completion; most endpoints end in /v1";
        return Err(Failure::Lasting(hint.into()));
    }
    // Ollama drops what does not fit its context, and says so only by this count.
    let sent: usize = messages.iter().map(|message| message.content.len()).sum();
    let taken = answer["usage"]["prompt_tokens"].as_u64().filter(|tokens| *tokens >= 1_000);
    if taken.is_some_and(|tokens| tokens.saturating_mul(MOST_BYTES_A_TOKEN) < sent as u64) {
        return Err(Failure::TooLong);
    }
    if let Some(reason) = choice["message"]["refusal"].as_str().filter(|it| !it.is_empty()) {
        return Err(Failure::Lasting(format!(
            "the model refused: {}",
            words::shortened(reason, 300)
        )));
    }
    if choice["finish_reason"] == "content_filter" {
        return Err(Failure::Lasting("the service's content filter stopped the answer".into()));
    }
    let text = choice["message"]["content"].as_str().unwrap_or_default().to_owned();
    Ok(Reply { text, is_cut_off: choice["finish_reason"] == "length" })
}

fn refusal(status: u16, headers: &HeaderMap, answer: &Value, text: &str) -> Failure {
    let error = &answer["error"];
    let said = [&error["message"], error, &answer["message"], &answer["detail"]];
    let said = said.into_iter().find_map(Value::as_str).unwrap_or(text).trim();
    let cause = format!("the endpoint answered {status}: {}", words::shortened(said, 300));
    let mentions = |signs: &[&str]| signs.iter().any(|sign| text.to_lowercase().contains(sign));
    let is_too_long =
        mentions(&["context_length", "context length", "context size", "context window"])
            || mentions(&["too long", "request too large"]);
    match status {
        413 => Failure::TooLong,
        400 | 422 | 429 | 500 if is_too_long => Failure::TooLong,
        300..400 => Failure::Lasting(format!(
            "the endpoint answered {status}, and a redirection is not followed; give the final address"
        )),
        // The server may quote a part of the key.
        401 => Failure::Lasting(
            "the endpoint answered 401: it needs a key, or another one; see --key-variable".into(),
        ),
        404 => Failure::Lasting(format!("{cause}; check --model, and that --endpoint ends in /v1")),
        429 if mentions(&["insufficient_quota", "credit_balance", "spend_limit"]) => {
            Failure::Lasting(cause)
        }
        408 | 409 | 429 | 500.. => Failure::Passing(cause, wait(headers)),
        _ => Failure::Lasting(cause),
    }
}

fn wait(headers: &HeaderMap) -> Option<Duration> {
    let header = |name: &str| headers.get(name)?.to_str().ok().map(str::trim);
    let seconds = |name: &str, each: f64| {
        Duration::try_from_secs_f64(header(name)?.parse::<f64>().ok()? * each).ok()
    };
    let until = || {
        let time = jiff::fmt::rfc2822::parse(header("retry-after")?).ok()?.timestamp();
        Some(time.duration_since(jiff::Timestamp::now()).try_into().unwrap_or_default())
    };
    seconds("retry-after-ms", 0.001).or_else(|| seconds("retry-after", 1.0)).or_else(until)
}
