//! Where fillets meet each other: miters, and the outlines of blends.

use super::Slant;
use super::arm::{Arm, End};
use super::cap::{meet, slant};
use super::junction::Sector;
use crate::fillet::chains::{creases_at, heading};
use crate::fillet::patch::Sweep;
use crate::fillet::section::{SIDES, Section};
use crate::fillet::strip::Strip;
use crate::geom::{Interval, Plane, Vec3, triangle, unit};
use crate::mesh::shell::Shell;
use crate::mesh::surface::MeshSurface;

/// The way over the mesh from one fillet's rim to the next one's.
#[derive(Default)]
pub struct Link {
    /// The points between the two, each with its normal.
    pub points: Vec<(Vec3, Vec3)>,
    /// For each stretch from one point to the next, the normal of the face that it crosses. Empty if the rims meet.
    pub ups: Vec<Vec3>,
    /// If a ball could roll on over the face from one fillet into the other.
    pub sweep: Option<Sweep>,
}

/// Two fillets of one radius that share a face cross in a plane, since their spines meet.
pub fn miter(shell: &Shell, strips: &[Strip], ends: &[(End, Sector)]) -> Option<[Slant; 2]> {
    let arms = [0, 1].map(|index| Arm::new(strips, ends[index].0));
    let (mut ways, step) = ([0.0; 2], arms[0].step);
    for _ in 0..6 {
        let [a, b] = [0, 1].map(|index| arms[index].course.at(ways[index]));
        let moves = approach([a.center, b.center], [a.tangent, b.tangent])?;
        ways = [ways[0] + moves[0], ways[1] + moves[1]];
    }
    let [a, b] = [0, 1].map(|index| arms[index].course.at(ways[index]));
    let is_near = |index: usize| ways[index].abs() < (3.0 * arms[index].width).min(0.45 * arms[index].length);
    if a.sign != b.sign || (a.center - b.center).norm() > 0.05 * step || !is_near(0) || !is_near(1) {
        return None;
    }
    let plane = Plane::through(a.center, a.tangent - b.tangent).ok()?;
    // The sides that lead to the crease.
    let outer = [0, 1].map(|index| usize::from(ends[index].1.creases.is_empty()));
    let [first, second] = [0, 1].map(|index| arms[index].exit(shell, strips, outer[index]));
    let (exits, node) =
        ([first?, second?], shell.point(ends.iter().flat_map(|end| &end.1.creases).next()?[0]));
    let [a, b] = exits.map(|exit| exit.1.spot.point);
    let deeper = if (a - node).norm() > (b - node).norm() { a } else { b };
    ((a - b).norm() < 0.5 * step).then(|| {
        [0, 1].map(|index| {
            let rim = |way: f64, side: usize| {
                (arms[index].course.at(way).rim[side], arms[index].course.at(way).tangent)
            };
            let end = |side: usize| match side == outer[index] {
                true => (exits[index].0, deeper),
                false => meet(&plane, ways[index], |way| rim(way, side)),
            };
            slant(&arms[index], plane, SIDES.map(end))
        })
    })
}

/// How far to go along each of two lines to where they are nearest. `None` if they are almost parallel.
fn approach([a, b]: [Vec3; 2], [u, v]: [Vec3; 2]) -> Option<[f64; 2]> {
    let normal = u.cross(&v);
    (normal.norm() > 0.05)
        .then(|| [v, u].map(|other| (b - a).cross(&other).dot(&normal) / normal.norm_squared()))
}

