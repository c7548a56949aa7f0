//! One table for each way in which a contract moves a day through the calendar.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::contract::{Contract, Expr};
use crate::smt::{Namer, Table};
use crate::values::calendar::{Calendar, Move, Shift, Step};

#[derive(Clone, Debug, Default)]
pub(super) struct Tables {
    calendar: Option<Arc<Calendar>>,
    pub of_step: FxHashMap<Step, Arc<Table>>,
}

impl Tables {
    /// Takes over what `known` has for the same calendar: counting the days is most of an encoding.
    pub fn new(contract: &Contract, namer: &mut Namer, known: Option<&Self>) -> Self {
        let known = known.filter(|known| known.calendar == contract.calendar);
        let mut of_step = FxHashMap::default();
        for (formula, _) in contract.calendar.iter().flat_map(|_| contract.all_formulas()) {
            formula.walk(&mut |part| {
                if let Expr::Shift(_, shift) = part {
                    let known = known.and_then(|known| known.of_step.get(&shift.step()));
                    of_step.entry(shift.step()).or_insert_with(|| table(shift, namer, known));
                }
            });
        }
        Self { calendar: contract.calendar.clone(), of_step }
    }
}

fn table(shift: &Shift, namer: &mut Namer, known: Option<&Arc<Table>>) -> Arc<Table> {
    let (name, meaning) = match shift.written {
        Move::By(period) => {
            let period = period.in_smallest_unit();
            let direction = if period.count < 0 { "before" } else { "after" };
            let moved = format!("{} {direction}", period.length().in_english());
            (moved.replace(' ', "-"), format!("Day y is {moved} day x."))
        }
        Move::MonthEnd => ("month-end".into(), "Day y is the last of the month of day x.".into()),
        Move::Roll => ("roll".into(), "Day y is the first business day from day x on.".to_owned()),
    };
    let horizon = shift.calendar.horizon_words().unwrap_or_default();
    let note = format!(
        "{meaning} The horizon is from {horizon}. Beyond it, a day moves as far as the nearest day within it does."
    );
    let name = namer.name("calendar", &name);
    let known = known.filter(|known| known.name == name).cloned();
    known.unwrap_or_else(|| Arc::new(Table::new(name, note, shift.lengths())))
}
