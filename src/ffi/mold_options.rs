//! The options and the manual steps of parting.

use super::arguments::{self, Extensible, optional_vector};
use super::body::dsm_body;
use super::handles;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::mold::{Options, Size, Step};

/// Gives `face_ids` to the cavity.
pub const DSM_MOLD_STEP_CAVITY: i32 = 0;
/// Gives `face_ids` to the core.
pub const DSM_MOLD_STEP_CORE: i32 = 1;
/// Puts the edges on the parting line. Every step with edges does that too.
pub const DSM_MOLD_STEP_LINE: i32 = 2;
/// Extrudes the edges along `direction` to the block's walls.
pub const DSM_MOLD_STEP_EXTRUDE: i32 = 3;
/// Sweeps the side of the extruded sheet next to the edges along them.
pub const DSM_MOLD_STEP_SWEEP: i32 = 4;
/// Lays a plane through coplanar edges, closed by a line if they are open.
pub const DSM_MOLD_STEP_PLANE: i32 = 5;
/// Covers the holes of the one face with its own surface.
pub const DSM_MOLD_STEP_FILL_HOLES: i32 = 6;
/// Extends the surface of the one face up to the edges.
pub const DSM_MOLD_STEP_UNTRIM: i32 = 7;
/// Uses `surface`. If it spans the block, it is the run-off; otherwise it covers the part's edges that lie on it.
pub const DSM_MOLD_STEP_REGISTER: i32 = 8;

/// One decision that overrides the automatic parting. Later steps override earlier ones.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_mold_step {
    /// Set by `dsm_mold_step_init`.
    pub size: usize,
    /// A `DSM_MOLD_STEP_` constant.
    pub kind: i32,
    /// Leave it 0.
    pub reserved: i32,
    /// How many faces the step has.
    pub face_count: usize,
    /// Their ids in the part.
    pub face_ids: *const i64,
    /// How many edges it has.
    pub edge_count: usize,
    /// x, y and z of a point near each, on the part before it is scaled.
    pub edge_points: *const f64,
    /// For `DSM_MOLD_STEP_EXTRUDE`.
    pub direction: [f64; 3],
    /// For `DSM_MOLD_STEP_REGISTER`: sheets, placed at the scaled part.
    pub surface: *const dsm_body,
}

impl Extensible for dsm_mold_step {}

/// Options for `dsm_mold_create`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_mold_options {
    /// Set by `dsm_mold_options_init`.
    pub size: usize,
    /// The direction in which the cavity leaves. Default zero: that with the least undercut.
    pub pull: [f64; 3],
    /// The part is scaled about the origin by 1 more than this, along x, y and z.
    pub shrink: [f64; 3],
    /// The steel on each side of the part, along each of the block's axes. Default zero: 15% of the part's size.
    pub margins: [f64; 3],
    /// Instead, the size of the block, with the part in its middle.
    pub block: [f64; 3],
    /// How many steps there are.
    pub step_count: usize,
    /// The steps, each initialized.
    pub steps: *const dsm_mold_step,
    /// 1 if the steps name all of the parting line. A leak in it is then an error, whose places are a way through.
    pub complete: i32,
    /// Leave it 0.
    pub reserved: i32,
}

impl Extensible for dsm_mold_options {}

unsafe fn step(job: &Job, own: &dsm_mold_step) -> Result<Step> {
    let faces = arguments::slice(job, own.face_ids, own.face_count, "face_ids")?.to_vec();
    let edges = arguments::usable_points(job, own.edge_points, own.edge_count, "edge_points")?;
    let face =
        || if let [only] = faces[..] { Ok(only) } else { Err(Error::argument("this step takes one face")) };
    Ok(match own.kind {
        DSM_MOLD_STEP_CAVITY => Step::Cavity(faces),
        DSM_MOLD_STEP_CORE => Step::Core(faces),
        DSM_MOLD_STEP_LINE => Step::Line(edges),
        DSM_MOLD_STEP_EXTRUDE => Step::Extrude(edges, own.direction.into()),
        DSM_MOLD_STEP_SWEEP => Step::Sweep(edges),
        DSM_MOLD_STEP_PLANE => Step::Plane(edges),
        DSM_MOLD_STEP_FILL_HOLES => Step::FillHoles(face()?),
        DSM_MOLD_STEP_UNTRIM => Step::Untrim(face()?, edges),
        DSM_MOLD_STEP_REGISTER => Step::Register(handles::get(own.surface, "surface")?.body.clone()),
        kind => {
            return Err(Error::argument(format!(
                "kind must be from 0 to {DSM_MOLD_STEP_REGISTER}, but is {kind}"
            )));
        }
    })
}

pub(super) unsafe fn mold_options(job: &Job, options: *const dsm_mold_options) -> Result<Options> {
    let own = arguments::options(options)?;
    let steps = arguments::structs(job, own.steps, own.step_count, "steps")?.into_iter().enumerate();
    Ok(Options {
        pull: optional_vector(own.pull),
        shrink: own.shrink.into(),
        size: match [own.margins, own.block].map(optional_vector) {
            [Some(_), Some(_)] => return Err(Error::argument("give margins or block, but not both")),
            [margins, sides] => margins.map(Size::Margins).or(sides.map(Size::Sides)).unwrap_or_default(),
        },
        steps: steps
            .map(|(index, own)| step(job, &own).map_err(|error| error.about(format!("steps[{index}]"))))
            .collect::<Result<_>>()?,
        is_complete: arguments::flag(own.complete, "complete")?,
        ..Options::default()
    })
}

/// Sets the defaults. `size` is `sizeof *step`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_step_init(step: *mut dsm_mold_step, size: usize) -> dsm_status {
    arguments::init(step, size)
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_options_init(options: *mut dsm_mold_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}
