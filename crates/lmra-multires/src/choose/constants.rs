//! Every number in the selection rule. The manual's page on the method gives the rule in words.

/// The fewest nodes in a community that counts: pairs agree all too easily.
pub(crate) const MIN_SIZE: usize = 3;

/// The share of the nodes that is too small to matter. A community that leaves out no more is a
/// giant, and a scale or a level must put at least as many in stable communities of its own.
pub(crate) const MINOR_SHARE: f64 = 0.1;

/// Two communities with a Jaccard index above this are versions of one, and a community with
/// more than this share of its nodes in another lies within it.
pub(crate) const SAME: f64 = 0.7;

/// A factor of two in resolution, in decades. Stability is measured this far to either side,
/// and a community that persists as long stands on its own.
pub(crate) const OCTAVE: f64 = 0.3;

/// The least persistence of a stable community: about one step of the default grid.
pub(crate) const MIN_PERSISTENCE: f64 = 0.09;

/// A community with less than this share of the persistence of one that it nests with may be a
/// by-product of that one, however long it persists.
pub(crate) const OVERSHADOWED: f64 = 0.4;

/// How much a partition's own merit counts in its score, beside its agreement with the others.
pub(crate) const MERIT_POWER: f64 = 0.25;

/// The share of the stable communities that may be there by chance.
pub(crate) const FALSE_DISCOVERY_RATE: f64 = 0.05;

/// The share of them that may be by-products of more persistent ones.
pub(crate) const BY_PRODUCT_RATE: f64 = 0.002;

/// The most scales, and the most levels, that are worth a reader's time.
pub(crate) const MAX_SCALES: usize = 6;

/// How far to either side, in decades, a clustering looks for a community in other replicas.
pub(crate) const NEARBY: f64 = 0.2;

/// The highest p-value of a stable community in a clustering.
pub(crate) const SIGNIFICANCE: f64 = 0.05;

/// The independent tries that the steps of an ensemble give chance.
pub(crate) const TRIES: f64 = 10.0;

/// A division with a higher p-value than this only slices the stable community that it divides.
pub(crate) const SLICES: f64 = 0.7;

/// With less than this share of its nodes in stable communities, a trunk keeps only the divisions
/// that are significant.
pub(crate) const PROVEN: f64 = 0.4;

/// The highest p-value of a community that is so distinct that its slices are joined.
pub(crate) const DISTINCT: f64 = 1e-6;

/// Above this p-value a summary warns, and a community with most of the nodes is never joined.
/// It is a tenth of the lowest that long clouds gave in simulation.
pub(crate) const DECISIVE: f64 = 1e-4;
