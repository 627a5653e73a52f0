//! The flags that every command takes, and reading and delivering by them.

use std::path::{Path, PathBuf};

use clap::Args;
use encoding_rs::Encoding;

use super::values;
use crate::body::{Fineness, Grouping};
use crate::error::Result;
use crate::geom::Vec3;
use crate::io::files::Staged;
use crate::io::{self, Document, Format, Model, Output, ReadOptions, Source, WriteOptions};
use crate::job::{Job, Phase};
use crate::mesh::Mesh;
use crate::view::{self, PictureOptions};

const GENERAL: &str = "General";
const FILES: &str = "Files";
const CAD: &str = "CAD files";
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

    /// The farthest that a triangle may lie from its surface [default: 1/10,000 of the model's size]
    #[arg(long, global = true, value_name = "C", allow_hyphen_values = true, value_parser = values::number, help_heading = CAD)]
    chord: Option<f64>,
    /// About the most that a normal turns from one node to the next, in degrees
    #[arg(long, global = true, value_name = "A", default_value_t = Fineness::default().angle, allow_hyphen_values = true, value_parser = values::number, help_heading = CAD)]
    chord_angle: f64,
    /// What becomes a part of the mesh [default: parts for decks and STL, else faces]
    #[arg(long, global = true, value_name = "WHAT", value_parser = ["faces", "parts"], help_heading = CAD)]
    group_by: Option<String>,
    /// Join open edges that are at most this far apart [default: by the file's precision]
    #[arg(long, global = true, value_name = "D", allow_hyphen_values = true, value_parser = values::number, help_heading = CAD)]
    sew: Option<f64>,

    /// Draw the result; give it once for each tool to draw several
    #[arg(long, global = true, value_name = "FILE", help_heading = PICTURE)]
    pub png: Vec<PathBuf>,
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
    pub model: Model,
    /// A body's triangles, if they were made already.
    pub preview: Option<Mesh>,
    pub path: Option<&'a Path>,
    /// The title of its picture.
    pub title: String,
    /// What its picture shows in place of the elements' edges.
    pub lines: Vec<Vec<Vec3>>,
    /// What its picture draws attention to.
    pub marks: Vec<Vec<Vec3>>,
    /// Its picture's direction and color scale, unless the flags say otherwise.
    pub eye: Option<Vec3>,
    pub range: Option<[f64; 2]>,
}

impl<'a> Delivery<'a> {
    pub fn new(model: Model, path: Option<&'a Path>, title: String) -> Self {
        Self {
            model,
            preview: None,
            path,
            title,
            lines: Vec::new(),
            marks: Vec::new(),
            eye: None,
            range: None,
        }
    }
}

