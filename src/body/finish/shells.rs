//! Sorting faces into shells that face one way, and closed shells into solids with their voids.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use rustc_hash::FxHashMap;

use crate::body::{Body, Fineness, Part};
use crate::error::Result;
use crate::geom::{Aabb, Vec3, triangle};
use crate::job::Job;
use crate::report::{Place, counted};

/// Faces that are connected through edges.
struct Shell {
    faces: Vec<usize>,
    /// The middle of an edge where it is open, or cannot be oriented.
    leak: Option<Vec3>,
}

/// A closed shell's triangles.
struct Hull<'a> {
    shell: &'a Shell,
    triangles: Vec<[Vec3; 3]>,
    bounds: Aabb,
    volume: f64,
    /// Whether the volume is so far from zero that its sign is sure.
    is_sure: bool,
}

pub fn arrange(job: &Job, body: &mut Body) -> Result<()> {
    let (shells, mut wrong) = connect(job, body)?;
    wrong.iter().for_each(|&face| turn(body, face));
    let (closed, open): (Vec<_>, Vec<_>) = shells.iter().partition(|shell| shell.leak.is_none());
    let mut by_part = BTreeMap::<u32, Vec<Hull>>::new();
    for hull in hulls(job, body, &closed)? {
        by_part.entry(body.faces[hull.shell.faces[0]].part).or_default().push(hull);
    }
    report_open_solids(job, body, &open);

    // Each new part: the one that it comes from, whether it is a solid, and its shells.
    let (mut parts, mut sheets) = (Vec::<(u32, bool, Vec<&Shell>)>::new(), open);
    for (&part, hulls) in &mut by_part {
        let was_solid = body.parts[part as usize].is_solid;
        sheets.extend(hulls.extract_if(.., |hull| !was_solid && !hull.is_sure).map(|hull| hull.shell));
        hulls.sort_by(|a, b| b.bounds.diagonal().total_cmp(&a.bounds.diagonal()));
        let containers =
            job.map("Finding voids", 0..hulls.len(), |i| Ok((0..i).rfind(|&j| hulls[j].holds(&hulls[i]))))?;
        // The index in `parts` of each hull that is the outside of a solid.
        let mut solids: Vec<Option<usize>> = Vec::new();
        for (hull, container) in hulls.iter().zip(containers) {
            let void_of = container.and_then(|container| solids[container]);
            solids.push(void_of.is_none().then_some(parts.len()));
            if hull.is_sure && (hull.volume < 0.0) != void_of.is_some() {
                hull.shell.faces.iter().for_each(|&face| turn(body, face));
                wrong.extend(&hull.shell.faces);
            }
            match void_of {
                Some(solid) => parts[solid].2.push(hull.shell),
                None => parts.push((part, true, vec![hull.shell])),
            }
        }
    }
    sheets.sort_by_key(|shell| (body.faces[shell.faces[0]].part, shell.faces[0]));
    let part_of = |shell: &Shell| body.faces[shell.faces[0]].part;
    parts.extend(
        sheets.chunk_by(|a, b| part_of(a) == part_of(b)).map(|run| (part_of(run[0]), false, run.to_vec())),
    );
    parts.sort_by_key(|(part, _, shells)| (*part, shells[0].faces[0]));
    report_turned(job, body, wrong);

    let old = std::mem::take(&mut body.parts);
    for (part, is_solid, shells) in parts {
        for (shell, number) in shells.iter().zip(0..) {
            for &face in &shell.faces {
                (body.faces[face].part, body.faces[face].shell) = (body.parts.len() as u32, number);
            }
        }
        body.parts.push(Part { is_solid, ..old[part as usize].clone() });
    }
    Ok(())
}

fn turn(body: &mut Body, face: usize) {
    let face = &mut body.faces[face];
    face.reversed ^= face.surface.is_some();
    face.turned ^= !body.parts[face.part as usize].is_solid;
    face.facets.iter_mut().for_each(|facet| facet.swap(1, 2));
}

