//! The solid elements of an input file, and the same file with graded sections for them.

use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::assemble::{members, offsets, place_remaining, positions, scopes_of};
use super::edit::{put_element_keyword, put_node, put_set, quoted};
use super::keyword::{Keyword, is_comment};
use super::model::{Instance, Model, ROOT};
use super::parse::parse;
use super::sections::Sections;
use crate::error::{Error, Result};
use crate::graded::{Bands, Cell};
use crate::io::deck::Spot;
use crate::io::deck::patch::{self, Edit};
use crate::io::deck::sources::Sources;
use crate::io::files::put_each;
use crate::io::graded::{Grading, SolidMesh};
use crate::io::number::Put;
use crate::io::text::Text;
use crate::io::{Output, ReadOptions, Source};
use crate::job::Job;
use crate::mesh::Id;
use crate::report::counted;

const PREFIX: &str = "GRADED";

pub struct Deck {
    sources: Sources,
    model: Model,
    /// The elements of each instance, by their indices in the mesh.
    runs: Vec<Range<usize>>,
}

/// The numbers of corners and of nodes of a continuum element.
fn shape(element_type: &str) -> Option<(usize, usize)> {
    let rest = ["C3D", "DC3D", "DCC3D", "AC3D", "Q3D"]
        .iter()
        .find_map(|family| element_type.strip_prefix(family))?;
    match rest.split(|own: char| !own.is_ascii_digit()).next()?.parse().ok()? {
        count @ (4 | 5 | 6 | 8) => Some((count, count)),
        10 => Some((4, 10)),
        15 => Some((6, 15)),
        // Nodes past the twentieth are optional.
        20 | 27 => Some((8, 20)),
        _ => None,
    }
}

pub fn read(job: &Job, source: Source, bytes: Vec<u8>, options: &ReadOptions) -> Result<(SolidMesh, Deck)> {
    let mut sources = Sources::new(Text::new(&source.name(), bytes, options.code_page)?, source, options);
    let mut model = parse(job, &mut sources, |kind| shape(kind).map(|shape| shape.1))?;
    place_remaining(job, &sources, &mut model);
    let (mut mesh, mut runs) = (SolidMesh::default(), Vec::new());
    for (instance, offset) in model.instances.iter().zip(offsets(&model)) {
        let (scopes, first) = (|| scopes_of(instance).map(|scope| &model.scopes[scope]), mesh.cells.len());
        let size: usize = scopes().map(|scope| scope.nodes.len() + scope.elements.len()).sum();
        job.afford("placing the instances", (mesh.nodes.len() + first + size) as u64, 150)?;
        job.check()?;
        let mut indices = FxHashMap::default();
        for &(id, position, spot) in scopes().flat_map(|scope| &scope.nodes) {
            let point = instance.placement.apply(&position);
            let index = *indices.entry(id).or_insert_with(|| {
                mesh.nodes.push(point);
                mesh.node_ids.push(id.saturating_add(offset));
                mesh.nodes.len() as u32 - 1
            });
            if mesh.nodes[index as usize] != point {
                return Err(sources.error(spot, format!("node {id} is defined twice, at different places")));
            }
        }
        for (id, nodes, spot) in scopes().flat_map(|scope| &scope.elements) {
            let (corners, count) =
                shape(&model.blocks[spot.context as usize].element_type).expect("only solids are kept");
            let index = |node: &Id| {
                let cause = || format!("element {id} uses node {node}, which the deck does not define");
                indices.get(node).copied().ok_or_else(|| sources.error(*spot, cause()))
            };
            mesh.cells.push(Cell::new(&nodes[..corners].iter().map(index).collect::<Result<Vec<_>>>()?)?);
            mesh.cell_ids.push(id.saturating_add(offset));
            mesh.is_quadratic |= count > corners;
        }
        runs.push(first..mesh.cells.len());
    }
    if let Some(kinds) = model.skipped.listed().filter(|_| !mesh.cells.is_empty()) {
        job.warn("not_solids", format!("{}: left other elements ungraded: {kinds}", source.name()));
    }
    Ok((mesh, Deck { sources, model, runs }))
}

impl Deck {
    /// The sections of graded elements are replaced, and the materials stand before the first step.
    pub fn graded(
        &self,
        job: &Job,
        grading: &Grading,
        bands: Bands,
        path: &Path,
        overwrite_includes: bool,
    ) -> Result<Vec<Output>> {
        let (sections, mut edits, mut replaced) =
            (Sections::new(job, grading, bands, self.free_prefix()), Vec::new(), 0);
        for (instance, run) in self.model.instances.iter().zip(&self.runs) {
            job.check()?;
            if sections.numbers[run.clone()].iter().any(Option::is_some) {
                replaced += self.assign(job, instance, run.start, &sections, &mut edits)?;
            }
        }
        if replaced > 0 {
            let message = format!(
                "replaced {}; the new materials have only the model's properties",
                counted(replaced, "section")
            );
            job.warn("replaced_sections", message);
        }
        edits.push(self.at_end(ROOT, &sections.materials));
        patch::outputs(job, &self.sources, edits, path, overwrite_includes, |name, _| quoted(name))
    }

