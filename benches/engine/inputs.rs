//! Seeded random inputs. They are leaked, so that workloads can borrow them freely.

pub(crate) struct Random(pub(crate) u64);

impl Random {
    /// SplitMix64 (Steele, Lea and Flood 2014).
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub(crate) fn text<T: Clone>(&mut self, alphabet: &[T], length: usize) -> &'static [T] {
        leak((0..length).map(|_| alphabet[self.below(alphabet.len())].clone()))
    }

    /// A copy with one replacement, insertion or deletion in `every` elements.
    pub(crate) fn edited<T: Clone>(&mut self, alphabet: &[T], text: &[T], every: usize) -> &'static [T] {
        leak(text.iter().flat_map(|old| {
            let (kind, new) = (self.below(3 * every), &alphabet[self.below(alphabet.len())]);
            [(kind > 1).then(|| old.clone()), (kind == 1 || kind == 2).then(|| new.clone())].into_iter().flatten()
        }))
    }

    pub(crate) fn pair<T: Clone>(
        &mut self,
        alphabet: &[T],
        length: usize,
        every: usize,
    ) -> (&'static [T], &'static [T]) {
        let text = self.text(alphabet, length);
        (text, self.edited(alphabet, text, every))
    }
}

pub(crate) fn leak<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}
