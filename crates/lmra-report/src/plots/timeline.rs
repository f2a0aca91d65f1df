//! The figures of a network that changes.

use std::collections::BTreeSet;

use maud::Markup;

use super::NodeFigures;
use super::members::Members;
use crate::Window;
use crate::names::Names;
use crate::svg::{Axis, FULL_WIDTH, HALF_WIDTH, Panel, Point, Series, Stack, thinned};
use crate::text::called;
use crate::window::{Timeline, WindowScale};

pub(crate) fn best_scales(timeline: Timeline<'_>) -> Markup {
    let windows = timeline.windows;
    let of_best = |measure: fn(&WindowScale) -> f64| {
        points(windows, |window| window.scales.first().map(measure))
    };
    stack(timeline, "Each window's best scale".into(), FULL_WIDTH).draw(&[
        panel("Active nodes", 0.0, points(windows, |window| Some(window.node_count as f64))),
        Panel::logarithmic("Communities", of_best(|scale| scale.community_count as f64)),
        Panel::logarithmic("Resolution γ", of_best(|scale| scale.resolution)),
        panel("Score", 0.0, of_best(|scale| scale.score)),
    ])
}

pub(crate) fn node_through_time(timeline: Timeline<'_>, node: &str) -> NodeFigures {
    let windows = timeline.windows;
    let title = format!("Change in the community of {}", called(node, 28));
    let size = |window: &Window| Some(window.community_of(node)?.len() as f64);
    let measures = stack(timeline, title, HALF_WIDTH).draw(&[
        panel("CNMI", 1.0, points(windows, |window| Some(window.change_of(node)?.cnmi))),
        panel("CVI (bits)", 0.0, points(windows, |window| Some(window.change_of(node)?.cvi))),
        panel("Size (nodes)", 0.0, points(windows, size)),
    ]);
    NodeFigures { measures, members: members(timeline, node) }
}

fn members(timeline: Timeline<'_>, node: &str) -> Markup {
    let windows = timeline.windows;
    let in_window = |window| Window::community_of(window, node).unwrap_or_default().iter();
    let met: BTreeSet<_> =
        windows.iter().flat_map(in_window).map(String::as_str).chain([node]).collect();
    let met = Vec::from_iter(met);
    let index = |name: &str| met.partition_point(|other| *other < name) as u32;
    let indices = |window| {
        let mut indices: Vec<_> = in_window(window).map(|name| index(name)).collect();
        indices.sort_unstable();
        indices
    };
    let communities: Vec<_> = windows.iter().map(indices).collect();
    let members = Members {
        node: index(node),
        communities: windows
            .iter()
            .map(Window::middle)
            .zip(communities.iter().map(Vec::as_slice))
            .collect(),
        names: &Names::of_all(met.iter()),
        axis: axis(timeline),
        axis_label: timeline.time_label(),
    };
    members.draw()
}

fn axis(timeline: Timeline<'_>) -> Axis {
    let ends = timeline.windows.iter().flat_map(|window| [window.start, window.end]);
    if timeline.has_dates { Axis::dates(ends) } else { Axis::linear(ends) }
}

fn stack(timeline: Timeline<'_>, title: String, width: f64) -> Stack<'static> {
    Stack { title, width, axis: axis(timeline), axis_label: timeline.time_label(), marks: &[] }
}

fn panel(label: &'static str, reach: f64, points: Vec<Point>) -> Panel {
    Panel::new(label, reach, Series { name: "", points }, None)
}

fn points(windows: &[Window], value: impl Fn(&Window) -> Option<f64>) -> Vec<Point> {
    let point = |window: &Window| Point {
        at: window.middle(),
        mean: value(window).unwrap_or(f64::NAN),
        std_dev: 0.0,
    };
    thinned(windows).map(point).collect()
}
