//! Brings sequences of like length together, and cuts them into groups.

/// Sorts indices by a key that is at most a sequence's length, and keeps the order of those with equal keys.
///
/// It counts instead of comparing. A comparison sort would take as long as a word's whole table.
pub(super) fn sorted_by(indices: &[usize], key: impl Fn(usize) -> usize) -> Vec<usize> {
    let greatest = indices.iter().map(|&index| key(index)).max().unwrap_or(0);
    let mut places = vec![0_u32; greatest + 1];
    for &index in indices {
        places[key(index)] += 1;
    }
    let mut before = 0;
    for place in &mut places {
        before += std::mem::replace(place, before);
    }
    let mut sorted = vec![0; indices.len()];
    for &index in indices {
        let place = &mut places[key(index)];
        sorted[*place as usize] = index;
        *place += 1;
    }
    sorted
}

/// Takes the next group from the end of `sorted`, where the longest sequences are. A few very long ones would leave
/// most lanes idle, so the longest is passed over for as long as `is_good` refuses the group.
pub(super) fn next_group<'s>(
    sorted: &mut &'s [usize],
    lanes: usize,
    is_good: impl Fn(&[usize]) -> bool,
) -> Option<&'s [usize]> {
    while !sorted.is_empty() {
        let (rest, group) = sorted.split_at(sorted.len().saturating_sub(lanes));
        if is_good(group) {
            *sorted = rest;
            return Some(group);
        }
        sorted.split_off_last();
    }
    None
}
