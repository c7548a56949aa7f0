//! `read --model`, on faults that a real server does not produce on demand. `tests/assistant` has the real one.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use crate::briefed::{Briefed, items, long_deal, ties};
use crate::common::{Ran, command, finish};
use crate::dealt::DEAL;

const KEY: &str = "sk-only-for-this-test";

/// A status with further header lines, and a body.
type Response = (&'static str, String);

#[derive(Clone)]
struct Request {
    head: String,
    body: Value,
}

impl Request {
    fn last_message(&self) -> &str {
        self.body["messages"].as_array().unwrap().last().unwrap()["content"].as_str().unwrap()
    }
}

fn completion(text: &str, finish_reason: &str) -> Response {
    let choice =
        json!({"message": {"role": "assistant", "content": text}, "finish_reason": finish_reason});
    ("200 OK", json!({"choices": [choice]}).to_string())
}

fn answer(holds: &[&str]) -> Response {
    completion(&ties(holds), "stop")
}

fn error(status: &'static str, code: &str, message: &str) -> Response {
    (status, json!({"error": {"code": code, "message": message}}).to_string())
}

/// Runs the command against a server that `respond`s to each request, given how many came before.
fn read(
    briefed: &Briefed,
    flags: &[&str],
    respond: impl Fn(usize, &Request) -> Response + Send + 'static,
) -> (Ran, Vec<Request>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let endpoint = format!("http://{}/v1", listener.local_addr().unwrap());
    let requests = Arc::new(Mutex::new(Vec::new()));
    let seen = requests.clone();
    std::thread::spawn(move || {
        for (index, stream) in listener.incoming().enumerate() {
            let (mut stream, mut head) = (BufReader::new(stream.unwrap()), String::new());
            while stream.read_line(&mut head).unwrap() > 2 {}
            let length =
                head.lines().find_map(|line| line.strip_prefix("content-length: ")).unwrap();
            let mut body = vec![0; length.parse().unwrap()];
            stream.read_exact(&mut body).unwrap();
            let request = Request { head, body: serde_json::from_slice(&body).unwrap() };
            seen.lock().unwrap().push(request.clone());
            let (status, body) = respond(index, &request);
            let head =
                format!("HTTP/1.1 {status}\r\nconnection: close\r\ncontent-length: {}", body.len());
            write!(stream.get_mut(), "{head}\r\n\r\n{body}").unwrap();
        }
    });
    let arguments = ["read", &briefed.draft.file, "--model", "m", "--endpoint", &endpoint];
    let ran = finish(command().args(arguments).args(flags).env("CLAUSEWISE_API_KEY", KEY), b"");
    assert!(!format!("{ran:?}{}", briefed.reading()).contains(KEY), "{ran:#?}");
    let requests = requests.lock().unwrap().clone();
    (ran, requests)
}

fn holds(briefed: &Briefed) -> Vec<String> {
    let reading = briefed.reading();
    reading["ties"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["holds"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn refused_ties_are_sent_back_once() {
    let briefed = Briefed::of(DEAL);
    let (ran, requests) = read(&briefed, &[], |index, _| match index {
        0 => answer(&["m1 = m2 + m3", "d3 = d2 + m1"]),
        _ => answer(&["d3 = d2 + t1", "m77 = m1"]),
    });
    assert_eq!((ran.status, requests.len()), (0, 2), "{ran:#?}");
    assert!(ran.stderr.starts_with("Sending 12 passages of"), "{ran:#?}");
    assert!(requests[0].head.contains(&format!("Bearer {KEY}")));
    assert_eq!(requests[0].last_message(), briefed.brief);
    assert!(requests[1].last_message().starts_with("Tie 2, `d3 = d2 + m1`, is dropped."));
    assert!(ran.stderr.contains("`m77` is no ID"));
    assert_eq!(holds(&briefed), ["m1 = m2 + m3", "d3 = d2 + t1"]);
    let (again, requests) = read(&briefed, &[], |_, _| answer(&[]));
    assert_eq!((again.status, requests.len()), (0, 0));
}

#[test]
fn a_passing_failure_is_tried_again_and_a_lasting_one_is_not() {
    let cases = [
        (
            error("429 Slow\r\nretry-after: 0", "rate_limit_exceeded", "Slow down."),
            2,
            "trying again in 0 s",
        ),
        (error("503 Busy\r\nretry-after-ms: 5", "busy", "Loading."), 2, "503: Loading."),
        (
            error("429 Slow\r\nretry-after: Thu, 01 Jan 2015 00:00:00 GMT", "rate", "Wait."),
            2,
            "in 0 s",
        ),
        (error("400 Bad", "unknown", "Unknown field response_format."), 2, "Added 1 tie"),
        (error("429 Slow\r\nretry-after: 7200", "rate", "Wait."), 1, "try again in 120 minutes"),
        (error("429 Slow", "insufficient_quota", "No credit is left."), 1, "No credit is left"),
        (error("401 No", "key", "The key sk-only-*** is wrong."), 1, "it needs a key"),
        (
            error("403 No", "key", &format!("{KEY} may not \u{1b}[2J.")),
            1,
            "[the key] may not \\u{1b}",
        ),
        (error("404 None", "model_not_found", "No such model."), 1, "check --model"),
        (("307 Elsewhere\r\nlocation: /other", String::new()), 1, "is not followed"),
        (("200 OK", "<html>Welcome</html>".into()), 1, "no chat completion"),
        (completion("", "content_filter"), 1, "content filter"),
    ];
    for (first, count, told) in cases {
        let respond = move |index, _: &Request| {
            if index == 0 { first.clone() } else { answer(&["m2 <= m1"]) }
        };
        let (ran, requests) = read(&Briefed::of(DEAL), &[], respond);
        assert!(ran.stderr.contains(told), "{told}: {ran:#?}");
        assert_eq!((ran.status, requests.len()), (if count == 2 { 0 } else { 3 }, count), "{told}");
    }
    let (ran, requests) =
        read(&Briefed::of(DEAL), &[], |_, _| error("500 Oh\r\nretry-after: 0", "", "Oh."));
    assert_eq!((ran.status, requests.len()), (3, 5));
}

#[test]
fn ties_reach_across_parts_and_no_finished_part_is_lost() {
    let briefed = Briefed::of(&long_deal(80));
    let (ran, first) = read(&briefed, &["--context", "4000"], |index, _| match index {
        0 => answer(&["m2 <= m1"]),
        _ => error("400 Bad", "", "Closed for today."),
    });
    assert!(ran.status == 3 && ran.stderr.contains("Run the same command again"), "{ran:#?}");
    assert_eq!(holds(&briefed), ["m2 <= m1"]);
    let (ran, rest) = read(&briefed, &["--context", "4000"], |_, request| {
        let has = |id: &str| items(request.last_message()).iter().any(|(own, _)| own == id);
        answer(if has("m81") && has("m1") { &["m81 = m1"] } else { &[] })
    });
    assert_eq!((ran.status, holds(&briefed)), (0, vec!["m2 <= m1".into(), "m81 = m1".into()]));
    let asked = first[..1].iter().chain(&rest).map(Request::last_message);
    assert!(asked.clone().all(|brief| brief.len() <= 4_000 * 3 * 3 / 5));
    let own = asked.flat_map(|brief| items(brief.split("## Values from other").next().unwrap()));
    assert_eq!(own.collect::<Vec<_>>(), items(&briefed.brief));
}

#[test]
fn what_does_not_fit_is_asked_again_in_smaller_parts() {
    let cut_off = ties(&["m2 <= m1", "m3 <= m1"]);
    let dropped_in_silence =
        json!({"choices": [{"message": {"content": "{}"}}], "usage": {"prompt_tokens": 1_000}});
    let refusals = [
        (error("400 Bad", "context_length_exceeded", "Too many tokens."), 0),
        (("200 OK", dropped_in_silence.to_string()), 0),
        (completion(&cut_off[..cut_off.len() - 9], "length"), 1),
    ];
    for (refusal, kept) in refusals {
        let briefed = Briefed::of(&long_deal(80));
        let (ran, requests) = read(&briefed, &[], move |_, request| {
            if items(request.last_message()).len() > 60 { refusal.clone() } else { answer(&[]) }
        });
        assert!(ran.status == 0 && requests.len() > 2, "{ran:#?}");
        assert_eq!(holds(&briefed).len(), kept);
        assert_eq!(briefed.reading()["asked"].as_array().unwrap().len(), 81);
    }
}

#[test]
fn a_model_that_gives_no_answer_leaves_its_passages_unread() {
    let briefed = Briefed::of(DEAL);
    for useless in
        [completion("What a fine agreement.", "stop"), answer(&["m77 = m78", "m1 = m2 / 0"])]
    {
        let (ran, requests) = read(&briefed, &[], move |_, _| useless.clone());
        assert_eq!((ran.status, requests.len()), (3, 2));
    }
    assert_eq!(briefed.draft.run("read", &["--brief"]).stdout, briefed.brief);
}

#[test]
fn there_is_no_default_endpoint() {
    let ran = Briefed::of(DEAL).draft.run("read", &["--model", "m"]);
    assert!(ran.status == 2 && ran.stderr.contains("--endpoint"), "{ran:#?}");
}
