//! A part of the graph, solved as if there were no other nodes.

use foldhash::HashMap;
use lmra_core::Run;
use lmra_graph::Graph;

use crate::engine::{self, Engine};
use crate::kernel::Flow;
use crate::pairs::total_mass;
use crate::search::Plan;
use crate::{Model, PottsError};

/// A small region gets trials until they have visited about this many arcs.
const ARCS_FOR_TRIALS: usize = 2000;
const MOST_TRIALS: usize = 8;

#[derive(Debug)]
pub(super) struct Region {
    /// In rising order.
    nodes: Vec<u32>,
    positions: HashMap<u32, u32>,
    mass: Flow,
    engine: Box<dyn Engine>,
}

impl Region {
    pub(super) fn new(graph: &Graph, model: Model, mut nodes: Vec<u32>) -> Self {
        nodes.sort_unstable();
        let positions: HashMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let engine =
            engine::prepare_part(graph, model, &nodes, |node| positions.get(&node).copied());
        Self { mass: total_mass(graph, model, &nodes), nodes, positions, engine }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn mass(&self) -> Flow {
        self.mass
    }

    #[inline]
    pub(super) fn position(&self, node: u32) -> Option<usize> {
        self.positions.get(&node).map(|&position| position as usize)
    }

    /// The community of `node`, which must be in the region, and a flag for each position.
    pub(super) fn community_of(
        &self,
        node: u32,
        gamma: f64,
        run: &Run,
    ) -> Result<(Vec<u32>, Vec<bool>), PottsError> {
        let mut members = community_of(&*self.engine, self.positions[&node], gamma, run)?;
        let mut is_member = vec![false; self.len()];
        for member in &mut members {
            is_member[*member as usize] = true;
            *member = self.nodes[*member as usize];
        }
        Ok((members, is_member))
    }
}

/// Solves from scratch, and returns the community of `node` as `engine` numbers its nodes.
pub(super) fn community_of(
    engine: &dyn Engine,
    node: u32,
    gamma: f64,
    run: &Run,
) -> Result<Vec<u32>, PottsError> {
    let trials = (ARCS_FOR_TRIALS / (engine.arc_count() + 1)).clamp(1, MOST_TRIALS);
    let solution = engine.solve(&Plan::multilevel(trials), gamma, None, run)?;
    let labels = solution.partition().labels();
    let members = (0..).zip(labels).filter(|&(_, &label)| label == labels[node as usize]);
    Ok(members.map(|(member, _)| member).collect())
}
