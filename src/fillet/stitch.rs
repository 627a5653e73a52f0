//! Joining the skin to the cut mesh, and checking the result.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cut::{Cut, State, Work};
use super::misfit::{Cause, Outcome, Stop};
use super::patch;
use super::skin::{Hole, Node, Skin};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, polygon, quantile, triangle, unit};
use crate::job::Job;
use crate::mesh::Element;

/// A new element, in the nodes of the cut.
#[derive(Clone, Copy)]
pub struct Tile {
    pub element: Element,
    /// The element of the mesh whose part it takes.
    pub source: usize,
    /// NaN unless it lies on a fillet.
    pub radius: f64,
}

pub struct Stitched<'a> {
    pub cut: Cut<'a>,
    pub tiles: Vec<Tile>,
    /// Elements of other parts that the tiles pass through.
    pub pierced: Vec<usize>,
}

struct Stitcher<'a, 'b> {
    cut: Cut<'a>,
    skin: &'b Skin,
    seams: FxHashSet<[u32; 2]>,
    tiles: Vec<Tile>,
    faults: Vec<(Vec3, Cause)>,
}

pub fn stitch<'a>(job: &Job, cut: Cut<'a>, skin: &Skin, chord: f64) -> Outcome<Stitched<'a>> {
    let seams = skin.seams.iter().map(|seam| seam.ends).collect();
    let mut stitcher = Stitcher { cut, skin, seams, tiles: Vec::new(), faults: Vec::new() };
    skin.faces.iter().for_each(|face| stitcher.add_face(face));
    stitcher.add_holes(job, chord)?;
    stitcher.check_edges();
    let pierced = stitcher.check_crossings(job, 1e-3 * chord)?;
    Stop::unless(
        skin.misfits_near(job, &stitcher.faults)?,
        Stitched { cut: stitcher.cut, tiles: stitcher.tiles, pierced },
    )
}

impl Stitcher<'_, '_> {
    fn node(&mut self, node: u32) -> u32 {
        let Cut { work, nodes, .. } = &mut self.cut;
        *nodes.entry(node).or_insert_with(|| work.add_node(self.skin.nodes[node as usize].point))
    }

    /// An outline of the skin in the nodes of the cut, with those that its seams have in between. Each comes
    /// with the skin's node at or before it.
    fn expanded(&mut self, outline: &[u32]) -> Vec<(u32, Node)> {
        let mut all = Vec::with_capacity(outline.len());
        for side in polygon::sides(outline) {
            let (ends, [own, next]) =
                (side.map(|node| self.node(node)), side.map(|node| self.skin.nodes[node as usize]));
            let path = self.seams.contains(&side).then(|| self.cut.along(ends)).flatten();
            let between = |node: u32| {
                let share = triangle::along_segment(&own.point, &next.point, &self.cut.work.point(node));
                (node, Node { normal: unit(own.normal.lerp(&next.normal, share)), ..own })
            };
            all.push((ends[0], own));
            all.extend(path.into_iter().flatten().skip(1).map(between));
        }
        all
    }

    /// Adds a tile that must face roughly `up`.
    fn add(&mut self, element: Element, like: &Node, radius: f64, up: &Vec3) {
        let mut halves = element.halves().map(|corners| self.cut.work.triangle(corners));
        let folded = halves.find(|half| unit(triangle::area_vector(half)).dot(up) < 0.3);
        self.faults.extend(folded.map(|half| (half.iter().sum::<Vec3>() / 3.0, Cause::Fold)));
        self.tiles.push(Tile { element, source: like.facet.element(), radius });
    }

    fn add_face(&mut self, face: &Element) {
        let own: Vec<_> = face.corners().iter().map(|&node| self.skin.nodes[node as usize]).collect();
        let (up, radius) = (
            unit(own.iter().map(|node| node.normal).sum()),
            own.iter().map(|node| node.radius).sum::<f64>() / own.len() as f64,
        );
        let corners: Vec<_> = self.expanded(face.corners()).into_iter().map(|corner| corner.0).collect();
        let quality = |work: &Work, corners: [u32; 3]| triangle::quality(&work.triangle(corners), &up);
        if let [a, b, c, d] = corners[..] {
            let worse = |[a, b, c, d]: [u32; 4]| {
                quality(&self.cut.work, [a, b, c]).min(quality(&self.cut.work, [a, c, d]))
            };
            let (first, second) = ([a, b, c, d], [b, c, d, a]);
            if worse(first).min(worse(second)) > 0.1 * worse(first).max(worse(second)) {
                return self.add(
                    Element::new(if worse(second) > 1.1 * worse(first) { second } else { first }),
                    &own[0],
                    radius,
                    &up,
                );
            }
        }
        for triangle in best_triangles(&corners, |corners| quality(&self.cut.work, corners)) {
            self.add(Element::triangle(triangle), &own[0], radius, &up);
        }
    }

