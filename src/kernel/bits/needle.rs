//! A needle as the search sees it: for each row, the columns of a block that match it.

use super::costs_nothing;
use crate::kernel::Problem;
use crate::kernel::simd::equal_bits;
use fearless_simd::Simd;

/// Rows with the same code share a slot, which holds a word of matches for each slice of the haystack.
pub(super) struct Needle {
    pub(super) slot_of_row: Vec<u16>,
    /// The first slots stand for the columns that hold these codes.
    codes: Vec<u8>,
    /// Under a matrix, a code of the needle may match several. Each further slot unites some of the first ones.
    unions: Vec<Vec<u8>>,
}

impl Needle {
    pub(super) fn new(Problem { b, alphabet, gains, .. }: Problem<'_, u8>) -> Self {
        let (mut codes, mut unions) = (Vec::new(), Vec::new());
        let every_code = || (0..=u8::MAX).take(alphabet);
        if gains.matrix.is_some() {
            codes.extend(every_code());
        }
        let mut add_slot = |code: u8| {
            let slot = codes.len() + unions.len();
            if gains.matrix.is_some() {
                unions.push(every_code().filter(|&other| costs_nothing(gains, other, code)).collect());
            } else {
                codes.push(code);
            }
            slot as u16
        };
        let mut slot_of_code = [None; 256];
        let slot_of_row = b.iter().map(|&code| *slot_of_code[usize::from(code)].get_or_insert_with(|| add_slot(code)));
        Self { slot_of_row: slot_of_row.collect(), codes, unions }
    }

    pub(super) fn slots(&self) -> usize {
        self.codes.len() + self.unions.len()
    }

    /// Looks at the next 64 columns of one slice. `matches` has a word for each of `slices`, slot after slot.
    #[inline(always)]
    pub(super) fn compare<S: Simd>(
        &self,
        simd: S,
        columns: &[u8; 64],
        slice: usize,
        slices: usize,
        matches: &mut [u64],
    ) {
        for (words, &code) in matches.chunks_exact_mut(slices).zip(&self.codes) {
            words[slice] = equal_bits::<S, S::u8s>(simd, columns, code);
        }
    }

    /// Fills the further slots, once all slices have been compared.
    #[inline(always)]
    pub(super) fn unite(&self, slices: usize, matches: &mut [u64]) {
        let (of_codes, of_unions) = matches.split_at_mut(self.codes.len() * slices);
        for (words, codes) in of_unions.chunks_exact_mut(slices).zip(&self.unions) {
            words.fill(0);
            for &code in codes {
                let more = &of_codes[usize::from(code) * slices..][..slices];
                words.iter_mut().zip(more).for_each(|(word, more)| *word |= more);
            }
        }
    }
}
