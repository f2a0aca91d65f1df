//! Random walks that prefer edges whose ends share many neighbours.

use lmra_core::support::scramble;
use lmra_graph::Graph;
use rayon::prelude::*;

use super::skeleton::Skeleton;

/// The steps for which a walk is followed.
const STEPS: usize = 16;
/// It is given up once it has forgotten this much of where it started.
const FORGOTTEN: f64 = 0.8;
/// What an edge counts for beside its triangles. So a stray edge is a shortcut for no walk.
const BARE: f32 = 0.05;
/// The whole of a node's strength, in the units of [`Walks::shares`].
const WHOLE: f32 = u16::MAX as f32;
/// The nodes whose triangles one task counts.
const BLOCK: usize = 4096;

pub(super) struct Walks {
    skeleton: Skeleton,
    /// By arc: the triangles on it, up to 255.
    triangles: Vec<u8>,
    /// By arc: the share of its node's strength that it and the arcs before it have.
    shares: Vec<u16>,
    strengths: Vec<f32>,
    total_strength: f64,
}

/// The edges of a cluster's nodes.
#[derive(Default)]
pub(super) struct Survey {
    pub(super) arcs: f64,
    /// The paths of two edges through its nodes.
    pub(super) wedges: f64,
    /// The sums of the triangles on its arcs and of their squares, and the first for those that leave.
    pub(super) triangles: f64,
    pub(super) squared_triangles: f64,
    pub(super) leaving_triangles: f64,
    /// The arcs that leave, each with its strength.
    pub(super) leaving: Vec<([u32; 2], f32)>,
    strength: f64,
}

impl Walks {
    /// An edge's strength is the cosine similarity of its ends' sets of neighbours, or its weight
    /// in `weighted` if that is given. Takes time in proportion to the paths of two edges.
    pub(super) fn new(skeleton: Skeleton, weighted: Option<&Graph>) -> Self {
        let (offsets, targets) = skeleton.rows();
        let node_count = offsets.len() - 1;
        let (mut triangles, mut shares) = (vec![0; targets.len()], vec![0; targets.len()]);
        let mut strengths = vec![0.0; node_count];
        let (mut triangles_left, mut shares_left) = (&mut triangles[..], &mut shares[..]);
        let blocks = (0..node_count).step_by(BLOCK).zip(strengths.chunks_mut(BLOCK));
        let blocks = Vec::from_iter(blocks.map(|(first, strengths)| {
            let arcs = ..offsets[first + strengths.len()] - offsets[first];
            let triangles = triangles_left.split_off_mut(arcs).unwrap_or_default();
            (first, strengths, triangles, shares_left.split_off_mut(arcs).unwrap_or_default())
        }));
        let scratch = || (Marks::new(node_count), Vec::new());
        blocks.into_par_iter().for_each_init(scratch, |(marks, row), block| {
            let (first, strengths, triangles, shares) = block;
            for (node, strength) in (first..).zip(strengths) {
                let arcs = offsets[node] - offsets[first]..offsets[node + 1] - offsets[first];
                marks.weigh(&skeleton, node as u32, &mut triangles[arcs.clone()], row);
                if let Some((graph, (_, heaviest))) =
                    weighted.and_then(|it| Some((it, it.weight_range()?)))
                {
                    let weights =
                        graph.outgoing(node as u32).map(|edge| (edge.1 / heaviest) as f32);
                    row.iter_mut()
                        .zip(weights)
                        .for_each(|(it, weight)| *it = weight.max(f32::EPSILON));
                }
                *strength = row.iter().sum();
                let mut sum = 0.0;
                for (share, weight) in shares[arcs].iter_mut().zip(&*row) {
                    sum += weight;
                    *share = (WHOLE * (sum / *strength)).round() as u16;
                }
            }
        });
        let total_strength = strengths.iter().copied().map(f64::from).sum();
        Self { skeleton, triangles, shares, strengths, total_strength }
    }

    /// Takes time in proportion to the edges of `nodes`.
    pub(super) fn survey(&self, nodes: &[u32], contains: impl Fn(u32) -> bool) -> Survey {
        let ((offsets, targets), mut survey) = (self.skeleton.rows(), Survey::default());
        for &node in nodes {
            let arcs = offsets[node as usize]..offsets[node as usize + 1];
            let (degree, strength) = (arcs.len() as f64, self.strengths[node as usize]);
            let (mut sums, mut before) = ([0_u64; 3], 0);
            let all = targets[arcs.clone()].iter().zip(&self.triangles[arcs.clone()]);
            for ((&other, &triangles), &share) in all.zip(&self.shares[arcs]) {
                let triangles = u64::from(triangles);
                (sums[0], sums[1]) = (sums[0] + triangles, sums[1] + triangles * triangles);
                if !contains(other) {
                    sums[2] += triangles;
                    survey
                        .leaving
                        .push(([node, other], strength * f32::from(share - before) / WHOLE));
                }
                before = share;
            }
            survey.arcs += degree;
            survey.wedges += degree * (degree - 1.0);
            survey.strength += f64::from(strength);
            survey.triangles += sums[0] as f64;
            survey.squared_triangles += sums[1] as f64;
            survey.leaving_triangles += sums[2] as f64;
        }
        survey
    }

