//! A value or more of every type that 0.1.0 could store. Only that release's API is used, and nothing here may change.

use anyalign::*;
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

pub(crate) trait Visitor {
    fn visit<V: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, value: V);
}

/// Visits the values in the order in which they were stored.
pub(crate) fn visit_all(visitor: &mut impl Visitor) {
    visit_weights(visitor);
    visit_matrices(visitor);
    visit_alignments(visitor);
    visit_settings(visitor);
}

fn visit_weights(visitor: &mut impl Visitor) {
    visitor.visit(Weights::scores(2, -4, -2).with_gap_open(-4));
    visitor.visit(Weights::costs(1.5, 2.0, 3.0).with_gap_open(4.0).with_transpose(0.5));
    visitor.visit(Weights::<f32>::scores(0.1, -0.25, -1.0));
    visitor.visit(Weights::<u32>::costs(u32::MAX, 1, 300));
    visitor.visit(vec![Weights::<i64>::costs(i64::MAX, 1, 2), Weights::scores(1, i64::MIN, -1).with_transpose(0)]);
    visitor.visit((Levenshtein, Osa, Lcs));
}

fn visit_matrices(visitor: &mut impl Visitor) {
    visitor.visit(Matrix::blosum62());
    visitor.visit(Matrix::named("NUC.4.4").unwrap().with_gaps(-9.5, -0.5));
    visitor.visit(Matrix::<u8, i32>::parse("A *\nA 1 -2\n* -3 4").unwrap());
    visitor.visit(Matrix::from_fn(vec!['é', '中'], |from, to| i32::from(from < to)));
    for alphabet in [vec![], vec![String::from("to"), String::from("not")]] {
        visitor.visit(Matrix::from_fn(alphabet, |from, _| from.len() as i64));
    }
}

/// Each pair has only one best alignment, since the choice among equals may change.
fn visit_alignments(visitor: &mut impl Visitor) {
    let every_op = Aligner::new(Osa).with_mode(Mode::Infix).align(b"..abcdefghijklmn..", b"acbdeXfghYjkmn").unwrap();
    visitor.visit(every_op.counts());
    visitor.visit(every_op.edits().collect::<Vec<Edit>>());
    visitor.visit(every_op);
    visitor.visit(Aligner::new(Osa).align(b"", b"").unwrap());
    visitor.visit(Aligner::new(Weights::scores(2, -4, -2)).align(&[b'A'; 300], b"").unwrap());
    visitor.visit(Aligner::new(Weights::costs(0.1, 1.0, 1.0)).align(b"abc", b"xyz").unwrap());
    visitor.visit([Op::Match, Op::Replace, Op::Insert, Op::Delete, Op::Transpose]);
}

fn visit_settings(visitor: &mut impl Visitor) {
    visitor.visit([Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend]);
    visitor.visit(Mode::FreeEnds(Ends::A_START | Ends::B_END));
    visitor.visit([Ends::NONE, Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END, Ends::ALL]);
    visitor.visit([Gap::Insert, Gap::Delete]);
    visitor.visit([Goal::Minimize, Goal::Maximize]);
    visitor.visit([Shape::General, Shape::ByValue, Shape::Uniform]);
}
