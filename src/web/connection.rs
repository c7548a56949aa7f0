//! One HTTP request and its reply, within limits of size and time. `ureq_proto` does the parsing.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use ureq_proto::http::StatusCode;
use ureq_proto::http::request::Parts;
use ureq_proto::server::state::RecvRequest;
use ureq_proto::server::{RecvRequestResult, Reply as Parser};

use super::guard;
use super::message::{Answer, Refusal, Reply};

/// For the head of a request, again for its body, and for each piece of the reply.
const TIME_TO_SEND: Duration = Duration::from_secs(30);
/// A connection that is closed with bytes unread is reset, and the client may lose the reply.
const TIME_TO_HANG_UP: Duration = Duration::from_secs(2);
const HEAD_BYTES: usize = 64 * 1024;
const PIECE_BYTES: usize = 64 * 1024;

pub(super) struct Connection {
    stream: TcpStream,
    /// What has arrived, and is not parsed yet.
    input: Vec<u8>,
    deadline: Instant,
}

pub(super) struct Head {
    pub parts: Parts,
    parser: Parser<RecvRequest>,
}

impl Connection {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(TIME_TO_SEND))?;
        Ok(Self { stream, input: Vec::new(), deadline: Instant::now() + TIME_TO_SEND })
    }

    /// Waits for more input. `false` if the client is gone, or the time is up.
    fn receive(&mut self) -> bool {
        let (left, mut piece) =
            (self.deadline.saturating_duration_since(Instant::now()), [0; PIECE_BYTES]);
        let limited = self.stream.set_read_timeout(Some(left));
        match limited.and_then(|()| self.stream.read(&mut piece)) {
            Ok(count) => {
                self.input.extend_from_slice(&piece[..count]);
                count > 0
            }
            Err(error) => error.kind() == io::ErrorKind::Interrupted,
        }
    }

    /// `None` if no whole head comes, as on a connection that a browser opens in advance.
    pub fn head(&mut self) -> Answer<Option<Head>> {
        let mut parser = Parser::new().map_err(malformed)?;
        while self.receive() {
            let within = &self.input[..self.input.len().min(HEAD_BYTES)];
            if let (used, Some(request)) = parser.try_request(within).map_err(malformed)? {
                self.input.drain(..used);
                return Ok(Some(Head { parts: request.into_parts().0, parser }));
            }
            if within.len() == HEAD_BYTES {
                let status = StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE;
                return Err(Refusal::new(status, "too-large", "The request's head is too long."));
            }
        }
        Ok(None)
    }

    pub fn body(&mut self, head: Head, most_bytes: usize) -> Answer<Vec<u8>> {
        let cut_off = || Refusal::malformed("its body did not arrive whole");
        let (mut body, mut piece) = (Vec::new(), [0; PIECE_BYTES]);
        let (go_ahead, mut parser) = match head.parser.proceed() {
            Some(RecvRequestResult::RecvBody(parser)) => (0, parser),
            Some(RecvRequestResult::Send100(it)) => it.accept(&mut piece).map_err(malformed)?,
            _ => return Ok(body),
        };
        if parser.remaining().is_some_and(|stated| stated > most_bytes as u64) {
            return Err(too_large(most_bytes));
        }
        self.stream.write_all(&piece[..go_ahead]).map_err(|_| cut_off())?;
        self.deadline = Instant::now() + TIME_TO_SEND;
        while !parser.is_ended() {
            let (used, decoded) = parser.read(&self.input, &mut piece).map_err(malformed)?;
            self.input.drain(..used);
            body.extend_from_slice(&piece[..decoded]);
            if body.len() > most_bytes {
                return Err(too_large(most_bytes));
            }
            // Input that does not parse yet is a chunk's size or a trailer, which are short.
            if used == 0 && (self.input.len() > HEAD_BYTES || !self.receive()) {
                return Err(cut_off());
            }
        }
        Ok(body)
    }

    pub fn reply(mut self, reply: &Reply, with_body: bool) -> io::Result<()> {
        let (status, length) = (reply.status, reply.body.len());
        let mut head =
            format!("HTTP/1.1 {status}\r\ncontent-length: {length}\r\nconnection: close\r\n");
        let strict = guard::HEADERS.map(|(name, value)| (name, value.to_owned()));
        for (name, value) in reply.headers().into_iter().chain(strict) {
            head += &format!("{name}: {value}\r\n");
        }
        self.stream.write_all((head + "\r\n").as_bytes())?;
        if with_body {
            self.stream.write_all(&reply.body)?;
        }
        self.stream.shutdown(Shutdown::Write)?;
        self.deadline = Instant::now() + TIME_TO_HANG_UP;
        while self.receive() {
            self.input.clear();
        }
        Ok(())
    }
}

fn malformed(error: ureq_proto::Error) -> Refusal {
    Refusal::malformed(&error.to_string())
}

fn too_large(most_bytes: usize) -> Refusal {
    let sentence = format!("This is larger than the limit of {} MiB.", most_bytes >> 20);
    Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, "too-large", sentence)
}
