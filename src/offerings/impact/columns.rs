//! Finds the columns of a subscriber file, and reads a customer from each row.

use crate::{
    error::{Error, Result, Step},
    files::table::Row,
    model::{
        Date,
        amount::Amount,
        sentences::{pattern, squash},
    },
    offerings::{
        Customer,
        facts::{Fact, JURISDICTION, LINES, OPTION, TERM},
    },
};
use rust_decimal::Decimal;
use std::collections::BTreeMap;

pub const OFFERING: &str = "offering";
pub const ACCOUNT: &str = "account";
pub const CUSTOMERS: &str = "customers";
const MINUTES: &str = "minutes";
const SINCE: &str = "since";
const TERM_ENDS: &str = "term-ends";

/// The titles that billing systems give each column, squashed.
const TITLES: [(&str, &[&str]); 10] = [
    (
        OFFERING,
        &[
            "offering",
            "offeringid",
            "plan",
            "planname",
            "planid",
            "plancode",
            "rateplan",
            "product",
            "package",
            "class",
            "rateclass",
            "schedule",
            "rateschedule",
        ],
    ),
    (CUSTOMERS, &["customers", "customercount", "numberofcustomers", "subscribers", "accounts"]),
    (
        ACCOUNT,
        &[
            "account",
            "accountnumber",
            "accountno",
            "accountid",
            "acct",
            "acctno",
            "ban",
            "btn",
            "customerid",
            "customernumber",
        ],
    ),
    (
        SINCE,
        &[
            "since",
            "established",
            "start",
            "startdate",
            "agreementdate",
            "contractdate",
            "contractstart",
            "termstart",
            "signed",
        ],
    ),
    (
        TERM_ENDS,
        &["termends", "termend", "termenddate", "enddate", "contractend", "expires", "expiration", "expirationdate"],
    ),
    (TERM, &["term", "termlength", "termmonths", "contractterm"]),
    (LINES, &["lines", "linecount", "numberoflines", "quantity", "qty"]),
    (OPTION, &["option"]),
    (JURISDICTION, &["jurisdiction", "state", "servicestate"]),
    (MINUTES, &["minutes", "billedminutes", "billableminutes", "overageminutes", "minutesover"]),
];

/// How to read a file whose titles or dates are unusual.
#[derive(Default)]
pub struct Mapping {
    /// The title of the column for each field or charge.
    pub titles: BTreeMap<String, String>,
    pub day_first: bool,
    /// Each row is a whole class, with its customers and a year's quantities.
    pub are_totals: bool,
}

pub struct Columns {
    pub titles: Vec<String>,
    fields: Vec<(String, usize)>,
    day_first: bool,
    today: Date,
}

/// Why a row cannot be used, or why the whole file cannot.
pub enum Fault {
    Row(String),
    File(Error),
}

impl Fault {
    pub fn into_error(self) -> Error {
        match self {
            Self::Row(why) => Error::new(why, ""),
            Self::File(error) => error,
        }
    }

    /// A fault of a sheet has a place, and would spoil every row. Any other is the row's own.
    pub fn of_bill(error: Error) -> Self {
        let (first, rest) = error.message.split_at(error.message.chars().next().map_or(0, char::len_utf8));
        match error.place {
            Some(_) => Self::File(error),
            None => Self::Row(first.to_lowercase() + rest.trim_end_matches('.')),
        }
    }
}

impl Columns {
    /// The columns, if `cells` is the header. `extra` are this tariff's own facts and charges.
    pub fn find(cells: &[String], mapping: &Mapping, extra: &[String], today: Date) -> Result<Option<Self>> {
        let titles: Vec<String> = cells.iter().map(|cell| squash(cell)).collect();
        let position = |title: &str| titles.iter().position(|own| *own == squash(title));
        let mut fields: Vec<(String, usize)> = Vec::new();
        let usual = TITLES.iter().map(|(field, titles)| (*field, titles.iter().find_map(|title| position(title))));
        for (field, found) in usual.chain(extra.iter().map(|name| (name.as_str(), position(name)))) {
            let mapped = mapping.titles.iter().find(|(name, _)| squash(name) == squash(field));
            let column = mapped
                .map_or(found, |(_, title)| position(title))
                .filter(|_| fields.iter().all(|(own, _)| own != field));
            fields.extend(column.map(|column| (field.to_owned(), column)));
        }
        if fields.iter().all(|(field, _)| field != OFFERING) {
            return Ok(None);
        }
        if let Some((name, title)) =
            mapping.titles.iter().find(|(name, _)| fields.iter().all(|(own, _)| squash(own) != squash(name)))
        {
            let known: Vec<&str> =
                TITLES.iter().map(|(field, _)| *field).chain(extra.iter().map(String::as_str)).collect();
            let remedy = format!("The fields are {}. The columns are {}.", known.join(", "), cells.join(", "));
            return Err(Error::new(format!("\"{name}={title}\" matches no field and column."), remedy)
                .then(Step::Give(&["column FIELD=TITLE"])));
        }
        if let Some((_, twice)) =
            fields.iter().find(|(_, at)| titles.iter().filter(|title| **title == titles[*at]).count() > 1)
        {
            return Err(Error::new(format!("Two columns are titled \"{}\".", cells[*twice]), "Rename one of them."));
        }
        Ok(Some(Self { titles: cells.to_vec(), fields, day_first: mapping.day_first, today }))
    }

