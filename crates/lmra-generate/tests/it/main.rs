//! Tests of the generators, which measure the graphs and trust nothing that they report.

mod featureless;
mod hierarchy;
mod lfr;
mod refusals;

use lmra_generate::Planted;

/// FNV-1a over the edges and labels, which no platform or release may change.
fn fingerprint(planted: &Planted) -> u64 {
    let ends = planted.graph().edges().flat_map(|edge| [edge.source, edge.target]);
    let labels = planted.levels().iter().flat_map(|level| level.labels().iter().copied());
    ends.chain(labels).fold(0xcbf2_9ce4_8422_2325, |hash, number| {
        (hash ^ u64::from(number)).wrapping_mul(0x0100_0000_01b3)
    })
}

/// The share of nodes in the same finest community as the next node.
fn share_beside_their_own(planted: &Planted) -> f64 {
    let labels = planted.partition().labels();
    labels.windows(2).filter(|pair| pair[0] == pair[1]).count() as f64 / labels.len() as f64
}
