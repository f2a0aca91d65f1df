//! Ranked communities, and the profiles of tracked nodes.

use lmra::{Community, Ending, LocalScan, Tracked};
use lmra_core::support::tested_against;

use super::words::{fixed, shortened, span};
use super::{Page, counted, listed, rounded};

const NODES_SHOWN: usize = 20;
const PROFILES_SHOWN: usize = 5;
const BEST_SHOWN: usize = 6;

pub(crate) fn local(scan: &LocalScan<&str>) -> Page {
    let mut page = Page::default();
    let tracked = counted(scan.tracked().len(), "node");
    page.line(format_args!("Scanned around {tracked}. {}", tested_against(scan.null_models())));
    scan.waivers().iter().for_each(|waiver| page.line(waiver));
    best_communities(&mut page, scan.tracked(), scan.resolution_name());
    profiles(&mut page, scan.tracked(), scan.resolution_name());
    page
}

pub(super) fn communities(page: &mut Page, all: &[Community<&str>], shown: usize, name: &str) {
    let rows = (1..=shown).zip(all).map(|(rank, community)| {
        [
            rank.to_string(),
            community.node_count().to_string(),
            span(community.range(), community.is_cut_off()),
            fixed(community.persistence()),
            fixed(community.agreement()),
            listed(community.nodes(), community.node_count()),
        ]
    });
    let range = format!("range of {name} ");
    page.table(["rank", "size", &range, "persistence", "agreement", "nodes"], rows);
    page.omitted(all.len(), shown);
    page.explain_stars(all.iter().take(shown).map(Community::is_cut_off));
}

pub(super) fn best_communities(page: &mut Page, tracked: &[Tracked<&str>], name: &str) {
    for node in tracked.iter().take(NODES_SHOWN) {
        let who = shortened(node.node());
        if node.best().is_empty() {
            page.heading(format_args!("{who} is in no stable community."));
        } else {
            page.heading(format_args!("Communities of {who}, best first"));
            communities(page, node.best(), BEST_SHOWN, name);
        }
        if node.ending() == Ending::BudgetExhausted {
            page.line(
                "  The search stopped at its size budget; --budget allows larger communities.",
            );
        }
    }
    left_out(page, tracked.len(), NODES_SHOWN, "communities");
}

pub(super) fn profiles(page: &mut Page, tracked: &[Tracked<&str>], name: &str) {
    for node in tracked.iter().take(PROFILES_SHOWN) {
        let rows = node.profile().iter().map(|step| {
            let rank = node.best().iter().position(|best| best.resolution() == step.resolution());
            [
                rounded(step.resolution()),
                rounded(step.size().mean()),
                fixed(step.cvi().mean()),
                fixed(step.cvi().std_dev()),
                fixed(step.cnmi().mean()),
                rank.map(|position| format!("community {}", position + 1)).unwrap_or_default(),
            ]
        });
        page.heading(format_args!("Local profile of {}", shortened(node.node())));
        page.profile([name, "size", "CVI", "±", "CNMI", ""], rows);
    }
    left_out(page, tracked.len(), PROFILES_SHOWN, "profiles");
}

pub(super) fn left_out(page: &mut Page, count: usize, shown: usize, what: &str) {
    if count > shown {
        let nodes = counted(count - shown, "more tracked node");
        page.heading(format_args!("--json and --out have the {what} of {nodes}."));
    }
}
