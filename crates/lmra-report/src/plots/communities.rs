//! A large graph, drawn with a disc for each of its communities, or for the largest.

use std::collections::{BTreeSet, HashMap};

use lmra_graph::Graph;
use lmra_multires::Level;
use maud::{Markup, html};

use super::layout::{Pair, least_stress};
use super::network::Spot;
use super::tooltip;
use crate::names::Names;
use crate::svg::palette::MUTED;
use crate::svg::{Axis, Canvas, FULL_WIDTH, px, text_width};
use crate::text::{called, number, shortened};
use crate::tree::{Part, Tree, level_heading};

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
    let all = tree.communities(position);
    let parts = &all[..all.len().min(MOST_DRAWN_COMMUNITIES)];
    let sizes: Vec<_> = parts.iter().map(|part| part.size()).collect();
    let (links, radii) = (links(graph, level, parts), radii(&sizes));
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
    let mut taken = Vec::new();
    for ((part, &(x, y)), &radius) in parts.iter().zip(&centres).zip(&radii) {
        let (fill, ink) = part.look.paint(part.is_stable);
        let leader = || called(names.get(part.members[0]), 18);
        let name = part.name.as_ref().map_or_else(leader, |name| shortened(name, 24));
        let (is_labelled, tag) = (radius >= 10.0, part.tag());
        let fits = radius > 22.0 && 0.5 * text_width(&name) < radius;
        let has_tag = radius >= 15.0 && 0.46 * text_width(&tag) < radius;
        let first = y + 4.0 - 5.5 * f64::from(u8::from(fits) + u8::from(has_tag));
        canvas.add(html! {
            g data-id=[part.id] fill=(fill) stroke=(part.look.colour()) {
                (tooltip(part, names))
                circle cx=(x) cy=(y) r=(radius) {}
                g font-size="10" text-anchor="middle" fill=(ink) stroke="none" {
                    @if is_labelled {
                        text x=(x) y=(first) font-size="12" font-weight="bold" { (part.label) }
                    }
                    @if has_tag { text x=(x) y=(first + 11.0) font-size="9" { (tag) } }
                    @if fits { text x=(x) y=(first + 23.0) { (name) } }
                }
            }
        });
        let label = if is_labelled { String::new() } else { format!("{} · ", part.label) };
        let name = if has_tag { name } else { format!("{label}{name} · {tag}") };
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
    if sizes.len() < all.len() {
        let share = sizes.iter().sum::<usize>() as f64 / graph.node_count() as f64;
        let percent = number((1000.0 * share).round() / 10.0);
        let remark = format!("The {} largest, with {percent}% of the nodes", sizes.len());
        canvas.aside(FULL_WIDTH - 10.0, &remark);
    }
    canvas.finish((FULL_WIDTH, HEIGHT), &title)
}

/// The heaviest links of each of `parts`.
fn links<K>(graph: &Graph, level: &Level<K>, parts: &[&Part<'_>]) -> Vec<Link> {
    let count = parts.len();
    let positions: HashMap<_, usize> = parts.iter().map(|part| part.label).zip(0..).collect();
    let mut weights = vec![vec![0.0; count]; count];
    let unit = graph.weight_range().map_or(1.0, |(_, highest)| highest);
    for edge in graph.edges().filter(|edge| edge.weight > 0.0) {
        let position = |node: u32| positions.get(&level.labels()[node as usize]).copied();
        if let [Some(a), Some(b)] = [edge.source, edge.target].map(position)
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
