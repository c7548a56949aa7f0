//! Listens, and gives each request a thread and the guard's check.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::Duration;
use std::{io, thread};

use ureq_proto::http::Method;

use super::connection::Connection;
use super::guard::Guard;
use super::site::Site;

const PAUSE_AFTER_FAULT: Duration = Duration::from_millis(50);
/// As much as a main thread has, on which the other commands read contracts.
const STACK_BYTES: usize = 8 * 1024 * 1024;

pub(crate) struct Server {
    listener: TcpListener,
    guard: Guard,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(port: u16) -> Result<Self, String> {
        let cannot = |error: io::Error| format!("port {port} cannot be used: {error}");
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot)?;
        let guard = Guard::new(listener.local_addr().map_err(cannot)?.port())?;
        Ok(Self { listener, guard })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.guard.port, self.guard.token)
    }

    pub fn run(&self, site: &Site) -> ! {
        thread::scope(|scope| {
            loop {
                let started = self.listener.accept().and_then(|(stream, _)| {
                    let thread = thread::Builder::new().stack_size(STACK_BYTES);
                    // A connection that breaks concerns only its client.
                    thread.spawn_scoped(scope, || drop(self.serve(stream, site)))
                });
                // Out of file descriptors or threads, say: idle connections will time out.
                if started.is_err() {
                    thread::sleep(PAUSE_AFTER_FAULT);
                }
            }
        })
    }

    fn serve(&self, stream: TcpStream, site: &Site) -> io::Result<()> {
        let mut connection = Connection::new(stream)?;
        let Some(head) = connection.head().transpose() else { return Ok(()) };
        let with_body = !head.as_ref().is_ok_and(|head| head.parts.method == Method::HEAD);
        let answer = head.and_then(|head| {
            self.guard.admit(&head.parts)?;
            site.answer(head, &mut connection)
        });
        connection.reply(&answer.unwrap_or_else(Into::into), with_body)
    }
}
