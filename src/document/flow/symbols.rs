//! What a file shows in other ways than letters.

pub(crate) const PICTURES: &str =
    "The file has pictures, charts or embedded files. Text in them is not read.";

/// The boxes and bullets of symbol fonts, which Word may move to U+F000 and above.
pub(crate) fn dingbat(font: &str, code: u32) -> Option<char> {
    let code = if (0xf000..0xf100).contains(&code) { code - 0xf000 } else { code };
    let is = |name: &str| font.eq_ignore_ascii_case(name);
    match code {
        0x6f..=0x72 | 0xa8 if is("wingdings") => Some('☐'),
        0x78 | 0xfd | 0xfe if is("wingdings") => Some('☒'),
        0x6c | 0x9f | 0xa7 if is("wingdings") => Some('•'),
        0xa3 if is("wingdings 2") => Some('☐'),
        0x52..=0x54 if is("wingdings 2") => Some('☒'),
        0xb7 if is("symbol") => Some('•'),
        _ => None,
    }
}
