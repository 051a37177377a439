//! A directory of images, which any number of processes fill and read, at once or one after the other.
//!
//! A *step* is one lift. It is named by a digest of the problem and of all steps before it, with their outcomes. That
//! tells steps apart only if they follow from the problem alone. So between images, a checkpointed context makes its
//! random choices from that digest too, and takes nothing from a cache that it has not put there itself.
//!
//! Another release may take other steps, so the names of its steps say only which of its images belong together.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io};

use super::image_file::{Digest, ImageFile, digest};
use super::{Context, Error, Result, Sort};

const RELEASE: &[u8] = env!("CARGO_PKG_VERSION").as_bytes();
const EXTENSION: &str = "holo";

/// The least pause between two listings of the directory.
const SCAN_INTERVAL: Duration = Duration::from_millis(50);

pub struct Checkpoint {
    directory: PathBuf,
    problem: Digest,
    /// Tells this run from all others, and begins the names of its files.
    pub run: u64,
    /// The digest of all that has happened.
    history: Cell<Digest>,
    files: RefCell<Files>,
}

#[derive(Default)]
struct Files {
    seen: HashSet<PathBuf>,
    /// Sound files that have not been counted, by step.
    waiting: HashMap<Digest, Vec<PathBuf>>,
    /// The same for the files of other releases.
    inherited: BTreeMap<Digest, Vec<PathBuf>>,
    unused: Vec<String>,
    scanned: Option<Instant>,
}

pub struct Step<'a> {
    checkpoint: &'a Checkpoint,
    name: Digest,
}

/// Writes the images of one step, from any thread.
pub struct Store<'a> {
    directory: &'a Path,
    problem: Digest,
    step: Digest,
    run: u64,
}

fn failure(directory: &Path, error: &io::Error) -> Error {
    Error::invalid(format!("the checkpoint {} cannot be used: {error}", directory.display()))
}

impl Checkpoint {
    pub fn open(directory: &Path, problem: &[u8]) -> Result<Self> {
        fs::create_dir_all(directory).map_err(|error| failure(directory, &error))?;
        let (problem, run) = (digest(&[problem]), RandomState::new().hash_one((std::process::id(), Instant::now())));
        Ok(Self { directory: directory.into(), problem, run, history: problem.into(), files: RefCell::default() })
    }

    /// Whether some file in a directory belongs to this problem.
    pub fn holds(directory: &Path, problem: &[u8]) -> bool {
        let problem = digest(&[problem]);
        let mut paths = fs::read_dir(directory).into_iter().flatten().flatten().map(|entry| entry.path());
        paths.any(|path| ImageFile::problem_of(&path) == Some(problem))
    }

    fn record(&self, event: &[u8]) -> Digest {
        self.history.set(digest(&[&self.history.get(), event]));
        self.history.get()
    }

    pub fn next_seed(&self) -> u64 {
        u64::from_le_bytes(self.record(b"seed").as_chunks().0[0])
    }

