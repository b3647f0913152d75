//! Works out the generics in `impl<...> Logos<'s> for Token<...>`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::rules::borrowing;
use crate::syntax::derive::ast::{Derive, SourceLifetime};

/// The generic parameters of the `Logos` impl, and the arguments that it gives the enum.
pub(crate) struct Generics {
    /// The lifetime of the input.
    pub(super) source: Lifetime,
    /// The parameters that follow `impl`.
    pub(super) parameters: Vec<TokenStream>,
    /// The arguments that follow the enum's name, one for each parameter that the enum declares.
    pub(super) arguments: Vec<TokenStream>,
}

impl Generics {
    /// Works out the generics for `derive`. A type parameter that is given no type by
    /// `#[logos(type T = ...)]` is reported. It stays a parameter, so that there is still an impl.
    pub(crate) fn of(derive: &Derive, diagnostics: &mut Diagnostics) -> Self {
        let (declared, types) = (&derive.generics, &derive.settings.types);
        let (source, is_implicit) = source_lifetime(derive, diagnostics);
        let mut generics = Self { source, parameters: Vec::new(), arguments: Vec::new() };
        if is_implicit || declared.lifetimes().all(|it| it.lifetime != generics.source) {
            generics.parameters.push(generics.source.to_token_stream());
        }
        for parameter in &declared.params {
            let argument = match parameter {
                GenericParam::Lifetime(_) if is_implicit => generics.source.to_token_stream(),
                GenericParam::Lifetime(it) => generics.keep(it, &it.lifetime),
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    generics.keep(quote!(const #ident: #ty), ident)
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    match types.iter().find(|it| it.0 == *ident) {
                        Some((_, ty)) if is_implicit => {
                            borrowing(ty.to_token_stream(), &generics.source)
                        }
                        Some((_, ty)) => ty.to_token_stream(),
                        None => {
                            let message = format!("the lexer needs a type for `{ident}`");
                            let help = format!("put `#[logos(type {ident} = ...)]` on the enum");
                            diagnostics.error(Diagnostic::new(ident.span(), message).help(help));
                            generics.keep(quote!(#ident: #bounds), ident)
                        }
                    }
                }
            };
            generics.arguments.push(argument);
        }
        for (name, _) in types.iter().filter(|it| declared.type_params().all(|p| p.ident != it.0)) {
            let message = format!("`{}` has no type parameter `{name}`", derive.name);
            diagnostics
                .error(Diagnostic::new(name.span(), message).help("declare it, or remove this"));
        }
        generics
    }

    /// Adds `parameter` to the parameters of the impl, and returns `argument` for the enum.
    fn keep(&mut self, parameter: impl ToTokens, argument: impl ToTokens) -> TokenStream {
        self.parameters.push(parameter.into_token_stream());
        argument.into_token_stream()
    }
}

/// Returns the lifetime of the input, and whether it replaces every other lifetime of the enum. It
/// does so unless `#[logos(lifetime = ...)]` names a declared lifetime or is `none`.
fn source_lifetime(derive: &Derive, diagnostics: &mut Diagnostics) -> (Lifetime, bool) {
    let declared: Vec<&Lifetime> = derive.generics.lifetimes().map(|it| &it.lifetime).collect();
    let named = |name: &str| Lifetime::new(name, Span::call_site());
    let choices = || {
        let each = declared.iter().map(|it| format!("`#[logos(lifetime = {it})]`, "));
        format!("say which is the input's: {}or `lifetime = none`", each.collect::<String>())
    };
    match &derive.settings.lifetime {
        None => {
            if let Some(second) = declared.get(1) {
                let message = format!("`{}` has more than one lifetime", derive.name);
                diagnostics.error(Diagnostic::new(second.span(), message).help(choices()));
            }
            (named("'s"), true)
        }
        Some(SourceLifetime::Named(lifetime)) => {
            if !declared.contains(&lifetime) {
                let message = format!("`{}` has no lifetime `{lifetime}`", derive.name);
                diagnostics.error(Diagnostic::new(lifetime.span(), message).help(choices()));
                return (named("'s"), true);
            }
            (lifetime.clone(), false)
        }
        Some(SourceLifetime::Separate) => {
            let mut name = "'s".to_owned();
            while declared.contains(&&named(&name)) {
                name.push('_');
            }
            (named(&name), false)
        }
    }
}
