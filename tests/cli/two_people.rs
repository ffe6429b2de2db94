//! Two branches of one workspace.

use crate::{
    desk::*,
    overtaking::{HOME, rates},
};

/// `main` has filed WA-2, and the branch `other`, which is checked out, has a draft with the same numbers.
fn parted() -> Desk {
    let desk = Desk::on_file("washington", &[HOME]);
    desk.in_git().git("branch other");
    desk.ok("replace '$10.00' '$14.00'");
    desk.file().commit().git("checkout other");
    desk.ok("replace '$0.50' '$0.55'");
    desk.tell_customers().commit();
    desk
}

fn merge(desk: &Desk, arguments: [&str; 2]) {
    Run::of(desk.program("git").args(arguments)).exits(1);
}

#[test]
fn a_branch_that_is_behind_is_compared_with_the_merge_base() {
    let desk = parted();
    has(&desk.run("check --base main").exits(0).err, &["behind main"]);
    let changes = desk.json("diff main")["changes"].to_string();
    assert!(changes.contains("$0.55") && !changes.contains("$14.00"), "{changes}");
}

#[test]
fn one_command_moves_the_draft_past_the_other_branch_whichever_way_git_merges() {
    for (branch, arguments) in
        [("other", ["merge", "main"]), ("main", ["merge", "other"]), ("other", ["rebase", "main"])]
    {
        let desk = parted();
        desk.git(&format!("checkout {branch}"));
        merge(&desk, arguments);
        has(&desk.no("check"), &["git conflict", "filing renumber"]);

        has(&desk.ok("filing renumber"), &["The draft WA-2 is now WA-3"]);
        assert!(desk.faults().is_empty());
        desk.ok("check --base main");
        desk.ok("filing submit");
        assert_eq!(rates(&desk, 1, "2026-04-01"), "$14.00 $0.55");
    }
}

#[test]
fn what_both_branches_have_filed_is_never_renumbered() {
    let desk = parted();
    desk.file().commit();
    merge(&desk, ["merge", "main"]);
    has(&desk.refused("filing renumber"), &["Both branches have filed"]);
}

#[test]
fn a_draft_takes_the_number_that_it_is_given() {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
    has(&desk.refused("filing renumber"), &["not in a merge"]);
    has(&desk.refused("filing renumber --number WA-1"), &["already a filing"]);

    desk.ok("filing renumber --number WA-5");
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["filing: WA-5"]);
    assert!(!desk.path("filings/main/WA-2").exists());
}

#[test]
fn committing_a_filing_leaves_a_whole_workspace_when_another_draft_moves() {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
    desk.in_git().ok("filing new --purpose Gas.");
    desk.ok("replace '$0.50' '$0.55' --filing WA-3");
    desk.ok("filing redate WA-3 --customers-notified 2026-03-02");
    desk.ok("filing submit WA-3 --commit");
    assert_eq!(desk.git("status --porcelain"), "");
}
