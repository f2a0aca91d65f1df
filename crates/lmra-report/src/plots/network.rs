//! A drawing of a small graph, coloured by scale or by level.

use std::cmp::Reverse;

use lmra_core::Partition;
use lmra_core::support::sample_positions;
use lmra_graph::{Edge, Graph};
use lmra_multires::{Level, Scan};
use maud::{Markup, html};

use super::layout::layout;
use super::markers::{Group, draw_key};
use crate::names::Names;
use crate::svg::palette::{CATEGORIES, INK, Look, MUTED};
use crate::svg::{Anchor, Axis, Canvas, FULL_WIDTH, px, text_width};
use crate::text::{LONGEST_NAME, called, grouped, number, resolution_name, shortened};
use crate::tree::{Part, Tree, level_heading};

pub(crate) const MOST_DRAWN_NODES: usize = 1600;
const MOST_DRAWN_EDGES: usize = 6000;
const MOST_LABELLED_NODES: usize = 130;
const HEIGHT: f64 = 640.0;
/// A community's most central member is named in any graph, if it has one node in this many.
const NAMED_SHARE: usize = 50;

pub(crate) struct Network<'a> {
    graph: &'a Graph,
    names: &'a Names,
    tracked: Vec<u32>,
    views: Vec<View>,
    points: Vec<(f64, f64)>,
    edges: Vec<Edge>,
    radius: f64,
}

/// What one drawing shows.
struct View {
    title: String,
    partition: Partition,
    /// Its communities, largest first.
    groups: Vec<Group>,
    /// Whether the layout should pull its communities together.
    is_significant: bool,
    /// Nodes that stand for their communities, and are named first.
    leaders: Vec<u32>,
}

impl<'a> Network<'a> {
    /// Lays `graph` out, if it is small and has the nodes of `scan`.
    pub(crate) fn of_scan<K>(graph: &'a Graph, scan: &Scan<K>, names: &'a Names) -> Option<Self> {
        Self::new(graph, scan, names, || views_of_scales(scan))
    }

