//! The strengths with which nodes are tied to each other.

use std::borrow::Cow;
use std::ops::AddAssign;

use lmra_core::Partition;

use crate::groups::Groups;

/// A symmetric sparse matrix, row by row. Only positive ties connect nodes.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Ties<'a> {
    offsets: Cow<'a, [usize]>,
    targets: Cow<'a, [u32]>,
    /// Empty if all are 1.
    weights: Cow<'a, [f64]>,
    scale: f64,
}

impl<'a> Ties<'a> {
    /// `scale` brings the weights to where their sums neither overflow nor vanish.
    pub fn new(rows: (&'a [usize], &'a [u32], Option<&'a [f64]>), scale: f64) -> Self {
        let (offsets, targets, weights) = rows;
        let weights = weights.unwrap_or_default().into();
        Self { offsets: offsets.into(), targets: targets.into(), weights, scale }
    }

    pub(crate) fn has_any(&self, node: u32) -> bool {
        self.offsets[node as usize] < self.offsets[node as usize + 1]
    }

    #[inline(always)]
    pub(super) fn for_each(&self, node: u32, mut visit: impl FnMut(u32, f64)) {
        let span = self.offsets[node as usize]..self.offsets[node as usize + 1];
        let targets = self.targets[span.clone()].iter();
        if self.weights.is_empty() {
            targets.for_each(|&other| visit(other, 1.0));
        } else {
            targets.zip(&self.weights[span]).for_each(|(&other, it)| visit(other, it * self.scale));
        }
    }

    /// The positive ties within each community, whose nodes are numbered in rising order.
    pub(super) fn within<'p>(
        &'p self,
        partition: &'p Partition,
    ) -> impl Fn(&[u32]) -> Ties<'static> + Sync + use<'p, 'a> {
        let mut counts = vec![0; partition.community_count()];
        let place = |&label: &u32| {
            counts[label as usize] += 1;
            [label, counts[label as usize] - 1]
        };
        let places: Vec<[u32; 2]> = partition.labels().iter().map(place).collect();
        move |nodes| {
            let degree = |&it: &u32| self.offsets[it as usize + 1] - self.offsets[it as usize];
            let room = 1 + nodes.iter().map(degree).sum::<usize>();
            let mut offsets = Vec::with_capacity(nodes.len() + 1);
            let mut targets = vec![0; room];
            let mut weights = vec![0.0; if self.weights.is_empty() { 0 } else { room }];
            let mut count = 0;
            offsets.push(0);
            for &node in nodes {
                let own = places[node as usize][0];
                // No branch on whether a tie is kept: the processor could not predict it.
                self.for_each(node, |other, weight| {
                    let [label, place] = places[other as usize];
                    targets[count] = place;
                    weights.get_mut(count).into_iter().for_each(|it| *it = weight);
                    count += usize::from((label == own) & (weight > 0.0));
                });
                offsets.push(count);
            }
            Ties::owned(offsets, targets, weights)
        }
    }

    fn owned(offsets: Vec<usize>, targets: Vec<u32>, weights: Vec<f64>) -> Ties<'static> {
        Ties {
            offsets: offsets.into(),
            targets: targets.into(),
            weights: weights.into(),
            scale: 1.0,
        }
    }

    /// The sums of the positive ties between communities.
    pub(super) fn between(&self, partition: &Partition) -> Ties<'static> {
        let (mut offsets, mut targets, mut weights) = (vec![0], Vec::new(), Vec::new());
        let mut tally = Tally::new(partition.community_count());
        for (label, nodes) in (0..).zip(Groups::of(partition).iter()) {
            tally.add(self, nodes, |other| partition.labels()[other as usize]);
            for (other, weight) in tally.drain().filter(|it| it.0 != label) {
                targets.push(other);
                weights.push(weight);
            }
            offsets.push(targets.len());
        }
        Self::owned(offsets, targets, weights)
    }

    /// Splits the nodes of each label into their connected parts.
    pub(super) fn connected(&self, labels: &[u32]) -> Partition {
        // Each node starts in its label, and is struck out of it once it has been reached.
        const REACHED: u32 = u32::MAX;
        let (mut waiting, mut parts) = (labels.to_vec(), vec![0; labels.len()]);
        let (mut queue, mut done, mut end) = (vec![0; labels.len() + 1], 0, 0);
        for start in 0..labels.len() {
            let label = std::mem::replace(&mut waiting[start], REACHED);
            if label == REACHED {
                continue;
            }
            (queue[end], end) = (start as u32, end + 1);
            while done < end {
                parts[queue[done] as usize] = start as u32;
                self.for_each(queue[done], |other, weight| {
                    if (waiting[other as usize] == label) & (weight > 0.0) {
                        (waiting[other as usize], queue[end], end) = (REACHED, other, end + 1);
                    }
                });
                done += 1;
            }
        }
        parts.into()
    }

    #[inline(always)]
    pub(super) fn strengths(&self, node: u32, labels: &[u32]) -> Strengths {
        let own = labels[node as usize];
        if self.weights.is_empty() {
            let all = &self.targets[self.offsets[node as usize]..self.offsets[node as usize + 1]];
            let inside = all.iter().filter(|&&other| labels[other as usize] == own).count();
            return Strengths { positive: [inside as f64, all.len() as f64], negative: [0.0; 2] };
        }
        let (mut net, mut gross) = ([0.0; 2], [0.0; 2]);
        self.for_each(node, |other, weight| {
            let inside = weight * f64::from(u8::from(labels[other as usize] == own));
            net = [net[0] + inside, net[1] + weight];
            gross = [gross[0] + inside.abs(), gross[1] + weight.abs()];
        });
        let of_sign = |sign: f64| [0, 1].map(|at| (gross[at] + sign * net[at]) / 2.0);
        Strengths { positive: of_sign(1.0), negative: of_sign(-1.0) }
    }

    /// For each community, the strength of the ties of its `nodes` that stay inside, less what
    /// chance would keep there, and the strength of all their ties. Negative ties count the other
    /// way round, as in Gómez, Jensen and Arenas (2009).
    pub fn surpluses(
        &self,
        partition: &Partition,
        nodes: impl Iterator<Item = u32>,
    ) -> Vec<[f64; 2]> {
        surpluses(&self.by_community(partition, nodes)).collect()
    }

    /// The strengths of those of `nodes` that each community has.
    pub(super) fn by_community(
        &self,
        partition: &Partition,
        nodes: impl Iterator<Item = u32>,
    ) -> Vec<Strengths> {
        let (mut sums, labels) =
            (vec![Strengths::default(); partition.community_count()], partition.labels());
        nodes.for_each(|node| sums[labels[node as usize] as usize] += self.strengths(node, labels));
        sums
    }
}

