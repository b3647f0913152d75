//! Parses patterns, which are literals, regexes and names, joined by `|`, `&` and `-`.

use proc_macro2::{Delimiter, Group, Literal, Span, TokenTree};
use syn::Lit;

use super::ast::{Lookahead, LookaheadKind, Operator, Pattern, Regex};
use super::cursor::{Cursor, Parsed};
use super::nesting;
use crate::diagnostic::Diagnostic;
use lexgen_automata::regex::flags::Case;

const FORMS: &str = "a pattern is literal \"text\", a regex in a raw string such as r\"[0-9]+\", or the name of a `let`";

/// Parses one pattern. `owner` names the pattern's rule or definition in messages.
pub(super) fn parse(cursor: &mut Cursor, owner: &str) -> Parsed<Pattern> {
    Level { owner, depth: 0 }.union(cursor)
}

/// Parses a rule's lookahead, with the cursor just after the `/`. `owner` names the rule in
/// messages.
pub(super) fn lookahead(cursor: &mut Cursor, owner: &str) -> Parsed<Lookahead> {
    if !at_counted(cursor) {
        let kind = if cursor.eat("!") { LookaheadKind::Negative } else { LookaheadKind::Positive };
        return Ok(Lookahead { kind, pattern: parse(cursor, owner)? });
    }
    let keyword = cursor.span();
    cursor.eat("counted");
    let pattern = Level { owner, depth: 0 }.atom(cursor)?;
    if !cursor.at("->") && ["|", "&", "-"].iter().any(|operator| cursor.at(operator)) {
        return Err(misplaced_counted(keyword));
    }
    Ok(Lookahead { kind: LookaheadKind::Counted, pattern })
}

/// Returns whether `counted(...)` comes next, a lookahead whose text counts toward the longest
/// match. Without parentheses, `counted` is an ordinary name, which a `let` may define.
fn at_counted(cursor: &Cursor) -> bool {
    let is_list = |it: &TokenTree| matches!(it, TokenTree::Group(g) if g.delimiter() == Delimiter::Parenthesis);
    cursor.at("counted") && cursor.rest().get(1).is_some_and(is_list)
}

fn misplaced_counted(keyword: Span) -> Diagnostic {
    Diagnostic::new(keyword, "`counted(...)` must be all that follows a rule's `/`")
        .help("write it as in `a / counted(b | c)`")
}

/// Makes the error for a token that follows a complete pattern in place of `expected`. The help
/// guesses from that token what the user meant.
pub(super) fn stray(cursor: &Cursor, expected: &str) -> Diagnostic {
    let error = cursor.expected(expected);
    match cursor.rest().first() {
        _ if cursor.at("->") => error.help("the mode change comes before the callback"),
        _ if cursor.at("=>") => error.help("only a rule has a callback, and only one"),
        _ if cursor.at("=") => error.help("a discriminant stands apart, as in `A = 5, A = \"a\"`"),
        _ if cursor.at("..") => error.help("a range of characters is a regex, as in r\"[a-z]\""),
        _ if cursor.at(",") => error.help("alternatives are joined by `|`"),
        _ if cursor.at("/") => error.help("a rule has one lookahead, after its whole pattern"),
        _ if ["*", "+", "?"].iter().any(|quantifier| cursor.at(quantifier)) => {
            error.help("repetition is written inside a regex, as in r\"{digit}+\"")
        }
        Some(TokenTree::Literal(_) | TokenTree::Ident(_)) => error.help(
            "patterns are joined inside a regex, as in r\"{sign}{digits}\"; `|` gives a choice",
        ),
        _ => error,
    }
}

/// The state of the recursive-descent parser at one level of parentheses.
#[derive(Clone, Copy)]
struct Level<'a> {
    /// The name of the pattern's rule or definition, for messages.
    owner: &'a str,
    /// The number of parentheses that are open.
    depth: usize,
}

