//! `lmra cluster` on tables of numbers.

use lmra_core::support::scramble;

use crate::sandbox::{Sandbox, assert_has, groups};

/// Nearly normal, and the same for one `key`.
fn noise(key: u64) -> f64 {
    (0..4).map(|part| scramble(4 * key + part) as f64 / u64::MAX as f64 - 0.5).sum()
}

fn csv(header: &str, rows: u64, row: impl Fn(u64) -> String) -> String {
    (0..rows).fold(format!("{header}\n"), |text, at| text + &row(at) + "\n")
}

/// Three groups of 60 rows, with a column in other units and one that never varies.
fn cells() -> Sandbox {
    let row = |at: u64| {
        let [a, b, c] = [0, 1, 2].map(|column| noise(3 * at + column) + (at / 60 * 9) as f64);
        format!("c{at},{a},{b},{},1", 1000.0 * c)
    };
    Sandbox::new().with("cells.csv", csv("cell,a,b,grams,one", 180, row))
}

#[test]
fn rows_are_clustered_under_their_names() {
    let sandbox = cells();
    let ended = sandbox.run("cluster cells.csv --points --standardize --track c7 --out out");
    assert_has(&ended.out, "Found 3 communities");
    assert_has(&ended.out, "Communities of c7");
    assert_has(&ended.err, "cells.csv: 180 rows of 4 columns");
    assert_has(&ended.err, "no variation in 1 column (\"one\")");
    assert!(!ended.err.contains("standardise"));
    assert_has(&sandbox.read("out/cluster.json"), "\"c179\"");
    assert_has(&sandbox.run("cluster cells.csv --points").err, "1 column (\"grams\"); standardise");
}

#[test]
fn rows_without_names_are_numbered_and_the_settings_are_kept() {
    let sandbox = Sandbox::new().with("plain", "1 2\n2 1\n4 3\n1 2\n");
    let found = sandbox.json("cluster plain --points --metric cosine --neighbors 2 --out out");
    assert_eq!(found["settings"]["metric"], "cosine");
    assert_eq!(found["settings"]["neighbors"], "2");
    assert_eq!(groups(&found["levels"][0]["membership"]), ["0 1 2 3"]);
}

#[test]
fn opposite_columns_belong_together_only_if_that_is_asked_for() {
    let value = |at: u64, column: u64| {
        let sign = if column.is_multiple_of(2) { 1.0 } else { -1.0 };
        (sign * noise(99 * at + column / 4) + 0.5 * noise(99 * at + 9 + column)).to_string()
    };
    let row = |at| Vec::from_iter((0..12).map(|column| value(at, column))).join(",");
    let sandbox = Sandbox::new().with("items.csv", csv("a,b,c,d,e,f,g,h,i,j,k,l", 300, row));
    assert_has(&sandbox.run("cluster items.csv --correlate").err, "use absolute values");
    let found = sandbox.json("cluster items.csv --correlate --absolute");
    let best = &found["levels"][found["recommended"].as_u64().unwrap() as usize];
    assert_eq!(groups(&best["membership"]), ["a b c d", "e f g h", "i j k l"]);
}

#[test]
fn bad_tables_and_wrong_flags_are_refused() {
    let sandbox =
        cells().with("gap.csv", "a,b\n1,2\n3,\n5,6\n").with("short.csv", "a,b\n0,0\n3,4\n");
    sandbox.fails("cluster gap.csv --points", 1, "the value in \"b\" is missing");
    sandbox.fails("cluster short.csv --correlate", 1, "at least 3 samples");
    sandbox.fails("cluster short.csv --points --metric cosine", 1, "row 0 is all zeros");
    sandbox.fails("cluster cells.csv --points --track c999", 1, "no node \"c999\"");
    sandbox.fails("cluster cells.csv --neighbors 5", 2, "--points");
    sandbox.fails("cluster cells.csv --correlate --standardize", 2, "cannot be used with");
    sandbox.fails("cluster cells.csv --points --correlate", 2, "cannot be used with");
    sandbox.fails("cluster cells.csv --points --directed", 2, "cannot be used with");
}
