//! Choosing a track's recipe on a sample of the pieces, and coding all of them by it.

use super::floats::{Float, Form};
use super::recipe::{Axis, ORIGINS, Predictor, Recipe, Subject};
use super::shape::Rings;
use super::weights::Weights;
use super::{Rows, near};
use crate::model::{self, Tokens};
use crate::sections::{LANES, TRACK_STARTS, TRACKS};
use crate::view::Skeleton;
use crate::{Pieces, ans, parallel};
use planarpack_bits::gamma;
use planarpack_bits::raw::Starts;
use planarpack_bits::{BitWriter, Role, Sections};
use planarpack_graph::raw::starts;
use std::ops::Range;

/// About how many rows a recipe is fitted to, and how many floats a form.
const SAMPLE_ROWS: usize = 1 << 15;
const SAMPLE_FLOATS: usize = 1 << 10;

/// What a track can be made of.
#[derive(Clone, Copy)]
pub struct Source<'s> {
    /// The word of each row: an integer, or the bits of a float.
    pub word: &'s (dyn Fn(usize) -> Option<i64> + Sync),
    /// Which floats they are, if any.
    pub float: Option<Float>,
}

/// A coded track: its recipe and model, and then the stream of each block.
#[derive(Debug)]
pub struct Coded(Vec<Vec<u8>>);

impl Coded {
    /// About what it adds to a file.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|part| part.len() + 1).sum()
    }

    /// Adds the sections of these tracks, if there are any. The lanes of track t are numbered from 3t on.
    pub fn write_all(tracks: Vec<Self>, sections: &mut Sections) {
        let parts = Vec::from_iter(tracks.into_iter().flat_map(|track| track.0));
        if !parts.is_empty() {
            Starts::write(
                sections,
                TRACK_STARTS,
                Role::Data,
                &starts(parts.iter().map(|part| part.len() as u64)),
            );
            let code = parts.concat();
            sections.push(TRACKS, Role::Data, 8 * code.len(), code);
        }
    }
}

/// The graph of each block, with its nodes and its edges.
pub struct Writer(Vec<(Skeleton, [Range<usize>; 2])>);

/// A track in the making.
struct Job<'j> {
    blocks: &'j [(Skeleton, [Range<usize>; 2])],
    sources: &'j [Source<'j>],
    of_edges: bool,
}

impl Writer {
    /// Decodes a graph that was just written.
    pub fn new(pieces: &Pieces) -> Self {
        let block = |block| {
            let rows = [false, true].map(|of_edges| pieces.code().rows_of(block, of_edges));
            Some((pieces.skeleton(block, true)?, [rows[0].clone()?, rows[1].clone()?]))
        };
        let blocks = parallel::map(parallel::cores(), pieces.code().block_count(), block);
        Self(blocks.into_iter().map(|block| block.expect("it was just written")).collect())
    }

    /// The nodes of each block.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.0.iter().map(|block| block.1[0].clone())
    }

    /// Codes 1 to 3 lanes together, in linear time, by the predictor that suits them best.
    pub fn code(&self, subject: Subject, sources: &[Source]) -> Coded {
        assert!((1..=LANES).contains(&sources.len()), "a track has 1 to {LANES} lanes");
        let job = Job { blocks: &self.0, sources, of_edges: subject == Subject::Edges };
        let rows = self.0.last().map_or(0, |last| last.1[usize::from(job.of_edges)].end);
        let sample = Vec::from_iter((0..self.0.len()).step_by(rows.div_ceil(SAMPLE_ROWS).max(1)));
        let lanes = Vec::from_iter(sources.iter().map(|source| axis(source, rows)));
        let near = || {
            let piece = |&block: &usize| {
                let integers =
                    lanes.iter().zip(job.rows(block)).map(|(lane, rows)| lane.integers(&rows));
                (Rings::new(&self.0[block].0), near::points(&Vec::from_iter(integers)))
            };
            Predictor::Near(Weights::fit(&Vec::from_iter(sample.iter().map(piece))))
        };
        let recipe = |predictor| Recipe { predictor, of_edges: job.of_edges, lanes: lanes.clone() };
        let predictors =
            ORIGINS.map(Predictor::Like).into_iter().chain((subject == Subject::Nodes).then(near));
        let recipe = match subject {
            Subject::Keys => recipe(Predictor::Keys),
            _ => predictors
                .map(recipe)
                .min_by_key(|recipe| job.code(recipe, &sample).bytes())
                .expect("there are some"),
        };
        let coded = job.code(&recipe, &Vec::from_iter(0..self.0.len()));
        assert!(job.comes_back(&coded), "a track does not decode to its rows");
        coded
    }
}

fn axis(source: &Source, rows: usize) -> Axis {
    let words = || (0..rows).map(source.word);
    let form = source.float.map(|float| {
        let step = words().flatten().count().div_ceil(SAMPLE_FLOATS).max(1);
        Form::fit(float, &Vec::from_iter(words().flatten().step_by(step)))
    });
    let is_gap = |word: Option<i64>| {
        word.is_none_or(|word| form.is_some_and(|form| form.split(word).is_none()))
    };
    Axis { form, has_gaps: words().any(is_gap) }
}

impl Job<'_> {
    fn rows(&self, block: usize) -> Vec<Rows> {
        let rows = &self.blocks[block].1[usize::from(self.of_edges)];
        self.sources.iter().map(|source| rows.clone().map(source.word).collect()).collect()
    }

    fn code(&self, recipe: &Recipe, blocks: &[usize]) -> Coded {
        let tokens = parallel::map(parallel::cores(), blocks.len(), |at| {
            let mut tokens = Tokens::default();
            recipe.code(&mut tokens, &self.blocks[blocks[at]].0, &self.rows(blocks[at]));
            tokens.shrink_to_fit();
            tokens
        });
        let mut head = BitWriter::new();
        recipe.write(&mut head);
        model::fit(recipe.groups(), tokens.iter(), &mut head);
        let (head, _) = gamma::finish(head);
        let (_, model) = Recipe::with_model(&head).expect("it was just written");
        let streams = parallel::map(parallel::cores(), tokens.len(), |at| {
            ans::encode(model.shares(&tokens[at]))
        });
        Coded([head].into_iter().chain(streams).collect())
    }

    /// Whether a track of all blocks decodes to its rows.
    fn comes_back(&self, Coded(parts): &Coded) -> bool {
        let Some((recipe, model)) = Recipe::with_model(&parts[0]) else { return false };
        let is_same = |block: usize| {
            recipe.code(&mut model.stream(&parts[block + 1]), &self.blocks[block].0, &[])
                == Some(self.rows(block))
        };
        parallel::map(parallel::cores(), self.blocks.len(), is_same)
            .into_iter()
            .all(|is_same| is_same)
    }
}
