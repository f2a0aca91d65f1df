//! The result of a scan.

use std::fmt;

use lmra_core::Partition;
use lmra_core::support::{chance_in_words, counted, grouped, tested_against};

use super::{Ids, Owner};
use crate::{Community, OwnCommunity, Scale, Step, Tracked, Transition, Waiver};

/// Why a scan went no further towards coarse resolutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// Every resolution asked for was scanned.
    EndOfRange,
    /// Nearly all nodes had merged into one community.
    Collapsed,
    /// A local solver outgrew its size budget at the next resolution.
    BudgetExhausted,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::EndOfRange => "end of range",
            Self::Collapsed => "collapsed",
            Self::BudgetExhausted => "budget exhausted",
        })
    }
}

/// The scales, stable communities and profiles that a scan found.
///
/// `K` is the type of the nodes' ids: their indices, until [`with_ids`](Self::with_ids).
#[derive(Clone, Debug, PartialEq)]
pub struct Scan<K = u32> {
    pub(crate) steps: Vec<Step>,
    pub(crate) scales: Vec<Scale<K>>,
    pub(crate) transitions: Vec<Transition>,
    pub(crate) communities: Vec<Community<K>>,
    pub(crate) owners: Vec<Option<Owner>>,
    pub(crate) tracked: Vec<Tracked<K>>,
    pub(crate) ending: Ending,
    pub(crate) resolution_name: String,
    pub(crate) null_models: Vec<String>,
    pub(crate) waivers: Vec<Waiver>,
    pub(crate) advice: Option<String>,
    /// A model that was chosen from the data, and why.
    pub(crate) chosen_model: Option<[String; 2]>,
    pub(crate) ids: Ids<K>,
}

