//! A page with its files, and the plain functions that answer its requests.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use ureq_proto::http::{Method, StatusCode};

use super::assets;
use super::connection::{Connection, Head};
use super::message::{Answer, Refusal, Request};
use crate::base::limits;

const JSON_BYTES: usize = 4 * 1024 * 1024;

type Handler<S> = fn(&S, &Request) -> Answer;
type BoundHandler = Box<dyn Fn(&Request) -> Answer + Send + Sync>;

pub(super) struct Route<H> {
    path: &'static str,
    method: Method,
    most_bytes: usize,
    handle: H,
}

pub(super) fn get<S>(path: &'static str, handle: Handler<S>) -> Route<Handler<S>> {
    Route { path, method: Method::GET, most_bytes: 0, handle }
}

pub(super) fn post<S>(path: &'static str, handle: Handler<S>) -> Route<Handler<S>> {
    Route { path, method: Method::POST, most_bytes: JSON_BYTES, handle }
}

pub(super) fn upload<S>(path: &'static str, handle: Handler<S>) -> Route<Handler<S>> {
    Route { path, method: Method::POST, most_bytes: limits::FILE_BYTES, handle }
}

pub(crate) struct Site {
    first_page: &'static str,
    routes: Vec<Route<BoundHandler>>,
}

impl Site {
    /// `state` is what all requests share.
    pub(super) fn new<S: Send + Sync + 'static>(
        state: S,
        first_page: &'static str,
        routes: Vec<Route<Handler<S>>>,
    ) -> Self {
        let state = Arc::new(state);
        let bound = |Route { path, method, most_bytes, handle }: Route<Handler<S>>| {
            let state = state.clone();
            let handle: BoundHandler = Box::new(move |request| handle(&state, request));
            Route { path, method, most_bytes, handle }
        };
        Self { first_page, routes: routes.into_iter().map(bound).collect() }
    }

    pub(super) fn answer(&self, head: Head, connection: &mut Connection) -> Answer {
        let (path, asked) = (head.parts.uri.path(), &head.parts.method);
        let allow = |method: &Method| {
            let sentence = "This address does not take that method.";
            match asked == method || asked == Method::HEAD && method == Method::GET {
                true => Ok(()),
                false => Err(Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "method", sentence)),
            }
        };
        if let Some(name) =
            path.strip_prefix("/assets/").or((path == "/").then_some(self.first_page))
        {
            return allow(&Method::GET).and_then(|()| assets::reply(name));
        }
        let route = self.routes.iter().find(|route| route.path == path);
        let route = route.ok_or_else(|| Refusal::not_found("page"))?;
        allow(&route.method)?;
        let query = head.parts.uri.query().unwrap_or_default().to_owned();
        let request = Request { query, body: connection.body(head, route.most_bytes)?.into() };
        catch_unwind(AssertUnwindSafe(|| (route.handle)(&request))).unwrap_or_else(|_| {
            let sentence = "clausewise met a fault of its own. Your work is kept.";
            Err(Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", sentence))
        })
    }
}
