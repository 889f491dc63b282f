//! Lists by number, end to end in one array.

/// A list of items for each of the *keys* `0..n`, with fewer than 2³² items in all.
#[derive(Clone, Debug)]
pub struct Groups<T = u32> {
    /// Where each list starts, and then the number of items.
    pub starts: Vec<u32>,
    /// The lists.
    pub items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Sorts items by their keys, by counting. Those with the same key keep their order.
    pub fn new(keys: usize, entries: impl DoubleEndedIterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 1];
        entries.clone().for_each(|(key, _)| starts[key as usize] += 1);
        // Each entry first marks the end of its list, and filling moves it to the start.
        (1..=keys).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); starts[keys] as usize];
        entries.rev().for_each(|(key, item)| {
            starts[key as usize] -= 1;
            items[starts[key as usize] as usize] = item;
        });
        Self { starts, items }
    }

    /// The number of keys.
    #[inline]
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The list of a key.
    #[inline]
    pub fn of(&self, key: u32) -> &[T] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }

    /// The lists in order.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.count() as u32).map(|key| self.of(key))
    }
}

impl Groups {
    /// The numbers `0..len` by their keys.
    pub fn of_numbers(keys: usize, len: usize, key: impl Fn(u32) -> u32) -> Self {
        Self::new(keys, (0..len as u32).map(|number| (key(number), number)))
    }

    /// The nodes of each component of a graph, breadth first from its least.
    pub fn components<'g>(node_count: usize, neighbors: impl Fn(u32) -> &'g [u32]) -> Self {
        let (mut starts, mut items) = (vec![0], Vec::with_capacity(node_count));
        let mut seen = vec![false; node_count];
        let mut is_new = |&v: &u32| !std::mem::replace(&mut seen[v as usize], true);
        for root in 0..node_count as u32 {
            if is_new(&root) {
                let mut done = items.len();
                items.push(root);
                while let Some(&v) = items.get(done) {
                    items.extend(neighbors(v).iter().copied().filter(&mut is_new));
                    done += 1;
                }
                starts.push(done as u32);
            }
        }
        Self { starts, items }
    }
}
