//! The new surface, and the seams along which it joins the mesh.

use super::ends::{Closure, End, Meeting};
use super::misfit::{Cause, Misfit};
use super::patch::Sweep;
use super::section::SIDES;
use super::strip::{Knot, Row, Strip};
use super::track::overhang;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Interval, Vec3, polygon, triangle, unit};
use crate::job::Job;
use crate::mesh::shell::Facet;
use crate::mesh::{Element, weld};

#[derive(Clone, Copy)]
pub struct Node {
    pub point: Vec3,
    pub normal: Vec3,
    /// Of the mesh nearby.
    pub facet: Facet,
    pub strip: usize,
    pub way: f64,
    /// The length of the elements across the fillet there.
    pub step: f64,
    /// Of the fillet, or NaN on what extends a face.
    pub radius: f64,
}

/// A stretch of the skin's border, which has the skin on its left.
#[derive(Clone, Copy)]
pub struct Seam {
    pub ends: [u32; 2],
    /// The mesh is cut in the plane through the ends and this direction. Without one, the seam follows a crease.
    pub up: Option<Vec3>,
    /// How far the mesh may lie from the straight line.
    pub slack: f64,
}

pub struct Hole {
    /// Counterclockwise.
    pub outline: Vec<u32>,
    /// Set if the hole lies in a face with this normal.
    pub flat: Option<Vec3>,
    /// One of these may be the whole patch.
    pub sweeps: Vec<Sweep>,
}

#[derive(Default)]
pub struct Skin {
    pub nodes: Vec<Node>,
    pub faces: Vec<Element>,
    pub seams: Vec<Seam>,
    pub holes: Vec<Hole>,
    /// The rows that lie on the rim of the mesh, and how far from each the rim is taken away.
    pub open: Vec<(Vec<u32>, f64)>,
    /// The rows of each strip.
    pub rows: Vec<Vec<Row>>,
    /// Pairs of nodes that become one.
    merges: Vec<[u32; 2]>,
}

impl Skin {
    pub fn new(job: &Job, strips: &[Strip], meetings: &[Meeting]) -> Result<Self> {
        let miters: Vec<_> =
            meetings.iter().filter(|meeting| matches!(meeting.closure, Closure::Miter)).collect();
        let groups = weld::groups(
            strips.len(),
            miters.iter().map(|miter| [0, 1].map(|index| miter.ends[index].strip as u32)),
        );
        let (mut counts, mut is_mitered) = (vec![0; strips.len()], vec![[false; 2]; strips.len()]);
        strips
            .iter()
            .zip(&groups)
            .for_each(|(strip, &group)| counts[group as usize] = strip.across().max(counts[group as usize]));
        miters.iter().flat_map(|miter| &miter.ends).for_each(|end| is_mitered[end.strip][end.which] = true);
        let size = |(strip, &group): (&Strip, &u32)| {
            (strip.ball.fineness.along.unwrap_or(strip.course.sections.len()) as u64)
                .saturating_mul(counts[group as usize] as u64)
        };
        job.afford(
            "the fillets' elements",
            strips.iter().zip(&groups).map(size).fold(0, u64::saturating_add),
            1000,
        )?;
        let rows = job.map("Meshing the fillets", 0..strips.len(), |index| {
            let strip = &strips[index];
            Ok(if strip.has_vanished {
                Vec::new()
            } else {
                strip.rows(counts[groups[index] as usize], is_mitered[index])
            })
        })?;

        let mut skin = Self::default();
        let ends: Vec<_> = rows
            .iter()
            .enumerate()
            .map(|(index, rows)| skin.add_strip(index, &strips[index], rows))
            .collect();
        meetings.iter().for_each(|meeting| skin.close(meeting, strips, |end| &ends[end.strip][end.which]));
        skin.merge();
        Ok(Self { rows, ..skin })
    }

    /// The places where a rim does not lie on its side.
    pub fn overhangs(&self, strips: &[Strip]) -> Vec<Misfit> {
        let mut misfits = Vec::new();
        for (index, (strip, rows)) in strips.iter().zip(&self.rows).enumerate() {
            for (row, side) in rows.iter().flat_map(|row| SIDES.map(|side| (row, side))) {
                let knot = row[side * (row.len() - 1)];
                let past = overhang(&strip.ball.track.sides[side], &knot.point);
                if past.dot(&strip.course.at(knot.way).outward(side))
                    > 0.05 * strip.ball.step(knot.way) + 10.0 * strip.ball.track.noise
                {
                    misfits.push(Misfit {
                        strip: index,
                        ways: Interval::new(knot.way, knot.way),
                        point: knot.point - past,
                        cause: Cause::Overhang,
                    });
                }
            }
        }
        misfits
    }

    /// Blames the fillet at two of the nodes.
    fn misfit(&self, nodes: [u32; 2], point: Vec3, cause: Cause) -> Misfit {
        let [a, b] = nodes.map(|node| self.nodes[node as usize]);
        Misfit {
            strip: a.strip,
            ways: Interval::around([a.way, if a.strip == b.strip { b.way } else { a.way }]),
            point,
            cause,
        }
    }

