//! A clustering's tree: a column for each level, in which a block's height is its share of the nodes.

use lmra_core::support::{communities_and_lone_nodes, tested_against};
use lmra_multires::Level;
use maud::{Markup, html};

use crate::names::Names;
use crate::svg::palette::{INK, MUTED, family_colours};
use crate::svg::{Canvas, FULL_WIDTH, px, text_width};
use crate::text::{LONGEST_NAME, clean, counted, grouped, number, resolution_name, shortened};
use crate::tree::{Branch, Tree, proper_labels, verdict};

const MARGIN: f64 = 6.0;
const GAP: f64 = 8.0;
const TOP: f64 = 74.0;
const LINE: f64 = 13.0;
/// Thinner communities share a striped block with the others beside the same block.
const THINNEST: f64 = 3.0;
/// If the whole height would hold this many of the anchor's largest community, few names would fit,
/// so only the top of the tree is drawn: as much as `ZOOMED` of them take.
const CROWDED: usize = 40;
const ZOOMED: usize = 14;
/// The height of the blocks that then stand for all the rest.
const FOOT: f64 = 32.0;

pub(crate) fn icicle<K>(tree: &Tree<'_, K>, names: &Names) -> Markup {
    let (levels, scan) = (tree.levels(), tree.clustering.scan());
    // The names of the anchor's communities matter most, so its column is wider.
    let unit = (FULL_WIDTH - 2.0 * MARGIN + GAP) / (levels.len() as f64 + 0.4);
    let significant = levels.iter().filter(|level| level.is_significant());
    let counts = significant.chain([&levels[tree.anchor]]).map(|it| proper_labels(it).count());
    let height = (240.0 + 16.0 * counts.max().unwrap_or(0) as f64).min(640.0);
    let drawn = drawn_length(tree);
    let (mut canvas, mut left) = (Canvas::default(), MARGIN);
    let mut blocks = vec![0];
    for (position, level) in levels.iter().enumerate() {
        let width = unit * if position == tree.anchor { 1.4 } else { 1.0 } - GAP;
        let node_height = height / drawn as f64;
        let column = Column { level, position, names, left, width, node_height, drawn };
        column.draw_heading(&mut canvas, tree);
        let branches = &tree.branches[position];
        let (top, rest) = branches.split_at(branches.partition_point(|it| it.start < drawn));
        blocks = column.draw_blocks(&mut canvas, top, &blocks);
        column.draw_rest(&mut canvas, rest, (TOP + height + GAP, FOOT));
        left += width + GAP;
    }
    let key = "A block shows a community's most central members and its size. Pale: not a stable \
               community. Striped: small communities and lone nodes.";
    let mut bottom = TOP + height;
    let mut remark = clean(tested_against(scan.null_models()));
    if drawn < scan.node_count() {
        bottom += GAP + FOOT;
        let (drawn, all) = (grouped(drawn), counted(scan.node_count(), "node"));
        remark += &format!(
            " The largest branches are drawn, with {drawn} of {all}; the last row stands for the rest."
        );
    }
    canvas.add(html! {
        text x=(MARGIN) y=(bottom + 17.0) font-size="11" fill=(MUTED) { (key) }
        text x=(MARGIN) y=(bottom + 32.0) font-size="11" fill=(MUTED) { (remark) }
    });
    canvas.finish((FULL_WIDTH, bottom + 40.0), "The nested levels, from coarse to fine")
}

/// How much of the tree's row of nodes is drawn. It ends with a community of the coarsest level
/// that has an end near enough.
fn drawn_length<K>(tree: &Tree<'_, K>) -> usize {
    let node_count = tree.clustering.scan().node_count();
    let largest = tree.levels()[tree.anchor].members(0).len();
    if CROWDED * largest > node_count {
        return node_count;
    }
    let mut ends = tree.branches.iter().flatten().map(Branch::end);
    ends.find(|end| (ZOOMED * largest..=2 * ZOOMED * largest).contains(end)).unwrap_or(node_count)
}

struct Column<'a, K> {
    level: &'a Level<K>,
    position: usize,
    names: &'a Names,
    left: f64,
    width: f64,
    node_height: f64,
    /// Where the drawing ends in the row of nodes.
    drawn: usize,
}

