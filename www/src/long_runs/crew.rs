//! Shares jobs out between workers, in parts small enough to show progress and to drop when they go stale.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use basel_workbench::internal::long_run::Request;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use js_sys::{Array, Float64Array, Uint8Array};
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

/// About 20 ms, as `Size::step_cost` counts.
const PART: u64 = 20_000_000;
const MOST_WORKERS: f64 = 4.0;

pub struct Task {
    pub request: Request,
    pub results: Vec<f64>,
    /// Steps that are not yet handed out.
    open: Vec<Range<usize>>,
    pub done: usize,
}

pub type Shared = Rc<RefCell<Task>>;

impl Task {
    pub fn new(request: &Request) -> Shared {
        let steps = request.size.steps;
        let open = std::iter::once(0..steps).collect();
        Rc::new(RefCell::new(Self { request: request.clone(), results: vec![0.0; steps], open, done: 0 }))
    }

    pub fn is_done(&self) -> bool {
        self.done == self.results.len()
    }

    fn take_part(&mut self) -> Option<Range<usize>> {
        let open = self.open.pop()?;
        let end = open.end.min(open.start + (PART / self.request.size.step_cost.max(1)).max(1) as usize);
        self.open.extend((end < open.end).then_some(end..open.end));
        Some(open.start..end)
    }
}

/// What a worker says, after its place in the crew.
pub enum News {
    Ready(usize),
    Results(usize, Vec<f64>),
    Failed,
}

/// Dropping it stops the work, and hands its part back.
struct Hand {
    worker: Worker,
    is_ready: bool,
    holds: Option<Arc<[u8]>>,
    part: Option<(Shared, Range<usize>)>,
    _listeners: [EventListener; 2],
}

impl Drop for Hand {
    fn drop(&mut self) {
        self.worker.terminate();
        self.part.take().into_iter().for_each(|(task, steps)| task.borrow_mut().open.push(steps));
    }
}

impl Hand {
    fn start(place: usize, news: &Callback<News>) -> Option<Self> {
        let worker = Worker::new(&crate::dom::worker_address("long-runs")?).ok()?;
        let glue = document().query_selector("link[rel=modulepreload]").ok()?;
        let address = glue.and_then(|glue| js_sys::Reflect::get(&glue, &"href".into()).ok()).unwrap_or_default();
        worker.post_message(&Array::of2(&address, &wasm_bindgen::module())).ok()?;
        let (told, failed) = (news.clone(), news.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let reply = event.unchecked_ref::<MessageEvent>().data();
            told.emit(match reply.dyn_ref::<Float64Array>() {
                Some(results) => News::Results(place, results.to_vec()),
                None if reply.is_null() => News::Ready(place),
                None => News::Failed,
            });
        });
        let options = EventListenerOptions::enable_prevent_default();
        let on_error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            failed.emit(News::Failed);
        });
        Some(Self { worker, is_ready: false, holds: None, part: None, _listeners: [on_message, on_error] })
    }

    fn give(&mut self, task: &Shared, steps: Range<usize>) -> Option<()> {
        let (bytes, ends) = (task.borrow().request.bytes.clone(), [steps.start as f64, steps.end as f64]);
        self.part = Some((task.clone(), steps));
        if !self.holds.as_ref().is_some_and(|held| Arc::ptr_eq(held, &bytes)) {
            self.worker.post_message(&Uint8Array::from(&*bytes)).ok()?;
            self.holds = Some(bytes);
        }
        self.worker.post_message(&Float64Array::from(&ends[..])).ok()
    }
}

/// Its workers start when there is first work, and then wait for more. Each method gives nothing if one has failed.
#[derive(Default)]
pub struct Crew(Vec<Hand>);

impl Crew {
    pub fn work_on(&mut self, tasks: &[Shared], news: &Callback<News>) -> Option<()> {
        if self.0.is_empty() && !tasks.is_empty() {
            let count = window().navigator().hardware_concurrency().clamp(1.0, MOST_WORKERS) as usize;
            self.0 = (0..count).map(|place| Hand::start(place, news)).collect::<Option<_>>()?;
        }
        for hand in self.0.iter_mut().filter(|hand| hand.is_ready && hand.part.is_none()) {
            if let Some((task, steps)) = tasks.iter().find_map(|task| Some((task, task.borrow_mut().take_part()?))) {
                hand.give(task, steps)?;
            }
        }
        Some(())
    }

    pub fn hear(&mut self, news: News) -> Option<()> {
        match news {
            News::Ready(place) => self.0.get_mut(place)?.is_ready = true,
            News::Results(place, results) => {
                let (task, steps) = self.0.get_mut(place)?.part.take_if(|(_, steps)| steps.len() == results.len())?;
                let mut task = task.borrow_mut();
                task.done += results.len();
                task.results[steps].copy_from_slice(&results);
            }
            News::Failed => return None,
        }
        Some(())
    }
}