/// Of the ties of some nodes that stay within their community, and of all their ties.
#[derive(Clone, Copy, Default)]
pub(super) struct Strengths {
    pub(super) positive: [f64; 2],
    negative: [f64; 2],
}

impl AddAssign for Strengths {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.positive = [0, 1].map(|at| self.positive[at] + other.positive[at]);
        self.negative = [0, 1].map(|at| self.negative[at] + other.negative[at]);
    }
}

fn surpluses(communities: &[Strengths]) -> impl Iterator<Item = [f64; 2]> {
    let mut total = Strengths::default();
    communities.iter().for_each(|&it| total += it);
    let surplus =
        |[inside, all]: [f64; 2], total: f64| inside - all * all / total.max(f64::MIN_POSITIVE);
    communities.iter().map(move |&Strengths { positive, negative }| {
        let net = surplus(positive, total.positive[1]) - surplus(negative, total.negative[1]);
        [net, positive[1] + negative[1]]
    })
}

/// Newman's modularity at γ = 1.
pub(super) fn modularity(communities: &[Strengths]) -> f64 {
    let add = |sum: [f64; 2], it: [f64; 2]| [sum[0] + it[0], sum[1] + it[1]];
    let [surplus, all] = surpluses(communities).fold([0.0; 2], add);
    surplus / all.max(f64::MIN_POSITIVE)
}

/// Adds up positive ties by the group that they lead to.
pub(super) struct Tally {
    sums: Vec<f64>,
    met: Vec<u32>,
}

impl Tally {
    pub(super) fn new(group_count: usize) -> Self {
        Self { sums: vec![0.0; group_count], met: Vec::new() }
    }

    pub(super) fn add(&mut self, ties: &Ties<'_>, nodes: &[u32], group_of: impl Fn(u32) -> u32) {
        for &node in nodes {
            ties.for_each(node, |other, weight| {
                let group = group_of(other);
                let sum = &mut self.sums[group as usize];
                if (*sum == 0.0) & (weight > 0.0) {
                    self.met.push(group);
                }
                *sum += weight.max(0.0);
            });
        }
    }

    /// The groups in order of meeting, with their sums. Run it to its end, to start afresh.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (u32, f64)> {
        self.met.drain(..).map(|group| (group, std::mem::take(&mut self.sums[group as usize])))
    }
}
