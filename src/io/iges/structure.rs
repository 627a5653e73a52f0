//! Which entities are the model, which parts they form, and where those are placed.
//!
//! A solid is a part, and so is each instance of a subfigure and each group with a name. The rest is one part.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::directory::{Directory, Entity};
use super::surfaces::BOUNDED;
use super::{faces, solids};
use crate::body::{Draft, Part};
use crate::error::{Error, Kind, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Mat3, Vec3};
use crate::io::text::Text;
use crate::job::Job;

const MOST_INSTANCES: usize = 5_000_000;
const GROUP_FORMS: [i64; 4] = [1, 7, 14, 15];

/// A face or a shell, and where it goes.
#[derive(Clone, Copy)]
struct Placed {
    entry: usize,
    is_turned: bool,
    map: Affine,
    part: u32,
    shell: u32,
}

pub fn read(job: &Job, text: &Text) -> Result<Draft> {
    let (file, mut draft) = (Directory::new(job, text)?, Draft::default());
    let scale = millimeters(&file);
    draft.precision = file.global_number(19).unwrap_or(0.0) * scale;
    let part = draft.add_part(Part { name: file.global_text(3), ..Part::default() });
    let root =
        Placed { entry: 0, is_turned: false, map: Affine::stretch(Vec3::repeat(scale)), part, shell: 0 };
    let (roots, is_piece) = roots(&file)?;
    let mut walk = Walk { draft, placed: Vec::new(), visits: 0, is_piece, grouped: FxHashSet::default() };
    for index in roots {
        walk.visit(&file.entity(index)?, root)?;
    }
    let Walk { mut draft, placed, .. } = walk;
    warn_of_the_rest(&file);
    if placed.is_empty() {
        return Err(Error::format("there are no solids or surfaces").about(&text.name));
    }

    // An entity is read once, however often it is placed.
    let mut keys: Vec<_> = placed.iter().map(|placed| (placed.entry, placed.is_turned)).collect();
    keys.sort_unstable();
    keys.dedup();
    let read = job.map("Reading", keys, |key| {
        let entity = file.entity(key.0)?;
        let read = match entity.entry.kind {
            510 | 514 => solids::shell(&entity, key.1).map(|draft| (draft, Affine::identity())),
            _ => faces::face(&entity),
        };
        let map = read.as_ref().map_or(Affine::identity(), |read| read.1);
        Ok((key, (Draft::tolerating(read.map(|read| read.0))?, map)))
    })?;
    let read: FxHashMap<_, _> = read.into_iter().collect();
    let own = |placed: &Placed| &read[&(placed.entry, placed.is_turned)];
    job.afford(
        "the assembly",
        placed.iter().map(|placed| own(placed).0.body.vertices.len() as u64).sum(),
        2500,
    )?;
    for placed in &placed {
        job.check()?;
        draft.append(&own(placed).0, &own(placed).1.then(&placed.map), placed.part, placed.shell);
    }
    Ok(draft)
}

/// In one unit of the file.
fn millimeters(file: &Directory) -> f64 {
    const UNITS: [(f64, &str, f64); 11] = [
        (1.0, "INCH", 25.4),
        (1.0, "IN", 25.4),
        (2.0, "MM", 1.0),
        (4.0, "FT", 304.8),
        (5.0, "MI", 1_609_344.0),
        (6.0, "M", 1e3),
        (7.0, "KM", 1e6),
        (8.0, "MIL", 0.0254),
        (9.0, "UM", 1e-3),
        (10.0, "CM", 10.0),
        (11.0, "UIN", 2.54e-5),
    ];
    let (name, file_name) = (file.global_text(15).to_ascii_uppercase(), &file.text.name);
    let (by_flag, by_name) = (
        UNITS.iter().find(|unit| Some(unit.0) == file.global_number(14)),
        UNITS.iter().find(|unit| unit.1 == name),
    );
    let unit = by_flag.or(by_name).unwrap_or(&UNITS[2]);
    if by_flag.or(by_name).is_none() || by_name.is_some_and(|named| named.2 != unit.2) {
        file.job.warn(
            "assumed_units",
            format!(
                "{file_name}: the unit of length is missing or contradictory, and is taken as {}",
                unit.1
            ),
        );
    }
    let scale = file.global_number(13).filter(|scale| (1e-9..1e9).contains(scale)).unwrap_or(1.0);
    if scale != 1.0 {
        file.job.warn(
            "assumed_units",
            format!("{file_name}: the model is drawn to a scale of {scale}, and was brought to full size"),
        );
    }
    unit.2 / scale
}

/// The entities that one of this type holds, as indices of its parameters.
fn members(entity: &Entity) -> Result<Vec<usize>> {
    let run = |count: usize, first: usize, step: usize| {
        Ok((0..entity.count(count)?).map(|i| first + step * i).collect::<Vec<_>>())
    };
    match entity.entry.kind {
        144 | 510 | 408 | 430 => Ok(vec![1]),
        143 => Ok(vec![2]),
        140 => Ok(vec![5]),
        514 => run(1, 2, 2),
        186 => Ok([vec![1], run(3, 4, 2)?].concat()),
        308 => run(3, 4, 1),
        402 | 184 => run(1, 2, 1),
        _ => Ok(Vec::new()),
    }
}

