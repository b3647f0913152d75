//! A small tokenizer for C, which knows just enough to tell comments, words and statements apart.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'c> {
    /// A name or a number.
    Word(&'c str),
    /// A string or a character, with its quotes.
    Literal(&'c str),
    Mark(char),
}

pub(super) struct Code<'c> {
    pub(super) tokens: Vec<Token<'c>>,
    /// The comments, each with the number of tokens that come before it.
    pub(super) comments: Vec<(usize, &'c str)>,
}

impl<'c> Code<'c> {
    pub(super) fn new(text: &'c str) -> Self {
        let (mut tokens, mut comments) = (Vec::new(), Vec::new());
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '/' if rest.starts_with("//") => rest.find('\n'),
                '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|at| at + 4),
                '"' | '\'' => literal_length(rest, first),
                _ if is_in_word(first) => rest.find(|c| !is_in_word(c)),
                _ => Some(first.len_utf8()),
            };
            let (piece, after) = rest.split_at(length.unwrap_or(rest.len()));
            match first {
                '/' if piece.len() > 1 => comments.push((tokens.len(), piece)),
                '"' | '\'' => tokens.push(Token::Literal(piece)),
                _ if is_in_word(first) => tokens.push(Token::Word(piece)),
                _ => tokens.push(Token::Mark(first)),
            }
            rest = after.trim_start();
            // A C++ scanner reads its text and length through two methods.
            if let [
                ..,
                Token::Word(name @ ("YYText" | "YYLeng")),
                Token::Mark('('),
                Token::Mark(')'),
            ] = tokens[..]
            {
                tokens.truncate(tokens.len() - 3);
                tokens.push(Token::Word(if name == "YYText" { "yytext" } else { "yyleng" }));
            }
        }
        Self { tokens, comments }
    }

    /// Returns whether one pair of braces encloses all of the code.
    pub(super) fn is_block(&self) -> bool {
        let mut depth = 0;
        let closes = |token: &Token<'_>| {
            depth += i64::from(*token == Token::Mark('{')) - i64::from(*token == Token::Mark('}'));
            depth == 0
        };
        self.tokens
            .iter()
            .position(closes)
            .is_some_and(|end| end > 0 && end + 1 == self.tokens.len())
    }
}

/// Splits `tokens` into the statements that run one after another. A bare block is split into its
/// own statements. `if (a) b; else c;` makes two statements, but neither begins with `b` or `c`, so
/// conditional code is never taken for unconditional code.
pub(super) fn statements<'t, 'c>(tokens: &'t [Token<'c>]) -> Vec<&'t [Token<'c>]> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, token) in tokens.iter().enumerate() {
        let end = match token {
            Token::Mark(';' | '}') if depth == 0 => index,
            Token::Mark('{') if start == index => index,
            Token::Mark('}') if depth == 1 => index + 1,
            Token::Mark('{' | '(') => {
                depth += 1;
                continue;
            }
            Token::Mark('}' | ')') => {
                depth = depth.saturating_sub(1);
                continue;
            }
            _ => continue,
        };
        statements.push(&tokens[start..end]);
        (start, depth) = (index + 1, 0);
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// Takes `(a, b)` from the front of `tokens`.
pub(super) fn take_arguments<'t, 'c>(tokens: &mut &'t [Token<'c>]) -> Option<Vec<&'t [Token<'c>]>> {
    let inner = tokens.strip_prefix(&[Token::Mark('(')])?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, &token) in inner.iter().enumerate() {
        match token {
            Token::Mark(',' | ')') if depth == 0 => {
                arguments.push(&inner[start..index]);
                start = index + 1;
                if token == Token::Mark(')') {
                    *tokens = &inner[start..];
                    return Some(arguments);
                }
            }
            Token::Mark('(') => depth += 1,
            Token::Mark(')') => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Returns the function and the arguments, if `tokens` are one call and nothing else.
pub(super) fn call<'t, 'c>(tokens: &'t [Token<'c>]) -> Option<(&'c str, Vec<&'t [Token<'c>]>)> {
    let [Token::Word(function), rest @ ..] = tokens else { return None };
    let mut rest = rest;
    let arguments = take_arguments(&mut rest)?;
    rest.is_empty().then_some((function, arguments))
}

/// Returns `tokens` without the parentheses that enclose all of them.
pub(super) fn without_parentheses<'t, 'c>(mut tokens: &'t [Token<'c>]) -> &'t [Token<'c>] {
    /// Each pair costs a pass over the tokens, and no real code has more.
    const MOST_PAIRS: usize = 16;
    for _ in 0..MOST_PAIRS {
        let mut rest = tokens;
        if take_arguments(&mut rest).is_none() || !rest.is_empty() {
            break;
        }
        tokens = &tokens[1..tokens.len() - 1];
    }
    tokens
}

fn literal_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = true;
    let ends = |c: char| {
        let was_escaped = std::mem::take(&mut is_escaped);
        is_escaped = !was_escaped && c == '\\';
        !was_escaped && (c == quote || c == '\n')
    };
    text.find(ends).map(|at| at + 1)
}
