//! What letters, findings and screens call a sheet. It is what the sheet's own header calls it.

use super::{Revision, RevisionNumber, SheetNumber, Tariff, Unknown, sheet::is_stock_heading};

/// A schedule's name in an id is its code, such as TOU-GS-3, if it is no longer than this.
const MAX_CODE_LEN: usize = 12;
/// So many sheets beside one show which of its title's lines the whole book has.
const NEIGHBOURS: usize = 6;
/// A title may have a part, a section and a name. A page with none is known by fewer of its first words.
const MAX_TITLE_WORDS: usize = 16;
const MAX_OPENING_WORDS: usize = 8;
/// A title that more pages than this have is the book's, and no reader would count them.
const MAX_PAGES_OF_TITLE: usize = 20;

impl Tariff {
    /// "Sheet", "Leaf" or "Sheet No.".
    pub fn sheet_word(&self) -> &str {
        self.design.as_ref().and_then(|design| design.called.as_deref()).unwrap_or(&self.profile.words.sheet)
    }

    /// What follows that word: 138, "15, Page 2", "1 of GS-2", or "1 of “Extension of Mains”".
    pub fn cited(&self, sheet: &SheetNumber) -> String {
        self.cited_around(sheet, "")
    }

    /// The same for a letter, which cannot cite a number that is on no page.
    pub fn cited_in_papers(&self, sheet: &SheetNumber) -> String {
        self.title_alone(sheet).unwrap_or_else(|| self.cited(sheet))
    }

    /// The title in quotation marks, of a page that prints no number. Where the pages beside it have the
    /// same title, its place among them follows.
    pub fn title_alone(&self, sheet: &SheetNumber) -> Option<String> {
        let title = self.title_in_place_of_number(sheet).filter(|_| !sheet.is_title_page())?;
        let has_it = |other: &&SheetNumber| self.title_in_place_of_number(other).as_ref() == Some(&title);
        let before = self
            .sheets
            .range(..sheet)
            .rev()
            .map(|(other, _)| other)
            .take(MAX_PAGES_OF_TITLE)
            .take_while(has_it)
            .count();

        if before == 0 && self.sheet_after(sheet).filter(has_it).is_none() {
            return Some(format!("“{title}”"));
        }
        (before < MAX_PAGES_OF_TITLE).then(|| format!("“{title}”, page {}", before + 1))
    }

    /// "Sheet 138".
    pub fn sheet_name(&self, sheet: &SheetNumber) -> String {
        if sheet.is_title_page() && !sheet.number().contains('-') && sheet.schedule().is_none() {
            return format!("Title {}", self.sheet_word().trim_end_matches(" No."));
        }
        format!("{} {}", self.sheet_word(), self.cited(sheet))
    }

    /// "4th Revised Sheet 138", or "Sheet 15, First Revised Page 2".
    pub fn revision_name(&self, sheet: &SheetNumber, number: RevisionNumber) -> String {
        let revised = self.revised(number);
        if self.is_page(sheet) {
            format!("{} {}", self.sheet_word(), self.cited_around(sheet, &format!("{revised} ")))
        } else {
            format!("{revised} {}", self.sheet_name(sheet))
        }
    }

    /// The same; or the sheet's name alone, where the count would be a guess.
    pub fn designation(&self, revision: &Revision) -> String {
        if self.is_counted(revision) {
            self.revision_name(&revision.sheet, self.number_in_print(revision))
        } else {
            self.sheet_name(&revision.sheet)
        }
    }

    /// The number of its filing, for a message.
    pub fn filing_name_of(&self, revision: &Revision) -> String {
        revision.filing.as_ref().map_or("no filing".to_owned(), ToString::to_string)
    }

    /// Whether `sheet` is one page of a sheet whose pages are each revised by themselves.
    pub fn is_page(&self, sheet: &SheetNumber) -> bool {
        sheet.page() > 1 || self.history(sheet).last().is_some_and(|last| last.pages.is_some())
    }

    /// "Fourth Revised", in the book's own words. Some books only ever say "Revised".
    pub fn revised(&self, number: RevisionNumber) -> String {
        let style = match &self.design {
            Some(design) => Some(&design.revised),
            None => self.profile.words.revised.as_ref(),
        };
        style.map_or_else(|| number.in_words(), |style| as_title(&style.write(Some(number))))
    }

