//! What every part of the pane is drawn from, and the one way in which a figure is shown.

use std::cell::Cell;
use std::rc::Rc;

use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::{Case, Report};
use yew::prelude::*;

use super::baseline::Baseline;
use super::state::{Action, Choice, Path, State};
use super::workings::{Home, Part, Picked, Trail};

#[derive(Clone)]
pub struct View<'a> {
    pub report: &'a Rc<Report>,
    pub case: &'a Rc<Case>,
    pub state: &'a State,
    pub send: Callback<Action>,
    /// The room for a picture, in pixels.
    pub width: f64,
    /// On paper there are no controls.
    pub paper: bool,
    pub baseline: Option<Rc<Baseline>>,
    /// The figures are not this report's, so they do not open.
    pub inert: bool,
    /// In a table, the text that the row starts with.
    pub row_name: Option<Rc<str>>,
    /// Whose choices these are: an exhibit's title, as a rule.
    pub owner: Rc<str>,
    /// Where the figures shown here are found again after an edit.
    pub home: Home,
    /// In a whole bank, the label of the part whose exhibits these are.
    pub part: Option<&'static str>,
    /// Set inside a pick: its title, and the row whose exhibits these are.
    pub picked: Option<Picked>,
    /// The figure whose workings are open.
    pub open: Option<Figure>,
    /// The part of the exhibit that shows until the user goes to another.
    pub start: Option<Path>,
    /// In a picture or table, whether its one tab stop is still free. Arrow keys reach the rest.
    tab_stop: Option<Rc<Cell<bool>>>,
}

/// A figure with the key and value that the JSON gives it.
pub struct Shown {
    pub figure: Figure,
    pub key: Option<String>,
    pub value: Option<String>,
}

impl Shown {
    pub fn published(report: &Report, key: &str) -> Option<Self> {
        let figure = report.detail.figures.get(key)?.clone();
        Some(Self { figure, key: Some(key.to_owned()), value: report.figure(key).map(|value| value.to_string()) })
    }

    /// One step can be both withheld and not, since errors withhold the capital figure last of all. Withheld wins.
    pub fn new(report: &Report, figure: &Figure) -> Self {
        let published = report.detail.key_of(figure).and_then(|key| Self::published(report, key));
        published.filter(|published| figure.value().is_ok() || published.value.is_none()).unwrap_or_else(|| Self {
            figure: figure.clone(),
            key: None,
            value: None,
        })
    }
}

/// The report and the case of a bank's part, by its label, or else the whole ones.
pub fn source<'a>(report: &'a Report, case: &'a Case, part: Option<&str>) -> (&'a Report, &'a Case) {
    let found = report.detail.shown_parts().find(|one| Some(one.part.label) == part);
    found.map_or((report, case), |one| (&one.report, &one.case))
}

pub fn label(figure: &Figure) -> &str {
    figure.label().unwrap_or("Sum")
}

impl<'a> View<'a> {
    pub fn new(report: &'a Rc<Report>, case: &'a Rc<Case>, state: &'a State, send: Callback<Action>) -> Self {
        let (owner, home) = (Rc::from(""), Home::Summary);
        Self {
            report,
            case,
            state,
            send,
            width: 0.0,
            paper: false,
            baseline: None,
            inert: false,
            row_name: None,
            owner,
            home,
            part: None,
            picked: None,
            open: None,
            start: None,
            tab_stop: None,
        }
    }

    pub fn within(&self, owner: &str, home: Home) -> Self {
        Self { owner: owner.into(), home, ..self.clone() }
    }

    pub fn with_one_tab_stop(&self) -> Self {
        Self { tab_stop: Some(Rc::new(Cell::new(true))), ..self.clone() }
    }

