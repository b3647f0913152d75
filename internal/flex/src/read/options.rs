//! Reads `%option` lines.

use super::cursor::{Cursor, continues_name};
use super::faults::{Parsed, fault};
use lexgen_base::wording::closest;

/// The options that change how patterns are read.
#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    pub(super) ignores_case: bool,
    /// Whether definitions are pasted without parentheses. This option also has all the effects of
    /// `posix_compat`.
    pub(super) lex_compat: bool,
    /// Whether patterns follow POSIX, where `ab{2}` repeats `ab` and `(?` has no special meaning.
    pub(super) posix_compat: bool,
}

/// The names of flex's options, including those of the release after 2.6.4. Any name may have the
/// prefix `no`.
const NAMES: &str = "\
    7bit 8bit align always-interactive ansi-definitions ansi-prototypes array backup batch \
    bison-bridge bison-locations bufsize c++ case-insensitive case-sensitive caseful caseless debug \
    default ecs emit extra-type fast full header header-file input interactive lex-compat line main \
    meta-ecs never-interactive outfile perf-report pointer posix-compat post-action pre-action prefix \
    read reentrant reject rewrite stack stdinit stdout tables-file tables-verify unistd unput \
    user-init verbose warn yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yy_top_state yyalloc yyclass yydecl yyfree yyget_column yyget_debug yyget_extra yyget_in \
    yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text yyinput yylineno yylmax yymore \
    yypanic yyread yyrealloc yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc \
    yyset_lval yyset_out yyterminate yyunput yywrap";

impl Options {
    /// Reads the options that follow `%option`, up to the end of the line or a comment.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        loop {
            cursor.skip_blanks();
            if cursor.at_line_end() || cursor.sees("/*") {
                return Ok(());
            }
            let (start, mut is_on) = (cursor.at, true);
            while cursor.eat("no") {
                is_on = !is_on;
            }
            let span = cursor.eat_while(|byte| continues_name(byte) || byte == b'+');
            match &*cursor.text.string(span).to_lowercase() {
                "caseless" | "case-insensitive" => self.ignores_case = is_on,
                "caseful" | "case-sensitive" => self.ignores_case = !is_on,
                "lex-compat" => self.lex_compat = is_on,
                "posix-compat" => self.posix_compat = is_on,
                name if NAMES.split(' ').any(|known| known == name) => skip_value(cursor)?,
                name => {
                    let help = match closest(name, NAMES.split(' ')) {
                        Some(known) => format!("did you mean `{known}`?"),
                        None => "remove it; only those about case and compatibility matter".into(),
                    };
                    return fault(start..cursor.at.max(start + 1), "unknown option", &help);
                }
            }
        }
    }
}

fn skip_value(cursor: &mut Cursor<'_>) -> Parsed<()> {
    cursor.skip_blanks();
    if !cursor.eat("=") {
        return Ok(());
    }
    cursor.skip_blanks();
    let start = cursor.here();
    let is_sound = if cursor.eat("\"") {
        cursor.eat_while(|byte| !matches!(byte, b'"' | b'\n'));
        cursor.eat("\"")
    } else {
        !cursor.eat_while(|byte| byte.is_ascii_digit()).is_empty()
    };
    if is_sound { Ok(()) } else { fault(start, "expected a value", "write it in double quotes") }
}
