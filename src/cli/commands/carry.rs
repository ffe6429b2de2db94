use super::bulk::listed;
use crate::{
    app::bulk::carry::{self, OwnRates, SisterFiling},
    cli::session::{Reply, Session, assignment},
    documents::terminal::Screen,
    error::Result,
    model::{Date, TariffId},
};

/// Make a draft's changes in sister tariffs, each in a filing of its own
#[derive(clap::Args)]
#[command(after_help = "\
It exits with 1 if any change was left alone, since each of those needs your attention.

Examples:
  tariff --tariff washington carry --to oregon,idaho --dry-run
  tariff --tariff washington carry --to oregon --own-rates percent --together")]
pub struct Carry {
    /// The filing [default: the only draft]
    filing: Option<String>,
    /// The other tariffs of the workspace
    #[arg(long, required = true, value_delimiter = ',', value_name = "TARIFFS")]
    to: Vec<TariffId>,
    /// What to do with a sister's rate that was not the same as this tariff's
    #[arg(long, value_enum, default_value_t, value_name = "HOW")]
    own_rates: OwnRates,
    /// Give them all this filing's effective date [default: each one's earliest]
    #[arg(long)]
    together: bool,
    /// A sister's filing number [default: its next]
    #[arg(long, value_name = "TARIFF=NUMBER", value_parser = assignment)]
    number: Vec<(String, String)>,
    /// The day that the sisters' customers are sent their notice
    #[arg(long, value_name = "DATE")]
    customers_notified: Option<Date>,
    /// Only show what it would do
    #[arg(long)]
    dry_run: bool,
}

impl Carry {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let Self { filing, to, own_rates, together, number, customers_notified, dry_run } = self;
        let request = carry::Carry {
            filing,
            to,
            own_rates,
            numbers: number.into_iter().collect(),
            together,
            customers_notified,
            dry_run,
        };
        let carried = carry::carry(&session.bench, &request)?;

        let text: String = carried.sisters.iter().map(|sister| described(sister, session.screen)).collect();
        let outcome = if carried.saved { "Next: `tariff check`." } else { "Nothing was written." };
        let is_whole = carried.sisters.iter().all(|sister| sister.rework.left_alone.is_empty());
        Ok(session.reply(format!("{text}{outcome}\n"), &carried)?.when(is_whole))
    }
}

fn described(sister: &SisterFiling, screen: Screen) -> String {
    let heading = match &sister.filing {
        Some(number) => format!("{number}, to be filed on {}, effective {}", sister.issued, sister.effective),
        None => "nothing matches, so it gets no filing".to_owned(),
    };
    format!("{}: {heading}.\n{}\n", sister.tariff, listed(&sister.rework, screen))
}
