//! HTTP: connections, and what every request and reply passes through.

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::HeaderValue;
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpStream;

use super::guard::{self, Guard};
use super::handler::TIME_TO_SEND;

const HEAD_BYTES: usize = 64 * 1024;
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

    /// Returns only if it cannot start.
    pub fn run(self, site: Router) -> io::Result<()> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let site = site.layer(middleware::from_fn_with_state(Arc::new(self.guard), guarded));
        self.listener.set_nonblocking(true)?;
        runtime.enable_all().thread_stack_size(STACK_BYTES).build()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => drop(tokio::spawn(converse(stream, site.clone()))),
                    // Out of file descriptors, say: idle connections will time out.
                    Err(_) => tokio::time::sleep(PAUSE_AFTER_FAULT).await,
                }
            }
        })
    }
}

/// `axum::serve` would set no limit on the size of a request's head, or on its time.
async fn converse(stream: TcpStream, site: Router) {
    let _ = stream.set_nodelay(true);
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(TIME_TO_SEND).max_buf_size(HEAD_BYTES);
    // A connection that breaks concerns only its client.
    let _ = http.serve_connection(TokioIo::new(stream), TowerToHyperService::new(site)).await;
}

async fn guarded(State(guard): State<Arc<Guard>>, request: Request, next: Next) -> Response {
    let (head, body) = request.into_parts();
    let mut response = match guard.admit(&head) {
        Ok(()) => next.run(Request::from_parts(head, body)).await,
        Err(refusal) => refusal.into_response(),
    };
    for (name, value) in guard::HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
