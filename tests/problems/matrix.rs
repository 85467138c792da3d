//! Named, parsed and computed matrices.

use anyalign::{Aligner, ErrorKind, Input, Matrix, Scoring};

const CLEAN: &str = "   A  C  *\nA  2 -1 -4\nC -3  5 -4\n* -4 -4  1\n";

#[test]
fn named_matrices_have_biopythons_numbers() {
    // The sum of each weight times its place, row by row from 1, in Biopython's matrix of that name.
    let known = [
        ("BLOSUM45", -225064),
        ("BLOSUM50", -259664),
        ("BLOSUM62", -228651),
        ("BLOSUM80", -492497),
        ("BLOSUM90", -383833),
        ("PAM30", -1142678),
        ("PAM70", -677240),
        ("PAM250", -320782),
        ("NUC.4.4", -44395),
        ("BLASTP", -357953),
    ];
    assert!(Matrix::names().eq(known.map(|(name, _)| name)));
    for (name, checksum) in known {
        let matrix = Matrix::named(name).unwrap();
        let row = |from| matrix.alphabet().iter().map(|to| matrix.weight(from, to).unwrap()).collect::<Vec<_>>();
        let weights = matrix.alphabet().iter().flat_map(row);
        assert_eq!(weights.zip(1..).map(|(weight, place)| weight * place).sum::<i32>(), checksum, "{name}");
    }
}

#[test]
fn names_are_forgiving_and_a_wrong_one_lists_them() {
    assert_eq!(Matrix::named("blosum-62"), Ok(Matrix::blosum62()));
    let error = Matrix::named("BLOSUM63").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownMatrix);
    assert!(error.to_string().contains("PAM250"), "{error}");
}

#[test]
fn emboss_has_its_own_names_for_the_same_numbers() {
    for name in Matrix::names().filter(|&name| name != "BLASTP") {
        assert_eq!(Matrix::named(&format!("E{name}")), Ok(Matrix::named(name).unwrap()));
    }
    assert_eq!(Matrix::named("EDNAFULL"), Ok(Matrix::named("NUC.4.4").unwrap()));
}

#[test]
fn blastp_differs_from_blosum62_only_in_the_rare_letters() {
    let (blastp, blosum62) = (Matrix::named("BLASTP").unwrap(), Matrix::blosum62());
    let common = b"ACDEFGHIKLMNPQRSTVWY*";
    for (from, to) in common.iter().flat_map(|from| common.iter().map(move |to| (from, to))) {
        assert_eq!(blastp.weight(from, to), blosum62.weight(from, to));
    }
    let score = |matrix| Aligner::new(matrix).score(b"MKWLVTFISLLFW", b"MKWJVTFjSJJFW");
    assert_eq!([score(blastp), score(blosum62)], [Ok(69), Ok(53)]);
}

#[test]
fn named_matrices_take_what_real_files_hold() {
    let protein = Aligner::new(Matrix::blosum62());
    assert_eq!(protein.score(b"wUOJuoj*", b"WACDEFG*"), protein.score(b"WXXXXXX*", b"WACDEFG*"));
    assert_eq!(Aligner::new(Matrix::named("NUC.4.4").unwrap()).score(b"acgUu", b"ACGTT"), Ok(25));
    let error = protein.score(b"WW", b"W-W").unwrap_err();
    assert_eq!((error.kind(), error.input(), error.position()), (ErrorKind::RejectedElement, Some(Input::B), Some(1)));
}

#[test]
fn a_row_is_a_and_a_column_is_b() {
    let aligner = Aligner::new(Matrix::parse(CLEAN).unwrap());
    assert_eq!((aligner.score(b"A", b"C"), aligner.score(b"c", b"a")), (Ok(-1), Ok(-3)));
}

#[test]
fn files_as_people_save_them_read_like_the_clean_one() {
    let variants = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', " \n\n"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace('-', "\u{2212}"),
        CLEAN.replace('5', "+5.0"),
        CLEAN.replace("\nA", "\na"),
        CLEAN.trim().to_owned(),
        format!("\u{feff}# für Proteine\n ; more\n{CLEAN}# end"),
        "A C *\n* -4 -4 1\nC -3 5 -4\nA 2 -1 -4".to_owned(),
    ];
    for text in variants {
        assert_eq!(Matrix::parse(&text), Ok(Matrix::parse(CLEAN).unwrap()), "{text:?}");
    }
    assert_eq!(Matrix::parse(&CLEAN.to_lowercase()).unwrap().weight(&b'C', &b'A'), Some(-3));
}

#[test]
fn both_cases_may_have_their_own_weights() {
    let matrix = Matrix::parse("A a\nA 1 2\na 3 4").unwrap();
    assert_eq!((matrix.weight(&b'A', &b'a'), matrix.weight(&b'a', &b'a')), (Some(2), Some(4)));
}

#[test]
fn broken_files_are_refused_with_line_and_cause() {
    let broken = [
        ("# nothing\n", "is empty"),
        (">sequence\nACGT", "line 1 of the matrix: \">sequence\" is not one letter"),
        ("\nA A", "line 2 of the matrix: A has a second column"),
        ("A C\nA 1 2", "line 1 of the matrix: C has a column but no row"),
        ("A C\r\nA 1 2\r\nC 1", "line 3 of the matrix: the row of C should have 2 weights"),
        ("A C\rA 1 2\rA 1 2", "line 3 of the matrix: A has a second row"),
        ("A C\n1 2\n3 4", "line 2 of the matrix: the row starts with \"1\""),
        ("A\nA 1,5", "line 2 of the matrix: \"1,5\" is not a finite number"),
        ("A\nA NaN", "not a finite number"),
        ("A\nA 0.5", "for decimals"),
        ("A\nA 2147483648", "does not fit i32"),
    ];
    for (text, cause) in broken {
        let error = Matrix::parse(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidMatrix);
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert!("A\nA 1e60".parse::<Matrix<u8, f32>>().unwrap_err().to_string().contains("does not fit f32"));
}

#[test]
fn gaps_set_the_score_type() {
    assert_eq!(Aligner::new(Matrix::blosum62()).score(b"WGW", b"WW"), Ok(10));
    assert_eq!(Aligner::new(Matrix::blosum62().with_gaps(-1, -2)).score(b"WGW", b"WW"), Ok(19));
    assert_eq!(Aligner::new(Matrix::blosum62().with_gaps(-1i64, -2)).score(b"WGW", b"WW"), Ok(19));
    assert_eq!(Aligner::new(Matrix::blosum62().with_gaps(-1f32, -0.5)).score(b"WGW", b"WW"), Ok(20.5));
}

#[test]
fn a_function_makes_a_matrix_over_any_type() {
    let matrix = Matrix::from_fn(["to", "be", "to", "not"], |from, to| from.len() as f64 - to.len() as f64 / 2.0);
    assert_eq!(matrix.alphabet(), ["to", "be", "not"]);
    let short_lived = String::from("not");
    assert_eq!(Aligner::new(matrix).score(&["to", &short_lived], &["not", "be"]), Ok(0.5 + 2.0));

    let bytes = Matrix::from_fn(Vec::from_iter(0..=255u8), |&from, &to| 256 * i32::from(from) + i32::from(to));
    assert_eq!(bytes.weight(&255, &254), Some(65_534));
    assert!(!Matrix::from_fn(b"AC", |_, _| 1).accepts(&b'a'));
}
