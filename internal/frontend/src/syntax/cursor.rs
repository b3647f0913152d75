//! A position among the token trees of one group.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

use super::nesting;
use crate::diagnostic::{Diagnostic, Place};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    pub(super) position: usize,
    /// What to point at once the tokens have run out.
    end: Span,
}

impl Cursor {
    /// The invisible groups that another macro wraps around its arguments are opened.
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

    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub(super) fn place_since(&self, start: usize) -> Place {
        Place::of(self.since(start), self.span())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    pub(super) fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    /// The span of the token before.
    pub(super) fn last_span(&self) -> Span {
        self.since(0).last().map_or(self.end, TokenTree::span)
    }

    /// Whether a keyword or a run of punctuation comes next.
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

    /// An identifier that Rust would take for the name of an item.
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

    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.rest().first() else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.position += 1;
        Some(group)
    }

    /// `#[...]`, doc comments included, each with the tokens between its brackets.
    pub(super) fn attributes(&mut self) -> Parsed<Vec<(TokenStream, Self)>> {
        let mut attributes = Vec::new();
        while self.at("#") {
            let start = self.position;
            self.position += 1;
            let inner = self.eat("!");
            let group = self.group(Delimiter::Bracket).ok_or_else(|| self.expected("`[`"))?;
            // `//!` describes the rule file, and has nothing to attach to in the output.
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

    /// Has syn read a type or an expression from the tokens before a comma.
    ///
    /// Commas also stand inside `<...>` and `|...|`, so the first few are tried in turn.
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
            // With a token after them, syn has a place to point at if they end too early.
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

    pub(super) fn finish(&self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("`)`")) }
    }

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
