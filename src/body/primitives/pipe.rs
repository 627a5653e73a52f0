//! A round pipe along a path.

use super::{circle, disk, face, require_usable, sided_face, solid};
use crate::body::Body;
use crate::error::{self, Error, Result};
use crate::geom::curve::{CORNER, Path};
use crate::geom::interval::subdivided;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Surface, Vec3, triangle, unit};
use crate::job::Job;
use crate::report::{Place, rounded};

/// Curves that turn by fewer radians than this where they meet are tangent.
const TANGENT: f64 = 1e-6;
/// The most points at which a path is compared with itself.
const MOST_STOPS: f64 = 200_000.0;

fn refusal(cause: &str, point: Vec3) -> Error {
    let place = Place::point(point);
    Error::data(format!("at {place}, {cause}")).at([place])
}

/// Lines through the points, with arcs of radius `bend` in the corners unless that is zero.
pub fn bent_path(points: &[Vec3], bend: f64) -> Result<Vec<Curve>> {
    require_usable(points)?;
    error::not_negative("the bend radius", bend)?;
    let mut points = points.to_vec();
    points.dedup();
    let [first, .., last] = points[..] else {
        return Err(Error::argument("a path needs two different points"));
    };
    let (mut path, mut at) = (Vec::new(), first);
    let mut straight_to = |path: &mut Vec<Curve>, to: Vec3, way: Vec3, next: Vec3| {
        let length = (to - at).dot(&unit(way));
        if length < -1e-9 * way.norm() {
            return Err(refusal(&format!("there is no room for a bend of radius {}", rounded(bend, 6)), to));
        }
        path.extend((length > 1e-9 * way.norm()).then(|| Curve::line(at, to)));
        at = next;
        Ok(())
    };
    for &[before, corner, after] in points.array_windows() {
        let (ways, turn) = (
            [unit(corner - before), unit(after - corner)],
            triangle::angle(&(corner - before), &(after - corner)),
        );
        let setback = if turn < TANGENT { 0.0 } else { bend * (turn / 2.0).tan() };
        straight_to(&mut path, corner - ways[0] * setback, corner - before, corner + ways[1] * setback)?;
        let inward = unit(ways[1] - ways[0] * ways[0].dot(&ways[1])) * bend;
        path.extend((setback > 0.0).then(|| {
            Curve::arc(
                corner - ways[0] * setback + inward,
                [-inward, ways[0] * bend],
                Interval::new(0.0, turn),
            )
        }));
    }
    straight_to(&mut path, last, last - points[points.len() - 2], last)?;
    Ok(path)
}

/// The curves must be tangent, except that two lines are mitered. Its faces are its start, a wall for each curve, and its end.
pub fn pipe(job: &Job, path: &[Curve], radius: f64) -> Result<Body> {
    error::positive("the radius", radius)?;
    let [start, way, _] = path
        .first()
        .map(|own| own.derivatives(own.range.start))
        .ok_or_else(|| Error::argument("the path is empty"))?;
    require_room(job, path, radius)?;
    let mut frame = Frame::new(start, way, Vec3::x())?;
    let (mut faces, mut rim) = (vec![disk("start", frame, radius)], circle(&frame, radius));
    for (index, curve) in path.iter().enumerate() {
        job.check()?;
        let frames = carried(curve, frame)?;
        let (end, next) = (
            frames[frames.len() - 1],
            path.get(index + 1).map(|next| (next, next.derivatives(next.range.start))),
        );
        let mut far = circle(&end, radius);
        frame = end;
        if let Some((next, [point, way, _])) = next {
            if (point - end.origin).norm() > 1e-6 * radius {
                return Err(refusal(
                    "the next curve of the path does not start where this one ends",
                    end.origin,
                ));
            } else if way.angle(&end.z) >= TANGENT {
                (far, frame) = miter([curve, next], end, unit(way), radius)?;
            }
        }
        let rims = vec![vec![std::mem::replace(&mut rim, far.clone())], vec![far.reversed()]];
        faces.push(match curve.path {
            Path::Line { .. } => {
                let level =
                    |rim: &Curve| Interval::around(rim.range.steps(64).map(|t| end.local(&rim.point(t)).z));
                if level(&rims[0][0]).end >= level(&far).start {
                    return Err(refusal("a leg of the path is too short for its corners", end.origin));
                }
                face("wall", Surface::Cone { frame: frames[0], radius, slope: 0.0 }, rims)
            }
            Path::Ellipse { center, axes: [x, y] } if (x.norm() - y.norm()).abs() <= 1e-9 * x.norm() => {
                // A torus has two pieces between any two rings.
                let frame = Frame::new(center, x.cross(&y), x)?;
                sided_face("wall", Surface::Torus { frame, major: x.norm(), minor: radius }, rims, true)
            }
            _ => face("wall", tube(&frames, radius)?, Vec::new()),
        });
    }
    faces.push(disk("end", frame, radius));
    solid(job, "pipe", faces, &Affine::identity())
}

