//! Headers and footers, with their fields filled in.

use super::{Engine, SheetFacts, Writer};
use crate::{
    error::Result,
    files,
    model::{
        Picture, Revision, RevisionNumber, Tariff, Unknown,
        body::{Block, Style},
        design::{Alignment, Design, FrameLine, Logo, Stroke},
        profile::PageFrame,
    },
    page_layout::{Face, Font},
};
use serde_json::{Value, json};
use std::collections::{BTreeMap, btree_map::Entry};

/// Two lines of a header are in one row if their baselines differ by less than this share of the type size.
const SAME_ROW: f32 = 0.7;

/// The header and footer of a sheet.
#[derive(Clone)]
pub enum Frame {
    /// The five parts that the profile gives.
    Standard(PageFrame),
    /// The tariff's own, for each page of the sheet.
    Drawn(Vec<DrawnFrame>),
}

#[derive(Clone, Default)]
pub struct DrawnFrame {
    /// Each has its typeface.
    pub lines: Vec<FrameLine>,
    pub rules: Vec<Stroke>,
    pub logos: Vec<(Logo, Picture)>,
    /// Lines above this `y` are the header.
    pub middle: f32,
}

impl DrawnFrame {
    /// The header and the footer in reading order, as rows of what stands side by side.
    pub fn rows(&self) -> [Vec<Vec<&FrameLine>>; 2] {
        let mut lines: Vec<&FrameLine> = self.lines.iter().collect();
        lines.sort_by(|a, b| a.y.0.total_cmp(&b.y.0));

        let mut rows = [Vec::new(), Vec::new()];
        for row in lines.chunk_by(|above, line| line.y.0 - above.y.0 < SAME_ROW * line.size.0 / 2.0) {
            let mut row = row.to_vec();
            row.sort_by(|a, b| a.x.0.total_cmp(&b.x.0));
            rows[usize::from(row[0].y.0 > self.middle)].push(row);
        }
        rows
    }
}

/// What the sheets of one filing share.
struct Prepared {
    engine: Engine,
    values: Value,
}

impl Writer<'_> {
    /// The header and footer of each of `revisions`.
    pub fn frames(&self, revisions: &[&Revision]) -> Result<Vec<Frame>> {
        let mut by_filing = BTreeMap::new();
        let mut frames = Vec::with_capacity(revisions.len());

        for revision in revisions {
            let prepared = match by_filing.entry(&revision.filing) {
                Entry::Occupied(found) => found.into_mut(),
                Entry::Vacant(free) => free.insert(self.prepare(revision)?),
            };
            prepared.values["sheet"] = json!(SheetFacts::of(self.tariff, revision));
            frames.push(match self.tariff.design_of(revision) {
                Some(design) => Frame::Drawn(self.drawn(revision, design, prepared)?),
                None => Frame::Standard(standard(self.tariff.frame_of(revision), prepared)?),
            });
        }
        Ok(frames)
    }

    fn prepare(&self, revision: &Revision) -> Result<Prepared> {
        let filing = self.tariff.filing_of(revision);
        let mut values = self.basics(filing);
        let Some(design) = self.tariff.design_of(revision) else {
            let engine = Engine::for_frame(self.tariff.frame_of(revision), &self.tariff.profile.id)?;
            return Ok(Prepared { engine, values });
        };

        if let Some(filing) = filing {
            let dates =
                [("issued", Unknown::Issued, filing.issued), ("effective", Unknown::Effective, filing.effective)];
            for (name, _, day) in dates.into_iter().filter(|(_, fact, _)| !filing.unknown.contains(fact)) {
                values["filing"][name] = json!(design.dates.write(day));
            }
        }
        // A sealed design may print a setting that today's no longer has.
        for name in design.settings() {
            if values["settings"][name].is_null() {
                values["settings"][name] = json!("");
            }
        }

        let engine = Engine::for_design(design, &files::tariff_path(&self.tariff.id, Design::FILE))?;
        Ok(Prepared { engine, values })
    }

    fn drawn(&self, revision: &Revision, design: &Design, prepared: &mut Prepared) -> Result<Vec<DrawnFrame>> {
        let breaks = revision.body().blocks.iter().filter(|block| matches!(block, Block::PageBreak(_)));
        let pages = 1 + breaks.count();
        add_designations(&mut prepared.values["sheet"], self.tariff, revision, design);
        prepared.values["sheet"]["pages"] = json!(pages);

        let mut frames = Vec::with_capacity(pages);
        for page in 0..pages {
            prepared.values["sheet"]["page"] = json!(page + 1);
            frames.push(self.drawn_page(revision, design, page, prepared)?);
        }
        Ok(frames)
    }

    fn drawn_page(&self, revision: &Revision, design: &Design, page: usize, prepared: &Prepared) -> Result<DrawnFrame> {
        let own = revision.layout.as_ref().and_then(|layout| layout.page(page));
        let own_lines = own.map_or(&[][..], |own| &own.lines);
        let on_file = revision.on_file.get(page).cloned().unwrap_or_default();
        let bands: Vec<_> = design.bands_of(own).into_iter().flatten().collect();
        let cancels_nothing = revision.number == RevisionNumber::ORIGINAL && self.tariff.is_counted(revision);

        let mut lines = Vec::new();
        for (at, line) in bands.iter().flat_map(|band| &band.lines).enumerate() {
            if on_file.without.contains(&at) || (line.if_cancels && cancels_nothing) {
                continue;
            }
            if line.text.contains('{') {
                lines.push(FrameLine { text: prepared.engine.fill(&line.text, &prepared.values)?, ..line.clone() });
            } else if !own_lines.iter().any(|own| overlap(own, line, design)) {
                lines.push(line.clone());
            }
        }
        lines.extend(own_lines.iter().cloned().chain(on_file.lines));
        lines.retain(|line| !line.text.trim().is_empty());
        lines.iter_mut().for_each(|line| line.typeface = line.typeface.or(Some(design.typeface)));

        let logos = bands.iter().flat_map(|band| &band.pictures);
        Ok(DrawnFrame {
            lines,
            rules: bands.iter().flat_map(|band| &band.rules).copied().collect(),
            logos: logos
                .filter_map(|logo| Some((logo.clone(), self.tariff.pictures.get(&logo.file)?.clone())))
                .collect(),
            middle: own.and_then(|own| own.paper).unwrap_or(design.paper)[1].0 / 2.0,
        })
    }
}

