//! Many pairs in one call. A batch is cut into pieces; in each, lanes take the pairs that suit them, and the others
//! go the way of a single pair, which also finds the errors.

mod matrix;
mod nearest;
mod pages;
mod pairs;
mod threads;
mod tile;
mod words;
