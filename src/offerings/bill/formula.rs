//! One line of a bill as staff write it: `[Summer, First] x kwh, in block, in season Summer`.

use crate::{
    error::{Error, Result},
    model::{SheetNumber, TypedFacts, excerpt, sentences::pattern},
    offerings::facts::Facts,
};
use rust_decimal::Decimal;

/// Far longer than any real line, and short enough that its brackets cannot nest without end.
const MAX_LINE_BYTES: usize = 600;

/// The words by which a line refers to a printed figure.
#[derive(Debug, Clone)]
pub struct Reference {
    pub words: String,
    /// With none, it is on the offering's own sheets.
    pub sheet: Option<SheetNumber>,
}

#[derive(Debug, Clone)]
pub enum Expression {
    /// By its place among the line's references.
    Figure(usize),
    Quantity(String),
    Number(Decimal),
    Worked(Box<Expression>, Sign, Box<Expression>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Less,
    Times,
    Over,
}

impl Sign {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Less => "-",
            Self::Times => "x",
            Self::Over => "/",
        }
    }
}

impl Expression {
    pub fn quantities(&self) -> Vec<&str> {
        match self {
            Self::Quantity(name) => vec![name],
            Self::Worked(left, _, right) => [left.quantities(), right.quantities()].concat(),
            Self::Figure(_) | Self::Number(_) => Vec::new(),
        }
    }

    pub fn then(self, sign: Sign, next: Self) -> Self {
        Self::Worked(Box::new(self), sign, Box::new(next))
    }
}

#[derive(Debug, Clone)]
pub struct Formula {
    pub references: Vec<Reference>,
    pub expression: Expression,
    pub clauses: Clauses,
}

#[derive(Debug, Clone, Default)]
pub struct Clauses {
    /// Only the part of the quantity that the rate's own row names: "First 500 kWh".
    pub in_block: bool,
    pub season: Option<String>,
    /// It is the least that the lines above may come to.
    pub is_minimum: bool,
    /// Where the sheet's wording misleads: whether it is taken off the bill.
    pub is_credit: Option<bool>,
    pub only_if: Facts,
    pub name: Option<String>,
}

impl Formula {
    pub fn parse(line: &str) -> Result<Self> {
        let fault = |why: &str| {
            Error::new(
                format!("The line {} {why}.", excerpt(line)),
                "Write it like: [Energy Charge] x kwh, in block, in season Summer",
            )
        };
        if line.len() > MAX_LINE_BYTES {
            return Err(fault(&format!("is over the limit of {MAX_LINE_BYTES} characters")));
        }

        let end = line.rfind(']').map_or(0, |last| last + line[last..].find(',').unwrap_or(line.len() - last));
        let tokens =
            pattern!(r"\[[^\]]*\]|[\w.]+(-[\w.]+)*|\S").find_iter(&line[..end]).map(|token| token.as_str()).collect();
        let mut parser = Parser { tokens, at: 0, references: Vec::new() };
        let expression = parser.sum().map_err(|why| fault(&why))?;
        if let Some(extra) = parser.tokens.get(parser.at) {
            return Err(fault(&format!("has \"{extra}\" where x, /, + or - belongs")));
        }

        let mut clauses = Clauses::default();
        for clause in line[end..].split(',').map(str::trim).filter(|clause| !clause.is_empty()) {
            clauses.take(clause).ok_or_else(|| fault(&format!("has \"{clause}\", which is not understood")))?;
        }
        if clauses.in_block && expression.quantities().is_empty() {
            return Err(fault("has a block and no quantity"));
        }
        Ok(Self { references: parser.references, expression, clauses })
    }
}

impl Clauses {
    fn take(&mut self, clause: &str) -> Option<()> {
        match clause {
            "in block" => self.in_block = true,
            "as minimum" => self.is_minimum = true,
            "as credit" | "as charge" => self.is_credit = Some(clause == "as credit"),
            _ => match clause.split_once(' ')? {
                ("in", season) => self.season = Some(season.strip_prefix("season ")?.to_owned()),
                ("called", name) => self.name = Some(name.to_owned()),
                ("if", condition) => {
                    let (name, value) = condition.split_once('=')?;
                    let typed = TypedFacts::from([(name.trim().to_owned(), value.trim().to_owned())]);
                    self.only_if.0.extend(Facts::read(&typed).ok()?.0);
                }
                _ => return None,
            },
        }
        Some(())
    }
}

struct Parser<'t> {
    tokens: Vec<&'t str>,
    at: usize,
    references: Vec<Reference>,
}

/// An expression, or words that follow "The line" and say why there is none.
type Parsed = std::result::Result<Expression, String>;

impl Parser<'_> {
    fn sign(&mut self, signs: &[(&str, Sign)]) -> Option<Sign> {
        let (_, sign) = signs.iter().find(|(spelling, _)| self.tokens.get(self.at) == Some(spelling))?;
        self.at += 1;
        Some(*sign)
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        while let Some(sign) = self.sign(&[("+", Sign::Plus), ("-", Sign::Less)]) {
            sum = sum.then(sign, self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.operand()?;
        while let Some(sign) =
            self.sign(&[("x", Sign::Times), ("×", Sign::Times), ("*", Sign::Times), ("/", Sign::Over)])
        {
            product = product.then(sign, self.operand()?);
        }
        Ok(product)
    }

    fn operand(&mut self) -> Parsed {
        let token = *self.tokens.get(self.at).ok_or("lacks a rate in square brackets, or ends too soon")?;
        self.at += 1;

        if let Some(words) = token.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let (words, sheet) =
                words.rsplit_once(" on sheet ").map_or((words, None), |(words, sheet)| (words, Some(sheet)));
            let sheet =
                sheet.map(|sheet| sheet.parse().map_err(|_| format!("names the sheet \"{sheet}\""))).transpose()?;
            self.references.push(Reference { words: words.trim().to_owned(), sheet });
            return Ok(Expression::Figure(self.references.len() - 1));
        }
        if token == "(" {
            let inner = self.sum()?;
            self.at += 1;
            return if self.tokens.get(self.at - 1) == Some(&")") {
                Ok(inner)
            } else {
                Err("does not close a bracket".to_owned())
            };
        }
        match token.parse::<u32>() {
            Ok(whole) => Ok(Expression::Number(whole.into())),
            Err(_) if token.starts_with(char::is_alphabetic) => Ok(Expression::Quantity(token.to_lowercase())),
            Err(_) => {
                Err(format!("has \"{token}\". A printed figure is named in square brackets, and never typed again"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_has_references_quantities_and_clauses() {
        let line =
            Formula::parse("[Fee, Large on sheet 9] x ([floor] x months-left - lines), in season Summer, if zone=2")
                .unwrap();
        assert_eq!((line.references[0].words.as_str(), line.references.len()), ("Fee, Large", 2));
        assert_eq!(
            (line.expression.quantities(), line.clauses.season.as_deref()),
            (vec!["months-left", "lines"], Some("Summer"))
        );
    }

    #[test]
    fn a_typed_figure_or_an_unknown_clause_is_refused() {
        for line in
            ["[Fee] x 0.05", "[Fee] x $5", "[Fee] kwh", "[Fee], weekly", "kwh", "[Fee] x (kwh", "[Fee], in block"]
        {
            assert!(Formula::parse(line).is_err(), "{line}");
        }
    }
}
