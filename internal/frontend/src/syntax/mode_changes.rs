//! Parses the mode changes of a rule or of a `mode` block, such as `-> goto(A) -> push(B)`.

use lexgen_runtime::layout::change::MOST_CHANGES;
use proc_macro2::{Delimiter, Ident};

use super::ast::ModeChange;
use super::cursor::{Cursor, Parsed};
use crate::diagnostic::Diagnostic;

/// Parses each `->` at `cursor` with the change that follows it. There may be none.
pub(super) fn parse(cursor: &mut Cursor) -> Parsed<Vec<ModeChange>> {
    let (start, mut changes) = (cursor.position, Vec::new());
    while cursor.eat("->") {
        changes.push(one(cursor)?);
    }
    if !changes.is_empty() && at_change(cursor) {
        return Err(cursor.expected("`->`").help("each mode change follows a `->` of its own"));
    }
    let error = |message: String| Diagnostic::new(cursor.place_since(start), message);
    if changes.len() > 1 && changes.iter().any(|it| matches!(it, ModeChange::Stay)) {
        return Err(error("`stay` cannot go with a mode change".into())
            .help("remove it; a rule's own changes already replace those of its block"));
    }
    if changes.len() > MOST_CHANGES {
        return Err(error(format!("these are past the limit of {MOST_CHANGES} mode changes"))
            .help("make the rest in a callback, with `lx.push_mode(...)` or `lx.pop_mode()`"));
    }
    Ok(changes)
}

/// Returns whether the next word begins a mode change.
fn at_change(cursor: &Cursor) -> bool {
    ["push", "pop", "goto"].iter().any(|word| cursor.at(word))
}

/// Parses the names of one or more modes, which are joined by `|`.
pub(super) fn modes(cursor: &mut Cursor) -> Parsed<Vec<Ident>> {
    let mut modes = vec![cursor.name("a mode")?];
    while cursor.eat("|") {
        modes.push(cursor.name("a mode")?);
    }
    Ok(modes)
}

/// Parses one change, with the cursor just after its `->`.
fn one(cursor: &mut Cursor) -> Parsed<ModeChange> {
    let change = match () {
        () if cursor.eat("stay") => return Ok(ModeChange::Stay),
        () if cursor.eat("pop") => return pop(cursor),
        () if cursor.eat("push") => ModeChange::Push,
        () if cursor.eat("goto") => ModeChange::Goto,
        () => {
            return Err(cursor
                .expected("`push(Mode)`, `pop`, `goto(Mode)` or `stay`")
                .help("a callback follows `=>`"));
        }
    };
    let group = cursor
        .group(Delimiter::Parenthesis)
        .ok_or_else(|| cursor.expected("a mode in parentheses"))?;
    let mut inside = Cursor::inside(&group);
    let mode = inside.name("a mode")?;
    inside.finish().map_err(|error| {
        error.help("a rule enters one mode; a callback can choose it with `lx.set_mode(...)`")
    })?;
    Ok(change(mode))
}

/// Parses what follows `pop`: nothing, or the modes to which it may return.
fn pop(cursor: &mut Cursor) -> Parsed<ModeChange> {
    const FORMS: &str = "write `pop`, or `pop(A | B)` to pop only where that returns to `A` or `B`";
    let Some(group) = cursor.group(Delimiter::Parenthesis) else {
        return Ok(ModeChange::Pop(Vec::new()));
    };
    let mut inside = Cursor::inside(&group);
    let modes = modes(&mut inside).map_err(|error| error.help(FORMS))?;
    inside.finish().map_err(|error| error.help(FORMS))?;
    Ok(ModeChange::Pop(modes))
}
