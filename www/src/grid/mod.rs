//! A table that behaves like a spreadsheet. The case holds the cells, and the grid only the selection.

mod actions;
mod clipboard;
mod columns;
mod editor;
mod edits;
mod geometry;
mod keys;
mod marks;
mod props;
mod row;
mod selection;
mod status;
mod toolbar;
mod view;

use std::collections::BTreeSet;
use std::ops::Range;

use basel_workbench::Table;
use basel_workbench::internal::import::Options;
use basel_workbench::internal::table::RowKind;
use gloo::events::EventListener;
use yew::prelude::*;

use crate::document::Reveal;
use crate::transfer::{Asking, ask_about_paste};
use crate::{dom, width};
use columns::Shown;
pub use columns::wording;
use editor::{Editor, Opening};
pub use editor::{has_list, meaning, picks};
pub use edits::duplicate;
pub use marks::{Mark, Marks};
pub use props::Props;
use selection::{Selection, Spot};
pub use toolbar::{row_tool, switch_tool, vary_tool};

pub enum Msg {
    Move {
        rows: isize,
        columns: isize,
        extend: bool,
    },
    Page {
        down: bool,
        extend: bool,
    },
    Tab {
        forward: bool,
    },
    Enter {
        down: bool,
    },
    Escape,
    GoToEnd,
    Widen {
        to_rows: bool,
        to_columns: bool,
    },
    /// A row's number has no column, and a heading no row.
    Press {
        row: Option<usize>,
        column: Option<usize>,
        extend: bool,
        opens: bool,
    },
    /// Dragging over row numbers has no `x`, and over headings no `y`.
    Drag {
        x: Option<i32>,
        y: Option<i32>,
    },
    Release,
    Open(Opening),
    Type(String),
    Highlight(isize),
    Pick(String),
    LeaveEditor,
    Clear,
    FillDown,
    AddRow,
    DuplicateRows,
    DeleteRows,
    SwitchRows,
    Paste(String),
    Answered(Option<(String, Options)>),
    Show(Vec<&'static str>, bool),
    AddColumn(String),
    Scrolled,
}

#[derive(Default)]
struct Nodes {
    scroller: NodeRef,
    grid: NodeRef,
    field: NodeRef,
    list: NodeRef,
}

#[derive(Default)]
pub struct Grid {
    /// A browser asks for the text to copy outside any message, where the properties are out of reach.
    table: Table,
    /// Of `table`, kept since they take a pass over all rows.
    kinds: Vec<RowKind>,
    columns: Vec<Shown>,
    needed: BTreeSet<String>,
    /// Columns that the user asked for or has worked in, which stay when they are emptied.
    kept: BTreeSet<String>,
    /// Further columns that the user has named here.
    added: Vec<&'static str>,
    selection: Selection,
    /// The selection that “select all” last made.
    all: Option<Selection>,
    /// The row that the rest of the page last heard of.
    told_row: usize,
    editor: Option<Editor>,
    /// The column in which a run of Tabs began, to which Enter returns.
    tabbed_from: Option<usize>,
    /// After Escape, Tab leaves the grid.
    escaped: bool,
    row_height: i32,
    gutter: i32,
    drawn: Range<usize>,
    /// The pixels from left to right that are drawn, unless all are.
    across: Option<Range<i32>>,
    /// Whether other cells may be in sight since the last look.
    is_unmeasured: bool,
    /// What to do once the next drawing is on the screen.
    scroll_to: Option<Spot>,
    take_focus: bool,
    postponed: Option<Msg>,
    asking: Option<Asking>,
    nodes: Nodes,
    drag: Vec<EventListener>,
    watch: Option<width::Watch>,
    _listeners: Vec<EventListener>,
}

impl Grid {
    fn column(&self) -> Option<&Shown> {
        self.columns.get(self.selection.cursor.column)
    }

    /// There is always an empty row below the table's own.
    fn last(&self, table: &Table) -> Spot {
        Spot { row: table.len(), column: self.columns.len().saturating_sub(1) }
    }

    fn selected_columns(&self) -> Vec<String> {
        self.columns.get(self.selection.columns()).unwrap_or_default().iter().map(|c| c.name.clone()).collect()
    }

