//! What the tables of scans and of timelines share.

use lmra_io::Column;
use lmra_multires::Scale;

pub(crate) fn numbered<T>(items: &[T]) -> impl Iterator<Item = (usize, &T)> + Clone {
    (1..).zip(items)
}

pub(crate) fn scales<'a, K: 'a>(
    ranks: impl Iterator<Item = (usize, &'a Scale<K>)> + Clone,
) -> Vec<Column> {
    let each = || ranks.clone().map(|entry| entry.1);
    vec![
        Column::integers("scale", ranks.clone().map(|entry| entry.0)),
        Column::integers("community_count", each().map(Scale::community_count)),
        Column::floats("gamma", each().map(Scale::resolution)),
        Column::floats("gamma_low", each().map(|scale| scale.range().0)),
        Column::floats("gamma_high", each().map(|scale| scale.range().1)),
        Column::floats("score", each().map(Scale::score)),
        Column::text("cut_off", each().map(|scale| scale.is_cut_off().to_string())),
    ]
}
