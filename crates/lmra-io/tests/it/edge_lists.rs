use std::fmt::Write;

use lmra_graph::Duplicates;
use lmra_io::{Format, read_graph};
use proptest::prelude::*;

use crate::common::*;

#[test]
fn a_byte_order_mark_is_no_part_of_a_name() {
    assert_eq!(nodes(&read("\u{feff}a b\nc a\n")), ["a", "b", "c"]);
}

#[test]
fn quotes_protect_delimiters_and_must_close() {
    let file = read("\"x,1\",y\ny,\"x,1\"\n\"y\",z\n");
    assert_eq!((nodes(&file), edges(&file)), (vec!["x,1", "y", "z"], "x,1-y y-z".into()));
    assert_edges("a,\"say \"\"b\"\"\"\na,\"two\nlines\"\n", "a-say \"b\" a-two\nlines");
    assert_edges("\"Al\" Smith\tb\n", "\"Al\" Smith-b");
    assert_refused("a,b\n\"c,d\ne,f\n", 2, "never closed");
}

#[test]
fn a_hash_starts_a_comment_only_where_it_cannot_be_a_name() {
    assert_edges("C# F#\nGo C#\nGo Zig\n", "C#-F# C#-Go Go-Zig");
    assert_edges("# title\n% more\na b # why\n// note\nb c\n", "a-b b-c");
    assert_edges("#rust #go\n#go #zig\n", "#rust-#go #go-#zig");
    assert_edges("source,target\n#1,b\n", "#1-b");
    let doubtful = "#a b\nb c\n";
    assert_noted(read(doubtful).description(), "<comments false>");
    assert_eq!(edges(&read_with(options().comments(false), doubtful)), "#a-b b-c");
}

#[test]
fn the_delimiter_is_the_one_that_explains_the_rows() {
    assert_edges("Red Hill\tOak Bay\n", "Red Hill-Oak Bay");
    assert_edges("Hill, Red\tBay, Oak\n", "Hill, Red-Bay, Oak");
    assert_edges("Red Hill, Oak Bay\n", "Red Hill-Oak Bay");
    assert_edges("1 2\n2\t3\n  3   4 \n", "1-2 2-3 3-4");
    assert_edges("a b 0,5\nb c 1,5\n", "a-b:0.5 b-c:1.5");
    assert_edges("a|1 b|2\nb|2 c|3\n", "a|1-b|2 b|2-c|3");
    assert_edges("| from | to |\n|---|:---:|\n| x | y |\n", "x-y");
    assert_edges("a,\"b\tc\"\n", "a-b\tc");
    assert_edges("a,\"b;c\"\n", "a-b;c");
    assert_edges("from,to,tags\na,b,x;y\nc,d,x;z\n", "a-b c-d");
    assert_edges("a,b;1\nb;1,c;2\n", "a-b;1 b;1-c;2");
    assert_edges("Survey, 2024\na;b;0,5\nc;d;1,5\n", "a-b:0.5 c-d:1.5");
    assert_edges("a\tgraph\n[\ta\n", "a-graph a-[");
    assert_edges("sep=:\na:b\n", "a-b");
    assert_eq!(edges(&read_with(options().delimiter('/'), "a b/c\n")), "a b-c");
}

#[test]
fn decimal_marks_are_detected_or_asked_for() {
    assert_edges("Source;Target;Weight\na;b;0,5\n", "a-b:0.5");
    assert_edges("a;b;1.250\nb;c;0,5\n", "a-b:1250 b-c:0.5");
    assert_edges("a,b,\"1,250.5\"\n", "a-b:1250.5");
    assert_refused("a\tb\t1,250\n", 1, "<decimal_comma");
    assert_refused("a;b;0,5\nb;c;0.5\n", 2, "<decimal_comma");
    assert_eq!(edges(&read_with(options().decimal_comma(true), "a\tb\t1,250\n")), "a-b:1.25");
}

#[test]
fn networkx_dictionaries_give_weights() {
    assert_edges("a b {'weight': 2.5}\n", "a-b:2.5");
    assert_edges(
        "a b {}\nb c {'note': 'x, \\'weight\\': 9', 'seen': [1, 2], 'weight': 3}\n",
        "a-b b-c:3",
    );
    assert_edges("a,b,{'k': 1, 'weight': np.float64(2.5)}\n", "a-b:2.5");
    assert_eq!(edges(&read_with(options().weight("km"), "a b {'km': 4, 'weight': 2}\n")), "a-b:4");
    assert_refused("a b {'weight': 1}\nb c {'weight': nan}\n", 2, "finite");
}

#[test]
fn numbers_are_names_and_never_positions() {
    let file = read("5 90000000000\n5 18446744073709551616\n");
    assert_eq!(nodes(&file), ["5", "90000000000", "18446744073709551616"]);
    assert_eq!(nodes(&read("1 2\n2 3\n")), ["1", "2", "3"]);
    assert_eq!(nodes(&read("1 7\n1 007\n1 999999999\n")), ["1", "7", "007", "999999999"]);
}

