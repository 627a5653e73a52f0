//! A smooth displacement field through scattered vectors.
//!
//! After D. J. Yoo, "Rapid Die Surface Modification for Sheet Metal Forming", 2007. The paper blends
//! thin-plate splines in boxes; here the boxes fit only what a global spline leaves (see `spline`).

mod batch;
mod global;
mod hold;
mod kernel;
mod level;
mod patch;
mod plan;
mod samples;
mod sites;
mod smoothing;
mod spline;
mod symmetry;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use hold::Hold;
pub use samples::{Labels, Samples};
use spline::Spline;

use crate::error::{self, Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{self, Aabb, Mat3, Plane, Vec3};
use crate::job::Job;
use crate::report::{Place, rounded};

/// The peak memory of a fit for each point, rounded up from what the benchmark measures.
const BYTES_PER_POINT: u64 = 500;
const LANDMARKS: usize = 20_000;

#[derive(Clone, Default)]
pub struct FieldOptions {
    /// The standard deviation of each component of the vectors. Zero interpolates.
    pub noise: f64,
    pub symmetry: Vec<Plane>,
    /// Whether different vectors at one point are averaged instead of refused.
    pub average_conflicts: bool,
}

#[derive(Clone)]
pub struct Field {
    spline: Arc<Spline>,
    /// The mirror images that the spline is averaged over; only the identity without symmetry.
    images: Vec<Affine>,
    holds: Vec<Arc<Hold>>,
    /// Some of the data points, spread as they are.
    landmarks: Arc<[Vec3]>,
}

impl Field {
    pub fn fit(job: &Job, samples: &Samples, options: &FieldOptions) -> Result<Self> {
        Self::fit_with(job, fearless_simd::Level::new(), samples, options)
    }

    fn fit_with(
        job: &Job,
        simd: fearless_simd::Level,
        samples: &Samples,
        options: &FieldOptions,
    ) -> Result<Self> {
        let noise = error::not_negative("noise", options.noise)?;
        let images = symmetry::images(&options.symmetry)?;
        samples.check()?;
        job.afford("the field", (samples.points.len() * images.len()) as u64, BYTES_PER_POINT)?;

        let mirrored = symmetry::missing_images(job, samples, &options.symmetry)?;
        let mut sites =
            samples.merged(job, &mirrored, if options.average_conflicts { f64::INFINITY } else { noise })?;
        let spline = Arc::new(Spline::fit(job, simd, &mut sites, noise)?);
        let landmarks =
            sites.all.iter().step_by(sites.all.len().div_ceil(LANDMARKS)).map(|site| site.point).collect();
        let field = Self { spline, images, holds: Vec::new(), landmarks };

        let mut misses = vec![0.0; samples.points.len()];
        if sites.all.len() != misses.len() || field.images.len() > 1 {
            let values = field.evaluate(job, &samples.points)?;
            (0..misses.len()).for_each(|i| misses[i] = (values[i] - samples.vectors[i]).norm());
        } else {
            sites
                .tree
                .order()
                .iter()
                .zip(&sites.all)
                .for_each(|(&i, site)| misses[i as usize] = site.value.norm());
        }
        report_fit(job, samples, options, &misses)?;
        Ok(field)
    }

    /// This field, but at rest in one more region.
    pub fn held(&self, hold: Hold) -> Self {
        let mut field = self.clone();
        field.holds.push(Arc::new(hold));
        field
    }

    /// Points near which the field may have detail, and away from which it has none.
    pub fn landmarks(&self) -> &[Vec3] {
        &self.landmarks
    }

    /// Warns if a model within these bounds seems to be in other coordinates or units than the data.
    pub fn check_reach(&self, job: &Job, model: &Aabb) {
        let data = Aabb::around(self.landmarks.iter());
        let size = data.diagonal();
        let doubt = if size == 0.0 || model.is_empty() {
            return;
        } else if !data.grown(size / 2.0).overlaps(model) {
            format!("lies apart from the field's data, which is around {}", Place::point(data.center()))
        } else if model.diagonal() > 100.0 * size {
            format!("is {} times as large as the field's data", rounded(model.diagonal() / size, 3))
        } else {
            return;
        };
        let message = format!("the model {doubt}; check that both have the same coordinates and units");
        job.warn_at("outside_field", message, vec![Place::point(data.center())]);
    }

    /// The least distance over which the field fades into a fixed region.
    pub fn narrowest_transition(&self) -> Option<f64> {
        self.holds.iter().map(|hold| hold.transition()).reduce(f64::min)
    }

    pub fn evaluate(&self, job: &Job, points: &[Vec3]) -> Result<Vec<Vec3>> {
        let mut values = self.unheld(job, points)?;
        if !self.holds.is_empty() {
            let factors = job.gather("Holding fixed regions", points.len(), 128, |range, factors| {
                factors.extend(points[range].iter().map(|point| self.hold_factor(point).0));
            })?;
            values.iter_mut().zip(factors).for_each(|(value, factor)| *value *= factor);
        }
        Ok(values)
    }

    /// Row i, column j is the derivative of component i along axis j.
    pub fn gradients(&self, job: &Job, points: &[Vec3]) -> Result<Vec<Mat3>> {
        check_points(job, points)?;
        let values = if self.holds.is_empty() { Vec::new() } else { self.unheld(job, points)? };
        job.gather("Evaluating the gradient", points.len(), 128, |range, gradients| {
            gradients.extend(range.map(|i| {
                let mirrored = |image: &Affine| {
                    image.linear * self.spline.gradient(&image.apply(&points[i])) * image.linear
                };
                let gradient = self.images.iter().map(mirrored).sum::<Mat3>() / self.images.len() as f64;
                let (factor, slope) = self.hold_factor(&points[i]);
                values.get(i).map_or(gradient, |value| gradient * factor + value * slope.transpose())
            }));
        })
    }

    fn unheld(&self, job: &Job, points: &[Vec3]) -> Result<Vec<Vec3>> {
        check_points(job, points)?;
        let mut sums = self.spline.evaluate(job, points)?;
        if self.images.len() > 1 {
            for image in &self.images[1..] {
                let values =
                    self.spline.evaluate(job, &points.iter().map(|p| image.apply(p)).collect::<Vec<_>>())?;
                sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += image.linear * value);
            }
            sums.iter_mut().for_each(|sum| *sum /= self.images.len() as f64);
        }
        Ok(sums)
    }

    fn hold_factor(&self, point: &Vec3) -> (f64, Vec3) {
        let factors = self.holds.iter().map(|hold| hold.factor(point));
        factors.fold((1.0, Vec3::zeros()), |(a, da), (b, db)| (a * b, da * b + db * a))
    }
}

