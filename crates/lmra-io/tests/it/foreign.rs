//! Formats that are not read are refused by name.

use lmra_io::Input;

use crate::common::*;

#[test]
fn text_formats_are_known_by_their_contents() {
    for (text, kind) in [
        ("1 Ann\n2 Bo\n3 Cy\n#\n1 2\n2 3\n", "TGF"),
        ("1\n2\n#\n1 2 likes\n", "TGF"),
        ("/* Created by igraph */\ngraph {\n  0 -- 1;\n}\n", "DOT"),
        ("graph TD\n  a --> b\n", "Mermaid"),
        ("(1, 2)\n(2, 3)\n", "tuples"),
        ("# a\nb 0.5\nc 2\n# b\nc 1\n# c\nd 1\n", "LGL"),
        ("# a\nb\nc\n# b\nc\n", "LGL"),
        ("c made by hand\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("a 1\nb {}\nb 0\n", "multiline adjacency"),
        ("LEDA.GRAPH\nstring\n", "LEDA"),
        ("*Node data\nID\n", "VNA"),
        ("<http://a> <http://p> <http://b> .\n", "RDF"),
        ("<?xml version=\"1.0\"?>\n<graph label=\"x\"/>", "XGMML"),
        ("<sbml xmlns=\"x\"></sbml>", "SBML"),
        ("[{\"numberVerification\":[]}]", "CX"),
    ] {
        assert_refused(text, None, kind);
    }
    assert_error(options().read_graph(Input::stream("a.G6", &b"Bw\n"[..])), None, "graph6");
}

#[test]
fn tgf_is_known_however_many_nodes_come_first() {
    let nodes: String = (0..20_000).map(|node| format!("{node} name{node}\n")).collect();
    assert_refused(format!("{nodes}#\n1 2\n2 3\n"), None, "TGF");
    assert_edges("1 2\n2 3\n3 1\n#\n1 3\n", "1-2 1-3 2-3");
}

#[test]
fn binary_formats_are_known_by_their_first_bytes() {
    for (bytes, kind) in [
        (&b"\x93NUMPY\x01\0"[..], "NumPy"),
        (b"\x80\x04\x95", "pickle"),
        (b"X\n\0\0\0\x03", "R .rds"),
        (b"\xd0\xcf\x11\xe0", "Excel"),
        (b"PK\x03\x04 a b", "zip"),
    ] {
        assert_refused(bytes, None, kind);
    }
}

#[test]
fn other_kinds_of_data_point_to_what_takes_them() {
    const HINT: &str = "<points> clusters its rows, and <correlate> its columns";
    assert_refused(b"\x89HDF\r\n", None, "lmra.tl.cluster");
    assert_refused(b"\x93NUMPY\x01\0", None, HINT);
    let features =
        |width| grid(12, width, ",", |row, column| format!("{}.5", row * 7 + column * column));
    assert_refused(features(5), 1, HINT);
    assert_refused("a,b,c,d,kind\n".to_owned() + &features(4).replace('\n', ",rose\n"), 2, HINT);
    let named = features(3)
        .lines()
        .zip('a'..)
        .map(|(row, name)| format!("{name},{row}\n"))
        .collect::<String>();
    let counts = "%%MatrixMarket matrix coordinate integer general\n3 2 1\n3 1 7\n";
    for text in [&(",x,y,z\n".to_owned() + &named), &features(2), counts] {
        assert_noted(read(text).description(), HINT);
    }
}

#[test]
fn gzip_inside_gzip_is_named() {
    let gzip = |bytes: &[u8]| {
        let (mut packed, level) = (Vec::new(), flate2::Compression::fast());
        std::io::copy(&mut flate2::read::GzEncoder::new(bytes, level), &mut packed).unwrap();
        packed
    };
    assert_refused(gzip(&gzip(b"a b\n")), None, "gzip inside gzip");
}

#[test]
fn the_format_can_be_detected_alone() {
    let detected = |text: &str| options().detect_format(input(text)).unwrap().name();
    assert_eq!(detected("graph [ node [ cut short"), "gml");
    assert_eq!(detected(",a,b\na,0,1\nb,1,0\n"), "matrix");
    assert_eq!(detected("a b\nb c\n"), "edge-list");
}
