use crate::{
    model::{
        Filing, Matter, Revision, Tariff,
        design::LineTemplate,
        sentences::{pattern, places_of},
    },
    papers::typed_lists::ListReader,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "reissue-differs",
    what: "A tariff that is issued again does not say what the old one will on that day, or still bears its number.",
    why: "Original sheets have no symbols, and the letter lists no changes. So a difference would take effect with \
        nobody told, and so would the loss of a change that was filed in the old tariff meanwhile.",
    fix: "Make the sheet say what the old one does. If the difference is meant, tell it in the filing's purpose, and \
        suppress the finding with that reason.",
    step: None,
    wrong: "Sheet 14 of No. 1 has a fee of $5.00. Original Sheet 14 of No. 2 has $6.00.",
    right: "Both have $5.00, and a later filing raises the fee.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

const REFILE: &str = "Withdraw it, and file its changes again in the new tariff.";

fn check(context: &Context, report: &mut Report) {
    check_filings_of_old_tariff(context, report);
    let Some(old) = context.tariff.reissued.as_deref() else { return };
    for open in context.drafts().filter(|open| open.filing.reissues.is_some()) {
        check_sheets(context.tariff, old, open.filing, report);
        for draft in open.sheets.iter().map(|sheet| sheet.new) {
            if let Some(line) = line_with_old_number(context.tariff, old, draft) {
                let message =
                    format!("The header or footer has \"{line}\", and {} is the old tariff.", old.details.number);
                let finding = report.error(draft.origin.at("layout"), message).in_filing(open.filing);
                finding.remedy("Reword that line of the design. If it is no tariff's number, suppress the finding.");
                break;
            }
        }

        for pending in old.filings.iter().filter(|other| is_pending_past(old, other, open.filing)) {
            let message =
                format!("{} is pending in {}, which this filing cancels.", pending.number, old.details.number);
            let finding = report.warning(open.filing.origin.at("reissues"), message).in_filing(open.filing);
            finding.remedy(REFILE);
        }
    }
}

/// Whether `filing` will still be waiting when `reissue` takes effect.
fn is_pending_past(old: &Tariff, filing: &Filing, reissue: &Filing) -> bool {
    old.course(filing).status(reissue.effective).is_waiting()
}

fn check_sheets(tariff: &Tariff, old: &Tariff, filing: &Filing, report: &mut Report) {
    let book = old.as_filed(filing);
    let (old_lists, new_lists) = (ListReader::new(old), ListReader::new(tariff));
    for was in book.iter().filter(|was| was.derived.is_none()) {
        let name = format!("{} of {}", old.designation(was), old.details.number);
        let Some(draft) = tariff.revision_in(filing, &was.sheet) else {
            let finding = report.error(filing.origin.at("reissues"), format!("{name} is left out.")).in_filing(filing);
            finding.sheet = Some(was.sheet.clone());
            continue;
        };

        let is_same = old.unmarked_body(was).reads_as(&tariff.unmarked_body(draft));
        let tells_of_old = old_lists.read(was).is_some() || was.title_of_changes().is_some();
        if tells_of_old && is_same && new_lists.read_if_sure(draft).is_none() {
            let message = format!("This may still tell of the revisions or the changes of {}.", old.details.number);
            report.warning(draft.origin.at("body"), message).on(draft).remedy("Make it true of the new tariff.");
        }

        // A sheet that only looks like a list may set rates too, so it must stay as it was.
        let is_surely_list = was.list_title().is_some()
            || was.matter() == Matter::ListOfChanges
            || old_lists.read_if_sure(was).is_some();
        if !is_same && !is_surely_list {
            report.error(draft.origin.at("body"), format!("This does not say what {name} does.")).on(draft);
        } else if !was.left_out.is_empty() {
            let message = format!("The import left out part of {name}, so this sheet lacks it too.");
            report.warning(draft.origin.at("body"), message).on(draft).remedy("Put it in from the page on file.");
        }
    }

    let is_added = |draft: &&Revision| draft.derived.is_none() && book.iter().all(|was| was.sheet != draft.sheet);
    for draft in tariff.sheets_of(filing).into_iter().filter(is_added) {
        report.error(draft.origin.at("body"), format!("{} has no such sheet.", old.details.number)).on(draft);
    }
}

/// A line of the frame with a "No." before the old tariff's figure, however the rest of it is spelt.
fn line_with_old_number(tariff: &Tariff, old: &Tariff, draft: &Revision) -> Option<String> {
    let figure = old.details.figure();
    let lines = tariff.design.as_ref()?.lines_on(draft).map(|line| LineTemplate::parse(&line.text).words("…"));
    lines.chain(draft.frame_lines().map(str::to_owned)).find(|line| {
        let is_numbered = |start: usize| pattern!(r"(?i)(?:\bno\.?|number|#) ?$").is_match(&line[..start]);
        let is_of_cancelling = pattern!(r"(?i)cancel|supersed|replac").is_match(line);
        !is_of_cancelling && !line.contains(&tariff.details.number) && places_of(line, figure).any(is_numbered)
    })
}

/// What is filed in the old tariff once the new one is on file never reaches the new one.
fn check_filings_of_old_tariff(context: &Context, report: &mut Report) {
    let on_file = context.tariff.reissues().filter(|(reissue, course)| !reissue.is_draft() && course.ended.is_none());
    for (reissue, course) in on_file {
        for filing in context.drafts().map(|open| open.filing) {
            let message =
                format!("{} issues this tariff again, without the changes of {}.", reissue.number, filing.number);
            let (severity, remedy) = if course.governs(filing.effective) {
                (Severity::Error, "This tariff is out of force by then. Make them in the new one.")
            } else {
                (Severity::Warning, "They last only until it takes effect. Make them in the new tariff too.")
            };
            report.add(severity, filing.origin.at("number"), message).in_filing(filing).remedy(remedy);
        }
        for pending in context.tariff.filings.iter().filter(|other| is_pending_past(context.tariff, other, reissue)) {
            let message = format!("{} is pending in this tariff, which {} cancels.", pending.number, reissue.number);
            report.warning(pending.origin.at("number"), message).in_filing(pending).remedy(REFILE);
        }
    }
}
