//! The settings of a scan.

use std::fmt;
use std::sync::Arc;

use lmra_core::Cancel;

use super::grid::Request;
use super::progress::{Callback, Meter};
use crate::choose::constants::MIN_SIZE;
use crate::choose::{Affinity, Axis, ChanceInContext, Rule};
use crate::null_model::Named;
use crate::{Cluster, Context, NullModel, Progress, Resolution, ScanError, Waiver};

/// The most replicas that a scan takes at one resolution.
pub const MAX_REPLICAS: usize = 10_000;

/// The replicas at each resolution, unless others are asked for.
pub const DEFAULT_REPLICAS: usize = 10;
const UNNAMED_NULL_MODEL: &str = "custom";

/// The settings of a scan, and the ways to run it.
///
/// Give a [`range`](Self::range) or a list of [`resolutions`](Self::resolutions), then call
/// [`scan`](Self::scan) or [`scan_local`](Self::scan_local). [`analyze`](Self::analyze) takes
/// ready-made partitions instead. All three work in the current rayon pool, and their results
/// do not depend on its size.
#[derive(Clone)]
#[must_use]
pub struct ScanOptions<'a> {
    pub(super) request: Request,
    pub(super) steps_per_decade: Option<u32>,
    pub(super) unit: f64,
    pub(super) higher_is_finer: bool,
    pub(super) replicas: usize,
    pub(super) seed: u64,
    pub(super) cancel: Cancel,
    pub(super) open_ends: [bool; 2],
    whole_numbers: bool,
    null_models: Vec<Arc<dyn NullModel + 'a>>,
    waivers: Vec<Waiver>,
    stop_at_collapse: Option<bool>,
    tracked: Vec<u32>,
    resolution_name: Option<String>,
    axis: Arc<Axis<'a>>,
    affinity: Option<Arc<dyn Affinity + 'a>>,
    chance_in_context: Option<Arc<ChanceInContext<'a>>>,
    progress: Option<Arc<Callback<'a>>>,
}

impl Default for ScanOptions<'_> {
    fn default() -> Self {
        Self {
            request: Request::List(Vec::new()),
            steps_per_decade: None,
            unit: 1.0,
            higher_is_finer: true,
            replicas: DEFAULT_REPLICAS,
            seed: 0,
            cancel: Cancel::new(),
            stop_at_collapse: None,
            tracked: Vec::new(),
            resolution_name: None,
            axis: Arc::new(libm::log10),
            affinity: None,
            open_ends: [false; 2],
            whole_numbers: false,
            waivers: Vec::new(),
            chance_in_context: None,
            null_models: Vec::new(),
            progress: None,
        }
    }
}

