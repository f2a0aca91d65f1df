//! What `--out` writes.

use crate::graphs;
use crate::sandbox::{Sandbox, assert_has, items, number};

#[test]
fn the_folder_agrees_with_what_is_printed() {
    let sandbox = Sandbox::new();
    let printed = sandbox.run("scan ring --track c2 --trials 2 --json").out;
    sandbox.run("scan ring --track c2 --trials 2 --out deep/out");
    assert_eq!(sandbox.read("deep/out/scan.json"), printed);

    let scan: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let table = |name: &str| sandbox.table(&format!("deep/out/{name}.csv"));
    for (name, json, column) in [
        ("resolutions", &scan["resolutions"], "vi"),
        ("scales", &scan["scales"], "score"),
        ("communities", &scan["communities"], "persistence"),
        ("tracked-profiles", &scan["tracked"]["c2"]["profile"], "cnmi"),
        ("tracked-best", &scan["tracked"]["c2"]["best"], "gamma"),
    ] {
        let written: Vec<f64> =
            table(name).iter().map(|row| row[column].parse().unwrap()).collect();
        assert!(
            !written.is_empty() && items(json).iter().map(|it| number(&it[column])).eq(written),
            "{name}"
        );
    }
    assert_eq!(table("memberships").len(), 40);
    for row in table("memberships") {
        assert_eq!(row["scale_1"], scan["scales"][0]["membership"][&row["node"]].to_string());
    }

    let own = &table("own-communities")[12];
    assert_eq!([&own["node"], &own["size"], &own["gamma_high"]], ["c2", "5", "10.0"]);
    assert!(own["confidence"].parse::<f64>().unwrap() > 0.9);
    let members =
        table("community-nodes").into_iter().filter(|row| row["community"] == own["community"]);
    assert!(members.map(|row| row["node"].clone()).eq(["c0", "c1", "c2", "c3", "c4"]));

    let files = sandbox.files("deep/out");
    assert!(
        ["report.html", "global.svg", "local-order.svg"].iter().all(|&it| files.contains_key(it))
    );
    let graphml = sandbox.read("deep/out/communities.graphml");
    ["scale_1", "own_community", "own_confidence"].iter().for_each(|it| assert_has(&graphml, it));
    assert_eq!(sandbox.json("info deep/out/communities.graphml")["edges"], 88);
}

#[test]
fn names_stay_text_in_a_page_a_spreadsheet_and_a_terminal() {
    let edges = graphs::ring().replace("a2", "<script>x</script>").replace("a3", "=1+1");
    let sandbox = Sandbox::new().with("odd", edges.replace("a4", "r\u{9b}31m"));
    let line = "scan odd --track <script>x</script> --track =1+1 --trials 2 --out out";
    let out = sandbox.run(line).out;
    assert_has(&out, "r\\u{9b}31m");
    assert!(!out.contains('\u{9b}') && !sandbox.read("out/scan.json").contains('\u{9b}'));
    assert_eq!(sandbox.json(line)["tracked"]["=1+1"]["best"][0]["nodes"][4], "r\u{9b}31m");

    assert_has(&sandbox.read("out/memberships.csv"), "\"'=1+1\"");
    for name in sandbox.files("out").keys() {
        let text = sandbox.read(&format!("out/{name}"));
        match name.rsplit('.').next().unwrap() {
            "csv" => {
                assert!(!text.split([',', '\n', '"']).any(|cell| cell.starts_with('=')), "{name}")
            }
            "json" => {}
            _ => assert!(!text.contains("<script>x"), "{name}"),
        }
    }
}

#[test]
fn a_folder_that_cannot_be_made_fails_before_the_graph_is_read() {
    let sandbox = Sandbox::new().with("broken", "a b NaN\n");
    let commands =
        ["cluster", "scan", "local --track a", "analyze", "timeline --window 1", "solve --gamma 1"];
    for command in commands {
        sandbox.fails(&format!("{command} broken --out ring/out"), 1, "cannot write ring");
    }
}

#[test]
fn a_missing_input_leaves_no_folder() {
    let sandbox = Sandbox::new();
    sandbox.fails("scan absent --out out", 1, "absent: ");
    assert!(!sandbox.path("out").exists());
}

#[test]
fn an_input_with_the_name_of_a_result_is_kept() {
    let sandbox = Sandbox::new().with("communities.csv", graphs::ring());
    sandbox.fails("scan communities.csv --out .", 2, "would overwrite the input");
    assert_eq!(sandbox.read("communities.csv"), graphs::ring());
    let sandbox = sandbox.with("scan.json", r#"{"links": [[1, 2]]}"#);
    sandbox.fails("scan scan.json --out .", 2, "would overwrite the input");
}

#[test]
fn a_new_result_removes_the_stale_files_of_the_last_and_no_others() {
    for has_manifest in [true, false] {
        let sandbox = Sandbox::new().with("log", "1 a b\n");
        sandbox.run("scan ring --track a1 --track c2 --trials 1 --out out");
        let old = sandbox.files("out");
        assert!(["communities.graphml", "node-2-c2.svg"].iter().all(|&it| old.contains_key(it)));
        let own = ["notes.txt", "network-7.svg", "global.svg", "scales.csv"];
        let sandbox =
            own.iter().fold(sandbox, |sandbox, name| sandbox.with(&format!("out/{name}"), "mine"));
        for line in ["timeline log --window 1 --track a --trials 1", "local ring --track b0"] {
            if !has_manifest {
                std::fs::remove_file(sandbox.path("out/.lmra-files")).unwrap();
            }
            let _ = std::fs::remove_dir_all(sandbox.path("fresh"));
            ["out", "fresh"]
                .iter()
                .for_each(|out| drop(sandbox.run(&format!("{line} --out {out}"))));
            let mut expected = sandbox.files("fresh");
            expected.extend(own.map(|name| (name.to_owned(), b"mine".to_vec())));
            let found = sandbox.files("out");
            assert!(found == expected, "{line}: {:?}", found.keys());
        }
    }
}

#[test]
fn a_folder_holds_one_result_or_says_that_it_does_not() {
    let sandbox = Sandbox::new();
    sandbox.run("scan ring --trials 1 --out out");
    let (whole, report) = (sandbox.files("out"), sandbox.path("out/report.html"));
    let writable = std::fs::metadata(&report).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    std::fs::set_permissions(&report, read_only).unwrap();
    sandbox.fails("local ring --track a1 --out out", 1, "read-only");
    assert!(sandbox.files("out") == whole);
    std::fs::set_permissions(&report, writable).unwrap();

    let obstacle = sandbox.path("out/node-1-a1.svg");
    std::fs::create_dir(&obstacle).unwrap();
    sandbox.fails("local ring --track a1 --out out", 1, "node-1-a1.svg");
    assert_has(&sandbox.read("out/INCOMPLETE.txt"), "local.json");
    std::fs::remove_dir(obstacle).unwrap();
    sandbox.run("scan ring --trials 1 --out out");
    assert!(sandbox.files("out") == whole, "{:?}", sandbox.files("out").keys());
}
