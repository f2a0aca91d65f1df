//! The flags that errors and notices advise do what they promise.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has, groups, items};

/// Checks that `command` advises `flags` for `text`, and returns its result with those flags.
#[track_caller]
fn follow(text: &str, command: &str, flags: &str) -> Value {
    let sandbox = Sandbox::new().with("in", text);
    assert_has(&sandbox.pipe(b"", command).err, flags);
    sandbox.json(&format!("{command} {flags}"))
}

#[test]
fn advice_on_graphs_gives_the_graph_that_was_meant() {
    let market = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.5\n2 1 0.5\n";
    for (text, flags, expected) in [
        ("4 2 1\n2 5 3\n1 3 6\n", "--format matrix", json!([3, 3, 6.0])),
        ("plant,ant,bee\nrose,1,0\nlily,0,3\n", "--format incidence", json!([4, 2, 4.0])),
        ("1 2 3\n2 3\n3\n", "--format adjacency-list", json!([3, 3, 3.0])),
        ("a likes b\n", "--target-column 3", json!([2, 1, 1.0])),
        ("e1 a b\ne2 b c\n", "--source-column 2 --target-column 3", json!([3, 2, 2.0])),
        ("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", "--no-header", json!([4, 6, 10.0])),
        ("5 4\n0 1\n1 2\n2 3\n3 4\n", "--skip-lines 1", json!([5, 4, 4.0])),
        ("a\tb\t1,250\n", "--decimal comma", json!([2, 1, 1.25])),
        (
            "userId,movieId,rating\n1,1,4\n1,2,5\n2,1,3\n2,3,4\n3,3,5\n",
            "--bipartite",
            json!([6, 5, 21.0]),
        ),
        ("from,to,distance\na,b,1\nb,c,4\n", "--convert inverse", json!([3, 2, 1.25])),
        ("from,to,pvalue\na,b,0.01\n", "--convert neg-log", json!([2, 1, 2.0])),
        ("a b 2\nb a 2\n", "--duplicates mean", json!([2, 1, 2.0])),
        (market, "--duplicates sum", json!([2, 1, 1.0])),
    ] {
        let info = follow(text, "info in", flags);
        assert_eq!(json!([info["nodes"], info["edges"], info["total_weight"]]), expected, "{text}");
    }
}

#[test]
fn advice_on_times_gives_daily_windows() {
    let command = "timeline in --window 1d --trials 1 --replicas 2";
    let starts = |timeline: Value| {
        items(&timeline["windows"]).iter().map(|it| it["start"].clone()).collect::<Value>()
    };
    // 4 March 2024 is day 19,786, and 19,786 · 86,400 = 1,709,510,400.
    let expected = json!([1_709_510_400.0, 1_709_596_800.0]);
    for (text, flags) in [
        ("45355 a b\n45356 b c\n", "--time-unit spreadsheet"),
        ("03/04/2024 a b\n03/05/2024 b c\n", "--date-order month-first"),
        ("04/03/2024 a b\n05/03/2024 b c\n", "--date-order day-first"),
    ] {
        assert_eq!(starts(follow(text, command, flags)), expected, "{text}");
    }
    for text in ["20240304 a b\n20240305 b c\n", "1709510400000 a b\n1709596800001 b c\n"] {
        assert_eq!(starts(Sandbox::new().with("in", text).json(command)), expected, "{text}");
    }
    let in_own_unit = Sandbox::new().with("in", "20240304 a b\n").json(&command.replace("1d", "1"));
    assert_eq!(starts(in_own_unit), json!([20_240_304.0]));
}

#[test]
fn advice_on_runs_picks_one_series() {
    let table =
        "cell,RNA_snn_res.1,RNA_snn_res.2,SCT snn_res.1,SCT snn_res.3\na,0,0,0,0\nb,0,1,0,1\n";
    let scan = follow(table, "analyze in", "--series 'SCT snn_res.'");
    let gammas: Value = items(&scan["resolutions"]).iter().map(|it| it["gamma"].clone()).collect();
    assert_eq!(gammas, json!([3.0, 1.0]));
}

#[test]
fn isolated_nodes_can_be_set_aside() {
    let clique =
        |[a, b, c, d]: [&str; 4]| format!("{a} {b}\n{a} {c}\n{a} {d}\n{b} {c}\n{b} {d}\n{c} {d}\n");
    let alone: String = (1..=8).map(|node| format!("x{node} x{node}\n")).collect();
    let text = alone + &clique(["a", "b", "c", "d"]) + &clique(["e", "f", "g", "h"]) + "d e\n";
    let solved = follow(&text, "solve in --communities 2", "--set-aside-isolated");
    assert_eq!(groups(&solved["membership"])[..3], ["a b c d", "e f g h", "x1"]);
    assert_eq!(solved["community_count"], 10);

    let sandbox = Sandbox::new().with("in", text).with("start", "x1 0\na 0\nh 0\nb 1\n");
    let pinned = "--start start --partial-start --pin x1 --pin a --pin h";
    let solved = sandbox.json(&format!("solve in --communities 2 --set-aside-isolated {pinned}"));
    assert_eq!(solved["membership"]["a"], solved["membership"]["h"]);
}

#[test]
fn names_can_be_written_without_their_guard() {
    let sandbox = Sandbox::new().with("in", "@alice -0.5\n");
    for (command, file) in
        [("solve in --gamma 0.1 --out o.csv", "o.csv"), ("scan in --out o", "o/memberships.csv")]
    {
        assert_has(&sandbox.run(command).err, "--raw-names");
        ["\n\"'@alice\"", "\n-0.5"].iter().for_each(|name| assert_has(&sandbox.read(file), name));
        assert!(!sandbox.run(&format!("{command} --raw-names")).err.contains("--raw-names"));
        assert_has(&sandbox.read(file), "\n@alice");
    }
}

#[test]
fn advice_on_a_second_file_names_that_files_own_flags() {
    let runs = "cell,res.1,res.2\na,0,0\nb,0,1\nc,NA,NA\n";
    for (graph, flags, read) in [
        ("a\tb\t1,250\n", "--graph-decimal comma", "2 nodes, 1 edge"),
        ("e1 a b\ne2 b c\n", "--source-column 2 --target-column 3", "3 nodes, 2 edges"),
        ("from,to,distance\na,b,1\n", "--convert inverse", "2 nodes, 1 edge"),
        ("a b 2\nb a 2\n", "--duplicates mean", "2 nodes, 1 edge"),
    ] {
        let sandbox = Sandbox::new().with("runs", runs).with("graph", graph);
        let command = "analyze runs --graph graph";
        assert_has(&sandbox.pipe(b"", command).err, flags);
        let followed = sandbox.run(&format!("{command} {flags}")).err;
        assert_has(&followed, read);
        assert!(!followed.contains(flags) && !followed.contains("lacks"), "{followed}");
    }
    let sandbox = Sandbox::new().with("in", "a b\n").with("start", "a:0\nb:0\n");
    sandbox.fails("solve in --gamma 0.1 --start start", 1, "--start-delimiter");
    let solved = sandbox.json("solve in --gamma 0.1 --start start --start-delimiter :");
    assert_eq!(solved["community_count"], 1);
}
