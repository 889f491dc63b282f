//! An estimate of the memory that a job needs, held against what there is before the job starts.
//!
//! Running out midway would abort the process or have it killed. The limits come from Linux's
//! `/proc` and `/sys`; where those are missing, nothing is refused.

use super::Result;
use crate::plane::is_planar;
use crate::{Columns, Graph, NameBuf, NodeNames, Of, PackedFile, Scheme, Value};
use planarpack_io::{Input, Lists};
use std::path::Path;
use std::{fs, io};

/// A job that needs less is not worth the look at the limits, which `check` would take per graph.
const NEGLIGIBLE: u64 = 1 << 20;

/// A thread's stack, and the heap that glibc maps for it.
const THREAD_BYTES: u64 = 66 << 20;

/// Threads beyond these are not counted: where space is short, glibc does without their heaps.
const MAX_THREADS: usize = 8;

/// How many of a packed file's names are read to estimate the length of all.
const SAMPLED_NAMES: usize = 256;

/// Names that share their starts are at most this many times as long as they are in a packed file.
const MAX_NAME_GROWTH: u64 = 16;

/// The address space that a job takes at its peak, beyond the graph that it starts from. The
/// figures leave about a quarter to spare over the peaks measured on trees, meshes and random graphs.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    per_node: u64,
    per_edge: u64,
    /// What does not follow from the counts, such as the text of names.
    bytes: u64,
    /// Whether it runs on all cores.
    threads: bool,
}

impl Cost {
    pub const NOTHING: Self = Self::new(0, 0);
    pub const PLANARITY: Self = Self::new(40, 32);
    pub const WITNESS: Self = Self::new(100, 40);
    pub const DRAWING: Self = Self::new(190, 40);
    pub const EVEN_DRAWING: Self = Self::new(700, 200);
    pub const FACES: Self = Self::new(48, 96);
    pub const GENERATING: Self = Self::new(290, 24);
    pub(super) const EDGE_IDS: Self = Self::new(0, 24);
    pub const VERIFYING: Self = Self::new(32, 24);
    pub const UNPACKING: Self = Self::new(48, 48);

    const fn new(per_node: u64, per_edge: u64) -> Self {
        Self { per_node, per_edge, bytes: 0, threads: false }
    }

    pub fn plus_bytes(self, bytes: u64) -> Self {
        Self { bytes: self.bytes.saturating_add(bytes), ..self }
    }

    /// Adds the packing of names: a buffer that grows by doubling, and its copy in the file.
    pub(super) fn packing_names(self, names: &NodeNames) -> Self {
        let NodeNames::Text(texts) = names else { return self };
        self.plus_bytes(3 * texts.iter().map(|text| text.len() as u64).sum::<u64>())
    }

    /// Adds the pairing of rows with edges, if they are kept, and the packing of columns.
    pub(super) fn packing_data(self, input: &Input) -> Self {
        let rows = if input.directed || input.edge_data.is_some() { 64 } else { 0 };
        let text = |value| if let Some(Value::Text(text)) = value { text.len() as u64 } else { 0 };
        let columns = input.edge_data.iter().chain([&input.node_data]).flat_map(Columns::iter);
        let bytes =
            columns.map(|(_, values)| values.iter().map(|value| 8 + text(value)).sum::<u64>());
        self.plus(Self::new(0, rows)).plus_bytes(2 * bytes.sum::<u64>())
    }

    /// Adds the matching of faces with an embedding.
    pub(super) fn packing_faces(self, faces: &Lists) -> Self {
        self.plus_bytes(faces.iter().map(|face| 32 + 32 * face.len() as u64).sum())
    }

    /// Adds the unpacking of the columns of `file`, in lists that grow by doubling.
    pub fn with_data_of(self, file: &PackedFile) -> Self {
        let arcs = 1 + u64::from(file.is_directed());
        let [nodes, edges] = [Of::Node, Of::Edge].map(|of| file.column_names(of).count() as u64);
        let cost = Self::new(18 * nodes, arcs * (48 * edges.min(1) + 18 * edges));
        self.plus(cost).plus_bytes(file.size_report().bits.data / 4)
    }

    /// Fails if the graph of `file` would not fit, along with its names. To verify or to unpack
    /// those takes two buffers of their length, which grow by doubling.
    pub fn check_packed(self, job: &str, file: &PackedFile) -> Result {
        self.plus_bytes(4 * name_bytes(file)).check(job, file.node_count(), file.edge_count())
    }

    /// For `auto`, this is the cost of a planar graph.
    fn packing(scheme: Scheme) -> Self {
        use Scheme::*;
        match scheme {
            Auto | Orderly | Triconnected | Triangulated => Self::new(60, 48),
            General | GeneralWeak | Ternary | Book => Self::new(130, 44),
            Map => Self { threads: true, ..Self::new(150, 90) },
            _ => Self { threads: true, ..Self::new(80, 240) },
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            per_node: self.per_node + other.per_node,
            per_edge: self.per_edge + other.per_edge,
            bytes: self.bytes.saturating_add(other.bytes),
            threads: self.threads || other.threads,
        }
    }

    /// The address space that threads set aside for stacks and heaps, and mostly never touch.
    fn reserved(self) -> u64 {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        if self.threads { THREAD_BYTES * cores().min(MAX_THREADS) as u64 } else { 0 }
    }

