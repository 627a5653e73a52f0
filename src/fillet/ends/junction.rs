//! Which ends meet, and how far each fillet stands back from the others.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arm::{Arm, End};
use super::{Closure, Failures, LAST_RESORT, Meeting, cap, corner};
use crate::fillet::misfit::Cause;
use crate::fillet::section::SIDES;
use crate::fillet::strip::Strip;
use crate::fillet::track::Origin;
use crate::geom::{Interval, triangle};
use crate::mesh::shell::Shell;

/// A chain that is no longer than this many times its fillet's width may vanish in a corner.
const SHORT: f64 = 4.0;

/// What lies counterclockwise from an end, up to the next.
#[derive(Clone, Default)]
pub struct Sector {
    /// `None` if the rim comes first.
    pub next: Option<End>,
    /// The creases that stay sharp, leading away from the corner.
    pub creases: Vec<[u32; 2]>,
    /// The node of the end, and those beyond the vanished strips that were passed.
    pub nodes: Vec<u32>,
}

/// For a side of an end, and the end beside it if no crease lies between them, the setback that it needs.
pub type Needs = FxHashMap<(End, usize, Option<End>), f64>;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tip,
    /// Where an old fillet goes on.
    Join,
    /// On a crease or the rim.
    Cap,
    Miter,
    Blend,
}

pub struct Junction {
    kind: Kind,
    arms: Vec<(End, Sector)>,
}

impl Junction {
    pub fn close(self, shell: &Shell, strips: &mut [Strip], failures: &Failures) -> Option<Meeting> {
        let ends: Vec<_> = self.arms.iter().map(|arm| arm.0).collect();
        let nodes: Vec<_> = self.arms.iter().flat_map(|arm| arm.1.nodes.iter().copied()).collect();
        let closure = match self.kind {
            Kind::Tip => {
                let sector = &self.arms[0].1;
                let (strip, is_alone) =
                    (&strips[ends[0].strip], sector.next == Some(ends[0]) && nodes.len() == 1);
                let [node, last] =
                    [strip.ball.track.guide.span(), strip.span()].map(|span| span.ends()[ends[0].which]);
                // Several tips cannot share a node, so they stop short of it.
                let back = retreat(strip, ends[0], failures).max(if is_alone {
                    0.0
                } else {
                    (last - node).abs() / 4.0
                });
                let tip = strip.ball.track.guide.at(node + back.copysign(last - node));
                let fades =
                    is_alone && sector.creases.is_empty() && back == 0.0 || tip.angle() < shell.crease;
                Closure::Tip { point: tip.center, fades }
            }
            Kind::Join => Closure::Cut(None),
            Kind::Cap => {
                let found = cap::find(shell, strips, ends[0]);
                let (slant, closure) = found.or_else(|| strips[ends[0].strip].fail_at(ends[0].which))?;
                strips[ends[0].strip].slants[ends[0].which] = Some(slant);
                closure
            }
            Kind::Miter => {
                let found = corner::miter(shell, strips, &self.arms);
                let slants = found.or_else(|| strips[ends[0].strip].fail_at(ends[0].which))?;
                ends.iter()
                    .zip(slants)
                    .for_each(|(end, slant)| strips[end.strip].slants[end.which] = Some(slant));
                Closure::Miter
            }
            Kind::Blend => Closure::Blend(corner::links(shell, strips, &self.arms)),
        };
        Some(Meeting { ends, closure, nodes })
    }
}

