use lmra_core::{Partition, Run, Solution, solver_fn};
use lmra_graph::GraphBuilder;
use lmra_multires::{Cluster, NullModel, ScanOptions};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::Rewired;

struct OneByOne(Rewired);

impl NullModel for OneByOne {
    fn name(&self) -> &str {
        "one by one"
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        self.0.expected_count(cluster)
    }
}

#[test]
fn one_pass_over_a_tree_gives_what_each_cluster_gets_alone() {
    const NODES: u32 = 9_000;
    let solver = solver_fn(NODES as usize, |&gamma: &f64, _: &Run| {
        // Some nodes are in no community of a step, or of any.
        let is_lone =
            |node: u32| node.is_multiple_of(97) || (gamma > 2.0 && node.is_multiple_of(5));
        let label =
            |node: u32| if is_lone(node) { NODES + node } else { node / (8.0 / gamma) as u32 };
        Ok::<_, std::convert::Infallible>(Solution::new(Partition::from_labels(
            (0..NODES).map(label),
        )))
    });
    for (directed, weights) in [(false, 1.0..=1.0), (false, -0.3..=2.0), (true, 0.1..=2.0)] {
        let (mut rng, mut builder) =
            (SmallRng::seed_from_u64(1), GraphBuilder::new().directed(directed));
        builder.ensure_nodes(NODES as usize);
        for (node, block) in (0..NODES).flat_map(|node| [8, 8, 8, 32, NODES].map(|it| (node, it))) {
            let other = (node / block * block + rng.random_range(0..block)) % NODES;
            match rng.random_range(weights.clone()) {
                1.0 => builder.add_edge(node, other).unwrap(),
                weight => builder.add_weighted_edge(node, other, weight).unwrap(),
            }
        }
        let graph = builder.build().unwrap();
        let options = ScanOptions::new().resolutions([4.0, 1.0, 0.25, 1.0 / 512.0]).replicas(2);
        let options =
            options.against(Rewired::like(graph.clone())).against(OneByOne(Rewired::like(graph)));
        let mut telling = 0;
        for branch in options.cluster(&solver, None).unwrap().tree() {
            let p = Vec::from_iter(branch.p_values().map(|it| it.1));
            assert!((p[0] - p[1]).abs() <= 1e-8 * p[1], "{p:?}");
            telling += usize::from(0.0 < p[1] && p[1] < 1.0);
        }
        assert!(telling > 500, "{telling}");
    }
}
