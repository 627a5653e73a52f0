//! Grading a user's solid mesh.

use std::path::Path;

use super::extension;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::graded::{Bands, Cell, Filling, Graded, Materials, Property};
use crate::io::deck::abaqus_solids;
use crate::io::files::put_each;
use crate::io::number::Put;
use crate::io::table::heading;
use crate::io::{Format, Output, ReadOptions, Source, WriteOptions, vtu};
use crate::job::{Job, Phase};
use crate::mesh::Id;

#[derive(Default)]
pub struct SolidMesh {
    pub nodes: Vec<Vec3>,
    pub node_ids: Vec<Id>,
    pub cells: Vec<Cell>,
    pub cell_ids: Vec<Id>,
    /// Whether mid-side nodes were passed over.
    pub is_quadratic: bool,
}

/// What is known of each element.
pub struct Grading<'a> {
    pub materials: &'a Materials,
    /// Those that every material has.
    pub properties: Vec<Property>,
    pub filling: Filling,
}

impl Grading<'_> {
    pub fn fractions(&self, element: usize) -> &[f64] {
        &self.filling.fractions[element * self.materials.count()..][..self.materials.count()]
    }

    /// The materials, the properties, and how much of the element lies in the object.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.materials.names().chain(self.properties.iter().map(|own| own.name.as_str())).chain(["filled"])
    }

    pub fn value(&self, element: usize, column: usize) -> f64 {
        let fractions = self.fractions(element);
        let property = || self.properties.get(column - fractions.len()).map(|own| own.mixed(fractions));
        fractions.get(column).copied().or_else(property).unwrap_or(self.filling.filled[element])
    }
}

enum Original {
    Abaqus(Box<abaqus_solids::Deck>),
    Vtu(vtu::solids::Original),
}

/// In the mesh's own format, the result is the same file with the grading added.
pub fn grade_mesh(
    job: &Job,
    graded: &Graded,
    [input, output]: [&Path; 2],
    levels: Option<usize>,
    (reading, writing): (&ReadOptions, &WriteOptions),
) -> Result<Vec<Output>> {
    let (bands, format) = (Bands::new(levels.unwrap_or(21))?, extension(output));
    if !["inp", "vtu", "csv"].contains(&format.as_str()) {
        return Err(
            Error::argument("graded elements are written as .inp, .vtu or .csv").about(output.display())
        );
    }
    let source = Source::Path(input);
    let (mesh, original) = job.timed(Phase::Read, || {
        let bytes = source.load(job)?;
        match reading.format.map_or_else(|| Format::to_read(input, &bytes), Ok)? {
            Format::Abaqus => abaqus_solids::read(job, source, bytes, reading)
                .map(|own| (own.0, Original::Abaqus(own.1.into()))),
            Format::Vtu => {
                vtu::solids::read(job, &source.name(), bytes).map(|own| (own.0, Original::Vtu(own.1)))
            }
            _ => Err(Error::argument("a solid mesh is read from Abaqus or VTU files").about(source.name())),
        }
    })?;
    if mesh.cells.is_empty() {
        return Err(Error::data("it has no tetrahedra, pyramids, wedges or bricks").about(source.name()));
    } else if crate::geom::first_unusable(&mesh.nodes).is_some() {
        return Err(Error::data("a node is not finite, or too far away").about(source.name()));
    }
    let filling = graded.fill(job, &mesh.nodes, &mesh.cells).map_err(|error| error.about(source.name()))?;
    let materials = &graded.materials;
    let property = |name: &str| {
        let warn = |error: Error| job.warn("missing_property", format!("{name} is left out: {error}"));
        materials.property(name).map_err(warn).ok()
    };
    let grading = Grading {
        materials,
        properties: materials.property_names().into_iter().filter_map(property).collect(),
        filling,
    };
    job.afford("writing the elements", mesh.cells.len() as u64, 200 + 50 * grading.names().count() as u64)?;
    job.timed(Phase::Write, || {
        let bytes = match (format.as_str(), original) {
            ("csv", _) => table(job, &mesh, &grading)?,
            ("inp", Original::Abaqus(deck)) => {
                return deck.graded(job, &grading, bands, output, writing.overwrite_includes);
            }
            ("vtu", Original::Vtu(original)) => original.graded(job, &grading)?,
            _ => {
                let lost =
                    if mesh.is_quadratic { "their corners, without mid-side nodes" } else { "their nodes" };
                job.warn(
                    "solids_only",
                    format!("in another format, the file holds only the solid elements and {lost}"),
                );
                if format == "inp" {
                    abaqus_solids::write(job, &mesh, &grading, bands)?
                } else {
                    vtu::solids::write(job, &mesh, &grading)?
                }
            }
        };
        Ok(vec![Output { path: output.into(), bytes }])
    })
}

fn table(job: &Job, mesh: &SolidMesh, grading: &Grading) -> Result<Vec<u8>> {
    let (mut out, columns) = (b"element,volume".to_vec(), grading.names().count());
    grading.names().fold(&mut out, |out, name| out.put(",").put(heading(name))).put("\n");
    put_each(job, &mut out, mesh.cells.len(), |out, element| {
        out.put_integer(mesh.cell_ids[element]).put(",").put_real(grading.filling.volumes[element]);
        for value in (0..columns).map(|column| grading.value(element, column)) {
            out.put_cell(value);
        }
        out.put("\n");
    })?;
    Ok(out)
}
