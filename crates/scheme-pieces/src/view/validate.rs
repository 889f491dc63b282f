//! The check of a whole code: it puts the rotation system together again, and compares all that is stored
//! twice with that.

use crate::growth::PORT;
use crate::hubs::{HubLists, PLACES};
use crate::sections::{CODE, COUNTS, DIRECTORY, TRACK_STARTS};
use crate::view::decode::{Code, Decoded};
use crate::{Rotation, parallel};
use planarpack_bits::LayoutError;
use planarpack_graph::raw::{Groups, NONE, starts};

/// What is kept of a decoded piece.
struct Kept {
    /// The degree of each node of its growth, and its id if it is a part.
    nodes: Vec<(u8, u32)>,
    mates: Vec<u16>,
    ports: Vec<u16>,
    far: Vec<(u32, u16)>,
}

impl Kept {
    fn new(decoded: Decoded) -> Self {
        let ids = decoded.label(|_| NONE, |part| decoded.parts[part][1] as u32);
        let Decoded { growth, ports, far, .. } = decoded;
        let nodes = growth.nodes().iter().map(|node| node.degree).zip(ids).collect();
        let mates = (0..growth.dart_count() as u16).map(|dart| growth.mate(dart)).collect();
        Self { nodes, mates, ports, far }
    }
}

pub(super) fn validate(code: &Code) -> Result<(), LayoutError> {
    DIRECTORY.iter().zip(&code.directory).try_for_each(|(name, list)| list.validate(name))?;
    code.hubs.iter().try_for_each(|hubs| hubs.validate())?;
    code.tracks.iter().try_for_each(|(_, starts)| starts.validate(TRACK_STARTS))?;
    code.model()?;
    let pieces =
        parallel::map(parallel::cores(), code.piece_count(), |piece| code.decode(piece, Kept::new));
    LayoutError::each(
        CODE,
        "pieces that decode to their counts",
        pieces.iter().map(Option::is_some),
    )?;
    let graph = rotation(code, pieces.into_iter().flatten().collect())?;
    LayoutError::check(COUNTS, "the mark of a plane graph", graph.genus() == 0, code.is_plane)?;
    code.hubs.iter().try_for_each(|hubs| hubs.compare(HubLists::new(&graph.heads)))
}

/// The whole graph, by packed numbers.
fn rotation(code: &Code, pieces: Vec<Kept>) -> Result<Rotation, LayoutError> {
    let darts: usize = pieces.iter().map(|piece| piece.mates.len()).sum();
    LayoutError::check(CODE, "the number of darts", 2 * code.edge_count, darts)?;
    let whole = pieces.iter().flat_map(|piece| &piece.nodes).filter(|node| node.1 == NONE);
    let of_hubs = code.hubs.iter().flat_map(|hubs| (0..hubs.count()).map(|hub| hubs.degree(hub)));
    let degrees = whole.map(|node| usize::from(node.0)).chain(of_hubs);
    LayoutError::check(
        CODE,
        "the sum of the degrees",
        darts,
        degrees.clone().fold(0, usize::saturating_add),
    )?;
    let starts = starts(degrees.map(|degree| degree as u32));

    let (numbers, mut mates) = (dart_numbers(code, &pieces, &starts)?, vec![NONE; darts]);
    for (piece, own) in pieces.iter().zip(&numbers) {
        for (&mate, &dart) in piece.mates.iter().zip(own).filter(|(mate, _)| **mate != PORT) {
            mates[dart as usize] = own[usize::from(mate)];
        }
        for (&dart, &(other, port)) in piece.ports.iter().zip(&piece.far) {
            let far = pieces[other as usize].ports.get(usize::from(port));
            mates[own[usize::from(dart)] as usize] =
                far.map_or(NONE, |&far| numbers[other as usize][usize::from(far)]);
        }
    }
    drop((pieces, numbers));
    let is_mutual =
        mates.iter().zip(0..).map(|(&mate, dart)| mates.get(mate as usize) == Some(&dart));
    LayoutError::each(CODE, "darts that lead to each other", is_mutual)?;
    let mut items = vec![0; darts];
    for (v, ends) in (0..).zip(starts.windows(2)) {
        mates[ends[0] as usize..ends[1] as usize].iter().for_each(|&mate| items[mate as usize] = v);
    }
    Ok(Rotation { heads: Groups { starts, items }, mates })
}

/// The whole graph's number for each dart of each piece. A part must lie where its hub looks for it.
fn dart_numbers(
    code: &Code,
    pieces: &[Kept],
    starts: &[u32],
) -> Result<Vec<Vec<u32>>, LayoutError> {
    let (mut all, mut next) = (Vec::new(), 0..);
    for (piece, kept) in pieces.iter().enumerate() {
        let mut numbers = Vec::with_capacity(kept.mates.len());
        for &(degree, part) in &kept.nodes {
            let Some(hubs) = code.hubs.as_ref().filter(|_| part != NONE) else {
                numbers.extend(next.by_ref().take(degree.into()));
                continue;
            };
            for dart in (numbers.len()..).take(degree.into()) {
                let (hub, index) = hubs.index(part as usize, dart);
                let is_found = index < hubs.degree(hub) && hubs.dart(hub, index) == (piece, dart);
                LayoutError::require(
                    PLACES,
                    is_found,
                    format_args!("part {part} in piece {piece}"),
                    "another place",
                )?;
                numbers.push(starts[code.first_hub + hub] + index as u32);
            }
        }
        all.push(numbers);
    }
    Ok(all)
}
