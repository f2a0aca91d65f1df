//! Matrices in tables, and Matrix Market.

use lmra_io::Format;

use crate::common::*;

#[test]
fn a_symmetric_table_gives_each_edge_once() {
    for table in [
        ",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n",
        "name,a,b,c\nc,,2,-\na,-,1,\nb,1,-,2\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 2\n\"c\" 0 2 0\n",
    ] {
        let file = read(table);
        assert_eq!((file.format(), edges(&file)), (Format::Matrix, "a-b b-c:2".into()));
        assert_noted(file.description(), "symmetric");
    }
    assert_edges(",a,b,c\na,0\nb,1,0\nc,0,2,0\n", "a-b b-c:2");
    assert_edges(",0,1,2\n0,0,1,0\n1,1,0,2\n2,0,2,0\n", "0-1 1-2:2");
}

#[test]
fn an_asymmetric_table_is_directed() {
    let table = ",a,b\na,0,2\nb,3,0\n";
    assert_edges(table, "a-b:5");
    assert_noted(read(table).description(), "<directed>");
    assert_eq!(edges(&read_with(options().directed(true), table)), "a>b:2 b>a:3");
}

#[test]
fn a_square_without_labels_is_a_matrix_unless_it_could_be_edges() {
    let small = "0 1 0\n1 0 2\n0 2 0\n";
    assert_refused(small, 1, "<format matrix>");
    assert_eq!(edges(&read_with(options().format(Format::Matrix), small)), "1-2 2-3:2");
    for size in [5_usize, 400] {
        let row = |row: usize| {
            (0..size)
                .map(|column| if row.abs_diff(column) == 1 { "1" } else { "0" })
                .collect::<Vec<_>>()
                .join(",")
                + "\n"
        };
        let path = read_with(options().unweighted(true), (0..size).map(row).collect::<String>());
        assert_eq!((path.graph().node_count(), path.graph().edge_count()), (size, size - 1));
    }
    assert_edges("1 2 3\n2 3 1\n3 1 2\n", "1-2:3 1-3:2 2-3");
}

#[test]
fn a_faulty_table_is_refused() {
    assert_refused(",x,y\na,1,0\nb,1,1\n", 2, "same name");
    assert_refused(",a,b,c\na,0,1,0\nb,1,0,2\n", None, "no row for its column \"c\"");
    assert_refused(",a,b,c\na,NA,1,NA\nb,1,NA,2\nc,NA,2,NA\n", 2, "\"NA\"");
}

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% comment\n\n{body}")
}

#[test]
fn matrix_market_is_sparse_or_dense_and_general_or_symmetric() {
    let file = read(market("coordinate pattern symmetric", "4 4 2\n2 1\n3 2\n"));
    assert_eq!((nodes(&file).len(), edges(&file)), (4, "1-2 2-3".into()));
    assert_edges(market("COORDINATE Real General", "2 2 3\n1 2 1.5e0\n2 1 1\n1 1 9\n"), "1-2:2.5");
    assert_edges(market("array integer symmetric", "3 3\n0\n4\n0\n0\n5\n0\n"), "1-2:4 2-3:5");
    let by_columns = market("array real general", "2 2\n0\n7\n0\n0\n");
    assert_eq!(edges(&read_with(options().directed(true), by_columns)), "2>1:7");
    assert_edges(market("coordinate pattern general", "1 2 1\n1 1\n"), "row:1-column:1");
}

#[test]
fn matrix_market_must_keep_to_its_header() {
    assert_refused(market("coordinate pattern general", "3 3 2\n1 2\n"), 4, "ends after 1");
    assert_refused(market("coordinate pattern general", "3 3 1\n1 2\n2 3\n"), 6, "no more than");
    assert_refused(market("coordinate pattern general", "3 3 1\n1 4\n"), 5, "from 1 to 3");
    assert_refused(market("coordinate pattern general", "3 3 1\n1 2 5\n"), 5, "banner");
    assert_refused(market("coordinate complex general", "2 2 0\n"), 1, "complex");
    assert_refused(market("coordinate real skew-symmetric", "2 2 0\n"), 1, "skew-symmetric");
}
