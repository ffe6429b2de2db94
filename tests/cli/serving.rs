//! What the workbench's server allows and refuses, with no browser.

use crate::{books, desk::*, printer::pdf, served::Served};
use serde_json::{Value, json};

const RATES: &str = "Service is   monthly.\n\n| Line | Monthly |\n|---|---|\n| Home | $20.00 |";
const SHEET: &str = "tariff-sheets/main/1/r1.yaml";

fn drafting() -> (Desk, Served) {
    let desk = Desk::on_file("washington", &[RATES]);
    desk.ok("filing new --purpose Change.");
    let served = Served::start(&desk);
    (desk, served)
}

fn open(served: &Served) -> Value {
    served.act("open-sheet", json!({"filing": "WA-2", "sheet": "1"}))
}

/// The request that puts `words` in a paragraph or cell of the sheet as `view` has it.
fn typing(view: &Value, [slot, cell]: [usize; 2], words: Value) -> Value {
    let edit = json!({"typed": {"kind": "words", "slot": slot, "cell": cell, "words": words}});
    json!({"filing": "WA-2", "sheet": "1", "seen": view["source"], "edit": edit})
}

fn plain(text: &str) -> Value {
    json!([{"text": text, "bold": false, "italic": false, "underline": false, "raised": false}])
}

#[test]
fn a_request_needs_the_token_our_host_and_our_origin() {
    let (_desk, served) = drafting();
    let (page, host) = (format!("GET /{}/", served.token()), format!("Host: {}", served.host()));
    assert!(served.host().starts_with("127.0.0.1:"));

    let own = served.raw(&page, &[&host, &format!("Origin: http://{}", served.host())]);
    has(&own, &["200 OK", "content-security-policy: default-src 'none'; script-src 'self';"]);

    let wrong_token = format!("GET /{}/", "0".repeat(served.token().len()));
    let action = format!("POST /{}/do/overview", served.token());
    for (request, headers) in [
        ("GET /", vec![host.as_str()]),
        ("POST /do/overview", vec![&host]),
        (&wrong_token, vec![&host]),
        (&page, vec!["Host: tariffs.example.com"]),
        (&action, vec![&host, "Origin: https://example.com"]),
        (&action, vec![&host, "Origin: null"]),
    ] {
        has(&served.raw(request, &headers), &["403 Forbidden"]);
    }
}

#[test]
fn each_start_has_a_token_of_its_own() {
    let (desk, served) = drafting();
    assert_ne!(served.token(), Served::start(&desk).token());
}

#[test]
fn no_path_leads_out_of_the_workspace() {
    let (desk, served) = drafting();
    desk.write("../secret.txt", "Not for the browser.").draft("1", "New text.");
    served.act("build", json!({"filing": "WA-2"}));
    let fetch =
        |path: &str| served.raw(&format!("GET /{}/{path}", served.token()), &[&format!("Host: {}", served.host())]);
    has(&fetch("document/packet/WA-2/letter.html"), &["200 OK"]);

    let outside = desk.path("../secret.txt").display().to_string().replace('/', "%2F").replace('\\', "%5C");
    for path in ["../../../secret.txt", "..%2F..%2F..%2Fsecret.txt", "..%5C..%5C..%5Csecret.txt", &outside] {
        for folder in ["pages", "document/packet/WA-2"] {
            let reply = fetch(&format!("{folder}/{path}"));
            assert!(!reply.contains("200 OK") && !reply.contains("Not for the browser."), "{path}: {reply}");
        }
    }
    assert!(served.post("do/overview?tariff=..%2F..", "{}")["error"].is_object());
}

#[test]
fn an_upload_that_is_too_large_is_turned_away() {
    let desk = Desk::new();
    let served = Served::start(&desk);
    let reply = minreq::post(format!("{}upload/import?file=a.pdf", served.address))
        .with_body(vec![b' '; (64 << 20) + 1])
        .send();

    // The server may hang up before the last of it has been sent.
    assert!(reply.is_err() || reply.is_ok_and(|reply| reply.status_code == 413));
    assert_eq!(served.act("choices", json!({}))["tariffs"], json!([]));
}

