//! The Rust paths that options hold.

use std::collections::HashSet;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::{Parse, ParseStream};

use super::Options;

/// The path of a function of the user's. As tokens it can be cloned, where a `syn::Path` would take a
/// feature that makes `syn` slower to build.
#[derive(Clone)]
pub(crate) struct Function(TokenStream);

impl Parse for Function {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self(input.parse::<syn::Path>()?.into_token_stream()))
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Where the paths were written.
#[derive(Default, Clone, Copy, PartialEq)]
pub(crate) enum Resolution {
    /// In the module that holds the code.
    #[default]
    Inside,
    /// Beside that module, as the attribute's are.
    Beside,
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(found)) if found.as_char() == mark)
}

/// Replaces each name that starts a path.
fn map_leading(tokens: TokenStream, replace: &mut dyn FnMut(&Ident) -> TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let before = |at: usize, steps: usize| at.checked_sub(steps).and_then(|at| tokens.get(at));
    let mapped = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Ident(name) if !(is_mark(before(at, 1), ':') && is_mark(before(at, 2), ':')) => {
            replace(name)
        }
        TokenTree::Group(group) => {
            let mut inner = Group::new(group.delimiter(), map_leading(group.stream(), replace));
            inner.set_span(group.span());
            inner.into_token_stream()
        }
        other => other.to_token_stream(),
    });
    quote::quote!(#(#mapped)*)
}

/// The names that start the paths in `code`. Only these depend on what is in scope.
pub(crate) fn leading_names(code: &impl ToTokens) -> HashSet<String> {
    let mut names = HashSet::new();
    map_leading(code.to_token_stream(), &mut |name| {
        names.insert(syn::ext::IdentExt::unraw(name).to_string());
        TokenStream::new()
    });
    names
}

fn move_inward<T: ToTokens + syn::parse::Parse>(code: &mut T) -> syn::Result<()> {
    let moved = map_leading(code.to_token_stream(), &mut |name| match name.to_string().as_str() {
        "self" => quote_spanned!(name.span()=> super),
        "super" => quote_spanned!(name.span()=> super::super),
        _ => name.to_token_stream(),
    });
    *code = syn::parse2(moved)?;
    Ok(())
}

impl Options {
    /// All the Rust that the options hold.
    pub fn rust(&self) -> TokenStream {
        let types = self.types.iter().map(|(_, ty)| ty);
        let functions = self.custom.iter().chain(&self.each).chain(&self.formats).map(|(_, path)| path);
        let paths = self.derive.iter().map(|(_, path)| path).chain(&self.runtime);
        let attributes = self.attrs.iter().map(|(_, attribute)| attribute);
        quote::quote!(#(#types,)* #(#functions,)* #(#paths,)* #(#attributes)*)
    }

    /// Makes `self::` and `super::` mean inside the generated module what they did beside it.
    pub fn move_into_module(&mut self) -> syn::Result<()> {
        self.resolution = Resolution::Beside;
        for (_, ty) in &mut self.types {
            move_inward(ty)?;
        }
        for (_, function) in self.custom.iter_mut().chain(&mut self.each).chain(&mut self.formats) {
            move_inward(function)?;
        }
        for (_, path) in &mut self.derive {
            move_inward(path)?;
        }
        self.runtime.as_mut().map_or(Ok(()), move_inward)
    }
}
