//! `clausewise mcp`, on what a well-behaved client does not send. `tests/assistant` has the official one.

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::briefed::long_deal;
use crate::common::{command, finish};
use crate::dealt::{DEAL, Draft};

fn exchange(folder: &str, lines: &[String]) -> Vec<Value> {
    let ran = finish(command().args(["mcp", folder]), lines.join("\n").as_bytes());
    assert_eq!(ran.status, 0, "{ran:#?}");
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Whether the tool failed, and its text.
fn call(folder: &str, tool: &str, arguments: Value) -> (bool, String) {
    let request = json!({"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": tool, "arguments": arguments}});
    let result = &exchange(folder, &[request.to_string()])[0]["result"];
    (result["isError"] == true, result["content"][0]["text"].as_str().unwrap().to_owned())
}

#[test]
fn no_file_outside_the_folder_is_read_or_written() {
    let (inside, outside) = (Draft::of(DEAL), Draft::of(DEAL));
    let (folder, other) = (inside.beside(""), outside.beside(""));
    symlink(&outside.file, inside.beside("link.txt")).unwrap();
    symlink(&other, inside.beside("door")).unwrap();
    let upwards = format!("../{}", outside.file.rsplitn(3, '/').collect::<Vec<_>>()[1]);
    let names = [
        &outside.file,
        "link.txt",
        "door/deal.txt",
        "door/none.txt",
        &format!("{upwards}/deal.txt"),
    ];
    for name in names {
        for arguments in [json!({"file": name}), json!({"file": "deal.txt", "since": name})] {
            let (fails, text) = call(&folder, "check", arguments);
            assert!(fails && text.contains("not under the folder"), "{name}: {text}");
        }
    }
    assert_eq!(call(&folder, "files", json!({})).1, "The folder holds 1 agreement.\ndeal.txt");
    assert!(!call(&folder, "terms", json!({"file": inside.file})).0);
    symlink(outside.beside("stolen.json"), inside.beside("deal.reading.json")).unwrap();
    assert!(call(&folder, "answer", json!({"file": "deal.txt", "answer": {"ties": []}})).0);
    assert_eq!(fs::read_dir(other).unwrap().count(), 1);
}

#[test]
fn a_long_brief_comes_in_parts_until_none_is_left() {
    let draft = Draft::of(&long_deal(600));
    let (folder, file) = (draft.beside(""), json!({"file": "deal.txt"}));
    let answer = |mends| {
        call(&folder, "answer", json!({"file": "deal.txt", "answer": {"ties": []}, "mends": mends}))
            .1
    };
    let first = call(&folder, "brief", file.clone()).1;
    assert!(first.len() <= 60_000 && first.contains("{m2:") && !first.contains("{m600:"));
    assert!(answer(false).ends_with("in 1 part.") && answer(true).ends_with("in 1 part."));
    assert!(call(&folder, "brief", file).1.contains("{m600:"));
    assert!(answer(false).ends_with("Call `check`."));
}

#[test]
fn a_bad_message_gets_an_error_and_the_next_is_answered() {
    let lines = [
        "{not json",
        r#"{"jsonrpc": "2.0", "method": "notifications/initialized"}"#,
        r#"{"jsonrpc": "2.0", "id": 1}"#,
        r#"{"jsonrpc": "2.0", "id": 2, "method": "resources/list"}"#,
        r#"{"jsonrpc": "2.0", "id": 3, "method": "tools/call", "params": {"name": "waive"}}"#,
        &"[".repeat(9 << 20),
        r#"{"jsonrpc": "2.0", "id": "a", "method": "initialize", "params": {"protocolVersion": "2025-03-26"}}"#,
    ];
    let draft = Draft::of(DEAL);
    let responses = exchange(&draft.beside(""), &lines.map(str::to_owned));
    let codes: Vec<&Value> = responses.iter().map(|it| &it["error"]["code"]).collect();
    assert_eq!(json!(codes), json!([-32700, -32600, -32601, -32602, -32600, null]));
    assert_eq!(responses[5]["result"]["protocolVersion"], "2025-03-26");
    assert_eq!(
        call(&draft.beside(""), "check", json!({})),
        (true, "the arguments do not fit: missing field `file`".into())
    );
}
