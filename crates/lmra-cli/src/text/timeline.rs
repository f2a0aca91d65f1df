//! A timeline: a row for each window.

use chrono::DateTime;
use lmra::{Sighting, Timeline, Window};
use lmra_core::support::tested_against;

use super::tracked::left_out;
use super::words::{fixed, shortened};
use super::{Page, counted, listed, rounded};

const WINDOWS_SHOWN: usize = 100;
const NODES_SHOWN: usize = 10;

pub(crate) fn timeline(timeline: &Timeline<&str>, has_dates: bool) -> Page {
    let mut page = Page::default();
    let tested = tested_against(&timeline.null_models());
    page.line(format_args!("{} {tested}", summary(timeline.windows())));
    let busy: Vec<_> = timeline.windows().iter().filter(|it| it.contact_count() > 0).collect();
    let shown = || busy.iter().take(WINDOWS_SHOWN).map(|&it| (time(it.start(), has_dates), it));

    page.heading("Windows with contacts, and their scales, best first");
    page.table(["start", "contacts", "nodes", "edges", "scales"], shown().map(scales));
    page.omitted(busy.len(), WINDOWS_SHOWN);

    for (position, node) in timeline.tracked().iter().enumerate().take(NODES_SHOWN) {
        let rows =
            shown().filter_map(|(start, it)| Some(community(start, it.tracked().nth(position)?)));
        let who = shortened(node);
        page.heading(format_args!("Community of {who} (CVI and CNMI against the window before)"));
        page.table(["start", "size", "CVI", "CNMI", "nodes"], rows);
    }
    left_out(&mut page, timeline.tracked().len(), NODES_SHOWN, "communities");
    page
}

fn summary(windows: &[Window<&str>]) -> String {
    let all = match windows.iter().filter(|window| window.contact_count() == 0).count() {
        0 => counted(windows.len(), "window"),
        empty => format!("{} windows ({empty} empty)", windows.len()),
    };
    match windows.iter().filter(|window| !window.scales().is_empty()).count() {
        0 => format!("No scale in any of {all}: no partition persists beyond chance."),
        found => format!("Found scales in {found} of {all}."),
    }
}

/// In full, since windows far from 0 differ only in their last digits.
fn time(time: f64, is_date: bool) -> String {
    let date = DateTime::from_timestamp_millis((time * 1e3).round() as i64).filter(|_| is_date);
    date.map_or_else(|| time.to_string(), |date| date.naive_utc().to_string())
}

fn scales((start, window): (String, &Window<&str>)) -> [String; 5] {
    let describe = |scale: &lmra::Scale<_>| {
        format!("{} at γ = {}", scale.counts(), rounded(scale.resolution()))
    };
    let scales: Vec<_> = window.scales().iter().map(describe).collect();
    [
        start,
        window.contact_count().to_string(),
        window.node_count().to_string(),
        window.edge_count().to_string(),
        if scales.is_empty() { "none".to_owned() } else { listed(scales.iter(), scales.len()) },
    ]
}

fn community(start: String, sighting: Sighting<'_, &str>) -> [String; 5] {
    let none = || "-".to_owned();
    let (size, nodes) = match sighting.community() {
        Some(it) => (it.node_count().to_string(), listed(it.nodes(), it.node_count())),
        None if sighting.is_present() => (none(), "(no stable community)".to_owned()),
        None => (none(), "(absent)".to_owned()),
    };
    let change = sighting.change().map(|change| [change.cvi(), change.cnmi()].map(fixed));
    let [cvi, cnmi] = change.unwrap_or_else(|| [none(), none()]);
    [start, size, cvi, cnmi, nodes]
}
