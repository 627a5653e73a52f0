//! Pseudo-solids for unit tests: each face on its own, moved, sometimes reversed, and meshed in its own way.

use super::{job, random_points};
use crate::body::{Body, Draft, Fineness, Grouping, Part};
use crate::geom::Vec3;
use crate::geom::rigid::Affine;
use crate::mesh::Mesh;

/// Each moved by `shift`.
pub fn loose_faces(body: &Body, shift: f64, seed: u64) -> Vec<Draft> {
    let loose = |(face, way): (&crate::body::Face, Vec3)| {
        let (mut own, mut moved) = (
            Draft { body: Body { faces: Vec::new(), ..body.clone() }, ..Draft::default() },
            Draft::default(),
        );
        own.add_face(crate::body::Face { reversed: face.reversed != (way.x > 0.6), ..face.clone() }, true);
        let part = moved.add_part(Part::default());
        moved.append(&own, &Affine::translation(way.normalize() * shift), part, 0);
        moved
    };
    body.faces.iter().zip(random_points(seed, body.faces.len(), 1.0)).map(loose).collect()
}

pub fn torn_body(body: &Body, shift: f64, seed: u64) -> Body {
    super::bodies::finished(loose_faces(body, shift, seed))
}

/// The chords are from half of `shift` to all of it.
pub fn torn_mesh(body: &Body, shift: f64, seed: u64) -> Mesh {
    let (job, mut random) = (job(), fastrand::Rng::with_seed(seed));
    let mesh = |face: Draft| {
        let (face, chord) = (face.finish(&job).unwrap(), Some(shift * (0.5 + 0.5 * random.f64())));
        face.tessellate(&job, &Fineness { chord, angle: 30.0 })
            .unwrap()
            .mesh(&job, &face, Grouping::Faces)
            .unwrap()
    };
    super::joined(&loose_faces(body, shift, seed).into_iter().map(mesh).collect::<Vec<_>>())
}