    fn add_holes(&mut self, job: &Job, chord: f64) -> Result<()> {
        let holes: Vec<_> = self
            .skin
            .holes
            .iter()
            .map(|hole| (hole, self.expanded(&hole.outline)))
            .filter(|hole| hole.1.len() > 2)
            .collect();
        let work = &self.cut.work;
        let fill = |(hole, outline): &(&Hole, Vec<(u32, Node)>)| {
            let poses: Vec<_> = outline.iter().map(|(node, own)| (work.point(*node), own.normal)).collect();
            let step = quantile(outline.iter().map(|(_, own)| own.step).collect(), 0.3);
            Ok(match &hole.flat {
                Some(normal) => patch::flat(&poses.iter().map(|pose| pose.0).collect::<Vec<_>>(), normal),
                None => patch::smooth(&poses, &hole.sweeps, step, chord),
            })
        };
        let patches = job.map("Filling corners", &holes, fill)?;
        for ((hole, outline), patch) in holes.into_iter().zip(patches) {
            let Some(patch) = patch else {
                self.faults.push((outline[0].1.point, Cause::Fold));
                continue;
            };
            let inside = patch.inside.iter().map(|&point| self.cut.work.add_node(point));
            let nodes: Vec<_> = outline.iter().map(|own| own.0).chain(inside).collect();
            let face = hole.flat.and_then(|normal| self.face_beside(&outline, &normal));
            // Each triangle must face as its neighbors do, and at the outline as the surface beyond.
            let mut facings: FxHashMap<_, _> = polygon::sides(&outline)
                .map(|[a, b]| ([b.0, a.0], hole.flat.unwrap_or(unit(a.1.normal + b.1.normal))))
                .collect();
            let triangles: Vec<_> =
                patch.triangles.iter().map(|corners| corners.map(|corner| nodes[corner])).collect();
            for &corners in &triangles {
                let facing = unit(triangle::area_vector(&self.cut.work.triangle(corners)));
                facings.extend(triangle::sides(corners).map(|side| (side, facing)));
            }
            for corners in triangles {
                let center = self.cut.work.triangle(corners).iter().sum::<Vec3>() / 3.0;
                let distance = |node: &Node| (node.point - center).norm_squared();
                let like = outline
                    .iter()
                    .map(|own| own.1)
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                    .expect("an outline has nodes");
                let least = if outline.iter().any(|own| own.1.normal.norm() == 0.0) { -0.3 } else { 0.5 };
                let is_smooth = |[a, b]: [u32; 2]| {
                    facings.get(&[b, a]).is_some_and(|other| other.dot(&facings[&[a, b]]) > least)
                };
                self.faults.extend(
                    (!triangle::sides(corners).into_iter().all(is_smooth)).then_some((center, Cause::Fold)),
                );
                let radius = if hole.flat.is_some() { f64::NAN } else { like.radius };
                self.tiles.push(Tile {
                    element: Element::triangle(corners),
                    source: face.unwrap_or(like.facet.element()),
                    radius,
                });
            }
        }
        Ok(())
    }

    /// An element next to a hole that faces this way.
    fn face_beside(&mut self, outline: &[(u32, Node)], normal: &Vec3) -> Option<usize> {
        let work = &mut self.cut.work;
        polygon::sides(outline).find_map(|[a, b]| {
            let piece = work.flanks([a.0, b.0])[1].map(|index| work.pieces[index])?;
            (piece.normal.dot(normal) > 0.9).then_some(piece.facet.element())
        })
    }

    /// Each side of a tile has exactly one neighbor, which runs the other way, unless it is on the rim.
    fn check_edges(&mut self) {
        let mut counts =
            FxHashMap::<[u32; 2], u32>::with_capacity_and_hasher(5 * self.tiles.len(), Default::default());
        let open: Vec<_> = self
            .skin
            .open
            .iter()
            .flat_map(|open| open.0.windows(2))
            .map(|pair| [pair[1], pair[0]].map(|node| self.cut.nodes[&node]))
            .collect();
        let mut kept: Vec<_> = self.cut.next.iter().map(|(&a, &b)| [b, a]).collect();
        kept.sort_unstable();
        let sides: Vec<_> =
            self.tiles.iter().flat_map(|tile| tile.element.sides()).chain(kept).chain(open).collect();
        sides.iter().for_each(|&side| *counts.entry(side).or_default() += 1);
        for [a, b] in sides {
            let [from, to] = [a, b].map(|node| self.cut.next.get(&node).copied());
            let is_doubled = from.is_some_and(|next| next != b)
                && to.is_some_and(|next| next != a)
                && self.cut.work.on_edge([a, b]).next().is_some();
            if is_doubled || counts[&[a, b]] != 1 || !counts.contains_key(&[b, a]) {
                self.faults.push(((self.cut.work.point(a) + self.cut.work.point(b)) / 2.0, Cause::Obstacle));
            }
        }
    }

