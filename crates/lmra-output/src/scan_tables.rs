//! The CSV tables of a scan, and of its tracked nodes.

use std::fmt::Display;
use std::iter::{once, repeat_n};

use lmra_io::Column;
use lmra_multires::{Community, LocalStep, Scan, Spread, Step, Tracked};

use crate::ranks::{numbered, scales};
use crate::{Subject, Table, guided_tables, nodes, tree_table, window_tables};

impl Table {
    /// The table's contents, if `subject` has it.
    pub(crate) fn columns<K: Clone + Display>(
        self,
        subject: &Subject<'_, K>,
    ) -> Option<Vec<Column>> {
        match subject {
            Subject::Clustering(clustering) => match self {
                Self::Memberships => {
                    let names = nodes::names(clustering.scan().nodes());
                    Some(once(names).chain(nodes::level_labels(clustering)).collect())
                }
                Self::Tree => Some(tree_table::columns(clustering)),
                Self::Changes => guided_tables::changes(clustering),
                Self::Disagreements => guided_tables::disagreements(clustering),
                _ => None,
            },
            Subject::Scan(scan) => self.of_scan(scan),
            Subject::Local(scan) => self.of_tracked(scan.tracked()),
            Subject::Timeline(timeline) => window_tables::columns(self, timeline),
        }
    }

    fn of_scan<K: Clone + Display>(self, scan: &Scan<K>) -> Option<Vec<Column>> {
        let names = || once(nodes::names(scan.nodes()));
        Some(match self {
            Self::Resolutions => resolutions(scan.steps()),
            Self::Scales => scales(numbered(scan.scales())),
            Self::Memberships => names().chain(nodes::scale_labels(scan)).collect(),
            Self::Communities => communities(numbered(scan.communities())),
            Self::CommunityNodes => community_nodes(numbered(scan.communities())),
            Self::OwnCommunities => names().chain(nodes::own_communities(scan, "")).collect(),
            _ => return self.of_tracked(scan.tracked()),
        })
    }

    fn of_tracked<K: Clone + Display>(self, tracked: &[Tracked<K>]) -> Option<Vec<Column>> {
        let best = tracked.iter().flat_map(|node| numbered(node.best()));
        let (mut columns, row_count): (_, fn(&Tracked<K>) -> usize) = match self {
            Self::TrackedProfiles => {
                (profiles(tracked.iter().flat_map(Tracked::profile)), |node| node.profile().len())
            }
            Self::TrackedBest => (communities(best), |node| node.best().len()),
            Self::TrackedBestNodes => {
                (community_nodes(best), |node| node.best().iter().map(Community::node_count).sum())
            }
            _ => return None,
        };
        let names =
            tracked.iter().flat_map(|node| repeat_n(node.node().to_string(), row_count(node)));
        columns.insert(0, Column::text("tracked", names));
        Some(columns)
    }
}

/// A column of means, and one of their standard deviations.
fn spread(name: &str, values: impl Iterator<Item: Into<Option<Spread>>> + Clone) -> [Column; 2] {
    let values = values.map(Into::into);
    [
        Column::floats(name, values.clone().map(|value| Some(value?.mean()))),
        Column::floats(format!("{name}_std_dev"), values.map(|value| Some(value?.std_dev()))),
    ]
}

fn resolutions(steps: &[Step]) -> Vec<Column> {
    let steps = || steps.iter();
    let spreads = [
        spread("energy", steps().map(Step::energy)),
        spread("community_count", steps().map(Step::community_count)),
        spread("entropy", steps().map(Step::entropy)),
        spread("mutual_information", steps().map(Step::mutual_information)),
        spread("vi", steps().map(Step::vi)),
        spread("nmi", steps().map(Step::nmi)),
        spread("nearby_vi", steps().map(Step::nearby_vi)),
        spread("nearby_nmi", steps().map(Step::nearby_nmi)),
    ];
    once(Column::floats("gamma", steps().map(Step::resolution)))
        .chain(spreads.into_iter().flatten())
        .chain([Column::floats("score", steps().map(Step::score))])
        .collect()
}

fn profiles<'a, K: 'a>(steps: impl Iterator<Item = &'a LocalStep<K>> + Clone) -> Vec<Column> {
    let steps = || steps.clone();
    let spreads = [
        spread("size", steps().map(LocalStep::size)),
        spread("entropy", steps().map(LocalStep::entropy)),
        spread("mutual_information", steps().map(LocalStep::mutual_information)),
        spread("cvi", steps().map(LocalStep::cvi)),
        spread("cnmi", steps().map(LocalStep::cnmi)),
        spread("nearby_cvi", steps().map(LocalStep::nearby_cvi)),
        spread("nearby_cnmi", steps().map(LocalStep::nearby_cnmi)),
    ];
    let gamma = Column::floats("gamma", steps().map(LocalStep::resolution));
    once(gamma).chain(spreads.into_iter().flatten()).collect()
}

fn communities<'a, K: 'a>(
    ranked: impl Iterator<Item = (usize, &'a Community<K>)> + Clone,
) -> Vec<Column> {
    let each = || ranked.clone().map(|entry| entry.1);
    vec![
        Column::integers("community", ranked.clone().map(|entry| entry.0)),
        Column::integers("size", each().map(Community::node_count)),
        Column::floats("gamma", each().map(Community::resolution)),
        Column::floats("gamma_low", each().map(|community| community.range().0)),
        Column::floats("gamma_high", each().map(|community| community.range().1)),
        Column::floats("persistence", each().map(Community::persistence)),
        Column::floats("agreement", each().map(Community::agreement)),
        Column::text("cut_off", each().map(|community| community.is_cut_off().to_string())),
        Column::optional_integers("parent", each().map(|community| Some(community.parent()? + 1))),
    ]
}

fn community_nodes<'a, K: Clone + Display + 'a>(
    ranked: impl Iterator<Item = (usize, &'a Community<K>)> + Clone,
) -> Vec<Column> {
    let ranks = ranked.clone().flat_map(|(rank, community)| repeat_n(rank, community.node_count()));
    vec![
        Column::integers("community", ranks),
        nodes::names(ranked.flat_map(|entry| entry.1.nodes())),
    ]
}
