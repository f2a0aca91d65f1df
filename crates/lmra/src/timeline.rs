//! One call from contacts to their communities through time.

use std::fmt;
use std::sync::Arc;

use lmra_core::Solver;
use lmra_graph::{Duplicates, Graph};
#[cfg(feature = "io")]
use lmra_graph::{Names, NodeIds};
use lmra_multires::Resolution;
use lmra_timeline::{Contacts, Timeline};

use crate::Error;
use crate::builder::{Builder, Partitions, Solves};
use crate::scan::scan_graph;
use crate::solver::AnySolver;

type MakeSolver<'a> = dyn Fn(&Graph) -> Result<AnySolver<'static>, Error> + Send + Sync + 'a;

/// Starts a timeline, which cuts `contacts` into windows of length `window` and scans each.
///
/// A contact is `(time, source, target, weight)`. Contacts may come in any order, and nodes may
/// have any numbers. If some contacts have a weight, the others weigh 1.
///
/// ```
/// // Ten teams of six meet on two days. On the second, nodes 0 and 59 have swapped places.
/// let pairs = (0..60).flat_map(|a| (a + 1..a / 6 * 6 + 6).map(move |b| (a, b)));
/// let swap = |node| if node % 59 == 0 { 59 - node } else { node };
/// let contacts = pairs.flat_map(|(a, b)| [(9.0, a, b, None), (33.0, swap(a), swap(b), None)]);
///
/// let timeline = lmra::timeline(contacts, 24.0).track([1]).run()?;
/// let second_day = timeline.windows()[1].tracked().next().unwrap();
/// assert!(second_day.community().unwrap().nodes().eq([1, 2, 3, 4, 5, 59]));
/// assert_eq!(second_day.change().unwrap().overlap(), 5);
/// # Ok::<(), lmra::Error>(())
/// ```
pub fn timeline<'a>(
    contacts: impl IntoIterator<Item = (f64, u32, u32, Option<f64>)>,
    window: f64,
) -> TimelineBuilder<'a> {
    Builder::new(Windows::new(Contacts::new(contacts, window), ()))
}

/// As [`timeline`], for a file of contacts. Nodes go by their names.
///
/// ```
/// use lmra::io::{Input, ReadOptions};
///
/// let log = "time,source,target\n1,Ann,Bo\n2,Bo,Cy\n30,Ann,Cy\n";
/// let file = ReadOptions::new().read_contacts(Input::stream("log", log.as_bytes()))?;
/// let timeline = lmra::timeline_of(&file, 24.0).track(["Bo"]).run()?;
/// assert_eq!((timeline.windows().len(), timeline.tracked()), (2, &["Bo"][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "io")]
pub fn timeline_of(file: &lmra_io::ContactFile, window: f64) -> NamedTimelineBuilder<'_> {
    let is_weighted = file.description().weight().is_some();
    let contacts = (file.contacts().iter())
        .map(|it| (it.time, it.source, it.target, is_weighted.then_some(it.weight)));
    Builder::new(Windows::new(Contacts::new(contacts, window), file.names()))
}

/// The settings of a [`timeline`]. Those of a scan apply to every window.
pub type TimelineBuilder<'a> = Builder<'a, Windows<'a, ()>>;

/// The settings of a [`timeline_of`] a file.
#[cfg(feature = "io")]
pub type NamedTimelineBuilder<'a> = Builder<'a, Windows<'a, &'a Names>>;

/// The task of a [`timeline`]. `N` holds the nodes' names, if they have any.
#[derive(Clone)]
pub struct Windows<'a, N> {
    contacts: Contacts,
    #[cfg_attr(not(feature = "io"), expect(dead_code, reason = "names come from files"))]
    names: N,
    make_solver: Option<Arc<MakeSolver<'a>>>,
    progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync + 'a>>,
}

impl<N> Windows<'_, N> {
    fn new(contacts: Contacts, names: N) -> Self {
        Self { contacts, names, make_solver: None, progress: None }
    }
}

