//! Where to look for fillets when no point is given.

use crate::error::Result;
use crate::geom::triangle;
use crate::job::Job;
use crate::mesh::shell::Shell;

/// The elements that curve one way with a radius below `largest`, the most promising first.
pub fn likely(
    job: &Job,
    shell: &Shell,
    largest: f64,
    is_chosen: &(dyn Fn(usize) -> bool + Sync),
) -> Result<Vec<usize>> {
    const STEP: &str = "Fitting curvatures";
    let at_nodes = job.gather(STEP, shell.mesh.nodes.len(), 256, |range, found| {
        found.extend(range.map(|node| {
            shell
                .quadric(node as u32, 0.0)
                .map_or(0.0, |fit| fit.curvatures[0].abs() - fit.curvatures[1].abs())
        }));
    })?;
    let mut seeds = job.gather(STEP, shell.elements.len(), 1024, |range, seeds| {
        for element in range.filter(|&element| is_chosen(element) && shell.elements[element].is_whole()) {
            let corners = shell.elements[element].corners().iter();
            let curvature = corners.map(|&node| at_nodes[node as usize]).fold(f64::INFINITY, f64::min);
            if curvature * largest > 1.0 {
                seeds.push((true, curvature, element));
                continue;
            }
            // A CAD export spans a straight fillet with long facets. Their nodes tell only of the faces at its ends.
            let curvature = across_sides(shell, element);
            if curvature * largest > 1.0 && touches_crease(shell, element) {
                seeds.push((false, curvature, element));
            }
        }
    })?;
    seeds.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    Ok(seeds.into_iter().map(|seed| seed.2).collect())
}

/// The most that the normal turns across a side that is no crease, over the element's width there.
fn across_sides(shell: &Shell, element: usize) -> f64 {
    let element = &shell.elements[element];
    let area = element.area_vector(&shell.mesh.nodes).norm() * if element.is_quad() { 1.0 } else { 2.0 };
    let curvature = |side @ [a, b]: [u32; 2]| {
        let bend = shell.bend(side).abs();
        if bend < shell.crease { bend * (shell.point(b) - shell.point(a)).norm() / area } else { 0.0 }
    };
    element.sides().map(curvature).fold(0.0, f64::max)
}

fn touches_crease(shell: &Shell, element: usize) -> bool {
    shell.elements[element].corners().iter().any(|&node| {
        shell
            .facets_at(node)
            .any(|(_, corners)| shell.bend([node, triangle::after(corners, node)]).abs() > shell.crease)
    })
}
