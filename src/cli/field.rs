//! The flags that say where a displacement field comes from, and how it is shaped.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use super::common::Common;
use super::values;
use crate::error::Result;
use crate::geom::{Aabb, Plane};
use crate::io::table::{self, Second, TableOptions};
use crate::io::{Model, Source};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::morph::{self, Field, FieldOptions, Hold, Labels, Parts, Samples, ScanOptions};

/// Without a stated width, a transition is this share of the tools' size.
const TRANSITION: f64 = 0.1;

#[derive(Args)]
#[command(next_help_heading = "Springback", group(ArgGroup::new("reference").multiple(true).args(["formed", "nominal"])))]
pub struct PartFlags {
    /// The sheet as it lay in the closed tool
    #[arg(long, value_name = "FILE")]
    formed: Option<PathBuf>,
    /// The part as designed. With it, the tool moves by what is still wrong: the next iteration
    #[arg(long, value_name = "FILE")]
    nominal: Option<PathBuf>,
    /// The part after springback; its nodes pair by id
    #[arg(long, value_name = "FILE", requires = "reference")]
    sprung: Option<PathBuf>,
    /// The part after springback, with no shared ids: a scan, a table of points or another mesh
    #[arg(long, value_name = "FILE", requires = "reference")]
    scan: Option<PathBuf>,
    /// The sheet's part or set, where these files hold more; may be repeated
    #[arg(long, value_name = "PART")]
    sheet_part: Vec<String>,
    /// Move the sprung part to its best fit first [default for --scan]
    #[arg(long, conflicts_with = "no_align")]
    align: bool,
    /// Take the scan where it lies
    #[arg(long)]
    no_align: bool,
    /// The farthest that a scan point may lie from its match [default: 5% of the part's size]
    #[arg(long, value_name = "D", requires = "scan", allow_hyphen_values = true, value_parser = values::number)]
    search_distance: Option<f64>,
    /// How far the scanned skin lies along the mesh's normals: half the thickness for a midsurface
    #[arg(long, value_name = "D", requires = "scan", allow_hyphen_values = true, value_parser = values::number)]
    skin_offset: Option<f64>,
}

