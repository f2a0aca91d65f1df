//! Exact nearest neighbours.

use rayon::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Neighbour {
    pub(super) node: u32,
    pub(super) distance: f64,
}

/// For each point, the `count` others that are nearest, the nearest first.
/// `axes` holds all points' first coordinates, then all their second ones, and so on.
pub(super) fn nearest(axes: &[Vec<f64>], count: usize) -> Vec<Vec<Neighbour>> {
    let node_count = axes[0].len();
    let around = |squares: &mut Vec<f64>, point: usize| {
        squares.fill(0.0);
        for axis in axes {
            let here = axis[point];
            for (square, there) in squares.iter_mut().zip(axis) {
                *square += (there - here) * (there - here);
            }
        }
        squares[point] = f64::INFINITY;
        lowest(squares, count)
    };
    (0..node_count).into_par_iter().map_init(|| vec![0.0; node_count], around).collect()
}

fn lowest(squares: &[f64], count: usize) -> Vec<Neighbour> {
    let mut kept = vec![(f64::INFINITY, 0); count];
    for (node, &square) in (0..).zip(squares) {
        if square < kept[count - 1].0 {
            kept.pop();
            kept.insert(kept.partition_point(|other| other.0 <= square), (square, node));
        }
    }
    kept.into_iter()
        .map(|(square, node)| Neighbour { node, distance: libm::sqrt(square) })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_come_nearest_first_by_euclidean_distance() {
        let found = nearest(&[vec![0.0, 3.0, 0.0, 6.0], vec![0.0, 4.0, 5.5, 0.0]], 2);
        let expected = [(1, 5.0), (2, 5.5)].map(|(node, distance)| Neighbour { node, distance });
        assert_eq!(found[0], expected);
        assert_eq!([found[3][0].node, found[3][1].node], [1, 0]);
    }
}