#[test]
fn opening_and_saving_with_no_edit_changes_no_byte() {
    let (desk, served) = drafting();
    for is_drafted in [false, true] {
        if is_drafted {
            desk.ok("revise 1");
            desk.write(SHEET, format!("# A comment.\n{}", desk.read(SHEET)).replace('\n', "\r\n"));
        }
        let (before, view) = (desk.files(), open(&served));

        for (at, slot) in items(&view["slots"]).iter().enumerate() {
            for (cell, words) in items(&slot["cells"]).iter().enumerate() {
                served.act("edit-sheet", typing(&view, [at, cell], words.clone()));
            }
        }
        assert_eq!(items(&view["slots"]).len(), 3);
        assert!(desk.files() == before);
    }
}

#[test]
fn an_edit_changes_its_own_line_and_is_marked() {
    let (desk, served) = drafting();
    let view = served.act("edit-sheet", typing(&open(&served), [2, 1], plain("$22.00")));

    assert_eq!(column(&view["changes"], "symbol"), ["I"]);
    has(&desk.read(SHEET), &["Service is   monthly.", "| Home | $22.00 {I} |"]);
}

#[test]
fn a_sheet_that_changed_on_disk_is_not_overwritten() {
    let (desk, served) = drafting();
    desk.ok("revise 1");
    let seen = open(&served);
    let theirs = desk.edit(SHEET, "$20.00", "$21.00").read(SHEET);

    let view = served.act("edit-sheet", typing(&seen, [2, 1], plain("$22.00")));
    assert_eq!(desk.read(SHEET), theirs);
    has(&desk.read(view["conflict"]["kept_in"].as_str().unwrap()), &["$22.00"]);
}

#[test]
fn a_filed_sheet_cannot_be_edited() {
    let (desk, served) = drafting();
    let view = served.act("edit-sheet", typing(&open(&served), [2, 1], plain("$19.00")));
    let sealed = desk.file().files();

    has(&served.refusal("edit-sheet", typing(&view, [2, 1], plain("$1.00"))), &["WA-2"]);
    assert!(desk.files() == sealed);
}

#[test]
fn subscribers_are_counted_and_their_rows_are_not_kept() {
    let desk = Desk::new();
    desk.ok("init . --sample --tariff electric");
    let served = Served::start(&desk);
    let filing = served.act("start-filing", json!({"purpose": "Raise."}))["number"].clone();
    desk.ok("reprice --percent 10 --schedule WH");

    let request =
        json!({"filing": filing, "preview": false, "plan_column": null, "are_totals": false, "day_first": false});
    let encoded: String = request.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
    let rows = "Account,Plan,kWh\nACCT-7731,Water Heating Service,100\n";
    let counted = served.post(&format!("upload/impact?file=billing.csv&request={encoded}"), rows);

    assert_eq!(counted["result"]["increased"], 1, "{counted:#}");
    assert!(desk.files().values().all(|bytes| !String::from_utf8_lossy(bytes).contains("ACCT-7731")));
}

#[test]
fn a_draft_that_could_not_be_submitted_says_so_before_it_is_sent() {
    let (desk, served) = drafting();
    desk.draft("1", "First change.");
    desk.ok("filing new --purpose Again.");
    desk.draft("1 --filing WA-3", "Second change.");
    desk.ok("rebase WA-3 --onto WA-2 --keep");

    let obstacles = served.act("obstacles", json!({"filing": "WA-3"}));
    has(&column(&obstacles, "message").concat(), &["still a draft in WA-2"]);
}

#[test]
fn the_officer_in_the_footer_changes_on_new_sheets_only() {
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&books::book())).ok("import ../book.pdf");
    desk.edit(
        "tariff-sheets/main/design.yaml",
        "{text: \"Issued:",
        "{text: By the Treasurer, x: 250, y: 742, size: 10}\n      - {text: \"Issued:",
    );
    let served = Served::start(&desk);
    assert!(items(&served.act("company", json!({}))["frame_lines"]).contains(&json!("By the Treasurer")));

    has(
        &served.refusal("reword-frame", json!([{"old": "By the Treasurer", "new": "{{ x }}"}])),
        &["cannot be printed"],
    );
    served.act("reword-frame", json!([{"old": "By the Treasurer", "new": "By: the President, \"acting\""}]));
    desk.ok("filing new --purpose Raise. --effective 2026-05-01");

    has(
        served.act("open-sheet", json!({"filing": "42", "sheet": "RS_1"}))["page"].as_str().unwrap(),
        &["By: the President"],
    );
    assert!(!served.act("show-sheet", json!({"sheet": "RS_1", "on": TODAY})).to_string().contains("President"));
}