/// Decides how each end is closed, and crops the strips. Those that their corners leave nothing of vanish.
pub fn set_back(
    shell: &Shell,
    strips: &mut [Strip],
    failures: &Failures,
    known: &mut Needs,
) -> Vec<Junction> {
    loop {
        let junctions = gather(shell, strips, failures);
        let mut stops: Vec<_> = strips.iter().map(|_| [None; 2]).collect();
        for (end, way) in setbacks(shell, strips, &junctions, failures, known) {
            stops[end.strip][end.which] = Some(way);
        }
        let left = |index: usize| {
            let span = strips[index].ball.track.guide.span();
            Interval::new(stops[index][0].unwrap_or(span.start), stops[index][1].unwrap_or(span.end))
        };
        let is_used_up =
            |&index: &usize| left(index).length() < -0.3 * strips[index].ball.step(left(index).middle());
        let blends = junctions.iter().filter(|junction| junction.kind == Kind::Blend);
        let in_corners: FxHashSet<_> =
            blends.flat_map(|junction| &junction.arms).map(|arm| arm.0.strip).collect();
        let shortness = |index: usize| {
            let span = strips[index].ball.track.guide.span();
            span.length() / strips[index].ball.width(span.middle())
        };
        let used_up: Vec<_> = (0..strips.len()).filter(is_used_up).collect();
        let mut vanishing: Vec<_> = used_up
            .iter()
            .copied()
            .filter(|&index| in_corners.contains(&index) && shortness(index) < SHORT)
            .collect();
        // The shortest go first, since a larger corner may leave more room for the others.
        let shortest = vanishing.iter().map(|&index| shortness(index)).fold(f64::INFINITY, f64::min);
        vanishing.retain(|&index| shortness(index) <= 1.5 * shortest);
        if !vanishing.is_empty() {
            vanishing.into_iter().for_each(|index| strips[index].has_vanished = true);
            continue;
        }
        for (index, strip) in strips.iter_mut().enumerate().filter(|(index, _)| stops[*index] != [None; 2]) {
            if used_up.contains(&index) {
                strip.faults.push((strip.ball.track.guide.span(), Cause::Overlap));
            } else {
                strip.crop(stops[index]);
            }
        }
        // A strip that no corner takes in is simply too short for its radius.
        let reached: FxHashSet<_> =
            junctions.iter().flat_map(|junction| &junction.arms).flat_map(|arm| &arm.1.nodes).collect();
        for strip in strips.iter_mut().filter(|strip| strip.has_vanished) {
            if strip.ball.track.chain().is_some_and(|chain| {
                !reached.contains(&chain.nodes[0]) && !reached.contains(&chain.leaving(1)[0])
            }) {
                strip.has_vanished = false;
                strip.faults.push((strip.ball.track.guide.span(), Cause::Overlap));
            }
        }
        return junctions;
    }
}

/// How far a tip that met an obstacle draws back from the end of its edge.
fn retreat(strip: &Strip, end: End, failures: &Failures) -> f64 {
    let (span, node) =
        (strip.ball.track.guide.span(), strip.ball.track.chain().map(|chain| chain.leaving(end.which)[0]));
    f64::from(node.map_or(0, |node| failures.at(node, true)))
        * strip.ball.scale(span.ends()[end.which]).min(span.length() / 8.0)
}

fn failed(failures: &Failures, sectors: &[(End, Sector)]) -> u8 {
    let nodes = sectors.iter().flat_map(|arm| &arm.1.nodes);
    nodes.map(|&node| failures.at(node, false)).max().unwrap_or(0)
}

