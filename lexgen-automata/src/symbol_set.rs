//! Sets of symbols, which label edges.

use std::ops::RangeInclusive;

use super::Symbol;

/// A set of symbols, stored as ranges.
///
/// ```
/// # use lexgen_automata::SymbolSet;
/// let set: SymbolSet = "cabz".chars().collect();
/// assert!(set.contains('b'.into()));
/// assert_eq!(set.ranges().count(), 2);
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    /// The members, as pairs of a first and a last symbol. The ranges are sorted, and neither
    /// overlap nor touch, so equal sets have equal ranges.
    #[doc(hidden)]
    pub ranges: Vec<(u32, u32)>,
}

impl SymbolSet {
    /// Makes a set from inclusive ranges, which may overlap and come in any order.
    pub(crate) fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        // The ranges mostly come as a few sorted stretches. The stable sort merges those, which the
        // unstable sort does not.
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// Makes the set of the symbols from `first` to `last`, both included.
    #[doc(hidden)]
    pub fn range(first: u32, last: u32) -> Self {
        Self { ranges: vec![(first, last)] }
    }

    pub(crate) fn single(symbol: u32) -> Self {
        Self::range(symbol, symbol)
    }

    /// Returns the union of all `sets`.
    #[doc(hidden)]
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_ranges(sets.into_iter().flat_map(|set| set.ranges.iter().copied()).collect())
    }

    /// Returns the set difference: the members of `self` that are not in `other`.
    #[doc(hidden)]
    pub fn without(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(first, last) in &self.ranges {
            let mut from = u64::from(first);
            let skipped = other.ranges.partition_point(|hole| hole.1 < first);
            for hole in other.ranges[skipped..].iter().take_while(|hole| hole.0 <= last) {
                if from < u64::from(hole.0) {
                    ranges.push((from as u32, hole.0 - 1));
                }
                from = u64::from(hole.1) + 1;
            }
            if from <= u64::from(last) {
                ranges.push((from as u32, last));
            }
        }
        Self { ranges }
    }

    /// Returns the intersection: the members of `self` that are also in `other`.
    #[doc(hidden)]
    #[must_use]
    pub fn within(&self, other: &Self) -> Self {
        self.without(&self.without(other))
    }

    /// Returns the only member, or `None` unless the set has exactly one.
    #[doc(hidden)]
    pub fn only(&self) -> Option<u32> {
        match self.ranges[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Returns the set of the symbols that are in `self`, in `other` or in both.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::union_of([self, other])
    }

    /// Returns whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Returns the number of members.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    /// Returns whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let next = self.ranges.partition_point(|range| range.1 < symbol.0);
        self.ranges.get(next).is_some_and(|range| range.0 <= symbol.0)
    }

    /// Returns the members in ascending order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| (first..=last).map(Symbol))
    }

    /// Returns the members as ascending ranges with gaps between them.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<Symbol>> + '_ {
        self.ranges.iter().map(|&(first, last)| Symbol(first)..=Symbol(last))
    }
}

impl<S: Into<Symbol>> FromIterator<S> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(Into::into).map(|Symbol(s)| (s, s)).collect())
    }
}
