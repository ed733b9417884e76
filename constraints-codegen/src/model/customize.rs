//! Applies the options that name parts of the schema.

use constraints_check::{Checked, Graph};
use constraints_schema::{Kind, Schema, did_you_mean};
use syn::ext::IdentExt;

use super::names::{self, Claim};
use super::{Field, Item, Model, Name, Origin, Shape};
use crate::error::Failure;
use crate::options::{AppliesTo, Function, Impl, Options, Target};

fn unknown<'n>(key: &str, target: &Target, what: &str, known: impl IntoIterator<Item = &'n str>) -> Failure {
    Failure::at(
        target.span,
        format!("`{key}` names `{}`, which is not {what}", target.text),
        did_you_mean(&target.text, known),
    )
}

/// Checks that `types(…)` and `formats(…)` name what the schema has.
pub(crate) fn check_mappings(checked: &Checked, options: &Options) -> Failure {
    let mut failure = Failure::default();
    let can_be_mapped =
        |ty: &&constraints_schema::Type| !matches!(ty.kind, Kind::Composite(_)) && !ty.name.starts_with("__");
    for (target, _) in &options.types {
        if !checked.schema.types.named(&target.text).is_some_and(|ty| can_be_mapped(&ty)) {
            let known = checked.schema.types.iter().filter(can_be_mapped).map(|ty| ty.name.as_str());
            failure.add(unknown("types", target, "a scalar, an enum or an input of the schema", known));
        }
    }
    let used = checked.rules.formats();
    for (target, _) in options.formats.iter().filter(|(target, _)| !used.contains(&*target.text)) {
        failure.add(unknown("formats", target, "a format that the schema uses", used.iter().copied()));
    }
    failure
}

/// Whether `each` can name the type `name`.
pub(crate) fn is_leaf_type(schema: &Schema, name: &str) -> bool {
    schema.types.named(name).is_some_and(|ty| matches!(ty.kind, Kind::Scalar(..) | Kind::Enum(_)))
}

fn each_misplaced(target: &Target) -> Failure {
    let message =
        format!("`each` takes a field, a scalar or an enum, and `{}` is none of these", target.text);
    Failure::at(target.span, message, Some("for a whole input, use `custom`".into()))
}

