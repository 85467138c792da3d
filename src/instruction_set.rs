//! The instruction set that the kernels run on: the CPU's best, unless the environment caps it.

use fearless_simd::Level;
use std::sync::LazyLock;

const VARIABLE: &str = "ANYALIGN_SIMD";

static LEVEL: LazyLock<Level> = LazyLock::new(|| match std::env::var(VARIABLE) {
    Ok(cap) => capped(Level::new(), &cap.trim().to_ascii_lowercase()),
    Err(_) => Level::new(),
});

#[inline]
pub(crate) fn level() -> Level {
    *LEVEL
}

/// A cap that this CPU does not reach, or that is not known here, leaves its best level.
fn capped(best: Level, cap: &str) -> Level {
    let level = match cap {
        "scalar" | "sse2" => Some(Level::baseline()),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "sse4.2" | "sse4_2" => best.as_sse4_2().map(Level::Sse4_2),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        "avx2" => best.as_avx2().map(Level::Avx2),
        _ => None,
    };
    level.unwrap_or(best)
}

#[cfg(all(test, any(target_arch = "x86", target_arch = "x86_64")))]
mod tests {
    use super::*;
    use crate::kernel::simd::lanes;

    /// No answer shows the instruction set, so this looks at the width of the vectors.
    #[test]
    fn a_cap_narrows_the_vectors_and_never_widens_them() {
        let width = |best, cap| lanes::<u8>(capped(best, cap));
        let (best, least) = (lanes::<u8>(Level::new()), lanes::<u8>(Level::baseline()));
        assert_eq!(width(Level::new(), "scalar"), least);
        assert_eq!(width(Level::new(), "sse4.2"), least);
        assert_eq!(width(Level::new(), "avx2"), best.min(32).max(least));
        assert_eq!(width(Level::new(), "avx512"), best);
        assert_eq!(width(Level::new(), "unknown"), best);
        assert_eq!(width(Level::baseline(), "avx2"), least);
    }
}
