//! Finding chains of sharp edges.

use rustc_hash::{FxHashMap, FxHashSet};

use super::section::{Course, SIDES, Section};
use crate::error::{Error, Result};
use crate::geom::{Aabb, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::shell::Shell;
use crate::mesh::{Element, Id, IdMap};
use crate::report::{Place, rounded};

/// A chain that turns by more than this has a corner; by more than `STRAIGHT` if other creases meet it there.
const KINK: f64 = 44f64.to_radians();
const STRAIGHT: f64 = 25f64.to_radians();
/// A crease that fades is followed until it bends less than this.
const FADED: f64 = 5f64.to_radians();

type Edge = [u32; 2];

/// The nodes along a run of edges that are all convex or all concave. A loop repeats its first.
#[derive(Clone, Debug)]
pub struct Chain {
    pub nodes: Vec<u32>,
    pub is_loop: bool,
}

impl Chain {
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.nodes.windows(2).map(|pair| [pair[0], pair[1]])
    }

    /// The first or the last edge, leading away from that end.
    pub fn leaving(&self, end: usize) -> Edge {
        let last = self.nodes.len() - 1;
        [[0, 1], [last, last - 1]][end].map(|index| self.nodes[index])
    }

    /// The chain as the course of a ball without size.
    pub fn course(&self, shell: &Shell) -> Course {
        let edges: Vec<_> = self.edges().collect();
        let flanks: Vec<_> =
            edges.iter().map(|&edge| shell.flanks(edge).expect("a bent edge has two flanks")).collect();
        let (sign, mut way) = (shell.bend(edges[0]).signum(), 0.0);
        let section = |(index, &node): (usize, &u32)| {
            let beside = match self.is_loop {
                true => [index + edges.len() - 1, index].map(|edge| edge % edges.len()),
                false => [index.saturating_sub(1), index.min(edges.len() - 1)],
            };
            let point = shell.point(node);
            way += (point - shell.point(self.nodes[index.saturating_sub(1)])).norm();
            Section {
                way,
                center: point,
                radius: 0.0,
                sign,
                tangent: unit(beside.map(|edge| heading(shell, edges[edge])).iter().sum()),
                normals: SIDES
                    .map(|side| unit(beside.map(|edge| shell.normal(flanks[edge][side])).iter().sum())),
                touch: [point; 2],
                rim: [point; 2],
                facets: flanks[beside[1]],
            }
        };
        Course { sections: self.nodes.iter().enumerate().map(section).collect(), is_loop: self.is_loop }
    }
}

pub fn heading(shell: &Shell, [from, to]: Edge) -> Vec3 {
    unit(shell.point(to) - shell.point(from))
}

/// The creases that leave a node.
pub fn creases_at(shell: &Shell, node: u32) -> Vec<Edge> {
    let edges = shell.neighbors(node).into_iter().map(|other| [node, other]);
    edges.filter(|&edge| shell.bend(edge).abs() > shell.crease).collect()
}

fn turn(shell: &Shell, before: Edge, after: Edge) -> f64 {
    triangle::angle(&heading(shell, before), &heading(shell, after))
}

/// The edges to round, as they are gathered.
pub struct Picker<'a> {
    shell: &'a Shell<'a>,
    /// Whether an element's edges may be picked.
    is_chosen: &'a (dyn Fn(usize) -> bool + Sync),
    edges: FxHashSet<Edge>,
}

impl<'a> Picker<'a> {
    pub fn new(shell: &'a Shell, is_chosen: &'a (dyn Fn(usize) -> bool + Sync)) -> Self {
        Self { shell, is_chosen, edges: FxHashSet::default() }
    }

    fn add(&mut self, [a, b]: Edge) -> bool {
        self.edges.insert([a.min(b), a.max(b)])
    }

    fn is_offered(&self, edge: Edge) -> bool {
        self.shell
            .flanks(edge)
            .is_some_and(|flanks| flanks.iter().any(|facet| (self.is_chosen)(facet.element())))
    }

    fn is_sharp(&self, edge: Edge) -> bool {
        self.shell.bend(edge).abs() > self.shell.crease && self.is_offered(edge)
    }

    /// Of the elements that may have one, the sides that are wanted and sharp.
    fn sharp_edges(
        &self,
        job: &Job,
        may_have: impl Fn(&Element) -> bool + Sync,
        is_wanted: impl Fn(Edge) -> bool + Sync,
    ) -> Result<Vec<Edge>> {
        job.gather("Finding sharp edges", self.shell.elements.len(), 2048, |range, found| {
            let sides =
                self.shell.elements[range].iter().filter(|own| may_have(own)).flat_map(|own| own.sides());
            found.extend(sides.filter(|&[a, b]| a < b && is_wanted([a, b]) && self.is_sharp([a, b])));
        })
    }

