//! The types that a block's `Parameters` can have.

use serde::{Deserialize, Serialize};

use crate::values::parse::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Text,
    Integer,
    Number,
    Money,
    Percent,
    Date,
    Period,
    Truth,
    Choice,
    Party,
    Object,
    Claim,
    Claims,
    Formula,
}

impl Kind {
    pub const ALL: [Self; 14] = [
        Self::Text,
        Self::Integer,
        Self::Number,
        Self::Money,
        Self::Percent,
        Self::Date,
        Self::Period,
        Self::Truth,
        Self::Choice,
        Self::Party,
        Self::Object,
        Self::Claim,
        Self::Claims,
        Self::Formula,
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether a value names something in the contract.
    pub fn is_reference(self) -> bool {
        matches!(self, Self::Party | Self::Object | Self::Claim | Self::Claims)
    }
}

impl From<&Value> for Kind {
    fn from(value: &Value) -> Self {
        match value {
            Value::Count(_) | Value::Ordinal(_) => Self::Integer,
            Value::Money(..) => Self::Money,
            Value::Percent(_) => Self::Percent,
            Value::Date(_) => Self::Date,
            Value::Period(_) => Self::Period,
        }
    }
}
