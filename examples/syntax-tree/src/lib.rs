//! A lossless tree of S-expressions: every byte of the text is in it, blanks and errors too.

use std::ops::Range;

lexgen_macro::lex! {
    /// The kinds of the tree's tokens, and of its nodes.
    #[lex(parser, merge_errors)]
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
        Error,
        /// The root node, which covers the whole text.
        File,
        /// A list node, from a `(` to its `)` or else to the end of the text.
        List,
    }
}

impl rowan::Language for SyntaxKind {
    type Kind = Self;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// The deepest nesting of lists. The parser and rowan both recurse, and must not overflow the stack.
const DEEPEST: usize = 200;

/// Parses `text` into a tree, and lists its faults. Malformed text has a tree too.
pub fn parse(text: &str) -> (rowan::SyntaxNode<SyntaxKind>, Vec<(Range<usize>, String)>) {
    let mut parser =
        Parser { cursor: Syntax::cursor(text), tree: Default::default(), end: 0, faults: vec![] };
    parser.tree.start_node(rowan::SyntaxKind(SyntaxKind::File as u16));
    parser.items(0);
    parser.tree.finish_node();
    let lexical =
        parser.cursor.errors().iter().map(|(_, span)| (span.clone(), "this is no token".into()));
    parser.faults.extend(lexical);
    parser.faults.sort_by_key(|fault| fault.0.start);
    (rowan::SyntaxNode::new_root(parser.tree.finish()), parser.faults)
}

struct Parser<'src> {
    cursor: SyntaxCursor<'src>,
    tree: rowan::GreenNodeBuilder<'static>,
    /// The offset up to which the text is in the tree.
    end: usize,
    faults: Vec<(Range<usize>, String)>,
}

impl Parser<'_> {
    /// Parses the items of the file, or of a list up to and with its `)`.
    fn items(&mut self, depth: usize) {
        use SyntaxKind::*;
        loop {
            // The cursor has passed over trivia, and what lies between those is errors.
            for (kind, span) in self.cursor.trivia().to_vec() {
                self.add(Error, span.start);
                self.add(kind, span.end);
            }
            self.add(Error, self.cursor.span().start);
            if let Some((_, span)) = self.cursor.eat(Atom) {
                self.add(Atom, span.end);
            } else if depth < DEEPEST
                && let Some((_, span)) = self.cursor.eat(Open)
            {
                self.tree.start_node(rowan::SyntaxKind(List as u16));
                self.add(Open, span.end);
                self.items(depth + 1);
                self.tree.finish_node();
            } else if depth > 0
                && let Some((_, span)) = self.cursor.eat(Close)
            {
                return self.add(Close, span.end);
            } else {
                let is_allowed = depth == 0 && self.cursor.peek().is_none();
                let fault = (self.cursor.span(), self.cursor.unexpected().to_string());
                self.faults
                    .extend((!is_allowed && self.faults.last() != Some(&fault)).then_some(fault));
                let Some((_, span)) = self.cursor.bump() else { return };
                self.add(Error, span.end);
            }
        }
    }

    /// Adds the text up to `end` to the tree as one token, unless it is there already.
    fn add(&mut self, kind: SyntaxKind, end: usize) {
        if end > self.end {
            self.tree.token(rowan::SyntaxKind(kind as u16), &self.cursor.source()[self.end..end]);
            self.end = end;
        }
    }
}
