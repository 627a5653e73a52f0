//! Nodes and elements as a deck lists them, by id and in any order, and their way to a checked mesh.

use super::Spot;
use super::sources::Sources;
use crate::error::Result;
use crate::geom::{self, Vec3};
use crate::io::Skipped;
use crate::job::Job;
use crate::mesh::ids::MAX_ID;
use crate::mesh::{Element, Id, IdMap, MAX_COUNT, Mesh, MidNode};
use crate::report::counted;

#[derive(Default)]
pub struct Draft {
    /// Everything but the elements' corners, which are still ids.
    pub mesh: Mesh,
    pub spots: Spots,
    /// A triangle repeats its third.
    pub corner_ids: Vec<[Id; 4]>,
    /// Each mid-side node: its element's index, its id, and the two corners that it lies between.
    pub mid_ids: Vec<(usize, Id, [usize; 2])>,
    /// The elements that are no shells.
    pub skipped: Skipped,
    /// The file that lacks its closing statement, and the name of that.
    pub unclosed: Option<(u32, &'static str)>,
}

/// Where each node and element of the mesh stands in the deck.
#[derive(Default)]
pub struct Spots {
    pub nodes: Vec<Spot>,
    pub elements: Vec<Spot>,
    /// Further cards that define a node again, just the same.
    pub repeated_nodes: Vec<(usize, Spot)>,
    /// The highest node id and element id of any kind.
    pub highest_ids: [Id; 2],
}

impl Draft {
    #[inline]
    pub fn add_node(&mut self, id: Id, position: Vec3, spot: Spot) {
        self.mesh.node_ids.push(id);
        self.mesh.nodes.push(position);
        self.spots.nodes.push(spot);
    }

    /// `nodes` are the three or four corners, then any mid-side and center nodes, zero where absent.
    #[inline(always)]
    pub fn add_shell(&mut self, id: Id, part: Id, corners: usize, nodes: &[Id], spot: Spot) {
        for (side, &node) in nodes[corners..].iter().enumerate().filter(|(_, node)| **node != 0) {
            let between = if side < corners { [side, (side + 1) % corners] } else { [0, 2] };
            self.mid_ids.push((self.corner_ids.len(), node, between));
        }
        self.corner_ids.push([nodes[0], nodes[1], nodes[2], nodes[corners - 1]]);
        self.mesh.element_ids.push(id);
        self.mesh.part_ids.push(part);
        self.spots.elements.push(spot);
    }

    pub fn reserve(&mut self, shells: bool, count: usize) {
        let (nodes, elements) = if shells { (0, count) } else { (count, 0) };
        self.mesh.nodes.reserve(nodes);
        self.mesh.node_ids.reserve(nodes);
        self.spots.nodes.reserve(nodes);
        self.corner_ids.reserve(elements);
        self.mesh.element_ids.reserve(elements);
        self.mesh.part_ids.reserve(elements);
        self.spots.elements.reserve(elements);
    }

