use lmra_io::Format;

use crate::common::*;

fn gexf(graph: &str, attributes: &str, edges: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<gexf xmlns='http://gexf.net/1.3'><meta><creator>x</creator></meta>\n\
         <graph {graph}><attributes class='edge'>{attributes}</attributes>\n\
         <nodes><node id='0' label='a'><viz:size value='9'/></node><node id='1' label='b'/><node id='2' label='c'/></nodes>\n\
         <edges>{edges}</edges></graph></gexf>"
    )
}

#[test]
fn labels_name_the_nodes_and_a_missing_weight_is_1() {
    let file = read(gexf(
        "",
        "",
        "<edge source='0' target='1' weight='2.5'/><edge source='1' target='2'/>",
    ));
    assert_eq!((file.format(), edges(&file)), (Format::Gexf, "a-b:2.5 b-c".into()));
    assert_eq!((file.find_node("2"), file.description().notices().len()), (Ok(2), 1));
}

#[test]
fn attributes_and_their_defaults_can_be_the_weights() {
    let text = gexf(
        "",
        "<attribute id='0' title='trips' type='float'><default>4</default></attribute>",
        "<edge source='0' target='1' weight='2'><attvalues><attvalue for='0' value='7'/></attvalues></edge><edge source='1' target='2'/>",
    );
    assert_edges(&text, "a-b:2 b-c");
    assert_eq!(edges(&read_with(options().weight("trips"), &text)), "a-b:7 b-c:4");
    assert_error(options().weight("km").read_graph(input(&text)), None, "\"trips\"");
}

#[test]
fn a_weight_that_changes_with_time_gives_its_mean() {
    let values = "<attvalue for='w' value='1' start='1'/><attvalue for='w' value='4' start='2'/>";
    let edge = format!("<edge source='0' target='1'><attvalues>{values}</attvalues></edge>");
    let file = read(gexf("mode='dynamic'", "<attribute id='w' title='Weight'/>", &edge));
    assert_eq!(edges(&file), "a-b:2.5");
    assert_noted(file.description(), "mean");
    assert_noted(file.description(), "all times");
}

#[test]
fn edges_are_undirected_unless_said_otherwise() {
    let links = "<edge source='0' target='1'/><edge source='1' target='2' type='mutual'/>";
    let directed = |graph| edges(&read_with(options().directed(true), gexf(graph, "", links)));
    assert_eq!(directed("defaultedgetype='directed'"), "a>b b>c c>b");
    assert_eq!(directed(""), "a>b b>a b>c c>b");
}

#[test]
fn nested_nodes_are_flattened() {
    let inner =
        "<nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' target='b'/></edges>";
    let file =
        read(format!("<gexf><graph><nodes><node id='top'>{inner}</node></nodes></graph></gexf>"));
    assert_eq!((nodes(&file), edges(&file)), (vec!["top", "a", "b"], "a-b".into()));
}

#[test]
fn faults_have_their_lines() {
    assert_refused(gexf("", "", "<edge source='0'/>"), 5, "target");
    assert_refused(gexf("", "", "<edge source='0' target='1' weight='NaN'/>"), 5, "finite");
    assert_refused("<gexf/>", None, "<graph>");
}
