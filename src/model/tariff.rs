use super::{
    Filing, FilingNumber, Guesses, Order, Origin, Pictures, Revision, RevisionNumber, SheetNumber, Suppression,
    Unknown,
    design::Design,
    profile::{PageFrame, Profile, Sequence},
    sentences::states,
};
use crate::error::{Error, Result, Step, nearest};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, fmt, str::FromStr, sync::Arc};

/// The name of a tariff's folders.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TariffId(String);

serde_as_text!(TariffId, "a tariff's name such as long-distance");

impl fmt::Display for TariffId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl FromStr for TariffId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        super::is_safe_name(text).then(|| Self(text.to_owned())).ok_or_else(|| {
            Error::new(
                format!("\"{text}\" cannot name a tariff."),
                "Use letters, digits and hyphens, as in long-distance.",
            )
        })
    }
}

/// Facts that a profile's rules turn on, such as the carrier's class, by name.
pub type Settings = BTreeMap<String, String>;

/// Whose tariff it is: the facts that letters and page headers print.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Details {
    pub title: String,
    pub number: String,
    pub company: String,
    #[serde(default)]
    pub address: String,
    #[serde(default)]
    pub hours: String,
    #[serde(default)]
    pub website: String,
    #[serde(default)]
    pub contact: Contact,
    #[serde(default)]
    pub settings: Settings,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct Contact {
    pub name: String,
    pub title: String,
    pub phone: String,
    pub email: String,
}

impl Details {
    /// The tariff's own figure, which some commissions repeat in filing numbers.
    pub fn figure(&self) -> &str {
        self.number.rsplit(|c: char| !c.is_ascii_digit()).find(|part| !part.is_empty()).unwrap_or("")
    }
}

/// A book of sheets with its whole history.
#[derive(Debug, Clone)]
pub struct Tariff {
    pub id: TariffId,
    pub details: Details,
    pub guessed: Guesses,
    pub profile: Profile,
    /// Its own page. With none, sheets are printed on the profile's.
    pub design: Option<Arc<Design>>,
    pub pictures: Pictures,
    /// In book order, each with its revisions from first to last.
    pub sheets: BTreeMap<SheetNumber, Vec<Revision>>,
    /// In order of number.
    pub filings: Vec<Filing>,
    pub suppress: Vec<Suppression>,
    /// The tariff that reissues it, with that one's filings and none of its sheets.
    pub successor: Option<Arc<Tariff>>,
    /// The tariff that this one reissues. It has its sheets only while the reissue is a draft, and the whole book is read.
    pub reissued: Option<Arc<Tariff>>,
    pub origin: Origin,
}

impl Tariff {
    pub fn revisions(&self) -> impl Iterator<Item = &Revision> {
        self.sheets.values().flatten()
    }

    pub fn history(&self, sheet: &SheetNumber) -> &[Revision] {
        self.sheets.get(sheet).map_or(&[], Vec::as_slice)
    }

    pub fn revision(&self, sheet: &SheetNumber, number: RevisionNumber) -> Option<&Revision> {
        self.history(sheet).iter().find(|revision| revision.number == number)
    }

    pub fn filing(&self, number: &FilingNumber) -> Option<&Filing> {
        let at = self.filings.binary_search_by(|filing| filing.number.cmp(number)).ok()?;
        self.filings.get(at)
    }

    pub fn filing_mut(&mut self, number: &FilingNumber) -> Option<&mut Filing> {
        self.filings.iter_mut().find(|filing| filing.number == *number)
    }

    /// The revision of `sheet` that `filing` has.
    pub fn revision_in(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        self.history(sheet).iter().find(|revision| revision.is_in(&filing.number))
    }

    pub fn is_drafted(&self, revision: &Revision) -> bool {
        self.filing_of(revision).is_some_and(Filing::is_draft)
    }

