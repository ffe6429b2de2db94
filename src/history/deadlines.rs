//! What falls due because of a filing.

use crate::model::{
    Date, EventKind, Filing, Tariff,
    profile::{Anchor, Deadline},
};

impl Tariff {
    /// Each deadline that applies, with its day, in the profile's order.
    pub fn deadlines(&self, filing: &Filing) -> Vec<(&Deadline, Date)> {
        let settings = self.settings_for(filing);
        let notice = self.profile.received(filing.filing_date()).days_until(filing.effective);

        let mut due: Vec<(&Deadline, Date)> = Vec::new();
        for deadline in &self.profile.deadlines {
            let applies = deadline.when.hold(&settings)
                && !deadline.unless.as_ref().is_some_and(|unless| unless.hold(&settings))
                && deadline.notice_under.is_none_or(|most| notice < most.into())
                && deadline.once.is_none_or(|event| filing.event(event).is_some())
                && due.iter().all(|(earlier, _)| earlier.name != deadline.name);

            if applies && let Some(start) = self.day_of(deadline.anchor(), filing, &due) {
                due.push((deadline, self.profile.falls_on(deadline, start)));
            }
        }
        due
    }

    fn day_of(&self, anchor: Anchor, filing: &Filing, due: &[(&Deadline, Date)]) -> Option<Date> {
        let effective = || self.course(filing).from.unwrap_or(filing.effective);
        match anchor {
            Anchor::Requested => Some(filing.effective),
            Anchor::Effective => Some(effective()),
            Anchor::EndOfEffectiveMonth => Some(effective().end_of_month()),
            Anchor::Named(name) if name == EventKind::Filed.word() => Some(self.profile.received(filing.filing_date())),
            Anchor::Named(name) => {
                let earlier = due.iter().find(|(earlier, _)| earlier.name == name).map(|(_, day)| *day);
                earlier.or_else(|| Some(filing.events.iter().rfind(|event| event.event.word() == name)?.date))
            }
        }
    }
}
