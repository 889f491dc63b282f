//! How one track is coded: its predictor, with all that was fitted to it but the model.

use super::coder::Coder;
use super::floats::Form;
use super::like::{self, Origin};
use super::shape::Rings;
use super::weights::Weights;
use super::{Rows, keys, near};
use crate::model::{DETAILS, Model};
use crate::sections::LANES;
use crate::view::Skeleton;
use planarpack_bits::BitWriter;
use planarpack_bits::gamma;

pub(super) const ORIGINS: [Origin; 3] = [Origin::Zero, Origin::Greatest, Origin::Neighbour];

/// What the rows of a track are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// Keys of the nodes, all different, in one lane.
    Keys,
    /// Any values of the nodes.
    Nodes,
    /// Any values of the edges.
    Edges,
}

pub(super) enum Predictor {
    Keys,
    Near(Weights),
    Like(Origin),
}

/// How a lane becomes integers.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// That of its floats, if it has floats.
    pub(super) form: Option<Form>,
    /// Whether any row has no integer.
    pub(super) has_gaps: bool,
}

pub(super) struct Recipe {
    pub(super) predictor: Predictor,
    /// Whether its rows are edges, and not nodes. Only `Like` takes those.
    pub(super) of_edges: bool,
    pub(super) lanes: Vec<Axis>,
}

impl Axis {
    /// What is predicted of these rows.
    pub(super) fn integers(self, rows: &[Option<i64>]) -> Rows {
        let Some(form) = self.form else { return rows.to_vec() };
        rows.iter().map(|&bits| Some(form.split(bits?)?.0)).collect()
    }
}

impl Recipe {
    pub(super) fn subject(&self) -> Subject {
        match self.predictor {
            Predictor::Keys => Subject::Keys,
            _ if self.of_edges => Subject::Edges,
            _ => Subject::Nodes,
        }
    }

    pub(super) fn groups(&self) -> usize {
        match self.predictor {
            Predictor::Keys => keys::END / DETAILS,
            Predictor::Near(_) => near::END / DETAILS,
            Predictor::Like(_) => like::END / DETAILS,
        }
    }

    /// Codes the rows of a piece, lane by lane. A writer gives them, and a reader gives none. It fails
    /// only on damage.
    pub(super) fn code<C: Coder>(
        &self,
        coder: &mut C,
        piece: &Skeleton,
        given: &[Rows],
    ) -> Option<Vec<Rows>> {
        let count = if self.of_edges { piece.edges.len() } else { piece.nodes.len() };
        let start = |(at, lane): (usize, &Axis)| {
            if C::WRITES { lane.integers(&given[at]) } else { vec![Some(0); count] }
        };
        let mut lanes = Vec::from_iter(self.lanes.iter().enumerate().map(start));
        match &self.predictor {
            Predictor::Keys => keys::code(coder, &Rings::new(piece), &mut lanes[0])?,
            Predictor::Like(origin) => {
                let beside =
                    if self.of_edges { piece.beside_edges() } else { piece.beside_nodes() };
                lanes.iter_mut().for_each(|rows| like::code(coder, *origin, &beside, rows));
            }
            Predictor::Near(weights) => {
                for (rows, _) in lanes.iter_mut().zip(&self.lanes).filter(|lane| lane.1.has_gaps) {
                    let mut filled = Rows::from_iter(rows.iter().map(|row| row.map(|_| 0)));
                    like::code(coder, Origin::Zero, &piece.beside_nodes(), &mut filled);
                    rows.iter_mut().zip(filled).for_each(|(row, filled)| *row = filled.and(*row));
                }
                let rings = Rings::new(piece);
                match &mut lanes[..] {
                    [x] => near::code(coder, weights, &rings, [x]),
                    [x, y] => near::code(coder, weights, &rings, [x, y]),
                    [x, y, z] => near::code(coder, weights, &rings, [x, y, z]),
                    _ => unreachable!("a track has 1 to 3 lanes"),
                }
            }
        }
        for (at, (rows, lane)) in lanes.iter_mut().zip(&self.lanes).enumerate() {
            lane.form
                .inspect(|form| form.code(coder, given.get(at).map_or(&[], |given| given), rows));
        }
        Some(lanes)
    }

    pub(super) fn write(&self, out: &mut BitWriter) {
        match &self.predictor {
            Predictor::Keys => gamma::push(out, 0),
            Predictor::Near(weights) => {
                gamma::push(out, 1);
                weights.write(out);
            }
            Predictor::Like(origin) => {
                gamma::push(out, 2 + *origin as u64 + 3 * u64::from(self.of_edges))
            }
        }
        gamma::push(out, self.lanes.len() as u64 - 1);
        for Axis { form, has_gaps } in &self.lanes {
            gamma::push(out, 2 * u64::from(form.is_some()) + u64::from(*has_gaps));
            form.inspect(|form| form.write(out));
        }
    }

    /// The recipe and the model in the head of a track.
    pub(super) fn with_model(head: &[u8]) -> Option<(Self, Model)> {
        let mut codes = gamma::Reader::new(head, 8 * head.len());
        let recipe = Self::read(&mut codes).ok()?;
        let model = Model::read(recipe.groups(), &mut codes).ok()?;
        codes.finish(7).ok().map(|()| (recipe, model))
    }

    fn read(codes: &mut gamma::Reader) -> Result<Self, usize> {
        let (predictor, of_edges) = match codes.below(8)? {
            0 => (Predictor::Keys, false),
            1 => (Predictor::Near(Weights::read(codes)?), false),
            id => (Predictor::Like(ORIGINS[(id - 2) % 3]), id >= 5),
        };
        let count = codes.below(if matches!(predictor, Predictor::Keys) { 1 } else { LANES })? + 1;
        let lane = |_| {
            let flags = codes.below(4)?;
            Ok(Axis {
                form: (flags >= 2).then(|| Form::read(codes)).transpose()?,
                has_gaps: flags % 2 == 1,
            })
        };
        Ok(Self { predictor, of_edges, lanes: (0..count).map(lane).collect::<Result<_, usize>>()? })
    }
}
