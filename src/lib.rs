//! Exact pairwise alignment of any element under any cost.
