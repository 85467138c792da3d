//! The dot plot as a picture.

pub(crate) mod axis;
pub(crate) mod svg;
