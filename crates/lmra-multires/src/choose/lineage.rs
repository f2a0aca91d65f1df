//! One entry for each community, which may change a little from resolution to resolution.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rayon::prelude::*;

use super::Rule;
use super::constants::MIN_PERSISTENCE;
use super::listing::Entry;
use super::persistence::Course;
use super::profile::Profile;
use crate::ScanError;
use crate::error::check_cancel;
use crate::groups::Groups;

/// The labels of the communities of one step that persist, in rising order, with their courses.
type Persistent = Vec<(u32, Course)>;

/// The most persistent version of each community that persists long enough. Some of them may
/// still be near-duplicates.
pub(super) fn lineages(profile: &Profile, rule: &Rule<'_>) -> Result<Vec<Entry>, ScanError> {
    let steps = (0..profile.steps.len()).into_par_iter().with_max_len(1);
    let all = steps.clone().map(|step| persistent(profile, step, rule));
    let all: Vec<_> = all.collect::<Result<_, _>>()?;
    let peaks = |home: usize| {
        let groups = Groups::of(&profile.steps[home].partition);
        (all[home].iter())
            .filter(|(label, course)| is_peak(groups.nodes(*label), course, home, &all, profile))
            .map(|&(label, course)| Entry { nodes: groups.nodes(label).into(), home, course })
            .collect::<Vec<_>>()
    };
    Ok(steps.flat_map_iter(peaks).collect())
}

fn persistent(profile: &Profile, home: usize, rule: &Rule<'_>) -> Result<Persistent, ScanError> {
    check_cancel(rule.cancel)?;
    let (demand, mut support) = (profile.within_reach(MIN_PERSISTENCE), VecDeque::new());
    let groups = Groups::of(&profile.steps[home].partition);
    Ok(((0..).zip(groups.iter()))
        .filter(|(_, nodes)| rule.counts(nodes.len()))
        .map(|(label, nodes)| (label, Course::of(nodes, home, profile, &mut support)))
        .filter(|(_, course)| f64::from(course.persistence) >= demand)
        .collect())
}

/// Whether neither neighbouring step has a better version. On a plateau, the middle one wins.
fn is_peak(
    nodes: &[u32],
    course: &Course,
    home: usize,
    all: &[Persistent],
    profile: &Profile,
) -> bool {
    let merit = |step: usize, course: &Course| {
        let holds = course.holds();
        (course.persistence, Reverse((2 * step).abs_diff(holds.start() + holds.end())), step)
    };
    let rival = |step: usize| {
        let found = Some(profile.steps.get(step)?.find(nodes)).filter(|it| it.similarity > 0.0)?;
        let at = all[step].binary_search_by_key(&found.label, |&(label, _)| label).ok()?;
        Some(merit(step, &all[step][at].1))
    };
    let own = Some(merit(home, course));
    rival(home.wrapping_sub(1)) < own && rival(home + 1) < own
}
