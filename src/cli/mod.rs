//! The `diesmith` command. It converts arguments and calls the kernels, nothing more.

mod boolean;
mod common;
mod extrude;
mod field;
mod fillet;
mod graded;
mod inspect;
mod mold;
mod morph;
mod summary;
mod tools;
mod values;

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Parser, Subcommand};
use common::Common;
use indicatif::{ProgressBar, ProgressStyle};

use crate::context::{Context, Settings};
use crate::error::{Kind, Result};
use crate::job::Job;
use crate::report::Report;

/// The shell's status for a program that Ctrl-C stopped.
const INTERRUPTED: u8 = 130;

/// Die and mold design: springback compensation of meshes and CAD models, fillets on meshes, Booleans on torn
/// parts, mold parting, extrusion dies, and graded materials.
///
/// The extension picks a file's format. Exit status: 0 done, 1 refused, 2 wrong usage.
#[derive(Parser)]
#[command(name = "diesmith", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Describe a mesh or a CAD file: its size, parts and defects
    Info(inspect::Info),
    /// Convert to another format; a CAD file is tessellated for a mesh format
    Convert(inspect::Convert),
    /// Move tools against the springback of their part
    Compensate(morph::Compensate),
    /// Move models by the smooth field through a table of vectors
    Morph(morph::Morph),
    /// Offset a mesh along its element normals, keeping tears closed
    Offset(morph::Offset),
    /// Measure a part's signed distance from the nominal one
    Deviation(inspect::Deviation),
    /// Round sharp edges of a mesh, or list them
    Fillet(fillet::Fillet),
    /// Change or remove fillets of a mesh, or list them
    Refillet(fillet::Refillet),
    /// Measure the principal curvatures of a mesh
    Curvature(fillet::Curvature),
    /// Unite, intersect or subtract solids, which may be torn
    Boolean(boolean::Boolean),
    /// Close a torn part into a solid
    Close(boolean::Close),
    /// Split a solid by a sheet
    Split(boolean::Split),
    /// Cut an insert out of a block, by a sketch
    Insert(boolean::Insert),
    /// Make a solid to cut with
    Tool(tools::Tool),
    /// Make the core and the cavity for a part, which may be torn
    Mold(mold::Mold),
    /// Measure a part's draft and undercuts, or find the best direction to pull in
    Draft(mold::Draft),
    /// Make an extrusion die from a billet to a profile
    Extrude(extrude::Extrude),
    /// Sample, voxelize, slice or measure an object whose material varies in space
    Graded(graded::Graded),
}

pub fn main() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    // Draws only if standard error is a terminal.
    let bar = ProgressBar::new(1000).with_style(
        ProgressStyle::with_template("{msg:28} {wide_bar} {elapsed}").expect("the template is sound"),
    );
    let report = run(&command, &common, bar.clone()).unwrap_or_else(Report::failed);
    bar.finish_and_clear();
    summary::print(&report, common.json);
    match report.error {
        None => ExitCode::SUCCESS,
        Some(error) if error.kind == Kind::Canceled => INTERRUPTED.into(),
        Some(_) => ExitCode::FAILURE,
    }
}

fn run(command: &Command, common: &Common, bar: ProgressBar) -> Result<Report> {
    let observer = move |step: &str, fraction: f64| {
        if bar.elapsed().as_secs_f64() > 0.3 {
            bar.set_message(step.to_owned());
            bar.set_position((1000.0 * fraction) as u64);
        }
        true
    };
    let memory_limit = common.memory_limit.unwrap_or(0).saturating_mul(1_000_000);
    let context = Arc::new(Context::new(Settings {
        threads: common.threads,
        memory_limit,
        observer: Some(Box::new(observer)),
    })?);
    let (job, shared, asked) = (Job::new(&context), context.clone(), AtomicBool::new(false));
    // The first Ctrl-C lets the job clean up. Without a handler it would still leave no partial result.
    let _ = ctrlc::set_handler(move || {
        if asked.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED.into());
        }
        shared.cancel();
    });
    let outcome = match command {
        Command::Info(info) => info.run(&job, common),
        Command::Convert(convert) => convert.run(&job, common),
        Command::Compensate(compensate) => compensate.run(&job, common),
        Command::Morph(morph) => morph.run(&job, common),
        Command::Offset(offset) => offset.run(&job, common),
        Command::Deviation(deviation) => deviation.run(&job, common),
        Command::Fillet(fillet) => fillet.run(&job, common),
        Command::Refillet(refillet) => refillet.run(&job, common),
        Command::Curvature(curvature) => curvature.run(&job, common),
        Command::Boolean(boolean) => boolean.run(&job, common),
        Command::Close(close) => close.run(&job, common),
        Command::Split(split) => split.run(&job, common),
        Command::Insert(insert) => insert.run(&job, common),
        Command::Tool(tool) => tool.run(&job, common),
        Command::Mold(mold) => mold.run(&job, common),
        Command::Draft(draft) => draft.run(&job, common),
        Command::Extrude(extrude) => extrude.run(&job, common),
        Command::Graded(graded) => graded.run(&job, common),
    };
    let mut report = job.into_report();
    report.error = outcome.err();
    Ok(report)
}

/// Ends the program as clap does for wrong usage.
fn wrong_usage(message: &str) -> ! {
    <Arguments as clap::CommandFactory>::command()
        .error(clap::error::ErrorKind::ArgumentConflict, message)
        .exit()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_flags_are_consistent() {
        <super::Arguments as clap::CommandFactory>::command().debug_assert();
    }
}
