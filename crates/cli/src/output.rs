//! Output that leaves the old files whole unless all of the new ones are.
//!
//! A command first names its [`Targets`], which are checked before the work starts. It then writes
//! each beside its place, and [`Targets::commit`] renames them all. Standard output, devices and
//! pipes can't be replaced, and are written in place. A name that ends in `.gz` is compressed.

use crate::console::Console;
use crate::failure::{About, Failure, Result, fail};
use flate2::write::GzEncoder;
use planarpack::load::raw::is_dash;
use planarpack_io::Compression;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// Fails if the results of a command would be printed into its input.
pub(crate) fn check_stdout(input: &Path) -> Result {
    Targets::new(Some(input)).add(Path::new("-")).map(drop)
}

/// A place to write to, checked by [`Targets::add`].
#[derive(Clone)]
pub(crate) struct Target {
    /// What the user called it.
    name: String,
    place: Place,
    gzip: bool,
}

#[derive(Clone, PartialEq)]
enum Place {
    Stdout,
    /// A device, a pipe, or a file that the caller has open.
    Stream(PathBuf),
    /// A file, which need not exist, with all links followed.
    File(PathBuf),
}

impl Target {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_stdout(&self) -> bool {
        self.place == Place::Stdout
    }
}

/// The device and inode of a file, which all of its names share.
type Identity = (u64, u64);

#[cfg(unix)]
fn identity(metadata: &Metadata) -> Option<Identity> {
    Some((metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> Option<Identity> {
    None
}

fn same_file(a: &Path, b: &Path) -> bool {
    match [a, b].map(|path| identity(&fs::metadata(path).ok()?)) {
        [Some(a), Some(b)] => a == b,
        _ => a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b)),
    }
}

impl Place {
    fn of(path: &Path) -> io::Result<Self> {
        if is_dash(path) || same_file(path, Self::Stdout.path()) {
            return Ok(Self::Stdout);
        }
        let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => Ok(Self::Stream(path.into())),
            Err(error) if error.kind() != io::ErrorKind::NotFound || ends_in_separator => {
                Err(error)
            }
            _ => Self::behind_links(path),
        }
    }

    /// Follows links one by one, as the last may dangle, or stand for an open descriptor.
    fn behind_links(given: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(given)?;
        for _ in 0..MAX_LINKS {
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { break };
            let folder = folder.canonicalize()?;
            if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
                return Ok(Self::Stream(given.into()));
            }
            match fs::read_link(&path) {
                Ok(link) => path = folder.join(link),
                Err(_) => return Ok(Self::File(folder.join(name))),
            }
        }
        Err(io::ErrorKind::InvalidFilename.into())
    }

    fn path(&self) -> &Path {
        match self {
            Self::Stdout => Path::new("/dev/stdout"),
            Self::Stream(path) | Self::File(path) => path,
        }
    }

    /// Finds out now, and not after the work, that the file or its folder can't be written.
    fn try_out(&self) -> io::Result<()> {
        let Self::File(path) = self else { return Ok(()) };
        if path.exists() {
            OpenOptions::new().write(true).open(path)?;
        }
        file_beside(path).map(drop)
    }
}

fn beside<R>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<R>,
) -> io::Result<NamedTempFile<R>> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".planarpack-").suffix(".tmp").make_in(folder, make)
}

/// A new file in the folder of `path`, with the owner, group and permissions of that one if it exists.
fn file_beside(path: &Path) -> io::Result<NamedTempFile<File>> {
    let file = beside(path, |new| File::create_new(new))?;
    if let Ok(old) = fs::metadata(path) {
        // Only root may give a file away, but its owner may choose among their own groups. This
        // comes first, as it clears the set-id bits.
        #[cfg(unix)]
        for owner in [Some(old.uid()), None] {
            if fchown(file.as_file(), owner, Some(old.gid())).is_ok() {
                break;
            }
        }
        // Some file systems have no permissions to set.
        let _ = file.as_file().set_permissions(old.permissions());
    }
    Ok(file)
}

/// The outputs of one command. Dropping them without [`commit`](Self::commit) changes no file.
pub(crate) struct Targets {
    /// The inputs that are regular files.
    inputs: Vec<PathBuf>,
    added: Vec<Target>,
    written: Vec<(Target, NamedTempFile)>,
}

