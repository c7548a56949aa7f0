//! The Model Context Protocol over standard input and output: JSON-RPC, a message on each line.

use std::io::{self, BufRead, Read, Write};

use serde_json::{Value, json};

/// The newest first. They agree in all that a server of tools needs.
const VERSIONS: [&str; 4] = ["2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"];
const LONGEST_MESSAGE: u64 = 8 * 1024 * 1024;

const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;

pub(super) trait Tools {
    /// Tells an assistant how the tools go together.
    const INSTRUCTIONS: &str;

    fn list(&self) -> Vec<Value>;

    /// `None` if there is no such tool. An error is for the model to read, and to act on.
    fn call(&mut self, name: &str, arguments: Value) -> Option<Result<String, String>>;
}

/// Answers until the input ends.
pub(super) fn serve(
    tools: &mut impl Tools,
    mut input: impl BufRead,
    mut output: impl Write,
) -> io::Result<()> {
    loop {
        let mut line = Vec::new();
        let length = input.by_ref().take(LONGEST_MESSAGE).read_until(b'\n', &mut line)?;
        let response = match serde_json::from_slice(&line) {
            _ if length == 0 => return Ok(()),
            _ if length as u64 == LONGEST_MESSAGE && !line.ends_with(b"\n") => {
                input.skip_until(b'\n')?;
                Some(failure(&Value::Null, INVALID_REQUEST, "The message is too long."))
            }
            _ if line.trim_ascii().is_empty() => None,
            Ok(Value::Array(batch)) if !batch.is_empty() => {
                let all: Vec<Value> = batch.iter().filter_map(|it| respond(tools, it)).collect();
                (!all.is_empty()).then(|| all.into())
            }
            Ok(message) => respond(tools, &message),
            Err(error) => Some(failure(&Value::Null, PARSE_ERROR, &error.to_string())),
        };
        if let Some(response) = response {
            writeln!(output, "{response}")?;
            output.flush()?;
        }
    }
}

/// Notifications and responses get no response.
fn respond<T: Tools>(tools: &mut T, message: &Value) -> Option<Value> {
    let Some(method) = message["method"].as_str() else {
        let is_a_response = message.get("result").or(message.get("error")).is_some();
        return (!is_a_response)
            .then(|| failure(&message["id"], INVALID_REQUEST, "A request needs a method."));
    };
    let (id, parameters) = (message.get("id")?, &message["params"]);
    let result = match method {
        "initialize" => {
            let asked = VERSIONS.into_iter().find(|it| parameters["protocolVersion"] == *it);
            json!({
                "protocolVersion": asked.unwrap_or(VERSIONS[0]),
                "capabilities": {"tools": {}},
                "serverInfo": {"name": "clausewise", "version": env!("CARGO_PKG_VERSION")},
                "instructions": T::INSTRUCTIONS,
            })
        }
        "ping" => json!({}),
        "tools/list" => json!({"tools": tools.list()}),
        "tools/call" => {
            let name = parameters["name"].as_str().unwrap_or_default();
            let arguments = Some(&parameters["arguments"]).filter(|it| !it.is_null());
            let Some(outcome) = tools.call(name, arguments.cloned().unwrap_or(json!({}))) else {
                return Some(failure(id, INVALID_PARAMS, &format!("There is no tool `{name}`.")));
            };
            let is_error = outcome.is_err();
            let text = outcome.unwrap_or_else(|message| message);
            json!({"content": [{"type": "text", "text": text}], "isError": is_error})
        }
        _ => {
            return Some(failure(id, METHOD_NOT_FOUND, &format!("There is no method `{method}`.")));
        }
    };
    Some(json!({"jsonrpc": "2.0", "id": id, "result": result}))
}

fn failure(id: &Value, code: i32, message: &str) -> Value {
    json!({"jsonrpc": "2.0", "id": id, "error": {"code": code, "message": message}})
}
