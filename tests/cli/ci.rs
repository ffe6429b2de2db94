//! What a pipeline relies on: proof from git, and reports in its formats.

use crate::desk::*;
use std::fs;

const SHEET: &str = "tariff-sheets/main/1/r0.yaml";
const FILING: &str = "filings/main/WA-1/filing.yaml";

fn committed() -> Desk {
    let desk = Desk::on_file("washington", &["The fee is $5.00."]);
    desk.in_git();
    desk
}

#[test]
fn new_filings_and_events_pass_against_the_base() {
    let desk = committed();
    desk.ok("filing record WA-1 approved");
    desk.ok("filing new --purpose Raise.");
    desk.draft("1", "The fee is $6.00.");
    desk.file().ok("check --base main");
}

#[test]
fn a_forged_seal_passes_alone_and_fails_against_the_base() {
    let desk = committed();
    for (path, bytes) in Desk::on_file("washington", &["The fee is $5.10."]).files() {
        desk.write(&path, bytes);
    }
    desk.ok("check");
    has(&desk.no("check --base main"), &["resealed", "Original Sheet 1 has been edited"]);
}

#[test]
fn a_deleted_filing_or_rewritten_event_fails_against_the_base() {
    let desk = committed();
    desk.ok("filing record WA-1 approved");
    desk.commit().edit(FILING, "approved", "withdrawn");
    has(&desk.no("check --base HEAD"), &["rewritten"]);
    for folder in ["filings", "tariff-sheets/main/1"] {
        fs::remove_dir_all(desk.path(folder)).unwrap();
    }
    desk.ok("check");
    has(&desk.no("check --base HEAD"), &["deleted"]);
}

#[test]
fn a_shallow_clone_says_how_to_fetch_history() {
    let desk = committed();
    desk.commit().git(&format!("clone --depth 1 'file://{}' ../shallow", desk.path("").display()));
    has(&desk.refused("-C ../shallow check --base HEAD"), &["git fetch --unshallow"]);
    desk.ok("-C ../shallow check");
}

#[test]
fn a_commit_takes_only_the_filing() {
    let desk = Desk::on_file("washington", &["The fee is $5.00."]);
    desk.write("edited.txt", "old").in_git();
    desk.write("edited.txt", "new").write("staged.txt", "s").write("untracked.txt", "u").git("add staged.txt");
    desk.ok("filing new --purpose Raise.");
    desk.tell_customers().draft("1", "The fee is $6.00. {I}");
    desk.ok("filing submit --commit");
    assert_eq!(desk.git("status --porcelain"), " M edited.txt\nA  staged.txt\n?? untracked.txt\n");
}

/// A draft with one error, whose message quotes text that means something to each format.
fn awkward() -> Desk {
    Desk::changing("Old.", "Old.\n\n100% <b & \"c\" ::error:: {x} [y]")
}

#[test]
fn github_annotations_keep_text_as_text() {
    let out = awkward().no("check --format github");
    assert!(out.starts_with("::error file=tariff-sheets/main/1/r1.yaml,line=8,title=missing-symbol::"), "{out}");
    has(&out, &["100%25 <b"]);
    assert_eq!(out.lines().filter(|line| line.starts_with("::")).count(), 1);
}

#[test]
fn junit_is_well_formed_and_counts_failures() {
    let out = awkward().no("check --format junit");
    let xml = roxmltree::Document::parse(&out).unwrap();
    let failures: Vec<_> = xml.descendants().filter(|node| node.has_tag_name("failure")).collect();
    assert_eq!(failures.len(), 1);
    has(failures[0].attribute("message").unwrap(), &["<b & \"c\""]);
}

/// Validates JSON or YAML files against a schema, with a validator that is not ours.
fn validate(desk: &Desk, schema: &str, files: &[&str]) -> Run {
    let script = "import json, sys, jsonschema, yaml\n\
        check = jsonschema.Draft7Validator(json.load(open(sys.argv[1])))\n\
        yaml.SafeLoader.add_constructor('tag:yaml.org,2002:timestamp', lambda _, node: node.value)\n\
        for path in sys.argv[2:]: check.validate(yaml.safe_load(open(path)))";
    let python = std::env::var("PYTHON").unwrap_or("python3".to_owned());
    Run::of(desk.program(&python).args(["-c", script, schema]).args(files))
}

#[test]
#[ignore = "needs Python's jsonschema and yaml, and SARIF_SCHEMA"]
fn sarif_validates_against_its_schema() {
    let (desk, schema) = (awkward(), std::env::var("SARIF_SCHEMA").unwrap());
    desk.edit(SHEET, "Old", "Older").write("../out.sarif", desk.no("check --format sarif"));
    validate(&desk, &schema, &["../out.sarif"]).exits(0);
    desk.edit("../out.sarif", "\"level\": \"error\"", "\"level\": \"bad\"");
    validate(&desk, &schema, &["../out.sarif"]).exits(1);
}

#[test]
#[ignore = "needs Python's jsonschema and yaml"]
fn the_editor_schemas_accept_every_shipped_file_and_no_misspelt_key() {
    let desk = Desk::sample();
    let all: Vec<String> = [
        "tariff-sheets",
        "filings",
        "templates",
        "tests/format-2",
        "tests/format-3",
        "tests/format-4",
        "tests/format-5",
        "tests/format-7",
    ]
    .iter()
    .flat_map(|top| {
        files(format!("{PROJECT}/{top}").as_ref()).into_keys().map(move |path| format!("{PROJECT}/{top}/{path}"))
    })
    .collect();
    let settings: serde_json::Value = serde_json::from_str(&desk.read(".vscode/settings.json")).unwrap();
    for (schema, glob) in settings["yaml.schemas"].as_object().unwrap() {
        let pattern = regex::Regex::new(&format!("/{}$", glob.as_str().unwrap().replace('*', "[^/]*"))).unwrap();
        let own: Vec<&str> = all.iter().map(String::as_str).filter(|path| pattern.is_match(path)).collect();
        validate(&desk, schema, &own).exits(0);
        desk.write("../misspelt.yaml", fs::read_to_string(own[0]).unwrap() + "titel: x\n");
        has(&validate(&desk, schema, &["../misspelt.yaml"]).exits(1).err, &["titel"]);
    }
}

#[test]
fn warnings_fail_only_when_asked_to() {
    let desk = Desk::changing("Same.", "Same.");
    has(&desk.ok("check"), &["1 warning"]);
    desk.no("check --strict");
}

#[cfg(unix)]
#[test]
fn the_hook_refuses_a_change_to_what_is_filed() {
    let desk = committed();
    desk.ok("init . --hook --workflow");
    has(&desk.read(".github/workflows/tariff.yml"), &["fetch-depth: 0", "tariff check --base"]);
    let folder = std::path::Path::new(TARIFF).parent().unwrap().display();
    let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
    let commit = || Run::of(desk.program("git").args(["commit", "--allow-empty", "-am", "Edit"]).env("PATH", &path));
    commit().exits(0);
    desk.edit(SHEET, "$5", "$6");
    has(&commit().exits(1).err, &["filed-sheet-changed"]);
}
