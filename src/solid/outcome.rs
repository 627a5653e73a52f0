//! The results of an operation on solids, in the form that is wanted.

use serde_json::{Value, json};

use super::{Options, Shape, Solid};
use crate::body::{Body, Face, Fineness, Origin};
use crate::error::{Kind, Result};
use crate::job::Job;
use crate::mesh::Mesh;

/// For exact results, the triangles that decide the topology keep within this share of the size.
const CHORD: f64 = 3e-5;
/// If the exact faces do not come out right, the chord is scaled by each of these in turn.
const RETRIES: [f64; 3] = [1.0, 0.3, 0.1];

/// What an operation returns.
pub trait Outcome: Sized {
    /// Whether it has exact surfaces if the inputs do.
    const IS_EXACT: bool;

    /// Its figures begin with `prefix`.
    fn of(job: &Job, solid: Solid, is_exact: bool, prefix: &str) -> Result<Self>;
}

/// A mesh with a part for each face, and where each of those comes from.
impl Outcome for (Mesh, Vec<Origin>) {
    const IS_EXACT: bool = false;

    fn of(job: &Job, solid: Solid, _: bool, prefix: &str) -> Result<Self> {
        let (measures, (mesh, faces)) = (solid.measure(), solid.into_mesh()?);
        job.check()?;
        report(job, measures, &faces, prefix);
        Ok((mesh, faces.iter().filter_map(|face| face.origin).collect()))
    }
}

impl Outcome for Body {
    const IS_EXACT: bool = true;

    fn of(job: &Job, solid: Solid, is_exact: bool, prefix: &str) -> Result<Self> {
        let body = match is_exact {
            true => solid.body(job, prefix).map_err(|error| {
                error.about("the exact faces cannot be trimmed, though a mesh can be made")
            })?,
            false => solid.faceted(job)?,
        };
        report(job, solid.measure(), &body.faces, prefix);
        Ok(body)
    }
}

/// The figure that tells where each face comes from.
pub fn sources(faces: &[Face]) -> Value {
    let source = |face: &Face| {
        face.origin.map(|origin| json!({ "id": face.id, "input": origin.input, "face": origin.face }))
    };
    faces.iter().filter_map(source).collect()
}

fn report(job: &Job, [area, volume]: [f64; 2], faces: &[Face], prefix: &str) {
    for (name, value) in [
        ("volume", volume.into()),
        ("area", area.into()),
        ("faces", faces.len().into()),
        ("sources", sources(faces)),
    ] {
        job.figure(&format!("{prefix}{name}"), value);
    }
}

/// Runs `work` on triangles of the `inputs`, and again on finer ones if exact results need that.
/// The figures of each result begin with its name.
pub fn produce<T: Outcome, const N: usize>(
    job: &Job,
    inputs: &[Shape],
    options: &Options,
    names: [&str; N],
    work: impl Fn(&Options) -> Result<[Solid; N]>,
) -> Result<[T; N]> {
    let is_exact = T::IS_EXACT && inputs.iter().all(Shape::is_exact);
    for (round, factor) in RETRIES.into_iter().enumerate() {
        let Fineness { chord, angle } = options.fineness;
        let fineness = Fineness { chord: chord.map(|chord| chord * factor), angle: angle * factor.sqrt() };
        let finer = Options {
            fineness: if angle < 1.0 { options.fineness } else { fineness },
            share: Some(CHORD * factor),
            ..*options
        };
        let (results, report) = job.aside(|| {
            let solids = work(if is_exact { &finer } else { options })?;
            let prefix = |name: &str| if name.is_empty() { String::new() } else { format!("{name}.") };
            Ok(solids
                .into_iter()
                .zip(names)
                .map(|(solid, name)| T::of(job, solid, is_exact, &prefix(name)))
                .collect::<Result<Vec<_>>>())
        });
        if matches!(&results, Ok(Err(error)) if error.kind == Kind::Data && round + 1 < RETRIES.len()) {
            continue;
        }
        job.adopt_figures(&report);
        job.adopt_warnings(&report, "");
        return Ok(results??.try_into().ok().expect("each solid gives a result"));
    }
    unreachable!("the last round returns")
}
