//! The page of a clustering.

use lmra_core::support::chance_in_words;
use lmra_graph::Graph;
use lmra_multires::{Clustering, Level};
use maud::{Markup, Render, html};

use super::answer::warnings;
use super::parts::{figure, member_cell, search_box, summarised, table};
use super::tracked::verdicts;
use super::tree_index::TreeIndex;
use super::{BUDGET, Content, Section, network, scan, scripts, tracked};
use crate::names::Names;
use crate::plots::{icicle, level_marks};
use crate::text::{clean, counted, grouped, number, range, resolution_name, shortened};
use crate::tree::{Tree, level_heading, mean_confidence, proper_labels};

const SHOWN_COMMUNITIES: usize = 12;

pub(super) fn content<K>(found: &Clustering<K>, names: &Names, graph: Option<&Graph>) -> Content {
    let (scan, tree) = (found.scan(), Tree::of(found));
    let name = resolution_name(scan.resolution_name());
    let body = answer(found, tree.as_ref(), names, &name);
    let mut sections = vec![Section { id: "answer", heading: "The answer", body }];
    if let Some(tree) = &tree {
        sections.extend(graph.map(|graph| network::of_tree(graph, tree, names)));
        sections.push(Section {
            id: "levels",
            heading: "Levels",
            body: levels(tree, names, &name),
        });
    }
    let search_position = sections.len();
    if !scan.tracked().is_empty() {
        sections.push(tracked::section(scan.tracked(), names, &name));
    }
    let body = scan::panels(scan, &level_marks(found), "levels");
    sections.push(Section { id: "curves", heading: "Curves", body });
    let Some(tree) = tree else { return Content { sections, scripts: Markup::default() } };

    let used = sections.iter().map(|section| section.body.0.len()).sum();
    let index = TreeIndex::within(BUDGET.saturating_sub(used), &tree, names);
    let body = html! {
        (search_box())
        @if index.node_count < scan.node_count() {
            (summarised(format!(
                "The search box and the tree know {} of {}: the tracked ones, and then the most central of each community.",
                grouped(index.node_count),
                counted(scan.node_count(), "node"),
            )))
        }
    };
    sections.insert(search_position, Section { id: "find", heading: "Find a node", body });
    Content { sections, scripts: scripts(index.element, &[include_str!("assets/tree.js")]) }
}

fn answer<K>(
    found: &Clustering<K>,
    tree: Option<&Tree<'_, K>>,
    names: &Names,
    name: &str,
) -> Markup {
    let scan = found.scan();
    html! {
        p.lead { (clean(found.summary())) }
        @if let Some((model, reason)) = scan.chosen_model().filter(|_| tree.is_some()) {
            p { "Model: " (shortened(&clean(format!("{model}, since {reason}")), 400)) "." }
        }
        @if let (Some(_), Some(chance)) = (found.recommended(), chance_in_words(scan.null_models())) {
            p { "The communities in full colour are stable, and clearer than " (chance) "." }
        }
        (verdicts(scan.tracked(), names, name))
        (warnings(scan))
        @if let Some(tree) = tree {
            (figure(icicle(tree, names), "Each community lies within the one on its left. Click one for its members."))
            #chosen aria-live="polite" {}
        }
    }
}

fn levels<K>(tree: &Tree<'_, K>, names: &Names, name: &str) -> Markup {
    let rows = tree.levels().iter().enumerate().map(|(position, level)| {
        [
            level_heading(tree.clustering, position).render(),
            number(level.resolution()).render(),
            range(level.range()).render(),
            format!("{:.2}", level.score()).render(),
            grouped(level.members(0).len()).render(),
            level.counts().render(),
        ]
    });
    let (at, holds) = (format!("At {name}"), format!("Holds for {name}"));
    html! {
        (table(["Level", &at, &holds, "Score", "Largest", "Division"], rows))
        @if let Some(level) = tree.clustering.recommended() {
            h3 { "Communities of the recommended level, largest first" }
            (communities(level, names))
        }
    }
}

fn communities<K>(level: &Level<K>, names: &Names) -> Markup {
    let rows = proper_labels(level).take(SHOWN_COMMUNITIES).map(|label| {
        [
            label.render(),
            grouped(level.members(label).len()).render(),
            format!("{:.2}", mean_confidence(level, label)).render(),
            (if level.is_stable(label) { "yes" } else { "no" }).render(),
            member_cell(level.members(label), names),
        ]
    });
    let count = proper_labels(level).count();
    html! {
        (table(["Label", "Nodes", "Confidence", "Stable", "Members, most central first"], rows))
        @if count > SHOWN_COMMUNITIES {
            (summarised(format!("These are the largest of {}; the tree has them all.", grouped(count))))
        }
    }
}
