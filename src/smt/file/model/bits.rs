//! The theory of bit-vectors.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::smt::sexpr::SExpr;

const WIDEST: u32 = u16::MAX as u32;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bits {
    pub width: u32,
    /// Read without a sign.
    pub value: BigInt,
}

impl Bits {
    /// The lowest bits of the number in two's complement.
    pub fn new(width: u32, value: BigInt) -> Option<Self> {
        let mask: BigInt = (1..=WIDEST).contains(&width).then(|| (BigInt::from(1) << width) - 1)?;
        Some(Self { width, value: value & mask })
    }

    /// `#b101`, `#x1f` or `(_ bv5 3)`.
    pub fn read(literal: &SExpr) -> Option<Self> {
        if let (Some("_"), [value, width]) = (literal.head(), literal.arguments()) {
            let value = value.symbol()?.strip_prefix("bv")?.parse().ok()?;
            return Self::new(width.symbol()?.parse().ok()?, value);
        }
        let (bits, digits) = match literal.symbol()?.split_at_checked(2)? {
            ("#b", digits) => (1, digits),
            ("#x", digits) => (4, digits),
            _ => return None,
        };
        let width = u32::try_from(digits.len()).ok()?.checked_mul(bits)?;
        Self::new(width, BigInt::parse_bytes(digits.as_bytes(), 1 << bits)?)
    }

    pub fn literal(&self) -> SExpr {
        SExpr::atom(format_args!("#b{:0width$b}", self.value, width = self.width as usize))
    }

    pub fn signed(&self) -> BigInt {
        &self.value
            - (BigInt::from(u8::from(self.value.bit(u64::from(self.width - 1)))) << self.width)
    }

    pub fn compare(&self, operator: &str, other: &Self) -> Option<bool> {
        let (order, relation) = match operator.split_at_checked(3)? {
            ("bvu", relation) => (self.value.cmp(&other.value), relation),
            ("bvs", relation) => (self.signed().cmp(&other.signed()), relation),
            _ => return None,
        };
        match relation {
            "lt" => Some(order.is_lt()),
            "le" => Some(order.is_le()),
            "gt" => Some(order.is_gt()),
            "ge" => Some(order.is_ge()),
            _ => None,
        }
    }

    /// An operator with one argument, and perhaps indices.
    pub fn unary(&self, operator: &str, indices: &[u32]) -> Option<Self> {
        let Self { width, value } = self;
        let rotated = |by: u32| Self::new(*width, value << by | value >> (width - by));
        match (operator, indices) {
            ("bvnot", []) => Self::new(*width, !value),
            ("bvneg", []) => Self::new(*width, -value),
            ("extract", [high, low]) => {
                Self::new(high.checked_sub(*low)?.checked_add(1)?, value >> low)
            }
            ("zero_extend", [more]) => Self::new(width.checked_add(*more)?, value.clone()),
            ("sign_extend", [more]) => Self::new(width.checked_add(*more)?, self.signed()),
            ("rotate_left", [by]) => rotated(by % width),
            ("rotate_right", [by]) => rotated(width - by % width),
            ("repeat", [times]) => {
                (1..*times).try_fold(self.clone(), |all, _| all.binary("concat", self))
            }
            _ => None,
        }
    }

    pub fn binary(&self, operator: &str, other: &Self) -> Option<Self> {
        let (a, b) = (&self.value, &other.value);
        let shift = || u32::try_from(b).unwrap_or(u32::MAX).min(self.width);
        let value = match operator {
            "concat" => return Self::new(self.width + other.width, a << other.width | b),
            "bvcomp" => return Self::new(1, u8::from(a == b).into()),
            "bvand" => a & b,
            "bvor" => a | b,
            "bvxor" => a ^ b,
            "bvnand" => !(a & b),
            "bvnor" => !(a | b),
            "bvxnor" => !(a ^ b),
            "bvadd" => a + b,
            "bvsub" => a - b,
            "bvmul" => a * b,
            "bvshl" => a << shift(),
            "bvlshr" => a >> shift(),
            "bvashr" => self.signed() >> shift(),
            "bvsdiv" if b.is_zero() && self.signed().is_negative() => 1.into(),
            "bvudiv" | "bvsdiv" if b.is_zero() => (-1).into(),
            "bvurem" | "bvsrem" | "bvsmod" if b.is_zero() => a.clone(),
            "bvudiv" => a / b,
            "bvurem" => a % b,
            "bvsdiv" => self.signed() / other.signed(),
            "bvsrem" => self.signed() % other.signed(),
            "bvsmod" => (self.signed() % other.signed() + other.signed()) % other.signed(),
            _ => return None,
        };
        Self::new(self.width, value)
    }
}