    /// As [`of_scan`](Self::of_scan), with a drawing for each level.
    pub(crate) fn of_tree<K>(
        graph: &'a Graph,
        tree: &Tree<'_, K>,
        names: &'a Names,
    ) -> Option<Self> {
        let group = |part: &&Part<'_>| {
            let name = part.name.clone().unwrap_or_else(|| called(names.get(part.members[0]), 24));
            Group {
                members: part.members.to_vec(),
                look: part.look,
                is_stable: part.is_stable,
                id: part.id,
                entry: Some((part.label, format!("· {} · {name}", part.tag()))),
            }
        };
        let view = |(position, level): (usize, &Level<K>)| {
            let parts = tree.communities(position);
            let named = parts.iter().take_while(|it| NAMED_SHARE * it.size() >= graph.node_count());
            View {
                title: format!("{}: {}", level_heading(tree.clustering, position), level.counts()),
                partition: level.partition(),
                groups: parts.iter().map(group).collect(),
                is_significant: level.is_significant(),
                leaders: named.map(|part| part.members[0]).collect(),
            }
        };
        let views = || tree.levels().iter().enumerate().map(view).collect();
        Self::new(graph, tree.clustering.scan(), names, views)
    }

    fn new<K>(
        graph: &'a Graph,
        scan: &Scan<K>,
        names: &'a Names,
        views: impl FnOnce() -> Vec<View>,
    ) -> Option<Self> {
        let node_count = graph.node_count();
        if node_count != scan.node_count() || node_count > MOST_DRAWN_NODES {
            return None;
        }
        let views = views();
        let significant = views.iter().filter(|view| view.is_significant);
        let mut partitions: Vec<_> = significant.map(|view| &view.partition).collect();
        partitions.retain(|partition| partition.community_count() < node_count);
        let mut drawn = sample_positions(graph.edge_count(), MOST_DRAWN_EDGES).peekable();
        let edges = (0..).zip(graph.edges()).filter(|(at, _)| drawn.next_if_eq(at).is_some());
        let radius = px((70.0 / (node_count as f64).sqrt()).clamp(2.8, 7.0));
        Some(Self {
            graph,
            names,
            tracked: scan.tracked().iter().map(|tracked| tracked.index()).collect(),
            points: placed(graph, &partitions, radius),
            views,
            edges: edges.map(|(_, edge)| edge).collect(),
            radius,
        })
    }

    /// One drawing for each scale or level, or a single one if there is no scale.
    pub(crate) fn drawings(&self) -> Vec<Markup> {
        self.views.iter().map(|view| self.draw(view)).collect()
    }

    fn draw(&self, View { title, groups, leaders, .. }: &View) -> Markup {
        let mut ranks = vec![None; self.points.len()];
        for (rank, group) in groups.iter().enumerate() {
            group.members.iter().for_each(|&node| ranks[node as usize] = Some(rank));
        }
        let mut canvas = Canvas::default();
        canvas.title(title);
        self.draw_edges(&mut canvas, groups, &ranks);
        self.draw_nodes(&mut canvas, groups, &ranks);
        self.draw_labels(&mut canvas, leaders);
        if self.edges.len() < self.graph.edge_count() {
            let [drawn, all] = [self.edges.len(), self.graph.edge_count()].map(grouped);
            canvas.aside(FULL_WIDTH - 10.0, &format!("{drawn} of {all} edges drawn"));
        }
        let bottom = draw_key(&mut canvas, groups, HEIGHT);
        canvas.finish((FULL_WIDTH, bottom), title)
    }

    fn draw_edges(&self, canvas: &mut Canvas, groups: &[Group], ranks: &[Option<usize>]) {
        let (mut between, mut adversarial) = (String::new(), String::new());
        let mut within = CATEGORIES.map(|_| String::new());
        for edge in &self.edges {
            let [a, b] = [edge.source, edge.target].map(|node| node as usize);
            let path = match ranks[a] {
                _ if edge.weight < 0.0 => &mut adversarial,
                Some(rank) if ranks[b] == ranks[a] && groups[rank].is_stable => {
                    &mut within[groups[rank].look.0 % Look::COLOURS]
                }
                _ => &mut between,
            };
            let ((x1, y1), (x2, y2)) = (self.points[a], self.points[b]);
            *path += &format!("M{x1} {y1} {x2} {y2}");
        }
        let width = (18.0 / (self.edges.len() as f64).sqrt()).clamp(0.2, 1.3);
        canvas.add(html! {
            g fill="none" stroke-width=(px(width)) {
                path d=(between) stroke=(MUTED) stroke-opacity="0.3" {}
                path d=(adversarial) stroke=(INK) stroke-opacity="0.4" stroke-dasharray="3 4" {}
                @for (path, colour) in within.iter().zip(CATEGORIES) {
                    path d=(path) stroke=(colour) stroke-opacity="0.55" {}
                }
            }
        });
    }

    fn draw_nodes(&self, canvas: &mut Canvas, groups: &[Group], ranks: &[Option<usize>]) {
        let title = |node| html! { title { (shortened(self.names.get(node), LONGEST_NAME)) } };
        let lone = (0..).zip(&self.points).filter(|&(node, _)| ranks[node as usize].is_none());
        canvas.add(html! {
            g stroke-width=(px(self.radius / 6.0)) {
                @for (node, (x, y)) in lone {
                    circle cx=(x) cy=(y) r=(px(0.75 * self.radius)) fill="#fff" stroke=(MUTED) { (title(node)) }
                }
                @for group in groups {
                    (group.painted(html! {
                        @for &node in &group.members {
                            (group.marker(self.points[node as usize], self.radius, title(node)))
                        }
                    }))
                }
            }
        });
    }

    /// Rings and names the tracked nodes and names the `leaders`, then others by degree wherever
    /// there is room.
    fn draw_labels(&self, canvas: &mut Canvas, leaders: &[u32]) {
        let mut nodes = self.tracked.clone();
        nodes.extend(leaders.iter().filter(|node| !self.tracked.contains(node)));
        let bold_count = nodes.len();
        if self.points.len() <= MOST_LABELLED_NODES {
            let mut others: Vec<_> =
                (0..self.points.len() as u32).filter(|node| !nodes.contains(node)).collect();
            others.sort_by_key(|&node| Reverse(self.graph.neighbors(node).len()));
            nodes.extend(others);
        }
        let mut taken: Vec<_> =
            self.points.iter().map(|&centre| Spot { centre, half_width: self.radius }).collect();
        for (position, node) in nodes.into_iter().enumerate() {
            let (is_tracked, is_bold) = (position < self.tracked.len(), position < bold_count);
            let (x, y) = self.points[node as usize];
            let name = if is_bold { called } else { shortened }(self.names.get(node), 24);
            let half_width = text_width(&name) * if is_bold { 0.53 } else { 0.43 };
            let (dx, dy) = (half_width + self.radius + 5.0, self.radius + 9.0);
            let spots = [(x + dx, y), (x - dx, y), (x, y - dy), (x, y + dy)]
                .map(|centre| Spot { centre, half_width });
            let clear_of = |others| spots.into_iter().find(|spot| spot.is_clear_of(others));
            // A bold name may cover nodes, but no other name.
            let labels = &taken[self.points.len()..];
            let free = clear_of(&taken).or_else(|| clear_of(labels).filter(|_| is_bold));
            let Some(spot) = free.or(is_tracked.then_some(spots[2])) else { continue };
            if is_tracked {
                canvas.add(html! { circle cx=(x) cy=(y) r=(px(self.radius + 2.5)) fill="none" stroke=(INK) stroke-width="1.5" {} });
            }
            canvas.text(spot.centre, Anchor::Middle, html! {
                tspan font-size=(if is_bold { 12 } else { 10 }) font-weight=[is_bold.then_some("bold")]
                    stroke="#fff" stroke-width="2.5" stroke-linejoin="round" paint-order="stroke" { (name) }
            });
            taken.push(spot);
        }
    }
}

