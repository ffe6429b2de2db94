use crate::{
    model::{
        Omission, OmissionKind, Revision,
        amount::Amount,
        design::{FieldRole, LineTemplate},
        excerpt,
        sentences::{framing, pattern, squash},
    },
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "left-out",
    what: "The page on file shows something that the import left out or could not read, and its draft still lacks it.",
    why: "The new page would lose it, with no symbol in the margin and no word in the letter.",
    fix: "Look at the page on file, and type what is missing into the draft. If it is meant to go, suppress the finding.",
    step: None,
    wrong: "The page on file has \"Summer only\" printed sideways beside a table, and the draft has not.",
    right: "The draft has \"Summer only\" above the table.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        // A stamp or a header is on page after page, and is said once.
        let mut said = BTreeSet::new();
        for sheet in open.sheets.iter().filter(|sheet| !sheet.new.cancelled) {
            let name = context.tariff.sheet_name(&sheet.new.sheet);
            if let Some(line) = sheet.new.text.lines().position(|line| line.contains(char::REPLACEMENT_CHARACTER)) {
                let message = format!("{name} would print \u{fffd} for a character that could not be read.");
                report.error(sheet.new.place(line), message).on(sheet.new).remedy("Type the right one in its place.");
            }

            let Some(old) = sheet.old else { continue };
            for omission in old.left_out.iter().filter(|omission| !is_made_good(omission, old, sheet.new)) {
                let is_misread = omission.kind == OmissionKind::Recognised && !prints_date(context, sheet.new);
                let severity = if is_misread { Severity::Error } else { severity(omission) };
                let is_of_book = severity == Severity::Note || omission.kind == OmissionKind::Frame;
                if is_of_book && !said.insert(framing::shape(&omission.words)) {
                    continue;
                }
                let finding = report.add(severity, sheet.new.origin.at("revision"), message(omission, &name));
                finding.on(sheet.new).see(old.origin.at("left_out"), "what the import left out");
                if omission.kind == OmissionKind::Recognised {
                    finding.remedy("Read the draft against the page on file, and then suppress the finding.");
                } else if severity == Severity::Note {
                    finding.remedy("That is right if the commission or a signer added those words.");
                }
            }
        }
    }
}

/// The words decide this, and not where the import found them.
fn severity(omission: &Omission) -> Severity {
    if omission.words.split_whitespace().any(is_price) {
        Severity::Error
    } else if is_plainly_stamp(omission) {
        Severity::Note
    } else {
        Severity::Warning
    }
}

/// Nearly every page on file is dated. A scan on which no date was found was recognised too badly to file,
/// even if staff have since said where its date goes.
fn prints_date(context: &Context, draft: &Revision) -> bool {
    context.tariff.design.as_ref().is_none_or(|design| {
        design.lines_on(draft).any(|line| LineTemplate::parse(&line.text).has(|role| *role == FieldRole::Effective))
    })
}

fn is_price(word: &str) -> bool {
    word.contains(['$', '¢', '%']) && Amount::at_start(word).is_some()
}

fn is_plainly_stamp(omission: &Omission) -> bool {
    let lines = || omission.words.lines();
    matches!(omission.kind, OmissionKind::Stamp | OmissionKind::Turned)
        && lines().any(framing::is_stamp_wording)
        && !lines().any(framing::is_filers_wording)
}

/// Whether staff have put it back.
fn is_made_good(omission: &Omission, old: &Revision, new: &Revision) -> bool {
    let [old_pictures, new_pictures] =
        [old, new].map(|revision| revision.body().pictures().map(|(file, _)| file).collect::<BTreeSet<_>>());
    match omission.kind {
        OmissionKind::Object => new_pictures.len() > old_pictures.len(),
        OmissionKind::Scan => new_pictures.is_disjoint(&old_pictures) && new.text != old.text,
        OmissionKind::Recognised => false,
        _ if are_letters(&omission.words) => omission.words.lines().all(|letter| has_gained_alone(letter, old, new)),
        _ => has_gained(&omission.words, old, new),
    }
}

/// Such as "N", or "(C)" and "(D)".
fn are_letters(words: &str) -> bool {
    pattern!(r"^(?:\(?[A-Z]\)?(?:\n|$))+$").is_match(words)
}

/// Nearly any edit adds an N, so a letter counts only where it stands as a word.
fn has_gained_alone(letter: &str, old: &Revision, new: &Revision) -> bool {
    let [before, after] = [old, new]
        .map(|revision| revision.body().plain_text().split_whitespace().filter(|word| *word == letter).count());
    after > before
}

/// Whether `new` has each of `words` more often than `old`, which may use them elsewhere.
fn has_gained(words: &str, old: &Revision, new: &Revision) -> bool {
    let [before, after] = [old, new].map(|revision| squash(&revision.body().plain_text()));
    let words: Vec<String> = words.split_whitespace().map(squash).filter(|word| !word.is_empty()).collect();
    !words.is_empty() && words.iter().all(|word| after.matches(word).count() > before.matches(word).count())
}

fn message(omission: &Omission, name: &str) -> String {
    let words = excerpt(&omission.words.replace('\n', " "));
    match omission.kind {
        OmissionKind::Stamp => format!("{name} leaves off {words}, which was taken for a stamp or a signature."),
        OmissionKind::Turned => format!("{name} leaves off {words}, which the page on file has at an angle."),
        OmissionKind::Frame if omission.words.is_empty() => {
            format!("{name} prints on the standard page, without the picture in the document's header or footer.")
        }
        OmissionKind::Frame => format!("{name} prints on the standard page, without the document's {words}."),
        OmissionKind::Text if omission.words.is_empty() => format!("{name} lacks text that could not be read."),
        OmissionKind::Text if are_letters(&omission.words) => {
            format!("{name} leaves off {words}, which was taken for an earlier filing's symbol and may be text.")
        }
        OmissionKind::Text => format!("{name} leaves off {words}, which the import could not place."),
        OmissionKind::Object => format!("{name} lacks a picture or other object that the page on file has."),
        OmissionKind::Recognised => {
            format!("The text of {name} was recognised from a scan, and may have been misread.")
        }
        OmissionKind::Scan => format!("The page on file for {name} is a scan, and its text has not been typed in."),
    }
}
