//! Reads the second section of a flex file: rules, and the scopes of start conditions around them.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::cursor::{Cursor, continues_name, is_blank, starts_name};
use super::definitions::Definitions;
use super::faults::{Faults, Parsed, fault};
use super::pattern::Surroundings;
use crate::ast::{Condition, ConditionId, Item, Rule, Specification};
use lexgen_base::wording::closest;
use lexgen_files::Report;

type Conditions = BTreeSet<ConditionId>;

/// A scope of start conditions, as in `<A,B>{`, whose closing `}` has not been read yet.
struct Scope {
    opening: Range<usize>,
    /// The start conditions that apply inside the scope, including those of enclosing scopes.
    conditions: Conditions,
    /// Whether the `{` was probably meant to open an action: the scope names no conditions, and the
    /// rule above has no action.
    looks_like_action: bool,
}

const SCOPE_FOR_ACTION: &str = "this `{` opens a scope, and is not the action of the rule above";

struct Reader<'a, 't> {
    cursor: &'a mut Cursor<'t>,
    definitions: &'a mut Definitions<'t>,
    conditions: &'a [Condition],
    ids: HashMap<&'a str, ConditionId>,
    items: Vec<Item<Rule>>,
    scopes: Vec<Scope>,
    /// The start conditions that already have an `<<EOF>>` rule.
    ended: Conditions,
    /// The number of rules so far, as flex counts them.
    count: usize,
    faults: Faults,
}

/// Reads the rules, up to the second `%%` or the end of the file.
pub(super) fn read<'t>(
    cursor: &mut Cursor<'t>,
    definitions: &mut Definitions<'t>,
    specification: &mut Specification,
) -> Result<(), Vec<Report>> {
    let conditions = &specification.conditions[..];
    let names = conditions.iter().map(|condition| condition.name.as_str());
    let ids = names.zip((0..).map(ConditionId)).collect();
    let (items, scopes, ended, count, faults) = Default::default();
    let mut reader =
        Reader { cursor, definitions, conditions, ids, items, scopes, ended, count, faults };
    let outcome = reader.section();
    reader.faults.keep(outcome);
    specification.rules = reader.items;
    reader.faults.or(())
}

impl Reader<'_, '_> {
    fn section(&mut self) -> Parsed<()> {
        self.prologue()?;
        while self.cursor.peek().is_some() && !self.cursor.sees("%%") && !self.faults.is_full() {
            let indent = self.cursor.indent();
            let outcome = self.line().or_else(|report| self.blame_brace(report));
            if self.faults.keep(outcome).is_none() {
                self.skip_rule(indent);
            }
        }
        // An unclosed `<A>{` scope is reported only if there is no other fault, because a faulty
        // rule may have hidden the closing brace.
        match self.scopes.pop().filter(|_| self.faults.is_empty()) {
            Some(Scope { opening, .. }) => {
                fault(opening, "this scope is not closed", "add a line with `}` after its rules")
            }
            None => Ok(()),
        }
    }

    /// Fails with `report`, unless a `{` that opened a scope of start conditions was probably meant
    /// to open an action. Then C code has been read as rules, so the fault is reported at that `{`.
    fn blame_brace(&self, report: Box<Report>) -> Parsed<()> {
        let Some(scope) = self.scopes.iter().find(|scope| scope.looks_like_action) else {
            return Err(report);
        };
        fault(scope.opening.clone(), SCOPE_FOR_ACTION, "start the action on the line of its rule")
    }

    /// Skips a faulty rule whose line is indented by `indent`. The end of a faulty pattern is not
    /// known, so the action is taken to be the following lines that are blank or indented further.
    fn skip_rule(&mut self, indent: usize) {
        self.cursor.rest_of_line();
        while self.cursor.indent() > indent || self.cursor.sees_blank_line() {
            self.cursor.rest_of_line();
        }
    }

    /// Reads the code before the first rule, where flex takes any indented line for code.
    fn prologue(&mut self) -> Parsed<()> {
        loop {
            let code = match self.cursor.peek() {
                Some(b'\n') => self.cursor.rest_of_line(),
                Some(b' ' | b'\t') => self.cursor.indented_code(),
                Some(b'%') if self.cursor.sees("%{") => self.cursor.code_block()?,
                _ => return Ok(()),
            };
            self.items.push(if code.is_empty() { Item::Blank } else { Item::Code(code) });
        }
    }

    fn line(&mut self) -> Parsed<()> {
        self.cursor.skip_blanks();
        let item = match self.cursor.peek() {
            None | Some(b'\n') => {
                self.cursor.rest_of_line();
                Item::Blank
            }
            Some(b'%') if self.cursor.sees("%{") => Item::Code(self.cursor.percent_action()?),
            Some(b'/') if self.cursor.sees("/*") => Item::Code(self.cursor.action()?),
            Some(b'/') if self.cursor.sees("//") => Item::Code(self.cursor.rest_of_line()),
            Some(b'}') => {
                if self.scopes.pop().is_none() && self.faults.is_empty() {
                    let help = "for the character, write `\\}`";
                    return fault(self.cursor.here(), "this `}` closes no scope", help);
                }
                self.cursor.at += 1;
                return self.code_after_blank();
            }
            Some(_) => return self.rule_or_scope(),
        };
        self.items.push(item);
        Ok(())
    }

