use crate::common::*;

const WEIGHT: &str = r#"<key id="w" for="edge" attr.name="weight"/>"#;

fn document(keys: &str, body: &str) -> String {
    format!(
        "<graphml>{keys}\n<graph edgedefault='undirected'><node id='a'/><node id='b'/><node id='c'/>\n\
         {body}</graph></graphml>"
    )
}

#[test]
fn an_edge_without_data_has_the_default_weight() {
    let keys = "<key id='w' for='edge' attr.name='weight'><default>4</default></key>";
    let body =
        "<edge source='a' target='b'/><edge source='b' target='c'><data key='w'> 2 </data></edge>";
    assert_edges(document(keys, body), "a-b:4 b-c:2");
    assert_edges(document(&keys.replace(" for='edge'", ""), body), "a-b:4 b-c:2");
}

#[test]
fn the_weight_of_nodes_is_not_that_of_edges() {
    let keys = "<key id='n' for='node' attr.name='weight'><default>4</default></key>";
    assert_edges(document(keys, "<edge source='a' target='b'/>"), "a-b");
}

#[test]
fn weight_comes_before_value_and_what_is_passed_over_is_noted() {
    let keys = format!("<key id='v' for='edge' attr.name='Value'/>{WEIGHT}");
    let both = document(
        &keys,
        "<edge source='a' target='b'><data key='w'>2</data><data key='v'>3</data></edge>",
    );
    assert_edges(&both, "a-b:2");
    assert_eq!(edges(&read_with(options().weight("value"), both)), "a-b:3");
    let value_alone = document(&keys, "<edge source='a' target='b'><data key='v'>3</data></edge>");
    assert_noted(read(value_alone).description(), "did not use \"Value\"");
}

#[test]
fn an_edge_may_overrule_the_default_direction() {
    let text =
        document("", "<edge source='a' target='b'/><edge source='c' target='b' directed='true'/>");
    assert_noted(read(&text).description(), "<directed>");
    assert_eq!(edges(&read_with(options().directed(true), text)), "a>b b>a c>b");
}

#[test]
fn nested_graphs_are_flattened_and_other_markup_is_ignored() {
    let body = "<!-- <node id='x'/> --><desc>text</desc><node id='g'><port name='p'/>\
        <data key='k'><node id='y'/></data><graph><node id='g::n'/></graph></node>\
        <edge source='a' target='g::n' sourceport='p'/>";
    let file = read(document("", body));
    assert_eq!((nodes(&file), edges(&file)), (vec!["a", "b", "c", "g", "g::n"], "a-g::n".into()));
}

#[test]
fn labels_come_from_data_and_from_yed_drawings() {
    let text = "<g:graphml xmlns:g='x'><g:key id='l' for='node' attr.name='label'/><g:graph>\
        <g:node id='n0'><g:data key='l'>R&amp;D <![CDATA[<1>]]>&#233;</g:data></g:node>\
        <g:node id='n1'><g:data key='d'><y:Shape><y:NodeLabel>Ada<y:Model/></y:NodeLabel></y:Shape></g:data></g:node>\
        </g:graph></g:graphml>";
    assert_eq!(nodes(&read(text)), ["R&D <1>é", "Ada"]);
}

#[test]
fn an_undeclared_node_is_added_with_a_notice() {
    let file = read(document("", "<edge source='a' target='z'/>"));
    assert_eq!(edges(&file), "a-z");
    assert_noted(file.description(), "\"z\" on line 3");
}

#[test]
fn declared_entities_are_never_expanded() {
    for declaration in ["<!ENTITY e \"text\">", "<!ENTITY e SYSTEM \"other.txt\">"] {
        let text =
            format!("<!DOCTYPE graphml [{declaration}]>{}", document("", "<node id='&e;'/>"));
        assert_refused(text, 3, "never expanded");
    }
}

#[test]
fn faults_have_their_lines() {
    assert_refused(
        document(WEIGHT, "<edge source='a' target='b'>\n<data key='w'>NaN</data></edge>"),
        4,
        "finite",
    );
    assert_refused(document("", "<hyperedge/>"), 3, "hyperedges");
    assert_refused(document("", "<locator href='other.graphml'/>"), 3, "never followed");
    assert_refused(document("", "<node id='a'/>"), 3, "two nodes");
    assert_refused(document("", "<node id='d'></edge>"), 3, "malformed XML");
    assert_refused("<graphml><graph>\n<node id='a'/>", 2, "ends before");
    assert_refused("<?xml version='1.0'?>\n<other/>", 2, "<graphml>");
}
