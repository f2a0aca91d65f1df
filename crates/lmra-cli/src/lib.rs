//! The `lmra` command: it parses, calls the library and prints.

mod commands;
mod failure;
mod files;
mod flags;
mod interrupt;
mod isolated;
mod kept;
mod terminal;
mod text;
mod threads;

use std::ffi::OsString;

use clap::Parser;

use commands::Cli;
use failure::Failure;

const DONE: u8 = 0;
const FAILED: u8 = 1;
const WRONG_CALL: u8 = 2;

/// Runs the command and returns its exit status. The first argument is the program's name.
///
/// Call it once in a process: it takes over Ctrl-C, which ends the process, and rayon's global pool.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let cancel = interrupt::watch();
    let outcome = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run(&cancel),
        Err(error) if error.use_stderr() => {
            // If standard error is closed, there is nowhere left to complain.
            let _ = error.print();
            return WRONG_CALL;
        }
        Err(help) => help.print().map_err(Failure::of_standard_output),
    };
    match outcome {
        _ if cancel.is_cancelled() => interrupt::exit(),
        Ok(()) => DONE,
        Err(failure) => report(failure),
    }
}

fn report(failure: Failure) -> u8 {
    let (message, status) = match failure {
        Failure::WrongCall(message) => (message, WRONG_CALL),
        Failure::Failed(message) => (message, FAILED),
        Failure::ClosedPipe => return DONE,
    };
    terminal::say(format_args!("error: {message}"));
    status
}
