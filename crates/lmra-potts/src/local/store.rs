//! Keeps regions for later solves. They depend on no resolution and no seed, so neither the
//! order of solves nor their number of threads can show in a result.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::SMALLEST_REGION;
use super::expansion::Expansion;
use super::query::{Query, ROOM};
use super::region::Region;
use crate::engine::{self, Engine};

/// The nodes whose regions are kept, unless more are being solved at once.
const KEPT_NODES: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Store {
    /// The most recently used last.
    nodes: Mutex<VecDeque<(u32, Arc<Regions>)>>,
    whole_graph: Mutex<Option<Arc<dyn Engine>>>,
}

/// The regions around one node, each with the size that was asked for.
#[derive(Debug)]
pub(super) struct Regions {
    first_size: usize,
    expansion: Mutex<Expansion>,
    built: Mutex<Vec<(usize, Arc<Region>)>>,
}

impl Store {
    /// No region will have more than `largest` nodes.
    pub(super) fn regions_around(&self, query: &Query, largest: usize) -> Arc<Regions> {
        let mut kept = lock(&self.nodes);
        let known =
            kept.iter().position(|entry| entry.0 == query.node).and_then(|at| kept.remove(at));
        let regions = known.map(|entry| entry.1).unwrap_or_else(|| {
            let expansion = Expansion::new(query.graph, query.node, largest);
            let first_size = (ROOM * expansion.len()).max(SMALLEST_REGION);
            Arc::new(Regions {
                first_size,
                expansion: Mutex::new(expansion),
                built: Mutex::default(),
            })
        });
        kept.push_back((query.node, Arc::clone(&regions)));
        while kept.len() > KEPT_NODES && Arc::strong_count(&kept[0].1) == 1 {
            kept.pop_front();
        }
        regions
    }

    pub(super) fn whole_graph(&self, query: &Query) -> Arc<dyn Engine> {
        let prepare = || engine::prepare(query.graph, query.model).into();
        Arc::clone(lock(&self.whole_graph).get_or_insert_with(prepare))
    }
}

impl Regions {
    /// It has room for a community of all the node's neighbours.
    pub(super) fn first_size(&self) -> usize {
        self.first_size
    }

    /// The region has fewer nodes than `size` if the node reaches no more.
    pub(super) fn of_size(&self, query: &Query, size: usize) -> Arc<Region> {
        let mut built = lock(&self.built);
        let at = built.iter().position(|entry| entry.0 == size).unwrap_or_else(|| {
            let nodes = lock(&self.expansion).first(query.graph, size).to_vec();
            built.push((size, Arc::new(Region::new(query.graph, query.model, nodes))));
            built.len() - 1
        });
        Arc::clone(&built[at].1)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
