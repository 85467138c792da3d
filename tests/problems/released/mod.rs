//! What a release stored still opens whole, and is still written byte for byte.
//!
//! The two files beside this one were written by 0.1.0, commit d524843, from the values in `values.rs`. One has a line
//! of JSON for each value. The other has them in postcard, one after the other: it names no fields, so a value that
//! took a byte more or less than it used to would spoil the next. Never write the files again; a release that stores
//! more gets files of its own.

mod values;

use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;
use values::{Visitor, visit_all};

/// The lines that are yet to be read.
struct Json(std::str::Lines<'static>);

impl Visitor for Json {
    fn visit<V: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, value: V) {
        let stored = self.0.next().unwrap();
        assert_eq!(serde_json::from_str::<V>(stored).unwrap(), value);
        assert_eq!(serde_json::to_string(&value).unwrap(), stored);
    }
}

/// The bytes that are yet to be read.
struct Postcard(&'static [u8]);

impl Visitor for Postcard {
    fn visit<V: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, value: V) {
        let (read, rest) = postcard::take_from_bytes::<V>(self.0).unwrap();
        assert_eq!(read, value);
        let stored = &self.0[..self.0.len() - rest.len()];
        assert_eq!(postcard::to_allocvec(&value).unwrap(), stored, "{value:?}");
        self.0 = rest;
    }
}

#[test]
fn json_of_the_first_release() {
    let mut stored = Json(include_str!("0.1.0.jsonl").lines());
    visit_all(&mut stored);
    assert_eq!(stored.0.next(), None);
}

#[test]
fn postcard_of_the_first_release() {
    let mut stored = Postcard(include_bytes!("0.1.0.postcard"));
    visit_all(&mut stored);
    assert!(stored.0.is_empty());
}
