//! Lists of sharp chains and of fillets.

use super::arguments::{self, Extensible};
use super::boundary::{look_up, make, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use super::surface::dsm_surface;
use crate::error::{Error, Result};
use crate::fillet::Listing;
use crate::geom::Vec3;

/// A list of sharp chains, or of fillets.
pub struct dsm_chains(Vec<Chain>);

struct Chain {
    listing: Listing,
    /// The spine, and the left and right contacts.
    lines: [Vec<Vec3>; 3],
    radii: Vec<f64>,
}

impl Handle for dsm_chains {}

impl From<Vec<Listing>> for dsm_chains {
    fn from(listings: Vec<Listing>) -> Self {
        let chain = |listing: Listing| {
            let ([left, right], radii) =
                (listing.lines(), listing.course.sections.iter().map(|section| section.radius).collect());
            Chain { lines: [listing.line(|section| section.center), left, right], radii, listing }
        };
        Self(listings.into_iter().map(chain).collect())
    }
}

impl dsm_chains {
    fn get(&self, index: usize) -> Result<&Chain> {
        self.0
            .get(index)
            .ok_or_else(|| Error::argument(format!("there is no chain {index} among {}", self.0.len())))
    }
}

/// A sharp chain or a fillet, as a row of sections. On a sharp chain these are its nodes, with radius 0, and the
/// spine and the contacts are the same. A loop repeats its first section at the end.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_chain {
    /// Set by `dsm_chain_init`.
    pub size: usize,
    /// How many sections there are.
    pub section_count: usize,
    /// x, y and z of the ball's center at each.
    pub spine: *const f64,
    /// Of its contact on the left, as seen from where the normals point.
    pub left: *const f64,
    /// Of its contact on the right.
    pub right: *const f64,
    /// Its radius at each.
    pub radii: *const f64,
    /// The ids of a sharp chain's nodes. Null for a fillet.
    pub node_ids: *const i64,
    /// A point halfway along, which picks it.
    pub point: [f64; 3],
    /// Along its middle.
    pub length: f64,
    /// 1 for a loop.
    pub closed: i32,
    /// 1 if it is convex as seen from where the normals point.
    pub convex: i32,
}

impl Extensible for dsm_chain {}

impl Default for dsm_chain {
    fn default() -> Self {
        let none = std::ptr::null();
        Self {
            size: 0,
            section_count: 0,
            spine: none,
            left: none,
            right: none,
            radii: none,
            node_ids: none.cast(),
            point: [0.0; 3],
            length: 0.0,
            closed: 0,
            convex: 0,
        }
    }
}

/// Prepares the struct for `dsm_chains_get`. `size` is `sizeof *chain`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_chain_init(chain: *mut dsm_chain, size: usize) -> dsm_status {
    arguments::init(chain, size)
}

/// How many there are; 0 for a bad handle.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_chains_count(chains: *const dsm_chains) -> usize {
    look_up(chains, 0, |chains| Some(chains.0.len()))
}

/// Fills `chain`. Its arrays live as long as the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_chains_get(
    chains: *const dsm_chains,
    index: usize,
    chain: *mut dsm_chain,
) -> dsm_status {
    status(|| {
        let chains = handles::get(chains, "chains")?;
        let Chain { listing, lines, radii } = chains.get(index)?;
        let [spine, left, right] = lines.each_ref().map(|line| line.as_ptr().cast());
        let own = dsm_chain {
            size: 0,
            section_count: radii.len(),
            spine,
            left,
            right,
            radii: radii.as_ptr(),
            node_ids: if listing.nodes.is_empty() { std::ptr::null() } else { listing.nodes.as_ptr() },
            point: listing.point().into(),
            length: listing.length(),
            closed: listing.course.is_loop.into(),
            convex: listing.is_convex().into(),
        };
        arguments::fill(chain, own)
    })
}

/// Makes a fillet's NURBS surface, untrimmed and without its corners. u runs from 0 on the left to 1 on the right over
/// circular arcs, and v along the fillet. It faces as the mesh does. A sharp chain has none, which is `DSM_ERROR_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_chains_surface(
    context: *const dsm_context,
    chains: *const dsm_chains,
    index: usize,
    surface: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, surface, report, |_| {
        dsm_surface::new(handles::get(chains, "chains")?.get(index)?.listing.surface()?.into())
    })
}

/// Releases the list.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_chains_release(chains: *mut dsm_chains) -> dsm_status {
    status(|| handles::release(chains))
}
