//! A table of a profile's corners.

use super::layout::Layout;
use super::{dialect, header, plain_columns, unit_scales};
use crate::error::{Error, Result};
use crate::geom::profile::bulged_loop;
use crate::geom::{Curve, Vec2};
use crate::io::text::Text;
use crate::job::Job;

/// The sides, and the millimeters in the unit that the header gives. A row that repeats a loop's first
/// corner closes it, and the next row begins another.
pub fn read_outline(job: &Job, text: &Text) -> Result<(Vec<Curve>, Option<f64>)> {
    let layout = Layout::find(job, text, 2)?;
    let bulge = layout.headings.iter().position(|heading| heading.text.to_lowercase().contains("bulge"));
    let is_spatial = layout.first_row.iter().filter(|cell| dialect::is_number(cell)).count() == 3
        && !layout.starts_with_labels();
    let mut columns = match header::plane_columns(&layout.headings) {
        Some(columns) => columns,
        None => plain_columns(job, text, &layout, if is_spatial { 3 } else { 2 })?,
    };
    columns.retain(|&column| Some(column) != bulge);
    if columns.len() < 2 {
        let cause = "the header must name two columns for x and y, besides that of the bulges";
        return Err(Error::format(cause).about(&text.name));
    }
    let (has_z, scales) = (columns.len() == 3, unit_scales(job, text, &layout, &columns[..2]));
    columns.extend(bulge);
    let rows = layout.rows(job, &columns, None)?;

    let (mut curves, mut corners) = (Vec::new(), Vec::<(Vec2, f64)>::new());
    for (row, line) in rows.numbers.chunks(columns.len()).zip(&rows.lines) {
        if has_z && row[2] != rows.numbers[2] {
            let cause =
                "the third column changes, but a profile is flat; if it holds bulges, head it \"bulge\"";
            return Err(Error::format(format!("{}, line {line}: {cause}", text.name)));
        }
        let corner = Vec2::new(row[0] * scales[0], row[1] * scales[1]);
        if corners.len() > 1 && corners[0].0 == corner {
            curves.extend(bulged_loop(&std::mem::take(&mut corners)));
        } else {
            corners.push((corner, bulge.map_or(0.0, |_| row[row.len() - 1])));
        }
    }
    curves.extend(bulged_loop(&corners));
    Ok((curves, layout.headings.get(columns[0]).and_then(|heading| heading.millimeters)))
}
