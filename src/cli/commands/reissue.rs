use super::filing::OccasionOptions;
use crate::{
    app::reissue,
    cli::session::{Reply, Session},
    error::Result,
    model::{Date, FilingNumber, TariffId, count},
};

/// Draft the whole tariff again under a new number, with Original sheets, as one filing
#[derive(clap::Args)]
#[command(after_help = "\
It becomes a second tariff of the workspace. The old one goes out of force when the filing takes effect.

Example:
  tariff reissue --number \"R.C.A. 4101\" --name long-distance-2")]
pub struct Reissue {
    /// The tariff's new designation
    #[arg(long, value_name = "TEXT")]
    number: String,
    /// The name of its folders, which --tariff then takes [default: made from the number]
    #[arg(long)]
    name: Option<TariffId>,
    /// Why it is made, in a sentence
    #[arg(long)]
    purpose: Option<String>,
    /// The filing's number [default: the next]
    #[arg(long)]
    filing: Option<FilingNumber>,
    /// The effective date [default: the earliest lawful one]
    #[arg(long, value_name = "DATE")]
    effective: Option<Date>,
    #[command(flatten)]
    occasion: OccasionOptions,
}

impl Reissue {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let Self { number, name, purpose, filing, effective, occasion } = self;
        let request =
            reissue::Reissue { number, name, purpose, filing, effective, occasion: occasion.with_day(effective) };
        let started = reissue::reissue(&session.bench, &request)?;

        let text = format!(
            "Started {}, effective {}, with {} of {}.\nNext: `tariff --tariff {} check`.\n",
            started.filing.number,
            started.filing.effective,
            count(started.sheets, "Original sheet"),
            request.number,
            started.tariff
        );
        session.reply(text, &started)
    }
}
