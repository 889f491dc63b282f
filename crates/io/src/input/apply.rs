//! What the options do to the data of a graph that has been read: choose, join and round.

use crate::data::keep::Keep;
use crate::data::node_table::Contents;
use crate::data::numbers::{round_positions, rounded};
use crate::data::vertices::is_axis;
use crate::error::{ErrorKind, Limit, ReadError, Result, bad_data, blame, listed, shown};
use crate::grow::{filled, push};
use crate::input::floats::whole;
use crate::input::{Input, Layout};
use crate::note::{Fact, Note, NoteKind};
use crate::options::ReadOptions;
use crate::remedy::Setting;
use hashbrown::HashMap;
use planarpack_columns::{Columns, Values};
use planarpack_graph::{Graph, Name, NodeNames};

impl Input {
    /// Leaves out the columns that [`keep`](ReadOptions::keep) does not name, if it names any, adds
    /// those of [`nodes`](ReadOptions::nodes), and applies [`round`](ReadOptions::round) and
    /// [`position_bits`](ReadOptions::position_bits). A mesh always keeps its positions.
    /// A [`Reader`](crate::Reader) does this itself.
    pub fn apply(self, options: &ReadOptions) -> Result<Self, ErrorKind> {
        self.apply_boxed(options).map_err(|fault| fault.kind)
    }

    /// The same, where notes and errors name this file, and errors have their remedies.
    #[doc(hidden)]
    pub fn apply_as(self, file: &str, options: &ReadOptions) -> Result<Self, ReadError> {
        Ok(self.apply_boxed(options).map_err(|fault| ReadError::new(file, fault))?.about(file))
    }

    pub(crate) fn apply_boxed(mut self, options: &ReadOptions) -> Result<Self> {
        if options.keep == Keep::Nothing
            && options.nodes.is_none()
            && options.position_bits.is_none()
            && options.text.len() + options.round.len() == 0
        {
            return Ok(self);
        }
        let named = if let Keep::Named(names) = &options.keep { &names[..] } else { &[] };
        let is_mesh = self.faces().is_some();
        let is_kept = |(name, _): &(String, Values)| {
            named.is_empty() || named.contains(name) || is_mesh && is_axis(name)
        };
        for columns in [&mut self.node_data].into_iter().chain(&mut self.edge_data) {
            let (kept, others): (Vec<_>, _) =
                std::mem::take(columns).into_iter().partition(is_kept);
            self.skipped.extend(others.into_iter().map(|(name, _)| name));
            *columns = kept.into_iter().collect();
        }
        if let Some(table) = &options.nodes {
            self = self.joined(&table.0)?;
        }
        self.check_known(Setting::Keep, named.iter())?;
        self.check_known(Setting::Text(None), options.text.iter())?;
        self.check_known(Setting::Round, options.round.iter().map(|(name, _)| name))?;
        for (name, scale) in &options.round {
            for columns in [&mut self.node_data].into_iter().chain(&mut self.edge_data) {
                let Some(values) = columns.get(name) else { continue };
                let values = rounded(values, *scale).map_err(|value| {
                    let (name, value) = (shown(name), shown(value));
                    let effect =
                        format!("can't give {scale} decimals to {value} in the column {name}");
                    blame(ErrorKind::Data, Setting::Round, effect)
                })?;
                columns.insert(name, values);
            }
        }
        if let Some(bits) = options.position_bits {
            round_positions(&mut self.node_data, bits)?;
        }
        if !self.skipped.is_empty() {
            let note = Note::new(NoteKind::LeftOut, format!("left out: {}", listed(&self.skipped)));
            let note = note.stating(Fact::ColumnsLeftOut(self.skipped.clone()));
            self.notes.push(note.offering(Setting::KeepAll, "keeps every column"));
        }
        Ok(self)
    }

