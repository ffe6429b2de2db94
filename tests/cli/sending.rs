//! What is sent, staff's own Word files, and git's hooks.

use crate::{calendar::*, desk::*};

fn word_file(body: &str) -> Vec<u8> {
    zip([("word/document.xml", format!("<w:document><w:body>{body}</w:body></w:document>"))])
}

#[test]
fn the_send_folder_has_only_what_the_profile_asks_for() {
    let desk = Desk::sample();
    desk.ok("build --out p");
    let list = desk.read("p/send/what-goes-where.txt");
    has(&list, &["To the Regulatory Commission of Alaska", "letter.", "form.", "sheets-marked.", "To customers"]);
    assert!(!list.contains("check-sheet") && desk.path("p/check-sheet.md").exists());
}

#[test]
fn staff_s_own_word_files_are_filled_in() {
    let desk = Desk::sample();
    desk.write(
        "templates/letter.docx",
        word_file("<w:p><w:r><w:t>Our crest</w:t></w:r></w:p><w:p><w:r><w:t>{{ text }}</w:t></w:r></w:p>"),
    );
    let ticks =
        "<w:p><w:t>{{ filing.number }} [{{ form.boxes.deposits.yes }}] [{{ form.boxes.deposits.no }}]</w:t></w:p>";
    desk.write("templates/alaska-ixc/form.docx", word_file(ticks)).ok("build --out p");

    has(&unzip(&desk.path("p/send/letter.docx"))["word/document.xml"], &["Our crest", "Dear Commissioners"]);
    has(&unzip(&desk.path("p/send/form.docx"))["word/document.xml"], &["TX-7-4100 [X] []"]);
    assert!(!desk.path("p/send/letter.pdf").exists());
}

#[test]
fn a_supplement_s_letter_starts_from_what_customers_pay() {
    let desk = Desk::on_file("general", &[OLD]);
    desk.ok("filing new --purpose Raise. --effective 2026-04-01");
    desk.draft("1", &OLD.replace("$5", "$8"));
    desk.file().ok("filing new --purpose Trim. --supplements 2");
    desk.draft("1", &OLD.replace("$5", "$7"));
    desk.ok("mark");
    desk.ok("build --out p");
    has(&desk.read("p/customer-notice.md"), &["| Fee | $5.00 | $7.00 | +40.0% |"]);
}

#[test]
fn files_that_systems_leave_behind_stop_nothing() {
    let desk = Desk::sample();
    for stray in [
        "templates/~$letter.md",
        "filings/long-distance/TX-6-4100/filed/stamped.pdf",
        "tariff-sheets/long-distance/138/~$r2.yaml",
    ] {
        desk.write(stray, [0, 1, 2, 0xff]);
    }
    desk.ok("check --strict");
}

#[test]
fn staged_files_are_checked_apart_from_those_on_disk() {
    let desk = Desk::on_file("general", &[OLD]);
    let sheet = "tariff-sheets/main/1/r0.yaml";
    desk.in_git().edit(sheet, "$5.00", "$9.00").git("add -A");
    desk.edit(sheet, "$9.00", "$5.00").ok("check --only filed-sheet-changed");
    desk.no("check --staged --only filed-sheet-changed");
}

#[test]
fn the_workflow_goes_to_the_top_of_the_repository() {
    let desk = Desk::new();
    desk.in_git().ok("init tariffs --sample --workflow");
    has(&desk.read(".github/workflows/tariff.yml"), &["working-directory: ", "./tariffs/"]);
}

#[cfg(unix)]
#[test]
fn a_hook_that_refuses_leaves_a_sealed_filing_that_can_be_committed_later() {
    let desk = Desk::sample();
    let hook = ".git/hooks/pre-commit";
    desk.in_git().write(hook, "#!/bin/sh\necho Not today >&2; exit 1\n");
    std::fs::set_permissions(desk.path(hook), std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
    has(&desk.refused("filing submit --commit"), &["filed and sealed, but it is not committed", "Not today"]);

    desk.write(hook, format!("#!/bin/sh\nexec '{TARIFF}' check --staged --only filed-sheet-changed\n"));
    desk.ok("filing submit TX-7 --commit");
    has(&desk.git("tag"), &["long-distance/TX-7-4100"]);
    assert_eq!(desk.git("status --porcelain"), "");
}
