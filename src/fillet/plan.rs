//! From what a user picks to tracks, and the radius along each.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::chains::{Chain, Picker, node_with_id};
use super::law::{Law, RUN};
use super::misfit::{Cause, Misfit};
use super::options::Options;
use super::recognize::{self, Found};
use super::section::{Course, SIDES};
use super::track::Track;
use crate::error::{Error, Result};
use crate::geom::{Interval, Vec3};
use crate::job::Job;
use crate::mesh::IdMap;
use crate::mesh::select::Selection;
use crate::mesh::shell::Shell;
use crate::report::Place;

/// Whether an element may be picked.
fn chooser(shell: &Shell, options: &Options) -> Result<impl Fn(usize) -> bool + Sync + use<>> {
    let chosen =
        (!options.parts.is_empty()).then(|| Selection::new(shell.mesh, &options.parts)).transpose()?;
    Ok(move |element: usize| {
        chosen.as_ref().is_none_or(|chosen| chosen.elements.binary_search(&element).is_ok())
    })
}

/// The picked points. With nothing else picked, the stations pick.
fn picks(shell: &Shell, options: &Options) -> Result<Vec<Vec3>> {
    let mut points = options.points.clone();
    if !options.nodes.is_empty() {
        let ids = IdMap::of_unique(&shell.mesh.node_ids);
        options
            .nodes
            .iter()
            .try_for_each(|&id| node_with_id(&ids, id).map(|node| points.push(shell.point(node))))?;
    }
    if points.is_empty() && options.edges.is_empty() && !options.all {
        points.extend(options.stations.iter().map(|station| station.0));
    }
    Ok(points)
}

/// The picked chains, or with `all` every one.
pub fn chains(job: &Job, shell: &Shell, options: &Options, all: bool) -> Result<Vec<Chain>> {
    let is_chosen = chooser(shell, options)?;
    let mut picker = Picker::new(shell, &is_chosen);
    if all {
        picker.add_all(job)?;
    }
    picks(shell, options)?.iter().try_for_each(|point| picker.add_nearest(job, point))?;
    if !options.edges.is_empty() {
        let ids = IdMap::of_unique(&shell.mesh.node_ids);
        options.edges.iter().try_for_each(|&edge| picker.add_edge(&ids, edge))?;
    }
    picker.chains()
}

/// The picked fillets, or with `all` every one.
pub fn fillets(job: &Job, shell: &Shell, options: &Options, all: bool) -> Result<Vec<Found>> {
    if !options.edges.is_empty() {
        return Err(Error::argument("a fillet is picked by a point or a node on it, not by edges"));
    }
    let is_chosen = chooser(shell, options)?;
    if all {
        recognize::all(job, shell, &is_chosen)
    } else {
        recognize::under(job, shell, &picks(shell, options)?, &is_chosen)
    }
}

/// For each course, the ways and radii of the stations that are nearest to it. One on a corner counts for all
/// that meet there.
fn stations(courses: &[&Course], options: &Options) -> Result<Vec<Vec<[f64; 2]>>> {
    let mut all = vec![Vec::<[f64; 2]>::new(); courses.len()];
    for &(point, radius) in &options.stations {
        let feet: Vec<_> =
            courses.iter().map(|course| course.nearest(&point, |section| section.point(0.5))).collect();
        let least = feet.iter().map(|foot| foot.1).fold(f64::INFINITY, f64::min);
        for (own, (way, _)) in all.iter_mut().zip(feet).filter(|(_, foot)| foot.1 <= least + 1e-3 * radius) {
            match own.iter().find(|other| (other[0] - way).abs() <= 1e-3 * radius.max(other[1])) {
                None => own.push([way, radius]),
                Some(other) if other[1] == radius => {}
                Some(other) => {
                    let place = Place::point(point);
                    return Err(Error::argument(format!(
                        "the radii {} and {radius} fall on the same place, near {place}",
                        other[1]
                    ))
                    .at([place]));
                }
            }
        }
    }
    Ok(all)
}

/// The law through a course's stations, or without any the constant one.
fn law(course: &Course, stations: Vec<[f64; 2]>, options: &Options) -> Result<Law> {
    let (period, place) = (
        course.is_loop.then(|| course.span().length()),
        Place::point(course.at(course.span().middle()).point(0.5)),
    );
    match (stations.is_empty(), options.radius) {
        (false, _) => Ok(Law::new(stations, period)),
        (true, Some(radius)) => Ok(Law::new(vec![[0.0, radius]], period)),
        (true, None) => Err(Error::argument(format!(
            "the edge at {place} has no radius; give one at a point on it, or one for all the rest"
        ))
        .at([place])),
    }
}

