use std::cmp::Ordering;

use swc_core::ecma::ast::{BinaryOp, UnaryOp};

use super::value::{Known, Primitive, is_safe_integer};

/// Folding `s + s` again and again would otherwise fill the memory.
const LONGEST_STRING: usize = 4096;

pub fn apply_unary(op: UnaryOp, a: &Primitive) -> Known {
    Known::Static(match op {
        UnaryOp::Minus => Primitive::Number(-a.to_number()),
        UnaryOp::Plus => Primitive::Number(a.to_number()),
        UnaryOp::Bang => Primitive::Boolean(!a.is_truthy()),
        UnaryOp::Tilde => Primitive::Number((!a.to_int32()).into()),
        UnaryOp::TypeOf => Primitive::string(type_of(a)),
        UnaryOp::Void => Primitive::Undefined,
        _ => return Known::Unknown,
    })
}

pub fn apply_binary(op: BinaryOp, a: &Primitive, b: &Primitive) -> Known {
    let boolean = |value| Known::Static(Primitive::Boolean(value));
    let ordered = |holds: fn(Ordering) -> bool| boolean(compare(a, b).is_some_and(holds));
    let int32 = |value: i32| Known::number(value.into());
    let (x, y) = (a.to_number(), b.to_number());
    let shift = b.to_int32() as u32;
    match op {
        BinaryOp::Add if type_of(a) == "string" || type_of(b) == "string" => {
            bounded([a.to_units(), b.to_units()].concat())
        }
        BinaryOp::Add => Known::number(x + y),
        BinaryOp::Sub => Known::number(x - y),
        BinaryOp::Mul => Known::number(x * y),
        BinaryOp::Div => Known::number(x / y),
        BinaryOp::Mod => Known::number(x % y),
        BinaryOp::Exp => exact_power(x, y).map_or(Known::Unknown, Known::number),
        BinaryOp::BitAnd => int32(a.to_int32() & b.to_int32()),
        BinaryOp::BitOr => int32(a.to_int32() | b.to_int32()),
        BinaryOp::BitXor => int32(a.to_int32() ^ b.to_int32()),
        BinaryOp::LShift => int32(a.to_int32().wrapping_shl(shift)),
        BinaryOp::RShift => int32(a.to_int32().wrapping_shr(shift)),
        BinaryOp::ZeroFillRShift => Known::number((a.to_int32() as u32).wrapping_shr(shift).into()),
        BinaryOp::Lt => ordered(Ordering::is_lt),
        BinaryOp::LtEq => ordered(Ordering::is_le),
        BinaryOp::Gt => ordered(Ordering::is_gt),
        BinaryOp::GtEq => ordered(Ordering::is_ge),
        BinaryOp::EqEq => boolean(loosely_equal(a, b)),
        BinaryOp::NotEq => boolean(!loosely_equal(a, b)),
        BinaryOp::EqEqEq => boolean(a == b),
        BinaryOp::NotEqEq => boolean(a != b),
        _ => Known::Unknown,
    }
}

pub type MathFunction = fn(&[f64]) -> f64;

pub fn math_function(name: &str) -> Option<MathFunction> {
    fn first(args: &[f64]) -> f64 {
        args.first().copied().unwrap_or(f64::NAN)
    }
    Some(match name {
        "min" => |args| extreme(args, f64::INFINITY, Ordering::Less),
        "max" => |args| extreme(args, f64::NEG_INFINITY, Ordering::Greater),
        "abs" => |args| first(args).abs(),
        "floor" => |args| first(args).floor(),
        "ceil" => |args| first(args).ceil(),
        "trunc" => |args| first(args).trunc(),
        _ => return None,
    })
}

/// Whether `left` is the result of `left && right`, `left || right` or `left ?? right`.
pub fn short_circuits(op: BinaryOp, left: &Primitive) -> bool {
    match op {
        BinaryOp::NullishCoalescing => !left.is_nullish(),
        _ => left.is_truthy() == (op == BinaryOp::LogicalOr),
    }
}

pub fn bounded(units: Vec<u16>) -> Known {
    if units.len() > LONGEST_STRING {
        Known::Unknown
    } else {
        Known::Static(Primitive::String(units.into()))
    }
}

fn type_of(value: &Primitive) -> &'static str {
    match value {
        Primitive::Undefined => "undefined",
        Primitive::Null => "object",
        Primitive::Boolean(_) => "boolean",
        Primitive::Number(_) => "number",
        Primitive::String(_) => "string",
    }
}

fn compare(a: &Primitive, b: &Primitive) -> Option<Ordering> {
    match (a, b) {
        (Primitive::String(a), Primitive::String(b)) => Some(a.cmp(b)),
        _ => a.to_number().partial_cmp(&b.to_number()),
    }
}

fn loosely_equal(a: &Primitive, b: &Primitive) -> bool {
    if a.is_nullish() || b.is_nullish() {
        return a.is_nullish() && b.is_nullish();
    }
    compare(a, b) == Some(Ordering::Equal)
}

/// Unlike Rust's `min` and `max`, JavaScript's keep a NaN and put -0 below 0.
fn extreme(args: &[f64], start: f64, wanted: Ordering) -> f64 {
    if args.iter().any(|value| value.is_nan()) {
        return f64::NAN;
    }
    args.iter()
        .fold(start, |best, &value| if value.total_cmp(&best) == wanted { value } else { best })
}

/// JavaScript engines round `**` differently, so it is static only where nothing is rounded.
fn exact_power(base: f64, exponent: f64) -> Option<f64> {
    if base.fract() != 0.0 || exponent.fract() != 0.0 || exponent.abs() > 1024.0 {
        return None;
    }
    let power = (0..exponent.abs() as u32).fold(1.0, |power: f64, _| power * base);
    let is_power_of_two = base.abs() == 2.0 && power.is_finite();
    if exponent < 0.0 {
        return (is_power_of_two || base.abs() == 1.0).then_some(1.0 / power);
    }
    (is_power_of_two || is_safe_integer(power)).then_some(power)
}
