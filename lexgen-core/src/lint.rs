//! The kinds of warning, by the names that `#[lex(allow(...))]` takes.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lint {
    LiteralRegex,
    Hidden,
    IdleLazy,
    UnusedGroup,
    BoundaryName,
}

impl Lint {
    pub(crate) const ALL: [Self; 5] =
        [Self::LiteralRegex, Self::Hidden, Self::IdleLazy, Self::UnusedGroup, Self::BoundaryName];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::LiteralRegex => "literal_regex",
            Self::Hidden => "hidden",
            Self::IdleLazy => "idle_lazy",
            Self::UnusedGroup => "unused_group",
            Self::BoundaryName => "boundary_name",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct LintSet(u8);

impl LintSet {
    pub(crate) const ALL: Self = Self((1 << Lint::ALL.len()) - 1);

    pub(crate) fn insert(&mut self, lint: Lint) {
        self.0 |= 1 << lint as u8;
    }

    pub(crate) fn contains(self, lint: Lint) -> bool {
        self.0 >> lint as u8 & 1 != 0
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
