//! The ids and labels of nodes, and which of them become the names.

use lmra_graph::Names;

use crate::advice::IDS;
use crate::error::{Problem, Result, quote};
use crate::lookup::{Aliases, note_lookalikes};
use crate::reading::Reading;

/// Labels name the nodes if the ids are mere numbers and each node has a label of its own.
/// Whichever are not the names become aliases.
pub(super) fn choose(
    ids: Names,
    mut labels: Vec<(u32, String)>,
    reading: &mut Reading<'_>,
) -> Result<(Names, Aliases)> {
    labels.retain(|label| !label.1.trim().is_empty());
    labels.sort_by_key(|label| label.0);
    labels.dedup_by_key(|label| label.0);
    let description = &mut reading.description;
    if labels.is_empty() {
        note_lookalikes(&ids, "nodes", description);
        return Ok((ids, Aliases::default()));
    }
    if !reading.options.ids && ids.iter().all(is_serial) {
        let mut names = Names::new();
        let mut flaw = (labels.len() < ids.len()).then(|| "some have no label".to_owned());
        for (node, label) in &labels {
            if flaw.is_none() && names.add(label)? != *node {
                flaw = Some(format!("several have the label {}", quote(label)));
            }
        }
        match flaw {
            Some(flaw) => {
                description.note(format_args!("nodes are named by their ids, since {flaw}"))
            }
            None if names == ids => return Ok((ids, Aliases::default())),
            None => {
                description.note(format_args!(
                    "nodes are named by their labels; {IDS} names them by their ids"
                ));
                return Ok((names, Aliases::new((0..).zip(ids.iter()))));
            }
        }
    }
    Ok((ids, Aliases::new(labels.iter().map(|(node, label)| (*node, label.as_str())))))
}

/// Whether an id is one that a program counted out: `7`, `n7`, or yEd's `n2::n7`.
fn is_serial(id: &str) -> bool {
    id.split("::").all(|part| part.strip_prefix('n').unwrap_or(part).parse::<i64>().is_ok())
}

/// Which nodes a file has declared. Edges may come before their nodes.
#[derive(Default)]
pub(super) struct Declarations {
    /// For each node, the line that first mentioned it, until it is declared.
    pending: Vec<Option<u64>>,
}

impl Declarations {
    pub(super) fn declare(&mut self, ids: &mut Names, id: &str, line: u64) -> Result<u32> {
        if id.is_empty() {
            return Err(Problem::new("the node has no id").at(line));
        }
        let node = self.mention(ids, Some(id), line)?;
        match self.pending[node as usize].take() {
            Some(_) => Ok(node),
            None => Err(Problem::new(format_args!("two nodes have the id {}", quote(id))).at(line)),
        }
    }

    /// The node at one end of an edge.
    pub(super) fn mention(&mut self, ids: &mut Names, id: Option<&str>, line: u64) -> Result<u32> {
        let id = id.filter(|id| !id.is_empty());
        let node = ids.add(
            id.ok_or_else(|| Problem::new("the edge needs a source and a target").at(line))?,
        )?;
        self.pending.resize(ids.len(), Some(line));
        Ok(node)
    }

    #[cfg(feature = "xml")]
    pub(super) fn note_undeclared(&self, ids: &Names, description: &mut crate::Description) {
        if let Some((id, line)) = self.first_undeclared(ids) {
            description.note(format_args!(
                "added nodes that only edges mention, the first being {id} on line {line}"
            ));
        }
    }

    /// The quoted id of a node that edges have but that was never declared, and the first such edge's line.
    pub(super) fn first_undeclared(&self, ids: &Names) -> Option<(String, u64)> {
        ids.iter().zip(&self.pending).find_map(|(id, line)| line.map(|line| (quote(id), line)))
    }
}
