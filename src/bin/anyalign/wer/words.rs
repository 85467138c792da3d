//! The words of a line. A loop over the characters mispredicts the end of each word, and would take longer than
//! aligning them.

/// Visits what `str::split_whitespace` gives.
#[inline]
pub(super) fn for_each<'a>(text: &'a str, mut visit: impl FnMut(&'a str)) {
    // In UTF-8, all white space but the space itself begins with one of these bytes.
    let may_be_other_space = |byte: u8| byte < b' ' || byte == 0xc2 || (0xe1..=0xe3).contains(&byte);
    if text.bytes().fold(false, |any, byte| any | may_be_other_space(byte)) {
        return text.split_whitespace().for_each(visit);
    }
    let mut start = 0;
    for (offset, block) in (0..).step_by(64).zip(text.as_bytes().chunks(64)) {
        let mut spaces = spaces(block);
        while spaces != 0 {
            let end = offset + spaces.trailing_zeros() as usize;
            if end > start {
                visit(&text[start..end]);
            }
            (start, spaces) = (end + 1, spaces & (spaces - 1));
        }
    }
    if start < text.len() {
        visit(&text[start..]);
    }
}

/// A bit for each of up to 64 bytes, which is set if that is a space.
#[inline]
fn spaces(block: &[u8]) -> u64 {
    /// Multiplying by this gathers the lowest bits of eight bytes in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; 64];
    flags[..block.len()].copy_from_slice(block);
    let flags = flags.map(|byte| u8::from(byte == b' '));
    let gathered = flags.as_chunks().0.iter().map(|&eight| u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56);
    gathered.rfold(0, |later, eight| later << 8 | eight)
}
