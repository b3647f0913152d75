//! Our text and the user's Rust, and the two ways to put them together.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Destination {
    #[default]
    Macro,
    /// A macro too, with the interface of logos.
    Derive,
    File,
}

/// A generated scanner.
#[derive(Debug, Default)]
pub(crate) struct Output {
    /// Whole items, and whether `$n` in them stands for the `n`th of `insertions`.
    pieces: Vec<(String, bool)>,
    insertions: Vec<Insertion>,
    destination: Destination,
}

#[derive(Debug)]
enum Insertion {
    UserCode(TokenStream),
    /// Ours, and without placeholders.
    Plain(String),
}

impl Output {
    pub(super) fn new(destination: Destination) -> Self {
        Self { destination, ..Self::default() }
    }

    /// The text for an identifier of ours that rustc is to report at `span`.
    pub(super) fn spanned(&mut self, name: &str, span: Span) -> String {
        match self.destination {
            Destination::Macro | Destination::Derive => self.placeholder(
                TokenTree::from(Ident::new(name, Span::call_site().located_at(span))).into(),
            ),
            Destination::File => name.into(),
        }
    }

    /// The text for a name that the enum declares. It stays where the user wrote it, but counts as
    /// the macro's, so that rustc calls nothing dead that only unused generated code refers to.
    pub(super) fn declared_name(&mut self, name: &Ident) -> String {
        let mut name = name.clone();
        if self.destination != Destination::File {
            name.set_span(Span::call_site().located_at(name.span()));
        }
        self.placeholder(TokenTree::from(name).into())
    }

    /// The text for `(tokens)`. If they end too early, rustc reports that at `end`.
    pub(super) fn in_parentheses(&mut self, tokens: TokenStream, end: Span) -> String {
        if self.destination == Destination::File {
            return format!("({})", self.placeholder(tokens));
        }
        let mut group = Group::new(Delimiter::Parenthesis, tokens);
        group.set_span(Span::call_site().located_at(end));
        self.placeholder(TokenTree::from(group).into())
    }

    /// The text that stands for `tokens`.
    pub(super) fn placeholder(&mut self, tokens: TokenStream) -> String {
        self.insert(Insertion::UserCode(tokens))
    }

    /// The text that stands for long `code` without placeholders, which a macro then need not search.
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

    fn insertion(&self, number: Option<&str>) -> &Insertion {
        &self.insertions
            [number.and_then(|it| it.parse::<usize>().ok()).expect("a number follows `$`")]
    }

    /// Adds items that may hold placeholders.
    pub(super) fn push(&mut self, items: String) {
        self.pieces.push((items, true));
    }

    /// Adds items that hold none, which are quicker to expand.
    pub(super) fn push_plain(&mut self, items: String) {
        self.pieces.push((items, false));
    }

    /// In a file, begins the call of a macro named `name` that puts `attributes` on each later item.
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

    pub(super) fn close_generated_items(&mut self) {
        if self.destination == Destination::File {
            self.push_plain("}\n".into());
        }
    }

    /// What a macro expands to. It passes the compiler's tokenizer, which is optimized even when
    /// this crate is not.
    pub(crate) fn into_tokens(self, tokenize: impl Fn(&str) -> TokenStream) -> TokenStream {
        let expand = |(text, has_placeholders): &(String, bool)| match has_placeholders {
            true => self.substitute(tokenize(text), &tokenize),
            false => tokenize(text),
        };
        self.pieces.iter().map(expand).collect()
    }

    fn substitute(
        &self,
        tokens: TokenStream,
        tokenize: &dyn Fn(&str) -> TokenStream,
    ) -> TokenStream {
        // Streams are joined whole, since each token that is looked at costs a call to the compiler.
        let (mut tokens, mut run, mut streams) = (tokens.into_iter(), Vec::new(), Vec::new());
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Group(group) => {
                    let inside = self.substitute(group.stream(), tokenize);
                    run.push(TokenTree::from(Group::new(group.delimiter(), inside)));
                }
                TokenTree::Punct(punct) if punct.as_char() == '$' => {
                    streams.push(run.drain(..).collect());
                    streams.push(
                        match self.insertion(tokens.next().map(|it| it.to_string()).as_deref()) {
                            Insertion::UserCode(tokens) => tokens.clone(),
                            Insertion::Plain(code) => tokenize(code),
                        },
                    );
                }
                other => run.push(other),
            }
        }
        streams.into_iter().chain([run.into_iter().collect::<TokenStream>()]).collect()
    }

    /// What a written file holds after its header.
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
