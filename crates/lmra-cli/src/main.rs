//! The `lmra` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    lmra_cli::run(std::env::args_os()).into()
}
