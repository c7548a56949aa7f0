//! The list of commands in `--help`, grouped by reader as the manual is.

use std::fmt::Write;

/// A command that no group names stands in the last.
const GROUPS: [(&str, &[&str]); 4] = [
    (
        "Checking an agreement",
        &["check", "serve", "terms", "diff", "fix", "waive", "read", "mcp", "outline"],
    ),
    (
        "Modelling a contract",
        &[
            "new",
            "add",
            "library",
            "import",
            "accept",
            "simulate",
            "exposure",
            "executions",
            "render",
            "diagram",
        ],
    ),
    ("Solvers and SMT", &["solvers", "emit", "cross-check"]),
    ("Help", &[]),
];

/// clap has no headings among commands, so each group is laid out as a program of its own.
pub(super) fn grouped(program: clap::Command) -> clap::Command {
    let is_grouped = |name: &str| GROUPS.iter().any(|(_, names)| names.contains(&name));
    let listed = || program.get_subcommands().filter(|command| !command.is_hide_set());
    let header = program.get_styles().get_header();
    let mut template = String::from("{about-with-newline}\n{usage-heading} {usage}\n\n");
    for (heading, names) in GROUPS {
        let members: Vec<&clap::Command> = match names {
            [] => listed().filter(|command| !is_grouped(command.get_name())).collect(),
            _ => names.iter().filter_map(|name| program.find_subcommand(name)).collect(),
        };
        let mut group = clap::Command::new("")
            .subcommands(
                members
                    .into_iter()
                    .cloned()
                    .zip(0..)
                    .map(|(command, at)| command.display_order(at)),
            )
            .disable_help_subcommand(!names.is_empty())
            .help_template("{subcommands}");
        let _ = writeln!(template, "{header}{heading}:{header:#}\n{}", group.render_help().ansi());
    }
    let _ = write!(template, "{header}Options:{header:#}\n{{options}}{{after-help}}");
    program.help_template(template)
}
