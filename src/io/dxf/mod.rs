//! The curves of a DXF drawing in its text form, with blocks expanded.

mod entities;
mod groups;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use groups::Record;
use rustc_hash::FxHashMap;

use super::text::Text;
use crate::error::{Error, Kind, Result};
use crate::geom::Curve;
use crate::geom::rigid::Affine;
use crate::job::Job;

const MOST_NESTING: usize = 32;
const MOST_ENTITIES: usize = 1_000_000;
/// Line types whose names begin like these draw center lines and hidden edges.
const BROKEN_LINES: [&str; 10] =
    ["CENTER", "HIDDEN", "DASH", "PHANTOM", "DOT", "DIVIDE", "ACAD_ISO", "MITTE", "VERDECKT", "STRICH"];

pub struct Drawing {
    pub curves: Vec<Curve>,
    /// In one unit of the drawing, if its header says.
    pub millimeters: Option<f64>,
    /// Those that the curves are on.
    pub layers: Vec<String>,
}

struct Reader<'a> {
    job: &'a Job<'a>,
    /// The names of the chosen layers, in lowercase. With none, all that are shown.
    chosen: Vec<String>,
    layers: FxHashMap<String, &'a Record<'a>>,
    /// Each block's own record, and then its entities.
    blocks: FxHashMap<String, &'a [Record<'a>]>,
    curves: Vec<Curve>,
    /// The layers that have curves, and those whose curves were taken.
    seen: BTreeSet<String>,
    used: BTreeSet<String>,
    visits: usize,
}

pub fn read(job: &Job, text: &Text, layers: &[String]) -> Result<Drawing> {
    let records = groups::records(job, text)?;
    let section = |name: &str| {
        let start = records
            .iter()
            .position(|record| record.kind == "SECTION" && record.text(2) == name)
            .unwrap_or(records.len());
        &records[start..start + records[start..].iter().take_while(|record| record.kind != "ENDSEC").count()]
    };
    let blocks = section("BLOCKS").get(1..).unwrap_or_default().split(|record| record.kind == "ENDBLK");
    let mut reader = Reader {
        job,
        chosen: layers.iter().map(|layer| layer.to_lowercase()).collect(),
        layers: section("TABLES")
            .iter()
            .filter(|record| record.kind == "LAYER")
            .map(|layer| (layer.text(2).to_lowercase(), layer))
            .collect(),
        blocks: blocks.filter_map(|block| Some((block.first()?.text(2).to_lowercase(), block))).collect(),
        curves: Vec::new(),
        seen: BTreeSet::new(),
        used: BTreeSet::new(),
        visits: 0,
    };
    reader.add(section("ENTITIES"), &Affine::identity(), "0", 0)?;

    let Reader { curves, seen, used, chosen, .. } = reader;
    let has = |layer: &String| used.iter().any(|name| name.to_lowercase() == *layer);
    if let Some(missing) = chosen.iter().position(|layer| !has(layer)) {
        let known = Vec::from_iter(seen).join(", ");
        return Err(Error::argument(format!(
            "there are no curves on the layer \"{}\"; those with curves are {known}",
            layers[missing]
        ))
        .about(&text.name));
    } else if curves.is_empty() {
        let remedy = if seen.is_empty() {
            "explode regions and solids into curves"
        } else {
            "choose a layer that is hidden or dashed by name"
        };
        return Err(Error::format(format!("the model space shows no lines, arcs or splines; {remedy}"))
            .about(&text.name));
    }
    Ok(Drawing {
        curves,
        millimeters: section("HEADER").first().and_then(unit),
        layers: used.into_iter().collect(),
    })
}

fn unit(header: &Record) -> Option<f64> {
    const MILLIMETERS: [f64; 14] =
        [25.4, 304.8, 1_609_344.0, 1.0, 10.0, 1e3, 1e6, 2.54e-5, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100.0];
    let code = header.groups.iter().skip_while(|group| group.value != b"$INSUNITS").nth(1)?;
    MILLIMETERS.get((super::number::integer(code.value)? as usize).wrapping_sub(1)).copied()
}

impl Reader<'_> {
    /// An entity of a block that is on layer 0 takes the layer of what inserts it.
    fn add(&mut self, records: &[Record], map: &Affine, inherited: &str, depth: usize) -> Result<()> {
        for (index, record) in records.iter().enumerate() {
            self.visits += 1;
            self.job.check()?;
            if self.visits > MOST_ENTITIES {
                return Err(Error::new(
                    Kind::Limit,
                    format!("{}: the drawing has more than {MOST_ENTITIES} entities", record.place()),
                ));
            }
            let layer = Some(record.text(8))
                .filter(|own| !own.is_empty() && own != "0")
                .unwrap_or_else(|| inherited.into());
            // In paper space, or invisible.
            if record.number(67)? != 0.0 || record.number(60)? != 0.0 {
                continue;
            } else if record.kind == "INSERT" {
                self.insert(record, map, &layer, depth)?;
            } else if entities::KINDS.contains(&record.kind) {
                self.seen.insert(layer.clone());
                if self.is_wanted(record, &layer)? {
                    let curves = entities::curves(self.job, record, &records[index + 1..])?;
                    self.curves.extend(curves.iter().map(|curve| curve.transformed(map)));
                    self.used.insert(layer);
                }
            }
        }
        Ok(())
    }

    /// Without a choice, what is switched off, frozen or dashed is no part of an outline.
    fn is_wanted(&self, record: &Record, layer: &str) -> Result<bool> {
        let (name, own) = (layer.to_lowercase(), record.text(6).to_uppercase());
        let (entry, is_broken) =
            (self.layers.get(&name), |style: &str| BROKEN_LINES.iter().any(|start| style.starts_with(start)));
        if !self.chosen.is_empty() {
            return Ok(self.chosen.contains(&name) && !is_broken(&own));
        }
        let Some(entry) = entry else { return Ok(!is_broken(&own) && name != "defpoints") };
        let style = if own.is_empty() || own == "BYLAYER" { entry.text(6).to_uppercase() } else { own };
        Ok(entry.number(62)? >= 0.0 && entry.flags()? & 1 == 0 && !is_broken(&style) && name != "defpoints")
    }

    fn insert(&mut self, record: &Record, map: &Affine, layer: &str, depth: usize) -> Result<()> {
        let name = record.text(2);
        let block = *self
            .blocks
            .get(&name.to_lowercase())
            .ok_or_else(|| record.error(format!("the block \"{name}\" is missing")))?;
        if depth == MOST_NESTING {
            return Err(record.error(format!("the block \"{name}\" contains itself")));
        }
        // Frozen, a layer hides all that is inserted on it.
        let is_frozen = self
            .layers
            .get(&layer.to_lowercase())
            .map(|entry| entry.flags())
            .transpose()?
            .is_some_and(|flags| flags & 1 == 1);
        for placement in entities::placements(record, block[0].point(10)?)?
            .filter(|_| !is_frozen || !self.chosen.is_empty())
            .collect::<Vec<_>>()
        {
            self.add(block, &placement.then(map), layer, depth + 1)?;
        }
        Ok(())
    }
}
