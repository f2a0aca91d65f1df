//! Matrices in tables, and Matrix Market.

use lmra_graph::Duplicates;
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
    assert_edges(small, "1-2 2-3:2");
    assert_eq!(edges(&read_with(options().format(Format::EdgeList), small)), "0-1:2");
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
    assert_edges("1 2 3\n2 3 4\n3 4 5\n", "1-2:3 2-3:4 3-4:5");
    assert_edges("0 1\n1 0\n", "0-1");
    assert_edges("1 2 3\n2 3 1\n3 1 2\n", "1-2:3 1-3:2 2-3");
}

#[test]
fn a_faulty_table_is_refused() {
    assert_refused(",a,y\na,1,0\nb,1,1\n", 3, "same name");
    assert_refused(",a,b,c\na,0,1,0\nb,1,0,2\n", None, "no row for its column \"c\"");
    assert_refused(",a,b,c\na,NA,1,NA\nb,1,NA,2\nc,NA,2,NA\n", 2, "\"NA\"");
}

/// A symmetric matrix's entry, which is not 0 off the diagonal.
fn correlation(row: usize, column: usize) -> f64 {
    ((row * column * 7 + (row + column) * 13) % 89 + 5) as f64 / 100.0
}

#[test]
fn a_symmetric_array_keeps_every_node_at_any_size_and_precision() {
    let notations: [fn(f64) -> String; 4] = [
        |value| format!("{value:.18e}"),
        |value| format!("{value:.2}"),
        |value| format!("{value}"),
        |value| format!("{:.0}", value * 1000.0),
    ];
    for nodes in [2, 3, 4, 5, 12, 70] {
        for (kind, write) in notations.into_iter().enumerate() {
            for (diagonal, delimiter) in
                [(0.0, " "), (1.0, ","), (f64::NAN, "\t"), (f64::INFINITY, " ")]
            {
                let cell = |row, column| {
                    write(if row == column { diagonal } else { correlation(row, column) })
                };
                // The smallest squares of whole numbers are as likely to be edges.
                if kind < 3 || nodes > 3 {
                    let text = grid(nodes, nodes, delimiter, cell);
                    let file = options().read_graph(input(&text)).expect(&text);
                    assert_eq!(size(&file), (nodes, nodes * (nodes - 1) / 2), "{text}");
                    assert_eq!(file.graph().repairs().repeats, 0);
                }
            }
        }
    }
}

#[test]
fn rounding_does_not_make_a_matrix_directed() {
    let single =
        grid(5, 5, " ", |row, column| (correlation(row, column) + 1e-8 * row as f64).to_string());
    let printed = grid(20, 20, " ", |row, column| {
        format!(
            "{:.3}",
            correlation(row, column) + if (row, column) == (7, 2) { 0.001 } else { 0.0 }
        )
    });
    for text in [single, printed] {
        assert_noted(read(text).description(), "symmetric");
    }
    assert_edges(",a,b\na,0,1000000\nb,1000001,0\n", "a-b:2000001");
}

#[test]
fn names_may_be_on_one_side_or_be_numbers() {
    for (text, expected) in [
        ("a,b,c\n0,1,0\n1,0,2\n0,2,0\n", "a-b b-c:2"),
        ("a 0 1 0\nb 1 0 2\nc 0 2 0\n", "a-b b-c:2"),
        ("0,1,2\n0,1,0\n1,0,2\n0,2,0\n", "0-1 1-2:2"),
        ("0,0,1,0\n1,1,0,2\n2,0,2,0\n", "0-1 1-2:2"),
        ("0 7 8 9\n7 0 1 0\n8 1 0 1\n9 0 1 0\n", "7-8 8-9"),
        (",0.5,0.25\n0.5,,0.75\n0.25,0.75,\n", "1-2:0.5 1-3:0.25 2-3:0.75"),
        (",a,b,c\n0,0,1,0\n1,1,0,2\n2,0,2,0\n", "a-b b-c:2"),
        (",V1,V2,V3\n1,0,1,0\n2,1,0,2\n3,0,2,0\n", "1-2 2-3:2"),
        (",a,b\na,False,True\nb,True,False\n", "a-b"),
        (",a,b,c,Total\na,0,1,0,1\nb,1,0,2,3\nc,0,2,0,2\nTotal,1,3,2,6\n", "a-b b-c:2"),
        (",a,b,Total\na,0,1,5\nb,1,0,2\nTotal,5,2,0\n", "a-b a-Total:5 b-Total:2"),
    ] {
        assert_eq!(edges(&read(text)), expected, "{text}");
    }
}

