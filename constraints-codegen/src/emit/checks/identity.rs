//! What `uniqueItems` compares of a field.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Checks, Member, Value, Wrapper};
use crate::emit::scope::Locals;
use crate::model::leaf::Identity;

impl Checks<'_> {
    /// An expression that writes the field to the local `key`.
    pub fn identity(&self, member: &Member<'_>) -> TokenStream {
        self.identity_at(member, 0, &member.value, &member.wrapper)
    }

    pub(super) fn identity_at(
        &self,
        member: &Member<'_>,
        level: usize,
        held: &Value,
        wrapper: &Wrapper,
    ) -> TokenStream {
        let Locals { key, value, item, .. } = &self.scope.locals;
        let is_foreign = matches!(wrapper, Wrapper::Unknown(_));
        let is_list = level < member.entity.ty.wrapping.lists();
        let inside = |reference: TokenStream| {
            if !is_list {
                return match (is_foreign, member.is_boxed) {
                    (true, _) => self.identify_input(member, &reference),
                    (false, true) => quote!(#key.input(&**#reference)),
                    (false, false) => quote!(#key.input(#reference)),
                };
            }
            let items = if is_foreign { self.as_list(member, &reference) } else { reference };
            let around = wrapper.of_item(member.wrapping(level + 1), &quote!(#item));
            let each = self.identity_at(member, level + 1, &Value::Reference(quote!(#item)), &around);
            quote!(#key.list(#items, |#key, #item| #each))
        };
        match (self.planner.identity(member.entity), is_list, wrapper) {
            (Identity::Flat | Identity::Json, false, _) => {
                let reference = held.reference();
                quote!(#key.scalar(#reference))
            }
            (Identity::Foreign(meaning), false, _) => {
                let reading = self.read_to_compare(member, meaning, &wrapper.opened(held));
                quote!(#key.instance(#reading.instance()))
            }
            (_, _, Wrapper::None) => inside(held.reference()),
            _ => {
                let (opened, inside) = (wrapper.opened(held), inside(quote!(#value)));
                quote!(#key.optional(#opened, |#key, #value| #inside))
            }
        }
    }
}
