//! The file system: reading whole files, and replacing them so that no partial file is ever seen.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Kind, Result};
use crate::job::{Job, Phase};

/// How much is read or written between two looks at cancellation.
const BLOCK: usize = 32 << 20;
/// A file in memory and what is parsed from it take about this many times its size.
const EXPANSION: u64 = 3;

/// Where a reader gets its bytes.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Path(&'a Path),
    /// `name` is what messages call the bytes, and its extension gives their format.
    Memory {
        bytes: &'a [u8],
        name: &'a str,
    },
}

impl Source<'_> {
    pub fn name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Memory { name, .. } => (*name).into(),
        }
    }

    pub fn load(&self, job: &Job) -> Result<Vec<u8>> {
        let afford = |size: u64| job.afford(&format!("reading {}", self.name()), size, EXPANSION);
        let path = match *self {
            Self::Path(path) => path,
            Self::Memory { bytes, .. } => return afford(bytes.len() as u64).map(|()| bytes.to_vec()),
        };
        let failed = |cause| failure("read", path, cause);
        let mut file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        afford(size)?;
        let mut bytes =
            read_in_parallel(job, &mut file, size as usize).map_err(|error| error.about(path.display()))?;
        while (&mut file).take(BLOCK as u64).read_to_end(&mut bytes).map_err(failed)? == BLOCK {
            // A pipe has no size to check beforehand.
            afford(bytes.len() as u64)?;
            job.progress("Reading", (bytes.len() as f64 / size as f64).min(1.0))?;
        }
        Ok(bytes)
    }
}

/// The first `size` bytes, with the file positioned after them. One core alone cannot copy as fast as they parse.
#[cfg(unix)]
fn read_in_parallel(job: &Job, file: &mut File, size: usize) -> Result<Vec<u8>> {
    use std::io::Seek;
    use std::os::unix::fs::FileExt;
    const PIECE: usize = 4 << 20;

    let failed = |cause: io::Error| Error::new(Kind::Io, cause.to_string());
    let mut bytes = vec![0; size];
    job.map("Reading", bytes.chunks_mut(PIECE).zip((0..).step_by(PIECE)), |(piece, at)| {
        file.read_exact_at(piece, at).map_err(failed)
    })?;
    if size > 0 {
        file.seek(io::SeekFrom::Start(size as u64)).map_err(failed)?;
    }
    Ok(bytes)
}

#[cfg(not(unix))]
fn read_in_parallel(_: &Job, _: &mut File, size: usize) -> Result<Vec<u8>> {
    Ok(Vec::with_capacity(size))
}

/// A file that is ready to be written.
pub struct Output {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Writes every file beside its target, and only then renames them into place, the first one last.
pub fn save(job: &Job, outputs: &[Output]) -> Result<()> {
    commit(job, outputs.iter().map(|output| output.stage(job)).collect::<Result<_>>()?)
}

impl Output {
    pub fn stage(&self, job: &Job) -> Result<Staged> {
        job.timed(Phase::Write, || {
            let (staged, mut file) = Staged::create(&self.path)?;
            for (block, done) in self.bytes.chunks(BLOCK).zip(0..) {
                job.progress("Writing", f64::from(done) * BLOCK as f64 / self.bytes.len() as f64)?;
                file.write_all(block).map_err(|cause| staged.failure(cause))?;
            }
            staged.close(file)
        })
    }
}

/// A temporary file beside its target, which deletes itself unless it is committed.
pub struct Staged {
    temporary: tempfile::TempPath,
    target: PathBuf,
    /// As the user gave it.
    pub path: PathBuf,
}

impl Staged {
    pub fn create(path: &Path) -> Result<(Self, File)> {
        let failed = |cause| failure("write", path, cause);
        // Writing through a link replaces the file that it points to.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        if fs::metadata(&target).is_ok_and(|old| !old.is_file()) {
            return Err(failed(io::Error::other("it is not a regular file")));
        }
        let create = |name: &Path| File::create_new(name);
        let made = tempfile::Builder::new().prefix(".diesmith-").make_in(folder_of(&target), create);
        let (file, temporary) = made.map_err(failed)?.into_parts();
        Ok((Self { temporary, target, path: path.into() }, file))
    }

    pub fn failure(&self, cause: impl Into<io::Error>) -> Error {
        failure("write", &self.path, cause.into())
    }

    /// Waits until it is on the disk.
    pub fn close(self, file: File) -> Result<Self> {
        if let Ok(old) = fs::metadata(&self.target) {
            file.set_permissions(old.permissions()).map_err(|cause| self.failure(cause))?;
        }
        file.sync_all().map_err(|cause| self.failure(cause))?;
        Ok(self)
    }
}

/// Renames the files into place, the first one last.
pub fn commit(job: &Job, files: Vec<Staged>) -> Result<()> {
    job.timed(Phase::Write, || {
        job.progress("Writing", 1.0)?;
        let mut targets = std::collections::BTreeSet::new();
        if let Some(twice) = files.iter().find(|file| !targets.insert(std::path::absolute(&file.target).ok()))
        {
            return Err(Error::argument(format!("two results would be written to {}", twice.path.display())));
        }
        for Staged { temporary, target, path } in files.into_iter().rev() {
            temporary.persist(target).map_err(|refusal| failure("write", &path, refusal.error))?;
        }
        Ok(())
    })
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn failure(verb: &str, path: &Path, cause: io::Error) -> Error {
    Error::new(Kind::Io, format!("cannot {verb} {}: {cause}", path.display()))
}

/// Joins, in order, what `write` appends for each index below `count`. The work is done in parallel.
pub fn put_each(
    job: &Job,
    out: &mut Vec<u8>,
    count: usize,
    write: impl Fn(&mut Vec<u8>, usize) + Sync,
) -> Result<()> {
    const GRAIN: usize = 8192;
    let pieces = job.map("Writing", (0..count).step_by(GRAIN), |start| {
        let mut piece = Vec::new();
        (start..count.min(start + GRAIN)).for_each(|index| write(&mut piece, index));
        Ok(piece)
    })?;
    out.reserve(pieces.iter().map(Vec::len).sum());
    pieces.into_iter().try_for_each(|piece| job.check().map(|()| out.extend(piece)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::job;

    #[test]
    fn one_failure_leaves_every_target_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let (good, bad) = (folder.path().join("good"), folder.path().join("missing/bad"));
        fs::write(&good, "old").unwrap();
        let error =
            save(&job(), &[good.clone(), bad].map(|path| Output { path, bytes: "new".into() })).unwrap_err();
        assert!(error.kind == Kind::Io && error.message.contains("bad"));
        assert_eq!((fs::read(&good).unwrap(), fs::read_dir(&folder).unwrap().count()), ("old".into(), 1));
    }
}
