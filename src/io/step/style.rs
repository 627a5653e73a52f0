//! The colors of faces and solids. A faulty style never stops a file from being read.

use rustc_hash::FxHashMap;

use super::exchange::{Entity, Exchange, Values};
use super::syntax::Value;
use crate::body::Color;

pub struct Colors(FxHashMap<u64, Color>);

impl Colors {
    pub fn new(file: &Exchange) -> Self {
        let (mut colors, mut styles) = (FxHashMap::default(), FxHashMap::default());
        for styled in ["STYLED_ITEM", "OVER_RIDING_STYLED_ITEM"]
            .iter()
            .flat_map(|kind| file.all(std::slice::from_ref(kind)))
            .flatten()
        {
            let values = styled.part("STYLED_ITEM", 1);
            if let (Ok(list), Ok(item)) = (values.list(0), values.reference(1)) {
                colors.extend(search(&styled, list.values, &mut styles).map(|color| (item, color)));
            }
        }
        Self(colors)
    }

    pub fn of(&self, item: u64) -> Option<Color> {
        self.0.get(&item).copied()
    }
}

/// The first surface color that these values lead to. `known` holds what each entity has led to before.
fn search(from: &Entity, values: &[Value], known: &mut FxHashMap<u64, Option<Color>>) -> Option<Color> {
    values.iter().find_map(|value| match *value {
        Value::List(ref values) => search(from, values, known),
        Value::Reference(id) => known.get(&id).copied().unwrap_or_else(|| {
            known.insert(id, None);
            let entity = from.follow(id).ok()?;
            let color = match entity.kind().as_str() {
                "COLOUR_RGB" => rgb(&entity.values()),
                "DRAUGHTING_PRE_DEFINED_COLOUR" => named(&entity.values().text(0)),
                kind if ["PRESENTATION_STYLE", "SURFACE_S", "FILL_AREA"]
                    .iter()
                    .any(|start| kind.starts_with(start)) =>
                {
                    search(&entity, entity.values().values, known)
                }
                _ => None,
            };
            known.insert(id, color);
            color
        }),
        _ => None,
    })
}

fn rgb(values: &Values) -> Option<Color> {
    let [red, green, blue] =
        [1, 2, 3].map(|index| values.number(index).ok().map(|share| share.clamp(0.0, 1.0)));
    Some([red?, green?, blue?])
}

fn named(name: &str) -> Option<Color> {
    let names = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
    let bits = names.iter().position(|known| known.eq_ignore_ascii_case(name))?;
    Some([0, 1, 2].map(|bit| (bits >> bit & 1) as f64))
}
