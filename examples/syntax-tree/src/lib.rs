//! A lossless tree of S-expressions: every byte of the text is in it, blanks and errors too.

use std::ops::Range;

use rowan::{GreenNodeBuilder, Language, SyntaxNode};

lexgen_macro::lex! {
    /// The kinds of the tree's tokens, and of its nodes.
    #[lex(parser)]
    pub enum Syntax {
        /// Blanks, comments and a byte-order mark, which a lossless tree cannot skip.
        #[lex(trivia)] Trivia = r"[\s\u{FEFF}]+" | r";.*",
        /// An opening parenthesis.
        Open = "(",
        /// A closing parenthesis.
        Close = ")",
        /// A name, a number or a string.
        #[lex(describe = "an atom")] Atom = r"[\w+*/<=>!?-]+" | r#""([^"\\]|\\.)*""#,
        /// Text that is no token, or a token that cannot stand here.
        #[lex(trivia)] Error = r#"[^\s\w();"+*/<=>!?-]+"# | "\"",
        /// The root node, which covers the whole text.
        File,
        /// A list node, from a `(` to its `)` or else to the end of the text.
        List,
    }
}

impl Language for SyntaxKind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// The deepest nesting of lists. rowan drops a tree by recursion, which must not overflow the stack.
const DEEPEST: usize = 200;

/// Parses `text` into a tree, and lists its faults. Malformed text has a tree too.
pub fn parse(text: &str) -> (SyntaxNode<SyntaxKind>, Vec<(Range<usize>, String)>) {
    use SyntaxKind::*;
    let (mut cursor, mut tree) = (Syntax::cursor(text), GreenNodeBuilder::new());
    let (mut depth, mut faults, raw) = (0, Vec::new(), SyntaxKind::kind_to_raw);
    tree.start_node(raw(File));
    loop {
        for (kind, span) in cursor.trivia() {
            tree.token(raw(*kind), &text[span.clone()]);
            faults.extend((*kind == Error).then(|| (span.clone(), "this is no token".into())));
        }
        let fits = cursor.at(Atom)
            || (depth < DEEPEST && cursor.at(Open))
            || (depth > 0 && cursor.at(Close));
        if !fits && (depth > 0 || cursor.peek().is_some()) {
            faults.push((cursor.span(), cursor.unexpected().to_string()));
        }
        let Some((token, span)) = cursor.bump() else { break };
        let kind = if fits { token.kind() } else { Error };
        if kind == Open {
            tree.start_node(raw(List));
            depth += 1;
        }
        tree.token(raw(kind), &text[span]);
        if kind == Close {
            tree.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| tree.finish_node());
    (SyntaxNode::new_root(tree.finish()), faults)
}
