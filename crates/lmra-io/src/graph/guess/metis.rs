//! Tells METIS from a list of edges.

use crate::graph::strict::metis::Header;
use crate::text::Preview;

/// Whether a file is METIS and not an edge list, which is also nothing but numbers.
pub(super) fn is_likely(preview: Preview<'_>, has_extension: bool) -> bool {
    let lines = preview.text.lines().map(str::trim).filter(|line| !line.starts_with('%'));
    let mut lines = lines.skip_while(|line| line.is_empty());
    let first = lines.next().unwrap_or("");
    let mut lines: Vec<_> = lines.collect();
    lines.truncate(lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1));
    if !lines
        .iter()
        .chain([&first])
        .all(|line| line.bytes().all(|byte| b"0123456789.+-eE \t".contains(&byte)))
    {
        return false;
    }
    let width = |line: &str| line.split_ascii_whitespace().count();
    let is_even = lines.iter().all(|line| width(line) == width(first));
    let has_edge_shape = lines.iter().all(|line| matches!(width(line), 0 | 2 | 3));
    let Ok(header) = Header::parse(first, 0) else {
        return has_extension && (lines.is_empty() || !has_edge_shape);
    };
    let claims_too_many = header.count.nodes > 1_000_000 && preview.complete;
    match is_consistent(&header, &lines, preview.complete) {
        true => has_extension || !is_even || (preview.complete && lines.len() >= 3),
        false => has_extension && (!has_edge_shape || claims_too_many),
    }
}

/// Whether the first `lines` list each edge among them from both ends.
fn is_consistent(header: &Header, lines: &[&str], complete: bool) -> bool {
    let mut arcs = foldhash::HashSet::default();
    for (node, line) in (0_u32..).zip(lines) {
        for neighbor in header.neighbors(line) {
            if !neighbor.is_ok_and(|(other, _)| arcs.insert((node, other))) {
                return false;
            }
        }
    }
    let is_unseen = |node: u32| !complete && node as usize >= lines.len();
    lines.len() <= header.count.nodes as usize
        && (!complete || header.edges.checked_mul(2) == Some(arcs.len() as u64))
        && arcs.iter().all(|&(node, other)| is_unseen(other) || arcs.contains(&(other, node)))
}