    /// A deck that was graded before has the usual one.
    fn free_prefix(&self) -> String {
        let texts: Vec<_> =
            self.sources.files.iter().map(|file| file.text.bytes.to_ascii_uppercase()).collect();
        let is_free = |prefix: &String| {
            texts.iter().all(|text| memchr::memmem::find(text, format!("{prefix}_").as_bytes()).is_none())
        };
        let mut prefixes =
            [PREFIX.into()].into_iter().chain((2..usize::MAX).map(|number| format!("{PREFIX}{number}")));
        prefixes.find(is_free).unwrap_or_default()
    }

    fn at_end(&self, scope: usize, lines: &[u8]) -> Edit {
        let spot = self.model.scopes[scope]
            .end
            .unwrap_or(Spot { offset: self.sources.text(0).bytes.len(), ..Spot::default() });
        Edit::insert(self.sources.text(spot.file), spot, lines)
    }

    /// Returns how many sections it replaces.
    fn assign(
        &self,
        job: &Job,
        instance: &Instance,
        first: usize,
        sections: &Sections,
        edits: &mut Vec<Edit>,
    ) -> Result<usize> {
        let (part, scopes) = (&self.model.scopes[instance.part], || {
            scopes_of(instance).map(|scope| &self.model.scopes[scope])
        });
        if !part.elements.is_empty()
            && self.model.instances.iter().filter(|own| own.part == instance.part).count() > 1
        {
            let cause = format!(
                "part {} has several instances, which would share its sections; make them independent",
                part.name
            );
            return Err(Error::data(cause).about(&self.sources.text(0).name));
        }
        let ids: Vec<_> = scopes().flat_map(|scope| &scope.elements).map(|element| element.0).collect();
        let positions = positions(job, ids.iter().copied())?;
        let (mut is_free, mut lines, mut replaced) = (vec![true; ids.len()], Vec::new(), 0);
        for (name, spot) in scopes().flat_map(|scope| &scope.solid_sections) {
            let sets = scopes().filter_map(|scope| scope.set(name));
            let mut own = sets.map(|set| members(job, set, &positions)).collect::<Result<Vec<_>>>()?.concat();
            own.retain(|&element| std::mem::take(&mut is_free[element]));
            let (graded, others): (Vec<usize>, Vec<usize>) =
                own.iter().partition(|&&own| sections.numbers[first + own].is_some());
            if graded.is_empty() {
                continue;
            }
            let text = self.sources.text(spot.file);
            let keyword = Keyword::at(text, text.line_at(spot.offset));
            if keyword.span("COMPOSITE").is_some() {
                return Err(self.sources.error(*spot, "a composite section cannot be graded"));
            }
            let is_keyword = |line: &crate::io::text::Line| {
                !is_comment(line) && line.text.trim_ascii_start().starts_with(b"*")
            };
            let data = text.lines_in(keyword.next..text.bytes.len()).take_while(|line| !is_keyword(line));
            let data: Vec<_> = data.filter(|line| !is_comment(line)).collect();
            let tail = |except: &[&str]| {
                let mut tail = keyword.others(text, except);
                data.iter().fold(tail.put("\n"), |tail, line| tail.put(line.text).put("\n"));
                tail
            };
            let elements = graded.iter().map(|&element| (first + element, ids[element]));
            sections.put(&mut lines, elements, &tail(&["ELSET", "MATERIAL"]), replaced);
            replaced += 1;
            if !others.is_empty() {
                let set = format!("{}_REST_{replaced}", sections.prefix);
                put_set(&mut lines, set.as_bytes(), others.iter().map(|&element| ids[element]).collect());
                lines.put("*SOLID SECTION, ELSET=").put(set).put(tail(&["ELSET"]));
            }
            // The old section stays as a comment.
            let old = text.lines_in(spot.offset..keyword.next).chain(data.iter().copied());
            edits.extend(old.map(|line| Edit {
                file: spot.file,
                range: line.start..line.start,
                bytes: "** ".into(),
            }));
        }
        let free =
            (0..ids.len()).filter(|&element| is_free[element]).map(|element| (first + element, ids[element]));
        sections.put(&mut lines, free, b"\n", replaced);
        edits.push(self.at_end(if part.elements.is_empty() { instance.own } else { instance.part }, &lines));
        Ok(replaced)
    }
}

/// A new file of linear elements.
pub fn write(job: &Job, mesh: &SolidMesh, grading: &Grading, bands: Bands) -> Result<Vec<u8>> {
    let mut out = b"*HEADING\nGraded solid mesh\n*NODE\n".to_vec();
    put_each(job, &mut out, mesh.nodes.len(), |out, node| {
        put_node(out, mesh.node_ids[node], &mesh.nodes[node])
    })?;
    for count in [4, 5, 6, 8] {
        let own: Vec<_> =
            mesh.cells.iter().zip(&mesh.cell_ids).filter(|own| own.0.corners().len() == count).collect();
        if !own.is_empty() {
            put_element_keyword(&mut out, &format!("C3D{count}"), b"");
        }
        put_each(job, &mut out, own.len(), |out, index| {
            let nodes = own[index].0.corners().iter().map(|&node| mesh.node_ids[node as usize]);
            nodes.fold(out.put_integer(*own[index].1), |out, id| out.put(", ").put_integer(id)).put("\n");
        })?;
    }
    let sections = Sections::new(job, grading, bands, PREFIX.into());
    sections.put(&mut out, mesh.cell_ids.iter().copied().enumerate(), b"\n", 0);
    out.put(sections.materials);
    Ok(out)
}
