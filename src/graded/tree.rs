//! Checking a model's objects, and building the tree that queries descend.

use std::sync::Arc;

use super::boundary::Solids;
use super::field::Field;
use super::form::Form;
use super::materials::Materials;
use super::model::{Composition, Object, Operation, Weight, require_depth};
use super::overlap::Overlap;
use super::piece::Piece;
use super::ramp::Ramp;
use super::skin::Skin;
use crate::boolean;
use crate::error::{Error, Kind, Result};
use crate::geom::{Aabb, Bvh};
use crate::job::Job;
use crate::solid::Options;

const MOST_NODES: usize = 100_000;

pub struct Node {
    /// Where it stands in the model: `object.union[1]`.
    pub at: String,
    pub bounds: Aabb,
    pub role: Role,
}

/// Other nodes are named by their indices, which are lower.
pub enum Role {
    Primitive(Box<Form>, Box<Field>),
    Boolean(Box<Boolean>),
    Join(Join),
}

pub struct Boolean {
    pub operation: Operation,
    pub operands: [usize; 2],
    pub alpha: f64,
    pub ramps: [Ramp; 2],
    /// For each operand, its members with the index of an overlap that they have, in order.
    pub links: [Vec<(usize, usize)>; 2],
    pub overlaps: Vec<Overlap>,
}

pub struct Join {
    pub members: Vec<usize>,
    pub tree: Bvh,
}

pub struct Builder<'a> {
    pub job: &'a Job<'a>,
    pub materials: &'a Materials,
    pub options: &'a Options,
    pub nodes: Vec<Node>,
    /// How many shapes and skins there are so far.
    pub shapes: usize,
    pub slots: usize,
    solids: Solids,
    /// The composition of each node that is a primitive and may be merged.
    compositions: Vec<Option<Arc<Composition>>>,
}

/// A join's members, or else the node itself.
pub fn members(nodes: &[Node], node: usize) -> Vec<usize> {
    match &nodes[node].role {
        Role::Join(join) => join.members.clone(),
        _ => vec![node],
    }
}

impl<'a> Builder<'a> {
    pub fn new(job: &'a Job<'a>, materials: &'a Materials, options: &'a Options) -> Self {
        let (nodes, solids, compositions) = (Vec::new(), Solids::new(*options, true), Vec::new());
        Self { job, materials, options, nodes, shapes: 0, slots: 0, solids, compositions }
    }

    pub fn skin(&mut self, pieces: Vec<Piece>) -> Result<Arc<Skin>> {
        Skin::new(self.job, pieces, &mut self.slots).map(Arc::new)
    }

    /// Returns the index of the object's node. Only this function recurses, so that the stack stays small.
    pub fn add(&mut self, object: &Object, at: String, depth: usize) -> Result<usize> {
        require_depth(depth)?;
        let word = if let Object::Boolean { operation, .. } = object { operation.name() } else { "join" };
        let mut below = Vec::new();
        for (index, child) in object.members().iter().enumerate() {
            below.push(self.add(child, format!("{at}.{word}[{index}]"), depth + 1)?);
        }
        self.finish(object, &below, at)
    }

    #[inline(never)]
    fn finish(&mut self, object: &Object, below: &[usize], at: String) -> Result<usize> {
        self.job.check()?;
        match object {
            Object::Primitive { shape, composition } => {
                let form = Form::new(self, shape, &format!("{at}.shape"))?;
                let field = Field::new(self, &form, composition, &format!("{at}.composition"))?;
                let node =
                    self.push(at, form.skin.tree.bounds(), Role::Primitive(form.into(), field.into()))?;
                self.compositions[node] = (!composition.follows_shape()).then(|| composition.clone());
                Ok(node)
            }
            Object::Boolean { operation, alpha, weights, .. } => {
                self.boolean(*operation, [below[0], below[1]], *alpha, weights, at)
            }
            Object::Join(_) => self.join(below, at),
        }
    }

    fn push(&mut self, at: String, bounds: Aabb, role: Role) -> Result<usize> {
        if self.nodes.len() >= MOST_NODES {
            return Err(Error::new(Kind::Limit, format!("a model may have at most {MOST_NODES} objects")));
        }
        self.nodes.push(Node { at, bounds, role });
        self.compositions.push(None);
        Ok(self.nodes.len() - 1)
    }