/// Adds to the setbacks of a blend, so that its outline has no sharp notch. Each failure adds more.
pub fn make_room(arms: &[&Arm], ways: &mut [f64], failures: u8) {
    let widest = arms.iter().map(|arm| arm.width).fold(0.0, f64::max);
    for (arm, way) in arms.iter().zip(ways.iter_mut()) {
        let extra = widest * [0.0, 0.5, 1.25][usize::from(failures.min(2))];
        let wanted = if *way < 0.5 * arm.step { (0.5 * arm.width).max(0.5 * arm.step) } else { *way } + extra;
        *way = way.max(wanted.min(0.45 * arm.length));
    }
    for (index, side) in (0..2 * arms.len()).flat_map(|index| SIDES.map(|side| (index % arms.len(), side))) {
        let other = (index + [1, arms.len() - 1][side]) % arms.len();
        let own = arms[index].course.at(ways[index]);
        let away = arms[other].course.at(ways[other]).rim[1 - side] - own.rim[side];
        let (inward, ahead) = (-away.dot(&own.outward(side)), -away.dot(&own.tangent));
        if inward > 0.25 * arms[index].step && ahead < inward {
            ways[index] += (inward - ahead).min(widest);
        }
    }
}

pub fn links(shell: &Shell, strips: &[Strip], ends: &[(End, Sector)]) -> Vec<Link> {
    let link = |index: usize| {
        let ((end, sector), next) = (&ends[index], ends[(index + 1) % ends.len()].0);
        let [from, to] = [*end, next].map(|end| strips[end.strip].last_section(end.which));
        let step = strips[end.strip].step_at(end.which).min(strips[next.strip].step_at(next.which));
        let faces =
            [(*end, 0), (next, 1)].map(|(end, side)| &strips[end.strip].ball.track.sides[end.side(side)]);
        match sector.creases[..] {
            [] => across_face(
                &from,
                &to,
                step,
                faces,
                &sector.nodes.iter().map(|&node| shell.point(node)).collect::<Vec<_>>(),
            ),
            _ => across_creases(shell, &from, &to, step, &sector.creases),
        }
    };
    (0..ends.len()).map(link).collect()
}

/// `faces` is the face as each fillet knows it, and `corners` are what the link has to go around.
fn across_face(from: &Section, to: &Section, step: f64, faces: [&MeshSurface; 2], corners: &[Vec3]) -> Link {
    let (ends, headings, up) =
        ([from.rim[0], to.rim[1]], [-from.tangent, -to.tangent], unit(from.normals[0] + to.normals[1]));
    if (ends[1] - ends[0]).norm() < 0.25 * step {
        return Link::default();
    }
    let divided = |curve: &dyn Fn(f64) -> Vec3| -> Vec<_> {
        let length = (curve(0.5) - curve(0.0)).norm() + (curve(1.0) - curve(0.5)).norm();
        Interval::UNIT.steps((length / (1.5 * step)).ceil().max(1.0) as usize).map(curve).collect()
    };
    let mut path = divided(&bridge(ends, headings, &up));
    let is_passed = |corner: &Vec3| {
        let distance = |pair: &&[Vec3]| triangle::distance_to_segment([pair[0], pair[1]], corner);
        let nearest = path.windows(2).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.is_some_and(|pair| unit(pair[1] - pair[0]).cross(&(corner - pair[0])).dot(&up) > 0.3 * step)
    };
    if headings[0].cross(&headings[1]).dot(&up) < 0.0 && !corners.iter().all(is_passed) {
        // The ball would touch where the face has yet to grow. So the rims go on past the corner, and the patch begins flat.
        let ahead = |end: usize| {
            corners.iter().map(|corner| (corner - ends[end]).dot(&headings[end])).fold(0.0, f64::max)
        };
        let abreast = [0, 1]
            .map(|end| ends[end] + headings[end] * if ahead(end) > 0.5 * step { ahead(end) } else { 0.0 });
        let line = |from: Vec3, to: Vec3| divided(&|share| from.lerp(&to, share));
        path =
            [line(ends[0], abreast[0]), divided(&bridge(abreast, headings, &up)), line(abreast[1], ends[1])]
                .concat();
        path.dedup_by(|a, b| (*a - *b).norm() < 1e-3 * step);
    }
    let land = |point: &Vec3| {
        let feet = faces.iter().filter_map(|face| face.foot(point, f64::INFINITY, |_| true));
        feet.min_by(|a, b| (a.point - point).norm().total_cmp(&(b.point - point).norm()))
            .map_or((*point, up), |foot| (foot.point, foot.normal))
    };
    let points: Vec<_> = path[1..path.len() - 1].iter().map(land).collect();
    let normals: Vec<_> =
        [from.normals[0]].into_iter().chain(points.iter().map(|own| own.1)).chain([to.normals[1]]).collect();
    let is_one_ball = from.sign == to.sign && (from.radius - to.radius).abs() < 0.01 * step;
    let spine = || Interval::UNIT.steps(64).map(bridge([from.center, to.center], headings, &up)).collect();
    Link {
        points,
        ups: normals.windows(2).map(|pair| unit(pair[0] + pair[1])).collect(),
        sweep: is_one_ball.then(|| Sweep { spine: spine(), depth: from.sign * from.radius, up }),
    }
}

