//! Wrappers over `shim.c`.

use crate::scoring::{Gaps, LONG_GAP_EXTEND, LONG_GAP_OPEN, Scoring, Substitution};
use std::ffi::{CString, c_char, c_void};

type Ptr = *mut c_void;

unsafe extern "C" {
    fn shim_edlib(a: *const u8, n: i32, b: *const u8, m: i32, cutoff: i32, infix: bool, path: bool) -> i32;

    fn shim_ksw2(
        a: *const u8,
        n: i32,
        b: *const u8,
        m: i32,
        matrix: *const i8,
        letters: i8,
        gaps: &GapPenalties,
    ) -> i32;

    fn shim_wfa_new(mismatch: i32, gaps: Option<&GapPenalties>, path: bool, ultralow: bool) -> Ptr;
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

/// The struct of this name in the shim.
#[repr(C)]
struct GapPenalties {
    open: i32,
    extend: i32,
    has_long_gaps: bool,
    long_open: i32,
    long_extend: i32,
}

impl GapPenalties {
    fn new(scoring: Scoring<impl Substitution>, gaps: Gaps) -> Self {
        let (open, extend, has_long_gaps) = (scoring.open, scoring.extend, gaps == Gaps::TwoPiece);
        Self { open, extend, has_long_gaps, long_open: LONG_GAP_OPEN, long_extend: LONG_GAP_EXTEND }
    }
}

pub fn edlib(task: Task) -> impl Fn(&[u8], &[u8]) -> i64 {
    const NO_CUTOFF: i32 = -1;
    let (infix, path) = (task == Task::InfixScore, task == Task::Path);
    // SAFETY: each pointer comes with its slice's length.
    move |a, b| unsafe {
        shim_edlib(a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32, NO_CUTOFF, infix, path).into()
    }
}

/// The global distance, if it is at most `cutoff`.
pub fn edlib_within(a: &[u8], b: &[u8], cutoff: usize) -> Option<usize> {
    let (infix, path) = (false, false);
    // SAFETY: each pointer comes with its slice's length.
    let distance =
        unsafe { shim_edlib(a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32, cutoff as i32, infix, path) };
    distance.try_into().ok()
}

/// Global alignment with CIGAR, of inputs that are given as `Scoring::ranks`.
pub fn ksw2(scoring: Scoring<impl Substitution>, gaps: Gaps) -> impl Fn(&[u8], &[u8]) -> i64 {
    // ksw2 takes the last letter for a wildcard, so the matrix gets a letter that no input has.
    let scoring = Scoring { alphabet: [scoring.alphabet, b"*"].concat().leak(), ..scoring };
    let matrix: Vec<i8> = scoring.cells().map(|(_, _, score)| score as i8).collect();
    let (letters, gaps) = (scoring.alphabet.len() as i8, GapPenalties::new(scoring, gaps));
    // SAFETY: each pointer comes with its slice's length, and ranks are within the matrix.
    move |a, b| unsafe {
        shim_ksw2(a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32, matrix.as_ptr(), letters, &gaps).into()
    }
}

/// The global edit distance.
pub fn wfa_unit(task: Task, memory: Memory) -> impl FnMut(&[u8], &[u8]) -> i64 {
    wfa(1, None, task, memory)
}

/// Global alignment with CIGAR, under the scores of DNA.
///
/// WFA2 is fastest where a match is free. So every letter is paid half a match in advance, and gives that back where
/// it is not in a match.
pub fn wfa_dna(gaps: Gaps, memory: Memory) -> impl FnMut(&[u8], &[u8]) -> i64 {
    let dna = crate::scoring::dna();
    let (advance, mismatch) = ((dna.substitute)(b'A', b'A') / 2, -(dna.substitute)(b'A', b'C'));
    let mut gaps = GapPenalties::new(dna, gaps);
    gaps.extend += advance;
    gaps.long_extend += advance;
    let mut align = wfa(mismatch + 2 * advance, Some(gaps), Task::Path, memory);
    move |a, b| i64::from(advance) * (a.len() + b.len()) as i64 + align(a, b)
}

fn wfa(mismatch: i32, gaps: Option<GapPenalties>, task: Task, memory: Memory) -> impl FnMut(&[u8], &[u8]) -> i64 {
    // SAFETY: the shim copies the penalties, and takes null for none.
    let wfa = unsafe { shim_wfa_new(mismatch, gaps.as_ref(), task == Task::Path, memory == Memory::Ultralow) };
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
