//! Collects generated text and the user's Rust, and joins them into tokens for a macro or into the
//! text of a file.
//!
//! The user's tokens would lose their spans as text. So they are stored aside, and the text has a
//! placeholder such as `$3` where they belong.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// Where the generated code goes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Destination {
    /// The expansion of `lex!`.
    #[default]
    Macro,
    /// The expansion of `#[derive(Logos)]`, which has the interface of logos.
    Derive,
    /// A Rust source file.
    File,
}

/// A generated scanner.
#[derive(Debug, Default)]
pub(crate) struct Output {
    /// The generated text, in pieces. A piece's flag tells whether it may hold placeholders, where
    /// `$n` stands for `insertions[n]`.
    pieces: Vec<(String, bool)>,
    insertions: Vec<Insertion>,
    destination: Destination,
}

/// What a placeholder, such as `$3` in generated text, stands for.
#[derive(Debug)]
enum Insertion {
    /// Tokens whose spans must be kept, because they point into the rules.
    UserCode(TokenStream),
    /// Generated code that holds no placeholders itself.
    Plain(String),
}

impl Output {
    pub(super) fn new(destination: Destination) -> Self {
        Self { destination, ..Self::default() }
    }

    /// Returns the text for a generated identifier. In a macro, rustc reports errors about the
    /// identifier at `span`.
    pub(super) fn spanned(&mut self, name: &str, span: Span) -> String {
        match self.destination {
            Destination::Macro | Destination::Derive => self.placeholder(
                TokenTree::from(Ident::new(name, Span::call_site().located_at(span))).into(),
            ),
            Destination::File => name.into(),
        }
    }

    /// Returns the `$n` placeholder for the name of the enum or of a variant in its declaration.
    ///
    /// In a macro, the name keeps its location but counts as part of the expansion. Otherwise rustc
    /// would warn of dead code where only unused generated code refers to the name.
    pub(super) fn declared_name(&mut self, name: &Ident) -> String {
        let mut name = name.clone();
        if self.destination != Destination::File {
            name.set_span(Span::call_site().located_at(name.span()));
        }
        self.placeholder(TokenTree::from(name).into())
    }

    /// Returns the text for `tokens` in parentheses. If the tokens are an unfinished expression in
    /// a macro, rustc reports that at `end`.
    pub(super) fn in_parentheses(&mut self, tokens: TokenStream, end: Span) -> String {
        if self.destination == Destination::File {
            return format!("({})", self.placeholder(tokens));
        }
        let mut group = Group::new(Delimiter::Parenthesis, tokens);
        group.set_span(Span::call_site().located_at(end));
        self.placeholder(TokenTree::from(group).into())
    }

    /// Stores `tokens`, and returns the placeholder that stands for them in generated text.
    pub(super) fn placeholder(&mut self, tokens: TokenStream) -> String {
        self.insert(Insertion::UserCode(tokens))
    }

    /// Returns the text to use for long `code` that holds no `$n` placeholders. For a macro that is
    /// one new placeholder, so that the tokens of `code` need not be searched for others. For a
    /// file it is `code`.
    pub(super) fn plain(&mut self, code: String) -> String {
        match self.destination {
            Destination::Macro | Destination::Derive => self.insert(Insertion::Plain(code)),
            Destination::File => code,
        }
    }

    fn insert(&mut self, insertion: Insertion) -> String {
        self.insertions.push(insertion);
        format!("${}", self.insertions.len() - 1)
    }

    /// Looks up a placeholder, given the digits after its `$`.
    fn insertion(&self, number: Option<&str>) -> &Insertion {
        &self.insertions
            [number.and_then(|it| it.parse::<usize>().ok()).expect("a number follows `$`")]
    }

    /// Adds Rust items whose text may hold `$n` placeholders.
    pub(super) fn push(&mut self, items: String) {
        self.pieces.push((items, true));
    }

    /// Adds Rust items without `$n` placeholders. They expand faster, as they are not searched.
    pub(super) fn push_plain(&mut self, items: String) {
        self.pieces.push((items, false));
    }

    /// In a file, defines a macro called `name` that puts `attributes` on each item passed to it,
    /// and opens a call of that macro. The call takes all that is added before
    /// [`close_generated_items`](Self::close_generated_items). Other destinations get nothing.
    pub(super) fn open_generated_items(&mut self, name: &str, attributes: &str) {
        if self.destination == Destination::File {
            let attributes: String =
                attributes.lines().map(|line| format!("    {line}\n")).collect();
            self.push_plain(format!(
                "// All that follows is generated, and is not held to the lints of your crate.\n\
                 #[cfg_attr(any(), rustfmt::skip)]\n\
                 macro_rules! {name} {{ ($($item:item)*) => {{ $(\n{attributes}    $item\n)* }} }}\n\n\
                 #[cfg_attr(any(), rustfmt::skip)]\n\
                 {name}! {{\n"
            ));
        }
    }

    /// Ends the macro call that [`open_generated_items`](Self::open_generated_items) began.
    pub(super) fn close_generated_items(&mut self) {
        if self.destination == Destination::File {
            self.push_plain("}\n".into());
        }
    }

    /// Returns the expansion of a macro. The macro passes the compiler's tokenizer as `tokenize`,
    /// since that is optimized even when this crate is not.
    pub(crate) fn into_tokens(self, tokenize: impl Fn(&str) -> TokenStream) -> TokenStream {
        let expand = |(text, has_placeholders): &(String, bool)| match has_placeholders {
            true => self.substitute(tokenize(text), &tokenize),
            false => tokenize(text),
        };
        self.pieces.iter().map(expand).collect()
    }

    /// Replaces each `$n` placeholder in `tokens`, at any depth, by what it stands for.
    fn substitute(
        &self,
        tokens: TokenStream,
        tokenize: &dyn Fn(&str) -> TokenStream,
    ) -> TokenStream {
        // What replaces a placeholder is joined to the result as a whole stream, since handling its
        // tokens one by one would cost a call to the compiler for each.
        let (mut tokens, mut trees, mut streams) = (tokens.into_iter(), Vec::new(), Vec::new());
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Group(group) => {
                    let inside = self.substitute(group.stream(), tokenize);
                    trees.push(TokenTree::from(Group::new(group.delimiter(), inside)));
                }
                TokenTree::Punct(punct) if punct.as_char() == '$' => {
                    streams.push(trees.drain(..).collect());
                    streams.push(
                        match self.insertion(tokens.next().map(|it| it.to_string()).as_deref()) {
                            Insertion::UserCode(tokens) => tokens.clone(),
                            Insertion::Plain(code) => tokenize(code),
                        },
                    );
                }
                other => trees.push(other),
            }
        }
        streams.into_iter().chain([trees.into_iter().collect::<TokenStream>()]).collect()
    }

    /// Returns the text of a generated file after its header, with each `$n` placeholder replaced.
    #[cfg(feature = "files")]
    pub(super) fn into_text(self) -> String {
        let mut file = String::new();
        for (text, has_placeholders) in &self.pieces {
            file.push('\n');
            if !has_placeholders {
                file.push_str(text);
                continue;
            }
            for line in text.split_inclusive('\n') {
                let indent = &line[..line.len() - line.trim_start_matches(' ').len()];
                let mut parts = line.split('$');
                file.extend(parts.next());
                for part in parts {
                    let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
                    match self.insertion(part.strip_suffix(rest)) {
                        Insertion::UserCode(tokens) => file += &super::excerpt::of(tokens, indent),
                        Insertion::Plain(code) => file += code,
                    }
                    file += rest;
                }
            }
        }
        file
    }
}
