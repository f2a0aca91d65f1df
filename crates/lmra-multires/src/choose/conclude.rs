//! Putting the result together once every resolution is solved.

use std::mem::take;
use std::sync::Arc;

use lmra_core::Partition;
use lmra_measures::{ClusterPair, Comparison, compare};
use rayon::prelude::*;

use super::catalogue::Catalogue;
use super::profile::{Agreement, Profile, Representative};
use super::scales::scales;
use super::score::Scores;
use super::transitions::transitions;
use super::{Context, Rule};
use crate::error::check_cancel;
use crate::groups::shared_count;
use crate::null_model::Named;
use crate::replicas::{Compared, LocalSummary, Summary, compare_with};
use crate::result::{Ids, LocalMeasures, Plateau, Statistics};
use crate::{
    Cluster, Community, Ending, LocalStep, NullModel, Scale, Scan, ScanError, Spread, Step, Tracked,
};

/// The steps of a scan, compared with their neighbours.
pub(crate) struct Measured {
    pub(crate) steps: Vec<Step>,
    pub(crate) profile: Profile,
    /// One for each tracked node.
    local_profiles: Vec<Vec<LocalStep>>,
    ending: Ending,
}

pub(crate) fn conclude(
    summaries: Vec<Summary>,
    tracked: &[u32],
    ending: Ending,
    rule: &Rule<'_>,
) -> Result<Scan, ScanError> {
    let mut measured = Measured::new(summaries, tracked, ending, rule)?;
    let profile = &measured.profile;
    let (catalogue, scores) =
        rayon::join(|| Catalogue::new(profile, rule, ending), || Scores::new(profile, rule));
    let (catalogue, scores) = (catalogue?, scores?);
    let catalogue = catalogue.ranked_by(|entry| scores.importance(entry, profile));
    let plateaus = scales(profile, catalogue.entries(), &scores.of_steps, rule);
    Ok(measured.take_scan(catalogue, &scores.of_steps, tracked, rule).with_plateaus(plateaus))
}

impl Measured {
    pub(crate) fn new(
        mut summaries: Vec<Summary>,
        tracked: &[u32],
        ending: Ending,
        rule: &Rule<'_>,
    ) -> Result<Self, ScanError> {
        compare_nearby(&mut summaries, tracked, rule)?;
        let (mut steps, mut representatives) = (Vec::new(), Vec::new());
        let mut local_profiles = vec![Vec::new(); tracked.len()];
        for summary in summaries {
            steps.push(summary.step);
            representatives.push(summary.representative);
            local_profiles.iter_mut().zip(summary.local).for_each(|(all, step)| all.push(step));
        }
        Ok(Self {
            steps,
            profile: Profile::new(representatives, rule.axis)?,
            local_profiles,
            ending,
        })
    }

    /// A scan that still lacks its [scales](Scan::with_plateaus). Only the profile stays behind.
    pub(crate) fn take_scan(
        &mut self,
        catalogue: Catalogue,
        scores: &[f64],
        tracked: &[u32],
        rule: &Rule<'_>,
    ) -> Scan {
        let (mut steps, local_profiles) = (take(&mut self.steps), take(&mut self.local_profiles));
        let (profile, ending) = (&self.profile, self.ending);
        let communities: Vec<_> =
            catalogue.statistics(profile).into_iter().map(community).collect();
        steps.iter_mut().zip(scores).for_each(|(step, &score)| step.score = score);
        let track = |(&index, profile): (&u32, _)| {
            let positions = catalogue.positions_of(index).iter();
            let best = positions.map(|&position| communities[position as usize].clone());
            Tracked { index, profile, best: best.collect(), ending, ids: Ids::indices() }
        };
        Scan {
            scales: Vec::new(),
            transitions: transitions(&steps),
            tracked: tracked.iter().zip(local_profiles).map(track).collect(),
            owners: catalogue.owners(profile),
            communities,
            steps,
            ending,
            resolution_name: rule.resolution_name.to_owned(),
            null_models: rule.null_model_names(),
            waivers: rule.waivers.to_vec(),
            advice: None,
            chosen_model: None,
            ids: Ids::indices(),
        }
    }
}

impl Scan {
    pub(crate) fn with_plateaus(self, plateaus: Vec<Plateau>) -> Self {
        let scale = |plateau| Scale { plateau, ids: Ids::indices() };
        Self { scales: plateaus.into_iter().map(scale).collect(), ..self }
    }
}

fn community(statistics: Statistics) -> Community {
    Community { statistics, ids: Ids::indices() }
}

/// The steps on either side of `step`, or `step` itself if it is the only one.
fn neighbours(step: usize, step_count: usize) -> impl Iterator<Item = usize> + Clone {
    (step.saturating_sub(1)..step_count.min(step + 2))
        .filter(move |&at| at != step || step_count == 1)
}

