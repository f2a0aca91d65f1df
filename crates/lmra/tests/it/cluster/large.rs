//! Graphs so large that their nodes are renumbered for the work.

use lmra::{Graph, Partition, cluster};

#[cfg(feature = "io")]
struct Lenient;

#[cfg(feature = "io")]
impl lmra::multires::NullModel for Lenient {
    fn name(&self) -> &str {
        "lenient"
    }

    fn expected_count(&self, _: &lmra::multires::Cluster<'_>) -> f64 {
        0.0
    }
}

#[test]
fn the_result_speaks_of_the_callers_nodes() {
    const NODES: u32 = 180_000;
    let scatter = |node: u32| (u64::from(node) * 77_777 % u64::from(NODES)) as u32;
    let inside = (0..NODES).flat_map(|a| (a + 1..a / 4 * 4 + 4).map(move |b| (a, b)));
    let ring = (0..NODES).step_by(4).map(|first| (first, (first + 5) % NODES));
    let graph =
        Graph::from_edges(inside.chain(ring).map(|(a, b)| (scatter(a), scatter(b)))).unwrap();
    let mut cliques = vec![0; NODES as usize];
    (0..NODES).for_each(|node| cliques[scatter(node) as usize] = node / 4);
    let mut clique = [40, 41, 42, 43].map(scatter);
    clique.sort_unstable();

    let start = cluster(&graph).resolutions([40_000.0, 20_000.0, 10_000.0]).track([clique[1]]);
    let found = start.clone().run().unwrap();
    let level = found.recommended().unwrap();
    assert!(level.partition() == Partition::from(cliques));
    let position = level.tree_position(level.labels()[clique[0] as usize]).unwrap();
    assert_eq!(found.branch(position).unwrap().indices(), clique);
    let tracked = &found.scan().tracked()[0];
    assert_eq!((tracked.index(), tracked.profile()[0].indices()), (clique[1], &clique[..]));
    assert!(start.clone().previous(&found).run().unwrap().best().labels() == level.labels());

    let mut nodes = graph.clone();
    let edges = nodes.take_edges();
    let apart = cluster(&nodes).resolutions([40_000.0, 20_000.0, 10_000.0]).track([clique[1]]);
    assert!(nodes.edge_count() == 0 && apart.run_on(edges).unwrap() == found);

    // A null model of one's own keeps the numbering, so these shards are like an earlier release's.
    #[cfg(feature = "io")]
    {
        let shard = start.clone().against(Lenient).shard_bytes(0, 1).unwrap();
        assert!(start.run_from_shards([shard]).unwrap().best().labels() == level.labels());
    }
}
