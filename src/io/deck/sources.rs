//! The files of a deck: the main one, and those that it includes.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::Spot;
use crate::error::{Error, Result};
use crate::io::files::folder_of;
use crate::io::text::Text;
use crate::io::{ReadOptions, Source};
use crate::job::Job;

/// Limits on includes, far above any real deck. They stop files that multiply each other.
const MOST_FILES: usize = 10_000;
const DEEPEST: usize = 50;

pub struct Sources {
    /// An include comes after the file that names it. One that is named twice is here twice.
    pub files: Vec<File>,
    /// The folder that the solver would run in; `None` for a deck in memory.
    pub folder: Option<PathBuf>,
    /// Further folders to look in.
    search: Vec<PathBuf>,
    code_page: Option<&'static Encoding>,
    total_bytes: u64,
}

pub struct File {
    pub text: Text,
    /// Absolute and without links; `None` for bytes from memory.
    pub path: Option<PathBuf>,
    pub link: Option<Link>,
}

/// The statement that includes a file.
pub struct Link {
    pub parent: usize,
    /// Where the name stands in the parent.
    pub span: Range<usize>,
    pub name: PathBuf,
}

impl Sources {
    pub fn new(text: Text, source: Source, options: &ReadOptions) -> Self {
        let path = if let Source::Path(path) = source { Some(path) } else { None };
        Self {
            total_bytes: text.bytes.len() as u64,
            files: vec![File { text, path: path.and_then(|path| path.canonicalize().ok()), link: None }],
            folder: path.map(|path| folder_of(path).into()),
            search: options.include_folder.into_iter().map(PathBuf::from).collect(),
            code_page: options.code_page,
        }
    }

    pub fn text(&self, file: u32) -> &Text {
        &self.files[file as usize].text
    }

    pub fn error(&self, spot: Spot, cause: impl std::fmt::Display) -> Error {
        self.text(spot.file).error(spot.offset, cause)
    }

    /// The file, then the one that includes it, and so on up to the main file.
    pub fn lineage(&self, file: u32) -> impl Iterator<Item = u32> + Clone {
        std::iter::successors(Some(file), |&file| {
            Some(self.files[file as usize].link.as_ref()?.parent as u32)
        })
    }

    fn path_named(&self, job: &Job, file: u32, name: &[u8]) -> PathBuf {
        self.text(file).decode(job, name).replace('\\', "/").into()
    }

    /// Adds a folder that the deck itself names.
    pub fn search_also(&mut self, job: &Job, file: u32, name: &[u8]) {
        let base = self.folder.as_ref().or(self.search.first());
        self.search.extend(base.map(|base| base.join(self.path_named(job, file, name))));
    }

    /// Loads the file that `parent` names at `span`, and returns its index.
    pub fn include(&mut self, job: &Job, parent: u32, span: Range<usize>, name: &[u8]) -> Result<u32> {
        let (name, text) = (self.path_named(job, parent, name), self.text(parent));
        let refuse =
            |cause: &str| text.error(span.start, format!("the include \"{}\" {cause}", name.display()));
        let beside_parent = self.files[parent as usize].path.as_deref().and_then(Path::parent);
        let folders: Vec<&Path> = self
            .folder
            .as_deref()
            .into_iter()
            .chain(beside_parent)
            .chain(self.search.iter().map(PathBuf::as_path))
            .collect();
        if folders.is_empty() {
            return Err(refuse("cannot be read from a deck in memory without an include folder"));
        }
        let found = folders
            .iter()
            .map(|folder| folder.join(&name))
            .find(|path| path.is_file())
            .ok_or_else(|| refuse("was not found"))?;
        let path = found.canonicalize().ok();
        if self.lineage(parent).any(|file| path.is_some() && self.files[file as usize].path == path) {
            return Err(refuse("makes a cycle: it is being read already"));
        }
        if self.files.len() >= MOST_FILES || self.lineage(parent).count() >= DEEPEST {
            return Err(refuse(&format!("is past the limit of {MOST_FILES} files, nested {DEEPEST} deep")));
        }
        job.progress("Reading", 0.0)?;
        let bytes = Source::Path(&found).load(job).map_err(|error| error.about(text.place(span.start)))?;
        self.total_bytes += bytes.len() as u64;
        job.afford("reading the deck with its includes", self.total_bytes, 3)?;
        let text = Text::new(
            &found.strip_prefix(".").unwrap_or(&found).display().to_string(),
            bytes,
            self.code_page,
        )?;
        self.files.push(File { text, path, link: Some(Link { parent: parent as usize, span, name }) });
        Ok(self.files.len() as u32 - 1)
    }
}
