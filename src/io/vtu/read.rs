//! Reading a VTU file's points, shell cells and arrays.

use super::file::{File, split};
use super::{ELEMENT_ID, NODE_ID, PART_ID, QUAD, TRIANGLE, VERTEX};
use crate::error::Result;
use crate::geom::Vec3;
use crate::io::Skipped;
use crate::io::scalar::index_below;
use crate::job::Job;
use crate::mesh::{Element, Id, Location, Mesh, Quantity, Unit};

const POLYGON: u8 = 7;
pub const GRID: &str = "UnstructuredGrid";

pub fn read(job: &Job, name: &str, bytes: Vec<u8>) -> Result<Mesh> {
    let (xml, appended) = split(name, bytes)?;
    let file = File::parse(&xml, appended.as_deref(), GRID)?;
    let mut mesh = Mesh { nodes: file.points(job)?, ..Mesh::default() };
    let (mut cell_of_element, mut skipped) = (Vec::new(), Skipped::default());
    let cells = file.cells(job, mesh.nodes.len(), |cell, kind, corners| {
        match kind {
            TRIANGLE | QUAD | POLYGON if corners.len() < 3 => return false,
            TRIANGLE | QUAD | POLYGON => Element::push_polygon(&mut mesh.elements, corners, &mesh.nodes),
            VERTEX => {}
            other => skipped.add(format!("cell type {other}").as_bytes(), 1),
        }
        cell_of_element.resize(mesh.elements.len(), cell);
        true
    })?;
    skipped.warn(job, name);

    for array in file.arrays.iter().filter(|array| array.section.ends_with("Data")) {
        let (location, count) = if array.section == "PointData" {
            (Location::Node, mesh.nodes.len())
        } else {
            (Location::Element, cells)
        };
        let values = file.values(job, array)?;
        if Some(values.len()) != count.checked_mul(array.components) {
            return Err(xml.error(
                array.offset,
                format!("array \"{}\" has {} values for {count} items", array.name, values.len()),
            ));
        }
        let quantity = Quantity {
            name: array.name.clone(),
            location,
            unit: Unit::None,
            components: array.components,
            values,
        };
        let quantity =
            if location == Location::Element { quantity.subset(&cell_of_element) } else { quantity };
        let ids = || quantity.values.iter().map(|&id| id as Id).collect();
        match (array.name.as_str(), location, array.components) {
            (NODE_ID, Location::Node, 1) => mesh.node_ids = ids(),
            // A polygon becomes several elements, which cannot share its id.
            (ELEMENT_ID, Location::Element, 1) if cell_of_element.is_sorted_by(|a, b| a < b) => {
                mesh.element_ids = ids()
            }
            (PART_ID, Location::Element, 1) => mesh.part_ids = ids(),
            (_, _, 1 | 3) => mesh.quantities.push(quantity),
            _ => job.warn(
                "skipped_array",
                format!(
                    "{name}: array \"{}\" is neither a scalar nor a vector, and was left out",
                    array.name
                ),
            ),
        }
    }
    Ok(mesh)
}

impl File<'_> {
    /// With where it stands.
    fn required(&self, job: &Job, section: &str, name: &str) -> Result<(Vec<f64>, usize)> {
        let found = self
            .arrays
            .iter()
            .find(|array| array.section == section && (name.is_empty() || array.name == name));
        let array =
            found.ok_or_else(|| self.xml.error(0, format!("the file has no {section} array {name}")))?;
        Ok((self.values(job, array)?, array.offset))
    }

    pub fn points(&self, job: &Job) -> Result<Vec<Vec3>> {
        let (numbers, at) = self.required(job, "Points", "")?;
        match numbers.as_chunks::<3>() {
            (points, []) => Ok(points.iter().map(|&point| Vec3::from(point)).collect()),
            _ => Err(self.xml.error(at, "the points do not have three coordinates each")),
        }
    }

    /// `take` gets each cell's index, type and points, and tells whether they fit. Returns how many there are.
    pub fn cells(
        &self,
        job: &Job,
        points: usize,
        mut take: impl FnMut(usize, u8, &[u32]) -> bool,
    ) -> Result<usize> {
        let array = |name: &str| self.required(job, "Cells", name);
        let [(connectivity, at), (ends, _), (types, _)] =
            [array("connectivity")?, array("offsets")?, array("types")?];
        let mut start = 0;
        for cell in 0..ends.len().max(types.len()) {
            let mut read = || {
                let end = index_below(*ends.get(cell)?, connectivity.len() + 1)?;
                let indices = connectivity.get(std::mem::replace(&mut start, end)..end)?;
                let corners: Option<Vec<_>> =
                    indices.iter().map(|&index| Some(index_below(index, points)? as u32)).collect();
                take(cell, *types.get(cell)? as u8, &corners?).then_some(())
            };
            read().ok_or_else(|| {
                self.xml.error(at, format!("cell {cell} has a wrong offset, type or point index"))
            })?;
        }
        Ok(ends.len())
    }
}