impl<K> Scan<K> {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.owners.len()
    }

    /// The measures at each resolution, finest first. There is at least one, unless this is part of
    /// a clustering that was loaded from a file.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The scales, best first: at most six, and none if nothing is stable.
    pub fn scales(&self) -> &[Scale<K>] {
        &self.scales
    }

    /// The peaks of VI, finest first.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The stable communities of all resolutions, without near-duplicates. They may nest or
    /// overlap. The first has the highest product of persistence and the edges that it explains.
    pub fn communities(&self) -> &[Community<K>] {
        &self.communities
    }

    /// The tracked nodes, in the order given.
    pub fn tracked(&self) -> &[Tracked<K>] {
        &self.tracked
    }

    /// The most persistent stable community that holds the node at `index`, if any does.
    pub fn own_community(&self, index: u32) -> Option<OwnCommunity<'_, K>> {
        let owner = (*self.owners.get(index as usize)?)?;
        Some(OwnCommunity { community: &self.communities[owner.position as usize], owner })
    }

    /// The mixed-scale partition: nodes are together if they have the same
    /// [own community](Self::own_community), and alone if they have none. Takes O(nodes) time.
    pub fn mixed_partition(&self) -> Partition {
        let labels = self.owners.iter().enumerate();
        Partition::from_labels(labels.map(|(node, owner)| owner.map(|o| o.position).ok_or(node)))
    }

    /// Why the scan went no further.
    pub fn ending(&self) -> Ending {
        self.ending
    }

    /// The number of solves that ran out of budget before they converged.
    pub fn exhausted_count(&self) -> usize {
        self.steps.iter().map(Step::exhausted_count).sum()
    }

    /// What to call the resolution in a report, such as `γ` or `q`.
    pub fn resolution_name(&self) -> &str {
        &self.resolution_name
    }

    /// The names of the null models that the communities were tested against, such as `rewired`.
    /// If there are none, even a random graph may seem to have communities.
    pub fn null_models(&self) -> &[String] {
        &self.null_models
    }

    /// The answer in plain words, also when nothing is stable, and what it was tested against.
    pub fn summary(&self) -> String {
        format!("{} {}", self.finding(), self.tests(!self.communities.is_empty()))
    }

    /// The tests against chance that could have applied and were left out, each with the reason.
    pub fn waivers(&self) -> &[Waiver] {
        &self.waivers
    }

    /// A test that was left out matters only if something was found.
    pub(super) fn tests(&self, has_findings: bool) -> String {
        let waivers = self.waivers.iter().filter(|_| has_findings);
        waivers.fold(tested_against(&self.null_models), |text, it| format!("{text} {it}"))
    }

    fn finding(&self) -> String {
        let communities = counted(self.communities.len(), "stable community");
        let covered = counted(self.owners.iter().flatten().count(), "node");
        let catalogue =
            format!("{communities}, holding {covered} of {}", grouped(self.node_count()));
        match (self.scales.len(), self.communities.len()) {
            (0, 0) if self.steps.len() == 1 => {
                "No scale: only one resolution was scanned, so nothing can be seen to persist."
                    .into()
            }
            (0, 0) => match chance_in_words(&self.null_models) {
                Some(chance) => format!(
                    "No scale and no stable community: the divisions found are no clearer than {chance}."
                ),
                None => "No scale and no stable community: nothing persists across replicas and \
                         resolutions."
                    .into(),
            },
            (0, _) => format!("No scale divides the whole, but the scan found {catalogue}."),
            (scales, _) => format!("Found {} and {catalogue}.", counted(scales, "scale")),
        }
    }

    /// A warning that the method suits the data badly, with what to try instead.
    pub fn advice(&self) -> Option<&str> {
        self.advice.as_deref()
    }

    /// The name of the model and the reason for it, if it was chosen from the data.
    pub fn chosen_model(&self) -> Option<(&str, &str)> {
        self.chosen_model.as_ref().map(|[name, reason]| (&**name, &**reason))
    }

    /// Attaches the [`chosen_model`](Self::chosen_model).
    #[doc(hidden)]
    #[must_use]
    pub fn with_chosen_model(self, name: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { chosen_model: Some([name.into(), reason.into()]), ..self }
    }

    /// Attaches [`advice`](Self::advice), for a caller that knows the data and the method.
    #[must_use]
    pub fn with_advice(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    /// Gives each node the id that `id` returns for its index. Takes O(nodes) time and memory.
    /// To start from the ids that the nodes have, use [`map_ids`](Self::map_ids).
    ///
    /// ```
    /// # use lmra_core::Partition;
    /// let names = ["a", "b", "c", "x", "y", "z"];
    /// let halves = Partition::from(vec![0, 0, 0, 1, 1, 1]);
    /// let scan = lmra_multires::ScanOptions::new()
    ///     .analyze([(0.1, halves.clone()), (1.0, halves)])?
    ///     .with_ids(|index| names[index as usize]);
    /// assert_eq!(scan.scales()[0].communities(), [["a", "b", "c"], ["x", "y", "z"]]);
    /// # Ok::<(), lmra_multires::ScanError>(())
    /// ```
    pub fn with_ids<J>(self, id: impl FnMut(u32) -> J) -> Scan<J> {
        let ids = Ids::All((0..self.node_count() as u32).map(id).collect());
        Scan {
            scales: self.scales.into_iter().map(|scale| scale.with_ids(&ids)).collect(),
            communities: self.communities.into_iter().map(|entry| entry.with_ids(&ids)).collect(),
            tracked: self.tracked.into_iter().map(|tracked| tracked.with_ids(&ids)).collect(),
            steps: self.steps,
            transitions: self.transitions,
            owners: self.owners,
            ending: self.ending,
            resolution_name: self.resolution_name,
            null_models: self.null_models,
            waivers: self.waivers,
            advice: self.advice,
            chosen_model: self.chosen_model,
            ids,
        }
    }
}

impl<K: Clone> Scan<K> {
    /// Replaces each node's id with what `rename` returns for it. Takes O(nodes) time and memory.
    ///
    /// For a petgraph graph, `|id| id.index()` or `|id| &friends[id]` gives ids that can be written.
    pub fn map_ids<J>(self, mut rename: impl FnMut(K) -> J) -> Scan<J> {
        let ids = self.ids.clone();
        self.with_ids(|index| rename(ids.get(index)))
    }

    /// All nodes' ids, in order of their indices.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = K> + Clone {
        self.ids.first(self.node_count())
    }

    /// Each node's id with its [own community](Self::own_community), in order of node index.
    pub fn own_communities(
        &self,
    ) -> impl ExactSizeIterator<Item = (K, Option<OwnCommunity<'_, K>>)> + Clone {
        self.nodes().enumerate().map(|(index, id)| (id, self.own_community(index as u32)))
    }
}
