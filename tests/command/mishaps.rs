//! Interrupts, full disks, and files that ask for too much.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output};

use crate::Folder;

/// Runs the command from a shell, after `setup`.
fn limited(folder: &Folder, setup: &str, arguments: &str) -> Output {
    let script = format!("{setup}; exec \"$0\" {arguments} --threads 2");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_diesmith")]).current_dir(&folder.0).output().unwrap()
}

#[test]
fn an_interrupt_leaves_no_file() {
    let folder = Folder::new();
    let pipe = folder.0.path().join("slow.k");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let mut child =
        folder.command("convert slow.k -o out.obj").stderr(std::process::Stdio::null()).spawn().unwrap();
    // Opening the pipe waits for the command to read it, and the command then waits for its end.
    let writer = fs::OpenOptions::new().write(true).open(&pipe).unwrap();
    let status = loop {
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        if let Some(status) = child.try_wait().unwrap() {
            break status;
        }
    };
    drop(writer);
    assert_eq!((status.code(), fs::read_dir(&folder.0).unwrap().count()), (Some(130), 3));
}

/// A limit on the size of files makes a write fail halfway, or else kills the writer there.
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("arm.json", include_str!("../../models/arm.json"));
    for (arguments, name) in [
        ("convert formed.k -o", "old.k"),
        ("tool sphere --center 0,0,0 --radius 3 -o", "old.step"),
        ("info formed.k --png", "old.png"),
        ("graded arm.json --voxel 2 -o", "old.vti"),
        ("graded arm.json --voxel 4 -o", "old.3mf"),
    ] {
        let (arguments, count) = (format!("{arguments} {name}"), || fs::read_dir(&folder.0).unwrap().count());
        folder.write(name, "precious");
        let before = count();
        let full = limited(&folder, "ulimit -f 1; trap '' XFSZ", &arguments);
        let message = String::from_utf8_lossy(&full.stderr);
        assert!(
            full.status.code() == Some(1) && message.contains(&format!("cannot write {name}")),
            "{message}"
        );
        assert_eq!(count(), before, "{name}");
        assert!(limited(&folder, "ulimit -c 0; ulimit -f 1", &arguments).status.signal().is_some());
        assert_eq!(fs::read(folder.0.path().join(name)).unwrap(), b"precious");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn what_is_past_the_limits_is_refused_within_two_gigabytes() {
    let folder = Folder::new();
    let block = |level: usize| {
        let inserts = format!("0\nINSERT\n2\nB{}\n10\n0\n20\n0\n", level + 1).repeat(30);
        format!(
            "0\nBLOCK\n2\nB{level}\n{}0\nENDBLK\n",
            if level < 9 { &inserts } else { "0\nCIRCLE\n40\n1\n" }
        )
    };
    let blocks = String::from_iter((0..10).map(block));
    let drawing = format!(
        "0\nSECTION\n2\nBLOCKS\n{blocks}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB0\n0\nENDSEC\n0\nEOF\n"
    );
    folder.write("blocks.dxf", &drawing);
    folder.write("deep.json", &"[".repeat(1_000_000));
    folder.write("itself.k", "*KEYWORD\n*INCLUDE\nitself.k\n*END\n");
    let properties = "property float x\nproperty float y\nproperty float z";
    folder.write(
        "count.ply",
        &format!(
            "ply\nformat binary_little_endian 1.0\nelement vertex 2000000000\n{properties}\nend_header\n"
        ),
    );
    fs::File::create(folder.0.path().join("huge.stl")).unwrap().set_len(1 << 30).unwrap();
    for (arguments, words) in [
        ("extrude blocks.dxf --billet-radius 9 --length 9 -o out.step", "blocks.dxf"),
        ("graded deep.json", "deep"),
        ("info itself.k", "itself.k, line 3"),
        ("info count.ply", "count.ply"),
        ("info huge.stl", "the memory limit is 2050 MB"),
        ("tool sphere --center 0,0,0 --radius 3 --chord 1e-8 -o out.stl", "memory limit"),
        (
            "extrude --tee 30,20,8,8 --billet-radius 25 --length 60 --element-size 0.003 -o out.k",
            "memory limit",
        ),
    ] {
        let Output { status, stderr, .. } = limited(&folder, "ulimit -v 2000000", arguments);
        let message = String::from_utf8_lossy(&stderr);
        assert!(status.code() == Some(1) && message.contains(words), "{arguments}: {status} {message}");
    }
}

/// Each is named after its fault, and then after its reader in `fuzz/run`.
#[test]
fn inputs_that_once_crashed_a_reader_are_refused() {
    let (folder, mut count) = (Folder::new(), 0);
    for entry in fs::read_dir(crate::root().join("fuzz/regressions")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        fs::copy(entry.path(), folder.0.path().join(&name)).unwrap();
        let arguments = match name.split('.').nth(1).unwrap() {
            "mesh" | "body" => format!("info {name}"),
            "profile" => format!("extrude {name} --billet-radius 50 --length 50 -o die.step"),
            "table" => format!("morph formed.k --vectors {name} -o out.k"),
            "graded" => format!("graded {name} --samples 1024"),
            other => panic!("no command is known to read {other}"),
        };
        folder.refuses(&arguments, 1, &name);
        count += 1;
    }
    assert!(count > 0);
}
