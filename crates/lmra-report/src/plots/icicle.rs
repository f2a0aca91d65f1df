//! A clustering's tree: a column for each level, and a block for each community.

use lmra_core::support::{communities_and_lone_nodes, tested_against};
use maud::{Markup, html};

use super::blocks::{Block, blocks};
use super::tooltip;
use crate::names::Names;
use crate::svg::palette::{GRID, INK, MUTED};
use crate::svg::{Canvas, FULL_WIDTH, fitted, label_width, px, wrapped};
use crate::text::{clean, counted, grouped, number, resolution_name, separator};
use crate::tree::{Part, Tree, verdict};

const MARGIN: f64 = 6.0;
const GAP: f64 = 6.0;
const TOP: f64 = 74.0;
const LINE: f64 = 13.0;
const NARROWEST: f64 = 190.0;
/// The best level's column is this much wider, since its names matter most.
const WIDER: f64 = 0.3;
const KEY: &str = "A block gives a community's label in that level (bold), its name or most central \
    members, its number of nodes, and its #id in all levels. Height follows size, but grows to give \
    every block a line. Pale: not stable. Grey: other communities and lone nodes.";

pub(crate) fn icicle<K>(tree: &Tree<'_, K>, names: &Names) -> Markup {
    let (columns, scan) = (blocks(tree), tree.clustering.scan());
    let shares = columns.len() as f64 + WIDER;
    let full_width = FULL_WIDTH.max(NARROWEST * shares);
    let unit = (full_width - 2.0 * MARGIN + GAP) / shares;
    let (mut canvas, mut left) = (Canvas::default(), MARGIN);
    for (position, blocks) in columns.iter().enumerate() {
        let is_best = position == tree.clustering.best_position();
        let column = Column { left, width: unit * if is_best { 1.0 + WIDER } else { 1.0 } - GAP };
        canvas.add(html! {
            g data-level=(position + 1) font-size="11" {
                (column.heading(tree, position))
                @for block in blocks {
                    @if block.is_rest { (column.rest(block)) } @else { (column.community(block, names)) }
                }
            }
        });
        left += column.width + GAP;
    }
    let waived = scan.waivers().iter().map(ToString::to_string);
    let tests = Vec::from_iter([tested_against(scan.null_models())].into_iter().chain(waived));
    let mut bottom = TOP + 4.0 + columns[0].last().map_or(0.0, |block| block.bottom);
    for remark in [KEY, &clean(tests.join(" "))] {
        for line in wrapped(remark.split(' '), " ", full_width - 2.0 * MARGIN, 4) {
            bottom += 14.0;
            canvas.add(
                html! { text x=(MARGIN) y=(px(bottom)) font-size="11" fill=(MUTED) { (line) } },
            );
        }
    }
    canvas.finish((full_width, bottom + 8.0), "The nested levels, from coarse to fine")
}

struct Column {
    left: f64,
    width: f64,
}

impl Column {
    fn heading<K>(&self, tree: &Tree<'_, K>, position: usize) -> Markup {
        let level = &tree.levels()[position];
        let is_recommended = tree.clustering.recommended_position() == Some(position);
        let (counts, x) = (level.counts(), px(self.left));
        let (communities, lone) = counts.split_once(" and ").unzip();
        let name = resolution_name(tree.clustering.scan().resolution_name());
        html! {
            text x=(x) y="17" {
                tspan font-size="13" font-weight="bold" { "Level " (position + 1) }
                @if let Some(verdict) = verdict(tree.clustering, position) {
                    " "
                    tspan dx="2" font-weight=[is_recommended.then_some("bold")]
                        fill=(if is_recommended { INK } else { MUTED }) { (verdict) }
                }
            }
            text x=(x) y="32" fill=(MUTED) { (name) " = " (number(level.resolution())) }
            text x=(x) y="46" { (communities.unwrap_or(&counts)) }
            @if let Some(lone) = lone { text x=(x) y="60" { (lone) } }
            @if is_recommended { rect x=(x) y=(TOP - 7.0) width=(px(self.width)) height="3" {} }
        }
    }

