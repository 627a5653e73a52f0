//! Moving a mesh by a field, and checking what became of it.

use super::{Field, sag, undercut};
use crate::error::{self, Error, Result};
use crate::geom::{self, Aabb, Vec3};
use crate::job::Job;
use crate::mesh::select::Selection;
use crate::mesh::{Mesh, Quantity, Unit};
use crate::report::counted;

#[derive(Clone)]
pub struct MorphOptions {
    pub scale: f64,
    /// The parts or sets to move; all nodes if empty.
    pub parts: Vec<String>,
    /// The press direction to check for new undercuts against, if any.
    pub press: Option<Vec3>,
}

impl Default for MorphOptions {
    fn default() -> Self {
        Self { scale: 1.0, parts: Vec::new(), press: None }
    }
}

/// Moves the tool against the springback: by `-scale` times the field.
pub fn compensate(job: &Job, tool: &Mesh, springback: &Field, options: &MorphOptions) -> Result<Mesh> {
    morph(job, tool, springback, &MorphOptions { scale: -options.scale, ..options.clone() })
}

/// Moves the mesh by `scale` times the field.
pub fn morph(job: &Job, mesh: &Mesh, field: &Field, options: &MorphOptions) -> Result<Mesh> {
    let scale = error::finite("scale", options.scale)?;
    let press = options.press.map(|press| geom::direction("the press direction", press)).transpose()?;
    let selection = Selection::new(mesh, &options.parts)?;
    let points = job.collect(selection.nodes.iter().map(|&node| mesh.nodes[node]))?;
    field.check_reach(job, &Aabb::around(&points));
    let values = field.evaluate(job, &points)?;
    let mut moved = displace(job, mesh, &selection, values.into_iter().map(|value| value * scale))?;

    // A normal that turned past a right angle may have followed a large rotation; the gradient tells.
    let turned = turned_elements(job, mesh, &moved)?;
    let centers: Vec<_> = turned.iter().map(|&index| mesh.elements[index].center(&mesh.nodes)).collect();
    let flipped = turned.iter().zip(field.gradients(job, &centers)?).filter_map(|(&index, gradient)| {
        let (map, element) = (geom::Mat3::identity() + gradient * scale, &mesh.elements[index]);
        let carried_normal = map * element.area_vector(&mesh.nodes);
        (map.determinant() <= 0.0 || carried_normal.dot(&element.area_vector(&moved.nodes)) <= 0.0)
            .then_some(index)
    });
    report_flipped(job, &moved, &flipped.collect::<Vec<_>>());
    sag::check(job, [mesh, &moved], &selection.elements, field, scale)?;
    if let Some(press) = press {
        let quantities = undercut::check(job, mesh, &moved, press)?;
        moved.quantities.extend(quantities);
    }
    Ok(moved)
}

/// Adds `moves` to the selected nodes, and records them in the result and in the report.
pub(super) fn displace(
    job: &Job,
    mesh: &Mesh,
    selection: &Selection,
    moves: impl Iterator<Item = Vec3>,
) -> Result<Mesh> {
    let mut all = vec![Vec3::zeros(); mesh.nodes.len()];
    job.each(selection.nodes.iter().zip(moves), |(&node, vector)| all[node] = vector)?;
    let mut moved =
        mesh.with_nodes(job.collect(mesh.nodes.iter().zip(&all).map(|(node, vector)| node + vector))?);
    job.check()?;
    if let Some(node) = geom::first_unusable(&moved.nodes) {
        let place = mesh.node_place(node);
        return Err(Error::data(format!("{place} would move farther than can be computed")).at([place]));
    }
    job.figure("largest_move", geom::longest(&all));
    job.figure("moved_nodes", all.iter().filter(|vector| **vector != Vec3::zeros()).count());
    if selection.elements.len() < mesh.elements.len() {
        let others = mesh.nodes_of(|element| selection.elements.binary_search(&element).is_err());
        let shared = (0..all.len()).filter(|&node| others[node] && all[node] != Vec3::zeros());
        let shared: Vec<_> = shared.map(|node| moved.node_place(node)).collect();
        if let Some(first) = shared.first() {
            let message =
                format!("{} that other parts share moved too, first {first}", counted(shared.len(), "node"));
            job.warn_at("shared_nodes", message, shared);
        }
    }
    moved.quantities.push(Quantity::node_vectors("displacement", Unit::Length, &all));
    Ok(moved)
}

