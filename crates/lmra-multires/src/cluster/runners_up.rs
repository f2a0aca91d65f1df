//! For each node, the community that it is tied to most, apart from its own.

use rayon::prelude::*;

use super::ties::{Tally, Ties};
use crate::result::Division;

/// The label of that community, and its share of the node's positive ties.
pub(super) fn runners_up(ties: &Ties<'_>, level: &Division) -> Vec<Option<(u32, f32)>> {
    let labels = &level.labels;
    let of_node = |tally: &mut Tally, node: usize| {
        tally.add(ties, &[node as u32], |other| labels[other as usize]);
        let (mut all, mut best) = (0.0, None::<(u32, f64)>);
        for (label, tie) in tally.drain() {
            all += tie;
            if label != labels[node] && best.is_none_or(|it| (tie, it.0) > (it.1, label)) {
                best = Some((label, tie));
            }
        }
        best.map(|(label, tie)| (label, (tie / all) as f32))
    };
    let nodes = (0..labels.len()).into_par_iter().with_min_len(labels.len() / 64 + 1);
    nodes.map_init(|| Tally::new(level.ranks.len()), of_node).collect()
}
