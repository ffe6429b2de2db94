//! Cargo cannot see the folders that `include_dir!` embeds, so name them here.

fn main() {
    for folder in ["templates", "tariff-sheets", "filings", "src/web/pages"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
