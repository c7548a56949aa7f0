//! Bytes as hexadecimal digits.

use sha2::{Digest, Sha256};

/// The SHA-256 digest: 64 digits, of which a fingerprint takes the first.
pub(crate) fn of(bytes: impl AsRef<[u8]>) -> String {
    hex(&Sha256::digest(bytes))
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
