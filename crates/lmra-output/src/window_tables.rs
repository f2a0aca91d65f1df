//! The CSV tables of a timeline. Windows are numbered from 1.

use std::fmt::Display;

use lmra_io::Column;
use lmra_multires::Community;
use lmra_timeline::{Sighting, Timeline, Window};

use crate::ranks::{numbered, scales};
use crate::{Table, nodes};

pub(crate) fn columns<K: Clone + Display>(
    table: Table,
    timeline: &Timeline<K>,
) -> Option<Vec<Column>> {
    let all = timeline.windows();
    Some(match table {
        Table::Windows => windows(all),
        Table::WindowScales => window_scales(all),
        Table::WindowMemberships => memberships(all),
        Table::TrackedWindows => tracked(&sightings(all)),
        Table::TrackedWindowNodes => tracked_nodes(&sightings(all)),
        _ => return None,
    })
}

fn windows<K>(windows: &[Window<K>]) -> Vec<Column> {
    let each = || windows.iter();
    vec![
        Column::integers("window", 1..=windows.len()),
        Column::floats("start", each().map(Window::start)),
        Column::floats("end", each().map(Window::end)),
        Column::integers("contact_count", each().map(Window::contact_count)),
        Column::integers("node_count", each().map(Window::node_count)),
        Column::integers("edge_count", each().map(Window::edge_count)),
        Column::integers("scale_count", each().map(|window| window.scales().len())),
    ]
}

fn window_scales<K>(windows: &[Window<K>]) -> Vec<Column> {
    let numbers =
        numbered(windows).flat_map(|(at, window)| window.scales().iter().map(move |_| at));
    let mut columns = scales(windows.iter().flat_map(|window| numbered(window.scales())));
    columns.insert(0, Column::integers("window", numbers));
    columns
}

fn memberships<K: Clone + Display>(windows: &[Window<K>]) -> Vec<Column> {
    let scales = numbered(windows).flat_map(|(at, window)| {
        numbered(window.scales()).map(move |(rank, scale)| (at, rank, scale))
    });
    let rows = scales.flat_map(|(at, rank, scale)| {
        scale.membership().map(move |(node, label)| (at, rank, node, label))
    });
    vec![
        Column::integers("window", rows.clone().map(|row| row.0)),
        Column::integers("scale", rows.clone().map(|row| row.1)),
        nodes::names(rows.clone().map(|row| row.2)),
        Column::integers("community", rows.map(|row| row.3)),
    ]
}

/// Each sighting with the number of its window.
fn sightings<K>(windows: &[Window<K>]) -> Vec<(usize, Sighting<'_, K>)> {
    numbered(windows).flat_map(|(at, window)| window.tracked().map(move |it| (at, it))).collect()
}

fn tracked<K: Clone + Display>(sightings: &[(usize, Sighting<'_, K>)]) -> Vec<Column> {
    let each = || sightings.iter().map(|entry| &entry.1);
    let communities = || each().map(Sighting::community);
    vec![
        Column::integers("window", sightings.iter().map(|entry| entry.0)),
        Column::text("tracked", each().map(|it| it.node().to_string())),
        Column::text("present", each().map(|it| it.is_present().to_string())),
        Column::optional_integers("size", communities().map(|it| Some(it?.node_count()))),
        Column::floats("gamma_low", communities().map(|it| Some(it?.range().0))),
        Column::floats("gamma_high", communities().map(|it| Some(it?.range().1))),
        Column::floats("cvi", each().map(|it| Some(it.change()?.cvi()))),
        Column::floats("cnmi", each().map(|it| Some(it.change()?.cnmi()))),
    ]
}

fn tracked_nodes<K: Clone + Display>(sightings: &[(usize, Sighting<'_, K>)]) -> Vec<Column> {
    let rows = sightings.iter().flat_map(|(at, sighting)| {
        let members = sighting.community().into_iter().flat_map(Community::nodes);
        members.map(move |member| (*at, sighting.node(), member))
    });
    vec![
        Column::integers("window", rows.clone().map(|row| row.0)),
        Column::text("tracked", rows.clone().map(|row| row.1.to_string())),
        nodes::names(rows.map(|row| row.2)),
    ]
}
