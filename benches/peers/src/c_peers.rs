//! Wrappers over `shim.c`.

use crate::scoring::{Scoring, Substitution};
use std::ffi::{CString, c_char, c_void};

type Ptr = *mut c_void;

unsafe extern "C" {
    fn shim_edlib(a: *const u8, n: i32, b: *const u8, m: i32, infix: bool, path: bool) -> i32;

    fn shim_wfa_new(penalties: Option<&[i32; 4]>, path: bool, ultralow: bool) -> Ptr;
    fn shim_wfa(wfa: Ptr, a: *const u8, n: i32, b: *const u8, m: i32) -> i32;
    fn wavefront_aligner_delete(wfa: Ptr);

    fn shim_parasail(align: Ptr, profile: Ptr, b: *const u8, m: i32, open: i32, extend: i32) -> i32;
    fn parasail_lookup_pfunction(name: *const c_char) -> Ptr;
    fn parasail_lookup_pcreator(name: *const c_char) -> Option<unsafe extern "C" fn(*const u8, i32, Ptr) -> Ptr>;
    fn parasail_matrix_create(alphabet: *const c_char, matched: i32, mismatched: i32) -> Ptr;
    fn parasail_matrix_set_value(matrix: Ptr, row: i32, column: i32, value: i32);
    fn parasail_matrix_free(matrix: Ptr);
    fn parasail_profile_free(profile: Ptr);

    fn shim_ssw(profile: Ptr, b: *const u8, m: i32, open: i32, extend: i32) -> i32;
    fn ssw_init(a: *const u8, n: i32, matrix: *const i8, letters: i32, score_size: i8) -> Ptr;
    fn init_destroy(profile: Ptr);
}

/// A C object and the function that frees it.
struct Owned(Ptr, unsafe extern "C" fn(Ptr));

impl Owned {
    fn ptr(&self) -> Ptr {
        self.0
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the object came with this function, and is freed only here.
        unsafe { (self.1)(self.0) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Score,
    Path,
    InfixScore,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Memory {
    High,
    Ultralow,
}

pub fn edlib(task: Task) -> impl Fn(&[u8], &[u8]) -> i64 {
    // SAFETY: each pointer comes with its slice's length.
    move |a, b| unsafe {
        shim_edlib(a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32, task == Task::InfixScore, task == Task::Path)
            .into()
    }
}

/// Global alignment. `penalties` is `[match, mismatch, open, extend]`, or `None` for edit distance.
pub fn wfa(penalties: Option<[i32; 4]>, task: Task, memory: Memory) -> impl FnMut(&[u8], &[u8]) -> i64 {
    // SAFETY: the shim copies the four penalties, and takes null for none.
    let wfa = unsafe { shim_wfa_new(penalties.as_ref(), task == Task::Path, memory == Memory::Ultralow) };
    let wfa = Owned(wfa, wavefront_aligner_delete);
    // SAFETY: the closure owns the aligner, and each pointer comes with its slice's length.
    move |a, b| unsafe { shim_wfa(wfa.ptr(), a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32).into() }
}

/// Sums the scores of one query, profiled once, against many targets. `_trace` functions also build the CIGAR.
pub fn parasail<F: Substitution>(function: &str, scoring: Scoring<F>) -> impl Fn(&[u8], &[&[u8]]) -> i64 + use<F> {
    let name = CString::new(function).unwrap();
    // SAFETY: the name is a C string, which is only read.
    let (align, create) =
        unsafe { (parasail_lookup_pfunction(name.as_ptr()), parasail_lookup_pcreator(name.as_ptr())) };
    let create = create.filter(|_| !align.is_null()).expect(function);
    let alphabet = CString::new(scoring.alphabet).unwrap();
    // SAFETY: the alphabet is a C string, which is copied.
    let matrix = Owned(unsafe { parasail_matrix_create(alphabet.as_ptr(), 0, 0) }, parasail_matrix_free);
    for (i, j, score) in scoring.cells() {
        // SAFETY: both indices are within the matrix's alphabet.
        unsafe { parasail_matrix_set_value(matrix.ptr(), i as i32, j as i32, score) }
    }
    // SAFETY: the matrix and `a` outlive the profile, and each pointer comes with its slice's length.
    move |a, targets| unsafe {
        let profile = Owned(create(a.as_ptr(), a.len() as i32, matrix.ptr()), parasail_profile_free);
        let (open, extend) = (scoring.first_gap(), scoring.extend);
        targets
            .iter()
            .map(|b| shim_parasail(align, profile.ptr(), b.as_ptr(), b.len() as i32, open, extend) as i64)
            .sum()
    }
}

/// Sums the local scores of one query, profiled once, against many targets, all given as `Scoring::ranks`.
/// Tries 8-bit scores before 16-bit ones if `narrow_first`.
pub fn ssw(scoring: Scoring<impl Substitution>, narrow_first: bool) -> impl Fn(&[u8], &[Vec<u8>]) -> i64 {
    let matrix: Vec<i8> = scoring.cells().map(|(_, _, score)| score as i8).collect();
    let (letters, score_size) = (scoring.alphabet.len() as i32, if narrow_first { 2 } else { 1 });
    // SAFETY: the matrix and `a` outlive the profile, and ranks are within the matrix.
    move |a, targets| unsafe {
        let profile = Owned(ssw_init(a.as_ptr(), a.len() as i32, matrix.as_ptr(), letters, score_size), init_destroy);
        let (open, extend) = (scoring.first_gap(), scoring.extend);
        targets.iter().map(|b| shim_ssw(profile.ptr(), b.as_ptr(), b.len() as i32, open, extend) as i64).sum()
    }
}