impl Common {
    pub fn read_options(&self) -> ReadOptions<'_> {
        let (code_page, include_folder) = (self.encoding, self.include_folder.as_deref());
        ReadOptions { format: None, code_page, include_folder, sew: self.sew }
    }

    pub fn write_options(&self) -> WriteOptions {
        WriteOptions { format: None, text: self.ascii, overwrite_includes: self.overwrite_includes }
    }

    /// Reads only the named parts, or all if there are no names.
    pub fn read_model(&self, job: &Job, path: &Path, parts: &[String]) -> Result<Model> {
        io::read_model(job, Source::Path(path), &self.read_options())?
            .select(parts)
            .map_err(|error| error.about(path.display()))
    }

    /// As [`Self::read_model`], with a CAD file tessellated.
    pub fn read_parts(&self, job: &Job, path: &Path, parts: &[String]) -> Result<Document> {
        self.as_mesh(job, &self.read_model(job, path, parts)?)
    }

    pub fn read(&self, job: &Job, path: &Path) -> Result<Document> {
        self.read_parts(job, path, &[])
    }

    pub fn as_mesh(&self, job: &Job, model: &Model) -> Result<Document> {
        match model {
            Model::Mesh(document) => Ok(document.clone()),
            Model::Body(body) => {
                Ok(body.tessellate(job, &self.fineness())?.mesh(job, body, Grouping::Parts)?.into())
            }
        }
    }

    pub fn fineness(&self) -> Fineness {
        Fineness { chord: self.chord, angle: self.chord_angle }
    }

    /// Solvers want a part for each solid. Other formats, and pictures, show the faces.
    pub fn grouping(&self, path: Option<&Path>) -> Grouping {
        let is_for_solver = || {
            matches!(
                path.map(Format::of),
                Some(Ok(Format::Dyna | Format::Nastran | Format::Abaqus | Format::Stl))
            )
        };
        if self.group_by.as_deref().map_or_else(is_for_solver, |word| word == "parts") {
            Grouping::Parts
        } else {
            Grouping::Faces
        }
    }

    pub fn wants_picture(&self) -> bool {
        !self.png.is_empty()
    }

    /// Whether the result at this index needs triangles: for its file, or for its picture.
    pub fn needs_mesh(&self, index: usize, path: Option<&Path>) -> bool {
        index < self.png.len() || path.is_some_and(|path| !Format::of(path).is_ok_and(Format::is_cad))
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
    pub fn deliver(&self, job: &Job, deliveries: Vec<Delivery>) -> Result<()> {
        self.deliver_with(job, deliveries, Vec::new())
    }

    /// The same, with further files.
    pub fn deliver_with(&self, job: &Job, deliveries: Vec<Delivery>, outputs: Vec<Output>) -> Result<()> {
        commit(job, self.stage(job, deliveries, outputs)?)
    }

    pub fn stage(
        &self,
        job: &Job,
        deliveries: Vec<Delivery>,
        mut outputs: Vec<Output>,
    ) -> Result<Vec<Staged>> {
        for (index, Delivery { model, preview, path, title, lines, marks, eye, range }) in
            deliveries.into_iter().enumerate()
        {
            let mesh = match (&model, preview) {
                (Model::Mesh(document), _) => document.clone(),
                (Model::Body(_), Some(preview)) => preview.into(),
                (Model::Body(body), None) if self.needs_mesh(index, path) => {
                    let mesh =
                        body.tessellate(job, &self.fineness())?.mesh(job, body, self.grouping(path))?;
                    job.figure("nodes", mesh.nodes.len());
                    job.figure("elements", mesh.elements.len());
                    mesh.into()
                }
                (Model::Body(_), None) => Mesh::default().into(),
            };
            if let Some(path) = path {
                outputs.extend(
                    self.encode(job, &model, &mesh, path).map_err(|error| error.about(path.display()))?,
                );
            }
            if let Some(path) = self.png.get(index) {
                let bytes = job.timed(Phase::Write, || {
                    view::png(
                        job,
                        &mesh.mesh,
                        &PictureOptions {
                            lines,
                            marks,
                            eye: self.view.or(eye),
                            range: self.range.or(range.filter(|_| self.color.is_none())),
                            ..self.picture(title)
                        },
                    )
                })?;
                outputs.push(Output { path: path.clone(), bytes });
            }
        }
        outputs.iter().map(|output| output.stage(job)).collect()
    }

    /// A body goes into a CAD file as it is, and into any other as `mesh`.
    fn encode(&self, job: &Job, model: &Model, mesh: &Document, path: &Path) -> Result<Vec<Output>> {
        match (model, Format::of(path)?) {
            (Model::Body(body), format) if format.is_cad() => {
                Ok(vec![io::encode_body_for(job, body, format, path)?])
            }
            _ => io::encode(job, mesh, path, &self.write_options()),
        }
    }

    pub fn picture(&self, title: String) -> PictureOptions {
        let ([width, height], quantity, length_unit) =
            (self.png_size, self.color.clone(), self.unit_label.clone());
        PictureOptions { width, height, quantity, title, length_unit, ..PictureOptions::default() }
    }
}

/// Puts the files in place, and lists them in the report.
pub fn commit(job: &Job, files: Vec<Staged>) -> Result<()> {
    let names: Vec<_> = files.iter().map(|file| file.path.display().to_string()).collect();
    io::files::commit(job, files)?;
    job.figure("files", names);
    Ok(())
}

/// A file's name without its folder, for titles.
pub fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}