/// The curve that leaves each end in its heading. If that is possible, it is all but a circle's arc as seen from `up`.
fn bridge(ends: [Vec3; 2], headings: [Vec3; 2], up: &Vec3) -> impl Fn(f64) -> Vec3 + use<> {
    let (chord, distance) = (ends[1] - ends[0], (ends[1] - ends[0]).norm());
    let seen = headings.map(|heading| unit(heading - up * heading.dot(up)));
    let weight = (triangle::angle(&seen[0], &-seen[1]) / 2.0).cos();
    let arc =
        approach(ends, seen).map(|reaches| reaches.map(|reach| reach * 4.0 / 3.0 * weight / (1.0 + weight)));
    let handles = match arc {
        Some(handles) if handles.iter().all(|&handle| 0.0 < handle && handle < distance) => handles,
        _ if headings[0].dot(&chord).min(-headings[1].dot(&chord)) > 0.5 * distance => [distance / 3.0; 2],
        _ if weight < 0.1 => [distance / 2.0; 2],
        _ => [0.0; 2],
    };
    let [b, c] = [0, 1].map(|end| ends[end] + headings[end] * handles[end]);
    move |t| match handles {
        [0.0, 0.0] => ends[0] + chord * t,
        _ => {
            ends[0] * (1.0 - t).powi(3)
                + (b * (1.0 - t) + c * t) * (3.0 * t * (1.0 - t))
                + ends[1] * t.powi(3)
        }
    }
}

/// Straight from crease to crease. Each one fades from there into the blend, and has no normal at that point.
fn across_creases(shell: &Shell, from: &Section, to: &Section, step: f64, creases: &[[u32; 2]]) -> Link {
    let (mut link, mut last, mut up) = (Link::default(), from.rim[0], from.normals[0]);
    let mut go_to = |point: Vec3, up: Vec3| {
        let count = ((point - last).norm() / (1.5 * step)).ceil().max(1.0) as usize;
        link.points.extend(
            (1..count)
                .map(|index| (last.lerp(&point, index as f64 / count as f64), up))
                .chain([(point, Vec3::zeros())]),
        );
        link.ups.extend(std::iter::repeat_n(up, count));
        last = point;
    };
    for &(mut edge) in creases {
        let mut left = [from.rim[0], to.rim[1]]
            .map(|rim| (rim - shell.point(edge[0])).norm())
            .into_iter()
            .fold(0.0, f64::max);
        let length = |[a, b]: [u32; 2]| (shell.point(b) - shell.point(a)).norm();
        while left > length(edge) {
            let straightness = |next: &[u32; 2]| heading(shell, *next).dot(&heading(shell, edge));
            let onward = creases_at(shell, edge[1])
                .into_iter()
                .max_by(|a, b| straightness(a).total_cmp(&straightness(b)));
            let Some(next) = onward.filter(|next| straightness(next) > 0.7) else { break };
            (left, edge) = (left - length(edge), next);
        }
        go_to(shell.point(edge[0]) + heading(shell, edge) * left.min(length(edge)), up);
        up = shell.normal(shell.flanks(edge).expect("a crease has two flanks")[0]);
    }
    go_to(to.rim[1], to.normals[1]);
    link.points.pop();
    link
}
