//! Makes small PDFs from placed words and rules, as a filer's word processor would.

/// One page of US Letter. Places are in points from its top left corner.
#[derive(Clone, Default)]
pub struct PdfPage {
    content: String,
    annotations: String,
}

const HEIGHT: u32 = 792;

impl PdfPage {
    /// Operators that are written as they stand.
    pub fn raw(mut self, operators: &str) -> Self {
        self.content += operators;
        self.content.push('\n');
        self
    }

    /// `entries` are those of the annotation's dictionary.
    #[cfg(feature = "pdf")]
    pub fn annotated(mut self, entries: &str) -> Self {
        self.annotations += &format!("<</Type/Annot{entries}>>");
        self
    }

    fn in_font(self, font: &str, size: u32, x: u32, y: u32, text: &str) -> Self {
        let text = text.replace('(', "\\(").replace(')', "\\)");
        self.raw(&format!("BT /{font} {size} Tf {x} {} Td ({text}) Tj ET", HEIGHT - y))
    }

    pub fn text(self, x: u32, y: u32, text: &str) -> Self {
        self.in_font("Sans", 10, x, y, text)
    }

    pub fn bold(self, x: u32, y: u32, text: &str) -> Self {
        self.in_font("Bold", 10, x, y, text)
    }

    /// In the typewriter type of a commission's stamp.
    pub fn stamped(self, x: u32, y: u32, text: &str) -> Self {
        self.in_font("Mono", 8, x, y, text)
    }

    /// Lines of one paragraph or block, from `y` down.
    pub fn lines(self, x: u32, y: u32, lines: &[&str]) -> Self {
        (0..).zip(lines).fold(self, |page, (at, line)| page.text(x, y + 12 * at, line))
    }

    /// Each cell at its own `x`.
    pub fn row(self, y: u32, cells: &[(u32, &str)]) -> Self {
        cells.iter().fold(self, |page, (x, text)| page.text(*x, y, text))
    }

    pub fn rule(self, [x, y]: [u32; 2], [to_x, to_y]: [u32; 2]) -> Self {
        self.raw(&format!("0.5 w {x} {} m {to_x} {} l S", HEIGHT - y, HEIGHT - to_y))
    }

    /// A filled triangle, which stands for a logo or a map.
    pub fn drawing(self, x: u32, y: u32, side: u32) -> Self {
        let foot = HEIGHT - y - side;
        self.raw(&format!("{x} {foot} m {} {foot} l {} {} l f", x + side, x + side / 2, foot + side))
    }
}

pub fn pdf(pages: &[PdfPage]) -> String {
    let font = |name: &str, base: &str| {
        format!("/{name}<</Type/Font/Subtype/Type1/BaseFont/{base}/Encoding/WinAnsiEncoding>>")
    };
    let fonts = [font("Sans", "Helvetica"), font("Bold", "Helvetica-Bold"), font("Mono", "Courier")].concat();
    let kids: String = (0..pages.len()).map(|at| format!("{} 0 R ", 3 + 2 * at)).collect();

    let mut file = format!(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[{kids}]/Count {}>>endobj\n",
        pages.len()
    );
    for (at, PdfPage { content, annotations }) in pages.iter().enumerate() {
        let (page, stream) = (3 + 2 * at, 4 + 2 * at);
        file += &format!(
            "{page} 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 {HEIGHT}]/Annots[{annotations}]/Contents {stream} 0 R/Resources<</Font<<{fonts}>>>>>>endobj\n\
             {stream} 0 obj<</Length {}>>stream\n{content}endstream endobj\n",
            content.len()
        );
    }
    file + "trailer<</Root 1 0 R>>\n%%EOF"
}