impl Model<'_> {
    fn find_item(&self, text: &str) -> Option<usize> {
        let by = |matches: &dyn Fn(&Item<'_>) -> bool| self.items.iter().position(matches);
        by(&|item| item.key == text).or_else(|| by(&|item| item.name.preferred == text))
    }

    /// An operation may have the name of a type, so every item of that name is searched.
    fn find_member(&mut self, text: &str) -> Option<(usize, usize)> {
        let (owner, member) = text.rsplit_once('.')?;
        let mut owners = self
            .items
            .iter_mut()
            .enumerate()
            .filter(|(_, item)| item.key == owner || item.name.preferred == owner);
        owners.find_map(|(position, item)| {
            Some((position, item.members().iter().position(|(name, _)| *name == member)?))
        })
    }

    fn item_named(&mut self, key: &str, target: &Target) -> Result<usize, Failure> {
        let position = self.find_item(&target.text).ok_or_else(|| {
            unknown(key, target, "a generated type", self.items.iter().map(|item| item.key.as_str()))
        })?;
        self.items[position].is_wanted = true;
        Ok(position)
    }

    fn member_named(&mut self, key: &str, target: &Target, what: &str) -> Result<(usize, usize), Failure> {
        self.find_member(&target.text).ok_or_else(|| {
            let (owner, member) = target.text.rsplit_once('.').unwrap_or((&target.text, ""));
            let hint = match self.find_item(owner) {
                Some(position) => {
                    did_you_mean(member, self.items[position].members().iter().map(|(name, _)| *name))
                }
                None => did_you_mean(owner, self.items.iter().map(|item| item.key.as_str())),
            };
            Failure::at(target.span, format!("`{key}` names `{}`, which is not {what}", target.text), hint)
        })
    }

    /// The member that `target` names, or else the item.
    fn part_named(&mut self, key: &str, target: &Target) -> Result<(usize, &mut Name), Failure> {
        if self.find_member(&target.text).is_none()
            && (self.find_item(&target.text).is_some() || !target.text.contains('.'))
        {
            let position = self.item_named(key, target)?;
            return Ok((position, &mut self.items[position].name));
        }
        let (position, member) = self.member_named(key, target, "a field or a value of a generated type")?;
        self.items[position].is_wanted = true;
        Ok((position, self.items[position].members().swap_remove(member).1))
    }

    fn in_scope(&mut self, key: &str, scope: &AppliesTo) -> Result<Vec<usize>, Failure> {
        let all = 0..self.items.len();
        Ok(match scope {
            AppliesTo::All => all.collect(),
            AppliesTo::Structs => all.filter(|&position| !self.items[position].is_enum()).collect(),
            AppliesTo::Enums => all.filter(|&position| self.items[position].is_enum()).collect(),
            AppliesTo::One(target) => vec![self.item_named(key, target)?],
        })
    }

    pub(super) fn customize(&mut self) -> Failure {
        let options = self.options;
        let mut outcomes: Vec<Result<(), Failure>> = Vec::new();
        for (target, ident) in &options.rename {
            outcomes
                .push(self.part_named("rename", target).map(|(_, name)| name.renamed = Some(ident.clone())));
        }
        for (scope, path) in &options.derive {
            outcomes.push(
                self.in_scope("derive", scope)
                    .map(|all| all.into_iter().for_each(|at| self.items[at].derives.push(path))),
            );
        }
        for (scope, attribute) in &options.attrs {
            let add = |name: &mut Name| name.attributes.push(attribute.clone());
            outcomes.push(match scope {
                AppliesTo::One(target) => self.part_named("attrs", target).map(|(_, name)| add(name)),
                _ => self
                    .in_scope("attrs", scope)
                    .map(|all| all.into_iter().for_each(|at| add(&mut self.items[at].name))),
            });
        }
        outcomes.extend(options.custom.iter().map(|(target, function)| self.add_custom(target, function)));
        outcomes.extend(options.each.iter().map(|(target, function)| self.add_each(target, function)));
        outcomes.extend(options.impls.iter().map(|(scope, added)| self.add_impl(scope, *added)));
        outcomes.extend(options.secret.iter().map(|target| self.check_secret(target)));
        outcomes.extend(options.only.iter().map(|target| self.item_named("only", target).map(drop)));
        let mut failure = Failure::default();
        for outcome in outcomes {
            failure.add(outcome.err().unwrap_or_default());
        }
        failure
    }

    fn add_custom(&mut self, target: &Target, function: &Function) -> Result<(), Failure> {
        let (position, name) = self.part_named("custom", target)?;
        name.customs.push(function.clone());
        if matches!(self.items[position].shape, Shape::Struct(_) | Shape::OneOf(_)) {
            return Ok(());
        }
        let message = format!("`custom` cannot apply to `{}`, which is not an input or a field", target.text);
        Err(Failure::at(target.span, message, Some("name the input or the field that holds it".into())))
    }

    fn add_each(&mut self, target: &Target, function: &Function) -> Result<(), Failure> {
        if is_leaf_type(self.schema(), &target.text) {
            return Ok(());
        }
        if self.find_member(&target.text).is_none() && self.find_item(&target.text).is_some() {
            return Err(each_misplaced(target));
        }
        let (position, member) = self.member_named("each", target, "a field or a scalar of the schema")?;
        let item = &mut self.items[position];
        if matches!(item.shape, Shape::Enum(_)) {
            return Err(each_misplaced(target));
        }
        item.is_wanted = true;
        item.members().swap_remove(member).1.each.push(function.clone());
        Ok(())
    }

    fn add_impl(&mut self, scope: &AppliesTo, added: Impl) -> Result<(), Failure> {
        let positions = self.in_scope("impls", scope)?;
        let is_leaf = |item: &Item<'_>| matches!(item.shape, Shape::Enum(_) | Shape::Scalar(..));
        if let AppliesTo::One(target) = scope
            && !positions.iter().all(|&at| is_leaf(&self.items[at]))
        {
            let message = format!("`impls` applies to enums and scalars, and `{}` is neither", target.text);
            return Err(Failure::at(target.span, message, Some("write the impl yourself".into())));
        }
        for at in positions {
            self.items[at].impls.push(added);
        }
        Ok(())
    }

    /// Secrets are marked while the schema is checked, so that interfaces and variables pass them on.
    fn check_secret(&mut self, target: &Target) -> Result<(), Failure> {
        let (position, member) = self.member_named("secret", target, "a field of a generated type")?;
        let item = &self.items[position];
        let hint = match item.fields().get(member) {
            Some(field) if field.entity.secret => return Ok(()),
            Some(field) => format!("write `{}.{}`", item.key, field.entity.name),
            None => "name the field that holds the enum".into(),
        };
        Err(Failure::at(
            target.span,
            format!("`secret` takes a field as the schema names it, and `{}` is not one", target.text),
            Some(hint),
        ))
    }

    pub(super) fn settle_names(&mut self) -> Failure {
        let mut failure = Failure::default();
        for item in &mut self.items {
            failure.add(settle(
                item.members().into_iter().map(|(in_schema, name)| (in_schema, false, name)).collect(),
                &[],
            ));
        }
        let names = self
            .items
            .iter_mut()
            .map(|item| (item.key.as_str(), !matches!(item.origin, Origin::Type(_)), &mut item.name));
        failure.add(settle(names.collect(), &["RULES"]));
        failure
    }

    /// It comes after naming, so that `only` changes no name.
    pub(super) fn keep_only(&mut self) {
        if self.options.only.is_empty() {
            return;
        }
        let uses = self.items.iter().map(|item| {
            item.fields().iter().filter_map(|field| self.item_of[field.entity.ty.named.0]).collect()
        });
        let mut kept: Vec<usize> =
            self.options.only.iter().filter_map(|target| self.find_item(&target.text)).collect();
        // The guard runs custom rules on the generated type.
        let has_custom = |item: &Item<'_>| {
            let has_each = |field: &Field<'_>| {
                let on_type =
                    self.options.each_of(&self.schema()[field.entity.ty.named].name).next().is_some();
                !field.name.each.is_empty() || (on_type && self.options.has_server())
            };
            !item.name.customs.is_empty()
                || item.fields().iter().any(|field| !field.name.customs.is_empty() || has_each(field))
        };
        for (at, item) in self.items.iter().enumerate() {
            kept.extend((matches!(item.origin, Origin::Variables(_)) || has_custom(item)).then_some(at));
        }
        let mut is_reached = Graph(uses.collect()).reached_from(kept).into_iter();
        self.items.retain(|_| is_reached.next() == Some(true));
        self.index();
    }
}

