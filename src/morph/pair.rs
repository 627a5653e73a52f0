//! Displacements from meshes that share their node ids.

use super::{Labels, Samples, align};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::geom::cloud::centroid;
use crate::geom::rigid::best_motion;
use crate::job::Job;
use crate::mesh::{IdMap, Mesh};
use crate::report::counted;

/// No springback makes an edge this many times longer or shorter.
const IMPLAUSIBLE_STRETCH: f64 = 2.0;

/// The shapes that springback is measured between. It takes a formed part, a nominal one, or both.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    /// The sheet as it lay in the closed tool. The vectors act here, because this is where the tool is.
    pub formed: Option<&'a Mesh>,
    /// The part as designed. The vectors start here, so that they are what is still wrong.
    pub nominal: Option<&'a Mesh>,
    pub sprung: &'a Mesh,
}

impl<'a> Parts<'a> {
    /// The mesh that the vectors start from, and what to call it.
    pub(super) fn reference(&self) -> Result<(&'a Mesh, &'static str)> {
        let reference =
            self.nominal.map(|mesh| (mesh, "nominal")).or(self.formed.map(|mesh| (mesh, "formed")));
        reference.ok_or_else(|| Error::argument("a formed or a nominal mesh is needed"))
    }

    /// For each node of the reference, where its vector acts.
    pub(super) fn anchors(&self, job: &Job) -> Result<Vec<Vec3>> {
        match (self.formed, self.nominal) {
            (Some(formed), Some(_)) => self.positions_in(job, formed, "formed"),
            _ => Ok(self.reference()?.0.nodes.clone()),
        }
    }

    /// For each node of the reference's shape, the position of the node of `other` with its id.
    fn positions_in(&self, job: &Job, other: &Mesh, other_role: &str) -> Result<Vec<Vec3>> {
        let (reference, role) = self.reference()?;
        require_partners(other, other_role, reference, role)?;
        job.check()?;
        let (mut positions, partners) =
            (reference.nodes.clone(), require_partners(reference, role, other, other_role)?);
        reference
            .shape_nodes()
            .into_iter()
            .zip(partners)
            .for_each(|(node, partner)| positions[node] = other.nodes[partner]);
        job.check()?;
        check_stretch(job, reference, &positions, [role, other_role])?;
        Ok(positions)
    }
}

/// Whether two meshes are the same one in different shapes: the same elements on the same node ids.
pub fn same_mesh(a: &Mesh, b: &Mesh) -> bool {
    let ids =
        |mesh: &Mesh, index: usize| mesh.elements[index].padded().map(|node| mesh.node_ids[node as usize]);
    let others = IdMap::of_unique(&b.element_ids);
    let has_twin =
        |index: usize| others.get(a.element_ids[index]).is_some_and(|twin| ids(a, index) == ids(b, twin));
    !a.elements.is_empty() && a.elements.len() == b.elements.len() && (0..a.elements.len()).all(has_twin)
}

/// The vectors to the nodes of the sprung part from those with the same ids.
/// With `align`, the sprung part is first moved to where its nodes fit best.
pub fn paired(job: &Job, parts: &Parts, align: bool) -> Result<Samples> {
    let (reference, role) = parts.reference()?;
    let nodes = reference.shape_nodes();
    let pick = |all: &[Vec3]| nodes.iter().map(|&node| all[node]).collect::<Vec<_>>();
    let (from, mut to) = (pick(&reference.nodes), pick(&parts.positions_in(job, parts.sprung, "sprung")?));
    job.check()?;
    if align {
        let motion = best_motion(&to, &from);
        align::report(job, &motion, centroid(&to));
        to.iter_mut().for_each(|point| *point = motion.apply(point));
    }
    if nodes.len() < reference.nodes.len() {
        let loose = counted(reference.nodes.len() - nodes.len(), "node");
        job.warn(
            "loose_nodes",
            format!("the field leaves out {loose} of the {role} mesh that no shell element uses"),
        );
    }
    let points = pick(&parts.anchors(job)?);
    job.check()?;
    Ok(Samples {
        points,
        vectors: to.iter().zip(&from).map(|(to, from)| to - from).collect(),
        labels: Labels::Nodes(nodes.iter().map(|&node| reference.node_ids[node]).collect()),
    })
}

