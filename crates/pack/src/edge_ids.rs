//! Which id each input edge got, found from the packed edges alone, in linear time.

const NONE: u32 = u32::MAX;

/// Edges chained by their lower ends, each chain from its last edge to its first.
struct Chains {
    last: Vec<u32>,
    /// For each edge, its higher end and the edge before it in its chain.
    links: Vec<[u32; 2]>,
}

impl Chains {
    fn new(node_count: usize, edges: impl Iterator<Item = [u32; 2]>) -> Self {
        let mut last = vec![NONE; node_count];
        let link = |([u, v], edge): ([u32; 2], u32)| {
            [u.max(v), std::mem::replace(&mut last[u.min(v) as usize], edge)]
        };
        let links = edges.zip(0..).map(link).collect();
        Self { last, links }
    }

    /// The edges whose lower end is `low`, each with its higher end.
    fn at(&self, low: usize) -> impl Iterator<Item = (u32, usize)> {
        let real = |edge: u32| (edge != NONE).then_some(edge);
        std::iter::successors(real(self.last[low]), move |&edge| real(self.links[edge as usize][1]))
            .map(|edge| (edge, self.links[edge as usize][0] as usize))
    }
}

/// The index in `packed` of each edge of `input`, both in packed numbers. Copies of an edge get
/// its ids in ascending order, or all its one id if they were merged. A dropped loop gets none.
pub(crate) fn match_edges(
    node_count: usize,
    input: impl Iterator<Item = [u32; 2]>,
    packed: impl Iterator<Item = [u32; 2]>,
) -> Vec<Option<u32>> {
    let (input, packed) = (Chains::new(node_count, input), Chains::new(node_count, packed));
    let mut ids = vec![None; input.links.len()];
    // For the lower end at hand: the greatest unused id to each higher end, and its next smaller.
    let mut unused = vec![NONE; node_count];
    let mut smaller = vec![NONE; packed.links.len()];
    let mut around = Vec::new();
    for low in 0..node_count {
        around.extend(packed.at(low));
        for &(id, high) in around.iter().rev() {
            smaller[id as usize] = std::mem::replace(&mut unused[high], id);
        }
        for (edge, high) in input.at(low) {
            let id = unused[high];
            ids[edge as usize] = (id != NONE).then_some(id);
            if id != NONE && smaller[id as usize] != NONE {
                unused[high] = smaller[id as usize];
            }
        }
        around.drain(..).for_each(|(_, high)| unused[high] = NONE);
    }
    ids
}
