//! What the writers of meshes share, and those of OFF, OBJ and STL.

use crate::data::vertices::{AXES, COLOUR, NORMAL, TEXTURE, fits_f32};
use crate::error::{WriteError, listed, shown};
use crate::formats::job::{Job, Written};
use crate::input::edges::Edges;
use crate::input::lists::Lists;
use crate::remedy::Setting;
use planarpack_columns::{Kind, Value, Values};
use planarpack_graph::Name;
use std::io::Write;

/// A column of numbers. A gap is 0, and so is each value of an axis that the mesh lacks.
#[derive(Clone, Copy)]
pub(super) struct Numbers<'j> {
    pub(super) name: &'j str,
    pub(super) values: Option<&'j Values>,
}

impl<'j> Numbers<'j> {
    /// An `f32` comes as an `f64`, whose digits give any reader the same number.
    #[inline]
    pub(super) fn get(self, v: u32) -> Value<'j> {
        match self.values.and_then(|values| values.get(v as usize)) {
            Some(Value::F32(float)) => Value::F64(float.into()),
            value => value.unwrap_or(Value::Integer(0)),
        }
    }

    #[inline]
    pub(super) fn float(self, v: u32) -> f64 {
        self.get(v).to_f64().unwrap_or(0.0)
    }

    pub(super) fn all(self) -> impl Iterator<Item = Value<'j>> {
        self.values.into_iter().flat_map(Values::iter).flatten()
    }

    pub(super) fn are_integers(self) -> bool {
        self.values.is_some_and(|values| values.kind() == Kind::Integer)
    }
}

/// The mesh of a job. Its vertices are written in the order of their names.
pub(super) struct Mesh<'j> {
    pub(super) order: Vec<u32>,
    /// The place of each vertex in that order.
    pub(super) places: Vec<u32>,
    pub(super) faces: &'j Lists,
    /// The edges apart from the faces, between places.
    pub(super) lines: Edges,
    pub(super) axes: [Numbers<'j>; 3],
    /// The columns that no part of the output has taken so far.
    pub(super) others: Vec<(&'j str, &'j Values)>,
}

impl<'j> Mesh<'j> {
    pub(super) fn new(job: &mut Job<'j, '_>) -> Written<Self> {
        let faces = job.faces.ok_or(WriteError::ReadOnly(job.format))?;
        faces.iter().flatten().try_for_each(|&v| job.node(v as usize).map(drop))?;
        // That one format counts from 0 and another from 1 is worth no note.
        let has_zero = (0..job.node_count as u32).any(|v| job.name(v) == Name::Integer(0));
        let places = job.places((!has_zero).into());
        let order = planarpack_graph::raw::inverse(&places);
        let mut lines = job.collect_edges()?;
        lines.as_flattened_mut().iter_mut().for_each(|v| *v = places[*v as usize]);
        let (axes, others) =
            (AXES.map(|name| Numbers { name, values: None }), job.node_data.iter());
        let mut mesh = Self { order, places, faces, lines, axes, others: others.collect() };
        for (axis, name) in AXES.into_iter().enumerate() {
            match mesh.take(&[name], job).pop() {
                Some(found) => mesh.axes[axis].values = found.values,
                None if job.node_count == 0 => {}
                None => job.note(format!("the vertices have no {name}, so it is written as 0")),
            }
        }
        Ok(mesh)
    }

