//! Packing a loaded graph with all that it has.

use super::{Cost, Loaded, Result, count, undrawn, unsuitable};
use crate::{
    Error, NodeNames, PackOptions, Packed, PlaneGraph, pack, pack_embedded, pack_mesh, pack_plane,
};
use planarpack_io::{Input, Keep, Lists, ReadOptions, quote};

/// A packed graph, and what relates it to its input.
pub struct Outcome {
    pub packed: Packed,
    pub names: NodeNames,
    /// The edges that [`Packed::edge_ids`] is about.
    pub edges: Vec<[u32; 2]>,
}

impl Loaded {
    /// Packs a graph that was read with `read`. Its own directions and data replace those of `options`.
    pub fn pack(
        self,
        read: &ReadOptions,
        options: &PackOptions,
        stores_names: bool,
        note: &mut dyn FnMut(&str),
    ) -> Result<Outcome> {
        let loaded = self.with_data(read)?;
        if let Some(file) = &loaded.file {
            loaded.input.notes.iter().for_each(|text| note(&text.to_string()));
            if stores_names && !file.names().are_stored() {
                note(
                    "the input has no names, so its numbers are stored as names; --renumber MAP stores none",
                );
            }
        }
        let keeps = read.keep != Keep::Nothing;
        let wants_faces = keeps || read.position_bits.is_some() || loaded.file.is_some();
        let faces = loaded.input.faces().filter(|_| wants_faces);
        loaded.check_memory(options, stores_names, faces)?;
        let plane = loaded.embedding_to_pack(read, options, faces.is_some(), note)?;
        let faces = faces.cloned();
        let metadata = loaded.file.as_ref().and_then(|file| file.metadata()).map(String::from);
        // The blocks free all else.
        let Input { graph, names, directed, has_lengths, node_data, edge_data, .. } =
            { { loaded }.input };

        let options = &PackOptions {
            multi: options.multi || keeps,
            names: stores_names.then_some(&names),
            directed,
            lengths: has_lengths,
            node_data: Some(&node_data),
            edge_data: edge_data.as_ref(),
            metadata: options.metadata.or(metadata.as_deref()),
            ..*options
        };
        let edges = match &plane {
            _ if !options.edge_ids => Vec::new(),
            Some(plane) if edge_data.is_none() => plane.edges().collect(),
            _ => graph.edges().to_vec(),
        };
        let packed = match plane {
            None if let Some(faces) = faces => pack_mesh(graph, faces.iter(), options),
            None => pack(graph, options),
            Some(plane) if edge_data.is_some() => pack_embedded(graph, plane, options),
            Some(plane) => {
                drop(graph);
                pack_plane(plane, options)
            }
        };
        let packed = packed.or_else(|error| match error {
            Error::Inapplicable(why) => unsuitable(why.describe(|v| quote(names.get(v as usize)))),
            other => Err(other),
        })?;
        if packed.merged_repeats + packed.dropped_loops > 0 {
            let repeats = count(packed.merged_repeats, "repeated edge");
            let loops = count(packed.dropped_loops, "loop");
            note(&format!("merged {repeats} and dropped {loops}; --multi keeps them"));
        }
        Ok(Outcome { packed, names, edges })
    }

    fn check_memory(
        &self,
        options: &PackOptions,
        stores_names: bool,
        faces: Option<&Lists>,
    ) -> Result {
        let mut cost = if options.edge_ids { Cost::EDGE_IDS } else { Cost::NOTHING };
        if stores_names {
            cost = cost.packing_names(&self.input.names);
        }
        if let Some(faces) = faces {
            cost = cost.packing_faces(faces);
        }
        cost.packing_data(&self.input).check_packing(options.scheme, &self.input.graph)
    }

    /// The embedding to pack the input in. One that it gives spares the planarity test.
    fn embedding_to_pack(
        &self,
        read: &ReadOptions,
        options: &PackOptions,
        has_faces: bool,
        note: &mut dyn FnMut(&str),
    ) -> Result<Option<PlaneGraph>> {
        let (input, is_kept) = (&self.input, options.keep_embedding);
        if has_faces && options.multi {
            note("--multi changes nothing: the faces say how often an edge is used");
        } else if !has_faces && input.faces().is_some_and(|faces| !faces.is_empty()) {
            note(
                "the mesh's faces are not kept, so `faces` and `query` may give others; \
                 --keep all keeps them, with the positions",
            );
        }
        if has_faces && !is_kept {
            return Ok(None);
        }
        let has_own = input.rotation().or(input.faces()).is_some()
            || self.file.as_ref().is_some_and(|file| file.scheme().keeps_embedding());
        let is_by_angle =
            is_kept && !has_faces && (read.nodes.is_some() || !has_own) && self.places().is_ok();
        let embedding = match is_by_angle {
            true => self.embedding_by_angle().and_then(|plane| {
                match undrawn(input, plane.edge_count()) {
                    [0, 0] => Ok((plane, 0)),
                    _ => Err("the graph has loops or repeated edges".into()),
                }
            }),
            false => self.embedding_and_turned(),
        };
        match embedding {
            Err(why) if is_kept => unsuitable(format!("can't keep the embedding: {why}")),
            Ok((plane, turned)) if !has_faces => {
                if is_kept && turned > 0 {
                    let all = input.faces().map_or(0, Lists::len);
                    note(&format!(
                        "turned {turned} of {all} faces over, to agree with their neighbours"
                    ));
                }
                Ok(Some(plane))
            }
            _ => Ok(None),
        }
    }
}
