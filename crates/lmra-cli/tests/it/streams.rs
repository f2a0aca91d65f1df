//! Closed pipes, full disks and Ctrl-C.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command};

use crate::graphs;
use crate::sandbox::{Ended, Sandbox, assert_has, wait_until};

fn interrupt(child: Child) -> Ended {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    child.wait_with_output().unwrap().into()
}

#[test]
fn a_closed_pipe_is_silent() {
    let sandbox = Sandbox::new();
    for line in ["info ring", "info ring --json", "completions bash", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = Ended::from(sandbox.command(line).stdout(writer).output().unwrap());
        assert_eq!((ended.status, ended.err.as_str()), (Some(0), ""), "{line}");
    }
}

#[test]
fn a_closed_standard_error_loses_no_result() {
    let (sandbox, (reader, writer)) = (Sandbox::new(), std::io::pipe().unwrap());
    drop(reader);
    let output = sandbox.command("solve ring --gamma 1").stderr(writer).output().unwrap();
    assert_has(&Ended::from(output).out, "Found 8 communities");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.fails("solve ring --gamma 1 --out /dev/full", 1, "cannot write /dev/full: No space");
    for line in ["info ring", "info ring --json"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ended = Ended::from(sandbox.command(line).stdout(full).output().unwrap());
        assert_eq!(ended.status, Some(1));
        assert_has(&ended.err, "cannot write to standard output: No space");
    }
}

#[test]
fn ctrl_c_ends_a_read_that_never_would() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.start("scan -");
    // More than a pipe holds, so the command has begun to read once this is written.
    let mut input = child.stdin.take().unwrap();
    input.write_all(graphs::random(1000, 200_000).as_bytes()).unwrap();
    let ended = interrupt(child);
    assert_eq!((ended.status, &*ended.out, &*ended.err), (Some(130), "", "interrupted\n"));
}

#[test]
fn ctrl_c_ends_a_solve_and_leaves_no_result() {
    let sandbox = Sandbox::new().with("random", graphs::random(5000, 20_000));
    let mut child = sandbox.start("solve random --gamma 0.1 --trials 1000000 --out found.csv");
    let mut err = BufReader::new(child.stderr.take().unwrap());
    err.read_line(&mut String::new()).unwrap();
    let ended = interrupt(child);
    assert_eq!((ended.status, &*ended.out), (Some(130), ""));
    assert!(!sandbox.path("found.csv").exists());
}

#[test]
fn ctrl_c_says_how_to_resume_a_scan() {
    let sandbox = Sandbox::new().with("random", graphs::random(5000, 20_000));
    let mut child = sandbox.start("scan random --replicas 10000 --out out");
    wait_until(&mut child, || sandbox.path("out/saved").exists());
    let ended = interrupt(child);
    assert_eq!((ended.status, &*ended.out), (Some(130), ""));
    assert_has(&ended.err, "the same command resumes");
    assert!(sandbox.files("out").is_empty());
}

#[test]
fn standard_output_is_written_through_even_if_it_is_a_file() {
    for append in [true, false] {
        let sandbox = Sandbox::new();
        let mut options = std::fs::File::options();
        let mut log =
            options.create(true).write(true).append(append).open(sandbox.path("log")).unwrap();
        log.write_all(b"earlier\n").unwrap();
        let mut command = sandbox.command("solve ring --gamma 1 --out /dev/stdout");
        assert!(command.stdout(log).output().unwrap().status.success());
        assert!(sandbox.read("log").starts_with("earlier\nnode,community\na0,0\n"));
        assert_has(&sandbox.read("log"), ",7\nFound 8 communities");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn threads_that_do_not_fit_in_memory_are_an_error_that_names_them() {
    let sandbox = Sandbox::new();
    let line = "ulimit -v 400000 && exec \"$0\" info \"$1\" --threads 1024";
    let mut shell = Command::new("sh");
    shell.args(["-c", line, env!("CARGO_BIN_EXE_lmra")]).arg(sandbox.path("ring"));
    let ended = Ended::from(shell.output().unwrap());
    assert_eq!(ended.status, Some(1), "{}", ended.err);
    assert_has(&ended.err, "ask for fewer with --threads");
}