#[test]
fn a_weight_that_is_no_finite_number_is_an_error_with_its_line() {
    for weight in ["1e999", "NaN", "-inf", "1e-999", "heavy", "1.5kg"] {
        assert_refused(format!("a b {weight}\n"), 1, weight);
        assert_refused(format!("x\ty\t1\n\n# note\ny\tz\t2\na\tb\t{weight}\n"), 5, weight);
    }
    assert_refused("a b 1e308\na b 1e308\n", 2, "weights");
    let error = options().read_graph(input("a b NaN")).unwrap_err();
    assert_eq!(error.to_string(), "test:1: expected a finite weight, found \"NaN\"");
}

#[test]
fn nodes_outlive_their_loops_and_zero_weights() {
    let file = read("a b 0\nc c 2\nd e -1\n");
    assert_eq!((nodes(&file).len(), edges(&file)), (5, "d-e:-1".into()));
    assert_eq!((file.graph().repairs().zero_weights, file.graph().repairs().self_loops), (1, 1));
    assert_eq!(file.component_sizes(), [2, 1, 1, 1]);
    assert_eq!(nodes(&read("a a\n")), ["a"]);
}

#[test]
fn repeats_merge_as_chosen() {
    assert_edges("a b\nb a\na b\n", "a-b");
    assert_edges("a b 2\nb a 3\n", "a-b:5");
    let with = |rule| options().duplicates(rule).read_graph(input("a b 2\nb a 3\n"));
    assert_eq!(edges(&with(Duplicates::Max).unwrap()), "a-b:3");
    assert_error(with(Duplicates::Refuse), 2, "\"b\" and \"a\"");
    assert_eq!(edges(&read_with(options().directed(true), "a b 2\nb a 3\n")), "a>b:2 b>a:3");
}

#[test]
fn the_weights_are_weight_then_value_then_the_only_numbers() {
    let table = "VALUE,Target,km,Source,WEIGHT\n2,b,3,a,4\n";
    assert_edges(table, "a-b:4");
    assert_eq!(edges(&read_with(options().weight("KM"), table)), "a-b:3");
    assert_eq!(edges(&read_with(options().unweighted(true), table)), "a-b");
    assert_error(options().weight("mass").read_graph(input(table)), None, "\"km\"");
    assert_edges("from,to,km,Value\na,b,3,2\n", "a-b:2");
    let file = read("id,from,to,year,trips\n1,a,b,2020,7\n");
    assert_eq!(edges(&file), "a-b:7");
    assert_noted(file.description(), "<weight>");
    assert_refused("from,to,km,trips\na,b,3,7\n", 2, "<weight>");
    assert_refused("1 2 3 4\n2 3 4 5\n", 1, "<weight>");
}

#[test]
fn columns_that_are_no_weights_are_left_with_a_notice() {
    for table in
        ["1 2 1217567877\n2 3 1217567999\n3 4 1217568000\n", "1\t2\tmet\n2\t3\n3\t4\twed\n"]
    {
        assert_edges(table, "1-2 2-3 3-4");
        assert_noted(read(table).description(), "did not use \"column 3\"");
    }
    assert_edges("1 -> 2\n2 -> 3\n", "1-2 2-3");
}

#[test]
fn a_missing_weight_is_1_with_one_notice() {
    let file = read("a b\nb c\nc d 2\n");
    assert_eq!(edges(&file), "a-b b-c c-d:2");
    assert_noted(file.description(), "2 times, first on line 1");
}

#[test]
fn a_row_of_the_wrong_shape_is_an_error_with_its_line() {
    assert_refused("a\n", 1, "column 2");
    assert_refused("a b\nb c\nc\n", 3, "column 2");
    assert_refused("a b\nb c\nRed Hill Oak Bay\nc d\n", 3, "quotes");
    assert_refused("Red Hill Oak Bay\n", 1, "<delimiter>");
    assert_refused("source,target\na,b\nHill, Red,b\n", 3, "quotes");
}

#[test]
fn a_guessed_header_is_noted_and_can_be_overruled() {
    let table = "left right\n1 2\n2 3\n";
    assert_edges(table, "1-2 2-3");
    assert_noted(read(table).description(), "<header false>");
    assert_eq!(edges(&read_with(options().header(false), table)), "left-right 1-2 2-3");
    let table = "boss,worker\na,b\nb,c\n";
    assert_noted(read(table).description(), "give <header>");
    assert_eq!(edges(&read_with(options().header(true), table)), "a-b b-c");
}

#[test]
fn the_tables_of_r_and_pandas_are_read() {
    assert_edges("\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n", "a-b");
    assert_edges("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b b-c");
    assert_edges(",source,target,weight\n0,a,b,2\n", "a-b:2");
    assert_edges("0,1\na,b\nb,c\nc,d\n", "a-b b-c c-d");
    let chosen = options().source_column("3").target_column("x");
    assert_eq!(edges(&read_with(chosen.header(true), "x,y,z\na,b,c\n")), "c-a");
}

