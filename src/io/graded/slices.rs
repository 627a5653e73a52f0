//! Stacks of PNG slices for printers. Each is written a row at a time, so no layer is ever held whole.

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result};
use crate::graded::{Graded, Grid, Probe, STEP, add_up, evenly};
use crate::io::files::Staged;
use crate::io::text::escaped;
use crate::job::Job;

/// `stack.png` stands for `stack_0007.png` if it is dithered, and else for `stack_steel_0007.png` and so on.
/// A layer is the same whatever range it is written in.
pub fn write_slices(
    job: &Job,
    graded: &Graded,
    grid: &Grid,
    path: &Path,
    is_dithered: bool,
) -> Result<Vec<Staged>> {
    let (count, [width, depth, height]) = (graded.materials.count(), grid.counts);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stems: Vec<_> = match is_dithered {
        true => vec![stem.into_owned()],
        false => {
            graded.materials.names().map(|name| format!("{stem}_{}", escaped(name, "/\\:*?\"<>| "))).collect()
        }
    };
    if let Some(index) =
        (0..stems.len()).find(|&i| stems[..i].iter().any(|own| own.to_lowercase() == stems[i].to_lowercase()))
    {
        return Err(Error::argument(format!(
            "the slices of two materials would both be called {}",
            stems[index]
        )));
    }
    job.afford("a row of voxels", (width * count) as u64, 16)?;
    let (digits, palette) = (4.max((height - 1).to_string().len()), is_dithered.then(|| palette(graded)));
    let layers = job.map(STEP, grid.layers.clone(), |layer| {
        let create =
            |stem: &String| Staged::create(&path.with_file_name(format!("{stem}_{layer:0digits$}.png")));
        let files = stems.iter().map(create).collect::<Result<Vec<_>>>()?;
        let failed = |cause: std::io::Error| files[0].0.failure(cause);
        let mut buffers: Vec<_> = files.iter().map(|own| BufWriter::new(&own.1)).collect();
        let pictures =
            buffers.iter_mut().map(|buffer| encoder(buffer, grid, palette.as_deref()).write_header());
        let mut pictures = pictures.collect::<Result<Vec<_>, _>>().map_err(|cause| failed(cause.into()))?;
        let streams = pictures.iter_mut().map(|picture| picture.stream_writer_with_size(1 << 16));
        let mut streams = streams.collect::<Result<Vec<_>, _>>().map_err(|cause| failed(cause.into()))?;

        let (mut probe, mut sums) = (Probe::new(job, graded), vec![0.0; count]);
        let (mut fractions, mut pixels) = (vec![0.0; width * count], vec![0; width * stems.len()]);
        // Seen from above, y runs up.
        for row in (0..depth).rev() {
            probe.grid_row(grid, layer * depth + row, &mut fractions)?;
            add_up(&fractions, &mut sums);
            for (column, voxel) in fractions.chunks_exact(count).enumerate() {
                match is_dithered {
                    true => pixels[column] = dithered(voxel, evenly([column, row, layer])),
                    false => grays(voxel, pixels[column..].iter_mut().step_by(width)),
                }
            }
            streams
                .iter_mut()
                .zip(pixels.chunks(width))
                .try_for_each(|(own, row)| own.write_all(row))
                .map_err(failed)?;
        }
        streams.into_iter().try_for_each(png::StreamWriter::finish).map_err(|cause| failed(cause.into()))?;
        pictures.into_iter().try_for_each(png::Writer::finish).map_err(|cause| failed(cause.into()))?;
        buffers.into_iter().try_for_each(|mut buffer| buffer.flush()).map_err(failed)?;
        Ok((files.into_iter().map(|(staged, file)| staged.close(file)).collect::<Result<Vec<_>>>()?, sums))
    })?;
    graded.report_grid(job, grid, layers.iter().map(|layer| &layer.1));
    Ok(layers.into_iter().flat_map(|layer| layer.0).collect())
}

/// Black for nothing, and then the materials' colors.
fn palette(graded: &Graded) -> Vec<u8> {
    let colors = graded.materials.colors().into_iter().flatten();
    [0; 3].into_iter().chain(colors.map(|channel| (255.0 * channel).round() as u8)).collect()
}

fn encoder<'a, W: Write>(out: W, grid: &Grid, palette: Option<&'a [u8]>) -> png::Encoder<'a, W> {
    let mut encoder = png::Encoder::new(out, grid.counts[0] as u32, grid.counts[1] as u32);
    let [xppu, yppu] = [0, 1].map(|axis| (1000.0 / grid.spacing[axis]).round().max(1.0) as u32);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu, yppu, unit: png::Unit::Meter }));
    encoder.set_deflate_compression(png::DeflateCompression::Level(1));
    encoder.set_filter(if palette.is_some() { png::Filter::NoFilter } else { png::Filter::Up });
    if let Some(palette) = palette {
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette);
        encoder.set_trns(&[0][..]);
    }
    encoder
}

/// The material, from 1, in whose share of 0 to 1 the threshold falls; 0 outside.
fn dithered(fractions: &[f64], threshold: f64) -> u8 {
    let (mut below, mut chosen) = (0.0, 0);
    for (index, &fraction) in fractions.iter().enumerate() {
        if fraction > 0.0 && below <= threshold {
            chosen = index as u8 + 1;
        }
        below += fraction;
    }
    chosen
}

/// Rounds the running sum, so that the levels sum to 255.
fn grays<'a>(fractions: &[f64], pixels: impl Iterator<Item = &'a mut u8>) {
    let (mut sum, mut given) = (0.0, 0);
    for (fraction, pixel) in fractions.iter().zip(pixels) {
        sum += fraction;
        let level = (255.0 * sum + 0.5) as u8;
        *pixel = level - std::mem::replace(&mut given, level);
    }
}
