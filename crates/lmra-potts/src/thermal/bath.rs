//! The heat bath: each node in turn draws its community from the Boltzmann distribution.

use rand::Rng;

use crate::kernel::{Generator, Level, Mass, PartitionState, Trial, Weight};

/// A place that is this many temperatures worse than the best is never drawn: e⁻²⁰ is 2·10⁻⁹.
const HOPELESS: f64 = 20.0;

#[derive(Debug, Default)]
pub(super) struct Bath<W, M> {
    state: PartitionState<W, M>,
    /// Communities, first with their gains and then with their cumulative odds.
    options: Vec<(u32, f64)>,
}

impl<W: Weight, M: Mass> Bath<W, M> {
    /// Sweeps over the nodes once at each of `temperatures`.
    pub(super) fn run(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        temperatures: impl Iterator<Item = f64>,
        trial: &mut Trial,
    ) {
        self.state.load(level, labels);
        for temperature in temperatures {
            if trial.is_cancelled() {
                return;
            }
            for node in level.nodes().filter(|&node| !level.is_pinned(node)) {
                self.redraw(level, labels, node, temperature, &mut trial.rng);
            }
        }
    }

    fn redraw(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        node: u32,
        temperature: f64,
        rng: &mut Generator,
    ) {
        let (own, mass) = (labels[node as usize], level.masses[node as usize]);
        self.state.leave(own, mass);
        let PartitionState { links, sizes, .. } = &mut self.state;
        links.gather(level, labels, node);
        self.options.clear();
        self.options.push((sizes.vacant(), 0.0));

        // Weighing every community without a link would cost O(q). Instead one community,
        // drawn at random, stands for all q, unless the node is in such a one already. This
        // is Gibbs sampling with the drawn community as an extra variable, so it stays exact.
        let is_far =
            |&community: &u32| sizes.size(community) > 0 && links.link(community) == W::default();
        if let Some(far) = Some(own).filter(is_far).or_else(|| sizes.draw(rng).filter(is_far)) {
            let entropy = temperature * libm::log(sizes.live().len() as f64);
            self.options.push((far, entropy - level.repulsion(mass, links.mass(far))));
        }
        links.drain(|community, link, others| {
            if link != W::default() {
                self.options.push((community, link.to_f64() - level.repulsion(mass, others)));
            }
        });

        let target = draw(&mut self.options, temperature, rng);
        self.state.join(target, mass);
        labels[node as usize] = target;
    }
}

/// Draws an option with odds of `exp(gain / temperature)`.
fn draw(options: &mut Vec<(u32, f64)>, temperature: f64, rng: &mut Generator) -> u32 {
    let best = options.iter().fold(0.0, |best, option| option.1.max(best));
    options.retain(|option| best - option.1 <= HOPELESS * temperature);
    if let [(only, _)] = options[..] {
        return only;
    }
    let mut total = 0.0;
    for (_, gain) in options.iter_mut() {
        total += libm::exp((*gain - best) / temperature);
        *gain = total;
    }
    let drawn = rng.random::<f64>() * total;
    options[options.partition_point(|option| option.1 <= drawn).min(options.len() - 1)].0
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;
    use std::iter;

    use lmra_core::{Partition, Run};
    use lmra_graph::Graph;

    use super::*;
    use crate::Model;
    use crate::problem::Problem;

    #[test]
    fn state_frequencies_follow_the_boltzmann_distribution() {
        // Signed, and sparse enough that nodes often share a community without a link.
        let graph =
            Graph::from_weighted_edges([(0, 1, 1.0), (1, 2, 2.0), (2, 3, -1.5), (3, 4, 0.5)])
                .unwrap();
        let (gamma, temperature, samples) = (0.3, 0.9, 200_000);
        let (problem, mut weights) = (Problem::general(&graph, Model::Apm, |_| 1.0), Vec::new());
        let (level, _) = problem.at(gamma, &[], &mut weights).unwrap();

        let run = Run::new(1);
        let (mut bath, mut trial, mut labels) = (Bath::default(), Trial::new(&run), vec![0; 5]);
        let mut visits = HashMap::new();
        for _ in 0..samples {
            bath.run(&level, &mut labels, iter::repeat_n(temperature, 2), &mut trial);
            *visits.entry(Partition::from(labels.clone())).or_insert(0.0) += 1.0;
        }

        assert_eq!(visits.len(), 52, "five nodes have 52 partitions");
        let odds = |state| (-Model::Apm.energy(&graph, state, gamma).unwrap() / temperature).exp();
        let total: f64 = visits.keys().map(odds).sum();
        for (state, seen) in &visits {
            let expected = f64::from(samples) * odds(state) / total;
            assert!(
                (seen - expected).abs() < 4.5 * expected.sqrt(),
                "{state:?}: {seen} against {expected}"
            );
        }
    }
}
