//! The kernel's bookkeeping against [`Model::energy`], which shares none of it.

use approx::assert_relative_eq;
use lmra_core::Partition;
use lmra_core::strategies::partitions;
use lmra_graph::Graph;
use lmra_graph::strategies::weighted_graphs;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Model;
use crate::problem::Problem;
use crate::regions::Scored;

#[derive(Debug)]
struct Case {
    graph: Graph,
    model: Model,
    gamma: f64,
    partitions: [Partition; 2],
}

fn cases() -> impl Strategy<Value = Case> {
    let models = prop::sample::select(&[Model::Apm, Model::Cpm, Model::Modularity][..]);
    (models, 1..14_usize, any::<bool>()).prop_flat_map(|(model, nodes, directed)| {
        let lowest = if model == Model::Modularity { 0.1 } else { -3.0 };
        let graph = prop_oneof![
            weighted_graphs(nodes..=nodes, Just(2.5), directed),
            weighted_graphs(nodes..=nodes, lowest..3.0, directed),
        ];
        (graph, 0.0..2.0, partitions(nodes..=nodes), partitions(nodes..=nodes))
            .prop_map(move |(graph, gamma, a, b)| Case { graph, model, gamma, partitions: [a, b] })
    })
}

impl Case {
    fn energy(&self, labels: &[u32]) -> f64 {
        self.model.energy(&self.graph, &Partition::from(labels.to_vec()), self.gamma).unwrap()
    }

    fn check_moves<W: Weight, M: Mass>(&self, problem: &Problem<W, M>) {
        let (mut weights, mut links) = (Vec::new(), CommunityLinks::default());
        let (level, coefficients) = problem.at(self.gamma, &[], &mut weights).unwrap();
        let energy_per_gain = coefficients.energy(1.0, 0.0) - coefficients.energy(0.0, 0.0);
        let mut labels = self.partitions[0].labels().to_vec();
        links.load(&level, &labels);
        for node in level.nodes() {
            let (before, own) = (self.energy(&labels), labels[node as usize]);
            let choice = links.choose(&level, &labels, node, node);
            let predicted = before + energy_per_gain * (choice.gain - choice.staying);
            for other in labels.iter().copied().filter(|&other| other != own).chain([u32::MAX]) {
                let mut moved = labels.clone();
                moved[node as usize] = other;
                assert!(self.energy(&moved) >= predicted - 1e-9, "a better move was missed");
            }
            links.shift(&level, &mut labels, node, choice.target);
            assert_relative_eq!(self.energy(&labels), predicted, epsilon = 1e-9);
        }
    }

    fn check_coarsening<W: Weight, M: Mass>(&self, problem: &Problem<W, M>) {
        let (mut weights, mut links, mut coarse) =
            (Vec::new(), CommunityLinks::default(), Coarse::default());
        let (level, coefficients) = problem.at(self.gamma, &[], &mut weights).unwrap();
        let [groups, other] = &self.partitions;
        let count = groups.community_count();
        let (present, proposed) = (&other.labels()[..count], &groups.labels()[..count]);
        let mut energies = |keep, labels: &[u32]| {
            coarse.build(&level, groups.labels(), count, keep, &mut links);
            let fine: Vec<_> =
                groups.labels().iter().map(|&group| labels[group as usize]).collect();
            // Links inside groups are not on the coarse level, so compare with all groups apart.
            let seeming = |labels| Scored::new(&coarse.level(), labels).energy(coefficients);
            let change = seeming(labels.to_vec()) - seeming((0..count as u32).collect());
            (change, self.energy(&fine) - self.energy(groups.labels()))
        };
        let promising = Keep::Promising { labels: present, share: 0.9 };
        for (seeming, real) in [energies(Keep::All, proposed), energies(promising, present)] {
            assert_relative_eq!(seeming, real, epsilon = 1e-9);
        }
        let (seeming, real) = energies(promising, proposed);
        assert!(seeming >= real - 1e-9);
    }

    fn check_regions<W: Weight, M: Mass>(&self, problem: &Problem<W, M>) {
        let mut weights = Vec::new();
        let (level, coefficients) = problem.at(self.gamma, &[], &mut weights).unwrap();
        let [mut best, other] =
            self.partitions.each_ref().map(|start| Scored::connected(&level, start.labels()));
        best.combine(&other, level.lambda);
        assert_relative_eq!(best.energy(coefficients), self.energy(&best.labels), epsilon = 1e-9);
        for start in &self.partitions {
            assert!(best.energy(coefficients) <= self.energy(start.labels()) + 1e-9);
        }
    }
}

macro_rules! check_every_layout {
    ($case:ident.$check:ident) => {
        $case.$check(&Problem::general(&$case.graph, $case.model, |flow| flow));
        if let Some(problem) = Problem::weighted(&$case.graph, $case.model) {
            $case.$check(&problem);
        }
        if let Some(problem) = Problem::uniform(&$case.graph, $case.model) {
            $case.$check(&problem);
        }
    };
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 600, ..ProptestConfig::default()
    })]

    #[test]
    fn the_chosen_move_is_the_best_and_changes_the_energy_as_predicted(case in cases()) {
        check_every_layout!(case.check_moves);
    }

    #[test]
    fn coarsening_keeps_the_energy_and_pruning_never_flatters(case in cases()) {
        check_every_layout!(case.check_coarsening);
    }

    #[test]
    fn splitting_and_combining_never_raise_the_energy(case in cases()) {
        check_every_layout!(case.check_regions);
    }
}
