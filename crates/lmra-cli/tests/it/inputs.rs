//! Small inputs that trip other tools, and the flags for reading.

use std::io::Write;

use flate2::write::GzEncoder;
use serde_json::{Value, json};

use crate::graphs::{self, ring_edges};
use crate::sandbox::{Sandbox, assert_has, assert_near, groups, items, number};

fn size(text: &str, flags: &str) -> Value {
    let info = Sandbox::new().with("g", text).json(&format!("info g {flags}"));
    json!([info["nodes"], info["edges"], info["total_weight"]])
}

#[test]
fn awkward_files_have_the_right_nodes_edges_and_weight() {
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]";
    let graphml = r#"<graphml><key id="w" for="edge" attr.name="weight" attr.type="double">
        <default>4</default></key><graph edgedefault="undirected"><node id="a"/><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>"#;
    let pajek = "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n";
    for (text, expected) in [
        ("\u{feff}a b\nc a", json!([3, 2, 2.0])),
        ("\"x,1\",y\ny,\"x,1\"\n\"y\",z", json!([3, 2, 2.0])),
        ("C# F#\nGo C#\nGo Zig", json!([4, 3, 3.0])),
        ("Red Hill\tOak Bay", json!([2, 1, 1.0])),
        ("Source;Target;Weight\na;b;0,5", json!([2, 1, 0.5])),
        ("a b {'weight': 2.5}", json!([2, 1, 2.5])),
        ("5 90000000000\n5 18446744073709551616", json!([3, 2, 2.0])),
        ("1 2\n2 3", json!([3, 2, 2.0])),
        ("a b 2\nb a 3", json!([2, 1, 5.0])),
        (gml, json!([2, 1, 1.0])),
        (graphml, json!([2, 1, 4.0])),
        (pajek, json!([2, 1, 1.0])),
    ] {
        assert_eq!(size(text, ""), expected, "{text}");
    }
}

#[test]
fn each_flag_changes_what_is_read() {
    let trips = "from,to,km,trips\na,b,10,1\nb,a,30,2\n";
    for (text, flags, expected) in [
        (trips, "--weight km", json!([2, 1, 40.0])),
        (trips, "--weight km --duplicates max", json!([2, 1, 30.0])),
        (trips, "--weight trips --directed", json!([2, 2, 3.0])),
        (trips, "--unweighted", json!([2, 1, 1.0])),
        (trips, "--unweighted --source-column km --target-column 4", json!([4, 2, 2.0])),
        ("x y\na b\n", "--header", json!([2, 1, 1.0])),
        ("source,target\na,b\n", "--no-header", json!([4, 2, 2.0])),
        ("x y\na b\n", "--skip-lines 1", json!([2, 1, 1.0])),
        ("#x y\na b\n", "--no-comments", json!([4, 2, 2.0])),
        ("#x y\na b\n", "--comments", json!([2, 1, 1.0])),
        ("a b:c d\n", "--delimiter :", json!([2, 1, 1.0])),
        ("a;b;1,500\n", "--decimal point", json!([2, 1, 1500.0])),
        ("3 2\n2\n1 3\n2\n", "--format metis", json!([3, 2, 2.0])),
    ] {
        assert_eq!(size(text, flags), expected, "{flags}");
    }
}

#[test]
fn info_says_what_was_assumed() {
    let sandbox = Sandbox::new().with("g", "Source;Target;Weight\na;b;2\nb;a;3\nc;c;1\nd;e;1\n");
    let out = sandbox.run("info g").out.split_whitespace().collect::<Vec<_>>().join(" ");
    let graph = ["components 3", "\"Weight\"", "undirected", "repeats 1", "self-loops 1"];
    let file = ["format edge-list", "encoding UTF-8", "header Source, Target, Weight"];
    graph.iter().chain(&file).for_each(|words| assert_has(&out, words));
}

#[test]
fn a_gzipped_graph_can_come_through_a_pipe() {
    let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(graphs::ring().as_bytes()).unwrap();
    let sandbox = Sandbox::new();
    let piped = sandbox.pipe(&gzip.finish().unwrap(), "scan - --trials 1 --json");
    assert_eq!(piped.out, sandbox.run("scan ring --trials 1 --json").out);
    assert_has(&piped.err, "standard input: 40 nodes");
}

