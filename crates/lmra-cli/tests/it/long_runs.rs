//! Resuming and sharding.

use std::thread::sleep;
use std::time::Duration;

use crate::graphs;
use crate::sandbox::{Sandbox, assert_has, wait_until};

const SCAN: &str = "scan g.edges --track 7 --replicas 5 --trials 1 --steps-per-decade 4";

/// Holds the results of an unbroken scan in `whole`.
fn with_unbroken_scan() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run("generate lfr --nodes 500 --mean-degree 10 --mixing 0.4 --out g");
    sandbox.run(&format!("{SCAN} --out whole"));
    sandbox
}

#[track_caller]
fn assert_finishes_the_same(sandbox: &Sandbox, folder: &str) {
    let printed = sandbox.run(&format!("{SCAN} --out {folder} --json")).out;
    assert!(printed == sandbox.read("whole/scan.json"));
    assert!(sandbox.files(folder) == sandbox.files("whole"));
}

#[test]
fn a_scan_killed_again_and_again_gives_the_same_bytes() {
    let sandbox = with_unbroken_scan();
    let whole = sandbox.files("whole");
    for pause in (0..).map(|attempt| Duration::from_millis(1).mul_f64(1.5_f64.powi(attempt))) {
        let mut child = sandbox.start(&format!("{SCAN} --out out"));
        sleep(pause);
        child.kill().unwrap();
        child.wait().unwrap();
        let mut files = sandbox.files("out");
        let is_marked = files.remove("INCOMPLETE.txt").is_some();
        assert!(is_marked || files.is_empty() || files.len() == whole.len(), "{:?}", files.keys());
        assert!(files.iter().all(|(name, bytes)| whole[name] == *bytes), "a file is not whole");
        if files.len() == whole.len() {
            break;
        }
    }
    assert_finishes_the_same(&sandbox, "out");
}

#[test]
fn a_scan_killed_as_each_stage_begins_gives_the_same_bytes() {
    let sandbox = with_unbroken_scan();
    for (folder, sign) in [("a", "saved"), ("b", "scan.json"), ("c", "communities.graphml")] {
        let mut child = sandbox.start(&format!("{SCAN} --out {folder}"));
        wait_until(&mut child, || sandbox.path(folder).join(sign).exists());
        child.kill().unwrap();
        child.wait().unwrap();
        assert_finishes_the_same(&sandbox, folder);
    }
}

#[test]
fn three_shards_at_once_give_the_same_bytes() {
    let sandbox = with_unbroken_scan();
    let shards =
        [1, 2, 3].map(|shard| sandbox.start(&format!("{SCAN} --out out --shard {shard}/3")));
    for (number, shard) in (1..).zip(shards) {
        let out = String::from_utf8(shard.wait_with_output().unwrap().stdout).unwrap();
        assert_has(&out, &format!("Saved shard {number} of 3"));
    }
    let saved = sandbox.files("out/saved");
    assert!(!saved.is_empty() && sandbox.files("out").is_empty());
    assert_finishes_the_same(&sandbox, "out");
    assert!(sandbox.files("out/saved") == saved, "the merge had to solve");
}

#[test]
fn work_from_another_scan_is_refused_and_kept() {
    let sandbox = Sandbox::new().with("other", graphs::ring() + "a2 e2\n");
    sandbox.run("scan ring --trials 1 --out out");
    let contents = || [sandbox.files("out"), sandbox.files("out/saved")];
    let before = contents();
    sandbox.fails("scan ring --trials 1 --out out --seed 1", 1, "seed");
    sandbox.fails("scan ring --trials 1 --out out --model cpm", 1, "another scan");
    sandbox.fails("scan other --trials 1 --out out", 1, "another scan");
    assert!(contents() == before);
}
