//! The tokens of JavaScript. The mode says what the last token lets come next:
//!
//! | Mode | After | A `/` starts | A `{` opens |
//! |---|---|---|---|
//! | `Main`, `Statement` | nothing; `;`, a block, `else`, `=>` and the like | a regex | a block |
//! | `Condition` | `if`, `for`, `while` or `with` | a regex | a block |
//! | `Operand` | an operator, `(`, `return` and the like | a regex | an object |
//! | `Operator` | a value | a division | a block, as in `class A {` |
//! | `Member` | `.` or `?.`, where a keyword is a name | a division | a block |
//!
//! An opening bracket first goes to the mode that is due after its partner, and then pushes. So the
//! closing bracket only has to pop. `Main` serves only at the start, since a push of it would not
//! be reported as unclosed.

#![allow(missing_docs, reason = "the variant of a keyword or a punctuator is named after its text")]

use std::borrow::Cow;

use crate::fault::Fault;
use crate::values;

lexgen_macro::lex! {
    let in_line = r"[^\n\r\u{2028}\u{2029}]";
    let in_comment = r"(?:(?!\*/)(?s:.))*";

    let start = r"[\p{ID_Start}$_]";
    let part = r"[\p{ID_Continue}$\u{200C}\u{200D}]";
    let unicode_escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})";
    let name = r"{start}{part}*";
    let escaped_name = r"({start}|{unicode_escape})({part}|{unicode_escape})*";

    let digits = r"[0-9](_?[0-9])*";
    let integer = r"0|[1-9](_?[0-9])*";
    let prefixed = r"0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)";
    // With a leading zero, a number is octal unless it has an 8 or a 9.
    let legacy_octal = r"0[0-7]+";
    let decimal = r"(({integer}|0[0-9]*[89][0-9]*)(\.{digits}?)?|\.{digits})([eE][+-]?{digits})?";
    let number = decimal | prefixed | legacy_octal;

    let escape = r"\\(\r\n|(?s:.))";
    let open_string = r"'([^'\\\n\r]|{escape})*" | r#""([^"\\\n\r]|{escape})*"#;
    let string = r"'([^'\\\n\r]|{escape})*'" | r#""([^"\\\n\r]|{escape})*""#;

    let in_class = r"(?![\]\\]){in_line}|\\{in_line}";
    let regex_body = r"(?![*/])((?![/\[\\]){in_line}|\\{in_line}|\[{in_class}*\])*";

    /// A token of JavaScript. A template comes in parts: its backquotes, its texts, and each `${`
    /// and `}` with the tokens between.
    #[derive(Debug, Clone, PartialEq)]
    #[lex(error = Fault, bom, columns = utf16, max_depth = 512)]
    #[lex(parser, resume, stream)]
    pub enum Token<'src> {
        /// A first line that starts with `#!`, without those two characters.
        Hashbang(&'src str) = r"\A#!(?<0>{in_line}*)",

        // Keywords stand before names, so that they win the tie.
        mode Main | Statement | Condition | Operand | Operator -> goto(Operand) {
            Case = "case", Class = "class", Const = "const", Default = "default", Delete = "delete",
            Enum = "enum", Export = "export", Extends = "extends", Function = "function",
            Import = "import", In = "in", Instanceof = "instanceof", New = "new", Return = "return",
            Switch = "switch", Throw = "throw", Typeof = "typeof", Var = "var", Void = "void",
            Yield = "yield",
        }
        mode Main | Statement | Condition | Operand | Operator -> goto(Statement) {
            Break = "break", Catch = "catch", Continue = "continue", Debugger = "debugger", Do = "do",
            Else = "else", Finally = "finally", Try = "try",
        }
        mode Main | Statement | Condition | Operand | Operator -> goto(Condition) {
            For = "for", If = "if", While = "while", With = "with",
        }
        mode Main | Statement | Condition | Operand | Operator -> goto(Operator) {
            False = "false", Null = "null", Super = "super", This = "this", True = "true",
        }

        // These tokens depend on the mode, or change it in a way that does.
        mode Condition {
            Await = "await",
            LeftParen = "(" -> goto(Statement) -> push(Operand),
        }
        mode Main | Statement | Operand | Operator {
            Await = "await" -> goto(Operand),
        }
        mode Operand {
            LeftBrace = "{" -> goto(Operator) -> push(Operand),
        }
        mode Main | Statement | Condition | Operand {
            /// A regular expression literal.
            Regex { body: &'src str, flags: &'src str } = r"/(?<body>{regex_body})/(?<flags>{part}*)" -> goto(Operator),
            !(Fault::UnclosedRegex) = r"/{regex_body}(\[{in_class}*)?\\?" -> goto(Operator),
        }
        mode Operator | Member -> goto(Operand) {
            Slash = "/", SlashAssign = "/=",
        }

        mode Main | Statement | Condition | Operand | Operator | Member -> goto(Operator) {
            _ = r"[\t\v\f\n\r\u{2028}\u{2029}\u{FEFF}\p{Zs}]+" | r"//{in_line}*" | r"/\*{in_comment}\*/",
            !(Fault::UnclosedComment) = r"/\*{in_comment}\z",

            /// A name, with its escapes replaced.
            Name(Cow<'src, str>) = name,
            Name(Cow<'src, str>) = escaped_name => |lx| values::name(lx.slice()),
            /// A name after `#`, without that.
            PrivateName(Cow<'src, str>) = r"#(?<0>{name})",
            PrivateName(Cow<'src, str>) = r"#{escaped_name}" => |lx| values::name(&lx.slice()[1..]),

            /// The value of a number.
            Number(f64) = number => |lx| values::number(lx.slice()),
            /// The text of a big integer, without its `n`.
            BigInt(&'src str) = r"(?<0>{integer}|{prefixed})n",
            !(Fault::InvalidNumber) = r"{number}{part}+" -> goto(Operator),

            /// The value of a string. Half of a surrogate pair, which no `str` can hold, is U+FFFD.
            String(Cow<'src, str>) = string => |lx| values::string(lx.slice()),
            !(Fault::UnclosedString) = r"{open_string}\\?" -> goto(Operator),
            Backquote = "`" -> goto(Operator) -> push(Template),

            LeftParen = "(" -> goto(Operator) -> push(Operand),
            LeftBracket = "[" -> goto(Operator) -> push(Operand),
            LeftBrace = "{" -> goto(Statement) -> push(Statement),
            // Only a brace can end a substitution, and so return to its template.
            RightParen = ")" -> pop(Statement | Operator),
            RightBracket = "]" -> pop(Operator),
            RightBrace = "}" -> pop,

            Dot = "." -> goto(Member),
            // In `a?.5:0`, the dot belongs to the number.
            QuestionDot = r"\?\.(?![0-9])" -> goto(Member),
            Semicolon = ";" -> goto(Statement),
            Arrow = "=>" -> goto(Statement),
            // These stand before an operand or after one, and what is due stays the same.
            Increment = "++" -> stay,
            Decrement = "--" -> stay,
        }
        mode Main | Statement | Condition | Operand | Operator | Member -> goto(Operand) {
            Comma = ",", Colon = ":", Question = "?", Ellipsis = "...", Not = "!", Tilde = "~",
            Less = "<", Greater = ">", LessEqual = "<=", GreaterEqual = ">=",
            Equal = "==", NotEqual = "!=", StrictEqual = "===", StrictNotEqual = "!==",
            Plus = "+", Minus = "-", Star = "*", Percent = "%", Power = "**",
            ShiftLeft = "<<", ShiftRight = ">>", UnsignedShiftRight = ">>>",
            BitAnd = "&", BitOr = "|", BitXor = "^", And = "&&", Or = "||", Coalesce = "??",
            Assign = "=", PlusAssign = "+=", MinusAssign = "-=", StarAssign = "*=",
            PercentAssign = "%=", PowerAssign = "**=",
            ShiftLeftAssign = "<<=", ShiftRightAssign = ">>=", UnsignedShiftRightAssign = ">>>=",
            BitAndAssign = "&=", BitOrAssign = "|=", BitXorAssign = "^=",
            AndAssign = "&&=", OrAssign = "||=", CoalesceAssign = "??=",
        }

        mode Template {
            /// The value of a template's text. It is `None` if that has an invalid escape, which
            /// only a tagged template may.
            TemplateText(Option<Cow<'src, str>>) = r"((?!\$\{)[^`\\]|\\(?s:.))+" => |lx| values::template(lx.slice()),
            DollarBrace = "${" -> push(Operand),
            Backquote = "`" -> pop,
        }
    }
}
