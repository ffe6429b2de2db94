//! What has been released keeps working. The workspaces in `tests/format-N` are never edited, and a
//! snapshot may gain fields but never lose or change one.

use crate::desk::*;

fn frozen() -> Desk {
    frozen_in("format-1")
}

fn frozen_in(format: &str) -> Desk {
    let desk = Desk::new();
    files(format!("{PROJECT}/tests/{format}").as_ref()).iter().for_each(|(path, bytes)| _ = desk.write(path, bytes));
    desk.on(TODAY);
    desk
}

#[test]
fn a_workspace_of_format_1_opens_whole_and_its_seals_verify() {
    let desk = frozen();
    has(&desk.ok("check --strict"), &["No findings"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r0.yaml") || path.contains("/filed/")) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }
    desk.ok("filing submit WA-4");
}

#[test]
fn a_workspace_of_format_2_opens_whole_and_its_seals_verify() {
    let desk = frozen_in("format-2");
    has(&desk.ok("check --strict"), &["No findings"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r2.yaml") || path.contains("/pictures/")) {
        let mut bytes = desk.files().remove(sealed).unwrap();
        bytes.extend(b"# Edited\n");
        assert!(!desk.copy().write(sealed, bytes).found("filed-sheet-changed").is_empty(), "{sealed}");
    }
    desk.ok("filing submit 43");
}

#[test]
fn a_workspace_of_format_3_opens_whole_and_prints_as_it_was_sealed() {
    let desk = frozen_in("format-3");
    has(&desk.ok("check --strict"), &["No findings"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r0.yaml") || path.contains("/filed/")) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }

    desk.ok("frame --answer printing_number=left-off --officer 'C. Newest'");
    has(&desk.ok("show 15-PAGE-2 --revision 2"), &["Second Revised Page 2 of 2", "Printing 13", "B. Later, Treasurer"]);
    desk.ok("filing submit 9");
}

#[test]
fn a_workspace_of_format_4_opens_whole_and_prints_as_it_was_sealed() {
    let desk = frozen_in("format-4");
    assert!(desk.faults().iter().all(|rule| rule == "left-out"));
    has(&desk.found("left-out")[0]["message"].to_string(), &["Summer only"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r2.yaml") || path.contains("/filed/")) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }

    desk.ok("frame --answer printing_number=stays --answer earlier_filings=stays");
    has(&desk.ok("show 2 --revision 3"), &["Issued: January 5, 2026\n", "June 3, 2019", "7451"]);
    desk.ok("filing submit 9");
}

#[test]
fn a_workspace_of_format_5_opens_whole_and_prints_as_it_was_sealed() {
    let desk = frozen_in("format-5");
    has(&desk.ok("check --strict"), &["No findings"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r2.yaml") || path.contains("/filed/")) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }

    desk.ok("filing submit 9");
    desk.ok("filing new --purpose More. --number 10 --effective 2026-07-01");
    desk.ok("revise 1.1 --cancel");
    has(&desk.ok("show 1 --revision 3"), &["Canceling Sub. Second Revised", "Three Pages", "on Sheet No. 1.1"]);
}

#[test]
fn a_workspace_of_format_6_opens_whole_and_keeps_its_guesses() {
    let desk = frozen_in("format-6");
    assert_eq!(desk.faults(), ["guessed-name"]);
    for sealed in desk.files().keys().filter(|path| path.ends_with("/r2.yaml") || path.contains("/filed/")) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }

    desk.ok("company --confirm --title 'Rates for Water'");
    has(&desk.ok("check --strict"), &["No findings"]);
    has(&desk.read("filings/main/8/filed/letter.md"), &["Water Tariff"]);
    desk.ok("filing submit 9");
}

#[test]
fn a_workspace_of_format_7_opens_whole_and_keeps_what_was_in_force() {
    let desk = frozen_in("format-7");
    has(&desk.ok("check --strict"), &["No findings"]);
    let is_sealed =
        |path: &&String| path.starts_with("tariff-sheets/main/") && path.ends_with(".yaml") && path.contains("/r");
    for sealed in desk.files().keys().filter(is_sealed) {
        assert!(!desk.copy().append(sealed, "# Edited\n").found("filed-sheet-changed").is_empty(), "{sealed}");
    }

    for (day, rates) in [
        ("2025-04-15", ["$10.00", "$0.50"]),
        ("2025-06-01", ["$10.00", "$0.55"]),
        ("2025-08-01", ["$11.00", "$0.60"]),
        ("2025-11-01", ["$12.00", "$0.60"]),
    ] {
        has(&desk.ok(&format!("--tariff main show 1 --on {day}")), &rates);
    }
    has(&desk.ok("--tariff main show 2 --revision 0"), &["$31.00"]);
    desk.ok("filing submit 17");
    desk.no("--tariff main show --on 2026-05-01");
}

#[test]
fn a_draft_of_format_2_gets_its_own_frame_and_sealed_pages_keep_theirs() {
    let desk = frozen_in("format-2");
    let on_file = desk.ok("show RS_1 --revision 2");
    desk.ok("revise RS_2");

    has(&desk.read("tariff-sheets/main/design.yaml"), &["inherited: true", "RS_2:"]);
    assert_eq!(desk.ok("show RS_1 --revision 2"), on_file);
    assert!(desk.faults().iter().all(|rule| !rule.contains("frame")));
}

#[test]
fn json_keeps_its_fields() {
    let desk = frozen();
    desk.write("../subscribers.csv", "Plan,Term,Since\nSaver,1 year,2022-01-10\nNone,1 year,2022-01-10\n");
    desk.write("../document.txt", "1st Revised Sheet 4\n\nIt is $.79.79.\n\nEffective: March 3, 2021\n");
    let mut lines = vec!["status", "filing list", "show", "show 1", "log 1", "diff WA-4", "calendar", "offerings"];
    lines.extend(["eligible saver --since 2021-01-01 --event move", "rate saver", "rate saver --term '1 year'"]);
    lines.extend(["impact --subscribers ../subscribers.csv --dry-run", "explain early-filing", "mark", "revise 3"]);
    lines.extend(["check --only empty-sheet", "filing new --purpose More.", "filing record WA-3 approved"]);
    lines.extend(["import ../document.txt --tariff other --dry-run", "audit ../document.txt --profile guidebook"]);
    let replies: String = lines.iter().map(|line| format!("$ tariff {line}\n{:#}\n\n", desk.json(line))).collect();
    insta::assert_snapshot!(replies);
}

#[test]
fn templates_keep_their_variables() {
    let desk = frozen();
    let manual = std::fs::read_to_string(format!("{PROJECT}/docs/templates.md")).unwrap();
    let (_, table) = manual.split_once("## Variables").unwrap();
    let rows =
        table.split("\n## ").next().unwrap().lines().filter_map(|row| row.strip_prefix("| `")?.split(" | ").next());
    let names = rows.flat_map(|names| names.split(", ")).map(|name| name.trim_matches('`'));
    let letter: String = names.map(|name| format!("{name}: {{{{ {name} }}}}\n\n")).collect();
    desk.write("templates/letter.md", letter).ok("filing submit WA-4");
    insta::assert_snapshot!(desk.read("filings/main/WA-4/filed/letter.md").replace('\\', "").replace("\n\n", "\n"));
}
