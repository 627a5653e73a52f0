//! Writing Abaqus input: into a file that was read, or into a new one.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::PART_COMMENT;
use super::assemble::{Abaqus, scopes_of};
use super::keyword::{fields, is_comment};
use super::model::{Block, Instance, shape, type_like};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::deck::changes::{Changes, changed_axes, corner_ids};
use crate::io::deck::patch::{Edit, applied};
use crate::io::deck::system::System;
use crate::io::deck::{Deck, Dialect, Spot};
use crate::io::files::put_each;
use crate::io::number::{Put, fitted};
use crate::io::text::escaped;
use crate::job::Job;
use crate::mesh::{Id, IdMap, Mesh};

/// The longest number that Abaqus and CalculiX read.
const WIDTH: usize = 20;
const HIGHEST_ID: Id = 999_999_999;

impl Dialect for Abaqus {
    fn edits(&self, job: &Job, deck: &Deck, mesh: &Mesh, changes: &Changes) -> Result<Vec<Edit>> {
        let mut edits = job.tabulate("Writing", changes.moved.len(), |index| {
            let (node, spot) = changes.moved[index];
            (
                self.contexts[spot.context as usize].0,
                self.moved_node(deck, spot, [&deck.mesh.nodes[node], &changes.positions[node]]),
            )
        })?;
        // An element's keyword gives its type and set, so one that changes is taken out and put in anew.
        for old in
            changes.removed_elements.iter().copied().chain(changes.changed_elements.iter().map(|pair| pair.0))
        {
            let spot = deck.spots.elements[old];
            let ((instance, block), text) = (self.contexts[spot.context as usize], deck.text(spot));
            let mut missing = shape(&self.model.blocks[block].element_type).map_or(0, |shape| shape.1 + 1);
            for line in text.lines_in(spot.offset..text.bytes.len()).filter(|line| !is_comment(line)) {
                edits.push((instance, Edit::remove_line(text, spot.file, line.start)));
                missing = missing.saturating_sub(fields(line.text).filter(|field| !field.is_empty()).count());
                if missing == 0 {
                    break;
                }
            }
        }
        edits.extend(self.additions(deck, mesh, changes)?);

        let mut by_instance = vec![Vec::new(); self.model.instances.len()];
        edits.into_iter().for_each(|(instance, edit)| by_instance[instance].push(edit));
        self.separate_shared_parts(job, deck, by_instance)
    }

    fn include_name(&self, name: &str, _newline: &str) -> String {
        quoted(name)
    }
}

impl Abaqus {
    fn system(&self, instance: usize, block: &Block) -> System {
        System { frame: block.system.frame.then(&self.model.instances[instance].placement), ..block.system }
    }

    fn moved_node(&self, deck: &Deck, spot: Spot, positions: [&Vec3; 2]) -> Edit {
        let ((instance, block), line) =
            (self.contexts[spot.context as usize], deck.text(spot).line_at(spot.offset));
        let [before, after] =
            positions.map(|position| self.system(instance, &self.model.blocks[block]).to_local(position));
        let mut fields: Vec<_> = line.text.split(|&byte| byte == b',').map(Vec::from).collect();
        for axis in (0..3).filter(|&axis| changed_axes(&before, &after)[axis]) {
            fields.resize(fields.len().max(axis + 2), b" 0.".into());
            fields[1 + axis] = format!(" {}", fitted(after[axis], WIDTH)).into();
        }
        Edit { file: spot.file, range: line.span(), bytes: fields.join(&b","[..]) }
    }