    pub fn add_all(&mut self, job: &Job) -> Result<()> {
        let found = self.sharp_edges(job, |_| true, |_| true)?;
        self.edges.extend(&found);
        found.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]).for_each(|edge| self.add_fading(edge));
        Ok(())
    }

    /// Adds the chain through the sharp edge that is nearest to a point.
    pub fn add_nearest(&mut self, job: &Job, point: &Vec3) -> Result<()> {
        let distance =
            |edge: Edge| triangle::distance_to_segment(edge.map(|node| self.shell.point(node)), point);
        // Looking near the point first spares most edges the costly test.
        let start = self.shell.nearest(job, point, self.is_chosen)?.map(|spot| {
            (spot.point - point).norm() + Aabb::around(&self.shell.triangle(spot.facet)).diagonal()
        });
        let search = |reach: f64| {
            let is_near = |corners: [u32; 4]| {
                Aabb::around(&corners.map(|node| self.shell.point(node))).distance_squared(point)
                    <= reach * reach
            };
            self.sharp_edges(job, |own| is_near(own.padded()), |edge| distance(edge) <= reach)
        };
        let mut found = Vec::new();
        for reach in start.into_iter().flat_map(|start| [2.0 * start, 16.0 * start, f64::INFINITY]) {
            if found.is_empty() {
                found = search(reach)?;
            }
        }
        let nearest = found.into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let [a, b] = nearest.ok_or_else(|| none_sharp(self.shell).at([Place::point(*point)]))?;
        self.add([a, b]);
        for mut edge in [[a, b], [b, a]] {
            while let Some(next) = self.onward(edge).filter(|&next| self.add(next)) {
                edge = next;
            }
            self.add_fading(edge);
        }
        Ok(())
    }

    /// Adds exactly the edge between two nodes.
    pub fn add_edge(&mut self, ids: &IdMap, ends: [Id; 2]) -> Result<()> {
        let [a, b] = ends.map(|id| node_with_id(ids, id).map(|node| self.shell.leader(node)));
        let edge = [a?, b?];
        let fault = if !self.shell.neighbors(edge[0]).contains(&edge[1]) {
            "are not joined by an edge"
        } else if self.shell.flanks(edge).is_none() {
            "are joined by an edge that does not lie between two elements"
        } else if self.shell.bend(edge).abs() < 0.1f64.to_radians() {
            "are joined by an edge that is flat"
        } else {
            self.add(edge);
            return Ok(());
        };
        let places = edge.map(|node| self.shell.mesh.node_place(node as usize));
        Err(Error::data(format!("nodes {} and {} {fault}", ends[0], ends[1])).at(places))
    }

    /// The crease that continues an edge: the only one, or among several the one that goes straight on.
    fn onward(&self, edge: Edge) -> Option<Edge> {
        let mut others = creases_at(self.shell, edge[1]);
        others.retain(|other| other[1] != edge[0]);
        let is_like =
            |next: &Edge| self.shell.bend(*next) * self.shell.bend(edge) > 0.0 && self.is_offered(*next);
        let turn = |next: &Edge| turn(self.shell, edge, *next);
        let best = others.iter().copied().filter(is_like).min_by(|a, b| turn(a).total_cmp(&turn(b)));
        best.filter(|next| others.len() == 1 || turn(next) < STRAIGHT)
    }

    /// Where an edge is the last of a crease, adds the ever flatter edges that go straight on from it.
    fn add_fading(&mut self, mut edge: Edge) {
        while creases_at(self.shell, edge[1]).iter().all(|crease| crease[1] == edge[0]) {
            let bend = self.shell.bend(edge);
            let fades = |next: &Edge| {
                let own = self.shell.bend(*next) * bend.signum();
                FADED < own
                    && own < 1.1 * bend.abs()
                    && turn(self.shell, edge, *next) < STRAIGHT
                    && self.is_offered(*next)
            };
            let onward = self.shell.neighbors(edge[1]).into_iter().map(|node| [edge[1], node]).filter(fades);
            match onward.max_by(|&a, &b| self.shell.bend(a).abs().total_cmp(&self.shell.bend(b).abs())) {
                Some(next) if self.add(next) => edge = next,
                _ => return,
            }
        }
    }

    /// The edges as chains, which end where they branch, kink, or turn from convex to concave.
    pub fn chains(self) -> Result<Vec<Chain>> {
        let shell = self.shell;
        let mut edges: Vec<_> = self.edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        edges.sort_unstable();
        let links: FxHashMap<_, _> =
            edges.chunk_by(|a, b| a[0] == b[0]).map(|run| (run[0][0], run)).collect();
        let passes = |node: u32| {
            let &[first, second] = links[&node] else { return false };
            let is_alone = || creases_at(shell, node).iter().all(|crease| [first, second].contains(crease));
            let turn = turn(shell, [first[1], node], second);
            shell.bend(first) * shell.bend(second) > 0.0 && (turn < STRAIGHT || turn < KINK && is_alone())
        };
        let (ending, passing): (Vec<Edge>, Vec<Edge>) = edges.iter().partition(|edge| !passes(edge[0]));
        let (ends, mut taken): (FxHashSet<_>, _) =
            (ending.iter().map(|edge| edge[0]).collect(), FxHashSet::default());
        let mut chains = Vec::new();
        for start in ending.into_iter().chain(passing) {
            let (mut nodes, mut next) = (vec![start[0]], Some(start));
            while let Some([a, b]) = next.filter(|&[a, b]| taken.insert([a.min(b), a.max(b)])) {
                nodes.push(b);
                next = links[&b].iter().copied().find(|edge| edge[1] != a && !ends.contains(&b));
            }
            chains.extend((nodes.len() > 1).then(|| Chain { is_loop: !ends.contains(&start[0]), nodes }));
        }
        if chains.is_empty() { Err(none_sharp(shell)) } else { Ok(chains) }
    }
}

pub fn node_with_id(ids: &IdMap, id: Id) -> Result<u32> {
    ids.get(id).map(|index| index as u32).ok_or_else(|| Error::argument(format!("there is no node {id}")))
}

fn none_sharp(shell: &Shell) -> Error {
    let angle = rounded((shell.crease.to_degrees() * 5.0).floor() / 5.0, 4);
    Error::data(format!(
        "no edge is sharper than {angle} degrees; lower the angle, or use refillet on an edge that is already round"
    ))
}
