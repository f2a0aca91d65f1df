use lmra_io::Format;

use crate::common::*;

#[test]
fn node_link_and_cytoscape_give_the_same_graph() {
    for text in [
        // networkx, with Python's NaN among the attributes.
        r#"{"directed": false, "graph": {"nodes": 3, "name": "x"}, "nodes": [{"id": "a", "age": NaN}, {"id": "b"}, {"id": "c"}],
            "edges": [{"weight": 2.5, "source": "a", "target": "b", "key": 0}, {"source": "b", "target": "c", "weight": null}]}"#,
        // D3, by position and with the links first.
        r#"{"links": [{"source": 0, "target": 1, "value": 2.5}, {"source": 1, "target": 2}], "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}"#,
        r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0, "target": 1, "value": 2.5}, {"source": 1, "target": 2}]}"#,
        r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": "a", "target": "b", "value": "2.5"}, {"source": "b", "target": "c"}]}"#,
        "```json\n// Edges\n{\"links\": [[\"a\", \"b\", 2.5], [\"b\", \"c\"]]}\n```\n",
        // D3, after a simulation.
        r#"{"links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}, "value": 2.5}, {"source": {"id": "b"}, "target": {"id": "c"}}]}"#,
        // Cytoscape, and Cytoscape.js.
        r#"{"data": {"name": "x"}, "elements": {"nodes": [{"data": {"id": "7", "name": "a"}, "position": {"x": 1}}, {"data": {"id": "8", "name": "b"}}, {"data": {"id": "9", "name": "c"}}],
            "edges": [{"data": {"id": "1", "source": "7", "target": "8", "weight": 2.5}}, {"data": {"source": "8", "target": "9"}}]}}"#,
        r#"[{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "b", "weight": 2.5}}, {"data": {"source": "b", "target": "c"}}]"#,
        // vis.js, the JSON Graph Format, and plain arrays.
        r#"{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}, {"id": 3, "label": "c"}], "edges": [{"from": 1, "to": 2, "value": 25e-1}, {"from": 2, "to": 3},]}"#,
        r#"{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "a", "target": "b", "metadata": {"weight": 2.5}}, {"source": "b", "target": "c"}]}}"#,
        r#"{"nodes": ["a", "b", "c"], "edges": [["a", "b", 2.5], ["b", "c", {}]]}"#,
    ] {
        let file = read(text);
        assert_eq!(
            (file.format(), size(&file), edges(&file)),
            (Format::Json, (3, 2), "a-b:2.5 b-c".into()),
            "{text}"
        );
    }
}

#[test]
fn ids_come_back_as_written_and_count_before_positions() {
    assert_edges(
        r#"{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}]}"#,
        "0-1",
    );
    assert_edges(
        r#"{"links": [{"source": 18446744073709551616, "target": [0, 1]}]}"#,
        "18446744073709551616-(0, 1)",
    );
    assert_edges(
        r#"{"links": [{"source": "\u00e9\ud83d\ude00", "target": "\\\"\/\\n"}]}"#,
        "é😀-\\\"/\\n",
    );
}

#[test]
fn direction_is_noted_wherever_it_is_stated() {
    let text = r#"{"links": [{"source": "b", "target": "a"}], "directed": true}"#;
    assert_noted(read(text).description(), "<directed>");
    assert_eq!(edges(&read_with(options().directed(true), text)), "b>a");
}

#[test]
fn faults_have_their_lines() {
    assert_refused("{\"links\": [\n{\"source\": 1}]}", 2, "a source and a target");
    assert_refused("{\"links\": [\n{\"source\": 1, \"target\": 2, \"weight\": NaN}]}", 2, "finite");
    assert_refused("{\"links\": [],\n\"nodes\": [1, 1]}", 2, "two nodes");
    assert_refused("{\"links\": [\n{\"source\": 1 \"target\": 2}]}", 2, "\",\" or \"}\"");
    assert_refused("{\"links\": [\n[1, 2]", 2, "JSON ends");
    assert_refused("{\"a\": \n\"open", 2, "never closed");
    assert_refused("{\"a\": \"\\x\"}", 1, "escapes");
    assert_refused(format!("{{\"a\": {}", "[".repeat(200)), 1, "128 levels");
}

#[test]
fn other_json_is_refused_by_name() {
    assert_refused("{\"a\": [\"b\"]}", None, "no list of \"links\"");
    assert_refused("[[0, 1, 0], [1, 0, 2], [0, 2, 0]]", 1, "plain JSON array");
    assert_refused(
        "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}",
        2,
        "JSON Lines",
    );
    assert_refused("{\"nodes\": [], \"adjacency\": []}", 1, "adjacency JSON");
}

#[test]
fn an_elements_own_keys_count_before_those_that_it_wraps() {
    for edge in [
        r#"{"source": "a", "target": "b", "weight": 2, "metadata": {"weight": 9, "source": "PubMed"}}"#,
        r#"{"metadata": {"source": "PubMed", "target": "x", "weight": 9}, "from": "a", "to": "b", "value": 2}"#,
        r#"{"metadata": {"weight": 9}, "data": {"properties": {"source": "x", "weight": 8}, "source": "a", "target": "b", "weight": 2}}"#,
        r#"{"source": "a", "target": "b", "value": "knows", "properties": {"weight": 2}}"#,
    ] {
        assert_edges(format!(r#"{{"links": [{edge}]}}"#), "a-b:2");
    }
    let node = r#"{"nodes": [{"properties": {"id": "x"}, "id": "a"}], "links": [["a", "b"]]}"#;
    assert_eq!(nodes(&read(node)), ["a", "b"]);
    let inner = r#"{"directed": true, "graph": {"directed": false}, "links": [["a", "b"]]}"#;
    assert!(read(inner).says_directed());
}

#[test]
fn an_element_is_of_the_group_that_it_states() {
    let file = read(
        r#"[{"group": "nodes", "data": {"id": "a", "source": "PubMed", "target": "liver"}},
            {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]"#,
    );
    assert_eq!((nodes(&file), edges(&file)), (vec!["a", "b"], "a-b".into()));
}

#[test]
fn hyperedges_are_skipped_with_a_notice_if_there_are_any() {
    let with = |list| read(format!(r#"{{"links": [["a", "b"]], "hyperedges": [{list}]}}"#));
    assert!(with("").description().notices().is_empty());
    assert_noted(with(r#"{"nodes": ["a", "b", "c"]}"#).description(), "hyperedges");
}
