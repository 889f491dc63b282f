//! Disjoint sets of the numbers `0..len`.

/// Union-find, by rank and with path halving.
#[derive(Debug, Default)]
pub struct Sets {
    leaders: Vec<u32>,
    ranks: Vec<u8>,
}

impl Sets {
    /// Each number in a set of its own.
    pub fn new(len: usize) -> Self {
        Self { leaders: (0..len as u32).collect(), ranks: vec![0; len] }
    }

    /// How many numbers there are.
    #[expect(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.leaders.len()
    }

    /// Adds the next number, in a set of its own.
    pub fn push(&mut self) -> u32 {
        let item = self.len() as u32;
        self.leaders.push(item);
        self.ranks.push(0);
        item
    }

    /// The leader of the set of `item`.
    #[inline]
    pub fn find(&mut self, mut item: u32) -> u32 {
        loop {
            let leader = self.leaders[item as usize];
            if leader == item {
                return item;
            }
            let above = self.leaders[leader as usize];
            self.leaders[item as usize] = above;
            item = above;
        }
    }

    /// Merges the sets of two different leaders, and returns the one that leads both.
    #[inline]
    pub fn merge(&mut self, a: u32, b: u32) -> u32 {
        let (rank, other) = (self.ranks[a as usize], self.ranks[b as usize]);
        let (leader, led) = if rank >= other { (a, b) } else { (b, a) };
        self.leaders[led as usize] = leader;
        self.ranks[leader as usize] += u8::from(rank == other);
        leader
    }

    /// Merges the sets of any two items. Returns whether they were apart.
    #[inline]
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            self.merge(a, b);
        }
        a != b
    }
}