    /// The columns of numbers with these names, if the first three are there.
    pub(super) fn take(&mut self, names: &[&str], job: &mut Job) -> Vec<Numbers<'j>> {
        let find = |wanted: &&str| {
            let numbers = || self.others.iter().filter(|(_, values)| values.kind() != Kind::Text);
            let exact = numbers().find(|(name, _)| name == wanted);
            exact.or_else(|| numbers().find(|(name, _)| name.eq_ignore_ascii_case(wanted))).copied()
        };
        let found = Vec::from_iter(names.iter().map_while(find));
        if found.len() < names.len().min(3) {
            return Vec::new();
        }
        self.others.retain(|(name, _)| found.iter().all(|(taken, _)| taken != name));
        for (name, _) in found.iter().filter(|(_, values)| values.iter().any(|x| x.is_none())) {
            job.note(format!("the gaps in the column {} are written as 0", shown(name)));
        }
        found.into_iter().map(|(name, values)| Numbers { name, values: Some(values) }).collect()
    }

    /// Notes the columns that are left, and the lines unless the format has them.
    pub(super) fn note_rest(&self, has_lines: bool, job: &mut Job) {
        let format = job.format;
        if !self.others.is_empty() {
            let names = listed(self.others.iter().map(|(name, _)| name));
            let text = format!("the {format} file lacks the columns {names}");
            job.offer(text, Setting::NodeTable, "writes all");
        }
        if !has_lines && !self.lines.is_empty() {
            let count = self.lines.len();
            job.note(format!("{format} has no edges but the sides of faces, so it lacks {count}; PLY and OBJ have them"));
        }
    }

    /// Writes a line for each face: the number of its corners, and their places.
    pub(super) fn write_counted_faces(&self, job: &mut Job) -> Written {
        for face in self.faces.iter() {
            let places = face.iter().map(|&v| self.places[v as usize]);
            let numbers = [face.len() as u32].into_iter().chain(places);
            for (number, left) in numbers.zip((0..=face.len()).rev()) {
                job.number(number, if left == 0 { b'\n' } else { b' ' })?;
            }
        }
        Ok(())
    }
}

/// Writes a line of numbers after `start`.
pub(super) fn write_line<'v>(
    job: &mut Job,
    start: &str,
    numbers: impl IntoIterator<Item = Value<'v>>,
) -> Written {
    job.out.write_all(start.as_bytes())?;
    let mut space = "";
    for number in numbers {
        write!(job.out, "{}{number}", std::mem::replace(&mut space, " "))?;
    }
    Ok(job.out.write_all(b"\n")?)
}

/// A colour is all integers, up to 255, or else all floats, up to 1.
fn colour_of<'j>(colour: &[Numbers<'j>], v: u32) -> impl Iterator<Item = Value<'j>> {
    let are_integers = colour.iter().all(|part| part.are_integers());
    colour
        .iter()
        .map(move |part| if are_integers { part.get(v) } else { Value::F64(part.float(v)) })
}

pub(crate) fn write_off(job: &mut Job) -> Written {
    let mut mesh = Mesh::new(job)?;
    let [texture, colour, normal] =
        [&TEXTURE[..], &COLOUR, &NORMAL].map(|names| mesh.take(names, job));
    mesh.note_rest(false, job);
    for (letters, columns) in [("ST", &texture), ("C", &colour), ("N", &normal)] {
        write!(job.out, "{}", if columns.is_empty() { "" } else { letters })?;
    }
    writeln!(job.out, "OFF\n{} {} 0", mesh.order.len(), mesh.faces.len())?;
    for &v in &mesh.order {
        let before = mesh.axes.iter().chain(&normal).map(|column| column.get(v));
        let after = texture.iter().map(|column| column.get(v));
        write_line(job, "", before.chain(colour_of(&colour, v)).chain(after))?;
    }
    mesh.write_counted_faces(job)
}

pub(crate) fn write_obj(job: &mut Job) -> Written {
    let mut mesh = Mesh::new(job)?;
    if mesh.faces.iter().any(<[u32]>::is_empty) {
        return Err(job.cannot_hold("a face without corners; PLY and OFF can"));
    }
    let [colour, normal] = [&COLOUR[..3], &NORMAL].map(|names| mesh.take(names, job));
    mesh.note_rest(true, job);
    let is_wide = colour.iter().flat_map(|part| part.all()).any(|x| x.to_f64() > Some(255.0));
    let mut full = 1.0;
    if !colour.is_empty() && colour.iter().all(|part| part.are_integers()) {
        full = if is_wide { 65535.0 } else { 255.0 };
        job.note(format!("obj has colours from 0 to 1, so they are divided by {full}"));
    }
    for &v in &mesh.order {
        let part = |part: &Numbers| Value::F64(part.float(v) / full);
        let position = mesh.axes.map(|axis| axis.get(v));
        write_line(job, "v ", position.into_iter().chain(colour.iter().map(part)))?;
    }
    for &v in mesh.order.iter().filter(|_| !normal.is_empty()) {
        write_line(job, "vn ", normal.iter().map(|column| column.get(v)))?;
    }
    for face in mesh.faces.iter() {
        job.out.write_all(b"f ")?;
        for (&v, left) in face.iter().zip((0..face.len()).rev()) {
            let number = mesh.places[v as usize] + 1;
            if !normal.is_empty() {
                write!(job.out, "{number}//")?;
            }
            job.number(number, if left == 0 { b'\n' } else { b' ' })?;
        }
    }
    mesh.lines.iter().try_for_each(|[u, v]| Ok(writeln!(job.out, "l {} {}", u + 1, v + 1)?))
}