pub fn sharp_tracks(
    job: &Job,
    shell: &Shell,
    chains: Vec<Chain>,
    options: &Options,
) -> Result<(Vec<Track>, Vec<Law>)> {
    let rounded: FxHashSet<_> =
        chains.iter().flat_map(Chain::edges).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    let courses: Vec<_> = chains.iter().map(|chain| chain.course(shell)).collect();
    let stations = stations(&courses.iter().collect::<Vec<_>>(), options)?;
    let planned = job.map(
        "Finding the faces",
        chains.into_iter().zip(courses).zip(stations),
        |((chain, course), stations)| {
            let law = law(&course, stations, options)?;
            Ok((Track::along(job, shell, chain, course, law.range().end, &rounded)?, law))
        },
    )?;
    Ok(planned.into_iter().unzip())
}

/// With stations, only the stretch between them changes, and a transition to either side.
pub fn round_tracks(
    job: &Job,
    shell: &Shell,
    fillets: &[Found],
    options: &Options,
) -> Result<(Vec<Track>, Vec<Law>)> {
    let stations = stations(&fillets.iter().map(|found| &found.course).collect::<Vec<_>>(), options)?;
    let planned = job.map("Finding the faces", fillets.iter().zip(stations), |(found, stations)| {
        let (course, is_local) = (&found.course, !stations.is_empty());
        let mut law = law(course, stations, options)?;
        let run = |way: f64, radius: f64| {
            let old = course.radius_at(way);
            options.transition.unwrap_or((RUN * (radius - old).abs()).max(2.0 * old))
        };
        let sound = found.sound.ends();
        let (mut ends, mut is_capped) = (sound, found.is_capped);
        if is_local {
            law.open_at_widest_gap();
            for (end, [way, radius]) in
                [law.stations[0], law.stations[law.stations.len() - 1]].into_iter().enumerate()
            {
                let outer = way + [-1.0, 1.0][end] * run(way, radius);
                law.returns.push(Interval::new(outer, way));
                if course.is_loop || found.sound.grown(-course.radius_at(outer)).contains(outer) {
                    (ends[end], is_capped[end]) = (outer, false);
                }
            }
        }
        let stretch = Interval::new(ends[0], ends[1]);
        if course.is_loop
            && (!is_local || stretch.length() > course.span().length() - 2.0 * course.radii().end)
        {
            let law = Law { period: Some(course.span().length()), returns: Vec::new(), ..law };
            return Ok((found.track(job, shell, course.clone(), is_capped, law.range().end)?, law));
        }
        for end in SIDES.into_iter().filter(|&end| !is_capped[end] && ends[end] == sound[end]) {
            let length = run(ends[end], law.radius(ends[end], course.radius_at(ends[end])))
                .min(stretch.length() / 2.0);
            law.returns.push(Interval::new(ends[end], ends[end] + [1.0, -1.0][end] * length));
            law.forced.push(ends[end]);
        }
        Ok((found.track(job, shell, course.cropped(stretch), is_capped, law.range().end)?, law))
    })?;
    Ok(planned.into_iter().unzip())
}

/// Lets the fillets stop short of the misfits at their ends. Returns whether there were any.
pub fn avoid_ends(fillets: &mut [Found], misfits: &[Misfit]) -> bool {
    let mut furthest = BTreeMap::new();
    for misfit in misfits.iter().filter(|misfit| !fillets[misfit.strip].course.is_loop) {
        let found = &fillets[misfit.strip];
        let (way, end) = match misfit.cause {
            Cause::End(end) => (found.sound.ends()[end], end),
            _ => (misfit.ways.middle(), usize::from(misfit.ways.middle() > found.sound.middle())),
        };
        let depth = (way - found.sound.ends()[end]) * [1.0, -1.0][end];
        // A radius that is too large for its faces is not made to fit by ending it early.
        if depth < (2.0 * found.course.radius_at(way)).min(found.sound.length() / 4.0)
            && (misfit.cause != Cause::Overhang || !found.is_capped[end])
        {
            let (most, own) = furthest.entry((misfit.strip, end)).or_insert((depth, way));
            (*most, *own) = if depth > *most { (depth, way) } else { (*most, *own) };
        }
    }
    furthest.iter().for_each(|(&(strip, end), &(_, way))| fillets[strip].draw_back(end, way));
    !furthest.is_empty()
}