/// The elements whose normal turned by a right angle or more.
pub(super) fn turned_elements(job: &Job, before: &Mesh, after: &Mesh) -> Result<Vec<usize>> {
    job.gather("Checking the result", before.elements.len(), 8192, |range, turned| {
        turned.extend(range.filter(|&index| {
            let [old, new] = [before, after].map(|mesh| before.elements[index].area_vector(&mesh.nodes));
            let [a, b, c, d] = before.elements[index].padded().map(|node| before.nodes[node as usize]);
            // The normal of a sliver that is flat to rounding means nothing.
            old.dot(&new) <= 0.0 && old.norm() > 1e-9 * (c - a).norm() * (d - b).norm()
        }));
    })
}

pub(super) fn report_flipped(job: &Job, mesh: &Mesh, flipped: &[usize]) {
    job.figure("flipped_elements", flipped.len());
    if let Some(&first) = flipped.first() {
        let message =
            format!("{} flipped, first {}", counted(flipped.len(), "element"), mesh.element_place(first));
        job.warn_at("flipped_elements", message, mesh.element_places(flipped));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geom::rigid::Affine;
    use crate::mesh::surface::MeshSurface;
    use crate::mesh::topology::Topology;
    use crate::morph::{
        DeviationOptions, FieldOptions, Parts, Samples, ScanOptions, deviation, field_from_scan, paired,
    };
    use crate::testing::*;

    fn field_of(mesh: &Mesh, truth: impl Fn(&Vec3) -> Vec3) -> Field {
        let samples = Samples::new(mesh.nodes.clone(), mesh.nodes.iter().map(truth).collect());
        Field::fit(&job(), &samples, &FieldOptions::default()).unwrap()
    }

    #[test]
    fn compensation_moves_the_chosen_part_against_the_springback() {
        let (die, punch) = (sheet(31, 43, rail), plate(3, 3, 50.0));
        let field = field_of(&sheet(150, 100, rail), springback);
        let options = MorphOptions { scale: 0.8, parts: vec!["1".into()], press: None };
        let (moved, report) =
            reported(|job| compensate(job, &joined(&[die.clone(), punch.clone()]), &field, &options));
        let (expected, (die_nodes, punch_nodes)) =
            (displaced(&die, |p| springback(p) * -0.8), moved.nodes.split_at(31 * 43));
        assert!(largest_gap(die_nodes, &expected.nodes) < 2e-3);
        assert_eq!(punch_nodes, punch.nodes);
        assert!((report.number("largest_move").unwrap() - largest_gap(die_nodes, &die.nodes)).abs() < 1e-12);
    }

    #[test]
    fn elements_that_are_too_long_for_the_field_are_named() {
        // A chord of length l sags from the parabola z = k x² by k l² / 4, and from a rigid motion not at all.
        let data = plate(41, 41, 2.5);
        let (bent, turn) =
            (field_of(&data, |p| Vec3::z() * 1e-4 * p.x * p.x), Affine::rotation(Vec3::zeros(), Vec3::y()));
        let turned = field_of(&data, |p| turn.apply(p) - p);
        for (field, count, sag, warnings) in [
            (&bent, 2, 0.25, vec!["coarse_elements"]),
            (&bent, 3, 0.0625, vec!["coarse_elements"]),
            (&bent, 6, 0.01, vec![]),
            (&turned, 2, 0.0, vec![]),
        ] {
            let tool = plate(count, count, 100.0 / f64::from(count - 1));
            let (_, report) = reported(|job| morph(job, &tool, field, &MorphOptions::default()));
            assert!((report.number("largest_sag").unwrap() - sag).abs() < 0.01 * sag + 1e-9, "{report:?}");
            assert_eq!(warning_codes(&report), warnings);
        }
    }

    #[test]
    fn a_tool_in_other_coordinates_or_units_is_doubted() {
        let (data, lift) = (plate(5, 5, 25.0), |_: &Vec3| Vec3::z());
        let warnings = |tool: &Mesh, data: &Mesh| {
            let (_, report) =
                reported(|job| morph(job, tool, &field_of(data, lift), &MorphOptions::default()));
            warning_codes(&report).join(" ")
        };
        let beside = |by: f64| displaced(&data, |_| Vec3::x() * by);
        assert_eq!(warnings(&beside(150.0), &data), "");
        assert_eq!(warnings(&beside(200.0), &data), "outside_field");
        assert_eq!(warnings(&data, &plate(5, 5, 0.025)), "outside_field");
    }

    #[test]
    fn a_fold_flips_elements_and_a_half_turn_does_not() {
        let (mesh, half_turn) = (plate(21, 3, 1.0), Affine::rotation(Vec3::zeros(), Vec3::x() * 3.0));
        let flipped = |truth: &dyn Fn(&Vec3) -> Vec3| {
            let (_, report) =
                reported(|job| morph(job, &mesh, &field_of(&mesh, truth), &MorphOptions::default()));
            report
                .warnings
                .iter()
                .flat_map(|w| &w.places)
                .map(|place| place.element.unwrap())
                .collect::<Vec<_>>()
        };
        assert_eq!(flipped(&|p| half_turn.apply(p) - p), [0; 0]);
        assert_eq!(flipped(&|p| Vec3::x() * if p.x > 10.5 { -1.5 } else { 0.0 }), [21, 22]);
    }

    #[test]
    fn tools_moved_by_one_field_keep_their_gap() {
        let field = field_of(&sheet(150, 100, rail), springback);
        let [punch, die] = [-0.6, 0.6].map(|side| {
            let tool = sheet(60, 90, |u, v| rail(u, v) + normal_of(rail, u, v) * side);
            compensate(&job(), &tool, &field, &MorphOptions::default()).unwrap()
        });
        assert!(punch.nodes.iter().zip(&die.nodes).all(|(a, b)| ((a - b).norm() - 1.2).abs() < 0.04));
    }

    #[test]
    fn iteration_converges_when_springback_depends_on_the_tool() {
        // The part takes the tool's shape, then gives back a share of its depth and twists with its width.
        let press = |formed: &Mesh| {
            displaced(formed, |p| springback(p) + Vec3::new(0.0, 0.0, -0.25 * p.z * (p.y / 150.0).cos()))
        };
        let nominal = sheet(70, 60, rail);
        // Either the sheet's nodes ride on the tool's, or the sheet slides over it and only its shape counts.
        for rides in [true, false] {
            let (mut tool, mut errors) = (
                if rides {
                    nominal.clone()
                } else {
                    sheet(90, 150, |u, v| rail(1.1 * u - 0.05, 1.1 * v - 0.05))
                },
                Vec::new(),
            );
            for _ in 0..6 {
                let surface =
                    MeshSurface::new(&job(), &tool, &Topology::new(&job(), &tool, None).unwrap()).unwrap();
                let drop = |p: &Vec3| {
                    surface
                        .foot(p, 99.0, |_| true)
                        .map(|foot| Vec3::z() * -foot.height / foot.normal.z.max(0.7))
                };
                let settled =
                    (0..6).fold(nominal.clone(), |sheet, _| displaced(&sheet, |p| drop(p).unwrap()));
                let sprung = press(if rides { &tool } else { &settled });
                let (_, report) =
                    reported(|job| deviation(job, &sprung, &nominal, &DeviationOptions::default()));
                errors.push(report.number("deviation.rms").unwrap());
                let parts =
                    Parts { formed: rides.then_some(&tool), nominal: Some(&nominal), sprung: &sprung };
                let (by_shape, exact) =
                    (ScanOptions { align: false, ..Default::default() }, FieldOptions::default());
                let field = match rides {
                    true => Field::fit(&job(), &paired(&job(), &parts, false).unwrap(), &exact).unwrap(),
                    false => field_from_scan(&job(), &parts, &by_shape, &exact).unwrap(),
                };
                tool = compensate(&job(), &tool, &field, &MorphOptions::default()).unwrap();
            }
            assert!(errors[0] > 2.0 && errors[5] < if rides { 0.005 } else { 0.02 }, "{errors:?}");
            assert!(errors[..4].windows(2).all(|pair| pair[1] < 0.3 * pair[0]), "{errors:?}");
        }
    }
}