    /// Blames, for each fault, the fillets whose elements are nearest to it.
    pub fn misfits_near(&self, job: &Job, faults: &[(Vec3, Cause)]) -> Result<Vec<Misfit>> {
        if faults.is_empty() {
            return Ok(Vec::new());
        }
        let sides =
            self.faces.iter().flat_map(|face| face.sides()).chain(self.seams.iter().map(|seam| seam.ends));
        let sides: Vec<_> = sides
            .chain(self.holes.iter().flat_map(|hole| polygon::sides(&hole.outline)))
            .chain([[0, 0]])
            .collect();
        let ends = |side: usize| sides[side].map(|node| self.nodes[node as usize].point);
        let tree = Bvh::new(job, sides.len(), 4, |side| Aabb::around(&ends(side)))?;
        let blame = |&(point, cause): &(Vec3, Cause)| {
            let mut near = Vec::new();
            tree.near(&point, f64::INFINITY, |side, limit| {
                let distance = triangle::distance_to_segment(ends(side), &point);
                let reach = distance + 0.5 * self.nodes[sides[side][0] as usize].step;
                near.push((distance, reach, self.misfit(sides[side], point, cause)));
                *limit = limit.min(reach * reach);
            });
            let reach = near.iter().map(|own| own.1).fold(f64::INFINITY, f64::min);
            near.retain(|own| own.0 <= reach);
            near.sort_by(|a, b| a.2.strip.cmp(&b.2.strip).then(a.0.total_cmp(&b.0)));
            near.dedup_by_key(|own| own.2.strip);
            let cause = if near.len() > 1 && cause == Cause::Obstacle { Cause::Overlap } else { cause };
            near.into_iter().map(move |own| Misfit { cause, ..own.2 })
        };
        Ok(faults.iter().flat_map(blame).collect())
    }

    fn add(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    /// Adds a node that belongs with another.
    fn add_near(&mut self, other: u32, point: Vec3, normal: Vec3) -> u32 {
        self.add(Node { point, normal, ..self.nodes[other as usize] })
    }

    fn cut(&mut self, ends: [u32; 2], up: Option<Vec3>, slack: f64) {
        let up = up.unwrap_or_else(|| unit(ends.map(|node| self.nodes[node as usize].normal).iter().sum()));
        self.seams.push(Seam { ends, up: Some(up), slack });
    }

    /// Returns the nodes of the first and the last row, each from left to right as seen from its end.
    fn add_strip(&mut self, index: usize, strip: &Strip, rows: &[Row]) -> [Vec<u32>; 2] {
        let mut node = |knot: &Knot| {
            let section = strip.course.at(knot.way);
            let radius = if Interval::UNIT.contains(knot.key) && section.radius > 0.0 {
                section.radius
            } else {
                f64::NAN
            };
            let facet = section.facets[usize::from(knot.key > 0.5)];
            self.add(Node {
                point: knot.point,
                normal: knot.normal,
                facet,
                strip: index,
                way: knot.way,
                step: strip.ball.step(knot.way),
                radius,
            })
        };
        let grid: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(&mut node).collect()).collect();
        let (Some(first), Some(last)) = (grid.first(), grid.last()) else { return Default::default() };
        for (rows, nodes) in rows.windows(2).zip(grid.windows(2)) {
            self.zip([&rows[0], &rows[1]], [&nodes[0], &nodes[1]]);
        }
        let right: Vec<_> = grid.iter().map(|row| row[row.len() - 1]).collect();
        for rim in [right, grid.iter().rev().map(|row| row[0]).collect()] {
            let mut anchor = rim[0];
            for pair in rim.windows(2) {
                let [from, to] = [anchor, pair[1]].map(|node| self.nodes[node as usize]);
                // On the inside of a tight bend, the contact stands still.
                let (advance, least) = (to.point - from.point, strip.least_advance(to.way));
                let ahead = strip.course.at(to.way).tangent * (to.way - from.way).signum();
                if advance.norm() < least || advance.dot(&ahead) < 0.3 * least && advance.norm() < 4.0 * least
                {
                    self.merges.push([anchor, pair[1]]);
                } else {
                    anchor = pair[1];
                }
                self.cut([pair[0], pair[1]], None, strip.slack(to.way));
            }
        }
        if strip.course.is_loop {
            self.merges.extend(first.iter().zip(last).map(|(&a, &b)| [a, b]));
        }
        [first.clone(), last.iter().rev().copied().collect()]
    }

    /// Quads between the knots of two rows that have about the same keys, and triangles between the rest.
    fn zip(&mut self, rows: [&Row; 2], nodes: [&[u32]; 2]) {
        let mut at = [0, 0];
        while (0..2).any(|row| at[row] + 1 < rows[row].len()) {
            let key =
                |row: usize, ahead: usize| rows[row].get(at[row] + ahead).map_or(f64::NAN, |knot| knot.key);
            let mismatch = |moves: &[usize; 2]| {
                (key(0, moves[0]) - key(1, moves[1])).abs() * if *moves == [1, 1] { 0.6 } else { 1.0 }
            };
            let possible = [[1, 1], [1, 0], [0, 1]].into_iter().filter(|moves| !mismatch(moves).is_nan());
            let moves = possible.min_by(|a, b| mismatch(a).total_cmp(&mismatch(b))).expect("one row goes on");
            let next = [at[0] + moves[0], at[1] + moves[1]];
            self.faces.push(Element::new([
                nodes[0][at[0]],
                nodes[0][next[0]],
                nodes[1][next[1]],
                nodes[1][at[1]],
            ]));
            at = next;
        }
    }

