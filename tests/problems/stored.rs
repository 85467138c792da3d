//! The feature `serde`. The JSON and the bytes here are stored forms, which every later version must still read.
//! What the releases themselves wrote is in `released/`.

use crate::optimal::{modes, scorings};
use crate::seeded;
use anyalign::*;
use proptest::{collection::vec, prelude::*};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

fn pinned<V: Serialize + DeserializeOwned + PartialEq + Debug>(value: V, json: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<V>(json).unwrap(), value);
}

fn round_trip<V: Serialize + DeserializeOwned>(value: &V) -> V {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

fn refusal<V: DeserializeOwned + Debug>(json: &str) -> String {
    serde_json::from_str::<V>(json).unwrap_err().to_string()
}

const ALIGNMENT: &str = concat!(
    r#"{"score":2,"a_range":{"start":2,"end":8},"b_range":{"start":0,"end":7},"#,
    r#""runs":[["Match",1],["Transpose",1],["Match",1],["Insert",1],["Match",2]]}"#
);
const MATRIX: &str =
    r#"{"alphabet":[65,42],"aliases":[[97,65]],"weights":[[1,-2],[-3,4]],"gap_open":-11,"gap_element":-1}"#;

#[test]
fn the_stored_form_stays() {
    let alignment = Aligner::new(Osa).with_mode(Mode::Infix).align(b"..abcdef..", b"acbdxef").unwrap();
    let counts = r#"{"matches":4,"replaces":0,"inserts":1,"deletes":0,"transposes":1,"gaps":1}"#;
    pinned(alignment.counts(), counts);
    pinned(alignment.edits().next().unwrap(), r#"{"op":"Transpose","a_position":3,"b_position":1}"#);
    pinned(alignment, ALIGNMENT);
    pinned(Matrix::parse("A *\nA 1 -2\n* -3 4").unwrap(), MATRIX);
    pinned([Op::Replace, Op::Delete], r#"["Replace","Delete"]"#);
    pinned(
        [Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend],
        r#"["Global","Infix","Prefix","Overlap","Local","Extend"]"#,
    );
    pinned(
        Mode::FreeEnds(Ends::A_START | Ends::B_END),
        r#"{"FreeEnds":{"a_start":true,"a_end":false,"b_start":false,"b_end":true}}"#,
    );
    pinned(
        Weights::costs(1.5, 2.0, 3.0).with_gap_open(4.0).with_transpose(0.5),
        r#"{"goal":"Minimize","matched":0.0,"replace":1.5,"insert":2.0,"delete":3.0,"gap_open":4.0,"transpose":0.5}"#,
    );
    pinned((Goal::Maximize, Gap::Insert, Shape::ByValue), r#"["Maximize","Insert","ByValue"]"#);
    pinned((Levenshtein, Osa, Lcs), "[null,null,null]");
    pinned(anyalign::dna::Iupac, "null");
}

/// None, long gaps alone, end gaps alone, and both.
fn with_each_choice_of_gaps<S: Clone>(plain: S, long: impl Fn(S) -> S, end: impl Fn(S) -> S) -> Vec<S> {
    vec![plain.clone(), long(plain.clone()), end(plain.clone()), end(long(plain))]
}

/// Each value is followed by others, so one that reads a byte too many or too few is noticed.
fn assert_all_come_back<V: Serialize + DeserializeOwned + PartialEq + Debug>(values: Vec<V>) {
    let stored = (values, String::from("what follows"));
    assert_eq!(round_trip(&stored), stored);
    let bytes = postcard::to_allocvec(&stored).unwrap();
    assert_eq!(postcard::take_from_bytes(&bytes).unwrap(), (stored, &[][..]));
}

#[test]
fn long_gaps_and_end_gaps_come_back_whole() {
    for weights in [Weights::costs(1.5, 2.0, 3.0).with_transpose(0.5), Weights::scores(2.0, -4.0, -2.0)] {
        let (long, end) = (|w: Weights<f64>| w.with_long_gaps(24.0, 1.0), |w: Weights<f64>| w.with_end_gaps(0.0, 0.25));
        assert_all_come_back(with_each_choice_of_gaps(weights, long, end));
    }
    // With none or two letters, a row of the matrix is as long as one that holds gaps.
    let small = [&b""[..], b"A", b"AB", b"ABC"].map(|letters| Matrix::from_fn(letters, |x, y| i32::from(x < y)));
    for matrix in small.into_iter().chain([Matrix::blosum62()]) {
        let (long, end) = (|m: Matrix| m.with_long_gaps(-24, -1), |m: Matrix| m.with_end_gaps(0, -2));
        assert_all_come_back(with_each_choice_of_gaps(matrix, long, end));
    }
    assert_all_come_back(vec![Side::Start, Side::End]);
}

#[test]
fn the_stored_form_of_long_gaps_and_end_gaps_stays() {
    let weights = Weights::<u32>::costs(1, 2, 3).with_long_gaps(4, 5).with_end_gaps(6, 7);
    let plain = r#""goal":"Minimize","matched":0,"replace":1,"insert":2,"delete":3,"gap_open":0,"transpose":null"#;
    pinned(weights, &format!(r#"{{{plain},"long_gaps":[4,5],"end_gaps":[6,7]}}"#));
    assert_eq!(postcard::to_allocvec(&weights).unwrap(), [2, 0, 1, 4, 5, 1, 6, 7, 0, 1, 2, 3, 0, 0]);

    let matrix = Matrix::<u8, i32>::from_fn(b"A", |_, _| 1).with_end_gaps(-2, -3);
    pinned(
        matrix.clone(),
        r#"{"alphabet":[65],"aliases":[],"weights":[[1]],"gap_open":-11,"gap_element":-1,"end_gaps":[-2,-3]}"#,
    );
    assert_eq!(postcard::to_allocvec(&matrix).unwrap(), [1, 65, 0, 4, 1, 2, 0, 0, 2, 3, 5, 21, 1]);

    pinned([Side::Start, Side::End], r#"["Start","End"]"#);
    assert_eq!(postcard::to_allocvec(&[Side::Start, Side::End]).unwrap(), [0, 1]);
}

/// Inside a tagged enum, serde buffers what it reads from a binary format, and then calls it readable.
#[test]
fn the_binary_form_is_also_read_where_a_format_calls_itself_readable() {
    let matrix = r#"{"alphabet":[65],"aliases":[],"weights":[[1],[],[-4,-5],[]],"gap_open":-11,"gap_element":-1}"#;
    let expected = Matrix::<u8, i32>::from_fn(b"A", |_, _| 1).with_long_gaps(-4, -5);
    assert_eq!(serde_json::from_str::<Matrix>(matrix).unwrap(), expected);

    let goal = r#""goal":{"WithGaps":["Minimize",null,[6,7]]}"#;
    let weights = format!(r#"{{{goal},"matched":0,"replace":1,"insert":2,"delete":3,"gap_open":0,"transpose":null}}"#);
    assert_eq!(serde_json::from_str::<Weights>(&weights).unwrap(), Weights::costs(1, 2, 3).with_end_gaps(6, 7));
}

#[test]
fn matrices_come_back_whole() {
    for name in Matrix::names() {
        let matrix = Matrix::named(name).unwrap().with_gaps(-9.5, -0.5);
        assert_eq!(round_trip(&matrix), matrix);
    }
    for alphabet in [vec![], vec![String::from("to"), String::from("not")]] {
        let matrix = Matrix::from_fn(alphabet, |from, _| from.len() as i64);
        assert_eq!(round_trip(&matrix), matrix);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn alignments_come_back_whole(
        scoring in scorings(), mode in modes(), a in vec(0..3usize, 0..20), b in vec(0..3usize, 0..20),
    ) {
        let stored = (mode, Aligner::new(scoring).with_mode(mode).align(&a, &b).unwrap());
        prop_assert_eq!(round_trip(&stored), stored);
    }
}

#[test]
fn what_contradicts_itself_is_refused() {
    let most = usize::MAX;
    for (from, to, cause) in [
        (r#""end":8"#, r#""end":9"#.to_owned(), "do not add up"),
        (r#""Transpose",1"#, format!(r#""Transpose",{most}"#), "do not add up"),
        (r#""Insert",1"#, r#""Insert",0"#.to_owned(), "is empty"),
        (r#""Insert""#, r#""Match""#.to_owned(), "same kind"),
        (r#""start":2,"end":8"#, format!(r#""start":{},"end":{most}"#, most - 6), "longer than any"),
    ] {
        assert!(refusal::<Alignment<usize>>(&ALIGNMENT.replace(from, &to)).contains(cause), "{to}");
    }
    for (from, to, cause) in [
        ("[-3,4]", "[-3]", "a row and a column"),
        (",[-3,4]", "", "a row and a column"),
        ("[-3,4]", "[-3,4],[5,6],[7,8]", "a row and a column"),
        ("[-3,4]", "[-3,4],[],[5],[]", "a row and a column"),
        ("[65,42]", "[65,65]", "twice"),
        ("[97,65]", "[42,65]", "twice"),
        ("[97,65]", "[97,66]", "lacks"),
    ] {
        assert!(refusal::<Matrix>(&MATRIX.replace(from, to)).contains(cause), "{to}");
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn an_absurd_length_is_refused_and_that_of_a_genome_is_not() {
    let stored = |length: u64| {
        let range = format!(r#"{{"start":0,"end":{length}}}"#);
        format!(r#"{{"score":0,"a_range":{range},"b_range":{range},"runs":[["Match",{length}]]}}"#)
    };
    for length in [(1 << 36) + 1, 1_000_000_000_000, 1 << 62] {
        assert!(refusal::<Alignment<usize>>(&stored(length)).contains("longer than any"), "{length}");
    }
    let genome: Alignment<usize> = serde_json::from_str(&stored(16_000_000_000)).unwrap();
    assert_eq!(genome.cigar(), "16000000000=");
}
