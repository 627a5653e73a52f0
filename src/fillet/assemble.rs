//! From the edited triangles back to a mesh with quads, ids, parts and sets.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cut::{State, Work};
use super::stitch::Tile;
use crate::error::{Error, Result};
use crate::geom::{Vec3, triangle};
use crate::job::Job;
use crate::mesh::{Element, ElementSet, Location, Mesh, MidNode, Quantity, Unit};

/// How far a corner of a new quad may be from square.
const MOST_SKEW: f64 = 62f64.to_radians();

/// New nodes and elements have the id zero. The first piece of a cut element keeps its id and its place.
pub fn assemble(job: &Job, work: &Work, skin: Vec<Tile>, tolerance: f64) -> Result<Mesh> {
    let old = work.shell.mesh;
    let (mut edited, mut is_edited) = (Vec::new(), vec![false; old.elements.len()]);
    job.each(work.pieces.iter().filter(|piece| piece.state != State::Whole), |piece| {
        let element = piece.facet.element();
        edited.extend((!std::mem::replace(&mut is_edited[element], true)).then_some(element));
    })?;
    refuse_mid_nodes(old, &edited)?;
    let left =
        work.pieces.iter().filter(|piece| piece.state != State::Gone && is_edited[piece.facet.element()]);
    let mut rest: Vec<_> = left
        .map(|piece| Tile {
            element: Element::triangle(piece.corners),
            source: piece.facet.element(),
            radius: f64::NAN,
        })
        .collect();
    let wants_quads =
        4 * edited.iter().filter(|&&element| old.elements[element].is_quad()).count() > edited.len();
    rest = paired(job, work, rest, tolerance, |tile| wants_quads || old.elements[tile.source].is_quad())?;
    let skin = if wants_quads {
        paired(job, work, skin, tolerance / 2.0, |_| true)?
    } else {
        job.collect(skin.into_iter().flat_map(halves))?
    };

    let mut heirs = FxHashMap::default();
    rest.iter_mut().for_each(|tile| tile.element = on_own_nodes(work, tile));
    rest.retain(|tile| heirs.contains_key(&tile.source) || heirs.insert(tile.source, tile.element).is_some());
    let mut mesh = Mesh { parts: old.parts.clone(), ..Mesh::default() };
    let mut sources = job.collect(
        (0..old.elements.len()).filter(|element| !is_edited[*element] || heirs.contains_key(element)),
    )?;
    let tiles = || rest.iter().chain(&skin);
    let kept = sources
        .iter()
        .map(|&element| if is_edited[element] { heirs[&element] } else { old.elements[element] });
    mesh.elements = job.collect(kept.chain(tiles().map(|tile| tile.element)))?;
    mesh.element_ids =
        job.collect(sources.iter().map(|&element| old.element_ids[element]).chain(tiles().map(|_| 0)))?;
    let radii = job.collect(sources.iter().map(|_| f64::NAN).chain(tiles().map(|tile| tile.radius)))?;
    mesh.quantities.push(Quantity::scalars("radius", Location::Element, Unit::Length, radii));
    job.figure("removed_elements", old.elements.len() - sources.len());
    job.figure("added_elements", tiles().count());
    sources.extend(tiles().map(|tile| tile.source));
    mesh.part_ids = job.collect(sources.iter().map(|&element| old.part_ids[element]))?;
    for set in &old.sets {
        job.check()?;
        let mut is_member = vec![false; old.elements.len()];
        set.elements.iter().for_each(|&element| is_member[element as usize] = true);
        let elements = sources
            .iter()
            .zip(0..)
            .filter(|(source, _)| is_member[**source])
            .map(|(_, index)| index)
            .collect();
        mesh.sets.push(ElementSet { name: set.name.clone(), elements });
    }
    number_nodes(job, work, &edited, &mut mesh)?;
    mesh.list_parts();
    Ok(mesh)
}

fn refuse_mid_nodes(mesh: &Mesh, edited: &[usize]) -> Result<()> {
    let sides: FxHashSet<_> =
        mesh.mid_nodes.iter().flat_map(|mid| [mid.between, [mid.between[1], mid.between[0]]]).collect();
    match edited
        .iter()
        .filter(|&&element| mesh.elements[element].sides().any(|side| sides.contains(&side)))
        .min()
    {
        None => Ok(()),
        Some(&element) => {
            let place = mesh.element_place(element);
            Err(Error::data(format!("{place} has mid-side nodes; only linear shells can be rounded"))
                .at([place]))
        }
    }
}