    pub fn step(&self, stage: &str) -> Step<'_> {
        Step { checkpoint: self, name: self.record(stage.as_bytes()) }
    }

    /// A sentence for each file that was found and not used.
    pub fn unused(&self) -> Vec<String> {
        let mut unused = self.files.borrow().unused.clone();
        unused.order_by(Ord::cmp);
        unused.dedup();
        unused
    }

    /// What `read` makes of a file of this problem. Any other file is noted.
    fn read<T>(&self, context: &Context, path: &Path, read: impl Fn(ImageFile) -> Option<T>) -> Result<Option<T>> {
        context.poll()?;
        let size = fs::metadata(path).map_or(0, |data| usize::try_from(data.len()).unwrap_or(usize::MAX));
        let _lease = context.lease_for::<[u8; 4]>(size)?;
        let outcome =
            fs::read(path).map_err(|error| format!("cannot be read: {error}")).and_then(
                |bytes| match ImageFile::parse(&bytes)? {
                    file if file.problem == self.problem => read(file).ok_or("is damaged".into()),
                    _ => Err("belongs to another problem".into()),
                },
            );
        Ok(outcome.map_err(|fault| self.files.borrow_mut().unused.push(format!("{} {fault}", path.display()))).ok())
    }

    fn scan(&self, context: &Context) -> Result<()> {
        if self.files.borrow().scanned.is_some_and(|scanned| scanned.elapsed() < SCAN_INTERVAL) {
            return Ok(());
        }
        let own = format!("{:016x}", self.run);
        for entry in fs::read_dir(&self.directory).map_err(|error| failure(&self.directory, &error))?.flatten() {
            let path = entry.path();
            if path.extension().is_some_and(|extension| extension == EXTENSION)
                && !entry.file_name().to_string_lossy().starts_with(&own)
                && self.files.borrow_mut().seen.insert(path.clone())
                && let Some((step, is_own)) =
                    self.read(context, &path, |file| Some((file.step, file.release == RELEASE)))?
            {
                let Files { waiting, inherited, .. } = &mut *self.files.borrow_mut();
                if is_own { waiting.entry(step).or_default() } else { inherited.entry(step).or_default() }.push(path);
            }
        }
        self.files.borrow_mut().scanned = Some(Instant::now());
        Ok(())
    }
}

impl<'a> Step<'a> {
    /// An image by another run that has not been loaded yet.
    pub fn load<T>(&self, context: &Context, decode: impl Fn(&[u8]) -> Option<T>) -> Result<Option<T>> {
        self.checkpoint.scan(context)?;
        let next = || self.checkpoint.files.borrow_mut().waiting.get_mut(&self.name)?.pop();
        let read = |file: ImageFile| decode(file.image).filter(|_| file.step == self.name);
        std::iter::from_fn(next).find_map(|path| self.checkpoint.read(context, &path, read).transpose()).transpose()
    }

    /// Finds the first step of another release of which one image `fits`. Then `adopt` gets that image and each of
    /// the step's.
    pub fn inherit<T>(
        &self,
        context: &Context,
        decode: impl Fn(&[u8]) -> Option<T>,
        mut fits: impl FnMut(&T) -> Result<bool>,
        mut adopt: impl FnMut(&T, T) -> Result<()>,
    ) -> Result<()> {
        let mut steps: Vec<_> = self.checkpoint.files.borrow().inherited.keys().copied().collect();
        // Most steps keep their names.
        steps.order_by_key(|step| *step != self.name);
        for step in steps {
            let paths = self.checkpoint.files.borrow().inherited[&step].clone();
            let read = |path: &PathBuf| self.checkpoint.read(context, path, |file| decode(file.image)).transpose();
            if let Some(first) = paths.iter().find_map(read).transpose()?
                && fits(&first)?
            {
                self.checkpoint.files.borrow_mut().inherited.remove(&step);
                return paths.iter().filter_map(read).try_for_each(|image| adopt(&first, image?));
            }
        }
        Ok(())
    }

    pub fn store(&self) -> Store<'a> {
        let Checkpoint { directory, problem, run, .. } = self.checkpoint;
        Store { directory, problem: *problem, step: self.name, run: *run }
    }

    pub fn finish(self, outcome: &[u8]) {
        self.checkpoint.record(outcome);
    }
}

impl Store<'_> {
    /// The file gets its name only when it is whole, so a process that is killed leaves no half of one.
    pub fn save(&self, image: &[u8]) -> Result<()> {
        let bytes = ImageFile { release: RELEASE, problem: self.problem, step: self.step, image }.bytes();
        let checksum = u64::from_le_bytes(bytes.last_chunk().copied().unwrap_or_default());
        let partial = self.directory.join(format!("{:016x}-{checksum:016x}.part", self.run));
        let written = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, partial.with_extension(EXTENSION)));
        written.map_err(|error| failure(self.directory, &error))
    }
}