    pub fn cell<'r>(&self, row: &Row<'r>, field: &str) -> Option<&'r str> {
        let (_, column) = self.fields.iter().find(|(own, _)| own == field)?;
        let cell = row.cells.get(*column)?.as_str();
        // Exports guard cells from Excel as ="0012" or '0012.
        let cell = cell
            .strip_prefix("=\"")
            .and_then(|cell| cell.strip_suffix('"'))
            .or(cell.strip_prefix('\''))
            .unwrap_or(cell);
        Some(cell).filter(|cell| !["", "-", "N/A", "n/a", "NA", "NULL", "null"].contains(cell))
    }

    /// Excel saves a long number as 9.07555E+12, and different accounts then look like one.
    pub fn account<'r>(&self, row: &Row<'r>) -> Result<Option<&'r str>> {
        match self.cell(row, ACCOUNT) {
            Some(account) if account.contains('+') && pattern!(r"^\d([.,]\d+)?[Ee]\+\d+$").is_match(account) => {
                Err(Error::new(
                    format!(
                        "Line {} has the account {account}, which a spreadsheet has rounded to exponent form.",
                        row.line
                    ),
                    "Export the file again, with the accounts as text.",
                ))
            }
            account => Ok(account),
        }
    }

    pub fn quantity(&self, row: &Row, field: &str) -> std::result::Result<Option<Decimal>, Fault> {
        let Some(text) = self.cell(row, field) else { return Ok(None) };
        let doubtful = row.semicolons && text.rsplit_once([',', '.']).is_some_and(|(_, tail)| tail.len() == 3);
        let plain = if row.semicolons && !doubtful { text.replace(',', ".") } else { text.to_owned() };
        match Amount::at_start(&plain).filter(|amount| amount.spelling == plain && amount.value >= Decimal::ZERO) {
            Some(_) if doubtful => {
                Err(Fault::Row(format!("`{field}` is \"{text}\", which could be thousands or a fraction")))
            }
            Some(amount) if amount.value < Decimal::from(1_u64 << 40) => Ok(Some(amount.value)),
            _ => Err(Fault::Row(format!("`{field}` is \"{text}\", which is not a quantity"))),
        }
    }

    pub fn customer(&self, row: &Row, facts: &[String]) -> std::result::Result<Customer, Fault> {
        let mut customer =
            Customer { since: self.date(row, SINCE)?, term_ends: self.date(row, TERM_ENDS)?, ..Customer::default() };
        for name in facts {
            let counted = if name == LINES {
                self.quantity(row, LINES)?.map(|lines| lines.normalize().to_string())
            } else {
                None
            };
            if let Some(text) = counted.as_deref().or(self.cell(row, name)) {
                customer.facts.0.push(
                    Fact::read(name, text)
                        .map_err(|error| Fault::Row(error.message.trim_end_matches('.').to_owned()))?,
                );
            }
        }
        Ok(customer)
    }

    fn date(&self, row: &Row, field: &str) -> std::result::Result<Option<Date>, Fault> {
        let Some(text) = self.cell(row, field) else { return Ok(None) };
        if let Some(date) = exported_date(text, self.day_first, self.today) {
            return Ok(Some(date));
        }
        // One such date means that the file's other dates may have been misread.
        match exported_date(text, !self.day_first, self.today) {
            Some(_) if !self.day_first => Err(Fault::File(
                Error::new(
                    format!("Line {} has the date \"{text}\", which can only be day first.", row.line),
                    "If all the file's dates are day first, say so.",
                )
                .then(Step::Give(&["day-first"])),
            )),
            _ => Err(Fault::Row(format!("`{field}` is \"{text}\", which is not a date"))),
        }
    }
}

/// A date as exports write it, perhaps with a time, a two-digit year, or as Excel's day count.
fn exported_date(text: &str, day_first: bool, today: Date) -> Option<Date> {
    let time = text.find(':').and_then(|colon| text[..colon].rfind([' ', 'T']));
    let text = &text[..time.unwrap_or(text.len())];
    let parts: Vec<&str> = text.split(['/', '-', '.', ' ', ',']).filter(|part| !part.is_empty()).collect();
    match parts[..] {
        [digits] if digits.len() == 8 && digits.is_ascii() => {
            format!("{}-{}-{}", &digits[..4], &digits[4..6], &digits[6..]).parse().ok()
        }
        [serial] if serial.len() == 5 => Some("1899-12-30".parse::<Date>().ok()?.plus(serial.parse().ok()?)),
        [first, second, year] if first.len() < 4 || first.starts_with(char::is_alphabetic) => {
            let short = year.parse::<i32>().ok().filter(|_| year.len() == 2);
            let year = short.map_or(year.to_owned(), |yy| {
                (if 2000 + yy <= today.year() + 20 { 2000 + yy } else { 1900 + yy }).to_string()
            });
            let numeric = [first, second].iter().all(|part| part.starts_with(|c: char| c.is_ascii_digit()));
            // Dots are how day-first countries write dates.
            let (a, b) = if numeric && day_first { (second, first) } else { (first, second) };
            format!("{a}/{b}/{year}").parse().ok().filter(|_| day_first || !numeric || !text.contains('.'))
        }
        _ => text.parse().ok(),
    }
}
