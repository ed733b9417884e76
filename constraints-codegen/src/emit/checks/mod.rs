//! A field's rules as a flat list of calls of the runtime. The attribute and the derive both emit
//! through this, and [`Leaf`] has settled what there is to say.

mod cross_field;
mod foreign;
mod identity;
mod nulls;
mod rules;

use constraints_check::Checked;
use constraints_schema::Entity;
use constraints_syntax::ast::Wrapping;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

pub(crate) use cross_field::CrossFieldMember;

use super::scope::Locals;
use super::{Scope, Tables};
use crate::model::leaf::{Leaf, LeafPlanner, Need};
use crate::options::Function;

#[derive(Clone, Copy)]
pub(crate) struct Checks<'a> {
    pub checked: &'a Checked,
    pub planner: LeafPlanner<'a>,
    pub tables: &'a Tables<'a>,
    pub scope: &'a Scope,
}

/// A field, as code reaches it.
pub(crate) struct Member<'m> {
    pub entity: &'m Entity,
    /// `Signup.username`
    pub label: String,
    pub value: Value,
    pub wrapper: Wrapper,
    pub need: Need,
    pub each: Vec<&'m Function>,
    pub customs: &'m [Function],
    /// Where an error about its Rust type points.
    pub span: Span,
    /// Whether that type has a type parameter.
    pub is_generic: bool,
    /// The Rust type of its innermost values, where that can be named outside the impl.
    pub innermost_type: Option<TokenStream>,
    /// The list whose `uniqueItems` compares the object that it is in.
    pub compared_by: Option<&'m str>,
    /// Whether the generator put it in a `Box`.
    pub is_boxed: bool,
    /// Whether it is a list of flat inputs, which a loop checks with no bookkeeping.
    pub holds_flat: bool,
}

/// An expression for a value.
#[derive(Clone)]
pub(crate) enum Value {
    /// `self.age`
    Place(TokenStream),
    /// A variable that holds a reference.
    Reference(TokenStream),
}

/// What is around a value.
#[derive(Clone)]
pub(crate) enum Wrapper {
    None,
    Maybe,
    /// An `Option` whose `None` is absent.
    Optional,
    /// An `Option` whose `None` is null.
    Nullable,
    /// Whatever the user chose. This expression opens it into a `Maybe` of a reference.
    Unknown(TokenStream),
}

/// Which of a field's rules to run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Selection {
    All,
    /// The guard checks the schema's rules itself.
    WrittenInRust,
}

/// A value inside `level` of its field's lists.
struct ValueInLists {
    level: usize,
    /// An expression for the runtime's `Place`. It is cheap, and is repeated where it is needed.
    place: TokenStream,
    value: Value,
    wrapper: Wrapper,
    need: Need,
}

