//! Placing the parts of an input file in one mesh, with ids that are unique across instances.

use rustc_hash::FxHashMap;

use super::model::{Instance, Model, ROOT, Set, shape};
use crate::error::Result;
use crate::geom::rigid::Affine;
use crate::io::deck::Spot;
use crate::io::deck::draft::Draft;
use crate::io::deck::sources::Sources;
use crate::job::Job;
use crate::mesh::{ElementSet, Id, IdMap, Part};

/// What editing needs to know. A [`Spot`]'s context is an index into `contexts`.
pub struct Abaqus {
    /// Without its nodes and shells. The root is its last instance.
    pub model: Model,
    /// What is added to the ids of each instance.
    pub offsets: Vec<Id>,
    /// An instance and a block.
    pub contexts: Vec<(usize, usize)>,
}

pub fn assemble(job: &Job, sources: &Sources, mut model: Model) -> Result<(Draft, Abaqus)> {
    place_remaining(job, sources, &mut model);
    let sizes = model
        .instances
        .iter()
        .map(|instance| model.scopes[instance.part].nodes.len() + model.scopes[instance.part].elements.len());
    job.afford("placing the instances", sizes.sum::<usize>() as u64, 150)?;
    let offsets = offsets(&model);

    let (mut draft, mut contexts) =
        (Draft { skipped: std::mem::take(&mut model.skipped), ..Draft::default() }, Vec::new());
    let mut parts = Parts {
        last: model.blocks.iter().filter_map(|block| Some(block.part.as_ref()?.id)).max().unwrap_or(0),
        ids: FxHashMap::default(),
    };
    for (index, (instance, &offset)) in model.instances.iter().zip(&offsets).enumerate() {
        job.progress("Reading", index as f64 / offsets.len() as f64)?;
        let mut placed = |spot: Spot| {
            if contexts.last() != Some(&(index, spot.context as usize)) {
                contexts.push((index, spot.context as usize));
            }
            Spot { context: contexts.len() as u32 - 1, ..spot }
        };
        let scopes = || scopes_of(instance).map(|scope| &model.scopes[scope]);
        job.each(scopes().flat_map(|scope| &scope.nodes), |&(id, position, spot)| {
            draft.add_node(id.saturating_add(offset), instance.placement.apply(&position), placed(spot));
        })?;
        let (first, shells) =
            (draft.corner_ids.len(), scopes().flat_map(|scope| &scope.elements).collect::<Vec<_>>());
        let positions = positions(job, shells.iter().map(|shell| shell.0))?;
        let mut names: Vec<_> = shells
            .iter()
            .map(|shell| {
                if instance.name.is_empty() {
                    &model.blocks[shell.2.context as usize].set
                } else {
                    &instance.name
                }
            })
            .collect();
        for set in scopes().flat_map(|scope| &scope.sets) {
            let members = members(job, set, &positions)?;
            if scopes()
                .flat_map(|scope| &scope.sections)
                .any(|section| section.eq_ignore_ascii_case(&set.name))
            {
                members.iter().for_each(|&member| {
                    names[member] = if names[member].is_empty() { &set.name } else { names[member] }
                });
            }
            // Sets that Abaqus/CAE makes for its own use begin with an underscore.
            if !members.is_empty() && !set.name.starts_with('_') {
                let name = if instance.name.is_empty() {
                    set.name.clone()
                } else {
                    format!("{}.{}", instance.name, set.name)
                };
                draft.mesh.sets.push(ElementSet {
                    name,
                    elements: members.iter().map(|member| (first + member) as u32).collect(),
                });
            }
        }
        job.each(shells.into_iter().zip(names), |(&(id, nodes, spot), name)| {
            let block = &model.blocks[spot.context as usize];
            let (corners, count) = shape(&block.element_type).expect("only shells are kept");
            let part = parts.id(
                block.part.as_ref().filter(|_| instance.name.is_empty()),
                name,
                &mut draft.mesh.parts,
            );
            let nodes = nodes.map(|node| if node == 0 { 0 } else { node.saturating_add(offset) });
            draft.add_shell(id.saturating_add(offset), part, corners, &nodes[..count], placed(spot));
        })?;
        draft.spots.highest_ids[1] = scopes()
            .map(|scope| scope.highest_element.saturating_add(offset))
            .fold(draft.spots.highest_ids[1], Id::max);
    }
    model.scopes.iter_mut().for_each(|scope| (scope.nodes, scope.elements) = Default::default());
    Ok((draft, Abaqus { model, offsets, contexts }))
}

