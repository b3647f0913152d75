//! A lossless tree of S-expressions: every byte of the text is in it, blanks and errors too.

use rowan::GreenNodeBuilder;

lexgen_macro::lex! {
    /// The kinds of the tree's tokens, and of its nodes.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[repr(u16)]
    #[lex(batch, bom, merge_errors, prefix = Lex)]
    pub enum SyntaxKind {
        /// Blanks and comments, which a lossless tree cannot skip.
        Trivia = r"\s+" | r";.*",
        /// An opening parenthesis.
        Open = "(",
        /// A closing parenthesis.
        Close = ")",
        /// A name, a number or a string.
        Atom = r"[\w+*/<=>!?-]+" | r#""([^"\\]|\\.)*""#,
        /// Text that is no token, or a `)` that closes nothing.
        Error,
        /// The root node, which covers the whole text.
        File = 100,
        /// A list node, from a `(` to its `)` or else to the end of the text.
        List,
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

/// The marker type that tells rowan to use [`SyntaxKind`] for the kinds in a tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lisp {}

impl rowan::Language for Lisp {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        use SyntaxKind::*;
        let mut kinds = [Trivia, Open, Close, Atom, File, List].into_iter();
        kinds.find(|&kind| kind as u16 == raw.0).unwrap_or(Error)
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

/// The deepest nesting at which a list becomes a node. rowan drops a tree by recursion, so a deeper
/// tree could overflow the stack.
const DEEPEST: usize = 200;

/// Parses `text` into a tree. Malformed text has a tree too, with [`SyntaxKind::Error`] tokens.
///
/// # Errors
///
/// Fails only if `text` has 4 GiB or more.
pub fn parse(text: &str) -> Result<rowan::SyntaxNode<Lisp>, LexError> {
    let mut tokens = Vec::new();
    SyntaxKind::tokenize(text, &mut tokens)?;

    let (mut tree, mut depth) = (GreenNodeBuilder::new(), 0);
    tree.start_node(SyntaxKind::File.into());
    // The lexer yields no token for a byte-order mark, so the mark is added to the tree here.
    let mark = &text[..tokens.first().map_or(text.len(), |token| token.span().start)];
    if !mark.is_empty() {
        tree.token(SyntaxKind::Trivia.into(), mark);
    }
    for token in tokens {
        let kind = token.kind().filter(|&kind| kind != LexKind::Close || depth > 0);
        let kind = kind.unwrap_or(LexKind::Error);
        depth += usize::from(kind == LexKind::Open);
        if kind == LexKind::Open && depth <= DEEPEST {
            tree.start_node(SyntaxKind::List.into());
        }
        // The generated `LexKind` has the same discriminants as `SyntaxKind`, so a cast converts
        // it.
        tree.token(rowan::SyntaxKind(kind as u16), &text[token.span()]);
        if kind == LexKind::Close && depth <= DEEPEST {
            tree.finish_node();
        }
        depth -= usize::from(kind == LexKind::Close);
    }
    (0..=depth.min(DEEPEST)).for_each(|_| tree.finish_node());
    Ok(rowan::SyntaxNode::new_root(tree.finish()))
}
