use super::offerings::conditions_of;
use crate::{
    app::{
        declare::{self, Billing, Declaration},
        prices::QuotedPrice,
    },
    cli::session::{Reply, Session, assignment},
    documents::terminal::Screen,
    error::Result,
    model::{Reckoning, SheetNumber, WorkedExample, count, excerpt},
};

/// Declare an offering by its printed name, and see how its prices are read
#[derive(clap::Args)]
#[command(after_help = "\
Nothing is saved until you add --yes.

Examples:
  tariff declare \"Saver Plan\"
  tariff declare --suggested --yes
  tariff declare \"Schedule R\" --bill \"[Customer Charge]\" --bill \"[Energy Charge] x kwh\" --typical kwh=700 --yes")]
pub struct Declare {
    /// Its name as printed, or the id of one that is declared
    #[arg(required_unless_present = "suggested")]
    name: Option<String>,
    /// Declare every offering that a footnote closes as a whole
    #[arg(long, conflicts_with_all = ["name", "sheet", "bill", "termination", "shortfall", "typical", "example"])]
    suggested: bool,
    /// The sheet that names it, if it has no title or row of its own
    #[arg(long)]
    sheet: Option<SheetNumber>,
    /// A line of its monthly bill; give it once for each line
    #[arg(long, value_name = "LINE")]
    bill: Vec<String>,
    /// A line of its early termination charge
    #[arg(long, value_name = "LINE")]
    termination: Vec<String>,
    /// A line of its shortfall charge
    #[arg(long, value_name = "LINE")]
    shortfall: Vec<String>,
    /// A quantity or fact of a typical customer, for letters and notices
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    typical: Vec<(String, String)>,
    /// Tie the worked example that has these words to the lines
    #[arg(long, value_name = "WORDS")]
    example: Option<String>,
    /// What the example works out
    #[arg(long, requires = "example", value_name = "WHAT", value_parser = reckoning)]
    of: Option<Reckoning>,
    /// A quantity that the example supposes
    #[arg(long, requires = "example", value_name = "NAME=VALUE", value_parser = assignment)]
    given: Vec<(String, String)>,
    /// The draft filing, for sheets that were filed from this workspace
    #[arg(long)]
    filing: Option<String>,
    /// Save it
    #[arg(long)]
    yes: bool,
}

fn reckoning(text: &str) -> std::result::Result<Reckoning, &'static str> {
    Reckoning::ALL.into_iter().find(|own| own.key() == text).ok_or("write bill, termination or shortfall")
}

impl Declare {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let example = self.example.map(|at| WorkedExample {
            at,
            of: self.of.unwrap_or_default(),
            given: self.given.into_iter().collect(),
        });
        let typical = self.typical.into_iter().collect();
        let billing =
            Billing { bill: self.bill, termination: self.termination, shortfall: self.shortfall, typical, example };
        let request =
            declare::Declare { name: self.name, sheet: self.sheet, filing: self.filing, billing, save: self.yes };
        let declared = declare::declare(&session.bench, &request)?;

        let text: String = declared.offerings.iter().map(|own| described(own, session.screen)).collect();
        let outcome = match (declared.offerings.len(), declared.saved) {
            (0, _) => "No footnote closes a whole offering that is not declared yet.".to_owned(),
            (all, true) => format!("Saved {}.", count(all, "offering")),
            (_, false) => "Nothing is saved yet. If this is right, run the same command with --yes.".to_owned(),
        };
        session.reply(format!("{text}{outcome}\n"), &declared)
    }
}

fn described(offering: &Declaration, screen: Screen) -> String {
    let mut text = format!("{} ({}): {}\n", offering.name, offering.id, offering.status);
    text.extend(
        offering.sections.iter().map(|section| format!("  Sheet {}: {}\n", section.sheet, excerpt(&section.opening))),
    );

    let prices: Vec<_> = offering.prices.iter().map(price_row).collect();
    match prices.is_empty() {
        true => text += "No prices were found.\n",
        false => text += &screen.columns(&["Sheet", "Charge", "Price", "Unit", "For"], &prices),
    }
    let figures: Vec<_> = offering
        .figures
        .iter()
        .map(|own| vec![own.source.sheet.to_string(), own.printed.clone(), own.name.clone()])
        .collect();
    if !figures.is_empty() {
        text += &format!("Its lines name these figures:\n{}", screen.columns(&["Sheet", "Figure", "Name"], &figures));
    }

    text.extend(offering.unapplied.iter().map(|note| {
        format!("This footnote was not applied, because it has no one date for the whole offering: {}\n", excerpt(note))
    }));
    text + "\n"
}

fn price_row(price: &QuotedPrice) -> Vec<String> {
    vec![
        price.source.sheet.to_string(),
        price.charge.clone(),
        price.printed.clone(),
        price.per.clone(),
        conditions_of(price),
    ]
}
