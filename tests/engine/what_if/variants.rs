use basel_workbench::internal::case::link;
use basel_workbench::internal::export;
use basel_workbench::internal::limits::VARIANTS;

use super::*;

fn with_variants() -> Case {
    let mut case = shares(&["3000"]).0;
    let first = case.keep_variant(&shares(&["1000"]).0, "Plan");
    case.keep_variant(&shares(&["1000"]).change_rule("equity.general", "10%").0, "Plan");
    case.pin(Some(first));
    case
}

#[test]
fn variants_travel_with_the_case_and_leave_its_result_alone() {
    let case = with_variants();
    assert_eq!(Case::from_json(&case.to_json()).unwrap(), case);
    assert_eq!(link::decode(&link::encode(&case).unwrap()).unwrap(), case);
    assert_eq!(case.variants.iter().map(|variant| &variant.name).collect::<Vec<_>>(), ["Plan", "Plan 2"]);
    Bank(case.baseline().unwrap().case("market")).run().is("capital", "160");
    Bank(case).run().is("capital", "480");
}

/// Every later version must open this file.
#[test]
fn the_frozen_sample_opens_whole() {
    let case = Case::from_json(include_str!("../../files/variants-1.json")).unwrap();
    assert_eq!(case.baseline().unwrap().name, "Plan");
    Bank(case.variants[1].case("market")).run().is("capital", "180");
    Bank(case).run().is("capital", "480");
}

#[test]
fn the_same_inputs_are_kept_once() {
    let mut case = with_variants();
    assert_eq!((case.keep_variant(&shares(&["1000"]).0, "Again"), case.variants.len()), (0, 2));
}

#[test]
fn a_file_may_hold_as_many_variants_as_the_page_keeps() {
    let mut case = with_variants();
    case.variants.resize(VARIANTS, case.variants[1].clone());
    assert!(Case::from_json(&case.to_json()).is_ok());
    case.variants.push(case.variants[1].clone());
    assert!(Case::from_json(&case.to_json()).unwrap_err().to_string().contains("more than 12 variants"));
}

#[test]
fn side_by_side_names_stay_text_and_changed_rules_are_marked() {
    let [one, other] = [0, 1].map(|index| calculate(&with_variants().variants[index].case("market")));
    let file = export::csv(&[export::side_by_side(&[("=1+1", &one), ("Stricter", &other)])]);
    assert!(file.contains("Variant,,'=1+1,Stricter") && file.contains(",capital,160,180"), "{file}");
    assert_eq!(file.matches("with changed parameters").count(), 1);
}
