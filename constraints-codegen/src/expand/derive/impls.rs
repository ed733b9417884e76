//! The impls of a derived type.

use std::collections::{BTreeSet, HashSet};

use constraints_check::Checked;
use constraints_schema::{Entity, Kind, Member as _, fields_that_tell_null};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::attributes::{Access, RustField};
use super::binding::{Binding, Bound, Form};
use super::target::Role;
use crate::emit::{
    self, Checks, CrossFieldMember, Header, Locals, Member, Scope, Selection, Tables, Value, Wrapper,
};
use crate::model::leaf::{Chooser, LeafPlanner, Need};
use crate::model::{EMPTY_SHAPE, Facts};
use crate::options::{Options, innermost, leading_names};

fn header(input: &DeriveInput) -> Header {
    let (ident, (generics, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    Header { generics: quote!(#generics), target: quote!(#ident #arguments #bounds) }
}

/// The generics of an impl for `input`, and then `more`.
fn with_parameters(input: &DeriveInput, more: &TokenStream) -> TokenStream {
    let (parameters, _, _) = input.generics.split_for_impl();
    let own = syn::parse2::<syn::Generics>(quote!(#parameters)).unwrap_or_default().params.into_iter();
    quote!(<#(#own,)* #more>)
}

struct Deriver<'a> {
    input: &'a DeriveInput,
    binding: &'a Binding<'a>,
    checks: Checks<'a>,
}

pub(super) fn of(
    input: &DeriveInput,
    binding: &Binding<'_>,
    checked: &Checked,
    facts: &Facts,
    options: &Options,
) -> TokenStream {
    let (header, types) = (header(input), binding.fields.iter().map(|bound| bound.field.ty));
    let Header { generics, target } = &header;
    let mut functions: Vec<_> = binding.customs.iter().collect();
    for Bound { field, .. } in &binding.fields {
        functions.extend(&field.customs);
        functions.extend(&field.each);
    }
    let scope = Scope::new(options, HashSet::new(), &quote!(#generics #target #(#types,)* #(#functions,)*));
    let tables = Tables::new(checked, &scope, "RULES");
    let planner = LeafPlanner { schema: &checked.schema, options, facts, chooser: Chooser::User };
    let deriver =
        Deriver { input, binding, checks: Checks { checked, planner, tables: &tables, scope: &scope } };

    let (runtime, secrets) = (options.runtime(), deriver.secrets());
    let mut code = quote!(use #runtime::__private::v2 as _rt;);
    code.extend(header.check(&scope, &deriver.statements()));
    // A union is no level of its own: its variant is the object.
    let run = if binding.form == Form::Union { quote!(run) } else { quote!(run_nested) };
    code.extend(quote!(_rt::validate!(#run [#generics] [#target] #secrets);));
    if let Role::Input(id) | Role::OneOf(id) | Role::Output(id) = binding.target.role {
        code.extend(header.stands_for(facts.fingerprint(&checked.schema, id)));
        code.extend(facts.is_compared(id).then(|| header.identify(&scope, &deriver.identities())));
    }
    if let Role::Input(id) | Role::OneOf(id) = binding.target.role {
        // It may stand for any input with its rules, and for one with none.
        let shapes = BTreeSet::from([facts.hasher(checked).shape(id), EMPTY_SHAPE]);
        let generics = with_parameters(input, &quote!(const __NAME: u64, const __RULES: u64));
        code.extend(
            quote!(#(impl #generics _rt::holder::SameRules<#shapes, __NAME, __RULES> for #target {})*),
        );
    }
    code.extend(quote!(impl #generics _rt::holder::FromSchema for #target {}));
    emit::block(&tables, &code)
}

impl<'a> Deriver<'a> {
    /// The Rust field itself, or the one that it is flattened from. That of a variant is in the local `given`.
    fn holder(&self, field: &RustField<'_>) -> Value {
        let (given, name) = (&self.checks.scope.locals.given, field.holder_name());
        if self.binding.form == Form::Struct {
            Value::Place(quote!(self.#name))
        } else {
            Value::Reference(quote!(#given))
        }
    }

    /// `statements`, which in an enum run only for the variant of `field`.
    fn in_variant(&self, field: &RustField<'_>, statements: &TokenStream) -> TokenStream {
        let (Locals { given, report, .. }, name) = (&self.checks.scope.locals, field.holder_name());
        match (self.binding.form, field.variant) {
            (Form::Struct, _) => statements.clone(),
            (_, None) => quote!(if let Self::#name(ref #given) = *self { #statements }),
            (_, Some(variant)) => quote! {
                if let Self::#variant { #name: ref #given, .. } = *self {
                    #report.nested(|#report| { #statements _rt::Ok(()) })?;
                }
            },
        }
    }

    fn member(&self, Bound { entity, label, field }: &'a Bound<'_>) -> Member<'a> {
        let (ident, value, holder) = (&field.ident, &self.checks.scope.locals.value, self.holder(field));
        let (reference, receiver) = (holder.reference(), holder.receiver().clone());
        let (held, span, wrapper) = match field.access {
            Access::Field | Access::Variant => (holder, field.ty.span(), Wrapper::opening(&reference)),
            Access::Flattened(_) => (
                Value::Place(quote!(#receiver.#ident)),
                ident.span(),
                Wrapper::Unknown(
                    quote!(_rt::open!(#reference).and_then(|#value| _rt::open!(&#value.#ident))),
                ),
            ),
        };
        let (planner, role) = (self.checks.planner, self.binding.target.role);
        let need = if self.binding.form == Form::OneOf
            || (entity.is_required() && !matches!(role, Role::Output(_)))
        {
            Need::Required
        } else if entity.ty.wrapping.is_non_null() {
            Need::NotNull
        } else {
            Need::Nothing
        };
        let named = leading_names(field.ty);
        let is_named = |parameter: &syn::Ident| named.contains(&parameter.to_string());
        Member {
            entity,
            label: label.clone(),
            value: held,
            wrapper,
            need,
            each: planner.options.each_of(&planner.schema[entity.ty.named].name).chain(&field.each).collect(),
            customs: &field.customs,
            span,
            is_boxed: false,
            holds_flat: false,
            is_generic: self.input.generics.type_params().any(|parameter| is_named(&parameter.ident)),
            innermost_type: self.innermost_type(field, entity.ty.wrapping.lists()),
            compared_by: match role {
                Role::Input(id) | Role::OneOf(id) => planner.facts.compared_by(id),
                Role::Arguments | Role::Output(_) => None,
            },
        }
    }

    /// `None` unless the field is written with its `lists` lists, around a type that needs no generics.
    fn innermost_type(&self, field: &RustField<'_>, lists: usize) -> Option<TokenStream> {
        let (written_lists, ty) = innermost(field.ty);
        let mut generic = leading_names(&self.input.generics.split_for_impl().1);
        generic.insert("Self".into());
        let is_plain =
            !matches!(field.access, Access::Flattened(_)) && leading_names(ty).is_disjoint(&generic);
        (is_plain && written_lists == lists).then(|| quote!(#ty))
    }

    fn statements(&self) -> TokenStream {
        let (Binding { form, fields, .. }, report) = (self.binding, &self.checks.scope.locals.report);
        let (here, mut code) = (quote!(#report.here()), TokenStream::new());
        let (start, flattened) = self.flattened_rules();
        code.extend(start);
        if matches!(self.binding.target.role, Role::OneOf(_)) && *form == Form::Struct {
            let presences = fields.iter().map(|bound| self.checks.presence(&self.member(bound)));
            code.extend(quote!(#here.one_field(&[#(#presences),*])?;));
        }
        for bound in fields {
            let checks = match (form, bound.field.access) {
                (Form::Union, Access::Variant) => self.checks.at(&here, &self.member(bound), Selection::All),
                _ => self.checks.field(&self.member(bound), Selection::All),
            };
            code.extend(self.in_variant(&bound.field, &checks));
        }
        code.extend(self.cross_field_rules());
        code.extend(flattened);
        for function in &self.binding.customs {
            code.extend(self.checks.custom(&here, function, &quote!(self)));
        }
        code
    }

    fn cross_field_rules(&self) -> TokenStream {
        let Binding { target, fields, .. } = self.binding;
        if target.cross_field_rules.is_empty() {
            return TokenStream::new();
        }
        let bound = |entity: &Entity| fields.iter().find(|bound| bound.entity.name == entity.name);
        let sent = fields_that_tell_null(target.cross_field_rules);
        let sent = sent.into_iter().filter_map(|position| bound(target.entities[position]));
        let mut code: TokenStream = sent.map(|bound| self.tells_null(bound)).collect();
        let members = target.entities.iter().map(|&entity| CrossFieldMember {
            entity,
            member: bound(entity).map(|bound| self.member(bound)),
        });
        code.extend(self.checks.cross_field(target.cross_field_rules, &members.collect::<Vec<_>>()));
        code
    }

    fn tells_null(&self, bound: &'a Bound<'_>) -> TokenStream {
        let (member, holder) = (self.member(bound), self.holder(&bound.field).reference());
        let (value, ident) = (&self.checks.scope.locals.value, &bound.field.ident);
        match bound.field.access {
            Access::Field | Access::Variant => self.checks.tells_null(&member, &holder),
            Access::Flattened(_) => {
                let check = self.checks.tells_null(&member, &quote!(&#value.#ident));
                quote!(if let _rt::Value(#value) = _rt::open!(#holder) { #check })
            }
        }
    }

    /// The statements that go before and after the fields' own, to run the `Validate` of each flattened struct.
    fn flattened_rules(&self) -> (Option<TokenStream>, TokenStream) {
        let Locals { report, value, first, .. } = &self.checks.scope.locals;
        let flattened =
            || self.binding.fields.iter().filter(|bound| matches!(bound.field.access, Access::Flattened(_)));
        let (mut seen, mut code) = (Vec::new(), TokenStream::new());
        for Bound { field, .. } in flattened() {
            let place = (field.variant, field.holder_name());
            if seen.contains(&place) {
                continue;
            }
            seen.push(place);
            let mut check = quote!(_rt::holder::Nested(#value).check_flattened(#report, #first));
            if flattened().any(|bound| bound.entity.secret) {
                check = quote!(#report.secret(|#report| #check));
            }
            let reference = self.holder(field).reference();
            let check = quote! {
                if let _rt::Value(#value) = _rt::open!(#reference) { use _rt::holder::NoValidate as _; #check?; }
            };
            code.extend(self.in_variant(field, &check));
        }
        ((!code.is_empty()).then(|| quote!(let #first = #report.found().len();)), code)
    }

    fn identities(&self) -> TokenStream {
        let key = &self.checks.scope.locals.key;
        let identities = self.binding.fields.iter().enumerate().map(|(position, bound)| {
            let (position, identity) =
                (Literal::usize_unsuffixed(position), self.checks.identity(&self.member(bound)));
            let variant = (self.binding.form == Form::OneOf).then(|| quote!(#key.variant(#position);));
            self.in_variant(&bound.field, &quote!(#variant #identity;))
        });
        identities.collect()
    }

    /// The user's own `Deserialize` reads this type, so the runtime cleans its errors afterwards.
    fn secrets(&self) -> TokenStream {
        let of_type = |ty: &syn::Type| {
            let inner = innermost(ty).1;
            quote!(_rt::holder::SecretsOf::<#inner>(_rt::PhantomData).get())
        };
        let mut steps = Vec::new();
        for Bound { entity, field, .. } in &self.binding.fields {
            let own = field.rust_name();
            let names = [&own, &entity.name].into_iter().chain(&field.names.read).chain(&field.names.aliases);
            let of_type = of_type(field.ty);
            let is_object = matches!(
                self.checks.planner.schema[entity.ty.named].kind,
                Kind::Input(_) | Kind::Composite(_)
            );
            steps.push(match (self.binding.form, field.access) {
                _ if entity.secret => quote!(secrets.push(_rt::Secret::Field(&[#(#names),*]));),
                // Only the flattened struct knows the Rust type of this object, and it may have no `Validate`.
                (_, Access::Flattened(_)) if is_object => {
                    quote!(secrets.push(_rt::Secret::Unknown); secrets.extend(#of_type());)
                }
                (_, Access::Flattened(_)) | (Form::Union, Access::Variant) => {
                    quote!(secrets.extend(#of_type());)
                }
                _ if is_object => quote!(secrets.push(_rt::Secret::Inside(&[#(#names),*], #of_type));),
                _ => continue,
            });
        }
        let skipped = self.binding.skipped_types.iter().map(|ty| of_type(ty));
        quote! {
            fn __secrets() -> _rt::Vec<_rt::Secret> {
                use _rt::holder::NoSecrets as _;
                let mut secrets = _rt::Vec::new();
                #(#steps)*
                #(secrets.push(_rt::Secret::Inside(&[], #skipped));)*
                secrets
            }
        }
    }
}

/// Stands in for a failed derive, so that the users of the type add no errors of their own.
pub(super) fn stubs(input: &DeriveInput, options: &Options) -> TokenStream {
    let (runtime, Header { generics, target }) = (options.runtime(), header(input));
    let of_any_input = with_parameters(input, &quote!(const __TYPE: u64));
    let of_any_rules =
        with_parameters(input, &quote!(const __SHAPE: u64, const __NAME: u64, const __RULES: u64));
    quote! {
        const _: () = {
            use #runtime::__private::v2 as _rt;

            impl #generics _rt::Validate for #target {
                fn validate(&self) -> _rt::Result<(), _rt::Violations> { _rt::Ok(()) }
            }
            impl #generics _rt::Identify for #target {
                fn identify(&self, _: &mut _rt::Key) {}
            }
            impl #of_any_input _rt::StandsFor<__TYPE> for #target {
                type Rules = _rt::holder::AnyRules;
            }
            impl #of_any_rules _rt::holder::SameRules<__SHAPE, __NAME, __RULES> for #target {}
        };
    }
}
