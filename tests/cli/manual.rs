//! The manual says what the tool does.

use crate::desk::*;
use regex::Regex;
use std::path::Path;

fn page(name: &str) -> String {
    std::fs::read_to_string(Path::new(PROJECT).join(name)).unwrap().replace('\r', "")
}

fn pages() -> Vec<String> {
    let docs = files(&Path::new(PROJECT).join("docs")).into_keys().filter(|name| name.ends_with(".md"));
    docs.map(|name| format!("docs/{name}")).chain(["README.md".to_owned()]).collect()
}

/// Follows a page as a reader would: saves its files, makes its edits, and runs its commands.
fn follow(name: &str) -> usize {
    let steps = r"(?s)as `([^`]+)`:\n\n```\w*\n(.*?)```|In\s`([^`]+)`,\schange\s`([^`]+)`\sto\s`([^`]+)`|```console\n(.*?)```|end\sof\s`([^`]+)`:\n\n```\w*\n(.*?)```";
    let (desk, mut commands) = (Desk::new(), 0);
    for step in Regex::new(steps).unwrap().captures_iter(&page(name)) {
        step.get(1).iter().for_each(|file| _ = desk.write(file.as_str(), &step[2]));
        step.get(3).iter().for_each(|file| _ = desk.edit(file.as_str(), &step[4], &step[5]));
        step.get(7).iter().for_each(|file| _ = desk.append(file.as_str(), &step[8]));
        for typed in step.get(6).iter().flat_map(|block| block.as_str().split("$ tariff ").skip(1)) {
            let (line, shown) = typed.split_once('\n').unwrap();
            let run = desk.run(line);
            assert!(
                run.code == Some(0) || (run.code == Some(1) && !shown.is_empty()),
                "{line}: {}{}",
                run.out,
                run.err
            );
            has(&run.out, &shown.lines().map(str::trim).filter(|line| *line != "...").collect::<Vec<_>>());
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_tutorial_can_be_followed() {
    assert!(follow("docs/tutorial.md") > 15);
}

#[test]
fn the_rate_case_can_be_followed() {
    assert!(follow("docs/cases.md") > 15);
}

#[test]
fn the_tricky_cases_come_out_as_shown() {
    let (desk, text) = (Desk::new(), page("docs/diff.md"));
    let row = Regex::new(r"(?m)^\| `(.+?)` \| `(.+?)` \| (.+?) \|").unwrap();
    assert!(row.find_iter(&text).count() > 15);
    for case in row.captures_iter(&text) {
        let found = desk.write("a.md", &case[1]).write("b.md", &case[2]).json("diff a.md b.md");
        let kind = |change: &serde_json::Value| {
            if change["undecided"] == true { "?".to_owned() } else { change["kind"].as_str().unwrap().to_owned() }
        };
        let kinds: Vec<String> = items(&found["changes"]).iter().map(kind).collect();
        assert_eq!(if kinds.is_empty() { "none".to_owned() } else { kinds.join(", ") }, case[3], "{}", &case[0]);
    }
}

#[test]
fn the_rule_reference_is_what_explain_writes() {
    assert_eq!(page("docs/rules.md"), Desk::new().ok("explain --format markdown"));
}

#[test]
fn every_link_and_source_path_exists() {
    let (link, source) =
        (Regex::new(r"\]\(([^)#:]+)[#)]").unwrap(), Regex::new("`((?:src|tests|benches)/[^`]*)`").unwrap());
    for name in pages() {
        let (text, here) = (page(&name), Path::new(PROJECT).join(&name));
        link.captures_iter(&text)
            .for_each(|found| assert!(here.with_file_name(&found[1]).exists(), "{name}: {}", &found[1]));
        source
            .captures_iter(&text)
            .for_each(|found| assert!(Path::new(PROJECT).join(&found[1]).exists(), "{name}: {}", &found[1]));
    }
}

#[test]
fn every_command_has_examples_and_a_man_page_and_every_option_in_the_manual_exists() {
    let desk = Desk::new();
    let man = desk.json("man --out man");
    let command = |file: &serde_json::Value| {
        file.as_str().unwrap().trim_start_matches("tariff").trim_end_matches(".1").replace('-', " ")
    };
    let helps: Vec<String> =
        items(&man["files"]).iter().map(|file| desk.ok(&format!("{} --help", command(file)))).collect();
    assert!(helps.len() > 30);
    helps.iter().for_each(|help| has(help, &["Example"]));
    let (usage, option) = (Regex::new(r"tariff [a-z][^`\n]*").unwrap(), Regex::new(r" --[a-z-]+").unwrap());
    let (all, manual) = (helps.concat(), pages().iter().map(|name| page(name)).collect::<String>());
    let declared = Regex::new(r"(?m)^ +(?:-\w,)? (--[a-z-]+)").unwrap();
    let declared: Vec<&str> = declared.captures_iter(&all).map(|found| found.get(1).unwrap().as_str()).collect();
    for used in usage.find_iter(&(manual + &all)).flat_map(|line| option.find_iter(line.as_str())) {
        assert!(declared.contains(&used.as_str().trim()), "{}", used.as_str());
    }
    has(&desk.ok("completions bash"), &["grandfather"]);
}

/// The architecture page lists the modules from the bottom up, and each may use only those above it there.
#[test]
fn modules_depend_one_way_and_each_library_has_one_user() {
    let map = page("docs/architecture.md");
    let listed = Regex::new(r"(?m)^\| `src/(\w+)").unwrap();
    let order: Vec<&str> = listed.captures_iter(&map).map(|found| found.get(1).unwrap().as_str()).collect();
    let (import, word) = (Regex::new(r"crate::(\{[^;]*|\w+)").unwrap(), Regex::new(r"(?:^|[\s{,])(\w+)").unwrap());
    let inner = Regex::new(r"::\{[^{}]*\}").unwrap();
    let mut users = std::collections::BTreeMap::<&str, Vec<String>>::new();
    for (path, bytes) in files(&Path::new(PROJECT).join("src")).into_iter().filter(|(path, _)| path.ends_with(".rs")) {
        let (text, module) = (String::from_utf8(bytes).unwrap(), path.split(['/', '.']).next().unwrap());
        let (text, rank) =
            (text.split("#[cfg(test)]\nmod tests {").next().unwrap(), order.iter().position(|own| *own == module));
        if ["lib", "main", "fuzz", "fixture"].contains(&module)
            || path.ends_with("tests.rs")
            || path.ends_with("properties.rs")
        {
            continue;
        }
        assert!(rank.is_some(), "{module} is not on the architecture page");
        for found in import.captures_iter(text) {
            let outer = (0..3).fold(found[1].to_owned(), |list, _| inner.replace_all(&list, "").into_owned());
            for used in word.captures_iter(&outer) {
                assert!(order.iter().position(|own| *own == &used[1]) <= rank, "{path} uses {}", &used[1]);
            }
        }
        for name in ["git2::", "serde_yaml::", "tera::", "pulldown_cmark::", "typst::", "::now()"] {
            users.entry(name).or_default().extend(text.contains(name).then(|| path.clone()));
        }
    }
    assert!(users.values().all(|paths| paths.len() == 1), "{users:?}");
}

/// A front end only parses and shows, and what is below it may serve a process that runs for days.
#[test]
fn only_app_opens_a_workspace_and_only_a_front_end_touches_the_process() {
    for (path, bytes) in files(&Path::new(PROJECT).join("src")).into_iter().filter(|(path, _)| path.ends_with(".rs")) {
        let is_front_end = ["cli/", "web/"].iter().any(|folder| path.starts_with(folder));
        let forbidden: &[&str] = match is_front_end {
            true => &["Workspace::", "Scope::", "Transaction", "mem::forget"],
            false => &["set_current_dir", "mem::forget", "println!", "process::exit", "Box::leak"],
        };
        let text = String::from_utf8(bytes).unwrap();
        forbidden.iter().for_each(|word| assert!(!text.contains(word), "{path} has {word}"));
    }
}
