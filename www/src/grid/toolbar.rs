//! The commands for rows and columns.

use basel_workbench::internal::table::Column;
use basel_workbench::internal::what_if::Knob;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::edits::are_off;
use super::{Grid, Msg, Props};
use crate::slider;
use crate::widgets::{Icon, Menu, icon_button};

impl Grid {
    pub(super) fn view_toolbar(&self, ctx: &Context<Self>) -> Html {
        let nothing = self.selection.rows().start >= ctx.props().table.len();
        let rows = if self.selection.rows().len() > 1 { "rows" } else { "row" };
        let tool = |icon: Icon, verb: &str, object: &str, keys: &str, disabled: bool, message: fn() -> Msg| {
            row_tool(icon, [verb, object, keys], disabled, ctx.link().callback(move |_| message()))
        };
        html! {
            <div class="grid-tools">
                { ctx.props().switch.clone() }
                { tool(Icon::Plus, "Add row", "below", "Ctrl+Enter", false, || Msg::AddRow) }
                { tool(Icon::Copy, "Duplicate", rows, "Ctrl+Shift+Enter", nothing, || Msg::DuplicateRows) }
                { tool(Icon::Bin, "Delete", rows, "Ctrl+Delete", nothing, || Msg::DeleteRows) }
                { switch_tool(are_off(&ctx.props().table, self.selection.rows()), rows, nothing, ctx.link().callback(|_| Msg::SwitchRows)) }
                { vary_tool(ctx, ctx.props(), self.selection.cursor.row, self.column().and_then(|column| column.spec)) }
                { self.view_column_menu(ctx) }
                { ctx.props().spec.further().map(|further| view_column_adder(ctx, further)) }
                <div class="grid-files">{ ctx.props().tools.clone() }</div>
            </div>
        }
    }

    fn view_column_menu(&self, ctx: &Context<Self>) -> Html {
        let optional: Vec<_> = ctx.props().spec.declared().filter(|c| !self.needed.contains(c.name)).collect();
        let item = |label: &str, help: Option<&'static str>, names: Vec<&'static str>| {
            let shown = names.iter().all(|name| self.kept.contains(*name));
            html! {
                <button class="menu-item" role="menuitemcheckbox" aria-checked={shown.to_string()} title={help}
                    onclick={ctx.link().callback(move |_| Msg::Show(names.clone(), !shown))}>
                    { Icon::Tick.html() }{ label }
                </button>
            }
        };
        html! {
            if !optional.is_empty() {
                <Menu label="Columns" quiet=true>
                    { item("All columns", None, optional.iter().map(|column| column.name).collect()) }
                    <hr />
                    { for optional.iter().map(|column| item(column.label, Some(column.help), vec![column.name])) }
                </Menu>
            }
        }
    }
}

pub fn row_tool(icon: Icon, [verb, object, keys]: [&str; 3], disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    let label = format!("{verb} {object}");
    let title = if keys.is_empty() { label.clone() } else { format!("{label} ({keys})") };
    html! {
        <button class="button quiet grid-tool" aria-label={label} {disabled} {title} {onclick}>{ icon.html() }<span>{ verb }</span></button>
    }
}

pub fn switch_tool(is_off: bool, rows: &str, disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    icon_button(Icon::Power, &format!("Switch {rows} {}", if is_off { "on" } else { "off" }), "", disabled, onclick)
}

/// Puts the slider on a cell, if that takes a number.
pub fn vary_tool<C: Component>(ctx: &Context<C>, props: &Props, row: usize, column: Option<&'static Column>) -> Html {
    let column = column.filter(|column| Knob::suits(column) && row < props.table.len());
    let onclick =
        column.map(|column| slider::vary(ctx, Knob::Cell { table: props.spec.name, row, column: column.name }));
    icon_button(Icon::Slider, "Put a slider on this cell", "", onclick.is_none(), onclick.unwrap_or_default())
}

/// A field that takes the name of a further column.
fn view_column_adder(ctx: &Context<Grid>, further: &Column) -> Html {
    let label = format!("Add {}", further.label.to_lowercase());
    let onkeydown = ctx.link().batch_callback(|event: KeyboardEvent| {
        let field = event.target_dyn_into::<HtmlInputElement>().filter(|_| event.key() == "Enter")?;
        let name = field.value();
        field.set_value("");
        event.prevent_default();
        Some(Msg::AddColumn(name))
    });
    html! {
        <input class="grid-adder" type="text" maxlength="50" enterkeyhint="done" placeholder={format!("{label}…")}
            title="Type its name, and press Enter" aria-label={label} {onkeydown} />
    }
}
