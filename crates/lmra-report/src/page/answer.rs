//! What a scan found, in a few sentences and two tables.

use lmra_multires::{Scale, Scan};
use maud::{Markup, Render, html};

use super::parts::{community_table, cut_off_note, range_cell, table};
use super::tracked::verdicts;
use crate::hidden::Scales;
use crate::names::Names;
use crate::text::{clean, counted, grouped, number, range, shortened};

const STRONGEST: usize = 3;
const SHOWN_SIZES: usize = 10;

pub(super) fn answer<K>(scan: &Scan<K>, names: &Names, name: &str) -> Markup {
    html! {
        p.lead {
            (scan.summary())
            @if let Some(best) = scan.scales().first() {
                " The best scale has " b { (best.counts()) }
                " and holds for " (name) " = " (range(best.range())) "."
            }
            @if let Some(best) = scan.communities().first() {
                " The strongest community has " (counted(best.node_count(), "node"))
                " and holds for " (name) " = " (range(best.range())) "."
            }
        }
        (beyond_scales(scan))
        (verdicts(scan.tracked(), names, name))
        (warnings(scan))
        @if !scan.scales().is_empty() {
            h3 { "Scales, best first" }
            (scale_table(scan.scales(), name))
        }
        @if !scan.communities().is_empty() {
            h3 { "Strongest communities" }
            (community_table(scan.communities(), STRONGEST, names, name))
        }
    }
}

pub(super) fn advice(text: Option<&str>) -> Markup {
    html! { @if let Some(text) = text { p.warning { (shortened(&clean(text), 2000)) } } }
}

pub(super) fn warnings<K>(scan: &Scan<K>) -> Markup {
    html! {
        (advice(scan.advice()))
        @if scan.exhausted_count() > 0 {
            p.warning {
                (counted(scan.exhausted_count(), "solve")) " ran out of budget before converging."
            }
        }
    }
}

fn beyond_scales<K>(scan: &Scan<K>) -> Markup {
    let scales = Scales::of(scan);
    let count = scan.communities().iter().filter(|community| scales.miss(community)).count();
    html! {
        @if count > 0 && !scan.scales().is_empty() {
            p {
                "The scales miss " (grouped(count)) " of the stable communities: see the "
                a href="#order" { "map of local order" } "."
            }
        }
    }
}

fn scale_table<K>(scales: &[Scale<K>], name: &str) -> Markup {
    let rows = (1..).zip(scales).map(|(rank, scale): (usize, _)| {
        let mut sizes = scale.partition().sizes();
        sizes.retain(|&size| size > 1);
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        let largest: Vec<_> = sizes.iter().take(SHOWN_SIZES).map(u32::to_string).collect();
        [
            rank.render(),
            grouped(sizes.len()).render(),
            grouped(scale.community_count() - sizes.len()).render(),
            number(scale.resolution()).render(),
            range_cell(scale.range(), scale.is_cut_off()),
            format!("{:.2}", scale.score()).render(),
            html! { (largest.join(", ")) @if sizes.len() > SHOWN_SIZES { ", …" } },
        ]
    });
    let (at, holds) = (format!("At {name}"), format!("Holds for {name}"));
    html! {
        (table(["Scale", "Communities", "Lone nodes", &at, &holds, "Score", "Sizes"], rows))
        (cut_off_note(scales.iter().any(Scale::is_cut_off)))
    }
}
