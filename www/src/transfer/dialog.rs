//! The import preview.

use basel_workbench::Case;
use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::import::{Grid, workbook};
use basel_workbench::internal::limits;
use basel_workbench::internal::table::TableSpec;
use gloo::file::callbacks::{FileReader, read_as_bytes};
use yew::prelude::*;

use super::plan::{Choice, Plan};
use super::problems::Problems;
use super::text::Text;
use super::{columns, detected, question, worker};
use crate::slices::{self, Work};
use crate::widgets::{Dialog, Select, counted};

#[derive(Clone, PartialEq)]
pub enum Source {
    File(web_sys::File),
    Text(String),
}

#[derive(Properties)]
pub struct Props {
    pub calculator: &'static Calculator,
    /// The table to import into, unless the file or the user says otherwise.
    pub spec: &'static TableSpec,
    pub case: Case,
    pub source: Source,
    /// Gives the changed case, as the dialog closes.
    pub on_import: Callback<Case>,
    pub on_close: Callback<()>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        (self.calculator.id, self.spec.name, &self.case, &self.source, &self.on_import, &self.on_close)
            == (other.calculator.id, other.spec.name, &other.case, &other.source, &other.on_import, &other.on_close)
    }
}

pub enum Msg {
    Bytes(Result<Vec<u8>, String>),
    Sheets(Result<Vec<Grid>, String>),
    Encoding(String),
    Delimiter(Option<char>),
    Choose(Choice),
    Planned(Box<Result<Plan, String>>),
    Import,
}

#[derive(Default)]
pub struct ImportDialog {
    /// Nothing while the file is being read.
    plan: Option<Result<Plan, String>>,
    text: Option<Text>,
    reader: Option<FileReader>,
    job: Option<worker::Job>,
    /// Set while the plan lags behind the choices.
    planning: Option<Work>,
}

impl ImportDialog {
    fn split(&mut self, ctx: &Context<Self>, change: impl FnOnce(&mut Text)) {
        let text = self.text.get_or_insert_default();
        change(text);
        let text = text.clone();
        // The choices on show are about other cells.
        self.plan.take_if(|_| text.is_large() || slices::is_large(&ctx.props().case));
        self.read(ctx, text.is_large(), move || Ok(vec![text.split()?]));
    }

    fn read(
        &mut self,
        ctx: &Context<Self>,
        is_large: bool,
        sheets: impl FnOnce() -> Result<Vec<Grid>, String> + 'static,
    ) {
        let (calculator, spec, case) = (ctx.props().calculator, ctx.props().spec, ctx.props().case.clone());
        self.make_plan(ctx, is_large || slices::is_large(&case), move || {
            Ok(Plan::new(sheets()?, calculator, spec, &case))
        });
    }

    fn make_plan(
        &mut self,
        ctx: &Context<Self>,
        is_large: bool,
        make: impl FnOnce() -> Result<Plan, String> + 'static,
    ) {
        if is_large {
            self.planning = Some(slices::run(make, ctx.link().callback(|plan| Msg::Planned(Box::new(plan)))));
        } else {
            (self.plan, self.planning) = (Some(make()), None);
        }
    }

    fn view_plan(&self, ctx: &Context<Self>, plan: &Plan) -> Html {
        let Some(sheet) = plan.sheets.get(plan.shown) else { return Html::default() };
        let choose = ctx.link().callback(Msg::Choose);
        let on_answer = choose.reform(Choice::Answer);
        let asked = |problem: &&basel_workbench::Problem| {
            sheet.questions().iter().any(|question| question.text == problem.message)
        };
        let problems: Vec<_> = sheet.problems.iter().filter(|problem| !asked(problem)).cloned().collect();
        let is_blocked =
            sheet.questions().is_empty() && sheet.imported.as_ref().is_some_and(|imported| !imported.is_usable());
        let problems = html! { <Problems {problems} spec={sheet.imported.as_ref().map(|imported| crate::dom::Declared(imported.spec))} /> };
        html! {
            <>
                if plan.sheets.len() > 1 { { detected::sheets(plan, &choose) } }
                { for sheet.questions().iter().map(|asked| question::view(asked, &on_answer)) }
                if is_blocked { { problems.clone() } }
                <div class="import-choices" role="group" aria-label="How the file is read">
                    if plan.sheets.len() == 1 { { detected::destination(plan, &choose) } }
                    { self.view_text(ctx, Some(&sheet.grid)) }
                    { detected::conventions(sheet, &choose) }
                </div>
                { columns::view(plan, sheet, &choose) }
                if !is_blocked { { problems } }
            </>
        }
    }

    fn view_text(&self, ctx: &Context<Self>, grid: Option<&Grid>) -> Html {
        let is_file = matches!(ctx.props().source, Source::File(_));
        self.text.as_ref().map(|text| detected::text(text, grid, is_file, ctx.link())).unwrap_or_default()
    }

