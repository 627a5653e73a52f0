//! 3MF files with a body for each band of composition, as the parts of one object.

use std::io::{BufWriter, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use crate::error::Result;
use crate::graded::{Banded, Graded, Grid, Materials, mixed_color};
use crate::io::files::{Staged, put_each};
use crate::io::number::Put;
use crate::io::text::for_xml;
use crate::job::{Job, Phase};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;
const RELATIONSHIPS: &str = r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#;

pub fn write_bands(job: &Job, graded: &Graded, grid: &Grid, levels: usize, path: &Path) -> Result<Staged> {
    let (staged, file) = Staged::create(path)?;
    let banded = graded.banded(job, grid, levels)?;
    job.timed(Phase::Write, || {
        let model = model(job, &graded.materials, &banded)?;
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Deflated)
            .compression_level(Some(2))
            .last_modified_time(DateTime::default());
        let mut archive = ZipWriter::new(BufWriter::new(&file));
        let parts = [("[Content_Types].xml", TYPES.as_bytes()), ("_rels/.rels", RELATIONSHIPS.as_bytes())];
        for (name, bytes) in parts.into_iter().chain([("3D/3dmodel.model", &model[..])]) {
            archive
                .start_file(name, options.large_file(bytes.len() > 4_000_000_000))
                .map_err(|cause| staged.failure(cause))?;
            for (block, done) in [DECLARATION.as_bytes()].into_iter().chain(bytes.chunks(1 << 20)).zip(0..) {
                job.progress("Writing", (f64::from(done) / ((bytes.len() >> 20) + 1) as f64).min(1.0))?;
                archive.write_all(block).map_err(|cause| staged.failure(cause))?;
            }
        }
        archive
            .finish()
            .map_err(|cause| staged.failure(cause))?
            .flush()
            .map_err(|cause| staged.failure(cause))?;
        staged.close(file)
    })
}

fn model(job: &Job, materials: &Materials, banded: &Banded) -> Result<Vec<u8>> {
    let (mut out, colors) = (Vec::new(), materials.colors());
    let names: Vec<_> =
        banded.bodies.iter().map(|body| for_xml(&materials.describe(&body.fractions))).collect();
    out.put("<model unit=\"millimeter\" xml:lang=\"en-US\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n");
    out.put("<resources>\n<basematerials id=\"1\">\n");
    for (body, name) in banded.bodies.iter().zip(&names) {
        let [red, green, blue] =
            mixed_color(&colors, &body.fractions).map(|channel| (255.0 * channel).round() as u8);
        out.put_fmt(format_args!(
            "<base name=\"{name}\" displaycolor=\"#{red:02X}{green:02X}{blue:02X}\"/>\n"
        ));
    }
    out.put("</basematerials>\n");
    let mut numbers = vec![0; banded.nodes.len()];
    for (index, (body, name)) in banded.bodies.iter().zip(&names).enumerate() {
        let mut nodes = body.triangles.concat();
        nodes.sort_unstable();
        nodes.dedup();
        nodes.iter().zip(0u32..).for_each(|(&node, number)| numbers[node as usize] = number);
        let id = index + 2;
        out.put_fmt(format_args!(
            "<object id=\"{id}\" type=\"model\" name=\"{name}\" pid=\"1\" pindex=\"{index}\">\n"
        ));
        put_each(job, out.put("<mesh>\n<vertices>\n"), nodes.len(), |out, node| {
            // Readers keep single precision.
            let point = banded.nodes[nodes[node] as usize].cast::<f32>();
            for (opening, &number) in ["<vertex x=\"", "\" y=\"", "\" z=\""].iter().zip(&point) {
                out.put(opening).put(zmij::Buffer::new().format(number));
            }
            out.put("\"/>\n");
        })?;
        put_each(job, out.put("</vertices>\n<triangles>\n"), body.triangles.len(), |out, triangle| {
            for (opening, node) in
                ["<triangle v1=\"", "\" v2=\"", "\" v3=\""].iter().zip(body.triangles[triangle])
            {
                out.put(opening).put_integer(numbers[node as usize]);
            }
            out.put("\"/>\n");
        })?;
        out.put("</triangles>\n</mesh>\n</object>\n");
    }
    let whole = names.len() + 2;
    out.put_fmt(format_args!("<object id=\"{whole}\" type=\"model\" name=\"graded\">\n<components>\n"));
    (2..whole).for_each(|id| _ = out.put_fmt(format_args!("<component objectid=\"{id}\"/>\n")));
    out.put_fmt(format_args!(
        "</components>\n</object>\n</resources>\n<build>\n<item objectid=\"{whole}\"/>\n</build>\n</model>\n"
    ));
    Ok(out)
}
