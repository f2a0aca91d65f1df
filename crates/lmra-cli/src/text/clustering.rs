//! A clustering: the answer, on one screen.

use lmra::{Clustering, Level};
use lmra_core::support::grouped;

use super::guidance::{changes, disagreements};
use super::tracked::best_communities;
use super::words::{chosen_model, first_few};
use super::{Page, rounded};

/// The rows that the levels and the communities share, so that the answer fits a terminal of 24 lines
/// together with what is said of the input.
const ROWS: usize = 12;
const FEWEST_COMMUNITIES: usize = 3;

pub(crate) fn clustering(clustering: &Clustering<&str>) -> Page {
    let (mut page, scan) = (Page::default(), clustering.scan());
    page.line(clustering.summary());
    if clustering.levels().iter().any(|level| {
        level.labels_by_size().nth(1).is_some_and(|it| level.tree_position(it).is_some())
            || level.is_significant()
    }) {
        if let Some((model, reason)) = scan.chosen_model() {
            page.line(chosen_model(model, reason));
        }
        if let Some(level) = clustering.recommended() {
            let room = ROWS.saturating_sub(clustering.levels().len()).max(FEWEST_COMMUNITIES);
            communities(&mut page, level, room);
        }
        levels(&mut page, clustering);
    }
    changes(&mut page, clustering);
    disagreements(&mut page, clustering);
    best_communities(&mut page, scan.tracked(), scan.resolution_name());
    page
}

fn communities(page: &mut Page, level: &Level<&str>, room: usize) {
    let labels = level.labels_by_size().take_while(|&it| level.members(it).len() > 1);
    let rows = labels.clone().take(room).map(|label| {
        let members = level.members(label);
        let confidence = members.iter().map(|&node| f64::from(level.confidence()[node as usize]));
        [
            label.to_string(),
            grouped(members.len()),
            format!("{:.2}", confidence.sum::<f64>() / members.len() as f64),
            if level.is_stable(label) { "yes" } else { "no" }.to_owned(),
            level.name(label).map_or_else(String::new, |name| {
                format!("[{}] ", first_few([name].into_iter()).concat())
            }) + &first_few(level.community(label)).join(", "),
        ]
    });
    page.heading("Communities, largest first");
    page.table(["label", "size", "confidence", "stable", "most central members"], rows);
    page.omitted(labels.count(), room);
}

fn levels(page: &mut Page, clustering: &Clustering<&str>) {
    let rows = clustering.levels().iter().enumerate().map(|(position, level)| {
        let remark = match level.is_significant() {
            _ if clustering.recommended_position() == Some(position) => " (recommended)",
            _ if clustering.best_position() == position => " (best, not significant)",
            true => "",
            false => " (not significant)",
        };
        [
            (position + 1).to_string(),
            rounded(level.resolution()),
            format!("{:.2}", level.score()),
            format!("{:.2}", level.modularity().unwrap_or(f64::NAN)),
            grouped(level.labels_by_size().next().map_or(0, |it| level.members(it).len())),
            level.counts() + remark,
        ]
    });
    page.heading("Nested levels, coarsest first");
    page.table(
        ["level", clustering.scan().resolution_name(), "score", "modularity", "largest", ""],
        rows,
    );
}
