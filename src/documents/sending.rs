//! The list that says which of a packet's files go to whom.

use super::calendar;
use crate::model::{Filing, Tariff, profile::Recipient};

pub const FOLDER: &str = "send";
pub const LIST: &str = "what-goes-where.txt";

pub struct Sent {
    pub to: Recipient,
    pub file: String,
    /// It has a line to sign or a blank to fill in.
    pub has_blanks: bool,
    /// It was filled in from staff's own Word file.
    pub is_own: bool,
}

pub fn list(tariff: &Tariff, filing: &Filing, sent: &[Sent], stamp: Option<&str>) -> String {
    let mut list = format!("{} {}: what goes where\n", tariff.profile.words.filing, filing.number);
    list.extend(stamp.map(|stamp| format!("\n{stamp}. Do not send any of this.\n")));

    let mut recipients: Vec<Recipient> = sent.iter().map(|file| file.to).collect();
    recipients.sort();
    recipients.dedup();
    for to in recipients {
        list += &format!("\n{}\n", heading(tariff, to));
        list.extend(sent.iter().filter(|file| file.to == to).map(entry));
    }

    if !tariff.profile.also_send.is_empty() {
        list += "\nAlso needed, and not made by the tool\n";
        list.extend(tariff.profile.also_send.iter().map(|item| format!("  {} {}\n", item.what, item.source)));
    }

    let mut dates = calendar::of_filing(tariff, filing);
    dates.sort_by_key(|due| due.date);
    list += "\nDates\n";
    list.extend(dates.iter().map(|due| format!("  {}  {}\n", due.date, due.what)));
    list
}

fn heading(tariff: &Tariff, to: Recipient) -> String {
    let commission = &tariff.profile.commission.name;
    match to {
        Recipient::Commission if commission.is_empty() => "To be filed or published".to_owned(),
        Recipient::Commission => format!("To the {commission}"),
        Recipient::Customers => "To customers".to_owned(),
        Recipient::Newspaper => "To the newspaper".to_owned(),
        Recipient::CommissionLater => "To the commission, once the notice has been published".to_owned(),
    }
}

fn entry(sent: &Sent) -> String {
    let remark = match sent {
        Sent { is_own: true, .. } => " (filled in from your own file, in place of ours)",
        Sent { has_blanks: true, .. } => " (it has a place to sign, or blanks to fill in)",
        _ => "",
    };
    format!("  {}{remark}\n", sent.file)
}
