//! The menus for templates and exports.

use std::rc::Rc;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::export::{self, Page};
use basel_workbench::internal::long_run::Patience;
use basel_workbench::internal::table::TableSpec;
use basel_workbench::{Case, Error};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::{download, worker};
use crate::slices;
use crate::widgets::{Dialog, Icon, Menu, menu_item};

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const DRAWING_MILLISECONDS: u32 = 40;

#[derive(Clone, Copy)]
enum Format {
    Csv,
    Xlsx,
}

type Pages = Rc<dyn Fn() -> Result<Vec<Page>, Error>>;

/// Makes pages, and saves them under a name without an extension.
type Save = Callback<(String, Format, Pages)>;

/// Also gives what to show while a workbook is being made, or if that fails.
#[hook]
fn use_save() -> (Save, Html) {
    let (job, failure, busy) = (use_mut_ref(|| None), use_state(|| None::<String>), use_state(|| false));
    let shown = html! {
        <>
            <span class="export-status soft" role="status">{ busy.then_some("Making the workbook…") }</span>
            if let Some(message) = &*failure {
                <Dialog title="The export failed" on_close={let failure = failure.clone(); move |()| failure.set(None)}>
                    <p class="notice error" role="alert">{ message }</p>
                </Dialog>
            }
        </>
    };
    let save = move |(stem, format, pages): (String, Format, Pages)| {
        busy.set(matches!(format, Format::Xlsx));
        let (failure, busy, job) = (failure.clone(), busy.clone(), job.clone());
        let hand_over = move |pages: Result<Vec<Page>, Error>| match (pages, format) {
            (Err(error), _) => {
                failure.set(Some(error.to_string()));
                busy.set(false);
            }
            (Ok(pages), Format::Csv) => download(&format!("{stem}.csv"), "text/csv", export::csv(&pages).as_bytes()),
            (Ok(pages), Format::Xlsx) => {
                let (finished, failure, busy, stem) =
                    (Rc::downgrade(&job), failure.clone(), busy.clone(), stem.clone());
                let done = move |bytes: Result<Vec<u8>, String>| {
                    failure.set(bytes.map(|bytes| download(&format!("{stem}.xlsx"), XLSX, &bytes)).err());
                    busy.set(false);
                    // A listener cannot be dropped while it runs.
                    let ended = finished.upgrade().map(|job| job.take());
                    crate::dom::soon(move || drop(ended));
                };
                job.replace(worker::write(&pages, done.into()));
            }
        };
        // Making the pages can take seconds, so the status is drawn first.
        Timeout::new(DRAWING_MILLISECONDS, move || slices::run(move || pages(), hand_over.into()).forget()).forget();
    };
    (save.into(), shown)
}

fn item(
    save: &Save,
    label: &'static str,
    stem: String,
    format: Format,
    pages: impl Fn() -> Vec<Page> + 'static,
) -> Html {
    refusable_item(save, label, stem, format, Rc::new(move || Ok(pages())))
}

fn refusable_item(save: &Save, label: &'static str, stem: String, format: Format, pages: Pages) -> Html {
    menu_item(label, save.reform(move |_| (stem.clone(), format, pages.clone())))
}

fn stem(case: &Case, content: &str) -> String {
    format!("{}-{content}", crate::keeping::file_name(&case.name).trim_end_matches(".json"))
}

#[derive(Properties)]
pub struct TableProps {
    pub spec: &'static TableSpec,
    pub case: Case,
}

impl PartialEq for TableProps {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.spec, other.spec) && self.case == other.case
    }
}

/// A table's template, and the table itself.
#[component]
pub fn TableMenu(props: &TableProps) -> Html {
    let (spec, (save, status)) = (props.spec, use_save());
    let table = props.case.table(spec.name).cloned().unwrap_or_default();
    let (is_filled, pages) = (!table.is_empty(), move || vec![export::table(spec, &table)]);
    let (own, template) = (stem(&props.case, spec.name), format!("{}-template", spec.name));
    html! {
        <>
            { status }
            <Menu label="Download table or template" icon={Icon::Download} quiet=true>
                if is_filled {
                    { item(&save, "This table as a workbook", own.clone(), Format::Xlsx, pages.clone()) }
                    { item(&save, "This table as CSV", own, Format::Csv, pages) }
                    <hr />
                }
                { item(&save, "Template as a workbook", template.clone(), Format::Xlsx, move || export::template(&[spec])) }
                { item(&save, "Template as CSV", template, Format::Csv, move || export::template(&[spec]).drain(..1).collect()) }
            </Menu>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub case: Case,
    /// Whether the results still wait for a long run.
    pub is_waiting: bool,
}

/// The results, their workings, and all inputs.
#[component]
pub fn ExportMenu(props: &ExportProps) -> Html {
    let (save, status) = use_save();
    let (case, entered) = (props.case.clone(), props.case.clone());
    let results = move || export::results(&case.name, &crate::long_runs::calculate(&case, Patience::Endless));
    let worked = props.case.clone();
    let formulas = Rc::new(move || export::formulas(&worked, &crate::long_runs::calculate(&worked, Patience::Endless)));
    let inputs = move || {
        Calculator::find(&entered.calculator).map(|calculator| export::case(calculator, &entered)).unwrap_or_default()
    };
    html! {
        <>
            { status }
            <Menu label="Export">
                if props.is_waiting {
                    <button class="menu-item" role="menuitem" disabled=true>{ "Results, once the run has finished" }</button>
                } else {
                    { item(&save, "Results as a workbook", stem(&props.case, "results"), Format::Xlsx, results.clone()) }
                    { item(&save, "Results as CSV", stem(&props.case, "results"), Format::Csv, results) }
                    { refusable_item(&save, "Workings with live formulas", stem(&props.case, "formulas"), Format::Xlsx, formulas) }
                }
                <hr />
                { item(&save, "All inputs as a workbook", stem(&props.case, "inputs"), Format::Xlsx, inputs) }
            </Menu>
        </>
    }
}