#[test]
fn rows_name_the_nodes_where_r_has_mangled_the_columns() {
    let file = read("\"\",\"AAA.1\",\"BBB.1\"\n\"AAA-1\",1,0.5\n\"BBB-1\",0.5,1\n");
    assert_eq!(edges(&file), "AAA-1-BBB-1:0.5");
    assert_noted(file.description(), "named the nodes by the rows");
    assert_edges("id,X7,Red.Hill,c\nc,0,2,0\n7,0,1,0\nRed Hill,1,0,2\n", "7-Red Hill Red Hill-c:2");
}

#[test]
fn rows_and_columns_with_different_names_are_two_kinds_of_nodes() {
    for corner in ["", "plant"] {
        let file = read(format!(
            "{corner},bee1,bee2,bee3,bee4\nrose,1,0,2,0\nlily,0,3,1,0\niris,0,0,1,5\n"
        ));
        assert_eq!((file.format(), size(&file)), (Format::Incidence, (7, 6)));
        assert_noted(file.description(), "3 rows and 4 columns");
    }
    assert_edges(",x,y\na,1,0\nb,1,1\n", "a-x b-x b-y");
    assert_edges(",x,y,z\n0,1,0,0\n1,0,0,1\n2,0,0,1\n3,0,0,0\n", "0-x 1-z 2-z");
    assert_eq!(
        edges(&read_with(options().bipartite(true), ",a,b\na,1,0\nb,0,0\n")),
        "row:a-column:a"
    );
    assert_refused(",x,y,z\na,NA,0,1\nb,1,1,0\n", 2, "\"NA\"");
}

#[test]
fn a_general_matrix_that_is_symmetric_gives_each_edge_once() {
    let text =
        market("coordinate real general", "3 3 5\n1 2 0.5\n2 1 0.5\n2 3 0.25\n3 2 0.25\n1 1 nan\n");
    let file = read(&text);
    assert_eq!((edges(&file), file.says_directed()), ("1-2:0.5 2-3:0.25".into(), false));
    assert_noted(file.description(), "<duplicates sum>");
    assert_eq!(edges(&read_with(options().duplicates(Duplicates::Sum), &text)), "1-2 2-3:0.5");
    assert_eq!(read_with(options().directed(true), text).graph().edge_count(), 4);
    assert_edges(market("array real general", "2 2\n0\n7\n7\n0\n"), "1-2:7");
}

#[test]
fn the_names_may_be_in_any_column_and_beside_remarks() {
    for text in [
        "c,b,a,id\n0,1,0,a\n2,0,1,b\n0,2,0,c\n",
        "id,note,c,,b,a\na,new,0,,1,0\nb,,2,,0,1\nc,old,0,,2,0\n",
    ] {
        assert_edges(text, "c-b:2 b-a");
    }
    let visits = read_with(
        options().format(Format::Incidence),
        "plant,family,ant,bee\nrose,R,1,0\nlily,L,0,3\n",
    );
    assert_eq!(edges(&visits), "rose-ant lily-bee:3");
    assert_noted(visits.description(), "\"family\"");
    assert_edges("id,Zoe\u{308},b\nZoë,0,1\nb,1,0\n", "Zoë-b");
    assert_edges("id,a,b,c\na,0,0.5,0\nb,0.5,0,2\nc,0,2,0\nTotal,0.5,2.5,2\n", "a-b:0.5 b-c:2");
}

