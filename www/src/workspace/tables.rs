//! The open table as a grid or a form, and the ways in which files and pasted tables get into it.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::rc::Rc;

use basel_workbench::Case;
use basel_workbench::internal::table::TableSpec;
use web_sys::{File, HtmlElement};
use yew::prelude::*;

use super::Inputs;
use super::form::Form;
use super::table_tabs::{bring_tab_into_view, tabs};
use crate::current_row;
use crate::document::{Command, Reveal};
use crate::dom::{self, Declared};
use crate::grid::{self, Grid, Marks};
use crate::results::Place;
use crate::transfer::{ImportDialog, Source, TableMenu};
use crate::widgets::Icon;

#[derive(Default)]
pub struct Tables {
    /// An index among the calculator's tables, as in `marks`.
    open: usize,
    /// The one whose tab was last brought into view.
    in_view: Option<usize>,
    as_form: bool,
    /// The tables that the user has switched, and whether to the form.
    switched: HashMap<&'static str, bool>,
    /// Where the user is in the open table.
    row: usize,
    marks: Vec<Rc<Marks>>,
    reveal: Option<Rc<Reveal>>,
    importing: Option<Source>,
    file_above: bool,
    chooser: NodeRef,
}

pub enum Msg {
    Open(usize),
    Switch { as_form: bool },
    Row(&'static str, usize),
    FileAbove(bool),
    ChooseFile,
    Preview(Option<Source>),
    Imported(Box<Case>),
}

fn marks(inputs: &Inputs) -> Vec<Rc<Marks>> {
    let (case, report) = (&inputs.outcome.case, &inputs.outcome.report);
    let counted = LazyCell::new(|| case.counted());
    let of_table = |spec: &TableSpec| {
        let mut marks = Marks::of(report, spec.name);
        if report.detail.rows_off > 0
            && spec.columns.iter().any(|column| column.owner.is_some())
            && let Some(entered) = case.table(spec.name).filter(|table| !table.is_empty())
            && let Some(counted) = counted.table(spec.name)
        {
            marks.leave_out(entered, counted);
        }
        Rc::new(marks)
    };
    inputs.calculator.tables.iter().map(|spec| of_table(spec)).collect()
}

/// A case file is left to the shell, which opens it.
fn table_file(event: &DragEvent) -> Option<File> {
    let file = dom::dropped_file(event).filter(|file| !file.name().to_lowercase().ends_with(".json"))?;
    event.prevent_default();
    Some(file)
}

impl Tables {
    fn import(&mut self, inputs: &Inputs, mut imported: Case) {
        let is_changed = |spec: &&TableSpec| imported.table(spec.name) != inputs.case.table(spec.name);
        let tables = inputs.calculator.tables;
        if !tables.get(self.open).is_some_and(is_changed) {
            self.open = tables.iter().position(is_changed).unwrap_or(self.open);
        }
        // A case file does not keep the numbers that rows had in their own file, so neither does the grid.
        imported.tables.values_mut().for_each(|table| table.set_row_numbers(None));
        let place = tables.get(self.open).map(|spec| Place { table: spec.name.to_owned(), row: None, column: None });
        // What was imported is shown whole.
        self.as_form &= tables.get(self.open).is_some_and(|spec| {
            spec.form_lead().is_some() && imported.table(spec.name).is_none_or(|table| table.len() <= 1)
        });
        inputs.on_command.emit(Command::edit(place, move |case| *case = imported));
    }

    fn open(&mut self, inputs: &Inputs, index: usize) {
        if std::mem::replace(&mut self.open, index) != index {
            self.choose_view(inputs);
        }
    }

    /// A table opens as a form if it offers one and has a single row at most, unless the user has switched it.
    fn choose_view(&mut self, inputs: &Inputs) {
        let Some(spec) = inputs.calculator.tables.get(self.open) else { return };
        self.as_form =
            spec.form_lead().is_some() && self.switched.get(spec.name).copied().unwrap_or(inputs.rows(spec) <= 1);
        self.row = 0;
    }

    fn switch(&mut self, inputs: &Inputs, as_form: bool) {
        let Some(spec) = inputs.calculator.tables.get(self.open) else { return };
        self.as_form = as_form;
        self.switched.insert(spec.name, as_form);
        let row = self.row.min(inputs.rows(spec).saturating_sub(1));
        let column = spec.form_lead().map(|column| column.name.to_owned());
        let place = Place { table: spec.name.to_owned(), row: Some(row), column };
        self.reveal = Some(Rc::new(Reveal { place, focus: true }));
    }

    fn view_switch(&self, ctx: &Context<Self>) -> Html {
        let button = |label: &str, as_form: bool| {
            let onclick = ctx.link().callback(move |_| Msg::Switch { as_form });
            html! { <button aria-pressed={(as_form == self.as_form).to_string()} {onclick}>{ label }</button> }
        };
        html! { <div class="switch" role="group" aria-label="View">{ button("Form", true) }{ button("Table", false) }</div> }
    }
}

impl Component for Tables {
    type Message = Msg;
    type Properties = Inputs;

