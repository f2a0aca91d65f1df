//! Gives each community one colour and one shape, for every level and every picture.
//!
//! The graph has no say, so that a tree drawn without it matches the other pictures.

use std::collections::HashMap;

use crate::svg::palette::Look;
use crate::tree::Part;

/// Colours the level at `best`, and then the others from there outwards. In order of priority:
///
/// 1. Communities that are next to one another in any level differ in colour.
/// 2. A community shares the look of its parent or child, if the two share most of their nodes.
/// 3. A level repeats a look as seldom as it can.
pub(crate) fn assign_looks(levels: &mut [Vec<Part<'_>>], best: usize) {
    let communities =
        |row| Vec::from_iter(<[_]>::iter(row).filter(|it: &&Part<'_>| it.is_community()));
    let rows = Vec::from_iter(levels.iter().map(|row| communities(row)));
    let mut looks = HashMap::<_, Look>::new();
    let mut uses = vec![[0usize; Look::COUNT]; rows.len()];
    for level in (best..rows.len()).chain((0..best).rev()) {
        let towards_best = &rows[if level > best { level - 1 } else { best.min(level + 1) }];
        let kin = |part: &Part<'_>| {
            let middle = part.start + part.size() / 2;
            let other = towards_best[position_at(towards_best, middle)?];
            let is_mostly = 2 * part.size().min(other.size()) > part.size().max(other.size());
            (is_mostly && middle < other.end()).then(|| other.rank())
        };
        let mut waiting = rows[level].clone();
        waiting.retain(|part| !looks.contains_key(&part.rank()));
        waiting.sort_by_cached_key(|part| (kin(part).is_none(), part.rank()));
        for part in waiting {
            let place = |(level, row): (usize, &Vec<&Part<'_>>)| {
                let at = position_at(row, part.start)?;
                (row[at].rank() == part.rank()).then_some((level, at))
            };
            let places = Vec::from_iter(rows.iter().enumerate().filter_map(place));
            let beside = places.iter().flat_map(|&(level, at)| {
                rows[level].iter().skip(at.saturating_sub(1)).take(if at == 0 { 2 } else { 3 })
            });
            let taken =
                Vec::from_iter(beside.filter_map(|it| Some(looks.get(&it.rank())?.colour())));
            let inherited = kin(part).and_then(|rank| looks.get(&rank)).copied();
            let cost = |look: &Look| {
                let used: usize = places.iter().map(|place| uses[place.0][look.0]).sum();
                (taken.contains(&look.colour()), Some(*look) != inherited, used)
            };
            let look = (0..Look::COUNT).map(Look).min_by_key(cost).unwrap_or_default();
            places.iter().for_each(|place| uses[place.0][look.0] += 1);
            looks.insert(part.rank(), look);
        }
    }
    for part in levels.iter_mut().flatten() {
        part.look = looks.get(&part.rank()).copied().unwrap_or_default();
    }
}

/// The last of `row` to begin at or before `start`.
fn position_at(row: &[&Part<'_>], start: usize) -> Option<usize> {
    row.partition_point(|part| part.start <= start).checked_sub(1)
}
