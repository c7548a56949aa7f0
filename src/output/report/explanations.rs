//! What each rule means and how to mend its finding.

use crate::base::rule::Rule;

const PAGE: &str = include_str!("../../../blocks/rules.md");

pub(crate) struct Explanation {
    /// One sentence.
    pub summary: &'static str,
    /// Markdown that reads as plain text too.
    pub details: &'static str,
}

pub(crate) fn explanation(rule: Rule) -> Explanation {
    let heading = format!("{rule}\n\n");
    let section =
        PAGE.split("\n## ").find_map(|section| section.strip_prefix(&heading)).unwrap_or_default();
    let (summary, details) = section.trim_end().split_once("\n\n").unwrap_or_default();
    Explanation { summary, details }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_is_explained() {
        for rule in Rule::ALL {
            let Explanation { summary, details } = explanation(*rule);
            assert!(
                summary.ends_with('.') && !summary.contains('\n') && details.contains("To mend it"),
                "{rule}"
            );
        }
    }
}
