//! Finds contradictions in share purchase agreements before they are signed.
//!
//! A contract is a list of JSON blocks. Each question about it is compiled to SMT-LIB2 and put to
//! an external solver, such as z3 or cvc5, and each answer becomes a finding in a lawyer's words.
//! An [`Agreement`] in Word, PDF, HTML or text is checked as it is, by [`Checker::check_agreement`].
//!
//! ```
//! use clausewise::{Checker, Contract, Options, Rule};
//!
//! let contract = Contract::open("blocks/examples/bakery.json")?;
//! let report = Checker::new(Options::default()).check(&contract);
//! assert!(report.is_complete(), "a query stayed undecided");
//! assert_eq!(report.findings[0].rule, Rule::Unperformable);
//! println!("{}", report.findings[0].message);
//! # Ok::<(), clausewise::ReadError>(())
//! ```

#![warn(missing_docs)]
// Three files allow it, for calls to the system that have no safe form.
#![deny(unsafe_code)]

mod analysis;
mod assistant;
mod base;
mod blocks;
mod cli;
mod contract;
mod document;
mod encode;
mod library;
mod output;
mod questions;
mod reading;
mod smt;
mod solver;
mod values;
mod web;
mod wording;

pub use analysis::{
    Checker, Confirmation, DocumentSummary, EarlierDraft, Event, Execution, Finding, Options,
    Position, QueryResult, ReadingSummary, Report, SolverInfo, Witness,
};
pub use base::rule::{Analysis, Outcome, Rule, Severity, Verdict};
#[doc(hidden)]
pub use cli::run_command_line;
pub use contract::{Contract, ReadError};
pub use document::Passage;
pub use reading::Agreement;
pub use reading::deal::terms::{Term, TermValue};
pub use solver::Solver;