/// The ellipse in which two straight legs meet, and the frame that the second starts with.
fn miter(legs: [&Curve; 2], end: Frame, way: Vec3, radius: f64) -> Result<(Curve, Frame)> {
    let (across, normal) = (unit(end.z.cross(&way)), unit(end.z + way));
    if !legs.iter().all(|leg| matches!(leg.path, Path::Line { .. })) || normal.dot(&way) < 0.05 {
        return Err(refusal("the path has a corner that cannot be mitered", end.origin));
    }
    let axes = [across.cross(&normal) * (radius / normal.dot(&way)), across * radius];
    Ok((Curve::arc(end.origin, axes, Interval::TURN), Frame::new(end.origin, way, across)?))
}

/// Frames along a curve that turn about it as little as they can, by the double reflection of Wang and others.
fn carried(curve: &Curve, first: Frame) -> Result<Vec<Frame>> {
    let (mut frames, probes) = (vec![first], curve.probes());
    for t in subdivided(&probes, |_| if probes.len() > 2 { 6 } else { 1 }).into_iter().skip(1) {
        let ([point, way, _], last) = (curve.derivatives(t), frames[frames.len() - 1]);
        let mirrored = |vector: Vec3, normal: Vec3| vector - unit(normal) * (2.0 * unit(normal).dot(&vector));
        let [x, z] = [last.x, last.z].map(|axis| mirrored(axis, point - last.origin));
        frames.push(Frame::new(point, way, mirrored(x, unit(way) - z))?);
    }
    Ok(frames)
}

/// Exact circles at the frames, and quintic splines through them.
fn tube(frames: &[Frame], radius: f64) -> Result<Surface> {
    let spine =
        Nurbs::fitted([frames.len()], &frames.iter().map(|frame| frame.origin).collect::<Vec<_>>(), 5, 0.0)?;
    let mut sites = vec![0.0];
    frames
        .windows(2)
        .for_each(|pair| sites.push(sites[sites.len() - 1] + (pair[1].origin - pair[0].origin).norm()));
    let sites: Vec<_> = sites.iter().map(|way| way / sites[sites.len() - 1]).collect();
    let ring = Nurbs::arc(Vec3::zeros(), [Vec3::x() * radius, Vec3::y() * radius], Interval::TURN);
    Ok(ring
        .swept(|own| {
            spine
                .through([&sites], &frames.iter().map(|frame| frame.affine().apply(&own)).collect::<Vec<_>>())
        })
        .into())
}

/// Refuses a path that bends more tightly than the pipe, or comes back to within its width.
fn require_room(job: &Job, path: &[Curve], radius: f64) -> Result<()> {
    let step = (radius / 4.0).max(path.iter().map(Curve::rough_length).sum::<f64>() / MOST_STOPS);
    // Each point with how far along it is, less the room that the corners before it need.
    let (mut points, mut ways, mut way, mut heading) = (Vec::<Vec3>::new(), Vec::new(), 0.0, None::<Vec3>);
    for curve in path {
        let count = |stretch: Interval| {
            ((curve.point(stretch.end) - curve.point(stretch.start)).norm() / step).ceil() as usize
        };
        if let [_, corner, _, ..] = curve.corners(CORNER)[..] {
            return Err(refusal("a curve of the path has a corner", curve.point(corner)));
        }
        for [point, first, second] in
            subdivided(&curve.probes(), count).into_iter().map(|t| curve.derivatives(t))
        {
            if first.cross(&second).norm() * radius >= (1.0 - 1e-6) * first.norm().powi(3) {
                return Err(refusal("the path bends too tightly for the pipe's radius", point));
            }
            let last = points.last().copied().unwrap_or(point);
            let kink = heading
                .replace(first)
                .filter(|_| (point - last).norm() < 1e-6 * radius)
                .map_or(0.0, |own| own.angle(&first));
            way += (point - last).norm();
            ways.push((
                way,
                2.0 * radius * (kink / 2.0).tan() + ways.last().map_or(0.0, |own: &(f64, f64)| own.1),
            ));
            points.push(point);
        }
    }
    let (cloud, mut touch) = (crate::geom::cloud::Cloud::new(job, &points)?, None);
    for (point, (way, room)) in points.iter().zip(&ways) {
        job.check()?;
        cloud.within(point, 2.0 * radius, |other| {
            touch = touch.or((ways[other].0 - way > 3.2 * radius + ways[other].1 - room)
                .then_some(*point)
                .filter(|_| ways[other].0 > *way));
        });
    }
    touch.map_or(Ok(()), |point| Err(refusal("the pipe runs into itself", point)))
}
