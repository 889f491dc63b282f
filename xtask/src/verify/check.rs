//! One graph in one scheme: pack it, reopen the bytes, and check all that the file says.

use anyhow::{Context, Result, bail, ensure};
use planarpack::conformance::{check_edges, check_embedding, check_queries};
use planarpack::{Error, NodeNames, PackOptions, Packed, PackedFile, Scheme, SizeReport};
use planarpack_scheme_canonical::general::DEFAULT_K;

use super::bounds::{self, Bounds, Parameters};
use super::case::Case;
use super::{Rows, structure, without_panic};

/// The most that header, checksums and padding may take.
const FRAME_BITS: u64 = 8 * 2048;

/// The index of a scheme that has a bound takes at most this percent of the payload, and so many bits.
const INDEX: (u64, u64) = (40, 10_000);

/// What makes the files. Tests put a faulty one in the place of [`pack`].
pub(super) type Packer<'a> = &'a (dyn Fn(&Case, Scheme) -> Result<Packed, Error> + Sync);

/// The size of a file that passed.
#[derive(Clone, Debug)]
pub(super) struct Measured {
    pub(super) report: SizeReport,
    pub(super) bounds: Option<Bounds>,
}

impl Measured {
    pub(super) fn slack(&self) -> Option<usize> {
        self.bounds.map(|bounds| bounds.tightest() - self.report.bits.payload as usize)
    }
}

pub(super) fn pack(case: &Case, scheme: Scheme) -> Result<Packed, Error> {
    let options = PackOptions::new().scheme(scheme).multi(true).k(k_for(case));
    let options = if case.facts.nodes < 50 { options.piece_nodes(k_for(case)) } else { options };
    let options = case.names.as_ref().map_or(options, |names| options.names(names));
    match &case.rotation {
        Some(plane) if scheme.keeps_embedding() => {
            planarpack::pack_plane(plane.clone(), &options.keep_embedding(true))
        }
        _ => planarpack::pack(case.graph.clone(), &options),
    }
}

/// Small graphs try several k, and pieces of that size. Larger ones, whose sizes are reported, get the default.
fn k_for(case: &Case) -> usize {
    if case.facts.nodes < 50 { 1 + case.facts.links % 5 } else { DEFAULT_K }
}

/// The size of the file if it passes, or `None` if the scheme rightly refuses the graph.
pub(super) fn check(case: &Case, scheme: Scheme, packer: Packer) -> Result<Option<Measured>> {
    without_panic(|| match packer(case, scheme) {
        Ok(packed) => check_file(case, scheme, &packed).map(Some),
        Err(Error::Inapplicable(_)) if !case.facts.must_be_taken_by(scheme) => Ok(None),
        Err(error) => bail!("it should take this graph, but says: {error}"),
    })
}

fn check_file(case: &Case, asked: Scheme, packed: &Packed) -> Result<Measured> {
    // One byte in, the file lies at an odd address.
    let shifted = [&[0], &packed.bytes[..]].concat();
    let file = PackedFile::from_bytes(&shifted[1..]).context("reopening")?;
    let scheme = file.scheme();
    let is_as_asked = scheme == asked || asked == Scheme::Auto && scheme.has_queries();
    ensure!(is_as_asked, "it is a `{scheme}` file");
    ensure!(case.facts.planar || !scheme.needs_planar(), "it took a graph that is not planar");
    file.verify().context("verify()")?;
    check_answers(case, &file, &packed.order)?;
    if let Some(names) = &case.names {
        check_names(names, &file, &packed.order)?;
    }
    if let Some(plane) = case.rotation.as_ref().filter(|_| asked.keeps_embedding()) {
        structure::check_rotation(plane, &file.to_plane_graph()?, &packed.order)?;
    }
    let report = file.size_report();
    let mut parameters = Parameters { k: k_for(case), ..Parameters::default() };
    match scheme {
        Scheme::Orderly | Scheme::Triconnected | Scheme::Triangulated => {
            parameters.leaves = structure::orderly_leaves(&file)?;
        }
        Scheme::Book => parameters.pages = structure::book_pages(&file, &case.graph)?,
        Scheme::NearPlanar if case.facts.planar => {
            ensure!(report.outside_edges == Some(0), "it left edges out of a planar graph");
        }
        _ => {}
    }
    let bounds = bounds::of(scheme, &case.facts, parameters)?;
    check_frame(&report, packed.bytes.len())?;
    check_bounds(&report, bounds)?;
    Ok(Measured { report, bounds })
}

/// Packs rows with their data, and checks that they come back from a file whose size adds up.
pub(super) fn check_rows(rows: &Rows, scheme: Scheme, names: Option<&NodeNames>) -> Result<()> {
    without_panic(|| {
        let packed = rows.pack(scheme, names)?;
        let file = PackedFile::from_bytes(&packed.bytes).context("reopening")?;
        file.verify().context("verify()")?;
        check_frame(&file.size_report(), packed.bytes.len())?;
        rows.check(&file, &packed.order)
    })
}

fn check_answers(case: &Case, file: &PackedFile, order: &[u32]) -> Result<()> {
    if !file.scheme().has_queries() {
        return Ok(check_edges(file, &case.graph, order)?);
    }
    let graph = file.graph()?;
    check_queries(&graph, &case.graph, order)?;
    match graph.embedding() {
        Ok(embedding) => Ok(check_embedding(&embedding, &case.graph)?),
        Err(_) if !file.scheme().keeps_embedding() || !case.facts.planar => Ok(()),
        Err(error) => Err(error.into()),
    }
}

fn check_names(given: &NodeNames, file: &PackedFile, order: &[u32]) -> Result<()> {
    for (v, &input) in order.iter().enumerate() {
        let (name, stored) = (given.get(input as usize), file.names().get(v));
        ensure!(stored.as_name() == name, "node {v} is called {stored}, and not {name}");
        ensure!(file.names().node(name) == Some(v), "the name {name} does not lead to node {v}");
    }
    Ok(())
}

fn check_frame(report: &SizeReport, file_bytes: usize) -> Result<()> {
    let bits = report.bits;
    // Bits that are not payload, index, names or data have nowhere to hide but the frame.
    let content = bits.payload + bits.index + bits.names + bits.data;
    let frame = (8 * file_bytes as u64).checked_sub(content);
    ensure!(frame.is_some_and(|frame| frame < FRAME_BITS), "{bits:?} misses {file_bytes} bytes");
    ensure!(bits.total == 8 * file_bytes as u64, "{bits:?} is not {file_bytes} bytes in all");
    Ok(())
}

fn check_bounds(report: &SizeReport, bounds: Option<Bounds>) -> Result<()> {
    let bits = report.bits;
    let (stated, paper) = (report.bound, bounds.map(|bounds| bounds.paper as u64));
    ensure!(stated == paper, "the file states the bound {stated:?}, and the formula {paper:?}");
    if let Some(bound) = bounds.map(|bounds| bounds.tightest() as u64) {
        let (payload, excess) = (bits.payload, bits.payload.saturating_sub(bound));
        ensure!(excess == 0, "the payload of {payload} bits is {excess} over the bound {bound}");
        let most = INDEX.0 * payload / 100 + INDEX.1;
        ensure!(bits.index <= most, "the index has {} bits, and may have {most}", bits.index);
    }
    Ok(())
}
