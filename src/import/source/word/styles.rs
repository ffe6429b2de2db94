//! Formatting as Word resolves it: from the text itself, then its styles, then the defaults.

use super::{numbering::Numbering, package::Element};
use crate::{
    import::source::symbol_fonts::SymbolFont,
    model::{
        body::Style,
        design::{Alignment, Typeface},
    },
};
use roxmltree::Node;
use std::collections::HashMap;

/// A style is based on at most this many others. It also ends a chain that loops.
const MAX_BASES: usize = 10;
/// Word's type size where nothing gives one, in points.
const DEFAULT_SIZE: f64 = 10.0;
/// A line of single spacing, in ems, in the common typefaces.
const SINGLE_SPACING: f64 = 1.15;
/// Word counts spacing that is a multiple in 240ths of a line, which is 12 "points".
const ONE_LINE: f64 = 12.0;

/// Text moved up by fewer half points than this is only being lined up.
const MIN_LIFT: f64 = 2.0;

pub struct Styles<'a, 'i> {
    by_id: HashMap<&'a str, Node<'a, 'i>>,
    /// The style of a paragraph that names none.
    normal: Option<&'a str>,
    defaults: Option<Node<'a, 'i>>,
}

/// Property lists, from the one that counts most.
#[derive(Clone, Default)]
pub struct Layers<'a, 'i>(Vec<Node<'a, 'i>>);

#[derive(Clone, Copy)]
pub struct RunFormat {
    pub style: Style,
    pub size: f64,
    pub typeface: Typeface,
    pub hidden: bool,
    pub struck: bool,
    pub symbol_font: Option<SymbolFont>,
    /// It is moved up from its line without being a superscript.
    pub is_lifted: bool,
    pub capitals: bool,
}

#[derive(Clone, Copy)]
pub struct TabStop {
    /// From the margin.
    pub at: f64,
    pub align: Alignment,
    pub leader: bool,
}

/// In points. Indents are from the margins.
#[derive(Clone, Default)]
pub struct ParagraphFormat {
    pub left: f64,
    pub first: f64,
    pub right: f64,
    pub before: f64,
    pub after: f64,
    pub align: Alignment,
    pub tabs: Vec<TabStop>,
    pub heading: Option<usize>,
    pub starts_page: bool,
    pub rule_above: bool,
    pub rule_below: bool,
    spacing: Spacing,
}

#[derive(Clone, Copy, Default)]
enum Spacing {
    #[default]
    Single,
    Lines(f64),
    Exactly(f64),
    AtLeast(f64),
}

impl ParagraphFormat {
    /// From one line to the next, for type of this size.
    pub fn pitch(&self, size: f64) -> f64 {
        match self.spacing {
            Spacing::Single => SINGLE_SPACING * size,
            Spacing::Lines(lines) => lines * SINGLE_SPACING * size,
            Spacing::Exactly(pitch) => pitch,
            Spacing::AtLeast(pitch) => pitch.max(SINGLE_SPACING * size),
        }
    }
}

impl<'a, 'i> Layers<'a, 'i> {
    fn child(&self, name: &str) -> Option<Node<'a, 'i>> {
        self.0.iter().find_map(|layer| layer.child(name))
    }

    fn switch(&self, name: &str) -> bool {
        self.0.iter().find_map(|layer| layer.switch(name)).unwrap_or(false)
    }

    /// Each attribute of a property is inherited by itself.
    fn points(&self, name: &str, attribute: &str) -> Option<f64> {
        self.0.iter().find_map(|layer| layer.child(name)?.points(attribute))
    }

    fn list(&self) -> Option<(&'a str, Option<usize>)> {
        let part = |name: &str| self.0.iter().find_map(|layer| layer.child("numPr")?.value(name));
        Some((part("numId")?, part("ilvl").and_then(|level| level.parse().ok())))
    }
}

