//! The page of a scan.

use lmra_graph::Graph;
use lmra_multires::Scan;
use maud::{Markup, html};

use super::answer::answer;
use super::index::Index;
use super::parts::{figure, search_box, summarised};
use super::{BUDGET, Content, Section, network, scripts, tracked};
use crate::names::Names;
use crate::plots::{global, local_order, row_summary, scale_marks};
use crate::svg::{Mark, thinned};
use crate::text::{counted, grouped, resolution_name};

const SCRIPTS: [&str; 2] = [include_str!("assets/catalogue.js"), include_str!("assets/scan.js")];

pub(super) fn content<K>(scan: &Scan<K>, names: &Names, graph: Option<&Graph>) -> Content {
    let name = resolution_name(scan.resolution_name());
    let mut sections = vec![
        Section { id: "answer", heading: "The answer", body: answer(scan, names, &name) },
        Section {
            id: "scales",
            heading: "Scales",
            body: panels(scan, &scale_marks(scan), "scales"),
        },
        Section { id: "order", heading: "Local order", body: map(scan, names) },
    ];
    if !scan.tracked().is_empty() {
        sections.push(tracked::section(scan.tracked(), names, &name));
    }
    let network = graph.map(|graph| network::of_scan(graph, scan, names));
    let used = sections.iter().chain(&network).map(|section| section.body.0.len()).sum();
    let index = Index::within(BUDGET.saturating_sub(used), scan, names, &name);
    sections.push(Section { id: "find", heading: "Find a node", body: search(scan, &index) });
    if !scan.communities().is_empty() {
        sections.push(Section {
            id: "catalogue",
            heading: "Stable communities",
            body: catalogue(&name),
        });
    }
    sections.extend(network);
    Content { sections, scripts: scripts(index.element, &SCRIPTS) }
}

/// The curves, with `marks` on what the caption calls the `marked`.
pub(super) fn panels<K>(scan: &Scan<K>, marks: &[Mark], marked: &str) -> Markup {
    let shown = thinned(scan.steps()).count();
    html! {
        (figure(global(scan, marks), format!("At a natural scale the replicas agree: NMI is near 1, VI is near 0, and I, H
            and q stay level. Bars and shading mark the {marked}, and triangles the transitions between them.
            The blue band is one standard deviation either side of the mean.")))
        @if scan.steps().iter().all(|step| step.replica_count() == 1) {
            p.help {
                "There is one run for each resolution, so every measure on this page compares it
                with the runs at the neighbouring resolutions instead of with replicas."
            }
        }
        @if shown < scan.steps().len() {
            (summarised(format!("The plots show {shown} evenly spaced resolutions.")))
        }
    }
}

fn map<K>(scan: &Scan<K>, names: &Names) -> Markup {
    html! {
        (figure(local_order(scan, names), "A node's row is dark where replicas agree on its
            community, whatever happens elsewhere. A dark block that spans only some rows is order that the
            global measures average away."))
        @if let Some(rows) = row_summary(scan.node_count()) {
            (summarised(format!("{rows}, and only communities tall enough to see are outlined.")))
        }
    }
}

fn search<K>(scan: &Scan<K>, index: &Index) -> Markup {
    html! {
        (search_box())
        @if index.node_count < scan.node_count() {
            (summarised(format!(
                "The search box and the list know {} of {}: the tracked ones, and then those of the strongest communities.",
                grouped(index.node_count),
                counted(scan.node_count(), "node"),
            )))
        }
        @if index.scale_count < scan.scales().len() {
            (summarised("The search box gives a node's place in the best scale only."))
        }
    }
}

fn catalogue(name: &str) -> Markup {
    let holds = format!("Holds for {name}");
    let columns = [
        ("rank", "Rank"),
        ("size", "Nodes"),
        ("low", &holds),
        ("persistence", "Persistence"),
        ("agreement", "Agreement"),
    ];
    html! {
        p.help {
            "Click a heading to sort, a triangle to see the communities inside, or a name to look it
            up. An asterisk marks a range that reaches an end of the scan."
        }
        label { input #nested type="checkbox" checked; " Nest each community in the smallest one that holds it" }
        .scroll { table #communities {
            thead { tr {
                @for (key, heading) in columns { th data-key=(key) { button { (heading) } } }
                th { "Members" }
            } }
            tbody {}
        } }
    }
}
