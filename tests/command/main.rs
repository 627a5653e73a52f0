//! The command, run as a user would: its files, reports and exit statuses.

mod manual;
#[cfg(unix)]
mod mishaps;
mod released;

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

struct Folder(tempfile::TempDir);

impl Folder {
    /// Holds a flat sheet, and the same one sprung to z = 2 (x / 100)².
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("formed.k", &deck(21, |_| 0.0));
        folder.write("sprung.k", &deck(21, springback));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_diesmith"));
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command
    }

    #[track_caller]
    fn run(&self, arguments: &str) -> Value {
        let output = self.command(arguments).arg("--json").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    /// The command must exit with `status`, say `words`, and leave no file.
    #[track_caller]
    fn refuses(&self, arguments: &str, status: i32, words: &str) {
        let before = fs::read_dir(&self.0).unwrap().count();
        let Output { status: found, stderr, .. } = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&stderr);
        assert!(found.code() == Some(status) && message.contains(words), "{found}: {message}");
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), before);
    }

    /// Every node of the file must be within `tolerance` of `height(x)`.
    #[track_caller]
    fn assert_heights(&self, name: &str, height: impl Fn(f64) -> f64, tolerance: f64) {
        self.run(&format!("convert {name} -o nodes.csv"));
        for row in fs::read_to_string(self.0.path().join("nodes.csv")).unwrap().lines().skip(1) {
            let numbers: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
            assert!((numbers[2] - height(numbers[0])).abs() <= tolerance, "{name}: {row}");
        }
    }
}

fn springback(x: f64) -> f64 {
    2e-4 * x * x
}

/// Quads over 100 by 100, facing up. Those up to x = 30 are the part "Binder", and the others "Die".
fn deck(side: u32, height: impl Fn(f64) -> f64) -> String {
    let (mut nodes, mut shells) = (String::new(), String::new());
    for id in 1..=side * side {
        let [x, y] =
            [(id - 1) / side, (id - 1) % side].map(|step| f64::from(100 * step) / f64::from(side - 1));
        writeln!(nodes, "{id},{x},{y},{}", height(x)).unwrap();
        if x < 100.0 && y < 100.0 {
            writeln!(
                shells,
                "{id},{},{id},{},{},{}",
                1 + u32::from(x >= 30.0),
                id + side,
                id + side + 1,
                id + 1
            )
            .unwrap();
        }
    }
    format!("*KEYWORD\n$ keep me\n*PART\nBinder\n1\nDie\n2\n*NODE\n{nodes}*ELEMENT_SHELL\n{shells}*END\n")
}

#[test]
fn info_and_convert_select_parts() {
    let folder = Folder::new();
    let info = folder.run("info formed.k --png parts.png --png-size 400x300");
    assert!(
        info["nodes"] == 441 && info["quads"] == 400 && info["triangles"] == 0 && info["area"] == 10000.0
    );
    assert!(
        info["parts"][0]["name"] == "Binder"
            && info["seconds"]["read"].is_f64()
            && info["files"][0] == "parts.png"
    );
    folder.run("convert formed.k --part binder -o binder.stl --ascii");
    assert_eq!(folder.run("info binder.stl")["area"], 3000.0);
    let text = folder.command("info formed.k").output().unwrap().stdout;
    assert!(String::from_utf8_lossy(&text).lines().any(|line| line.split_whitespace().eq(["area", "10000"])));
}

