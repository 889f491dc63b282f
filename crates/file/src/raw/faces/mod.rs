//! The faces of a packed graph: a mesh's own, or else those of the embedding.
//!
//! At each node a [`Turn`](turns::Turn) leads from the dart that comes in to one that goes out. Following the turns
//! splits the darts into *cycles*. With the turns of the stored embedding, those are its faces, and a
//! clean sphere needs no more. Other meshes store what is odd about them:
//!
//! | Section | Content | Needed for |
//! |---|---|---|
//! | `faces` | counts: the number of faces | every mesh |
//! | `faces.nodes`, `faces.turns` | the nodes that [turn](turns) in another way | handles, fans that meet in a point |
//! | `faces.marks` | the cycles that are [holes or run backwards](cycles) | borders, faces that are turned |
//! | `faces.listed`, `faces.sides`, `faces.index` | the faces that are [no cycle](listed) | a third face on an edge, degenerate faces |
//!
//! If all faces are listed, no cycle is a face, and none is marked.

pub mod cycles;
pub mod listed;
pub mod mesh;
pub mod turns;
