//! A scan: the answer first, then the profiles behind it.

use lmra::multires::Step;
use lmra::{Scale, Scan};

use super::tracked::{best_communities, communities, profiles};
use super::words::{fixed, span};
use super::{Page, counted, precise, rounded};

const COMMUNITIES_SHOWN: usize = 10;

pub(crate) fn scan(scan: &Scan<&str>) -> Page {
    let (mut page, name) = (Page::default(), scan.resolution_name());
    page.line(scan.summary());
    if !scan.scales().is_empty() {
        page.heading("Scales, best first");
        scales(&mut page, scan.scales(), name);
    }
    if !scan.communities().is_empty() {
        page.heading("Stable communities, best first");
        communities(&mut page, scan.communities(), COMMUNITIES_SHOWN, name);
    }
    best_communities(&mut page, scan.tracked(), name);
    global_profile(&mut page, scan);
    profiles(&mut page, scan.tracked(), name);
    page
}

fn scales(page: &mut Page, scales: &[Scale<&str>], name: &str) {
    let rows = (1..).zip(scales).map(|(rank, scale): (usize, _)| {
        let mut sizes = scale.partition().sizes();
        sizes.retain(|&size| size > 1);
        [
            rank.to_string(),
            sizes.len().to_string(),
            (scale.community_count() - sizes.len()).to_string(),
            rounded(scale.resolution()),
            span(scale.range(), scale.is_cut_off()),
            fixed(scale.score()),
            extent(&sizes),
        ]
    });
    page.table(["rank", "communities", "lone nodes", name, "range ", "score", "sizes"], rows);
    page.explain_stars(scales.iter().map(Scale::is_cut_off));
}

fn extent(sizes: &[u32]) -> String {
    let [smallest, largest] = [sizes.iter().min(), sizes.iter().max()].map(|n| *n.unwrap_or(&0));
    if smallest == largest { largest.to_string() } else { format!("{smallest} to {largest}") }
}

fn global_profile(page: &mut Page, scan: &Scan<&str>) {
    let rows = scan.steps().iter().map(|step| {
        [
            rounded(step.resolution()),
            rounded(step.community_count().mean()),
            step.energy().map_or("-".to_owned(), |energy| precise(energy.mean())),
            fixed(step.entropy().mean()),
            fixed(step.mutual_information().mean()),
            fixed(step.vi().mean()),
            fixed(step.vi().std_dev()),
            fixed(step.nmi().mean()),
            remark(scan, step),
        ]
    });
    page.heading(
        "Global profile (means over replicas, with lone nodes as communities; H, I and VI in bits)",
    );
    let name = scan.resolution_name();
    page.profile([name, "communities", "energy", "H", "I", "VI", "±", "NMI", ""], rows);
    let resolutions = counted(scan.steps().len(), "resolution");
    page.line(format_args!("  Stopped after {resolutions}: {}.", scan.ending()));
    if scan.exhausted_count() > 0 {
        let solves = counted(scan.exhausted_count(), "solve");
        page.line(format_args!("  {solves} ran out of steps before converging."));
    }
}

fn remark(scan: &Scan<&str>, step: &Step) -> String {
    let here = step.resolution();
    match scan.scales().iter().position(|scale| scale.resolution() == here) {
        Some(position) => format!("scale {}", position + 1),
        None if scan.transitions().iter().any(|peak| peak.resolution() == here) => {
            "transition".to_owned()
        }
        None => String::new(),
    }
}