    /// For each number of steps from 1, how much a walk has forgotten whether it started in the
    /// cluster: 1 less the autocorrelation of being inside. It ends before noise takes over.
    ///
    /// Few walks would ever meet a thin boundary, so `pairs` of them start at either end of an
    /// edge that leaves. With each step, the share that has left grows by the share of the
    /// strength that leaves, times how much more often the inner walk of a pair is inside.
    pub(super) fn forgetting(
        &self,
        survey: &Survey,
        contains: impl Fn(u32) -> bool,
        pairs: usize,
    ) -> Vec<f64> {
        let cut: f64 = survey.leaving.iter().map(|arc| f64::from(arc.1)).sum();
        let (mut walkers, mut passed) = (Vec::with_capacity(2 * pairs), 0.0);
        for &(ends, strength) in &survey.leaving {
            passed += f64::from(strength);
            while (walkers.len() + 1) as f64 * cut < (2 * pairs) as f64 * passed {
                walkers.extend(ends);
            }
        }
        let rest = (1.0 - survey.strength / self.total_strength).max(f64::EPSILON);
        let per_walker = 2.0 * cut / (survey.strength * rest * walkers.len().max(1) as f64);
        let ((offsets, targets), mut forgotten) = (self.skeleton.rows(), 0.0);
        let mut state = scramble(survey.arcs as u64) | 1;
        let mut course = Vec::with_capacity(STEPS);
        loop {
            let inside = |it: &[u32]| i32::from(contains(it[0])) - i32::from(contains(it[1]));
            forgotten += per_walker * f64::from(walkers.chunks_exact(2).map(inside).sum::<i32>());
            course.extend((forgotten < FORGOTTEN).then_some(forgotten));
            if forgotten >= FORGOTTEN || forgotten.is_nan() || course.len() == STEPS {
                return course;
            }
            for walker in &mut walkers {
                state = state.wrapping_mul(0xd134_2543_de82_ef95);
                let (start, end) = (offsets[*walker as usize], offsets[*walker as usize + 1]);
                *walker =
                    targets[start + rank(&self.shares[start..], end - start, (state >> 48) as u16)];
            }
        }
    }
}

/// Which of the first `count` rising `shares` is the first above `draw`, or else the last of them.
#[inline(always)]
fn rank(shares: &[u16], count: usize, draw: u16) -> usize {
    // A fixed width lets most rows be compared at once, with no branch to mispredict.
    const WIDTH: u16 = 32;
    match shares.first_chunk::<{ WIDTH as usize }>() {
        Some(row) if count <= WIDTH.into() => {
            let is_before = |(place, &share): (u16, &u16)| {
                u16::from((share <= draw) & (place + 1 < count as u16))
            };
            (0..WIDTH).zip(row).map(is_before).sum::<u16>().into()
        }
        _ => shares[..count - 1].partition_point(|&share| share <= draw),
    }
}

/// One bit for each node, which are all clear between uses.
struct Marks(Vec<u64>);

impl Marks {
    /// Searching a row costs this many times as much for each node sought as reading it does.
    const SEARCH: usize = 16;

    fn new(node_count: usize) -> Self {
        Self(vec![0; node_count.div_ceil(64)])
    }

    /// Writes the triangles on each arc of `node`, and the arcs' strengths.
    fn weigh(&mut self, skeleton: &Skeleton, node: u32, triangles: &mut [u8], row: &mut Vec<f32>) {
        let own = skeleton.neighbours(node);
        own.iter().for_each(|&it| self.0[it as usize / 64] |= 1 << (it % 64));
        row.clear();
        for (&other, triangles) in own.iter().zip(triangles) {
            let theirs = skeleton.neighbours(other);
            let shared = if theirs.len() > Self::SEARCH * own.len() {
                skeleton.shared_neighbours([node, other])
            } else {
                theirs.iter().map(|&it| (self.0[it as usize / 64] >> (it % 64)) as usize & 1).sum()
            };
            *triangles = shared.min(u8::MAX.into()) as u8;
            row.push((shared as f32 + BARE) / (own.len() as f32 * theirs.len() as f32).sqrt());
        }
        own.iter().for_each(|&it| self.0[it as usize / 64] = 0);
    }
}
