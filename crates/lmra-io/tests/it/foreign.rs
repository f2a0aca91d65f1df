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