    /// New keywords for new and changed elements and their new nodes. Each group goes in front of the
    /// keyword of a model element: its own old self, or else the first of its part.
    fn additions(&self, deck: &Deck, mesh: &Mesh, changes: &Changes) -> Result<Vec<(usize, Edit)>> {
        if changes.added_nodes.is_empty()
            && changes.added_elements.is_empty()
            && changes.changed_elements.is_empty()
        {
            return Ok(Vec::new());
        }
        deck.mesh.require_elements("new elements go beside those of the input file, which")?;
        let old = &deck.mesh;
        let firsts: FxHashMap<_, _> = old.part_ids.iter().copied().zip(0..old.part_ids.len()).rev().collect();
        let context_of = |element: usize| deck.spots.elements[element].context as usize;
        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        for (before, element) in changes
            .added_elements
            .iter()
            .map(|&new| (None, new))
            .chain(changes.changed_elements.iter().map(|&(old, new)| (Some(old), new)))
        {
            let part = mesh.part_ids[element];
            let own = before.filter(|&before| old.part_ids[before] == part);
            let model = own.or(firsts.get(&part).copied());
            // An element that keeps its id and part is still in its sets.
            let key = (
                context_of(model.unwrap_or(0)),
                part,
                mesh.elements[element].corners().len(),
                model.filter(|_| own.is_none()),
                model.is_some(),
            );
            groups.entry(key).or_default().push(element);
        }

        let (old_nodes, mut homes) = (IdMap::of_unique(&old.node_ids), FxHashMap::default());
        let mut texts = BTreeMap::<usize, (Vec<usize>, Vec<u8>)>::new();
        for ((context, part, corners, sets_like, is_known), elements) in groups {
            let (instance, block) = (self.contexts[context].0, &self.model.blocks[self.contexts[context].1]);
            let (nodes, out) = texts.entry(context).or_default();
            for (&element, &node) in elements
                .iter()
                .flat_map(|element| mesh.elements[*element].corners().iter().map(move |node| (element, node)))
            {
                let home = match old_nodes.get(mesh.node_ids[node as usize]) {
                    Some(before) => self.contexts[deck.spots.nodes[before].context as usize].0,
                    None => {
                        *homes.entry(node as usize).or_insert_with(|| (nodes.push(node as usize), instance).1)
                    }
                };
                if home != instance {
                    return Err(Error::data(format!(
                        "{} would join two instances",
                        mesh.element_place(element)
                    ))
                    .at([mesh.element_place(element)]));
                }
            }
            let set = if is_known { quoted(&block.set) } else { set_name(mesh, part) };
            put_element_keyword(
                out,
                type_like(&block.element_type, corners),
                &deck.text(block.keyword).encode(&set),
            );
            elements
                .iter()
                .try_for_each(|&element| put_element(out, mesh, element, self.offsets[instance]))?;
            for section in sets_like
                .into_iter()
                .flat_map(|model| self.sections_of(instance, old.element_ids[model] - self.offsets[instance]))
            {
                if !section.eq_ignore_ascii_case(&block.set) {
                    let ids =
                        elements.iter().map(|&element| mesh.element_ids[element] - self.offsets[instance]);
                    put_set(out, &deck.text(block.keyword).encode(&quoted(section)), ids.collect());
                }
            }
        }
        texts
            .entry(context_of(0))
            .or_default()
            .0
            .extend(changes.added_nodes.iter().filter(|node| !homes.contains_key(node)));

        let insertion = |(context, (nodes, elements)): (usize, (Vec<usize>, Vec<u8>))| {
            let (instance, block) = (self.contexts[context].0, &self.model.blocks[self.contexts[context].1]);
            let mut out = if nodes.is_empty() { Vec::new() } else { b"*NODE\n".to_vec() };
            for node in nodes {
                put_node(
                    &mut out,
                    checked(mesh.node_ids[node] - self.offsets[instance])?,
                    &self.system(instance, block).to_local(&mesh.nodes[node]),
                );
            }
            Ok((instance, Edit::insert(deck.text(block.keyword), block.keyword, out.put(elements))))
        };
        texts.into_iter().map(insertion).collect()
    }

    /// The names of the sets with a section that an element is in.
    fn sections_of(&self, instance: usize, id: Id) -> impl Iterator<Item = &str> {
        let scopes = scopes_of(&self.model.instances[instance]).map(|scope| &self.model.scopes[scope]);
        let sets = scopes.flat_map(|scope| scope.sections.iter().filter_map(|name| scope.set(name)));
        sets.filter(move |set| {
            set.runs
                .iter()
                .any(|&[first, last, step]| (first..=last).contains(&id) && (id - first) % step == 0)
        })
        .map(|set| set.name.as_str())
    }

    /// Instances of one part share its lines. One that no longer looks like the first gets a copy of the part.
    fn separate_shared_parts(
        &self,
        job: &Job,
        deck: &Deck,
        by_instance: Vec<Vec<Edit>>,
    ) -> Result<Vec<Edit>> {
        let (mut all, mut firsts) = (Vec::new(), FxHashMap::<usize, Vec<Edit>>::default());
        let mut names: FxHashSet<_> =
            self.model.scopes.iter().map(|scope| scope.name.to_ascii_uppercase()).collect();
        for (Instance { name, part, part_name, .. }, mut edits) in
            self.model.instances.iter().zip(by_instance)
        {
            let (scope, shares) = (
                &self.model.scopes[*part],
                self.model.instances.iter().filter(|other| other.part == *part).count() > 1,
            );
            let is_in_part = |edit: &mut Edit| {
                shares
                    && scope
                        .text
                        .as_ref()
                        .is_none_or(|text| edit.file == text.file && text.range.contains(&edit.range.start))
            };
            let mut shared: Vec<_> = edits.extract_if(.., is_in_part).collect();
            all.append(&mut edits);
            let Some(first) = firsts.get(part) else {
                firsts.insert(*part, shared.clone());
                all.append(&mut shared);
                continue;
            };
            if *first == shared {
                continue;
            }
            let remedy = "give it a part of its own, or write another format";
            let source = scope.text.clone().ok_or_else(|| {
                Error::data(format!(
                    "instance {name} differs from the others of part {}, which has includes; {remedy}",
                    scope.name
                ))
            })?;
            let copy = (2..)
                .map(|number| format!("{}-{number}", scope.name))
                .find(|copy| names.insert(copy.to_ascii_uppercase()))
                .unwrap_or_default();
            job.warn(
                "copied_part",
                format!(
                    "instance {name} now differs from the others of part {}, and uses a copy of it, {copy}",
                    scope.name
                ),
            );
            let text = deck.sources.text(source.file);
            let rename = |file: u32, range| Edit {
                file,
                range,
                bytes: deck.sources.text(file).encode(&quoted(&copy)).into(),
            };
            shared.push(rename(source.file, source.name));
            all.push(rename(part_name.0, part_name.1.clone()));
            all.push(Edit {
                file: source.file,
                range: source.range.end..source.range.end,
                bytes: applied(job, text, source.range, shared)?,
            });
        }
        Ok(all)
    }
}