#[test]
fn a_tool_set_is_compensated_around_a_fixed_binder() {
    let folder = Folder::new();
    folder.write("die.k", &deck(11, |_| -0.5));
    folder.write("punch.k", &deck(11, |_| 0.5).replace("Binder", "Pad"));
    let report = folder.run("compensate die.k punch.k --formed formed.k --sprung sprung.k --scale 0.5 --fixed binder --transition 10 -o a.k -o b.bdf --threads 1");
    let change = |x: f64| if x <= 30.0 { 0.0 } else { -0.5 * springback(x) };
    folder.assert_heights("a.k", |x| change(x) - 0.5, 2e-3);
    folder.assert_heights("b.bdf", |x| change(x) + 0.5, 2e-3);
    assert!(report["tools"][1]["file"] == "punch.k" && report["tools"][0]["new_undercuts"]["elements"] == 0);
    assert!(
        (report["largest_move"].as_f64().unwrap() - 1.0).abs() < 2e-3
            && report["residual"].as_f64().unwrap() < 1e-9
    );
    assert!(fs::read_to_string(folder.0.path().join("a.k")).unwrap().contains("$ keep me"));
}

#[test]
fn the_next_iteration_takes_out_what_is_still_wrong() {
    let folder = Folder::new();
    folder.write("tool.k", &deck(21, |x| -springback(x)));
    folder.write("latest.k", &deck(21, |x| 0.1 * springback(x)));
    folder.write("scan.k", &deck(60, |x| 0.1 * springback(x)));
    folder.run("compensate tool.k --nominal formed.k --sprung latest.k -o next.k");
    folder.assert_heights("next.k", |x| -1.1 * springback(x), 1e-9);
    folder.run("compensate tool.k --nominal formed.k --scan scan.k --no-align -o next.k");
    folder.assert_heights("next.k", |x| -1.1 * springback(x), 2e-3);
}

#[test]
fn section_lines_on_half_a_part_give_the_whole_field() {
    let folder = Folder::new();
    let row =
        |(x, y): (f64, f64)| format!("{};{x};{y};0;{x};{y};{}\r\n", x + y, springback(x)).replace('.', ",");
    let rows: String = [50.0, 75.0, 100.0]
        .into_iter()
        .flat_map(|y| (0..=200).map(move |i| (f64::from(i) / 2.0, y)))
        .map(row)
        .collect();
    folder.write("sections.csv", &format!("Sections\r\nS;A;B;C;D;E;F\r\n{rows}"));
    folder.run("morph formed.k --vectors sections.csv --columns a,b,c,5,6,7 --table measured --symmetry y=50 --scale -1 -o out.obj");
    folder.assert_heights("out.obj", |x| -springback(x), 0.05);
}

#[test]
fn an_offset_shows_as_its_deviation() {
    let folder = Folder::new();
    folder.run("offset formed.k --distance -0.7 -o skin.inp");
    let report = folder.run("deviation skin.inp --nominal sprung.k --tolerance 1.21 -o map.vtu --png map.png --range -3,3 --view -1,-1,2");
    assert!((report["deviation"]["max"].as_f64().unwrap() + 0.7).abs() < 1e-5);
    assert_eq!(report["deviation"]["within_tolerance"], 11.0 / 21.0);
    folder.run("info map.vtu --color deviation --png again.png");
}

#[test]
fn refusals_and_wrong_usage_leave_nothing_behind() {
    let folder = Folder::new();
    folder.write("other.k", &deck(20, springback));
    folder.write("bad.csv", "0,0,0,0,0,1\n0,0,0,0,0,2\n");
    folder.refuses(
        "compensate formed.k --formed formed.k --sprung other.k -o out.k",
        1,
        "first node 401 at (95, 5, 0)",
    );
    folder.refuses(
        "morph formed.k --vectors bad.csv -o out.k",
        1,
        "bad.csv: line 1 and line 2 are the same point",
    );
    folder.refuses(
        "offset formed.k --distance 1 -o out.k --png missing/out.png",
        1,
        "cannot write missing/out.png",
    );
    folder.refuses("offset formed.k --distance 1 --part punch -o out.k", 1, "the mesh has: 1 Binder, 2 Die");
    folder.refuses("convert formed.k -o out.doc", 1, "no known format");
    folder.refuses("convert formed.k -o out.obj --threads 9999", 1, "threads");
    folder.refuses("offset formed.k --distance nan -o out.k", 2, "not a finite number");
    folder.refuses("compensate formed.k --sprung sprung.k -o out.k", 2, "--formed");
    folder.refuses("morph formed.k sprung.k --vectors bad.csv -o out.k", 2, "one --output for each model");
}