pub fn scopes_of(instance: &Instance) -> impl Iterator<Item = usize> + use<> {
    [instance.part].into_iter().chain((instance.own != instance.part).then_some(instance.own))
}

/// Adds the root as an instance, and every part too if the file places none.
pub fn place_remaining(job: &Job, sources: &Sources, model: &mut Model) {
    let has_assembly = !model.instances.is_empty();
    for scope in (1..model.scopes.len()).chain([ROOT]) {
        let name = model.scopes[scope].name.clone();
        if scope == ROOT || !has_assembly {
            model.instances.push(Instance {
                name,
                part: scope,
                own: scope,
                placement: Affine::identity(),
                part_name: (0, 0..0),
            });
        } else if !name.is_empty() && model.instances.iter().all(|instance| instance.part != scope) {
            job.warn(
                "not_applied",
                format!("{}: part {name} has no instance, and is no part of the mesh", sources.text(0).name),
            );
        }
    }
}

/// Zeros if no id repeats. Else each instance gets the next multiple of a power of ten.
pub fn offsets(model: &Model) -> Vec<Id> {
    let scopes = || model.instances.iter().flat_map(scopes_of).map(|scope| &model.scopes[scope]);
    let nodes: Vec<_> = scopes().flat_map(|scope| &scope.nodes).map(|node| node.0).collect();
    let shells: Vec<_> = scopes().flat_map(|scope| &scope.elements).map(|shell| shell.0).collect();
    let highest = nodes.iter().copied().chain(scopes().map(|scope| scope.highest_element)).fold(1, Id::max);
    let stride = if IdMap::new(&nodes).is_ok() && IdMap::new(&shells).is_ok() {
        0
    } else {
        Id::pow(10, highest.ilog10() + 1)
    };
    (0..model.instances.len() as Id).map(|index| index.saturating_mul(stride)).collect()
}

/// Where each id stands in the list.
pub fn positions(job: &Job, ids: impl ExactSizeIterator<Item = Id>) -> Result<FxHashMap<Id, usize>> {
    let mut positions = FxHashMap::with_capacity_and_hasher(ids.len(), Default::default());
    job.each(ids.enumerate(), |(position, id)| _ = positions.insert(id, position))?;
    Ok(positions)
}

/// The positions of a set's shells, in ascending order. A run may be far longer than the mesh.
pub fn members(job: &Job, set: &Set, positions: &FxHashMap<Id, usize>) -> Result<Vec<usize>> {
    let mut found = Vec::new();
    for (index, &[first, last, step]) in set.runs.iter().enumerate() {
        job.tick(index)?;
        if (last - first) / step < positions.len() as Id {
            job.each((first..=last).step_by(step as usize), |id| found.extend(positions.get(&id)))?;
        } else {
            found.extend(
                positions
                    .iter()
                    .filter(|&(id, _)| (first..=last).contains(id) && (id - first) % step == 0)
                    .map(|(_, position)| position),
            );
        }
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}

/// Numbers parts by name, in order of use.
struct Parts<'a> {
    last: Id,
    ids: FxHashMap<(Option<Id>, &'a str), Id>,
}

impl<'a> Parts<'a> {
    fn id(&mut self, stated: Option<&'a Part>, name: &'a str, all: &mut Vec<Part>) -> Id {
        let key = stated.map_or((None, name), |part| (Some(part.id), &part.name));
        *self.ids.entry(key).or_insert_with(|| {
            self.last += Id::from(stated.is_none());
            all.push(Part { id: key.0.unwrap_or(self.last), name: key.1.into() });
            key.0.unwrap_or(self.last)
        })
    }
}
