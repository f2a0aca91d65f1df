//! The tree and the levels of a stored clustering, checked against each other.

use std::cmp::Reverse;
use std::sync::Arc;

use super::by_node::Nodes;
use super::{ensure, records};
use crate::result::{BranchFacts, Division, Hierarchy, Members, OUTSIDE};

pub(super) fn hierarchy(
    tree: &[records::Branch],
    leaves: &[Option<u32>],
    null_models: &[String],
) -> Result<Hierarchy, String> {
    let (mut ends, mut open) = (vec![tree.len(); tree.len()], Vec::new());
    for (position, branch) in tree.iter().enumerate() {
        while let Some(done) = open.pop_if(|it| Some(*it) != branch.parent) {
            ends[done] = position;
        }
        ensure(open.last().copied() == branch.parent, "the tree's communities are out of order")?;
        open.push(position);
    }
    ensure(
        leaves.iter().flatten().all(|&it| (it as usize) < tree.len()),
        "a leaf is not in the tree",
    )?;

    let figures = |name| Option::from_iter(tree.iter().map(|it| it.p_values.get(name).copied()));
    let p_values = Option::from_iter(null_models.iter().map(figures));
    let facts = tree.iter().zip(ends).map(|(it, end)| BranchFacts {
        end: end as u32,
        range: it.gamma_range,
        cnmi: it.cnmi,
        stable: it.stable,
    });
    let p_values = p_values.ok_or("the tree lacks the p-value of a null model")?;
    let parents = tree.iter().map(|it| it.parent.map_or(OUTSIDE, |it| it as u32)).collect();
    let members = Members::new(leaves.iter().map(|it| it.unwrap_or(OUTSIDE)).collect(), parents);
    let fits = |at: usize| tree[at].size == members.count(at) && tree[at].size > 1;
    ensure((0..tree.len()).all(fits), "the tree's sizes do not fit its leaves")?;
    let names = tree.iter().map(|it| it.name.as_deref().map(Arc::from));
    let names = if tree.iter().any(|it| it.name.is_some()) { names.collect() } else { Vec::new() };
    Ok(Hierarchy { facts: facts.collect(), p_values, names, members })
}

pub(super) fn division(
    level: &records::Level,
    nodes: &Nodes<'_>,
    hierarchy: &Hierarchy,
) -> Result<Division, String> {
    let tree = &hierarchy.facts;
    let labels = nodes.align(&level.membership, "membership")?;
    let confidence = nodes.align(&level.confidence, "confidence")?;
    let limit = level.tree_positions.as_ref().map_or(labels.len(), Vec::len);
    ensure(labels.iter().all(|&it| (it as usize) < limit), "a label is out of range")?;
    let mut groups = vec![Vec::new(); limit];
    (0..).zip(&labels).for_each(|(node, &label)| groups[label as usize].push(node));
    if level.tree_positions.is_none() {
        groups.truncate(labels.iter().max().map_or(0, |&it| it as usize + 1));
    }
    let mut used = Vec::from_iter((0..groups.len()).filter(|&it| !groups[it].is_empty()));
    let position = |label: usize| *level.tree_positions.as_ref()?.get(label)?;
    // The repeats of one row of a table are a lone node too.
    let is_proper = |it: usize| position(it).is_some() || (tree.is_empty() && groups[it].len() > 1);
    used.sort_by_key(|&it| (Reverse(is_proper(it).then_some(groups[it].len())), groups[it][0]));
    let proper = &used[..used.partition_point(|&it| is_proper(it))];
    let positions = Vec::from_iter(proper.iter().map_while(|&it| position(it)));
    let fits = |(&at, &label): (&usize, &usize)| {
        at < tree.len() && hierarchy.members.nodes(at) == groups[label]
    };
    ensure(positions.iter().zip(proper).all(fits), "a level does not fit the tree")?;
    // Before there was a tree, only whole levels were judged.
    let is_stable =
        |rank| positions.get(rank).map_or(level.significant, |&at: &usize| tree[at].stable);
    let gamma = |&label: &usize| *level.gammas.as_ref()?.get(label)?;
    let name = |&label: &usize| Some(level.names.as_ref()?.get(label)?.as_deref().map(Arc::from));

    let (mut ranks, mut members, mut ends) = (vec![None; groups.len()], Vec::new(), Vec::new());
    for (rank, &label) in (0..).zip(&used) {
        let start = members.len();
        members.extend(&groups[label]);
        members[start..]
            .sort_by(|&a: &u32, &b| confidence[b as usize].total_cmp(&confidence[a as usize]));
        ends.push(members.len() as u32);
        ranks[label] = Some(rank);
    }
    Ok(Division {
        resolution: level.gamma,
        range: level.gamma_range,
        cut_off: false,
        score: level.score,
        modularity: level.modularity,
        significant: level.significant,
        stable: (0..proper.len()).map(is_stable).collect(),
        resolutions: proper.iter().map_while(gamma).collect(),
        names: used.iter().map_while(name).collect(),
        positions,
        labels,
        confidence,
        members,
        ends,
        ranks,
    })
}

/// Whether each community of `finer` lies within one of `coarser`.
pub(super) fn are_nested(coarser: &Division, finer: &Division) -> bool {
    let label = |node: u32| coarser.labels[node as usize];
    finer.groups().all(|nodes| nodes.iter().all(|&node| label(node) == label(nodes[0])))
}
