//! All the records of one run.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::compare::*;
use crate::table::Table;
use crate::verify::*;

/// Declares [`Results`] from one line for each list of records.
macro_rules! results {
    ($($name:ident: $row:ident,)*) => {
        /// All that one run measured. Sizes leave out names, and times are in nanoseconds, unless
        /// a field says otherwise.
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct Results {
            /// The CPU that the times were taken on.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub machine: Option<String>,
            $(
                #[doc = concat!("See [`", stringify!($row), "`].")]
                #[serde(skip_serializing_if = "Vec::is_empty")]
                pub $name: Vec<$row>,
            )*
            /// Each check that failed.
            pub failures: Vec<String>,
        }

        impl Results {
            /// The name of every table that results can give.
            pub const TABLE_NAMES: &[&str] = &[$(stringify!($name)),*];

            /// A table for each list that is not empty.
            pub fn tables(&self) -> Vec<Table> {
                [$(Table::of(stringify!($name), &self.$name)),*].into_iter().flatten().collect()
            }

            /// Adds the records of another run.
            pub fn extend(&mut self, other: Self) {
                self.machine = self.machine.take().or(other.machine);
                $(self.$name.extend(other.$name);)*
                self.failures.extend(other.failures);
            }
        }
    };
}

results! {
    queries: QueryRow,
    dijkstra: DijkstraRow,
    bits: BitsRow,
    parens: ParensRow,
    flatness: FlatnessRow,
    hubs: HubRow,
    misses: MissRow,
    packing: PackingRow,
    encoding: EncodingRow,
    bridges: BridgesRow,
    threads: ThreadsRow,
    names: NamesRow,
    columns: ColumnRow,
    routes: RouteRow,
    meshes: MeshRow,
    mesh_times: MeshTimeRow,
    first_queries: FirstQueryRow,
    sizes: SizeRow,
    growth: GrowthRow,
    entropy: EntropyRow,
    trees: TreeRow,
    corpus: CorpusRow,
    streets: StreetRow,
    schemes: SchemeRow,
}

impl Results {
    /// Cuts the sizes down to what a reader can take in: each scheme on the largest graph of each
    /// family, with repeats and loops on the first family only, and the largest trees.
    #[must_use]
    pub fn abridged(mut self) -> Self {
        let (mut largest, mut first_family) = (BTreeMap::new(), BTreeMap::new());
        let line = |row: &SizeRow| [&row.scheme, &row.graph, &row.variant].map(String::clone);
        for row in &self.sizes {
            let nodes = largest.entry(line(row)).or_insert(0);
            *nodes = row.nodes.max(*nodes);
        }
        self.sizes.retain(|row| {
            let first = first_family.entry(row.scheme.clone()).or_insert(row.graph.clone());
            row.nodes == largest[&line(row)] && (row.graph == *first || row.variant == "simple")
        });
        let most_nodes = self.trees.iter().map(|row| row.nodes).max();
        self.trees.retain(|row| Some(row.nodes) == most_nodes);
        self
    }

    /// Writes all as JSON, or abridged tables, to standard output. A closed pipe is not an error.
    pub fn print(&self, json: bool) -> io::Result<()> {
        let text = if json {
            serde_json::to_string_pretty(self)? + "\n"
        } else {
            let machine = self.machine.iter().map(|machine| format!("{machine}\n"));
            let tables = self.clone().abridged().tables();
            machine.chain(tables.iter().map(Table::to_string)).collect::<Vec<_>>().join("\n")
        };
        match io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        }
    }
}
