//! Compressed sparse rows, and the sort that makes them from a list of arcs.

use std::ops::Range;

use rayon::prelude::*;

use crate::{Duplicates, GraphError};

/// The arcs that one task takes.
const RUN: usize = 1 << 16;

/// Row `v` is `targets[offsets[v]..offsets[v + 1]]`, and likewise its weights.
#[derive(Debug, PartialEq)]
pub(crate) struct Rows {
    pub(crate) offsets: Vec<usize>,
    pub(crate) targets: Vec<u32>,
    pub(crate) weights: Option<Vec<f64>>,
}

impl Rows {
    /// Sorts arcs into rows, each of which keeps their order. Both lists give each arc's source.
    /// The weights come first, so that their list can be freed before the targets need room.
    pub(crate) fn from_arcs(
        node_count: usize,
        targets: impl Iterator<Item = (u32, u32)> + Clone,
        weights: Option<impl Iterator<Item = (u32, f64)>>,
    ) -> Result<Self, GraphError> {
        let mut offsets = Vec::new();
        offsets.try_reserve_exact(node_count + 1).map_err(|_| GraphError::TooManyNodes)?;
        offsets.resize(node_count + 1, 0);
        targets.clone().for_each(|(source, _)| offsets[source as usize + 1] += 1);
        for node in 1..offsets.len() {
            offsets[node] += offsets[node - 1];
        }
        let weights = weights.map(|weights| scatter(&mut offsets, weights));
        let targets = scatter(&mut offsets, targets);
        Ok(Self { offsets, targets, weights })
    }

    /// Sorts each row by target and merges its repeats; returns the number of distinct arcs.
    /// Arcs whose weights cancel are counted, then dropped.
    pub(crate) fn merge_repeats(&mut self, duplicates: Duplicates) -> usize {
        self.sort_after(|_| {});
        let (mut start, mut kept, mut distinct) = (0, 0, 0);
        for end in &mut self.offsets[1..] {
            if let Some(weights) = &mut self.weights {
                while start < *end {
                    let target = self.targets[start];
                    let count =
                        self.targets[start..*end].iter().take_while(|&&it| it == target).count();
                    self.targets[kept] = target;
                    weights[kept] = duplicates.merge(weights[start..start + count].iter().copied());
                    kept += usize::from(weights[kept] != 0.0);
                    (start, distinct) = (start + count, distinct + 1);
                }
            } else {
                let mut previous = None;
                for arc in start..*end {
                    let target = self.targets[arc];
                    self.targets[kept] = target;
                    kept += usize::from(previous.replace(target) != Some(target));
                }
                distinct = kept;
            }
            start = std::mem::replace(end, kept);
        }
        self.targets.truncate(kept);
        self.targets.shrink_to_fit();
        self.weights.take_if(|weights| {
            weights.truncate(kept);
            weights.shrink_to_fit();
            weights.iter().all(|&weight| weight == 1.0)
        });
        distinct
    }

    /// Lets `prepare` write each run of rows, and sorts them by target. Repeats keep their order.
    ///
    /// Within a rayon pool its threads share the runs. Building a graph never starts a pool, which
    /// a process could not use after a fork.
    pub(crate) fn sort_after(&mut self, prepare: impl Fn(&mut Run<'_>) + Sync) {
        let (mut targets, mut weights) = (&mut self.targets[..], self.weights.as_deref_mut());
        let mut first = 0;
        let runs = self.offsets[1..].chunk_by(|a, b| a / RUN == b / RUN).map(|ends| {
            let offsets = &self.offsets[first..=first + ends.len()];
            let arcs = ..offsets[ends.len()] - offsets[0];
            first += ends.len();
            Run {
                nodes: first - ends.len()..first,
                offsets,
                targets: targets.split_off_mut(arcs).unwrap_or_default(),
                weights: weights.as_mut().and_then(|it| it.split_off_mut(arcs)),
            }
        });
        let sort = |mut run: Run<'_>| {
            prepare(&mut run);
            run.sort();
        };
        match rayon::current_thread_index() {
            Some(_) => Vec::from_iter(runs).into_par_iter().for_each(sort),
            None => runs.for_each(sort),
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The places of a node's arcs; empty if there is no such node.
    #[inline]
    pub(crate) fn span(&self, node: u32) -> Range<usize> {
        match self.offsets.get(node as usize..node as usize + 2) {
            Some(bounds) => bounds[0]..bounds[1],
            None => 0..0,
        }
    }

    #[inline]
    pub(crate) fn weight(&self, arc: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[arc])
    }

    #[inline]
    pub(crate) fn row(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.span(node).map(|arc| (self.targets[arc], self.weight(arc)))
    }

    pub(crate) fn arcs(&self) -> impl Iterator<Item = (u32, u32, f64)> + Clone {
        (0..self.node_count() as u32).flat_map(|source| {
            self.row(source).map(move |(target, weight)| (source, target, weight))
        })
    }

    pub(crate) fn transposed(&self) -> Result<Self, GraphError> {
        let targets = self.arcs().map(|(source, target, _)| (target, source));
        let weights = self.weights.iter().flatten().copied();
        let weights = self.weights.is_some().then(|| self.targets.iter().copied().zip(weights));
        Self::from_arcs(self.node_count(), targets, weights)
    }
}

/// The rows of some consecutive nodes.
pub(crate) struct Run<'a> {
    pub(crate) nodes: Range<usize>,
    offsets: &'a [usize],
    pub(crate) targets: &'a mut [u32],
    pub(crate) weights: Option<&'a mut [f64]>,
}

impl<'a> Run<'a> {
    /// The places of each row's arcs in this run.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let first = self.offsets[0];
        self.offsets.windows(2).map(move |ends| ends[0] - first..ends[1] - first)
    }

    fn sort(self) {
        let (spans, mut row) = (self.spans(), Vec::new());
        let Some(weights) = self.weights else {
            return spans.for_each(|span| self.targets[span].sort_unstable());
        };
        for span in spans {
            row.clear();
            row.extend(span.clone().map(|arc| (self.targets[arc], weights[arc])));
            row.sort_by_key(|arc| arc.0);
            span.zip(&row).for_each(|(at, &arc)| (self.targets[at], weights[at]) = arc);
        }
    }
}

/// Puts each item in the next free place of its row.
fn scatter<T: Copy + Default>(
    offsets: &mut [usize],
    items: impl Iterator<Item = (u32, T)>,
) -> Vec<T> {
    let node_count = offsets.len() - 1;
    let mut places = vec![T::default(); offsets[node_count]];
    items.for_each(|(row, item)| {
        places[offsets[row as usize]] = item;
        offsets[row as usize] += 1;
    });
    // Each row's start has moved on to the next one's.
    offsets.copy_within(..node_count, 1);
    offsets[0] = 0;
    places
}
