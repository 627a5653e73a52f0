//! Making the fillets, and what is done when they do not fit.

use std::collections::{BTreeMap, BTreeSet};

use super::clearance;
use super::cut::Cut;
use super::ends::{self, Closure, End, Failures, Meeting, Needs};
use super::law::Law;
use super::misfit::{Cause, Misfit, Outcome, Stop};
use super::options::{Fineness, Options};
use super::roll::Ball;
use super::skin::Skin;
use super::stitch::{Stitched, stitch};
use super::strip::Strip;
use super::summary::Summary;
use super::track::Track;
use crate::error::{Error, Result};
use crate::geom::Interval;
use crate::job::Job;
use crate::mesh::shell::Shell;
use crate::report::{counted, rounded};

/// The shares of the radius that clamping steps down through, where it does not fit.
const RUNGS: [f64; 8] = [0.8, 0.64, 0.5, 0.36, 0.25, 0.16, 0.09, 0.04];
/// The smallest share that is tried for an error's message.
const SMALLEST: f64 = 0.004;
const FEW: usize = 12;
const HOPELESS: &str = "No smaller radius fits either; check the mesh there, or leave that edge out";

pub struct Fitter<'a> {
    pub job: &'a Job<'a>,
    pub shell: &'a Shell<'a>,
    pub tracks: Vec<&'a Track>,
    pub options: &'a Options,
}

pub struct Fit<'a> {
    pub stitched: Stitched<'a>,
    pub summary: Summary,
    /// How far tidying may have moved the surface.
    pub tolerance: f64,
}

