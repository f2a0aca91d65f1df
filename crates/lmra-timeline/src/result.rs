//! What a timeline returns.

use lmra_measures::ClusterPair;
use lmra_multires::{Community, Scale, Scan};

/// The scales and communities of each window of time.
///
/// `K` is the type of the nodes' ids: the contacts' numbers, until [`with_ids`](Self::with_ids).
#[derive(Clone, Debug, PartialEq)]
pub struct Timeline<K = u32> {
    pub(crate) windows: Vec<Window<K>>,
    pub(crate) tracked: Vec<K>,
}

impl<K> Timeline<K> {
    /// The windows in order of time, empty ones included. The first and the last have contacts.
    pub fn windows(&self) -> &[Window<K>] {
        &self.windows
    }

    /// The tracked nodes, in the order given, without repeats.
    pub fn tracked(&self) -> &[K] {
        &self.tracked
    }

    /// The names of the null models that any window was tested against, without repeats.
    pub fn null_models(&self) -> Vec<String> {
        let mut names = Vec::new();
        for name in self.windows.iter().filter_map(Window::scan).flat_map(Scan::null_models) {
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        names
    }
}

impl<K: Clone> Timeline<K> {
    /// Replaces each node's id with what `rename` returns for it.
    /// Takes time and memory in proportion to the nodes of all windows.
    pub fn map_ids<J>(self, mut rename: impl FnMut(K) -> J) -> Timeline<J> {
        Timeline {
            tracked: self.tracked.into_iter().map(&mut rename).collect(),
            windows: self.windows.into_iter().map(|window| window.map_ids(&mut rename)).collect(),
        }
    }
}

impl Timeline {
    /// Gives each node the id that `id` returns for its number in the contacts.
    /// Takes time and memory in proportion to the nodes of all windows.
    pub fn with_ids<J>(self, id: impl FnMut(u32) -> J) -> Timeline<J> {
        self.map_ids(id)
    }
}

/// One span of time, and what a scan of its contacts found.
#[derive(Clone, Debug, PartialEq)]
pub struct Window<K = u32> {
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) contact_count: usize,
    pub(crate) edge_count: usize,
    /// The contacts' number for each node of the scan, in rising order.
    pub(crate) nodes: Vec<u32>,
    pub(crate) scan: Option<Scan<K>>,
    pub(crate) traces: Vec<Trace<K>>,
}

/// A [`Sighting`], as its window stores it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace<K> {
    pub(crate) node: K,
    pub(crate) is_present: bool,
    /// A position among the scan's communities.
    pub(crate) community: Option<usize>,
    pub(crate) change: Option<ClusterPair>,
}

impl<K> Window<K> {
    /// The earliest time in the window.
    pub fn start(&self) -> f64 {
        self.start
    }

    /// The earliest time in the next window.
    pub fn end(&self) -> f64 {
        self.end
    }

    /// The number of contacts, repeats and self-loops included.
    pub fn contact_count(&self) -> usize {
        self.contact_count
    }

    /// The number of nodes that have a contact.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of edges that the contacts make.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The scan of the window's graph, unless the window is empty. Its ids hold for the whole
    /// timeline, but its indices count only this window's nodes.
    pub fn scan(&self) -> Option<&Scan<K>> {
        self.scan.as_ref()
    }

    /// The scales, best first; none if the window is empty or nothing in it is stable.
    pub fn scales(&self) -> &[Scale<K>] {
        self.scan().map_or(&[], Scan::scales)
    }

    /// Each tracked node, present or not, in the order of [`Timeline::tracked`].
    pub fn tracked(&self) -> impl ExactSizeIterator<Item = Sighting<'_, K>> {
        let communities = self.scan().map_or(&[][..], Scan::communities);
        self.traces.iter().map(move |trace| Sighting { trace, communities })
    }
}

impl<K: Clone> Window<K> {
    fn map_ids<J>(self, mut id: impl FnMut(K) -> J) -> Window<J> {
        let Self { start, end, contact_count, edge_count, nodes, scan, traces } = self;
        let scan = scan.map(|scan| scan.map_ids(&mut id));
        let rename = |Trace { node, is_present, community, change }| Trace {
            node: id(node),
            is_present,
            community,
            change,
        };
        let traces = traces.into_iter().map(rename).collect();
        Window { start, end, contact_count, edge_count, nodes, scan, traces }
    }
}

/// One tracked node in one window.
#[derive(Clone, Debug)]
pub struct Sighting<'a, K = u32> {
    trace: &'a Trace<K>,
    communities: &'a [Community<K>],
}

impl<'a, K> Sighting<'a, K> {
    /// Whether the node has a contact in this window.
    pub fn is_present(&self) -> bool {
        self.trace.is_present
    }

    /// One of the node's stable communities, if it is present and has any.
    ///
    /// They are picked for all windows together, to maximise the sum of their persistences, each
    /// relative to the node's best in that window, plus the Jaccard index of each with the one
    /// before. So a node stays at one level of a hierarchy unless another leads clearly or for
    /// long. [`Scan::own_community`] gives the best of one window on its own.
    pub fn community(&self) -> Option<&'a Community<K>> {
        self.communities.get(self.trace.community?)
    }

    /// The node's community in the previous window against that in this one, if it has both.
    ///
    /// The pair gives the [CVI](ClusterPair::cvi) and the [CNMI](ClusterPair::cnmi). Its `N` is
    /// the number of nodes present in either window, so members that come or go count as change.
    pub fn change(&self) -> Option<ClusterPair> {
        self.trace.change
    }
}

impl<K: Clone> Sighting<'_, K> {
    /// The node's id.
    pub fn node(&self) -> K {
        self.trace.node.clone()
    }
}
