//! The manual's `console` blocks run, and print what they show.
//!
//! With `LMRA_REWRITE_MANUAL=1`, the pages get the present output instead.

use std::path::Path;
use std::{env, fs};

use crate::sandbox::Sandbox;

const EXAMPLE: &str = "docs/examples/lesmis.csv";

/// Runs `lmra ...`, perhaps piped into `head -N` or `tail -N`, or `head -N FILE`.
fn output(sandbox: &Sandbox, command: &str) -> String {
    if let Some((command, filter)) = command.split_once(" | ") {
        return filtered(&output(sandbox, command), filter);
    }
    if let Some(arguments) = command.strip_prefix("lmra ") {
        return sandbox.run(arguments).out;
    }
    let (filter, file) = command.rsplit_once(' ').unwrap();
    filtered(&sandbox.read(file), filter)
}

fn filtered(text: &str, filter: &str) -> String {
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    match filter.split_once(" -").map(|(name, count)| (name, count.parse::<usize>())) {
        Some(("head", Ok(count))) => lines[..count].concat(),
        Some(("tail", Ok(count))) => lines[lines.len() - count..].concat(),
        _ => panic!("cannot run {filter}"),
    }
}

/// `page` with the present output under each command that shows any.
fn replayed(page: &str, sandbox: &Sandbox) -> String {
    let mut parts = page.split("```console\n");
    let mut replayed = parts.next().unwrap().to_owned();
    for part in parts {
        let (block, rest) = part.split_once("```").unwrap();
        replayed += "```console\n";
        let mut lines = block.lines().peekable();
        while let Some(line) = lines.next() {
            let Some(command) = line.strip_prefix("$ ") else { continue };
            let output = output(sandbox, command);
            let is_shown = lines.peek().is_some_and(|next| !next.starts_with("$ "));
            replayed += &format!("{line}\n{}", if is_shown { &output } else { "" });
        }
        replayed += &format!("```{rest}");
    }
    replayed
}

fn check(page: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let sandbox = Sandbox::new();
    fs::create_dir_all(sandbox.path(EXAMPLE).parent().unwrap()).unwrap();
    fs::copy(root.join(EXAMPLE), sandbox.path(EXAMPLE)).unwrap();
    let shown = fs::read_to_string(root.join(page)).unwrap().replace("\r\n", "\n");
    assert!(shown.contains("```console\n$ "), "{page} has no command");
    let present = replayed(&shown, &sandbox);
    if env::var_os("LMRA_REWRITE_MANUAL").is_some() {
        return fs::write(root.join(page), present).unwrap();
    }
    let difference = shown.lines().zip(present.lines()).find(|(shown, present)| shown != present);
    assert!(shown == present, "{page} is out of date: {difference:#?}");
}

#[test]
fn readme() {
    check("README.md");
}

#[test]
fn tutorial() {
    check("docs/tutorial.md");
}

#[test]
fn reading_a_result() {
    check("docs/reading-a-result.md");
}

#[test]
fn command_line() {
    check("docs/command-line.md");
}
