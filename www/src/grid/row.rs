//! One row of the grid. It is given plain values, so that a keystroke draws only the row that it changes.

use yew::prelude::*;

use super::Mark;
use crate::widgets::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub row: usize,
    /// As a spreadsheet would show it.
    pub number: usize,
    pub top: i32,
    pub is_off: bool,
    pub is_current: bool,
    pub mark: Option<Mark>,
    pub cells: Vec<Cell>,
}

#[derive(PartialEq)]
pub struct Cell {
    /// Among the columns on show.
    pub index: usize,
    pub column: String,
    pub text: String,
    /// What the calculation took for it, and a sentence on that.
    pub inferred: Option<[String; 2]>,
    pub mark: Option<Mark>,
    pub is_numeric: bool,
    /// Whether its thousands are set apart.
    pub is_grouped: bool,
    pub has_list: bool,
    pub is_unread: bool,
    pub is_active: bool,
    pub is_selected: bool,
}

#[component]
pub fn Row(props: &Props) -> Html {
    let (row, number, mark) = (props.row, props.number, props.mark.as_ref());
    let class = classes!("cell", "number", props.is_current.then_some("current"), mark.map(Mark::class));
    html! {
        <div class={classes!("grid-row", props.is_off.then_some("is-off"))} role="row" aria-rowindex={number.to_string()} style={format!("top:{}px", props.top)}>
            <div {class} role="rowheader" data-row={row.to_string()} title={mark.map(|mark| mark.message.clone())}>{ number }</div>
            { for props.cells.iter().enumerate().map(|(place, cell)| cell.view(row, place)) }
        </div>
    }
}

impl Cell {
    /// `place` is among the cells that are drawn.
    fn view(&self, row: usize, place: usize) -> Html {
        // After the row's number, and counted from 1.
        let (index, track) = (self.index, (self.index != place).then_some(self.index + 2));
        let (text, mark) = (self.text.as_str(), self.mark.as_ref());
        let class = classes!(
            "cell",
            self.is_numeric.then_some("numeric"),
            self.is_unread.then_some("unread"),
            self.is_active.then_some("active"),
            mark.map(Mark::class),
        );
        let reason = self.inferred.as_ref().map(|[_, reason]| reason.as_str());
        let title = mark.map(|mark| mark.message.as_str()).or(reason).or(Some(text).filter(|text| text.len() > 24));
        html! {
            <div id={self.is_active.then(|| format!("cell-{row}-{index}"))} {class} role="gridcell"
                style={track.map(|track| format!("grid-column:{track}"))} aria-colindex={track.map(|track| track.to_string())}
                data-row={row.to_string()} data-index={index.to_string()} data-column={self.column.clone()}
                aria-selected={if self.is_selected { "true" } else { "false" }} title={title.map(str::to_owned)}
                aria-invalid={mark.filter(|mark| mark.is_error()).map(|_| "true")}>
                if self.is_grouped { { grouped(text) } } else { { text } }
                if let Some([taken, _]) = &self.inferred { <i class="inferred">{ taken }</i> }
                if self.is_active && self.has_list { <span class="cell-arrow">{ Icon::Down.html() }</span> }
            </div>
        }
    }
}

/// Sets thousands apart by space alone, so that the text stays as it was typed.
fn grouped(text: &str) -> Html {
    let sign = usize::from(text.starts_with('-'));
    let digits = text.bytes().skip(sign).take_while(u8::is_ascii_digit).count();
    let starts: Vec<_> = (1..digits.min(30)).filter(|at| (digits - at) % 3 == 0).map(|at| sign + at).collect();
    let ends = starts.iter().skip(1).copied().chain([text.len()]);
    html! {
        <>
            { text.get(..starts.first().copied().unwrap_or(text.len())).unwrap_or_default() }
            for (start, end) in starts.iter().zip(ends) { <span class="thousands">{ text.get(*start..end).unwrap_or_default() }</span> }
        </>
    }
}
