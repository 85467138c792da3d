//! Maps the pages of a large result ahead of its use. Taking one fault for each costs more than scoring words does.
//!
//! Huge pages are several times cheaper than small ones, except in a virtual machine that hands free ones back to
//! its host, where they are several times dearer. Only trying tells which it is.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

const HUGE_PAGE: usize = 2 << 20;

pub(super) struct Pages {
    /// The address after the last whole huge page within the result.
    end: usize,
    huge_is_slow: AtomicBool,
}

impl Pages {
    pub(super) fn under<T>(result: &[T]) -> Self {
        Self { end: result.as_ptr_range().end.addr() / HUGE_PAGE * HUGE_PAGE, huge_is_slow: AtomicBool::new(false) }
    }

    /// For a part of the result that is about to be written, maps each huge page that starts in it.
    #[inline]
    pub(super) fn prepare<T>(&self, part: &[T]) {
        let Range { start, end } = part.as_ptr_range();
        for page in (start.addr().next_multiple_of(HUGE_PAGE)..end.addr().min(self.end)).step_by(HUGE_PAGE) {
            self.map(page);
        }
    }

    #[cfg(all(target_os = "linux", not(miri)))]
    fn map(&self, page: usize) {
        use std::ffi::{c_int, c_void};
        use std::sync::atomic::Ordering::Relaxed;
        use std::time::{Duration, Instant};
        const MADV_HUGEPAGE: c_int = 14;
        const MADV_POPULATE_WRITE: c_int = 23;
        /// About what the small pages of one huge page take.
        const SLOW: Duration = Duration::from_millis(1);
        unsafe extern "C" {
            fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
        }

        let (start, huge) = (Instant::now(), (!self.huge_is_slow.load(Relaxed)).then_some(MADV_HUGEPAGE));
        for advice in huge.into_iter().chain([MADV_POPULATE_WRITE]) {
            // SAFETY: the page lies within the result, and neither advice changes contents. A refusal does no harm.
            unsafe { madvise(std::ptr::without_provenance_mut(page), HUGE_PAGE, advice) };
        }
        self.huge_is_slow.fetch_or(start.elapsed() > SLOW, Relaxed);
    }

    #[cfg(not(all(target_os = "linux", not(miri))))]
    fn map(&self, _: usize) {
        let _ = &self.huge_is_slow;
    }
}
