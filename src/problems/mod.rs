//! The classic questions, each as a plain function.

pub(crate) mod distance;
