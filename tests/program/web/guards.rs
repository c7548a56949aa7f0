//! What the server refuses. Every request goes to the server that the test has started.

use std::fs;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use super::{Desk, assert_refused, awaited_line, common, write_script};
use crate::served::Served;

#[test]
fn each_route_wants_the_token() {
    let (desk, other) = (Desk::bakery(), Desk::bakery());
    let host = format!("Host: 127.0.0.1:{}\r\n", desk.port);
    let reading = ["contract", "finding", "library", "completions", "download"]
        .map(|route| format!("GET /api/{route}"));
    let writing = ["edit", "undo", "redo", "save", "reload", "check", "import"]
        .map(|route| format!("POST /api/{route}"));
    for line in reading.iter().chain(&writing) {
        assert_refused(&desk.send(line, &host, b""), 403, "token");
        for token in ["", &desk.token[..47], &other.token] {
            assert_refused(
                &desk.send(line, &format!("{host}X-Token: {token}\r\n"), b""),
                403,
                "token",
            );
        }
    }
}

#[test]
fn a_foreign_host_or_origin_is_refused_even_with_the_token() {
    let desk = Desk::bakery();
    let send = |headers: &str| {
        let headers = headers.replace("PORT", &desk.port.to_string());
        desk.send("GET /api/contract", &format!("{headers}X-Token: {}\r\n", desk.token), b"")
    };
    send("Host: localhost:PORT\r\nOrigin: http://localhost:PORT\r\n").ok();
    for headers in [
        "",
        "Host: other.invalid:PORT\r\n",
        "Host: 127.0.0.1.other.invalid:PORT\r\n",
        "Host: 127.0.0.1\r\n",
        "Host: 127.0.0.1:PORT\r\nHost: other.invalid\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: http://other.invalid\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: http://127.0.0.1\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: null\r\n",
    ] {
        assert_refused(&send(headers), 403, "foreign");
    }
    assert_refused(&desk.send("GET /", "Host: other.invalid\r\n", b""), 403, "foreign");
}

#[test]
#[cfg(target_os = "linux")]
fn it_listens_on_loopback_only() {
    let desk = Desk::bakery();
    let listening = format!("0100007F:{:04X} 00000000:0000 0A", desk.port);
    assert!(fs::read_to_string("/proc/net/tcp").unwrap().contains(&listening));
}

#[test]
fn every_reply_has_the_strict_headers() {
    let desk = Desk::bakery();
    let styles = desk.send("GET /assets/report.css", &desk.headers(), b"");
    assert!(styles.status == 200 && styles.head.contains("text/css"));
    for reply in [styles, desk.get("contract"), desk.get("nothing"), desk.send("GET /", "", b"")] {
        for header in
            ["policy: default-src 'none'; script-src 'self';", "no-store", "nosniff", "no-referrer"]
        {
            assert!(reply.head.contains(header), "{header} in {}", reply.head);
        }
        assert!(!reply.head.contains("unsafe-") && !reply.head.contains("access-control"));
    }
}

#[test]
fn sizes_are_limited_and_the_server_goes_on() {
    let desk = Desk::bakery();
    let send = |header: &str, body: &[u8]| {
        desk.send("POST /api/edit", &format!("{}{header}\r\n", desk.headers()), body)
    };
    assert_refused(&send("Content-Length: 900000000000000", b""), 413, "too-large");
    let chunk = format!("400001\r\n{}", " ".repeat(0x40_0001));
    assert_refused(&send("Transfer-Encoding: chunked", chunk.as_bytes()), 413, "too-large");
    assert_eq!(send(&format!("X-Long: {}", "a".repeat(200_000)), b"").status, 431);
    assert_refused(&desk.post_bytes("edit", &b"[".repeat(100_000)), 400, "malformed");
    assert_refused(&desk.get("save"), 405, "method");
    assert_eq!(desk.view()["revision"], 1);
}

#[test]
fn a_body_may_come_in_chunks_or_after_a_go_ahead_but_not_in_part() {
    let desk = Desk::bakery();
    let send = |header: &str, body: &str| {
        desk.send("POST /api/check", &format!("{}{header}\r\n", desk.headers()), body.as_bytes())
    };
    let chunks = "c\r\n{\"revision\":\r\n2\r\n9}\r\n0\r\n\r\n";
    assert_refused(&send("Transfer-Encoding: chunked", chunks), 409, "stale");
    let awaited = send("Expect: 100-continue\r\nContent-Length: 14", r#"{"revision":9}"#);
    assert!(awaited.status == 100 && awaited.body.starts_with(b"HTTP/1.1 409 "), "{awaited:?}");
    assert_refused(&send("Transfer-Encoding: chunked", "zz\r\n"), 400, "malformed");
    assert_refused(&send("Content-Length: two", "{}"), 400, "malformed");

    let mut stream = desk.connect();
    write!(stream, "POST /api/undo HTTP/1.1\r\n{}Content-Length: 9\r\n\r\n{{}}", desk.headers())
        .unwrap();
    stream.shutdown(std::net::Shutdown::Write).unwrap();
    assert!(std::io::read_to_string(stream).unwrap().contains("did not arrive whole"));

    let head = desk.send("HEAD /", &desk.headers(), b"");
    assert!(head.status == 200 && head.body.is_empty(), "{head:?}");
}

#[test]
fn slow_clients_hold_up_nobody() {
    let desk = Desk::bakery();
    let half_a_body =
        format!("POST /api/edit HTTP/1.1\r\n{}Content-Length: 9\r\n\r\n{{", desk.headers());
    let mut waiting: Vec<_> = (0..40).map(|_| desk.connect()).collect();
    for (stream, start) in waiting.iter_mut().zip(["GET /api/con", &half_a_body].iter().cycle()) {
        stream.write_all(start.as_bytes()).unwrap();
    }
    assert_eq!(desk.set("Expiry", "last", "99")["revision"], 2);
}

#[test]
fn no_request_names_a_program_or_a_file() {
    let desk = Desk::bakery();
    let program = desk.folder.path().join("z3");
    write_script(&program, r#"touch "$0.ran""#);
    assert_refused(&desk.act("check", json!({"solver": program})), 422, "refused");
    let download = format!("download?kind=report-json&solver={}", program.display());
    assert_refused(&desk.get(&download), 422, "refused");
    assert!(!program.with_extension("ran").exists());
    let own = desk.folder.path().join("own.css");
    fs::write(&own, "p {}").unwrap();
    for path in
        [format!("/assets/{}", own.display()), format!("/assets/../../../..{}", own.display())]
    {
        assert_refused(&desk.send(&format!("GET {path}"), &desk.headers(), b""), 404, "not-found");
    }
}

#[test]
fn the_browser_gets_the_token_through_a_private_file() {
    let folder = tempfile::tempdir().unwrap();
    for opener in ["xdg-open", "open"] {
        write_script(&folder.path().join(opener), r#"echo "$@" > "$TMPDIR/opened""#);
    }
    let mut command = common::command();
    command.env("PATH", folder.path()).env("TMPDIR", folder.path());
    let server = Served::start(command.arg("serve").arg(folder.path().join("deal.json")));
    let page = awaited_line(&folder.path().join("opened"));
    assert!(!page.contains(&server.token));
    assert!(fs::read_to_string(&page).unwrap().contains(&format!("/?token={}", server.token)));
    assert_eq!(fs::metadata(page).unwrap().permissions().mode() & 0o777, 0o600);
}