#[test]
fn a_bad_file_is_an_error_with_its_line() {
    for (text, words) in [
        ("x y 1\na b 1e999", "g:2:"),
        ("x y 1\na b NaN", "g:2:"),
        ("a b 1e308\na b 1e308", "g:2:"),
        ("a,b\n\"c,d\n", "g:2:"),
        ("*Vertices 4000000000\n*Edges\n1 2\n", "4000000000"),
        ("", "empty"),
    ] {
        Sandbox::new().with("g", text).fails("scan g", 1, words);
    }
}

#[test]
fn without_edges_everyone_is_alone_and_there_is_no_scale() {
    for (text, nodes) in [("a b 0", 2), ("*Vertices 3\n*Edges\n", 3), ("a a", 1)] {
        let sandbox = Sandbox::new().with("g", text);
        assert_eq!(sandbox.json("solve g --gamma 1")["community_count"], nodes);
        let scan = sandbox.json("scan g --trials 1 --out out");
        assert_eq!(scan["scales"], json!([]));
        // JSON has no NaN, and would hold a null.
        assert!(!scan["resolutions"].to_string().contains("null"));
        assert!(!sandbox.run("scan g --trials 1").out.contains("NaN"));
    }
}

#[test]
fn scaling_the_weights_scales_gamma_alone() {
    let scales = |factor: f64| {
        let row = |(i, (a, b))| format!("{a} {b} {}\n", f64::from(1 + i % 3) * factor);
        let edges: String = (0..).zip(ring_edges()).map(row).collect();
        Sandbox::new().with("g", edges).json("scan g --trials 2")["scales"].take()
    };
    let plain = scales(1.0);
    for factor in [1e6, 1e-6] {
        let scaled = scales(factor);
        assert_eq!(items(&scaled).len(), items(&plain).len().max(1));
        for (scaled, plain) in items(&scaled).iter().zip(items(&plain)) {
            assert_eq!(scaled["membership"], plain["membership"]);
            assert_near(&(number(&scaled["gamma"]) / factor).into(), number(&plain["gamma"]));
        }
    }
}

#[test]
fn tied_moves_come_to_an_end() {
    let pairs = ["0 1", "0 3", "1 2", "1 3", "1 6", "2 3", "2 4", "3 5", "4 5"];
    let sandbox = Sandbox::new().with("g", pairs.map(|pair| format!("{pair} 0.1\n")).concat());
    for model in ["apm", "cpm", "modularity"] {
        for solver in ["multilevel", "greedy"] {
            let scan =
                sandbox.json(&format!("scan g --model {model} --solver {solver} --trials 2"));
            items(&scan["resolutions"]).iter().for_each(|it| assert_eq!(it["exhausted_count"], 0));
        }
    }
}

#[test]
fn a_start_leaves_no_disconnected_community() {
    let sandbox = Sandbox::new().with("g", "a b 10\nc d 10\na h 3\nc h 3\nh x 20\n");
    let sandbox = sandbox.with("start", "a 0\nb 0\nc 0\nd 0\nh 0\nx 1\n");
    let solved = sandbox.json("solve g --model cpm --gamma 1 --start start");
    assert_eq!(groups(&solved["membership"]), ["a b", "c d", "h x"]);
}

#[test]
fn a_scale_that_fills_the_range_is_marked_as_cut_off() {
    let (sandbox, line) = (Sandbox::new(), "scan ring --gamma-max 0.4 --gamma-min 0.2");
    assert_eq!(sandbox.json(line)["scales"][0]["cut_off"], true);
    assert_has(&sandbox.run(line).out, "0.2 to 0.4*");
}

#[test]
fn an_absurd_number_is_echoed_briefly() {
    let sandbox = Sandbox::new().with("log", "1 a b\n9 b c\n");
    for line in [
        "solve ring --gamma 1 --effort 1e300",
        "scan ring --gamma-min 1e300 --gamma-max 1e-300",
        "timeline log --window 1e-300",
        "generate lfr --nodes 100 --mixing 1e300 --out g",
    ] {
        let err = sandbox.pipe(b"", line).err;
        assert!(err.contains("error: ") && !err.contains(&"0".repeat(20)), "{line}: {err}");
    }
}

#[test]
fn a_table_of_measurements_points_to_the_commands_that_take_it() {
    let sandbox = Sandbox::new().with("features", "1.5,2.5,3.5,4.5\n2.5,1.5,0.5,7.5\n");
    sandbox.fails("info features", 1, "lmra cluster TABLE --points");
    sandbox.fails("info features", 1, "lmra cluster TABLE --correlate");
}
