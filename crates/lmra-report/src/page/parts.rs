//! Pieces that several sections use.

use lmra_multires::Community;
use maud::{Markup, Render, html};

use crate::names::Names;
use crate::plots::NodeFigures;
use crate::text::{counted, grouped, listed, percent, range};

/// The bytes that the sections of tracked nodes may take together.
const TRACKED_BUDGET: usize = 1_500_000;
/// The bytes for the names in one row of a long table.
pub(super) const ROW_BUDGET: usize = 4000;
/// The bytes for the names of one community.
const MEMBERS_BUDGET: usize = 50_000;
const CUT_OFF: &str = "Reaches an end of the scan, and may go on beyond it";

pub(super) fn figure(svg: Markup, caption: impl Render) -> Markup {
    html! { figure { .wide { (svg) } figcaption { (caption) } } }
}

pub(super) fn side_by_side(figures: NodeFigures) -> Markup {
    html! { figure.pair { (figures.measures) (figures.members) } }
}

pub(super) fn search_box() -> Markup {
    html! {
        input #query type="search" placeholder="A node's name, or part of it" aria-label="Find a node"
            autocomplete="off" spellcheck="false";
        #found aria-live="polite" {}
        noscript { p.warning { "The search box and the lists of members need JavaScript." } }
    }
}

/// Says what the page leaves out.
pub(super) fn summarised(what: impl Render) -> Markup {
    html! { p.summarised { b { "Summarised. " } (what) } }
}

/// A table whose columns hold numbers, but for a last one of text.
pub(super) fn table<const N: usize>(
    headings: [&str; N],
    rows: impl IntoIterator<Item = [Markup; N]>,
) -> Markup {
    html! {
        .scroll { table {
            thead { tr { @for heading in headings { th { (heading) } } } }
            tbody { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
        } }
    }
}

/// A range of resolutions, with a sign if the end of the scan may have cut it short.
pub(super) fn range_cell(ends: (f64, f64), is_cut_off: bool) -> Markup {
    html! {
        (range(ends))
        @if is_cut_off { abbr title=(CUT_OFF) { "*" } }
    }
}

pub(super) fn cut_off_note(is_needed: bool) -> Markup {
    html! { @if is_needed { p.help { "* " (CUT_OFF) "." } } }
}

/// The first few names, and on a click as many more as fit in `budget` bytes.
pub(super) fn member_cell(names: &[&str], budget: usize) -> Markup {
    const FIRST: usize = 6;
    let (first, rest) = names.split_at(FIRST.min(names.len()));
    let mut bytes = 0;
    let fits = |name: &&&str| {
        bytes += name.len() + 2;
        bytes <= budget
    };
    let (shown, missing) = rest.split_at(rest.iter().take_while(fits).count());
    html! {
        (listed(first.iter().copied(), FIRST))
        @if !rest.is_empty() {
            " "
            details.rest {
                summary { "and " (grouped(rest.len())) " more" }
                (listed(shown.iter().copied(), shown.len()))
                @if !missing.is_empty() {
                    ". The page has no room for the other " (grouped(missing.len())) "."
                }
            }
        }
    }
}

/// The first `limit` of some stable communities.
pub(super) fn community_table<K>(
    communities: &[Community<K>],
    limit: usize,
    names: &Names,
    resolution_name: &str,
) -> Markup {
    let rows = (1..=limit).zip(communities).map(|(rank, community)| {
        [
            rank.render(),
            grouped(community.node_count()).render(),
            range_cell(community.range(), community.is_cut_off()),
            format!("{:.2}", community.persistence()).render(),
            percent(community.agreement()).render(),
            member_cell(&names.of(community.indices()), MEMBERS_BUDGET),
        ]
    });
    let holds = format!("Holds for {resolution_name}");
    html! {
        (table(["Rank", "Nodes", &holds, "Persistence", "Agreement", "Members"], rows))
        (cut_off_note(communities.iter().take(limit).any(Community::is_cut_off)))
    }
}

/// The sections of as many tracked nodes as fit.
pub(super) fn within_budget(sections: impl ExactSizeIterator<Item = Markup>) -> Markup {
    let (count, mut bytes) = (sections.len(), 0);
    let fits = |section: &Markup| {
        bytes += section.0.len();
        bytes <= TRACKED_BUDGET
    };
    let shown: Vec<_> = sections.take_while(fits).collect();
    html! {
        @if shown.len() < count {
            (summarised(format!(
                "The page shows the first {} of {}. The plot files cover all of them.",
                shown.len(),
                counted(count, "tracked node"),
            )))
        }
        @for section in shown { (section) }
    }
}
