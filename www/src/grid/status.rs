//! The line below the cells: what is wrong with the active one, or what belongs in it.

use yew::prelude::*;

use super::columns;
use super::{Grid, Props};

impl Grid {
    pub(super) fn view_status(&self, props: &Props) -> Html {
        let (Some(column), row, marks) = (self.column(), self.selection.cursor.row, &props.marks) else {
            return Html::default();
        };
        let name = Some(column.name.as_str());
        // A problem with the table as a whole is left to its tab and the results.
        let mark = [(Some(row), name), (Some(row), None), (None, name)]
            .into_iter()
            .filter_map(|(row, column)| marks.at(row, column))
            .min_by_key(|mark| mark.severity);
        let text = (mark.map(|mark| mark.message.clone()))
            .or_else(|| props.why_not_counted(row).map(str::to_owned))
            .or_else(|| props.kind_of_row(row).why_ignored(column.spec?))
            .or_else(|| marks.inferred(row, &column.name).map(|[_, reason]| reason))
            .unwrap_or_else(|| {
                column.spec.map_or("This table has no such column, so it is ignored.", |spec| spec.help).to_owned()
            });
        // The cell that names the row may have scrolled out of sight.
        let titles = props.spec.titled_by.iter().filter(|_| !props.spec.titled_by.contains(&column.name.as_str()));
        let whose = titles
            .filter_map(|title| Some(columns::wording(props.spec.column(title)?.kind, props.table.cell(row, title))))
            .find(|title| (1..40).contains(&title.len()));
        let (rows, columns) = (self.selection.rows().len(), self.selection.columns().len());
        html! {
            <p id="grid-status" class={classes!("grid-status", mark.map(|mark| mark.class()))} aria-live="polite">
                if self.selection.is_range() { <span class="badge">{ format!("{rows} × {columns} cells") }</span>{ " " } }
                <strong>{ column.label() }{ whose.map(|whose| format!(", {whose}")) }</strong>
                { " " }{ crate::glossary::marked_in_passing(&text) }
            </p>
        }
    }
}
