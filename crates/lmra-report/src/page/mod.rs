//! The HTML page.

mod answer;
mod clustering;
mod embed;
mod index;
mod network;
mod parts;
mod scan;
mod terms;
mod timeline;
mod tracked;
mod tree_index;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::subject::{Material, Subject};
use crate::text::{clean, grouped, shortened};

const STYLE: &str = include_str!("assets/page.css");
/// Has the browser itself refuse to load anything from elsewhere.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
const MOST_NOTES: usize = 100;
/// The page's limit is 10 MB; the rest is for the heading, the style sheet and the scripts.
const BUDGET: usize = 9_600_000;
const SHARED_SCRIPTS: [&str; 3] = [
    include_str!("assets/index.js"),
    include_str!("assets/elements.js"),
    include_str!("assets/search.js"),
];

/// What a kind of result puts on the page.
struct Content {
    sections: Vec<Section>,
    scripts: Markup,
}

struct Section {
    id: &'static str,
    heading: &'static str,
    body: Markup,
}

pub(crate) fn render<K>(report: &Material<'_, K>) -> String {
    let Content { mut sections, scripts } = match report.subject {
        Subject::Clustering(found) => {
            clustering::content(found, &report.names, report.graph.as_ref())
        }
        Subject::Scan(scan) => scan::content(scan, &report.names, report.graph.as_ref()),
        Subject::Local(scan) => tracked::content(scan, &report.names),
        Subject::Timeline(timeline) => timeline::content(timeline),
    };
    sections.push(terms::section(matches!(report.subject, Subject::Clustering(_))));
    let title = shortened(&report.title, 200);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (title) " · lmra" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                header { h1 { (title) } (facts(report)) }
                nav { @for section in &sections { a href={ "#" (section.id) } { (section.heading) } } }
                main {
                    @for Section { id, heading, body } in &sections {
                        section id=(id) { h2 { (heading) } (body) }
                    }
                }
                footer { "Made by lmra " (env!("CARGO_PKG_VERSION")) "." }
                (scripts)
            }
        }
    };
    page.0 + "\n"
}

/// The element with the data, and the code: one of the page's `own` scripts defines `setUpPage`.
fn scripts(data: Markup, own: &[&str]) -> Markup {
    let code = [&SHARED_SCRIPTS, own, &[include_str!("assets/main.js")]].concat().join("\n");
    html! { (data) script { (PreEscaped(code)) } }
}

fn facts<K>(report: &Material<'_, K>) -> Markup {
    let mut counts = Vec::new();
    match (&report.graph, report.subject.scan()) {
        (Some(graph), _) => {
            counts.extend([("Nodes", graph.node_count()), ("Edges", graph.edge_count())])
        }
        (None, Some(scan)) => counts.push(("Nodes", scan.node_count())),
        (None, None) => {}
    }
    if let Some(scan) = report.subject.scan() {
        counts.push(("Resolutions", scan.steps().len()));
    }
    let counts = counts.into_iter().map(|(label, count)| (label.to_owned(), grouped(count)));
    let tested = report.subject.null_models().map(|names| match names.is_empty() {
        true => "none: not tested against chance".to_owned(),
        false => clean(names.join(", ")),
    });
    let counts = counts.chain(tested.map(|names| ("Null models".to_owned(), names)));
    html! {
        dl.facts {
            @for (label, value) in counts.chain(report.notes.iter().take(MOST_NOTES).cloned()) {
                div { dt { (shortened(&label, 60)) } dd { (shortened(&value, 400)) } }
            }
        }
    }
}