/// For each node of the shape of `mesh`, the node of `other` with its id.
fn require_partners(mesh: &Mesh, role: &str, other: &Mesh, other_role: &str) -> Result<Vec<usize>> {
    let (ids, nodes) = (IdMap::of_unique(&other.node_ids), mesh.shape_nodes());
    let partner = |&node: &usize| ids.get(mesh.node_ids[node]);
    nodes.iter().map(partner).collect::<Option<_>>().ok_or_else(|| {
        let lone: Vec<_> = nodes.iter().filter(|node| partner(node).is_none()).map(|&node| mesh.node_place(node)).collect();
        let message = format!(
            "the ids do not pair: the {other_role} mesh lacks {} of the {role} mesh, first {}; select the sheet's \
             part if a deck holds more, or give a differently meshed part as a scan",
            counted(lone.len(), "node"),
            lone[0]
        );
        Error::data(message).at(lone)
    })
}

/// Unrelated meshes that are both numbered from 1 pair perfectly. Their edges give them away.
fn check_stretch(job: &Job, mesh: &Mesh, moved: &[Vec3], [role, other_role]: [&str; 2]) -> Result<()> {
    let strained = |[a, b]: [u32; 2]| {
        let [before, after] =
            [&mesh.nodes[..], moved].map(|nodes| (nodes[a as usize] - nodes[b as usize]).norm());
        before.max(after) > IMPLAUSIBLE_STRETCH * before.min(after)
    };
    let suspects: Vec<_> =
        (0..mesh.elements.len()).filter(|&i| mesh.elements[i].sides().any(strained)).collect();
    job.check()?;
    let Some(&first) = suspects.first() else { return Ok(()) };
    let finding = format!(
        "{} of the {role} mesh would double or halve a side in the {other_role} mesh, first {}",
        counted(suspects.len(), "element"),
        mesh.element_place(first)
    );
    if suspects.len() * 20 > mesh.elements.len() {
        let remedy = "check that both have the same units, or give a differently meshed part as a scan";
        return Err(Error::data(format!("the ids do not pair: {finding}; {remedy}"))
            .at(mesh.element_places(&suspects)));
    }
    job.warn_at("stretched_elements", finding, mesh.element_places(&suspects));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{displaced, job, largest_gap, plate, rail, sheet, springback};

    fn pair(formed: &Mesh, sprung: &Mesh, align: bool) -> Result<Samples> {
        paired(&job(), &Parts { formed: Some(formed), nominal: None, sprung }, align)
    }

    #[test]
    fn alignment_takes_out_a_rigid_drift() {
        let (formed, drift) =
            (sheet(9, 9, rail), crate::geom::rigid::Affine::rotation(Vec3::z(), Vec3::repeat(0.1)));
        let samples = pair(&formed, &displaced(&formed, |p| drift.apply(p) - p), true).unwrap();
        assert!(crate::geom::longest(&samples.vectors) < 1e-7);
    }

    #[test]
    fn nodes_pair_by_id_in_any_order() {
        let formed = sheet(20, 20, rail);
        let mut sprung = displaced(&formed, springback);
        sprung.nodes.reverse();
        sprung.node_ids.reverse();
        let samples = pair(&formed, &sprung, false).unwrap();
        assert!(
            largest_gap(&samples.vectors, &formed.nodes.iter().map(springback).collect::<Vec<_>>()) < 1e-12
        );
    }

    #[test]
    fn a_missing_id_is_named_whichever_mesh_lacks_it() {
        let (small, large) = (plate(3, 3, 1.0), plate(4, 3, 1.0));
        for (formed, sprung, lacking) in [(&small, &large, "formed"), (&large, &small, "sprung")] {
            let error = pair(formed, sprung, false).unwrap_err();
            assert!(error.message.contains(&format!("the {lacking} mesh lacks 3 nodes")), "{error}");
            assert!(error.message.contains("node 10 at (3, 0, 0)") && error.places.len() == 3);
        }
    }

    #[test]
    fn different_meshes_with_the_same_ids_are_refused() {
        let error = pair(&sheet(20, 30, rail), &sheet(30, 20, rail), false).unwrap_err();
        assert!(error.message.starts_with("the ids do not pair"), "{error}");
    }
}
