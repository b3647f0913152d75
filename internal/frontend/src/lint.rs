//! The kinds of warning, and what `#[lex(allow(...))]` and `#[lex(deny(...))]` make of each.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lint {
    LiteralRegex,
    Hidden,
    IdleLazy,
    UnusedGroup,
    BoundaryName,
    StrayModeChange,
    ModeTypo,
    ClassSlip,
    BareDot,
    NeverParses,
    StackedRepeat,
    IdleLookahead,
    LazyName,
}

impl Lint {
    /// Every lint with the name that users give it, in the order of the variants.
    pub(crate) const ALL: [(Self, &str); 13] = [
        (Self::LiteralRegex, "literal_regex"),
        (Self::Hidden, "hidden"),
        (Self::IdleLazy, "idle_lazy"),
        (Self::UnusedGroup, "unused_group"),
        (Self::BoundaryName, "boundary_name"),
        (Self::StrayModeChange, "stray_mode_change"),
        (Self::ModeTypo, "mode_typo"),
        (Self::ClassSlip, "class_slip"),
        (Self::BareDot, "bare_dot"),
        (Self::NeverParses, "never_parses"),
        (Self::StackedRepeat, "stacked_repeat"),
        (Self::IdleLookahead, "idle_lookahead"),
        (Self::LazyName, "lazy_name"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

/// What becomes of a lint's finding: nothing, a warning or an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Allow,
    Warn,
    Deny,
}

/// The levels that the attributes of the enum, or of one rule, have set.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Levels {
    by_name: [Option<Level>; Lint::ALL.len()],
    /// The level of the name `warnings`, which holds for each lint that has none of its own.
    for_the_rest: Option<Level>,
}

impl Levels {
    /// Sets the level of `lint`, or with `None` that of `warnings`.
    pub(crate) fn set(&mut self, lint: Option<Lint>, level: Level) {
        *lint.map_or(&mut self.for_the_rest, |lint| &mut self.by_name[lint as usize]) = Some(level);
    }

    /// The levels of a rule that has these, in an enum that has `outer`.
    pub(crate) fn within(self, outer: Self) -> Self {
        let level = |(lint, _)| self.stated(lint).or(outer.stated(lint));
        Self { by_name: Lint::ALL.map(level), for_the_rest: None }
    }

    pub(crate) fn of(self, lint: Lint) -> Level {
        self.stated(lint).unwrap_or(Level::Warn)
    }

    /// Whether it is worth looking for `lint`.
    pub(crate) fn reports(self, lint: Lint) -> bool {
        self.of(lint) != Level::Allow
    }

    fn stated(self, lint: Lint) -> Option<Level> {
        self.by_name[lint as usize].or(self.for_the_rest)
    }
}
