//! The boundaries of nodes, by Booleans on their shapes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Graded;
use super::form::Form;
use super::model::Operation;
use super::tree::{Node, Role};
use crate::body::{Body, Origin};
use crate::boolean::{self, Input};
use crate::error::{Error, Kind, Result};
use crate::job::Job;
use crate::solid::{Options, Outcome, Shape, Solid, produce};

/// Makes each node's solid once, and keeps it until its parent's is made.
pub struct Solids {
    options: Options,
    /// Whether the options are those that the forms were closed with.
    is_as_built: bool,
    known: FxHashMap<usize, Arc<Solid>>,
}

impl Node {
    /// How its shapers are combined.
    fn operation(&self) -> boolean::Operation {
        match &self.role {
            Role::Boolean(own) if own.operation == Operation::Intersection => {
                boolean::Operation::Intersection
            }
            Role::Boolean(own) if own.operation == Operation::Difference => boolean::Operation::Difference,
            _ => boolean::Operation::Union,
        }
    }

    /// The nodes that give it its shape.
    pub fn shapers(&self) -> &[usize] {
        match &self.role {
            Role::Primitive(..) => &[],
            Role::Boolean(own) if own.operation == Operation::Partition => &own.operands[..1],
            Role::Boolean(own) => &own.operands,
            Role::Join(join) => &join.members,
        }
    }
}

/// The node and its shapers at any depth, children first. It does not descend from those that are `done`.
fn descendants(nodes: &[Node], node: usize, done: impl Fn(usize) -> bool) -> Vec<usize> {
    let (mut found, mut pending) = (Vec::new(), vec![node]);
    while let Some(next) = pending.pop() {
        if !done(next) {
            found.push(next);
            pending.extend(nodes[next].shapers());
        }
    }
    found.reverse();
    found
}

impl Solids {
    pub fn new(options: Options, is_as_built: bool) -> Self {
        Self { options, is_as_built, known: FxHashMap::default() }
    }

    /// It may be empty.
    pub fn of(&mut self, job: &Job, nodes: &[Node], node: usize) -> Result<Arc<Solid>> {
        for index in descendants(nodes, node, |own| self.known.contains_key(&own)) {
            let node = &nodes[index];
            let parts: Vec<_> = node.shapers().iter().filter_map(|own| self.known.remove(own)).collect();
            let solid = match &node.role {
                Role::Primitive(form, _) => self.of_form(job, form, &node.at)?,
                _ => combine_all(job, node.operation(), &parts).map_err(|error| error.about(&node.at))?,
            };
            self.known.insert(index, solid);
        }
        Ok(self.known[&node].clone())
    }

    fn of_form(&self, job: &Job, form: &Form, at: &str) -> Result<Arc<Solid>> {
        if let Some(solid) = form.solid.as_ref().filter(|_| self.is_as_built) {
            return Ok(solid.clone());
        }
        let body = job.aside(|| form.shape.body(job)).0?.unwrap_or_default();
        let shape = form.shape.given().unwrap_or(Shape::Body(&body));
        Input { shape, name: &format!("{at}.shape") }.solid(job, form.number, &self.options).map(Arc::new)
    }
}

/// By halves, so that a join of many costs little more than its size.
fn combine_all(job: &Job, operation: boolean::Operation, parts: &[Arc<Solid>]) -> Result<Arc<Solid>> {
    if let [only] = parts {
        return Ok(only.clone());
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    let [first, second] = [combine_all(job, operation, first)?, combine_all(job, operation, second)?];
    combine(job, operation, [&first, &second]).map(Arc::new)
}

/// Either solid may be empty.
pub fn combine(job: &Job, operation: boolean::Operation, solids: [&Solid; 2]) -> Result<Solid> {
    Ok(match (operation, solids.map(|solid| solid.triangles.is_empty())) {
        (_, [false, false]) => boolean::combine(job, operation, solids)?,
        (boolean::Operation::Intersection, _) => Solid::default(),
        (boolean::Operation::Union, [true, _]) => solids[1].clone(),
        _ => solids[0].clone(),
    })
}

impl Graded {
    /// Of the node at this place in the model. A face's input is the number of its shape, in the model's order.
    pub fn boundary<T: Outcome>(&self, job: &Job, at: &str) -> Result<T> {
        let node = self.find(at)?;
        let given = |index: usize| match &self.nodes[index].role {
            Role::Primitive(form, _) => form.shape.given(),
            _ => None,
        };
        let shapes: Vec<_> =
            descendants(&self.nodes, node, |_| false).into_iter().filter_map(given).collect();
        let [boundary] = produce(job, &shapes, &self.options, [""], |options| {
            let solid = Solids::new(*options, false).of(job, &self.nodes, node)?;
            match solid.triangles.is_empty() {
                true => Err(Error::data(format!("{at}: the object is empty"))),
                false => Ok([Arc::unwrap_or_clone(solid)]),
            }
        })?;
        Ok(boundary)
    }

    /// Where one operation's new edges meet the next one's, exact faces must be rebuilt between the two. That is slower,
    /// so it is the second try.
    pub fn body(&self, job: &Job, at: &str) -> Result<Body> {
        let node = self.find(at)?;
        match job.aside(|| self.boundary(job, at)) {
            (Err(error), _) if error.kind == Kind::Data => self
                .stepwise(job, node)
                .map_err(|second| if second.kind == Kind::Data { error } else { second }),
            (body, report) => {
                job.adopt_figures(&report);
                job.adopt_warnings(&report, "");
                body
            }
        }
    }

    fn stepwise(&self, job: &Job, top: usize) -> Result<Body> {
        let mut bodies = FxHashMap::<usize, Body>::default();
        for index in descendants(&self.nodes, top, |_| false) {
            let node = &self.nodes[index];
            let parts: Vec<_> = node.shapers().iter().filter_map(|own| bodies.remove(own)).collect();
            let inputs: Vec<_> =
                parts.iter().map(|body| Input { shape: Shape::Body(body), name: &node.at }).collect();
            let mut body: Body = match parts.is_empty() {
                true => self.boundary(job, &node.at)?,
                false => boolean::boolean(job, node.operation(), &inputs, &self.options)?,
            };
            // A result's faces are numbered in order.
            let earlier =
                |own: Origin| parts[own.input - 1].faces.get(usize::try_from(own.face - 1).ok()?)?.origin;
            body.faces
                .iter_mut()
                .filter(|_| !parts.is_empty())
                .for_each(|face| face.origin = face.origin.and_then(earlier));
            bodies.insert(index, body);
        }
        let body = bodies.remove(&top).expect("the top is the last");
        job.figure("sources", crate::solid::sources(&body.faces));
        Ok(body)
    }

    fn find(&self, at: &str) -> Result<usize> {
        self.nodes.iter().position(|node| node.at == at).ok_or_else(|| {
            Error::argument(format!(
                "the model has no object at \"{at}\"; one is at \"{}\"",
                self.nodes[0].at
            ))
        })
    }
}
