//! `draw`: an SVG image, and its coordinates as JSON.

use crate::args::{self, Color, Draw};
use crate::console::{Console, count};
use crate::failure::{About, Result, fail};
use crate::graph_file::note_if_named_as_graph;
use crate::memory::Cost;
use crate::output::Targets;
use crate::source::{Loaded, name_of};
use planarpack::NodeNames;
use planarpack_draw::{Coloring, DrawError, Drawing, Style, SvgOptions};
use std::fmt;
use std::io::{self, Write};

pub(super) fn run(args: &Draw, console: &mut Console) -> Result {
    let extension = args.output.extension().unwrap_or_default().to_ascii_lowercase();
    if ["png", "pdf", "jpg", "jpeg", "gif", "eps"].iter().any(|&other| extension == other) {
        return fail(format!("{}: drawings are SVG, so name a .svg file", args.output.display()));
    }
    let mut targets = Targets::new([&*args.input.path]);
    let (image, json) = (targets.add(&args.output)?, targets.add_optional(&args.json)?);
    note_if_named_as_graph(&args.output, "an SVG image", console);
    if let Some(json) = &args.json {
        note_if_named_as_graph(json, "JSON", console);
    }
    let loaded = Loaded::open(&args.input, &args.input.options(), console)?;
    let drawing = lay_out(&loaded, args, console)?;

    let coloring = match args.color {
        Color::None => Coloring::Plain,
        Color::Tree => Coloring::Tree,
        Color::Realizer => Coloring::Realizer,
    };
    let options = SvgOptions::default().coloring(coloring).labels(!args.no_labels);
    targets.write(&image, console, |out| {
        let svg =
            |f: &mut fmt::Formatter| drawing.write_svg(f, |v| loaded.input.names.get(v), &options);
        write!(out, "{}", Written(svg))
    })?;
    if let Some(json) = json {
        targets.write(&json, console, |out| write_json(out, &drawing, &loaded.input.names))?;
    }
    targets.commit()
}

/// Draws in the input's embedding where it gives one.
fn lay_out(loaded: &Loaded, args: &Draw, console: &mut Console) -> Result<Drawing> {
    let (graph, name) = (&loaded.input.graph, name_of(&args.input.path));
    Cost::DRAWING.check("draw", graph.node_count(), graph.edge_count())?;
    console.progress.phase("drawing");
    let style = match args.style {
        args::Style::Straight => Style::Straight,
        args::Style::Visibility => Style::Visibility,
    };
    let drawing = match loaded.embedding() {
        Ok(plane) => Ok(planarpack_draw::draw_plane(&plane, style)),
        Err(why) => {
            if loaded.input.rotation().or(loaded.input.faces()).is_some() {
                console.note(format_args!("the file's own embedding is not drawn: {why}"));
            }
            planarpack_draw::draw(graph, style)
        }
    };
    if let Err(DrawError::NotPlanar(why)) = drawing {
        return fail(format!("{name}: {why}; `planarpack check --witness OUT` shows why"));
    }
    let drawing = drawing.about(name)?;
    let loops = graph.edges().iter().filter(|[u, v]| u == v).count();
    let repeats = graph.edge_count() - loops - drawing.edges().len();
    if loops + repeats > 0 {
        let (repeats, loops) = (count(repeats, "repeated edge"), count(loops, "loop"));
        console.note(format_args!("not drawn: {repeats} and {loops}"));
    }
    Ok(drawing)
}

/// Lets a function that writes text stream it to a file.
struct Written<F>(F);

impl<F: Fn(&mut fmt::Formatter) -> fmt::Result> fmt::Display for Written<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0(f)
    }
}

fn write_json(out: &mut dyn Write, drawing: &Drawing, names: &NodeNames) -> io::Result<()> {
    write!(
        out,
        "{{\"width\": {}, \"height\": {}, \"nodes\": {{",
        drawing.width(),
        drawing.height()
    )?;
    for (v, name) in names.iter().enumerate() {
        out.write_all(if v == 0 { b"\n  " } else { b",\n  " })?;
        serde_json::to_writer(&mut *out, &format_args!("{name}"))?;
        write!(out, ": {:?}", drawing.coordinates(v))?;
    }
    writeln!(out, "\n}}}}")
}
