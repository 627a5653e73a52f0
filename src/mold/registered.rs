//! Parting by a user's surface that spans the block.

use super::block::Block;
use super::sheet::PARTING;
use super::{CAVITY, CORE};
use crate::body::Body;
use crate::boolean;
use crate::error::{Error, Kind, Result};
use crate::geom::{Aabb, triangle};
use crate::job::Job;
use crate::solid::{Options, Shape, Solid, Tag, Triangle};

/// Whether a registered body reaches the block's four walls, and so is the run-off rather than a shut-off.
pub fn spans(body: &Body, block: &Block) -> bool {
    let on_edges =
        body.edges.iter().flat_map(|edge| edge.curve.probes().into_iter().map(|t| edge.curve.point(t)));
    let bounds = Aabb::around(&Vec::from_iter(
        on_edges.chain(body.vertices.iter().copied()).map(|point| block.frame.local(&point)),
    ));
    let inner = block.bounds.grown(-1e-6 * block.bounds.diagonal());
    (0..2).all(|axis| bounds.min[axis] <= inner.min[axis] && inner.max[axis] <= bounds.max[axis])
}

/// The cavity and the core. The `shut_offs`, on the part's nodes, are used if the surface alone leaves the halves joined.
pub fn halves(
    job: &Job,
    part: &Solid,
    sides: &[usize],
    shut_offs: &Solid,
    block: &Block,
    body: &Body,
    options: &Options,
) -> Result<[Solid; 2]> {
    let tool = job.aside(|| Solid::sheet(job, Shape::Body(body), PARTING, options)).0?;
    let split = |caps: &[Triangle]| {
        let steel = steel(job, part, sides, &Solid { triangles: caps.to_vec(), ..shut_offs.clone() }, block)?;
        let halves = boolean::halves(job, [&steel, &tool])?;
        for half in &halves {
            if let Some(loose) = half.loose_shells(job)?.get(1) {
                let place = half.place(loose.triangles[0] as usize);
                return Err(Error::data(format!("it cuts off a loose piece at {place}")).at([place]));
            }
        }
        if caps.is_empty() {
            job.figure("shut_offs", 0);
        }
        Ok(halves)
    };
    let halves = match split(&[]) {
        Err(error) if error.kind == Kind::Data && !shut_offs.triangles.is_empty() => {
            split(&shut_offs.triangles)
        }
        alone => alone,
    };
    let [back, front] = halves.map_err(|error| error.about("the registered surface"))?;
    let upward: f64 = (0..tool.triangles.len())
        .map(|index| triangle::area_vector(&tool.points(index)).dot(&block.frame.z))
        .sum();
    Ok(if upward > 0.0 { [front, back] } else { [back, front] })
}

/// The block, with the part as its void and the shut-offs as slits from that.
fn steel(job: &Job, part: &Solid, sides: &[usize], shut_offs: &Solid, block: &Block) -> Result<Solid> {
    let mut steel = Solid { triangles: Vec::new(), ..shut_offs.clone() };
    let mut copies = Vec::from_iter(0..steel.nodes.len() as u32);
    for node in shut_offs.triangles.iter().flat_map(|own| own.corners) {
        copies[node as usize] = steel.nodes.len() as u32;
        steel.nodes.push(steel.point(node));
    }
    let slits = shut_offs.triangles.iter().flat_map(|&own| [(own.turned(), CAVITY), (own, CORE)]);
    for (own, side) in part.triangles.iter().map(|own| own.turned()).zip(sides.iter().copied()).chain(slits) {
        steel.triangles.push(Triangle {
            corners: own.corners.map(|node| if side == CORE { copies[node as usize] } else { node }),
            ..own
        });
    }
    let (rim, first) =
        (Vec::from_iter(steel.nodes.len() as u32..steel.nodes.len() as u32 + 4), steel.faces.len());
    steel.nodes.extend((0..4).filter_map(|edge| block.corner_on(edge, &part.nodes[0], &block.frame.z)));
    [CAVITY, CORE].into_iter().try_for_each(|side| block.close(&rim, side, &mut steel))?;
    // Each wall was made in two pieces.
    for own in steel.triangles.iter_mut().filter(|own| (first + 5..first + 9).contains(&own.tag.face())) {
        own.tag = Tag::of(own.tag.face() - 5);
    }
    steel.make_manifold(job)?;
    Ok(steel)
}
