//! The triangles that AP242 may hold in place of exact faces.

use rustc_hash::FxHashMap;

use super::exchange::{Entity, Values};
use super::style::Colors;
use crate::body::{Draft, Face};
use crate::error::Result;
use crate::geom::{Vec3, polygon};
use crate::job::Job;

pub const SHAPES: [&str; 4] = [
    "TESSELLATED_SOLID",
    "TESSELLATED_SHELL",
    "TRIANGULATED_SURFACE_SET",
    "COMPLEX_TRIANGULATED_SURFACE_SET",
];

/// Equal points become one vertex.
pub fn read(job: &Job, item: &Entity, colors: &Colors) -> Result<Draft> {
    let faces = if item.kind().ends_with("SET") {
        vec![item.follow(item.id)?]
    } else {
        item.values().list(1)?.each(Values::entity)?
    };
    let (mut draft, mut lists, mut vertices) =
        (Draft::default(), FxHashMap::<u64, Vec<Vec3>>::default(), FxHashMap::default());
    for entity in faces.iter().filter(|entity| entity.kind().contains("TRIANGULATED")) {
        job.check()?;
        let (values, list) = (entity.values(), entity.values().reference(1)?);
        if let std::collections::hash_map::Entry::Vacant(entry) = lists.entry(list) {
            entry.insert(values.entity(1)?.values().list(2)?.each(Values::vector)?);
        }
        // A face has a link to its exact twin before these, and a set has none.
        let first = if entity.kind().ends_with("FACE") { 5 } else { 4 };
        let (indirect, rows) = (values.list(first)?.each(Values::count)?, |index| {
            values.list(index)?.each(|rows, i| rows.list(i)?.each(Values::count))
        });
        let mut triangles = Vec::new();
        for strip in rows(first + 1)? {
            triangles
                .extend(strip.windows(3).enumerate().map(|(i, run)| [run[i % 2], run[1 - i % 2], run[2]]));
        }
        for fan in if values.is_set(first + 2) { rows(first + 2)? } else { Vec::new() } {
            triangles.extend((2..fan.len()).map(|i| [fan[0], fan[i - 1], fan[i]]));
        }
        let mut vertex = |number: usize| {
            let number = if indirect.is_empty() {
                Some(number)
            } else {
                indirect.get(number.wrapping_sub(1)).copied()
            };
            let point = number
                .and_then(|number| lists[&list].get(number.wrapping_sub(1)))
                .ok_or_else(|| entity.malformed("uses a point that its list lacks"))?;
            Ok(*vertices
                .entry(point.map(|x| (x + 0.0).to_bits()))
                .or_insert_with(|| draft.body.add_vertex(*point)))
        };
        let mut facets = triangles
            .into_iter()
            .map(|[a, b, c]| Ok([vertex(a)?, vertex(b)?, vertex(c)?]))
            .collect::<Result<Vec<_>>>()?;
        facets.retain(|facet| polygon::sides(facet).all(|[a, b]| a != b));
        if !facets.is_empty() {
            let (name, color, source) = (values.text(0), colors.of(entity.id), format!("#{}", entity.id));
            draft.add_face(Face { name, color, source, facets, ..Face::default() }, true);
        }
    }
    Ok(draft)
}
