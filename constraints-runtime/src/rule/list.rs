pub fn min_items(count: usize, limit: u64) -> bool {
    count as u64 >= limit
}

pub fn max_items(count: usize, limit: u64) -> bool {
    count as u64 <= limit
}
