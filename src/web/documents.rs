//! What a browser fetches by its address: the workbench's own files, and the documents that it shows.

use super::call::Answer;
use crate::{
    app::{
        Workbench,
        compare::{self, Compare},
        outputs,
    },
    error::{Error, Result},
    files::Templates,
};
use axum::{
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use include_dir::{Dir, include_dir};

static PAGES: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/web/pages");

/// The proof words its questions as commands, and the workbench asks them itself. It also draws the
/// next revisions itself, as staff have taught them since.
const PROOF_STYLE: &str = "<style>h1, .ask, .next, p:has(code) { display: none }</style>";
const NO_PROOF: &str =
    "<p style='font-family: system-ui; margin: 2rem'>There is no proof of an import in this workspace.</p>";

pub fn asset(name: &str) -> Response {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => return StatusCode::NOT_FOUND.into_response(),
    };
    // A sheet looks here as it does in every other page of ours.
    let shared = || Templates::built_in(name).filter(|_| name == "sheet.css").map(str::as_bytes);
    match PAGES.get_file(name).map(|file| file.contents()).or_else(shared) {
        Some(bytes) => ([(header::CONTENT_TYPE, kind)], bytes).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

pub fn document(bench: &Workbench, name: &str) -> Result<Answer> {
    let review =
        |filing: &str| compare::compare(bench, &Compare::Filing { typed: Some(filing.to_owned()), with_cover: true });
    let bytes = match name.splitn(3, '/').collect::<Vec<_>>()[..] {
        ["proof.html"] => [outputs::proof(bench)?.unwrap_or(NO_PROOF.into()), PROOF_STYLE.into()].concat(),
        ["review", filing, "review.html"] => compare::page(bench, &review(filing)?)?.into_bytes(),
        ["review", filing, "rate-changes.xlsx"] => review(filing)?.workbook()?,
        ["sent", filing, _] => outputs::sent_files(bench, filing)?,
        ["packet", filing, file] => outputs::packet_file(bench, filing, file)?,
        _ => return Err(Error::new("There is no such document.", "Go back to the workbench.")),
    };
    Ok(Answer::File { name: name.to_owned(), bytes })
}
