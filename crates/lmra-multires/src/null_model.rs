//! What data would look like without communities.

use std::fmt;
use std::sync::Arc;

use crate::Nest;

/// Says how often chance alone gives a cluster as good as a given one. A cluster is stable only if
/// it passes every null model of its scan or clustering.
///
/// ```
/// use lmra_core::Partition;
/// use lmra_multires::{Cluster, NullModel, ScanOptions};
///
/// /// Nodes 0 to 9 were measured in one batch, which would make them look alike anyway.
/// struct Batch;
///
/// impl NullModel for Batch {
///     fn name(&self) -> &str {
///         "batch"
///     }
///
///     fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
///         if cluster.indices().iter().all(|&node| node < 10) { 1.0 } else { 0.0 }
///     }
/// }
///
/// let thirds = Partition::from_labels((0..30).map(|node| node / 10));
/// let scan = ScanOptions::new().against(Batch).analyze([(0.1, thirds.clone()), (1.0, thirds)])?;
/// assert_eq!((scan.communities().len(), scan.null_models()), (2, &["batch".to_owned()][..]));
/// # Ok::<(), lmra_multires::ScanError>(())
/// ```
pub trait NullModel: Send + Sync {
    /// What results call it, such as `rewired`.
    fn name(&self) -> &str;

    /// How many clusters at least as good as this one a search of data without communities would
    /// find, anywhere. An upper bound will do. Up to 1, that also bounds the probability of
    /// finding any, so results give it as the cluster's p-value.
    fn expected_count(&self, cluster: &Cluster<'_>) -> f64;

    /// Judges clusters that lie side by side, for a model in which many faint ones add up.
    ///
    /// Gives each cluster the probability that chance gives a division as clear as this one, or
    /// 1 if that cluster does nothing to make it clear. A model that gives `None` for no clusters
    /// is not asked again.
    fn p_values_together(&self, clusters: &[Cluster<'_>]) -> Option<Vec<f64>> {
        let _ = clusters;
        None
    }

    /// Makes what all tests share. It is called before them, and if possible after the solves,
    /// whose memory is then free.
    #[doc(hidden)]
    fn prepare(&self) {}

    /// The expected count of every cluster in `nest`, if that is quicker than one by one.
    #[doc(hidden)]
    fn expected_counts(&self, nest: &Nest<'_>) -> Option<Vec<f64>> {
        let _ = nest;
        None
    }
}

impl<M: NullModel + ?Sized> NullModel for Arc<M> {
    fn name(&self) -> &str {
        (**self).name()
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        (**self).expected_count(cluster)
    }

    fn p_values_together(&self, clusters: &[Cluster<'_>]) -> Option<Vec<f64>> {
        (**self).p_values_together(clusters)
    }

    fn prepare(&self) {
        (**self).prepare();
    }

    fn expected_counts(&self, nest: &Nest<'_>) -> Option<Vec<f64>> {
        (**self).expected_counts(nest)
    }
}

/// A name, and a function that gives the expected count.
pub(crate) struct Named<F>(pub(crate) String, pub(crate) F);

impl<F: Fn(&Cluster<'_>) -> f64 + Send + Sync> NullModel for Named<F> {
    fn name(&self) -> &str {
        &self.0
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        self.1(cluster)
    }
}

/// A set of nodes put to a [`NullModel`].
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    nodes: &'a [u32],
    persistence: f64,
    /// A label for every node, and the first and the last label of the members.
    labelled: Option<(&'a [u32], [u32; 2])>,
}

impl<'a> Cluster<'a> {
    pub(crate) fn new(nodes: &'a [u32], persistence: f64) -> Self {
        Self { nodes, persistence, labelled: None }
    }

    /// Makes looking up a node quick.
    pub(crate) fn labelled(self, labels: &'a [u32], of_members: [u32; 2]) -> Self {
        Self { labelled: Some((labels, of_members)), ..self }
    }

    /// The nodes' indices, in rising order; at least three.
    pub fn indices(&self) -> &'a [u32] {
        self.nodes
    }

    /// Its [persistence](crate::Community::persistence) in the scan, or 0 if it was not followed.
    pub fn persistence(&self) -> f64 {
        self.persistence
    }

    /// Whether the node at `index` belongs. Takes O(log size) time at worst.
    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        match self.labelled {
            Some((labels, [first, last])) => {
                labels.get(index as usize).is_some_and(|it| it.wrapping_sub(first) <= last - first)
            }
            None => self.nodes.binary_search(&index).is_ok(),
        }
    }
}

/// A test against chance that was left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Waiver {
    pub(crate) null_model: String,
    pub(crate) reason: String,
}

impl Waiver {
    /// The name of the null model.
    pub fn null_model(&self) -> &str {
        &self.null_model
    }

    /// Why it does not apply, as a clause to follow "since".
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl fmt::Display for Waiver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Not tested against {}, since {}.", self.null_model, self.reason)
    }
}
