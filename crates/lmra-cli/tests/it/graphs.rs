//! Graphs whose answers are known.

/// The 88 edges of a ring of eight cliques: `a0` to `a4`, `b0` to `b4`, and so on to `h4`.
/// Node 0 of each clique is linked to node 1 of the next.
pub(crate) fn ring_edges() -> Vec<(String, String)> {
    let name = |node: u8| format!("{}{}", char::from(b'a' + node / 5), node % 5);
    let cliques = (0..40).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
    let links = (0..8).map(|clique| (5 * clique, (5 * clique + 6) % 40));
    cliques.chain(links).map(|(a, b)| (name(a), name(b))).collect()
}

pub(crate) fn ring() -> String {
    ring_edges().iter().map(|(a, b)| format!("{a} {b}\n")).collect()
}

/// The ring's cliques, as [`groups`](crate::sandbox::groups) gives them.
pub(crate) fn cliques() -> Vec<String> {
    ('a'..='h').map(|it| format!("{it}0 {it}1 {it}2 {it}3 {it}4")).collect()
}

/// Edges between nodes drawn evenly, by a linear congruential generator.
pub(crate) fn random(nodes: u64, edges: usize) -> String {
    let mut state = 1_u64;
    let mut draw = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) % nodes
    };
    (0..edges).map(|_| format!("{} {}\n", draw(), draw())).collect()
}

/// A complete graph of three groups of six, with weights of 0.9 inside and 0.1 between them.
pub(crate) fn similarities() -> String {
    let pairs = (0..18).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.map(|(a, b)| format!("{a} {b} {}\n", if a / 6 == b / 6 { 0.9 } else { 0.1 })).collect()
}

/// Four wheels in a ring, and two nodes without edges. `hub0` is linked to all of `rim0.0` to
/// `rim0.9`, and each of those to the next two.
pub(crate) fn wheels() -> String {
    let mut edges = String::from("alone alone\napart apart\n");
    for wheel in 0..4 {
        for spoke in 0..10 {
            let next = |step| format!("rim{wheel}.{}", (spoke + step) % 10);
            for other in [next(1), next(2), format!("hub{wheel}")] {
                edges += &format!("rim{wheel}.{spoke} {other}\n");
            }
        }
        edges += &format!("rim{wheel}.0 rim{}.5\n", (wheel + 1) % 4);
    }
    edges
}
