//! Parses the arguments of `token(...)`, `regex(...)` and `skip(...)`, which are a pattern, a
//! callback and options.

use proc_macro2::{Delimiter, Spacing, TokenTree};

use super::ast::{Literal, Rule};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Callback;
use crate::syntax::cursor::{Cursor, Parsed};
use crate::syntax::options::{assign, end_of_item, unknown};
use lexgen_automata::regex::flags::Case;

const NAMES: [&str; 4] = ["priority", "callback", "ignore", "allow_greedy"];

/// Parses only a pattern, and returns a rule for it that has no callback and no options. `variant`
/// is the index of the rule's variant, or `None` for a `skip` rule.
pub(super) fn pattern(cursor: &mut Cursor, variant: Option<usize>, is_regex: bool) -> Parsed<Rule> {
    let pattern = literal(cursor)?;
    Ok(Rule { variant, is_regex, pattern, case: Case::Exact, priority: None, callback: None })
}

/// Parses a pattern and the callback and options that follow it, and returns their rule. `variant`
/// is the index of the rule's variant, or `None` for a `skip` rule.
pub(super) fn rule(cursor: &mut Cursor, variant: Option<usize>, is_regex: bool) -> Parsed<Rule> {
    let mut rule = pattern(cursor, variant, is_regex)?;
    end_of_item(cursor)?;
    while !cursor.is_empty() {
        let Some(name) = is_option(cursor.rest()).then(|| cursor.ident()).flatten() else {
            let callback = callback(cursor)?;
            if rule.callback.is_some() {
                let error = Diagnostic::new(callback.place, "this rule has a callback already");
                return Err(error.help("remove one"));
            }
            rule.callback = Some(callback);
            cursor.eat(",");
            continue;
        };
        match name.to_string().as_str() {
            "priority" => assign(cursor, &name, &mut rule.priority, priority)?,
            "callback" => assign(cursor, &name, &mut rule.callback, callback)?,
            // lexgen accepts greedy repeats such as `.*` without this option, so its value is
            // checked and then dropped.
            "allow_greedy" => assign(cursor, &name, &mut None, boolean)?,
            "ignore" => {
                rule.case = ignored(cursor, rule.case)?;
                // The comma is optional here, because logos accepts an option after `ignore(...)`
                // only if no comma separates them.
                cursor.eat(",");
                continue;
            }
            _ => return Err(unknown("option", &name, &NAMES)),
        }
        end_of_item(cursor)?;
    }
    Ok(rule)
}

/// Returns whether `tokens` begin with `name =` or `name(...)`, which marks an option as opposed to
/// a callback.
fn is_option(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(_), TokenTree::Punct(next), ..] => next.as_char() == '=',
        [TokenTree::Ident(_), TokenTree::Group(next), ..] => {
            next.delimiter() == Delimiter::Parenthesis
        }
        _ => false,
    }
}

/// Consumes a callback, which is a closure or a path. The callback extends to the next comma that
/// is not inside `::<...>`, the closure's `|...|` or its return type.
///
/// The tokens are not parsed here but left to rustc, since logos lets a closure's body be
/// statements without braces.
pub(super) fn callback(cursor: &mut Cursor) -> Parsed<Callback> {
    let start = cursor.position;
    cursor.eat("move");
    if cursor.eat("|") {
        cursor.skip_past("|");
    }
    if cursor.at("->") {
        // A closure with a return type has a block for its body, so the type ends at the first braces.
        let is_block = |it: &TokenTree| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
        cursor.position += cursor.rest().iter().position(is_block).unwrap_or(0);
    }
    let body = cursor.position;
    let (mut open_lists, mut is_after_colon) = (0usize, false);
    while let Some(token) = cursor.rest().first() {
        let punct = if let TokenTree::Punct(punct) = token { Some(punct) } else { None };
        match punct.map(|it| (it.as_char(), it.spacing())) {
            Some((',', _)) if open_lists == 0 => break,
            Some(('<', _)) if open_lists > 0 || is_after_colon || cursor.position == start => {
                open_lists += 1
            }
            Some(('-', Spacing::Joint)) if cursor.at("->") => cursor.position += 1,
            Some(('>', _)) => open_lists = open_lists.saturating_sub(1),
            _ => {}
        }
        is_after_colon = cursor.at(":");
        cursor.position += 1;
    }
    if cursor.position == body {
        let help = "write a closure, as in `|lexer| lexer.slice().len()`, or name a function";
        return Err(cursor.expected("a callback").help(help));
    }
    let tokens = cursor.since(start).iter().cloned().collect();
    Ok(Callback { tokens, place: cursor.place_since(start), syntax_error: None })
}

pub(super) fn literal(cursor: &mut Cursor) -> Parsed<Literal> {
    let literal = match cursor.rest().first() {
        Some(TokenTree::Literal(literal)) => Some(syn::Lit::new(literal.clone())),
        _ => None,
    };
    let (value, is_bytes) = match literal {
        Some(syn::Lit::Str(text)) => (text.value().into_bytes(), false),
        Some(syn::Lit::ByteStr(bytes)) => (bytes.value(), true),
        _ => {
            return Err(Diagnostic::new(cursor.span(), "expected a string or a byte string").help(
                "write it in place, in double quotes; a derive cannot see into constants or macros",
            ));
        }
    };
    cursor.position += 1;
    Ok(Literal { value, is_bytes, span: cursor.last_span() })
}

pub(super) fn boolean(cursor: &mut Cursor) -> Parsed<bool> {
    let value = [true, false].into_iter().find(|value| cursor.eat(&value.to_string()));
    value.ok_or_else(|| cursor.expected("`true` or `false`"))
}

fn priority(cursor: &mut Cursor) -> Parsed<usize> {
    let span = cursor.span();
    let number = cursor.rust::<syn::LitInt>().ok().and_then(|it| it.base10_parse().ok());
    number.ok_or_else(|| {
        Diagnostic::new(span, "a priority is a whole number, 0 or more")
            .help("write it as in `priority = 3`; the higher one wins")
    })
}

/// Parses the flags in parentheses after `ignore`. Returns the widest case folding among those
/// flags and `case`.
fn ignored(cursor: &mut Cursor, mut case: Case) -> Parsed<Case> {
    let list = cursor.group(Delimiter::Parenthesis);
    let list = list.ok_or_else(|| cursor.expected("`(`").help("write it as in `ignore(case)`"))?;
    let mut cursor = Cursor::inside(&list);
    loop {
        let name = cursor.ident().ok_or_else(|| cursor.expected("`case` or `ascii_case`"))?;
        case = case.max(match name.to_string().as_str() {
            "case" => Case::Unicode,
            "ascii_case" => Case::Ascii,
            _ => return Err(unknown("flag", &name, &["case", "ascii_case"])),
        });
        end_of_item(&mut cursor)?;
        if cursor.is_empty() {
            return Ok(case);
        }
    }
}
