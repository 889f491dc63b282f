//! Writing PLY, with each column of numbers as a property of the vertices.

use crate::data::vertices::{COLOUR, fits_f32};
use crate::formats::job::{Job, Written};
use crate::formats::mesh_writer::{Mesh, Numbers, write_line};
use planarpack_columns::Value;
use std::io::Write;

/// The name of a type, and its bytes.
type Type = (&'static str, usize);

const FLOAT: Type = ("float", 4);
const DOUBLE: Type = ("double", 8);

/// The narrowest of the usual types that holds each value.
fn integer_type(values: impl Iterator<Item = i64>) -> Type {
    match values.fold([0, 0], |[low, high], x| [low.min(x), high.max(x)]) {
        [0, ..=0xff] => ("uchar", 1),
        [0, ..=0xffff] => ("ushort", 2),
        [-0x8000_0000..=0, ..=0x7fff_ffff] => ("int", 4),
        [0, ..=0xffff_ffff] => ("uint", 4),
        _ => ("int64", 8),
    }
}

fn float_type(columns: &[Numbers]) -> Type {
    if columns.iter().flat_map(|column| column.all()).all(fits_f32) { FLOAT } else { DOUBLE }
}

fn integer(value: Value) -> i64 {
    if let Value::Integer(integer) = value { integer } else { 0 }
}

/// The three axes have one type, and so have the parts of a colour.
fn properties<'j>(mesh: &mut Mesh<'j>, job: &mut Job) -> Vec<(Numbers<'j>, Type)> {
    let of_axes = float_type(&mesh.axes);
    let is_word = |name: &&str| {
        !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c.is_control())
    };
    let names = Vec::from_iter(mesh.others.iter().map(|&(name, _)| name).filter(is_word));
    let columns = Vec::from_iter(names.into_iter().flat_map(|name| mesh.take(&[name], job)));
    let is_colour = |column: &Numbers| COLOUR.contains(&column.name);
    let colour = Vec::from_iter(columns.iter().copied().filter(is_colour));
    let typed = |column: Numbers<'j>| {
        let group = if is_colour(&column) { &colour[..] } else { &[column] };
        match group.iter().all(|column| column.are_integers()) {
            true => (column, integer_type(group.iter().flat_map(|part| part.all()).map(integer))),
            false => (column, float_type(group)),
        }
    };
    let axes = mesh.axes.map(|axis| (axis, of_axes));
    axes.into_iter().chain(columns.into_iter().map(typed)).collect()
}

pub(crate) fn write(job: &mut Job) -> Written {
    let mut mesh = Mesh::new(job)?;
    let properties = properties(&mut mesh, job);
    mesh.note_rest(true, job);
    // Some readers, trimesh among them, take all faces of a binary file to be as long as the first.
    let sizes = || mesh.faces.iter().map(<[u32]>::len);
    let is_binary = job.binary.unwrap_or(sizes().min() == sizes().max());
    let of_sizes = integer_type(sizes().map(|size| size as i64));

    let format = if is_binary { "binary_little_endian" } else { "ascii" };
    writeln!(job.out, "ply\nformat {format} 1.0\nelement vertex {}", mesh.order.len())?;
    for (column, (type_name, _)) in &properties {
        writeln!(job.out, "property {type_name} {}", column.name)?;
    }
    writeln!(job.out, "element face {}", mesh.faces.len())?;
    writeln!(job.out, "property list {} int vertex_indices", of_sizes.0)?;
    if !mesh.lines.is_empty() {
        writeln!(job.out, "element edge {}", mesh.lines.len())?;
        writeln!(job.out, "property int vertex1\nproperty int vertex2")?;
    }
    writeln!(job.out, "end_header")?;

    if !is_binary {
        for &v in &mesh.order {
            write_line(job, "", properties.iter().map(|(column, _)| column.get(v)))?;
        }
        mesh.write_counted_faces(job)?;
        return mesh.lines.iter().try_for_each(|[u, v]| Ok(writeln!(job.out, "{u} {v}")?));
    }
    for &v in &mesh.order {
        for &(column, kind) in &properties {
            let bits = match kind {
                FLOAT => (column.float(v) as f32).to_bits().into(),
                DOUBLE => column.float(v).to_bits(),
                _ => integer(column.get(v)).cast_unsigned(),
            };
            job.out.write_all(&bits.to_le_bytes()[..kind.1])?;
        }
    }
    for face in mesh.faces.iter() {
        job.out.write_all(&face.len().to_le_bytes()[..of_sizes.1])?;
        face.iter().try_for_each(|&v| job.out.write_all(&mesh.places[v as usize].to_le_bytes()))?;
    }
    Ok(mesh.lines.iter().flatten().try_for_each(|end| job.out.write_all(&end.to_le_bytes()))?)
}
