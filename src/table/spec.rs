//! A table is declared once. The grid, the importer, the templates and the column reference all come from this.

use std::cell::RefCell;
use std::collections::HashMap;

use super::{SWITCHED_OFF, Table};
use crate::cell::{loose_letters, trim};

pub struct TableSpec {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub columns: &'static [Column],
    /// Columns whose first filled cell names a row in the workings.
    pub titled_by: &'static [&'static str],
    /// Invented rows for the template, as comma-separated text with a header.
    pub sample: &'static str,
}

#[derive(Clone, Copy)]
pub struct Column {
    pub name: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// Other headers that mean this column. Case, accents and spacing do not matter.
    pub synonyms: &'static [&'static str],
    pub sign: Sign,
    /// The values of the `instrument` column whose rows read this one. Empty means every row.
    pub instruments: &'static [&'static str],
    /// A row reads the column if it meets either set of conditions. With neither, every row does.
    pub conditions: [Conditions; 2],
    /// The grid shows an extra column only once it has content, or on request.
    pub extra: bool,
    /// The instruments for which it is such an extra.
    pub extra_for: &'static [&'static str],
    /// For a setting: what applies when it is not set. The report says so whenever that matters.
    pub default: Option<&'static str>,
    /// Declared, it stands for any number of further columns that the user names. It marks each of those too.
    pub is_user_named: bool,
    pub leads_form: bool,
    pub owner: Option<Owner>,
}

/// The table whose rows a column names. A row whose owners are all switched off is left out with them.
#[derive(Clone, Copy)]
pub struct Owner {
    pub table: &'static str,
    /// The first of these that an owning row fills is its name.
    pub names: &'static [&'static str],
    /// Whether an empty cell means the table's only row.
    pub is_implied: bool,
}

/// Columns, each with the values of which a row must hold one. An empty value stands for an empty cell.
pub type Conditions = &'static [(&'static str, &'static [&'static str])];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Currency,
    /// Money, to which the `amounts_in` setting applies.
    Amount,
    /// A price, a quantity or a plain number.
    Number,
    /// A whole number, such as a year or a count.
    Whole,
    /// A value above this range, in percent, or a column all below it, was probably meant in another unit.
    /// If the range starts at 1 or more, so was a single value below it.
    Percent {
        usual: (f32, f32),
    },
    Term,
    Date,
    Rating,
    Choice(&'static [Choice]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Any,
    NotNegative,
    Positive,
}

#[derive(PartialEq)]
pub struct Choice {
    pub value: &'static str,
    pub label: &'static str,
    pub synonyms: &'static [&'static str],
}

pub const fn choice(value: &'static str, label: &'static str, synonyms: &'static [&'static str]) -> Choice {
    Choice { value, label, synonyms }
}

pub const YES_NO: Kind = Kind::Choice(&[
    choice("yes", "Yes", &["y", "true", "1", "x", "ja", "wahr", "oui", "vrai"]),
    choice("no", "No", &["n", "false", "0", "nein", "falsch", "non", "faux"]),
]);

impl Column {
    pub const fn new(name: &'static str, label: &'static str, kind: Kind, help: &'static str) -> Self {
        Self {
            name,
            label,
            kind,
            help,
            synonyms: &[],
            sign: Sign::Any,
            instruments: &[],
            conditions: [&[], &[]],
            extra: false,
            extra_for: &[],
            default: None,
            is_user_named: false,
            leads_form: false,
            owner: None,
        }
    }

    /// Whether it says how much of something there is.
    pub fn is_size(&self) -> bool {
        self.kind == Kind::Amount || self.name == "quantity"
    }

