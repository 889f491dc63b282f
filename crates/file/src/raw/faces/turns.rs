//! How a walk along a face goes on at each node.
//!
//! `faces.nodes` lists some nodes, and `faces.turns` has a number for each. Its lowest bit says whether
//! the nodes from this one to the next that is listed are [`Mirrored`](Turn::Mirrored). The rest is 0,
//! or else 1 more than this node's [`Own`](Turn::Own) code. Packed numbers follow a spanning tree, so a
//! part of a mesh that the scheme has mirrored takes few entries.

use crate::LayoutError;
use planarpack_bits::{EliasFano, Role, Sections};
use planarpack_columns::raw::{Binned, write_binned};

const NODES: &str = "faces.nodes";
const TURNS: &str = "faces.turns";

/// The greatest degree of a node with a turn of its own. It bounds the time of a step.
pub const MAX_DEGREE: usize = 16;

/// A permutation of the darts that leave a node, by their places in the order of `incident`. A walk
/// that comes in against one of them leaves along its image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// To the dart before, in the stored embedding. A dart outside it stays as it is.
    Stored,
    /// To the dart after.
    Mirrored,
    /// Any, by its Lehmer code: the digit of place i, in base d − i, counts the unused images below its own.
    Own(u64),
}

impl Turn {
    pub fn of_embedding(is_mirrored: bool) -> Self {
        if is_mirrored { Self::Mirrored } else { Self::Stored }
    }

    /// The turn with these images, of at most [`MAX_DEGREE`] places.
    pub fn own(images: &[usize]) -> Self {
        let digit = |i: usize| images[i..].iter().filter(|&&later| later < images[i]).count();
        let append = |code, i| code * (images.len() - i) as u64 + digit(i) as u64;
        Self::Own((0..images.len()).rev().fold(0, append))
    }

    /// The image of each place, at a node whose first `embedded` darts lie in the stored embedding.
    pub fn images(self, degree: usize, embedded: usize) -> impl Fn(usize) -> usize {
        let mut own: [u8; MAX_DEGREE] = std::array::from_fn(|place| place as u8);
        if let (Self::Own(mut code), ..=MAX_DEGREE) = (self, degree) {
            for place in 0..degree {
                let base = (degree - place) as u64;
                own[place..=place + (code % base) as usize].rotate_right(1);
                code /= base;
            }
        }
        move |place| match self {
            Self::Own(_) => own.get(place).map_or(place, |&image| image.into()),
            _ if place >= embedded => place,
            Self::Stored => place.checked_sub(1).unwrap_or(embedded - 1),
            Self::Mirrored if place + 1 == embedded => 0,
            Self::Mirrored => place + 1,
        }
    }
}

/// Takes the turns of the nodes in order.
#[derive(Default)]
pub struct TurnWriter {
    pub is_mirrored: bool,
    nodes: Vec<u64>,
    numbers: Vec<i64>,
}

impl TurnWriter {
    pub fn push(&mut self, v: usize, turn: Turn) {
        let own = match turn {
            Turn::Own(code) => code as i64 + 1,
            _ if turn == Turn::of_embedding(self.is_mirrored) => return,
            _ => 0,
        };
        self.is_mirrored ^= own == 0;
        self.nodes.push(v as u64);
        self.numbers.push(2 * own + i64::from(self.is_mirrored));
    }

    pub fn write(&self, sections: &mut Sections) {
        if !self.nodes.is_empty() {
            EliasFano::new(&self.nodes).write(sections, NODES, Role::Data);
            write_binned(&self.numbers).write(sections, TURNS, Role::Data);
        }
    }
}

#[derive(Default)]
pub struct Turns<'a>(Option<Box<Entries<'a>>>);

/// The nodes, and their numbers.
type Entries<'a> = (EliasFano<&'a [u8]>, Binned<'a>);

impl<'a> Turns<'a> {
    pub fn open(sections: &Sections<&'a [u8]>) -> Result<Self, LayoutError> {
        if !sections.contains(NODES) {
            return Ok(Self(None));
        }
        let (nodes, numbers) = (EliasFano::open(sections, NODES)?, Binned::open(sections, TURNS)?);
        LayoutError::check(TURNS, "the number of nodes", nodes.len(), numbers.len())?;
        Ok(Self(Some(Box::new((nodes, numbers)))))
    }

    #[inline]
    pub fn at(&self, v: usize) -> Turn {
        let Some((nodes, numbers)) = self.0.as_deref() else { return Turn::Stored };
        let (before, is_listed) = nodes.search(v as u64);
        let last = (before + usize::from(is_listed)).checked_sub(1);
        let number = last.map_or(0, |last| numbers.get(last) as u64);
        match (number / 2).checked_sub(1).filter(|_| is_listed) {
            Some(code) => Turn::Own(code),
            None => Turn::of_embedding(number % 2 == 1),
        }
    }

    pub fn validate(&self, degrees: &[u32]) -> Result<(), LayoutError> {
        let Some((nodes, numbers)) = self.0.as_deref() else { return Ok(()) };
        nodes.validate(NODES)?;
        numbers.validate(TURNS)?;
        LayoutError::set(NODES, nodes.iter(), degrees.len())?;
        let fits = |(v, number): (u64, i64)| {
            let degree = degrees[v as usize];
            let codes =
                if degree as usize <= MAX_DEGREE { (1..=degree.into()).product() } else { 0 };
            number as u64 / 2 <= codes
        };
        let fit = nodes.iter().zip(numbers.iter()).map(fits);
        LayoutError::each(TURNS, "turns that fit their nodes", fit)
    }
}