impl<'a, 'i> Styles<'a, 'i> {
    pub fn new(root: Option<Node<'a, 'i>>) -> Self {
        let all = || root.iter().flat_map(Node::children);
        let is_normal = |style: &Node| style.get("type") == Some("paragraph") && style.get("default") == Some("1");
        Self {
            by_id: all().filter_map(|style| Some((style.get("styleId")?, style))).collect(),
            normal: all().find(is_normal).and_then(|style| style.get("styleId")),
            defaults: root.and_then(|root| root.child("docDefaults")),
        }
    }

    /// A style, and those that it is based on.
    pub fn chain(&self, id: Option<&str>) -> impl Iterator<Item = Node<'a, 'i>> + use<'_, 'a, 'i> {
        let first = id.and_then(|id| self.by_id.get(id));
        std::iter::successors(first, |style| self.by_id.get(style.value("basedOn")?)).take(MAX_BASES).copied()
    }

    fn of_paragraph(&self, paragraph: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> + use<'_, 'a, 'i> {
        self.chain(paragraph.child("pPr").and_then(|own| own.value("pStyle")).or(self.normal))
    }

    fn paragraph_layers(&self, paragraph: Node<'a, 'i>) -> Layers<'a, 'i> {
        let owners = [paragraph]
            .into_iter()
            .chain(self.of_paragraph(paragraph))
            .chain(self.defaults.and_then(|all| all.child("pPrDefault")));
        Layers(owners.filter_map(|owner| owner.child("pPr")).collect())
    }

    /// The list that a paragraph is in, and its level there.
    pub fn list(&self, paragraph: Node<'a, 'i>, numbering: &Numbering<'a, 'i>) -> Option<(&'a str, usize)> {
        let (id, level) = self.paragraph_layers(paragraph).list()?;
        let by_style =
            || self.of_paragraph(paragraph).find_map(|style| numbering.level_of_style(id, style.get("styleId")?));
        Some((id, level.or_else(by_style).unwrap_or(0)))
    }

    pub fn paragraph(&self, paragraph: Node<'a, 'i>, numbering: &Numbering<'a, 'i>) -> ParagraphFormat {
        let mut layers = self.paragraph_layers(paragraph);
        if let Some(listed) = self.list(paragraph, numbering).and_then(|(id, level)| numbering.properties(id, level)) {
            layers.0.insert(usize::from(paragraph.child("pPr").is_some()), listed);
        }

        let indent = |names: [&str; 2]| names.iter().find_map(|name| layers.points("ind", name)).unwrap_or(0.0);
        let first_line = layers
            .0
            .iter()
            .filter_map(|layer| layer.child("ind"))
            .find_map(|own| own.points("firstLine").or(own.points("hanging").map(|out| -out)));
        let border = |side: &str| {
            layers
                .child("pBdr")
                .is_some_and(|borders| borders.value(side).is_some_and(|kind| kind != "none" && kind != "nil"))
        };
        let heading = |style: Node| style.value("name")?.to_lowercase().strip_prefix("heading ")?.parse().ok();

        ParagraphFormat {
            left: indent(["left", "start"]),
            first: indent(["left", "start"]) + first_line.unwrap_or(0.0),
            right: indent(["right", "end"]),
            before: layers.points("spacing", "before").unwrap_or(0.0),
            after: layers.points("spacing", "after").unwrap_or(0.0),
            align: alignment(layers.child("jc").and_then(|own| own.get("val"))),
            tabs: tab_stops(&layers),
            heading: self.of_paragraph(paragraph).find_map(heading),
            starts_page: layers.switch("pageBreakBefore"),
            rule_above: border("top"),
            rule_below: border("bottom"),
            spacing: spacing(&layers),
        }
    }

    /// White text shows on shading, which a table's style or a text box may give without saying so here.
    fn may_be_shaded(&self, run: &Layers<'a, 'i>, paragraph: Node<'a, 'i>) -> bool {
        let shading = run.child("shd").or(self.paragraph_layers(paragraph).child("shd"));
        shading.or(run.child("highlight")).is_some()
            || paragraph.ancestors().any(|node| node.is("tc") || node.is("txbxContent"))
    }

    /// `properties` are a run's own, or those of a paragraph's mark.
    pub fn run(&self, properties: Option<Node<'a, 'i>>, paragraph: Node<'a, 'i>) -> RunFormat {
        let styles = self.chain(properties.and_then(|own| own.value("rStyle"))).chain(self.of_paragraph(paragraph));
        let inherited =
            styles.chain(self.defaults.and_then(|all| all.child("rPrDefault"))).filter_map(|owner| owner.child("rPr"));
        let layers = Layers(properties.into_iter().chain(inherited).collect());

        let half_points = layers.child("sz").and_then(|size| size.get("val")?.parse::<u16>().ok());
        let font = layers
            .0
            .iter()
            .filter_map(|layer| layer.child("rFonts"))
            .find_map(|fonts| fonts.get("ascii").or(fonts.get("asciiTheme")));
        let value = |name: &str| layers.child(name).and_then(|own| own.get("val"));
        let raised = value("vertAlign") == Some("superscript");
        let is_lifted = value("position")
            .and_then(|by| by.trim_end_matches("pt").parse::<f64>().ok())
            .is_some_and(|by| by >= MIN_LIFT);
        let is_white = value("color").is_some_and(|colour| colour.eq_ignore_ascii_case("FFFFFF"))
            && !self.may_be_shaded(&layers, paragraph);

        RunFormat {
            style: Style {
                bold: layers.switch("b"),
                italic: layers.switch("i"),
                underline: layers.switch("u"),
                raised,
                lowered: value("vertAlign") == Some("subscript"),
            },
            size: half_points.map_or(DEFAULT_SIZE, |size| f64::from(size.max(2)) / 2.0),
            typeface: typeface(font.unwrap_or_default()),
            hidden: layers.switch("vanish") || is_white,
            struck: layers.switch("strike") || layers.switch("dstrike"),
            symbol_font: font.and_then(SymbolFont::named),
            is_lifted,
            capitals: layers.switch("caps"),
        }
    }
}

