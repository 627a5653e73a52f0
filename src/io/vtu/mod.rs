//! VTK's XML files, which carry results to ParaView: unstructured grids of shells or solids, and images.

mod arrays;
mod file;
pub mod image;
mod read;
pub mod solids;

use base64::prelude::*;
pub use read::read;

use super::number::Put;
use crate::error::Result;
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Id, Location, Mesh};

/// The arrays that hold ids rather than quantities.
const NODE_ID: &str = "node_id";
const ELEMENT_ID: &str = "element_id";
const PART_ID: &str = "part_id";

const VERTEX: u8 = 1;
const TRIANGLE: u8 = 5;
const QUAD: u8 = 9;

pub fn write(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    // Viewers draw cells only, so a bare point gets a cell of its own.
    let lone_points: Vec<_> =
        (0..if mesh.elements.is_empty() { mesh.nodes.len() as u32 } else { 0 }).collect();
    let cells: Vec<_> =
        mesh.elements.iter().map(|element| element.corners()).chain(lone_points.chunks(1)).collect();

    let mut out = opening(job, &mesh.nodes, &cells, |corners| [VERTEX, VERTEX, TRIANGLE, QUAD][corners - 1])?;
    let ids = [
        (Location::Node, NODE_ID, &mesh.node_ids),
        (Location::Element, ELEMENT_ID, &mesh.element_ids),
        (Location::Element, PART_ID, &mesh.part_ids),
    ];
    for (section, location) in [("PointData", Location::Node), ("CellData", Location::Element)] {
        out.put_fmt(format_args!("<{section}>\n"));
        for (_, name, ids) in ids.iter().filter(|(at, _, ids)| *at == location && !ids.is_empty()) {
            put_integers(job, &mut out, name, ids.iter().copied())?;
        }
        for quantity in mesh
            .quantities
            .iter()
            .filter(|quantity| quantity.location == location && !quantity.values.is_empty())
        {
            put_reals(job, &mut out, &quantity.name, quantity.components, quantity.values.iter().copied())?;
        }
        out.put_fmt(format_args!("</{section}>\n"));
    }
    out.put(CLOSING);
    Ok(out)
}

const CLOSING: &str = "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";

/// A file up to its data. `kind` gives a cell's type by its number of points.
fn opening(job: &Job, nodes: &[Vec3], cells: &[&[u32]], kind: fn(usize) -> u8) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.put("<?xml version=\"1.0\"?>\n");
    out.put("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
    out.put_fmt(format_args!(
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
        nodes.len(),
        cells.len()
    ));
    out.put("<Points>\n");
    put_reals(job, &mut out, "Points", 3, nodes.iter().flatten().copied())?;
    out.put("</Points>\n<Cells>\n");
    put_integers(job, &mut out, "connectivity", cells.iter().copied().flatten().map(|&node| node.into()))?;
    let ends = cells.iter().scan(0, |end, cell| {
        *end += cell.len() as Id;
        Some(*end)
    });
    put_integers(job, &mut out, "offsets", ends)?;
    let types = cells.iter().map(|cell| kind(cell.len()));
    put_array(job, &mut out, "UInt8", "types", 1, types.map(|kind| [kind]))?;
    out.put("</Cells>\n");
    Ok(out)
}

fn put_reals(
    job: &Job,
    out: &mut Vec<u8>,
    name: &str,
    components: usize,
    values: impl Iterator<Item = f64>,
) -> Result<()> {
    put_array(job, out, "Float64", name, components, values.map(f64::to_le_bytes))
}

fn put_integers(job: &Job, out: &mut Vec<u8>, name: &str, values: impl Iterator<Item = Id>) -> Result<()> {
    put_array(job, out, "Int64", name, 1, values.map(Id::to_le_bytes))
}

fn put_array<const N: usize>(
    job: &Job,
    out: &mut Vec<u8>,
    scalar: &str,
    name: &str,
    components: usize,
    values: impl Iterator<Item = [u8; N]>,
) -> Result<()> {
    let mut bytes = job.collect(values)?.into_flattened();
    bytes.splice(..0, (bytes.len() as u64).to_le_bytes());
    let name = super::text::for_xml(name);
    out.put_fmt(format_args!("<DataArray type=\"{scalar}\" Name=\"{name}\" NumberOfComponents=\"{components}\" format=\"binary\">\n"));
    // Runs of a multiple of three bytes need no padding, so they join to one.
    for run in bytes.chunks(3 << 18) {
        job.check()?;
        out.put(BASE64_STANDARD.encode(run));
    }
    out.put("\n</DataArray>\n");
    Ok(())
}
