//! The tokens of a part of a file, as the protocol's semantic tokens.

use std::ops::Range;

use javascript_lexer::{Fault, TokenKind, TokenReadError};
use lsp_types::{Position, SemanticToken, SemanticTokenType};
use ropey::Rope;

use crate::document::{Document, position};

/// How a token is shown. The protocol knows each by its index in [`LEGEND`].
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Keyword,
    Variable,
    Property,
    Number,
    String,
    Regex,
    Operator,
    Comment,
}

/// The protocol's name for each [`Style`].
pub const LEGEND: [SemanticTokenType; 8] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PROPERTY,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::REGEXP,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::COMMENT,
];

/// Returns the semantic tokens that touch the bytes `range`, each cut at the ends of its lines.
pub fn tokens(document: &mut Document, range: Range<usize>) -> Vec<SemanticToken> {
    let (text, mut reader) = document.tokens_near(range.start);
    let mut pen = Pen::new(text, reader.span().end, range.clone());
    while pen.offset < range.end {
        let is_member = reader.mode() == javascript_lexer::TokenMode::Member;
        let style = match reader.next() {
            Some(Ok(token)) => style_of(token.kind(), is_member),
            Some(Err(TokenReadError::Lex(fault))) => style_of_unfinished(fault),
            _ => break,
        };
        // All that the rules skip is blanks and comments.
        pen.move_to(reader.span().start, Some(Style::Comment));
        pen.move_to(reader.span().end, style);
    }
    if pen.offset < range.end {
        pen.move_to(text.len_bytes(), Some(Style::Comment));
    }
    pen.tokens
}

fn style_of(kind: TokenKind, is_member: bool) -> Option<Style> {
    use TokenKind::*;
    Some(match kind {
        Name if !is_member => Style::Variable,
        Name | PrivateName => Style::Property,
        Number | BigInt => Style::Number,
        String | Backquote | TemplateText => Style::String,
        Regex => Style::Regex,
        Hashbang => Style::Comment,
        LeftParen | RightParen | LeftBracket | RightBracket | LeftBrace | RightBrace => {
            return None;
        }
        DollarBrace | Comma | Semicolon | Dot => return None,
        _ if kind.literal().is_some_and(|it| it.starts_with(char::is_alphabetic)) => Style::Keyword,
        _ => Style::Operator,
    })
}

/// A token that is being typed keeps its colour, though it is an error so far.
fn style_of_unfinished(fault: Fault) -> Option<Style> {
    match fault {
        Fault::UnclosedString => Some(Style::String),
        Fault::UnclosedRegex => Some(Style::Regex),
        Fault::UnclosedComment => Some(Style::Comment),
        _ => None,
    }
}

/// Moves through a text, keeps count of its position, and writes the tokens that it passes.
struct Pen<'a> {
    characters: std::iter::Peekable<ropey::iter::Chars<'a>>,
    offset: usize,
    position: Position,
    /// Only tokens that touch these bytes are written.
    wanted: Range<usize>,
    tokens: Vec<SemanticToken>,
    /// Where the last of `tokens` starts, from which the next is counted.
    last: Position,
}

impl<'a> Pen<'a> {
    fn new(text: &'a Rope, offset: usize, wanted: Range<usize>) -> Self {
        let characters = text.chars_at(text.byte_to_char(offset)).peekable();
        let (position, tokens) = (position(text, offset), Vec::new());
        Self { characters, offset, position, wanted, tokens, last: Position::default() }
    }

    /// Moves to `end`, and writes a token of this `style` for each line on the way. An `end` that lies
    /// behind, as that of the error for an unclosed bracket does, changes nothing.
    fn move_to(&mut self, end: usize, style: Option<Style>) {
        let is_blank =
            |it: char| style == Some(Style::Comment) && (it.is_whitespace() || it == '\u{FEFF}');
        // This holds the offset and the position of both ends of the token on the current line.
        let mut piece = None;
        while self.offset < end
            && let Some(character) = self.characters.next()
        {
            let before = (self.offset, self.position);
            self.offset += character.len_utf8();
            if character == '\n' || character == '\r' {
                self.write(piece.take(), style);
                if character == '\n' || self.characters.peek() != Some(&'\n') {
                    self.position = Position::new(self.position.line + 1, 0);
                }
                continue;
            }
            self.position.character += character.len_utf16() as u32;
            if !is_blank(character) {
                piece =
                    Some([piece.map_or(before, |[start, _]| start), (self.offset, self.position)]);
            }
        }
        self.write(piece, style);
    }

    fn write(&mut self, piece: Option<[(usize, Position); 2]>, style: Option<Style>) {
        let (Some([(from, start), (to, end)]), Some(style)) = (piece, style) else { return };
        if to <= self.wanted.start || from >= self.wanted.end {
            return;
        }
        let last = std::mem::replace(&mut self.last, start);
        self.tokens.push(SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character - start.character,
            token_type: style as u32,
            token_modifiers_bitset: 0,
        });
    }
}
