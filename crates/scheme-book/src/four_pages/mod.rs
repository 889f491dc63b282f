//! Four pages for a plane triangulation, after Yannakakis, in linear time.
//!
//! The graph is peeled from the outside in. A *task* is a cycle that is on the spine already, with
//! an inside that is not. It places the next [`Level`] of nodes, gives pages to the edges down to
//! that level, and leaves new tasks: one for each block of the level, and one behind each chord.
//!
//! A task's cycle runs from its *leader* to its *last* node, and the *long edge* between those two
//! has a page. The *span* is the stretch of spine that the cycle, less its leader, and its inside
//! take. Nodes and edges that are neither on nor inside the cycle are *foreign*. Every task has
//! these properties, and passes them on:
//!
//! - The cycle is in order in the span, and the leader is outside it.
//! - Foreign nodes in the span are all in one gap of the cycle, the [`Border`].
//! - Foreign edges that leave the span use one page before the border and one after it, which
//!   leaves two pages *spare*.
//! - The leader's edges, the long one aside, may all go on one page.
//!
//! This differs from the paper in two rules: blocks with the same home always nest, and a task
//! behind a chord is mirrored where the paper has further cases. The variant has been tested
//! exhaustively on small graphs but has no proof, so callers check each result.

mod level;
mod spine;

use planarpack_plane::PlaneGraph;

use level::{Block, Level, Node, Spoke, rotate, sweep};
use spine::Sense::{self, Minus, Plus};
use spine::Spine;

/// A spine, and the page below 4 of each dart.
pub(crate) struct Layout {
    pub(crate) spine: Vec<u32>,
    pub(crate) dart_pages: Vec<u8>,
}

/// Lays out a simple triangulation whose outer face is the one on the right of `outer`.
pub(crate) fn four_pages(graph: &PlaneGraph, outer: u32) -> Layout {
    let mut builder = Builder::new(graph, outer);
    let mut level = Level::default();
    while let Some(task) = builder.tasks.pop() {
        level.trace_rim(graph, &builder.nodes, task.long, task.turn);
        let mut crossing = builder.border_crossing(&task, &level);
        level.find_blocks(&mut builder.nodes);
        builder.place_blocks(&task, &level, &mut crossing);
        builder.assign_spokes(&level);
        builder.assign_rim(&task, &level, &crossing);
    }
    Layout { spine: builder.spine.into_order(), dart_pages: builder.dart_pages }
}

#[derive(Clone, Copy)]
struct Task {
    /// The places of the leader and of the last node in [`Builder::rings`].
    start: u32,
    end: u32,
    /// The dart from the leader to the last node.
    long: u32,
    /// The direction of the cycle on the spine.
    way: Sense,
    /// The direction that sweeps the inside, from the edge to a node's predecessor.
    turn: Sense,
    border: Option<Border>,
    pages: TaskPages,
}

/// Two consecutive places of a cycle. Foreign nodes between them touch only the fixed one.
#[derive(Clone, Copy)]
struct Border {
    fixed: u32,
    free: u32,
}

/// The page for the leader's edges, and those of foreign edges before and after the border.
#[derive(Clone, Copy)]
struct TaskPages {
    leader: u8,
    before: u8,
    after: u8,
}

impl TaskPages {
    /// The lowest page that has no foreign edge and is not `taken`.
    fn spare(self, taken: Option<u8>) -> u8 {
        let in_use = 1u8 << self.before | 1 << self.after | taken.map_or(0, |page| 1 << page);
        in_use.trailing_ones() as u8
    }
}

impl Task {
    /// The place after `place` on the way from the leader to the last node.
    fn next_place(&self, place: u32) -> u32 {
        if self.start < self.end { place + 1 } else { place - 1 }
    }

    fn is_before_border(&self, place: u32) -> bool {
        self.border.is_none_or(|Border { fixed, free }| match self.start < self.end {
            true => place < fixed.max(free),
            false => place > fixed.min(free),
        })
    }
}

/// The rim edge that passes over the border, and what the blocks make of it. A block that touches
/// the rim only at that edge's two ends is a *pocket*.
struct BorderCrossing {
    /// The rim index of the edge's first end, or of the last node if no edge passes the border.
    index: u32,
    /// Whether pockets lie beside the edge's first end, rather than its second.
    hosted_at_first: bool,
    /// The page of the edge.
    page: u8,
    /// The tasks behind later rim edges, up to this index, are mirrored.
    mirror_end: u32,
}

