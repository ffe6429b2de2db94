//! A change of the company's name or address, which every sheet that bears it must be refiled for.

use super::{Destination, Reach, Rework, Reworked};
use crate::{
    app::{
        Workbench,
        edits::{
            replace::replace,
            revise::{Content, revise},
            settle,
        },
        import::Settled,
        workbench::{Editing, Marking},
    },
    bulk::phrases::Replacement,
    error::{Error, Result},
    files::{self, Scope, TARIFF_FILE, yaml},
    model::{CoverName, Details, Tariff, design::Design},
};

#[derive(Default)]
pub struct Rename {
    /// With neither, the sheets that still bear an earlier name or address are drafted.
    pub name: Option<String>,
    pub address: Option<String>,
    pub reach: Reach,
    pub destination: Destination,
}

impl Rename {
    fn applied_to(&self, old: &Details) -> Details {
        let or_old = |new: &Option<String>, old: &String| new.as_ref().unwrap_or(old).clone();
        Details {
            company: or_old(&self.name, &old.company),
            address: or_old(&self.address, &old.address),
            ..old.clone()
        }
    }
}

fn set(editing: &mut Editing, new: Details) -> Result<()> {
    // Staff have now said what the name is, and whether it was misread.
    let mut guessed = editing.tariff.guessed.clone();
    let is_settled = new.company != editing.tariff.details.company && guessed.remove(&CoverName::Company).is_some();

    editing.also_edit(&files::tariff_path(&editing.tariff.id, TARIFF_FILE), |file| {
        if is_settled {
            file.set("guessed", &yaml::inline(&serde_json::json!(guessed)))?;
        }
        file.set("company", &yaml::scalar(&new.company))?;
        file.set("address", &yaml::scalar(&new.address))
    })?;
    editing.tariff.details = new;
    Ok(())
}

/// For a name or address that an import misread. Nothing has changed on file, so nothing is drafted.
pub fn correct(bench: &Workbench, request: &Rename) -> Result<Settled> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let new = request.applied_to(&editing.tariff.details);
    let misread = editing.tariff.details.company.clone();
    set(&mut editing, new)?;
    settle::correct_details(&mut editing.tariff, &misread, bench.today)?;
    Ok(Settled { files: editing.save(Marking::Nothing)? })
}

pub fn rename(bench: &Workbench, request: &Rename) -> Result<Reworked> {
    let purpose = if request.address.is_some() && request.name.is_none() { "address" } else { "name" };
    let mut drafting = request.destination.open(bench, format!("Change the company's {purpose}."))?;
    let old = drafting.editing.tariff.details.clone();
    let new = request.applied_to(&old);
    check_is_printed(&drafting.editing.tariff, &old, &new)?;

    set(&mut drafting.editing, new)?;

    let (sheets, mut rework) = (drafting.sheets(), Rework::default());
    let (tariff, filing) = (&mut drafting.editing.tariff, &drafting.filing);
    let chosen = request.reach.within(tariff, &sheets)?;
    for revision in sheets.iter().filter(|own| chosen.has_sheet(&own.sheet)) {
        let on_file = if revision.is_in(&filing.number) { tariff.predecessor(revision) } else { Some(revision) };
        for change in on_file.map(|on_file| tariff.header_changes(on_file, None)).unwrap_or_default() {
            rework.change(&revision.sheet, "Header", &change.old, &change.new);
            let draft = revise(tariff, filing, &revision.sheet, Content::Same)?;
            rework.extend(replace(tariff, filing, &draft, &Replacement::new(&change.old, &change.new)?)?);
        }
    }
    drafting.finish(rework, None)
}

/// A tariff's own page may have the old words typed into it, and would then go on printing them.
fn check_is_printed(tariff: &Tariff, old: &Details, new: &Details) -> Result<()> {
    let Some(design) = &tariff.design else { return Ok(()) };
    let changes = [("tariff.company", &old.company, &new.company), ("tariff.address", &old.address, &new.address)];
    let Some((field, ..)) = changes.into_iter().find(|(field, old, new)| old != new && !design.prints(field)) else {
        return Ok(());
    };

    let file = files::tariff_path(&tariff.id, Design::FILE);
    Err(Error::new(
        format!("The tariff's own page does not print `{field}`, so no header would change."),
        format!("In {file}, put {{{{ {field} }}}} in place of the words that are typed there."),
    ))
}