pub fn quoted(name: &str) -> String {
    if name.contains([' ', ',']) { format!("\"{name}\"") } else { name.into() }
}

/// A label has up to 80 plain characters, and starts with a letter.
fn label(name: &str) -> String {
    let plain: String =
        name.chars().take(60).map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' }).collect();
    if plain.starts_with(|c: char| c.is_ascii_alphabetic()) { plain } else { format!("SET_{plain}") }
}

/// The part's name, with its id if the name cannot serve as it is.
fn set_name(mesh: &Mesh, part: Id) -> String {
    let name = mesh.part_name(part);
    let is_shared = mesh.parts.iter().any(|other| other.id != part && other.name.eq_ignore_ascii_case(name));
    match label(name) {
        _ if name.is_empty() => format!("PART_{part}"),
        plain if plain == name && !is_shared => plain,
        plain => format!("{plain}_{part}"),
    }
}

fn checked(id: Id) -> Result<Id> {
    Some(id)
        .filter(|id| (1..=HIGHEST_ID).contains(id))
        .ok_or_else(|| Error::data(format!("id {id} is not between 1 and {HIGHEST_ID}, as Abaqus requires")))
}

pub fn put_node(out: &mut Vec<u8>, id: Id, point: &Vec3) {
    point
        .iter()
        .fold(out.put_integer(id), |out, &coordinate| out.put(", ").put(fitted(coordinate, WIDTH)))
        .put("\n");
}

pub fn put_element_keyword(out: &mut Vec<u8>, element_type: &str, set: &[u8]) {
    out.put("*ELEMENT, TYPE=")
        .put(element_type)
        .put(if set.is_empty() { "" } else { ", ELSET=" })
        .put(set)
        .put("\n");
}

fn put_element(out: &mut Vec<u8>, mesh: &Mesh, element: usize, offset: Id) -> Result<()> {
    corner_ids(mesh, element)
        .fold(out.put_integer(checked(mesh.element_ids[element] - offset)?), |out, id| {
            out.put(", ").put_integer(id - offset)
        })
        .put("\n");
    Ok(())
}

pub fn put_set(out: &mut Vec<u8>, name: &[u8], ids: Vec<Id>) {
    out.put("*ELSET, ELSET=").put(name).put("\n");
    for line in ids.chunks(16) {
        line[1..].iter().fold(out.put_integer(line[0]), |out, &id| out.put(", ").put_integer(id)).put("\n");
    }
}

pub fn write(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    mesh.node_ids.iter().try_for_each(|&id| checked(id).map(drop))?;
    let mut out = b"*HEADING\nShell mesh\n*NODE\n".to_vec();
    put_each(job, &mut out, mesh.nodes.len(), |out, node| {
        put_node(out, mesh.node_ids[node], &mesh.nodes[node])
    })?;

    let kind = |element: &usize| (mesh.part_ids[*element], mesh.elements[*element].corners().len());
    let (mut order, mut names) = (Vec::from_iter(0..mesh.elements.len()), FxHashSet::default());
    order.sort_by_key(kind);
    for group in order.chunk_by(|a, b| kind(a) == kind(b)) {
        job.progress("Writing", 0.5)?;
        let ((part, corners), set) = (kind(&group[0]), set_name(mesh, mesh.part_ids[group[0]]));
        out.put_fmt(format_args!("{PART_COMMENT}{part}: {}\n", escaped(mesh.part_name(part), "")));
        put_element_keyword(&mut out, type_like("", corners), set.as_bytes());
        group.iter().try_for_each(|&element| put_element(&mut out, mesh, element, 0))?;
        names.insert(set.to_ascii_uppercase());
    }
    for set in mesh.sets.iter().filter(|set| names.insert(label(&set.name).to_ascii_uppercase())) {
        put_set(
            &mut out,
            label(&set.name).as_bytes(),
            set.elements.iter().map(|&element| mesh.element_ids[element as usize]).collect(),
        );
    }
    Ok(out)
}
