//! Named values on a mesh, which kernels attach to their results for pictures and VTU files.

use crate::geom::Vec3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Node,
    Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    None,
    /// Whatever unit the mesh is in.
    Length,
    Degree,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Quantity {
    pub name: String,
    pub location: Location,
    pub unit: Unit,
    /// Values for each node or element: 1 or 3.
    pub components: usize,
    /// NaN where the quantity is not defined.
    pub values: Vec<f64>,
}

impl Quantity {
    /// The name of the vectors that give a point cloud its sides.
    pub const NORMAL: &str = "normal";
    /// The name of the angle that pictures draw as an alarm over whatever else they show.
    pub const NEW_UNDERCUT: &str = "new_undercut";

    /// The same for a part to be molded: 1 where it is undercut.
    pub const UNDERCUT: &str = "undercut";

    pub fn scalars(name: &str, location: Location, unit: Unit, values: Vec<f64>) -> Self {
        Self { name: name.into(), location, unit, components: 1, values }
    }

    pub fn node_vectors(name: &str, unit: Unit, vectors: &[Vec3]) -> Self {
        let values = vectors.iter().flat_map(|vector| [vector.x, vector.y, vector.z]).collect();
        Self { name: name.into(), location: Location::Node, unit, components: 3, values }
    }

    pub fn normals(normals: &[Vec3]) -> Self {
        Self::node_vectors(Self::NORMAL, Unit::None, normals)
    }

    /// One number for each node or element: the value, or a vector's length.
    pub fn magnitudes(&self) -> Vec<f64> {
        match self.components {
            1 => self.values.clone(),
            count => self
                .values
                .chunks(count)
                .map(|parts| parts.iter().map(|x| x * x).sum::<f64>().sqrt())
                .collect(),
        }
    }

    /// The quantity for those nodes or elements only.
    pub fn subset(&self, indices: &[usize]) -> Self {
        let values =
            indices.iter().flat_map(|index| &self.values[index * self.components..][..self.components]);
        Self { name: self.name.clone(), values: values.copied().collect(), ..*self }
    }
}
