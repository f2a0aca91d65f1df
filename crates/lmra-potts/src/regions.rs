//! Works on whole communities: splits them into connected parts, scores them, and
//! combines two partitions by taking the better in each region.

use std::hint::select_unpredictable;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use crate::forest::Forest;
use crate::kernel::{Level, Mass, Weight, compact};
use crate::problem::Coefficients;

/// A partition with the totals of each community.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scored {
    pub(crate) labels: Vec<u32>,
    totals: Vec<Totals>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Totals {
    /// The weight of the pairs inside.
    links: f64,
    /// The community's mass times itself.
    product: f64,
}

impl Totals {
    fn gain(self, lambda: f64) -> f64 {
        self.links - lambda * self.product / 2.0
    }
}

impl Scored {
    pub(crate) fn new<W: Weight, M: Mass>(level: &Level<W, M>, mut labels: Vec<u32>) -> Self {
        let count = compact(&mut labels, &mut Vec::new());
        let link = |node: u32| {
            let (own, mut link) = (labels[node as usize], W::default());
            level.for_each_arc(node, |other, weight| {
                link += weight.only_if((other < node as usize) & (labels[other] == own));
            });
            link
        };
        let links: Vec<_> = match level.thread_count() {
            1 => level.nodes().map(link).collect(),
            _ => level.nodes().into_par_iter().map(link).collect(),
        };
        Self::with_links(level, labels, count, &links)
    }

    /// Each node in a community of its own.
    pub(crate) fn alone<W: Weight, M: Mass>(level: &Level<W, M>) -> Self {
        let count = level.node_count();
        Self::with_links(level, level.nodes().collect(), count, &vec![W::default(); count])
    }

    /// Splits each community into its connected parts, which never raises the energy.
    /// Parts with pinned nodes stay together. The level's rows must be in rising order.
    pub(crate) fn connected<W: Weight, M: Mass>(level: &Level<W, M>, labels: &[u32]) -> Self {
        let Forest { parents, links, any_repels } = Forest::of(level, labels);
        let (mut parts, mut count) = (parents, 0);
        for node in 0..parts.len() {
            let parent = parts[node] as usize;
            parts[node] = select_unpredictable(parent == node, count, parts[parent]);
            count += u32::from(parent == node);
        }
        if !level.pinned.is_empty() {
            rejoin_pinned(&mut parts, count as usize, labels, level.pinned);
        } else if !any_repels {
            return Self::with_links(level, parts, count as usize, &links);
        }
        Self::new(level, parts)
    }

    /// `links` has the weight from each node to the earlier ones of its community.
    fn with_links<W: Weight, M: Mass>(
        level: &Level<W, M>,
        labels: Vec<u32>,
        count: usize,
        links: &[W],
    ) -> Self {
        let mut sums = vec![(W::default(), M::default()); count];
        for ((&label, &link), &mass) in labels.iter().zip(links).zip(level.masses) {
            sums[label as usize].0 += link;
            sums[label as usize].1 += mass;
        }
        let total =
            |(links, mass): (W, M)| Totals { links: links.to_f64(), product: mass.times(mass) };
        Self { labels, totals: sums.into_iter().map(total).collect() }
    }

    pub(crate) fn into_labels(self) -> Vec<u32> {
        self.labels
    }

    pub(crate) fn community_count(&self) -> usize {
        self.totals.len()
    }

    /// What the kernel raises, up to a constant.
    pub(crate) fn gain(&self, lambda: f64) -> f64 {
        self.totals.iter().map(|totals| totals.gain(lambda)).sum()
    }

    pub(crate) fn energy(&self, coefficients: Coefficients) -> f64 {
        let sum = |part: fn(&Totals) -> f64| self.totals.iter().map(part).sum();
        coefficients.energy(sum(|totals| totals.links), sum(|totals| totals.product))
    }

    /// Becomes `other` if that is better by more than rounding, and says whether it is.
    pub(crate) fn keep_better(&mut self, other: Self, lambda: f64) -> bool {
        let present = self.gain(lambda);
        let is_better = other.gain(lambda) > present + 1e-12 * present.abs();
        if is_better {
            *self = other;
        }
        is_better
    }

    /// Takes the communities of `other` wherever they are better. A region is a smallest set of
    /// nodes that is made of whole communities in both, so regions' energies simply add.
    /// Returns whether any region was better.
    pub(crate) fn combine(&mut self, other: &Self, lambda: f64) -> bool {
        let shift = self.community_count();
        let mut regions = UnionFind::<usize>::new(shift + other.community_count());
        for (&own, &theirs) in self.labels.iter().zip(&other.labels) {
            regions.union(own as usize, shift + theirs as usize);
        }
        let regions = regions.into_labeling();
        self.totals.extend(&other.totals);
        let mut advantage = vec![0.0; regions.len()];
        for (community, totals) in self.totals.iter().enumerate() {
            // The margin keeps rounding from deciding between equals.
            let margin = 1e-12 * (totals.links.abs() + lambda * totals.product);
            advantage[regions[community]] +=
                totals.gain(lambda) * if community < shift { -1.0 } else { 1.0 } - margin;
        }
        for (own, &theirs) in self.labels.iter_mut().zip(&other.labels) {
            if advantage[regions[*own as usize]] > 0.0 {
                *own = (shift + theirs as usize) as u32;
            }
        }
        let mut numbers = Vec::new();
        let mut totals = vec![Totals::default(); compact(&mut self.labels, &mut numbers)];
        for (&number, &kept) in numbers.iter().zip(&self.totals) {
            if let Some(place) = totals.get_mut(number as usize) {
                *place = kept;
            }
        }
        self.totals = totals;
        advantage.iter().any(|&advantage| advantage > 0.0)
    }
}

fn rejoin_pinned(parts: &mut [u32], count: usize, labels: &[u32], pinned: &[bool]) {
    let mut first_part = foldhash::HashMap::default();
    let mut joined: Vec<u32> = (0..count as u32).collect();
    for node in (0..parts.len()).filter(|&node| pinned[node]) {
        joined[parts[node] as usize] = *first_part.entry(labels[node]).or_insert(parts[node]);
    }
    for part in parts {
        *part = joined[*part as usize];
    }
}
