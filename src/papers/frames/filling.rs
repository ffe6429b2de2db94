//! Fills in a page's lines, and keeps account of what each field printed and what stood there before.

use super::{
    DrawnFrame, Frame,
    line_filler::LineFiller,
    pairing::{self, Pairing},
    recount::recount,
    spacing,
    values::FieldValues,
};
use crate::{
    error::Result,
    model::{
        Filing, FilingNumber, Revision, RevisionNumber, Tariff,
        body::Block,
        design::{Design, FieldRole, FrameLine, LineTemplate, MAIN, PageLayout},
    },
    papers::{SheetFacts, Writer},
};
use std::{
    collections::{BTreeMap, btree_map::Entry},
    ops::Range,
};

/// One page's header and footer.
#[derive(Clone)]
pub struct FilledPage {
    pub layout: PageLayout,
    /// Width and height.
    pub paper: [f32; 2],
    /// Some may print nothing.
    pub lines: Vec<FilledLine>,
    /// The lines of the page that it cancels, or for a new sheet its neighbour's.
    pub before: Vec<FrameLine>,
}

#[derive(Clone)]
pub struct FilledLine {
    /// As it prints, with its typeface.
    pub printed: FrameLine,
    pub template: LineTemplate,
    pub home: LineHome,
    pub fills: Vec<Fill>,
    /// The line of the page before that has the same fixed words.
    pub follows: Option<Pairing>,
}

/// Where a line is kept.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LineHome {
    /// The name of a band, and the line's place in it.
    Header(String, usize),
    Footer(String, usize),
    /// In the sheet's layout, with this text.
    Sheet(String),
    OnFile,
}

/// What one field printed.
#[derive(Clone)]
pub struct Fill {
    pub role: FieldRole,
    pub range: Range<usize>,
    /// What the page before has in its place.
    pub was: Option<String>,
}

impl FilledLine {
    pub fn value(&self, fill: &Fill) -> &str {
        self.printed.text.get(fill.range.clone()).unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        self.printed.text.trim().is_empty()
    }

    /// The stretches that differ from the page before, in order.
    pub fn changing(&self) -> Vec<Range<usize>> {
        match self.follows {
            Some(_) => self.fills.iter().filter(|fill| self.changes(fill)).map(|fill| fill.range.clone()).collect(),
            None => std::iter::once(0..self.printed.text.len()).collect(),
        }
    }

    /// Whether `fill` prints something else than the page before.
    pub fn changes(&self, fill: &Fill) -> bool {
        fill.was.as_deref() != Some(self.value(fill))
    }
}

impl FilledPage {
    pub fn shown(&self) -> impl Iterator<Item = &FilledLine> {
        self.lines.iter().filter(|line| !line.is_blank())
    }

    /// Its words down each column in turn, so that a sentence which wraps is whole.
    pub fn running_text(&self) -> String {
        let mut lines: Vec<&FrameLine> = self.shown().map(|line| &line.printed).collect();
        lines.sort_by(|a, b| a.x.0.total_cmp(&b.x.0).then(a.y.0.total_cmp(&b.y.0)));
        lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The line that takes the place of line `at` of the page before.
    pub fn follower_of(&self, at: usize) -> Option<(&FilledLine, &Pairing)> {
        self.lines.iter().find_map(|line| Some((line, line.follows.as_ref().filter(|pairing| pairing.line == at)?)))
    }

    /// The lines that print, each where it will stand.
    pub fn placed(&self, design: &Design) -> Vec<FrameLine> {
        let mut lines: Vec<FrameLine> = self.shown().map(|line| line.printed.clone()).collect();
        // A page that was sealed in an earlier design goes on printing as it did.
        if design.inherited {
            spacing::make_room(&mut lines, self.paper[0]);
        }
        lines
    }

    pub fn drawn(&self, design: &Design, tariff: &Tariff) -> DrawnFrame {
        let bands = || design.bands_of(Some(&self.layout)).into_iter().flatten();
        let logos = bands().flat_map(|band| &band.pictures).filter(|logo| design.shows(logo));
        DrawnFrame {
            lines: self.placed(design),
            rules: bands().flat_map(|band| &band.rules).copied().collect(),
            logos: logos.filter_map(|logo| Some((logo.clone(), tariff.pictures.get(&logo.file)?.clone()))).collect(),
            middle: self.paper[1] / 2.0,
            lit: Vec::new(),
        }
    }
}

/// Makes the frames of many sheets, and prepares for each filing once.
pub struct Framer<'a> {
    writer: Writer<'a>,
    by_filing: BTreeMap<Option<FilingNumber>, FieldValues>,
}

