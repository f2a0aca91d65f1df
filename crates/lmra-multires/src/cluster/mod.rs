//! From replicas to one answer: ensemble, tree, evidence, cut. Each stage takes the plain data of
//! the ones before.

mod cut;
mod describe;
mod ensemble;
mod evidence;
mod grow;
mod levels;
mod pieces;
mod ties;
mod tree;

pub(crate) use ensemble::Replicas;
pub use ties::Ties;
pub(crate) use tree::NO_LEAF;

use crate::choose::Rule;
use crate::{Clustering, Ending, ScanError};
use describe::Describer;
use ensemble::Ensemble;
use evidence::Evidence;
use grow::Grower;
use levels::Chooser;

/// What a caller wants of the levels.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Goal {
    pub min_size: Option<usize>,
    pub max_size: Option<usize>,
    pub about: Option<usize>,
}

impl Goal {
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

pub(crate) fn cluster(
    (replicas, ending): (Replicas, Ending),
    goal: &Goal,
    tracked: &[u32],
    rule: &Rule<'_>,
) -> Result<Clustering, ScanError> {
    let ties = rule.affinity.and_then(|it| it.ties());
    let ensemble = Ensemble::new(replicas, ending, tracked, ties.as_ref(), rule)?;
    let (profile, trunk) = (ensemble.profile(), ensemble.best_step());

    let (min_size, max_size) = (goal.min_size.unwrap_or(1), goal.max_size.unwrap_or(usize::MAX));
    let grower = Grower { profile, min_size, max_size, cancel: rule.cancel };
    let tree = grower.grow(&profile.steps[trunk].partition, trunk, ties.as_ref());

    let evidence = Evidence::new(&tree, trunk, profile, rule)?;

    let linked_count = rule.linked_count;
    let chooser = Chooser { tree: &tree, evidence: &evidence, profile, trunk, linked_count };
    let best = goal.about.map_or_else(|| chooser.best(), |count| chooser.about(count));
    let cuts = chooser.levels(&best, goal.max_size.map(|most| chooser.bounded(&best, most)));
    let best = cuts.iter().position(|it| *it == best).unwrap_or(0);

    Describer { ensemble, tree, evidence, ties, rule }.clustering(&cuts, best, tracked)
}
