//! Writes text back in the encoding that it was read from.

use encoding_rs::WINDOWS_1252;

#[derive(Clone, Copy, Debug)]
enum Scheme {
    Utf8,
    Utf16Little,
    Utf16Big,
    Windows1252,
}

#[derive(Clone, Debug)]
pub(super) struct Encoding {
    scheme: Scheme,
    byte_order_mark: Vec<u8>,
}

impl Encoding {
    /// The encoding that turns `text` into `bytes` again.
    pub fn of(bytes: &[u8], text: &str) -> Option<Self> {
        let schemes = [Scheme::Utf8, Scheme::Utf16Little, Scheme::Utf16Big, Scheme::Windows1252];
        schemes.into_iter().find_map(|scheme| {
            let mark = bytes.strip_suffix(scheme.encode(text).as_slice())?;
            Some(Self { scheme, byte_order_mark: mark.to_vec() })
        })
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        [self.byte_order_mark.as_slice(), &self.scheme.encode(text)].concat()
    }
}

impl Scheme {
    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.as_bytes().to_vec(),
            Self::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1252 => text.chars().flat_map(windows_1252).collect(),
        }
    }
}

/// A character that the code page lacks is new, so it stands in a string and can be escaped.
fn windows_1252(character: char) -> Vec<u8> {
    match WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])) {
        (bytes, _, false) => bytes.into_owned(),
        _ => {
            let escape = |unit: &u16| format!("\\u{unit:04x}").into_bytes();
            character.encode_utf16(&mut [0; 2]).iter().flat_map(escape).collect()
        }
    }
}
