//! `cluster` with `--known`, `--annotate` and `--previous`, and `solve --keep-labels`.

use serde_json::json;

use crate::sandbox::{Sandbox, assert_has};

/// A ring of cliques with these names, such as `a0` to `a5`.
fn cliques(names: &[&str]) -> String {
    let mut edges = String::new();
    for (name, next) in names.iter().zip(names.iter().cycle().skip(1)) {
        for (a, b) in (0..6).flat_map(|b| (0..b).map(move |a| (a, b))) {
            edges += &format!("{name}{a} {name}{b}\n");
        }
        edges += &format!("{name}0 {next}1\n");
    }
    edges
}

fn sandbox() -> Sandbox {
    Sandbox::new().with("monday", cliques(&["a", "b", "c", "d", "e"]))
}

#[test]
fn known_labels_name_communities_and_stay_text_in_tables() {
    let known = "node,class\na0,=red\na1,=red\na2,blue\nb0,blue\nb1,\n";
    let sandbox = sandbox().with("known.csv", known);
    let out = sandbox.run("cluster monday --known known.csv --out o").out;
    assert_has(&out, "a2 is known as blue, in [=red]");
    assert_eq!(
        sandbox.read("o/disagreements.csv"),
        "node,known,community,name\na2,blue,0,\"'=red\"\n"
    );
    let first = &sandbox.table("o/memberships.csv")[0];
    assert_eq!([&first["community_name"], &first["runner_up"]], ["\"'=red\"", "1"]);

    let sandbox = sandbox.with("more.csv", format!("{known}z9,green\n"));
    sandbox.fails("cluster monday --known more.csv", 1, "more.csv:7");
    let named = sandbox.run("cluster monday --annotate more.csv");
    assert_has(&named.err, "skipped 2 rows of more.csv");
    assert_has(&named.out, "[blue] b");
    sandbox.fails("cluster monday --known o/memberships.csv --out o", 2, "overwrite");
}

#[test]
fn a_folder_is_updated_in_place() {
    let sandbox = sandbox().with("tuesday", cliques(&["z", "e", "d", "c", "b"]));
    sandbox.run("cluster monday --out o");
    let found = sandbox.json("cluster tuesday --previous o/cluster.json");
    let best = &found["levels"][found["best"].as_u64().unwrap() as usize];
    assert_eq!(["b0", "e5", "z3"].map(|node| &best["membership"][node]), [1, 4, 5]);
    assert_eq!((&best["community_count"], &best["tree_positions"][0]), (&json!(5), &json!(null)));

    let out = sandbox.run("cluster tuesday --previous o --out o").out;
    assert_has(&out, "      5     6  ");
    let changes = sandbox.table("o/changes.csv");
    let changes = changes.iter().map(|it| format!("{} {}", it["change"], it["label"]));
    assert_eq!(Vec::from_iter(changes), ["born 5", "lost 0"]);

    sandbox.fails("cluster monday --previous nowhere", 1, "cannot read nowhere");
    sandbox.fails("cluster monday --previous monday", 1, "monday is no result of cluster");
}

#[test]
fn solve_keeps_the_labels_of_its_start() {
    let sandbox = sandbox().with("numbers", "a0 7\na1 7\nb0 3\n").with("words", "a0 red\nb0 3\n");
    let solve = |start| {
        let line =
            format!("solve monday --gamma 0.5 --start {start} --partial-start --keep-labels");
        let found = sandbox.json(&line);
        json!(["a5", "b5", "c5"].map(|node| &found["membership"][node]))
    };
    assert_eq!((solve("numbers"), solve("words")), (json!([7, 3, 8]), json!(["red", "3", "4"])));
}
