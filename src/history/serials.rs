//! The numbers that some books give each revision in turn, as in "No. 2255, cancelling No. 2224".

use crate::model::{
    Revision, Tariff,
    design::{Design, FieldRole, FrameLine, LineTemplate},
    sentences::{framing, squash},
};

impl Tariff {
    /// A letter lists each serial. So a page that prints a number which staff give, in the place where
    /// others print a serial, takes none.
    pub fn takes_serial(&self, revision: &Revision) -> bool {
        let Some(design) = &self.design else { return true };
        let lines = || design.lines_on(revision);
        lines().any(has_serial) || !lines().any(|line| is_asked_in_place_of_serial(line, design))
    }

    /// The serial that `draft` puts an end to. Where a whole schedule bears one, a sheet that is added
    /// to the schedule ends it too.
    pub fn serial_ended_by(&self, draft: &Revision) -> Option<u32> {
        if let Some(old) = self.predecessor(draft) {
            return old.serial;
        }
        let neighbour = self.neighbours(&draft.sheet).find_map(|sheet| self.last_filed(sheet))?;
        neighbour.serial.filter(|_| is_same_schedule(draft, neighbour) && self.gives_serials_by_schedule())
    }

    /// Whether two drafts are sheets of one schedule, and are to bear one serial.
    pub fn share_serial(&self, one: &Revision, other: &Revision) -> bool {
        if one.sheet == other.sheet || one.sheet.schedule() != other.sheet.schedule() {
            return false;
        }
        match [one, other].map(|draft| self.serial_ended_by(draft)) {
            [None, None] => self.is_of_new_schedule(one) && self.is_of_new_schedule(other),
            [serial, others] => serial == others,
        }
    }

    /// Whether the book gives one serial to a whole schedule.
    pub fn gives_serials_by_schedule(&self) -> bool {
        let firsts: Vec<&Revision> = self.sheets.values().filter_map(|history| history.first()).collect();
        firsts.windows(2).any(|pair| pair[0].serial.is_some() && pair[0].serial == pair[1].serial)
    }

    fn is_of_new_schedule(&self, draft: &Revision) -> bool {
        draft.sheet.schedule().is_some() && self.predecessor(draft).is_none() && self.gives_serials_by_schedule()
    }
}

/// A file of one schedule has none in its sheets' ids, and only their titles show it.
fn is_same_schedule(one: &Revision, other: &Revision) -> bool {
    one.sheet.schedule() == other.sheet.schedule() && (one.sheet.schedule().is_some() || one.title() == other.title())
}

fn has_serial(line: &FrameLine) -> bool {
    LineTemplate::parse(&line.text).has(|role| *role == FieldRole::Serial)
}

/// Whether `line` has a question after the words that other pages print before their serials.
fn is_asked_in_place_of_serial(line: &FrameLine, design: &Design) -> bool {
    let Some(caption) = LineTemplate::parse(&line.text).words_before(|role| matches!(role, FieldRole::Asked(_))) else {
        return false;
    };
    // If no serial was read on any page, only the caption is left to show its place.
    if !design.prints("sheet.serial") {
        return framing::is_caption_of_sheet(&caption);
    }

    design.bands().flat_map(|band| &band.lines).any(|other| {
        let theirs = LineTemplate::parse(&other.text).words_before(|role| *role == FieldRole::Serial);
        // A form has the caption apart from its blank, and then the two blanks must be in one place.
        theirs.is_some_and(|theirs| squash(&theirs) == squash(&caption)) && (!caption.is_empty() || line.is_at(other))
    })
}
