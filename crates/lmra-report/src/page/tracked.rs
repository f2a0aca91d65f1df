//! The sections on tracked nodes, and the page of a local scan.

use lmra_multires::{Ending, LocalScan, LocalStep, Tracked};
use maud::{Markup, Render, html};

use super::answer::advice;
use super::parts::{
    ROW_BUDGET, community_table, member_cell, side_by_side, summarised, table, within_budget,
};
use super::{Content, Section};
use crate::names::Names;
use crate::plots::NodeFigures;
use crate::svg::thinned;
use crate::text::{
    LONGEST_NAME, called, clean, counted, grouped, number, percent, range, resolution_name,
    shortened,
};

const MOST_VERDICTS: usize = 10;
const MOST_COMMUNITIES: usize = 12;

pub(super) fn content<K>(scan: &LocalScan<K>, names: &Names) -> Content {
    let name = resolution_name(scan.resolution_name());
    let answer = html! {
        .lead { (verdicts(scan.tracked(), names, &name)) }
        p { "Each node was studied from its neighbourhood alone, without partitioning the graph." }
        @for waiver in scan.waivers() { p { (shortened(&clean(waiver), 2000)) } }
        (advice(scan.advice()))
    };
    let answer = Section { id: "answer", heading: "The answer", body: answer };
    let nodes = section(scan.tracked(), names, &name);
    Content { sections: vec![answer, nodes], scripts: Markup::default() }
}

/// One sentence on each of the first few tracked nodes.
pub(super) fn verdicts<K>(tracked: &[Tracked<K>], names: &Names, resolution_name: &str) -> Markup {
    html! {
        @for tracked in tracked.iter().take(MOST_VERDICTS) {
            p {
                b { bdi { (called(names.get(tracked.index()), LONGEST_NAME)) } }
                @if let Some(best) = tracked.best().first() {
                    " belongs most firmly to a community of " (counted(best.node_count(), "node"))
                    ", which holds for " (resolution_name) " = " (range(best.range()))
                    " with " (percent(best.agreement())) " agreement."
                } @else {
                    " has no stable community."
                }
            }
        }
        @if tracked.len() > MOST_VERDICTS { p { "The other tracked nodes follow below." } }
    }
}

pub(super) fn section<K>(tracked: &[Tracked<K>], names: &Names, resolution_name: &str) -> Section {
    let body = html! {
        p.help {
            "A node's community is real where CNMI is near 1, CVI is near 0 and its size stays level.
            Bars and shading mark its best communities. The chart beside the panels shows who is in
            the community at each resolution; a row for several nodes is paler when only some are."
        }
        (within_budget(tracked.iter().map(|tracked| article(tracked, names, resolution_name))))
    };
    Section { id: "tracked", heading: "Tracked nodes", body }
}

fn article<K>(tracked: &Tracked<K>, names: &Names, resolution_name: &str) -> Markup {
    let best = tracked.best();
    html! {
        article {
            h3 { (called(names.get(tracked.index()), LONGEST_NAME)) }
            @if best.is_empty() {
                p { "No community around this node is stable." }
            } @else {
                (community_table(best, MOST_COMMUNITIES, names, resolution_name))
            }
            @if best.len() > MOST_COMMUNITIES {
                (summarised(format!("These are the best of {}.", counted(best.len(), "community"))))
            }
            @if tracked.ending() == Ending::BudgetExhausted {
                p.warning { "The scan of this node ended early: its community outgrew the size budget." }
            }
            (side_by_side(NodeFigures::of(tracked, names, resolution_name)))
            details {
                summary { "Who joins and who leaves, from fine to coarse" }
                (changes(tracked, names, resolution_name))
            }
        }
    }
}

fn changes<K>(tracked: &Tracked<K>, names: &Names, resolution_name: &str) -> Markup {
    let alone = [tracked.index()];
    let steps = thinned(tracked.profile());
    let earlier = [&alone[..]].into_iter().chain(steps.clone().map(LocalStep::indices));
    let changed = steps.zip(earlier).filter(|(step, before)| step.indices() != *before);
    let rows = changed.map(|(step, before)| {
        let moves = [
            ("Join: ", missing(step.indices(), before)),
            ("Leave: ", missing(before, step.indices())),
        ];
        let moves = html! {
            @for (verb, nodes) in moves.iter().filter(|entry| !entry.1.is_empty()) {
                div { b { (verb) } (member_cell(&names.of(nodes), ROW_BUDGET)) }
            }
        };
        [number(step.resolution()).render(), grouped(step.indices().len()).render(), moves]
    });
    table([resolution_name, "Nodes", "Change"], rows)
}

fn missing(nodes: &[u32], from: &[u32]) -> Vec<u32> {
    nodes.iter().copied().filter(|node| from.binary_search(node).is_err()).collect()
}