#[test]
fn a_first_line_of_counts_is_never_an_edge_in_silence() {
    let counted = "5 4\n0 1\n1 2\n2 3\n3 4\n";
    assert_refused(counted, 1, "<skip_lines 1>");
    assert_eq!(edges(&read_with(options().skip_lines(1), counted)), "0-1 1-2 2-3 3-4");
    assert_eq!(read_with(options().header(false), counted).graph().edge_count(), 5);
    let cut_short: String = (1..12).map(|node| format!("0 {node}\n")).collect();
    assert_noted(read(format!("20 90\n{cut_short}")).description(), "<skip_lines 1>");
}

#[test]
fn a_file_that_says_it_is_directed_is_undirected_with_a_notice() {
    for text in [
        "# Directed graph: x\n# FromNodeId\tToNodeId\n1\t2\n",
        "% asym unweighted\n% 1 2 2\n1 2\n",
        "Source,Target,Type\n1,2,Directed\n",
    ] {
        assert_edges(text, "1-2");
        assert_noted(read(text).description(), "<directed>");
        let directed = read_with(options().directed(true), text);
        assert_eq!(edges(&directed), "1>2");
        assert!(directed.says_directed() && directed.description().notices().is_empty());
    }
    let mixed = "Source,Target,Type\na,b,Undirected\nb,c,Directed\n";
    assert_eq!(edges(&read_with(options().directed(true), mixed)), "a>b b>a b>c");
}

#[test]
fn konect_has_times_after_weights_and_two_sets_of_ids_if_bipartite() {
    assert_edges("% sym posweighted\n1 2 3 17\n2 3 4 18\n", "1-2:3 2-3:4");
    assert_edges("% bip unweighted\n1 1\n1 2\n", "row:1-column:1 row:1-column:2");
}

#[test]
fn what_is_no_graph_is_refused() {
    assert_refused(" \n\n", None, "empty");
    assert_refused("source,target\n", None, "no nodes");
    assert_refused("a b\nc\0d\n", 2, "NUL");
    assert_eq!(edges(&read_with(options().format(Format::EdgeList), "graph [\n")), "graph-[");
}

#[test]
fn a_missing_file_is_named() {
    let error = read_graph("no/such.csv").unwrap_err();
    assert_eq!(
        (error.file(), error.io_kind()),
        ("no/such.csv", Some(std::io::ErrorKind::NotFound))
    );
}

#[test]
fn formats_parse_from_their_names() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().to_uppercase().parse(), Ok(format));
    }
    assert_eq!("csv".parse(), Ok(Format::EdgeList));
    assert!("dot".parse::<Format>().unwrap_err().to_string().contains("graphml"));
}

#[test]
fn the_summary_is_one_line_with_every_repair() {
    assert_eq!(
        read("from;to;weight\na;b;2\nb;a;1\nc;c;1\n").to_string(),
        "test: 3 nodes, 1 edge, undirected (edge-list, UTF-8, semicolon-separated, header, nodes \
         from \"from\" and \"to\", weights from \"weight\", 3 records, \
         1 self-loop dropped, 1 repeat merged; <duplicates> sets how)"
    );
}

#[test]
fn lines_are_counted_far_into_a_file() {
    let rows: String = (0..50_000).map(|node| format!("{node} {}\r\n", node + 1)).collect();
    assert_refused(format!("{rows}7\r\n"), 50_001, "column 2");
    let late_weight = read(format!("{rows}a b 3\r\n"));
    assert_eq!(late_weight.graph().total_weight(), 50_003.0);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), cases: 64, ..Default::default() })]

    /// Quotes keep a line off the fast path for numerals.
    #[test]
    fn bare_numerals_read_as_quoted_ones_do(
        pairs in prop::collection::vec(prop::array::uniform2("[0-9]{1,2}|[0-9]{6,11}"), 1..700),
        delimiter in "[ \t,;]",
    ) {
        let (mut bare, mut quoted) = (String::new(), String::new());
        for [source, target] in &pairs {
            writeln!(bare, "{source}{delimiter}{target}")?;
            writeln!(quoted, "\"{source}\"{delimiter}\"{target}\"")?;
        }
        let [bare, quoted] = [bare, quoted].map(|text| read_with(options().header(false), text));
        prop_assert_eq!((nodes(&bare), edges(&bare)), (nodes(&quoted), edges(&quoted)));
        prop_assert_eq!(bare.description().records(), pairs.len());
    }
}

#[test]
fn words_above_codes_are_a_header() {
    let rows: String = (0..12).map(|at| format!("u{at},m{}\n", at % 3)).collect();
    let file = read(format!("user,item\n{rows}"));
    assert_eq!(file.graph().edge_count(), 12);
    assert_noted(file.description(), "for a header");
    assert_eq!(read(format!("Ada,Ben\nCy,m1\n{rows}")).graph().edge_count(), 14);
}

#[test]
fn snaps_undirected_edges_run_both_ways() {
    let text = "# Undirected graph: com-dblp.ungraph.txt\n1\t2\n2\t3\n";
    assert_eq!(edges(&read_with(options().directed(true), text)), "1>2 2>1 2>3 3>2");
}
