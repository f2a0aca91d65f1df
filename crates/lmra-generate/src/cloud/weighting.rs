//! From each point's neighbours to an undirected graph.

use lmra_graph::{Duplicates, Graph, GraphBuilder, GraphError};

use super::neighbours::Neighbour;

/// Seurat drops pairs whose Jaccard index is below 1 in this many.
const PRUNING: usize = 15;

/// How the neighbours in a [`Cloud`](crate::Cloud) become edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weighting {
    /// No weights: two points are joined if either is a neighbour of the other.
    #[default]
    Plain,
    /// UMAP's, as scanpy makes them. A point gives each neighbour `exp(-(d - ρ) / σ)`, where `d` is
    /// its distance, `ρ` that of the nearest, and `σ` makes the sum `log2(neighbours)`.
    /// The two directions `a` and `b` make an edge of `a + b - ab`.
    Umap,
    /// Seurat's: the Jaccard index of any two points' sets of neighbours, unless it is below 1/15.
    SharedNeighbours,
}

impl Weighting {
    /// How many of `neighbours` are not the point itself.
    pub(super) fn others(self, neighbours: usize) -> usize {
        neighbours - usize::from(self != Self::Plain)
    }

    pub(super) fn graph(self, nearest: &[Vec<Neighbour>]) -> Result<Graph, GraphError> {
        let mut builder = GraphBuilder::new().duplicates(Duplicates::First);
        builder.ensure_nodes(nearest.len());
        match self {
            Self::Plain => add_plain(&mut builder, nearest),
            Self::Umap => add_fuzzy_union(&mut builder, nearest),
            Self::SharedNeighbours => add_shared(&mut builder, nearest),
        }?;
        builder.build()
    }
}

fn add_plain(builder: &mut GraphBuilder, nearest: &[Vec<Neighbour>]) -> Result<(), GraphError> {
    for (point, around) in (0..).zip(nearest) {
        around.iter().try_for_each(|other| builder.add_edge(point, other.node))?;
    }
    Ok(())
}

fn add_fuzzy_union(
    builder: &mut GraphBuilder,
    nearest: &[Vec<Neighbour>],
) -> Result<(), GraphError> {
    let memberships: Vec<_> = nearest.iter().map(|around| memberships(around)).collect();
    for (point, (around, outward)) in (0..).zip(nearest.iter().zip(&memberships)) {
        for (other, a) in around.iter().zip(outward) {
            let back = nearest[other.node as usize].iter().position(|it| it.node == point);
            let b = back.map_or(0.0, |position| memberships[other.node as usize][position]);
            builder.add_weighted_edge(point, other.node, a + b - a * b)?;
        }
    }
    Ok(())
}

fn memberships(around: &[Neighbour]) -> Vec<f64> {
    let at = |sigma: f64| {
        around.iter().map(move |it| libm::exp((around[0].distance - it.distance) / sigma))
    };
    let target = libm::log2(around.len() as f64 + 1.0);
    let farthest = around[around.len() - 1].distance.max(f64::MIN_POSITIVE);
    let (mut low, mut high) = (1e-3 * farthest, 1e3 * farthest);
    for _ in 0..40 {
        let middle = low.midpoint(high);
        if at(middle).sum::<f64>() > target { high = middle } else { low = middle }
    }
    at(high).collect()
}

fn add_shared(builder: &mut GraphBuilder, nearest: &[Vec<Neighbour>]) -> Result<(), GraphError> {
    let set_of = |point: u32| nearest[point as usize].iter().map(|it| it.node).chain([point]);
    let points = 0..nearest.len() as u32;
    let mut holders = vec![Vec::new(); nearest.len()];
    for point in points.clone() {
        set_of(point).for_each(|member| holders[member as usize].push(point));
    }
    let size = nearest[0].len() + 1;
    for point in points {
        let sharers = set_of(point).flat_map(|member| &holders[member as usize]);
        let mut sharers: Vec<_> = sharers.filter(|&&other| other > point).collect();
        sharers.sort_unstable();
        for repeats in sharers.chunk_by(PartialEq::eq) {
            let (shared, union) = (repeats.len(), 2 * size - repeats.len());
            if PRUNING * shared >= union {
                builder.add_weighted_edge(point, *repeats[0], shared as f64 / union as f64)?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::neighbours::nearest;
    use super::*;

    fn edges(weighting: Weighting, neighbours: usize, line: &[f64]) -> Vec<(u32, u32, f64)> {
        let graph = weighting.graph(&nearest(line, 1, weighting.others(neighbours)).unwrap());
        graph.unwrap().edges().map(|edge| (edge.source, edge.target, edge.weight)).collect()
    }

    #[test]
    fn umap_joins_the_two_directions_as_probabilities() {
        // With two others, the nearest gets 1 and the second the rest of log2(3).
        let second = 3_f64.log2() - 1.0;
        let found = edges(Weighting::Umap, 3, &[0.0, 1.0, 3.0, 7.0]);
        let both = 2.0 * second - second * second;
        let expected = [(0, 1, 1.0), (0, 2, both), (1, 2, 1.0), (1, 3, second), (2, 3, 1.0)];
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.into_iter().zip(expected) {
            assert_eq!((found.0, found.1), (expected.0, expected.1));
            assert!((found.2 - expected.2).abs() < 1e-6, "{found:?}");
        }
    }

    #[test]
    fn shared_neighbours_are_jaccard_indices_of_a_fifteenth_or_more() {
        // On an even line, two sets of 11 that are d apart share 11 - d of 11 + d points.
        let line: Vec<_> = (0..60).map(f64::from).collect();
        let found =
            edges(Weighting::SharedNeighbours, 11, &line).into_iter().filter(|it| it.0 == 30);
        let expected = (1..=9).map(|d| (30, 30 + d, f64::from(11 - d) / f64::from(11 + d)));
        assert!(found.eq(expected));
    }
}
