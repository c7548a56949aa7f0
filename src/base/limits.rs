//! The largest input that is read. docs/language.md and docs/formats.md state the same figures.

use std::time::Duration;

pub(crate) const FILE_BYTES: usize = 32 * 1024 * 1024;
pub(crate) const PAGES: usize = 5_000;
/// Of a PDF. In a text file, words with single spaces between them count as one.
pub(crate) const LAID_OUT_WORDS: usize = 1_000_000;
pub(crate) const LAID_OUT_LINES: usize = 300_000;
/// What the process that extracts a PDF's words may use: in all, and until its next page.
pub(crate) const PDF_TIME: Duration = Duration::from_secs(120);
pub(crate) const PDF_PAGE_TIME: Duration = Duration::from_secs(10);
pub(crate) const PDF_MEMORY_BYTES: u64 = 512 * 1024 * 1024;
/// Of an agreement that is checked.
pub(crate) const AGREEMENT_BYTES: usize = 10_000_000;
pub(crate) const AGREEMENT_PARAGRAPHS: usize = 100_000;
pub(crate) const AGREEMENT_TOKENS: usize = 2_000_000;
pub(crate) const REFERENCES: usize = 100_000;
pub(crate) const DEFINITIONS: usize = 100_000;
pub(crate) const BLOCKS: usize = 50_000;
pub(crate) const LINE_CHARACTERS: usize = 100_000;
/// Brackets and operators inside one another, in a formula or a query.
pub(crate) const NESTING: usize = 100;
pub(crate) const DIGITS: usize = 40;
/// Operators and operands of one formula, with the formulas that it names written out.
pub(crate) const FORMULA_PARTS: usize = 100_000;
pub(crate) const QUERY_CHARACTERS: usize = 1_000;
/// Elements that one `${...}` query may have to visit, by a rough estimate.
pub(crate) const QUERY_STEPS: f64 = 2e8;
/// The years of a date that a line names.
pub(crate) const YEARS: std::ops::RangeInclusive<i16> = 1900..=2199;
pub(crate) const PERIOD_YEARS: i64 = 100;
/// How far from signing the horizon of a calendar can lie.
pub(crate) const HORIZON_YEARS: i64 = 150;
