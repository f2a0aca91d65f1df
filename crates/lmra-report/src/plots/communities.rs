//! A large graph, drawn with a disc for each of its communities, or for some of them.

use std::collections::{BTreeMap, BTreeSet};

use lmra_graph::Graph;
use lmra_multires::Level;
use maud::{Markup, html};

use super::icicle::stretch;
use super::layout::{Pair, least_stress};
use super::network::Spot;
use crate::names::Names;
use crate::svg::palette::{MUTED, family_colours};
use crate::svg::{Axis, Canvas, FULL_WIDTH, px, text_width};
use crate::text::{called, counted, grouped, number};
use crate::tree::{Tree, level_heading, proper_labels};

const MOST_DRAWN_COMMUNITIES: usize = 60;
/// Each community's heaviest links, which are the only ones drawn.
const LINKS_EACH: usize = 3;
const HEIGHT: f64 = 640.0;
const TOP: f64 = 36.0;
/// The share of the drawing that the discs cover, unless the largest would be too large.
const COVER: f64 = 0.14;
const LARGEST_RADIUS: f64 = 85.0;
/// Leaves room for a label below a small disc.
const CLEARANCE: f64 = 22.0;

struct Link {
    ends: [usize; 2],
    /// The weight of the edges between two communities, as a share of the heaviest link's.
    weight: f64,
}

/// The level at `position`. Takes O(edges) time.
pub(super) fn community_network<K>(
    graph: &Graph,
    tree: &Tree<'_, K>,
    position: usize,
    names: &Names,
) -> Markup {
    let level = &tree.levels()[position];
    let (labels, are_largest) = chosen(graph, level);
    let sizes: Vec<_> = labels.iter().map(|&label| level.members(label).len()).collect();
    let (links, radii) = (links(graph, level, &labels), radii(&sizes));
    let centres = centres(&links, &radii);

    let (mut canvas, mut captions) = (Canvas::default(), Canvas::default());
    let title = format!("{}: {}", level_heading(tree.clustering, position), level.counts());
    canvas.title(&title);
    for Link { ends, weight } in &links {
        let [(x1, y1), (x2, y2)] = ends.map(|end| centres[end]);
        canvas.add(html! {
            path d={ "M" (x1) " " (y1) " " (x2) " " (y2) } stroke=(MUTED) stroke-opacity="0.35"
                stroke-width=(px(0.6 + 11.0 * weight)) {}
        });
    }
    let mut branches = tree.branches[position].clone();
    branches.sort_by_key(|branch| branch.label);
    let mut taken = Vec::new();
    for (at, branch) in labels.iter().map(|&label| &branches[label as usize]).enumerate() {
        let (members, (x, y), radius) = (level.members(branch.label), centres[at], radii[at]);
        let (fill, ink) = family_colours(branch.family, level.is_stable(branch.label));
        let name = called(names.get(members[0]), 18);
        let fits = radius > 16.0 && 0.52 * text_width(&name) < radius;
        canvas.add(html! {
            g data-stretch=(stretch(position, branch.start, branch.end())) {
                title {
                    "Community " (branch.label) ", " (counted(branch.size, "node")) ": "
                    (names.listed(members, 5))
                }
                circle cx=(x) cy=(y) r=(radius) fill=(fill) stroke=(family_colours(branch.family, true).0) {}
                g font-size="10" text-anchor="middle" fill=(ink) {
                    @if fits { text x=(x) y=(y - 2.0) { (name) } }
                    @if radius > 13.0 {
                        text x=(x) y=(y + if fits { 10.0 } else { 3.5 }) font-weight="bold" { (grouped(branch.size)) }
                    }
                }
            }
        });
        let spot = Spot { centre: (x, y + radius + 11.0), half_width: 0.46 * text_width(&name) };
        if !fits && spot.is_clear_of(&taken) {
            taken.push(spot);
            captions.add(html! {
                text x=(x) y=(y + radius + 11.0) font-size="10" text-anchor="middle" stroke="#fff"
                    stroke-width="2.5" stroke-linejoin="round" paint-order="stroke" { (name) }
            });
        }
    }
    canvas.cover_with(captions);
    if sizes.len() < proper_labels(level).count() {
        let share = sizes.iter().sum::<usize>() as f64 / graph.node_count() as f64;
        let which = match are_largest {
            true => format!("The {} largest", sizes.len()),
            false => format!("The largest and {} around it", sizes.len() - 1),
        };
        let remark =
            format!("{which}, with {}% of the nodes", number((1000.0 * share).round() / 10.0));
        canvas.aside(FULL_WIDTH - 10.0, &remark);
    }
    canvas.finish((FULL_WIDTH, HEIGHT), &title)
}

