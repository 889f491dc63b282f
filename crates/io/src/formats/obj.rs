//! Wavefront OBJ: `v` lines number the vertices from 1, `f` lines are faces and `l` lines are paths.
//! A corner is `v`, `v/t`, `v//n` or `v/t/n`, and a negative `v` counts back from the last vertex.

use crate::bytes::source::Source;
use crate::data::vertices::{AXES, NORMAL, Vertices, number};
use crate::error::{Limit, Result, ended, shown, syntax, unexpected};
use crate::formats::context::Context;
use crate::formats::mesh::Mesh;
use crate::grow::{extend, filled, push};
use crate::input::Input;
use crate::input::edges::push_edge;
use crate::limits::MAX_NODES;
use crate::note::Note;
use crate::text::sample::Sample;
use crate::text::scan::{Words, integer, real};
use planarpack_columns::Value;

/// The statements that say nothing about the graph.
const OTHERS: &str = "vt vn vp o g s mg p usemtl mtllib usemap maplib lod bevel c_interp d_interp \
    shadow_obj trace_obj cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con ctech stech";

fn is_other(word: &[u8]) -> bool {
    Words(OTHERS.as_bytes()).any(|other| other == word)
}

pub(crate) fn sniff(sample: &Sample) -> bool {
    let is_vertex = |line: &[u8]| {
        let mut words = Words(line);
        words.word() == b"v" && words.take(3).filter_map(real).count() == 3
    };
    let mut before = sample.content(b"#").take_while(|line| !is_vertex(line));
    before.all(|line| is_other(Words(line).word())) && sample.lines().any(is_vertex)
}

/// Reads a statement, which goes on after a line that ends in a backslash.
fn next_statement(source: &mut Source, statement: &mut Vec<u8>) -> Result<bool> {
    statement.clear();
    while source.next_content(b"#")? {
        let continued = source.line().strip_suffix(b"\\");
        extend(statement, continued.unwrap_or(source.line()))?;
        // A path in `mtllib` or a name in `g` may end in a backslash of its own.
        let may_go_on = || matches!(Words(statement).word(), b"v" | b"vt" | b"vn" | b"f" | b"l");
        if continued.is_none() || !may_go_on() {
            break;
        }
        Limit::LINE.check(statement.len())?;
        extend(statement, b" ")?;
    }
    Ok(!statement.is_empty())
}

/// What a part of a corner refers to, from 0, when `count` such things have been read.
fn index(corner: &[u8], part: usize, count: usize) -> Option<u32> {
    let index = corner.split(|&byte| byte == b'/').nth(part)?;
    let v = match index.strip_prefix(b"-") {
        Some(back) => (count as u64).checked_sub(integer(back).filter(|&back| back > 0)?),
        None => integer(index)?.checked_sub(1),
    };
    v.filter(|&v| v < MAX_NODES as u64).map(|v| v as u32)
}

fn vertex(corner: &[u8], count: usize) -> Result<u32> {
    index(corner, 0, count).ok_or_else(|| {
        unexpected(format_args!("a vertex from 1, or from -1 back to -{count}"), corner)
    })
}

/// The `vn` lines, and the vertex and the normal of each corner that has one.
#[derive(Default)]
struct Normals {
    /// One that is no three numbers is missing.
    all: Vec<Option<[f64; 3]>>,
    corners: Vec<[u32; 2]>,
}

impl Normals {
    fn add(&mut self, mut words: Words) -> Result<()> {
        let mut next = || Some(real(words.word())? + 0.0);
        push(&mut self.all, (|| Some([next()?, next()?, next()?]))())
    }

