//! Lets a list know that it is being read as a part of a `Valid<T>`, whatever types stand between the two.
//!
//! serde passes no state down, so this is a scoped thread-local variable. A list far past its `maxItems` then
//! drops its remaining items. What it keeps is still too long, so validation refuses it, with its whole path.
//!
//! ```ignore
//! let (value, cut_by) = scope::validating(|| T::deserialize(deserializer));
//! ```

pub(crate) use imp::{may_cut_list, validating};

#[cfg(feature = "std")]
mod imp {
    use core::cell::Cell;

    use crate::rule::Rule;

    #[derive(Clone, Copy)]
    enum State {
        Outside,
        Validating { cut_by: Option<&'static Rule> },
    }

    std::thread_local! {
        static STATE: Cell<State> = const { Cell::new(State::Outside) };
    }

    /// Puts the enclosing state back, even after a panic.
    struct Restore(State);

    impl Drop for Restore {
        fn drop(&mut self) {
            STATE.set(self.0);
        }
    }

    /// Runs `read`, and also gives the rule of the first list that was cut meanwhile.
    pub(crate) fn validating<T>(read: impl FnOnce() -> T) -> (T, Option<&'static Rule>) {
        let _restore = Restore(STATE.replace(State::Validating { cut_by: None }));
        let value = read();
        match STATE.get() {
            State::Validating { cut_by } => (value, cut_by),
            State::Outside => (value, None),
        }
    }

    /// Whether the value that is being read will be validated. If so, it is now bound to be refused.
    pub(crate) fn may_cut_list(rule: &'static Rule) -> bool {
        let State::Validating { cut_by } = STATE.get() else { return false };
        STATE.set(State::Validating { cut_by: cut_by.or(Some(rule)) });
        true
    }
}

/// Without threads to keep it in, there is no scope. Only a `Valid<T>` of a generated type cuts lists.
#[cfg(not(feature = "std"))]
mod imp {
    use crate::rule::Rule;

    pub(crate) fn validating<T>(read: impl FnOnce() -> T) -> (T, Option<&'static Rule>) {
        (read(), None)
    }

    pub(crate) fn may_cut_list(_: &'static Rule) -> bool {
        false
    }
}
