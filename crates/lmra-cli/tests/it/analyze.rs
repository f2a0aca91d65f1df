use serde_json::json;

use crate::sandbox::{Sandbox, assert_has, names};

/// Of 24 cells, five runs make one group, three times three groups, and eight groups.
fn with_runs(header: &str) -> Sandbox {
    let row = |cell: u32| {
        let labels = [24, 8, 8, 8, 3].map(|size| (cell / size).to_string());
        format!("c{cell:02},{},0.{cell}5\n", labels.join(","))
    };
    Sandbox::new().with("runs.csv", format!("{header}\n{}", (0..24).map(row).collect::<String>()))
}

#[test]
fn resolutions_come_from_the_names_of_the_columns() {
    let sandbox = with_runs("cell,leiden_0.1,leiden_0.2,leiden_0.4,leiden_0.8,leiden_1.6,mito");
    let scan = sandbox.json("analyze runs.csv --track c09");
    assert_eq!(scan["scales"][0]["gamma_range"], json!([0.2, 0.8]));
    assert_eq!(
        names(&scan["tracked"]["c09"]["best"][0]["nodes"]),
        "c08 c09 c10 c11 c12 c13 c14 c15"
    );

    let ended = sandbox.run("analyze runs.csv --out out");
    assert_has(&ended.err, "mito");
    assert_has(&ended.out, "Global profile");
    assert_eq!(sandbox.table("out/scales.csv")[0]["community_count"], "3");
    sandbox.fails("analyze runs.csv --track C09", 1, "\"c09\"");
}

#[test]
fn resolutions_come_from_flags() {
    let sandbox = with_runs("cell,a,b,c,d,e,mito");
    sandbox.fails("analyze runs.csv", 1, "--resolutions");
    let range = |flags: &str| {
        sandbox.json(&format!("analyze runs.csv {flags}"))["scales"][0]["gamma_range"].take()
    };
    assert_eq!(range("--resolutions 1,2,4,8,16"), json!([2.0, 8.0]));
    assert_eq!(range("--resolutions 81,27,9,3,1 --higher-is-coarser"), json!([3.0, 27.0]));
    assert_eq!(range("--run b=1 --run c=10 --run e=20"), json!([1.0, 10.0]));
}

#[test]
fn with_the_graph_only_clusters_beyond_chance_are_left() {
    // The rows are in another order than the graph's nodes, and the last has no edge.
    let edges = |is_edge: fn(u32, u32) -> bool| {
        let pairs = (0..23).rev().flat_map(|a| (0..a).map(move |b| (a, b)));
        let edges = pairs.filter(|&(a, b)| is_edge(a, b));
        edges.map(|(a, b)| format!("c{a:02} c{b:02}\n")).collect::<String>()
    };
    let sandbox = with_runs("cell,leiden_0.1,leiden_0.2,leiden_0.4,leiden_0.8,leiden_1.6,mito")
        .with("cliques.edges", edges(|a, b| a / 8 == b / 8))
        .with("other.edges", edges(|a, b| a % 3 == b % 3))
        .with("larger.edges", "c00 c01\nc01 c99\n");
    assert_eq!(sandbox.json("analyze runs.csv")["null_models"], json!([]));
    assert_has(&sandbox.run("analyze runs.csv").out, "Not tested against chance");

    let real = sandbox.json("analyze runs.csv --graph cliques.edges --track c09");
    assert_eq!(real["null_models"], json!(["rewired"]));
    assert_eq!(real["scales"][0]["community_count"], 3);
    assert_eq!(names(&real["tracked"]["c09"]["best"][0]["nodes"])[..7], *"c08 c09");
    let unrelated = sandbox.json("analyze runs.csv --graph other.edges");
    assert_eq!([&unrelated["scales"], &unrelated["communities"]], [&json!([]); 2]);

    assert_has(&sandbox.run("analyze runs.csv --graph cliques.edges").err, "lacks 1 node");
    sandbox.fails("analyze runs.csv --graph larger.edges", 1, "\"c99\"");
    sandbox.fails("analyze runs.csv --directed", 2, "--graph");
}
