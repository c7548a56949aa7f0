//! HTTP: connections, limits and headers. Each route runs on a thread of its own.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{CONTENT_DISPOSITION, CONTENT_TYPE, HeaderValue};
use hyper::server::conn::http1;
use hyper::{Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use tokio::net::TcpStream;

use super::guard::{self, Guard};
use super::message::{Answer, Refusal, Reply, Request};
use super::{App, routes};

const HEAD_BYTES: usize = 64 * 1024;
/// For the head of a request, and again for its body.
const TIME_TO_SEND: Duration = Duration::from_secs(30);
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
    pub fn run(self, app: App) -> io::Result<()> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let (guard, app) = (Arc::new(self.guard), Arc::new(app));
        self.listener.set_nonblocking(true)?;
        runtime.enable_all().thread_stack_size(STACK_BYTES).build()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => {
                        drop(tokio::spawn(converse(stream, guard.clone(), app.clone())))
                    }
                    // Out of file descriptors, say: idle connections will time out.
                    Err(_) => tokio::time::sleep(PAUSE_AFTER_FAULT).await,
                }
            }
        })
    }
}

async fn converse(stream: TcpStream, guard: Arc<Guard>, app: Arc<App>) {
    let _ = stream.set_nodelay(true);
    let service = hyper::service::service_fn(|request| async {
        let reply = answer(request, &guard, app.clone()).await.unwrap_or_else(Reply::from);
        Ok::<_, Infallible>(response(reply))
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(TIME_TO_SEND).max_buf_size(HEAD_BYTES);
    // A connection that breaks concerns only its client.
    let _ = http.serve_connection(TokioIo::new(stream), service).await;
}

async fn answer(request: hyper::Request<Incoming>, guard: &Guard, app: Arc<App>) -> Answer {
    let (head, body) = request.into_parts();
    guard.admit(&head)?;
    let Some(route) = routes::find(&head.method, head.uri.path())? else {
        return routes::asset(head.uri.path());
    };
    let body = read(body, route.most_bytes).await?;
    let request = Request { query: head.uri.query().unwrap_or_default().to_owned(), body };
    let handled = tokio::task::spawn_blocking(move || (route.handle)(&app, &request)).await;
    handled.unwrap_or_else(|_| {
        let sentence = "The editor met a fault of its own. The draft is kept.";
        Err(Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", sentence))
    })
}

async fn read(body: Incoming, most_bytes: usize) -> Answer<Bytes> {
    let too_large = || {
        let sentence = format!("This is larger than the limit of {} MiB.", most_bytes >> 20);
        Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, "too-large", sentence)
    };
    if body.size_hint().lower() > most_bytes as u64 {
        return Err(too_large());
    }
    match tokio::time::timeout(TIME_TO_SEND, Limited::new(body, most_bytes).collect()).await {
        Ok(Ok(whole)) => Ok(whole.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        _ => Err(Refusal::malformed("its body did not arrive whole")),
    }
}

fn response(reply: Reply) -> Response<Full<Bytes>> {
    let mut response = Response::new(Full::new(reply.body));
    *response.status_mut() = reply.status;
    let headers = response.headers_mut();
    headers.insert(CONTENT_TYPE, HeaderValue::from_static(reply.media_type));
    for (name, value) in guard::HEADERS {
        headers.insert(name, HeaderValue::from_static(value));
    }
    if let Some(Ok(value)) = reply.file_name.map(|name| attachment(&name).try_into()) {
        headers.insert(CONTENT_DISPOSITION, value);
    }
    response
}

fn attachment(name: &str) -> String {
    let is_plain = |sign: char| sign.is_ascii_alphanumeric() || "-_. ".contains(sign);
    let plain = name.replace(|sign| !is_plain(sign), "_");
    let exact = utf8_percent_encode(name, NON_ALPHANUMERIC);
    format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{exact}")
}
