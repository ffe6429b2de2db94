use crate::{
    cli::{
        console,
        session::{Reply, Session, assignment},
    },
    error::{Error, Result},
    files::{Scope, edit, output, table, yaml},
    model::{amount::dollars, count},
    offerings::impact::{Effect, Mapping, Study},
    papers::merged,
};
use serde_json::json;
use std::path::{Path, PathBuf};

/// More than this many bad rows are listed on the error stream only, as they are found.
const MOST_KEPT: usize = 1000;

/// Count what a filing does to subscribers' bills and rights
#[derive(clap::Args)]
#[command(after_help = "\
Only totals are written to the draft. Rows that cannot be used are listed, and make it exit with 1.

Example:
  tariff impact TX-7 --subscribers ~/billing.csv --column offering=\"Product code\" --mailing-list ~/mail.csv")]
pub struct Impact {
    /// The filing [default: the only draft]
    filing: Option<String>,
    /// A CSV or .xlsx file with a row for each subscription
    #[arg(long, value_name = "FILE")]
    subscribers: PathBuf,
    /// Which column holds a field: offering, account, since, term, term-ends, lines, option, jurisdiction, minutes, or a charge's name
    #[arg(long, value_name = "FIELD=TITLE", value_parser = assignment)]
    column: Vec<(String, String)>,
    /// The file's dates are day/month/year
    #[arg(long)]
    day_first: bool,
    /// Write the affected customers' rows to this new CSV file, outside the workspace
    #[arg(long, value_name = "FILE")]
    mailing_list: Option<PathBuf>,
    /// Report only; leave the draft as it is
    #[arg(long)]
    dry_run: bool,
}

fn mailing_row<'r>(cells: &'r [String], width: usize, effect: &Effect) -> impl Iterator<Item = String> + 'r {
    let losses: Vec<String> = effect.losses.iter().map(|(what, day)| format!("{what} from {day}")).collect();
    let own = [
        format!("{:.2}", effect.monthly.round_dp(2)),
        losses.join("; "),
        effect.term_ends.map(|day| day.to_string()).unwrap_or_default(),
    ];
    (0..width).map(|at| cells.get(at).cloned().unwrap_or_default()).chain(own)
}

impl Impact {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let tariff = &editing.tariff;
        let filing = tariff.find_filing_or_draft(self.filing.as_deref())?;
        let inside = |path: &Path| output::resolve(path).is_ok_and(|real| real.starts_with(&editing.workspace.root));
        if self.mailing_list.as_deref().is_some_and(inside) {
            return Err(Error::new(
                "A mailing list in the workspace could be committed by mistake.",
                "Give --mailing-list a place outside it.",
            ));
        }
        if inside(&self.subscribers) {
            console::aside("The subscriber file is inside the workspace. Move it out before you commit.");
        }
        let transition = tariff.transition(&filing);
        let mapping = Mapping { titles: self.column.into_iter().collect(), day_first: self.day_first };
        let mut study = Study::new(tariff, &filing, &transition, mapping, session.today)?;
        let mut mailing = self.mailing_list.as_deref().map(table::CsvFile::create).transpose()?;
        let (mut bad, mut affected, mut width) = (Vec::new(), 0_usize, None);
        table::read(&self.subscribers, &mut |row| {
            let outcome = study.take(&row)?;
            if let Some(titles) = study.titles().filter(|_| width.is_none()) {
                width = Some(titles.len());
                let titles = titles.iter().cloned().chain(["Monthly change", "Loses", "Term ends"].map(str::to_owned));
                mailing.iter_mut().try_for_each(|file| file.write(titles.clone()))?;
            }
            match outcome {
                Some(Ok(effect)) if effect.is_felt() => {
                    affected += 1;
                    mailing
                        .iter_mut()
                        .try_for_each(|file| file.write(mailing_row(row.cells, width.unwrap_or(0), &effect)))?;
                }
                Some(Err(why)) if bad.len() < MOST_KEPT => bad.push((row.line, why)),
                Some(Err(why)) => console::aside(&format!("line {}: {}", row.line, why.escape_debug())),
                _ => {}
            }
            Ok(())
        })?;
        let totals = study.totals(transition.basis(tariff, filing.effective)?)?;
        mailing.map(table::CsvFile::finish).transpose()?;
        let name = |id: &String| transition.after.get(id).map_or(id.clone(), |listed| listed.offering.title());
        let mut text = format!(
            "{}: {} read.\n  Bills increased   {}\n  Bills decreased   {}\n  Bills unaffected  {}\n  Annual revenue    {}\n",
            filing.number,
            count(study.rows as usize, "row"),
            totals.increased,
            totals.decreased,
            totals.unaffected,
            dollars(&totals.annual_change)
        );
        text.extend(totals.not_counted.iter().map(|charge| {
            format!("  The revenue leaves out {charge}, for want of a quantity. Name its column with --column.\n")
        }));
        text.extend(study.losses.iter().map(|((id, what, day), n)| {
            format!("  On {day}, {} of {} will lose {what}.\n", count(*n as usize, "subscriber"), name(id))
        }));
        text.extend(
            self.mailing_list.iter().map(|path| format!("Wrote {} to {}.\n", count(affected, "row"), path.display())),
        );
        text.extend(
            (!bad.is_empty()).then(|| format!("\nThe totals leave out {}:\n", count(totals.unread as usize, "row"))),
        );
        text.extend(bad.iter().map(|(line, why)| format!("  line {line}: {}\n", why.replace(char::is_control, " "))));
        let losses: Vec<_> = study
            .losses
            .iter()
            .map(|((id, what, day), n)| json!({"offering": id, "loses": what, "on": day, "subscribers": n}))
            .collect();
        let bad_rows: Vec<_> = bad.iter().map(|(line, why)| json!({"line": line, "why": why})).collect();
        let value = merged(
            json!(totals),
            json!({"filing": filing.number, "rows": study.rows, "losses": losses, "bad_rows": bad_rows}),
        );
        if filing.is_draft() && !self.dry_run {
            let source =
                format!("Subscriber file of {}, counted on {}", count(study.rows as usize, "row"), session.today);
            let changed = edit::with_change(&filing, |yaml| {
                yaml.set_section("impact", &format!("impact: {}\n", yaml::inline(&json!(totals))))?;
                let counted = |found| yaml::inline(&merged(json!(found), json!({"source": source})));
                study.cut_off.iter().try_for_each(|(id, found)| yaml.set_within("subscribers", id, &counted(found)))
            })?;
            editing.tariff.put_filing(changed);
            editing.save()?;
            text += "The totals are now in the draft, and will appear in its letter.\n";
        }
        Ok(session.reply(text, &value)?.when(totals.unread == 0))
    }
}