    /// Tiles must not cross each other, or the parts that they belong to. Returns what they cross of other parts.
    fn check_crossings(&mut self, job: &Job, margin: f64) -> Result<Vec<usize>> {
        let (work, mesh) = (&self.cut.work, self.cut.work.shell.mesh);
        let new: Vec<_> = self
            .tiles
            .iter()
            .flat_map(|tile| tile.element.halves())
            .map(|corners| work.triangle(corners))
            .collect();
        let boxes: Vec<_> = new.iter().map(Aabb::around).collect();
        let tree = Bvh::new(job, new.len(), 4, |index| boxes[index])?;
        let crossed = |corners: &[Vec3; 3], from: usize| {
            let (bounds, mut found) = (Aabb::around(corners), None);
            let normal = std::cell::LazyCell::new(|| triangle::area_vector(corners));
            let straddles = |other: &Aabb| {
                normal.dot(&(other.center() - corners[0])).abs() <= normal.abs().dot(&other.size()) / 2.0
            };
            tree.search(
                |other| other.overlaps(&bounds) && straddles(other),
                |index| {
                    if index >= from
                        && boxes[index].overlaps(&bounds)
                        && triangle::cross(corners, &new[index], margin)
                    {
                        found = Some(new[index].iter().sum::<Vec3>() / 3.0);
                    }
                },
            );
            found
        };
        const STEP: &str = "Checking the fillets";
        let own = job.gather(STEP, new.len(), 512, |range, found| {
            found.extend(range.filter_map(|index| crossed(&new[index], index + 1)))
        })?;
        let mut old = job.gather(STEP, work.pieces.len(), 512, |range, found| {
            let kept = work.pieces[range].iter().filter(|piece| piece.state != State::Gone);
            found.extend(kept.filter_map(|piece| {
                Some((piece.facet.element(), crossed(&work.triangle(piece.corners), 0)?))
            }));
        })?;
        old.extend(job.gather(STEP, mesh.elements.len(), 4096, |range, found| {
            for run in range.clone().step_by(16).map(|start| start..range.end.min(start + 16)) {
                let corners = mesh.elements[run.clone()].iter().flat_map(Element::corners);
                let (bounds, mut is_near) =
                    (Aabb::around(corners.map(|&node| &mesh.nodes[node as usize])), false);
                tree.walk(|node| {
                    let enters = !is_near && node.bounds.overlaps(&bounds);
                    is_near |= enters && node.is_leaf();
                    enters
                });
                let facets = run
                    .filter(|&element| is_near && !work.has_taken(element))
                    .flat_map(|element| work.shell.facets(element));
                found.extend(facets.filter_map(|(facet, corners)| {
                    Some((facet.element(), crossed(&work.triangle(corners), 0)?))
                }));
            }
        })?);
        let parts: FxHashSet<_> = self.tiles.iter().map(|tile| mesh.part_ids[tile.source]).collect();
        let (same, other): (Vec<_>, Vec<_>) =
            old.into_iter().partition(|(element, _)| parts.contains(&mesh.part_ids[*element]));
        self.faults.extend(
            own.into_iter()
                .chain(same.into_iter().map(|found| found.1))
                .map(|point| (point, Cause::Crossing)),
        );
        Ok(other.into_iter().map(|found| found.0).collect())
    }
}

/// The triangles of a polygon whose worst one has the highest `quality`.
fn best_triangles(corners: &[u32], quality: impl Fn([u32; 3]) -> f64) -> Vec<[u32; 3]> {
    // For the corners from i to j, the worst quality and the apex of the triangle on that chord.
    let mut best = vec![vec![(f64::INFINITY, 0); corners.len()]; corners.len()];
    for (i, j) in (2..corners.len()).flat_map(|span| (0..corners.len() - span).map(move |i| (i, i + span))) {
        let options = (i + 1..j)
            .map(|k| (quality([i, k, j].map(|at| corners[at])).min(best[i][k].0).min(best[k][j].0), k));
        best[i][j] = options.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a chord spans a corner");
    }
    let (mut chords, mut triangles) = (vec![(0, corners.len() - 1)], Vec::new());
    while let Some((i, j)) = chords.pop() {
        if j > i + 1 {
            triangles.push([i, best[i][j].1, j].map(|at| corners[at]));
            chords.extend([(i, best[i][j].1), (best[i][j].1, j)]);
        }
    }
    triangles
}
