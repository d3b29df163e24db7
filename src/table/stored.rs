//! A table in a case file: `{"columns": [...], "rows": [[...], ...]}`. Rows go into the columns as they are read.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Cells, Table};
use crate::limits::{self, count};
use crate::pause;

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Stored<'a> {
            columns: Vec<&'a str>,
            rows: Rows<'a>,
        }
        struct Rows<'a>(&'a Table);
        impl Serialize for Rows<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let row = |row| self.0.columns.iter().map(|(_, cells)| cells.get(row)).collect::<Vec<_>>();
                serializer.collect_seq((0..self.0.rows).inspect(|_| pause::step()).map(row))
            }
        }
        Stored { columns: self.columns().collect(), rows: Rows(self) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(WholeTable)
    }
}

struct WholeTable;

impl<'de> Visitor<'de> for WholeTable {
    type Value = Table;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a table with columns and rows")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Table, A::Error> {
        // The rows may come before the names, so columns are first filled by position.
        let (mut names, mut rows, mut columns) = (None, None, Vec::<Cells>::new());
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "columns" if names.is_none() => {
                    let mut header = Vec::new();
                    map.next_value_seed(List(StoredRow { columns: &mut header, row: 0 }))?;
                    names = Some(header.iter().map(|cells| cells.get(0).to_owned()).collect::<Vec<_>>());
                }
                "rows" if rows.is_none() => rows = Some(map.next_value_seed(List(StoredRows(&mut columns)))?),
                _ => {
                    return Err(A::Error::custom(format_args!(
                        "a table has “columns” and “rows” once each, not “{key}”"
                    )));
                }
            }
        }
        let names = names.ok_or_else(|| A::Error::missing_field("columns"))?;
        let rows = rows.ok_or_else(|| A::Error::missing_field("rows"))?;
        if let Some((_, name)) = names.iter().enumerate().find(|(index, name)| names[..*index].contains(name)) {
            return Err(A::Error::custom(format_args!("the column “{name}” is given twice")));
        }
        if let Some(extra) = columns.get(names.len()) {
            let row = (0..rows).find(|row| !extra.get(*row).is_empty()).unwrap_or(extra.ends.len().saturating_sub(1));
            return Err(A::Error::custom(format_args!("row {} has more cells than the table has columns", row + 2)));
        }
        columns.resize_with(names.len(), Cells::default);
        Ok(Table::from_columns(names.into_iter().zip(columns), rows))
    }
}

struct List<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for List<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        deserializer.deserialize_seq(self.0)
    }
}

struct StoredRows<'a>(&'a mut Vec<Cells>);

impl<'de> Visitor<'de> for StoredRows<'_> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of rows")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<usize, A::Error> {
        let mut row = 0;
        while rows.next_element_seed(List(StoredRow { columns: self.0, row }))?.is_some() {
            row += 1;
            if row > limits::ROWS {
                return Err(A::Error::custom(format_args!("a table has more than {} rows", count(limits::ROWS))));
            }
        }
        Ok(row)
    }
}

struct StoredRow<'a> {
    columns: &'a mut Vec<Cells>,
    row: usize,
}

impl<'de> Visitor<'de> for StoredRow<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list of cells")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<(), A::Error> {
        let mut position = 0;
        while let Some(Entered(text)) = cells.next_element()? {
            if position == limits::COLUMNS {
                return Err(A::Error::custom(format_args!("a table has more than {} columns", count(limits::COLUMNS))));
            }
            // Short rows cost the file nothing, but a long one below them would fill them all out.
            if self.row * (position + 1) > limits::CELLS {
                return Err(A::Error::custom(format_args!("a table has more than {} cells", count(limits::CELLS))));
            }
            if position == self.columns.len() {
                self.columns.push(Cells::default());
            }
            self.columns[position].push(self.row, &text);
            self.columns[position].pad(self.row + 1);
            position += 1;
        }
        Ok(())
    }
}

/// A cell or a setting. Files written by other programs may give it as a number, a truth value or null.
pub(crate) struct Entered<'a>(pub Cow<'a, str>);

impl<'de> Deserialize<'de> for Entered<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = deserializer.deserialize_any(AsText)?;
        if limits::is_too_long(&text) {
            let most = count(limits::CELL_CHARACTERS);
            return Err(D::Error::custom(format_args!("a cell has more than {most} characters")));
        }
        Ok(Self(text))
    }
}

struct AsText;

impl<'de> Visitor<'de> for AsText {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a text or a number")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(text.into())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(text.to_owned().into())
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok("".into())
    }

    fn visit_bool<E: Error>(self, truth: bool) -> Result<Self::Value, E> {
        Ok(if truth { "yes" } else { "no" }.into())
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Self::Value, E> {
        Ok(number.to_string().into())
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Self::Value, E> {
        Ok(number.to_string().into())
    }

    /// Fifteen significant digits survive the way through a binary number. More may not have.
    fn visit_f64<E: Error>(self, number: f64) -> Result<Self::Value, E> {
        let text = number.to_string();
        if !number.is_finite() || text.replace(['-', '.'], "").trim_matches('0').len() > 15 {
            return Err(E::custom(format_args!("the number {text} may have lost digits, so write it in quotes")));
        }
        Ok(text.into())
    }
}
