/// A list that knows its length.
pub trait Items: IntoIterator<IntoIter: ExactSizeIterator> {}

impl<L: IntoIterator<IntoIter: ExactSizeIterator>> Items for L {}

pub fn min_items(count: usize, limit: u64) -> bool {
    count as u64 >= limit
}

pub fn max_items(count: usize, limit: u64) -> bool {
    count as u64 <= limit
}
