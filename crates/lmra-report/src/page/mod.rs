//! The HTML page.

mod answer;
mod index;
mod network;
mod parts;
mod scan;
mod terms;
mod timeline;
mod tracked;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::subject::{Material, Subject};
use crate::text::{clean, grouped, shortened};

const STYLE: &str = include_str!("assets/page.css");
/// Has the browser itself refuse to load anything from elsewhere.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
const MOST_NOTES: usize = 100;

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
        Subject::Scan(scan) => scan::content(scan, &report.names, report.graph.as_ref()),
        Subject::Local(scan) => tracked::content(scan, &report.names),
        Subject::Timeline(timeline) => timeline::content(timeline),
    };
    sections.push(terms::section());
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

fn facts<K>(report: &Material<'_, K>) -> Markup {
    let mut counts = Vec::new();
    match (&report.graph, &report.subject) {
        (Some(graph), _) => {
            counts.extend([("Nodes", graph.node_count()), ("Edges", graph.edge_count())])
        }
        (None, Subject::Scan(scan)) => counts.push(("Nodes", scan.node_count())),
        (None, _) => {}
    }
    if let Subject::Scan(scan) = report.subject {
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
