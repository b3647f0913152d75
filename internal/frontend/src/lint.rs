//! The kinds of warning, and the levels that `#[lex(allow(...))]` and `#[lex(deny(...))]` give
//! them.

/// A kind of likely mistake in rules that are valid. Each is reported as a warning, unless
/// `#[lex(allow(...))]` silences it or `#[lex(deny(...))]` makes it an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lint {
    /// A plain string, which matches literal text, looks like a regex, as `"[a-z]+"` does.
    LiteralRegex,
    /// A rule wins only through Unicode's case folding, and could never win if it folded only ASCII
    /// letters. An example is `nocase("ask")` below `r"[a-zA-Z]+"`.
    Hidden,
    /// A lazy repeat can never take more than its minimum, as in `r"#.*?\n?"`.
    IdleLazy,
    /// A named group fills no field of a variant.
    UnusedGroup,
    /// A regex has the anchor `\b{start}` or `\b{end}`, and a `let` defines that name too. The
    /// anchor does not use the definition.
    BoundaryName,
    /// What looks like a mode change is read as a callback or as a variant, as in `"(" => push(M)`.
    StrayModeChange,
    /// No rule enters a mode, and its name is close to the name of a mode that is entered.
    ModeTypo,
    /// A character class holds more or other characters than it seems to, as `[A-z]` does.
    ClassSlip,
    /// A `.` between digits matches any character, where a decimal point was probably meant.
    BareDot,
    /// No match of a rule can parse as the number, `bool` or `char` that its variant holds.
    NeverParses,
    /// A `+` after a repeat, as in `[0-9]{1,3}+`, repeats that repeat. In some other regex dialects
    /// it would make the repeat possessive.
    StackedRepeat,
    /// A lookahead has no effect, because the same text matches where it fails, as in
    /// `\s+(?!\S)|\s+`.
    IdleLookahead,
    /// A definition with a lazy repeat is used in a longer regex, where it matches other text than
    /// it does alone, or changes what the rest of that regex matches.
    LazyName,
    /// A callback calls `take` on its lexer without the option of that name, and so calls the
    /// method of `Iterator`, which takes nothing.
    IdleTake,
}

impl Lint {
    /// Every lint with the name that users give it, in the order of the variants.
    pub(crate) const ALL: [(Self, &str); 14] = [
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
        (Self::IdleTake, "idle_take"),
    ];

    /// Returns the name that stands for this lint in `allow(...)` and `deny(...)`.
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
    /// The level set by `allow(warnings)` or `deny(warnings)`, which holds for each lint that has
    /// none of its own.
    for_the_rest: Option<Level>,
}

impl Levels {
    /// Sets the level of `lint`. `None` stands for `warnings`, as in `deny(warnings)`, which covers
    /// each lint that has no level of its own.
    pub(crate) fn set(&mut self, lint: Option<Lint>, level: Level) {
        *lint.map_or(&mut self.for_the_rest, |lint| &mut self.by_name[lint as usize]) = Some(level);
    }

    /// Combines the levels of a rule, `self`, with those of its enum, `outer`. Whatever the rule
    /// sets takes precedence, even if only by `allow(warnings)` or `deny(warnings)`.
    pub(crate) fn within(self, outer: Self) -> Self {
        let level = |(lint, _)| self.stated(lint).or(outer.stated(lint));
        Self { by_name: Lint::ALL.map(level), for_the_rest: None }
    }

    /// Returns the level of `lint`, which is `Warn` unless an attribute has set another.
    pub(crate) fn of(self, lint: Lint) -> Level {
        self.stated(lint).unwrap_or(Level::Warn)
    }

    /// Returns whether a finding of `lint` would be reported. If not, its check can be skipped.
    pub(crate) fn reports(self, lint: Lint) -> bool {
        self.of(lint) != Level::Allow
    }

    /// Returns the level that an attribute has set for `lint`, by name or through `warnings`.
    fn stated(self, lint: Lint) -> Option<Level> {
        self.by_name[lint as usize].or(self.for_the_rest)
    }
}
