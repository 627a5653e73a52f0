//! Runs every entry point as a hostile host would.
//!
//! The programs in `c/` supply sound calls. Here each function gets a stand-in that describes its arguments to
//! `hostile/torment.c`, which repeats the call with each of them spoiled, and on many threads. So a new function is
//! covered as soon as a program calls it, and this test fails until one does.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::declarations::{Declarations, Signature, Variable};
use crate::programs::build_and_run_with;
use crate::{committed_header, root};

const PROGRAMS: [&str; 11] = [
    "bodies", "boolean", "contract", "extrude", "files", "fillet", "geometry", "graded", "meshes", "mold",
    "morph",
];

/// The initializer of a `slot`. The `neighbor` is where its count would be, if it were an array.
fn slot(all: &Declarations, own: &Variable, neighbor: Option<&Variable>, offset: &str) -> String {
    let (base, fields) = (own.base(), all.structs.get(own.base()));
    let is_input = own.kind.starts_with("const") && !own.kind.ends_with("* *");
    let is_counted = neighbor.is_some_and(|own| own.name.ends_with("_count"));
    let kind = match (base, fields.map(Vec::is_empty), own.stars(), is_input) {
        ("double", _, 0, _) => "NUMBER",
        ("size_t", _, 0, _) => "COUNT",
        ("int64_t", _, 0, _) => "INTEGER_64",
        ("int32_t" | "uint32_t", _, 0, _) => "INTEGER_32",
        (_, _, 0, _) | ("void", _, 1, false) => "CALLBACK",
        ("dsm_context", _, 1, true) if own.name == "context" => "CONTEXT",
        (_, Some(true), 1, _) => "HANDLE",
        (_, Some(true), _, true) => "HANDLES",
        (_, Some(true), _, false) => "NEW_HANDLE",
        (_, Some(false), _, true) if is_counted => "STRUCTS",
        (_, Some(false), _, true) => "STRUCT_IN",
        (_, Some(false), _, false) => "STRUCT_OUT",
        (_, _, _, false) => "OUTPUT",
        ("char", _, 1, _) => "TEXT",
        ("char", ..) => "TEXTS",
        ("double", ..) => "NUMBERS",
        ("size_t", ..) => "COUNTS",
        ("uint32_t" | "int64_t", ..) => "INDICES",
        _ => "BYTES",
    };
    let layout = if kind.starts_with("STRUCT") { format!("{base}_fields") } else { "NULL".into() };
    format!("{{\"{}\", \"{base}\", {kind}, {offset}, {}, {layout}}}, ", own.name, own.length)
}

fn stand_in(all: &Declarations, name: &str, Signature { returns, parameters }: &Signature) -> String {
    let list = |item: &dyn Fn(usize, &Variable) -> String| {
        Vec::from_iter(parameters.iter().enumerate().map(|(at, own)| item(at, own))).join(", ")
    };
    let slots = String::from_iter(
        parameters
            .iter()
            .enumerate()
            .map(|(at, own)| slot(all, own, parameters.get(at + 1), &format!("8 * {at}"))),
    );
    let declared = list(&|_, own| format!("{} {}", own.kind, own.name));
    let unpacked = list(&|at, own| format!("*({} *)(words + {at})", own.kind));
    let packed = list(&|at, own| format!("memcpy(words + {at}, &{0}, sizeof {0})", own.name));
    let (passed, is_status) = (list(&|_, own| own.name.clone()), u8::from(returns == "dsm_status"));
    format!(
        "static inline uint64_t {name}_packed(uint64_t *words) {{ return (uint64_t){name}({unpacked}); }}
         static inline {returns} {name}_tormented({declared}) {{
             static const slot slots[] = {{{slots}{{0}}}};
             static entry self = {{\"{name}\", {name}_packed, slots, {is_status}, 0}};
             uint64_t words[MOST_ARGUMENTS] = {{0}};
             {packed};
             torment(&self, words);
             return {name}({passed});
         }}
         #define {name} {name}_tormented\n"
    )
}

/// The functions that have arguments to spoil.
fn targets(all: &Declarations) -> impl Iterator<Item = (&String, &Signature)> {
    all.functions.iter().filter(|own| !own.1.parameters.is_empty())
}

/// It is included before a program's first line.
fn prelude(all: &Declarations) -> String {
    let mut code = String::from("#include \"torment.h\"\n");
    let structs = || all.structs.iter().filter(|own| !own.1.is_empty());
    for (name, fields) in structs() {
        writeln!(code, "static const slot {name}_fields[{}];", fields.len() + 1).unwrap();
    }
    for (name, fields) in structs() {
        let slots = String::from_iter(fields.iter().enumerate().map(|(at, own)| {
            slot(all, own, fields[..at].last(), &format!("offsetof({name}, {})", own.name))
        }));
        writeln!(code, "static const slot {name}_fields[] = {{{slots}{{0}}}};").unwrap();
    }
    code += "#include \"blocks.c\"\n#include \"outcome.c\"\n#include \"torment.c\"\n";
    code + &String::from_iter(targets(all).map(|(name, own)| stand_in(all, name, own)))
}

#[test]
fn every_entry_point_survives_a_hostile_host() {
    let (all, folder) = (Declarations::parse(&committed_header()), tempfile::tempdir().unwrap());
    let (header, sources) = (folder.path().join("prelude.h"), root().join("ffi-tests/hostile"));
    std::fs::write(&header, prelude(&all)).unwrap();
    let flags =
        ["-O0", "-D_GNU_SOURCE", "-I", sources.to_str().unwrap(), "-include", header.to_str().unwrap()];

    let mut left = BTreeSet::from_iter(targets(&all).map(|own| own.0.as_str()));
    for program in PROGRAMS {
        let (_, output) = build_and_run_with(&root().join(format!("ffi-tests/c/{program}.c")), &flags);
        assert!(output.stderr.is_empty(), "{program}:\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).lines().for_each(|name| _ = left.remove(name));
    }
    assert!(left.is_empty(), "no program in ffi-tests/c calls these with success: {left:?}");
}
