use crate::sandbox::{Sandbox, assert_has, number};

#[test]
fn an_lfr_graph_is_as_reported_and_its_communities_can_be_found() {
    let sandbox = Sandbox::new();
    let made = sandbox.json("generate lfr --nodes 600 --mixing 0.2 --out new/g");
    let info = sandbox.json("info new/g.edges");
    assert_eq!((&info["nodes"], &info["edges"]), (&600.into(), &made["edges"]));
    assert!((number(&made["mixing"]) - 0.2).abs() < 0.02);
    sandbox.run("solve new/g.edges --gamma 0.05 --out found.csv");
    assert!(number(&sandbox.json("compare found.csv new/g.truth")["nmi"]) > 0.99);
}

#[test]
fn the_hierarchy_has_three_levels_and_follows_the_seed() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.run("generate hierarchy --out a").out, "2, 18, 76");
    let levels = sandbox.json("compare a.level2.truth a.level4.truth");
    assert_eq!(levels["community_count"], serde_json::json!([2, 76]));
    sandbox.run("generate hierarchy --out b");
    sandbox.run("generate hierarchy --out c --seed 1");
    assert!(sandbox.read("a.edges") == sandbox.read("b.edges"));
    assert!(sandbox.read("a.edges") != sandbox.read("c.edges"));
}

#[test]
fn impossible_graphs_are_refused_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    let lfr = |flags| format!("generate lfr --out g {flags}");
    sandbox.fails(
        &lfr("--min-size 5 --max-size 10 --mean-degree 20 --mixing 0.1"),
        2,
        "larger communities",
    );
    sandbox.fails(
        &lfr("--nodes 100 --min-size 100 --max-size 100 --mixing 0.5"),
        2,
        "only one community",
    );
    sandbox.fails(&lfr("--mixing 1.5"), 2, "mixing");
    sandbox.fails("generate lfr --out folder/", 2, "start of a file's name");
    assert!(sandbox.files(".").keys().eq(["ring"]));
}

#[test]
fn each_featureless_kind_takes_its_flags() {
    let sandbox = Sandbox::new();
    for (flags, nodes, edges) in [
        ("lattice --side 4 --dimensions 3 --periodic", 64, 192),
        ("small-world --nodes 50 --neighbours 4 --rewiring 0.5", 50, 100),
        ("random --nodes 40 --mean-degree 15 --degree-exponent 3", 40, 300),
        ("correlations --nodes 10 --samples 5", 10, 45),
    ] {
        sandbox.run(&format!("generate {flags} --out g"));
        let info = sandbox.json("info g.edges");
        assert_eq!([&info["nodes"], &info["edges"]], [nodes, edges], "{flags}");
    }
    sandbox.fails("generate small-world --neighbours 3 --out g", 2, "even");
}

#[test]
fn the_groups_of_a_mixture_are_found_under_each_weighting() {
    let sandbox = Sandbox::new();
    for weights in ["plain", "umap", "snn"] {
        sandbox.run(&format!("generate cloud --nodes 240 --groups 3 --weights {weights} --out g"));
        assert_eq!(sandbox.json("info g.edges")["weighted"], weights != "plain");
        sandbox.run("cluster g.edges --out out");
        assert!(number(&sandbox.json("compare out/memberships.csv g.truth")["ari"]) > 0.9);
    }
}
