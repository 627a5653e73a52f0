//! The sets, sections and materials of graded elements.

use std::collections::BTreeMap;

use super::edit::put_set;
use crate::graded::{Bands, DENSITY, SPECIFIC_HEAT};
use crate::io::graded::Grading;
use crate::io::number::{Put, fitted};
use crate::io::text::escaped;
use crate::job::Job;
use crate::mesh::Id;

/// Each keyword, and the properties that it takes.
const BEHAVIORS: [(&str, &[&str]); 5] = [
    ("DENSITY", &[DENSITY]),
    ("ELASTIC", &["young", "poisson"]),
    ("CONDUCTIVITY", &["conductivity"]),
    ("EXPANSION", &["expansion"]),
    ("SPECIFIC HEAT", &[SPECIFIC_HEAT]),
];

pub struct Sections {
    /// What the new names begin with.
    pub prefix: String,
    /// For each element that is graded, its material from 1.
    pub numbers: Vec<Option<usize>>,
    pub materials: Vec<u8>,
}

impl Sections {
    /// A material for each band, with the properties of its mean composition. Figure: `bands`.
    pub fn new(job: &Job, grading: &Grading, mut bands: Bands, prefix: String) -> Self {
        let (volumes, filled) = (&grading.filling.volumes, &grading.filling.filled);
        let band = |element: usize| {
            (filled[element] > 0.0).then(|| bands.add(grading.fractions(element), volumes[element]))
        };
        let own: Vec<_> = (0..volumes.len()).map(band).collect();
        let (mut ranks, mut materials) = (vec![0; bands.all.len()], Vec::new());
        let find = |name: &&str| grading.properties.iter().find(|own| own.name == *name);
        let behaviors = BEHAVIORS
            .map(|(keyword, names)| Some((keyword, names.iter().map(find).collect::<Option<Vec<_>>>()?)));
        for (band, number) in bands.in_order().into_iter().zip(1..) {
            let fractions = bands.mean(band);
            ranks[band] = number;
            let remark = escaped(&grading.materials.describe(&fractions), "");
            materials.put_fmt(format_args!("** {remark:.200}\n*MATERIAL, NAME={prefix}_{number}\n"));
            for (keyword, properties) in behaviors.iter().flatten() {
                materials.put("*").put(keyword).put("\n");
                properties
                    .iter()
                    .fold(&mut materials, |out, own| out.put(fitted(own.mixed(&fractions), 18)).put(","))
                    .put("\n");
            }
        }
        let is_written =
            |name: &str| behaviors.iter().flatten().flat_map(|own| &own.1).any(|own| own.name == name);
        let unwritten: Vec<_> =
            grading.properties.iter().map(|own| own.name.as_str()).filter(|name| !is_written(name)).collect();
        if grading.properties.is_empty() {
            job.warn("missing_property", "the new materials are empty, since the model states no properties");
        } else if !unwritten.is_empty() {
            job.warn("missing_property", format!("the deck has no keyword for {}", unwritten.join(", ")));
        }
        job.figure("bands", ranks.len());
        Self { prefix, numbers: own.into_iter().map(|band| Some(ranks[band? as usize])).collect(), materials }
    }

    /// Adds a set and a section for each material among the elements, which come with their ids.
    /// `tail` is what follows the material's name in each section. `serial` keeps the sets' names apart.
    pub fn put(
        &self,
        out: &mut Vec<u8>,
        elements: impl Iterator<Item = (usize, Id)>,
        tail: &[u8],
        serial: usize,
    ) {
        let mut groups = BTreeMap::<usize, Vec<Id>>::new();
        for (element, id) in elements {
            self.numbers[element].into_iter().for_each(|number| groups.entry(number).or_default().push(id));
        }
        for (number, ids) in groups {
            let material = format!("{}_{number}", self.prefix);
            let set = if serial == 0 { material.clone() } else { format!("{material}_{}", serial + 1) };
            put_set(out, set.as_bytes(), ids);
            out.put_fmt(format_args!("*SOLID SECTION, ELSET={set}, MATERIAL={material}")).put(tail);
        }
    }
}
