//! The formats, and their extensions.

use std::path::Path;

use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dyna,
    Nastran,
    Abaqus,
    Stl,
    Obj,
    Ply,
    Vtu,
    /// A table of points, with no elements.
    Points,
    Step,
    Iges,
}

const EXTENSIONS: [(Format, &[&str]); 10] = [
    (Format::Dyna, &["k", "key", "dyn", "dynain"]),
    (Format::Nastran, &["bdf", "nas", "dat", "fem", "blk", "bulk"]),
    (Format::Abaqus, &["inp"]),
    (Format::Stl, &["stl"]),
    (Format::Obj, &["obj"]),
    (Format::Ply, &["ply"]),
    (Format::Vtu, &["vtu"]),
    (Format::Points, &["csv", "tsv", "txt", "xyz", "asc"]),
    (Format::Step, &["step", "stp", "p21"]),
    (Format::Iges, &["igs", "iges"]),
];

impl Format {
    /// Whether it holds bodies, and not meshes.
    pub fn is_cad(self) -> bool {
        matches!(self, Self::Step | Self::Iges)
    }

    /// The format that an extension, without its dot, stands for.
    pub fn named(extension: &str) -> Result<Self> {
        let found =
            EXTENSIONS.iter().find(|(_, all)| all.iter().any(|known| known.eq_ignore_ascii_case(extension)));
        found.map(|found| found.0).ok_or_else(|| {
            let known: Vec<_> = EXTENSIONS.iter().flat_map(|(_, all)| all.iter().copied()).collect();
            Error::argument(format!("\"{extension}\" is no known format; use one of {}", known.join(", ")))
        })
    }

    /// LS-DYNA calls its result file `dynain`, with no extension or with a number after it.
    pub fn of(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let format = Self::named(name.rsplit('.').next().unwrap_or_default());
        format.or_else(|error| {
            if name.contains("dynain") { Ok(Self::Dyna) } else { Err(error.about(path.display())) }
        })
    }

    /// The format of a file to read. Every solver's includes may end in `.inc`, and `.dat` says as
    /// little, so for those the first lines decide.
    pub fn to_read(path: &Path, bytes: &[u8]) -> Result<Self> {
        if !path
            .extension()
            .is_some_and(|found| ["inc", "dat"].iter().any(|vague| found.eq_ignore_ascii_case(vague)))
        {
            return Self::of(path);
        }
        let head: Vec<_> = bytes
            .iter()
            .take(1 << 16)
            .filter(|&&byte| byte.is_ascii() && byte != 0)
            .map(u8::to_ascii_uppercase)
            .collect();
        let mut lines =
            head.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty());
        let has = |start: &[u8]| lines.clone().any(|line| line.starts_with(start));
        let is_abaqus = has(b"**") || has(b"*HEADING") || has(b"*NODE,") || has(b"*ELEMENT,");
        Ok(match lines.find(|line| line[0] != b'$') {
            Some([b'*', ..]) if is_abaqus => Self::Abaqus,
            Some([b'*', ..]) => Self::Dyna,
            Some([b'0'..=b'9' | b'-' | b'.', ..]) => Self::Points,
            _ => Self::Nastran,
        })
    }
}
