//! `clausewise explain`.

use clap::builder::PossibleValuesParser;

use super::{Outcome, Status, output};
use crate::base::rule::Rule;
use crate::output::report::explanations::explanation;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The rule, as a report names it; without one, all rules are listed
    #[arg(ignore_case = true, value_parser = PossibleValuesParser::new(Rule::ALL.iter().map(|rule| rule.name())))]
    rule: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let listed =
        |rule: &Rule| format!("{rule:22}  {:7}  {}\n", rule.severity(), explanation(*rule).summary);
    let text = match arguments.rule.as_deref().and_then(Rule::named) {
        Some(rule) => explained(rule),
        None => Rule::ALL.iter().map(listed).collect(),
    };
    output::print(&text).map(|()| Status::Sound)
}

fn explained(rule: Rule) -> String {
    let explanation = explanation(rule);
    let waiving = match rule {
        Rule::UnusedWaiver => String::new(),
        _ if !rule.is_of_blocks() => String::new(),
        _ if rule.is_vital() => {
            "\nIt cannot be waived, since it keeps part of the contract from being checked.\n"
                .into()
        }
        _ => format!(
            "\nIf the parties accept it, add this to the clause's block:\n\n    \"Waive\": [{{\"Rule\": \"{rule}\", \"Reason\": \"…\"}}]\n"
        ),
    };
    let (summary, details) = (explanation.summary, explanation.details);
    format!(
        "{rule} ({}, from the {} analysis)\n\n{summary}\n\n{details}\n{waiving}",
        rule.severity(),
        rule.analysis()
    )
}
