//! `basel list` and `basel examples`.

use basel_workbench::internal::bank;
use basel_workbench::internal::calculator::{CALCULATORS, Calculator};
use basel_workbench::internal::rulebook::Rule;
use basel_workbench::internal::table::{Column, TableSpec};

use crate::Listed;
use crate::text::{aligned, wrapped};

pub fn list(what: Listed) -> Result<String, String> {
    Ok(match what {
        Listed::Calculators => CALCULATORS.iter().map(|listed| calculator(listed)).collect(),
        Listed::Rules { calculator } => {
            let books = Calculator::find(&calculator)?.rulebooks.iter();
            books.map(|book| entry(book.id, &format!("{} ({})", book.name, book.status), &[book.about])).collect()
        }
        Listed::Tables { calculator } => Calculator::find(&calculator)?
            .tables
            .iter()
            .map(|spec| entry(spec.name, spec.label, &[spec.help]))
            .collect(),
        Listed::Columns { calculator, table } => columns(Calculator::find(&calculator)?.table(&table)?),
        Listed::Settings { calculator } => columns(Calculator::find(&calculator)?.settings),
        Listed::Parameters { calculator, .. } if calculator == bank::ID => {
            let words = "A bank's parameters are those of its parts. List them as in `basel list parameters credit \
                         basel-2017`, and put the part's name before each key: credit.minimum_ratio.";
            wrapped(words, 0)
        }
        Listed::Parameters { calculator, rules } => {
            let rules = Calculator::find(&calculator)?.rulebook(&rules)?.rules.iter();
            rules.filter(|rule| rule.unit != "text" && !rule.values.is_empty()).map(parameter).collect()
        }
    })
}

fn entry(id: &str, title: &str, paragraphs: &[&str]) -> String {
    format!("{id}: {title}\n{}", paragraphs.iter().map(|paragraph| wrapped(paragraph, 4)).collect::<String>())
}

fn series<'a>(label: &str, items: impl IntoIterator<Item = &'a str>) -> String {
    let items: Vec<_> = items.into_iter().collect();
    if items.is_empty() { String::new() } else { format!("{label}: {}", items.join(", ")) }
}

fn calculator(calculator: &Calculator) -> String {
    let rules = series("Rules", calculator.rulebooks.iter().map(|book| book.id));
    let tables = series("Tables", calculator.tables.iter().map(|spec| spec.name));
    entry(calculator.id, calculator.name, &[calculator.about, &rules, &tables])
}

fn columns(spec: &TableSpec) -> String {
    let column = |column: &Column| {
        let facts = [
            column.help,
            &format!("Takes {}.", basel_workbench::internal::export::accepted(column)),
            &series("Default", column.default),
            &series("Read only if", column.is_conditional().then(|| column.scope()).as_deref()),
            &series("Also headed", column.synonyms.iter().copied()),
        ];
        entry(column.name, column.label, &facts)
    };
    spec.columns.iter().map(column).collect()
}

fn parameter(rule: &Rule) -> String {
    let key = match rule.values.len() {
        1 => rule.key.to_owned(),
        last => format!("{}.1 to .{last}", rule.key),
    };
    let values = format!("{} ({})", rule.values.join(", "), rule.unit);
    entry(&key, &format!("{}, {}", rule.label, rule.cite), &[&values, &series("Unverified", rule.unverified)])
}

pub fn examples() -> String {
    let examples = basel_workbench::examples().into_iter();
    let rows: Vec<_> = examples.map(|(id, case)| vec![id.to_owned(), case.calculator, case.rules, case.name]).collect();
    aligned(&rows, |_| false)
}
