/// The parser recurses for each bracket, and this many fit on any thread's stack.
const NESTING_CEILING: usize = 128;

/// Bounds on a request. Past any of them it is refused; within them, time and memory are linear in
/// its size.
///
/// ```
/// let limits = constraints_server::Limits::new().query_bytes(16 * 1024).nesting(20);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) query_bytes: usize,
    pub(crate) nesting: usize,
    pub(crate) work: usize,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self { query_bytes: 1 << 20, nesting: constraints_syntax::MAX_NESTING, work: 4_000_000 }
    }

    /// Sets the size of the query's text, or of the names and values of a parsed one. The default is 1 MiB.
    pub const fn query_bytes(self, query_bytes: usize) -> Self {
        Self { query_bytes, ..self }
    }

    /// Sets how many brackets may be open at once in the query, up to 128. The default is 50.
    pub const fn nesting(self, nesting: usize) -> Self {
        Self { nesting: if nesting < NESTING_CEILING { nesting } else { NESTING_CEILING }, ..self }
    }

    /// Sets the steps of work, which also bounds the variables. A step is one selection on one type,
    /// one visit of a value, or 32 bytes of a string under one rule. The default is four million.
    pub const fn work(self, work: usize) -> Self {
        Self { work, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