    /// Makes them columns, if the corners at each vertex agree, and returns whether they do.
    fn store(&self, count: usize, vertices: &mut Vertices) -> Result<bool> {
        let goes_by_number = self.all.len() == count && self.corners.iter().all(|[v, n]| v == n);
        let mut chosen = filled(None, count)?;
        for &[v, normal] in &self.corners {
            let normal = self.all.get(normal as usize).and_then(Option::as_ref);
            let bits = |normal: &[f64; 3]| normal.map(f64::to_bits);
            if normal.is_none_or(|own| bits(chosen[v as usize].get_or_insert(own)) != bits(own)) {
                return Ok(false);
            }
        }
        for (v, chosen) in chosen.into_iter().enumerate() {
            let normal = if goes_by_number { self.all[v].as_ref() } else { chosen };
            vertices.set(&NORMAL, v, normal.into_iter().flatten().map(|&x| Ok(Value::F64(x))))?;
        }
        Ok(goes_by_number || self.all.is_empty() || !self.corners.is_empty())
    }
}

pub(crate) fn read(context: &mut Context) -> Result<Input> {
    let source = &mut context.source;
    let (mut mesh, mut statement, mut count) = (Mesh::new(&context.options), Vec::new(), 0);
    let (is_kept, mut normals) = (mesh.vertices.is_some(), Normals::default());
    // A face may come before its vertices. This is the most that any needs, and on which line.
    let mut needed = (0, 0);
    let (mut curves, mut unknown) = (false, None);
    while next_statement(source, &mut statement)? {
        let mut words = Words::before_comment(&statement);
        match words.word() {
            b"v" => {
                words.clone().real("a coordinate")?;
                if let Some(vertices) = &mut mesh.vertices {
                    vertices.set(&AXES, count, words.by_ref().map(number))?;
                    vertices.set_others(count, words)?;
                }
                count += 1;
            }
            kind @ (b"f" | b"fo" | b"l") => {
                let mut before = None;
                for corner in words {
                    let v = vertex(corner, count)?;
                    if v as usize >= needed.0 {
                        needed = (v as usize + 1, source.line_number());
                    }
                    if is_kept && let Some(normal) = index(corner, 2, normals.all.len()) {
                        push(&mut normals.corners, [v, normal])?;
                    }
                    match (kind, before.replace(v)) {
                        (b"l", None) => {}
                        (b"l", Some(u)) => push_edge(&mut mesh.lines, [u, v])?,
                        _ => mesh.faces.push(v)?,
                    }
                }
                if kind != b"l" && before.is_some() {
                    mesh.faces.close()?;
                }
            }
            b"vn" if is_kept => normals.add(words)?,
            b"vn" => mesh.attributes = true,
            word @ (b"vt" | b"usemtl") => {
                mesh.attributes = true;
                mesh.lose(if word == b"vt" { "texture corners" } else { "materials" });
            }
            b"mtllib" => mesh.lose("materials"),
            b"o" | b"g" => mesh.lose("objects and groups"),
            b"s" if !matches!(words.word(), b"off" | b"0") => mesh.lose("smoothing groups"),
            b"p" => mesh.lose("points"),
            b"curv" | b"surf" => curves = true,
            word if is_other(word) => {}
            word if count > 0 && word[0].is_ascii_alphabetic() => {
                unknown.get_or_insert_with(|| (shown(word), source.line_number()));
            }
            word => return Err(unexpected("a statement such as `v` or `f`", word)),
        }
    }
    if count == 0 {
        return Err(ended("a `v` line"));
    }
    let (vertices, line) = needed;
    if vertices > count {
        source.blame_no_line();
        let expected = format_args!("vertex {vertices}, which line {line} uses");
        return Err(syntax(expected, format_args!("{count} vertices")));
    }
    if let Some(vertices) = &mut mesh.vertices {
        vertices.scale_colours_to_one()?;
        if !normals.store(count, vertices)? {
            mesh.lose("normals, which are not one for each vertex");
        }
    }
    let unknown = unknown.map(|(word, line)| {
        Note::irregular(format!("skipped unknown statements, first {word} on line {line}"))
    });
    let curves = Note::irregular_if(curves, "free-form curves and surfaces are not read");
    Ok(mesh.into_input(1, count)?.noting(curves).noting(unknown))
}
