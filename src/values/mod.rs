//! Numbers, money, dates, periods and holidays: read from what people type, and worded back.

pub(crate) mod calendar;
pub(crate) mod language;
pub(crate) mod money;
pub(crate) mod number;
pub(crate) mod parse;
