use crate::{
    app::Hosting,
    cli::{
        console,
        session::{Reply, Session, clock_day},
    },
    error::{Error, Result},
};

/// Open the workspace in your browser
#[derive(clap::Args)]
#[command(after_help = "\
The first line of output is the address. It holds a secret, and works only on this computer.

Examples:
  tariff serve
  tariff serve --port 8080 --no-open")]
pub struct Serve {
    /// The port to listen on [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_open: bool,
}

impl Serve {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let serve = session.server.ok_or_else(|| {
            Error::new("This copy was built without the workbench.", "Install it with its default features.")
        })?;
        let fixed_day = session.fixed_day;
        serve(Hosting {
            bench: session.bench.clone(),
            clock: Box::new(move || fixed_day.unwrap_or_else(clock_day)),
            port: self.port,
            opens_browser: !self.no_open,
            announce,
        })?;
        Ok(Reply::text(""))
    }
}

fn announce(address: &str) {
    // With nobody to read the address, the browser may still be opened at it.
    let _ = console::print(&format!("{address}\n"), false);
    console::aside(
        "The workbench is open at that address. Keep this window open while you work, and press Ctrl+C to stop.",
    );
}
