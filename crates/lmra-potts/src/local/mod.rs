//! The solver that looks only at one node's surroundings (section VI D of the paper proposes one).

mod expansion;
mod query;
mod region;
mod store;

use std::sync::Arc;

use lmra_core::{LocalSolution, LocalSolver, Run, Stop};
use lmra_graph::Graph;

use query::Query;
use store::Store;

use crate::error::check_gamma;
use crate::{Model, PottsError};

const DEFAULT_BUDGET: usize = 2000;
/// The fewest nodes in a region.
const SMALLEST_REGION: usize = 64;

/// Finds one node's community from its surroundings, without partitioning the graph.
///
/// It lists the nodes around the node, the best attached first, and lets the multilevel algorithm
/// divide the first few from scratch. This region doubles until the community has room in it and
/// hardly a node beyond would join. Once it would hold half the graph, the whole graph is solved.
///
/// Time and memory depend on the edges of the region, and not on the size of the graph. Regions
/// depend on neither γ nor the seed, so those of the latest nodes are kept for the next solve.
///
/// ```
/// use lmra_core::{LocalSolver, Run};
/// use lmra_graph::Graph;
/// use lmra_potts::{LocalPotts, Model};
///
/// let bow_tie = Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
/// let solver = LocalPotts::new(&bow_tie, Model::Apm)?;
/// assert_eq!(solver.solve_around(4, &0.5, &Run::new(7))?.nodes(), [3, 4, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LocalPotts {
    graph: Graph,
    model: Model,
    budget: usize,
    store: Arc<Store>,
}

impl LocalPotts {
    /// A local solver that shares the storage of `graph`. Takes O(1) time.
    ///
    /// # Errors
    /// For modularity with negative weights.
    pub fn new<I>(graph: &Graph<I>, model: Model) -> Result<Self, PottsError> {
        model.check_graph(graph)?;
        Ok(Self { graph: graph.indexed(), model, budget: DEFAULT_BUDGET, store: Arc::default() })
    }

    /// Bounds the work of a solve: regions stop growing at twice `nodes` nodes, or 64, and a
    /// community of more than `nodes` is reported as [`Stop::BudgetExhausted`]. The default is 2,000.
    #[must_use]
    pub fn budget(self, nodes: usize) -> Self {
        Self { budget: nodes, store: Arc::default(), ..self }
    }

    fn community_of(&self, query: &Query, run: &Run) -> Result<Vec<u32>, PottsError> {
        let largest = self.budget.saturating_mul(2).max(SMALLEST_REGION);
        let regions = self.store.regions_around(query, largest);
        let mut size = regions.first_size().min(largest);
        while size < self.graph.node_count().div_ceil(2) {
            let region = regions.of_size(query, size);
            let is_last = size == largest || region.len() < size;
            if is_last || query.is_worth_solving(&region) {
                let found = query.solve(&region, &run.derive(size as u64))?;
                let is_over = found.members.len() > self.budget || run.is_cancelled();
                if is_last || is_over || query.is_final(&region, &found) {
                    return Ok(found.members);
                }
            }
            size = (2 * size).min(largest);
        }
        region::community_of(&*self.store.whole_graph(query), query.node, query.gamma, run)
    }
}

impl LocalSolver for LocalPotts {
    type Resolution = f64;
    type Error = PottsError;

    fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    fn solve_around(&self, node: u32, gamma: &f64, run: &Run) -> Result<LocalSolution, PottsError> {
        check_gamma(*gamma)?;
        if node as usize >= self.graph.node_count() {
            return Err(PottsError::NoSuchNode(node));
        }
        let query = Query { graph: &self.graph, model: self.model, node, gamma: *gamma };
        let community = self.community_of(&query, run)?;
        let stop = if run.is_cancelled() {
            Stop::Cancelled
        } else if community.len() > self.budget {
            Stop::BudgetExhausted
        } else {
            Stop::Converged
        };
        Ok(LocalSolution::new(community).with_stop(stop))
    }
}
