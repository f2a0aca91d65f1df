//! Samples that are the same on every run, and that no period in the data can bias.

/// At most `most` positions in `0..len`, in rising order; all of them if they fit.
///
/// This is a stratified sample: one position from each of some blocks of equal length. Its place
/// in the block varies, since every n-th item of data with the period n would be of one kind.
pub fn sample_positions(len: usize, most: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
    let width = len.div_ceil(most.max(1)).max(1);
    let pick = move |block: usize| block * width + (scramble(block as u64) % width as u64) as usize;
    let whole_blocks = len / width;
    let blocks = whole_blocks + usize::from(pick(whole_blocks) < len);
    (0..blocks.min(most)).map(pick)
}

/// Such a sample of the arcs in sparse rows with these `offsets`: each one's row, and its position.
pub fn sample_arcs(
    offsets: &[usize],
    most: usize,
) -> impl ExactSizeIterator<Item = (u32, usize)> + Clone {
    let with_row = |arc| (offsets.partition_point(|&start| start <= arc) as u32 - 1, arc);
    sample_positions(offsets.last().copied().unwrap_or(0), most).map(with_row)
}

/// Maps numbers one to one to numbers that look random: Steele, Lea and Flood's SplitMix64.
pub fn scramble(number: u64) -> u64 {
    let bits = number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_rise_within_bounds_and_are_complete_if_they_fit() {
        for (len, most) in (0..70).flat_map(|len| (0..20).map(move |most| (len, most))) {
            let sample: Vec<_> = sample_positions(len, most).collect();
            assert!(sample.is_sorted_by(|a, b| a < b) && sample.iter().all(|&at| at < len));
            assert!((len.min(most / 2)..=most).contains(&sample.len()), "{most} of {len}");
            assert!(len > most || sample.len() == len);
        }
    }

    #[test]
    fn every_phase_of_every_period_gets_its_share() {
        for (len, period) in (2..12).flat_map(|k| (2..8).map(move |period| (k * 2048, period))) {
            let mut counts = vec![0.0_f64; period];
            sample_positions(len, 2048).for_each(|at| counts[at % period] += 1.0);
            let due = 2048.0 / period as f64;
            assert!(counts.iter().all(|count| (count - due).abs() < 4.0 * due.sqrt()));
        }
    }
}
