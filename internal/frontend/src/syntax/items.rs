//! Parses the top level of a rule set: `use` items, `let` definitions, `include`s and one enum.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::ast::{Declaration, Definition, Header, RuleFile, Settings, Use};
use super::cursor::{Cursor, Parsed};
use super::includes::Includes;
use super::{nesting, pattern, rule, settings};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// Parses a rule set and the files that it includes. Even after errors, returns all that could be
/// read, so that later passes can report their errors too.
pub(crate) fn parse(
    tokens: TokenStream,
    includes: &mut Includes<'_>,
    diagnostics: &mut Diagnostics,
) -> RuleFile {
    let mut file = RuleFile::default();
    let end = items(tokens, &mut file, includes, diagnostics);
    if file.declaration.is_none() && !file.lacks_definitions && diagnostics.errors.is_empty() {
        let help = "declare the tokens: `pub enum Token { Number = r\"[0-9]+\" }`";
        diagnostics.error(Diagnostic::new(end, "there is no enum here").help(help));
    }
    file
}

/// Parses the items of one file into `file`, and resumes at the next item after an error. Returns
/// the span of the last token, which is where a missing enum is reported.
fn items(
    tokens: TokenStream,
    file: &mut RuleFile,
    includes: &mut Includes<'_>,
    diagnostics: &mut Diagnostics,
) -> Span {
    let end = tokens.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span());
    let mut cursor = Cursor::new(tokens, end);
    while !cursor.is_empty() {
        let (start, origin, counts) =
            (cursor.position, includes.origin(cursor.rest()), diagnostics.counts());
        if let Err(error) = item(&mut cursor, file, includes, diagnostics) {
            diagnostics.error(error);
            cursor.position = cursor.position.max(start + 1);
            while !cursor.is_empty() && !at_item(&cursor) {
                cursor.position += 1;
            }
        }
        diagnostics.locate(counts, origin.as_ref());
    }
    end
}

fn at_item(cursor: &Cursor) -> bool {
    ["let", "use", "include", "pub", "enum", "#"].iter().any(|word| cursor.at(word))
}

fn item(
    cursor: &mut Cursor,
    file: &mut RuleFile,
    includes: &mut Includes<'_>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let attributes = cursor.attributes()?;
    let after_attributes = cursor.position;
    if cursor.eat("pub") {
        cursor.group(Delimiter::Parenthesis);
    }
    let visibility: TokenStream = cursor.since(after_attributes).iter().cloned().collect();

    if cursor.at("use") {
        cursor.skip_past(";");
        nesting::check_rust(cursor.since(after_attributes))?;
        let mut tokens: TokenStream = attributes.into_iter().map(|it| it.0).collect();
        tokens.extend(cursor.since(after_attributes).iter().cloned());
        syn::parse2::<syn::ItemUse>(tokens.clone())?;
        file.uses.push(Use { tokens, is_included: includes.is_inside_one() });
    } else if (cursor.at("let") || cursor.at("include")) && visibility.is_empty() {
        if let Some((_, attribute)) = attributes.iter().find(|(_, inside)| !inside.at("doc")) {
            let what = if cursor.at("let") { "a definition" } else { "an `include`" };
            let error = Diagnostic::new(attribute.span(), format!("{what} takes no attribute"));
            diagnostics.error(error.help("move it to the enum"));
        }
        let origin = includes.origin(cursor.rest());
        if cursor.eat("let") {
            return definition(cursor, origin, &mut file.definitions);
        }
        include(cursor, file, includes, diagnostics)
            .inspect_err(|_| file.lacks_definitions = true)?;
    } else if cursor.at("enum") {
        nesting::check_rust(cursor.since(after_attributes))?;
        syn::parse2::<syn::Visibility>(visibility.clone())?;
        let origin = includes.origin(cursor.rest());
        cursor.eat("enum");
        let declaration = declaration(cursor, attributes, visibility, diagnostics)?;
        if let Some(first) = &file.declaration {
            return Err(Diagnostic::new(
                declaration.header.name.span(),
                "a rule set has only one enum",
            )
            .related(first.header.name.span(), "this is the first")
            .help("give each its own file or `lex!`; definitions that both need go in a file without an enum"));
        }
        (file.declaration, includes.origin_of_enum) = (Some(declaration), origin);
    } else if !(cursor.is_empty() && attributes.is_empty() && visibility.is_empty()) {
        let help = "rules stand inside the enum; other Rust items go outside the rule set";
        return Err(cursor.expected("`use`, `let`, `include` or `enum`").help(help));
    }
    Ok(())
}

