//! The memory of the local hits. Their values are held against an oracle in the kernels' tests.

use anyalign::{Aligner, Weights};

#[test]
fn memory_follows_the_lengths_and_not_the_table() {
    let mut state = 1_u64;
    let mut base = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 62) as u8
    };
    let [a, b] = [(); 2].map(|()| (0..10_000).map(|_| base()).collect::<Vec<_>>());
    let aligner = Aligner::new(Weights::scores(2, -4, -2).with_gap_open(-4));
    for b in [&b, &a] {
        let memory = allocation_counter::measure(|| assert_eq!(aligner.local_hits(&a, b, 10, None).unwrap().len(), 10));
        // One bit for each cell would be 12.5 MB.
        assert!(memory.bytes_max < 8_000_000, "{}", memory.bytes_max);
    }
}
