/// The bound on backtracking for one whole value or request. Each string that is matched adds to it.
#[derive(Debug)]
pub struct Steps {
    pub(super) left: usize,
    /// What is still to be given at the higher rate.
    bonus: usize,
}

const BASE: usize = 100_000;
const PER_STRING: usize = 200;
const PER_BYTE: usize = 100;
/// An honest pattern may need quadratic time, so the first bytes get this much more.
const BONUS_PER_BYTE: usize = 1_000;
const BONUS: usize = 50_000_000;

impl Default for Steps {
    fn default() -> Self {
        Self { left: BASE, bonus: BONUS }
    }
}

impl Steps {
    pub(super) fn add_for(&mut self, text: &str) {
        let bonus = text.len().saturating_mul(BONUS_PER_BYTE).min(self.bonus);
        self.bonus -= bonus;
        self.left =
            self.left.saturating_add(text.len().saturating_mul(PER_BYTE)).saturating_add(bonus + PER_STRING);
    }
}
