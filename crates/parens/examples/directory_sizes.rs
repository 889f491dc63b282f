//! Holds the shape of a directory tree in two bits per entry, and lists where the bytes are.
//!
//! ```text
//! cargo run --release -p planarpack-parens --example directory_sizes -- DIRECTORY
//! ```
//!
//! A subtree is a range in preorder. So one array of running totals gives the size of any
//! directory, from its preorder number and its count of nodes.

use planarpack_parens::{Node, OrderedTree};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// How many entries of each directory are shown, and how many levels.
const SHOWN: usize = 5;
const LEVELS: usize = 2;

struct Directory {
    tree: OrderedTree,
    /// The name of each entry, in preorder.
    names: Vec<OsString>,
    /// The bytes in all entries before each one in preorder, and then in all.
    bytes_before: Vec<u64>,
}

/// The length of a file, or the entries of a directory. Symbolic links are not followed.
fn read_entry(path: &Path) -> io::Result<(u64, Vec<PathBuf>)> {
    let metadata = fs::symlink_metadata(path)?;
    if !metadata.is_dir() {
        return Ok((metadata.len(), Vec::new()));
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    Ok((0, entries.collect::<io::Result<_>>()?))
}

impl Directory {
    fn scan(root: PathBuf) -> Self {
        let (mut names, mut bytes_before, mut total) = (Vec::new(), vec![0], 0);
        let tree = OrderedTree::from_walk(root, |path| {
            let (bytes, entries) = read_entry(&path).unwrap_or_else(|error| {
                eprintln!("skipping {path:?}: {error}");
                (0, Vec::new())
            });
            total += bytes;
            bytes_before.push(total);
            names.push(path.file_name().unwrap_or(path.as_os_str()).to_owned());
            entries
        });
        Self { tree, names, bytes_before }
    }

    fn bytes(&self, node: Node) -> u64 {
        let first = self.tree.preorder(node);
        self.bytes_before[first + self.tree.subtree_size(node)] - self.bytes_before[first]
    }

    fn print_largest(&self) {
        let tree = &self.tree;
        println!("{:>14} {:>9}", "bytes", "entries");
        let mut waiting = vec![tree.root()];
        while let Some(node) = waiting.pop() {
            let (name, indent) = (&self.names[tree.preorder(node)], "  ".repeat(tree.depth(node)));
            println!("{:>14} {:>9}  {indent}{name:?}", self.bytes(node), tree.subtree_size(node));
            if tree.depth(node) < LEVELS {
                let mut children: Vec<Node> = tree.children(node).collect();
                children.sort_by_cached_key(|&child| self.bytes(child));
                waiting.extend(&children[children.len().saturating_sub(SHOWN)..]);
            }
        }
    }
}

fn main() -> io::Result<()> {
    let root = fs::canonicalize(std::env::args_os().nth(1).unwrap_or_else(|| ".".into()))?;
    let directory = Directory::scan(root);
    directory.print_largest();
    let tree = &directory.tree;
    let bits = (tree.payload_bits() + tree.index_bits()) as f64 / tree.node_count() as f64;
    println!(
        "The shape takes {bits:.2} bits per entry, with its index and without names or sizes."
    );
    Ok(())
}
