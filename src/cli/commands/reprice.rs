use super::bulk::{DraftOptions, ReachOptions, reply};
use crate::{
    app::bulk::reprice::{self, Adjust, Export, Nature, RateChoice, Rounding, Shift},
    cli::session::{Reply, Session},
    error::Result,
    model::count,
};
use std::path::PathBuf;

/// Change many rates at once: by a percentage, by an amount, or through a workbook
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff reprice --percent 3.2 --dry-run
  tariff reprice --amount 1.50 --offering business-line --named Monthly
  tariff reprice --to rates.xlsx       Fill in its New rate column, and then:
  tariff reprice --from rates.xlsx")]
#[command(group(clap::ArgGroup::new("how").required(true)))]
pub struct Reprice {
    /// Change each rate by this percentage; a minus sign lowers it
    #[arg(long, group = "how", allow_hyphen_values = true, value_name = "P", value_parser = Shift::percent)]
    percent: Option<Shift>,
    /// Change each rate by this many dollars
    #[arg(long, group = "how", allow_hyphen_values = true, value_name = "DOLLARS", value_parser = Shift::amount)]
    amount: Option<Shift>,
    /// Write the rates to this new .xlsx or .csv file
    #[arg(long, group = "how", value_name = "FILE", conflicts_with_all = ["round", "include", "dry_run", "purpose"])]
    to: Option<PathBuf>,
    /// Take the new rates from that file
    #[arg(long, group = "how", value_name = "FILE", conflicts_with_all = ["named", "include", "sheets", "schedule", "offering"])]
    from: Option<PathBuf>,
    /// How to round to each rate's printed places [default: nearest]
    #[arg(long, value_name = "WAY")]
    round: Option<Rounding>,
    /// Change these too, which are otherwise left alone and listed
    #[arg(long, value_delimiter = ',', value_name = "KINDS")]
    include: Vec<Nature>,
    /// Only the rates whose names have these words; it may be given again
    #[arg(long, value_name = "WORDS")]
    named: Vec<String>,
    #[command(flatten)]
    reach: ReachOptions,
    #[command(flatten)]
    draft: DraftOptions,
}

impl Reprice {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let (bench, choice) = (&session.bench, RateChoice { reach: self.reach.reach(), named: self.named });
        if let Some(shift) = self.percent.or(self.amount) {
            let (rounding, destination) = (self.round.unwrap_or_default(), self.draft.destination());
            return reply(
                session,
                &reprice::adjust(bench, &Adjust { shift, rounding, includes: self.include, choice, destination })?,
            );
        }
        if let Some(file) = self.from {
            return reply(session, &reprice::bring_back(bench, &file, self.round, &self.draft.destination())?);
        }

        let written =
            reprice::export(bench, &Export { file: self.to.unwrap_or_default(), choice, filing: self.draft.filing })?;
        let (file, rates) = (written.file.display(), count(written.rates, "rate"));
        session.reply(
            format!(
                "Wrote {rates} to {file}.\nNext: fill in its New rate column, and run `tariff reprice --from {file}`.\n"
            ),
            &written,
        )
    }
}
