//! An entity's rules as calls of the runtime. The attribute and the derive both emit through this.

use constraints_runtime::__private::v1::{Test, type_id};
use constraints_schema::{Entity, InstanceKind, Kind, RuleId, Rules, ScalarKind, Type};
use constraints_syntax::ast::Wrapping;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::tables::{Tables, number};

/// Who chose a field's Rust type.
#[derive(Clone, Copy)]
pub(crate) enum Holding {
    Generated,
    /// The user did, at this span. The checks must then also prove that it can hold the field.
    Derived(Span),
}

#[derive(Clone, Copy)]
pub(crate) struct Checks<'a> {
    pub tables: &'a Tables<'a>,
    pub holding: Holding,
}

/// How a scalar's value is reached.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    /// It is a type of ours.
    Direct,
    /// It must implement `Scalar`, of the right kind.
    Held,
    /// It may be any type, which is read through `Scalar` or else `Serialize`.
    Probed,
}

fn all(steps: &[TokenStream]) -> TokenStream {
    steps.split_last().map_or_else(|| quote!(__rt::Ok(())), |(last, earlier)| quote!(#(#earlier?;)* #last))
}

impl Checks<'_> {
    fn named(&self, entity: &Entity) -> &Type {
        &self.tables.checked.schema[entity.ty.named]
    }

    fn mapped(&self, ty: &Type) -> Option<&syn::Type> {
        self.tables.options.mapped(&ty.name)
    }

    /// Where an error about the type of a value should point.
    fn span(&self, ty: &Type) -> Span {
        match (self.holding, self.mapped(ty)) {
            (Holding::Derived(span), _) => Span::call_site().located_at(span),
            (Holding::Generated, Some(mapped)) => Span::call_site().located_at(mapped.span()),
            (Holding::Generated, None) => Span::call_site(),
        }
    }

    fn access(&self, ty: &Type) -> Access {
        let is_fixed = matches!(ty.name.as_str(), "Int" | "Float" | "String" | "Boolean")
            || matches!(ty.kind, Kind::Scalar(ScalarKind::Email, _));
        match self.holding {
            _ if self.mapped(ty).is_some() => Access::Probed,
            Holding::Generated => Access::Direct,
            Holding::Derived(_) if is_fixed => Access::Held,
            Holding::Derived(_) => Access::Probed,
        }
    }

    /// A `Flow` for `__value`, which is inside `level` of the entity's lists. `None` if all pass.
    pub fn value(&self, entity: &Entity, level: usize) -> Option<TokenStream> {
        let wrapping = (0..level).try_fold(entity.ty.wrapping, |wrapping, _| wrapping.item())?;
        let Some(item) = wrapping.item() else { return self.innermost(entity, wrapping) };
        let is_derived = matches!(self.holding, Holding::Derived(_));
        let presence = (is_derived && item.is_non_null())
            .then(|| quote!(__report.required((&__rt::Probe(__value)).presence())));
        let each: Vec<TokenStream> = presence.into_iter().chain(self.value(entity, level + 1)).collect();
        let mut steps: Vec<TokenStream> =
            entity.rules.list(level).iter().map(|&id| self.list_rule(id, entity, level)).collect();
        if !each.is_empty() {
            let each = all(&each);
            steps.push(quote!(__report.items(__items, |__report, __value| { #each })));
        }
        let (list, body) =
            (quote_spanned!(self.span(self.named(entity))=> __rt::as_list(__value)), all(&steps));
        (is_derived || !steps.is_empty()).then(|| quote!(__report.list(#list, |__report, __items| { #body })))
    }

    fn list_rule(&self, id: RuleId, entity: &Entity, level: usize) -> TokenStream {
        let holds = match self.tables.checked.rules[id].test {
            Test::MinItems(limit) => quote!(min_items(__items, #limit)),
            Test::MaxItems(limit) => quote!(max_items(__items, #limit)),
            _ => {
                let order = self.order(entity, level + 1);
                quote!(unique_items(__items, |__a, __b, __walk| #order))
            }
        };
        let rule = self.tables.rule(id);
        quote!(__report.require(__rt::rules::#holds, #rule))
    }

    /// An `Ordering` of `__a` and `__b`, which are inside `level` of the entity's lists.
    pub fn order(&self, entity: &Entity, level: usize) -> TokenStream {
        let (ty, span) = (self.named(entity), self.span(self.named(entity)));
        if level < entity.ty.wrapping.lists() {
            let items = self.order(entity, level + 1);
            return quote_spanned!(span=> __rt::compare::lists(__rt::as_list(__a), __rt::as_list(__b), |__a, __b| #items));
        }
        if ty.input().is_some() && self.mapped(ty).is_none() {
            return quote_spanned!(span=> __rt::compare::inputs(__a, __b, __walk));
        }
        let [a, b] = ["__a", "__b"].map(|name| Ident::new(name, span)).map(|value| match self.access(ty) {
            Access::Direct => quote!(#value),
            Access::Held | Access::Probed => {
                quote_spanned!(span=> &(&__rt::Probe(#value)).scalar::<__rt::kind::Any>())
            }
        });
        quote!(__rt::compare::scalars(#a, #b, __walk))
    }

    fn innermost(&self, entity: &Entity, wrapping: Wrapping) -> Option<TokenStream> {
        let (ty, span) = (self.named(entity), self.span(self.named(entity)));
        let is_derived = matches!(self.holding, Holding::Derived(_));
        match &ty.kind {
            Kind::Input(_) if is_derived && self.mapped(ty).is_none() => {
                let id = Literal::u64_unsuffixed(type_id(&ty.name));
                Some(quote_spanned!(span=> __report.input::<#id, _>(__value)))
            }
            Kind::Input(_) => Some(quote_spanned!(span=> __report.value(__value))),
            Kind::Enum(values) if self.access(ty) == Access::Probed => {
                let names = values.iter().map(|value| &value.name);
                Some(
                    quote_spanned!(span=> __report.enum_value((&__rt::Probe(__value)).enum_value(), &[#(#names),*])),
                )
            }
            Kind::Scalar(kind, _) => self.scalar(kind, &entity.rules, wrapping, self.access(ty), span),
            Kind::Enum(_) | Kind::Composite(_) | Kind::Unknown => None,
        }
    }

    /// A `Flow` for a scalar's own newtype, at `__value`.
    pub fn scalar_itself(&self, kind: &ScalarKind, rules: &Rules) -> TokenStream {
        all(self.scalar(kind, rules, Wrapping::default(), Access::Direct, Span::call_site()).as_slice())
    }

    fn scalar(
        &self,
        kind: &ScalarKind,
        rules: &Rules,
        wrapping: Wrapping,
        access: Access,
        span: Span,
    ) -> Option<TokenStream> {
        let is_unchecked = match (kind, access, self.holding) {
            (ScalarKind::Float | ScalarKind::Number | ScalarKind::Any, Access::Direct, _) => false,
            (ScalarKind::Any, ..) => true,
            (ScalarKind::Float, ..) | (_, _, Holding::Derived(_)) => false,
            (_, _, Holding::Generated) => true,
        };
        if is_unchecked && rules.instance.is_none() {
            return None;
        }
        let wanted = match (kind, access) {
            (ScalarKind::Int(_), Access::Held) => "Int",
            (ScalarKind::Float, Access::Held) => "Float",
            (ScalarKind::Int(_) | ScalarKind::Float | ScalarKind::Number, _) => "Number",
            (ScalarKind::String | ScalarKind::Email, _) => "String",
            (ScalarKind::Id, _) => "Id",
            (ScalarKind::Boolean, _) => "Boolean",
            (ScalarKind::Any, _) => "Any",
        };
        let wanted = Ident::new(wanted, span);
        let instance = match access {
            Access::Direct => quote!(__rt::Scalar::instance(__value)),
            Access::Held => quote_spanned!(span=> __rt::holding::<__rt::kind::#wanted, _>(__value)),
            Access::Probed => {
                quote_spanned!(span=> __rt::Scalar::instance(&(&__rt::Probe(__value)).scalar::<__rt::kind::#wanted>()))
            }
        };
        let method = match (kind, kind.instance().or(rules.instance), access) {
            (ScalarKind::Boolean, ..) => return Some(quote!(__report.boolean(#instance))),
            (_, None, _) if wrapping.is_non_null() => return Some(quote!(__report.non_null_json(#instance))),
            (_, None, _) => return Some(quote!(__report.json(#instance))),
            (ScalarKind::Id, ..) => quote!(id),
            (_, Some(InstanceKind::String), _) => quote!(string),
            (ScalarKind::Int(_), _, Access::Held) => quote!(int),
            (_, _, Access::Probed) => quote!(decimal),
            _ => quote!(number),
        };
        let has_length = rules
            .values
            .iter()
            .any(|&id| matches!(self.tables.checked.rules[id].test, Test::MinLength(_) | Test::MaxLength(_)));
        let length = has_length.then(|| quote!(let mut __length = __rt::rules::Length::of(__value);));
        let body = all(&rules.values.iter().filter_map(|&id| self.value_rule(id)).collect::<Vec<_>>());
        Some(quote!(__report.#method(#instance, |__report, __value| { #length #body })))
    }

    fn value_rule(&self, id: RuleId) -> Option<TokenStream> {
        let rule = self.tables.rule(id);
        let with =
            |function: TokenStream, argument: TokenStream| quote!(__rt::rules::#function(__value, #argument));
        let holds = match &self.tables.checked.rules[id].test {
            Test::Min(limit) => with(quote!(min), number(*limit)),
            Test::Max(limit) => with(quote!(max), number(*limit)),
            Test::ExclusiveMin(limit) => with(quote!(exclusive_min), number(*limit)),
            Test::ExclusiveMax(limit) => with(quote!(exclusive_max), number(*limit)),
            Test::MultipleOf(_, divisor) => with(quote!(multiple_of), super::tables::divisor(*divisor)),
            Test::EqualsNumber(limit) => with(quote!(equals_number), number(*limit)),
            Test::OneOfNumbers(_) => with(quote!(one_of_numbers), self.tables.choices(id)),
            Test::OneOfStrings(_) => with(quote!(one_of_strings), self.tables.choices(id)),
            Test::MinLength(limit) => quote!(__length.at_least(#limit)),
            Test::MaxLength(limit) => quote!(__length.at_most(#limit)),
            Test::StartsWith(text) => with(quote!(starts_with), quote!(#text)),
            Test::EndsWith(text) => with(quote!(ends_with), quote!(#text)),
            Test::Includes(text) => with(quote!(includes), quote!(#text)),
            Test::NotContains(text) => with(quote!(not_contains), quote!(#text)),
            Test::EqualsString(text) => with(quote!(equals_string), quote!(#text)),
            Test::Email => quote!(__rt::rules::email(__value)),
            Test::Format(format) => {
                let format = super::tables::format(*format);
                quote!(#format.holds(__value))
            }
            Test::Regex(_) | Test::CustomFormat(_) => {
                let matcher = self.tables.matcher(id)?;
                return Some(quote!(__report.require_match(#matcher(__value), #rule, __value)));
            }
            Test::MinItems(_) | Test::MaxItems(_) | Test::UniqueItems => return None,
        };
        Some(if self.tables.checked.rules[id].quotes_value() {
            quote!(__report.require_quoting(#holds, #rule, __value))
        } else {
            quote!(__report.require(#holds, #rule))
        })
    }
}