/// How a block lies. Its nodes stand together beside one rim node, its *home*.
#[derive(Clone, Copy)]
struct Placement {
    /// Whether it runs with the task's `way` or against it.
    direction: Sense,
    home: u32,
    /// Its leader's edges use `leader`, spokes from its home `after`, and other spokes `before`.
    pages: TaskPages,
}

struct Builder<'a> {
    graph: &'a PlaneGraph,
    nodes: Vec<Node>,
    /// For each block its leader, then its other nodes as they stand on the spine. Every task's
    /// cycle is a stretch of this list, so a chord copies nothing.
    rings: Vec<u32>,
    spine: Spine,
    dart_pages: Vec<u8>,
    tasks: Vec<Task>,
    /// Those of the current level's blocks, parents first.
    placements: Vec<Placement>,
}

impl<'a> Builder<'a> {
    /// Puts the outer triangle on the spine, as the first task.
    fn new(graph: &'a PlaneGraph, outer: u32) -> Self {
        let (leader, second) = (graph.tail(outer), graph.head(graph.prev_dart(outer)));
        let pages = TaskPages { leader: 0, before: 1, after: 2 };
        let task =
            Task { start: 0, end: 2, long: outer, way: Plus, turn: Plus, border: None, pages };
        let mut builder = Self {
            graph,
            nodes: vec![Node::UNSEEN; graph.node_count()],
            rings: vec![leader, second, graph.head(outer)],
            spine: Spine::new(graph.node_count(), leader),
            dart_pages: vec![0; 2 * graph.edge_count()],
            tasks: vec![task],
            placements: Vec::new(),
        };
        builder.nodes[leader as usize].place = 0;
        builder.put_on_spine(1, leader, Plus);
        builder
    }

    fn place(&self, v: u32) -> u32 {
        self.nodes[v as usize].place
    }

    fn set_page(&mut self, dart: u32, page: u8) {
        self.dart_pages[dart as usize] = page;
        self.dart_pages[self.graph.twin(dart) as usize] = page;
    }

    /// Inserts the nodes of the newest ring, from place `from` on, beside `anchor`.
    fn put_on_spine(&mut self, from: u32, anchor: u32, way: Sense) {
        let run = &self.rings[from as usize..];
        self.spine.insert(run, anchor, way);
        run.iter().zip(from..).for_each(|(&v, place)| self.nodes[v as usize].place = place);
    }

    /// The place of a rim node in the task's ring. The leader may have joined with another ring.
    fn rim_place(&self, task: &Task, level: &Level, index: usize) -> u32 {
        if index == 0 { task.start } else { self.place(level.rim[index]) }
    }

    fn border_crossing(&self, task: &Task, level: &Level) -> BorderCrossing {
        let is_before = |v: u32| task.is_before_border(self.place(v));
        let index = level.rim[1..].iter().take_while(|&&v| is_before(v)).count();
        let hosted_at_first = index > 0 && index < level.rim_darts.len() && {
            let (v, dart) = (level.rim[index], level.rim_darts[index]);
            if task.next_place(self.place(v)) == self.place(self.graph.head(dart)) {
                task.border.is_some_and(|border| border.free == self.place(v))
            } else {
                let beyond = sweep(self.graph, &self.nodes, (v, dart), task.turn, drop);
                is_before(self.graph.head(beyond))
            }
        };
        let index = index as u32;
        BorderCrossing { index, hosted_at_first, page: task.pages.spare(None), mirror_end: index }
    }

    fn placement_of(&self, level: &Level, inner: u32) -> Placement {
        self.placements[level.blocks.len() - 1 - self.nodes[inner as usize].block as usize]
    }

    fn place_blocks(&mut self, task: &Task, level: &Level, crossing: &mut BorderCrossing) {
        self.placements.clear();
        for Block { between, members } in level.blocks.iter().rev() {
            let members = &level.members[members.clone()];
            let placement = match *between {
                None => self.place_root(task, members),
                Some(between) => {
                    let (placement, anchor) = self.choose_placement(task, level, between, crossing);
                    self.place_block(task, members, between, placement, anchor);
                    placement
                }
            };
            self.placements.push(placement);
        }
    }

    /// The root goes just before the cycle's second node.
    fn place_root(&mut self, task: &Task, members: &[u32]) -> Placement {
        let second = self.rings[task.next_place(task.start) as usize];
        let from = self.rings.len() as u32;
        self.rings.extend(members);
        self.put_on_spine(from, second, -task.way);
        let TaskPages { leader, before, .. } = task.pages;
        let pages =
            TaskPages { leader: before, before: task.pages.spare(Some(leader)), after: leader };
        Placement { direction: Plus, home: 0, pages }
    }