/// Names siblings, each given with its name in the schema and whether its Rust name is made up.
fn settle(siblings: Vec<(&str, bool, &mut Name)>, reserved: &[&str]) -> Failure {
    let (renamed, automatic): (Vec<_>, Vec<_>) =
        siblings.into_iter().partition(|(_, _, name)| name.renamed.is_some());
    let claims = automatic.iter().map(|(in_schema, is_made_up, name)| Claim {
        preferred: &name.preferred,
        in_schema,
        is_made_up: *is_made_up,
    });
    let mut taken = names::settle(&claims.collect::<Vec<_>>(), reserved);
    for ((_, _, name), settled) in
        automatic.into_iter().zip(&taken).filter(|((_, _, name), settled)| name.preferred != **settled)
    {
        name.ident = names::ident(settled);
    }
    let mut failure = Failure::default();
    for (in_schema, _, name) in renamed {
        let Some(ident) = name.renamed.clone() else { continue };
        let text = ident.unraw().to_string();
        if taken.contains(&text) || reserved.contains(&&*text) {
            let message = format!("`{in_schema}` cannot be renamed to `{ident}`, which is taken");
            failure.add(Failure::at(
                ident.span(),
                message,
                Some("choose another name, or rename the other too".into()),
            ));
        }
        // A span of ours keeps lints on the name from pointing at the option.
        name.ident = names::ident(&text);
        taken.push(text);
    }
    failure
}
