//! Numbers the codes that occur in one stripe, so that its lookup tables are small however large the alphabet is.

use super::Code;

pub(super) struct Slots {
    /// 0 for a code that does not occur.
    of_code: Vec<u16>,
    /// The codes of slots 1 and up.
    codes: Vec<usize>,
}

impl Slots {
    pub(super) fn new(alphabet: usize) -> Self {
        Self { of_code: vec![0; alphabet], codes: Vec::with_capacity(32) }
    }

    /// Gives a slot to each distinct one of fewer than 2^16 codes, and takes it from all others.
    pub(super) fn assign(&mut self, codes: impl IntoIterator<Item = impl Code>) {
        for code in self.codes.drain(..) {
            self.of_code[code] = 0;
        }
        for code in codes {
            if self.of_code[code.index()] == 0 {
                self.codes.push(code.index());
                self.of_code[code.index()] = self.codes.len() as u16;
            }
        }
    }

    /// Gives each code its own number as its slot.
    pub(super) fn assign_all(&mut self) {
        self.codes.clear();
        self.codes.extend(1..self.of_code.len());
        for &code in &self.codes {
            self.of_code[code] = code as u16;
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, code: impl Code) -> usize {
        self.of_code[code.index()].into()
    }

    /// The codes of slots 1 and up.
    pub(super) fn codes(&self) -> &[usize] {
        &self.codes
    }

    /// The number of slots, slot 0 included.
    pub(super) fn count(&self) -> usize {
        self.codes.len() + 1
    }
}
