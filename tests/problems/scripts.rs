//! Edit scripts, and alignments as rows.

use crate::optimal::{modes, scorings};
use crate::{brute, seeded};
use anyalign::{Aligner, Counts, ErrorKind, Input, Levenshtein, Mode, Op, Osa};
use proptest::{collection::vec, prelude::*};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_form_of_a_script_turns_a_into_b(
        scoring in scorings(), mode in modes(), a in vec(0..3usize, 0..30), b in vec(0..3usize, 0..30),
        width in 0..20usize,
    ) {
        let alignment = Aligner::new(scoring).with_mode(mode).align(&a, &b).unwrap();
        let (in_a, in_b) = (alignment.a_range(), alignment.b_range());
        prop_assert_eq!(alignment.apply(&a, &b).unwrap(), &b[in_b.clone()]);

        // From the right, so that positions stay valid.
        let mut edited = a[..in_a.end].to_vec();
        for edit in alignment.edits().collect::<Vec<_>>().iter().rev() {
            let (i, j) = (edit.a_position(), edit.b_position());
            match edit.op() {
                Op::Replace => edited[i] = b[j],
                Op::Insert => edited.insert(i, b[j]),
                Op::Delete => drop(edited.remove(i)),
                Op::Transpose => edited.swap(i, i + 1),
                Op::Match => prop_assert!(false, "a match is no edit"),
            }
        }
        prop_assert_eq!(&edited[in_a.start..], &b[in_b.clone()]);

        prop_assert!(alignment.columns().filter_map(|column| column.1).eq(in_a.clone()));
        prop_assert!(alignment.columns().filter_map(|column| column.2).eq(in_b.clone()));
        let letters = |op: &Op| if *op == Op::Transpose { "TT".into() } else { format!("{op:?}")[..1].to_owned() };
        prop_assert_eq!(alignment.transcript(), brute::path_of(&alignment).1.iter().map(letters).collect::<String>());

        let (mut a_end, mut b_end) = (in_a.start, in_b.start);
        for ((op, of_a, of_b), (run, count)) in alignment.opcodes().zip(alignment.runs()) {
            prop_assert_eq!((op, of_a.start, of_b.start), (run, a_end, b_end));
            prop_assert_eq!((of_a.len(), of_b.len()), (count * op.lengths().0, count * op.lengths().1));
            (a_end, b_end) = (of_a.end, of_b.end);
        }
        prop_assert_eq!((a_end, b_end), (in_a.end, in_b.end));
        let rows = alignment.columns().map(|(_, i, j)| (i.map_or(9, |i| a[i]), j.map_or(9, |j| b[j]))).unzip();
        prop_assert_eq!(alignment.gapped(&a, &b, 9).unwrap(), rows);

        let shown = alignment.display(&a, &b).with_width(width).with_transcript().to_string();
        let row = |first| shown.lines().skip(first).step_by(4).collect::<String>().replace('-', "");
        let digits = |elements: &[usize]| elements.iter().map(usize::to_string).collect::<String>();
        prop_assert_eq!([row(0), row(1), row(2)], [alignment.transcript(), digits(&a[in_a]), digits(&b[in_b])]);
        prop_assert!(shown.lines().all(|line| line.len() <= width.max(1)));
    }
}

#[test]
fn a_script_takes_from_b_only_what_is_new() {
    let alignment = Aligner::new(Osa).align(b"abcdef", b"bacxefg").unwrap();
    assert_eq!(alignment.apply(b"ABCDEF", b"bacxefg").unwrap(), b"BACxEFg");
    assert_eq!(alignment.display_bytes(b"abcdef", b"bacxefg").to_string(), "abcdef-\nxx|.|| \nbacxefg");
}

#[test]
fn counts_add_up_to_an_error_rate() {
    let counts = |a: &str, b: &str| Aligner::new(Osa).align(a.as_bytes(), b.as_bytes()).unwrap().counts();
    let parts = [counts("abcd", "bacd"), counts("ab", "xbyy"), counts("abcd", "")];
    assert_eq!(parts.map(|part| part.error_rate()), [0.25, 1.5, 1.0]);
    let mut sum = parts[0] + parts[1];
    sum += parts[2];
    assert_eq!(sum, parts.iter().sum());
    assert_eq!([sum.matches(), sum.replaces(), sum.inserts(), sum.deletes()], [3, 1, 2, 4]);
    assert_eq!((sum.transposes(), sum.gaps(), sum.error_rate()), (1, 2, 0.8));
    assert_eq!((Counts::default().error_rate(), counts("", "ab").error_rate()), (0.0, 2.0));
}

#[test]
fn words_wrap_between_columns() {
    let (a, b) = (["naïve", "old", "cat"], ["naïve", "o", "cat", "too"]);
    let rows = Aligner::new(Levenshtein).align(&a, &b).unwrap().display(&a, &b).with_width(9).to_string();
    assert_eq!(rows, "naïve old\n||||| ...\nnaïve o  \n\ncat ---\n|||    \ncat too");
}

#[test]
fn control_characters_break_no_row() {
    let text = b"a\n\x1b\xff";
    let alignment = Aligner::new(Levenshtein).align(text, text).unwrap();
    assert_eq!(alignment.display_bytes(text, text).to_string(), "a␊␛\u{fffd}\n||||\na␊␛\u{fffd}");
}

#[test]
fn inputs_that_are_too_short_are_named() {
    let alignment = Aligner::new(Levenshtein).with_mode(Mode::Infix).align(b"hay needle", b"needle").unwrap();
    let error = alignment.apply(b"needle", b"hay needle").unwrap_err();
    assert_eq!((error.kind(), error.input()), (ErrorKind::InputTooShort, Some(Input::A)));
    assert_eq!(alignment.gapped(b"needle", b"hay needle", b'-').unwrap_err().to_string(), error.to_string());
    assert_eq!(alignment.display_bytes(b"needle", b"hay needle").to_string(), error.to_string());
}