/// The rising labels of the communities to draw, and whether they are the largest. If those are a
/// small part of the graph they have few links, and the largest one's surroundings say more.
fn chosen<K>(graph: &Graph, level: &Level<K>) -> (Vec<u32>, bool) {
    let size = |label| level.members(label).len();
    let largest: Vec<_> = proper_labels(level).take(MOST_DRAWN_COMMUNITIES).collect();
    let covered: usize = largest.iter().copied().map(size).sum();
    if 2 * covered >= proper_labels(level).map(size).sum() {
        return (largest, true);
    }
    let (mut labels, mut pulls) = (vec![0], BTreeMap::<u32, f64>::new());
    while labels.len() < MOST_DRAWN_COMMUNITIES {
        for &node in level.members(labels[labels.len() - 1]) {
            for (other, weight) in graph.outgoing(node).chain(graph.incoming(node)) {
                *pulls.entry(level.labels()[other as usize]).or_default() += weight.max(0.0);
            }
        }
        let open = pulls.iter().filter(|&(label, _)| size(*label) > 1 && !labels.contains(label));
        let Some((&next, _)) = open.max_by(|a, b| a.1.total_cmp(b.1)) else {
            return (largest, true);
        };
        labels.push(next);
    }
    labels.sort_unstable();
    (labels, false)
}

/// The heaviest links of each of the communities with these rising `labels`.
fn links<K>(graph: &Graph, level: &Level<K>, labels: &[u32]) -> Vec<Link> {
    let count = labels.len();
    let mut weights = vec![vec![0.0; count]; count];
    let unit = graph.weight_range().map_or(1.0, |(_, highest)| highest);
    for edge in graph.edges().filter(|edge| edge.weight > 0.0) {
        let position = |node: u32| labels.binary_search(&level.labels()[node as usize]);
        if let [Ok(a), Ok(b)] = [edge.source, edge.target].map(position)
            && a != b
        {
            weights[a][b] += edge.weight / unit;
            weights[b][a] += edge.weight / unit;
        }
    }
    let mut kept = BTreeSet::new();
    for (a, row) in weights.iter().enumerate() {
        let mut others: Vec<_> = (0..count).filter(|&b| row[b] > 0.0).collect();
        others.sort_by(|&b, &c| row[c].total_cmp(&row[b]));
        kept.extend(others.into_iter().take(LINKS_EACH).map(|b| [a.min(b), a.max(b)]));
    }
    let heaviest = weights.iter().flatten().copied().fold(0.0, f64::max);
    kept.into_iter().map(|[a, b]| Link { ends: [a, b], weight: weights[a][b] / heaviest }).collect()
}

/// Areas are in proportion to `sizes`, of which the first is the largest.
fn radii(sizes: &[usize]) -> Vec<f64> {
    let total = sizes.iter().sum::<usize>() as f64;
    let covering = COVER * FULL_WIDTH * HEIGHT / (std::f64::consts::PI * total);
    let square = |size| covering.min(LARGEST_RADIUS.powi(2) / sizes[0] as f64) * size as f64;
    sizes.iter().map(|&size| square(size).sqrt().max(3.0).round()).collect()
}

/// Puts linked discs near one another, and none on another.
fn centres(links: &[Link], radii: &[f64]) -> Vec<(f64, f64)> {
    let points = least_stress(radii.len(), wanted_distances(links, radii));
    let across = Axis::linear(points.iter().map(|point| point.0));
    let down = Axis::linear(points.iter().map(|point| point.1));
    // A few discs need not reach the edges.
    let reach = (0.3 + radii.len() as f64 / 20.0).min(0.92);
    let place = |share: f64, length: f64| (0.5 + (share - 0.5) * reach) * length;
    let fit = |&(x, y): &(f64, f64)| {
        (place(across.share(x), FULL_WIDTH), TOP + place(down.share(y), HEIGHT - TOP))
    };
    let mut centres: Vec<_> = points.iter().map(fit).collect();
    for _ in 0..300 {
        for (a, b) in (0..radii.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let (dx, dy) = (centres[a].0 - centres[b].0, centres[a].1 - centres[b].1);
            let length = (dx * dx + dy * dy).sqrt().max(1e-9);
            let wanted = radii[a].max(14.0) + radii[b].max(14.0) + CLEARANCE;
            let push = (wanted - length).max(0.0) / (2.0 * length);
            centres[a] = (centres[a].0 + push * dx, centres[a].1 + push * dy);
            centres[b] = (centres[b].0 - push * dx, centres[b].1 - push * dy);
        }
        for ((x, y), radius) in centres.iter_mut().zip(radii) {
            let side = radius.max(44.0) + 6.0;
            *x = x.clamp(side, FULL_WIDTH - side);
            *y = y.clamp(TOP + radius, HEIGHT - radius - CLEARANCE);
        }
    }
    centres.into_iter().map(|(x, y)| (x.round(), y.round())).collect()
}

/// The shortest paths along the links, by Floyd and Warshall's method. A heavy link is short.
fn wanted_distances(links: &[Link], radii: &[f64]) -> Vec<Pair> {
    let count = radii.len();
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    for &Link { ends: [a, b], weight } in links {
        let length = (radii[a] + radii[b]) / LARGEST_RADIUS + 2.0 - weight.sqrt();
        (distances[a][b], distances[b][a]) = (length, length);
    }
    for via in 0..count {
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
        }
    }
    let finite = distances.iter().flatten().copied().filter(|distance| distance.is_finite());
    let unlinked = 0.7 * finite.fold(3.0, f64::max);
    let pair = |a: usize, b: usize| {
        let distance = Some(distances[a][b]).filter(|it| it.is_finite()).unwrap_or(unlinked);
        Pair { nodes: [a as u16, b as u16], distance: distance as f32 }
    };
    (0..count).flat_map(|a| (0..a).map(move |b| pair(a, b))).collect()
}
