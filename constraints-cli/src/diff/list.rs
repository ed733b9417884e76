//! Lists, at any depth. A level is the number of a place's lists that are around a value.

use constraints_runtime::__private::v2::Test;
use constraints_runtime::Json;
use constraints_syntax::ast::Wrapping;

use super::gap::{Doubt, Gap, MAX_EXAMPLE, Outcome, Rest, Values, Work, of_any};
use super::place::Place;
use super::scalar;

/// How many different items are ever listed to see whether a unique list can be filled.
const MAX_COUNTED: usize = 5_000;

/// What the lists at one level of a place may be.
struct Lists<'a> {
    place: Place<'a>,
    level: usize,
    least: usize,
    most: usize,
    is_unique: bool,
}

/// The gap between the values at `level`. Both places must have equally many lists.
pub fn gap(from: Place<'_>, to: Place<'_>, level: usize, work: &Work) -> Outcome {
    if level == from.entity.ty.wrapping.lists() {
        return scalar::gap(from, to, work);
    }
    let (from, to) = (Lists::of(from, level), Lists::of(to, level));
    let too_short = (from.least < to.least).then(|| from.of_size(from.least, Vec::new(), work));
    let too_long = (to.most < from.most).then(|| from.of_size(from.least.max(to.most + 1), Vec::new(), work));
    let repeated =
        (to.is_unique && !from.is_unique).then(|| from.of_size(from.least.max(2), Vec::new(), work));
    let with_bad_item = (from.most > 0).then(|| match gap(from.place, to.place, level + 1, work)? {
        Gap::None => Ok(Gap::None),
        Gap::Found(Some(item)) => from.of_size(from.least.max(1), vec![item], work),
        Gap::Found(None) => match from.of_size(from.least.max(1), Vec::new(), work)? {
            Gap::None => Ok(Gap::None),
            Gap::Found(_) => Ok(Gap::Found(None)),
        },
    });
    of_any([too_short, too_long, repeated, with_bad_item].into_iter().flatten())
}

fn weight(value: &Json) -> usize {
    match value {
        Json::List(items) => 1 + items.iter().map(weight).sum::<usize>(),
        other => 1 + other.as_str().map_or(0, str::len) / 32,
    }
}

impl<'a> Lists<'a> {
    fn of(place: Place<'a>, level: usize) -> Self {
        let mut lists = Self { place, level, least: 0, most: usize::MAX, is_unique: false };
        let size = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        for &id in place.entity.rules.list(level) {
            match place.side.rules[id].test {
                Test::MinItems(least) => lists.least = lists.least.max(size(least)),
                Test::MaxItems(most) => lists.most = lists.most.min(size(most)),
                _ => lists.is_unique = true,
            }
        }
        lists
    }

    /// Up to `count` different items. A null comes last, since it makes a poor example.
    fn items(&self, count: usize, work: &Work) -> Values {
        let (wrapping, level) = (self.place.entity.ty.wrapping, self.level + 1);
        let Values { mut list, rest } = if level == wrapping.lists() {
            scalar::values(self.place, count, work)
        } else {
            Self::of(self.place, level).values(count, work)
        };
        let item = (0..level).try_fold(wrapping, |wrapping, _| wrapping.item());
        list.extend((!item.is_some_and(Wrapping::is_non_null)).then_some(Json::Null));
        Values::of(list, count, rest)
    }

    /// Whether there is a list of `size` that starts with `list`. Unless it must be unique, one item is repeated.
    fn of_size(&self, size: usize, mut list: Vec<Json>, work: &Work) -> Outcome {
        if size > self.most {
            return Ok(Gap::None);
        }
        let needed = if self.is_unique { size } else { size.min(1) };
        if list.len() < needed {
            let Values { list: items, rest } = self.items(needed.min(MAX_COUNTED), work);
            match rest {
                Rest::Nothing => return Ok(Gap::None),
                Rest::Unknown(doubt) => return Err(doubt),
                Rest::Enough if needed > MAX_COUNTED && self.place.tests().next().is_some() => {
                    return Err(Doubt::Count);
                }
                Rest::Enough => {
                    let first = list.first().cloned();
                    list.extend(items.into_iter().filter(|item| Some(item) != first.as_ref()));
                }
            }
        }
        let heaviest = list.iter().map(weight).max().unwrap_or(0);
        if size > MAX_EXAMPLE || list.len() < needed || work.spend(size * heaviest).is_err() {
            return Ok(Gap::Found(None));
        }
        Ok(Gap::Found(Some(Json::List(list[..needed].iter().cycle().take(size).cloned().collect()))))
    }

    /// Up to `count` different lists, as the items of another.
    fn values(&self, count: usize, work: &Work) -> Values {
        if self.least > MAX_EXAMPLE {
            return Values { list: Vec::new(), rest: Rest::Enough };
        }
        let items = self.items(count + if self.is_unique { self.least } else { 0 }, work);
        let mut lists = Vec::new();
        match self.add_all(&items.list, count, &mut lists, work) {
            Ok(()) => Values::of(lists, count, items.rest),
            Err(doubt) => Values::of(lists, count, Rest::Unknown(doubt)),
        }
    }

    /// Counts through the lists of `items` as an odometer does, until there are `count`.
    fn add_all(&self, items: &[Json], count: usize, lists: &mut Vec<Json>, work: &Work) -> Result<(), Doubt> {
        let longest = if self.is_unique || items.is_empty() { self.most.min(items.len()) } else { self.most };
        let heaviest = items.iter().map(weight).max().unwrap_or(0);
        for size in self.least..=longest {
            let mut digits: Vec<usize> =
                (0..size).map(|position| if self.is_unique { position } else { 0 }).collect();
            loop {
                work.spend(1 + size * heaviest)?;
                if !self.is_unique || digits.iter().collect::<std::collections::HashSet<_>>().len() == size {
                    lists.push(Json::List(digits.iter().map(|&digit| items[digit].clone()).collect()));
                }
                if lists.len() >= count {
                    return Ok(());
                }
                let Some(last) = digits.iter().rposition(|&digit| digit + 1 < items.len()) else { break };
                digits[last] += 1;
                digits[last + 1..].fill(0);
            }
        }
        Ok(())
    }
}
