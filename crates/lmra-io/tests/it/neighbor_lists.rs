use lmra_io::{Format, Input};

use crate::common::*;

#[test]
fn sif_has_several_targets_to_a_row_and_nodes_alone() {
    let file = read_named("a.sif", "GA pp GB GC GD\nGB pp GC\n");
    assert_eq!((file.format(), edges(&file)), (Format::Sif, "GA-GB GA-GC GA-GD GB-GC".into()));
    assert_edges("GA pp GB GC GD\nGB pp GC\n", "GA-GB GA-GC GA-GD GB-GC");
    let file = read_named("a.SIF", "lone one\nRed Hill\t-1\tOak Bay\nRed Hill\t1\tOak Bay\n");
    assert_eq!((size(&file), edges(&file)), ((3, 1), "Red Hill-Oak Bay".into()));
    assert_noted(file.description(), "2 relations");
    assert_eq!(edges(&read_named("a.sif", "source\tinteraction\ttarget\na\tx\tb\n")), "a-b");
}

#[test]
fn sif_with_a_stray_tab_or_no_target_is_refused() {
    for text in ["a pp b\nb pp\n", "a\tpp\tb\nb pp c\n"] {
        assert_error(
            options().read_graph(Input::stream("a.sif", text.as_bytes())),
            2,
            "a relation",
        );
    }
}

#[test]
fn adjacency_lists_come_in_several_spellings() {
    for text in [
        "#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \na b c d\nb c\nc\nd\n",
        "a b c d\nb a c\nc a b\nd a\n",
        "a,b,c,d\nb,c,,\nc,,,\nd,,,\n",
        "a: b c d\nb: c\nc:\n",
        "a: ['b', 'c', 'd']\nb: ['c']\n",
        "a\tb,c,d\nb\ta,c\nc\ta,b\nd\ta\n",
    ] {
        let file = read(text);
        assert_eq!(
            (file.format(), edges(&file)),
            (Format::AdjacencyList, "a-b a-c a-d b-c".into()),
            "{text}"
        );
    }
    assert_edges(
        "Red Hill: Oak Bay, Elm\nElm: Oak Bay\n",
        "Red Hill-Oak Bay Red Hill-Elm Oak Bay-Elm",
    );
    assert_eq!(edges(&read_named("a.adjlist", "1 2 3\n2 3\n")), "1-2 1-3 2-3");
    assert_edges("1 2 3\n2 3\n", "1-2:3 2-3");
    assert_edges("Hill, Red\tBay, Oak\nBay, Oak\tElm\n", "Hill, Red-Bay, Oak Bay, Oak-Elm");
}

#[test]
fn a_table_of_nearest_neighbours_is_an_adjacency_list() {
    for nodes in [12, 20_000] {
        let table = grid(nodes, 4, " ", |node, step| ((node + step) % nodes).to_string());
        assert_eq!(size(&read(table)), (nodes, 3 * nodes));
    }
}

#[test]
fn a_header_of_edges_rules_out_an_adjacency_list() {
    assert_edges("from,to,x,y,z\na,b\nb,c,u\nc,d,v,w\n", "a-b b-c c-d");
}

#[test]
fn sif_may_name_its_nodes_as_a_header_would() {
    let file = read_named("a.sif", "node1 binds node2\nnode3 blocks node4 node5\nnode0\n");
    assert_eq!((size(&file), edges(&file)), ((6, 3), "node1-node2 node3-node4 node3-node5".into()));
    assert_eq!(edges(&read_named("a.sif", "node1 interaction node2\na x b\n")), "a-b");
}

#[test]
fn lists_may_hold_another_kind_of_nodes() {
    assert_edges("ann: chess golf\nbo: golf polo\n", "ann-chess ann-golf golf-bo bo-polo");
    let file = read_with(options().bipartite(true), "1: 1 2\n2: 2\n");
    assert_eq!(edges(&file), "row:1-column:1 row:1-column:2 column:2-row:2");
}
