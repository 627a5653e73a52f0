//! The product structure: which shapes there are, where each is placed, and what it is called.
//!
//! Representations that describe one product, or that are related without a transformation, form a
//! group. Groups are placed in each other by transformations and by mapped items.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::exchange::{Entity, Exchange, Values};
use super::topology::{EXACT_SHAPES, Role, role};
use super::units::Units;
use crate::error::{Error, Kind, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Frame, Vec3};
use crate::job::Job;
use crate::mesh::weld;
use crate::report::counted;

const MOST_NESTING: usize = 100;
const MOST_INSTANCES: usize = 1_000_000;

pub struct Placed {
    pub item: u64,
    /// From the item's units to its place in millimeters.
    pub map: Affine,
    pub name: String,
    pub units: Units,
}

/// One representation, or later a group of them.
#[derive(Default)]
struct Node {
    id: u64,
    units: Units,
    product: Option<(u64, String)>,
    /// Each with its own name.
    shapes: Vec<(Role, Placed)>,
    /// Other nodes, with the maps in millimeters that place them here.
    children: Vec<(usize, Affine)>,
}

struct Graph<'a> {
    file: &'a Exchange<'a>,
    nodes: Vec<Node>,
    numbers: FxHashMap<u64, usize>,
    /// Pairs of nodes that belong to one group.
    same: Vec<[u32; 2]>,
}

pub fn placed_shapes(job: &Job, file: &Exchange) -> Result<Vec<Placed>> {
    let mut graph = Graph { file, nodes: Vec::new(), numbers: FxHashMap::default(), same: Vec::new() };
    graph.read_products()?;
    graph.read_relationships()?;
    let groups = graph.groups();
    let is_child: FxHashSet<_> =
        groups.values().flat_map(|group| &group.children).map(|child| child.0).collect();
    let (mut placed, mut sizes) = (Vec::new(), FxHashMap::default());
    let mut instances = 0usize;
    for &key in groups.keys() {
        let size = count(file, &groups, key, 0, &mut sizes)?;
        instances = instances.saturating_add(if is_child.contains(&key) { 0 } else { size });
    }
    if instances > MOST_INSTANCES {
        return Err(Error::new(
            Kind::Limit,
            format!("the assembly has more than {MOST_INSTANCES} instances"),
        )
        .about(file.name()));
    }
    for (key, group) in
        groups.iter().filter(|(key, group)| !is_child.contains(key) && group.product.is_some())
    {
        place(
            &groups,
            *key,
            &Affine::identity(),
            group.product.as_ref().map_or("", |product| &product.1),
            &mut placed,
        );
    }
    add_strays(job, file, &mut placed)?;
    if placed.iter().any(|placed| !placed.units.has_length) {
        job.warn(
            "assumed_units",
            format!("{}: no unit of length is stated, so it is taken as millimeters", file.name()),
        );
    }
    Ok(placed)
}