impl<'a> ScanOptions<'a> {
    /// Ten replicas, seed 0, and no resolutions yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Scans `low`, `high` and the resolutions `unit × 10^(k / steps)` between them.
    /// Replaces any earlier range or list.
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { request: Request::Range { low, high }, ..self }
    }

    /// Sets the steps of a range for each factor of ten. The default is 10; for whole-number
    /// resolutions it is 100, which reaches every number up to 43.
    pub fn steps_per_decade(self, steps: u32) -> Self {
        Self { steps_per_decade: Some(steps), ..self }
    }

    /// Scans just these resolutions, given in any order; 0 is allowed.
    /// Replaces any earlier range or list.
    pub fn resolutions(self, resolutions: impl IntoIterator<Item = f64>) -> Self {
        // One too many is enough to refuse, even if the iterator never ends.
        let list = resolutions.into_iter().take(crate::MAX_RESOLUTIONS + 1).collect();
        Self { request: Request::List(list), ..self }
    }

    /// Sets the natural unit of resolution, 1 by default. Steps and seeds are relative to it,
    /// so data and resolutions that are rescaled together give the same scan.
    pub fn unit(self, unit: f64) -> Self {
        Self { unit, ..self }
    }

    /// Says whether a higher resolution gives smaller communities, as γ and q do (the default).
    /// Pass `false` for a Markov time or a distance.
    pub fn higher_is_finer(self, higher_is_finer: bool) -> Self {
        Self { higher_is_finer, ..self }
    }

    /// Says whether to stop at collapse: when one community holds nine nodes in ten, and the
    /// rest are crumbs. By default a range stops there and a list does not.
    pub fn stop_at_collapse(self, stop: bool) -> Self {
        Self { stop_at_collapse: Some(stop), ..self }
    }

    /// Sets the number of independent solves at each resolution, from 1 to [`MAX_REPLICAS`].
    /// One is enough for a solver that ignores its seed.
    pub fn replicas(self, replicas: usize) -> Self {
        Self { replicas, ..self }
    }

    /// Sets the seed. A solve's own seed depends only on this, its resolution in units and its
    /// replica number, and so not on which other resolutions are scanned.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Adds nodes whose communities are to be profiled. Repeats count once.
    pub fn track(mut self, nodes: impl IntoIterator<Item = u32>) -> Self {
        self.tracked.extend(nodes);
        self
    }

    /// Names the resolution in reports. The default is `γ`, or `q` for whole numbers.
    pub fn resolution_name(self, name: impl Into<String>) -> Self {
        Self { resolution_name: Some(name.into()), ..self }
    }

    /// Sets the axis along which persistence is measured: a monotonic map from a resolution to
    /// its position, in units like decades. The default is `log10`.
    pub fn axis(self, position: impl Fn(f64) -> f64 + Send + Sync + 'a) -> Self {
        Self { axis: Arc::new(position), ..self }
    }

    /// Sets the test against chance. Without one, every cluster that persists counts as real.
    ///
    /// `expected` returns how many clusters at least as good as the one given would be expected
    /// in random data of the same kind; an upper bound will do. For a yes-or-no test, return 0
    /// for a real cluster and infinity for any other. Results call this null model `custom`.
    pub fn chance(self, expected: impl Fn(&Cluster<'_>) -> f64 + Send + Sync + 'a) -> Self {
        self.chance_against([UNNAMED_NULL_MODEL], expected)
    }

    /// As [`chance`](Self::chance), with the names of the null models for results and reports.
    pub fn chance_against(
        self,
        null_models: impl IntoIterator<Item = impl Into<String>>,
        expected: impl Fn(&Cluster<'_>) -> f64 + Send + Sync + 'a,
    ) -> Self {
        let mut names: Vec<String> = null_models.into_iter().map(Into::into).collect();
        if names.is_empty() {
            names.push(UNNAMED_NULL_MODEL.to_owned());
        }
        let expected = Arc::new(expected);
        names.into_iter().fold(self.untested(), |options, name| {
            let expected = Arc::clone(&expected);
            options.against(Named(name, move |cluster: &Cluster<'_>| expected(cluster)))
        })
    }

    /// Adds a null model to those that a cluster must pass.
    pub fn against(mut self, null_model: impl NullModel + 'a) -> Self {
        self.null_models.push(Arc::new(null_model));
        self
    }

    /// Drops the null models and the waivers so far.
    #[doc(hidden)]
    pub fn untested(self) -> Self {
        Self { null_models: Vec::new(), waivers: Vec::new(), ..self }
    }

    /// Records that a null model is left out, for results to say.
    #[doc(hidden)]
    pub fn waive(mut self, null_model: &str, reason: &str) -> Self {
        self.waivers.push(Waiver { null_model: null_model.into(), reason: reason.into() });
        self
    }

    /// Lets the low and the high end of a range move out while communities still join or divide.
    #[doc(hidden)]
    pub fn open_ends(self, open_ends: [bool; 2]) -> Self {
        Self { open_ends, ..self }
    }

    /// Says that only whole numbers are resolutions, whatever their type.
    #[doc(hidden)]
    pub fn whole_numbers(self, whole_numbers: bool) -> Self {
        Self { whole_numbers, ..self }
    }

    /// Sets a second test against chance, for clusters that persist only briefly, or much less
    /// than one around them or inside them.
    ///
    /// Any community has a densest corner, and of several communities some two are the closest.
    /// `expected` is as for [`chance`](Self::chance), but the random data keep the more
    /// persistent communities in the [`Context`]. Without this test, persistence alone decides.
    pub fn chance_in_context(
        self,
        expected: impl Fn(&Cluster<'_>, &Context<'_>) -> f64 + Send + Sync + 'a,
    ) -> Self {
        Self { chance_in_context: Some(Arc::new(expected)), ..self }
    }

    /// Lets the rule ask the data how much a community explains.
    #[doc(hidden)]
    pub fn affinity(self, affinity: Arc<dyn Affinity + 'a>) -> Self {
        Self { affinity: Some(affinity), ..self }
    }

    /// Calls `report` after each solve and at the end, from any thread but never from two at once.
    pub fn progress(self, report: impl Fn(Progress) + Send + Sync + 'a) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// Lets `cancel` end the scan with [`ScanError::Cancelled`].
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }
}

impl ScanOptions<'_> {
    pub(super) fn check_replicas(count: usize) -> Result<(), ScanError> {
        (1..=MAX_REPLICAS).contains(&count).then_some(()).ok_or(ScanError::InvalidReplicas(count))
    }

    #[doc(hidden)]
    pub fn cancel_flag(&self) -> Cancel {
        self.cancel.clone()
    }

    /// Tracks each tracked node's entry in `places` instead, and returns those nodes.
    #[doc(hidden)]
    pub fn renumber_tracked(&mut self, places: &[u32]) -> Vec<u32> {
        let nodes = self.tracked_nodes(places.len()).unwrap_or_default();
        self.tracked = nodes.iter().map(|&node| places[node as usize]).collect();
        nodes
    }

    /// The tracked nodes in the order given, without repeats.
    pub(super) fn tracked_nodes(&self, node_count: usize) -> Result<Vec<u32>, ScanError> {
        if let Some(&node) = self.tracked.iter().find(|&&node| node as usize >= node_count) {
            return Err(ScanError::UnknownNode { node, node_count });
        }
        let mut seen = std::collections::HashSet::new();
        Ok(self.tracked.iter().copied().filter(|&node| seen.insert(node)).collect())
    }

    pub(super) fn stops_at_collapse(&self) -> bool {
        self.stop_at_collapse.unwrap_or(matches!(self.request, Request::Range { .. }))
    }

    pub(super) fn is_whole<R: Resolution>(&self) -> bool {
        R::WHOLE || self.whole_numbers
    }

    pub(super) fn meter(&self, planned: usize) -> Meter<'_> {
        Meter::new(self.progress.as_deref(), planned, &self.cancel)
    }

    pub(super) fn rule<R: Resolution>(&self, node_count: usize) -> Rule<'_> {
        let affinity = self.affinity.as_deref().filter(|it| it.node_count() == node_count);
        let name = if self.is_whole::<R>() { "q" } else { "γ" };
        Rule {
            node_count,
            linked_count: affinity.map_or(node_count, |it| it.linked_count(MIN_SIZE)),
            affinity,
            seeks_collapse: self.stops_at_collapse(),
            axis: &*self.axis,
            waivers: &self.waivers,
            resolution_name: self.resolution_name.as_deref().unwrap_or(name),
            chance_in_context: self.chance_in_context.as_deref(),
            null_models: &self.null_models,
            cancel: &self.cancel,
        }
    }
}

impl fmt::Debug for ScanOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScanOptions")
            .field("resolutions", &self.request)
            .field("replicas", &self.replicas)
            .field("seed", &self.seed)
            .field("tracked", &self.tracked)
            .finish_non_exhaustive()
    }
}
