//! Who may ask: the page that was opened with the token, at this machine's own address.

use subtle::ConstantTimeEq;
use ureq_proto::http::header::{HOST, ORIGIN};
use ureq_proto::http::request::Parts;
use ureq_proto::http::{HeaderMap, StatusCode};

use super::message::{Answer, Refusal};
use crate::base::digest;

const TOKEN_BYTES: usize = 24;

/// Sent with every reply.
pub(super) const HEADERS: [(&str, &str); 7] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
        connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cache-control", "no-store"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "no-referrer"),
    ("x-frame-options", "DENY"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
];

pub(super) struct Guard {
    pub port: u16,
    pub token: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, String> {
        let mut bytes = [0; TOKEN_BYTES];
        getrandom::fill(&mut bytes).map_err(|error| format!("no token can be made: {error}"))?;
        Ok(Self { port, token: digest::hex(&bytes) })
    }

    /// The page's own files hold nothing of a contract, and need no token.
    pub fn admit(&self, request: &Parts) -> Answer<()> {
        if !self.is_own_site(request) {
            let sentence = "clausewise answers only its own page, at the address that it printed.";
            return Err(Refusal::new(StatusCode::FORBIDDEN, "foreign", sentence));
        }
        let token = only(&request.headers, "x-token").unwrap_or_default();
        let has_token = bool::from(token.as_bytes().ct_eq(self.token.as_bytes()));
        if request.uri.path().starts_with("/api/") && !has_token {
            let sentence =
                "The token is missing or old. Open the address that `clausewise serve` printed.";
            return Err(Refusal::new(StatusCode::FORBIDDEN, "token", sentence));
        }
        Ok(())
    }

    fn is_own_site(&self, Parts { headers, uri, .. }: &Parts) -> bool {
        let Some(host) = only(headers, HOST.as_str()) else { return false };
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        let origin = format!("http://{host}");
        matches!(name, "127.0.0.1" | "localhost")
            && port == self.port.to_string()
            && uri.authority().is_none_or(|named| named == host)
            && headers.get_all(ORIGIN).iter().all(|sent| *sent == origin)
    }
}

/// A header that is sent exactly once.
fn only<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    let mut values = headers.get_all(name).iter();
    values.next().filter(|_| values.next().is_none())?.to_str().ok()
}
