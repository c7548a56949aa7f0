//! A running `clausewise serve`, and a client that sends exactly the bytes that it is given.
//!
//! The benchmark and the tests share it.

#![allow(dead_code, reason = "the benchmark uses only a part")]

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

/// Turns a server that hangs into a failure.
const PATIENCE: Duration = Duration::from_secs(25);

pub struct Served {
    pub process: Child,
    pub port: u16,
    pub token: String,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    /// In lower case.
    pub head: String,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        assert_eq!(self.status, 200, "{}", String::from_utf8_lossy(&self.body));
        self.json()
    }
}

impl Served {
    pub fn open(file: &Path, flags: &[&str]) -> Self {
        let mut program = Command::new(env!("CARGO_BIN_EXE_clausewise"));
        Self::start(program.arg("serve").arg(file).arg("--no-open").args(flags))
    }

    pub fn start(command: &mut Command) -> Self {
        command.env_remove("CLAUSEWISE_SOLVER").env_remove("CLAUSEWISE_LIBRARY");
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let address = line.trim().strip_prefix("http://127.0.0.1:").expect("an address");
        let (port, token) = address.split_once("/?token=").unwrap();
        Self { process, port: port.parse().unwrap(), token: token.to_owned() }
    }

    pub fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
    }

    /// The headers of the editor's own page.
    pub fn headers(&self) -> String {
        format!("Host: 127.0.0.1:{}\r\nX-Token: {}\r\n", self.port, self.token)
    }

    pub fn send(&self, line: &str, headers: &str, body: &[u8]) -> Reply {
        let (mut stream, mut bytes) = (self.connect(), Vec::new());
        let head = format!("{line} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n");
        // A server that refuses a request may close before all of it is sent.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let _ = stream.read_to_end(&mut bytes);
        let end = bytes.windows(4).position(|four| four == b"\r\n\r\n").expect("a reply");
        let head = String::from_utf8_lossy(&bytes[..end]).to_lowercase();
        Reply { status: head[9..12].parse().unwrap(), head, body: bytes.split_off(end + 4) }
    }

    pub fn get(&self, route: &str) -> Reply {
        self.send(&format!("GET /api/{route}"), &self.headers(), b"")
    }

    pub fn post_bytes(&self, route: &str, body: &[u8]) -> Reply {
        let headers = format!("{}Content-Length: {}\r\n", self.headers(), body.len());
        self.send(&format!("POST /api/{route}"), &headers, body)
    }

    pub fn post(&self, route: &str, body: Value) -> Reply {
        self.post_bytes(route, body.to_string().as_bytes())
    }

    pub fn view(&self) -> Value {
        self.get("contract").ok()
    }

    /// Posts the body with the draft's revision.
    pub fn act(&self, route: &str, mut body: Value) -> Reply {
        body["revision"] = self.view()["revision"].take();
        self.post(route, body)
    }

    #[track_caller]
    pub fn edit(&self, edit: Value) -> Value {
        self.act("edit", json!({"edit": edit})).ok()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
