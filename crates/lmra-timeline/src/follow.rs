//! Following a tracked node from window to window.

use lmra_measures::ClusterPair;
use lmra_multires::Community;

use crate::Window;
use crate::path::{Candidate, overlap, steadiest_path};
use crate::result::Trace;

/// Gives each window a trace of each tracked node.
pub(crate) fn follow(windows: &mut [Window], tracked: &[u32]) {
    let nodes_in_either = |pair: &[Window]| {
        pair[0].nodes.len() + pair[1].nodes.len() - overlap(&pair[0].nodes, &pair[1].nodes)
    };
    let node_counts: Vec<_> = windows.windows(2).map(nodes_in_either).collect();
    for &node in tracked {
        let (positions, candidates): (Vec<_>, Vec<_>) =
            windows.iter().map(|window| communities_around(window, node)).unzip();
        let path = steadiest_path(&candidates);
        let members = |time: usize| Some(&candidates[time][path[time]?].nodes);
        let change = |time: usize| {
            let (before, now) = (members(time.checked_sub(1)?)?, members(time)?);
            ClusterPair::new(before.len(), now.len(), overlap(before, now), node_counts[time - 1])
                .ok()
        };
        for (time, window) in windows.iter_mut().enumerate() {
            window.traces.push(Trace {
                node,
                is_present: window.nodes.binary_search(&node).is_ok(),
                community: path[time].map(|pick| positions[time][pick]),
                change: change(time),
            });
        }
    }
}

/// The stable communities that hold `node`, with their positions among the window's.
fn communities_around(window: &Window, node: u32) -> (Vec<usize>, Vec<Candidate>) {
    let (Some(scan), Ok(index)) = (window.scan(), window.nodes.binary_search(&node)) else {
        return Default::default();
    };
    let candidate = |community: &Community| Candidate {
        nodes: community.nodes().collect(),
        persistence: community.persistence(),
    };
    (scan.communities().iter().enumerate())
        .filter(|(_, community)| community.indices().binary_search(&(index as u32)).is_ok())
        .map(|(position, community)| (position, candidate(community)))
        .unzip()
}
