//! Times the release binary beside `sha256sum` and `git diff`, and prints docs/performance.md's table.
//!
//! Names after `--` pick parts: `cargo bench -- check diff`. It needs GNU time for peak memory.

mod book;
mod workbench;

use book::{TARIFF, TODAY};
use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    time::Instant,
};

struct Measured {
    seconds: f64,
    megabytes: f64,
}

/// The median time and highest memory of each shell line. They take turns, after one warm-up each.
fn measure<const N: usize>(folder: &Path, runs: usize, lines: [&str; N]) -> [Measured; N] {
    let report = tempfile::NamedTempFile::new().unwrap();
    let once = |line: &str| {
        let line = line.replace("tariff ", &format!("exec '{TARIFF}' --today {TODAY} "));
        let mut command = Command::new("time");
        command.args(["-q", "-f", "%M", "-o"]).arg(report.path()).args(["sh", "-c", &line]).current_dir(folder);
        let start = Instant::now();
        let status = command.stdout(Stdio::null()).status().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        assert_eq!(status.code(), Some(line.starts_with("git diff").into()), "{line}");
        (seconds, fs::read_to_string(report.path()).unwrap().trim().parse::<f64>().unwrap() / 1024.0)
    };
    let rounds: Vec<[(f64, f64); N]> = (0..=runs).map(|_| lines.map(once)).collect();
    std::array::from_fn(|at| {
        let mut times: Vec<f64> = rounds[1..].iter().map(|round| round[at].0).collect();
        times.sort_by(f64::total_cmp);
        Measured { seconds: times[runs / 2], megabytes: rounds.iter().map(|round| round[at].1).fold(0.0, f64::max) }
    })
}

fn row(what: &str, ours: &Measured, beside: Option<(&str, &Measured)>) {
    let ratio = |(name, other): (&str, &Measured)| {
        format!("{:.2} × {name} ({:.0} ms)", ours.seconds / other.seconds, other.seconds * 1e3)
    };
    println!(
        "| {what} | {:.0} ms | {:.0} MB | {} |",
        ours.seconds * 1e3,
        ours.megabytes,
        beside.map(ratio).unwrap_or_default()
    );
}

const HASH: &str = "find tariff-sheets filings -type f -exec sha256sum {} +";

fn check(scratch: &Path) {
    let root = &scratch.join("check");
    book::on_file(root, 2000);
    let [ours, hash] = measure(root, 15, ["tariff check", HASH]);
    row("`check`, 2,000 sheets of 3 revisions", &ours, Some(("`sha256sum`", &hash)));
    book::draft(root, TODAY, 10, 3);
    let [ours, hash, show, diff, revise] =
        measure(root, 15, ["tariff check", HASH, "tariff show 900", "tariff diff 900", "tariff revise 5"]);
    row("The same with a draft of 10 sheets", &ours, Some(("`sha256sum`", &hash)));
    for (name, one) in [("show", show), ("diff", diff), ("revise", revise)] {
        row(&format!("`{name}` of one of its sheets"), &one, Some(("`check`", &ours)));
    }
}

fn folders(root: &Path, sheets: usize) {
    for (revision, side) in ["old", "new"].iter().enumerate() {
        (1..=sheets)
            .for_each(|sheet| book::write(&root.join(format!("{side}/{sheet}.md")), &book::body(sheet, revision)));
    }
}

fn diff(scratch: &Path) {
    let root = &scratch.join("diff");
    folders(root, 2000);
    let [ours, git] = measure(root, 15, ["tariff diff old new", "git diff --no-index --word-diff old new"]);
    row("`diff`, 2,000 revised sheets", &ours, Some(("git's word diff", &git)));
    for (file, step) in [("old.md", 0), ("new.md", 1)] {
        let rows: String = (0..5000).map(|row| format!("| Exchange {row} | ${}.50 |\n", row + step)).collect();
        book::write(&root.join(file), &format!("| Place | Rate |\n|---|---|\n{rows}"));
    }
    row("`diff`, a table of 5,000 rows, all changed", &measure(root, 9, ["tariff diff old.md new.md"])[0], None);
}

fn scale(scratch: &Path) {
    for (name, sheets) in [("small", 2000), ("large", 20_000)] {
        book::on_file(&scratch.join(name), sheets);
        book::draft(&scratch.join(name), TODAY, 10, 3);
        folders(&scratch.join(name), sheets);
    }
    for (what, line) in [("check", "check"), ("diff", "diff old new")] {
        let [large, small] =
            measure(scratch, 7, [&format!("tariff -C large {line}"), &format!("tariff -C small {line}")]);
        row(&format!("`{what}`, 20,000 sheets"), &large, Some(("2,000 sheets", &small)));
    }
}

fn build(scratch: &Path) {
    for (name, sheets) in [("short", 10), ("long", 2000)] {
        book::on_file(&scratch.join(name), sheets);
        book::draft(&scratch.join(name), TODAY, 10, 3);
    }
    let [short, long] =
        measure(scratch, 5, ["tariff -C short build --out ../out$$", "tariff -C long build --out ../out$$"]);
    row("`build`, a packet of 10 sheets", &short, None);
    row("The same from a book of 2,000", &long, None);
    row(
        "`publish`, 2,000 sheets with history and PDF",
        &measure(scratch, 1, ["tariff -C long publish --out ../site$$"])[0],
        None,
    );
}

fn impact(scratch: &Path) {
    let root = &scratch.join("impact");
    book::subscribers(root, 1_000_000);
    row(
        "`impact`, 1,000,000 rows of CSV",
        &measure(root, 3, ["tariff impact --subscribers ../subscribers.csv --dry-run"])[0],
        None,
    );
}

/// A real book, since its fonts and forms are what take the time. `TARIFF_BOOK` names the PDF.
fn import(scratch: &Path) {
    let Some(book) = std::env::var_os("TARIFF_BOOK") else { return };
    fs::copy(book, scratch.join("book.pdf")).unwrap();
    let [ours, poppler] =
        measure(scratch, 9, ["tariff import book.pdf --out imported$$", "pdftotext -layout book.pdf"]);
    row("`import`, the book in `TARIFF_BOOK`", &ours, Some(("`pdftotext -layout`", &poppler)));
}

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let mut scratch = tempfile::tempdir().unwrap();
    // For profiling, the generated workspaces can be left in the temporary folder.
    scratch.disable_cleanup(std::env::var_os("KEEP").is_some());
    println!("| Task | Time | Peak memory | Ratio |\n|---|--:|--:|---|");
    let parts = [
        ("check", check as fn(&Path)),
        ("diff", diff),
        ("scale", scale),
        ("build", build),
        ("impact", impact),
        ("import", import),
        ("workbench", workbench::edit),
    ];
    for (_, part) in parts.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name)) {
        part(scratch.path());
    }
}
