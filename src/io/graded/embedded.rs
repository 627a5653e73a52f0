//! Meshes and bodies within a model file.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::body::{Body, Fineness, Grouping};
use crate::error::Result;
use crate::io::json::Cursor;
use crate::io::{self, Format, Model, ReadOptions, Source};
use crate::job::Job;
use crate::mesh::{Element, Mesh, Part};

pub fn mesh(mesh: &Mesh) -> Value {
    let (faces, triangles): (Vec<_>, Vec<_>) =
        mesh.triangles().map(|own| (mesh.part_ids[own.0], own.1)).unzip();
    let nodes: Vec<[f64; 3]> = mesh.nodes.iter().map(|&node| node.into()).collect();
    let named = mesh.parts.iter().filter(|part| !part.name.is_empty());
    let names: Value = named.map(|part| json!([part.id, part.name])).collect();
    json!({ "mesh": {
        "nodes": nodes.as_flattened(), "triangles": triangles.as_flattened(), "faces": faces, "names": names,
    } })
}

pub fn read_mesh(at: &Cursor) -> Result<Mesh> {
    let numbers = at.only(&["nodes", "triangles", "faces", "names"])?.get("nodes").list(Cursor::number)?;
    let corners = at.get("triangles").list(|own| Ok(u32::try_from(own.count()?).unwrap_or(u32::MAX)))?;
    let ((nodes, []), (triangles, [])) = (numbers.as_chunks::<3>(), corners.as_chunks::<3>()) else {
        return Err(at.error("the nodes and the triangles must have three numbers each"));
    };
    let part = |own: &Cursor| {
        own.tuple("[id, name]").and_then(|[id, name]| Ok(Part { id: id.integer()?, name: name.text()? }))
    };
    let mesh = Mesh {
        nodes: nodes.iter().map(|&node| node.into()).collect(),
        elements: triangles.iter().map(|&corners| Element::triangle(corners)).collect(),
        part_ids: at.optional("faces", |own| own.list(Cursor::integer))?.unwrap_or_default(),
        parts: at.optional("names", |own| own.list(part))?.unwrap_or_default(),
        ..Mesh::default()
    };
    mesh.checked().map_err(|error| at.about(error))
}

/// As STEP, in which each face's name begins with its id. One without exact faces is a mesh.
pub fn body(job: &Job, body: &Body) -> Result<Value> {
    if body.faces.iter().all(|face| face.surface.is_none()) {
        return Ok(mesh(&body.tessellate(job, &Fineness::default())?.mesh(job, body, Grouping::Faces)?));
    }
    let mut body = body.clone();
    body.faces.iter_mut().for_each(|face| face.name = format!("{}:{}", face.id, face.name));
    let text = io::model::cad_bytes(job, &body, Format::Step, "shape")?;
    Ok(json!({ "step": String::from_utf8_lossy(&text) }))
}

pub fn read_body(job: &Job, at: &Cursor) -> Result<Body> {
    let text = at.text()?;
    let source = Source::Memory { bytes: text.as_bytes(), name: "shape.step" };
    let Model::Body(body) =
        io::read_model(job, source, &ReadOptions::default()).map_err(|error| at.about(error))?
    else {
        unreachable!("STEP holds bodies")
    };
    let mut body = Arc::unwrap_or_clone(body);
    for face in &mut body.faces {
        if let Some((id, name)) =
            face.name.split_once(':').and_then(|(id, name)| Some((id.parse().ok()?, name.into())))
        {
            (face.id, face.name) = (id, name);
        }
    }
    Ok(body)
}
