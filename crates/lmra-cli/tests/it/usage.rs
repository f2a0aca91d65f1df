//! Help, completions and wrong calls.

use crate::sandbox::{Sandbox, assert_has};

const COMMANDS: [&str; 10] = [
    "cluster",
    "scan",
    "solve",
    "local",
    "analyze",
    "timeline",
    "compare",
    "info",
    "generate",
    "completions",
];

#[test]
fn every_command_has_examples_that_parse() {
    let sandbox = Sandbox::new();
    let kinds = ["lfr", "hierarchy", "cloud", "correlations", "lattice", "small-world", "random"];
    let generators = kinds.map(|kind| format!("generate {kind}"));
    for command in COMMANDS.into_iter().chain([""]).chain(generators.iter().map(String::as_str)) {
        let help = sandbox.run(&format!("{command} --help")).out;
        let examples = help.split_once("Examples:").expect(command).1.lines();
        let calls = examples.filter_map(|line| line.strip_prefix("  lmra "));
        // These end soon, most of them for want of their files.
        for call in calls.filter(|call| !call.contains("hierarchy") && !call.contains("lfr")) {
            let ended = sandbox.pipe(b"", call.split(" > ").next().unwrap());
            assert!(matches!(ended.status, Some(0 | 1)), "lmra {call}: {}", ended.err);
        }
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().run(&format!("completions {shell}")).out;
        COMMANDS.iter().chain(&["steps-per-decade"]).for_each(|word| assert_has(&script, word));
    }
}

#[test]
fn no_command_is_a_wrong_call_that_shows_the_help() {
    let ended = Sandbox::new().pipe(b"", "");
    assert_eq!(ended.status, Some(2));
    assert_has(&ended.err, "lmra scan --example hierarchy");
}

/// None of the files exists, so these also show that flags are checked before anything is read.
#[test]
fn a_wrong_call_names_its_fault() {
    let sandbox = Sandbox::new();
    for (line, words) in [
        ("scna g", "'scan'"),
        ("cluster", "GRAPH"),
        ("cluster g --max-size 0", "whole number"),
        ("cluster g --null-model none", "auto, rewired, smooth, correlation"),
        ("cluster g --null-model smooth --samples 9", "samples is for"),
        ("generate cloud --separation 3 --out g", "--groups"),
        ("scan", "GRAPH"),
        ("scan g --example hierarchy", "--example"),
        ("scan g --trak a", "--track"),
        ("scan g --model potts", "apm, cpm, modularity"),
        ("scan g --replicas 0", "from 1 to 10000"),
        ("scan g --replicas 10001", "from 1 to 10000"),
        ("scan g --trials 1.5", "whole number"),
        ("scan g --threads 0", "--threads"),
        ("scan g --seed -1", "whole number"),
        ("scan g --gamma 1,nan", "finite"),
        ("scan g --gamma-min 0", "above 0"),
        ("scan g --gamma-min 2 --gamma-max 1", "is above --gamma-max"),
        ("scan g --gamma 1 --gamma-max 2", "cannot be used with"),
        ("scan g --gamma 1 --communities 2..4", "cannot be used with"),
        ("scan g --communities 4..2", "rising"),
        ("scan g --shard 1/3", "--out"),
        ("scan g --out o --shard 0/3", "I from 1 to N"),
        ("scan g --out o --shard 4/3", "I from 1 to N"),
        ("scan g --out -", "--json"),
        ("scan g --start s", "--start"),
        ("scan g --weight w --unweighted", "cannot be used with"),
        ("scan g --delimiter ab", "one ASCII character"),
        ("solve g", "--gamma <G>|--communities <Q>"),
        ("solve g --gamma -1", "0 or more"),
        ("solve g --gamma inf", "finite"),
        ("solve g --communities 0", "whole number"),
        ("solve g --gamma 1 --pin a", "--start"),
        ("solve g --gamma 1 --zero-moves", "greedy"),
        ("solve g --gamma 1 --solver greedy --effort 2", "no effort"),
        ("solve g --gamma 1 --effort 0", "above 0"),
        ("local g", "--track"),
        ("local g --track a --solver anneal", "do not apply"),
        ("analyze t --run fine", "COLUMN=GAMMA"),
        ("analyze t --model cpm", "--model"),
        ("timeline c", "--window"),
        ("timeline c --window 0", "above 0"),
        ("timeline c --window 2fortnights", "s, min, h or d"),
        ("timeline c --window 1 --origin noon", "2024-05-17"),
        ("compare - -", "standard input"),
        ("generate lfr", "--out"),
    ] {
        sandbox.fails(line, 2, words);
    }
    sandbox.fails("scan ring --steps-per-decade 2000", 2, "at most 2000 resolutions");
}
