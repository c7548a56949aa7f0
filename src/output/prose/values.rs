//! Amounts, days and periods, worded to fit the sentence around them.

use super::filling::Wording;
use super::setting::{Case, Setting};
use crate::contract::{Attribute, Domain, Expr, FactKind, Slot, Type, Unit, VarId};
use crate::values::language::Language;
use crate::values::money;
use crate::values::number::{Number, Value};

/// `day $x` asks for a bare number.
const DAY_WORDS: &str = "day date tag tages tags";
/// `within $x` asks for a length of time.
pub(super) const LENGTH_WORDS: &str = "within for innerhalb binnen für";
/// `on $x` asks for a day, and `$x` follows a German article.
const POINT_WORDS: &str = "on by until till from since before the am zum vom dem den des";

impl Wording<'_> {
    /// A variable as its clause states it: a period stays a period, and a formula a formula.
    pub fn value(self, variable: VarId, setting: &Setting) -> Option<String> {
        let contract = self.contract;
        let is_day = contract.variables[variable].domain == Domain::Day;
        let (equation, constant) = self.statement(variable);
        if equation.is_none() && self.is_assumed(variable) {
            return None;
        }
        if let Some(date) = self.stated_date(variable, equation, setting) {
            return Some(date);
        }
        let equation = equation.map(|(right, is_period)| (right.unrolled(), is_period));
        Some(match (&constant, equation) {
            (Value::Number(day), _)
                if is_day
                    && contract.calendar.is_none()
                    && setting.follows(DAY_WORDS)
                    && !setting.has_unit_of_time() =>
            {
                day.to_string()
            }
            (_, Some((length, true))) => {
                self.period(length, &self.start_of_period(variable), setting)
            }
            (_, Some((right, _))) if is_day && self.counts_a_period(right) => {
                self.open_day(right, setting)
            }
            (Value::Number(day), _) if is_day => self.day(day, setting),
            (Value::Number(number), _) => self.figure(variable, number, setting),
            (Value::Truth(truth), _) => self.formula(&Expr::Truth(*truth)),
            (Value::Inexact, Some((right, _))) if is_day => self.open_day(right, setting),
            (Value::Inexact, Some((Expr::Var(other), _))) => {
                self.variable_noun(*other).set_in(setting)
            }
            (Value::Inexact, equation) => self.formula_in(equation?.0, setting),
        })
    }

    /// A default is nothing that the parties agreed, except that days count from signing.
    fn is_assumed(self, variable: VarId) -> bool {
        let mut facts = self.contract.facts.iter();
        variable != self.contract.signing
            && self.contract.constants[variable] != Value::Inexact
            && facts.any(|fact| matches!(fact.kind, FactKind::Default(of) if of == variable))
    }

    fn figure(self, variable: VarId, number: &Number, setting: &Setting) -> String {
        let object = self.contract.variables[variable].object;
        let is_integer =
            object.is_some_and(|object| self.contract.objects[object].kind == Type::Integer);
        let mut figure = number.for_reader();
        let unit = self.contract.unit(&Expr::Var(variable));
        if unit == Some(Unit::Percent)
            && setting.precedes("% percent per prozent prozentpunkte prozentpunkten percentage")
        {
            figure = money::in_hundredths(number);
        } else if setting.has_currency() && self.is_named_beside(unit, setting) {
            figure = money::with_cents(number);
        } else if unit.is_some() && !setting.has_unit_of_time()
            || matches!(unit, Some(Unit::Money(_)))
        {
            return self.measured(unit, number);
        } else if is_integer && figure.len() == "2,026".len() {
            // It may be a year, which is never grouped.
            figure = figure.replace(',', "");
        }
        self.language.punctuated(&figure)
    }

    /// `28`, `day 28`, `on day 28`, `28 days after signing`.
    fn day(self, day: &Number, setting: &Setting) -> String {
        let counts_from_signing =
            self.contract.constants[self.contract.signing].number().is_some_and(Number::is_zero);
        if setting.has_unit_of_time() {
            self.language.number(day)
        } else if counts_from_signing && setting.follows(LENGTH_WORDS) {
            self.period(&Expr::Number(day.clone()), self.after_signing(), setting)
        } else if setting.follows("due payable fällig zahlbar") {
            format!("{} {day}", self.language.pick("on day", "am Tag"))
        } else {
            format!("{} {day}", self.language.pick("day", "Tag"))
        }
    }

    /// A day that depends on another: `the closing day`, `30 days after the closing day`.
    fn open_day(self, day: &Expr, setting: &Setting) -> String {
        let as_day = |part: &Expr| match part {
            Expr::Var(day) if self.contract.variables[*day].domain == Domain::Day => {
                Some(self.variable_noun(*day))
            }
            _ => None,
        };
        if let Some(counted) = self.counted_day(day, setting) {
            return counted;
        }
        if setting.has_unit_of_time() || setting.follows(DAY_WORDS) {
            return format!("({})", self.formula(day));
        }
        if let Some(noun) = as_day(day) {
            let needs_on = self.language == Language::English && setting.follows("due payable");
            return format!("{}{}", if needs_on { "on " } else { "" }, noun.set_in(setting));
        }
        let shifted = match day {
            Expr::Sum(parts) if parts.len() == 2 => [(0, 1), (1, 0)]
                .into_iter()
                .find_map(|(start, length)| Some((as_day(&parts[start])?, &parts[length]))),
            _ => None,
        };
        let Some((start, length)) = shifted else { return self.formula(day) };
        let (length, direction) = match length {
            Expr::Negative(length) => (&**length, self.language.pick("before", "vor")),
            _ => (length, self.language.pick("after", "nach")),
        };
        self.period(length, &format!("{direction} {}", start.declined(Case::Dative)), setting)
    }

    fn after_signing(self) -> &'static str {
        self.language.pick("after signing", "nach Unterzeichnung")
    }

    fn start_of_period(self, variable: VarId) -> String {
        let start = match self.contract.variables[variable].slot {
            Slot::Attribute(Attribute::Limitation)
                if self.contract.expires_after_deadline(variable) =>
            {
                self.language.pick("after the deadline", "nach Ablauf der Frist")
            }
            Slot::Attribute(Attribute::DueDate | Attribute::Deadline) => {
                self.language.pick("after the claim arises", "nach Entstehung des Anspruchs")
            }
            Slot::Attribute(Attribute::Limitation) => {
                self.language.pick("after the due date", "nach Fälligkeit")
            }
            _ => self.after_signing(),
        };
        start.to_owned()
    }

    /// `28`, `28 days`, `28 days after signing`, `the 28th day after signing`.
    fn period(self, length: &Expr, start: &str, setting: &Setting) -> String {
        if let Some(periods) = self.periods_in(length, setting) {
            return self.with_start(periods, start, setting);
        }
        let known = self.known(length);
        let count = known
            .as_ref()
            .map_or_else(|| self.operand(length), |known| self.language.number(known));
        if setting.has_unit_of_time() {
            return count;
        }

        let whole = known.and_then(|known| known.to_i64()).filter(|whole| *whole > 0);
        let length = match (self.language, whole) {
            _ if setting.follows(DAY_WORDS) => count,
            (_, Some(whole)) if setting.follows(POINT_WORDS) => self.nth_day(whole, setting),
            (Language::English, Some(1)) => "1 day".into(),
            (Language::English, _) => format!("{count} days"),
            (Language::German, Some(1)) => "1 Tag".into(),
            (Language::German, _) if setting.case() == Case::Dative => format!("{count} Tagen"),
            (Language::German, _) => format!("{count} Tage"),
        };
        self.with_start(length, start, setting)
    }

    /// Adds what a length of time counts from, unless the sentence says so itself.
    pub(super) fn with_start(self, length: String, start: &str, setting: &Setting) -> String {
        let has_start = setting.precedes("after from of following nach ab seit")
            || setting.follows("of") && !setting.precedes("the");
        if has_start || setting.has_unit_of_time() { length } else { format!("{length} {start}") }
    }

    fn nth_day(self, count: i64, setting: &Setting) -> String {
        if self.language == Language::German {
            return format!("{count}. {}", if setting.follows("des") { "Tages" } else { "Tag" });
        }
        let ending = match (count % 100, count % 10) {
            (11..=13, _) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            (_, 3) => "rd",
            _ => "th",
        };
        format!("{}{count}{ending} day", if setting.has_article() { "" } else { "the " })
    }

    /// A unit beside a formula applies to all of it.
    fn formula_in(self, formula: &Expr, setting: &Setting) -> String {
        if setting.has_currency() || setting.has_unit_of_time() || setting.precedes("%") {
            self.operand(formula)
        } else {
            self.formula(formula)
        }
    }

    pub(super) fn known(self, formula: &Expr) -> Option<Number> {
        formula.evaluate(&|variable| self.contract.constants[variable].clone()).number().cloned()
    }
}