    fn community(&self, block: &Block<'_>, names: &Names) -> Markup {
        let part = &block.parts[0];
        let (fill, ink) = part.look.paint(part.is_stable);
        let label = part.label.to_string();
        let indent = 13.0 + label_width(&label).max(12.0);
        let (room, line_count) = (self.width - indent - 5.0, line_count(block).min(4));
        // One line has the figures at its end, and several have them below.
        let (lines, aside) = if line_count == 1 {
            let aside = format!("{} · {}", grouped(part.size()), part.tag());
            (description(part, names, room - label_width(&aside) - 6.0, 1), Some(aside))
        } else {
            let mut lines = description(part, names, room, line_count - 1);
            lines.push(format!("{} · {}", counted(part.size(), "node"), part.tag()));
            (lines, None)
        };
        let first = baseline(block, lines.len());
        html! {
            g data-id=[part.id] fill=(ink) {
                (tooltip(part, names))
                (self.rect(block, self.width, &fill))
                // A pale colour alone could pass for another.
                @if !part.is_stable { (self.rect(block, 3.0, part.look.colour())) }
                text x=(px(self.left + 7.0)) y=(px(first)) font-size="12" font-weight="bold" { (label) }
                (self.lines(&lines, indent, first))
                @if let Some(aside) = aside {
                    text x=(px(self.left + self.width - 4.0)) y=(px(first)) text-anchor="end" { (aside) }
                }
            }
        }
    }

    fn rest(&self, block: &Block<'_>) -> Markup {
        let counts = communities_and_lone_nodes(block.parts.iter().map(Part::size));
        let room = self.width - 10.0;
        let lines = match line_count(block) {
            1 => vec![fitted(&counts, room)],
            _ => wrapped(counts.split(' '), " ", room, 2),
        };
        html! {
            g font-style="italic" {
                title { (counts) }
                (self.rect(block, self.width, GRID))
                (self.lines(&lines, 7.0, baseline(block, lines.len())))
            }
        }
    }

    /// Leaves a gap to the next block.
    fn rect(&self, block: &Block<'_>, width: f64, fill: &str) -> Markup {
        let height = block.bottom - block.top - 1.0;
        html! {
            rect x=(px(self.left)) y=(px(TOP + block.top)) width=(px(width)) height=(px(height)) fill=(fill) {}
        }
    }

    fn lines(&self, lines: &[String], indent: f64, first: f64) -> Markup {
        html! {
            @for (row, line) in lines.iter().enumerate() {
                text x=(px(self.left + indent)) y=(px(first + LINE * row as f64)) { (line) }
            }
        }
    }
}

fn line_count(block: &Block<'_>) -> usize {
    (((block.bottom - block.top - 3.0) / LINE) as usize).max(1)
}

/// Where the first of `count` lines stands, if they are centred in `block`.
fn baseline(block: &Block<'_>, count: usize) -> f64 {
    TOP + (block.top + block.bottom) / 2.0 + 3.4 - LINE * (count.max(1) - 1) as f64 / 2.0
}

/// The community's name, or as many of its first six members as fit.
fn description(part: &Part<'_>, names: &Names, width: f64, line_count: usize) -> Vec<String> {
    if let Some(name) = &part.name {
        return match line_count {
            1 => vec![fitted(name, width)],
            _ => wrapped(name.split(' '), " ", width, line_count),
        };
    }
    let members = part.members.iter().take(6).map(|&node| names.get(node).to_owned());
    let mut members = Vec::from_iter(members.filter(|name| !name.is_empty()));
    // Bare numbers would pass for labels or sizes.
    if let Some(first) = members.first_mut().filter(|it| !it.chars().any(char::is_alphabetic)) {
        first.insert_str(0, "Nodes ");
        // Part of a number would name another node.
        if label_width(&format!("{first},")) > width {
            return Vec::new();
        }
    }
    let members = members.iter().map(String::as_str);
    wrapped(members.clone(), separator(members), width, line_count)
}
