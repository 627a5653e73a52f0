//! What is inside a solid, and which of its shells are voids.

use rustc_hash::FxHashMap;

use super::{Solid, Triangle};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, ray, triangle};
use crate::job::Job;
use crate::mesh::weld;

/// How many points of a shell vote on whether it lies in another.
const VOTERS: usize = 15;

pub struct Inside<'a> {
    solid: &'a Solid,
    tree: Bvh,
}

impl<'a> Inside<'a> {
    pub fn new(job: &Job, solid: &'a Solid) -> Result<Self> {
        Ok(Self {
            solid,
            tree: Bvh::new(job, solid.triangles.len(), 4, |index| Aabb::around(&solid.points(index)))?,
        })
    }

    pub fn contains(&self, point: &Vec3) -> bool {
        let mut winding = 0;
        self.exits(point, |_, sign| winding += sign);
        winding > 0
    }

    /// Visits the triangles on a ray from the point: with 1 where it leaves the solid, and -1 where it enters.
    fn exits(&self, point: &Vec3, mut visit: impl FnMut(usize, i32)) {
        ray::exits(
            &self.tree,
            point,
            |index| Some(self.solid.points(index)),
            |index, _, sign| visit(index, sign),
        );
    }
}

/// Triangles that hang together.
pub struct Shell {
    pub triangles: Vec<u32>,
    pub bounds: Aabb,
    pub area: f64,
    /// Negative if it faces inward.
    pub volume: f64,
    /// The index of the outer shell, if this is a void of it.
    pub void_of: Option<usize>,
    /// Whether it faces the wrong way for what it is.
    pub is_inverted: bool,
}

impl Shell {
    /// Whether its mean thickness is at most this.
    pub fn is_within(&self, thickness: f64) -> bool {
        self.volume.abs() <= thickness * self.area / 2.0
    }
}

impl Solid {
    /// The shells, with nothing known of how they are nested.
    pub fn loose_shells(&self, job: &Job) -> Result<Vec<Shell>> {
        let links = self.triangles.iter().flat_map(|&Triangle { corners: [a, b, c], .. }| [[a, b], [a, c]]);
        let (leaders, mut numbers) = (weld::groups(self.nodes.len(), links), FxHashMap::default());
        job.check()?;
        let (leader, mut shells, mut count) =
            (|own: &Triangle| leaders[own.corners[0] as usize], Vec::<Shell>::new(), 0);
        for run in self.triangles.chunk_by(|a, b| leader(a) == leader(b)) {
            let number = *numbers.entry(leader(&run[0])).or_insert_with(|| {
                let (triangles, bounds) = (Vec::new(), Aabb::EMPTY);
                shells.push(Shell {
                    triangles,
                    bounds,
                    area: 0.0,
                    volume: 0.0,
                    void_of: None,
                    is_inverted: false,
                });
                shells.len() - 1
            });
            let (shell, center) = (&mut shells[number], self.point(leader(&run[0])));
            shell.triangles.extend(count..count + run.len() as u32);
            count += run.len() as u32;
            for points in run.iter().map(|own| own.points(&self.nodes)) {
                let vector = triangle::area_vector(&points);
                shell.area += vector.norm();
                shell.volume += vector.dot(&(points[0] - center)) / 3.0;
            }
        }
        let mut nodes = &self.nodes[..];
        for run in leaders.chunk_by(u32::eq) {
            let bounds = Aabb::around(nodes.split_off(..run.len()).unwrap_or_default());
            if let Some(&number) = numbers.get(&run[0]) {
                shells[number].bounds = shells[number].bounds.join(&bounds);
            }
        }
        job.check()?;
        Ok(shells)
    }

    /// Each outer shell, from the largest on, followed by its voids.
    pub fn shells(&self, job: &Job) -> Result<Vec<Shell>> {
        self.nest(job, self.loose_shells(job)?, true)
    }

    /// Unless they are `sided`, the way that they face means nothing.
    pub(super) fn nest(&self, job: &Job, mut shells: Vec<Shell>, sided: bool) -> Result<Vec<Shell>> {
        shells.sort_by(|a, b| b.volume.abs().total_cmp(&a.volume.abs()));
        let parents = if sided && shells.iter().all(|shell| shell.volume > 0.0) || shells.len() == 1 {
            vec![None; shells.len()]
        } else {
            self.parents(job, &shells)?
        };
        // A shell that faces against the one around it is a void, whichever way that one faces.
        for (index, parent) in parents.into_iter().enumerate() {
            let is_inward = shells[index].volume < 0.0;
            let is_hollowed = |&parent: &usize| {
                shells[parent].void_of.is_none() && (!sided || (shells[parent].volume < 0.0) != is_inward)
            };
            shells[index].void_of = parent.filter(is_hollowed);
            shells[index].is_inverted = is_inward != shells[index].void_of.is_some();
        }
        let mut numbered: Vec<_> = shells.into_iter().enumerate().collect();
        numbered.sort_by_key(|(index, shell)| shell.void_of.unwrap_or(*index));
        let mut outer = 0;
        for (index, (_, shell)) in numbered.iter_mut().enumerate() {
            outer = if shell.void_of.is_none() { index } else { outer };
            shell.void_of = shell.void_of.and(Some(outer));
        }
        Ok(numbered.into_iter().map(|own| own.1).collect())
    }

    /// For each of the shells, which must descend in size, the smallest that it lies in.
    fn parents(&self, job: &Job, shells: &[Shell]) -> Result<Vec<Option<usize>>> {
        let (inside, mut owners) = (Inside::new(job, self)?, vec![usize::MAX; self.triangles.len()]);
        shells.iter().enumerate().for_each(|(number, shell)| {
            shell.triangles.iter().for_each(|&own| owners[own as usize] = number)
        });
        job.map("Finding voids", shells.iter().enumerate(), |(number, shell)| {
            let voters = shell.triangles.iter().step_by(shell.triangles.len().div_ceil(VOTERS));
            let mut votes = std::collections::BTreeMap::<usize, i32>::new();
            for &voter in voters.clone() {
                inside.exits(&self.place(voter as usize).point.into(), |index, sign| {
                    *votes.entry(owners[index]).or_default() += sign
                });
            }
            let holds = |&(&other, &votes): &(&usize, &i32)| {
                let room = shells[other].bounds.grown(1e-6 * shells[other].bounds.diagonal());
                2 * votes.unsigned_abs() as usize > voters.len()
                    && room.contains(&shell.bounds.min)
                    && room.contains(&shell.bounds.max)
            };
            Ok(votes.range(..number).rfind(holds).map(|own| *own.0))
        })
    }

    /// Some of the shells as a solid of their own.
    pub fn only<'a>(&self, shells: impl IntoIterator<Item = &'a Shell>) -> Self {
        let (mut solid, mut numbers) =
            (Self { faces: self.faces.clone(), ..Self::default() }, FxHashMap::default());
        for own in
            shells.into_iter().flat_map(|shell| &shell.triangles).map(|&index| self.triangles[index as usize])
        {
            let corners = own.corners.map(|node| {
                *numbers.entry(node).or_insert_with(|| {
                    solid.nodes.push(self.point(node));
                    solid.nodes.len() as u32 - 1
                })
            });
            solid.triangles.push(Triangle { corners, ..own });
        }
        solid
    }
}