    fn boolean(
        &mut self,
        operation: Operation,
        operands: [usize; 2],
        alpha: f64,
        weights: &[Weight; 2],
        at: String,
    ) -> Result<usize> {
        if !(0.0..=1.0).contains(&alpha) {
            return Err(Error::argument(format!("{at}.alpha: it must be from 0 to 1, but is {alpha}")));
        }
        let ramp = |side: usize| {
            let index = if weights[0] == weights[1] { String::new() } else { format!("[{side}]") };
            Ramp::new(&weights[side], format!("{at}.blend{index}"))
        };
        let (ramps, [first, second]) = ([ramp(0)?, ramp(1)?], operands.map(|node| self.nodes[node].bounds));
        let (bounds, blends) = match operation {
            Operation::Union => (first.join(&second), ramps[0].reach.max(ramps[1].reach) > 0.0),
            Operation::Intersection => (first.common(&second), false),
            Operation::Difference | Operation::Partition => (first, ramps[0].reach > 0.0),
        };
        let (mut overlaps, mut links) = (Vec::new(), [Vec::new(), Vec::new()]);
        let sides = operands.map(|node| if blends { members(&self.nodes, node) } else { Vec::new() });
        let play = self.options.gap.unwrap_or(0.0) + 1e-3 * first.diagonal().max(second.diagonal());
        for pair in self.neighbors(&sides[0], &sides[1], play)? {
            let [a, b] = [
                self.solids.of(self.job, &self.nodes, pair[0])?,
                self.solids.of(self.job, &self.nodes, pair[1])?,
            ];
            let found =
                Overlap::new(self.job, pair, [&a, &b], &mut self.slots).map_err(|error| error.about(&at))?;
            if let Some(overlap) = found {
                (0..2).for_each(|side| links[side].push((pair[side], overlaps.len())));
                overlaps.push(overlap);
            }
        }
        if blends && overlaps.is_empty() {
            self.job.warn(
                "no_overlap",
                format!("{at}: the operands neither overlap nor touch, so nothing is blended"),
            );
        }
        links.iter_mut().for_each(|side| side.sort_unstable());
        self.push(
            at,
            bounds,
            Role::Boolean(Boolean { operation, operands, alpha, ramps, links, overlaps }.into()),
        )
    }

    /// The pairs whose bounds come this near.
    fn neighbors(&self, first: &[usize], second: &[usize], play: f64) -> Result<Vec<[usize; 2]>> {
        let (tree, mut pairs) = (self.tree_of(second)?, Vec::new());
        for &own in first {
            let window = self.nodes[own].bounds.grown(play);
            let meets = |bounds: &Aabb| bounds.overlaps(&window);
            tree.search(meets, |index| pairs.push([own, second[index]]));
            self.job.afford("pairing the members", pairs.len() as u64, 1000)?;
        }
        Ok(pairs)
    }

    fn tree_of(&self, members: &[usize]) -> Result<Bvh> {
        Bvh::new(self.job, members.len(), 1, |index| self.nodes[members[index]].bounds)
    }

    fn join(&mut self, below: &[usize], at: String) -> Result<usize> {
        if below.is_empty() {
            return Err(Error::argument(format!("{at}.join: the list is empty")));
        }
        let all: Vec<_> = below.iter().flat_map(|&node| members(&self.nodes, node)).collect();
        for pair in self.neighbors(&all, &all, 0.0)?.into_iter().filter(|[a, b]| a < b) {
            self.require_apart(pair)?;
        }
        // Primitives of equal composition become one member.
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for node in all {
            self.job.check()?;
            let own = &self.compositions[node];
            match groups.iter_mut().find(|group| own.is_some() && self.compositions[group[0]] == *own) {
                Some(group) => group.push(node),
                None => groups.push(vec![node]),
            }
        }
        let mut merged = Vec::new();
        for group in groups {
            let (first, is_alone) = (group[0], group.len() == 1);
            merged.push(if is_alone { first } else { self.gather(group, self.nodes[first].at.clone())? });
            self.compositions[merged[merged.len() - 1]] = self.compositions[first].clone();
        }
        self.gather(merged, at)
    }

    fn gather(&mut self, members: Vec<usize>, at: String) -> Result<usize> {
        let tree = self.tree_of(&members)?;
        self.push(at, tree.bounds(), Role::Join(Join { members, tree }))
    }

    fn require_apart(&mut self, pair: [usize; 2]) -> Result<()> {
        let [first, second] = pair.map(|node| &self.nodes[node]);
        if first.bounds.common(&second.bounds).size().min() <= 0.0 {
            return Ok(());
        }
        let [a, b] = [
            self.solids.of(self.job, &self.nodes, pair[0])?,
            self.solids.of(self.job, &self.nodes, pair[1])?,
        ];
        let common = super::boundary::combine(self.job, boolean::Operation::Intersection, [&a, &b])?;
        if common.triangles.is_empty() {
            return Ok(());
        }
        let place = crate::report::Place { face: None, ..common.place(0) };
        let remedy = "members of a join may only touch; use a union or a partition";
        Err(Error::data(format!("{} and {} overlap at {place}; {remedy}", first.at, second.at)).at([place]))
    }
}
