//! The page of a network that changes.

use maud::{Markup, Render, html};

use super::parts::{
    ROW_BUDGET, figure, member_cell, side_by_side, summarised, table, within_budget,
};
use super::{Content, Section};
use crate::plots::{best_scales, node_through_time};
use crate::svg::thinned;
use crate::text::{LONGEST_NAME, called, counted, grouped, number};
use crate::window::Timeline;

const MOST_VERDICTS: usize = 10;
const MOST_SCALES: usize = 6;

pub(super) fn content(timeline: Timeline<'_>) -> Content {
    let nodes = timeline.tracked_nodes();
    let mut sections = vec![
        Section { id: "answer", heading: "The answer", body: answer(timeline, &nodes) },
        Section { id: "windows", heading: "Windows", body: overview(timeline) },
    ];
    if !nodes.is_empty() {
        let body = html! {
            p.help {
                "CNMI and CVI compare a node's community with the one in the previous window. CNMI is 1
                and CVI is 0 if it is unchanged. A gap means that there is nothing to compare."
            }
            (within_budget(nodes.iter().map(|node| article(timeline, node))))
        };
        sections.push(Section { id: "tracked", heading: "Tracked nodes", body });
    }
    Content { sections, scripts: Markup::default() }
}

fn answer(timeline: Timeline<'_>, nodes: &[&str]) -> Markup {
    let with_scale = timeline.windows.iter().filter(|window| !window.scales.is_empty()).count();
    let empty = timeline.windows.iter().filter(|window| window.node_count == 0).count();
    html! {
        p.lead {
            "Found a scale in " (grouped(with_scale)) " of " (counted(timeline.windows.len(), "window")) "."
            @if empty > 0 { " No node is active in " (counted(empty, "window")) "." }
        }
        @if with_scale > 0 { p.help { "The counts of communities leave out lone nodes." } }
        @for node in nodes.iter().take(MOST_VERDICTS) { (verdict(timeline, node)) }
    }
}

fn verdict(timeline: Timeline<'_>, node: &str) -> Markup {
    let communities = timeline.windows.iter().filter_map(|window| window.community_of(node));
    let stable = communities.clone().filter(|members| !members.is_empty());
    let changes =
        timeline.windows.iter().filter_map(|window| Some((window, window.change_of(node)?.cnmi)));
    let greatest = changes.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|change| change.1 < 1.0);
    html! {
        p {
            b { bdi { (called(node, LONGEST_NAME)) } } " is active in "
            (counted(communities.count(), "window")) ", and has a stable community in "
            (grouped(stable.count())) "."
            @if let Some((window, cnmi)) = greatest {
                " It changes most in the window from " (timeline.span(window))
                ", where CNMI is " (format!("{cnmi:.2}")) "."
            }
        }
    }
}

fn overview(timeline: Timeline<'_>) -> Markup {
    let rows = thinned(timeline.windows).filter(|window| window.node_count > 0).map(|window| {
        let best = window.scales.first();
        let others = window.scales.iter().take(MOST_SCALES).skip(1);
        let others: Vec<_> = others.map(|scale| scale.community_count.to_string()).collect();
        [
            timeline.span(window),
            grouped(window.node_count),
            best.map_or("no scale".into(), |scale| grouped(scale.community_count)),
            best.map(|scale| number(scale.resolution)).unwrap_or_default(),
            best.map(|scale| format!("{:.2}", scale.score)).unwrap_or_default(),
            others.join(", "),
        ]
        .map(|cell| cell.render())
    });
    let headings = [
        timeline.time_label(),
        "Nodes",
        "Communities",
        "At γ",
        "Score",
        "Communities at other scales",
    ];
    let shown = thinned(timeline.windows).count();
    html! {
        @if shown < timeline.windows.len() {
            (summarised(format!("Plots and tables show {shown} evenly spaced windows.")))
        }
        (figure(best_scales(timeline), "Each point stands at the middle of its window. A gap is a
            window without a scale."))
        details {
            summary { "The scales of each window with active nodes" }
            (table(headings, rows))
        }
    }
}

fn article(timeline: Timeline<'_>, node: &str) -> Markup {
    let rows = thinned(timeline.windows).map(|window| {
        let (members, change) = (window.community_of(node), window.change_of(node));
        let names = match members {
            None => "not active".render(),
            Some([]) => "no stable community".render(),
            Some(members) => {
                member_cell(&Vec::from_iter(members.iter().map(String::as_str)), ROW_BUDGET)
            }
        };
        [
            timeline.span(window).render(),
            html! { @if let Some(members) = members { (grouped(members.len())) } },
            html! { @if let Some(change) = change { (format!("{:.2}", change.cnmi)) } },
            html! { @if let Some(change) = change { (number(change.cvi)) } },
            names,
        ]
    });
    html! {
        article {
            h3 { (called(node, LONGEST_NAME)) }
            (side_by_side(node_through_time(timeline, node)))
            details {
                summary { "The community in each window" }
                (table([timeline.time_label(), "Nodes", "CNMI", "CVI", "Members"], rows))
            }
        }
    }
}
