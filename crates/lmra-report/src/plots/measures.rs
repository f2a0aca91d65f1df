//! The panels of measures over resolution: global, and for one node.

use lmra_multires::{LocalStep, Scan, Spread, Step, Tracked, Transition};
use maud::Markup;

use super::axis_label;
use crate::svg::{Axis, FULL_WIDTH, HALF_WIDTH, Mark, Panel, Point, Series, Stack, thinned};
use crate::text::{called, counted};

const GLOBAL_INFORMATION: [&str; 2] = ["mutual information I", "entropy H"];
const LOCAL_INFORMATION: [&str; 2] = [
    r#"mutual information I<tspan dy="3" font-size="9">ab</tspan>"#,
    r#"entropy H<tspan dy="3" font-size="9">a</tspan>"#,
];
/// The number of a node's best communities that its panels mark.
const MARKED_COMMUNITIES: usize = 4;

pub(crate) fn global<K>(scan: &Scan<K>, marks: &[Mark]) -> Markup {
    let points = |measure: fn(&Step) -> Spread| -> Vec<_> {
        thinned(scan.steps()).map(|step| point(step.resolution(), measure(step))).collect()
    };
    let stack = Stack {
        title: "Agreement on the whole partition".into(),
        width: FULL_WIDTH,
        axis: Axis::logarithmic(scan.steps().iter().map(Step::resolution)),
        axis_label: &axis_label(scan.resolution_name()),
        marks,
    };
    stack.draw(&[
        agreement("NMI", 1.0, points(Step::nmi), points(Step::nearby_nmi)),
        agreement("VI (bits)", 0.0, points(Step::vi), points(Step::nearby_vi))
            .pointing_at(thinned(scan.transitions()).map(Transition::resolution)),
        information(GLOBAL_INFORMATION, points(Step::mutual_information), points(Step::entropy)),
        Panel::logarithmic("Communities q", points(Step::community_count)),
    ])
}

pub(super) fn local<K>(tracked: &Tracked<K>, name: &str, axis_label: &str) -> Markup {
    let profile = tracked.profile();
    let points = |measure: fn(&LocalStep<K>) -> Spread| -> Vec<_> {
        thinned(profile).map(|step| point(step.resolution(), measure(step))).collect()
    };
    let marks = (1..=MARKED_COMMUNITIES).zip(tracked.best()).map(|(rank, community)| Mark {
        label: format!("{rank}: {}", counted(community.node_count(), "node")),
        at: community.resolution(),
        range: community.range(),
    });
    let stack = Stack {
        title: format!("Agreement on the community of {}", called(name, 28)),
        width: HALF_WIDTH,
        axis: Axis::logarithmic(profile.iter().map(LocalStep::resolution)),
        axis_label,
        marks: &marks.collect::<Vec<_>>(),
    };
    stack.draw(&[
        agreement("CNMI", 1.0, points(LocalStep::cnmi), points(LocalStep::nearby_cnmi)),
        agreement("CVI (bits)", 0.0, points(LocalStep::cvi), points(LocalStep::nearby_cvi)),
        information(
            LOCAL_INFORMATION,
            points(LocalStep::mutual_information),
            points(LocalStep::entropy),
        ),
        Panel::logarithmic("Size (nodes)", points(LocalStep::size)),
    ])
}

/// A lone replica is compared with its neighbours both times, which makes one line.
fn agreement(label: &'static str, reach: f64, replicas: Vec<Point>, nearby: Vec<Point>) -> Panel {
    let replicas = Series { name: "between replicas", points: replicas };
    let nearby = Series { name: "between neighbouring resolutions", points: nearby };
    match replicas.points == nearby.points && nearby.points.len() > 1 {
        true => Panel::new(label, reach, nearby, None),
        false => Panel::new(label, reach, replicas, Some(nearby)),
    }
}

fn information(names: [&'static str; 2], mutual: Vec<Point>, entropy: Vec<Point>) -> Panel {
    let entropy = Series { name: names[1], points: entropy };
    Panel::new("I and H (bits)", 0.0, Series { name: names[0], points: mutual }, Some(entropy))
}

fn point(at: f64, spread: Spread) -> Point {
    Point { at, mean: spread.mean(), std_dev: spread.std_dev() }
}
