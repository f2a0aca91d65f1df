use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::graphs;
use crate::sandbox::{Sandbox, assert_has, groups, items, names, number};

fn recommended(found: &Value) -> &Value {
    &found["levels"][found["recommended"].as_u64().expect("a recommended level") as usize]
}

fn largest(level: &Value) -> usize {
    groups(&level["membership"]).iter().map(|nodes| nodes.split(' ').count()).max().unwrap()
}

/// Checks what the manual promises of every clustering of so many nodes.
fn assert_contract(found: &Value, node_count: usize) {
    assert_eq!(found["format_version"], 1);
    assert!(found["model"].is_string() && found["tracked"].is_object());
    assert!(items(&found["null_models"]).contains(&json!("rewired")));
    assert_has(found["summary"].as_str().unwrap(), "Null model");
    assert!(found["recommended"].is_null() || recommended(found)["significant"] == true);
    let mut coarser: Option<&Value> = None;
    for level in items(&found["levels"]) {
        let membership = level["membership"].as_object().unwrap();
        assert_eq!(membership.len(), node_count);
        let mut sizes = vec![0; number(&level["community_count"]) as usize];
        let mut parents = BTreeMap::new();
        for (node, label) in membership {
            sizes[number(label) as usize] += 1;
            assert!((0.0..=1.0).contains(&number(&level["confidence"][node])));
            let parent = coarser.map(|it| &it["membership"][node]);
            assert_eq!(*parents.entry(label.as_u64()).or_insert(parent), parent, "not nested");
        }
        assert!(sizes.is_sorted_by(|a, b| a >= b) && !sizes.contains(&0), "{sizes:?}");
        assert!(coarser.is_none_or(|it| number(&it["community_count"]) < sizes.len() as f64));
        assert!(number(&level["gamma_range"][0]) <= number(&level["gamma_range"][1]));
        coarser = Some(level);
    }
}

#[test]
fn the_cliques_of_a_ring_are_recommended() {
    let found = Sandbox::new().json("cluster ring");
    assert_contract(&found, 40);
    let level = recommended(&found);
    assert_eq!(groups(&level["membership"]), graphs::cliques());
    assert!(number(&level["confidence"]["a2"]) > number(&level["confidence"]["a0"]));
}

#[test]
fn the_terminal_names_each_community_by_its_most_central_members() {
    let out = Sandbox::new().with("wheels", graphs::wheels()).run("cluster wheels").out;
    assert!(out.starts_with("Found 4 communities and 2 lone nodes. Null model"), "{out}");
    assert_has(&out, "\nModel: ");
    assert_has(&out, "(recommended)");
    for wheel in 0..4 {
        assert_has(&out, &format!("  hub{wheel}, rim{wheel}."));
    }
}

#[test]
fn many_communities_and_levels_fit_one_screen() {
    let sandbox = Sandbox::new();
    sandbox.run("generate hierarchy --out tree");
    sandbox.run("generate lfr --nodes 600 --mean-degree 8 --max-size 25 --mixing 0.2 --out lfr");
    for line in ["cluster tree.edges --max-size 4", "cluster lfr.edges"] {
        let ended = sandbox.run(line);
        assert!(ended.out.lines().count() + ended.err.lines().count() < 25, "{}", ended.out);
    }
    assert_has(&sandbox.run("cluster lfr.edges").out, "more; --json and --out have them all");
}

#[test]
fn one_seed_gives_the_same_bytes_on_any_number_of_threads() {
    let sandbox = Sandbox::new().with("g", graphs::random(80, 200));
    let json = |flags| sandbox.run(&format!("cluster g --json {flags}")).out;
    assert!(json("--threads 1") == json("--threads 3"));
}

#[test]
fn the_folder_has_the_tables_the_graph_and_the_report() {
    let sandbox = Sandbox::new();
    let printed = sandbox.run("cluster ring --json --out out").out;
    assert_eq!(sandbox.read("out/cluster.json"), printed);
    let found: Value = serde_json::from_str(&printed).unwrap();

    let files = sandbox.files("out");
    assert!(files.keys().filter(|name| name.ends_with(".csv")).eq(["memberships.csv", "tree.csv"]));
    let rows = sandbox.table("out/memberships.csv");
    assert_eq!(rows.len(), 40);
    let numbered = (1..).zip(items(&found["levels"]));
    let columns = numbered.map(|(at, it)| (format!("level_{at}"), format!("confidence_{at}"), it));
    let best = ("community".to_owned(), "confidence".to_owned(), recommended(&found));
    for (label, confidence, level) in columns.chain([best]) {
        for row in &rows {
            assert_eq!(row[&label], level["membership"][&row["node"]].to_string());
            let written: f64 = row[&confidence].parse().unwrap();
            assert!((written - number(&level["confidence"][&row["node"]])).abs() < 1e-5);
        }
        assert_has(&sandbox.read("out/communities.graphml"), &format!("attr.name=\"{label}\""));
    }
    assert_eq!(sandbox.json("info out/communities.graphml")["edges"], 88);
    assert_has(&sandbox.read("out/report.html"), sandbox.read("out/tree.svg").trim_end());
    assert_has(&sandbox.read("out/report.html"), found["summary"].as_str().unwrap());
}