    fn check_known<'n>(
        &self,
        setting: Setting,
        mut names: impl Iterator<Item = &'n String>,
    ) -> Result<()> {
        let kept = self.edge_data.iter().chain([&self.node_data]).flat_map(Columns::iter);
        let skipped = self.skipped.iter().filter(|_| setting != Setting::Round).map(String::as_str);
        let all = Vec::from_iter(kept.map(|(name, _)| name).chain(skipped));
        let Some(unknown) = names.find(|name| !all.contains(&name.as_str())) else { return Ok(()) };
        let among = if setting == Setting::Keep { "" } else { " that is kept" };
        let effect = format!("names {}, which is no column{among}", shown(unknown));
        let refusal = |known: &str| blame(ErrorKind::Data, setting, effect + known);
        Err(match all.is_empty() {
            true if self.edge_data.is_none() => {
                refusal("").offering(Setting::Keep, "keeps columns")
            }
            true => refusal("; there is none"),
            false => refusal(&format!("; there are {}", listed(all))),
        })
    }

    /// Adds the columns of a table. A name that only the table has becomes an isolated node.
    fn joined(mut self, table: &Contents) -> Result<Self> {
        let (file, mut rows) = (&table.file, HashMap::new());
        rows.try_reserve(table.names.len()).map_err(|_| ErrorKind::OutOfMemory)?;
        rows.extend(table.names.iter().map(Name::new).zip(0..));
        // A table has `3.0` for the same reason as an edge list.
        for (text, row) in table.names.iter().zip(0..) {
            if let Some(number) = whole(text).and_then(|digits| digits.parse().ok()) {
                rows.entry(Name::Integer(number)).or_insert(row);
            }
        }
        let (mut row_of, mut is_used) = (Vec::new(), filled(false, table.names.len())?);
        for name in self.names.iter() {
            let row = rows.get(&name).copied();
            if row.is_none() && table.heading.as_deref().map(Name::new) == Some(name) {
                let name = shown(name.to_string());
                let text = format!("{file} needs a header: its first row is that of node {name}");
                return Err(bad_data(text));
            }
            row.inspect(|&row: &usize| is_used[row] = true);
            push(&mut row_of, row)?;
        }
        let without = Vec::from_iter((0..row_of.len()).filter(|&v| row_of[v].is_none()));
        let others = Vec::from_iter((0..is_used.len()).filter(|&row| !is_used[row]));
        let node = without.first().map(|&v| shown(self.names.get(v).to_string()));
        let other = others.first().map(|&row| shown(table.names.get(row)));
        if let (Some(node), Some(other), true) = (&node, &other, without.len() == row_of.len()) {
            return Err(bad_data(format!(
                "no name in the first column of {file} is a node: it has {other}, and the graph {node}"
            )));
        }
        let (lacking, added) = (without.len(), others.len());
        let mut remark = |what: String, count: usize, first: Option<String>, fact| {
            let text = first.map(|first| format!("{what}: there are {count}, first {first}"));
            self.notes.extend(text.map(|text| Note::irregular(text).stating(fact)));
        };
        let gaps = format!("nodes without a row in {file} have gaps");
        remark(gaps, lacking, node, Fact::NodesWithoutRow(lacking));
        let additions = format!("names that only {file} has were added as nodes");
        remark(additions, added, other, Fact::NodesAdded(added));
        for (name, _) in table.columns.iter() {
            let text = format!("the column {} of {file} replaces the graph's own", shown(name));
            self.notes.extend(Note::irregular_if(self.node_data.get(name).is_some(), text));
        }
        self.notes.extend(table.notes.iter().cloned());

        let select = |values: &Values, rows: &mut dyn Iterator<Item = Option<usize>>| {
            let mut selected = Values::new(values.kind());
            selected.extend(rows.map(|row| values.get(row?)));
            selected
        };
        if !others.is_empty() {
            let (old, new) = (self.names.len(), self.names.len() + others.len());
            let added = others.iter().map(|&row| table.names.get(row).to_owned());
            let names = self.names.iter().map(|name| name.to_string()).chain(added);
            self.names = NodeNames::Text(names.collect());
            self.graph =
                Graph::new(new, self.graph.into_edges()).map_err(|_| Limit::NODES.passed())?;
            if let Layout::Rotation(lists) = &mut self.layout {
                (old..new).try_for_each(|_| lists.close())?;
            }
            let longer = |(name, values)| {
                (name, select(values, &mut (0..new).map(|v| (v < old).then_some(v))))
            };
            self.node_data = self.node_data.iter().map(longer).collect();
            row_of.extend(others.into_iter().map(Some));
        }
        for (name, values) in table.columns.iter() {
            self.node_data.insert(name, select(values, &mut row_of.iter().copied()));
        }
        Ok(self)
    }
}
