//! The solid cells of a VTU file, and their grading.

use memchr::memmem;

use super::file::{File, split};
use super::read::GRID;
use super::{CLOSING, ELEMENT_ID, NODE_ID, opening, put_integers, put_reals};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::graded::Cell;
use crate::io::graded::{Grading, SolidMesh};
use crate::io::number::Put;
use crate::io::text::{Text, for_xml};
use crate::job::Job;

const VOXEL: u8 = 11;
/// The types of cell with each number of corners, the linear one first.
const KINDS: [(usize, &[u8]); 4] =
    [(4, &[10, 24]), (5, &[14, 27]), (6, &[13, 26, 31, 32]), (8, &[12, 25, 29, 30, 33, VOXEL])];

pub struct Original {
    xml: Text,
    appended: Option<Vec<u8>>,
    /// For each cell of the file, its index among the solid ones.
    solids: Vec<Option<usize>>,
    /// The names of its cell arrays.
    taken: Vec<String>,
}

/// VTK's voxels run row by row, and its wedges turn either way, depending on its version.
fn reordered(kind: u8, corners: &[u32], nodes: &[Vec3]) -> Vec<u32> {
    let arm = |corner: usize| nodes[corners[corner] as usize] - nodes[corners[0] as usize];
    match corners.len() {
        6 if arm(1).cross(&arm(2)).dot(&arm(3)) < 0.0 => {
            [0, 2, 1, 3, 5, 4].map(|index| corners[index]).into()
        }
        8 if kind == VOXEL => [0, 1, 3, 2, 4, 5, 7, 6].map(|index| corners[index]).into(),
        _ => corners.into(),
    }
}

pub fn read(job: &Job, name: &str, bytes: Vec<u8>) -> Result<(SolidMesh, Original)> {
    let (xml, appended) = split(name, bytes)?;
    let file = File::parse(&xml, appended.as_deref(), GRID)?;
    let (mut mesh, mut solids) = (SolidMesh { nodes: file.points(job)?, ..SolidMesh::default() }, Vec::new());
    mesh.node_ids = (1..).take(mesh.nodes.len()).collect();
    file.cells(job, mesh.nodes.len(), |cell, kind, points| {
        let count = KINDS.iter().find(|own| own.1.contains(&kind)).map(|own| own.0);
        solids.push(count.map(|_| mesh.cells.len()));
        let Some(count) = count else { return true };
        mesh.cells.extend(
            points.get(..count).and_then(|corners| Cell::new(&reordered(kind, corners, &mesh.nodes)).ok()),
        );
        mesh.cell_ids.push(cell as i64 + 1);
        mesh.is_quadratic |= points.len() > count;
        points.len() >= count
    })?;
    if solids.len() > mesh.cells.len() && !mesh.cells.is_empty() {
        let others = crate::report::counted(solids.len() - mesh.cells.len(), "cell");
        job.warn("not_solids", format!("{name}: left {others} of other types ungraded"));
    }
    let taken = file
        .arrays
        .iter()
        .filter(|array| array.section == "CellData")
        .map(|array| array.name.clone())
        .collect();
    Ok((mesh, Original { xml, appended, solids, taken }))
}

impl Original {
    /// The same file with further cell arrays. They are text, which fits whatever encoding the others have.
    pub fn graded(self, job: &Job, grading: &Grading) -> Result<Vec<u8>> {
        let mut arrays = Vec::new();
        for (column, name) in grading.names().enumerate() {
            if self.taken.iter().any(|own| own == name) {
                return Err(
                    Error::data(format!("it has a cell array \"{name}\" already")).about(&self.xml.name)
                );
            }
            job.check()?;
            arrays.put_fmt(format_args!(
                "<DataArray type=\"Float64\" Name=\"{}\" format=\"ascii\">\n",
                for_xml(name)
            ));
            for solid in &self.solids {
                let value =
                    solid.map(|element| grading.value(element, column)).filter(|value| value.is_finite());
                arrays.put_real(value.unwrap_or(0.0)).put("\n");
            }
            arrays.put("</DataArray>\n");
        }
        let mut bytes = self.xml.bytes;
        if let Some(end) = memmem::rfind(&bytes, b"</CellData") {
            bytes.splice(end..end, arrays);
        } else {
            let empty = memmem::rfind(&bytes, b"<CellData");
            let empty =
                empty.and_then(|start| Some(start..start + memchr::memchr(b'>', &bytes[start..])? + 1));
            let place = empty.or(memmem::rfind(&bytes, b"</Piece").map(|end| end..end));
            let place = place.ok_or_else(|| Error::format("it has no piece").about(&self.xml.name))?;
            bytes.splice(place, [&b"<CellData>\n"[..], &arrays, b"</CellData>\n"].concat());
        }
        bytes.extend(self.appended.into_iter().flatten());
        Ok(bytes)
    }
}

pub fn write(job: &Job, mesh: &SolidMesh, grading: &Grading) -> Result<Vec<u8>> {
    let cells: Vec<_> = mesh.cells.iter().map(Cell::corners).collect();
    let kind = |corners: usize| KINDS.iter().find(|own| own.0 == corners).map_or(0, |own| own.1[0]);
    let mut out = opening(job, &mesh.nodes, &cells, kind)?;
    put_integers(job, out.put("<PointData>\n"), NODE_ID, mesh.node_ids.iter().copied())?;
    put_integers(job, out.put("</PointData>\n<CellData>\n"), ELEMENT_ID, mesh.cell_ids.iter().copied())?;
    for (column, name) in grading.names().enumerate() {
        let values = (0..cells.len()).map(|element| grading.value(element, column));
        put_reals(job, &mut out, name, 1, values.map(|value| if value.is_finite() { value } else { 0.0 }))?;
    }
    out.put("</CellData>\n").put(CLOSING);
    Ok(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wedge_of_either_hand_is_turned_for_abaqus() {
        let base = [Vec3::zeros(), Vec3::x(), Vec3::y()];
        let nodes = [base, base.map(|node| node + Vec3::z())].concat();
        for corners in [[0, 1, 2, 3, 4, 5], [0, 2, 1, 3, 5, 4]] {
            assert_eq!(reordered(13, &corners, &nodes), [0, 1, 2, 3, 4, 5]);
        }
    }
}
