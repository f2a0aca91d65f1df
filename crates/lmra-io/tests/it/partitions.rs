use lmra_io::PartitionFile;

use crate::common::*;

#[track_caller]
fn partition(text: &str) -> PartitionFile {
    options().read_partition(input(text)).unwrap()
}

#[track_caller]
fn assert_labels(text: &str, expected: &[u32]) {
    assert_eq!(partition(text).partition().labels(), expected);
}

#[test]
fn labels_are_any_text_in_the_column_that_the_header_names() {
    assert_labels("a 7\nb 90000000000\nc 7\n", &[0, 1, 0]);
    assert_labels("cluster\tnode\nT cell\ta\nB cell\tb\nT cell\tc\n", &[0, 1, 0]);
    assert_labels("Id,Label,modularity_class\n1,a,4\n2,b,4\n", &[0, 0]);
    assert_labels(",0\na,1.0\nb,1\n", &[0, 0]);
    assert_labels("\"\",\"x\"\n\"1\",5\n\"2\",5\n", &[0, 0]);
}

#[test]
fn spaces_in_names_do_not_outweigh_the_commas_of_a_header() {
    for name in ["b c {}", "Block A 1", "1 2"] {
        let file = partition(&format!("node,community\n{name},0\n"));
        assert_eq!(file.names().iter().collect::<Vec<_>>(), [name]);
    }
}

#[test]
fn several_columns_of_labels_need_a_choice() {
    let table = "node,coarse,fine\na,0,0\nb,0,1\n";
    assert_error(options().read_partition(input(table)), None, "<label_column>");
    let fine = options().label_column("fine").read_partition(input(table)).unwrap();
    assert_eq!(fine.partition().labels(), [0, 1]);
}

#[test]
fn doubtful_rows_are_noted() {
    assert_labels("a,1\nb,\nc,\nd,1\n", &[0, 1, 2, 0]);
    assert_noted(partition("a,1\nb,\nc,1\n").description(), "of its own");
    assert_noted(partition("a,1\nb,NA\nc,NA\n").description(), "NA");
    assert_noted(partition("who,team\na,red\nb,red\nc,blue\n").description(), "<header>");
    assert_noted(partition("a,1\nb,1\nTotal,2\n").description(), "\"Total\" on line 3");
}

#[test]
fn a_repeated_node_is_named() {
    assert_error(
        options().read_partition(input("a 1\nb 1\na 2\n")),
        3,
        "\"a\" is already on line 1",
    );
}

#[test]
fn a_row_without_a_label_is_an_error() {
    assert_error(options().read_partition(input("a 1\nb\nc 2\n")), 2, "a label");
}

#[test]
fn two_files_are_matched_by_name_and_a_stray_node_is_named() {
    let (whole, part) = (partition("a 1\nb 1\nc 2\n"), partition("b 1\na 1\n"));
    assert_eq!(&partition("c x\na y\nb y\n").aligned_with(&whole).unwrap(), whole.partition());
    assert_error(part.aligned_with(&whole), None, "\"c\"");
    assert_error(whole.aligned_with(&part), 3, "\"c\"");
}

#[test]
fn a_file_may_call_the_nodes_of_a_graph_by_id_or_by_label() {
    let graph = read("*Vertices 3\n1 Ada\n2 Ben\n3 Cy\n");
    for text in ["Cy 5\nAda 5\nBen 6\n", "3 5\n1 5\n2 6\n"] {
        assert_eq!(partition(text).for_graph(&graph).unwrap().labels(), [0, 1, 0]);
    }
    assert_error(partition("Cy 5\n1 5\nBen 6\n").for_graph(&graph), 2, "either ids or labels");
    assert_error(partition("Cy 5\n").for_graph(&graph), None, "\"Ada\", \"Ben\"");
    assert_eq!(partition("Cy 5\n").partial_for_graph(&graph).unwrap().labels(), [0, 1, 2]);
}

#[test]
fn a_list_of_nodes_has_one_whole_name_to_a_line() {
    let graph = read("Hill, Red\tOak Bay\nOak Bay\tc\n");
    let list = |text| options().read_nodes(input(text), &graph);
    assert_eq!(list("node\nOak Bay\n\nHill, Red\nOak Bay\n").unwrap(), [1, 0]);
    assert_error(list("c\nOak Bai\n"), 2, "did you mean \"Oak Bay\"");
}
