//! A cursor over token trees, with which all the parsers of rules read their input.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

use super::nesting;
use crate::diagnostic::{Diagnostic, Place};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// A position in a sequence of token trees. A group in brackets counts as one token, and is read
/// with a cursor of its own.
pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    /// The index of the next token.
    pub(super) position: usize,
    /// The span that errors point at once the tokens have run out.
    end: Span,
}

impl Cursor {
    /// Makes a cursor at the start of `stream`. The invisible groups that another macro wraps
    /// around its arguments are replaced by their tokens.
    pub(super) fn new(stream: TokenStream, end: Span) -> Self {
        let mut tokens = Vec::new();
        let mut open = vec![stream.into_iter()];
        while let Some(innermost) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    open.push(group.stream().into_iter());
                }
                Some(token) => tokens.push(token),
                None => _ = open.pop(),
            }
        }
        Self { tokens, position: 0, end }
    }

    /// Makes a cursor over the tokens between the brackets of `group`.
    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    /// Returns the tokens that have been consumed since the position `start`.
    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub(super) fn place_since(&self, start: usize) -> Place {
        Place::of(self.since(start), self.span())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    /// Returns the span of the next token, or that of the end of the input if there is none.
    pub(super) fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    /// Returns the span of the token consumed last, or that of the end of the input if none was.
    pub(super) fn last_span(&self) -> Span {
        self.since(0).last().map_or(self.end, TokenTree::span)
    }

    /// Returns whether `text` comes next. `text` is a word, or punctuation such as `=>`.
    /// Punctuation also matches the start of a longer operator, so `=` is found at `=>`.
    pub(super) fn at(&self, text: &str) -> bool {
        if let Some(TokenTree::Ident(ident)) = self.rest().first() {
            return ident == text;
        }
        text.chars().enumerate().all(|(index, wanted)| match self.rest().get(index) {
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == wanted
                    && (index + 1 == text.len() || punct.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    /// Consumes the word or punctuation `text` if it comes next, and returns whether it did.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.position +=
                if matches!(self.rest()[0], TokenTree::Ident(_)) { 1 } else { text.len() };
        }
        found
    }

    pub(super) fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.rest().first().cloned() else { return None };
        self.position += 1;
        Some(ident)
    }

    /// Consumes an identifier that Rust accepts as the name of an item, so not a keyword. `what`
    /// describes the expected name in errors.
    pub(super) fn name(&mut self, what: &str) -> Parsed<Ident> {
        let ident = self.ident().ok_or_else(|| self.expected(what))?;
        let text = ident.to_string();
        if text.starts_with(char::is_uppercase) && text != "Self" {
            return Ok(ident);
        }
        syn::parse2(TokenTree::Ident(ident.clone()).into()).map_err(|_| {
            Diagnostic::new(ident.span(), format!("expected {what}, found the keyword `{text}`"))
                .help(format!("choose another name, such as `{text}_`"))
        })
    }

    /// Consumes and returns the next token if it is a group with this `delimiter`.
    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.rest().first() else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.position += 1;
        Some(group)
    }

    /// Consumes any attributes, doc comments included. Returns the tokens of each outer attribute,
    /// together with a cursor over what is between its brackets.
    pub(super) fn attributes(&mut self) -> Parsed<Vec<(TokenStream, Self)>> {
        let mut attributes = Vec::new();
        while self.at("#") {
            let start = self.position;
            self.position += 1;
            let inner = self.eat("!");
            let group = self.group(Delimiter::Bracket).ok_or_else(|| self.expected("`[`"))?;
            // An inner doc comment, `//!`, is accepted and dropped. It describes the rule file, and
            // has nothing to attach to in the output.
            if inner && !Self::inside(&group).at("doc") {
                return Err(Diagnostic::new(
                    self.place_since(start),
                    "an inner attribute is not allowed here",
                )
                .help("put it on the enum, without the `!`"));
            } else if !inner {
                let tokens: TokenStream = self.since(start).iter().cloned().collect();
                nesting::check_rust(self.since(start))?;
                syn::Attribute::parse_outer.parse2(tokens.clone())?;
                attributes.push((tokens, Self::inside(&group)));
            }
        }
        Ok(attributes)
    }

    /// Moves past the next `separator`, or to the end.
    pub(super) fn skip_past(&mut self, separator: &str) {
        while !self.is_empty() && !self.eat(separator) {
            self.position += 1;
        }
    }

    /// Parses a piece of Rust, such as a type or an expression, with syn, and consumes its tokens.
    ///
    /// The piece ends at a comma at the latest. But commas also stand inside `<...>` and `|...|`,
    /// so each of the first few commas is tried in turn as the end. If no attempt succeeds, the
    /// error of the first is returned.
    pub(super) fn rust<T: Parse>(&mut self) -> Parsed<T> {
        const MOST_INNER_COMMAS: usize = 24;
        let rest = self.rest();
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
        let commas = (0..rest.len()).filter(|&index| is_comma(&rest[index]));
        let mut first_error = None;
        for length in commas.chain([rest.len()]).take(MOST_INNER_COMMAS) {
            let tokens = &rest[..length];
            if let Err(error) = nesting::check_rust(tokens) {
                return Err(first_error.unwrap_or(error));
            }
            let with_leftover = |input: ParseStream<'_>| {
                Ok((input.parse::<T>()?, input.parse::<TokenStream>()?.into_iter().count()))
            };
            // A `;` is appended with the span of the token that follows, so that syn has a place to
            // point at if the code ends too early.
            let mut stop = Punct::new(';', Spacing::Alone);
            stop.set_span(rest.get(length).map_or(self.end, TokenTree::span));
            match with_leftover.parse2(tokens.iter().cloned().chain([stop.into()]).collect()) {
                Ok((value, leftover)) => {
                    self.position += (length + 1).saturating_sub(leftover.max(1));
                    return Ok(value);
                }
                Err(error) => _ = first_error.get_or_insert(error.into()),
            }
        }
        Err(first_error.unwrap_or_else(|| self.expected("Rust code")))
    }

    /// Returns an error if any tokens are left before the closing parenthesis.
    pub(super) fn finish(&self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("`)`")) }
    }

    /// Makes the error that `what` was expected in place of the next token.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.rest().first() {
            None => return Diagnostic::new(self.end, format!("expected {what}")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "`{`".into(),
                Delimiter::Bracket => "`[`".into(),
                _ => "`(`".into(),
            },
            Some(TokenTree::Literal(_)) => "a literal".into(),
            Some(_) if self.at("=>") => "`=>`".into(),
            Some(_) if self.at("->") => "`->`".into(),
            Some(token) => format!("`{token}`"),
        };
        Diagnostic::new(self.span(), format!("expected {what}, found {found}"))
    }
}