fn gather(shell: &Shell, strips: &[Strip], failures: &Failures) -> Vec<Junction> {
    let open = (0..strips.len()).filter(|&strip| !strips[strip].ball.track.guide.is_loop);
    let ends: Vec<_> = open.flat_map(|strip| SIDES.map(|which| End { strip, which })).collect();
    let leaving = |end: End| Some(strips[end.strip].ball.track.chain()?.leaving(end.which));
    let by_edge: FxHashMap<_, _> = ends.iter().filter_map(|&end| Some((leaving(end)?, end))).collect();
    let mut crowds = FxHashMap::<u32, usize>::default();
    by_edge.keys().for_each(|edge| *crowds.entry(edge[0]).or_default() += 1);

    let sector = |mut edge: [u32; 2]| {
        let mut sector = Sector { nodes: vec![edge[0]], ..Sector::default() };
        while let Some([left, _]) = shell.flanks(edge) {
            edge[1] = triangle::after(shell.corners(left), edge[1]);
            match by_edge.get(&edge) {
                Some(&end) if strips[end.strip].has_vanished => {
                    edge = leaving(end.other()).expect("only chains vanish");
                    sector.nodes.push(edge[0]);
                }
                Some(&end) => return Sector { next: Some(end), ..sector },
                None if shell.bend(edge).abs() > shell.crease => sector.creases.push(edge),
                None => {}
            }
        }
        sector
    };
    let (mut junctions, mut taken) = (Vec::new(), FxHashSet::default());
    for &first in ends.iter().filter(|end| !strips[end.strip].has_vanished) {
        if let Origin::Round(is_capped) = strips[first.strip].ball.track.origin {
            let kind = if is_capped[first.which] { Kind::Cap } else { Kind::Join };
            junctions.push(Junction { kind, arms: vec![(first, Sector::default())] });
            continue;
        }
        let (mut arms, mut next) = (Vec::new(), Some(first));
        while let Some(end) = next.filter(|&end| taken.insert(end)) {
            arms.push((end, sector(leaving(end).expect("sharp ends meet sharp ends"))));
            next = arms[arms.len() - 1].1.next;
        }
        let (tries, creases) =
            (failed(failures, &arms), arms.iter().map(|arm| arm.1.creases.len()).sum::<usize>());
        let is_plain = tries == 0 && arms.iter().all(|arm| arm.1.nodes.len() == 1);
        let kind = match &arms[..] {
            [] => continue,
            [(end, sector)]
                if is_plain && crowds[&sector.nodes[0]] == 1 && (next.is_none() || creases == 2) =>
            {
                if cap::find(shell, strips, *end).is_some() {
                    Kind::Cap
                } else {
                    Kind::Tip
                }
            }
            _ if arms.len() == 1 || next != Some(first) || tries >= LAST_RESORT => Kind::Tip,
            [_, _] if is_plain && creases == 1 && corner::miter(shell, strips, &arms).is_some() => {
                Kind::Miter
            }
            _ => Kind::Blend,
        };
        match kind {
            Kind::Tip => junctions.extend(arms.into_iter().map(|arm| Junction { kind, arms: vec![arm] })),
            _ => junctions.push(Junction { kind, arms }),
        }
    }
    junctions
}

/// The strip's way at each square end.
fn setbacks(
    shell: &Shell,
    strips: &[Strip],
    junctions: &[Junction],
    failures: &Failures,
    known: &mut Needs,
) -> Vec<(End, f64)> {
    let square = || junctions.iter().filter(|junction| !matches!(junction.kind, Kind::Cap | Kind::Miter));
    let sectors = || square().flat_map(|junction| &junction.arms);
    let arms: FxHashMap<_, _> = sectors().map(|&(end, _)| (end, Arm::new(strips, end))).collect();
    let mut needs: FxHashMap<_, _> = arms.iter().map(|(&end, arm)| (end, arm.first_sound(strips))).collect();
    for (end, sector) in sectors().filter(|arm| !arm.1.nodes.is_empty()) {
        let next = sector.next.and_then(|next| arms.get(&next));
        let pairs = [(Some(&arms[end]), 0, next), (next, 1, Some(&arms[end]))];
        for (arm, side, other) in pairs.into_iter().filter_map(|(arm, side, other)| Some((arm?, side, other)))
        {
            let other = other.filter(|_| sector.creases.is_empty());
            let need =
                *known.entry((arm.end, side, other.map(|other| other.end))).or_insert_with(|| match other {
                    Some(other) if other.end == arm.end => 0.0,
                    Some(other) => arm.covered(side, other),
                    None => arm.exit(shell, strips, side).map_or(0.0, |exit| exit.0 + 0.3 * arm.step),
                });
            needs.entry(arm.end).and_modify(|way| *way = way.max(need));
        }
    }
    let mut stops = Vec::new();
    for junction in square() {
        let own: Vec<_> = junction.arms.iter().map(|arm| &arms[&arm.0]).collect();
        let mut ways: Vec<_> = own.iter().map(|arm| needs[&arm.end]).collect();
        match junction.kind {
            Kind::Tip => {
                let retreat = retreat(&strips[own[0].end.strip], own[0].end, failures);
                ways[0] = retreat
                    + (1.3 * ways[0]).max((1.5 * own[0].width).min((own[0].length - 2.0 * retreat) / 3.0));
            }
            Kind::Blend => corner::make_room(&own, &mut ways, failed(failures, &junction.arms)),
            _ => ways[0] = 0.0,
        }
        stops.extend(own.iter().zip(ways).map(|(arm, way)| (arm.end, arm.strip_way(way))));
    }
    stops
}
