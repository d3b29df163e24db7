//! The number that the user has put a slider on. The grid and the rules choose it, and the results show it.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use basel_workbench::internal::what_if::{Dial, Knob};
use basel_workbench::{Case, Decimal, Table};
use yew::prelude::*;

use crate::document::Command;
use crate::results::Place;

#[derive(Clone)]
pub struct Slider {
    pub knob: Knob,
    /// Whether it was chosen from outside the plot, which should then come into view.
    pub asks_for_plot: bool,
    /// Both are fixed when it is first drawn, or they would run away from the user's hand.
    ends: Rc<OnceCell<[Decimal; 2]>>,
    start: Rc<OnceCell<String>>,
    /// Its table as last seen, and whether another row has come to stand in the place of its own.
    table: Rc<RefCell<Option<Table>>>,
    is_lost: Rc<Cell<bool>>,
}

impl PartialEq for Slider {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.ends, &other.ends)
    }
}

impl Slider {
    pub fn on(knob: Knob, asks_for_plot: bool) -> Self {
        Self {
            knob,
            asks_for_plot,
            ends: Rc::default(),
            start: Rc::default(),
            table: Rc::default(),
            is_lost: Rc::default(),
        }
    }

    /// An edit changes one cell of a row. Anything more may have put another row there, which it must not write to.
    fn stays_on(&self, case: &Case) -> bool {
        let Knob::Cell { table, row, .. } = self.knob else { return true };
        let now = case.table(table).cloned().unwrap_or_default();
        if let Some(before) = self.table.replace(Some(now.clone())) {
            let added = now.columns().filter(|name| before.columns().all(|own| own != *name));
            let edited = before.columns().chain(added).filter(|name| before.cell(row, name) != now.cell(row, name));
            self.is_lost.set(self.is_lost.get() || edited.count() > usize::from(before.len() == now.len()));
        }
        !self.is_lost.get()
    }

    pub fn ends(&self, dial: &Dial, case: &Case) -> [Decimal; 2] {
        *self.ends.get_or_init(|| dial.range(case))
    }

    pub fn between(&self, ends: [Decimal; 2]) -> Self {
        Self { asks_for_plot: false, ends: Rc::new(ends.into()), ..self.clone() }
    }

    /// What was entered when the slider was put on.
    pub fn start(&self, case: &Case) -> &str {
        self.start.get_or_init(|| self.knob.entered(case).to_owned())
    }
}

pub fn place_of(knob: &Knob) -> Place {
    let (table, column) = knob.place();
    let row = if let Knob::Cell { row, .. } = knob { Some(*row) } else { None };
    Place { table: table.to_owned(), row, column: Some(column.to_owned()) }
}

#[derive(Clone, PartialEq)]
pub struct Put(pub Callback<Option<Slider>>);

/// For controls in the results that edit the case. A large case's report lags behind this one.
#[derive(Clone)]
pub struct Editing {
    pub case: Rc<Case>,
    pub on_command: Callback<Command>,
    pub slider: Option<Slider>,
    pub put: Callback<Option<Slider>>,
}

impl PartialEq for Editing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.case, &other.case) && self.slider == other.slider && self.on_command == other.on_command
    }
}

impl Editing {
    /// A handler that makes one undo step.
    pub fn edit<E: 'static>(&self, change: impl Fn(&mut Case) + Clone + 'static) -> Callback<E> {
        self.on_command.reform(move |_| Command::edit(None, change.clone()))
    }

    pub fn turn<E: 'static>(&self, dial: &Dial, value: Decimal) -> Callback<E> {
        let dial = dial.clone();
        self.on_command.reform(move |_| {
            let dial = dial.clone();
            Command::edit(Some(place_of(&dial.knob)), move |case| dial.set(case, value))
        })
    }
}

/// A handler that puts the slider on a knob and shows its plot.
pub fn vary<C: Component>(ctx: &Context<C>, knob: Knob) -> Callback<MouseEvent> {
    let put = ctx.link().context::<Put>(Callback::noop()).map(|(put, _)| put.0).unwrap_or_default();
    put.reform(move |_| Some(Slider::on(knob.clone(), true)))
}

#[derive(Properties)]
pub struct Props {
    pub case: Rc<Case>,
    pub on_command: Callback<Command>,
    pub children: Html,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.case, &other.case) && self.children == other.children
    }
}

#[component]
pub fn Provider(Props { case, on_command, children }: &Props) -> Html {
    let slider = use_state(|| None::<Slider>);
    let put = use_callback(slider.setter(), |chosen, slider| slider.set(chosen));
    let editing = Editing {
        case: case.clone(),
        on_command: on_command.clone(),
        slider: (*slider).clone().filter(|slider| slider.stays_on(case)),
        put: put.clone(),
    };
    html! {
        <ContextProvider<Put> context={Put(put)}>
            <ContextProvider<Editing> context={editing}>{ children.clone() }</ContextProvider<Editing>>
        </ContextProvider<Put>>
    }
}