fn is_shape(kind: i64, form: i64) -> bool {
    BOUNDED.contains(&kind)
        || [143, 144, 510, 514, 186, 184, 408, 430].contains(&kind)
        || (kind, form) == (108, 1)
        || kind == 402 && GROUP_FORMS.contains(&form)
}

/// The shapes that nothing holds, and for each entity whether it is a mere piece of a face or a solid.
/// Files often get their status flags wrong, so pointers decide.
fn roots(file: &Directory) -> Result<(Vec<usize>, Vec<bool>)> {
    let (mut holders, mut is_piece) = (vec![None; file.entries.len()], vec![false; file.entries.len()]);
    let is_holder = |&index: &usize| {
        let entry = &file.entries[index];
        entry.kind == 308
            || is_shape(entry.kind, entry.form) && ![108, 114, 118, 120, 122, 128].contains(&entry.kind)
    };
    for index in (0..file.entries.len()).filter(is_holder) {
        let entity = file.entity(index)?;
        for member in members(&entity)?
            .into_iter()
            .filter(|&member| entity.number(member).is_ok_and(|pointer| pointer != 0.0))
        {
            holders[entity.target(member)?] = Some(index);
            is_piece[entity.target(member)?] |= [140, 143, 144, 510, 514, 186].contains(&entity.entry.kind);
        }
    }
    // What holds itself would never be reached.
    for start in (0..holders.len()).filter(is_holder) {
        if std::iter::successors(holders[start], |&index| holders[index]).take(64).any(|index| index == start)
        {
            return Err(file.entity(start)?.malformed("contains itself through a cycle of entities"));
        }
    }
    let is_root = |&index: &usize| {
        let entry = &file.entries[index];
        holders[index].is_none()
            && is_shape(entry.kind, entry.form)
            && !(entry.is_auxiliary && entry.kind < 143)
    };
    Ok(((0..holders.len()).filter(is_root).collect(), is_piece))
}

struct Walk {
    draft: Draft,
    placed: Vec<Placed>,
    visits: usize,
    is_piece: Vec<bool>,
    /// The members of groups so far, in this instance of a subfigure. One entity may be in several.
    grouped: FxHashSet<usize>,
}

impl Walk {
    fn visit(&mut self, entity: &Entity, mut at: Placed) -> Result<()> {
        self.visits += 1;
        if self.visits > MOST_INSTANCES {
            return Err(Error::new(
                Kind::Limit,
                format!("the assembly has more than {MOST_INSTANCES} instances"),
            )
            .about(&entity.file.text.name));
        }
        let kind = entity.entry.kind;
        if ![186, 184, 308, 402, 408, 430].contains(&kind) {
            self.placed.push(Placed { entry: entity.index, ..at });
            return Ok(());
        }
        entity.file.job.check()?;
        at.map = entity.matrix()?.then(&at.map);
        let outer = &self.draft.body.parts[at.part as usize];
        let (color, name) =
            (entity.color().or(outer.color), if kind == 308 { Some(entity.text(2)) } else { entity.name() });
        if kind == 408 {
            let scale = Some(entity.number(5)?).filter(|&scale| scale != 0.0).unwrap_or(1.0);
            at.map = Affine { linear: Mat3::identity() * scale, shift: entity.point(2)? }.then(&at.map);
        }
        if kind == 186 || name.is_some() {
            let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| outer.name.clone());
            at.part = self.draft.add_part(Part { name, color, is_solid: kind == 186 });
        }
        let (members, outside) = (members(entity)?, (kind == 308).then(|| std::mem::take(&mut self.grouped)));
        at.shell = if kind == 402 { self.visits as u32 } else { at.shell };
        for (&member, number) in members
            .iter()
            .zip(0..)
            .filter(|(member, _)| entity.number(**member).is_ok_and(|pointer| pointer != 0.0))
        {
            let (target, mut own) = (entity.target(member)?, at);
            let entry = &entity.file.entries[target];
            let is_twin =
                [308, 402].contains(&kind) && (self.is_piece[target] || !self.grouped.insert(target));
            if kind == 186 {
                (own.is_turned, own.shell) = (entity.number(member + 1)? == 0.0, number);
            } else if let Some(matrix) =
                (kind == 184).then(|| entity.optional(member + members.len())).transpose()?.flatten()
            {
                own.map = matrix.as_matrix()?.then(&at.map);
            }
            if (is_shape(entry.kind, entry.form) || entry.kind == 308) && !is_twin {
                self.visit(&entity.follow(target)?, own)?;
            }
        }
        if let Some(outside) = outside {
            self.grouped = outside;
        }
        Ok(())
    }
}

/// Curves and annotations are no loss to a body, but solids of constructive geometry are.
fn warn_of_the_rest(file: &Directory) {
    let mut kinds = BTreeMap::<_, usize>::new();
    let is_lost = |kind: &i64| (150..=168).contains(kind) || [180, 412, 414, 416].contains(kind);
    file.entries
        .iter()
        .map(|entry| entry.kind)
        .filter(is_lost)
        .for_each(|kind| *kinds.entry(kind).or_default() += 1);
    if !kinds.is_empty() {
        let kinds: Vec<_> = kinds.iter().map(|(kind, count)| format!("{kind} ({count})")).collect();
        let cause = "primitive solids, arrays and external references are not read";
        file.job.warn(
            "unused_shapes",
            format!("{}: left out entities of type {}: {cause}", file.text.name, kinds.join(", ")),
        );
    }
}