    fn create(ctx: &Context<Self>) -> Self {
        let inputs = ctx.props();
        // A case is about its first table if that is filled in and has a form, or else about the one with most cells.
        let cells =
            |spec: &TableSpec| inputs.case.table(spec.name).map_or(0, |table| table.len() * table.columns().len());
        let tables = inputs.calculator.tables.iter().enumerate();
        let open = tables.min_by_key(|(_, spec)| std::cmp::Reverse(cells(spec))).map_or(0, |(index, _)| index);
        let leads = inputs.calculator.tables.first().is_some_and(|spec| spec.form_lead().is_some() && cells(spec) > 0);
        let mut tables = Self { open: if leads { 0 } else { open }, marks: marks(inputs), ..Self::default() };
        tables.choose_view(inputs);
        tables
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Inputs) -> bool {
        let inputs = ctx.props();
        if inputs.outcome != old.outcome {
            self.marks = marks(inputs);
        }
        if let Some(reveal) = inputs.reveal.as_ref().filter(|_| inputs.reveal != old.reveal)
            && let Some(index) = inputs.calculator.tables.iter().position(|spec| spec.name == reveal.place.table)
        {
            self.reveal = Some(reveal.clone());
            self.open(inputs, index);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Open(index) => {
                self.reveal = None;
                self.open(ctx.props(), index);
            }
            Msg::Switch { as_form } => self.switch(ctx.props(), as_form),
            Msg::Row(table, row) => {
                self.row = row;
                current_row::announce(ctx, (table, row));
                return false;
            }
            Msg::FileAbove(above) => return std::mem::replace(&mut self.file_above, above) != above,
            Msg::ChooseFile => self.chooser.cast::<HtmlElement>().iter().for_each(HtmlElement::click),
            Msg::Preview(source) => (self.importing, self.file_above) = (source, false),
            Msg::Imported(case) => self.import(ctx.props(), *case),
        }
        true
    }

    fn rendered(&mut self, ctx: &Context<Self>, _: bool) {
        if self.in_view.replace(self.open) != Some(self.open) {
            ctx.props().calculator.tables.get(self.open).and_then(|spec| bring_tab_into_view(spec));
        }
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (inputs, link) = (ctx.props(), ctx.link());
        let Some((&spec, marks)) = inputs.calculator.tables.iter().zip(&self.marks).nth(self.open) else {
            return Html::default();
        };
        let preview = |file: Option<File>| Msg::Preview(file.map(Source::File));
        let choose = link.callback(|_| Msg::ChooseFile);
        let when_empty = html! {
            <>
                <p><strong>{ spec.help }</strong></p>
                <p>{ "Type in the first row, paste from a spreadsheet with its headings, or drop a CSV or Excel file here." }</p>
                if spec.columns.iter().any(|column| column.is_conditional()) {
                    <p>{ "More columns appear as the rows need them." }</p>
                }
                <button class="button" onclick={&choose}>{ "Choose a file…" }</button>
            </>
        };
        let tools = html! {
            <>
                <button class="button quiet" onclick={choose}>{ Icon::Upload.html() }{ "Import" }</button>
                <TableMenu {spec} case={Case::clone(&inputs.case)} />
            </>
        };
        let editor = grid::Props {
            spec: Declared(spec),
            table: inputs.case.table(spec.name).cloned().unwrap_or_default(),
            case: inputs.case.clone(),
            settings: Declared(inputs.calculator.settings),
            marks: marks.clone(),
            reveal: self.reveal.clone(),
            on_command: inputs.on_command.clone(),
            on_row: link.callback(|row| Msg::Row(spec.name, row)),
            on_import: link.callback(|text| Msg::Preview(Some(Source::Text(text)))),
            when_empty,
            switch: spec.form_lead().map(|_| self.view_switch(ctx)).unwrap_or_default(),
            tools,
        };
        html! {
            <>
                <div class={classes!("tables", self.file_above.then_some("file-above"))}
                    ondragover={link.callback(|event: DragEvent| Msg::FileAbove(dom::carries_files(&event)))}
                    ondragleave={link.callback(|_| Msg::FileAbove(false))}
                    ondrop={link.callback(move |event| preview(table_file(&event)))}>
                    { tabs(inputs, &self.marks, self.open, link.callback(Msg::Open)) }
                    <div class="table-panel" role="tabpanel" aria-labelledby={format!("table-{}", spec.name)}>
                        if self.as_form { <Form key={spec.name} ..editor /> } else { <Grid key={spec.name} ..editor /> }
                    </div>
                    <input ref={&self.chooser} id="table-file" type="file" hidden=true
                        accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
                        onchange={link.callback(move |event| preview(dom::chosen_file(&event)))} />
                </div>
                if let Some(source) = &self.importing {
                    <ImportDialog calculator={inputs.whole()} {spec} case={Case::clone(&inputs.case)} source={source.clone()}
                        on_import={link.callback(|case| Msg::Imported(Box::new(case)))}
                        on_close={link.callback(|()| Msg::Preview(None))} />
                }
            </>
        }
    }
}
