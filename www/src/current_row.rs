//! The input row that the user has gone to, for the results to follow.
//! It is a context, so that a step in the grid draws only what follows it.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

/// A table's name, and an index among its rows.
type Row = (&'static str, usize);

#[derive(Clone, Default)]
pub struct CurrentRow(Rc<Cell<Option<Row>>>);

impl PartialEq for CurrentRow {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl CurrentRow {
    pub fn get(&self) -> Option<Row> {
        self.0.get()
    }

    /// Stops following, until the user goes to a row again.
    pub fn let_go(&self) {
        self.0.set(None);
    }
}

#[derive(Clone, PartialEq)]
struct GoTo(Callback<Row>);

pub fn announce<C: Component>(ctx: &Context<C>, row: Row) {
    ctx.link().context::<GoTo>(Callback::noop()).iter().for_each(|(go_to, _)| go_to.0.emit(row));
}

#[component]
pub fn Provider(props: &html::ChildrenProps) -> Html {
    let current = use_state(CurrentRow::default);
    let go_to = use_callback(current.setter(), |row, current| current.set(CurrentRow(Rc::new(Cell::new(Some(row))))));
    html! {
        <ContextProvider<GoTo> context={GoTo(go_to)}>
            <ContextProvider<CurrentRow> context={(*current).clone()}>{ props.children.clone() }</ContextProvider<CurrentRow>>
        </ContextProvider<GoTo>>
    }
}
