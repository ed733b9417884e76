//! Tries the combinations of fields, one field at a time, and backs up as soon as those chosen cannot lead to a gap.

use super::rule::{Rule, State};
use crate::diff::gap::{Doubt, Work};

/// A state for each slot, out of its `choices`, that meets all of `kept` and breaks `target`.
pub fn search(
    kept: &[&Rule],
    target: &Rule,
    choices: &[Vec<State>],
    work: &Work,
) -> Result<Option<Vec<State>>, Doubt> {
    let mut rules_of = vec![Vec::new(); choices.len()];
    for rule in kept {
        work.spend(rule.cost())?;
        rule.operands().for_each(|operand| rules_of[operand.slot].push(*rule));
    }
    let order = order(target, &rules_of, work)?;
    let (mut row, mut tried, mut depth) = (vec![None; choices.len()], vec![0; order.len()], 0);
    while let Some(&slot) = order.get(depth) {
        row[slot] = choices[slot].get(tried[depth]);
        if row[slot].is_none() {
            tried[depth] = 0;
            let Some(earlier) = depth.checked_sub(1) else { return Ok(None) };
            depth = earlier;
            continue;
        }
        tried[depth] += 1;
        work.spend(target.cost() + rules_of[slot].iter().map(|rule| rule.cost()).sum::<usize>())?;
        if target.may_break(&row) && !rules_of[slot].iter().any(|rule| rule.is_broken(&row)) {
            depth += 1;
        }
    }
    Ok(Some(row.into_iter().map(|state| state.cloned().unwrap_or_default()).collect()))
}

/// The slots of `target`, then those that a rule ties to them, and last those that cannot bear on it.
fn order(target: &Rule, rules_of: &[Vec<&Rule>], work: &Work) -> Result<Vec<usize>, Doubt> {
    let (mut order, mut is_listed) = (Vec::new(), vec![false; rules_of.len()]);
    let mut pending: std::collections::VecDeque<usize> =
        target.operands().map(|operand| operand.slot).collect();
    let mut others = (0..rules_of.len()).filter(|&slot| !rules_of[slot].is_empty());
    while let Some(slot) = pending.pop_front().or_else(|| others.next()) {
        if !std::mem::replace(&mut is_listed[slot], true) {
            order.push(slot);
            work.spend(rules_of[slot].iter().map(|rule| rule.cost()).sum())?;
            let tied = rules_of[slot].iter().flat_map(|rule| rule.operands()).map(|operand| operand.slot);
            pending.extend(tied.filter(|&slot| !is_listed[slot]));
        }
    }
    Ok(order)
}