fn compare_nearby(
    summaries: &mut [Summary],
    tracked: &[u32],
    rule: &Rule<'_>,
) -> Result<(), ScanError> {
    let partitions: Vec<_> = summaries.iter().map(|s| Arc::clone(&s.step.partition)).collect();
    let with_next = |at: usize| {
        check_cancel(rule.cancel)?;
        Ok(compare(&*partitions[at], &*partitions[(at + 1).min(partitions.len() - 1)])?)
    };
    let gaps = (0..partitions.len()).into_par_iter().map(with_next);
    let gaps = gaps.collect::<Result<Vec<_>, ScanError>>()?;
    summaries.par_iter_mut().enumerate().try_for_each(|(at, Summary { step, local, .. })| {
        let around = || neighbours(at, partitions.len()).map(|other| &gaps[at.min(other)]);
        step.nearby_vi = Spread::of(around().map(Comparison::vi));
        step.nearby_nmi = Spread::of(around().map(Comparison::nmi));
        if tracked.is_empty() && step.replica_count > 1 {
            return Ok(());
        }
        let others = neighbours(at, partitions.len()).map(|other| &*partitions[other]);
        let Compared { measures, local: nearby, .. } =
            compare_with(&partitions[at], others, tracked, rule.cancel)?;
        for (local, nearby) in local.iter_mut().zip(nearby) {
            local.set_nearby(nearby, step.replica_count);
        }
        if step.replica_count == 1 {
            step.measures = measures;
        }
        Ok(())
    })
}

pub(crate) fn conclude_locally(
    index: u32,
    mut summaries: Vec<LocalSummary>,
    rule: &Rule<'_>,
    ending: Ending,
) -> Result<Tracked, ScanError> {
    for at in 0..summaries.len() {
        let pair = |other: usize| {
            let [a, b] = [at, other].map(|step| summaries[step].step.indices());
            ClusterPair::new(a.len(), b.len(), shared_count(a, b), rule.node_count)
        };
        let pairs: Vec<_> = neighbours(at, summaries.len()).map(pair).collect::<Result<_, _>>()?;
        let LocalSummary { step, replica_count, .. } = &mut summaries[at];
        step.set_nearby(LocalMeasures::of(pairs.iter().map(|&pair| (pair, 1))), *replica_count);
    }
    let best = best_communities(&summaries, rule, ending)?;
    let profile = summaries.into_iter().map(|summary| summary.step).collect();
    Ok(Tracked { index, profile, best, ending, ids: Ids::indices() })
}

/// Applies the rule for whole partitions to the few nodes that a local scan has met, with
/// those outside the tracked node's community left alone.
fn best_communities(
    summaries: &[LocalSummary],
    rule: &Rule<'_>,
    ending: Ending,
) -> Result<Vec<Community>, ScanError> {
    let mut met: Vec<_> = summaries.iter().flat_map(|s| s.step.indices()).copied().collect();
    met.sort_unstable();
    met.dedup();
    let original = |nodes: &[u32]| nodes.iter().map(|&at| met[at as usize]).collect::<Arc<[u32]>>();
    let representative = |summary: &LocalSummary| {
        let mut labels: Vec<_> = (1..=met.len() as u32).collect();
        for node in summary.step.indices() {
            labels[met.partition_point(|other| other < node)] = 0;
        }
        let partition = Partition::from(labels);
        let agreement = Agreement { rescaled: summary.agreement, ..Agreement::default() };
        let agreement = vec![agreement; partition.community_count()];
        Representative::new(summary.step.resolution, Arc::new(partition), agreement)
    };
    let profile = Profile::new(summaries.iter().map(representative).collect(), rule.axis)?;
    let original = &original;
    let null_models = Vec::from_iter(rule.null_models.iter().map(|model| {
        let test = move |cluster: &Cluster<'_>| {
            model.expected_count(&Cluster::new(&original(cluster.indices()), cluster.persistence()))
        };
        Arc::new(Named(String::new(), test)) as Arc<dyn NullModel>
    }));
    let chance_in_context = rule.chance_in_context.map(|test| {
        move |cluster: &Cluster<'_>, context: &Context<'_>| {
            let surroundings = context.surroundings().map(original);
            let context = Context::new(surroundings.as_deref(), context.parts());
            test(&Cluster::new(&original(cluster.indices()), cluster.persistence()), &context)
        }
    });
    let rule = Rule {
        null_models: &null_models,
        chance_in_context: chance_in_context.as_ref().map(|test| test as _),
        ..*rule
    };
    let statistics = Catalogue::new(&profile, &rule, ending)?.statistics(&profile);
    let restore =
        |found: Statistics| community(Statistics { nodes: original(&found.nodes), ..found });
    Ok(statistics.into_iter().map(restore).collect())
}
