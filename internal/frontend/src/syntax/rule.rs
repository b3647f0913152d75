//! Parses the body of the enum, which consists of rules and `mode` blocks.

use proc_macro2::{Delimiter, Spacing, Span, TokenTree};

use super::ast::{Callback, Declaration, Head, ModeBlock, Rule, RuleBody, RuleOptions, title};
use super::cursor::{Cursor, Parsed};
use super::{mode_changes, nesting, pattern, settings, variant};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

/// Parses all the rules and `mode` blocks at `cursor`, and adds them to `into`. After an error,
/// resumes at the next rule. `block` is the index of the enclosing `mode` block, if there is one.
pub(super) fn parse_all(
    cursor: &mut Cursor,
    block: Option<usize>,
    into: &mut Declaration,
    diagnostics: &mut Diagnostics,
) {
    while !cursor.is_empty() {
        let start = cursor.position;
        let entry = entry(cursor, block, into, diagnostics);
        if diagnostics.take(entry).is_none() {
            cursor.position = cursor.position.max(start + usize::from(!cursor.at(",")));
            skip_to_next_rule(cursor);
            cursor.eat(",");
        }
    }
}

fn at_mode_block(cursor: &Cursor) -> bool {
    cursor.at("mode")
        && match &cursor.rest()[1..] {
            [TokenTree::Ident(_), ..] => true,
            [TokenTree::Punct(star), ..] => star.as_char() == '*',
            _ => false,
        }
}

/// Returns whether the next tokens look like the start of a rule, or of a variant without a
/// pattern. This guess serves to recover from errors and to notice a missing comma.
fn at_rule(cursor: &Cursor) -> bool {
    let continues =
        |token: &TokenTree| matches!(token, TokenTree::Punct(p) if "=,".contains(p.as_char()));
    match cursor.rest() {
        [TokenTree::Ident(_)] => true,
        [TokenTree::Ident(_), TokenTree::Group(_), next, ..] | [TokenTree::Ident(_), next, ..] => {
            continues(next)
        }
        // A rule may start with `.. =`. The spacing tells that from the `..=` of a range.
        [TokenTree::Punct(_), TokenTree::Punct(second), next, ..] if cursor.at("..") => {
            second.spacing() == Spacing::Alone && continues(next)
        }
        [_, TokenTree::Group(_), next, ..] | [_, next, ..] if cursor.at("!") => continues(next),
        _ => cursor.at("#"),
    }
}

/// Returns whether the next token is a name that is not in camel case, and so looks like that of a
/// `let` definition, and is followed by `,`, `=>` or nothing.
fn at_definition_name(cursor: &Cursor) -> bool {
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    let Some(TokenTree::Ident(name)) = cursor.rest().first() else { return false };
    // By convention a variant is in camel case, and a definition is all in lower or upper case.
    let name = name.to_string();
    let is_camel_case = name.starts_with(char::is_uppercase) && name != name.to_uppercase();
    !is_camel_case && cursor.rest().get(1).is_none_or(|next| is_comma(next) || at_arrow(cursor, 1))
}

/// Whether `=>` stands `offset` tokens ahead.
fn at_arrow(cursor: &Cursor, offset: usize) -> bool {
    matches!(cursor.rest().get(offset..), Some([TokenTree::Punct(a), TokenTree::Punct(b), ..])
        if (a.as_char(), a.spacing(), b.as_char()) == ('=', Spacing::Joint, '>'))
}