    pub fn tabindex(&self) -> Option<&'static str> {
        self.tab_stop.as_ref().map(|free| if free.replace(false) { "0" } else { "-1" })
    }

    pub fn chosen(&self, choice: Choice) -> Option<usize> {
        self.state.choices.get(&(self.owner.clone(), choice)).copied()
    }

    pub fn path(&self) -> Path {
        self.state.paths.get(&self.owner).or(self.start.as_ref()).cloned().unwrap_or_default()
    }

    /// The table of the part that is on show.
    pub fn home_in_table(&self) -> Home {
        Home::Listing { title: self.owner.clone(), part: Part::At(self.path()), row: 0, column: 0 }
    }

    pub fn choose<E: 'static>(&self, choice: Choice, value: Option<usize>) -> Callback<E> {
        self.on(Action::Choose(self.owner.clone(), choice, value))
    }

    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone())
    }

    pub fn currency(&self) -> &str {
        self.report.detail.currency.as_ref().map_or("", |currency| currency.code())
    }

    /// The currency of a sum of money, and nothing for other units.
    pub fn currency_of(&self, unit: Unit) -> String {
        match unit {
            Unit::Amount => self.currency().to_owned(),
            Unit::Money(currency) => currency.to_string(),
            _ => String::new(),
        }
    }

    /// The figure in full, for tooltips and screen readers.
    pub fn describe(&self, figure: &Figure) -> String {
        let value = match figure.value() {
            Ok(_) => format!("{} {}", figure.shown(Precision::Working), self.currency_of(figure.unit())),
            Err(_) => "withheld".to_owned(),
        };
        format!("{}: {}", label(figure), value.trim_end())
    }

    pub fn is_open(&self, figure: &Figure) -> bool {
        self.open.as_ref().is_some_and(|open| open.identity().is_some() && open.identity() == figure.identity())
    }

    pub fn opener(&self, shown: &Shown) -> Callback<()> {
        let home = shown.key.clone().map_or_else(|| self.home.clone(), Home::Key);
        let (report, case, figure) = (self.report.clone(), self.case.clone(), shown.figure.clone());
        let picked = self.picked.clone().filter(|_| shown.key.is_none());
        self.send.reform(move |()| Action::Open(Trail::to(&figure, home.clone(), picked.clone(), &report, &case)))
    }

    /// A figure that opens to its workings.
    pub fn figure(&self, figure: &Figure, text: impl FnOnce(&Figure) -> String) -> Html {
        let shown = Shown::new(self.report, figure);
        self.figure_with(&shown, text(&shown.figure), self.opener(&shown))
    }

    pub fn brief(&self, figure: &Figure) -> Html {
        self.figure(figure, |figure| figure.shown(Precision::Brief))
    }

    pub fn figure_with(&self, shown: &Shown, text: String, open: Callback<()>) -> Html {
        html! { <>{ self.figure_alone(shown, text, open) }{ self.change(shown).map(|change| change.html()) }</> }
    }

    /// Without its change from the baseline.
    pub fn figure_alone(&self, shown: &Shown, text: String, open: Callback<()>) -> Html {
        let Shown { figure, key, value } = shown;
        let class = classes!(
            "figure",
            figure.value().is_err().then_some("is-withheld"),
            figure.value().is_ok_and(|value| value.is_zero()).then_some("is-zero"),
            figure.is_unverified().then_some("is-unverified"),
            self.is_open(figure).then_some("is-open"),
        );
        let foreign = matches!(figure.unit(), Unit::Money(own) if Some(own) != self.report.detail.currency);
        let currency = foreign.then(|| html! { <small class="currency">{ self.currency_of(figure.unit()) }</small> });
        if self.paper || self.inert {
            let [key, value] = [key, value].map(|text| text.clone().filter(|_| !self.inert));
            return html! { <span {class} data-figure={key} data-value={value}>{ currency }{ text }</span> };
        }
        html! {
            <button type="button" {class} data-figure={key.clone()} data-value={value.clone()} tabindex={self.tabindex()}
                title={self.describe(figure)} aria-label={figure.value().is_err().then(|| self.describe(figure))}
                onclick={open.reform(|_| ())}>
                { currency }{ text }
            </button>
        }
    }
}