impl<'a> Framer<'a> {
    pub fn new(writer: Writer<'a>) -> Self {
        Self { writer, by_filing: BTreeMap::new() }
    }

    pub fn frame(&mut self, revision: &Revision) -> Result<Frame> {
        let tariff = self.writer.tariff;
        let Some(design) = tariff.design_of(revision) else {
            let names = match sealed_words(tariff, revision) {
                Some([]) => SheetFacts::plain_names(tariff, revision),
                Some(names) => names.to_vec(),
                None => SheetFacts::names(tariff, revision),
            };
            return Ok(Frame::Standard(self.values(revision)?.standard(tariff, revision, names)?));
        };
        Ok(Frame::Drawn(self.pages(revision)?.iter().map(|page| page.drawn(design, tariff)).collect()))
    }

    /// What the seal must hold for `revision` to print the same ever after, whatever else changes.
    pub fn carried(&mut self, revision: &Revision) -> Result<Vec<String>> {
        let tariff = self.writer.tariff;
        let Some(design) = tariff.design_of(revision) else {
            let names = SheetFacts::names(tariff, revision);
            return Ok(if names == SheetFacts::plain_names(tariff, revision) { Vec::new() } else { names });
        };

        let mut words = Vec::new();
        for line in self.pages(revision)?.iter().flat_map(|page| &page.lines) {
            let fills = line.fills.iter().filter(|fill| is_carried(&fill.role, design));
            words.extend(fills.map(|fill| line.value(fill).to_owned()));
        }
        Ok(words)
    }

    /// The pages of `revision` in the tariff's own design. With no design there are none.
    pub fn pages(&mut self, revision: &Revision) -> Result<Vec<FilledPage>> {
        self.fill(revision, false)
    }

    /// The same, each beside the page that it follows.
    pub fn compared_pages(&mut self, revision: &Revision) -> Result<Vec<FilledPage>> {
        self.fill(revision, true)
    }

    fn values(&mut self, revision: &Revision) -> Result<&mut FieldValues> {
        Ok(match self.by_filing.entry(revision.filing.clone()) {
            Entry::Occupied(found) => found.into_mut(),
            Entry::Vacant(free) => free.insert(FieldValues::of(self.writer, revision)?),
        })
    }

    fn fill(&mut self, revision: &Revision, compares: bool) -> Result<Vec<FilledPage>> {
        let tariff = self.writer.tariff;
        let Some(design) = tariff.design_of(revision) else { return Ok(Vec::new()) };
        let count = 1 + revision.body().blocks.iter().filter(|block| matches!(block, Block::PageBreak(_))).count();
        let mut pages: Vec<FilledPage> = (0..count).map(|at| unfilled(tariff, revision, design, at)).collect();

        let sealed = sealed_words(tariff, revision);
        let mut lines = pages.iter().flat_map(|page| &page.lines);
        let carries = sealed.is_none() && lines.any(|line| line.template.has(|role| is_carried(role, design)));
        let mut old_count = 0;
        let earlier = followed(tariff, revision).filter(|_| compares || carries);
        if let Some(earlier) = earlier {
            let is_cancelled = earlier.sheet == revision.sheet;
            let earlier = self.pages(earlier)?;
            old_count = if is_cancelled { earlier.len() } else { 0 };
            for (at, page) in pages.iter_mut().enumerate() {
                let Some(old) = earlier.get(at).or(earlier.last()) else { continue };
                page.before = old.shown().map(|line| line.printed.clone()).collect();
                pairing::pair(&mut page.lines, &page.before);
            }
        }

        let values = self.values(revision)?;
        let mut sealed = sealed.map(<[String]>::iter);
        for (at, page) in pages.iter_mut().enumerate() {
            values.turn_to(tariff, revision, design, at, count);
            let (old_date, is_new_page) = (old_effective_words(page), at >= old_count);
            let counts =
                sealed.is_none() && page.lines.iter().any(|line| line.template.has(|role| *role == FieldRole::Total));
            let count =
                earlier.filter(|_| counts).and_then(|earlier| recount(tariff, revision, at, earlier, &page.before));
            let filler = LineFiller { tariff, revision, design, values, old_date, is_new_page, count };
            for line in &mut page.lines {
                filler.fill(line, &page.before, sealed.as_mut())?;
            }
        }
        Ok(pages)
    }
}

