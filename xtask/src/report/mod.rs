//! `cargo xtask report`: rewrites the marked regions of a Markdown page from saved results.

mod plots;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use results::Results;

const BEGIN: &str = "<!-- begin ";
const END: &str = "<!-- end -->";

const REGIONS: &str = "\
A region runs from a line `<!-- begin NAME -->` to a line `<!-- end -->`. NAME is `machine`, a list \
of the JSON (such as `queries` or `sizes`), or one of the plots `size-time.svg`, `first-query.svg`, \
`bounds.svg` and `entropy.svg`, which are written beside the page. Words after a list's name keep only the rows with such a cell: \
`<!-- begin queries FLA sphere_1M -->`, with `_` for a space. \
A region for which the results hold nothing stays as it is.";

#[derive(Debug, clap::Args)]
#[command(after_help = REGIONS)]
pub(crate) struct Options {
    /// Output of `compare --json` and `verify --json`
    #[arg(required = true, value_name = "JSON")]
    results: Vec<PathBuf>,
    /// The page to rewrite [default: docs/performance.md]
    #[arg(long)]
    page: Option<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut results = Results::default();
    for path in &options.results {
        let parsed = serde_json::from_str(&read(path)?);
        results.extend(parsed.with_context(|| format!("{} holds no results", path.display()))?);
    }
    ensure!(results.failures.is_empty(), "these results have failures: {}", results.failures[0]);
    let page = options.page.clone().unwrap_or(crate::workspace_root().join("docs/performance.md"));
    let text = rewrite(&read(&page)?, |words| region(words, &results, &page))?;
    write(&page, &text)
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// The page with each region replaced by what `content` gives for the words of its first line.
fn rewrite(page: &str, content: impl Fn(&[&str]) -> Result<Option<String>>) -> Result<String> {
    let (mut done, mut rest) = (String::new(), page);
    while let Some((before, after)) = rest.split_once(BEGIN) {
        let (marker, after) = after.split_once("-->").context("a begin marker has no `-->`")?;
        let region = after.split_once(END).filter(|(old, _)| !old.contains(BEGIN));
        let (old, after) = region.with_context(|| format!("region `{marker}` has no `{END}`"))?;
        let new = content(&marker.split_whitespace().collect::<Vec<_>>())?;
        eprintln!("{marker}{}", if new.is_some() { "rewritten" } else { "kept: no results" });
        let body = new.map_or(old.to_owned(), |new| format!("\n{}\n\n", new.trim_end()));
        done.extend([before, BEGIN, marker, "-->", &body, END]);
        rest = after;
    }
    Ok(done + rest)
}

fn region(words: &[&str], results: &Results, page: &Path) -> Result<Option<String>> {
    let picture = |file: &str, caption: &str, svg: Option<String>| {
        let link = |()| format!("![{caption}]({file})");
        svg.map(|svg| write(&page.with_file_name(file), &svg).map(link)).transpose()
    };
    match *words {
        ["machine"] => Ok(results.machine.clone()),
        [file @ "size-time.svg"] => {
            picture(file, "Size against time per neighbour", plots::size_time(&results.queries)?)
        }
        [file @ "first-query.svg"] => picture(
            file,
            "Size against the time of a first query",
            plots::first_query(&results.first_queries)?,
        ),
        [file @ "bounds.svg"] => {
            picture(file, "Bits per edge beside each bound", plots::bounds(&results.sizes)?)
        }
        [file @ "entropy.svg"] => picture(
            file,
            "Bits per edge against the size of a piece",
            plots::entropy(&results.entropy)?,
        ),
        [name, ref filter @ ..] if Results::TABLE_NAMES.contains(&name) => {
            let mut tables = results.clone().abridged().tables().into_iter();
            Ok(tables.find(|table| table.name == name).map(|mut table| {
                table.keep_rows_with(filter);
                table.to_string()
            }))
        }
        _ => bail!("there is no region {words:?}; see `cargo xtask report --help`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RESULTS: &str = r#"{"queries": [
        {"graph": "<b>&", "nodes": 9, "edges": 12, "structure": "orderly", "peer": false,
         "bits_per_edge": {"value": 4.5, "ratio": 0.25},
         "ns": {"neighbors": {"value": 90.0, "ratio": 1.5}}}]}"#;

    fn report(page: &str) -> Result<(String, tempfile::TempDir)> {
        let folder = tempfile::tempdir()?;
        let [json, path] = ["results.json", "page.md"].map(|name| folder.path().join(name));
        write(&json, RESULTS)?;
        write(&path, page)?;
        run(&Options { results: vec![json], page: Some(path.clone()) })?;
        Ok((read(&path)?, folder))
    }

    #[test]
    fn only_regions_with_results_change() -> Result<()> {
        let kept = "Prose.\n<!-- begin hubs -->\nold hubs\n<!-- end -->\n";
        let (page, _) =
            report(&format!("{kept}<!-- begin queries -->\nstale\n<!-- end -->\nEnd."))?;
        assert!(page.starts_with(kept) && page.ends_with("<!-- end -->\nEnd."), "{page}");
        assert!(page.contains("90.0 (1.50×)") && !page.contains("stale"), "{page}");
        assert_eq!(report(&page)?.0, page);
        Ok(())
    }

    #[test]
    fn a_plot_is_written_beside_the_page_and_names_stay_text() -> Result<()> {
        let (page, folder) = report("<!-- begin size-time.svg -->\n<!-- end -->")?;
        assert!(page.contains("](size-time.svg)"));
        assert!(read(&folder.path().join("size-time.svg"))?.contains("&lt;b&gt;&amp;"));
        Ok(())
    }

    #[test]
    fn unknown_and_unclosed_regions_are_errors() {
        assert!(report("<!-- begin querys -->\n<!-- end -->").is_err());
        assert!(report("<!-- begin hubs -->\n<!-- begin queries -->\n<!-- end -->").is_err());
    }
}