impl Value {
    pub fn reference(&self) -> TokenStream {
        match self {
            Self::Place(place) => quote!(&#place),
            Self::Reference(reference) => reference.clone(),
        }
    }

    /// What a method or a field follows.
    pub fn receiver(&self) -> &TokenStream {
        let (Self::Place(receiver) | Self::Reference(receiver)) = self;
        receiver
    }

    fn copy(&self) -> TokenStream {
        match self {
            Self::Place(place) => place.clone(),
            Self::Reference(reference) => quote!(*#reference),
        }
    }
}

impl Wrapper {
    pub fn opening(reference: &TokenStream) -> Self {
        Self::Unknown(quote!(_rt::open!(#reference)))
    }

    /// What is around an item of a list that is held like this.
    fn of_item(&self, wrapping: Wrapping, item: &TokenStream) -> Self {
        match self {
            Self::Unknown(_) => Self::opening(item),
            _ if wrapping.is_non_null() => Self::None,
            _ => Self::Nullable,
        }
    }

    /// A `Maybe` of a reference to what is inside.
    pub fn opened(&self, value: &Value) -> TokenStream {
        let (receiver, reference) = (value.receiver(), value.reference());
        match self {
            Self::None => quote!(_rt::Value(#reference)),
            Self::Maybe => quote!(#receiver.as_ref()),
            Self::Optional => quote!(_rt::or_absent(#receiver.as_ref())),
            Self::Nullable => quote!(_rt::or_null(#receiver.as_ref())),
            Self::Unknown(opened) => opened.clone(),
        }
    }
}

impl Member<'_> {
    fn wrapping(&self, level: usize) -> Wrapping {
        (0..level).fold(self.entity.ty.wrapping, |wrapping, _| wrapping.item().unwrap_or_default())
    }

    /// Whether an innermost value must not be null.
    fn refuses_null_value(&self) -> bool {
        let lists = self.entity.ty.wrapping.lists();
        self.wrapping(lists).is_non_null() || (lists == 0 && self.need != Need::Nothing)
    }
}

/// The statement that refuses a missing value, given as a `Maybe`.
fn require(need: Need, place: &TokenStream, presence: &TokenStream) -> Option<TokenStream> {
    match need {
        Need::Nothing => None,
        Need::NotNull => Some(quote!(#place.not_null(#presence)?;)),
        Need::Required => Some(quote!(#place.required(#presence)?;)),
    }
}

impl Checks<'_> {
    /// The statements that check a field. They are none if nothing can be wrong with it.
    pub fn field(&self, member: &Member<'_>, selection: Selection) -> TokenStream {
        let (report, name) = (&self.scope.locals.report, &member.entity.name);
        let place =
            if member.entity.secret { quote!(#report.at_secret(#name)) } else { quote!(#report.at(#name)) };
        self.at(&place, member, selection)
    }

    pub fn at(&self, place: &TokenStream, member: &Member<'_>, selection: Selection) -> TokenStream {
        let (value, wrapper) = (member.value.clone(), member.wrapper.clone());
        let mut code = self.value_checks(
            member,
            &ValueInLists { level: 0, place: place.clone(), value, wrapper, need: member.need },
            selection,
        );
        for function in member.customs {
            code.extend(self.custom(place, function, &member.value.reference()));
        }
        code
    }

    /// The call of a rule written in Rust. A wrong signature is then an error at the option.
    pub fn custom(&self, place: &TokenStream, function: &Function, reference: &TokenStream) -> TokenStream {
        let (span, function) = (Span::call_site().located_at(function.span()), self.scope.function(function));
        quote_spanned!(span=> #place.custom(#function(#reference))?;)
    }

    fn value_checks(&self, member: &Member<'_>, current: &ValueInLists, selection: Selection) -> TokenStream {
        let is_list = current.level < member.entity.ty.wrapping.lists();
        let leaf = if is_list || selection == Selection::WrittenInRust {
            Leaf::Sound
        } else {
            let is_non_null = member.wrapping(current.level).is_non_null();
            self.planner.leaf(
                member.entity,
                if is_non_null && current.need == Need::Nothing { Need::NotNull } else { current.need },
            )
        };
        let inside = |value: &Value| {
            if is_list {
                return self.list(member, current, value, selection);
            }
            let mut code = self.leaf(member, current, &leaf, value);
            for function in &member.each {
                code.extend(self.custom(&current.place, function, &value.reference()));
            }
            code
        };
        let value = &self.scope.locals.value;
        let mut code = TokenStream::new();
        match &current.wrapper {
            Wrapper::None => return inside(&current.value),
            Wrapper::Unknown(opened) => {
                code.extend(quote!(let #value = #opened;));
                code.extend(self.opened(member, current, &leaf));
            }
            _ if selection == Selection::WrittenInRust || current.need == Need::Nothing => {}
            wrapper => code.extend(require(current.need, &current.place, &wrapper.opened(&current.value))),
        }
        let inside = inside(&Value::Reference(quote!(#value)));
        if !inside.is_empty() {
            let (pattern, wrapped) = match &current.wrapper {
                Wrapper::Unknown(_) => (quote!(_rt::Value), quote!(#value)),
                Wrapper::Maybe => (quote!(_rt::Value), current.value.reference()),
                _ => (quote!(_rt::Some), current.value.reference()),
            };
            code.extend(quote!(if let #pattern(#value) = #wrapped { #inside }));
        }
        code
    }

    fn list(
        &self,
        member: &Member<'_>,
        current: &ValueInLists,
        items: &Value,
        selection: Selection,
    ) -> TokenStream {
        let Locals { value, index, item, .. } = &self.scope.locals;
        let list = if current.level == 0 {
            self.scope.of_field(&member.entity.name)
        } else {
            self.scope.locals.list.clone()
        };
        let is_foreign = matches!(current.wrapper, Wrapper::Unknown(_));
        let wrapping = member.wrapping(current.level + 1);
        let inner = ValueInLists {
            level: current.level + 1,
            place: quote!(#list.item(#index)),
            value: Value::Reference(quote!(#item)),
            wrapper: current.wrapper.of_item(wrapping, &quote!(#item)),
            need: if is_foreign && wrapping.is_non_null() { Need::Required } else { Need::Nothing },
        };
        let held = items.reference();
        let items = if is_foreign { quote!(#value.clone()) } else { held.clone() };
        let own = member.entity.rules.list(current.level).iter().filter(|_| selection == Selection::All);
        let calls: Vec<TokenStream> = own.map(|&id| self.list_rule(id, member, &inner, &items)).collect();
        let mut steps = quote!(#(#list.#calls?;)*);
        let each = self.value_checks(member, &inner, selection);
        steps.extend(
            (!each.is_empty()).then(|| quote!(for (#index, #item) in #list.items(#items)? { #each })),
        );
        let proof = is_foreign.then(|| {
            let proven = self.as_list(member, &held);
            quote!(let #value = #proven;)
        });
        let place = &current.place;
        if steps.is_empty() { quote!(#proof) } else { quote!(#proof let mut #list = #place; #steps) }
    }

    /// The checks of an innermost value that is there.
    fn leaf(
        &self,
        member: &Member<'_>,
        current: &ValueInLists,
        leaf: &Leaf<'_>,
        value: &Value,
    ) -> TokenStream {
        let (place, reference) = (&current.place, || value.reference());
        let number = || {
            let is_newtype =
                !matches!(self.checked.schema[member.entity.ty.named].name.as_str(), "Int" | "Float")
                    && self
                        .planner
                        .options
                        .mapped(&self.checked.schema[member.entity.ty.named].name)
                        .is_none();
            let receiver = value.receiver();
            if is_newtype { quote!(#receiver.0) } else { value.copy() }
        };
        match leaf {
            Leaf::Sound => TokenStream::new(),
            Leaf::Text => {
                let text = reference();
                self.rules(member, current, &quote!(#place.text(#text)), None)
            }
            Leaf::Integer => {
                let integer = number();
                self.rules(member, current, &quote!(#place.integer(#integer)), None)
            }
            Leaf::Number => {
                let number = number();
                self.rules(member, current, &quote!(#place.number(#number)?), None)
            }
            Leaf::Json => self.json(member, current, &reference()),
            // A derived field was read with its options still on, since `Scalar` may tell of a null too.
            Leaf::Foreign(..) if matches!(current.wrapper, Wrapper::Unknown(_)) => TokenStream::new(),
            Leaf::Foreign(read, expected) => {
                let need =
                    if member.wrapping(current.level).is_non_null() { Need::NotNull } else { Need::Nothing };
                self.foreign(member, current, need, (*read, expected), &Wrapper::None.opened(value))
            }
            Leaf::Object(proof) => self.object(member, place, *proof, &reference()),
        }
    }

    fn json(&self, member: &Member<'_>, current: &ValueInLists, reference: &TokenStream) -> TokenStream {
        let (place, is_non_null) = (&current.place, member.wrapping(current.level).is_non_null());
        let method = match member.entity.rules.instance {
            None if is_non_null => return quote!(#place.non_null_json(#reference)?;),
            None => return quote!(#place.json(#reference)?;),
            Some(constraints_schema::InstanceKind::Number) => quote!(expect_number),
            Some(constraints_schema::InstanceKind::String) => quote!(expect_text),
        };
        let instance = quote!(_rt::Scalar::instance(#reference));
        let presence =
            is_non_null.then(|| quote!(#place.not_null(_rt::Reading::Held(#instance).presence())?;));
        let rules = self.rules(member, current, &quote!(#place.#method(#instance)?), None);
        quote!(#presence #rules)
    }
}
