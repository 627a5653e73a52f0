//! A parallel projection that fits the model into a part of the picture.

use crate::error::Result;
use crate::geom::{self, Aabb, Mat3, Vec3, unit};

pub struct Camera {
    /// Rows: right, down, and toward the viewer.
    pub rotation: Mat3,
    /// The model's extent along x, y and z.
    pub model_size: Vec3,
    center: Vec3,
    scale: f64,
    shift: Vec3,
}

impl Camera {
    /// `area` is left, top, right and bottom in pixels.
    pub fn new(points: &[Vec3], eye: Option<Vec3>, [left, top, right, bottom]: [f64; 4]) -> Result<Self> {
        let bounds = Aabb::around(points);
        let (model_size, center) =
            (bounds.size(), if points.is_empty() { Vec3::zeros() } else { bounds.center() });
        // z is up unless the model is much flatter along another axis.
        let flattest = Vec3::new(model_size.x, model_size.y, model_size.z / 2.0 - f64::MIN_POSITIVE).imin();
        let [up, next, last] = [0, 1, 2].map(|step| Vec3::ith((flattest + step) % 3, 1.0));
        let (along, across) =
            if model_size.dot(&next) >= model_size.dot(&last) { (next, last) } else { (last, -next) };
        let eye = match eye {
            Some(eye) => geom::direction("the view direction", eye)?,
            None => unit(along * -0.45 - across * 0.75 + up * 0.75),
        };
        let rightward = up.cross(&eye).try_normalize(1e-6).unwrap_or(along * up.dot(&eye).signum());
        let rotation = Mat3::from_columns(&[rightward, rightward.cross(&eye), eye]).transpose();

        let seen = points.iter().fold(Aabb::point(Vec3::zeros()), |all, point| {
            all.join(&Aabb::point(rotation * (point - center)))
        });
        let scale = ((right - left) / seen.size().x).min((bottom - top) / seen.size().y);
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let shift = Vec3::new(left + right, top + bottom, 0.0) / 2.0 - seen.center() * scale;
        Ok(Self { rotation, model_size, center, scale, shift })
    }

    /// The point that is [projected](Self::project) there.
    pub fn unproject(&self, pixel: &Vec3) -> Vec3 {
        self.rotation.tr_mul(&((pixel - self.shift) / self.scale)) + self.center
    }

    /// Pixels right and down, and as many toward the viewer.
    pub fn project(&self, point: &Vec3) -> Vec3 {
        self.rotation * (point - self.center) * self.scale + self.shift
    }
}
