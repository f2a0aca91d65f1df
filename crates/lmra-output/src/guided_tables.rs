//! Where a clustering departs from the previous one and from known labels, as tables.

use std::fmt::Display;

use lmra_io::Column;
use lmra_multires::Clustering;

use crate::nodes;

pub(crate) fn changes<K>(clustering: &Clustering<K>) -> Option<Vec<Column>> {
    let all = clustering.changes()?.iter();
    Some(vec![
        Column::integers("level", all.clone().map(|it| it.level + 1)),
        Column::text("change", all.clone().map(|it| it.kind.to_string())),
        Column::integers("label", all.clone().map(|it| it.label)),
        Column::optional_integers("other", all.clone().map(|it| it.other)),
        Column::integers("size", all.map(|it| it.size)),
    ])
}

pub(crate) fn disagreements<K: Clone + Display>(clustering: &Clustering<K>) -> Option<Vec<Column>> {
    let (all, best) = (clustering.disagreements()?, clustering.best());
    Some(vec![
        nodes::names(all.clone().map(|it| it.node)),
        Column::text("known", all.clone().map(|it| it.known)),
        Column::integers("community", all.clone().map(|it| it.label)),
        Column::text("name", all.map(|it| best.name(it.label).unwrap_or_default())),
    ])
}