fn alignment(value: Option<&str>) -> Alignment {
    match value {
        Some("center") => Alignment::Center,
        Some("right" | "end" | "decimal") => Alignment::Right,
        Some("both") => Alignment::Justify,
        _ => Alignment::Left,
    }
}

fn spacing(layers: &Layers) -> Spacing {
    let Some(given) = layers.0.iter().filter_map(|layer| layer.child("spacing")).find(|own| own.get("line").is_some())
    else {
        return Spacing::Single;
    };
    let line = given.points("line").unwrap_or(ONE_LINE).abs();
    match given.get("lineRule") {
        Some("exact") => Spacing::Exactly(line),
        Some("atLeast") => Spacing::AtLeast(line),
        _ => Spacing::Lines(line / ONE_LINE),
    }
}

/// From left to right. A layer adds its stops to those of the layers under it, or clears some.
fn tab_stops(layers: &Layers) -> Vec<TabStop> {
    let mut stops: Vec<TabStop> = Vec::new();
    for tab in layers.0.iter().rev().filter_map(|layer| layer.child("tabs")).flat_map(|tabs| tabs.children()) {
        let Some(at) = tab.points("pos") else { continue };
        stops.retain(|stop| stop.at != at);
        if !matches!(tab.get("val"), Some("clear" | "bar")) {
            stops.push(TabStop { at, align: alignment(tab.get("val")), leader: tab.get("leader") == Some("dot") });
        }
    }
    stops.sort_by(|a, b| a.at.total_cmp(&b.at));
    stops
}

/// A theme's font is Calibri in every Word since 2007, unless someone has changed it.
fn typeface(font: &str) -> Typeface {
    let font = font.to_lowercase();
    let is_any = |names: &[&str]| names.iter().any(|name| font.contains(name));
    if is_any(&["courier", "mono", "consolas"]) {
        Typeface::Mono
    } else if is_any(&["calibri", "carlito", "minor", "major", "aptos"]) {
        Typeface::Calibri
    } else if is_any(&["arial", "helvetica", "sans", "verdana", "tahoma", "univers", "segoe", "gothic"]) {
        Typeface::Sans
    } else {
        Typeface::Serif
    }
}