    fn close<'a>(&mut self, meeting: &Meeting, strips: &[Strip], row_of: impl Fn(End) -> &'a Vec<u32>) {
        let (row, strip) = (row_of(meeting.ends[0]), &strips[meeting.ends[0].strip]);
        let ([left, right], way) = ([row[0], row[row.len() - 1]], strip.span().ends()[meeting.ends[0].which]);
        // Away from its rims, the mesh under a fillet is known only roughly.
        let slack = strip.slack(way).max(0.3 * strip.ball.width(way));
        match &meeting.closure {
            Closure::Tip { point, .. } => {
                let normals = [left, right].map(|node| self.nodes[node as usize].normal);
                let tip = self.add_near(left, *point, unit(normals[0] + normals[1]));
                self.faces.extend(row.windows(2).map(|pair| Element::triangle([tip, pair[1], pair[0]])));
                self.cut([left, tip], Some(normals[0]), slack);
                self.cut([tip, right], Some(normals[1]), slack);
            }
            Closure::Open => self
                .open
                .push((row.clone(), 6.0 * strip.ball.width(way).max(strip.ball.track.guide.radius_at(way)))),
            Closure::Cut(up) => row.windows(2).for_each(|pair| self.cut([pair[0], pair[1]], *up, slack)),
            Closure::Gap { normal, apex, is_unbounded } => {
                let mut border = vec![left, right];
                if is_unbounded.contains(&true) {
                    border.insert(1, self.add_near(left, *apex, *normal));
                }
                for (pair, side) in border.windows(2).zip(SIDES) {
                    let up = is_unbounded[side].then(|| self.nodes[[left, right][side] as usize].normal);
                    self.seams.push(Seam { ends: [pair[0], pair[1]], up, slack });
                }
                let outline = row.iter().rev().chain(&border[1..border.len() - 1]).copied().collect();
                self.holes.push(Hole { outline, flat: Some(*normal), sweeps: Vec::new() });
            }
            Closure::Miter => self
                .merges
                .extend(row.iter().zip(row_of(meeting.ends[1]).iter().rev()).map(|(&a, &b)| [a, b])),
            Closure::Blend(links) => {
                let mut outline = Vec::new();
                for ([end, next], link) in polygon::sides(&meeting.ends).zip(links) {
                    outline.extend(row_of(end).iter().rev());
                    let (from, to) = (row_of(end)[0], row_of(next)[row_of(next).len() - 1]);
                    let between: Vec<_> = link
                        .points
                        .iter()
                        .map(|&(point, normal)| self.add_near(from, point, normal))
                        .collect();
                    let path = [&[from], &between[..], &[to]].concat();
                    path.windows(2)
                        .zip(&link.ups)
                        .for_each(|(pair, &up)| self.cut([pair[0], pair[1]], Some(up), slack));
                    self.merges.extend(link.ups.is_empty().then_some([from, to]));
                    outline.extend(between);
                }
                let sections: Vec<_> =
                    meeting.ends.iter().map(|end| strips[end.strip].last_section(end.which)).collect();
                let sweeps = Sweep::ball(&sections)
                    .into_iter()
                    .chain(links.iter().filter_map(|link| link.sweep.clone()))
                    .collect();
                self.holes.push(Hole { outline, flat: None, sweeps });
            }
        }
    }

    /// Puts merged nodes at their mean, and drops what then has no size.
    fn merge(&mut self) {
        let leaders = weld::groups(self.nodes.len(), self.merges.drain(..));
        let mut counts = vec![1.0; leaders.len()];
        for (index, &leader) in
            leaders.iter().enumerate().filter(|&(index, &leader)| leader as usize != index)
        {
            let (other, count) = (self.nodes[index], &mut counts[leader as usize]);
            let own = &mut self.nodes[leader as usize];
            *count += 1.0;
            own.point += (other.point - own.point) / *count;
            own.normal = unit(own.normal.lerp(&other.normal, 1.0 / *count));
        }
        let leader = |node: u32| leaders[node as usize];
        self.faces =
            self.faces.iter().map(|face| face.renumbered(leader)).filter(Element::is_whole).collect();
        self.seams.iter_mut().for_each(|seam| seam.ends = seam.ends.map(leader));
        self.seams.retain(|seam| seam.ends[0] != seam.ends[1]);
        for nodes in self
            .holes
            .iter_mut()
            .map(|hole| &mut hole.outline)
            .chain(self.open.iter_mut().map(|open| &mut open.0))
        {
            nodes.iter_mut().for_each(|node| *node = leader(*node));
            nodes.dedup();
            nodes.truncate(nodes.len() - usize::from(nodes.first() == nodes.last()));
        }
    }
}
