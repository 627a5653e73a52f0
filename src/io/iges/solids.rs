//! The shells of boundary representation solids, whose faces share edges and vertices.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::curves::curve;
use super::directory::Entity;
use super::surfaces::sheet;
use crate::body::{Draft, Face, Trim, reverse_loop};
use crate::error::Result;
use crate::geom::Vec3;

#[derive(Default)]
struct Shell<'a> {
    draft: Draft,
    /// The lists of edges and vertices, which may be long.
    lists: FxHashMap<usize, Entity<'a>>,
    /// By list and place in it. An edge comes with whether it runs backward, and is `None` without a length.
    vertices: FxHashMap<(usize, usize), u32>,
    edges: FxHashMap<(usize, usize), Option<(u32, bool)>>,
}

/// A shell (514), or one face (510) alone.
pub fn shell(entity: &Entity, is_turned: bool) -> Result<Draft> {
    let mut shell = Shell::default();
    let is_alone = entity.entry.kind == 510;
    for i in 0..if is_alone { 1 } else { entity.count(1)? } {
        entity.file.job.check()?;
        let (face, agrees) = if is_alone {
            (entity.follow(entity.index)?, true)
        } else {
            (entity.entity(2 + 2 * i)?, entity.number(3 + 2 * i)? != 0.0)
        };
        let made = shell.face(&face, agrees == is_turned);
        if let Some(made) = shell.draft.tolerate(made)? {
            // If the face names an outer loop, that cannot mean a hole.
            shell
                .draft
                .add_face(Face { color: made.color.or(entity.color()), ..made }, face.number(3)? == 0.0);
        }
    }
    Ok(shell.draft)
}

impl<'a> Shell<'a> {
    fn face(&mut self, entity: &Entity<'a>, is_reversed: bool) -> Result<Face> {
        let mut loops =
            (0..entity.count(2)?).map(|i| self.trims(&entity.entity(4 + i)?)).collect::<Result<Vec<_>>>()?;
        let curves = loops.iter().flatten().map(|trim| &self.draft.body.edge(trim).curve);
        let points: Vec<_> = curves.map(|curve| curve.point(curve.range.at(0.4))).collect();
        let base = entity.entity(1)?;
        let sheet = sheet(&base)?;
        let (surface, _) = base.blame(sheet.surface.transformed(&sheet.matrix))?;
        let (surface, other_sheet) = surface.sheet_through(&points);
        let is_turned = sheet.is_turned() != other_sheet;
        loops.iter_mut().filter(|_| is_turned).for_each(|trims| reverse_loop(trims));
        let (name, color, source) = (entity.title(), entity.color().or(base.color()), entity.source());
        Ok(Face {
            name,
            color,
            source,
            surface: Some(surface),
            reversed: is_reversed != is_turned,
            loops,
            ..Face::default()
        })
    }

    fn trims(&mut self, entity: &Entity<'a>) -> Result<Vec<Trim>> {
        let (mut trims, mut at) = (Vec::new(), 2);
        for _ in 0..entity.count(1)? {
            if entity.number(at)? == 0.0 {
                let agrees = entity.number(at + 3)? != 0.0;
                trims.extend(
                    self.edge(entity, at + 1)?.map(|(edge, backward)| Trim::new(edge, agrees != backward)),
                );
            }
            at += 5 + 2 * entity.count(at + 4)?;
        }
        Ok(trims)
    }

    /// The list that `from` points to at `index`, and the place in it that the next parameter gives.
    fn item(&mut self, from: &Entity<'a>, index: usize) -> Result<(usize, usize)> {
        let (list, place) = (from.target(index)?, from.number(index + 1)? as usize);
        if let Entry::Vacant(entry) = self.lists.entry(list) {
            entry.insert(from.follow(list)?);
        }
        match (1..=self.lists[&list].count(1)?).contains(&place) {
            true => Ok((list, place - 1)),
            false => Err(from.malformed(format!(
                "uses item {place} of {}, which has none such",
                self.lists[&list].source()
            ))),
        }
    }

    fn edge(&mut self, from: &Entity<'a>, index: usize) -> Result<Option<(u32, bool)>> {
        let key = self.item(from, index)?;
        if let Some(known) = self.edges.get(&key) {
            return Ok(*known);
        }
        let (list, at) = (self.lists.remove(&key.0).expect("it was just looked up"), 2 + 5 * key.1);
        let parts =
            (|| Ok((curve(&list.entity(at)?)?, [self.vertex(&list, at + 1)?, self.vertex(&list, at + 3)?])))(
            );
        self.lists.insert(key.0, list);
        let (curve, ends): (crate::geom::Curve, _) = parts?;
        let ([start, end], own): ([Vec3; 2], _) =
            (ends.map(|end| self.draft.body.vertices[end as usize]), curve.ends());
        let is_point = ends[0] == ends[1] && (own[0] - own[1]).norm() >= 1e-3 * curve.rough_length();
        let edge = (!is_point).then(|| {
            let (curve, backward) = curve.between(&start, &end, true);
            (self.draft.body.add_edge(curve, if backward { [ends[1], ends[0]] } else { ends }), backward)
        });
        self.edges.insert(key, edge);
        Ok(edge)
    }

    fn vertex(&mut self, from: &Entity<'a>, index: usize) -> Result<u32> {
        let key = self.item(from, index)?;
        let point = self.lists[&key.0].matrix()?.apply(&self.lists[&key.0].point(2 + 3 * key.1)?);
        Ok(*self.vertices.entry(key).or_insert_with(|| self.draft.body.add_vertex(point)))
    }
}
