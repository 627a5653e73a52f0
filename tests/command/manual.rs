//! Every command line and every JSON file in the manual, run as it stands.

use std::fs;

use crate::{Folder, deck, root, springback};

fn json_in(page: &str) -> String {
    let text = fs::read_to_string(root().join("docs").join(page)).unwrap();
    text.split("```json").nth(1).unwrap().split("```").next().unwrap().into()
}

fn drawing(corners: &[[i32; 2]]) -> String {
    let points = String::from_iter(corners.iter().map(|[x, y]| format!("10\n{x}\n20\n{y}\n")));
    format!("0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n70\n1\n{points}0\nENDSEC\n0\nEOF\n")
}

/// The files that the manual supposes its reader to have.
fn workshop() -> Folder {
    let folder = Folder::new();
    folder.write("part.k", &deck(21, |_| 0.0));
    for name in ["dynain", "dynain-2"] {
        folder.write(name, &deck(21, springback));
    }
    let channel = [[0, 0], [30, 0], [30, 20], [24, 20], [24, 6], [6, 6], [6, 20], [0, 20]];
    for name in ["channel.dxf", "profile.dxf"] {
        folder.write(name, &drawing(&channel));
    }
    folder.write("boss.dxf", &drawing(&[[5, 30], [20, 30], [20, 45], [5, 45]]));
    for arguments in [
        "tool box --corners 0,-40,-60,400,60,0 -o die.step -o die.igs -o die.k -o punch.k -o part.stl",
        "fillet die.k --at 120,-40,0 --radius 7.5 -o draw-die.k",
        "tool box --corners 0,0,0,60,50,20 -o core.igs",
        "tool cone --from 0,0,0 --to 0,0,30 --radii 40,30 -o housing.step -o housing.igs",
        "convert sprung.k -o scan.stl",
    ] {
        let (command, outputs) = arguments.split_once(" -o ").unwrap();
        outputs.split(" -o ").for_each(|output| drop(folder.run(&format!("{command} -o {output}"))));
    }
    fs::create_dir(folder.0.path().join("models")).unwrap();
    for model in fs::read_dir(root().join("models")).unwrap().map(Result::unwrap) {
        fs::copy(model.path(), folder.0.path().join("models").join(model.file_name())).unwrap();
    }
    folder
}

#[test]
fn the_command_lines_run() {
    let (pages, mut count) =
        (fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path()), 0);
    for page in pages.filter(|path| path.is_file()).chain([root().join("README.md")]) {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), std::cell::LazyCell::new(workshop));
        let code = text.split("```").skip(1).step_by(2).flat_map(str::lines);
        for arguments in code.filter_map(|line| line.strip_prefix("diesmith ")) {
            let output = folder.command(arguments).output().unwrap();
            assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
            count += 1;
        }
    }
    assert!(count > 20);
}

#[test]
fn the_model_and_the_job_are_sound() {
    let folder = Folder::new();
    folder.write("model.json", &json_in("graded-models.md"));
    assert!(
        (folder.run("graded model.json --samples 5000")["volume"].as_f64().unwrap() - 64000.0).abs() < 1.0
    );

    folder.write("job.json", &json_in("mold.md"));
    folder.run("tool box --corners 0,0,0,40,30,6 -o plate.step");
    folder.run("tool cylinder --from 20,15,0 --to 20,15,6 --radius 5 -o pin.step");
    folder.run("boolean difference plate.step pin.step -o part.step");
    assert_eq!(
        folder.run("mold part.step --job job.json --core core.step --cavity cavity.step")["shut_offs"],
        1
    );
}
