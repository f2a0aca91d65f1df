//! Compares many queries with many points in one matrix product.
//!
//! `|q - x|² = |q|² + |x|² - 2 q·x` is fast, but its rounding depends on the processor and grows
//! with the distance from the origin. So the product only gives lower bounds, which rule out most
//! pairs, and the few that remain are measured directly.

use super::nearest::Nearest;
use crate::points::{Coordinates, squared_distance};
use crate::products::row_products;

/// The bounds that are compared at once, in vector instructions.
const STRIDE: usize = 32;

/// A point whose neighbours are sought.
pub(super) struct Query<'a> {
    pub(super) point: &'a [f32],
    pub(super) nearest: Nearest,
}

impl<'a> Query<'a> {
    pub(super) fn new(point: &'a [f32], count: usize) -> Self {
        Self { point, nearest: Nearest::new(count) }
    }
}

/// Memory that one product leaves to the next.
#[derive(Default)]
pub(super) struct Scratch {
    factors: Vec<f32>,
    bounds: Vec<f32>,
}

/// Some points, of which there is at least one.
#[derive(Clone, Debug)]
pub(super) struct Block {
    nodes: Vec<u32>,
    origin: Vec<f32>,
    /// For each node, its offset `x` from the origin, a little less than `|x|²`, and 1.
    factors: Vec<f32>,
}

impl Block {
    /// The nearer `origin` is to the nodes, the tighter the bounds.
    pub(super) fn new(points: &Coordinates, nodes: Vec<u32>, origin: &[f32]) -> Self {
        let mut factors = Vec::with_capacity(nodes.len() * (origin.len() + 2));
        for &node in &nodes {
            let square = push_offset(&mut factors, points.row(node), origin, 1.0);
            factors.extend([square, 1.0]);
        }
        Self { nodes, origin: origin.to_vec(), factors }
    }

    /// A row for each query, of lower bounds on its squared distance from each node.
    pub(super) fn lower_bounds<'a, 'q>(
        &self,
        queries: impl Iterator<Item = &'q [f32]>,
        scratch: &'a mut Scratch,
    ) -> &'a [f32] {
        scratch.factors.clear();
        for query in queries {
            let square = push_offset(&mut scratch.factors, query, &self.origin, -2.0);
            scratch.factors.extend([1.0, square]);
        }
        row_products(&scratch.factors, &self.factors, self.origin.len() + 2, &mut scratch.bounds)
    }

    /// Lets each query keep those nodes that are among its nearest.
    pub(super) fn offer_to(
        &self,
        queries: &mut [&mut Query<'_>],
        points: &Coordinates,
        scratch: &mut Scratch,
    ) {
        let bounds = self.lower_bounds(queries.iter().map(|query| query.point), scratch);
        for (query, bounds) in queries.iter_mut().zip(bounds.chunks_exact(self.nodes.len())) {
            for (bounds, nodes) in bounds.chunks(STRIDE).zip(self.nodes.chunks(STRIDE)) {
                // Rounding keeps the order, so no bound within the limit is lost.
                let limit = query.nearest.limit() as f32;
                if !bounds.iter().fold(false, |any, &bound| any | (bound <= limit)) {
                    continue;
                }
                for (&bound, &node) in bounds.iter().zip(nodes) {
                    if f64::from(bound) <= query.nearest.limit() {
                        query.nearest.offer(squared_distance(query.point, points.row(node)), node);
                    }
                }
            }
        }
    }
}

/// Appends `factor · (point - origin)`, and returns the offset's squared length less its part of
/// the product's worst error.
///
/// With the unit roundoff u, the d + 2 terms err by `2 (d + 2) u (|q|² + |x|²)` at most, the two
/// lengths by `d u` times the same, and the offsets by `4 u` times it. `EPSILON` is 2 u.
fn push_offset(factors: &mut Vec<f32>, point: &[f32], origin: &[f32], factor: f32) -> f32 {
    let start = factors.len();
    factors.extend(point.iter().zip(origin).map(|(value, origin)| factor * (value - origin)));
    let (lanes, rest) = factors[start..].as_chunks::<8>();
    let mut sums = [0.0; 8];
    for values in lanes {
        sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * value);
    }
    let square = sums.iter().sum::<f32>() + rest.iter().map(|value| value * value).sum::<f32>();
    let roundings = (2 * point.len() + 8) as f32;
    let underflow = roundings * f32::MIN_POSITIVE;
    square / (factor * factor) * (1.0 - roundings * f32::EPSILON) - underflow
}