impl<K> Column<'_, K> {
    fn draw_heading(&self, canvas: &mut Canvas, tree: &Tree<'_, K>) {
        let is_recommended = tree.clustering.recommended_position() == Some(self.position);
        let (counts, x) = (self.level.counts(), px(self.left));
        let (communities, lone) = counts.split_once(" and ").unzip();
        let name = resolution_name(tree.clustering.scan().resolution_name());
        canvas.add(html! {
            text x=(x) y="17" {
                tspan font-size="13" font-weight="bold" { "Level " (self.position + 1) }
                @if let Some(verdict) = verdict(tree.clustering, self.position) {
                    " "
                    tspan dx="2" font-size="11" font-weight=[is_recommended.then_some("bold")]
                        fill=(if is_recommended { INK } else { MUTED }) { (verdict) }
                }
            }
            g font-size="11" {
                text x=(x) y="32" fill=(MUTED) { (name) " = " (number(self.level.resolution())) }
                text x=(x) y="46" { (communities.unwrap_or(&counts)) }
                @if let Some(lone) = lone { text x=(x) y="60" { (lone) } }
            }
        });
        if is_recommended {
            canvas.rect((self.left, TOP - 7.0), (self.width, 3.0), INK);
        }
    }

    /// Returns the block of each of the `branches`, given the blocks of their `parents`.
    fn draw_blocks(
        &self,
        canvas: &mut Canvas,
        branches: &[Branch],
        parents: &[usize],
    ) -> Vec<usize> {
        let is_thin = |it: &Branch| it.size == 1 || it.size as f64 * self.node_height < THINNEST;
        let share_a_block = |a: &Branch, b: &Branch| {
            is_thin(a) && is_thin(b) && parents[a.parent] == parents[b.parent]
        };
        let mut blocks = Vec::with_capacity(branches.len());
        for (block, together) in branches.chunk_by(share_a_block).enumerate() {
            match together {
                [branch] if !is_thin(branch) => self.draw_community(canvas, branch),
                _ => self.draw_rest(canvas, together, self.extent(together)),
            }
            blocks.extend(together.iter().map(|_| block));
        }
        blocks
    }

    fn draw_community(&self, canvas: &mut Canvas, branch: &Branch) {
        let members = self.level.members(branch.label);
        let is_stable = self.level.is_stable(branch.label);
        let (fill, ink) = family_colours(branch.family, is_stable);
        let (top, height) = self.extent(&[*branch]);
        let size = grouped(branch.size);
        let room = self.width - 18.0 - label_width(&size);
        let line_count = (((height - 4.0) / LINE) as usize).clamp(1, 3);
        let lines = wrapped(members, self.names, room, line_count);
        let first = top + height / 2.0 + 3.8 - LINE * (lines.len().max(1) - 1) as f64 / 2.0;
        canvas.add(html! {
            g data-stretch=(stretch(self.position, branch.start, branch.end())) {
                title {
                    "Community " (branch.label) ", " (counted(branch.size, "node")) ": "
                    (self.names.listed(members, 5))
                }
                rect x=(px(self.left)) y=(px(top)) width=(px(self.width)) height=(px(height)) fill=(fill) {}
                // A pale colour alone could pass for another.
                @if !is_stable {
                    path d={ "M" (px(self.left + 1.5)) " " (px(top)) "v" (px(height)) } stroke-width="3"
                        stroke=(family_colours(branch.family, true).0) {}
                }
                @if height >= 10.5 {
                    g font-size="11" fill=(ink) {
                        @for (row, line) in lines.iter().enumerate() {
                            text x=(px(self.left + 7.0)) y=(px(first + LINE * row as f64)) { (line) }
                        }
                        text x=(px(self.left + self.width - 4.0)) y=(px(first)) text-anchor="end"
                            font-weight="bold" { (size) }
                    }
                }
            }
        });
    }

    fn draw_rest(&self, canvas: &mut Canvas, all: &[Branch], (top, height): (f64, f64)) {
        let Some((first, last)) = all.first().zip(all.last()) else { return };
        let family = first.family.filter(|_| all.iter().all(|it| it.family == first.family));
        let counts = communities_and_lone_nodes(all.iter().map(|it| it.size));
        let middle = self.left + self.width / 2.0;
        let mut lines: Vec<_> = counts.split(" and ").collect();
        if height < LINE * lines.len() as f64 + 2.0 {
            lines.clear();
        }
        let above = top + height / 2.0 - LINE * lines.len() as f64 / 2.0;
        canvas.add(html! {
            g data-stretch=(stretch(self.position, first.start, last.end())) {
                title { (counts) }
                rect x=(px(self.left)) y=(px(top)) width=(px(self.width)) height=(px(height)) fill="#fff" {}
                path d={ "M" (px(middle)) " " (px(top)) "v" (px(height)) } stroke-width=(px(self.width))
                    stroke=(family_colours(family, false).0) stroke-dasharray="2 1" {}
                @for (row, line) in lines.iter().enumerate() {
                    text x=(px(self.left + 7.0)) y=(px(above + 10.3 + LINE * row as f64))
                        font-size="11" font-style="italic" { (line) }
                }
            }
        });
    }

    /// The top and the height of some adjacent branches, less a gap to the next.
    fn extent(&self, branches: &[Branch]) -> (f64, f64) {
        let (start, end) = (branches[0].start, branches[branches.len() - 1].end().min(self.drawn));
        let height = (end - start) as f64 * self.node_height;
        (TOP + start as f64 * self.node_height, height - (height / 4.0).min(1.0))
    }
}

/// Tells the page's script which communities a shape stands for: those of the level at `position`
/// within a stretch of the tree's row of nodes.
pub(super) fn stretch(position: usize, start: usize, end: usize) -> String {
    format!("{position} {start} {end}")
}

/// At 11 pixels, with room for the wide fonts that some systems put in place of Helvetica.
fn label_width(text: &str) -> f64 {
    1.04 * text_width(text)
}

/// As many of the members' names as fit in so many lines of `width`; at most six.
fn wrapped(members: &[u32], names: &Names, width: f64, line_count: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for &node in members.iter().take(6) {
        let mut name = shortened(names.get(node), LONGEST_NAME);
        // Bare numbers would pass for sizes.
        if lines.is_empty() && !name.chars().any(char::is_alphabetic) {
            name.insert_str(0, "Nodes ");
        }
        while label_width(&name) > width - 4.0 && name.chars().count() > 2 {
            name = shortened(&name, name.chars().count() - 1);
        }
        let is_full = lines.len() == line_count;
        match lines.last_mut() {
            Some(line) if label_width(&format!("{line}, {name},")) <= width => {
                *line += &format!(", {name}");
            }
            Some(_) if is_full => break,
            Some(line) => {
                line.push(',');
                lines.push(name);
            }
            None => lines.push(name),
        }
    }
    lines
}
