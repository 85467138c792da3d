//! From the steps of an alignment to records in VCF's normal form (Tan, Abecasis and Kang 2015).
//!
//! A record is as far left and as short as it can be, but neither of its alleles may be empty. So an insertion or a
//! deletion takes in the base before it, or at the very start the base after it. Where that base belongs to another
//! record, the two become one, so that no two overlap.

use std::collections::VecDeque;
use std::ops::Range;

use anyalign::Op;

use crate::scoring::aligner::Path;

/// A stretch of the reference, and the bases that the query has in its place.
pub(super) struct Variant {
    pub(super) replaced: Range<usize>,
    pub(super) allele: VecDeque<u8>,
}

/// VCF writes RNA as DNA.
pub(super) fn as_base(letter: u8) -> u8 {
    if letter == b'U' { b'T' } else { letter }
}

/// The variants in order. An allele is empty only if all of the reference is deleted.
pub(super) fn variants(reference: &[u8], query: &[u8], path: &Path) -> Vec<Variant> {
    let mut list = VariantList { reference, variants: Vec::new() };
    let (mut a, mut b) = (path.a.start, path.b.start);
    for &(op, count) in &path.runs {
        let (in_a, in_b) = (op.lengths().0 * count, op.lengths().1 * count);
        match op {
            Op::Match => {}
            Op::Replace | Op::Transpose => (0..in_a).for_each(|k| list.add(a + k..a + k + 1, &query[b + k..=b + k])),
            Op::Insert | Op::Delete => list.add(a..a + in_a, &query[b..b + in_b]),
        }
        (a, b) = (a + in_a, b + in_b);
    }
    list.finish()
}

impl Variant {
    fn has_an_empty_side(&self) -> bool {
        self.replaced.is_empty() || self.allele.is_empty()
    }
}

struct VariantList<'r> {
    reference: &'r [u8],
    /// Only one at the start of the reference may have an empty side, as it waits for the base after it.
    variants: Vec<Variant>,
}

impl VariantList<'_> {
    fn base(&self, position: usize) -> u8 {
        as_base(self.reference[position])
    }

    /// Adds a variant that lies after all others.
    fn add(&mut self, replaced: Range<usize>, allele: &[u8]) {
        let mut variant = Variant { replaced, allele: allele.iter().copied().map(as_base).collect() };
        loop {
            self.trim_end(&mut variant);
            if variant.replaced.is_empty() && variant.allele.is_empty() {
                return;
            }
            let (start, needs_base) = (variant.replaced.start, variant.has_an_empty_side());
            let is_in_the_way =
                |before: &mut Variant| before.replaced.end == start && (needs_base || before.has_an_empty_side());
            if let Some(mut before) = self.variants.pop_if(is_in_the_way) {
                before.allele.append(&mut variant.allele);
                variant = Variant { replaced: before.replaced.start..variant.replaced.end, ..before };
            } else if needs_base && start > 0 {
                // If the variant ends with the same base, the next trim drops that one, and so it has moved left.
                variant.replaced.start -= 1;
                variant.allele.push_front(self.base(start - 1));
            } else {
                break;
            }
        }
        self.trim_start(&mut variant);
        self.variants.push(variant);
    }

    fn trim_end(&self, Variant { replaced, allele }: &mut Variant) {
        while replaced.start < replaced.end && allele.back() == Some(&self.base(replaced.end - 1)) {
            replaced.end -= 1;
            allele.pop_back();
        }
    }

    fn trim_start(&self, Variant { replaced, allele }: &mut Variant) {
        while replaced.len().min(allele.len()) > 1 && allele[0] == self.base(replaced.start) {
            replaced.start += 1;
            allele.pop_front();
        }
    }

    fn finish(mut self) -> Vec<Variant> {
        if let Some(first) = self.variants.first_mut().filter(|first| first.has_an_empty_side())
            && let Some(&next) = self.reference.get(first.replaced.end)
        {
            first.replaced.end += 1;
            first.allele.push_back(as_base(next));
        }
        self.variants
    }
}