/// Parses one rule, variant without a pattern, or `mode` block, with its attributes and its comma.
fn entry(
    cursor: &mut Cursor,
    block: Option<usize>,
    into: &mut Declaration,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let all_attributes = cursor.attributes()?;
    let is_block = at_mode_block(cursor);
    let is_variant = !is_block && !["_", "..", "!"].iter().any(|head| cursor.at(head));
    let (mut attributes, mut conditions, mut options) =
        (Vec::new(), Vec::new(), RuleOptions::default());
    for (tokens, mut inside) in all_attributes {
        if !is_block && inside.eat("lex") {
            settings::parse_for_rule(&mut inside, &mut options, diagnostics);
            continue;
        }
        attributes.push(tokens);
        let span = inside.span();
        let error = |message| Diagnostic::new(span, message);
        if inside.eat("cfg") {
            match inside.group(Delimiter::Parenthesis) {
                Some(condition) if is_variant => conditions.push(condition),
                Some(_) => diagnostics.error(conditional_rule(span)),
                None => diagnostics.error(inside.expected("`(`")),
            }
        } else if inside.at("token") || inside.at("regex") {
            let help = "write the pattern after the variant: `If = \"if\"`, `Number = r\"[0-9]+\"`";
            diagnostics.error(error("this is how logos writes a rule").help(help));
        } else if inside.at("lex") {
            diagnostics.error(
                error("a mode block takes no options").help("put `#[lex(...)]` on the enum"),
            );
        } else if !is_variant && !inside.at("doc") {
            diagnostics
                .error(error("there is no variant to take this attribute").help("remove it"));
        }
    }
    if is_block {
        return mode_block(cursor, block, into, diagnostics);
    }

    if cursor.at("include") && matches!(cursor.rest().get(1), Some(TokenTree::Literal(_))) {
        return Err(Diagnostic::new(cursor.span(), "an `include` cannot stand among the rules")
            .help("move it above the enum; the file gives it definitions to use"));
    }
    let start = cursor.position;
    let head = head(cursor)?;
    let place = cursor.place_since(start);
    let mut rule = Rule {
        attributes,
        conditions,
        options,
        head,
        fields: Vec::new(),
        discriminant: None,
        place,
        block,
        body: None,
    };
    let rest = rest_of_rule(cursor, start, &mut rule);
    if let (Some(condition), Some(_)) = (rule.conditions.first(), &rule.body) {
        diagnostics.error(conditional_rule(condition.span()));
        rule.conditions.clear();
    }
    into.rules.push(rule);
    rest?;

    // If another rule follows directly, a comma is missing. The exception is a lone name in the
    // style of a definition right after a pattern, as in `A = sign digits,`. That name could
    // declare a variant, but was more likely meant to continue the pattern.
    let ends_in_pattern = into
        .rules
        .last()
        .and_then(|rule| rule.body.as_ref())
        .is_some_and(|body| body.changes.is_empty() && body.callback.is_none());
    if at_mode_block(cursor)
        || (at_rule(cursor) && !(ends_in_pattern && at_definition_name(cursor)))
    {
        let error = Diagnostic::new(cursor.last_span(), "expected `,` after this rule");
        diagnostics.error(error.help("add the missing comma"));
    } else if !cursor.is_empty() && !cursor.eat(",") {
        // Stray tokens follow, so the rule was probably meant to be other than what has been read.
        // Its body is dropped, so that later passes report nothing about the wrong pattern.
        into.rules.last_mut().into_iter().for_each(|rule| rule.body = None);
        return Err(pattern::stray(cursor, "`,`"));
    }
    Ok(())
}

/// Parses what a rule begins with: a variant's name, `_`, `..`, `!` or `!(expression)`.
fn head(cursor: &mut Cursor) -> Parsed<Head> {
    const FORMS: &str = "write `! = pattern`, or `!(error) = pattern` with one expression";
    if cursor.eat("_") {
        return Ok(Head::Skip);
    } else if cursor.eat("..") {
        return Ok(Head::Keep);
    } else if !cursor.eat("!") {
        return cursor.name("a variant, `_`, `..` or `!`").map(Head::Variant);
    }
    if matches!(cursor.rest().first(), Some(TokenTree::Ident(_) | TokenTree::Literal(_))) {
        return Err(cursor.expected("`=` or `(`").help(FORMS));
    }
    let Some(group) = cursor.group(Delimiter::Parenthesis) else { return Ok(Head::Unexpected) };
    let mut inside = Cursor::inside(&group);
    if inside.is_empty() {
        return Err(inside.expected("an error").help(FORMS));
    }
    nesting::check_rust(inside.rest())?;
    let (tokens, place) = (group.stream(), Place::of(inside.rest(), group.span()));
    let parsed = inside.rust::<syn::Expr>().and_then(|_| inside.finish());
    let syntax_error = parsed.err().map(|error| error.help(FORMS));
    Ok(Head::OwnError(Callback { tokens, place, syntax_error }))
}

/// Makes the error for a `#[cfg(...)]` on a rule or a `mode` block.
fn conditional_rule(span: Span) -> Diagnostic {
    Diagnostic::new(span, "a rule cannot be conditional").help(
        "the automaton is built before `cfg` is decided; put `#[cfg]` on the whole rule set, \
         or on a variant that has no rule",
    )
}

