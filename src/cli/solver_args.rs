//! The flags that choose a solver and limit its time.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::analysis::Options;
use crate::solver::Solver;

#[derive(clap::Args)]
pub(super) struct SolverArguments {
    /// z3, cvc5, yices or the path of an SMT-LIB2 program [default: the first of these that is installed]
    #[arg(long, env = "CLAUSEWISE_SOLVER", value_name = "S")]
    solver: Option<String>,
    /// An argument for the solver's command line; may be repeated
    #[arg(long = "solver-arg", value_name = "ARG", allow_hyphen_values = true)]
    solver_args: Vec<String>,
    /// The time that each query may take
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    const RANGE: RangeInclusive<f64> = 1e-9..=1e9;
    match text.parse::<f64>() {
        Ok(seconds) if RANGE.contains(&seconds) => Ok(Duration::from_secs_f64(seconds)),
        Ok(seconds) if seconds > *RANGE.end() => {
            Err(format!("the most is {} seconds", RANGE.end()))
        }
        Ok(seconds) if seconds > 0.0 => Err(format!("the least is {} seconds", RANGE.start())),
        _ => Err("expected a number of seconds above 0".into()),
    }
}

/// An empty name, as from an empty environment variable, is no choice.
pub(super) fn chosen(name: Option<&str>) -> Solver {
    name.filter(|name| !name.is_empty()).map_or_else(Solver::default, Solver::new)
}

impl SolverArguments {
    pub fn options(&self) -> Options {
        let solver = self.solver_args.iter().fold(chosen(self.solver.as_deref()), Solver::arg);
        Options::default().solver(solver).timeout(self.timeout)
    }
}
