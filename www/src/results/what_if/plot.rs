//! The watched figure across the range of the slider, and the goal seek that builds on it.

use basel_workbench::internal::figure::{Precision, show};
use basel_workbench::internal::report::exhibit::{Axis, Body, Break, Exhibit, Plot, Sweep};
use basel_workbench::internal::what_if::{Dial, Goal, Knob, Probe, seek, sweep};
use basel_workbench::{Case, Decimal};
use yew::prelude::*;

use super::knob_picker::{Range, first_knob, knob_picker};
use super::search::use_search;
use super::{Scene, goal, inputs_of};
use crate::results::exhibit::guest;
use crate::results::view::label;
use crate::slider::{Editing, Slider};

const MOST_BREAKS: usize = 30;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Scene,
    pub seeks: bool,
}

#[component]
pub fn Plotted(Props { scene, seeks }: &Props) -> Html {
    let editing = use_context::<Editing>();
    let slider = editing.as_ref().and_then(|editing| editing.slider.clone());
    let dial = slider.as_ref().and_then(|slider| Dial::new(&slider.knob, &scene.case, &scene.report));
    let first = dial.is_none().then(|| first_knob(&scene.case, &scene.report)).flatten();
    let first = first.filter(|knob| Dial::new(knob, &scene.case, &scene.report).is_some());
    let put = editing.as_ref().map(|editing| editing.put.clone()).unwrap_or_default();
    use_effect_with(first, move |first| first.iter().for_each(|knob| put.emit(Some(Slider::on(knob.clone(), false)))));
    match (editing, slider, dial) {
        (Some(editing), Some(slider), Some(dial)) => {
            html! { <Tool scene={scene.clone()} {seeks} {editing} {slider} {dial} /> }
        }
        _ => html! { <p class="tool-intro">{ "Once the case has numbers, any of them can be varied here." }</p> },
    }
}

#[derive(Properties, PartialEq)]
struct ToolProps {
    scene: Scene,
    seeks: bool,
    editing: Editing,
    slider: Slider,
    dial: Dial,
}

/// What a plot is of. One of the same subject stays in view while the next is calculated.
type Subject = (Knob, String, [Decimal; 2]);

#[component]
fn Tool(ToolProps { scene, seeks, editing, slider, dial }: &ToolProps) -> Html {
    let ends = slider.ends(dial, &scene.case);
    let goal = goal::entered(scene).filter(|_| *seeks).and_then(Result::ok);
    // Moving the slider leaves the plot as it is.
    let mut others = inputs_of(&scene.case);
    dial.knob.write(&mut others, "");
    let subject: Subject = (dial.knob.clone(), scene.target.clone(), ends);
    let mut probe = Probe::new(&others, dial, &scene.target);
    let question = (others, subject.clone(), goal);
    let search = use_search(scene, question, move |question, mut runner| {
        Box::pin(async move {
            let (subject, show) = (&question.1, runner.show.clone());
            let mut calculate = async |case: &Case| runner.calculate(case).await;
            let sketch = |sketch| {
                if goal.is_none() {
                    show.emit((subject.clone(), sketch, None));
                }
            };
            let swept = sweep(&mut probe, ends, &mut calculate, sketch).await?;
            let found = match goal {
                Some(goal) => Some((goal, seek(&mut probe, ends, goal, &mut calculate).await?)),
                None => None,
            };
            Ok((subject.clone(), swept, found))
        })
    });
    let found = search.found.as_deref().filter(|(asked, ..)| *asked == subject);
    let reached: Option<&(Decimal, Goal)> = found.and_then(|found| found.2.as_ref()).filter(|_| !search.is_stale);
    let on_change = editing.put.reform({
        let slider = slider.clone();
        move |ends| Some(slider.between(ends))
    });
    let is_off = matches!(dial.knob, Knob::Cell { table, row, .. } if scene.case.table(table).is_some_and(|own| own.is_off(row)));
    html! {
        <>
            <div class="tool-row">{ knob_picker(scene, editing, &dial.knob) }</div>
            <div class="tool-row">
                { scene.watch() }
                if *seeks { { goal::field(scene) } }
                <Range key={format!("{:?}", dial.knob)} dial={dial.clone()} {ends} {on_change} />
            </div>
            if is_off { <p class="notice warning">{ "This row is switched off, so varying it changes nothing." }</p> }
            <div class="searched" aria-busy={(!search.is_done).to_string()} data-stale={search.is_stale.to_string()}>
                if *seeks { { goal::answers(scene, editing, dial, reached, found.is_some_and(|found| found.1.is_exhaustive)) } }
                if let Some((_, swept, _)) = found {
                    { guest(&scene.view(), &plot(scene, dial, swept, reached)) }
                    if !*seeks && search.is_done { { breaks(scene, editing, dial, swept) } }
                }
            </div>
            { search.notice }
        </>
    }
}

fn plot(scene: &Scene, dial: &Dial, sweep: &Sweep, reached: Option<&(Decimal, Goal)>) -> Exhibit {
    let figure = scene.figure();
    let plot = Plot {
        x: Axis { label: dial.label.clone(), unit: dial.unit },
        y: Axis { label: label(&figure).to_owned(), unit: figure.unit() },
        sweep: sweep.clone(),
        here: dial.value.zip(figure.value().ok()),
        goal: reached.map(|(goal, found)| (*goal, found.answers.iter().map(|answer| answer.x).collect())),
    };
    // That the very first value is refused, as a price of zero is, leaves no gap to explain.
    let has_gap = sweep.points.iter().skip(1).any(|(_, y)| y.is_none());
    let note = sweep
        .refusal
        .as_ref()
        .filter(|_| has_gap)
        .map(|why| format!("The line has a gap where the case has no result. {why}"));
    let title = if matches!(dial.knob, Knob::Parameter(_)) { "Under a changed rule" } else { "Across the range" };
    Exhibit::new(super::TAB, title, note.unwrap_or_default(), || Body::Plot(plot))
}

fn breaks(scene: &Scene, editing: &Editing, dial: &Dial, sweep: &Sweep) -> Html {
    let written = |value| show(value, scene.figure().unit(), Precision::Brief);
    let item = |found: &Break| {
        let what = match found.values.map(written) {
            [from, to] if found.is_jump => format!(", from {from} to {to}. "),
            _ => ". ".to_owned(),
        };
        html! {
            <li>
                { if found.is_jump { "Jump at " } else { "Kink at " } }
                <button type="button" class="link" title="Move the slider here" onclick={editing.turn(dial, found.x)}>{ dial.show_roughly(found.x) }</button>
                { what }<span class="soft">{ &found.cause }</span>
            </li>
        }
    };
    let heights = || sweep.points.iter().filter_map(|(_, y)| *y);
    let remark = match sweep.breaks.len() {
        _ if !sweep.is_exhaustive => {
            "The search for kinks stopped part of the way along, since there are so many. Narrow the range."
        }
        count if count > MOST_BREAKS => "There are more. Narrow the range to list them.",
        0 if heights().next().is_none() => sweep.refusal.as_deref().unwrap_or_default(),
        0 if heights().min() == heights().max() => "The figure does not depend on this number in this range.",
        0 if dial.is_whole => "This is a whole number, so the line only joins its values.",
        0 => "No kink or jump was found in this range.",
        _ => "",
    };
    html! {
        <>
            if !sweep.breaks.is_empty() {
                <ol class="breaks" aria-label="Kinks and jumps">{ for sweep.breaks.iter().take(MOST_BREAKS).map(item) }</ol>
            }
            if !remark.is_empty() { <p class="exhibit-note">{ remark }</p> }
        </>
    }
}