impl Graph<'_> {
    fn read_products(&mut self) -> Result<()> {
        let mut firsts = FxHashMap::default();
        for link in self.file.all(&["SHAPE_DEFINITION_REPRESENTATION"]) {
            let link = link?;
            let Ok(definition) = link.values().entity(0).and_then(|shape| shape.values().entity(2)) else {
                continue;
            };
            if definition.is("PRODUCT_DEFINITION")
                || definition.is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
            {
                let product = definition.values().entity(2).and_then(|version| version.values().entity(2));
                let names = product
                    .map(|product| [1, 0].map(|index| product.values().text(index)))
                    .unwrap_or_default();
                let node = self.node(&link.values().entity(1)?)?;
                self.nodes[node].product = Some((
                    definition.id,
                    names.into_iter().find(|name| !name.is_empty()).unwrap_or_default(),
                ));
                self.same.push([*firsts.entry(definition.id).or_insert(node) as u32, node as u32]);
            }
        }
        Ok(())
    }

    fn read_relationships(&mut self) -> Result<()> {
        // For each relationship that stands for a use in an assembly, the product that is used.
        let mut components = FxHashMap::default();
        for usage in self.file.all(&["CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"]) {
            let usage = usage?;
            let used = usage.values().entity(1).and_then(|shape| {
                shape.values().entity(2)?.part("PRODUCT_DEFINITION_RELATIONSHIP", 0).reference(4)
            });
            components.insert(usage.values().reference(0)?, used.ok());
        }
        for relation in self
            .file
            .all(&["SHAPE_REPRESENTATION_RELATIONSHIP", "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"])
        {
            let relation = relation?;
            let values = relation.part("REPRESENTATION_RELATIONSHIP", 0);
            if !values.is_set(2) || !values.is_set(3) {
                continue;
            }
            let sides = [values.entity(2)?, values.entity(3)?];
            let [first, second] = [self.node(&sides[0])?, self.node(&sides[1])?];
            let transformation = relation.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", 4);
            let map = match (transformation.is_set(0), components.get(&relation.id)) {
                (true, _) => transformation_map(
                    &transformation.entity(0)?,
                    &sides,
                    [first, second].map(|node| self.nodes[node].units),
                )?,
                (false, Some(_)) => Affine::identity(),
                (false, None) => {
                    self.same.push([first as u32, second as u32]);
                    continue;
                }
            };
            // The component should come first, but some exporters put it second.
            let used = components.get(&relation.id).copied().flatten();
            match used.is_some() && self.nodes[second].product.as_ref().map(|product| product.0) == used {
                true => self.nodes[first].children.push((second, map.inverse().unwrap_or(map))),
                false => self.nodes[second].children.push((first, map)),
            }
        }
        Ok(())
    }

    /// The node of a representation, which is read on first use.
    fn node(&mut self, representation: &Entity) -> Result<usize> {
        let number = *self.numbers.entry(representation.id).or_insert(self.nodes.len());
        if number < self.nodes.len() {
            return Ok(number);
        }
        let values = representation.part("REPRESENTATION", 0);
        let units = if values.is_set(2) { Units::of_context(&values.entity(2)?)? } else { Units::default() };
        self.nodes.push(Node { id: representation.id, units, ..Node::default() });
        for item in values.list(1).map_or(Ok(Vec::new()), |items| items.each(Values::entity))? {
            if item.is("MAPPED_ITEM") {
                let source = item.part("MAPPED_ITEM", 1).entity(0)?;
                let child = self.node(&source.values().entity(1)?)?;
                let from = placement(&source.values(), 0, self.nodes[child].units)?;
                let map =
                    from.inverse().unwrap_or(from).then(&placement(&item.part("MAPPED_ITEM", 1), 1, units)?);
                self.nodes[number].children.push((child, map));
            } else if let Some(role) = role(&item, representation) {
                self.nodes[number].shapes.push((role, unplaced(&item, units)));
            }
        }
        Ok(number)
    }

    fn groups(self) -> BTreeMap<usize, Node> {
        let leaders = weld::groups(self.nodes.len(), self.same);
        let mut groups = BTreeMap::<usize, Node>::new();
        for (node, &leader) in self.nodes.into_iter().zip(&leaders) {
            let group = groups.entry(leader as usize).or_insert(Node { id: node.id, ..Node::default() });
            group.product = group.product.take().or(node.product);
            group.shapes.extend(node.shapes);
            group
                .children
                .extend(node.children.into_iter().map(|(child, map)| (leaders[child] as usize, map)));
        }
        for group in groups.values_mut() {
            let (best, mut seen) = (group.shapes.iter().map(|shape| shape.0).min(), FxHashSet::default());
            group.shapes.retain(|(role, placed)| Some(*role) == best && seen.insert(placed.item));
        }
        groups
    }
}

fn unplaced(item: &Entity, units: Units) -> Placed {
    let map = Affine::stretch(Vec3::repeat(units.length));
    Placed { item: item.id, map, name: item.part("REPRESENTATION_ITEM", 0).text(0), units }
}

/// From the first representation to the second, in millimeters.
fn transformation_map(transformation: &Entity, sides: &[Entity; 2], units: [Units; 2]) -> Result<Affine> {
    if !transformation.is("ITEM_DEFINED_TRANSFORMATION") {
        return operator(transformation, units[1]);
    }
    let values = transformation.values();
    let has = |side: usize, index: usize| {
        let items = sides[side].part("REPRESENTATION", 0).list(1);
        items.is_ok_and(|items| values.values.get(index).is_some_and(|item| items.values.contains(item)))
    };
    let [first, second] = if has(0, 3) && has(1, 2) && !(has(0, 2) && has(1, 3)) { [3, 2] } else { [2, 3] };
    let from = placement(&values, first, units[0])?;
    Ok(from.inverse().unwrap_or(from).then(&placement(&values, second, units[1])?))
}