#[test]
fn a_cad_tool_is_described_compensated_tessellated_and_drawn() {
    let folder = Folder::new();
    assert_eq!(folder.run("convert formed.k -o tool.step")["warnings"][0]["code"], "faceted");
    let info = folder.run("info tool.step");
    assert!(
        info["surfaces"]["plane"] == info["faces"] && (info["area"].as_f64().unwrap() - 1e4).abs() < 1e-6
    );

    let report = folder.run("compensate tool.step --formed formed.k --sprung sprung.k --tolerance 0.01 -o next.igs --png next.png");
    assert!(
        report["largest_deviation"].as_f64().unwrap() <= 0.01 && report["new_undercuts"]["elements"] == 0
    );
    folder.assert_heights("next.igs --chord 0.001", |x| -springback(x), 0.01);
    assert!(folder.run("deviation formed.k --nominal next.igs")["deviation"]["max"].as_f64().unwrap() > 1.9);

    let kept =
        folder.run("compensate tool.step --formed formed.k --sprung sprung.k --keep-knots -o kept.step");
    assert_eq!(kept["warnings"][0]["code"], "tolerance_missed");
    folder.refuses("offset tool.step --distance 1 -o punch.step", 1, "offset as triangles");
    folder.refuses("convert tool.step --chord -1 -o tool.obj", 1, "chord must be greater than zero");
    folder.refuses("convert tool.step --part punch -o tool.obj", 1, "there is no part \"punch\"");
}

#[test]
fn a_die_is_written_as_surfaces_as_quads_and_as_a_solid() {
    let folder = Folder::new();
    folder.write("angle.csv", "0,0\n30,0\n30,5\n5,5\n5,30\n0,30\n");
    let report = folder.run(
        "extrude angle.csv --billet-radius 40,30 --length 50 --land 3 -o die.igs -o die.k --png die.png",
    );
    assert!((report["outlet_area"].as_f64().unwrap() - 275.0).abs() < 1e-9);
    let [exact, quads] = ["die.igs", "die.k"].map(|name| folder.run(&format!("info {name}")));
    assert!(exact["faces"] == 7 && quads["triangles"] == 0);
    assert!((exact["area"].as_f64().unwrap() / quads["area"].as_f64().unwrap() - 1.0).abs() < 5e-3);

    folder.run("extrude --tee 30,20,8,8,2 --billet-radius 25 --length 60 --shift -1,0 --straight --insert 70 -o insert.step");
    assert_eq!(folder.run("info insert.step")["solids"], 1);
    folder.refuses("extrude angle.csv --units inch --billet-radius 40 --length 50 -o big.step", 1, "billet");
    folder.refuses("extrude --tee 30,20,8 --billet-radius 25 --length 60", 2, "4 or 5 numbers");
}

#[test]
fn a_deck_is_rounded_listed_and_made_sharp_again() {
    let (folder, roof) = (Folder::new(), |x: f64| -(x - 50.0).abs());
    folder.write("roof.k", &deck(21, roof));
    assert_eq!(folder.run("fillet roof.k --list")["chains"][0]["angle"], serde_json::json!([90.0, 90.0]));
    folder.run("fillet roof.k --at 50,-3,0 --radius 10 -o round.k --surfaces fillet.step --png round.png");
    let area = folder.run("info fillet.step")["area"].as_f64().unwrap();
    assert!((area / (500.0 * std::f64::consts::PI) - 1.0).abs() < 1e-3, "{area}");
    let listed = folder.run("refillet round.k --list");
    assert!((listed["chains"][0]["radius"].as_f64().unwrap() - 10.0).abs() < 0.02, "{listed}");
    folder.run("refillet round.k --at 50,50,0 --radius 0 -o sharp.obj");
    folder.assert_heights("sharp.obj", roof, 0.01);
    folder.run("curvature round.k -o round.vtu");

    folder.refuses("fillet roof.k --all --radius 99 -o no.k", 1, "largest radius that fits is 7");
    folder.refuses("fillet roof.k --radius 9 -o no.k", 2, "say what to round");
    folder.refuses("fillet roof.k --radius-at 1,2,3 -o no.k", 2, "X,Y,Z=R");
    folder.refuses("fillet roof.k --all --radius 9 -o no.step", 1, "write a mesh format");
}

