//! Trees as strings of parentheses.

use fastrand::Rng;

/// The shape of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// At most eight levels, with about seven children per inner node.
    Bushy,
    /// Uniform among all ordered trees, so about √n deep.
    Random,
    /// A spine of half the nodes, with small subtrees along it.
    Deep,
    /// One path.
    Path,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 4] = [Self::Bushy, Self::Random, Self::Deep, Self::Path];

    /// Its name in tables.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// One tree in `len` parentheses, an even number. `true` opens.
    pub fn parens(self, len: usize) -> Vec<bool> {
        let mut rng = Rng::with_seed(1);
        // The depth is counted below the root, whose pair is the first and the last symbol.
        let mut depth = 0;
        let inside = (1..=len - 2).rev().map(|left| {
            let opens = depth == 0 || depth < left && rng.f64() < self.chance(depth, left, len);
            depth = if opens { depth + 1 } else { depth - 1 };
            opens
        });
        [true].into_iter().chain(inside).chain([false]).collect()
    }

    /// The chance that the next symbol opens, with `left` symbols to go.
    fn chance(self, depth: usize, left: usize, len: usize) -> f64 {
        let (d, l) = (depth as f64, left as f64);
        match self {
            Self::Bushy if depth < 7 => 0.875,
            Self::Bushy => 0.0,
            // The share of the balanced completions that go on with an opening symbol.
            Self::Random => (d + 2.0) * (l - d) / (2.0 * l * (d + 1.0)),
            Self::Deep if 2 * left > len => 0.75,
            Self::Deep => 0.25,
            Self::Path => 1.0,
        }
    }
}

/// The positions of `count` opening parentheses, each drawn uniformly.
pub fn random_opens(parens: &[bool], count: usize) -> Vec<usize> {
    let mut rng = Rng::with_seed(2);
    let positions = std::iter::repeat_with(|| rng.usize(..parens.len()));
    positions.filter(|&position| parens[position]).take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shape_is_one_tree_of_its_depth() {
        let depths = [8..=8, 100..=2000, 48_000..=52_000, 100_000..=100_000];
        for (shape, expected) in Shape::ALL.into_iter().zip(depths) {
            let steps = shape.parens(200_000).into_iter().map(|opens| if opens { 1 } else { -1 });
            let add = |depth: &mut i32, step| {
                *depth += step;
                Some(*depth)
            };
            let depths: Vec<i32> = steps.scan(0, add).collect();
            assert_eq!(depths.iter().position(|&depth| depth == 0), Some(199_999), "{shape:?}");
            assert!(expected.contains(depths.iter().max().unwrap()), "{shape:?}");
        }
    }
}