    /// Fails if `graph` would not fit while it is packed in `scheme`, with this cost on top.
    pub fn check_packing(self, scheme: Scheme, graph: &Graph) -> Result {
        let check = |scheme| {
            self.plus(Self::packing(scheme)).check("pack", graph.node_count(), graph.edge_count())
        };
        check(scheme)?;
        match (scheme == Scheme::Auto).then(|| check(Scheme::Separable)) {
            // Only where memory is this tight is it worth a planarity test of its own.
            Some(Err(shortage)) if !is_planar(graph) => Err(shortage),
            _ => Ok(()),
        }
    }

    /// Fails if a graph of this size would not fit. `job` says what is to be done with it.
    pub fn check(self, job: &str, nodes: usize, edges: usize) -> Result {
        let needed = (self.per_node.saturating_mul(nodes as u64))
            .saturating_add(self.per_edge.saturating_mul(edges as u64))
            .saturating_add(self.bytes);
        check_reserving(needed, self.reserved(), || format!("{job} a graph of {nodes} nodes"))
    }
}

/// Fails if `needed` bytes would not fit. `job` says what they are for.
pub(super) fn check_room(needed: u64, job: impl FnOnce() -> String) -> Result {
    check_reserving(needed, 0, job)
}

fn check_reserving(needed: u64, reserved: u64, job: impl FnOnce() -> String) -> Result {
    match (needed > NEGLIGIBLE).then(|| room(Path::new("/"), reserved)).flatten() {
        Some((free, limit)) if free < needed => Err(io::Error::new(
            io::ErrorKind::OutOfMemory,
            format!(
                "not enough memory to {}: that takes about {} MB more, and {limit} leaves {} MB",
                job(),
                needed.div_ceil(1_000_000),
                free / 1_000_000,
            ),
        )
        .into()),
        _ => Ok(()),
    }
}

/// An estimate of the length of all of a file's names.
fn name_bytes(file: &PackedFile) -> u64 {
    let (stored, nodes) = (file.size_report().bits.names / 8, file.node_count());
    let step = nodes.div_ceil(SAMPLED_NAMES).max(1);
    let length = |v| match file.names().get(v) {
        NameBuf::Text(text) => text.len() as u64,
        NameBuf::Integer(_) => 0,
    };
    let sampled: u64 = (0..nodes).step_by(step).map(length).sum();
    sampled.saturating_mul(step as u64).clamp(stored, MAX_NAME_GROWTH * stored)
}

/// The bytes that the tightest limit leaves, and its name. Only the limit on address space counts
/// what is `reserved`.
fn room(root: &Path, reserved: u64) -> Option<(u64, &'static str)> {
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap_or_default();
    let (limits, status) = (read("proc/self/limits"), read("proc/self/status"));
    let under =
        |limit, used| Some(number(&limits, limit)?.saturating_sub(1024 * number(&status, used)?));
    let address_space = under("Max address space", "VmSize:");
    let machine = read("proc/meminfo");
    let swap = number(&machine, "SwapFree:").unwrap_or(0);
    let rooms = [
        (
            address_space.map(|room| room.saturating_sub(reserved)),
            "the limit on address space (ulimit -v)",
        ),
        (under("Max data size", "VmData:"), "the limit on data (ulimit -d)"),
        (group_room(root, &read("proc/self/cgroup")), "the control group's limit"),
        (number(&machine, "MemAvailable:").map(|free| 1024 * (free + swap)), "the machine"),
    ];
    rooms.into_iter().filter_map(|(room, limit)| Some((room?, limit))).min()
}

/// The least room in the process's control groups and those above them, of either version.
fn group_room(root: &Path, groups: &str) -> Option<u64> {
    let room = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, limit, held) = match controllers {
            "" => ("sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        // Cached files count toward the limit too, but the kernel gives them up when it must.
        let room_in = |group: &Path| {
            let read = |file| fs::read_to_string(root.join(mount).join(group).join(file)).ok();
            let held = number(&read("memory.stat").unwrap_or_default(), held).unwrap_or(0);
            Some(number(&read(limit)?, "")?.saturating_sub(held))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room_in).min()
    };
    groups.lines().filter_map(room).min()
}

/// The number after `label` on the first line that starts with it. `unlimited` and `max` are none.
fn number(text: &str, label: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_limit_counts() {
        let root = tempfile::tempdir().unwrap();
        let put = |path: &str, text: &str| {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        let free = || room(root.path(), 100).map(|(free, _)| free);
        assert_eq!(free(), None);

        put("proc/meminfo", "MemTotal: 99 kB\nMemAvailable:   50 kB\nSwapFree:  10 kB\n");
        put("proc/self/status", "VmSize:\t 2 kB\nVmData:\t 1 kB\n");
        put("proc/self/limits", "Max data size  unlimited  unlimited  bytes\n");
        assert_eq!(free(), Some(60 * 1024));

        put("proc/self/limits", "Max address space  50000  unlimited  bytes\n");
        assert_eq!(free(), Some(50_000 - 2048 - 100));

        put("proc/self/cgroup", "4:memory:/old\n0::/jobs/this\n");
        put("sys/fs/cgroup/jobs/this/memory.max", "max\n");
        put("sys/fs/cgroup/jobs/memory.max", "30000\n");
        put("sys/fs/cgroup/jobs/memory.stat", "anon 1000\nfile 20000\nanon_thp 0\n");
        assert_eq!(free(), Some(29_000));

        put("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
        assert_eq!(free(), Some(7000));
    }
}
