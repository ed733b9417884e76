//! A rule across fields as one call, inside an `if` for its conditions.

use constraints_runtime::__private::v2::Relation;
use constraints_runtime::Json;
use constraints_schema::{CrossFieldRule, Entity, Kind, Reader, Value, View};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Checks, Member, Wrapper};
use crate::emit::{defaults, literals};
use crate::model::leaf::{Identity, Meaning, Read};

/// A field that such a rule may name.
pub(crate) struct CrossFieldMember<'m> {
    pub entity: &'m Entity,
    /// `None` if a derived struct leaves the field out.
    pub member: Option<Member<'m>>,
}

fn relation(relation: Relation) -> TokenStream {
    match relation {
        Relation::Required => quote!(Required),
        Relation::Forbidden => quote!(Forbidden),
        Relation::AtLeastOne => quote!(AtLeastOne),
        Relation::AtMostOne => quote!(AtMostOne),
        Relation::AllOrNone => quote!(AllOrNone),
        Relation::Same => quote!(Same),
        Relation::Different => quote!(Different),
        Relation::Ascending => quote!(Ascending),
        Relation::StrictlyAscending => quote!(StrictlyAscending),
    }
}

/// An `Instance`.
fn constant(value: &Json) -> TokenStream {
    match value {
        Json::Boolean(boolean) => quote!(_rt::Instance::Boolean(#boolean)),
        Json::Number(number) => {
            let number = literals::number(*number);
            quote!(_rt::Instance::Number(#number))
        }
        Json::String(text) => quote!(_rt::Instance::String(#text)),
        Json::Null | Json::List(_) | Json::Object(_) => quote!(_rt::Instance::Null),
    }
}

/// A `Reading`.
fn held(value: &Json) -> TokenStream {
    let instance = constant(value);
    quote!(_rt::Reading::Held(#instance))
}

impl Checks<'_> {
    /// The statements for the rules across `fields`, which are in the schema's order.
    pub fn cross_field(&self, rules: &[CrossFieldRule], fields: &[CrossFieldMember<'_>]) -> TokenStream {
        let is_read =
            |&position: &usize| rules.iter().any(|rule| rule.read_fields().any(|field| field == position));
        let read = (0..fields.len()).filter(is_read).filter_map(|position| fields[position].member.as_ref());
        let mut code: TokenStream = read.filter_map(|member| self.variant_is_named(member)).collect();
        code.extend(rules.iter().map(|rule| self.cross_field_rule(rule, fields)));
        code
    }

    fn cross_field_rule(&self, rule: &CrossFieldRule, fields: &[CrossFieldMember<'_>]) -> TokenStream {
        let is_decimal = |field: usize| matches!(self.meaning(&fields[field]), Meaning::Decimal);
        let as_decimals = rule.compares_decimals(is_decimal);
        let values = rule.fields.iter().map(|&field| {
            let (field, function) = match rule.view {
                View::Presence | View::Sent | View::Null => return self.if_seen(&fields[field], rule.view),
                View::Value => (&fields[field], quote!(compared)),
                View::Instant => (&fields[field], quote!(instant)),
            };
            let instance =
                self.instance(field, if as_decimals { Meaning::Decimal } else { self.meaning(field) });
            quote!(_rt::#function(#instance))
        });
        let values = values.chain(rule.gone.iter().map(|_| quote!(_rt::None::<()>)));
        let (report, relation, mut entry) =
            (&self.scope.locals.report, relation(rule.relation), self.tables.rule(rule.rule));
        if let Some(in_secret) = rule.rule_in_secret.map(|id| self.tables.rule(id)) {
            entry = quote!(if #report.is_in_secret() { #in_secret } else { #entry });
        }
        let call = quote!(#report.across(_rt::Relation::#relation, &[#(#values),*], #entry)?;);
        let given = rule
            .when_given
            .iter()
            .map(|&field| self.if_seen(&fields[field], rule.given_view))
            .map(|given| quote!(#given.is_some()));
        let valued = rule.when.iter().map(|(field, values)| self.has_one_of(&fields[*field], values));
        let conditions: Vec<TokenStream> = given.chain(valued).collect();
        if conditions.is_empty() { call } else { quote!(if #(#conditions)&&* { #call }) }
    }

    fn meaning(&self, field: &CrossFieldMember<'_>) -> Meaning {
        if let Identity::Foreign(meaning) = self.planner.identity(field.entity) {
            meaning
        } else {
            Meaning::Itself
        }
    }

    /// A condition of `when`. A value counts as it is written, and as a type of `types(…)` reads it.
    fn has_one_of(&self, field: &CrossFieldMember<'_>, values: &[Json]) -> TokenStream {
        let (meaning, own) = (self.meaning(field), &self.scope.locals.item);
        let may_change = self.checked.schema[field.entity.ty.named].reader == Reader::Unknown;
        let read = values.iter().filter(|_| may_change).map(|value| {
            let reading = self.read_constant(field, meaning, &value.to_string(), &held(value));
            quote!(#own.is_some() && #own == _rt::compared(#reading.instance()))
        });
        let tests =
            values.iter().map(constant).map(|value| quote!(#own == _rt::compared(#value))).chain(read);
        let instance = self.instance(field, meaning);
        // An array with `contains` made the benchmark's `Booking` take over twice as long.
        quote!(::core::matches!(_rt::compared(#instance), #own if #(#tests)||*))
    }

    /// An `Option<()>`, for a view that reads no value.
    fn if_seen(&self, CrossFieldMember { entity, member }: &CrossFieldMember<'_>, view: View) -> TokenStream {
        // Only `notNull` takes a field that has a default.
        let is_null_if_absent = entity.default == Some(Value::Null);
        let Some(member) = member else {
            return if is_null_if_absent { quote!(_rt::Some(())) } else { quote!(_rt::None::<()>) };
        };
        let (reference, value) = (member.value.reference(), &self.scope.locals.value);
        let of_json =
            |json: &TokenStream| quote!(_rt::Reading::Held(_rt::Scalar::instance(#json)).presence());
        let presence =
            if entity.ty.wrapping.lists() > 0 || !matches!(self.planner.identity(entity), Identity::Json) {
                self.presence(member)
            } else if view == View::Presence {
                of_json(&reference)
            } else {
                let (opened, inside) = (member.wrapper.opened(&member.value), of_json(&quote!(#value)));
                quote!(#opened.and_then(|#value| #inside))
            };
        match view {
            View::Sent => quote!((!#presence.is_absent()).then_some(())),
            View::Null if is_null_if_absent => quote!(#presence.into_option().is_none().then_some(())),
            View::Null => quote!(#presence.is_null().then_some(())),
            View::Presence | View::Value | View::Instant => quote!(#presence.into_option()),
        }
    }

    /// An `Instance` of the field's value, or else of its default.
    fn instance(
        &self,
        field @ CrossFieldMember { entity, member }: &CrossFieldMember<'_>,
        meaning: Meaning,
    ) -> TokenStream {
        let default = entity.default.as_ref().map(|default| self.default_reading(field, meaning, default));
        let Some(member) = member else {
            return default
                .map_or_else(|| quote!(_rt::Instance::Absent), |default| quote!(#default.instance()));
        };
        let default = default
            .filter(|_| matches!(member.wrapper, Wrapper::Maybe | Wrapper::Optional | Wrapper::Unknown(_)));
        let reading = if let Identity::Foreign(_) = self.planner.identity(entity) {
            self.read_for_cross_field(member, meaning, &member.wrapper.opened(&member.value))
        } else {
            let reference = member.value.reference();
            let instance = quote!(_rt::Scalar::instance(#reference));
            if default.is_none() {
                return instance;
            }
            quote!(_rt::Reading::Held(#instance))
        };
        let own = &self.scope.locals.reading;
        match default {
            None => quote!(#reading.instance()),
            Some(default) => {
                quote!((match #reading { #own if #own.presence().is_absent() => #default, #own => #own }).instance())
            }
        }
    }

    fn default_reading(
        &self,
        field: &CrossFieldMember<'_>,
        meaning: Meaning,
        default: &Value,
    ) -> TokenStream {
        let schema = &self.checked.schema;
        let as_written = match default.to_scalar(schema) {
            Some(Json::Null) => return held(&Json::Null),
            Some(scalar) => held(&scalar),
            None => {
                let json = defaults::json(default);
                quote!(_rt::Reading::Written(#json))
            }
        };
        self.read_constant(field, meaning, &default.to_json(schema), &as_written)
    }

    /// A `Reading` of a constant, made by the type that holds the field if that is mapped and has `Deserialize`.
    fn read_constant(
        &self,
        field: &CrossFieldMember<'_>,
        meaning: Meaning,
        json: &str,
        as_written: &TokenStream,
    ) -> TokenStream {
        let Some(mapped) = self.planner.reader_of_constants(field.entity) else {
            return meaning.of(as_written);
        };
        let of_no_field = || quote!(_rt::open!(layer _rt::holder::Layer::<#mapped>::of(_rt::Absent)));
        let holder =
            field.member.as_ref().map_or_else(of_no_field, |member| member.wrapper.opened(&member.value));
        let codec = if matches!(meaning, Meaning::Id) { quote!(OwnId) } else { quote!(Own) };
        let value = &self.scope.locals.value;
        meaning.of(&quote!(({
            use _rt::holder::AsWritten as _;
            match _rt::holder::TierProbe::of(#holder).constant::<_rt::codec::#codec>(#json) {
                _rt::Value(#value) => _rt::read!(_rt::Value(&#value), _rt::holder::Everything).into_owned(),
                _rt::Null => _rt::Reading::Held(_rt::Instance::Null),
                _rt::Absent => #as_written,
            }
        })))
    }

    /// A user's enum is otherwise taken on trust. But if it wrote other names than the schema's, no condition on it
    /// would ever hold.
    fn variant_is_named(&self, member: &Member<'_>) -> Option<TokenStream> {
        let Kind::Enum(values) = &self.checked.schema[member.entity.ty.named].kind else { return None };
        let Identity::Foreign(meaning) = self.planner.identity(member.entity) else { return None };
        let opened = member.wrapper.opened(&member.value);
        let (variant, written) =
            (self.read(member, Read::Variant, &opened), self.read_for_cross_field(member, meaning, &opened));
        let (report, name, values) = (&self.scope.locals.report, &member.entity.name, values.names());
        Some(
            quote!(if let _rt::Reading::Present = #variant { #report.at(#name).expect_enum(&#written, &[#(#values),*])?; }),
        )
    }
}
