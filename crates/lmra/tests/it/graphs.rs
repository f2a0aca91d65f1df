//! Graphs to scan.

use lmra::{Graph, GraphBuilder, Partition};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// Gives each pair `a < b` the weight that `weight` draws for it; 0 is no edge.
pub(crate) fn by_pair(
    nodes: u32,
    seed: u64,
    weight: impl Fn(u32, u32, &mut SmallRng) -> f64,
) -> Graph {
    let (mut rng, mut builder) = (SmallRng::seed_from_u64(seed), GraphBuilder::new());
    builder.ensure_nodes(nodes as usize);
    for (a, b) in (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b))) {
        builder.add_weighted_edge(a, b, weight(a, b, &mut rng)).unwrap();
    }
    builder.build().unwrap()
}

pub(crate) fn coin(probability: f64, rng: &mut SmallRng) -> f64 {
    f64::from(rng.random::<f64>() < probability)
}

pub(crate) fn blocks(nodes: u32, size: u32) -> Partition {
    Partition::from_labels((0..nodes).map(|node| node / size))
}

pub(crate) fn ring_of_cliques(count: u32, size: u32) -> Graph {
    let nodes = count * size;
    by_pair(nodes, 0, |a, b, _| {
        f64::from(a / size == b / size || [1, nodes - 1].contains(&(b - a)))
    })
}

/// Each new node joins up to `links` earlier ones, picked in proportion to their degrees.
pub(crate) fn preferential_attachment(nodes: u32, links: usize, seed: u64) -> Graph {
    let (mut rng, mut edges) = (SmallRng::seed_from_u64(seed), vec![[0, 1]]);
    for node in 2..nodes {
        let known = edges.len();
        for _ in 0..links {
            edges.push([edges[rng.random_range(0..known)][rng.random_range(0..2)], node]);
        }
    }
    Graph::from_edges(edges.into_iter().map(Into::into)).unwrap()
}

/// Pairs are joined in proportion to the product of heavy-tailed degrees.
pub(crate) fn with_hubs(nodes: u32, seed: u64) -> Graph {
    let pull = |node: u32| f64::from(node + 1).powf(-0.7);
    by_pair(nodes, seed, |a, b, rng| coin(25.0 * pull(a) * pull(b), rng))
}

/// Blocks of `size` nodes, whose pairs are joined with the probabilities `[inside, between]`.
pub(crate) fn planted_blocks(nodes: u32, size: u32, densities: [f64; 2]) -> Graph {
    by_pair(nodes, 1, |a, b, rng| coin(densities[usize::from(a / size != b / size)], rng))
}

/// `graph`, and after its nodes `count` pairs that are joined only to each other.
pub(crate) fn with_separate_edges(graph: &Graph, count: u32) -> Graph {
    let first = graph.node_count() as u32;
    let pairs = (0..count).map(|pair| (first + 2 * pair, first + 2 * pair + 1));
    Graph::from_edges(graph.edges().map(|it| (it.source, it.target)).chain(pairs)).unwrap()
}

/// `graph`, with a weight of 100,000 on its first edge.
pub(crate) fn with_huge_weight(graph: &Graph) -> Graph {
    let weights = [1e5].into_iter().chain(std::iter::repeat(1.0));
    let edges = graph.edges().zip(weights).map(|(it, weight)| (it.source, it.target, weight));
    Graph::from_weighted_edges(edges).unwrap()
}

/// Three triangles with correlations of 0.5, and faint ones between them that join the first two.
pub(crate) fn faintly_joined_triangles() -> Graph {
    by_pair(9, 0, |a, b, _| match (a / 3, b / 3) {
        (a, b) if a == b => 0.5,
        (0, 1) => 0.02,
        _ => -0.02,
    })
}

pub(crate) fn normal(rng: &mut SmallRng) -> f64 {
    (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0
}

/// From each point to its `count` nearest neighbours.
pub(crate) fn nearest<const D: usize>(points: &[[f64; D]], count: usize) -> Vec<(u32, u32)> {
    let of = |(node, point): (u32, &[f64; D])| {
        let square = |other: &[f64; D]| (0..D).map(|at| (point[at] - other[at]).powi(2)).sum();
        let mut others: Vec<_> = points.iter().map(square).map(f64::to_bits).zip(0..).collect();
        others.sort_unstable();
        others.into_iter().skip(1).take(count).map(move |(_, other)| (node, other))
    };
    (0..).zip(points).flat_map(of).collect()
}

/// The correlations of variables that follow one factor, each with its own loading, and nothing else.
pub(crate) fn one_factor(loadings: &[f64], samples: usize, seed: u64) -> Graph {
    let mut rng = SmallRng::seed_from_u64(seed);
    let factor: Vec<_> = (0..samples).map(|_| normal(&mut rng)).collect();
    let standardised = |loading: &f64| {
        let values: Vec<_> = factor.iter().map(|it| loading * it + normal(&mut rng)).collect();
        let mean = values.iter().sum::<f64>() / samples as f64;
        let norm = values.iter().map(|it| (it - mean).powi(2)).sum::<f64>().sqrt();
        values.into_iter().map(|it| (it - mean) / norm).collect::<Vec<_>>()
    };
    let all: Vec<_> = loadings.iter().map(standardised).collect();
    by_pair(all.len() as u32, 0, |a, b, _| {
        all[a as usize].iter().zip(&all[b as usize]).map(|(a, b)| a * b).sum()
    })
}
