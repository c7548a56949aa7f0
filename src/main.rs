//! The `clausewise` program.

fn main() -> std::process::ExitCode {
    clausewise::run_command_line()
}
