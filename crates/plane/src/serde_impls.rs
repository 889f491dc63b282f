//! Reading and writing with serde. Whatever is read is checked as the constructors check it.

use crate::rotations::check_nodes;
use crate::{Kuratowski, KuratowskiKind, PlaneGraph};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::HashSet;

/// The twins tell the copies of an edge apart, which lists of neighbours alone would not.
#[derive(Serialize, Deserialize)]
#[serde(rename = "PlaneGraph")]
struct PlaneGraphFields {
    degrees: Vec<u32>,
    neighbors: Vec<u32>,
    twins: Vec<u32>,
}

impl Serialize for PlaneGraph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let darts = 0..2 * self.edge_count() as u32;
        let fields = PlaneGraphFields {
            degrees: (0..self.node_count() as u32).map(|v| self.degree(v) as u32).collect(),
            neighbors: darts.clone().map(|dart| self.head(dart)).collect(),
            twins: darts.map(|dart| self.twin(dart)).collect(),
        };
        fields.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for PlaneGraph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlaneGraphFields { degrees, neighbors, twins } =
            Deserialize::deserialize(deserializer)?;
        check_nodes(degrees.len(), &neighbors).map_err(Error::custom)?;
        let total: u64 = degrees.iter().map(|&degree| u64::from(degree)).sum();
        if total != neighbors.len() as u64 || total != twins.len() as u64 {
            return Err(Error::custom("degrees must add up to the length of neighbors and twins"));
        }
        if total > 2 * planarpack_graph::MAX_EDGES as u64 {
            return Err(Error::custom(crate::GraphError::TooManyEdges(total.div_ceil(2))));
        }
        let mut starts = vec![0];
        for (v, degree) in degrees.into_iter().enumerate() {
            let darts = starts[v]..starts[v] + degree;
            starts.push(darts.end);
            for dart in darts {
                let twin = twins[dart as usize];
                let paired = twin != dart && twins.get(twin as usize) == Some(&dart);
                if !paired || neighbors[twin as usize] as usize != v {
                    let message = format!("dart {twin} is not the reverse of dart {dart}");
                    return Err(Error::custom(message));
                }
            }
        }
        Self::from_arrays(starts, neighbors, twins).checked_by_euler().map_err(Error::custom)
    }
}

#[derive(Deserialize)]
#[serde(rename = "Kuratowski")]
struct KuratowskiFields {
    kind: KuratowskiKind,
    branch_nodes: Vec<u32>,
    paths: Vec<Vec<u32>>,
}

impl<'de> Deserialize<'de> for Kuratowski {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let KuratowskiFields { kind, branch_nodes, paths } =
            Deserialize::deserialize(deserializer)?;
        let proof = Self::from_paths(paths)
            .filter(|proof| proof.kind() == kind && proof.branch_nodes() == branch_nodes)
            .ok_or_else(|| format!("the paths do not join the branch nodes as in {kind}"))
            .map_err(Error::custom)?;
        let mut seen: HashSet<u32> = branch_nodes.into_iter().collect();
        let inner_nodes = proof.paths().flat_map(|path| &path[1..path.len() - 1]);
        let shared = inner_nodes.copied().find(|&v| !seen.insert(v));
        shared.map_or(Ok(proof), |v| Err(Error::custom(format!("paths cross at node {v}"))))
    }
}