    /// How a block other than the root lies, and the node beside which it starts.
    fn choose_placement(
        &self,
        task: &Task,
        level: &Level,
        [first, last]: [Spoke; 2],
        crossing: &mut BorderCrossing,
    ) -> (Placement, u32) {
        let parent = self.placement_of(level, first.inner);
        let spans_border = first.rim_index > 0 && first.rim_index == crossing.index;
        let is_pocket = spans_border && last.rim_index == crossing.index + 1;
        let direction = match spans_border {
            false => parent.direction,
            true if is_pocket && crossing.hosted_at_first => Plus,
            true => Minus,
        };
        let home = if direction == Plus { first.rim_index } else { last.rim_index };
        let (pages, anchor) = if home == parent.home {
            (parent.pages, first.inner)
        } else {
            let leader = parent.pages.before;
            let (before, after) = (task.pages.spare(Some(leader)), task.pages.before);
            (TaskPages { leader, before, after }, level.rim[home as usize])
        };
        if spans_border {
            crossing.mirror_end = crossing.mirror_end.max(last.rim_index);
        }
        if is_pocket {
            crossing.page = pages.before;
        }
        (Placement { direction, home, pages }, anchor)
    }

    /// Puts a block on the spine, gives its long edge a page, and makes a task of it if it is a cycle.
    fn place_block(
        &mut self,
        task: &Task,
        members: &[u32],
        [first, last]: [Spoke; 2],
        Placement { direction, home, pages }: Placement,
        anchor: u32,
    ) {
        let (way, turn) = (task.way * direction, -task.turn * direction);
        let (leader, start) = (first.inner, self.rings.len() as u32);
        self.rings.push(leader);
        match direction {
            Plus => self.rings.extend(members.iter().rev()),
            Minus => self.rings.extend(members),
        }
        self.put_on_spine(start + 1, anchor, way);

        let from_home = if direction == Plus { first.dart } else { last.dart };
        let long = rotate(self.graph, leader, self.graph.twin(from_home), turn);
        self.set_page(long, pages.leader);
        if members.len() > 1 {
            let end = start + members.len() as u32;
            let touches_home = |&place: &u32| {
                let node = self.nodes[self.rings[place as usize] as usize];
                home == if direction == Plus { node.low } else { node.high }
            };
            let fixed = (start + 1..end).find(touches_home);
            let border = fixed.map(|fixed| Border { fixed, free: fixed + 1 });
            self.tasks.push(Task { start, end, long, way, turn, border, pages });
        }
    }

    fn assign_spokes(&mut self, level: &Level) {
        for spoke in &level.spokes {
            let Placement { home, pages, .. } = self.placement_of(level, spoke.inner);
            let page = if spoke.rim_index == home { pages.after } else { pages.before };
            self.set_page(spoke.dart, page);
        }
    }

    /// Gives the rim edges their pages, and makes a task of what lies behind each chord.
    fn assign_rim(&mut self, task: &Task, level: &Level, crossing: &BorderCrossing) {
        let TaskPages { before, after, .. } = task.pages;
        for (index, &long) in (0..).zip(&level.rim_darts) {
            let on_border = index == crossing.index;
            let pages = if index == 0 {
                task.pages
            } else if index < crossing.index || on_border && crossing.hosted_at_first {
                TaskPages { leader: after, before, after }
            } else {
                TaskPages { leader: before, before: after, after: before }
            };
            self.set_page(long, if on_border && index > 0 { crossing.page } else { pages.leader });

            let [start, end] = [index, index + 1].map(|i| self.rim_place(task, level, i as usize));
            if task.next_place(start) == end {
                continue;
            }
            let border = task.border.filter(|_| on_border);
            let behind = Task { start, end, long, border, pages, ..*task };
            let mirrored = match on_border {
                true => index > 0 && !crossing.hosted_at_first,
                false => crossing.index < index && index < crossing.mirror_end,
            };
            self.tasks.push(if mirrored { self.mirror(behind) } else { behind });
        }
    }

    /// The same cycle, led from its other end.
    fn mirror(&self, task: Task) -> Task {
        let long = self.graph.twin(task.long);
        Task { start: task.end, end: task.start, long, way: -task.way, turn: -task.turn, ..task }
    }
}
