//! Decides which cells a query looks into.
//!
//! A query `q` in the cell of centre `h` is at least `(|q - c|² - |q - h|²) / (2 |c - h|)` from
//! every point in the cell of centre `c`, since that is its distance from the plane between the
//! two. It looks into a cell if this is at most `reach` times the distance of the farthest
//! neighbour that it holds. A reach of 1 is exact. In many dimensions, the way to a neighbour
//! seldom leads straight at the plane, so a much shorter reach misses little.

use std::ops::Range;

use lmra_core::Run;
use rayon::prelude::*;

use super::block::{Block, Query, Scratch};
use super::cells::Centers;
use crate::TableError;
use crate::error::{check_cancel, zeros};
use crate::points::{Coordinates, squared_distance};

/// The most queries and points in one product, which then fits in the processor's cache.
const BATCH: usize = 384;
const BLOCK: usize = 768;
/// The batches between two copies into the result, which bounds the memory that they hold.
const WAVE: usize = 512;
/// The share of the true neighbours that an approximate search aims for.
const RECALL: f64 = 0.98;
/// The points on which the reach is measured.
const SAMPLE: usize = 512;
/// Makes up for rounding in double precision, so that an exact search skips no tie.
const SLACK: f64 = 1.0 + 1e-9;

/// A row for each query, of its neighbours and their distances.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Found {
    pub(super) nodes: Vec<u32>,
    pub(super) distances: Vec<f32>,
    pub(super) rows: usize,
    pub(super) width: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Index {
    centers: Centers,
    cells: Vec<Vec<Block>>,
    reach: f64,
}

/// Where a query lies among the centres.
struct Home<'a> {
    cell: usize,
    /// The query's squared distance from that cell's centre.
    square: f64,
    /// That centre's distance from each centre.
    gaps: &'a [f64],
}

impl Index {
    /// An exact index, and the cell of each point.
    pub(super) fn new(points: &Coordinates, run: &Run) -> Result<(Self, Vec<u32>), TableError> {
        let centers = Centers::fit(points, run)?;
        let homes = centers.homes(points, run)?;
        let blocks = |(cell, members): (usize, Vec<u32>)| {
            let center = centers.points.row(cell as u32);
            members.chunks(BLOCK).map(|nodes| Block::new(points, nodes.to_vec(), center)).collect()
        };
        let cells = centers.members(&homes).into_par_iter().enumerate().map(blocks).collect();
        Ok((Self { centers, cells, reach: 1.0 }, homes))
    }

    pub(super) fn is_exact(&self) -> bool {
        self.reach >= 1.0
    }

    pub(super) fn homes(&self, queries: &Coordinates, run: &Run) -> Result<Vec<u32>, TableError> {
        self.centers.homes(queries, run)
    }

    /// Takes the least reach at which a sample finds [`RECALL`] of its true neighbours.
    pub(super) fn shorten_reach(
        &mut self,
        points: &Coordinates,
        homes: &[u32],
        count: usize,
        run: &Run,
    ) -> Result<(), TableError> {
        let sample = points.sample(SAMPLE, run.seed());
        let own_homes = self.homes(&sample, run)?;
        let truth = self.search(points, &sample, &own_homes, 1..count, run)?;
        let mut needed = Vec::with_capacity(truth.nodes.len());
        for (at, &node) in truth.nodes.iter().enumerate() {
            let query = at / truth.width;
            let point = sample.row(query as u32);
            let radius = f64::from(truth.distances[(query + 1) * truth.width - 1]);
            let [own, other] =
                [own_homes[query], homes[node as usize]].map(|it| self.centers.points.row(it));
            let excess = squared_distance(point, other) - squared_distance(point, own);
            let gap = squared_distance(own, other).sqrt();
            needed.push(if excess > 0.0 { excess / (2.0 * gap * radius) } else { 0.0 });
        }
        needed.sort_by(f64::total_cmp);
        if let Some(&reach) = needed.get((RECALL * needed.len() as f64) as usize) {
            // With no reach at all, a query in a small cell could not even fill its list.
            self.reach = reach.clamp(f64::EPSILON, 1.0);
        }
        Ok(())
    }

