//! VTK images: scanned voxels in, and graded voxels out.

use std::io::{Seek, SeekFrom, Write};
use std::path::Path;

use parking_lot::Mutex;

use super::arrays::from_text;
use super::file::{File, split};
use crate::error::Result;
use crate::geom::{Mat3, Vec3};
use crate::graded::{Graded, Grid, Voxels};
use crate::io::Source;
use crate::io::files::Staged;
use crate::io::number::Put;
use crate::io::text::for_xml;
use crate::job::{Job, Phase};

/// The array of this name, or the only one.
pub fn read_image(job: &Job, source: Source, name: Option<&str>) -> Result<Voxels> {
    job.timed(Phase::Read, || {
        let (xml, appended) = split(&source.name(), source.load(job)?)?;
        let file = File::parse(&xml, appended.as_deref(), "ImageData")?;
        let numbers = |key: &str, default: &[f64]| {
            let text = file.attributes.iter().find(|own| own.0 == key).map(|own| from_text(own.1.as_bytes()));
            let numbers =
                text.unwrap_or_else(|| Ok(default.into())).ok().filter(|own| own.len() == default.len());
            numbers.ok_or_else(|| xml.error(0, format!("the image's {key} is not {} numbers", default.len())))
        };
        let (extent, identity) = (numbers("WholeExtent", &[0.0; 6])?, Mat3::identity());
        let [origin, spacing] = [numbers("Origin", &[0.0; 3])?, numbers("Spacing", &[1.0; 3])?]
            .map(|own| Vec3::from_column_slice(&own));
        if numbers("Direction", identity.as_slice())? != identity.as_slice() {
            return Err(xml.error(0, "the image is rotated; resample it along the axes"));
        }
        let arrays =
            || file.arrays.iter().filter(|array| array.section.ends_with("Data") && array.components == 1);
        let found =
            arrays().find(|array| name.map_or_else(|| arrays().count() == 1, |name| array.name == name));
        let array = found.ok_or_else(|| {
            let known: Vec<_> = arrays().take(20).map(|array| array.name.as_str()).collect();
            xml.error(0, format!("name one of its scalar arrays, which are: {}", known.join(", ")))
        })?;
        let is_of_cells = array.section == "CellData";
        let steps = [0, 1, 2].map(|axis| (extent[2 * axis + 1] - extent[2 * axis]) as usize);
        let counts = steps.map(|steps| if is_of_cells { steps.max(1) } else { steps.saturating_add(1) });
        let first = Vec3::from_fn(|axis, _| {
            extent[2 * axis] + if is_of_cells && steps[axis] > 0 { 0.5 } else { 0.0 }
        });
        let values = file.values(job, array)?.into_iter().map(|value| value as f32).collect();
        let voxels = Voxels { origin: origin + first.component_mul(&spacing), spacing, counts, values };
        voxels.checked().map_err(|error| error.about(xml.place(array.offset)))
    })
}

/// An array of cells for each material. Each batch of rows goes straight to its place in the file.
pub fn write_image(job: &Job, graded: &Graded, grid: &Grid, path: &Path) -> Result<Staged> {
    let (count, size) = (graded.materials.count(), 4 * grid.voxel_count() as u64);
    let extent =
        format!("0 {} 0 {} {} {}", grid.counts[0], grid.counts[1], grid.layers.start, grid.layers.end);
    let mut head = Vec::new();
    head.put("<?xml version=\"1.0\"?>\n");
    head.put(
        "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n",
    );
    head.put_fmt(format_args!("<ImageData WholeExtent=\"{extent}\" Origin=\"")).put_point(&grid.origin, " ");
    head.put("\" Spacing=\"").put_point(&grid.spacing, " ");
    head.put_fmt(format_args!("\">\n<Piece Extent=\"{extent}\">\n<CellData>\n"));
    for (name, index) in graded.materials.names().map(for_xml).zip(0..) {
        let offset = index * (8 + size);
        head.put_fmt(format_args!(
            "<DataArray type=\"Float32\" Name=\"{name}\" format=\"appended\" offset=\"{offset}\"/>\n"
        ));
    }
    head.put("</CellData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");

    let (staged, file) = Staged::create(path)?;
    let (file, start) =
        (Mutex::new(file), |material: usize| head.len() as u64 + material as u64 * (8 + size));
    let put = |offset: u64, bytes: &[u8]| {
        let mut file = file.lock();
        file.seek(SeekFrom::Start(offset))
            .and_then(|_| file.write_all(bytes))
            .map_err(|cause| staged.failure(cause))
    };
    put(0, &head)?;
    (0..count).try_for_each(|material| put(start(material), &size.to_le_bytes()))?;
    put(start(count), b"\n</AppendedData>\n</VTKFile>\n")?;
    graded.scan(job, grid, |rows, fractions| {
        let before = 4 * ((rows.start - grid.rows().start) * grid.counts[0]) as u64;
        (0..count).try_for_each(|material| {
            let own = fractions.chunks_exact(count).map(|voxel| (voxel[material] as f32).to_le_bytes());
            put(start(material) + 8 + before, own.collect::<Vec<_>>().as_flattened())
        })
    })?;
    job.timed(Phase::Write, || staged.close(file.into_inner()))
}
