//! The section that draws the graph.

use lmra_graph::Graph;
use lmra_multires::Scan;
use maud::{Markup, html};

use super::Section;
use super::parts::summarised;
use crate::names::Names;
use crate::plots::{MOST_DRAWN_NODES, Network, level_drawings};
use crate::text::grouped;
use crate::tree::{Tree, level_heading};

const OTHER_NODES: &str = "The graph is not drawn: it has other nodes than the scan.";

pub(super) fn of_scan<K>(graph: &Graph, scan: &Scan<K>, names: &Names) -> Section {
    let body = match Network::of_scan(graph, scan, names) {
        Some(network) => {
            let has_communities = !scan.scales().is_empty() || !scan.communities().is_empty();
            let caption = caption(graph, scan, has_communities);
            with_choice(
                network.drawings(),
                |position| format!("Scale {}", position + 1),
                0,
                caption,
            )
        }
        None if graph.node_count() != scan.node_count() => html! { p.warning { (OTHER_NODES) } },
        None => summarised(format!(
            "Graphs of more than {} nodes are not drawn.",
            grouped(MOST_DRAWN_NODES)
        )),
    };
    Section { id: "network", heading: "Network", body }
}

pub(super) fn of_tree<K>(graph: &Graph, tree: &Tree<'_, K>, names: &Names) -> Section {
    let caption = match graph.node_count() {
        ..=MOST_DRAWN_NODES => caption(graph, tree.clustering.scan(), true),
        _ => html! {
            "A disc is a community, and its area is its number of nodes. Lines join each to the three
            others here with which it shares most edge weight, and their width grows with that weight."
        },
    };
    let caption = html! {
        (caption) " Labels, ids and colours are those of the tree, and pale communities are not stable.
        Click one to mark it in both pictures."
    };
    let heading = |position| level_heading(tree.clustering, position);
    let body = match level_drawings(graph, tree, names) {
        drawings if drawings.is_empty() => html! { p.warning { (OTHER_NODES) } },
        drawings => with_choice(drawings, heading, tree.clustering.best_position(), caption),
    };
    Section { id: "network", heading: "Network", body }
}

/// The drawings, of which one shows at a time, starting with that at the position `first`.
fn with_choice(
    drawings: Vec<Markup>,
    name: impl Fn(usize) -> String,
    first: usize,
    caption: Markup,
) -> Markup {
    html! {
        @if drawings.len() > 1 {
            .choices role="radiogroup" aria-label="Division" {
                @for position in 0..drawings.len() {
                    label {
                        input type="radio" name="scale" value=(position) checked[position == first]
                            autocomplete="off";
                        " " (name(position))
                    }
                }
            }
        }
        figure {
            @for (position, drawing) in drawings.into_iter().enumerate() {
                .drawing.wide hidden[position != first] { (drawing) }
            }
            figcaption { (caption) }
        }
    }
}

fn caption<K>(graph: &Graph, scan: &Scan<K>, has_communities: bool) -> Markup {
    html! {
        @if has_communities {
            "Colour and shape give a node's community, and repeat after 50 communities; hollow
            nodes have none. The layout pulls significant communities together, so it is no evidence for them. "
        }
        @if !scan.tracked().is_empty() { "Ringed nodes are tracked. " }
        @if graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0) {
            "Dashed edges are adversarial. "
        }
        "Point at a node for its name."
    }
}
