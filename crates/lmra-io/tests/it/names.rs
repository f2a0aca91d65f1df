//! Ids, labels and suggestions.

use lmra_io::find_node;

use crate::common::*;

fn labelled(labels: [&str; 3]) -> String {
    let [a, b, c] = labels;
    format!("*Vertices 3\n1 \"{a}\"\n2 \"{b}\"\n3 \"{c}\"\n")
}

#[test]
fn a_node_answers_to_its_id_and_to_its_label() {
    let text = labelled(["Ada", "Ben", "Cy"]);
    let (by_label, by_id) = (read(&text), read_with(options().ids(true), &text));
    assert_eq!((nodes(&by_label), nodes(&by_id)), (vec!["Ada", "Ben", "Cy"], vec!["1", "2", "3"]));
    assert_noted(by_label.description(), "<ids>");
    for file in [by_label, by_id] {
        assert_eq!([file.find_node("Ben"), file.find_node("2")], [Ok(1), Ok(1)]);
    }
}

#[test]
fn a_name_wins_over_an_id_that_looks_the_same() {
    assert_eq!(read(labelled(["3", "1", "2"])).find_node("1"), Ok(1));
}

#[test]
fn nodes_that_share_a_label_stay_apart() {
    let file = read(labelled(["Ada", "Ben", "Ada"]));
    assert_eq!((nodes(&file), file.find_node("Ben")), (vec!["1", "2", "3"], Ok(1)));
    let error = file.find_node("Ada").unwrap_err();
    assert_eq!(error.to_string(), r#"several nodes have the label "Ada"; use an id: "1", "3""#);
}

#[test]
fn an_unknown_name_brings_close_ones() {
    let file = read("Jean Valjean\tJavert\nJavert\tCosette\n");
    let suggestions =
        |name| find_node(file.graph().ids(), name).unwrap_err().suggestions().to_vec();
    assert_eq!(suggestions("Javret"), ["Javert"]);
    assert_eq!(suggestions("valjean"), ["Jean Valjean"]);
    assert_eq!(suggestions("COSETTE"), ["Cosette"]);
    assert_eq!(file.find_node("Marius").unwrap_err().to_string(), "there is no node \"Marius\"");
}

#[test]
fn an_accent_may_be_typed_in_either_form() {
    assert_eq!(read("a Zoe\u{308}\n").find_node("Zoë"), Ok(1));
}

#[test]
fn names_that_look_alike_stay_apart_with_a_notice() {
    for text in ["Ada,b\nb,ada\n", "1,2.0\n2,3\n", "Red Hill,b\nb,Red\u{a0}Hill\n"] {
        assert_noted(read(text).description(), "are two nodes");
    }
}

#[test]
fn a_stray_final_dot_is_noted() {
    assert_noted(read("Fay,Bo\nBo,Fay.\n").description(), "are two nodes");
}
