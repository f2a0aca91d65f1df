//! The non-zero cells of two partitions' contingency table, without hashing or sorting.

use lmra_core::Partition;

/// Calls `visit(a, b, n_ab)` once for each pair of communities that share a node.
///
/// The partitions have equal node counts.
#[doc(hidden)]
pub fn for_each_overlap(a: &Partition, b: &Partition, mut visit: impl FnMut(u32, u32, u32)) {
    let cell_count = a.community_count().saturating_mul(b.community_count());
    if cell_count <= a.node_count() / 4 {
        return visit_full_table(a, b, visit);
    }
    // Most nodes of a finer community lie in one coarser one.
    if a.community_count() < b.community_count() {
        visit_sparse_table(b, a, |column, row, shared| visit(row, column, shared));
    } else {
        visit_sparse_table(a, b, visit);
    }
}

fn visit_sparse_table(a: &Partition, b: &Partition, mut visit: impl FnMut(u32, u32, u32)) {
    let (partners, strays) = match_with_partners(a, b);
    for (label, partner) in (0..).zip(partners) {
        visit(label, partner.label, partner.shared);
    }
    if !strays.is_empty() {
        visit_strays(&strays, [a.community_count(), b.community_count()], visit);
    }
}

fn visit_full_table(a: &Partition, b: &Partition, mut visit: impl FnMut(u32, u32, u32)) {
    let width = b.community_count();
    let mut table = vec![0; a.community_count() * width];
    for (&row, &column) in a.labels().iter().zip(b.labels()) {
        table[row as usize * width + column as usize] += 1;
    }
    for (cell, &shared) in table.iter().enumerate().filter(|&(_, &shared)| shared > 0) {
        visit((cell / width) as u32, (cell % width) as u32, shared);
    }
}

/// For a community of the first partition, where its first node lies in the second.
#[derive(Clone, Copy, Default)]
struct Partner {
    label: u32,
    shared: u32,
}

/// Counts the nodes that lie in their community's partner, and lists the labels of the rest.
///
/// Replicas mostly agree, so this one pass settles most nodes. It has no branch to mispredict.
fn match_with_partners(a: &Partition, b: &Partition) -> (Vec<Partner>, Vec<[u32; 2]>) {
    let mut partners = vec![Partner::default(); a.community_count()];
    let mut strays = vec![[0; 2]; a.node_count()];
    let mut stray_count = 0;
    for (&row, &column) in a.labels().iter().zip(b.labels()) {
        let partner = &mut partners[row as usize];
        let label = std::hint::select_unpredictable(partner.shared == 0, column, partner.label);
        *partner = Partner { label, shared: partner.shared + u32::from(label == column) };
        strays[stray_count] = [row, column];
        stray_count += usize::from(label != column);
    }
    strays.truncate(stray_count);
    (partners, strays)
}

/// Buckets the strays by row, then counts each row's columns in one shared array.
fn visit_strays(
    strays: &[[u32; 2]],
    [row_count, column_count]: [usize; 2],
    mut visit: impl FnMut(u32, u32, u32),
) {
    let (columns, ends) = bucket_by_row(strays, row_count);
    let mut shared = vec![0; column_count];
    let mut start = 0;
    for (row, end) in (0..).zip(ends) {
        let columns = &columns[start as usize..end as usize];
        for &column in columns {
            shared[column as usize] += 1;
        }
        for &column in columns {
            let count = std::mem::take(&mut shared[column as usize]);
            if count > 0 {
                visit(row, column, count);
            }
        }
        start = end;
    }
}

/// Returns the columns in order of row, and where each row ends.
fn bucket_by_row(cells: &[[u32; 2]], row_count: usize) -> (Vec<u32>, Vec<u32>) {
    let mut cursors = vec![0_u32; row_count];
    for &[row, _] in cells {
        cursors[row as usize] += 1;
    }
    let mut start = 0;
    for cursor in &mut cursors {
        (*cursor, start) = (start, start + *cursor);
    }
    let mut columns = vec![0; cells.len()];
    for &[row, column] in cells {
        let cursor = &mut cursors[row as usize];
        columns[*cursor as usize] = column;
        *cursor += 1;
    }
    (columns, cursors)
}