#[test]
fn tools_are_cut_from_a_block_exactly_and_as_meshes() {
    let (folder, pi) = (Folder::new(), std::f64::consts::PI);
    let assert_volume = |report: &Value, volume: f64| {
        assert!((report["volume"].as_f64().unwrap() / volume - 1.0).abs() < 1e-3, "{report}")
    };
    folder.run("tool box --corners 10,10,-8,50,40,12 -o block.step");
    folder.run(
        "tool pipe --through 0,20,5 --through 30,20,5 --through 30,50,5 --radius 2 --bend 5 -o line.igs",
    );
    let cooled = 24000.0 - 4.0 * pi * (30.0 + 2.5 * pi);
    for name in ["cooled.step", "cooled.obj"] {
        let report = folder.run(&format!("boolean difference block.step line.igs -o {name}"));
        assert_eq!(report["sources"][8], serde_json::json!({ "id": 9, "input": 2, "face": 4 }));
        assert_volume(&folder.run(&format!("info {name}")), cooled);
    }
    assert_eq!(folder.run("info cooled.obj")["parts"][0]["name"], "block.step -x");

    let halves = folder.run("split cooled.obj formed.k --back low.stl --front high.stl");
    assert_volume(&halves["back"], 9600.0);
    folder.write("sketch.csv", "x,y\n40,30\n45,30\n45,35\n40,35\n");
    let cut =
        folder.run("insert cooled.step sketch.csv --clearance 0.5 --insert insert.step --pocketed core.step");
    assert_volume(&cut["insert"], 500.0);
    assert_volume(&cut["pocketed"], cooled - 720.0);

    assert_eq!(folder.run("info formed.k --png open.png")["unmatched_edges"], 2);
    folder.refuses("boolean union block.step formed.k -o out.obj", 1, "formed.k: it is not closed");
    folder.refuses("close formed.k --gap -1 -o out.obj", 1, "gap");
}

#[test]
fn a_mold_is_split_by_flags_and_by_a_job_file() {
    let folder = Folder::new();
    folder.run("tool box --corners 0,0,0,20,10,4 -o part.step");
    let job = r#"{"diesmith_mold": 1, "pull": [0, 0, 1], "margin": 9, "steps": [{"line": [[10, 0, 4], [20, 5, 4], [10, 10, 4], [0, 5, 4]]}]}"#;
    folder.write("job.json", job);
    let outputs = "--core core.step --cavity cavity.obj --parting-surface sheet.igs --parting-line line.csv --png mold.png";
    let report = folder.run(&format!("mold part.step --job job.json --margin 5 {outputs}"));
    assert_eq!(
        (&report["block"]["max"], report["files"].as_array().unwrap().len()),
        (&serde_json::json!([25.0, 15.0, 9.0]), 5)
    );
    assert!((folder.run("info core.step")["volume"].as_f64().unwrap() - 4600.0).abs() < 1e-6);
    assert!((folder.run("info sheet.igs")["area"].as_f64().unwrap() - 400.0).abs() < 1e-6);
    assert_eq!(folder.run("draft part.step --png draft.png")["pull"][2].as_f64().unwrap().abs(), 1.0);

    for (wrong, words) in [
        ("\"line\"", "steps[0]: expected a step"),
        ("\"margin\"", "is not known"),
        ("4]]", "steps[0].line[3]: expected [x, y, z]"),
        ("]}]}", "line 1"),
    ] {
        folder.write(
            "job.json",
            &job.replace(wrong, if wrong.starts_with('"') { "\"other\"" } else { "4, 0]]" }),
        );
        folder.refuses("mold part.step --job job.json --core a.obj --cavity b.obj", 1, words);
    }
}

