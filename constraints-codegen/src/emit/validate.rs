//! The impls that check a value and tell two apart, for generated and derived types alike.

use constraints_schema::{Entity, Rules, TypeId, TypeRef};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;

use super::checks::{CrossFieldMember, Member, Selection, Value, Wrapper};
use super::literals::{count, hash};
use super::{Emitter, Scope};
use crate::model::leaf::Need;
use crate::model::{Field, Fingerprint, Item, Record, Storage};

/// The type that an impl is for.
pub(crate) struct Header {
    /// What follows `impl`.
    pub generics: TokenStream,
    /// What follows `for`, with any `where` clause.
    pub target: TokenStream,
}

impl Header {
    fn of(item: &Item<'_>) -> Self {
        let ident = &item.name.ident;
        Self { generics: TokenStream::new(), target: quote!(#ident) }
    }

    pub fn check(&self, scope: &Scope, statements: &TokenStream) -> TokenStream {
        let (Self { generics, target }, report, goal) = (self, &scope.locals.report, &scope.locals.goal);
        quote! {
            impl #generics _rt::Check for #target {
                #[inline]
                fn check<#goal: _rt::Goal>(&self, #report: &mut _rt::Report<#goal>) -> _rt::Flow {
                    #statements
                    _rt::Ok(())
                }
            }
        }
    }

    pub fn identify(&self, scope: &Scope, statements: &TokenStream) -> TokenStream {
        let (Self { generics, target }, key) = (self, &scope.locals.key);
        quote! {
            impl #generics _rt::Identify for #target {
                #[inline]
                fn identify(&self, #key: &mut _rt::Key) { #statements }
            }
        }
    }

    pub fn stands_for(&self, Fingerprint { name, rules }: Fingerprint) -> TokenStream {
        let (Self { generics, target }, name, rules) = (self, hash(name), hash(rules));
        quote! {
            impl #generics _rt::StandsFor<#name> for #target {
                type Rules = _rt::Rules<#rules>;
            }
        }
    }
}

impl Field<'_> {
    pub(super) fn wrapper(&self) -> Wrapper {
        match self.storage {
            Storage::Required | Storage::Defaulted => Wrapper::None,
            Storage::Maybe => Wrapper::Maybe,
            Storage::Optional => Wrapper::Optional,
            Storage::NullableDefaulted => Wrapper::Nullable,
        }
    }
}

impl<'a> Emitter<'a> {
    fn member_of<'m>(&self, entity: &'m Entity, label: String, value: Value) -> Member<'m>
    where
        'a: 'm,
    {
        let (options, name) = (self.model.options, &self.model.schema()[entity.ty.named].name);
        Member {
            entity,
            label,
            value,
            wrapper: Wrapper::None,
            need: Need::Nothing,
            each: options.each_of(name).collect(),
            customs: &[],
            span: options.mapped(name).map_or_else(Span::call_site, Spanned::span),
            is_generic: false,
            innermost_type: options.mapped(name).map(|_| self.named_type(entity.ty.named)),
            compared_by: None,
            is_boxed: false,
            holds_flat: entity.ty.wrapping.lists() > 0 && self.model.is_flat(entity.ty.named),
        }
    }

    /// A field of the value at `this`. That of a variant is in the local `given`.
    fn member<'m>(&self, item: &Item<'_>, field: &'m Field<'_>, this: &TokenStream) -> Member<'m>
    where
        'a: 'm,
    {
        let (name, given) = (&field.name.ident, &self.checks.scope.locals.given);
        let value =
            if item.is_enum() { Value::Reference(quote!(#given)) } else { Value::Place(quote!(#this.#name)) };
        let mut member = self.member_of(field.entity, format!("{}.{}", item.key, field.entity.name), value);
        member.each.extend(&field.name.each);
        let is_refused_later =
            field.refuses_null && matches!(field.storage, Storage::Maybe | Storage::NullableDefaulted);
        let need = if is_refused_later || item.is_enum() { Need::NotNull } else { Need::Nothing };
        Member {
            wrapper: field.wrapper(),
            need,
            is_boxed: field.is_boxed,
            customs: &field.name.customs,
            ..member
        }
    }

    /// The statements that check a record, which is at `this`.
    pub(super) fn record_checks(
        &self,
        item: &Item<'_>,
        this: &TokenStream,
        selection: Selection,
    ) -> TokenStream {
        let (ident, locals) = (&item.name.ident, &self.checks.scope.locals);
        let mut code = TokenStream::new();
        for field in item.fields() {
            let checks = self.checks.field(&self.member(item, field, this), selection);
            let (variant, given) = (&field.name.ident, &locals.given);
            if item.is_enum() && !checks.is_empty() {
                code.extend(quote!(if let #ident::#variant(#given) = #this { #checks }));
            } else {
                code.extend(checks);
            }
        }
        if selection == Selection::All && !item.cross_field_rules.is_empty() {
            let members = item.fields().iter().map(|field| CrossFieldMember {
                entity: field.entity,
                member: Some(self.member(item, field, this)),
            });
            code.extend(self.checks.cross_field(item.cross_field_rules, &members.collect::<Vec<_>>()));
        }
        let report = &locals.report;
        for function in &item.name.customs {
            code.extend(self.checks.custom(&quote!(#report.here()), function, this));
        }
        code
    }

    pub(super) fn record_validation(&self, item: &Item<'_>, record: &Record<'_>) -> TokenStream {
        let (header, scope, ident) = (Header::of(item), self.checks.scope, &item.name.ident);
        let checks = self.record_checks(item, &quote!(self), Selection::All);
        let mut code = TokenStream::new();
        code.extend((!checks.is_empty()).then(|| header.check(scope, &checks)));
        code.extend(record.is_compared.then(|| header.identify(scope, &self.identities(item))));
        let (unchecked, write) = (checks.is_empty().then(|| quote!(unchecked)), self.write(item));
        code.extend(quote!(_rt::input!(#unchecked #ident, #write);));
        code
    }

    fn identities(&self, item: &Item<'_>) -> TokenStream {
        let (key, given) = (&self.checks.scope.locals.key, &self.checks.scope.locals.given);
        let identities =
            item.fields().iter().map(|field| self.checks.identity(&self.member(item, field, &quote!(self))));
        if !item.is_enum() {
            return quote!(#(#identities;)*);
        }
        let (variants, positions) =
            (item.fields().iter().map(|field| &field.name.ident), (0_usize..).map(count));
        quote!(match self { #(Self::#variants(#given) => { #key.variant(#positions); #identities; })* })
    }

    /// The `Check` of a scalar's newtype.
    pub(super) fn scalar_validation(&self, item: &Item<'_>, id: TypeId, rules: &Rules) -> TokenStream {
        let name = constraints_syntax::ast::Name { text: &item.key, span: item.span };
        let ty = TypeRef { named: id, wrapping: constraints_syntax::ast::Wrapping::default() };
        let entity = Entity { rules: rules.clone(), ..Entity::new(name, ty) };
        let member = self.member_of(&entity, item.key.clone(), Value::Reference(quote!(self)));
        let report = &self.checks.scope.locals.report;
        Header::of(item)
            .check(self.checks.scope, &self.checks.at(&quote!(#report.here()), &member, Selection::All))
    }
}