fn sealed_words<'a>(tariff: &'a Tariff, revision: &Revision) -> Option<&'a [String]> {
    let seal = tariff.filing_of(revision).and_then(Filing::sealed)?;
    Some(seal.sheet(&revision.sheet).map_or(&[], |sealed| &sealed.carried))
}

/// The revision that `revision` cancels, or for a new sheet the nearest one on file.
pub(super) fn followed<'a>(tariff: &'a Tariff, revision: &Revision) -> Option<&'a Revision> {
    // Only a sealed revision of another filing, since two new sheets would otherwise wait on one another.
    let is_on_file = |other: &&Revision| {
        let is_sealed = tariff.filing_of(other).and_then(Filing::sealed).is_some();
        is_sealed && other.filing != revision.filing && !tariff.is_void(other)
    };
    let neighbour =
        || tariff.neighbours(&revision.sheet).find_map(|sheet| tariff.history(sheet).iter().rfind(is_on_file));
    tariff.predecessor(revision).or_else(neighbour)
}

/// Whether a field takes its value from another page.
pub(super) fn is_carried(role: &FieldRole, design: &Design) -> bool {
    use FieldRole::{Asked, Next, Previous, Running, Same, Total};
    matches!(role, Same | Running | Total | Next | Previous | Asked(_))
        || (design.inherited && *role == FieldRole::CancelsEffective)
}

/// The lines of page `at`, with their fields still empty.
fn unfilled(tariff: &Tariff, revision: &Revision, design: &Design, at: usize) -> FilledPage {
    let layout = design.page_of(revision, at);
    let on_file = revision.on_file.get(at).cloned().unwrap_or_default();
    let cancels_nothing = tariff.number_in_print(revision) == RevisionNumber::ORIGINAL && tariff.is_counted(revision);
    let unfilled = |line: &FrameLine, template: LineTemplate, home: LineHome| FilledLine {
        printed: FrameLine { typeface: line.typeface.or(Some(design.typeface)), ..line.clone() },
        template,
        home,
        fills: Vec::new(),
        follows: None,
    };

    let own_lines = layout.lines.iter().map(|line| {
        let reworded = design.own_lines.get(&line.text);
        let template = reworded.map_or_else(|| LineTemplate::fixed(&line.text), |text| LineTemplate::parse(text));
        unfilled(line, template, LineHome::Sheet(line.text.clone()))
    });
    let own_lines: Vec<FilledLine> = own_lines.collect();

    let mut lines = Vec::new();
    for (place, (line, home)) in band_lines(design, &layout).enumerate() {
        if on_file.without.contains(&place) || (line.if_cancels && cancels_nothing) {
            continue;
        }
        let line = unfilled(line, LineTemplate::parse(&line.text), home);
        // Where many pages shared one model's lines, a sheet's own title took the place of the model's.
        let gives_way = !design.inherited && !line.printed.text.contains('{');
        if !gives_way || !own_lines.iter().any(|title| spacing::overlap(&title.printed, &line.printed)) {
            lines.push(line);
        }
    }
    lines.extend(own_lines);
    lines.extend(on_file.lines.iter().map(|line| unfilled(line, LineTemplate::fixed(&line.text), LineHome::OnFile)));

    let paper = layout.paper.unwrap_or(design.paper).map(|side| side.0);
    FilledPage { layout, paper, lines, before: Vec::new() }
}

fn band_lines<'a>(design: &'a Design, layout: &'a PageLayout) -> impl Iterator<Item = (&'a FrameLine, LineHome)> {
    let [header, footer] = design.bands_of(Some(layout)).map(|band| band.into_iter().flat_map(|band| &band.lines));
    let name = |name: &Option<String>| name.as_deref().unwrap_or(MAIN).to_owned();
    let header = header.enumerate().map(move |(at, line)| (line, LineHome::Header(name(&layout.header), at)));
    header.chain(footer.enumerate().map(move |(at, line)| (line, LineHome::Footer(name(&layout.footer), at))))
}

/// The effective date of the page before, in its own words. They may give only a month.
fn old_effective_words(page: &FilledPage) -> Option<String> {
    page.lines.iter().find_map(|line| {
        let pairing = line.follows.as_ref()?;
        let span = pairing.spans.iter().find(|span| span.field.role == FieldRole::Effective)?;
        Some(page.before[pairing.line].text[span.range.clone()].to_owned())
    })
}
