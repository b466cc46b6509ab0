//! What goes wrong with one file costs that file, and a run that is stopped leaves nothing behind.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::workspace::{BAD, GOOD, Workspace, signal, wait_for_end, wait_until};

#[test]
fn each_bad_file_is_reported_and_the_rest_are_checked() {
    let workspace = Workspace::with(&[("d/binary.c", "\x7fELF\0\0\0\x01\0\0\0"), ("d/good.c", GOOD)]);
    File::create(workspace.path("d/huge.c")).unwrap().set_len(1 << 32).unwrap();
    assert!(Command::new("mkfifo").arg(workspace.path("d/pipe.c")).status().unwrap().success());
    for (link, target) in
        [("d/dangling.c", "nowhere"), ("d/dangling.txt", "nowhere"), ("d/loop", "."), ("d/self.c", "self.c")]
    {
        symlink(target, workspace.path(link)).unwrap();
    }
    let expected = [
        ("d/binary.c", "rejected", "binary"),
        ("d/dangling.c", "failed", "No such file"),
        ("d/good.c", "accepted", ""),
        ("d/huge.c", "failed", "limit"),
        ("d/loop", "failed", "loops back"),
        ("d/pipe.c", "failed", "not a regular file"),
        ("d/self.c", "failed", "symbolic links"),
        ("d/pipe.c", "failed", "not a regular file"),
        ("absent.c", "failed", "No such file"),
    ];
    let ran = workspace.run("check d d/pipe.c absent.c --format json");
    assert_eq!((ran.code, ran.records().len()), (2, expected.len()), "{ran:?}");
    for (record, (file, verdict, word)) in ran.records().iter().zip(expected) {
        let message = record["errors"][0]["message"].as_str().unwrap_or_default();
        assert!(record["file"] == file && record["verdict"] == verdict && message.contains(word), "{record}");
    }
}

#[test]
fn a_pipe_with_a_writer_can_be_named() {
    assert_eq!(Workspace::with(&[]).feed("check /dev/stdin --format json", BAD).column("verdict"), "rejected");
}

/// Its preprocessor starts a child and hangs on `slow.c`.
fn with_a_slow_file() -> Workspace {
    let workspace = Workspace::with_many(20);
    workspace.write("slow.c", GOOD);
    workspace.script("cpp", "case $2 in slow.c) sleep 600 & echo $! >part; mv part child; wait;; *) cat \"$2\";; esac");
    workspace
}

#[test]
fn a_hanging_preprocessor_costs_one_file() {
    let workspace = with_a_slow_file();
    let ran = workspace.run("check slow.c src/1/1.c --cpp ./cpp --cpp-timeout 2 --format json");
    assert_eq!(ran.column("verdict"), "failed accepted");
    wait_for_end(&workspace, "child");
}

#[test]
fn results_come_before_the_end_and_an_interrupt_leaves_no_child() {
    for (files, before, name, number) in [("src slow.c src -j2", 20, "INT", 2), ("slow.c", 0, "TERM", 15)] {
        let workspace = with_a_slow_file();
        let mut command = workspace.command(&format!("check {files} --cpp ./cpp --format json"));
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(lines.by_ref().take(before).count(), before);
        wait_until("the preprocessor runs", || workspace.path("child").exists());
        assert!(signal(name, &child.id().to_string()));
        assert_eq!(lines.count(), 0, "a killed preprocessor is no result");
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        wait_for_end(&workspace, "child");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupt_that_was_ignored_stays_ignored() {
    let workspace = Workspace::with(&[("a.c", GOOD)]);
    workspace.script("cpp", "touch started; while [ ! -e go ]; do sleep 0.05; done; cat a.c");
    let line = format!("trap '' INT; exec '{}' check a.c --cpp ./cpp", env!("CARGO_BIN_EXE_cforest"));
    let mut child = Command::new("sh").args(["-c", &line]).current_dir(workspace.root()).spawn().unwrap();
    wait_until("the preprocessor runs", || workspace.path("started").exists());
    assert!(signal("INT", &child.id().to_string()));
    std::thread::sleep(std::time::Duration::from_millis(200));
    workspace.write("go", "");
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn an_interrupt_lets_a_long_line_end() {
    // Its line is longer than a pipe holds, so the signal finds it half written.
    let workspace = Workspace::with(&[("a.c", &"int a b; /* a line that is quoted with its error */\n".repeat(900))]);
    let mut child = workspace.command("check a.c a.c a.c --format json").stdout(Stdio::piped()).spawn().unwrap();
    let (mut out, mut bytes) = (child.stdout.take().unwrap(), vec![0]);
    out.read_exact(&mut bytes).unwrap();
    assert!(signal(crate::common::interrupt().0, &child.id().to_string()));
    std::thread::sleep(std::time::Duration::from_millis(200));
    out.read_to_end(&mut bytes).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(crate::common::interrupt().1));
    assert!(bytes.len() > 1 << 17 && bytes.ends_with(b"}\n"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_and_is_no_success() {
    let workspace = Workspace::with_many(3000);
    let mut command = workspace.command("check src --format json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(2), &b""[..]));
}

#[test]
#[ignore = "needs script, from util-linux"]
fn a_terminal_gets_a_progress_bar() {
    let workspace = Workspace::with_many(10);
    let line = format!("'{}' check src", env!("CARGO_BIN_EXE_cforest"));
    let mut script = Command::new("script");
    let output =
        script.args(["-qc", &line, "/dev/null"]).env("TERM", "xterm").current_dir(workspace.root()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("0/10 files"), "{output:?}");
    assert!(!workspace.run("check src").err.contains("/10 files"));
}
