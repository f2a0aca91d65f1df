//! From contacts to their communities through time.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use lmra_graph::{Duplicates, Graph, GraphBuilder};
use lmra_multires::Scan;

use crate::cut::{Span, cut};
use crate::follow::follow;
use crate::snapshot::Snapshot;
use crate::{Contact, Timeline, TimelineError, Window};

/// A log of contacts, and how to cut it into graphs. Clones share the log.
#[derive(Clone)]
#[must_use]
pub struct Contacts {
    /// In order of time.
    contacts: Arc<Vec<Contact>>,
    window: f64,
    origin: f64,
    graph: GraphBuilder,
    tracked: Vec<u32>,
}

impl Contacts {
    /// Takes `(time, source, target, weight)` in any order, for windows of length `window`.
    /// Nodes may have any numbers. If some contacts have a weight, the others weigh 1.
    pub fn new(
        contacts: impl IntoIterator<Item = (f64, u32, u32, Option<f64>)>,
        window: f64,
    ) -> Self {
        let contact = |(time, source, target, weight)| Contact { time, source, target, weight };
        let mut contacts: Vec<_> = contacts.into_iter().map(contact).collect();
        contacts.sort_by(|a, b| a.time.total_cmp(&b.time));
        let (contacts, graph) = (Arc::new(contacts), GraphBuilder::new());
        Self { contacts, window, origin: 0.0, graph, tracked: Vec::new() }
    }

    /// Makes windows start at `time` plus a whole multiple of their length; the default is 0.
    pub fn origin(self, time: f64) -> Self {
        Self { origin: time, ..self }
    }

    /// Says whether contacts have a direction; by default they have none.
    pub fn directed(self, directed: bool) -> Self {
        Self { graph: self.graph.directed(directed), ..self }
    }

    /// Says what becomes of a pair's repeated contacts in one window.
    pub fn duplicates(self, duplicates: Duplicates) -> Self {
        Self { graph: self.graph.duplicates(duplicates), ..self }
    }

    /// Adds nodes whose communities are to be followed from window to window.
    pub fn track(mut self, nodes: impl IntoIterator<Item = u32>) -> Self {
        self.tracked.extend(nodes);
        self
    }

    /// Has `scan` scan the graph of each window that has contacts, and follows the tracked nodes.
    /// After each window, `progress` gets the number done and the number planned.
    ///
    /// # Errors
    /// If the contacts cannot be cut into windows, a tracked node has no contact, or `scan` fails
    /// or returns a scan of other nodes.
    pub fn scan<E: From<TimelineError>>(
        &self,
        mut scan: impl FnMut(&Graph) -> Result<Scan, E>,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Timeline, E> {
        let spans = cut(&self.contacts, self.origin, self.window)?;
        let tracked = self.tracked_nodes()?;
        let is_weighted = self.contacts.iter().any(|contact| contact.weight.is_some());
        // A fault in the last window should not cost the scans of all the others.
        let snapshots = spans.iter().map(|&Span { start, end, contacts }| {
            Snapshot::of(contacts, self.graph.clone(), is_weighted)
                .map_err(|cause| TimelineError::Graph { start, end, cause })
        });
        let snapshots = snapshots.collect::<Result<Vec<_>, _>>()?;

        let mut windows = Vec::with_capacity(spans.len());
        for (span, snapshot) in spans.iter().zip(snapshots) {
            let found = (!snapshot.nodes.is_empty()).then(|| scan(&snapshot.graph)).transpose()?;
            windows.push(window(span, snapshot, found)?);
            progress(windows.len(), spans.len());
        }
        follow(&mut windows, &tracked);
        Ok(Timeline { windows, tracked })
    }

    fn tracked_nodes(&self) -> Result<Vec<u32>, TimelineError> {
        let (mut tracked, mut unseen) = (self.tracked.clone(), HashSet::new());
        tracked.retain(|&node| unseen.insert(node));
        for contact in self.contacts.iter() {
            if unseen.is_empty() {
                break;
            }
            unseen.remove(&contact.source);
            unseen.remove(&contact.target);
        }
        match tracked.iter().find(|node| unseen.contains(node)) {
            Some(&node) => Err(TimelineError::UnknownNode(node)),
            None => Ok(tracked),
        }
    }
}

fn window(
    span: &Span<'_>,
    snapshot: Snapshot,
    scan: Option<Scan>,
) -> Result<Window, TimelineError> {
    let Snapshot { graph, nodes } = snapshot;
    if let Some(scan) = scan.as_ref().filter(|scan| scan.node_count() != nodes.len()) {
        let (expected, found) = (nodes.len(), scan.node_count());
        return Err(TimelineError::WrongNodeCount { expected, found });
    }
    Ok(Window {
        start: span.start,
        end: span.end,
        contact_count: span.contacts.len(),
        edge_count: graph.edge_count(),
        scan: scan.map(|scan| scan.with_ids(|index| nodes[index as usize])),
        nodes,
        traces: Vec::new(),
    })
}

impl fmt::Debug for Contacts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Contacts")
            .field("count", &self.contacts.len())
            .field("window", &self.window)
            .field("origin", &self.origin)
            .field("tracked", &self.tracked)
            .finish_non_exhaustive()
    }
}
