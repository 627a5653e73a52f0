//! Faces that are there twice, and walls between solids that touch.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Soup;
use crate::error::Result;
use crate::geom::cloud::Cloud;
use crate::geom::{Aabb, Vec3, triangle};
use crate::job::Job;
use crate::mesh::edges::Side;
use crate::report::{Place, counted};

/// How many points of a patch are compared with another.
const SAMPLES: usize = 16;

/// The corners in ascending order, and whether that turns the triangle.
fn sorted(mut corners: [u32; 3]) -> ([u32; 3], bool) {
    let is_turned = triangle::sides(corners).iter().filter(|[a, b]| a < b).count() == 1;
    corners.sort_unstable();
    (corners, is_turned)
}

fn warn(job: &Job, noun: &str, places: Vec<Place>) {
    if let Some(first) = places.first() {
        job.warn_at(
            "duplicate_faces",
            format!("left out {}, first {first}", counted(places.len(), noun)),
            places,
        );
    }
}

/// Keeps one of the triangles that have the same nodes.
pub fn remove_equal(job: &Job, soup: &mut Soup) -> Result<()> {
    let mut seen = FxHashSet::with_capacity_and_hasher(soup.solid.triangles.len(), Default::default());
    let is_first = job.collect(soup.solid.triangles.iter().map(|own| seen.insert(sorted(own.corners).0)))?;
    warn(
        job,
        "duplicate triangle",
        (0..is_first.len()).filter(|&index| !is_first[index]).map(|index| soup.solid.place(index)).collect(),
    );
    soup.keep(&is_first);
    Ok(())
}

/// Removes each two triangles that lie back to back.
pub fn cancel(soup: &mut Soup) {
    let (mut waiting, mut is_kept) = (FxHashMap::default(), vec![true; soup.solid.triangles.len()]);
    let is_snapped = |corners: [u32; 3]| corners.iter().any(|&node| soup.reaches[node as usize] > 0.0);
    for (index, own) in soup.solid.triangles.iter().enumerate().filter(|own| is_snapped(own.1.corners)) {
        let (corners, is_turned) = sorted(own.corners);
        match waiting.remove(&(corners, !is_turned)) {
            Some(other) => [is_kept[index], is_kept[other]] = [false; 2],
            None => drop(waiting.insert((corners, is_turned), index)),
        }
    }
    soup.keep(&is_kept);
}

#[derive(Clone)]
struct Patch {
    triangles: Vec<usize>,
    bounds: Aabb,
    area: f64,
    /// Each edge of its border, as its index and its length.
    border: Vec<(usize, f64)>,
}

/// Removes the patches that lie on another, and then those that two others meet all around.
pub fn remove(job: &Job, soup: &mut Soup, gap: f64) -> Result<()> {
    let (solid, mut numbers, mut patches) = (&soup.solid, FxHashMap::default(), Vec::<Patch>::new());
    for (index, &patch) in soup.patches.iter().enumerate() {
        job.tick(index)?;
        let number = *numbers.entry(patch).or_insert(patches.len());
        patches.resize(
            patches.len().max(number + 1),
            Patch { triangles: Vec::new(), bounds: Aabb::EMPTY, area: 0.0, border: Vec::new() },
        );
        let (patch, points) = (&mut patches[number], solid.points(index));
        patch.triangles.push(index);
        (patch.bounds, patch.area) =
            (patch.bounds.join(&Aabb::around(&points)), patch.area + triangle::area_vector(&points).norm());
    }
    let mut counts = Vec::new();
    let is_border = |sides: &&[Side]| {
        sides.len() != 2 || soup.patches[sides[0].element as usize] != soup.patches[sides[1].element as usize]
    };
    for sides in solid.edges(job)?.iter().filter(is_border) {
        let length = (solid.point(sides[0].from) - solid.point(sides[0].to)).norm();
        sides.iter().for_each(|side| {
            patches[numbers[&soup.patches[side.element as usize]]].border.push((counts.len(), length))
        });
        counts.push(sides.len());
    }
    let centers: Vec<_> = patches.iter().map(|patch| patch.bounds.center()).collect();
    let cloud = Cloud::new(job, &centers)?;
    let lies_on = |own: &Patch, other: &Patch| {
        let is_on_other = |&index: &usize| {
            let middle = Vec3::from(solid.place(index).point);
            let mut all = other.triangles.iter().map(|&index| solid.points(index));
            all.any(|points| {
                (triangle::blend(&points, &triangle::closest(&points, &middle)) - middle).norm() <= gap
            })
        };
        own.triangles.iter().step_by(own.triangles.len().div_ceil(SAMPLES)).all(is_on_other)
    };
    let is_copy = job.tabulate("Finding duplicates", patches.len(), |index| {
        let (own, mut is_copy) = (&patches[index], false);
        let doubt = gap * own.border.iter().map(|edge| edge.1).sum::<f64>();
        if doubt > 0.0 && own.area > doubt {
            cloud.within(&centers[index], 2.0 * gap + 1e-3 * own.bounds.diagonal(), |other| {
                let (is_earlier, other) = (other < index, &patches[other]);
                is_copy |= is_earlier
                    && (own.area - other.area).abs() <= doubt + 0.01 * own.area
                    && lies_on(own, other)
                    && lies_on(other, own);
            });
        }
        is_copy
    })?;

    let (mut is_kept, mut places) = (vec![true; solid.triangles.len()], [Vec::new(), Vec::new()]);
    let mut order: Vec<_> = patches.iter().zip(is_copy).collect();
    order.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.area.total_cmp(&b.0.area)));
    for (patch, is_copy) in order {
        let is_surplus = |edge: &(usize, f64)| counts[edge.0] > 1 && counts[edge.0] % 2 == 1;
        if is_copy || !patch.border.is_empty() && patch.border.iter().all(is_surplus) {
            patch.border.iter().for_each(|edge| counts[edge.0] -= 1);
            patch.triangles.iter().for_each(|&index| is_kept[index] = false);
            places[usize::from(is_copy)].push(solid.place(patch.triangles[0]));
        }
    }
    places
        .into_iter()
        .zip(["inner wall", "duplicate face"])
        .for_each(|(places, noun)| warn(job, noun, places));
    soup.keep(&is_kept);
    Ok(())
}