/// The unit normal of a triangle, or zeros if it has none.
fn normal_of([a, b, c]: [[f64; 3]; 3]) -> [f32; 3] {
    let cross = [[1, 2], [2, 0], [0, 1]]
        .map(|[i, j]| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
    let length = cross.iter().map(|x| x * x).sum::<f64>().sqrt();
    cross.map(|x| if length.is_normal() { (x / length) as f32 + 0.0 } else { 0.0 })
}

/// Notes the vertices that a list of corners loses or joins.
fn note_lost_vertices(mesh: &Mesh, point: impl Fn(u32) -> [f64; 3], job: &mut Job) {
    let mut is_used = vec![false; mesh.order.len()];
    mesh.faces.iter().flatten().for_each(|&v| is_used[v as usize] = true);
    let used = mesh.order.iter().filter(|&&v| is_used[v as usize]);
    let mut points = Vec::from_iter(used.map(|&v| point(v).map(|x| (x + 0.0).to_bits())));
    let used = points.len();
    points.sort_unstable();
    points.dedup();
    let (unused, joined) = (mesh.order.len() - used, used - points.len());
    if unused + joined > 0 {
        job.note(format!(
            "stl has only the corners of faces, so it lacks {unused} unused vertices, and {joined} that lie on others"
        ));
    }
}

pub(crate) fn write_stl(job: &mut Job) -> Written {
    let mesh = Mesh::new(job)?;
    if let Some(face) = mesh.faces.iter().find(|face| face.len() != 3) {
        let what = format!("a face with {} corners; PLY, OBJ and OFF can", face.len());
        return Err(job.cannot_hold(what));
    }
    mesh.note_rest(false, job);
    let fits = mesh.axes.iter().flat_map(|axis| axis.all()).all(fits_f32);
    let is_binary = job.binary.unwrap_or(fits);
    match (fits, job.binary) {
        (false, None) => {
            let text = "the STL is text, which keeps the positions exact";
            job.offer(text, Setting::Binary, "rounds them to 32 bits");
        }
        (false, Some(true)) => job.note("the positions are rounded to the 32 bits of binary STL"),
        _ => {}
    }
    let point = |v| {
        mesh.axes.map(|axis| axis.float(v)).map(|x| if is_binary { (x as f32).into() } else { x })
    };
    note_lost_vertices(&mesh, point, job);
    let triangles = mesh.faces.iter().map(|face| [0, 1, 2].map(|corner| point(face[corner])));
    if is_binary {
        write!(job.out, "{:80}", "binary STL")?;
        job.out.write_all(&(mesh.faces.len() as u32).to_le_bytes())?;
        for corners in triangles {
            let numbers = corners.into_iter().flatten().map(|x| x as f32);
            let mut numbers = normal_of(corners).into_iter().chain(numbers);
            numbers.try_for_each(|x| job.out.write_all(&x.to_le_bytes()))?;
            job.out.write_all(&[0, 0])?;
        }
        return Ok(());
    }
    writeln!(job.out, "solid mesh")?;
    for corners in triangles {
        write_line(job, "facet normal ", normal_of(corners).map(Value::F32))?;
        writeln!(job.out, "outer loop")?;
        corners.iter().try_for_each(|corner| write_line(job, "vertex ", corner.map(Value::F64)))?;
        writeln!(job.out, "endloop\nendfacet")?;
    }
    Ok(writeln!(job.out, "endsolid mesh")?)
}
