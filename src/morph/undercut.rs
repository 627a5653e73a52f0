//! Walls that a move has leaned past the press direction.

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::{Vec3, unit};
use crate::job::Job;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::mesh::{Location, Mesh, Quantity, Unit};
use crate::report::{counted, rounded};

/// A wall that leans less than this many degrees is vertical to the precision of a mesh.
const TOLERANCE: f64 = 0.05;
/// A patch faces one way along the press if its net projected area is this share of the whole.
const ONE_SIDED: f64 = 0.5;

/// Reports the elements that are undercut in `after` and were not in `before`.
/// Returns the quantities `draft` and `new_undercut`, in degrees.
pub fn check(job: &Job, before: &Mesh, after: &Mesh, press: Vec3) -> Result<[Quantity; 2]> {
    let areas = |mesh: &Mesh| mesh.elements.iter().map(|element| element.area_vector(&mesh.nodes)).collect();
    check_areas(job, [before, after], [before, after].map(areas), press)
}

/// As [`check`], with each element's normal given, as long as its area.
pub fn check_areas(
    job: &Job,
    [before, after]: [&Mesh; 2],
    [old, new]: [Vec<Vec3>; 2],
    press: Vec3,
) -> Result<[Quantity; 2]> {
    let topology = Topology::new(job, before, None)?;
    let (old, new) =
        (drafts(job, before, old, &topology, press)?, drafts(job, after, new, &topology, press)?);
    let fresh: Vec<_> = (0..new.len()).filter(|&i| new[i] < -TOLERANCE && old[i] >= -TOLERANCE).collect();
    let area = fresh.iter().fold(0.0, |area, &index| area + after.elements[index].area(&after.nodes));
    job.figure("new_undercuts.elements", fresh.len());
    job.figure("new_undercuts.area", area);
    job.figure("new_undercuts.angle", fresh.iter().map(|&index| -new[index]).fold(0.0, f64::max));
    if let Some(&worst) = fresh.iter().min_by(|&&a, &&b| new[a].total_cmp(&new[b])) {
        let (count, angle, place) =
            (counted(fresh.len(), "element"), rounded(-new[worst], 3), after.element_place(worst));
        let message =
            format!("{count} became undercut against the press direction, by up to {angle} degrees: {place}");
        job.warn_at("new_undercuts", message, after.element_places(&fresh));
    }
    let mut undercuts = vec![0.0; new.len()];
    fresh.iter().for_each(|&index| undercuts[index] = -new[index]);
    let quantity = |name, values| Quantity::scalars(name, Location::Element, Unit::Degree, values);
    Ok([quantity("draft", new), quantity(Quantity::NEW_UNDERCUT, undercuts)])
}

/// Each element's angle to the press direction: 90 on a flat, 0 on a vertical wall, negative if undercut.
///
/// On a sheet, an element is undercut if it faces away from the side that the sheet faces. A closed
/// tool has no such side; there it is undercut if the tool hides it from the side that it faces.
fn drafts(
    job: &Job,
    mesh: &Mesh,
    mut areas: Vec<Vec3>,
    topology: &Topology,
    press: Vec3,
) -> Result<Vec<f64>> {
    topology.reversed.iter().for_each(|&index| areas[index] *= -1.0);
    let mut projections = FxHashMap::<u32, (f64, f64)>::default();
    for (area, &patch) in areas.iter().zip(&topology.patches) {
        let (net, whole) = projections.entry(patch).or_default();
        (*net, *whole) = (*net + area.dot(&press), *whole + area.dot(&press).abs());
    }
    let one_sided = |&(net, whole): &(f64, f64)| net.abs() >= ONE_SIDED * whole;
    let surface =
        (!projections.values().all(one_sided)).then(|| MeshSurface::new(job, mesh, topology)).transpose()?;
    job.tabulate("Looking for undercuts", areas.len(), |index| {
        let (patch, angle) =
            (topology.patches[index], unit(areas[index]).dot(&press).clamp(-1.0, 1.0).asin().to_degrees());
        let Some(surface) = surface.as_ref().filter(|_| !one_sided(&projections[&patch])) else {
            return angle * projections[&patch].0.signum();
        };
        let center = mesh.elements[index].center(&mesh.nodes);
        let hidden = |way: Vec3| {
            surface.blocks(&center, &way, |facet| {
                facet.element as usize != index && topology.patches[facet.element as usize] == patch
            })
        };
        if angle.abs() > TOLERANCE && hidden(press) && hidden(-press) { -angle.abs() } else { angle.abs() }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{displaced, reported, reverse, sheet};

    /// A section in y and z, swept 10 along x.
    fn swept(section: &[[f64; 2]]) -> Mesh {
        let last = section.len() as u32 - 1;
        sheet(2, last + 1, |u, v| {
            let [y, z] = section[(v * f64::from(last)).round() as usize];
            Vec3::new(10.0 * u, y, z)
        })
    }

    #[test]
    fn a_wall_leaned_past_vertical_is_found_however_the_tool_is_modeled() {
        let step = [[-30.0, 0.0], [0.0, 0.0], [0.5, 20.0], [30.0, 20.0]];
        let mut upside_down = swept(&step);
        reverse(&mut upside_down, [0, 2]);
        let solid = swept(&[&step[..], &[[30.0, -9.0], [-30.0, -9.0], [-30.0, 0.0]]].concat());
        for before in [swept(&step), upside_down, solid] {
            let lean =
                |by: f64| displaced(&before, |p| Vec3::y() * if p.z == 20.0 && p.y < 1.0 { by } else { 0.0 });
            let (_, safe) = reported(|job| check(job, &before, &lean(-0.5), Vec3::z()));
            assert!(safe.warnings.is_empty());
            let ([_, undercut], report) = reported(|job| check(job, &before, &lean(-1.5), -Vec3::z()));
            assert_eq!(
                report.warnings[0].places.iter().map(|place| place.element).collect::<Vec<_>>(),
                [Some(2)]
            );
            assert!((undercut.values[1] - 0.05f64.atan().to_degrees()).abs() < 1e-12);
            let (_, unchanged) = reported(|job| check(job, &lean(-1.5), &lean(-2.0), Vec3::z()));
            assert!(unchanged.warnings.is_empty());
        }
    }
}
