//! Equivalence classes of symbols. No edge tells the symbols of a class apart, so a construction
//! takes one step for the whole class.

use std::ops::Range;

use super::rows::Rows;
use super::{Symbol, SymbolSet};
use lexgen_base::id;

id! {
    /// The number of a class of symbols. Classes are numbered in the order of their smallest
    /// symbols.
    pub ClassId
}

/// A partition of the symbols in use. A class need not be contiguous.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Classes {
    /// The symbols of each class, indexed by `ClassId`.
    sets: Vec<SymbolSet>,
    /// Every range of every class, as its first symbol, last symbol and class. The list is sorted,
    /// so that a binary search finds the class of a symbol.
    ranges: Vec<(u32, u32, ClassId)>,
}

impl Classes {
    /// Computes the coarsest classes such that each label (the set of symbols on an edge) is a
    /// union of classes. Also returns, in row `i`, the classes that make up `labels[i]`.
    pub fn refine(labels: &[SymbolSet]) -> (Self, Rows<ClassId>) {
        const UNUSED: usize = 0;
        let cuts = cuts_of(labels);
        let pieces = |range| pieces_of(range, &cuts);

        // Each label moves its pieces out of their groups, into one new group for each old one. In
        // the end, two pieces share a group exactly if the same labels contain them.
        let mut group_of = vec![UNUSED; cuts.len().saturating_sub(1)];
        let mut moved_to = vec![UNUSED];
        for label in labels {
            let first_new = moved_to.len();
            for piece in label.ranges.iter().flat_map(pieces) {
                let group = group_of[piece];
                if moved_to[group] < first_new {
                    moved_to[group] = moved_to.len();
                    moved_to.push(UNUSED);
                }
                group_of[piece] = moved_to[group];
            }
        }

        let mut class_of_group = vec![None; moved_to.len()];
        let mut sets: Vec<SymbolSet> = Vec::new();
        for (piece, &group) in group_of.iter().enumerate().filter(|(_, group)| **group != UNUSED) {
            let class: ClassId = *class_of_group[group].get_or_insert_with(|| {
                sets.push(SymbolSet::default());
                ClassId::new(sets.len() - 1)
            });
            sets[class.index()].ranges.push((cuts[piece] as u32, (cuts[piece + 1] - 1) as u32));
        }

        let mut of_label = Rows::new();
        for label in labels {
            let pieces = label.ranges.iter().flat_map(pieces);
            let mut row: Vec<_> = pieces.filter_map(|p| class_of_group[group_of[p]]).collect();
            row.sort_unstable();
            row.dedup();
            of_label.items.append(&mut row);
            of_label.end_row();
        }
        (Self::from_sets(sets), of_label)
    }

    /// Returns about how many steps [`refine`](Self::refine) takes on `labels`, which can be the square
    /// of their number.
    pub fn steps_to_refine(labels: &[SymbolSet]) -> usize {
        let cuts = cuts_of(labels);
        labels
            .iter()
            .flat_map(|label| &label.ranges)
            .map(|range| pieces_of(range, &cuts).len())
            .sum()
    }

    fn from_sets(sets: Vec<SymbolSet>) -> Self {
        let mut ranges = Vec::new();
        for (class, set) in sets.iter().enumerate() {
            ranges.extend(set.ranges.iter().map(|range| (range.0, range.1, ClassId::new(class))));
        }
        ranges.sort();
        Self { sets, ranges }
    }

    /// Joins the classes whose columns are equal, and drops those whose column is empty. Row `c` of
    /// `columns` is the column of class `c` in the transition table.
    ///
    /// The returned list gives the new class for the first old class of each joined group, and
    /// `None` for every other old class.
    pub(crate) fn merge<T>(&self, columns: &Rows<T>) -> (Self, Vec<Option<ClassId>>)
    where
        T: Copy + Default + Ord,
    {
        let mut used: Vec<usize> =
            (0..self.len()).filter(|&c| !columns.row(c).is_empty()).collect();
        used.sort_by_key(|&class| (columns.row(class).len(), columns.row(class)));
        let mut groups: Vec<&[usize]> =
            used.chunk_by(|&a, &b| columns.row(a) == columns.row(b)).collect();
        groups.sort_unstable_by_key(|group| group[0]);

        let mut renamed = vec![None; self.len()];
        let mut sets = Vec::new();
        for group in groups {
            renamed[group[0]] = Some(ClassId::new(sets.len()));
            sets.push(SymbolSet::union_of(group.iter().map(|&class| &self.sets[class])));
        }
        (Self::from_sets(sets), renamed)
    }

    /// Returns the number of classes.
    pub fn len(&self) -> usize {
        self.sets.len()
    }

    /// Tells whether there are no classes.
    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// Returns the symbols of each class, indexed by [`ClassId`].
    pub fn sets(&self) -> &[SymbolSet] {
        &self.sets
    }

    /// Returns the smallest symbol of `class`, which can stand in for the whole class.
    pub fn smallest(&self, class: ClassId) -> Symbol {
        Symbol(self.sets[class.index()].ranges[0].0)
    }

    /// Returns the class of `symbol`, or `None` if no class holds the symbol.
    pub fn of(&self, symbol: Symbol) -> Option<ClassId> {
        let next = self.ranges.partition_point(|range| range.1 < symbol.0);
        self.ranges.get(next).filter(|range| range.0 <= symbol.0).map(|range| range.2)
    }
}

/// Returns the points at which a range of one of `labels` starts or stops, in ascending order. The
/// last can lie past the greatest symbol.
fn cuts_of(labels: &[SymbolSet]) -> Vec<u64> {
    let ranges = labels.iter().flat_map(|label| &label.ranges);
    let mut cuts: Vec<u64> =
        ranges.flat_map(|&(first, last)| [first as u64, last as u64 + 1]).collect();
    // The cuts of each label are already sorted, and the stable sort merges sorted stretches quickly.
    cuts.sort();
    cuts.dedup();
    cuts
}

/// Returns the numbers of the pieces that a range consists of. A piece is the interval between two
/// neighbouring `cuts`, and no label divides one.
fn pieces_of(&(first, last): &(u32, u32), cuts: &[u64]) -> Range<usize> {
    cuts.partition_point(|&cut| cut < first as u64)..cuts.partition_point(|&cut| cut <= last as u64)
}