impl PartFlags {
    pub fn field(&self, job: &Job, common: &Common, tool: &Model, options: &FieldOptions) -> Result<Field> {
        let read = |path: &PathBuf| {
            let whole = common.read(job, path)?;
            // A file of one part holds the sheet alone, whatever it calls it.
            if whole.mesh.parts.len() > 1 {
                whole.select(&self.sheet_part).map_err(|error| error.about(path.display()))
            } else {
                Ok(whole)
            }
        };
        let (formed, nominal) =
            (self.formed.as_ref().map(read).transpose()?, self.nominal.as_ref().map(read).transpose()?);
        let (formed, nominal) = (
            formed.as_ref().map(|document| &*document.mesh),
            nominal.as_ref().map(|document| &*document.mesh),
        );
        let path =
            self.sprung.as_ref().or(self.scan.as_ref()).expect("clap requires one source of springback");
        let sprung = if self.scan.is_some() { common.read(job, path) } else { read(path) }?;
        // A tool that is the nominal mesh in another shape shows where the sheet lay.
        let tool = if let Model::Mesh(tool) = tool { Some(&*tool.mesh) } else { None };
        let parts = Parts {
            formed: formed
                .or(tool.filter(|tool| nominal.is_some_and(|nominal| morph::same_mesh(nominal, tool)))),
            nominal,
            sprung: &sprung.mesh,
        };
        let field = match self.scan {
            Some(_) => {
                let matching = ScanOptions {
                    align: !self.no_align,
                    reach: self.search_distance,
                    skin_offset: self.skin_offset.unwrap_or(0.0),
                };
                morph::field_from_scan(job, &parts, &matching, options)
            }
            None => {
                morph::paired(job, &parts, self.align).and_then(|samples| Field::fit(job, &samples, options))
            }
        };
        field.map_err(|error| error.about(path.display()))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Table")]
pub struct TableFlags {
    /// The six columns, by heading or by number from 1 [default: by the header, or in order]
    #[arg(long, value_name = "X,Y,Z,A,B,C", value_delimiter = ',', requires = "vectors")]
    columns: Vec<String>,
    /// What the last three columns hold [default: by the header, or vectors]
    #[arg(long, value_name = "KIND", value_parser = ["vectors", "measured"], requires = "vectors")]
    table: Option<String>,
    /// The decimal mark, point or comma [default: by the numbers]
    #[arg(long, value_name = "MARK", value_parser = values::decimal_mark, requires = "vectors")]
    decimal: Option<u8>,
}

impl TableFlags {
    pub fn field(&self, job: &Job, common: &Common, path: &Path, options: &FieldOptions) -> Result<Field> {
        let second = self
            .table
            .as_deref()
            .map(|kind| if kind == "measured" { Second::Measured } else { Second::Vector });
        let layout = TableOptions {
            columns: self.columns.clone(),
            second,
            decimal: self.decimal,
            code_page: common.encoding,
        };
        let table = table::read_vectors(job, Source::Path(path), &layout)?;
        let samples =
            Samples { points: table.points, vectors: table.vectors, labels: Labels::Lines(table.lines) };
        Field::fit(job, &samples, options).map_err(|error| error.about(table.name))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Field", group(ArgGroup::new("held").multiple(true).args(["fixed", "fixed_mesh", "fixed_box"])))]
pub struct FieldFlags {
    /// Smooth away measurement noise of this standard deviation [default: none; estimated for a scan]
    #[arg(long, value_name = "SD", allow_hyphen_values = true, value_parser = values::number)]
    noise: Option<f64>,
    /// A mirror plane: y, y=120, or a point and a normal X,Y,Z,NX,NY,NZ; up to three
    #[arg(long, value_name = "PLANE", allow_hyphen_values = true, value_parser = values::plane)]
    symmetry: Vec<Plane>,
    /// A part or set of the models that must not move, by id or name; may be repeated
    #[arg(long, value_name = "PART")]
    fixed: Vec<String>,
    /// A file with a surface that must not move; may be repeated
    #[arg(long, value_name = "FILE")]
    fixed_mesh: Vec<PathBuf>,
    /// Two opposite corners of a box that must not move; may be repeated
    #[arg(long, value_name = "X,Y,Z,X,Y,Z", allow_hyphen_values = true, value_parser = values::corners)]
    fixed_box: Vec<Aabb>,
    /// The distance from fixed regions at which the field is whole again [default: 10% of the models' size]
    #[arg(long, value_name = "W", requires = "held", allow_hyphen_values = true, value_parser = values::number)]
    transition: Option<f64>,
}

impl FieldFlags {
    pub fn options(&self) -> FieldOptions {
        FieldOptions {
            noise: self.noise.unwrap_or(0.0),
            symmetry: self.symmetry.clone(),
            ..Default::default()
        }
    }

    /// The field with the fixed regions at rest. A fixed part may be in any of the tools.
    pub fn held(&self, job: &Job, common: &Common, field: Field, tools: &[Model]) -> Result<Field> {
        let mut regions =
            self.fixed_mesh.iter().map(|path| common.read(job, path)).collect::<Result<Vec<_>>>()?;
        for name in self.fixed.chunks(1) {
            let (found, missing): (Vec<_>, Vec<_>) =
                tools.iter().map(|tool| tool.select(name)).partition(Result::is_ok);
            for region in if found.is_empty() { missing } else { found } {
                regions.push(common.as_mesh(job, &region?)?);
            }
        }
        if regions.is_empty() && self.fixed_box.is_empty() {
            return Ok(field);
        }
        let size = tools.iter().fold(Aabb::EMPTY, |all, tool| all.join(&tool.bounds())).diagonal();
        let transition = self.transition.unwrap_or(TRANSITION * size);
        job.figure("transition", transition);
        regions.iter().try_for_each(|region| region.mesh.require_elements("a fixed mesh"))?;
        let region = (!regions.is_empty())
            .then(|| Mesh::joined(regions.iter().map(|region| &*region.mesh)))
            .transpose()?;
        Ok(field.held(Hold::new(job, region.as_ref(), &self.fixed_box, transition)?))
    }
}