/// The shells, and the faces that face against the most of theirs.
fn connect(job: &Job, body: &Body) -> Result<(Vec<Shell>, Vec<usize>)> {
    let mut edges: Vec<(Vec3, Vec<(usize, bool)>)> = Vec::new();
    for (edge, uses) in body.edges.iter().zip(body.uses()) {
        let ways = uses.into_iter().map(|(face, trim)| (face, trim.forward != body.faces[face].reversed));
        edges.push((edge.curve.point(edge.curve.range.middle()), ways.collect()));
    }
    let mut numbers = FxHashMap::default();
    for (index, face) in body.faces.iter().enumerate() {
        for [a, b] in face.facets.iter().flat_map(|facet| crate::geom::polygon::sides(facet)) {
            let number = *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                edges.push(((body.vertices[a as usize] + body.vertices[b as usize]) / 2.0, Vec::new()));
                edges.len() - 1
            });
            edges[number].1.push((index, a < b));
            if number % 4096 == 0 {
                job.check()?;
            }
        }
    }
    let (mut neighbors, mut leaks) = (vec![Vec::new(); body.faces.len()], vec![None; body.faces.len()]);
    for (middle, uses) in &edges {
        if uses.len() % 2 == 1 {
            leaks[uses[0].0] = Some(*middle);
        }
        for (&(a, way), &(b, other_way)) in uses.iter().zip(&uses[1..]).filter(|(a, b)| a.0 != b.0) {
            // Where more than two faces meet, their directions say nothing.
            let disagree = (uses.len() == 2).then_some(way == other_way);
            neighbors[a].push((b, disagree, *middle));
            neighbors[b].push((a, disagree, *middle));
        }
    }
    let (mut is_turned, mut shells, mut wrong) = (vec![None; body.faces.len()], Vec::new(), Vec::new());
    for seed in 0..body.faces.len() {
        if is_turned[seed].is_some() {
            continue;
        }
        let (mut shell, mut pending) =
            (Shell { faces: Vec::new(), leak: None }, std::collections::VecDeque::from([(seed, false)]));
        while let Some((face, turned)) = pending.pop_front() {
            if is_turned[face].is_some() {
                continue;
            }
            (is_turned[face], shell.leak) = (Some(turned), shell.leak.or(leaks[face]));
            shell.faces.push(face);
            for &(other, disagree, middle) in &neighbors[face] {
                match (disagree, is_turned[other]) {
                    (Some(disagree), None) => pending.push_front((other, turned != disagree)),
                    (Some(disagree), Some(known)) if known != (turned != disagree) => {
                        shell.leak = Some(middle)
                    }
                    (None, None) => pending.push_back((other, false)),
                    _ => {}
                }
            }
        }
        shell.faces.sort_unstable();
        let most =
            2 * shell.faces.iter().filter(|&&face| is_turned[face] == Some(true)).count() > shell.faces.len();
        wrong.extend(shell.faces.iter().filter(|&&face| is_turned[face] != Some(most)));
        shells.push(shell);
    }
    Ok((shells, wrong))
}

fn hulls<'a>(job: &Job, body: &Body, closed: &[&'a Shell]) -> Result<Vec<Hull<'a>>> {
    if closed.is_empty() {
        return Ok(Vec::new());
    }
    let rough = Fineness { chord: Some(1e-3 * body.rough_bounds().diagonal()), angle: 40.0 };
    let tessellation = job.aside(|| body.tessellate(job, &rough)).0?;
    job.map("Finding voids", closed, |&shell| {
        let corners = |facet: [u32; 3]| facet.map(|node| tessellation.nodes[node as usize]);
        let triangles: Vec<_> =
            shell.faces.iter().flat_map(|&face| tessellation.triangles(face)).map(corners).collect();
        let bounds = Aabb::around(triangles.as_flattened());
        let cone =
            |corners: &[Vec3; 3]| triangle::area_vector(corners).dot(&(corners[0] - bounds.center())) / 3.0;
        let (volume, whole) =
            triangles.iter().map(cone).fold((0.0, 0.0), |(net, all), cone| (net + cone, all + cone.abs()));
        Ok(Hull {
            shell,
            is_sure: volume.abs() > 1e-4 * whole && whole > 1e-9 * bounds.diagonal().powi(3),
            triangles,
            bounds,
            volume,
        })
    })
}

impl Hull<'_> {
    fn holds(&self, other: &Self) -> bool {
        let is_inside = |corners: &[Vec3; 3]| {
            let point = corners.iter().sum::<Vec3>() / 3.0;
            self.triangles.iter().map(|around| triangle::solid_angle(around, &point)).sum::<f64>().abs()
                > 3.0 * PI
        };
        self.bounds.contains(&other.bounds.min)
            && self.bounds.contains(&other.bounds.max)
            && other.triangles.iter().step_by(other.triangles.len().div_ceil(24).max(1)).all(is_inside)
    }
}

fn report_open_solids(job: &Job, body: &Body, open: &[&Shell]) {
    let claimed = open.iter().filter(|shell| body.parts[body.faces[shell.faces[0]].part as usize].is_solid);
    let places: Vec<_> = claimed.filter_map(|shell| shell.leak).map(Place::point).collect();
    if let Some(first) = places.first() {
        let message = format!(
            "took {} that should be closed as a sheet: it is open at {first}",
            counted(places.len(), "shell")
        );
        job.warn_at("open_solids", message, places);
    }
}

/// `turned` lists each face as often as it was turned. Only the faces of solids claim a side.
fn report_turned(job: &Job, body: &Body, mut turned: Vec<usize>) {
    turned.sort_unstable();
    let faces = turned.chunk_by(usize::eq).filter(|run| run.len() == 1).map(|run| &body.faces[run[0]]);
    let faces: Vec<_> = faces.filter(|face| body.parts[face.part as usize].is_solid).collect();
    if let Some(first) = faces.first() {
        let message = format!(
            "turned {} that faced into the solid, first {}",
            counted(faces.len(), "face"),
            first.label()
        );
        job.warn_at("reversed_faces", message, faces.iter().map(|face| body.face_place(face)).collect());
    }
}
