//! The rank of each name among all.

/// The ranks without a sort, if the integers are all different and leave no gap.
pub fn of_consecutive(integers: &[u64]) -> Option<Vec<u32>> {
    let first = integers.iter().copied().min().unwrap_or(0);
    let mut taken = vec![false; integers.len()];
    let rank = |&integer: &u64| {
        let rank = usize::try_from(integer - first).ok()?;
        (!std::mem::replace(taken.get_mut(rank)?, true)).then_some(rank as u32)
    };
    integers.iter().map(rank).collect()
}

/// The names in ascending order and the rank of each, or else a name that is there twice.
pub fn sort<N: Ord + Copy>(names: impl IntoIterator<Item = N>) -> Result<(Vec<N>, Vec<u32>), N> {
    let mut pairs: Vec<(N, u32)> = names.into_iter().zip(0..).collect();
    pairs.sort_unstable();
    if let Some(pair) = pairs.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(pair[0].0);
    }
    let mut ranks = vec![0; pairs.len()];
    pairs.iter().zip(0..).for_each(|(&(_, node), rank)| ranks[node as usize] = rank);
    Ok((pairs.into_iter().map(|(name, _)| name).collect(), ranks))
}
