//! Asks Linux for huge pages under a large result. Faulting in small ones takes longer than scoring words does.

#[cfg(all(target_os = "linux", not(miri)))]
pub(super) fn advise<T>(items: &mut [T]) {
    use std::ffi::{c_int, c_void};
    const HUGE_PAGE: usize = 2 << 20;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
    }

    let skipped = items.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(items).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes >= 2 * HUGE_PAGE {
        // SAFETY: the range lies within `items`, and this advice changes no contents. A refusal does no harm.
        unsafe { madvise(items.as_mut_ptr().byte_add(skipped).cast(), bytes, MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", not(miri))))]
pub(super) fn advise<T>(_: &mut [T]) {}