fn standard(parts: &PageFrame, prepared: &Prepared) -> Result<PageFrame> {
    parts.try_map(|key, _| {
        let text = prepared.engine.fill(key, &prepared.values)?;
        Ok(text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"))
    })
}

/// The fields that name a revision and the one that it cancels, in the tariff's own words.
fn add_designations(sheet: &mut Value, tariff: &Tariff, revision: &Revision, design: &Design) {
    let is_counted = tariff.is_counted(revision);
    let cancelled = tariff.cancels(revision).0.filter(|_| is_counted);
    let in_figures = |number: Option<RevisionNumber>| number.map(|number| number.to_string()).unwrap_or_default();

    sheet["printed"] = json!(revision.printed_number());
    sheet["schedule"] = json!(revision.sheet.schedule().unwrap_or_default());
    sheet["revised"] = json!(design.revised.write(is_counted.then_some(revision.number)));
    sheet["cancels_revised"] = json!(design.revised.write(cancelled));
    sheet["count"] = json!(in_figures(is_counted.then_some(revision.number)));
    sheet["cancels_count"] = json!(in_figures(cancelled));

    let earlier = tariff.predecessor(revision).and_then(|old| tariff.filing_of(old));
    let known = earlier.filter(|filing| !filing.unknown.contains(&Unknown::Effective));
    let day = known.map(|filing| tariff.course(filing).from.unwrap_or(filing.effective));
    sheet["cancels_effective"] = json!(day.map(|day| design.dates.write(day)).unwrap_or_default());
}

/// Whether a sheet's own line stands where the design has one, and so takes its place.
fn overlap(own: &FrameLine, shared: &FrameLine, design: &Design) -> bool {
    let [own_start, own_end] = ends(own, design);
    let [start, end] = ends(shared, design);
    (own.y.0 - shared.y.0).abs() < SAME_ROW * own.size.0 && own_start < end && start < own_end
}

fn ends(line: &FrameLine, design: &Design) -> [f32; 2] {
    let face = Face { font: Font::Own(line.typeface.unwrap_or(design.typeface)), size: line.size.0, bold: line.bold };
    let width = face.width(&line.text, Style::default());
    let start = match line.align {
        Alignment::Left | Alignment::Justify => line.x.0,
        Alignment::Center => line.x.0 - width / 2.0,
        Alignment::Right => line.x.0 - width,
    };
    [start, start + width]
}
