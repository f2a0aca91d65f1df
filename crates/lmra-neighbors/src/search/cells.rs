//! The centres of the cells, by k-means. A cell holds the points that are nearest to its centre.

use lmra_core::Run;
use rayon::prelude::*;

use super::block::{Block, Query, Scratch};
use crate::TableError;
use crate::error::check_cancel;
use crate::points::Coordinates;

/// In smaller cells, a matrix product would spend its time on getting ready.
const SMALLEST_MEAN_SIZE: usize = 128;
/// The sampled points for each centre.
const SAMPLE: usize = 48;
const ROUNDS: usize = 6;
/// The points that one task assigns.
const BATCH: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Centers {
    pub(super) points: Coordinates,
    pub(super) block: Block,
}

impl Centers {
    /// About √n centres, which balances the work on centres against that within cells.
    pub(super) fn fit(points: &Coordinates, run: &Run) -> Result<Self, TableError> {
        let count = points.len().div_ceil(points.len().isqrt().max(SMALLEST_MEAN_SIZE));
        let sample = points.sample(count * SAMPLE, run.seed());
        let mut centers = Self::new(sample.sample(count, run.seed()));
        for _ in 0..ROUNDS {
            centers = centers.moved_to_means(&sample, &centers.homes(&sample, run)?);
        }
        Ok(centers)
    }

    fn new(points: Coordinates) -> Self {
        let origin = vec![0.0; points.dimensions()];
        Self { block: Block::new(&points, (0..points.len() as u32).collect(), &origin), points }
    }

    /// The nearest centre of each point.
    pub(super) fn homes(&self, points: &Coordinates, run: &Run) -> Result<Vec<u32>, TableError> {
        let mut homes = vec![0; points.len()];
        let assign = |scratch: &mut Scratch, (batch, homes): (usize, &mut [u32])| {
            let rows = points.rows().skip(batch * BATCH).take(BATCH);
            let mut queries: Vec<_> = rows.map(|row| Query::new(row, 1)).collect();
            self.block.offer_to(&mut Vec::from_iter(&mut queries), &self.points, scratch);
            let nearest = queries.into_iter().flat_map(|query| query.nearest.into_sorted());
            homes.iter_mut().zip(nearest).for_each(|(home, (_, center))| *home = center);
            check_cancel(run)
        };
        homes.par_chunks_mut(BATCH).enumerate().try_for_each_init(Scratch::default, assign)?;
        Ok(homes)
    }

    /// A centre without points is dropped.
    fn moved_to_means(&self, points: &Coordinates, homes: &[u32]) -> Self {
        let mut means = Vec::new();
        for members in self.members(homes).into_iter().filter(|members| !members.is_empty()) {
            let mut sums = vec![0.0; points.dimensions()];
            for &member in &members {
                sums.iter_mut().zip(points.row(member)).for_each(|(sum, &x)| *sum += f64::from(x));
            }
            means.extend(sums.into_iter().map(|sum| (sum / members.len() as f64) as f32));
        }
        Self::new(Coordinates::new(means, points.dimensions()))
    }

    /// The points of each cell, in rising order.
    pub(super) fn members(&self, homes: &[u32]) -> Vec<Vec<u32>> {
        let mut members = vec![Vec::new(); self.points.len()];
        (0..).zip(homes).for_each(|(point, &home)| members[home as usize].push(point));
        members
    }
}
