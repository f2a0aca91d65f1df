//! A clustering's tree as a table.

use lmra_io::Column;
use lmra_multires::Clustering;

/// A row for each community. `label_1` is its label in the coarsest level, if it is in that.
pub(crate) fn columns<K>(clustering: &Clustering<K>) -> Vec<Column> {
    let tree = || clustering.tree();
    let mut columns = vec![
        Column::integers("position", tree().map(|it| it.position())),
        Column::optional_integers("parent", tree().map(|it| Some(it.parent()?.position()))),
        Column::integers("size", tree().map(|it| it.node_count())),
        Column::floats("gamma_low", tree().map(|it| Some(it.range().0))),
        Column::floats("gamma_high", tree().map(|it| Some(it.range().1))),
        Column::floats("cnmi", tree().map(|it| Some(it.cnmi()))),
        Column::text("stable", tree().map(|it| it.is_stable().to_string())),
    ];
    for (at, name) in clustering.scan().null_models().iter().enumerate() {
        let p_values = tree().map(|it| Some(it.p_values().nth(at)?.1));
        columns.push(Column::floats(format!("p_{name}"), p_values));
    }
    for (number, level) in (1..).zip(clustering.levels()) {
        let mut labels = vec![None; tree().len()];
        for &label in level.labels() {
            level.tree_position(label).into_iter().for_each(|at| labels[at] = Some(label));
        }
        columns.push(Column::optional_integers(format!("label_{number}"), labels));
    }
    if tree().any(|it| it.name().is_some()) {
        columns.push(Column::text("name", tree().map(|it| it.name().unwrap_or_default())));
    }
    columns
}
