//! Moves the focus and scrolls, which has to wait for a drawing.

use web_sys::Element;

use super::focus::{focus, scroll_to};

/// What is to be done once the next drawing is on the screen.
pub enum Afterwards {
    EnterWorkings,
    LeaveWorkings,
    ShowPositions(Option<Element>),
    /// Holds the exhibit.
    EnterPicture(Option<Element>),
    ShowTab,
}

impl Afterwards {
    /// `opener` is what the workings were opened from.
    pub fn carry_out(self, root: &Element, opener: &mut Option<Element>) {
        let find = |selector: &str| root.query_selector(selector).ok()?;
        match self {
            Self::EnterWorkings => {
                opener.iter().for_each(scroll_to);
                find(".workings-body").inspect(|body| body.set_scroll_top(0));
                find(".workings h3").inspect(focus);
            }
            Self::LeaveWorkings => {
                let opener = opener.take().filter(|opener| opener.is_connected());
                opener.or_else(|| find(".results-panel")).inspect(focus);
            }
            Self::ShowPositions(band) => {
                let exhibit = band.and_then(|band| band.closest(".exhibit").ok()?);
                exhibit.and_then(|exhibit| exhibit.query_selector(".band-positions").ok()?).inspect(scroll_to);
            }
            Self::EnterPicture(exhibit) => {
                let find = |selector| exhibit.as_ref()?.query_selector(selector).ok()?;
                find(".breadcrumb").inspect(scroll_to);
                find(".picture [tabindex='0'], .listing").inspect(focus);
            }
            Self::ShowTab => {
                find(".results-panel").inspect(|panel| panel.set_scroll_top(0));
                if let Some((list, tab)) = find(".tabs").zip(find(".tab[aria-selected=true]")) {
                    let (frame, tab) = (list.get_bounding_client_rect(), tab.get_bounding_client_rect());
                    let off_centre = (tab.left() + tab.right() - frame.left() - frame.right()) / 2.0;
                    list.scroll_by_with_x_and_y(off_centre, 0.0);
                }
            }
        }
    }
}