    /// The filing that staff chose to build `filing` on, then the one that that one builds on, and so on.
    pub fn foundations<'a>(&'a self, filing: &Filing) -> impl Iterator<Item = &'a Filing> + use<'a> {
        let foundation = |upper: &Filing| self.filing(upper.builds_on.as_ref()?);
        // Files that were edited by hand may name each other in a ring.
        std::iter::successors(foundation(filing), move |upper| foundation(upper)).take(self.filings.len())
    }

    /// The count that its page prints. Numbers follow the order of filing, so each draft of a sheet is
    /// the next revision, whichever file holds it until then.
    pub fn number_in_print(&self, revision: &Revision) -> RevisionNumber {
        let Some(draft) = self.filing_of(revision).filter(|filing| filing.is_draft()) else { return revision.number };
        let is_rival = |other: &&Revision| {
            let goes_first = self.foundations(draft).any(|foundation| other.is_in(&foundation.number));
            self.is_drafted(other) && !other.is_in(&draft.number) && !goes_first
        };
        let earlier = self.history(&revision.sheet).iter().filter(|other| other.number < revision.number);
        RevisionNumber(revision.number.0 - earlier.filter(is_rival).count() as u16)
    }

    pub fn filing_of(&self, revision: &Revision) -> Option<&Filing> {
        self.filing(revision.filing.as_ref()?)
    }

    pub fn sheets_of<'a>(&'a self, filing: &'a Filing) -> Vec<&'a Revision> {
        let held = self.revisions().filter(|revision| revision.is_in(&filing.number));
        let mut sheets: Vec<&Revision> = held.chain(&filing.set_aside).collect();
        sheets.sort_by(|a, b| a.sheet.cmp(&b.sheet));
        sheets
    }

    /// The tariff's settings, with what the filing's order gives and then the filing's own in their place.
    pub fn settings_for(&self, filing: &Filing) -> Settings {
        let mut settings = self.details_for(Some(filing)).settings.clone();
        settings.extend(filing.order.iter().flat_map(Order::page_settings));
        settings.extend(filing.settings.clone());
        settings
    }

    /// The postal code of the one state that it is for, by its settings or its commission's name.
    pub fn state(&self) -> Option<&'static str> {
        let setting = |name: &str| self.details.settings.get(name).map_or("", String::as_str);
        let commissions = [self.profile.commission.name.as_str(), setting("commission")];
        states::code(setting("state")).or_else(|| commissions.into_iter().find_map(states::named_in))
    }

    pub fn drafts(&self) -> impl Iterator<Item = &Filing> {
        self.filings.iter().filter(|filing| filing.is_draft())
    }

    /// The company and contact as they stood for `filing`.
    pub fn details_for<'a>(&'a self, filing: Option<&'a Filing>) -> &'a Details {
        filing.and_then(Filing::sealed).map_or(&self.details, |seal| &seal.tariff)
    }

    /// Gives it a design. Each blank that the design prints becomes a setting that filings may give.
    pub fn set_design(&mut self, design: Arc<Design>) {
        self.profile.add_page_settings(&design.settings());
        if design.prints("sheet.serial") {
            self.profile.require_serials();
        }
        self.design = Some(design);
    }

    /// The design that `revision` was filed in, or for a draft today's.
    pub fn design_of(&self, revision: &Revision) -> Option<&Arc<Design>> {
        match self.filing_of(revision).and_then(Filing::sealed) {
            Some(seal) => seal.design.as_ref(),
            None => self.design.as_ref(),
        }
    }

    /// The standard header and footer that `revision` was filed with, or for a draft today's.
    pub fn frame_of(&self, revision: &Revision) -> &PageFrame {
        self.filing_of(revision).and_then(Filing::sealed).map_or(&self.profile.page, |seal| &seal.page)
    }

    /// Whether its count of revisions is known. If an import could not read it, that of every
    /// later revision is unknown too.
    pub fn is_counted(&self, revision: &Revision) -> bool {
        let mut earlier = self.history(&revision.sheet).iter().filter(|other| other.number <= revision.number);
        !earlier.rfind(|other| self.is_imported(other)).unwrap_or(revision).unknown.contains(&Unknown::Revision)
    }

    pub fn is_imported(&self, revision: &Revision) -> bool {
        self.filing_of(revision).is_some_and(|filing| filing.imported.is_some())
    }

    /// Whether the next revision of a sheet would print `fact`. Where serials name the revisions, or
    /// the tariff's own page has no place for it, a count is never missed.
    pub fn prints(&self, revision: &Revision, fact: Unknown) -> bool {
        let Some(design) = &self.design else { return fact != Unknown::Revision || revision.serial.is_none() };
        let bands = design.bands_of(Some(&design.page_of(revision, 0)));
        let lines = || bands.into_iter().flatten().flat_map(|band| &band.lines);
        let has = |field: &str| lines().any(|line| line.text.contains(field));

        match fact {
            Unknown::Revision => {
                has("sheet.count")
                    || has("sheet.cardinal")
                    || has("sheet.nth")
                    || (has("sheet.revised") && design.revised.counts())
            }
            Unknown::Sheet => has("sheet.printed"),
            _ => true,
        }
    }

    /// The first sheet after `sheet` in the book.
    pub fn sheet_after(&self, sheet: &SheetNumber) -> Option<&SheetNumber> {
        self.sheets.range(sheet..).map(|(number, _)| number).find(|number| !number.is_same_sheet(sheet))
    }

    /// The other sheets, from the one whose page a new `sheet` should most resemble: those before it
    /// in its schedule, those after it there, and then the rest.
    pub fn neighbours<'a>(&'a self, sheet: &SheetNumber) -> impl Iterator<Item = &'a SheetNumber> {
        let before = self.sheets.range(..sheet).rev();
        let all =
            before.chain(self.sheets.range(sheet..)).map(|(number, _)| number).filter(move |number| *number != sheet);
        let is_beside = move |number: &&SheetNumber| number.schedule() == sheet.schedule();
        all.clone().filter(is_beside).chain(all.filter(move |number| !is_beside(number)))
    }

    /// Adds a revision, in place of any with the same numbers.
    pub fn put(&mut self, revision: Revision) {
        let history = self.sheets.entry(revision.sheet.clone()).or_default();
        match history.binary_search_by_key(&revision.number, |held| held.number) {
            Ok(at) => history[at] = revision,
            Err(at) => history.insert(at, revision),
        }
    }

    /// Adds a filing, in place of any in the same folder.
    pub fn put_filing(&mut self, filing: Filing) {
        self.filings.retain(|other| other.folder != filing.folder);
        let at = self.filings.partition_point(|other| other.number < filing.number);
        self.filings.insert(at, filing);
    }

    pub fn remove(&mut self, sheet: &SheetNumber, number: RevisionNumber) {
        if let Some(history) = self.sheets.get_mut(sheet) {
            history.retain(|revision| revision.number != number);
            if history.is_empty() {
                self.sheets.remove(sheet);
            }
        }
    }

    /// A filing's place in the series, read by the tariff's number and settings of its own day.
    pub fn sequence(&self, filing: &Filing) -> Option<Sequence> {
        Some(self.profile.numbering.read(&filing.number, self.details_for(Some(filing)))?.0)
    }

    /// The filing that a person means: its number in any case, or just its serial.
    pub fn find_filing(&self, typed: &str) -> Result<&Filing> {
        let as_number = || self.profile.numbering.read(&typed.to_uppercase().parse().ok()?, &self.details);
        let wanted = as_number().map(|(sequence, _)| sequence);
        let wanted = wanted.or_else(|| Some(Sequence { year: None, serial: typed.parse().ok()?, supplement: None }));
        let named = |filing: &&Filing| filing.number.as_str().eq_ignore_ascii_case(typed);
        let numbered = |filing: &&Filing| wanted.is_some() && self.sequence(filing) == wanted;
        let found = self.filings.iter().find(named).or_else(|| self.filings.iter().find(numbered));
        found.ok_or_else(|| {
            let remedy = match nearest(typed, self.filings.iter().map(|f| f.number.as_str())) {
                Some(near) => format!("The nearest is {near}."),
                None => "Look at the list of filings.".to_owned(),
            };
            Error::new(format!("There is no filing {typed}."), remedy).then(Step::ListFilings)
        })
    }

    pub fn find_revision(&self, sheet: &SheetNumber, number: RevisionNumber) -> Result<&Revision> {
        self.revision(sheet, number).ok_or_else(|| {
            Error::new(format!("There is no {}.", self.revision_name(sheet, number)), "Look at the sheet's history.")
                .then(Step::ListRevisions)
        })
    }

    pub fn find_sheet(&self, sheet: &SheetNumber) -> Result<&[Revision]> {
        self.sheets.get(sheet).map(Vec::as_slice).ok_or_else(|| {
            Error::new(format!("There is no sheet {sheet}."), "Look at the list of sheets.").then(Step::ListSheets)
        })
    }
}
