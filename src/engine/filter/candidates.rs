//! The candidates of a look-up in their classes, with the tables that queries have needed so far.

use crate::kernel::bits::Metric;
use crate::kernel::filter::{Class, Classes, Homes, Table};
use crate::plan::filter as plan;
use crate::tuning::Tuning;
use std::sync::OnceLock;

pub(crate) struct Filter {
    /// The shortest first.
    pub(crate) classes: Vec<Class>,
    tables: Vec<Tables>,
    pub(super) homes: Homes,
    /// Whether the bytes of all candidates are exact.
    pub(super) is_exact: bool,
    pub(super) metric: Metric,
    pub(super) tuning: Tuning,
    demand: Demand,
}

/// The queries that are to come. They tell whether a table pays.
pub(crate) enum Demand {
    /// Their lengths, sorted.
    Lengths(Vec<usize>),
    /// They are the candidates themselves.
    Pairs,
    /// They are those of an index, and so not known yet.
    Endless,
}

/// The tables of one class. Each is built by the first query that needs it.
struct Tables {
    without_keys: OnceLock<Table>,
    /// For each number of edits, a table with keys if that pays.
    by_edits: Vec<OnceLock<Option<Box<Table>>>>,
}

/// A class that a query may have hits in.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    pub(super) class: usize,
    pub(super) max_edits: usize,
}

impl Filter {
    pub(crate) fn new(classes: Classes, is_exact: bool, metric: Metric, demand: Demand, tuning: Tuning) -> Self {
        let (classes, homes) = classes.finish();
        let tables = classes.iter().map(|class| Tables {
            without_keys: OnceLock::new(),
            by_edits: (0..class.length.min(plan::MAX_EDITS_WITH_KEYS + 1)).map(|_| OnceLock::new()).collect(),
        });
        Self { tables: tables.collect(), classes, homes, is_exact, metric, tuning, demand }
    }

    /// The number of candidates.
    pub(crate) fn len(&self) -> usize {
        self.classes.iter().map(Class::count).sum()
    }

    pub(super) fn table(&self, Reach { class, max_edits }: Reach) -> &Table {
        let (tables, class) = (&self.tables[class], &self.classes[class]);
        let build = || {
            let queries = self.queries_within(class.length, max_edits);
            plan::cut(class, self.metric, max_edits, queries, self.tuning).map(|cut| Box::new(Table::new(class, &cut)))
        };
        let with_keys = tables.by_edits.get(max_edits).and_then(|table| table.get_or_init(build).as_deref());
        with_keys.unwrap_or_else(|| tables.without_keys.get_or_init(|| Table::without_keys(class)))
    }

    /// How many queries are within so many edits of this length, and will look at its class.
    fn queries_within(&self, length: usize, edits: usize) -> usize {
        let shortest = length.saturating_sub(edits);
        match &self.demand {
            Demand::Lengths(lengths) => {
                lengths.partition_point(|&query| query <= length + edits)
                    - lengths.partition_point(|&query| query < shortest)
            }
            Demand::Pairs => {
                let shorter = &self.classes[self.first_class_from(shortest)..self.first_class_from(length + 1)];
                shorter.iter().map(Class::count).sum()
            }
            Demand::Endless => plan::QUERIES_OF_AN_INDEX,
        }
    }

    /// The first class whose members are at least this long.
    pub(super) fn first_class_from(&self, length: usize) -> usize {
        self.classes.partition_point(|class| class.length < length)
    }

    /// Gives `None` if no member of the class can be near enough to a query of this length. `max_edits` tells the most
    /// that are wanted for a candidate of a length.
    #[inline]
    pub(super) fn reach(
        &self,
        class: usize,
        query: usize,
        max_edits: impl Fn(usize) -> Option<usize>,
    ) -> Option<Reach> {
        let length = self.classes[class].length;
        let spare_edits = max_edits(length)?.min(length + query).checked_sub(length.abs_diff(query))?;
        // Without replacements, the edits beyond the difference of the lengths come in twos.
        let spare_edits = if matches!(self.metric, Metric::Indel { .. }) { spare_edits / 2 * 2 } else { spare_edits };
        Some(Reach { class, max_edits: length.abs_diff(query) + spare_edits })
    }

    /// The number of members in these classes.
    pub(super) fn count(&self, reaches: &[Reach]) -> usize {
        reaches.iter().map(|reach| self.classes[reach.class].count()).sum()
    }
}
