use lmra_io::Format;

use crate::common::*;

fn graph(body: &str) -> String {
    format!("Creator \"x\"\ngraph\n[\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\n{body}\n]\n")
}

#[test]
fn a_repeated_edge_loads_without_a_multigraph_key_and_is_counted() {
    let file = read(graph("edge [ source 1 target 2 ] edge [ source 1 target 2 ]"));
    assert_eq!((file.format(), nodes(&file).len(), edges(&file)), (Format::Gml, 3, "1-2".into()));
    assert_eq!(file.graph().repairs().repeats, 1);
    assert!(file.to_string().contains("1 repeat"));
}

#[test]
fn weights_are_weight_then_value() {
    let text = graph("edge [ value 2 source 1 target 2 Weight 1.5E+1 km 4 graphics [ weight 9 ] ]");
    assert_edges(&text, "1-2:15");
    assert_eq!(edges(&read_with(options().weight("km"), &text)), "1-2:4");
    assert_error(options().weight("mass").read_graph(input(&text)), None, "\"km\"");
    assert_edges(graph("edge [ source 1 target 2 value -2 ]"), "1-2:-2");
    assert_noted(
        read(graph("edge [ source 1 target 2 km 4 ]")).description(),
        "did not use \"km\"",
    );
    assert_refused(
        graph("edge [ source 1 target 2 weight 2 ]\nedge [ source 1 target 3 value 2 ]"),
        6,
        "<weight>",
    );
    assert_refused(graph("edge [ source 1 target 2\nweight Inf ]"), 6, "finite");
}

#[test]
fn direction_is_noted_wherever_it_is_stated() {
    let text = graph("edge [ source 2 target 1 ] directed 1");
    assert_noted(read(&text).description(), "<directed>");
    assert_eq!(edges(&read_with(options().directed(true), text)), "2>1");
}

#[test]
fn strings_may_hold_brackets_lines_and_entities() {
    let text = "# comment [\ngraph[edge[source 1 target 2]node[id 1 label \"a ] #\nb\"]\
        node[id 2 label \"&eacute;&#233;&quot;&amp; & \\\"]]";
    assert_edges(text, "a ] #\nb-éé\"& & \\");
}

#[test]
fn every_name_of_a_latin_1_character_is_decoded() {
    assert_eq!(
        nodes(&read("graph [ node [ id 1 label \"a&nbsp;&iquest;&Agrave;&yuml;\" ] ]")),
        ["a\u{a0}¿Àÿ"]
    );
}

#[test]
fn a_node_without_edges_needs_no_id() {
    assert_eq!(size(&read(graph("node [ ] node [ x 1 ] edge [ source 1 target 2 ]"))), (5, 1));
}

#[test]
fn only_the_first_graph_is_read() {
    let file = read(graph("") + "graph [ node [ id 9 ] ]");
    assert_eq!(nodes(&file), ["1", "2", "3"]);
    assert_noted(file.description(), "first of 2 graphs");
}

#[test]
fn faults_have_their_lines() {
    assert_refused(graph("edge [ source 1 target 4 ]"), 5, "no node has the id \"4\"");
    assert_refused(graph("edge [ source 1 ]"), 5, "target");
    assert_refused(graph("node [ id 2 ]"), 5, "two nodes");
    assert_refused(graph("node [ id 4 label \"open ]"), 5, "never closed");
    assert_refused(graph("node [ id 4 label \"a \\\"b\\\" c\" ]"), 5, "GML key");
    assert_refused("graph [\nnode [ id 1 ]", 2, "\"]\" is missing");
}

#[test]
fn numbers_and_comments_take_every_form_of_the_grammar() {
    let body = "  # indented\ncomment \"a\n# b\"\nedge [ source 1 target 2 weight .5 ]\n\
        edge [ source 2 target 3 weight +25.E-2 ] edge [ source 1 target 3 weight -3 ]";
    assert_edges(graph(body), "1-2:0.5 1-3:-3 2-3:0.25");
}

#[test]
fn edges_run_both_ways_unless_the_graph_says_anywhere_that_it_is_directed() {
    let body = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ]";
    for (before, after, arcs) in [
        ("", "", "1>2 2>1"),
        ("", "directed 0", "1>2 2>1"),
        ("", "directed 1", "1>2"),
        ("directed 1", "", "1>2"),
    ] {
        let text = format!("graph [ {before} {body} {after} ]");
        assert_eq!(edges(&read_with(options().directed(true), text)), arcs);
    }
}