/// The placement or the operator that is referred to, in millimeters.
fn placement(values: &Values, index: usize, units: Units) -> Result<Affine> {
    let entity = values.entity(index)?;
    if entity.kind().starts_with("CARTESIAN_TRANSFORMATION_OPERATOR") {
        return operator(&entity, units);
    }
    let frame = values.frame(index)?;
    Ok(Frame { origin: frame.origin * units.length, ..frame }.affine())
}

fn operator(entity: &Entity, units: Units) -> Result<Affine> {
    // It inherits from two supertypes, and exporters differ in how many names they write.
    let all = entity.values();
    let values = entity.part("", all.len().saturating_sub(5));
    let frame = entity.blame(Frame::new(
        values.point(2)? * units.length,
        values.direction(4, Vec3::z())?,
        values.direction(0, Vec3::x())?,
    ))?;
    let scale = if values.is_set(3) { values.number(3)? } else { 1.0 };
    let y = frame.y * values.direction(1, frame.y)?.dot(&frame.y).signum();
    Ok(Affine::frame(frame.origin, [frame.x, y, frame.z].map(|axis| axis * scale)))
}

/// How many nodes and shapes a group holds, itself included. `sizes` has `None` for those being counted.
fn count(
    file: &Exchange,
    groups: &BTreeMap<usize, Node>,
    key: usize,
    depth: usize,
    sizes: &mut FxHashMap<usize, Option<usize>>,
) -> Result<usize> {
    match sizes.get(&key) {
        Some(Some(size)) => return Ok(*size),
        Some(None) => {
            return Err(file
                .entity(groups[&key].id)?
                .malformed("contains itself through a cycle of placements"));
        }
        None if depth == MOST_NESTING => {
            return Err(file.entity(groups[&key].id)?.malformed(format!("is nested {depth} deep")));
        }
        None => sizes.insert(key, None),
    };
    let mut size = 1 + groups[&key].shapes.len();
    for (child, _) in &groups[&key].children {
        size = size.saturating_add(count(file, groups, *child, depth + 1, sizes)?);
    }
    sizes.insert(key, Some(size));
    Ok(size)
}

fn place(
    groups: &BTreeMap<usize, Node>,
    key: usize,
    map: &Affine,
    inherited: &str,
    placed: &mut Vec<Placed>,
) {
    let group = &groups[&key];
    let product = group.product.as_ref().map_or(inherited, |product| &product.1);
    for (_, shape) in &group.shapes {
        let has_own = product.is_empty() || group.shapes.len() > 1 && !shape.name.is_empty();
        placed.push(Placed {
            map: shape.map.then(map),
            name: if has_own { shape.name.clone() } else { product.into() },
            ..*shape
        });
    }
    group.children.iter().for_each(|(child, own)| place(groups, *child, &own.then(map), product, placed));
}

/// Shapes that no product has are read if there are no others.
fn add_strays(job: &Job, file: &Exchange, placed: &mut Vec<Placed>) -> Result<()> {
    let used: FxHashSet<_> = placed.iter().map(|placed| placed.item).collect();
    let strays: Vec<_> = file
        .all(&EXACT_SHAPES)
        .filter(|shape| !shape.as_ref().is_ok_and(|shape| used.contains(&shape.id)))
        .collect::<Result<_>>()?;
    if let Some(first) = strays.first().filter(|_| !placed.is_empty()) {
        let message = format!(
            "{}: left out {} of no product, first {}",
            file.name(),
            counted(strays.len(), "shape"),
            first.label()
        );
        job.warn("unused_shapes", message);
    } else if !strays.is_empty() {
        let context = file.all(&["GLOBAL_UNIT_ASSIGNED_CONTEXT"]).next().transpose()?;
        let units = context.as_ref().map(Units::of_context).transpose()?.unwrap_or_default();
        placed.extend(strays.iter().map(|shape| unplaced(shape, units)));
    }
    let is_model =
        |name: &String| [".stp", ".step"].iter().any(|extension| name.to_lowercase().ends_with(extension));
    let documents = file.all(&["DOCUMENT_FILE", "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"]).flatten();
    let external = documents.map(|document| document.values().text(0)).find(is_model);
    let cause = external.map(|name| {
        format!("parts in other files, such as {name}, are not read; export the assembly as one file")
    });
    match (cause, placed.is_empty()) {
        (cause, true) => {
            return Err(
                Error::format(cause.unwrap_or("there are no solids or surfaces".into())).about(file.name())
            );
        }
        (Some(cause), false) => job.warn("external_parts", format!("{}: {cause}", file.name())),
        (None, false) => {}
    }
    Ok(())
}
