//! One table for each way in which a contract moves a day through the calendar.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::contract::{Contract, Expr};
use crate::smt::{Namer, Table};
use crate::values::calendar::{Move, Shift, Step};

pub(super) fn tables(contract: &Contract, namer: &mut Namer) -> FxHashMap<Step, Arc<Table>> {
    let mut tables = FxHashMap::default();
    for (formula, _) in contract.calendar.iter().flat_map(|_| contract.all_formulas()) {
        formula.walk(&mut |part| {
            if let Expr::Shift(_, shift) = part {
                tables.entry(shift.step()).or_insert_with(|| Arc::new(table(shift, namer)));
            }
        });
    }
    tables
}

fn table(shift: &Shift, namer: &mut Namer) -> Table {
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
    Table::new(namer.name("calendar", &name), note, shift.lengths())
}
