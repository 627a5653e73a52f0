//! Applying edits to a deck's files.
//!
//! An include is never written over. If it changes, it becomes a new file beside the output, and the
//! statement that includes it names that.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::sources::Sources;
use super::{Deck, Spot};
use crate::error::{Error, Kind, Result};
use crate::io::Output;
use crate::io::files::{failure, folder_of};
use crate::io::text::Text;
use crate::job::Job;

/// Replaces a range of a file. The ranges of a file's edits do not overlap.
#[derive(Clone, PartialEq)]
pub struct Edit {
    pub file: u32,
    pub range: Range<usize>,
    pub bytes: Vec<u8>,
}

impl Edit {
    /// Puts whole `lines`, which end in LF, in front of the line at `spot`, with the file's line ends.
    pub fn insert(text: &Text, spot: Spot, lines: &[u8]) -> Self {
        let starts_line = spot.offset == 0 || text.bytes[spot.offset - 1] == b'\n' || lines.is_empty();
        let lines = [if starts_line { &b""[..] } else { b"\n" }, lines].concat();
        let bytes = lines.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(text.newline().as_bytes());
        Self { file: spot.file, range: spot.offset..spot.offset, bytes }
    }

    /// Takes out the line that starts at `offset`.
    pub fn remove_line(text: &Text, file: u32, offset: usize) -> Self {
        Self { file, range: offset..text.line_at(offset).next, bytes: Vec::new() }
    }
}

/// The part `within` of a file, with its edits applied.
pub fn applied(job: &Job, text: &Text, within: Range<usize>, mut edits: Vec<Edit>) -> Result<Vec<u8>> {
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let (mut out, mut done) = (Vec::with_capacity(within.len()), within.start);
    job.each(edits, |edit| {
        out.extend(&text.bytes[done..edit.range.start]);
        out.extend(edit.bytes);
        done = edit.range.end;
    })?;
    out.extend(&text.bytes[done..within.end]);
    Ok(out)
}

fn saved(job: &Job, text: &Text, edits: Vec<Edit>) -> Result<Vec<u8>> {
    Ok(text.saved(applied(job, text, 0..text.bytes.len(), edits)?))
}

fn by_file(sources: &Sources, edits: Vec<Edit>) -> Vec<Vec<Edit>> {
    let mut lists = vec![Vec::new(); sources.files.len()];
    edits
        .into_iter()
        .filter(|edit| !edit.range.is_empty() || !edit.bytes.is_empty())
        .for_each(|edit| lists[edit.file as usize].push(edit));
    lists
}

pub fn main_file(job: &Job, deck: &Deck, edits: Vec<Edit>) -> Result<Vec<u8>> {
    let mut edits = by_file(&deck.sources, edits);
    if let Some(file) = (1..edits.len()).find(|&file| !edits[file].is_empty()) {
        let name = &deck.sources.files[file].text.name;
        return Err(Error::argument(format!(
            "the include {name} changes, and a buffer holds only one file; write the deck to a path"
        )));
    }
    saved(job, deck.sources.text(0), edits.swap_remove(0))
}

pub fn outputs(
    job: &Job,
    sources: &Sources,
    edits: Vec<Edit>,
    path: &Path,
    overwrite_includes: bool,
    include_name: impl Fn(&str, &str) -> String,
) -> Result<Vec<Output>> {
    let (files, mut edits) = (&sources.files, by_file(sources, edits));
    let folder = folder_of(path).canonicalize().map_err(|cause| failure("write", path, cause))?;
    let has_left_home =
        sources.folder.as_ref().and_then(|home| home.canonicalize().ok()).as_ref() != Some(&folder);
    let is_found_from_here =
        |file: usize, name: &Path| folder.join(name).canonicalize().ok() == files[file].path;
    let links = || (1..files.len()).filter_map(|file| Some((file, files[file].link.as_ref()?)));

    // A file is written if it has edits, or names a file that is written or would no longer be found.
    let mut written: Vec<_> = edits.iter().map(|list| !list.is_empty()).collect();
    written[0] = true;
    for (file, link) in links().rev() {
        written[link.parent] |= written[file] || has_left_home && !is_found_from_here(file, &link.name);
    }
    let mut targets = vec![(0, path.to_owned())];
    for (file, link) in links().filter(|(_, link)| written[link.parent]) {
        let name = if written[file] {
            let name = free_name(path, &link.name, &targets);
            targets.push((file, path.with_file_name(&name)));
            name
        } else if (has_left_home || link.parent != 0) && !is_found_from_here(file, &link.name) {
            let original = files[file].path.clone().unwrap_or_else(|| link.name.clone());
            pathdiff::diff_paths(&original, &folder).unwrap_or(original)
        } else {
            continue;
        };
        let (parent, name) = (&files[link.parent].text, name.to_string_lossy());
        let statement = include_name(&name, parent.newline());
        edits[link.parent].push(Edit {
            file: link.parent as u32,
            range: link.span.clone(),
            bytes: parent.encode(&statement).into(),
        });
        let how = if written[file] { "is written as" } else { "stays where it is, and is now named as" };
        job.warn("renamed_include", format!("the include {} {how} {name}", files[file].text.name));
    }

    let output = |(file, path): (usize, PathBuf)| {
        let bytes = saved(job, &files[file].text, std::mem::take(&mut edits[file]))?;
        let refuse =
            |cause: &str| Err(Error::new(Kind::Io, format!("cannot write {}: {cause}", path.display())));
        match path.canonicalize() {
            Ok(existing)
                if files[usize::from(file == 0)..]
                    .iter()
                    .any(|source| source.path.as_ref() == Some(&existing)) =>
            {
                refuse("the deck is read from it; choose another name for the output")
            }
            Ok(existing)
                if file > 0
                    && !overwrite_includes
                    && std::fs::read(&existing).ok().as_ref() != Some(&bytes) =>
            {
                refuse("a changed include would replace it; remove it, or allow overwriting includes")
            }
            _ => Ok(Output { path, bytes }),
        }
    };
    targets.into_iter().map(output).collect()
}

/// `out_mesh.k` for the include `mesh.k` of the output `out.k`, numbered if that is taken.
fn free_name(output: &Path, include: &Path, taken: &[(usize, PathBuf)]) -> PathBuf {
    let [stem, own] =
        [output.file_stem(), include.file_name()].map(|name| name.unwrap_or_default().to_string_lossy());
    let name = PathBuf::from(format!("{stem}_{own}"));
    let is_taken =
        taken.iter().any(|(_, path)| path.file_name().is_some_and(|other| other.eq_ignore_ascii_case(&name)));
    if is_taken { format!("{stem}_{}_{own}", taken.len()).into() } else { name }
}
