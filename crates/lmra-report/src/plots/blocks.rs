//! Which blocks the picture of the tree has, and how high they are. `assets/blocks.js` does the
//! same for any part of the tree.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::tree::{Part, Tree};

/// Each community adds at most one row, so this bounds the picture's height.
const MOST_COMMUNITIES: usize = 56;
/// Room for one line of text.
const LOWEST: f64 = 16.0;
/// The most that is given to all that lies outside the communities that are drawn.
const FOOT: f64 = 32.0;

/// One community, or all the small ones and the lone nodes beside one block of the level before.
pub(super) struct Block<'a> {
    pub(super) parts: &'a [Part<'a>],
    pub(super) is_rest: bool,
    pub(super) top: f64,
    pub(super) bottom: f64,
}

impl Block<'_> {
    fn start(&self) -> usize {
        self.parts[0].start
    }

    fn size(&self) -> usize {
        self.parts.iter().map(Part::size).sum()
    }
}

/// The blocks of each level, from the top.
pub(super) fn blocks<'a, K>(tree: &'a Tree<'a, K>) -> Vec<Vec<Block<'a>>> {
    let mut columns = grouped(tree);
    let (first, last) = (&columns[0], &columns[columns.len() - 1]);
    let drawn: usize = first.iter().filter(|it| !it.is_rest).map(Block::size).sum();
    let scale = (200.0 + 16.0 * last.len() as f64).min(520.0) / drawn as f64;
    // The last column divides all others, so its blocks are the rows.
    let (mut edges, mut bottom) = (vec![(0, 0.0)], 0.0);
    for row in last {
        let most = if row.start() < drawn { f64::INFINITY } else { FOOT };
        bottom += (scale * row.size() as f64).clamp(LOWEST, most);
        edges.push((row.start() + row.size(), bottom));
    }
    let edge = |at: usize| edges[edges.partition_point(|edge| edge.0 < at)].1;
    for block in columns.iter_mut().flatten() {
        (block.top, block.bottom) = (edge(block.start()), edge(block.start() + block.size()));
    }
    columns
}

/// The ranks of the communities that get a block: the best level's largest with all that hold them,
/// and if that leaves room the largest others.
fn chosen<K>(tree: &Tree<'_, K>) -> BTreeSet<(Reverse<usize>, usize)> {
    let best = tree.clustering.best_position();
    let communities = tree.parts.iter().enumerate().flat_map(|(level, row)| {
        row.iter().filter(|part| part.is_community()).map(move |part| (level, part))
    });
    let mut communities = Vec::from_iter(communities);
    communities.sort_by_key(|(level, part)| (*level != best, part.rank()));
    let mut ranks = BTreeSet::new();
    for (level, part) in communities {
        if ranks.len() >= MOST_COMMUNITIES {
            break;
        }
        for row in &tree.parts[..=level] {
            ranks.insert(row[row.partition_point(|it| it.end() <= part.start)].rank());
        }
    }
    ranks
}

fn grouped<'a, K>(tree: &'a Tree<'a, K>) -> Vec<Vec<Block<'a>>> {
    let ranks = chosen(tree);
    let is_omitted = |part: &Part<'_>| !ranks.contains(&part.rank());
    // For each part of the level before, its block.
    let mut parents = vec![0];
    let column = |parts: &'a Vec<Part<'a>>| {
        let together = parts.chunk_by(|a, b| {
            is_omitted(a) && is_omitted(b) && parents[a.parent] == parents[b.parent]
        });
        // A single community takes no more room than a count of it would.
        let block = |parts: &'a [Part<'a>]| Block {
            parts,
            is_rest: parts.len() > 1 || !parts[0].is_community(),
            top: 0.0,
            bottom: 0.0,
        };
        let column = Vec::from_iter(together.map(block));
        parents = (0..).zip(&column).flat_map(|(at, it)| vec![at; it.parts.len()]).collect();
        column
    };
    tree.parts.iter().map(column).collect()
}