/// Keeps the nodes that are still in use, and those that no edited element had.
fn number_nodes(job: &Job, work: &Work, edited: &[usize], mesh: &mut Mesh) -> Result<()> {
    let old = work.shell.mesh;
    let mut is_kept = [vec![true; old.nodes.len()], vec![false; work.added.len()]].concat();
    edited
        .iter()
        .flat_map(|&element| old.elements[element].padded())
        .for_each(|node| is_kept[node as usize] = false);
    job.each(&mesh.elements, |element| {
        element.padded().into_iter().for_each(|node| is_kept[node as usize] = true)
    })?;
    let mut indices = Vec::with_capacity(is_kept.len());
    for (node, is_kept) in is_kept.into_iter().enumerate() {
        job.tick(node)?;
        indices.push(mesh.nodes.len() as u32);
        if is_kept {
            mesh.nodes.push(work.point(node as u32));
            mesh.node_ids.push(old.node_ids.get(node).copied().unwrap_or(0));
        }
    }
    let index = |node: u32| indices[node as usize];
    job.each(&mut mesh.elements, |element| *element = element.renumbered(index))?;
    mesh.mid_nodes = old
        .mid_nodes
        .iter()
        .map(|mid| MidNode { node: index(mid.node), between: mid.between.map(index) })
        .collect();
    Ok(())
}

/// Across a tear, a piece of an element goes back to the nodes that the element had.
fn on_own_nodes(work: &Work, tile: &Tile) -> Element {
    let own = work.shell.mesh.elements[tile.source].padded();
    tile.element
        .renumbered(|node| own.into_iter().find(|&corner| work.shell.leader(corner) == node).unwrap_or(node))
}

fn halves(tile: Tile) -> impl Iterator<Item = Tile> {
    tile.element.halves().map(move |corners| Tile { element: Element::triangle(corners), ..tile })
}

/// Joins triangles of one part into quads that are nearly flat and square, the best first.
fn paired(
    job: &Job,
    work: &Work,
    tiles: Vec<Tile>,
    tolerance: f64,
    may_join: impl Fn(&Tile) -> bool,
) -> Result<Vec<Tile>> {
    let single = || tiles.iter().enumerate().filter(|(_, tile)| !tile.element.is_quad() && may_join(tile));
    let owners: FxHashMap<_, _> =
        single().flat_map(|(index, tile)| tile.element.sides().map(move |side| (side, index))).collect();
    let apex = |index: usize, [a, b]: [u32; 2]| {
        tiles[index].element.corners().iter().fold(a ^ b, |all, corner| all ^ corner)
    };
    let mut options = Vec::new();
    for (index, [a, b]) in
        single().flat_map(|(index, tile)| tile.element.sides().map(move |side| (index, side)))
    {
        job.tick(index)?;
        let Some(&other) = owners.get(&[b, a]).filter(|&&other| other > index) else { continue };
        let corners = [a, apex(other, [a, b]), b, apex(index, [a, b])];
        let (points, [own, theirs]) =
            (corners.map(|node| work.point(node)), [index, other].map(|tile| &tiles[tile]));
        let up = (points[2] - points[0]).cross(&(points[3] - points[1]));
        let skew = |at: usize| {
            let [next, last]: [Vec3; 2] = [1, 3].map(|step| points[(at + step) % 4] - points[at]);
            if next.cross(&last).dot(&up) > 0.0 {
                (triangle::angle(&next, &last) - std::f64::consts::FRAC_PI_2).abs()
            } else {
                f64::INFINITY
            }
        };
        let (skew, were_one) =
            ((0..4).map(skew).fold(0.0, f64::max), own.source == theirs.source && own.radius.is_nan());
        let is_flat = were_one
            || triangle::segment_distance([points[0], points[2]], [points[1], points[3]]) <= tolerance;
        let parts = &work.shell.mesh.part_ids;
        if skew < MOST_SKEW && is_flat && parts[own.source] == parts[theirs.source] {
            options.push((skew - if were_one { 0.2 } else { 0.0 }, [index, other], corners));
        }
    }
    options.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut joined: Vec<_> = tiles.iter().copied().map(Some).collect();
    for (_, [index, other], corners) in options {
        if [index, other].iter().all(|&tile| joined[tile].is_some_and(|tile| !tile.element.is_quad())) {
            (joined[index], joined[other]) =
                (Some(Tile { element: Element::new(corners), ..tiles[index] }), None);
        }
    }
    job.collect(joined.into_iter().flatten())
}
