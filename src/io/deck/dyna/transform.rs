//! `*INCLUDE_TRANSFORM` and `*DEFINE_TRANSFORMATION`: how an included file is placed in the deck.

use rustc_hash::FxHashMap;

use super::cards::fields;
use super::keywords::Keyword;
use super::parameters::Parameters;
use crate::error::Result;
use crate::geom::rigid::Affine;
use crate::geom::{Mat3, Plane, Vec3};
use crate::io::deck::sources::Sources;
use crate::mesh::Id;

#[derive(Clone, Copy)]
pub struct Placement {
    pub node_offset: Id,
    pub element_offset: Id,
    pub part_offset: Id,
    /// `None` leaves coordinates exactly as they are written.
    pub map: Option<Affine>,
}

/// One placement for each file.
pub fn placements(
    sources: &Sources,
    keywords: &[Keyword],
    parameters: &Parameters,
) -> Result<Vec<Placement>> {
    let mut all =
        vec![Placement { node_offset: 0, element_offset: 0, part_offset: 0, map: None }; sources.files.len()];
    let transformed: FxHashMap<_, _> =
        keywords.iter().filter_map(|keyword| Some((keyword.included? as usize, keyword))).collect();
    for (file, link) in
        sources.files.iter().enumerate().filter_map(|(file, source)| Some((file, source.link.as_ref()?)))
    {
        all[file] = all[link.parent];
        let Some(keyword) = transformed.get(&file) else { continue };
        let cards: Vec<_> = keyword.cards(sources).take(4).collect();
        let field = |card: usize, index: usize| match cards.get(card) {
            Some(line) => (keyword.spot(line.start), fields(line.text, [10; 3], keyword.width)[index]),
            None => (keyword.spot(keyword.offset), &b""[..]),
        };
        let integer = |(spot, text)| parameters.integer(spot, text);
        let own = &mut all[file];
        own.node_offset += integer(field(0, 0))?;
        own.element_offset += integer(field(0, 1))?;
        own.part_offset += integer(field(0, 2))?;

        let (length_factor, (spot, id)) = (parameters.real(field(2, 2).0, field(2, 2).1)?, field(3, 0));
        let mut map = scaling(Vec3::repeat(length_factor));
        if let id @ 1.. = integer((spot, id))? {
            let missing = || sources.error(spot, format!("there is no *DEFINE_TRANSFORMATION {id}"));
            map = map.then(&transformation(sources, keywords, parameters, id)?.ok_or_else(missing)?);
        }
        if map != Affine::identity() {
            let whole = map.then(&own.map.unwrap_or(Affine::identity()));
            own.map = Some(
                whole
                    .inverse()
                    .map(|_| whole)
                    .ok_or_else(|| sources.error(spot, "the transformation collapses the part"))?,
            );
        }
    }
    Ok(all)
}

/// A factor of zero stands for one.
fn scaling(factors: Vec3) -> Affine {
    Affine::about(
        Vec3::zeros(),
        Mat3::from_diagonal(&factors.map(|factor| if factor == 0.0 { 1.0 } else { factor })),
    )
}

fn transformation(
    sources: &Sources,
    keywords: &[Keyword],
    parameters: &Parameters,
    id: Id,
) -> Result<Option<Affine>> {
    for keyword in keywords.iter().filter(|keyword| keyword.name.starts_with("DEFINE_TRANSFORMATION")) {
        let mut cards = keyword.cards(sources).skip(usize::from(keyword.name.ends_with("_TITLE")));
        let Some(first) = cards.next() else { continue };
        if parameters.integer(keyword.spot(first.start), fields(first.text, [10], keyword.width)[0])? != id {
            continue;
        }
        let (mut map, mut points) = (Affine::identity(), FxHashMap::default());
        for card in cards.filter(|card| !card.is_blank()) {
            let (spot, [option, numbers @ ..]) =
                (keyword.spot(card.start), fields(card.text, [10; 8], keyword.width));
            let a = numbers.iter().map(|field| parameters.real(spot, field)).collect::<Result<Vec<_>>>()?;
            let (first, second) = (Vec3::from_row_slice(&a[..3]), Vec3::from_row_slice(&a[3..6]));
            let turn = |center: Vec3, axis: Vec3, degrees: f64| {
                Some(Affine::rotation(center, axis.try_normalize(0.0)? * degrees.to_radians()))
            };
            let step = match &option.to_ascii_uppercase()[..] {
                b"TRANSL" => Some(Affine::translation(first)),
                b"SCALE" => Some(scaling(first)),
                b"POINT" => Some(Affine::identity())
                    .inspect(|_| _ = points.insert(a[0] as Id, Vec3::from_row_slice(&a[1..4]))),
                b"ROTATE" if a[3..] != [0.0; 4] => turn(second, first, a[6]),
                // With nothing after the third field, the first two name points, and the third is the angle.
                b"ROTATE" => match [a[0], a[1]].map(|id| points.get(&(id as Id))) {
                    [Some(&from), Some(&to)] => turn(from, to - from, a[2]),
                    _ => points.is_empty().then_some(Affine::identity()).filter(|_| a[..2].contains(&0.0)),
                },
                b"MIRROR" => Plane::through(first, second - first)
                    .ok()
                    .map(|plane| Affine::about(first, plane.reflection())),
                _ => None,
            };
            let expected = "TRANSL, SCALE, POINT, or a ROTATE or MIRROR with a valid axis";
            map = map.then(&step.ok_or_else(|| {
                sources.text(keyword.file).unexpected(card.start, expected, card.text.trim_ascii())
            })?);
        }
        return Ok(Some(map));
    }
    Ok(None)
}