#[test]
fn a_limit_on_size_adds_a_level_that_is_not_significant() {
    let sandbox = Sandbox::new();
    let (free, limited) = (sandbox.json("cluster ring"), sandbox.json("cluster ring --max-size 3"));
    assert_contract(&limited, 40);
    let finest = items(&limited["levels"]).last().unwrap();
    assert!(largest(finest) <= 3 && finest["significant"] == false);
    for field in ["membership", "confidence"] {
        assert!(recommended(&free)[field].is_object());
        assert_eq!(recommended(&limited)[field], recommended(&free)[field]);
    }
    assert_eq!(sandbox.json("cluster ring --max-size 5")["levels"], free["levels"]);
    assert_has(&sandbox.run("cluster ring --max-size 3").out, "(not significant)");
}

#[test]
fn a_tracked_node_gets_its_best_communities() {
    let sandbox = Sandbox::new();
    let found = sandbox.json("cluster ring --track c2");
    assert_eq!(names(&found["tracked"]["c2"]["best"][0]["nodes"]), "c0 c1 c2 c3 c4");
    assert_has(&sandbox.run("cluster ring --track c2").out, "c0, c1, c2, c3, c4");
    sandbox.fails("cluster ring --track z9", 1, "z9");
}

#[test]
fn the_model_is_chosen_from_the_graph_unless_it_is_given() {
    let sandbox = Sandbox::new().with("similar", graphs::similarities());
    let found = sandbox.json("cluster similar");
    assert_eq!((&found["model"], largest(recommended(&found))), (&json!("cpm"), 6));
    assert_has(&sandbox.run("cluster similar").out, found["model_reason"].as_str().unwrap());
    let given = sandbox.json("cluster ring --model apm");
    assert_eq!((&given["model"], &given["model_reason"]), (&json!("apm"), &Value::Null));
}

#[test]
fn a_featureless_graph_gets_a_reason_and_levels_that_are_not_significant() {
    let sandbox = Sandbox::new();
    for (generator, nodes, null_model, why) in [
        ("cloud --nodes 400 --dimensions 2", 400, "smooth", "one smooth cloud"),
        ("correlations --nodes 30 --samples 20", 30, "correlation", "unrelated variables"),
        ("random --nodes 200", 200, "rewired", "a random graph"),
    ] {
        sandbox.run(&format!("generate {generator} --out g"));
        let out = sandbox.run("cluster g.edges --out out").out;
        for words in [why, "No communities to recommend", "(not significant)"] {
            assert_has(&out, words);
        }
        let found: Value = serde_json::from_str(&sandbox.read("out/cluster.json")).unwrap();
        assert_contract(&found, nodes);
        assert_eq!(items(&found["null_models"]).last().unwrap(), null_model);
        assert!(found["recommended"].is_null() && found["levels"][0]["significant"] == false);
        assert!(sandbox.table("out/memberships.csv").iter().all(|row| row["community"].is_empty()));
        assert_has(&sandbox.read("out/report.html"), why);
    }
}

#[test]
fn flags_choose_the_null_model() {
    let sandbox = Sandbox::new();
    sandbox.run("generate cloud --nodes 400 --dimensions 2 --out cloud");
    let lenient = sandbox.json("cluster cloud.edges --null-model rewired");
    assert_eq!(lenient["null_models"], json!(["rewired"]));
    assert!(lenient["recommended"].is_number());

    sandbox.run("generate correlations --nodes 24 --blocks 3 --out blocks");
    let found = sandbox.json("cluster blocks.edges --samples 80");
    assert_eq!(recommended(&found)["community_count"], 3);
    assert_eq!(found["settings"]["samples"], "80");
}

#[test]
fn a_graph_with_nothing_to_divide_gets_a_plain_sentence() {
    let star: String = (1..10).map(|leaf| format!("0 {leaf}\n")).collect();
    let clique: String = (0..8).flat_map(|a| (0..a).map(move |b| format!("{a} {b}\n"))).collect();
    let lone = |count| {
        let nodes: String = (0..count).map(|id| format!("node [ id {id} ] ")).collect();
        format!("graph [ {nodes}]\n")
    };
    for (name, text, nodes) in [
        ("empty.gml", lone(0), 0),
        ("one.gml", lone(1), 1),
        ("apart.gml", lone(5), 5),
        ("star", star, 10),
        ("clique", clique, 8),
    ] {
        let sandbox = Sandbox::new().with(name, text);
        let out = sandbox.run(&format!("cluster {name} --out out")).out;
        assert!(out.starts_with("No communities"), "{name}: {out}");
        let found = sandbox.json(&format!("cluster {name}"));
        assert_contract(&found, nodes);
        assert!(found["recommended"].is_null(), "{name}");
        assert_has(&sandbox.read("out/report.html"), out.lines().next().unwrap());
        assert_eq!(sandbox.table("out/memberships.csv").len(), nodes);
    }
}

#[test]
fn a_file_without_any_content_is_still_an_error() {
    Sandbox::new().with("nothing", "").fails("cluster nothing", 1, "empty");
}
