//! What a reader wants to know of a level: its resolution, its score, and how sure each node is.

use std::cmp::Reverse;
use std::collections::VecDeque;

use lmra_measures::jaccard;
use rayon::prelude::*;

use super::{Draft, Judged, Material, median_step};
use crate::choose::constants::OCTAVE;
use crate::choose::persistence::Course;
use crate::groups::OverlapCounter;
use crate::result::{Division, Ids};
use crate::{Level, ScanError};

impl Material<'_> {
    pub(super) fn describe_all(&self, levels: &[Judged]) -> Result<Vec<Level>, ScanError> {
        // A branch may divide late and at a low resolution, but a finer level never quotes one.
        let homes = (0..levels.len()).scan(usize::MAX, |home, at| {
            let own = own_communities(levels, at).map(|(nodes, home)| (home, nodes.len()));
            *home = median_step(own).min(*home);
            Some(*home)
        });
        let homes = homes.collect::<Vec<_>>().into_par_iter().enumerate();
        homes.with_max_len(1).map(|(at, home)| self.describe(levels, at, home)).collect()
    }

    fn describe(&self, levels: &[Judged], at: usize, home: usize) -> Result<Level, ScanError> {
        let Judged { draft, significant } = &levels[at];
        let mut support = VecDeque::new();
        let holds = own_communities(levels, at)
            .filter(|(nodes, _)| self.rule.counts(nodes.len()))
            .map(|(nodes, home)| {
                (nodes.len() as f64, Course::of(nodes, home, self.profile, &mut support).holds())
            });
        let range = self.profile.range(&self.profile.plateau(home, holds));
        let merit = draft.communities().map(|(nodes, home)| {
            nodes.len() as f64 * self.scores.merit(home, self.profile.steps[home].find(nodes).label)
        });
        let merit = merit.sum::<f64>() / self.rule.linked_count.max(1) as f64;

        let mut confidence = self.steadiness(draft);
        let strengths = self.rule.affinity.map(|it| it.strengths(&draft.partition));
        for (confidence, &[inside, all]) in confidence.iter_mut().zip(strengths.iter().flatten()) {
            *confidence *= if all > 0.0 { inside / all } else { 1.0 };
        }
        let centrality = |node: u32| {
            confidence[node as usize] * strengths.as_ref().map_or(1.0, |it| it[node as usize][0])
        };
        let mut by_size: Vec<_> = draft.groups.iter().collect();
        by_size.sort_by_key(|nodes| Reverse(nodes.len()));
        let mut division = Division {
            resolution: self.profile.steps[home].resolution,
            range,
            score: self.scores.score(&draft.partition, merit)?,
            significant: *significant,
            labels: vec![0; self.rule.node_count],
            members: Vec::with_capacity(self.rule.node_count),
            ends: Vec::new(),
            stable: by_size.iter().map(|nodes| self.stable_share(nodes) > 0.0).collect(),
            confidence: Vec::new(),
        };
        for (label, nodes) in (0..).zip(by_size) {
            nodes.iter().for_each(|&node| division.labels[node as usize] = label);
            let start = division.members.len();
            division.members.extend(nodes);
            division.members[start..].sort_by(|&a, &b| centrality(b).total_cmp(&centrality(a)));
            division.ends.push(division.members.len() as u32);
        }
        Ok(Level { division: Division { confidence, ..division }, ids: Ids::indices() })
    }

    /// For each node, the mean Jaccard index of its community with its communities at the steps
    /// within two octaves.
    fn steadiness(&self, draft: &Draft) -> Vec<f32> {
        let (mut sums, mut counts) =
            (vec![0.0; self.rule.node_count], vec![0.0; draft.homes.len()]);
        for (at, step) in self.profile.steps.iter().enumerate() {
            let mut counter = OverlapCounter::new(&step.partition);
            let mut by_label = vec![0.0; step.sizes.len()];
            for ((nodes, &home), count) in draft.groups.iter().zip(&draft.homes).zip(&mut counts) {
                if !self.profile.is_within(2.0 * OCTAVE, home, at) {
                    continue;
                }
                *count += 1.0;
                for overlap in counter.count(nodes) {
                    let index =
                        jaccard(nodes.len(), step.size(overlap.label), overlap.shared as usize);
                    by_label[overlap.label as usize] = index as f32;
                }
                for node in nodes.iter().map(|&node| node as usize) {
                    sums[node] += by_label[step.partition.labels()[node] as usize];
                }
            }
        }
        let labels = draft.partition.labels();
        sums.into_iter().zip(labels).map(|(sum, &label)| sum / counts[label as usize]).collect()
    }
}

/// Those that the coarser level has too say nothing about this one's resolution.
fn own_communities(levels: &[Judged], at: usize) -> impl Iterator<Item = (&[u32], usize)> {
    let above = at.checked_sub(1).map(|above| &levels[above].draft);
    levels[at].draft.communities().filter(move |(nodes, _)| above.is_none_or(|it| !it.has(nodes)))
}