    /// Adds the nodes and shells of drafts that were parsed apart.
    pub fn append(&mut self, job: &Job, drafts: Vec<Self>) -> Result<()> {
        fn join<'a, T: Copy + Send + Sync>(
            all: &'a mut Vec<T>,
            drafts: &'a [Draft],
            of: fn(&Draft) -> &Vec<T>,
        ) -> Box<dyn FnOnce() + Send + 'a> {
            Box::new(move || {
                all.reserve(drafts.iter().map(|draft| of(draft).len()).sum());
                drafts.iter().for_each(|draft| all.extend_from_slice(of(draft)));
            })
        }
        let mut first = self.corner_ids.len();
        for draft in &drafts {
            self.mid_ids
                .extend(draft.mid_ids.iter().map(|&(element, id, between)| (first + element, id, between)));
            first += draft.corner_ids.len();
        }
        let columns = [
            join(&mut self.corner_ids, &drafts, |draft| &draft.corner_ids),
            join(&mut self.mesh.nodes, &drafts, |draft| &draft.mesh.nodes),
            join(&mut self.spots.nodes, &drafts, |draft| &draft.spots.nodes),
            join(&mut self.spots.elements, &drafts, |draft| &draft.spots.elements),
            join(&mut self.mesh.node_ids, &drafts, |draft| &draft.mesh.node_ids),
            join(&mut self.mesh.element_ids, &drafts, |draft| &draft.mesh.element_ids),
            join(&mut self.mesh.part_ids, &drafts, |draft| &draft.mesh.part_ids),
        ];
        job.map("Reading", columns, |join| {
            join();
            Ok(())
        })?;
        Ok(())
    }

    /// Notes an element that is no shell, so that its id is not given away.
    pub fn skip(&mut self, kind: &[u8], id: Option<Id>) {
        self.skipped.add(kind, 1);
        self.spots.highest_ids[1] = self.spots.highest_ids[1].max(id.unwrap_or(0));
    }

    pub fn finish(mut self, job: &Job, sources: &Sources) -> Result<(Mesh, Spots)> {
        if self.mesh.nodes.len().max(self.corner_ids.len()) > MAX_COUNT {
            return Err(sources.error(
                Spot::default(),
                format!("a mesh may have at most {MAX_COUNT} nodes and as many elements"),
            ));
        }
        let nodes =
            self.check_ids(job, sources)?.map_or_else(|| self.merge_repeated_nodes(job, sources), Ok)?;
        let (mesh, spots) = (&mut self.mesh, &self.spots);
        let index = |element: usize, id: Id| {
            nodes.get(id).map(|index| index as u32).ok_or_else(|| {
                let hint = if self.unclosed.is_some() { "; the file may be truncated" } else { "" };
                let cause = format!(
                    "element {} uses node {id}, which the deck does not define{hint}",
                    mesh.element_ids[element]
                );
                sources.error(spots.elements[element], cause)
            })
        };
        let mut elements = Vec::with_capacity(self.corner_ids.len());
        // In waves, so that the pieces' memory is used again.
        for (wave, first) in self.corner_ids.chunks(1 << 17).zip((0..).step_by(1 << 17)) {
            let pieces = job.map(
                "Reading",
                wave.chunks(1 << 12).zip((first..).step_by(1 << 12)),
                |(piece, first)| {
                    let mut elements = Vec::with_capacity(piece.len());
                    for (&[a, b, c, d], i) in piece.iter().zip(first..) {
                        elements.push(Element::new([index(i, a)?, index(i, b)?, index(i, c)?, index(i, d)?]));
                    }
                    Ok(elements)
                },
            )?;
            pieces.into_iter().for_each(|piece| elements.extend(piece));
        }
        let mid_node = |&(element, id, [a, b]): &(usize, Id, [usize; 2])| {
            let corner = |which: usize| index(element, self.corner_ids[element][which]);
            Ok(MidNode { node: index(element, id)?, between: [corner(a)?, corner(b)?] })
        };
        mesh.mid_nodes = self.mid_ids.iter().map(mid_node).collect::<Result<_>>()?;
        mesh.mid_nodes.sort_by_key(|mid| mid.node);
        mesh.mid_nodes.dedup_by_key(|mid| mid.node);
        mesh.elements = elements;
        mesh.list_parts();

        self.check_end(job, sources)?;
        self.skipped.warn(job, &sources.text(0).name);
        Ok((self.mesh, self.spots))
    }

    /// Checks positions and ids. Returns the nodes' map, unless a node id repeats.
    fn check_ids(&mut self, job: &Job, sources: &Sources) -> Result<Option<IdMap>> {
        let (mesh, spots) = (&self.mesh, &self.spots);
        let of_nodes =
            || Ok((highest(&mesh.node_ids, &spots.nodes, "node", sources)?, IdMap::new(&mesh.node_ids).ok()));
        let of_elements = || {
            let twice = |pair: [usize; 2]| {
                repeated("element", mesh.element_ids[pair[0]], pair.map(|i| spots.elements[i]), sources)
            };
            IdMap::new(&mesh.element_ids).map_err(twice)?;
            if let Some(index) = geom::first_unusable(&mesh.nodes) {
                return Err(sources
                    .error(spots.nodes[index], "the node's transformed position is not a finite number"));
            }
            Ok((highest(&mesh.element_ids, &spots.elements, "element", sources)?, None))
        };
        let mut found =
            job.map("Reading", [&of_nodes as &(dyn Fn() -> _ + Sync), &of_elements], |check| check())?;
        self.spots.highest_ids = [0, 1].map(|kind| self.spots.highest_ids[kind].max(found[kind].0));
        Ok(found.swap_remove(0).1)
    }

    /// Solvers accept a node that is defined twice in the same place, as when two includes share it.
    fn merge_repeated_nodes(&mut self, job: &Job, sources: &Sources) -> Result<IdMap> {
        let listed = (
            std::mem::take(&mut self.mesh.node_ids),
            std::mem::take(&mut self.mesh.nodes),
            std::mem::take(&mut self.spots.nodes),
        );
        let mut first = rustc_hash::FxHashMap::default();
        for ((id, position), spot) in listed.0.into_iter().zip(listed.1).zip(listed.2) {
            match *first.entry(id).or_insert(self.mesh.nodes.len()) {
                index if index == self.mesh.nodes.len() => self.add_node(id, position, spot),
                index if self.mesh.nodes[index] == position => self.spots.repeated_nodes.push((index, spot)),
                index => return Err(repeated("node", id, [self.spots.nodes[index], spot], sources)),
            }
        }
        let (count, (_, spot)) =
            (counted(self.spots.repeated_nodes.len(), "node"), self.spots.repeated_nodes[0]);
        job.warn(
            "repeated_nodes",
            sources.error(spot, format!("{count} defined again at the same position, from here on")).message,
        );
        Ok(IdMap::of_unique(&self.mesh.node_ids))
    }

    /// Fragments and hand-made decks often lack their closing statement. A truncated deck also
    /// stops on a node or an element, and leaves nodes that nothing uses.
    fn check_end(&self, job: &Job, sources: &Sources) -> Result<()> {
        let Some((file, closing)) = self.unclosed else { return Ok(()) };
        let text = sources.text(file);
        let is_last = |spot: &Spot| {
            spot.file == file
                && text
                    .lines_in(spot.offset..text.bytes.len())
                    .filter(|line| !line.is_blank())
                    .nth(2)
                    .is_none()
        };
        let stops_in_mesh =
            [&self.spots.nodes, &self.spots.elements].iter().any(|spots| spots.last().is_some_and(is_last));
        if stops_in_mesh && self.skipped.0.is_empty() && self.mesh.attached_nodes().contains(&false) {
            return Err(text
                .truncated(format!("within the mesh, without {closing}; add that if the file is complete")));
        }
        job.warn(
            "unclosed_deck",
            format!("{}: there is no {closing}, so the file may be truncated", text.name),
        );
        Ok(())
    }
}

fn highest(ids: &[Id], spots: &[Spot], noun: &str, sources: &Sources) -> Result<Id> {
    let (lowest, highest) = ids.iter().fold((1, 0), |(low, high), &id| (id.min(low), id.max(high)));
    let wrong = [lowest, highest.max(1)].into_iter().find(|id| !(1..=MAX_ID).contains(id));
    match wrong.and_then(|wrong| ids.iter().position(|&id| id == wrong)) {
        Some(index) => {
            Err(sources
                .error(spots[index], format!("{noun} id {} is not between 1 and {MAX_ID}", ids[index])))
        }
        None => Ok(highest),
    }
}

fn repeated(noun: &str, id: Id, [first, again]: [Spot; 2], sources: &Sources) -> crate::error::Error {
    sources.error(
        again,
        format!("{noun} {id} is already defined at {}", sources.text(first.file).place(first.offset)),
    )
}