/// Parses `include "path";`, and adds the items of the included file to `file`.
fn include(
    cursor: &mut Cursor,
    file: &mut RuleFile,
    includes: &mut Includes<'_>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    const FORM: &str = "write it as in `include \"names.lex\";`";
    cursor.eat("include");
    let next = cursor.rest().first().cloned();
    let name: Option<syn::LitStr> = next.and_then(|token| syn::parse2(token.into()).ok());
    let name = name.ok_or_else(|| cursor.expected("a path in quotes").help(FORM))?;
    cursor.position += 1;
    if !cursor.eat(";") {
        diagnostics.error(Diagnostic::new(name.span(), "expected `;` after this").help(FORM));
    }
    let Some((path, content)) = includes.open(&name.value(), name.span())? else { return Ok(()) };
    match includes.tokenizer.tokenize((&path, &content), name.span(), diagnostics) {
        Some(tokens) => _ = items(tokens, file, includes, diagnostics),
        None => file.lacks_definitions = true,
    }
    includes.close();
    Ok(())
}

/// Parses a definition, with the cursor just after `let`. A definition whose pattern has a syntax
/// error is still recorded, so that its uses are not reported as unknown names.
fn definition(
    cursor: &mut Cursor,
    origin: Option<String>,
    definitions: &mut Vec<Definition>,
) -> Parsed<()> {
    let name = cursor.ident().ok_or_else(|| cursor.expected("a name"))?;
    if name == "eof" || name == "nocase" {
        return Err(Diagnostic::new(name.span(), format!("`{name}` is built in"))
            .help("choose another name"));
    }
    let parsed = match cursor.eat("=") {
        true => pattern::parse(cursor, &format!("`{name}`")),
        false => Err(cursor.expected("`=`")),
    };
    let failure = parsed.as_ref().err().cloned();
    definitions.push(Definition { name, pattern: parsed.ok(), origin });
    match failure {
        Some(error) => Err(error),
        None if cursor.eat(";") => Ok(()),
        None if cursor.at("/") => {
            Err(Diagnostic::new(cursor.span(), "a definition cannot look ahead")
                .help("put the lookahead on the rule that uses it"))
        }
        None if cursor.is_empty() || at_item(cursor) => {
            Err(Diagnostic::new(cursor.last_span(), "expected `;` after this")
                .help("end the definition with `;`"))
        }
        None => Err(pattern::stray(cursor, "`;`")),
    }
}

/// Parses the enum, with the cursor just after the keyword `enum`.
fn declaration(
    cursor: &mut Cursor,
    all_attributes: Vec<(TokenStream, Cursor)>,
    visibility: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Parsed<Declaration> {
    let (mut attributes, mut settings) = (Vec::new(), Settings::default());
    for (tokens, mut inside) in all_attributes {
        if inside.eat("lex") {
            settings::parse(&mut inside, &mut settings, diagnostics);
        } else {
            attributes.push(tokens);
        }
    }
    let name = cursor.name("the enum's name")?;
    let lifetime = lifetime(cursor, diagnostics);
    let body = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
    let header = Header { attributes, visibility, name, lifetime, settings };
    let mut declaration = Declaration { header, blocks: Vec::new(), rules: Vec::new() };
    rule::parse_all(&mut Cursor::inside(&body), None, &mut declaration, diagnostics);
    Ok(declaration)
}

/// Parses the `<'src>` after the enum's name, if there is one. Any other generic parameters are
/// reported and skipped.
fn lifetime(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Option<syn::Lifetime> {
    let start = cursor.position;
    if !cursor.eat("<") {
        return None;
    }
    let apostrophe = cursor.span();
    let usable = |name: &Ident| name != "static" && name != "_";
    let ident = if cursor.eat("'") { cursor.ident().filter(usable) } else { None };
    cursor.eat(",");
    if ident.is_none() || !cursor.eat(">") {
        let at_body = |token: &TokenTree| matches!(token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
        cursor.position += cursor.rest().iter().take_while(|token| !at_body(token)).count();
        let error = Diagnostic::new(
            cursor.place_since(start),
            "the enum's only parameter is the source's lifetime",
        );
        diagnostics.error(error.help("write `<'src>`"));
    }
    ident.map(|ident| syn::Lifetime { apostrophe, ident })
}