/// The room that a label or a node takes: one line of text high.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) centre: (f64, f64),
    pub(super) half_width: f64,
}

impl Spot {
    pub(super) fn is_clear_of(&self, others: &[Self]) -> bool {
        let (x, y) = self.centre;
        let misses = |other: &Self| {
            (x - other.centre.0).abs() > self.half_width + other.half_width + 1.0
                || (y - other.centre.1).abs() > 11.0
        };
        (self.half_width..FULL_WIDTH - self.half_width).contains(&x) && others.iter().all(misses)
    }
}

fn views_of_scales<K>(scan: &Scan<K>) -> Vec<View> {
    let view = |title, partition| {
        let groups = groups_by_size(&partition);
        View { title, partition, groups, is_significant: true, leaders: Vec::new() }
    };
    if scan.scales().is_empty() {
        let title = match scan.communities() {
            [] => "No scale and no stable community",
            _ => "No scale: each node in its strongest stable community",
        };
        return vec![view(title.into(), scan.mixed_partition())];
    }
    let name = resolution_name(scan.resolution_name());
    let views = (1..).zip(scan.scales()).map(|(rank, scale)| {
        let at = number(scale.resolution());
        view(
            format!("Scale {rank}: {} at {name} = {at}", scale.counts()),
            scale.partition().clone(),
        )
    });
    views.collect()
}

fn groups_by_size(partition: &Partition) -> Vec<Group> {
    let mut communities = partition.communities();
    communities.retain(|nodes| nodes.len() > 1);
    communities.sort_by_key(|nodes| Reverse(nodes.len()));
    let group = |(members, rank)| Group {
        members,
        look: Look(rank),
        is_stable: true,
        id: None,
        entry: None,
    };
    communities.into_iter().zip(0..).map(group).collect()
}

/// Stretches the layout over the canvas, to whole pixels. Nodes without edges would push the others
/// into a corner, so they stand in rows below.
fn placed(graph: &Graph, partitions: &[&Partition], radius: f64) -> Vec<(f64, f64)> {
    let has_edges = |&node: &u32| graph.outgoing(node).len() + graph.incoming(node).len() > 0;
    let (linked, isolated): (Vec<_>, Vec<_>) = (0..graph.node_count() as u32).partition(has_edges);
    let (width, spacing) = (FULL_WIDTH - 140.0, 2.6 * radius);
    let row_length = (width / spacing) as usize;
    let bottom = HEIGHT - 30.0 - spacing * isolated.len().div_ceil(row_length) as f64;

    let mut places = vec![(0.0, 0.0); graph.node_count()];
    let mut put =
        |node: u32, x: f64, y: f64| places[node as usize] = ((70.0 + x).round(), y.round());
    for (at, &node) in isolated.iter().enumerate() {
        let [column, row] = [at % row_length, at / row_length].map(|it| spacing * it as f64);
        put(node, column, bottom + 20.0 + row);
    }
    let points = layout(graph, &linked, partitions);
    let across = Axis::linear(points.iter().map(|point| point.0));
    let down = Axis::linear(points.iter().map(|point| point.1));
    for (&node, &(x, y)) in linked.iter().zip(&points) {
        put(node, across.share(x) * width, 54.0 + down.share(y) * (bottom - 54.0));
    }
    places
}
