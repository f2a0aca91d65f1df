//! Where a clustering departs from the previous one, and from known labels.

use lmra::{ChangeKind, Clustering};
use lmra_core::support::grouped;

use super::Page;

const SHOWN: usize = 10;

pub(super) fn changes(page: &mut Page, clustering: &Clustering<&str>) {
    let Some(changes) = clustering.changes() else { return };
    if changes.is_empty() {
        return page.heading("No community was born, split, merged or lost.");
    }
    let rows = changes.iter().take(SHOWN).map(|it| {
        let what = match (it.kind, it.other) {
            (ChangeKind::Split, Some(other)) => format!("split from {other}"),
            (kind, Some(other)) => format!("{kind} into {other}"),
            (kind, None) => kind.to_string(),
        };
        [(it.level + 1).to_string(), it.label.to_string(), grouped(it.size), what]
    });
    page.heading("Changes since the previous result");
    page.table(["level", "label", "size", ""], rows);
    page.omitted(changes.len(), SHOWN);
}

pub(super) fn disagreements(page: &mut Page, clustering: &Clustering<&str>) {
    let Some(all) = clustering.disagreements() else { return };
    if all.len() == 0 {
        return page.heading("Every known node agrees with its community.");
    }
    let rows = all.clone().take(SHOWN).map(|it| {
        let name = clustering.best().name(it.label).map(|name| format!(", in [{name}]"));
        [
            it.label.to_string(),
            format!("{} is known as {}{}", it.node, it.known, name.unwrap_or_default()),
        ]
    });
    page.heading("Known nodes that disagree with their community");
    page.table(["label", ""], rows);
    page.omitted(all.len(), SHOWN);
}