    /// For each query, those of the indexed `points` that have these `ranks` by distance.
    pub(super) fn search(
        &self,
        points: &Coordinates,
        queries: &Coordinates,
        homes: &[u32],
        ranks: Range<usize>,
        run: &Run,
    ) -> Result<Found, TableError> {
        let (rows, width) = (queries.len(), ranks.len());
        let (mut nodes, mut distances) = (zeros(rows, width)?, zeros(rows, width)?);
        let by_home = self.centers.members(homes).concat();
        // An approximate result depends on the order of the cells, which a batch shares. With one
        // home for the whole batch, no query's result depends on the other queries.
        let can_share =
            |&a: &u32, &b: &u32| self.is_exact() || homes[a as usize] == homes[b as usize];
        let batches: Vec<_> = by_home.chunk_by(can_share).flat_map(|it| it.chunks(BATCH)).collect();
        let search_batch = |scratch: &mut Scratch, batch: &&[u32]| {
            let query = |&row: &u32| Query::new(queries.row(row), ranks.end);
            let mut queries: Vec<_> = batch.iter().map(query).collect();
            let homes: Vec<_> = batch.iter().map(|&row| homes[row as usize]).collect();
            self.visit_cells(points, &mut queries, &homes, scratch, run)?;
            let sorted = queries.into_iter().map(|query| query.nearest.into_sorted());
            let ranked = sorted.flat_map(|nearest| nearest.skip(ranks.start));
            Ok(ranked.map(|(square, node)| (node, square.sqrt() as f32)).collect())
        };
        for wave in batches.chunks(WAVE) {
            let found = wave.par_iter().with_max_len(1).map_init(Scratch::default, search_batch);
            let found: Vec<Vec<_>> = found.collect::<Result<_, TableError>>()?;
            let rows = wave.iter().copied().flatten().map(|&row| row as usize);
            let places = rows.flat_map(|row| row * width..(row + 1) * width);
            for (place, neighbor) in places.zip(found.into_iter().flatten()) {
                (nodes[place], distances[place]) = neighbor;
            }
        }
        Ok(Found { nodes, distances, rows, width })
    }

    /// Shows each query its own cell, and then the others within its reach, the nearest first.
    /// `homes` is sorted.
    fn visit_cells(
        &self,
        points: &Coordinates,
        queries: &mut [Query<'_>],
        homes: &[u32],
        scratch: &mut Scratch,
        run: &Run,
    ) -> Result<(), TableError> {
        let centers = &self.centers.points;
        let groups = || homes.chunk_by(PartialEq::eq);
        let gaps_from = |home| centers.rows().map(move |it| squared_distance(it, home).sqrt());
        let gaps: Vec<Vec<_>> =
            groups().map(|it| gaps_from(centers.row(it[0])).collect()).collect();
        let mut places = Vec::with_capacity(queries.len());
        for (group, gaps) in groups().zip(&gaps) {
            let (cell, center) = (group[0] as usize, centers.row(group[0]));
            let mut members = Vec::from_iter(&mut queries[places.len()..][..group.len()]);
            let square = |query: &Query<'_>| squared_distance(query.point, center);
            places.extend(members.iter().map(|query| Home { cell, square: square(query), gaps }));
            self.cells[cell].iter().for_each(|block| block.offer_to(&mut members, points, scratch));
        }

        let bounds = self.centers.block.lower_bounds(queries.iter().map(|it| it.point), scratch);
        let bounds = bounds.to_vec();
        let mut order: Vec<_> = (0..centers.len()).collect();
        order.sort_by(|&a, &b| gaps[0][a].total_cmp(&gaps[0][b]));
        for cell in order {
            check_cancel(run)?;
            let mut visitors = Vec::new();
            let bounds = bounds[cell..].iter().step_by(centers.len());
            for ((query, home), &bound) in queries.iter_mut().zip(&places).zip(bounds) {
                let reach = self.reach * query.nearest.limit().sqrt();
                let limit = SLACK * (home.square + 2.0 * home.gaps[cell] * reach);
                if f64::from(bound) <= limit
                    && cell != home.cell
                    && squared_distance(query.point, centers.row(cell as u32)) <= limit
                {
                    visitors.push(query);
                }
            }
            for block in &self.cells[cell] {
                block.offer_to(&mut visitors, points, scratch);
            }
        }
        Ok(())
    }
}
