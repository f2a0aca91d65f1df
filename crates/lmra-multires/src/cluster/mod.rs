//! From replicas to one answer: ensemble, tree, evidence, cut. Each stage takes the plain data of
//! the ones before.

mod agreement;
mod confidence;
mod cut;
mod describe;
mod ensemble;
mod evidence;
mod grow;
mod guide;
mod join;
mod known;
mod layer;
mod levels;
mod lineage;
mod marks;
mod nest;
mod outline;
mod pieces;
mod previous;
mod review;
mod runners_up;
mod shoot;
mod ties;
mod tree;
mod update;

pub(crate) use ensemble::Replicas;
pub use lineage::inherited_labels;
pub use marks::Marks;
pub use nest::{Nest, Path};
pub use previous::Previous;
pub use ties::Ties;

use std::sync::Arc;

use crate::choose::Rule;
use crate::{Clustering, Ending, ScanError};
use describe::Describer;
use ensemble::Ensemble;
use evidence::Evidence;
use grow::Grower;
use layer::Layer;
use levels::Chooser;
use runners_up::runners_up;
use update::Update;

/// What a caller wants of the levels.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Goal {
    pub min_size: Option<usize>,
    pub max_size: Option<usize>,
    pub about: Option<usize>,
    pub known: Option<Arc<Marks>>,
    pub annotation: Option<Arc<Marks>>,
    pub previous: Option<Previous>,
}

impl Goal {
    /// The goal for the nodes behind the rows of a table, of which some are repeats.
    #[must_use]
    pub fn of_distinct(self, nodes_of_rows: &[u32], node_count: usize) -> Self {
        let rows = Rows { nodes_of_rows, node_count };
        let known = self.known.map(|it| Arc::new(it.of_distinct(&rows)));
        let previous = self.previous.map(|it| it.of_distinct(&rows));
        Self { known, previous, annotation: None, ..self }
    }

    /// # Errors
    /// If a size or a count is 0, or the sizes conflict.
    pub fn check(&self) -> Result<(), ScanError> {
        match (self.min_size, self.max_size) {
            (_, Some(0)) => Err(ScanError::ZeroMaxSize),
            (Some(min_size), Some(max_size)) if min_size > max_size => {
                Err(ScanError::ConflictingSizes { min_size, max_size })
            }
            _ if self.about == Some(0) => Err(ScanError::ZeroCommunities),
            _ => Ok(()),
        }
    }
}

/// The rows of a table, and the nodes that they became.
struct Rows<'a> {
    nodes_of_rows: &'a [u32],
    node_count: usize,
}

impl Rows<'_> {
    /// For each node, the first value that any of its rows has.
    fn first<T: Copy>(&self, by_row: &[Option<T>]) -> Vec<Option<T>> {
        let mut by_node = vec![None; self.node_count];
        for (&node, &value) in self.nodes_of_rows.iter().zip(by_row) {
            by_node[node as usize] = by_node[node as usize].or(value);
        }
        by_node
    }
}

pub(crate) fn cluster(
    (replicas, ending): (Replicas, Ending),
    goal: &Goal,
    tracked: &[u32],
    rule: &Rule<'_>,
) -> Result<Clustering, ScanError> {
    let ties = rule.affinity.and_then(|it| it.ties());
    let ensemble = Ensemble::new(replicas, ending, tracked, ties.as_ref(), rule)?;
    let profile = ensemble.profile();

    let (min_size, max_size) = (goal.min_size.unwrap_or(1), goal.max_size.unwrap_or(usize::MAX));
    // Under another model or count, only the labels continue.
    let previous =
        goal.previous.as_ref().filter(|it| !it.differs_in("model") && !it.differs_in("about"));
    let seeded = previous.zip(ties.as_ref());
    let update = seeded.and_then(|(it, ties)| Update::of(it, &ensemble, ties, min_size, rule));
    let trunk = update.as_ref().map_or_else(|| ensemble.best_step(), |it| it.step);
    let stem = update.as_ref().map_or(&*profile.steps[trunk].partition, |it| &it.trunk);
    let layer = seeded
        .filter(|it| update.is_some() && !it.0.differs_in("max_size"))
        .and_then(|(it, ties)| Some(Layer::new(it.bounded.as_ref()?, stem, ties, goal.max_size?)));
    let grower = Grower { profile, min_size, max_size, layer: layer.as_ref(), cancel: rule.cancel };
    let tree = grower.grow(stem, trunk, ties.as_ref());

    let evidence = Evidence::new(&tree, trunk, profile, rule)?;

    let linked_count = rule.linked_count;
    let chooser = Chooser { tree: &tree, evidence: &evidence, profile, trunk, linked_count };
    let mut best = match (&update, goal.about) {
        (Some(update), _) => update.cut(&tree),
        (None, Some(count)) => chooser.about(count),
        (None, None) => chooser.best(),
    };
    let is_heeded = |known: &Marks| {
        update.is_some() && previous.is_some_and(|it| it.has_heeded(known, &best, &tree))
    };
    // Labels that are all alike are as likely under any cut.
    if let Some(known) = goal.known.as_deref().filter(|it| it.kind_count() > 1 && !is_heeded(it)) {
        let is_settled = update.is_some() && previous.is_some_and(|it| !it.differs_in("known"));
        let is_free = goal.about.is_none() && !is_settled;
        let step = is_free.then(|| known::closest_step(known, &ensemble)).transpose()?;
        best = known::cut(known, &best, step, &tree, profile);
    }
    let bounded =
        |most| layer.map_or_else(|| chooser.bounded(&best, most), |it| it.cut(&tree, &best));
    let mut cuts = chooser.levels(&best, goal.max_size.map(bounded));
    // Two levels with labels of their own stay two, also on a day when they are alike.
    let had_both = goal.previous.as_ref().is_some_and(Previous::has_two_levels);
    if had_both && goal.max_size.is_some() && cuts.last() == Some(&best) {
        cuts.push(best.clone());
    }
    let best = cuts.iter().position(|it| *it == best).unwrap_or(0);

    let ties = ties.as_ref();
    let describer = Describer { ensemble, tree, evidence, ties, rule };
    let mut found = describer.clustering(&cuts, best, tracked)?;
    if let Some((update, previous)) = update.zip(previous) {
        update.keep_resolutions(&mut found.levels[best].division, &previous.best);
    }
    found.runners_up = ties.map_or_else(Vec::new, |it| runners_up(it, &found.best().division));
    Ok(found)
}
