//! One more level, for a caller that needs small communities whether they are real or not.

use std::sync::Arc;

use lmra_core::Partition;

use super::{Draft, Judged, Material};
use crate::ScanError;
use crate::groups::OverlapCounter;

/// Solves at the next resolution beyond the finest so far, if there is one.
type Refine<'a> = dyn FnMut() -> Result<Option<Partition>, ScanError> + 'a;

pub(crate) struct SizeLimit<'a> {
    pub(crate) most: usize,
    pub(crate) refine: &'a mut Refine<'a>,
}

impl SizeLimit<'_> {
    /// Cuts each community that is too large at the coarsest resolution at which all its parts fit.
    /// What no resolution divides, such as a clique, is cut in the order of its nodes.
    pub(super) fn divide(
        self,
        finest: Option<&Draft>,
        material: &Material<'_>,
    ) -> Result<Option<Judged>, ScanError> {
        let (steps, node_count) = (&material.profile.steps, material.rule.node_count);
        let whole = Draft::new(vec![0; node_count].into(), |_| steps.len() - 1);
        let level = finest.unwrap_or(&whole);
        let labels = 0..level.homes.len() as u32;
        let mut large: Vec<_> =
            labels.filter(|&it| level.groups.nodes(it).len() > self.most).collect();
        if large.is_empty() {
            return Ok(None);
        }
        let (mut parts, mut homes) = (vec![0; node_count], level.homes.clone());
        let mut scanned = (0..steps.len()).rev();
        while !large.is_empty() {
            let (step, partition) = match scanned.next() {
                Some(step) => (step, Arc::clone(&steps[step].partition)),
                None => match (self.refine)()? {
                    Some(partition) => (0, Arc::new(partition)),
                    None => break,
                },
            };
            let mut counter = OverlapCounter::new(&partition);
            large.retain(|&label| {
                let nodes = level.groups.nodes(label);
                nodes.iter().for_each(|&it| parts[it as usize] = partition.labels()[it as usize]);
                homes[label as usize] = step;
                counter.count(nodes).iter().any(|part| part.shared as usize > self.most)
            });
        }
        let rough = (0..).zip(parts).map(|(node, part)| (level.label(node), part));
        let rough = Partition::from_labels(rough);
        let mut counts = vec![0; rough.community_count()];
        let piece = |&label: &u32| {
            counts[label as usize] += 1;
            (label, (counts[label as usize] - 1) / self.most)
        };
        let partition = Partition::from_labels(rough.labels().iter().map(piece));
        let draft = Draft::new(partition, |node| homes[level.label(node) as usize]);
        Ok(Some(material.judge(draft, finest)))
    }
}
