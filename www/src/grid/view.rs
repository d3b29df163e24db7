//! Draws the headings and the rows in sight.

use basel_workbench::internal::table::{Kind, RowKind};
use yew::prelude::*;

use super::columns::{self, Shown};
use super::geometry::HEADING_HEIGHT;
use super::keys::{self, Situation};
use super::row::{Cell, Row};
use super::selection::Spot;
use super::{Grid, Mark, Msg, Props, editor};
use crate::dom;

impl Grid {
    pub(super) fn view_cells(&self, ctx: &Context<Self>) -> Html {
        let (props, link, cursor) = (ctx.props(), ctx.link(), self.selection.cursor);
        let last = self.last(&props.table);
        let situation = Situation {
            editing: self.editor.as_ref().map(|editor| editor.mode),
            list_is_open: self.editor.as_ref().is_some_and(|editor| !editor.picks.is_empty()),
            tab_stays: [Spot::default(), last].map(|end| !self.escaped && cursor != end),
        };
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            dom::closest(&event, ".grid, .cell-editor").and_then(|_| keys::interpret(&event, situation))
        });
        let touch = dom::matches("(pointer: coarse)");
        let onmousedown = link.batch_callback(move |event: MouseEvent| {
            let cell = dom::closest(&event, ".cell").filter(|_| event.button() == 0)?;
            event.prevent_default();
            let [row, column] = ["data-row", "data-index"].map(|name| cell.get_attribute(name)?.parse().ok());
            let again = (row, column) == (Some(cursor.row), Some(cursor.column)) && !event.shift_key();
            let asks = event.detail() > 1 || touch || dom::closest(&event, ".cell-arrow").is_some();
            Some(Msg::Press { row, column, extend: event.shift_key(), opens: again && asks })
        });
        // A click on the space below the rows goes to the empty one, ready for typing or pasting.
        let below = self.top_of(last.row + 1);
        let onclick = link.batch_callback(move |event: MouseEvent| {
            let scroller = dom::closest(&event, ".grid-scroller")?;
            let y = event.client_y() - scroller.get_bounding_client_rect().top() as i32 + scroller.scroll_top();
            (y > below && dom::closest(&event, "button, .picks").is_none()).then_some(Msg::GoToEnd)
        });
        let widths: Vec<_> = self.columns.iter().map(|column| format!("{}px", column.width)).collect();
        let style = format!(
            "--gutter:{}px;--columns:{};--row:{}px;--heading:{HEADING_HEIGHT}px;height:{}px;width:{}px",
            self.gutter,
            widths.join(" "),
            self.row_height,
            self.top_of(last.row + 1),
            self.left_of(self.columns.len()),
        );
        // The active cell is drawn even when out of sight, since the focus rests on it.
        let mut rows: Vec<_> = self.drawn.clone().chain([cursor.row]).filter(|row| *row <= last.row).collect();
        rows.sort_unstable();
        rows.dedup();
        let (kind_of, columns) = (props.kinds_by_row(), self.drawn_columns());
        html! {
            <div ref={&self.nodes.scroller} class="grid-scroller" onscroll={link.callback(|_| Msg::Scrolled)} {onkeydown} {onclick}>
                <div ref={&self.nodes.grid} class={classes!("grid", (self.frozen() > 0).then_some("frozen"))} role="grid" tabindex="0" {style} {onmousedown}
                    aria-label={props.spec.label} aria-multiselectable="true" aria-describedby="grid-status grid-keys"
                    aria-rowcount={(last.row + 2).to_string()} aria-colcount={(self.columns.len() + 1).to_string()}
                    aria-activedescendant={format!("cell-{}-{}", cursor.row, cursor.column)}>
                    <div class="grid-row grid-head" role="row" aria-rowindex="1">
                        <div class="cell number" role="columnheader"><span class="visually-hidden">{ "Row" }</span></div>
                        { for self.columns.iter().enumerate().map(|(index, column)| self.view_heading(props, index, column)) }
                    </div>
                    { for rows.into_iter().map(|row| self.view_row(props, row, &kind_of(row), &columns)) }
                </div>
                <span id="grid-keys" hidden=true>
                    { "Type to replace a cell, or press F2 to edit it. Press Escape, then Tab, to leave the table." }
                </span>
                { self.view_editor(ctx) }
                if props.table.is_empty() { <div class="grid-empty">{ props.when_empty.clone() }</div> }
            </div>
        }
    }

    fn view_heading(&self, props: &Props, index: usize, column: &Shown) -> Html {
        let mark = props.marks.at(None, Some(&column.name));
        let class = classes!(
            "cell",
            column.is_numeric().then_some("numeric"),
            self.selection.columns().contains(&index).then_some("current"),
            mark.map(Mark::class),
        );
        let title = mark.map(|mark| mark.message.clone()).or(column.spec.map(|spec| spec.help.to_owned()));
        html! { <div {class} role="columnheader" data-index={index.to_string()} {title}>{ column.label() }</div> }
    }

    fn view_row(&self, props: &Props, row: usize, kind: &RowKind, columns: &[usize]) -> Html {
        let cell = |&column| Some(self.cell(props, Spot { row, column }, self.columns.get(column)?, kind));
        html! {
            <Row key={row} {row} number={props.table.row_number(row)} top={self.top_of(row)} is_off={props.why_not_counted(row).is_some()}
                is_current={self.selection.rows().contains(&row)} mark={props.marks.gravest_in_row(row).cloned()}
                cells={columns.iter().filter_map(cell).collect::<Vec<_>>()} />
        }
    }

    fn cell(&self, props: &Props, spot: Spot, column: &Shown, kind: &RowKind) -> Cell {
        let text = columns::wording(column.kind(), props.table.cell(spot.row, &column.name));
        Cell {
            index: spot.column,
            column: column.name.clone(),
            text: text.to_owned(),
            inferred: text.is_empty().then(|| props.marks.inferred(spot.row, &column.name)).flatten(),
            mark: props.marks.at(Some(spot.row), Some(&column.name)).cloned(),
            is_numeric: column.is_numeric(),
            is_grouped: matches!(column.kind(), Kind::Amount | Kind::Number),
            has_list: editor::has_list(column.kind()),
            is_unread: column.spec.is_none_or(|spec| kind.ignores(spec)),
            is_active: spot == self.selection.cursor,
            is_selected: self.selection.contains(spot),
        }
    }
}
