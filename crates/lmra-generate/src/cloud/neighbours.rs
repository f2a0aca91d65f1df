//! Exact nearest neighbours, in double precision.
//!
//! The search works in single precision, so it only names candidates, which are ranked again here.

use lmra_neighbors::{Neighbors, Points, Search, TableError};
use rayon::prelude::*;

/// The candidates beyond those wanted. These are nearly always enough.
const SPARE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Neighbour {
    pub(super) node: u32,
    pub(super) distance: f64,
}

/// For each row of `values`, the `count` others that are nearest, the nearest first.
/// There must be that many.
pub(super) fn nearest(
    values: &[f64],
    dimensions: usize,
    count: usize,
) -> Result<Vec<Vec<Neighbour>>, TableError> {
    let rows: Vec<_> = values.chunks(dimensions).collect();
    // Each coordinate is rounded as an offset from its median, which is at most `2 · extent`.
    let extent = rows.iter().map(|row| square(row, rows[0])).fold(0.0, f64::max).sqrt();
    let rounding = 4.0 * f64::from(f32::EPSILON) * extent * (dimensions as f64).sqrt();
    let mut candidates = count + SPARE;
    loop {
        let search = Search::new().neighbors(candidates).exact(true);
        let found = search.run(Points::new(values, dimensions)?)?;
        if let Some(nearest) = ranked(&rows, &found, count, rounding) {
            return Ok(nearest);
        }
        candidates *= 2;
    }
}

/// The nearest of the candidates, unless `rounding` could have hidden a nearer point.
fn ranked(
    rows: &[&[f64]],
    found: &Neighbors,
    count: usize,
    rounding: f64,
) -> Option<Vec<Vec<Neighbour>>> {
    let (nodes, lists) = (found.points().nodes_of_rows(), found.lists());
    let mut rows_of_nodes = vec![Vec::new(); lists.list_count()];
    (0..).zip(nodes).for_each(|(row, &node)| rows_of_nodes[node as usize].push(row));
    let lists_all = lists.neighbor_count() + 1 == lists.list_count();
    let around = |(row, &node): (usize, &u32)| {
        let nodes = lists.nodes(node as usize).iter().chain([&node]);
        let others = nodes.flat_map(|&it| &rows_of_nodes[it as usize]).copied();
        let measure = |other: u32| (square(rows[row], rows[other as usize]), other);
        let mut others: Vec<_> = others.filter(|&it| it as usize != row).map(measure).collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let neighbour = |&(square, node)| Neighbour { node, distance: libm::sqrt(square) };
        let kept: Vec<_> = others[..count].iter().map(neighbour).collect();
        let horizon = lists.distances(node as usize).last().unwrap_or(0.0);
        (lists_all || kept[count - 1].distance + rounding < horizon).then_some(kept)
    };
    nodes.par_iter().enumerate().map(around).collect()
}

fn square(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_come_nearest_first_by_euclidean_distance() {
        let found = nearest(&[0.0, 0.0, 3.0, 4.0, 0.0, 5.5, 6.0, 0.0], 2, 2).unwrap();
        let expected = [(1, 5.0), (2, 5.5)].map(|(node, distance)| Neighbour { node, distance });
        assert_eq!(found[0], expected);
        assert_eq!([found[3][0].node, found[3][1].node], [1, 0]);
    }
}
