//! What a formula stands for.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    Truth,
    Object,
}

impl Sort {
    pub fn words(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Truth => "a condition",
            Self::Object => "an object",
        }
    }
}
