//! Several local alignments that share no pair of positions (Waterman and Eggert 1987), in linear memory.
//!
//! Each hit is the best local path in the table without the pairs that earlier hits have *taken*. Taking a hit lowers
//! only the cells in its shadow, which lies to its right and below it, and ends where its total has run out.
//!
//! So the table is cut into *regions*, each of which keeps the row above it, the column before it and its best end.
//! After a hit, the regions that it crosses are filled again, and then each region whose borders have changed. All
//! other regions are still exact. A region consists of *patches*, which are small enough for a kernel to walk through.
//!
//! | File | Job |
//! |---|---|
//! | `patch.rs` | what a kernel has to do for one patch |
//! | `area.rs` | fills a rectangle of patches, and walks back through it |
//! | `regions.rs` | keeps the regions up to date, and takes the hits |

mod area;
mod patch;
mod regions;

pub(crate) use patch::{Patch, Patches};
pub(crate) use regions::{Hits, Settings, TooManyHits, solve};
