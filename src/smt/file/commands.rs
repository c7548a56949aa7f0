//! Every command of SMT-LIB 2.6 and 2.7, and those of z3, cvc5 and yices, by what becomes of it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Declaration,
    Assertion,
    /// z3's `assert-not`.
    Denial,
    Soft,
    Objective,
    Push,
    Pop,
    Check,
    Logic,
    Option,
    Info,
    Reset,
    ResetAssertions,
    Exit,
    /// It prints something or gives a hint, and changes no verdict.
    LeftOut,
    /// With the reason, which goes on from the command's name.
    Refused(&'static str),
}

pub(super) fn kind(name: &str) -> Kind {
    match name {
        "assert" => Kind::Assertion,
        "assert-not" => Kind::Denial,
        "assert-soft" => Kind::Soft,
        "maximize" | "minimize" => Kind::Objective,
        "push" => Kind::Push,
        "pop" => Kind::Pop,
        "check-sat" | "check-sat-assuming" | "check-sat-using" => Kind::Check,
        "set-logic" => Kind::Logic,
        "set-option" => Kind::Option,
        "set-info" | "meta-info" => Kind::Info,
        "reset" => Kind::Reset,
        "reset-assertions" => Kind::ResetAssertions,
        "exit" => Kind::Exit,

        "echo" | "eval" | "simplify" | "apply" | "labels" | "help" | "help-tactic"
        | "help-simplifier" | "display" | "display-dimacs" | "display-tactic" | "mbp" | "mbi"
        | "mbp-qel" | "qel" | "qe-lite" | "eufi" | "euf-project" | "find-synth"
        | "find-synth-next" => Kind::LeftOut,
        "declare-tactic" | "set-simplifier" | "set-initial-value" | "prefer"
        | "reset-preferences" => Kind::LeftOut,

        "include" => Kind::Refused("reads another file; put that file's text in its place"),
        "block-model" | "block-model-values" => Kind::Refused(
            "asserts something else on each solver, so their answers cannot be compared",
        ),
        "declare-oracle-fun" => Kind::Refused("runs another program"),
        "check-sat-assuming-model" | "check-allsat" => {
            Kind::Refused("asks a question that only one solver takes")
        }
        "declare-rel" | "rule" | "query" => {
            Kind::Refused("belongs to z3's fixedpoint engine; state the rules in the logic HORN")
        }
        "synth-fun" | "synth-inv" | "constraint" | "inv-constraint" | "check-synth"
        | "check-synth-next" | "set-feature" | "declare-var" | "assume" | "infer" | "del" => {
            Kind::Refused("belongs to a synthesis problem, a proof or a set of rules")
        }

        _ if name.starts_with("get-") || name.starts_with("dbg-") => Kind::LeftOut,
        _ if name.starts_with("declare-") || name.starts_with("define-") => Kind::Declaration,
        _ => Kind::Refused("is no command that cross-check knows"),
    }
}
