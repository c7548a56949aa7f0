//! Makes a plain function a route: its body is read within limits, and it runs on a thread of its own.

use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{self, State};
use axum::http::StatusCode;
use axum::routing::{MethodFilter, MethodRouter, on};
use http_body_util::{BodyExt, LengthLimitError, Limited};

use super::message::{Answer, Refusal, Request};
use crate::base::limits;

/// For the head of a request, and again for its body.
pub(super) const TIME_TO_SEND: Duration = Duration::from_secs(30);
const JSON_BYTES: usize = 4 * 1024 * 1024;

type Handler<S> = fn(&S, &Request) -> Answer;

pub(super) fn get<S: Send + Sync + 'static>(handle: Handler<S>) -> MethodRouter<Arc<S>> {
    route(MethodFilter::GET, 0, handle)
}

pub(super) fn post<S: Send + Sync + 'static>(handle: Handler<S>) -> MethodRouter<Arc<S>> {
    route(MethodFilter::POST, JSON_BYTES, handle)
}

pub(super) fn upload<S: Send + Sync + 'static>(handle: Handler<S>) -> MethodRouter<Arc<S>> {
    route(MethodFilter::POST, limits::FILE_BYTES, handle)
}

fn route<S: Send + Sync + 'static>(
    method: MethodFilter,
    most_bytes: usize,
    handle: Handler<S>,
) -> MethodRouter<Arc<S>> {
    on(method, move |State(state): State<Arc<S>>, request: extract::Request| async move {
        let query = request.uri().query().unwrap_or_default().to_owned();
        let request = Request { query, body: read(request.into_body(), most_bytes).await? };
        let handled = tokio::task::spawn_blocking(move || handle(&state, &request)).await;
        handled.unwrap_or_else(|_| {
            let sentence = "clausewise met a fault of its own. Your work is kept.";
            Err(Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", sentence))
        })
    })
}

async fn read(body: Body, most_bytes: usize) -> Answer<Bytes> {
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