impl<'a> Fitter<'a> {
    /// After an attempt that met misfits: with clamping, fillets that are smaller there, and else the error.
    pub fn remedy(self, laws: Vec<Law>, misfits: Vec<Misfit>) -> Result<Fit<'a>> {
        if self.options.clamp { self.clamped(laws, misfits) } else { Err(self.refusal(&laws, &misfits)?) }
    }

    fn tried(&self, laws: &[Law]) -> Result<Option<Fit<'a>>> {
        self.attempt(laws).map_or_else(|stop| stop.misfits().map(|_| None), |fit| Ok(Some(fit)))
    }

    /// The error, with the largest radius that fits to three digits.
    fn refusal(&self, laws: &[Law], misfits: &[Misfit]) -> Result<Error> {
        let wanted = laws.iter().map(|law| law.range().end).fold(0.0, f64::max);
        let mut bracket = Interval::new(0.0, wanted);
        while bracket.end > SMALLEST * wanted {
            let radius = rounded(bracket.middle(), 3).parse().unwrap_or(0.0);
            if radius <= bracket.start || radius >= bracket.end {
                break;
            }
            let scaled: Vec<_> =
                laws.iter().map(|law| Law { scale: radius / wanted, ..law.clone() }).collect();
            *if self.tried(&scaled)?.is_some() { &mut bracket.start } else { &mut bracket.end } = radius;
        }
        let remedy = if bracket.start > 0.0 {
            self.job.figure("largest_radius", bracket.start);
            format!(
                "The largest radius that fits is {}; clamping reduces it only where needed",
                bracket.start
            )
        } else {
            HOPELESS.into()
        };
        Ok(self.blame(laws, misfits, &remedy))
    }

    fn blame(&self, laws: &[Law], misfits: &[Misfit], remedy: &str) -> Error {
        let Misfit { strip, ways, cause, .. } = misfits[0];
        let unclamped = Law { limits: Vec::new(), ..laws[strip].clone() };
        let radius = unclamped.radius(ways.middle(), self.tracks[strip].guide.radius_at(ways.middle()));
        let message = format!(
            "a radius of {} does not fit at {}: {cause}. {remedy}",
            rounded(radius, 4),
            misfits[0].place()
        );
        Error::data(message).at(misfits.iter().map(Misfit::place))
    }

    fn clamped(mut self, mut laws: Vec<Law>, mut misfits: Vec<Misfit>) -> Result<Fit<'a>> {
        let mut left_sharp = Vec::new();
        let mut fit = loop {
            let (before, mut hopeless) = (laws.clone(), BTreeMap::new());
            let radius = |misfit: &Misfit| {
                let (law, guide) = (&before[misfit.strip], &self.tracks[misfit.strip].guide);
                misfit.ways.steps(4).map(|way| law.radius(way, guide.radius_at(way))).fold(0.0, f64::max)
            };
            // Of fillets that are in each other's way, the larger gives way first.
            for rivals in misfits.chunk_by(|a, b| a.point == b.point) {
                let largest = rivals.iter().map(radius).fold(0.0, f64::max);
                for misfit in rivals.iter().filter(|misfit| radius(misfit) >= 0.98 * largest) {
                    let rungs = RUNGS.map(|share| share * before[misfit.strip].range().end);
                    match rungs.into_iter().find(|&rung| rung < 0.99 * radius(misfit)) {
                        Some(rung) => laws[misfit.strip].limit(
                            misfit.ways.grown(radius(misfit) / 2.0),
                            rung,
                            &before[misfit.strip],
                        ),
                        None => drop(hopeless.insert(misfit.strip, *misfit)),
                    }
                }
            }
            if hopeless.len() == laws.len()
                || hopeless.keys().any(|&strip| self.tracks[strip].chain().is_none())
            {
                return Err(self.blame(&laws, &hopeless.into_values().collect::<Vec<_>>(), HOPELESS));
            }
            for (strip, misfit) in hopeless.into_iter().rev() {
                laws.remove(strip);
                self.tracks.remove(strip);
                left_sharp.push(misfit.place());
            }
            match self.attempt(&laws) {
                Ok(fit) => break fit,
                Err(stop) => misfits = stop.misfits()?,
            }
        };
        if let Some(first) = left_sharp.first() {
            let message = format!(
                "{} left sharp, because even a small radius does not fit, first at {first}",
                counted(left_sharp.len(), "chain")
            );
            self.job.warn_at("left_sharp", message, left_sharp);
        }
        // The last round may have taken more than it had to. With many places, some will not give it back.
        let mut bracket = Interval::new(1.0, 1.5);
        for _ in 0..if laws.iter().filter(|law| !law.limits.is_empty()).count() <= FEW { 6 } else { 0 } {
            let eased = |law: &Law| Law {
                limits: law.limits.iter().map(|limit| (limit.0, limit.1 * bracket.middle())).collect(),
                ..law.clone()
            };
            match self.tried(&laws.iter().map(eased).collect::<Vec<_>>())? {
                Some(better) => (fit, bracket.start) = (better, bracket.middle()),
                None => bracket.end = bracket.middle(),
            }
        }
        Ok(fit)
    }

    /// Rolls the balls once, and closes the ends in ever safer ways until all is sound.
    pub fn attempt(&self, laws: &[Law]) -> Outcome<Fit<'a>> {
        let radii = self
            .tracks
            .iter()
            .zip(laws)
            .flat_map(|(track, law)| [law.range().start, track.guide.radii().end]);
        let fineness =
            self.options.fineness(radii.filter(|&radius| radius > 0.0).fold(f64::INFINITY, f64::min));
        let ball = |index: usize| Ball { track: self.tracks[index], law: &laws[index], fineness: &fineness };
        let roll = |index: usize| Ok(Strip::new(ball(index), ball(index).roll(self.job)?));
        let (mut rolled, mut failures) =
            (self.job.map("Rolling the ball", 0..laws.len(), roll)?, Failures::default());
        clearance::clear(self.job, &mut rolled)?;
        let mut needs = Needs::default();
        loop {
            let mut strips = rolled.clone();
            let meetings = ends::settle(self.shell, &mut strips, &failures, &mut needs);
            let misfits = match self.build(&strips, &meetings, &fineness) {
                Ok(fit) => return Ok(fit),
                Err(stop) => stop.misfits()?,
            };
            let (mut suspects, mut lasting) = (BTreeSet::new(), Vec::new());
            for misfit in misfits {
                let mut own = self.suspects(&meetings, &strips, &misfit);
                own.retain(|&failure| failures.has_way_out(failure));
                if own.is_empty() { lasting.push(misfit) } else { suspects.extend(own) }
            }
            Stop::unless(lasting, ())?;
            suspects.into_iter().for_each(|failure| failures.add(failure));
        }
    }

    /// The nodes at which another way to end might mend a misfit, each with whether a tip is there now.
    fn suspects(&self, meetings: &[Meeting], strips: &[Strip], misfit: &Misfit) -> Vec<(u32, bool)> {
        if let Cause::End(end) = misfit.cause {
            return self.tracks[misfit.strip]
                .chain()
                .map(|chain| (chain.leaving(end)[0], false))
                .into_iter()
                .collect();
        }
        if misfit.cause == Cause::Overlap && misfit.ways == self.tracks[misfit.strip].guide.span() {
            // Its corners leave nothing of it, and larger ones will not help.
            return Vec::new();
        }
        let is_near = |meeting: &Meeting, end: &End, widths: f64| {
            let strip = &strips[end.strip];
            let way = strip.span().ends()[end.which];
            let (last, reach) = (
                strip.ball.track.guide.at(way).center,
                widths * strip.ball.width(way).max(strip.ball.scale(way) / 2.0),
            );
            meeting
                .nodes
                .iter()
                .map(|&node| self.shell.point(node))
                .any(|node| (misfit.point - node).norm() < (last - node).norm() + reach)
        };
        // A fillet that is too wide for its faces is not made to fit by ending it early.
        let is_too_wide = matches!(misfit.cause, Cause::Overhang | Cause::NoRoom | Cause::Overlap);
        let may_cause = |meeting: &&Meeting| match (&meeting.closure, &meeting.ends[..]) {
            (Closure::Tip { fades, .. }, [end]) => *fades && is_near(meeting, end, 2.0),
            (_, [end]) => !is_too_wide && end.strip == misfit.strip && is_near(meeting, end, 1.2),
            (_, ends) => {
                ends.iter().any(|end| end.strip == misfit.strip)
                    && ends.iter().any(|end| is_near(meeting, end, 2.0))
            }
        };
        let failures = |meeting: &Meeting| {
            meeting
                .nodes
                .iter()
                .map(|&node| (node, matches!(meeting.closure, Closure::Tip { .. })))
                .collect::<Vec<_>>()
        };
        meetings.iter().filter(may_cause).flat_map(failures).collect()
    }

    fn build(&self, strips: &[Strip], meetings: &[Meeting], fineness: &Fineness) -> Outcome<Fit<'a>> {
        Stop::unless(
            strips.iter().enumerate().flat_map(|(index, strip)| strip.misfits(index)).collect(),
            (),
        )?;
        let skin = Skin::new(self.job, strips, meetings)?;
        Stop::unless(skin.overhangs(strips), ())?;

        let blended = meetings
            .iter()
            .filter(|meeting| matches!(meeting.closure, Closure::Blend(_)))
            .flat_map(|meeting| &meeting.nodes);
        let blended: rustc_hash::FxHashSet<_> = blended.collect();
        let is_covered = |strip: &&Strip| {
            strip.has_vanished
                && strip.ball.track.chain().is_some_and(|chain| blended.contains(&chain.nodes[0]))
        };
        let edges: Vec<_> = strips
            .iter()
            .filter(is_covered)
            .filter_map(|strip| strip.ball.track.chain())
            .flat_map(|chain| chain.edges())
            .collect();
        let least_step = skin.nodes.iter().map(|node| node.step).fold(f64::INFINITY, f64::min);
        let tolerance =
            fineness.chord / 2.0 + 3.0 * self.tracks.iter().map(|track| track.noise).fold(0.0, f64::max);
        let cut = Cut::new(
            self.job,
            self.shell,
            &skin,
            &edges,
            (fineness.chord / 30.0).min(least_step / 200.0),
            tolerance,
        )?;
        let stitched = stitch(self.job, cut, &skin, fineness.chord)?;
        Ok(Fit { stitched, summary: Summary::new(self.job, strips, meetings, &skin)?, tolerance })
    }
}
