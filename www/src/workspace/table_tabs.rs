//! A tab for each table, with its rows or its problems counted.

use std::rc::Rc;

use basel_workbench::internal::limits;
use basel_workbench::internal::table::TableSpec;
use yew::prelude::*;

use super::Inputs;
use crate::dom;
use crate::grid::Marks;
use crate::widgets::{Menu, counted};

/// With more tables, some tabs are scrolled away, so a menu lists them all.
const MOST_IN_SIGHT: usize = 4;

/// The strip's end fades out over this many pixels.
const FADE: f64 = 24.0;

/// Scrolls only the strip of tabs, and not the page.
pub fn bring_tab_into_view(spec: &TableSpec) -> Option<()> {
    let tab = gloo::utils::document().get_element_by_id(&format!("table-{}", spec.name))?;
    let strip = tab.parent_element()?;
    let (own, frame) = (tab.get_bounding_client_rect(), strip.get_bounding_client_rect());
    if own.left() < frame.left() || own.right() > frame.right() - FADE {
        strip.scroll_by_with_x_and_y(own.left() - frame.left() - (frame.width() - own.width()) / 2.0, 0.0);
    }
    Some(())
}

pub fn tabs(inputs: &Inputs, marks: &[Rc<Marks>], open: usize, on_open: Callback<usize>) -> Html {
    let onkeydown = dom::when(&on_open, |event: KeyboardEvent| {
        let tabs = dom::all(&dom::closest(&event, ".tabs")?, ".tab");
        let next = dom::rove(&tabs, &event.key(), ["ArrowLeft", "ArrowRight"])?;
        event.prevent_default();
        Some(next)
    });
    let tables = || inputs.calculator.tables.iter().zip(marks).enumerate();
    let tab = |(index, (spec, marks)): (usize, (&&TableSpec, &Rc<Marks>))| {
        html! {
            <button id={format!("table-{}", spec.name)} class="tab" role="tab" aria-selected={(index == open).to_string()}
                tabindex={if index == open { "0" } else { "-1" }} title={spec.help} onclick={on_open.reform(move |_| index)}>
                { spec.label }{ badge(marks, inputs.rows(spec)) }
            </button>
        }
    };
    html! {
        <div class="table-tabs">
            <div class="tabs" role="tablist" aria-label="Tables" {onkeydown}>{ for tables().map(tab) }</div>
            if marks.len() > MOST_IN_SIGHT {
                <Menu label="Tables" quiet=true>
                    for (index, (spec, marks)) in tables() {
                        <button class="menu-item" role="menuitem" title={spec.help} onclick={on_open.reform(move |_| index)}>
                            { spec.label }{ badge(marks, inputs.rows(spec)) }
                        </button>
                    }
                </Menu>
            }
        </div>
    }
}

fn badge(marks: &Marks, rows: usize) -> Html {
    html! {
        if marks.errors > 0 && rows == 0 {
            <span class="badge warning">{ "Needed" }</span>
        } else if marks.errors > 0 {
            <span class="badge error">{ counted(marks.errors, "error") }</span>
        } else if marks.warnings > 0 {
            <span class="badge warning">{ counted(marks.warnings, "warning") }</span>
        } else if rows > 0 {
            <span class="badge">{ limits::count(rows) }</span>
        }
    }
}