#[test]
fn a_damaged_cell_is_named_and_never_changes_the_reading() {
    let damaged = |place, text: &str| {
        let entry = |row, column| if row == column { 1.0 } else { correlation(row, column) };
        grid(5, 5, ",", |row, column| {
            if (row, column) == place { text.into() } else { entry(row, column).to_string() }
        })
    };
    assert_refused(damaged((2, 3), "#DIV/0!"), 3, "#DIV/0!");
    for corner in ["", "about 1"] {
        let text = damaged((0, 0), corner).replace("0.18", "0.98");
        assert_refused(&text, 1, "<header false>");
        assert_eq!(size(&read_with(options().header(false), text)), (5, 10));
    }
}

#[test]
fn a_lower_triangle_is_a_matrix_with_or_without_names() {
    assert_edges("1\n0.5 1\n0.2 0 1\n0.1 0 0 1\n", "1-2:0.5 1-3:0.2 1-4:0.1");
    assert_edges("a 0\nb 1 0\nc 0 2 0\n", "a-b b-c:2");
    assert_edges("name,a,b,c\na,0\nb,1,0\nc,0,2,0\n", "a-b b-c:2");
    assert_edges("0\n1 0\n2 0 1\n", "0-1 0-2 1-2");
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

#[test]
fn matrix_market_may_have_two_modes_even_if_square() {
    let bipartite =
        |kind| edges(&read_with(options().bipartite(true), market(kind, "2 2 2\n1 1 3\n2 1 5\n")));
    assert_eq!(bipartite("coordinate real general"), "row:1-column:1:3 row:2-column:1:5");
    assert_eq!(
        bipartite("coordinate real symmetric"),
        "row:1-column:1:3 row:1-column:2:5 row:2-column:1:5"
    );
}

#[test]
fn edges_that_numpy_saved_do_not_count_rows_or_columns() {
    for (text, expected) in [
        ("0.0e+00 1.0e+00\n1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n", (4, 3)),
        ("0.0e+00 1.0e+00 5.0e-01\n1.0e+00 2.0e+00 2.5e-01\n", (3, 2)),
    ] {
        assert_eq!(size(&read(text)), expected, "{text}");
    }
}

#[test]
fn a_matrix_may_start_with_its_size() {
    for top in ["4", "4 4"] {
        assert_edges(format!("{top}\n0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0\n"), "1-2 1-3 3-4");
    }
    assert_edges(" 4\na 0 2 0 0\nb 2 0 0 0\nc 0 0 0 3\nd 0 0 3 0\n", "a-b:2 c-d:3");
}

#[test]
fn crosses_mark_who_attended_what() {
    for corner in ["", "name"] {
        let table = format!("{corner},ball,tea,fair\nAnn,x,,X\nBo,x,x,\n");
        assert_edges(table, "Ann-ball Ann-fair Bo-ball Bo-tea");
    }
}

#[test]
fn a_metric_gets_the_warning_about_distances() {
    let on_a_line = grid(30, 30, " ", |a, b| (a.abs_diff(b) as f64 / 4.0).to_string());
    assert_noted(read(on_a_line).description(), "<convert inverse>");
    let with_residue = grid(30, 30, " ", |a, b| (a.abs_diff(b) as f64 / 4.0 + 1e-16).to_string());
    assert_noted(read(with_residue).description(), "<convert inverse>");
    let hollow = |entry: fn(usize, usize) -> f64| {
        grid(30, 30, " ", |a, b| if a == b { 0.0 } else { entry(a, b) }.to_string())
    };
    for text in [hollow(correlation), hollow(|_, _| 2.0)] {
        assert!(!read(text).description().notices().concat().contains("distances"));
    }
}
