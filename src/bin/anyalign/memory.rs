//! Turns memory that the system refuses, as under `ulimit -v`, into an error message instead of an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};

use crate::failure;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

struct Reporting;

// SAFETY: every method hands its arguments, and so its caller's duties, unchanged to `System`. `granted` returns
// the block that it was given or ends the process, and does not unwind.
#[allow(unsafe_op_in_unsafe_fn)]
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(System.alloc(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(System.alloc_zeroed(layout))
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(System.realloc(block, layout, size))
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        System.dealloc(block, layout);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

#[cold]
fn out_of_memory() -> ! {
    // Standard error has no buffer, so this needs no memory. Its lock keeps other threads from saying it again.
    let mut stderr = io::stderr().lock();
    let _ = stderr
        .write_all(b"error: out of memory; allow more, or use smaller inputs (all of A is held, and a part of B)\n");
    std::process::exit(failure::status_of_failed_run().into())
}