    pub const fn also(self, synonyms: &'static [&'static str]) -> Self {
        Self { synonyms, ..self }
    }

    pub const fn positive(self) -> Self {
        Self { sign: Sign::Positive, ..self }
    }

    pub const fn not_negative(self) -> Self {
        Self { sign: Sign::NotNegative, ..self }
    }

    pub const fn only_for(self, instruments: &'static [&'static str]) -> Self {
        Self { instruments, ..self }
    }

    /// Only rows that meet all these conditions read the column.
    pub const fn when(self, conditions: Conditions) -> Self {
        Self { conditions: [conditions, self.conditions[1]], ..self }
    }

    /// So do rows that meet all of these instead.
    pub const fn or_when(self, conditions: Conditions) -> Self {
        Self { conditions: [self.conditions[0], conditions], ..self }
    }

    /// Mark one column so, and the page offers its table as a form too. This field is the one to fill in first.
    pub const fn leads_form(self) -> Self {
        Self { leads_form: true, ..self }
    }

    pub const fn owned_by(self, table: &'static str, names: &'static [&'static str]) -> Self {
        Self { owner: Some(Owner { table, names, is_implied: false }), ..self }
    }

    pub const fn by_default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    pub const fn extra_for(self, extra_for: &'static [&'static str]) -> Self {
        Self { extra_for, ..self }
    }

    pub const fn extra(self) -> Self {
        Self { extra: true, ..self }
    }

    pub const fn user_named(self) -> Self {
        Self { extra: true, is_user_named: true, ..self }
    }
}

impl TableSpec {
    /// An exchange rate is not in its row's currency, but is its price in the reporting one.
    pub(crate) fn prices_currencies(&self) -> bool {
        self.name == crate::rates::RATES.name
    }

    pub fn column(&self, name: &str) -> Option<&'static Column> {
        self.declared().find(|column| column.name == name)
    }

    /// The columns that have names of their own.
    pub fn declared(&self) -> impl Iterator<Item = &'static Column> + Clone + use<> {
        self.columns.iter().filter(|column| !column.is_user_named)
    }

    /// The first field to fill in, if the table offers a form.
    pub fn form_lead(&self) -> Option<&'static Column> {
        self.declared().find(|column| column.leads_form)
    }

    /// What the further columns are like, if the table takes any.
    pub fn further(&self) -> Option<&'static Column> {
        self.columns.iter().find(|column| column.is_user_named)
    }

    /// What a list of rows calls this one.
    pub fn title_of(&self, table: &Table, row: usize) -> String {
        let title = self.titled_by.iter().map(|name| trim(table.cell(row, name))).find(|text| !text.is_empty());
        title.map_or_else(|| format!("row {}", table.row_number(row)), str::to_owned)
    }

    /// A declared column, the one that switches rows off or, if the table takes further ones, the one of this name.
    pub fn any_column(&self, name: &str) -> Option<&'static Column> {
        type Key = (*const Column, &'static str);
        // Each is made once and then lives on like a declared one, which lets all other code treat the two alike.
        thread_local!(static MADE: RefCell<HashMap<Key, &'static Column>> = RefCell::default());
        self.column(name).or((name == SWITCHED_OFF.name).then_some(&SWITCHED_OFF)).or_else(|| {
            let pattern = self.further().filter(|_| !name.is_empty() && name.len() <= crate::limits::HEADER_BYTES)?;
            MADE.with_borrow(|made| made.get(&(pattern as *const Column, name)).copied()).or_else(|| {
                let name: &'static str = name.to_owned().leak();
                let column = &*Box::leak(Box::new(Column { name, label: name, ..*pattern }));
                MADE.with_borrow_mut(|made| made.insert((pattern, name), column));
                Some(column)
            })
        })
    }
}

impl Choice {
    /// Finds a choice by its value, label or a synonym, whatever the case, spacing, accents and hyphens.
    pub fn find(choices: &'static [Choice], text: &str) -> Option<&'static Choice> {
        if let Some(exact) = choices.iter().find(|choice| choice.value == text) {
            return Some(exact);
        }
        // Without its signs, `-1` or `1.000` would pass for another number.
        let is_word = text.contains(char::is_alphabetic);
        let same = |spelling: &&str| *spelling == text || (is_word && loose_letters(spelling).eq(loose_letters(text)));
        choices.iter().find(|choice| choice.value.eq_ignore_ascii_case(text)).or_else(|| {
            choices.iter().find(|choice| [choice.value, choice.label].iter().chain(choice.synonyms).any(same))
        })
    }
}
