//! Stops each command at each of its writes. strace does the stopping, so the binary is the real one.

use crate::desk::*;
use std::collections::BTreeMap;

/// Each family of system calls that changes the disk. A `?` lets a machine lack the call.
const WRITES: [&str; 5] =
    ["write", "fdatasync", "?mkdir,?mkdirat", "?rename,?renameat,?renameat2", "?unlink,?unlinkat,?rmdir"];

/// Runs `line` with `fault` on the `nth` of `calls`. Says whether there was such a call.
fn interrupted(desk: &Desk, line: &str, calls: &str, fault: &str, nth: usize) -> bool {
    let (trace, inject) = (format!("trace={calls}"), format!("inject={calls}:{fault}:when={nth}"));
    let options = ["-o", "../trace", "-e", &trace, "-e", &inject, TARIFF];
    let run = Run::of(desk.program("strace").args(options).args(desk.arguments(line)));
    assert!(matches!(run.code, None | Some(0 | 2)), "{line}, {inject}: {}", run.err);
    run.code.is_none() || desk.read("../trace").contains("(INJECTED)")
}

/// Without the stage and the empty lock file, which a killed command leaves for the next to clear.
fn state(desk: &Desk) -> BTreeMap<String, Vec<u8>> {
    let is_left_over = |path: &str| path.contains(".tariff-pending") || path.ends_with(".tariff-lock");
    // An import writes its proof page last, through a temporary file. The record is whole without it.
    let is_of_proof = |path: &str| path.starts_with("build/.tmp") || path.ends_with("-proof.html");
    desk.files().into_iter().filter(|(path, _)| !is_left_over(path) && !is_of_proof(path)).collect()
}

/// After any fault the next command finds the workspace as before or as after, and a rerun finishes.
fn survives(start: &Desk, line: &str) {
    let done = start.copy();
    done.ok(line);
    let (before, after) = (state(start), state(&done));
    let records = |mut files: BTreeMap<String, Vec<u8>>| {
        files.retain(|path, _| !path.starts_with("build/"));
        files
    };
    assert!(before != after);
    let mut stops = 0;
    for (calls, fault) in WRITES.iter().flat_map(|calls| [(calls, "signal=KILL"), (calls, "error=ENOSPC")]) {
        for nth in 1.. {
            let desk = start.copy();
            if !interrupted(&desk, line, calls, fault, nth) {
                break;
            }
            let case = format!("{line}: {fault} on {calls} {nth}");
            assert!(
                state(&desk)
                    .iter()
                    .all(|(path, bytes)| [&before, &after].iter().any(|whole| whole.get(path) == Some(bytes))),
                "{case}: a torn file"
            );
            desk.run("status");
            let found = records(state(&desk));
            assert!(found == records(before.clone()) || found == records(after.clone()), "{case}: half a change");
            desk.run(line);
            assert!(state(&desk) == after, "{case}: the rerun did not finish");
            stops += 1;
        }
    }
    assert!(stops >= 12, "{line} was stopped only {stops} times");
}

fn draft() -> Desk {
    let desk = Desk::on_file("washington", &["The fee is $5.00.", "The toll is $2.00.", "Calls are timed."]);
    desk.ok("filing new --purpose Raise.");
    desk.draft("1", "The fee is $6.00.");
    desk.draft("2", "The toll is $3.00.");
    desk
}

#[test]
#[ignore = "needs strace"]
fn mark() {
    survives(&draft(), "mark");
}

#[test]
#[ignore = "needs strace"]
fn revise() {
    survives(&draft(), "revise 3 4");
}

#[test]
#[ignore = "needs strace"]
fn submit() {
    let desk = draft();
    desk.tell_customers().ok("mark");
    survives(&desk, "filing submit");
}

#[test]
#[ignore = "needs strace"]
fn import() {
    let desk = Desk::new();
    desk.write("../tariff.txt", "Original Sheet 1\n\nThe fee is $5.00.\n\u{c}Original Sheet 2\n\nCalls are timed.\n");
    survives(&desk, "import ../tariff.txt");
}

#[test]
#[ignore = "needs strace"]
fn build() {
    let desk = Desk::changing("Old.", "New.");
    // Each build sets a PDF, so the packet is cut down to its sheets.
    for paper in ["letter", "notice", "check-sheet"] {
        desk.write(&format!("templates/{paper}.md"), "");
    }
    survives(&desk, "build");
}

#[test]
#[ignore = "needs strace"]
fn a_commit_that_was_interrupted_is_finished_by_a_rerun() {
    let start = Desk::changing("The fee is $5.00.", "The fee is $6.00. {I}");
    for nth in 1.. {
        let desk = start.copy();
        if !interrupted(desk.in_git(), "filing submit WA-2 --commit", "write", "error=ENOSPC", nth) {
            return assert!(nth > 10);
        }
        desk.run("filing submit WA-2 --commit");
        assert_eq!(
            [desk.git("status --porcelain"), desk.git("tag --points-at HEAD")],
            ["", "main/WA-2\n"],
            "write {nth}"
        );
    }
}
