//! Reads the first section of a flex file: options, start conditions, definitions and code.

use std::collections::HashSet;

use super::cursor::{Cursor, is_blank};
use super::faults::{Faults, Parsed, fault};
use super::options::Options;
use crate::ast::{Condition, Definition, Item, Specification};
use lexgen_files::Report;

struct Reader<'c, 't> {
    cursor: &'c mut Cursor<'t>,
    specification: Specification,
    options: Options,
    conditions: HashSet<String>,
    definitions: HashSet<String>,
}

/// Reads the first section, and leaves the cursor on the line after the first `%%`.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    ignores_case: bool,
) -> Result<(Specification, Options), Vec<Report>> {
    let (specification, conditions, definitions) = Default::default();
    let options = Options { ignores_case, ..Options::default() };
    let mut reader = Reader { cursor, specification, options, conditions, definitions };
    reader.add_condition("INITIAL".into(), 0, false);
    let mut faults = Faults::default();
    while !reader.cursor.sees("%%") && !faults.is_full() {
        if faults.keep(reader.line()).is_none() {
            reader.cursor.rest_of_line();
            if reader.cursor.peek().is_none() {
                break;
            }
        }
    }
    reader.cursor.rest_of_line();
    reader.specification.ignores_case = reader.options.ignores_case;
    faults.or((reader.specification, reader.options))
}

impl Reader<'_, '_> {
    /// Reads the declaration that starts on the current line. After a fault, the cursor is still in
    /// the faulty line or else at the end of the file, so the caller can skip the rest of that
    /// line.
    fn line(&mut self) -> Parsed<()> {
        let cursor = &mut *self.cursor;
        let item = match cursor.peek() {
            None => {
                let help = "a flex file has definitions, a line `%%`, and then the rules";
                return fault(cursor.here(), "the file ends before any `%%`", help);
            }
            Some(_) if cursor.sees_blank_line() => {
                cursor.rest_of_line();
                Item::Blank
            }
            Some(b' ' | b'\t') => Item::Code(cursor.indented_code()),
            Some(b'%') if cursor.sees("%{") => Item::Code(cursor.code_block()?),
            Some(b'%') => return self.directive(),
            Some(b'/') if cursor.sees("/*") || cursor.sees("//") => return self.end_line(),
            Some(b'#') if cursor.rest()[1..].trim_ascii_start().starts_with(b"line") => {
                cursor.rest_of_line();
                return Ok(());
            }
            Some(_) => Item::Entry(self.definition()?),
        };
        self.specification.declarations.push(item);
        Ok(())
    }

    fn definition(&mut self) -> Parsed<usize> {
        let Some((name, span)) = self.cursor.name() else {
            let help = "indent C code, or put it between `%{` and `%}`; rules come after `%%`";
            return fault(self.cursor.here(), "expected a definition or a `%` directive", help);
        };
        self.cursor.skip_blanks();
        let mut text = self.cursor.eat_while(|byte| byte != b'\n');
        let bytes = &self.cursor.text.bytes[text.clone()];
        text.end -= bytes.iter().rev().take_while(|&&byte| is_blank(byte)).count();
        if text.is_empty() {
            return fault(span, format!("`{name}` has no pattern"), "write one after the name");
        }
        if !self.definitions.insert(name.clone()) {
            return fault(span, format!("`{name}` is defined twice"), "remove or rename one");
        }
        self.cursor.rest_of_line();
        self.specification.definitions.push(Definition { name, text, regex: None });
        Ok(self.specification.definitions.len() - 1)
    }

    fn directive(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        self.cursor.at += 1;
        if self.cursor.eat("option") {
            self.options.read(self.cursor)?;
            return self.end_line();
        }
        let word = self.cursor.name().map_or(String::new(), |name| name.0.to_lowercase());
        match word.trim_end_matches(|it: char| it.is_ascii_digit()) {
            // lex takes any word that starts with `s` or `x`, such as `%Start`, for `%s` or `%x`.
            word if word.starts_with(['s', 'x']) => self.conditions(word.starts_with('x')),
            "top" => self.top(),
            // These directives set the sizes of lex's tables or the type of `yytext`, and change no
            // rule.
            "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" | "array" | "pointer" => {
                self.cursor.rest_of_line();
                Ok(())
            }
            _ => {
                let help = "flex has `%option`, `%s`, `%x`, `%top` and `%{`";
                fault(start..self.cursor.at, "unknown directive", help)
            }
        }
    }

    fn conditions(&mut self, is_exclusive: bool) -> Parsed<()> {
        self.cursor.skip_blanks();
        let start = self.cursor.at;
        while let Some((name, span)) = self.cursor.name() {
            self.add_condition(name, span.start, is_exclusive);
            self.cursor.skip_blanks();
        }
        if self.cursor.at == start {
            let help = "list the names on this line, with spaces between them";
            return fault(self.cursor.here(), "expected a start condition", help);
        }
        self.end_line()
    }

    fn add_condition(&mut self, name: String, offset: usize, is_exclusive: bool) {
        if self.conditions.insert(name.clone()) {
            self.specification.conditions.push(Condition { name, is_exclusive });
        } else {
            let message = "this start condition is declared twice, and the first counts";
            self.specification.surprises.push((offset, message));
        }
    }

    /// Reads the braced code after `%top`. Unlike in an action, every brace counts here, even one
    /// in a string or a comment.
    fn top(&mut self) -> Parsed<()> {
        self.cursor.skip_blanks();
        let (opening, mut depth) = (self.cursor.here(), 0);
        let closes = |&byte: &u8| {
            depth += i64::from(byte == b'{') - i64::from(byte == b'}');
            depth == 0
        };
        let Some(length @ 1..) =
            self.cursor.rest().iter().position(closes).filter(|_| self.cursor.sees("{"))
        else {
            self.cursor.skip_rest();
            return fault(opening, "expected code in braces", "write `%top{`, the code, and `}`");
        };
        self.specification.declarations.push(Item::Code(opening.end..opening.start + length));
        self.cursor.at += length + 1;
        self.end_line()
    }

    /// Reads to the end of the line, where only blanks and comments may remain.
    fn end_line(&mut self) -> Parsed<()> {
        loop {
            self.cursor.skip_blanks();
            let comment = match self.cursor.at_line_end() {
                true => break,
                false if self.cursor.sees("/*") => self.cursor.comment()?,
                false if self.cursor.sees("//") => self.cursor.eat_while(|byte| byte != b'\n'),
                false => return fault(self.cursor.here(), "unexpected text", "start a new line"),
            };
            self.specification.declarations.push(Item::Code(comment));
        }
        self.cursor.rest_of_line();
        Ok(())
    }
}
