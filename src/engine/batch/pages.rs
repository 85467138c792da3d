//! Maps the pages of a large result ahead of its use. Taking one fault for each costs more than scoring words does.
//!
//! Huge pages are several times cheaper than small ones, except in a virtual machine that hands free ones back to
//! its host, where they are several times dearer. Only trying tells which it is, and it changes as pages are used.

use std::ops::Range;
use std::sync::atomic::AtomicU32;

const HUGE_PAGE: usize = 2 << 20;

pub(super) struct Pages {
    /// The address after the last whole huge page within the result.
    end: usize,
    /// The microseconds that the last huge page took. Each use of small pages lowers it, so that huge ones are tried
    /// again.
    huge_time: AtomicU32,
}

impl Pages {
    pub(super) fn under<T>(result: &[T]) -> Self {
        Self { end: result.as_ptr_range().end.addr() / HUGE_PAGE * HUGE_PAGE, huge_time: AtomicU32::new(0) }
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
        use std::time::Instant;
        const MADV_HUGEPAGE: c_int = 14;
        const MADV_POPULATE_WRITE: c_int = 23;
        /// About the microseconds that the small pages of one huge page take.
        const SMALL_TIME: u32 = 1000;
        unsafe extern "C" {
            fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
        }

        let (start, huge_time) = (Instant::now(), self.huge_time.load(Relaxed));
        let is_huge = huge_time <= SMALL_TIME;
        for advice in is_huge.then_some(MADV_HUGEPAGE).into_iter().chain([MADV_POPULATE_WRITE]) {
            // SAFETY: the page lies within the result, and neither advice changes contents. A refusal does no harm.
            unsafe { madvise(std::ptr::without_provenance_mut(page), HUGE_PAGE, advice) };
        }
        let time = start.elapsed().as_micros().try_into().unwrap_or(u32::MAX);
        // Small pages that are slow too show that it is the memory, and not its size.
        let huge_time = if is_huge {
            time
        } else if time > huge_time / 2 {
            0
        } else {
            huge_time - huge_time / 8
        };
        self.huge_time.store(huge_time, Relaxed);
    }

    #[cfg(not(all(target_os = "linux", not(miri))))]
    fn map(&self, _: usize) {
        let _ = &self.huge_time;
    }
}
