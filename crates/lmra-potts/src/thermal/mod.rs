//! The algorithms that accept worse partitions for a while, to get out of local minima.
//!
//! Section VI A of the paper names both as extensions. Annealing a Potts model with a heat bath is
//! from Reichardt and Bornholdt 2006, *Statistical mechanics of community detection*.

mod bath;

use std::iter;

use rand::Rng;

use bath::Bath;

use crate::kernel::{Coarse, CommunityLinks, Keep, Level, Mass, Trial, Weight, compact};
use crate::multilevel::{Multilevel, Refinement};
use crate::regions::Scored;

/// The arcs that an annealing run visits at effort 1, which take a few seconds.
const ANNEAL_WORK: f64 = 1.5e9;
/// Visiting a node costs about as much as this many arcs.
const NODE_COST: usize = 40;
const SWEEPS_PER_COOLING: usize = 100;
const FEWEST_ROUNDS: f64 = 2.0;
const MOST_ROUNDS: f64 = 200.0;
/// Annealing ends early once this many rounds from scratch have reached the best energy.
const CONFIRMATIONS: f64 = 8.0;

/// Temperatures are shares of the [`binding`]. A cooling starts between the hottest
/// and `START_SPAN` times that, and ends at `COOLING` times its start.
const HOTTEST_START: f64 = 0.6;
const START_SPAN: f64 = 0.2;
const COOLING: f64 = 0.15;
const BATH_TEMPERATURE: f64 = 0.25;

const BATH_QUENCHES: f64 = 20.0;
const SWEEPS_PER_QUENCH: usize = 10;

/// Scratch space, reused from solve to solve.
#[derive(Debug, Default)]
pub(crate) struct Thermal<W, M> {
    bath: Bath<W, M>,
    multilevel: Multilevel<W, M>,
    refinement: Refinement,
    links: CommunityLinks<W, M>,
    coarse: Coarse<W, M>,
}

impl<W: Weight, M: Mass> Thermal<W, M> {
    /// Samples at one temperature, and quenches a copy of the state at intervals.
    pub(crate) fn heat_bath(
        &mut self,
        level: &Level<W, M>,
        start: &[u32],
        effort: f64,
        trial: &mut Trial,
    ) -> Scored {
        let mut best = self.quench(level, start.to_vec(), trial);
        let Some(binding) = binding(level, &best.labels, &mut self.links) else { return best };
        let mut labels = best.labels.clone();
        for _ in 0..(BATH_QUENCHES * effort).ceil() as usize {
            if trial.is_cancelled() {
                break;
            }
            self.bath.run(
                level,
                &mut labels,
                iter::repeat_n(BATH_TEMPERATURE * binding, SWEEPS_PER_QUENCH),
                trial,
            );
            best.combine(&self.quench(level, labels.clone(), trial), level.lambda);
        }
        best
    }

    /// Cools nodes and then groups in rounds, which begin in turn from `start` and from the best so far.
    pub(crate) fn anneal(
        &mut self,
        level: &Level<W, M>,
        start: &[u32],
        effort: f64,
        trial: &mut Trial,
    ) -> Scored {
        let round_cost =
            SWEEPS_PER_COOLING * (level.targets.len() + NODE_COST * level.node_count());
        let rounds = effort * (ANNEAL_WORK / round_cost as f64).clamp(FEWEST_ROUNDS, MOST_ROUNDS);
        let mut best = self.quench(level, start.to_vec(), trial);
        let mut confirmations = 0.0;
        for round in 0..rounds.ceil() as usize {
            if trial.is_cancelled() || confirmations >= CONFIRMATIONS * effort {
                break;
            }
            let afresh = round % 2 == 0;
            let origin =
                if afresh { self.quench(level, start.to_vec(), trial) } else { best.clone() };
            let found = self.cool_nodes_and_groups(level, origin.labels, trial);
            let (before, reached) = (best.gain(level.lambda), found.gain(level.lambda));
            best.combine(&found, level.lambda);
            let margin = 1e-9 * before.abs();
            if best.gain(level.lambda) > before + margin {
                confirmations = 0.0;
            } else if afresh && reached >= before - margin {
                confirmations += 1.0;
            }
        }
        best
    }

    fn cool_nodes_and_groups(
        &mut self,
        level: &Level<W, M>,
        mut labels: Vec<u32>,
        trial: &mut Trial,
    ) -> Scored {
        cool(&mut self.bath, level, &mut labels, &mut self.links, trial);
        let mut found = self.quench(level, labels, trial);

        let mut groups =
            self.refinement.refine(level, &found.labels, &mut self.links, trial).to_vec();
        let count = compact(&mut groups, &mut Vec::new());
        self.coarse.build(level, &groups, count, Keep::All, &mut self.links);
        let mut group_labels = Vec::new();
        crate::kernel::label_groups(&groups, count, &found.labels, &mut group_labels);
        cool(&mut self.bath, &self.coarse.level(), &mut group_labels, &mut self.links, trial);
        let labels = groups.iter().map(|&group| group_labels[group as usize]).collect();
        found.combine(&self.quench(level, labels, trial), level.lambda);
        found
    }

    fn quench(&mut self, level: &Level<W, M>, mut labels: Vec<u32>, trial: &mut Trial) -> Scored {
        self.multilevel.search(level, &mut labels, 1.0, trial);
        Scored::connected(level, &labels)
    }
}

/// Heats `labels` to a random share of their binding, and lowers the temperature geometrically.
/// No one temperature suits all graphs, so successive rounds try many.
fn cool<W: Weight, M: Mass>(
    bath: &mut Bath<W, M>,
    level: &Level<W, M>,
    labels: &mut [u32],
    links: &mut CommunityLinks<W, M>,
    trial: &mut Trial,
) {
    let Some(binding) = binding(level, labels, links) else { return };
    let hottest = binding * HOTTEST_START * libm::pow(START_SPAN, trial.rng.random());
    let ratio = libm::pow(COOLING, 1.0 / SWEEPS_PER_COOLING as f64);
    bath.run(
        level,
        labels,
        iter::successors(Some(hottest), |now| Some(now * ratio)).take(SWEEPS_PER_COOLING),
        trial,
    );
}

/// The mean gap between a node's place and its best other place, over the nodes that have one.
/// It is the graph's own scale of temperature.
fn binding<W: Weight, M: Mass>(
    level: &Level<W, M>,
    labels: &[u32],
    links: &mut CommunityLinks<W, M>,
) -> Option<f64> {
    links.load(level, labels);
    let (mut total, mut count) = (0.0, 0.0);
    for choice in level.nodes().map(|node| links.choose(level, labels, node, 0)) {
        let gap = (choice.staying - choice.gain).abs();
        if gap > choice.tolerance {
            (total, count) = (total + gap, count + 1.0);
        }
    }
    Some(total / count).filter(|mean| mean.is_normal())
}