fn check_points(job: &Job, points: &[Vec3]) -> Result<()> {
    job.afford("evaluating the field", points.len() as u64, 150)?;
    match geom::first_unusable(points) {
        Some(index) => Err(Error::data(format!("point {index} is not a finite number of a usable size"))),
        None => Ok(()),
    }
}

/// Reports by how much the field misses the samples, and warns if that is more than was asked for.
fn report_fit(job: &Job, samples: &Samples, options: &FieldOptions, misses: &[f64]) -> Result<()> {
    let (worst, &residual) =
        misses.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)).expect("there are samples");
    let rms = (misses.iter().map(|miss| miss * miss).sum::<f64>() / misses.len() as f64).sqrt();
    if !rms.is_finite() {
        return Err(Error::data(
            "the points are too close together, or the vectors too long, to compute with",
        ));
    }
    let longest = geom::longest(&samples.vectors);
    job.figure("field.points", misses.len());
    job.figure("field.largest_vector", longest);
    job.figure("residual", residual);
    job.figure("residual_rms", rms);

    let rounding = 1e-13 * samples.points[worst].amax();
    if residual > 1e-4 * longest + 8.0 * options.noise + rounding {
        let cause = match (options.symmetry.is_empty(), options.noise > 0.0) {
            (false, _) => "the data is not symmetric, and its sides were averaged",
            (true, true) => "that is far more than the stated noise, so it may be an outlier",
            (true, false) => "points that almost coincide have different vectors, and were averaged",
        };
        let message =
            format!("the field misses {} by {}: {cause}", samples.label(worst), rounded(residual, 3));
        job.warn_at("field_residual", message, vec![samples.place(worst)]);
    }
    Ok(())
}
