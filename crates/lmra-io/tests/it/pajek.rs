use crate::common::*;

#[test]
fn sections_after_the_network_are_skipped_with_a_notice() {
    let file = read("*Vertices 3\n*Edges\n1 2\n*Partition groups\n*Vertices 3\n1\n1\n2\n");
    assert_eq!((nodes(&file), edges(&file)), (vec!["1", "2", "3"], "1-2".into()));
    assert_noted(file.description(), "*Partition groups");
    assert_edges(
        "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 4\n*Edges\n3 4\n",
        "1-2",
    );
}

#[test]
fn every_kind_of_section_is_read() {
    let text =
        "% note\n*vertices 4\n*ARCS\n1 2 2.5\n*Edges\n2 3\n*Arcslist\n4 1 2\n*Edgeslist\n3 4\n";
    assert_eq!(
        edges(&read_with(options().directed(true), text)),
        "1>2:2.5 2>3 3>2 3>4 4>1 4>2 4>3"
    );
    assert_edges("*Vertices 3\n*Matrix\n0 1 0\n2 0 0\n0 -4 0\n", "1-2:3 2-3:-4");
    assert_edges("*Vertices 3 1\n*Matrix\n5 6\n", "1-2:5 1-3:6");
}

#[test]
fn drawing_parameters_are_no_weights() {
    assert_edges("*Vertices 3\n*Edges\n1 2 c Blue w 9\n2 3 4 C Red\n1 3 [1-5]\n", "1-2 1-3 2-3:4");
}

#[test]
fn labels_may_be_bare_quoted_or_escaped() {
    let text =
        "*Vertices 4\n1 Ada 0.1 0.2\n2 \"Red Hill\" 0.1 box\n3 \"a \\\"b\\\" c\"\n4 \"&#34;d\"\n";
    assert_eq!(nodes(&read(text)), ["Ada", "Red Hill", "a \"b\" c", "\"d"]);
}

#[test]
fn merged_relations_are_noted() {
    let file = read("*Vertices 3\n*Edges :1 \"likes\"\n1 2\n*Edges :2 \"knows\"\n2 3\n");
    assert_eq!(edges(&file), "1-2 2-3");
    assert_noted(file.description(), "2 relations");
}

#[test]
fn faults_have_their_lines() {
    assert_refused("*Vertices 2\n*Edges\n1 3\n", 3, "from 1 to 2");
    assert_refused("*Vertices 2\n*Edges\n0 1\n", 3, "from 1 to 2");
    assert_refused("*Vertices 2\n*Edges\n1 2 heavy c Red\n", 3, "heavy");
    assert_refused("*Vertices 2\n1 \"a\"\n2 \"b\"\n1 2\n", 4, "*Edges");
    assert_refused("*Vertices 2\n*Matrix\n0 1\n1\n", 4, "3 entries");
    assert_refused("*Vertices 2\n*Links\n1 2\n", 2, "*Links");
}

#[test]
fn a_title_may_stand_above_the_vertices() {
    let file = read("/* A small network */\n".repeat(7) + "*Vertices 2\n*Edges\n1 2\n");
    assert_eq!(edges(&file), "1-2");
    assert_noted(file.description(), "title above *Vertices (7 times, first on line 1)");
}
