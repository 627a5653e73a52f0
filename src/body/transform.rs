//! Moving, mirroring and scaling a body.

use super::{Body, Draft};
use crate::error::{Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Mat3, Surface, is_usable};
use crate::job::Job;

impl Body {
    /// Round surfaces become NURBS if the map stretches them.
    pub fn transformed(&self, job: &Job, map: &Affine) -> Result<Self> {
        let scale = map.linear.determinant().abs().cbrt();
        if !map.linear.iter().chain(&map.shift).all(|&number| is_usable(number))
            || scale <= 1e-9 * map.linear.amax()
        {
            return Err(Error::argument("a transformation must be finite, and must not flatten the body"));
        }
        let stretches =
            (map.linear.transpose() * map.linear / (scale * scale) - Mat3::identity()).amax() > 1e-10;
        let mut source =
            Draft { body: self.clone(), is_sided: vec![true; self.faces.len()], ..Draft::default() };
        for face in source.body.faces.iter_mut().filter(|_| stretches) {
            match face.surface.clone() {
                Some(Surface::Offset { .. }) => {
                    return Err(Error::data(format!(
                        "{} is an offset surface, which cannot be stretched",
                        face.label()
                    ))
                    .at([self.face_place(face)]));
                }
                Some(
                    surface @ (Surface::Cone { .. } | Surface::Torus { .. } | Surface::Revolution { .. }),
                ) => {
                    *face = self.on_nurbs(face, &surface, self.window(face, &surface, 0.05));
                }
                _ => {}
            }
        }
        let mut draft = Draft { gap: Some(0.0), ..Draft::default() };
        draft.append(&source, map, 0, 0);
        if let Some(cause) = draft.dropped.pop() {
            return Err(cause);
        }
        draft.body.parts = self.parts.clone();
        for (face, old) in draft.body.faces.iter_mut().zip(&self.faces) {
            (face.id, face.part, face.shell) = (old.id, old.part, old.shell);
        }
        draft.finish(job)
    }
}