    fn view_actions(&self, ctx: &Context<Self>) -> Html {
        let plan = self.plan.as_ref().and_then(|plan| plan.as_ref().ok());
        let obstacle = plan.and_then(Plan::obstacle);
        let before = plan.map_or(0, Plan::rows_before);
        let options = vec![
            ("replace".to_owned(), format!("Replace the present {}", counted(before, "row"))),
            ("append".to_owned(), format!("Add below the present {}", counted(before, "row"))),
        ];
        html! {
            <>
                <p class="import-status" role="status">{ plan.and(self.planning.as_ref()).map(|_| "Working out the change…").or(obstacle.as_deref()) }</p>
                if before > 0 {
                    <label class="import-mode">
                        <span class="visually-hidden">{ "Present rows" }</span>
                        <Select id="import-mode" {options} value={if plan.is_some_and(|plan| plan.append) { "append" } else { "replace" }}
                            on_change={ctx.link().callback(|mode: String| Msg::Choose(Choice::Append(mode == "append")))} />
                    </label>
                }
                <button class="button" onclick={ctx.props().on_close.reform(drop)}>{ "Cancel" }</button>
                <button class="button primary" disabled={plan.is_none() || self.planning.is_some() || obstacle.is_some()} onclick={ctx.link().callback(|_| Msg::Import)}>
                    { plan.map_or("Import".to_owned(), |plan| format!("Import {}", counted(plan.rows(), "row"))) }
                </button>
            </>
        }
    }
}

impl Component for ImportDialog {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let (mut dialog, done) = (Self::default(), ctx.link().callback(Msg::Bytes));
        match &ctx.props().source {
            Source::Text(text) => done.emit(Ok(text.clone().into_bytes())),
            Source::File(file) => match limits::check_file_size(file.size() as u64) {
                Err(error) => done.emit(Err(error.to_string())),
                Ok(()) => {
                    let failed = |_| {
                        "The browser cannot read this file. Close it in other programs, and choose it again.".to_owned()
                    };
                    let file = gloo::file::File::from(file.clone());
                    dialog.reader = Some(read_as_bytes(&file, move |bytes| done.emit(bytes.map_err(failed))));
                }
            },
        }
        dialog
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Props) -> bool {
        // The plan is built on the case, and must not undo a change that another tab has made to it.
        if (&ctx.props().source, &ctx.props().case) != (&old.source, &old.case) {
            *self = <Self as Component>::create(ctx);
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let props = ctx.props();
        match (message, &mut self.plan) {
            (Msg::Bytes(Err(message)), _) => self.plan = Some(Err(message)),
            (Msg::Bytes(Ok(bytes)), _) if workbook::is_workbook(&bytes) => {
                self.job = worker::read(&bytes, ctx.link().callback(Msg::Sheets));
            }
            (Msg::Bytes(Ok(bytes)), _) => self.split(ctx, |text| text.bytes = bytes.into()),
            (Msg::Sheets(sheets), _) => {
                self.job = None;
                let is_large = sheets.iter().flatten().any(|sheet| slices::are_many(sheet.len()));
                self.read(ctx, is_large, || sheets);
            }
            (Msg::Encoding(name), _) => {
                self.split(ctx, |text| text.encoding = Some(name).filter(|name| !name.is_empty()))
            }
            (Msg::Delimiter(delimiter), _) => self.split(ctx, |text| text.delimiter = delimiter),
            (Msg::Choose(choice @ (Choice::Show(_) | Choice::Append(_))), Some(Ok(plan))) => plan.choose(choice),
            (Msg::Choose(choice), Some(Ok(plan))) => {
                plan.choose(choice);
                let plan = plan.clone();
                self.make_plan(ctx, plan.is_large(), || Ok(plan.worked_out()));
            }
            (Msg::Planned(mut plan), before) => {
                if let (Ok(plan), Some(Ok(before))) = (&mut *plan, &*before) {
                    (plan.shown, plan.append) = (before.shown.min(plan.sheets.len().saturating_sub(1)), before.append);
                }
                slices::drop_later(before.replace(*plan));
                self.planning = None;
            }
            (Msg::Import, Some(Ok(plan))) if self.planning.is_none() => {
                crate::workspace::foresee(plan.after.clone(), plan.report.clone());
                let (on_import, case) = (props.on_import.clone(), plan.case());
                // Two drawings, where one would hold the page up.
                if plan.is_large() {
                    crate::dom::soon(move || on_import.emit(case))
                } else {
                    on_import.emit(case)
                }
                props.on_close.emit(());
                slices::drop_later(self.plan.take());
                return false;
            }
            (Msg::Choose(_) | Msg::Import, _) => return false,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let title = match &ctx.props().source {
            Source::File(file) => format!("Import {}", file.name()),
            Source::Text(_) => "Import rows".to_owned(),
        };
        html! {
            <Dialog {title} wide=true on_close={&ctx.props().on_close} actions={self.view_actions(ctx)}>
                { match &self.plan {
                    None => html! { <div class="import-waiting"><slices::Bar doing="Reading the file" /></div> },
                    Some(Err(message)) => html! {
                        <>
                            <p class="notice error" role="alert">{ message }</p>
                            <div class="import-choices">{ self.view_text(ctx, None) }</div>
                        </>
                    },
                    Some(Ok(plan)) => self.view_plan(ctx, plan),
                } }
            </Dialog>
        }
    }
}