    /// Chooses the columns afresh, and keeps the selection on the ones it was on.
    fn arrange(&mut self, props: &Props) {
        if self.kinds.is_empty() || !props.spec.has_same_kinds(&self.table, &props.table) {
            self.kinds = props.spec.kinds_of_row(&props.table);
        }
        self.is_unmeasured |= self.table.len() != props.table.len();
        self.table = props.table.clone();
        let kinds: Vec<_> = self.kinds.iter().map(|kind| kind.clone().under(&props.settings, &props.case)).collect();
        self.needed = columns::needed(&props.spec, &props.table, &kinds);
        self.needed.extend(props.marks.columns.iter().cloned());
        let wanted = |name: &str| self.needed.contains(name) || self.kept.contains(name);
        let arranged = columns::arrange(&props.spec, &props.table, &self.added, wanted);
        let before = std::mem::replace(&mut self.columns, arranged);
        for column in &mut self.columns {
            column.width = before.iter().find(|old| old.name == column.name).map_or(0, |old| old.width);
            column.fit(&props.table, self.selection.cursor.row.saturating_sub(1));
            column.fit(&props.table, self.selection.cursor.row);
        }
        let follow = |column: usize| {
            let name = before.get(column).map(|old| &old.name);
            self.columns.iter().position(|new| Some(&new.name) == name).unwrap_or(column)
        };
        let last = self.last(&props.table);
        let [cursor, far] = [self.selection.cursor, self.selection.far]
            .map(|spot| Spot { column: follow(spot.column), ..spot }.within(last));
        self.tabbed_from = self.tabbed_from.map(follow);
        self.selection = Selection { cursor, far };
        self.gutter = 20 + 8 * (props.table.row_number(last.row).ilog10() as i32 + 1).max(2);
    }

    fn reveal(&mut self, props: &Props) {
        let Some(Reveal { place, focus }) = props.revealed() else {
            return;
        };
        self.editor = None;
        self.kept.extend(place.column.clone());
        self.arrange(props);
        let column = self.columns.iter().position(|column| Some(&column.name) == place.column.as_ref());
        let spot = Spot { row: place.row.unwrap_or(0), column: column.unwrap_or(0) }.within(self.last(&props.table));
        self.select(Selection::at(spot));
        if place.row.is_some() && column.is_none() {
            self.selection.far.column = self.last(&props.table).column;
        }
        self.take_focus = *focus;
    }

    fn select(&mut self, selection: Selection) {
        self.selection = selection;
        self.scroll_to = Some(selection.far);
        (self.tabbed_from, self.all) = (None, None);
    }
}

impl Component for Grid {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let link = ctx.link().clone();
        let mut listeners = clipboard::listen(ctx.link());
        listeners.push(EventListener::new(&gloo::utils::window(), "resize", move |_| link.send_message(Msg::Scrolled)));
        let row_height = if dom::matches("(pointer: coarse)") { 38 } else { 26 };
        let mut grid = Self { row_height, _listeners: listeners, ..Self::default() };
        grid.arrange(ctx.props());
        grid.take_focus = ctx.props().awaits_typing();
        grid.reveal(ctx.props());
        grid.follow_scrolling();
        grid
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        let props = ctx.props();
        let cell = self.column().map_or("", |column| props.table.cell(self.selection.cursor.row, &column.name));
        // Only a change from elsewhere can make the cell differ from its editor.
        self.editor.take_if(|editor| editor.value() != cell && props.table != old.table);
        if props.reveal != old.reveal {
            self.reveal(props);
        }
        // Columns hold still under the user's fingers.
        if self.editor.is_none() {
            self.arrange(props);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        self.act(ctx, message)
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let question = self.asking.as_ref().map(|asking| ask_about_paste(asking, &ctx.link().callback(Msg::Answered)));
        html! { <>{ self.view_toolbar(ctx) }{ self.view_cells(ctx) }{ self.view_status(ctx.props()) }{ question }</> }
    }

    fn rendered(&mut self, ctx: &Context<Self>, first: bool) {
        if first {
            let scrolled = ctx.link().callback(|_| Msg::Scrolled);
            self.watch = self.nodes.scroller.cast().and_then(|scroller| width::watch(scroller, scrolled));
        }
        if std::mem::take(&mut self.take_focus) {
            self.focus();
        }
        if let Some(spot) = self.scroll_to.take() {
            self.scroll_into_view(spot);
            self.is_unmeasured = true;
        }
        if std::mem::take(&mut self.is_unmeasured) {
            ctx.link().send_message(Msg::Scrolled);
        }
        if std::mem::replace(&mut self.told_row, self.selection.cursor.row) != self.told_row {
            ctx.props().on_row.emit(self.told_row);
        }
        self.place_list();
        ctx.link().send_message_batch(Vec::from_iter(self.postponed.take()));
    }
}
