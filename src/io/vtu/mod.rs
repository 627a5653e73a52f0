//! VTK's XML files, which carry results to ParaView: unstructured grids of shells or solids, and images.

mod arrays;
mod file;
pub mod image;
mod read;
pub mod solids;

use base64::prelude::*;
pub use read::read;

use super::number::Put;
use crate::geom::Vec3;
use crate::mesh::{Id, Location, Mesh};

/// The arrays that hold ids rather than quantities.
const NODE_ID: &str = "node_id";
const ELEMENT_ID: &str = "element_id";
const PART_ID: &str = "part_id";

const VERTEX: u8 = 1;
const TRIANGLE: u8 = 5;
const QUAD: u8 = 9;

pub fn write(mesh: &Mesh) -> Vec<u8> {
    // Viewers draw cells only, so a bare point gets a cell of its own.
    let lone_points: Vec<_> =
        (0..if mesh.elements.is_empty() { mesh.nodes.len() as u32 } else { 0 }).collect();
    let cells: Vec<_> =
        mesh.elements.iter().map(|element| element.corners()).chain(lone_points.chunks(1)).collect();

    let mut out = opening(&mesh.nodes, &cells, |corners| [VERTEX, VERTEX, TRIANGLE, QUAD][corners - 1]);
    let ids = [
        (Location::Node, NODE_ID, &mesh.node_ids),
        (Location::Element, ELEMENT_ID, &mesh.element_ids),
        (Location::Element, PART_ID, &mesh.part_ids),
    ];
    for (section, location) in [("PointData", Location::Node), ("CellData", Location::Element)] {
        out.put_fmt(format_args!("<{section}>\n"));
        for (_, name, ids) in ids.iter().filter(|(at, _, ids)| *at == location && !ids.is_empty()) {
            put_integers(&mut out, name, ids.iter().copied());
        }
        for quantity in mesh
            .quantities
            .iter()
            .filter(|quantity| quantity.location == location && !quantity.values.is_empty())
        {
            put_reals(&mut out, &quantity.name, quantity.components, quantity.values.iter().copied());
        }
        out.put_fmt(format_args!("</{section}>\n"));
    }
    out.put(CLOSING);
    out
}

const CLOSING: &str = "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";

/// A file up to its data. `kind` gives a cell's type by its number of points.
fn opening(nodes: &[Vec3], cells: &[&[u32]], kind: fn(usize) -> u8) -> Vec<u8> {
    let mut out = Vec::new();
    out.put("<?xml version=\"1.0\"?>\n");
    out.put("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
    out.put_fmt(format_args!(
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
        nodes.len(),
        cells.len()
    ));
    out.put("<Points>\n");
    put_reals(&mut out, "Points", 3, nodes.iter().flatten().copied());
    out.put("</Points>\n<Cells>\n");
    put_integers(&mut out, "connectivity", cells.iter().copied().flatten().map(|&node| node.into()));
    let ends = cells.iter().scan(0, |end, cell| {
        *end += cell.len() as Id;
        Some(*end)
    });
    put_integers(&mut out, "offsets", ends);
    let types = cells.iter().map(|cell| kind(cell.len()));
    put_array(&mut out, "UInt8", "types", 1, types.collect());
    out.put("</Cells>\n");
    out
}

fn put_reals(out: &mut Vec<u8>, name: &str, components: usize, values: impl Iterator<Item = f64>) {
    put_array(out, "Float64", name, components, values.flat_map(f64::to_le_bytes).collect());
}

fn put_integers(out: &mut Vec<u8>, name: &str, values: impl Iterator<Item = Id>) {
    put_array(out, "Int64", name, 1, values.flat_map(Id::to_le_bytes).collect());
}

fn put_array(out: &mut Vec<u8>, scalar: &str, name: &str, components: usize, mut bytes: Vec<u8>) {
    bytes.splice(..0, (bytes.len() as u64).to_le_bytes());
    let name = super::text::for_xml(name);
    out.put_fmt(format_args!("<DataArray type=\"{scalar}\" Name=\"{name}\" NumberOfComponents=\"{components}\" format=\"binary\">\n"));
    out.put(BASE64_STANDARD.encode(bytes)).put("\n</DataArray>\n");
}