    fn cited_around(&self, sheet: &SheetNumber, before_page: &str) -> String {
        let last = self.history(sheet).last();
        let mut cited = last.map_or(sheet.number(), Revision::printed_number).to_owned();
        if self.is_page(sheet) {
            cited += &format!(", {before_page}Page {}", sheet.page());
        }

        if let Some(schedule) = sheet.schedule() {
            cited += &format!(" of {}", schedule_name(sheet, schedule, last));
        } else if let Some(title) = self.title_in_place_of_number(sheet) {
            cited += &format!(" ({title})");
        }
        cited
    }

    /// The import found no number on it, or it was added beside such a page and prints none either.
    fn is_unnumbered(&self, first: &Revision) -> bool {
        let lacks_number = |revision: &Revision| revision.unknown.contains(&Unknown::Sheet);
        let around = self.neighbours(&first.sheet).take(NEIGHBOURS).filter_map(|other| self.history(other).first());
        let nearest_imported = std::iter::once(first).chain(around).find(|revision| self.is_imported(revision));
        (lacks_number(first) || nearest_imported.is_some_and(lacks_number)) && !self.prints(first, Unknown::Sheet)
    }

    /// A page that prints no number is known to its readers by its title alone.
    fn title_in_place_of_number(&self, sheet: &SheetNumber) -> Option<String> {
        let first = self.history(sheet).first()?;
        if !self.is_unnumbered(first) {
            return None;
        }

        // Only the lines that its neighbours lack tell it from them.
        let others: Vec<String> = self
            .neighbours(sheet)
            .take(NEIGHBOURS)
            .filter_map(|other| Some(self.history(other).first()?.title()))
            .collect();
        let is_telling = |words: &&str| others.is_empty() || !others.iter().all(|other| other.contains(words));
        let mut telling: Vec<&str> =
            first.title_lines().filter(|line| !is_stock_heading(line)).filter(is_telling).collect();
        telling.dedup();

        let (title, most) = if telling.is_empty() {
            (first.subject(), MAX_OPENING_WORDS)
        } else {
            (telling.join(" "), MAX_TITLE_WORDS)
        };
        let words: Vec<&str> = title.split_whitespace().take(most).collect();
        Some(words.join(" ")).filter(|title| !title.is_empty())
    }
}

/// A code as it stands. Any other id was cut from a title, which is what readers know.
fn schedule_name(sheet: &SheetNumber, schedule: &str, revision: Option<&Revision>) -> String {
    if let Some((part @ ("RULE" | "SECTION" | "PART" | "FORM"), code)) = schedule.split_once('-')
        && code.len() <= MAX_CODE_LEN
    {
        return format!("{} {code}", as_title(part));
    }
    if schedule.len() <= MAX_CODE_LEN {
        return schedule.to_owned();
    }
    let pages = revision.and_then(|revision| revision.layout.as_ref()).map_or(&[][..], |layout| &layout.pages);
    let in_header = pages.iter().flat_map(|page| &page.lines).map(|line| line.text.clone());
    let mut titles = in_header.chain(revision.map(Revision::subject));

    let title = titles.find(|title| sheet.in_schedule(title).as_ref() == Some(sheet));
    format!("“{}”", as_title(&title.unwrap_or_else(|| schedule.replace('-', " "))))
}

/// Words that are all in capitals, as running text would have them.
pub fn as_title(words: &str) -> String {
    if words.contains(char::is_lowercase) {
        return words.to_owned();
    }

    let mut title = String::new();
    for printed in words.split_inclusive(' ') {
        // "(A-16)" and "C&I" are codes, and no words.
        if printed.contains(|c: char| c.is_ascii_digit() || c == '&') && !is_ordinal(printed) {
            title += printed;
        } else {
            add_word(&mut title, &printed.to_lowercase());
        }
    }
    title
}

fn add_word(title: &mut String, whole: &str) {
    const SMALL_WORDS: [&str; 7] = ["of", "and", "for", "the", "to", "in", "on"];
    for word in whole.split_inclusive('-') {
        let mut letters = word.chars();
        if title.is_empty() || !SMALL_WORDS.contains(&word.trim_end()) {
            title.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        }
        title.extend(letters);
    }
}

fn is_ordinal(word: &str) -> bool {
    word.trim_end().ends_with(char::is_alphabetic) && super::ordinal::read(word.trim_end()).is_some()
}