#[test]
fn likely_slips_are_warned_of() {
    let folder = Folder::new();
    folder.run("tool box --corners 0,0,0,20,10,4 -o part.step");
    folder.run("tool cylinder --from 5,5,-1 --to 5,5,9 --radius 2 -o pin.step");
    folder.run("tool cylinder --from 50,5,-1 --to 50,5,9 --radius 2 -o astray.step");
    folder.run("boolean union part.step astray.step -o pair.step");
    folder.run("tool box --corners 40,0,-5,60,10,15 -o around.step");
    for (arguments, expected) in [
        ("boolean difference part.step pin.step astray.step -o out.step", vec!["nothing_cut"]),
        ("boolean difference part.step pin.step -o out.obj", vec![]),
        ("boolean difference pair.step around.step -o out.obj", vec![]),
        ("mold part.step --pull z --shrink 0.6 --core a.step --cavity b.step", vec!["large_shrinkage"]),
        ("mold part.step --pull z --shrink 0.025 --core a.obj --cavity b.obj", vec![]),
    ] {
        let report = folder.run(arguments);
        let codes = Vec::from_iter(report["warnings"].as_array().unwrap().iter().map(|own| &own["code"]));
        assert_eq!(codes, expected, "{arguments}");
    }
}

#[test]
fn a_graded_model_is_sampled_measured_sliced_and_saved() {
    let folder = Folder::new();
    let model = r#"{"diesmith_graded": 1, "materials": ["steel", "copper"], "object": {
        "shape": {"box": {"min": [0, 0, 0], "max": [4, 4, 4]}},
        "composition": {"along": {"axis": {"direction": [0, 0, 1]}}, "stops": [[0, "steel"], [4, "copper"]]}}}"#;
    folder.write("cube.json", &format!("\u{feff}{model}"));
    folder.write("points.csv", "x;y;z\r\n1,5;1;1\r\n9;9;9\r\n");
    folder.run("graded cube.json -o saved.json --png cube.png --png-size 200x200");
    folder.run("graded saved.json --sample points.csv -o out.csv");
    let table = fs::read_to_string(folder.0.path().join("out.csv")).unwrap();
    assert_eq!(table, "x,y,z,steel,copper\n1.5,1.0,1.0,0.75,0.25\n9.0,9.0,9.0,0.0,0.0\n");
    let report = folder.run("graded cube.json --voxel 1 --layers 2-3 --dither -o job.png");
    assert_eq!(report["files"], serde_json::json!(["job_0002.png", "job_0003.png"]));
    assert_eq!(report["materials"][1]["volume"], 24.0);
    assert_eq!(folder.run("graded cube.json --samples 2000")["volume"].as_f64().unwrap().round(), 64.0);
    assert_eq!(folder.run("graded cube.json --boundary -o cube.step")["faces"], 6);

    // The last layer fails, and the others must not be left behind.
    let formulas = r#""composition": {"formulas": {"steel": "z < 3"}}}}"#;
    folder.write("bad.json", &format!("{}{formulas}", model.split("\"composition").next().unwrap()));
    folder.refuses("graded bad.json --voxel 1 -o bad.png", 1, "bad.json: object.composition.formulas: at");
    folder.refuses("graded cube.json --voxel 1e-9 -o cube.vti", 1, "past the limit");
    folder.refuses("graded cube.json --voxel 1 -o cube.stl", 1, ".vti, .png or .3mf");
    folder.refuses("graded cube.json --voxel 1", 2, "--output");
}