    /// Reads the rest of the line as code if a blank comes next, as flex does outside a rule.
    fn code_after_blank(&mut self) -> Parsed<()> {
        if self.cursor.skip_blanks() || self.cursor.at_line_end() {
            let code = self.cursor.action()?;
            self.items.extend((!code.is_empty()).then_some(Item::Code(code)));
        }
        Ok(())
    }

    fn rule_or_scope(&mut self) -> Parsed<()> {
        let mut conditions = self.scopes.last().map(|it| it.conditions.clone()).unwrap_or_default();
        let has_conditions = self.cursor.sees("<") && !self.cursor.sees("<<EOF>>");
        if has_conditions {
            self.read_conditions(&mut conditions)?;
            while self.cursor.peek().is_some_and(|byte| is_blank(byte) || byte == b'\n') {
                self.code_after_blank()?;
                self.cursor.skip_blanks();
                if self.cursor.sees("/*") {
                    self.items.push(Item::Code(self.cursor.action()?));
                }
            }
        }
        if !self.sees_scope() {
            return self.rule(conditions);
        }
        let looks_like_action = !has_conditions
            && matches!(self.items.last(), Some(Item::Entry(rule)) if rule.action.is_empty());
        if looks_like_action {
            self.definitions.note_surprise(self.cursor.at, SCOPE_FOR_ACTION);
        }
        self.scopes.push(Scope { opening: self.cursor.here(), conditions, looks_like_action });
        self.cursor.at += 1;
        self.code_after_blank()
    }

    /// Returns whether a `{` comes next that opens a scope of start conditions, and not a `{name}`.
    fn sees_scope(&self) -> bool {
        let [b'{', rest @ ..] = self.cursor.rest() else { return false };
        let has_name = rest.first().is_some_and(|&byte| starts_name(byte));
        !has_name || rest.iter().find(|&&byte| !continues_name(byte)) != Some(&b'}')
    }

    fn read_conditions(&mut self, conditions: &mut Conditions) -> Parsed<()> {
        self.cursor.at += 1;
        while !self.faults.is_full() {
            self.cursor.eat_while(|byte| byte.is_ascii_whitespace());
            if self.cursor.eat("*") {
                conditions.extend(self.ids.values());
            } else {
                conditions.extend(self.condition()?);
            }
            self.cursor.eat_while(|byte| byte.is_ascii_whitespace());
            if self.cursor.eat(">") {
                break;
            }
            if !self.cursor.eat(",") {
                return fault(self.cursor.here(), "expected `,` or `>`", "write `<A,B>pattern`");
            }
        }
        Ok(())
    }

    /// Reads the name of a start condition. For an unknown name, records a fault and returns
    /// `None`, so that the rule or scope after the name can still be read.
    fn condition(&mut self) -> Parsed<Option<ConditionId>> {
        let Some((name, span)) = self.cursor.name() else {
            let help = "for a pattern that starts with `<`, put it in quotes";
            return fault(self.cursor.here(), "expected a start condition", help);
        };
        if let Some(&id) = self.ids.get(&*name) {
            return Ok(Some(id));
        }
        let help = match closest(&name, self.ids.keys().copied()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("declare it before the first `%%`, with `%x {name}`"),
        };
        Ok(self.faults.keep(fault(span, format!("unknown start condition `{name}`"), &help)))
    }

    fn rule(&mut self, mut conditions: Conditions) -> Parsed<()> {
        let (start, all) = (self.cursor.at, (0..).map(ConditionId).zip(self.conditions));
        let pattern = if self.cursor.eat("<<EOF>>") {
            if conditions.is_empty() {
                conditions.extend(all.map(|it| it.0).filter(|id| !self.ended.contains(id)));
                // flex gives an `<<EOF>>` rule a number only if every start condition already has
                // such a rule.
                self.count += usize::from(conditions.is_empty());
            }
            // If a start condition has two `<<EOF>>` rules, flex keeps the first.
            conditions.retain(|&id| self.ended.insert(id));
            None
        } else {
            if conditions.is_empty() {
                conditions.extend(all.filter(|it| !it.1.is_exclusive).map(|it| it.0));
            }
            let (pattern, end) = self.definitions.pattern(start)?;
            (self.cursor.at, self.count) = (end, self.count + 1);
            Some((self.count, pattern))
        };
        let span = start..self.cursor.at;
        if !self.cursor.skip_blanks() && !self.cursor.at_line_end() {
            return fault(self.cursor.here(), "unexpected text", "put a blank before the action");
        }
        let shares_next_action = self.cursor.eat("|");
        let action = match shares_next_action {
            true => self.cursor.rest_of_line(),
            false if self.cursor.sees("%{") => self.cursor.percent_action()?,
            false => self.cursor.action()?,
        };
        let conditions = conditions.into_iter().collect();
        self.items.push(Item::Entry(Rule {
            span,
            conditions,
            pattern,
            action,
            shares_next_action,
        }));
        Ok(())
    }
}