/// Parses `mode A | B { ... }` or `mode * { ... }`, with any mode changes before the braces. `outer` is
/// the enclosing block, and must be `None`, since blocks do not nest.
fn mode_block(
    cursor: &mut Cursor,
    outer: Option<usize>,
    into: &mut Declaration,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    const FORMS: &str =
        "write `mode A | B { ... }` or `mode * { ... }`, or with a change, `mode A -> pop { ... }`";
    let keyword = cursor.span();
    cursor.eat("mode");
    let mut is_for_all = cursor.eat("*");
    if is_for_all && cursor.eat("|") {
        diagnostics.error(
            Diagnostic::new(cursor.last_span(), "`*` already stands for every mode")
                .help("remove the `*`, or the other modes"),
        );
        is_for_all = false;
    }
    let modes = if is_for_all { Vec::new() } else { mode_changes::modes(cursor)? };
    // The modes count as declared even if the rest is faulty, so that their uses add no errors.
    let index = into.blocks.len();
    into.blocks.push(ModeBlock { modes, changes: Vec::new() });
    let changes = mode_changes::parse(cursor)?;
    let wanted = if is_for_all || !changes.is_empty() { "`->` or `{`" } else { "`|`, `->` or `{`" };
    into.blocks[index].changes = changes;
    let body = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected(wanted).help(FORMS))?;
    if cursor.at("->") {
        diagnostics.error(
            Diagnostic::new(cursor.span(), "a block's mode change stands before its braces")
                .help(FORMS),
        );
        mode_changes::parse(cursor)?;
    }
    cursor.eat(",");
    if outer.is_none() {
        parse_all(&mut Cursor::inside(&body), Some(index), into, diagnostics);
    } else {
        let help = "close the outer block first; `mode A | B { ... }` shares rules";
        diagnostics.error(Diagnostic::new(keyword, "mode blocks do not nest").help(help));
    }
    Ok(())
}

/// Parses all that follows the head into `rule`, up to the comma. `start` is the position of the
/// head.
fn rest_of_rule(cursor: &mut Cursor, start: usize, rule: &mut Rule) -> Parsed<()> {
    if let Some(group) =
        cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::Brace))
    {
        if rule.variant().is_none() {
            let what = match rule.head {
                Head::Skip => "a skipped match",
                Head::Keep => "a kept match",
                _ => "an error rule",
            };
            return Err(
                Diagnostic::new(group.span(), format!("{what} has no payload")).help("remove it")
            );
        }
        rule.fields = variant::fields(&group)?;
    }
    if cursor.at("=>") || !cursor.eat("=") {
        let declared =
            cursor.is_empty() || cursor.at(",") || at_rule(cursor) || at_mode_block(cursor);
        return match rule.variant() {
            Some(_) if declared => Ok(()),
            _ if cursor.at("=>") => Err(cursor
                .expected("`=`")
                .help("the pattern follows `=`, and only a callback follows `=>`")),
            _ => Err(cursor
                .expected("`=`")
                .help("a rule reads `Variant = pattern`, or `Variant(Type) = pattern`")),
        };
    }

    if rule.variant().is_some() {
        rule.discriminant = variant::discriminant(cursor)?;
        if rule.discriminant.is_some() {
            rule.place = cursor.place_since(start);
            return Ok(());
        }
    }

    let owner = title(&rule.name());
    let pattern = pattern::parse(cursor, &owner)?;
    let lookahead = if cursor.eat("/") { Some(pattern::lookahead(cursor, &owner)?) } else { None };
    rule.place = cursor.place_since(start);
    let changes = mode_changes::parse(cursor)?;
    let callback = if cursor.eat("=>") { Some(callback(cursor)?) } else { None };
    rule.body = Some(RuleBody { pattern, lookahead, changes, callback });
    Ok(())
}

/// Parses a callback, with the cursor just after the `=>`. Code that does not parse as an
/// expression is usually kept, with its error in `Callback::syntax_error`.
fn callback(cursor: &mut Cursor) -> Parsed<Callback> {
    let start = cursor.position;
    let help = "a callback is a closure such as `|lx| lx.slice().len()`, or the path of a function";
    let syntax_error = match cursor.rust() {
        Ok(syn::Expr::Lit(_) | syn::Expr::Verbatim(_)) => {
            return Err(
                Diagnostic::new(cursor.place_since(start), "this cannot be called").help(help)
            );
        }
        Ok(_) => None,
        // An error from `Cursor::rust` has a help text only if the code nests too deep. Such code
        // must not be passed on to the output.
        Err(error) if error.help.is_some() => return Err(error),
        Err(error) if cursor.is_empty() || cursor.at(",") => return Err(error.help(help)),
        Err(error) => {
            skip_to_next_rule(cursor);
            Some(error.help(help))
        }
    };
    let tokens = cursor.since(start).iter().cloned().collect();
    Ok(Callback { tokens, place: cursor.place_since(start), syntax_error })
}

/// Moves to the comma that ends the current rule, or else to the next `mode` block or the end. A
/// comma counts only if a rule, a block or the end follows it, which passes over most commas inside
/// a callback's `<...>`.
fn skip_to_next_rule(cursor: &mut Cursor) {
    while !cursor.is_empty() && !at_mode_block(cursor) {
        let is_comma = cursor.at(",");
        cursor.position += 1;
        if is_comma && (cursor.is_empty() || at_rule(cursor) || at_mode_block(cursor)) {
            return cursor.position -= 1;
        }
    }
}