impl Targets {
    pub(crate) fn new<'p>(inputs: impl IntoIterator<Item = &'p Path>) -> Self {
        let stdin = Path::new("/dev/stdin");
        let inputs = inputs.into_iter().map(|path| if is_dash(path) { stdin } else { path });
        let inputs = inputs.filter(|path| path.is_file()).map(Path::to_owned).collect();
        Self { inputs, added: Vec::new(), written: Vec::new() }
    }

    /// Checks that `path` can be written, and is neither the input nor another output.
    pub(crate) fn add(&mut self, path: &Path) -> Result<Target> {
        let name =
            if is_dash(path) { "standard output".into() } else { path.display().to_string() };
        let place = Place::of(path).about(format_args!("can't write {name}"))?;
        if self.inputs.iter().any(|input| same_file(input, place.path())) {
            return fail(format!("{name} is the input: choose another place for the output"));
        }
        let same =
            |other: &&Target| other.place == place || same_file(other.place.path(), place.path());
        if let Some(other) = self.added.iter().find(same)
            && !same_file(place.path(), Path::new("/dev/null"))
        {
            let first = &other.name;
            return fail(format!("two outputs would go to the same file: {first} and {name}"));
        }
        place.try_out().about(format_args!("can't write {name}"))?;
        let compression = Compression::from_path(path);
        if compression.is_some_and(|compression| compression != Compression::Gzip) {
            return fail(format!(
                "{name}: only .gz is written compressed; for the others, pipe `-o -` to a compressor"
            ));
        }
        let target = Target { name, place, gzip: compression.is_some() };
        self.added.push(target.clone());
        Ok(target)
    }

    /// A target for the bytes of a packed file, which would garble a terminal.
    pub(crate) fn add_packed(&mut self, path: &Path) -> Result<Target> {
        if Compression::from_path(path).is_some() {
            let name = path.display();
            return fail(format!("{name}: a packed graph is not compressed, so name a .plp file"));
        }
        let target = self.add(path)?;
        if target.is_stdout() && io::stdout().is_terminal() {
            return fail("a packed graph is not text: redirect standard output, or name a file");
        }
        Ok(target)
    }

    pub(crate) fn add_optional(&mut self, path: &Option<PathBuf>) -> Result<Option<Target>> {
        path.as_deref().map(|path| self.add(path)).transpose()
    }

    /// Writes a target in full. A pipe that closes cuts only this target short.
    pub(crate) fn write(
        &mut self,
        target: &Target,
        console: &mut Console,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        let plain = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, out);
            fill(&mut out).and_then(|()| out.flush())
        };
        let buffered = |out: &mut dyn Write| {
            if !target.gzip {
                return plain(out);
            }
            let mut gzip = GzEncoder::new(out, flate2::Compression::default());
            plain(&mut gzip)?;
            gzip.finish()?.flush()
        };
        console.progress.clear();
        let written = match &target.place {
            Place::Stdout => buffered(console.stdout),
            Place::Stream(path) => {
                OpenOptions::new().append(true).open(path).and_then(|mut out| buffered(&mut out))
            }
            Place::File(path) => file_beside(path).and_then(|mut file| {
                console.progress.phase(format_args!("writing {}", target.name));
                buffered(file.as_file_mut())?;
                file.as_file().sync_all()?;
                self.written.push((target.clone(), file));
                Ok(())
            }),
        };
        match written.map_err(|error| Failure::writing(&target.name, error)) {
            Err(Failure::ClosedPipe) => Ok(()),
            other => other,
        }
    }

    /// Moves the written files to their places. If one can't go, those before it are put back.
    pub(crate) fn commit(self) -> Result {
        let mut moved: Vec<Undo> = Vec::new();
        for (target, file) in self.written {
            let undo = Undo::prepare(target.place.path());
            if let Err(failed) = file.persist(target.place.path()) {
                moved.into_iter().for_each(Undo::apply);
                return Err(Failure::writing(&target.name, failed.error));
            }
            moved.push(undo);
        }
        Ok(())
    }
}

/// What it takes to put a place back as it was.
struct Undo {
    path: PathBuf,
    /// A second name for the old file, or why there is none.
    old: io::Result<NamedTempFile<()>>,
}

impl Undo {
    fn prepare(path: &Path) -> Self {
        Self { path: path.into(), old: beside(path, |link| fs::hard_link(path, link)) }
    }

    fn apply(self) {
        match self.old {
            Ok(old) => drop(old.persist(self.path)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                drop(fs::remove_file(self.path))
            }
            Err(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_rename_puts_the_other_outputs_back() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["old", "new", "blocked"].map(|name| folder.path().join(name));
        fs::write(&paths[0], "before").unwrap();
        let (mut stdout, mut stderr) = (io::sink(), io::sink());
        let mut console = Console::new(&mut stdout, &mut stderr);
        let mut targets = Targets::new(None);
        for path in &paths {
            let target = targets.add(path).unwrap();
            targets.write(&target, &mut console, |out| out.write_all(b"after")).unwrap();
        }
        fs::create_dir(&paths[2]).unwrap();

        assert!(targets.commit().is_err());
        assert_eq!(fs::read(&paths[0]).unwrap(), b"before");
        assert!(!paths[1].exists());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
