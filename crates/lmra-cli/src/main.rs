//! The `lmra` command: it parses, calls the library and prints.

mod commands;
mod failure;
mod files;
mod flags;
mod interrupt;
mod terminal;
mod text;

use std::process::ExitCode;

use clap::Parser;

use commands::Cli;
use failure::Failure;

const WRONG_CALL: u8 = 2;

fn main() -> ExitCode {
    let cancel = interrupt::watch();
    let outcome = match Cli::try_parse() {
        Ok(cli) => cli.run(&cancel),
        Err(error) if error.use_stderr() => {
            // If standard error is closed, there is nowhere left to complain.
            let _ = error.print();
            return ExitCode::from(WRONG_CALL);
        }
        Err(help) => help.print().map_err(Failure::of_standard_output),
    };
    match outcome {
        _ if cancel.is_cancelled() => interrupt::exit(),
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => report(failure),
    }
}

fn report(failure: Failure) -> ExitCode {
    let (message, status) = match failure {
        Failure::WrongCall(message) => (message, ExitCode::from(WRONG_CALL)),
        Failure::Failed(message) => (message, ExitCode::FAILURE),
        Failure::ClosedPipe => return ExitCode::SUCCESS,
    };
    terminal::say(format_args!("error: {message}"));
    status
}
