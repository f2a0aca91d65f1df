//! Allows for the part of the graph that a region leaves out, and judges whether it matters.

use foldhash::HashMap;
use lmra_core::Run;
use lmra_graph::Graph;

use super::region::Region;
use crate::kernel::Mass;
use crate::pairs::{for_each_attraction, for_each_pair, mass_of, total_attraction, total_mass};
use crate::{Model, PottsError};

/// A region has room for a community, and for its rivals, with this many times its nodes.
pub(super) const ROOM: usize = 3;
/// A region is too small to try below this share of the largest possible community. It would
/// lack the communities that this one merges with, so this one would seem to persist.
const LEAST_REACH: f64 = 0.125;
/// A node is taken to belong elsewhere if its link here is below this share of the link that
/// it can expect there.
const STRAY: f64 = 0.7;
/// A region may lack one likely member for this many.
const MEMBERS_PER_NEWCOMER: usize = 10;

/// One node at one resolution.
pub(super) struct Query<'a> {
    pub(super) graph: &'a Graph,
    pub(super) model: Model,
    pub(super) node: u32,
    pub(super) gamma: f64,
}

/// The node's community as far as a region shows.
pub(super) struct Found {
    pub(super) members: Vec<u32>,
    /// The median share of a member's attraction that lies inside.
    usual_share: f64,
    node_is_stray: bool,
}

/// The attraction of one node's edges, by where they lead.
#[derive(Default)]
struct Ties {
    community: f64,
    unseen: f64,
    all: f64,
}

impl Ties {
    /// Its unseen edges could hold the `usual_share` of its attraction in some other community.
    fn is_stray(&self, usual_share: f64) -> bool {
        self.community < STRAY * self.unseen.min(usual_share * self.all)
    }
}

impl Query<'_> {
    /// Solves `region`, and sends away the members that joined only since their own community is not there.
    pub(super) fn solve(&self, region: &Region, run: &Run) -> Result<Found, PottsError> {
        let (members, is_member) = region.community_of(self.node, self.gamma, run)?;
        let ties_of = |&member: &u32| {
            let mut ties = Ties::default();
            for_each_attraction(self.graph, member, |neighbor, weight| {
                ties.all += weight;
                match region.position(neighbor) {
                    Some(at) => ties.community += weight * f64::from(is_member[at]),
                    None => ties.unseen += weight,
                }
            });
            ties
        };
        let ties: Vec<_> = members.iter().map(ties_of).collect();
        let share = |ties: &Ties| if ties.all > 0.0 { ties.community / ties.all } else { 0.0 };
        let mut shares: Vec<_> = ties.iter().map(share).collect();
        let usual_share = *shares.select_nth_unstable_by(members.len() / 2, f64::total_cmp).1;
        let mut found = Found { members: Vec::new(), usual_share, node_is_stray: false };
        for (member, ties) in members.into_iter().zip(ties) {
            let is_stray = ties.is_stray(usual_share);
            found.node_is_stray |= is_stray && member == self.node;
            found.members.extend((!is_stray || member == self.node).then_some(member));
        }
        Ok(found)
    }

    pub(super) fn is_worth_solving(&self, region: &Region) -> bool {
        self.reaches(region, LEAST_REACH)
    }

    /// Whether a larger region would hardly change what was `found`.
    pub(super) fn is_final(&self, region: &Region, found: &Found) -> bool {
        // In noise there are always newcomers, so they count only up to the largest possible size.
        ROOM * found.members.len() <= region.len()
            && (self.reaches(region, 1.0)
                || (!found.node_is_stray
                    && MEMBERS_PER_NEWCOMER * self.newcomers(region, found) <= found.members.len()))
    }

    /// Whether `region` has this `share` of the mass of the largest possible community,
    /// which repels the node as much as all its edges attract.
    fn reaches(&self, region: &Region, share: f64) -> bool {
        let Self { graph, model, node, gamma } = *self;
        let mut attraction = 0.0;
        for_each_pair(graph, model, node, |pair| attraction += pair.weight(gamma).max(0.0));
        gamma * mass_of(graph, model, node).times(region.mass()) >= share * attraction
    }

    /// How many nodes beyond the region would gain by joining, and would be no strays.
    fn newcomers(&self, region: &Region, found: &Found) -> usize {
        let Self { graph, model, gamma, .. } = *self;
        let mut links = HashMap::<u32, (f64, f64)>::default();
        for &member in &found.members {
            for_each_pair(graph, model, member, |pair| {
                if region.position(pair.other).is_none() {
                    let (link, attraction) = links.entry(pair.other).or_default();
                    *link += pair.weight(gamma);
                    *attraction += pair.a.max(0.0);
                }
            });
        }
        let mass = total_mass(graph, model, &found.members);
        let joins = |&(&node, &(link, community)): &(&u32, &(f64, f64))| {
            link > gamma * mass_of(graph, model, node).times(mass) && {
                let all = total_attraction(graph, model, node);
                !Ties { community, unseen: all - community, all }.is_stray(found.usual_share)
            }
        };
        links.iter().filter(joins).count()
    }
}
