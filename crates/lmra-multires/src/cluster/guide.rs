//! What known labels, an annotation and an earlier result add to a finished clustering.

use rayon::prelude::*;

use super::Goal;
use super::lineage::relabel;
use super::marks::Marks;
use super::previous::Previous;
use crate::Clustering;

impl Clustering {
    /// Continues the labels, lists the disagreements and gives the names, as `goal` asks.
    #[doc(hidden)]
    #[must_use]
    pub fn guided(mut self, goal: &Goal) -> Self {
        if let Some(previous) = &goal.previous {
            continue_labels(&mut self, previous, goal.max_size.is_some());
        }
        if let Some(known) = &goal.known {
            let groups = self.best().division.groups();
            let mut dissenters = Vec::from_iter(groups.flat_map(|nodes| known.dissenters(nodes)));
            dissenters.sort_unstable();
            self.dissenters = Some(dissenters);
        }
        if let Some(marks) = goal.annotation.as_ref().or(goal.known.as_ref()) {
            name(&mut self, marks);
        }
        self
    }
}

fn continue_labels(found: &mut Clustering, previous: &Previous, is_bounded: bool) {
    let (best, last) = (found.best, found.levels.len() - 1);
    let (mut changes, labels) = relabel(&mut found.levels[best].division, best, &previous.best);
    found.runners_up.iter_mut().flatten().for_each(|it| it.0 = labels[it.0 as usize]);
    if let Some(earlier) = previous.bounded.as_ref().filter(|_| is_bounded && last != best) {
        changes.extend(relabel(&mut found.levels[last].division, last, earlier).0);
    }
    found.changes = Some(changes);
}

fn name(found: &mut Clustering, marks: &Marks) {
    let tree = &mut found.hierarchy;
    tree.names = (0..tree.facts.len())
        .into_par_iter()
        .map(|it| marks.name(tree.members.nodes(it)))
        .collect();
    for level in &mut found.levels {
        let division = &mut level.division;
        let name = |(rank, nodes): (usize, _)| match division.positions.get(rank) {
            Some(&at) => tree.names[at].clone(),
            None => marks.name(nodes),
        };
        division.names = division.groups().enumerate().map(name).collect();
    }
}
