//! Each thing that the pages can ask for, by name. An action reads its request, calls one function
//! of `app`, and gives the result.

mod bulk;
mod filing;
mod tariff;

use super::call::{Answer, Call};
use crate::{
    app::{browse, details, editor, frames, import, names, offerings, record, reissue, renumber},
    error::{Error, Result},
};
use std::path::Path;

pub fn act(action: &str, call: &Call) -> Result<Answer> {
    let bench = call.bench;
    match action {
        "choices" => tariff::choices(call),
        "open-sample" => tariff::open_sample(call),
        "overview" => tariff::overview(call),
        "company" => details::company(bench).map(Answer::of),
        "set-company" => details::set_company(bench, &call.read()?).map(Answer::of),
        "confirm-names" => names::confirm(bench, &call.read()?).map(Answer::of),
        "reword-frame" => frames::wording::reword(bench, &call.read::<Vec<_>>()?).map(Answer::of),
        "frames" => frames::survey(bench, &call.read()?).map(Answer::of),
        "answer-frame" => frames::answer(bench, &call.read()?).map(Answer::of),
        "borrow-frame" => frames::borrow(bench, &call.read()?).map(Answer::of),
        "teach-frame" => frames::teach(bench, &call.read()?).map(Answer::of),
        "import-report" => import::report(bench).map(Answer::of),
        "sheet-names" => browse::sheet_names(bench).map(Answer::of),
        "settle" => tariff::settle(call),
        "search" => browse::search(bench, &call.read()?).map(Answer::of),
        "show-sheet" => tariff::show_sheet(call),
        "timeline" => tariff::timeline(call),
        "offerings" => offerings::list(bench, None).map(Answer::of),

        "start-filing" => filing::start(call),
        "filing" => browse::filing(bench, &call.read::<filing::Named>()?.filing).map(Answer::of),
        "set-filing" => details::set_filing(bench, &call.read()?).map(Answer::of),
        "redate" => filing::redate(call),
        "remedy" => filing::remedy(call),
        "answer" => filing::answer(call),
        "form" => filing::form(call),
        "build" => filing::build(call),
        "obstacles" => browse::obstacles(bench, &call.read::<filing::Named>()?.filing).map(Answer::of),
        "submit" => filing::submit(call),
        "record" => record::record(bench, &call.read()?).map(Answer::of),
        "correct-event" => record::correct_event(bench, &call.read()?).map(Answer::of),
        "correct-submit" => record::correct_submit(bench, &call.read()?).map(Answer::of),
        "correct-text" => record::correct_text(bench, &call.read()?).map(Answer::of),
        "combine" => filing::combine(call),
        "renumber" => renumber::renumber(bench, &call.read()?).map(Answer::of),
        "reissue" => reissue::reissue(bench, &call.read()?).map(Answer::of),
        "discard" => filing::discard(call),

        "open-sheet" => editor::open(bench, &call.read()?).map(Answer::of),
        "edit-sheet" => editor::edit(bench, &call.read()?).map(Answer::of),

        "reprice" => bulk::reprice(call),
        "export-rates" => bulk::export_rates(call),
        "replace" => bulk::replace(call),
        "rename" => bulk::rename(call),
        "declare" => bulk::declare(call),
        "close" => bulk::close(call),
        _ => Err(unknown(action)),
    }
}

pub fn act_on_file(action: &str, call: &Call, file: &Path) -> Result<Answer> {
    match action {
        "import" => tariff::import(call, file),
        "update" => import::update::update(call.bench, file, call.read()?).map(Answer::of),
        "bring-back-rates" => bulk::bring_back_rates(call, file),
        "impact" => bulk::impact(call, file),
        _ => Err(unknown(action)),
    }
}

fn unknown(action: &str) -> Error {
    Error::new(format!("There is no action \"{action}\"."), "Load the page again.")
}
