//! What the two HTTP clients share: the one that fetches a solver, and the one that asks a model.

use std::sync::Arc;

use ureq::tls::{RootCerts, TlsConfig};

/// Trusts what the system trusts, as a firm's own authority.
#[allow(
    deprecated,
    reason = "ring has no post-quantum key exchange, but builds far faster than aws-lc"
)]
pub(crate) fn tls() -> TlsConfig {
    TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()))
        .build()
}
