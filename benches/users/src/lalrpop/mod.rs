//! Published crates that use the built-in lexer of LALRPOP.

pub mod speed;
pub mod versions;

use crate::copy::{CrateCopy, our_crate};

/// A published parser, and text for it.
pub struct Parser {
    /// The crate, as `name@version`.
    pub package: &'static str,
    /// An expression that parses `text` through the crate's public interface, and tells whether it is
    /// valid. The crate is named `parser` there.
    parse: &'static str,
    /// A short text is the first part, the second and the third. A long one repeats the second.
    text: [&'static str; 3],
}

pub const PARSERS: [Parser; 5] = [
    Parser {
        package: "cel-parser@0.8.1",
        parse: "parser::parse(text).is_ok()",
        text: [
            "[",
            "account.balance >= transaction.withdrawal && user.name.startsWith('a'),\n",
            "1]",
        ],
    },
    Parser {
        package: "cedar-policy-core@4.2.0",
        parse: "parser::parser::parse_policyset(text).is_ok()",
        text: [
            "",
            "permit (principal in Group::\"staff\", action == Action::\"view\", resource)\n\
             when { resource.owner == principal && context.hour < 18 };\n",
            "",
        ],
    },
    Parser {
        package: "reval@0.11.0-rc.0",
        parse: "parser::expr::Expr::parse(text).is_ok()",
        text: ["[", "if customer.age >= i21 and country == \"NL\" then f1.5 else none,\n", "i1]"],
    },
    Parser {
        package: "cairo-lang-sierra@2.12.0",
        parse: "parser::ProgramParser::new().parse(text).is_ok()",
        text: [
            "type felt252 = felt252;\nlibfunc add = felt252_add;\n",
            "add(first, second) -> (sum); // Adds them.\nreturn(sum);\n",
            "Sum@0(first: felt252, second: felt252) -> (felt252);\n",
        ],
    },
    Parser {
        package: "circomspect-parser@2.2.0",
        parse: "parser::parse_definition(text).is_some()",
        text: [
            "template Square(n) {\n",
            "    signal input x;\n    total[n - 1] <== x * x + 42;\n",
            "}",
        ],
    },
];

/// Adds the dependency on lexgen-lalrpop, and the one line at the end of the build script's `main`.
pub fn switch(copy: &mut CrateCopy) {
    copy.manifest["build-dependencies"]["lexgen-lalrpop"] = our_crate("lexgen-lalrpop");
    let script = copy.manifest["package"].get("build").and_then(|it| it.as_str());
    copy.edit(script.unwrap_or("build.rs"), |mut text| {
        let main = text.find("fn main()").expect("a build script has `main`");
        let end = main + text[main..].find("\n}").expect("it is formatted");
        text.insert_str(end, "\n    lexgen_lalrpop::compile_lexers().unwrap();");
        text
    });
}