impl Level<'_> {
    /// Parses alternatives joined by `|`, the operator that binds least tightly.
    fn union(self, cursor: &mut Cursor) -> Parsed<Pattern> {
        let first = self.chain(cursor)?;
        if !cursor.at("|") {
            return Ok(first);
        }
        let mut branches = vec![first];
        while cursor.eat("|") {
            branches.push(self.chain(cursor)?);
        }
        Ok(Pattern::Union(branches))
    }

    /// Parses atoms joined by `&` and `-`.
    fn chain(self, cursor: &mut Cursor) -> Parsed<Pattern> {
        let first = self.atom(cursor)?;
        let mut steps = Vec::new();
        loop {
            let operator = match () {
                () if cursor.eat("&") => Operator::Both,
                () if !cursor.at("->") && cursor.eat("-") => Operator::Except,
                () if steps.is_empty() => return Ok(first),
                () => return Ok(Pattern::Chain(Box::new(first), steps)),
            };
            steps.push((operator, self.atom(cursor)?));
        }
    }

    /// Parses a literal, a name, `eof`, or a pattern in parentheses, `nocase(...)`,
    /// `nocase_ascii(...)` or `first(...)`.
    fn atom(self, cursor: &mut Cursor) -> Parsed<Pattern> {
        if let Some(TokenTree::Literal(token)) = cursor.rest().first().cloned() {
            cursor.position += 1;
            literal(token)
        } else if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            self.inside(&group)
        } else if at_counted(cursor) {
            Err(misplaced_counted(cursor.span()))
        } else if cursor.eat("eof") {
            Ok(Pattern::Eof(cursor.last_span()))
        } else if cursor.eat("nocase") {
            let group = cursor.group(Delimiter::Parenthesis);
            let group =
                group.ok_or_else(|| cursor.expected("`(`").help("write `nocase(\"text\")`"))?;
            Ok(Pattern::NoCase(Case::Unicode, Box::new(self.inside(&group)?)))
        } else {
            let name = cursor.ident().ok_or_else(|| cursor.expected("a pattern").help(FORMS))?;
            // Without parentheses, these two are ordinary names, which a `let` may define.
            let is_operator = name == "nocase_ascii" || name == "first";
            let Some(group) = is_operator.then(|| cursor.group(Delimiter::Parenthesis)).flatten()
            else {
                return Ok(Pattern::Name(name));
            };
            let inner = Box::new(self.inside(&group)?);
            Ok(if name == "first" {
                Pattern::First(name.span(), inner)
            } else {
                Pattern::NoCase(Case::Ascii, inner)
            })
        }
    }

    /// Parses the whole content of the parentheses `group` as one pattern.
    fn inside(self, group: &Group) -> Parsed<Pattern> {
        if self.depth == nesting::PATTERN_LIMIT {
            let help = format!("parentheses nest {} deep at most", nesting::PATTERN_LIMIT);
            return Err(nesting::too_deep(group.span_open(), self.owner).help(help));
        }
        let mut cursor = Cursor::inside(group);
        let pattern = Self { depth: self.depth + 1, ..self }.union(&mut cursor)?;
        if cursor.is_empty() { Ok(pattern) } else { Err(stray(&cursor, "`)`")) }
    }
}

/// Converts a Rust literal to a pattern. A raw string is a regex, while a plain string, character,
/// byte string or byte is literal text.
fn literal(token: Literal) -> Parsed<Pattern> {
    let (span, source) = (token.span(), token.to_string());
    let literal = Lit::new(token);
    if source.starts_with("br") {
        let help = "write r\"...\": under `#[lex(bytes)]` every regex is a byte regex";
        return Err(Diagnostic::new(span, "a raw byte string is not a pattern").help(help));
    }
    let bytes = match &literal {
        Lit::Str(text) if source.starts_with('r') && text.suffix().is_empty() => {
            let prefix = source.find('"').map_or(0, |quote| quote + 1);
            return Ok(Pattern::Regex(Regex { text: text.value(), span, prefix }));
        }
        Lit::Str(text) => text.value().into_bytes(),
        Lit::Char(character) => character.value().to_string().into_bytes(),
        Lit::ByteStr(bytes) => bytes.value(),
        Lit::Byte(byte) => vec![byte.value()],
        _ => return Err(Diagnostic::new(span, "this literal is not a pattern").help(FORMS)),
    };
    if !literal.suffix().is_empty() {
        return Err(Diagnostic::new(
            span,
            format!("`{}` is stuck to the end of this literal", literal.suffix()),
        )
        .help("to ignore case, write `nocase(...)`; to put `\"` in a regex, write r#\"...\"#"));
    }
    Ok(Pattern::Literal(bytes, span))
}
