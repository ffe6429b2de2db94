//! Times the workbench's server on a real book, from a request to the last byte of its answer.

use crate::book::{TARIFF, TODAY};
use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader},
    path::Path,
    process::{Command, Stdio},
    time::Instant,
};

/// So many sheets, spread evenly through the book, are opened and edited in one draft.
const SHEETS: usize = 25;

/// The result of an action, and the milliseconds that it took.
fn act(address: &str, action: &str, request: Value) -> (Value, f64) {
    let start = Instant::now();
    let reply = minreq::post(format!("{address}do/{action}")).with_body(request.to_string()).send().unwrap();
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;

    assert_eq!(reply.status_code, 200, "{action}: {:?}", reply.as_str());
    (serde_json::from_slice::<Value>(reply.as_bytes()).unwrap()["result"].take(), milliseconds)
}

fn row(what: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    println!(
        "| {what} | {:.0} ms | | The slowest of {} took {:.0} ms |",
        times[times.len() / 2],
        times.len(),
        times[times.len() - 1]
    );
}

pub fn edit(scratch: &Path) {
    let Some(book) = std::env::var_os("TARIFF_BOOK") else { return };
    let root = scratch.join("served");
    let tariff = || {
        let mut command = Command::new(TARIFF);
        command.args(["--today", TODAY]).stdout(Stdio::piped()).stderr(Stdio::null());
        command
    };
    assert!(tariff().arg("import").arg(book).arg("--out").arg(&root).output().unwrap().status.success());
    let mut server = tariff().arg("-C").arg(&root).args(["serve", "--no-open"]).spawn().unwrap();
    let address = BufReader::new(server.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();

    let filing =
        act(&address, "start-filing", json!({"purpose": "Revise.", "effective": "2099-01-01"})).0["number"].take();
    let all = act(&address, "search", json!({"words": "", "on": null})).0;
    let all = all.as_array().unwrap();
    let (mut openings, mut edits) = (Vec::new(), Vec::new());
    for found in all.iter().step_by(all.len().div_ceil(SHEETS)) {
        let (view, opening) = act(&address, "open-sheet", json!({"filing": filing, "sheet": found["sheet"]}));
        openings.push(opening);

        let words = json!([{"text": "A late payment costs $5.00.", "bold": false, "italic": false, "underline": false, "raised": false}]);
        let edit = json!({"typed": {"kind": "add-paragraph", "after": null, "words": words}});
        let request = json!({"filing": filing, "sheet": found["sheet"], "seen": view["source"], "edit": edit});
        edits.push(act(&address, "edit-sheet", request).1);
    }

    server.kill().and_then(|()| server.wait()).unwrap();
    row("The workbench opens a sheet of that book", openings);
    row("It saves an edit there, and answers with the redline", edits);
}
