//! The flags that every command takes, and reading and delivering by them.

use std::path::{Path, PathBuf};

use clap::Args;
use encoding_rs::Encoding;

use super::values;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::{self, Document, Format, Output, ReadOptions, Source, WriteOptions};
use crate::job::{Job, Phase};
use crate::view::{self, PictureOptions};

const GENERAL: &str = "General";
const FILES: &str = "Files";
const PICTURE: &str = "Picture";

#[derive(Args)]
pub struct Common {
    /// Print the report as one JSON object
    #[arg(long, global = true, help_heading = GENERAL)]
    pub json: bool,
    /// Threads to use; 0 is one for each core
    #[arg(long, global = true, value_name = "N", default_value_t = 0, help_heading = GENERAL)]
    pub threads: usize,
    /// Refuse a step that needs more memory [default: the machine's]
    #[arg(long, global = true, value_name = "MB", help_heading = GENERAL)]
    pub memory_limit: Option<u64>,

    /// Code page of text that is not Unicode, such as cp949 or shift_jis [default: guessed]
    #[arg(long, global = true, value_name = "NAME", value_parser = values::code_page, help_heading = FILES)]
    pub encoding: Option<&'static Encoding>,
    /// A further folder to look for includes in
    #[arg(long, global = true, value_name = "FOLDER", help_heading = FILES)]
    include_folder: Option<PathBuf>,
    /// Let a changed include replace a file of its new name
    #[arg(long, global = true, help_heading = FILES)]
    overwrite_includes: bool,
    /// Write STL and PLY as text
    #[arg(long, global = true, help_heading = FILES)]
    ascii: bool,

    /// Draw the result; give it once for each tool to draw several
    #[arg(long, global = true, value_name = "FILE", help_heading = PICTURE)]
    png: Vec<PathBuf>,
    /// Quantity to color by: displacement, draft, deviation, or an array of a VTU file
    #[arg(long, global = true, value_name = "NAME", help_heading = PICTURE)]
    color: Option<String>,
    /// Ends of the color scale
    #[arg(long, global = true, value_name = "LOW,HIGH", allow_hyphen_values = true, value_parser = values::numbers::<2>, help_heading = PICTURE)]
    range: Option<[f64; 2]>,
    /// Direction to look from: x, -y, z or X,Y,Z
    #[arg(long, global = true, value_name = "DIRECTION", allow_hyphen_values = true, value_parser = values::direction, help_heading = PICTURE)]
    view: Option<Vec3>,
    /// Size in pixels
    #[arg(long, global = true, value_name = "WxH", default_value = "1280x800", value_parser = values::picture_size, help_heading = PICTURE)]
    png_size: [usize; 2],
    /// What to label lengths with; nothing is converted
    #[arg(long, global = true, value_name = "TEXT", default_value = "mm", help_heading = PICTURE)]
    unit_label: String,
}

/// A result, and where it goes.
pub struct Delivery<'a> {
    pub document: Document,
    pub path: Option<&'a Path>,
    /// The title of its picture.
    pub title: String,
}

impl Common {
    pub fn read(&self, job: &Job, path: &Path) -> Result<Document> {
        io::read(
            job,
            Source::Path(path),
            &ReadOptions {
                format: None,
                code_page: self.encoding,
                include_folder: self.include_folder.as_deref(),
            },
        )
    }

    /// Reads only the named parts, or all if there are no names.
    pub fn read_parts(&self, job: &Job, path: &Path, parts: &[String]) -> Result<Document> {
        self.read(job, path)?.select(parts).map_err(|error| error.about(path.display()))
    }

    /// Refuses, before any long work, outputs that could not be written after it.
    pub fn check_outputs<'a>(
        &self,
        outputs: impl IntoIterator<Item = &'a PathBuf>,
        results: usize,
    ) -> Result<()> {
        if self.png.len() > results {
            super::wrong_usage("--png is given more often than there are results");
        }
        outputs.into_iter().try_for_each(|path| Format::of(path).map(drop))
    }

    /// Writes all results and their pictures, or none.
    pub fn deliver(&self, job: &Job, deliveries: &[Delivery]) -> Result<()> {
        let options =
            WriteOptions { format: None, text: self.ascii, overwrite_includes: self.overwrite_includes };
        let mut outputs = Vec::new();
        for Delivery { document, path, .. } in deliveries {
            if let Some(path) = path {
                outputs.extend(
                    io::encode(job, document, path, &options).map_err(|error| error.about(path.display()))?,
                );
            }
        }
        for (Delivery { document, title, .. }, path) in deliveries.iter().zip(&self.png) {
            let ([width, height], quantity, length_unit) =
                (self.png_size, self.color.clone(), self.unit_label.clone());
            let options = PictureOptions {
                width,
                height,
                quantity,
                range: self.range,
                eye: self.view,
                title: title.clone(),
                length_unit,
            };
            outputs.push(Output {
                path: path.clone(),
                bytes: job.timed(Phase::Write, || view::png(job, &document.mesh, &options))?,
            });
        }
        let absolute = |output: &Output| std::path::absolute(&output.path).ok();
        if let Some(twice) = (0..outputs.len())
            .find(|&i| outputs[..i].iter().any(|other| absolute(other) == absolute(&outputs[i])))
        {
            return Err(Error::argument(format!(
                "two results would be written to {}",
                outputs[twice].path.display()
            )));
        }
        io::files::save(job, &outputs)?;
        job.figure(
            "files",
            outputs.iter().map(|output| output.path.display().to_string()).collect::<Vec<_>>(),
        );
        Ok(())
    }
}

/// A file's name without its folder, for titles.
pub fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}
