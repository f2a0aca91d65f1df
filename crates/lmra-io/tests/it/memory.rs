//! Data in memory gets the rules of files.

use lmra_io::{Conversion, EdgeOrigin};

use crate::common::*;

#[test]
fn the_columns_are_those_that_a_file_would_give() {
    let chosen = options().choose_columns(input("id,to,year,from,n\n1,b,1999,a,5\n")).unwrap();
    assert_eq!((chosen.ends, chosen.weight, chosen.has_own_rules), ([3, 1], Some(4), false));
    let string = options().choose_columns(input("protein1,protein2,combined_score\na,b,900\n"));
    assert!(string.unwrap().has_own_rules);
    let ratings = options().header(true).choose_columns(input("userId,movieId\n1,2\n2,1\n"));
    assert_noted(&ratings.unwrap().description, "<bipartite>");
}

#[test]
fn only_undirected_edges_are_mirrored() {
    let arcs = |origin| options().directed(true).read_edges(3, origin, [(0, 1, None)]).unwrap().0;
    assert_eq!(
        (arcs(EdgeOrigin::List).edge_count(), arcs(EdgeOrigin::Undirected).edge_count()),
        (1, 2)
    );
    assert_eq!(arcs(EdgeOrigin::Directed).node_count(), 3);
}

#[test]
fn distances_are_known_by_the_triangle_inequality_and_the_diagonal() {
    let line = || (0..5).flat_map(|a| (0..a).map(move |b| (a, b, Some(f64::from(a - b)))));
    let read = |options: lmra_io::ReadOptions, diagonal| {
        options.read_edges(5, EdgeOrigin::Symmetric(diagonal), line()).unwrap()
    };
    assert_noted(&read(options(), 0.0).1, "<convert inverse>");
    assert!(read(options(), 1.0).1.notices().is_empty());
    let (graph, description) = read(options().convert(Conversion::Inverse), 0.0);
    assert_eq!((graph.weight_range(), description.notices()), (Some((0.25, 1.0)), &[][..]));
}
