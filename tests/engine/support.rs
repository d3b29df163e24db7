//! Builds cases, and makes claims about their reports.

use basel_workbench::internal::figure::Precision;
use basel_workbench::internal::report::exhibit::Entry;
use basel_workbench::{Case, Decimal, Report, Severity, Table, calculate};
use proptest::test_runner::{Config, RngSeed};

/// Property tests try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Config::default() }
}

/// A case under construction.
#[derive(Clone, Debug)]
pub struct Bank(pub Case);

impl Bank {
    pub fn example(id: &str) -> Self {
        Self(basel_workbench::example(id).unwrap())
    }

    pub fn under(mut self, rules: &str) -> Self {
        rules.clone_into(&mut self.0.rules);
        self
    }

    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.0.set(key, value);
        self
    }

    pub fn change_rule(mut self, key: &str, value: &str) -> Self {
        self.0.set_override(key, value);
        self
    }

    pub fn table(mut self, name: &str, header: &str, rows: &[impl AsRef<str>]) -> Self {
        let mut table = Table::new(header.split(','));
        rows.iter().for_each(|row| table.push_row(row.as_ref().split(',')));
        self.0.set_table(name, table);
        self
    }

    /// A row is written as its cells: `class=bank amount=100`. Of two cells in one column, the later counts.
    pub fn with(mut self, name: &str, rows: &[impl AsRef<str>]) -> Self {
        let mut table = Table::default();
        for (index, row) in rows.iter().enumerate() {
            for (column, text) in row.as_ref().split_whitespace().map(|cell| cell.split_once('=').unwrap()) {
                table.set_cell(index, column, text);
            }
        }
        self.0.set_table(name, table);
        self
    }

    /// `row` is numbered as in a spreadsheet.
    pub fn cell(mut self, table: &str, row: usize, column: &str, text: &str) -> Self {
        self.0.tables[table].set_cell(row - 2, column, text);
        self
    }

    pub fn run(&self) -> Outcome {
        Outcome(calculate(&self.0))
    }
}

pub struct Outcome(pub Report);

impl Outcome {
    #[track_caller]
    pub fn value(&self, key: &str) -> Decimal {
        self.0.figure(key).unwrap_or_else(|| panic!("no figure {key}: {:#?}", self.0.problems()))
    }

    #[track_caller]
    pub fn float(&self, key: &str) -> f64 {
        self.value(key).try_into().unwrap()
    }

    /// Exactly, to the 12th decimal place: an average of three is rounded in its 28th digit.
    #[track_caller]
    pub fn is(&self, key: &str, expected: &str) -> &Self {
        let (digits, scale) = expected.strip_suffix('m').map_or((expected, 1), |digits| (digits, 1_000_000));
        assert_eq!(self.value(key).round_dp(12), digits.parse::<Decimal>().unwrap() * Decimal::from(scale), "{key}");
        self
    }

    #[track_caller]
    pub fn near(&self, key: &str, expected: f64, tolerance: f64) -> &Self {
        assert!((self.float(key) - expected).abs() <= tolerance, "{key} is {}, not {expected}", self.value(key));
        self
    }

    #[track_caller]
    pub fn lacks(&self, key: &str) -> &Self {
        assert_eq!(self.0.figure(key), None, "{key}");
        self
    }

    /// `words` are looked for in the problem as it is printed, which starts with its table, row and column.
    #[track_caller]
    pub fn says(&self, severity: Severity, words: &str) -> &Self {
        let problems = self.0.problems();
        let found = problems.iter().any(|problem| problem.severity == severity && problem.to_string().contains(words));
        assert!(found, "no {severity:?} with “{words}”: {problems:#?}");
        self
    }

    #[track_caller]
    pub fn never_says(&self, words: &str) -> &Self {
        let found = self.0.problems().iter().find(|problem| problem.to_string().contains(words));
        assert_eq!(found, None);
        self
    }

    /// There is one error, and no headline figure.
    #[track_caller]
    pub fn refuses(&self, words: &str) -> &Self {
        let errors = self.0.problems().iter().filter(|problem| problem.severity == Severity::Error);
        assert_eq!(errors.count(), 1, "{:#?}", self.0.problems());
        self.says(Severity::Error, words).lacks(self.0.detail.headline.key).lacks("risk_weighted_assets")
    }

    /// An exhibit's rows as text, with bars between the entries.
    #[track_caller]
    pub fn listing(&self, title: &str) -> Vec<String> {
        let exhibit = self.0.detail.exhibits.iter().find(|exhibit| exhibit.title == title);
        let text = |entry: &Entry| match entry {
            Entry::Empty => String::new(),
            Entry::Text(text) => text.clone(),
            Entry::Figure(figure) => figure.shown(Precision::Working),
        };
        let listing = exhibit.unwrap_or_else(|| panic!("no exhibit “{title}”")).listing();
        listing.rows(0..usize::MAX).map(|row| row.entries.iter().map(text).collect::<Vec<_>>().join(" | ")).collect()
    }
}