impl<N> Solves for Windows<'_, N> {}

impl<N> Partitions for Windows<'_, N> {}

impl<N> fmt::Debug for Windows<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.contacts.fmt(f)
    }
}

impl<'a, N> Builder<'a, Windows<'a, N>> {
    /// Makes windows start at `time` plus a whole multiple of their length; the default is 0.
    /// Earlier contacts still count.
    pub fn origin(mut self, time: f64) -> Self {
        self.task.contacts = self.task.contacts.origin(time);
        self
    }

    /// Says whether contacts have a direction; by default they have none.
    pub fn directed(mut self, directed: bool) -> Self {
        self.task.contacts = self.task.contacts.directed(directed);
        self
    }

    /// Says what becomes of a pair's repeated contacts in one window. By default weights add,
    /// and contacts without any make one edge of weight 1.
    pub fn duplicates(mut self, duplicates: Duplicates) -> Self {
        self.task.contacts = self.task.contacts.duplicates(duplicates);
        self
    }

    /// Calls `report` after each window with the number done and the number planned.
    pub fn progress(mut self, report: impl Fn(usize, usize) + Send + Sync + 'a) -> Self {
        self.task.progress = Some(Arc::new(report));
        self
    }

    /// Uses your own solver, which `make` prepares for each window's graph. To keep that graph,
    /// clone it: clones share their edges.
    pub fn solver<S>(
        mut self,
        make: impl Fn(&Graph) -> Result<S, S::Error> + Send + Sync + 'a,
    ) -> Self
    where
        S: Solver<Resolution: Resolution> + Send + 'static,
    {
        self.task.make_solver = Some(Arc::new(move |graph| match make(graph) {
            Ok(solver) => Ok(AnySolver::new(solver)),
            Err(error) => Err(Error::Solver(error.into())),
        }));
        self
    }

    fn scan_windows(&self) -> Result<Timeline, Error> {
        self.settings.check()?;
        let Windows { contacts, make_solver, progress, .. } = &self.task;
        let scan = |graph: &Graph| {
            let mut settings = self.settings.clone();
            if let Some(make) = make_solver {
                settings.own_solver = Some(make(graph)?);
            }
            scan_graph(&settings, graph)
        };
        contacts.scan(scan, |done, planned| progress.iter().for_each(|it| it(done, planned)))
    }
}

impl TimelineBuilder<'_> {
    /// Adds nodes whose communities are to be followed from window to window.
    pub fn track(mut self, nodes: impl IntoIterator<Item = u32>) -> Self {
        self.task.contacts = self.task.contacts.track(nodes);
        self
    }

    /// Scans the windows in the current rayon pool. Each window that has contacts costs one
    /// [scan](crate::scan) of its own nodes, and the result keeps them all.
    ///
    /// # Errors
    /// With a [`TimelineError`](crate::TimelineError) if the contacts cannot be cut into windows.
    /// Also if a tracked node has no contact, a setting is invalid or does not fit a window, or
    /// the run is cancelled.
    pub fn run(&self) -> Result<Timeline, Error> {
        self.scan_windows()
    }
}

#[cfg(feature = "io")]
impl<'a> NamedTimelineBuilder<'a> {
    /// Adds nodes, by name, whose communities are to be followed from window to window.
    pub fn track<'id>(mut self, nodes: impl IntoIterator<Item = &'id str>) -> Self {
        let indices = self.settings.indices(self.task.names, nodes);
        self.task.contacts = self.task.contacts.track(indices);
        self
    }

    /// Scans the windows, as for a [`TimelineBuilder`].
    ///
    /// # Errors
    /// Likewise.
    pub fn run(&self) -> Result<Timeline<&'a str>, Error> {
        let name = |index| self.task.names.id(index).expect("a file names all its nodes");
        Ok(self.scan_windows()?.with_ids(name))
    }
}
