use std::cmp::Ordering;

use swc_core::ecma::ast::{BinaryOp, UnaryOp};

use super::members::has_key;
use super::primitive::{Primitive, is_safe_integer};
use super::value::Known;

/// Folding `s + s` again and again would otherwise fill the memory.
const LONGEST_STRING: usize = 4096;

pub fn apply_unary(op: UnaryOp, operand: &Known) -> Option<Primitive> {
    Some(match op {
        UnaryOp::TypeOf => Primitive::string(operand.type_of()?),
        UnaryOp::Bang => Primitive::Boolean(!operand.as_test()?.is_truthy()),
        UnaryOp::Minus => Primitive::Number(-operand.as_static()?.to_number()),
        UnaryOp::Plus => Primitive::Number(operand.as_static()?.to_number()),
        UnaryOp::Tilde => Primitive::Number((!operand.as_static()?.to_int32()).into()),
        UnaryOp::Void => operand.as_static().and(Some(Primitive::Undefined))?,
        _ => return None,
    })
}

pub fn apply_binary(op: BinaryOp, a: &Known, b: &Known) -> Option<Primitive> {
    match (a.as_static(), b.as_static()) {
        (key, _) if op == BinaryOp::In => has_key(b, &key?.to_key()?).map(Primitive::Boolean),
        (Some(a), Some(b)) => apply_to_primitives(op, a, b),
        (Some(primitive), _) => compare_with_data(op, primitive, b),
        (_, primitive) => compare_with_data(op, primitive?, a),
    }
}

/// Data equals no primitive. Only `==` would convert it, and not beside `null`.
fn compare_with_data(op: BinaryOp, primitive: &Primitive, data: &Known) -> Option<Primitive> {
    data.type_of()?;
    Some(Primitive::Boolean(match op {
        BinaryOp::EqEqEq => false,
        BinaryOp::NotEqEq => true,
        BinaryOp::EqEq | BinaryOp::NotEq if primitive.is_nullish() => op == BinaryOp::NotEq,
        _ => return None,
    }))
}

pub fn apply_to_primitives(op: BinaryOp, a: &Primitive, b: &Primitive) -> Option<Primitive> {
    let number = |value| Some(Primitive::Number(value));
    let boolean = |value| Some(Primitive::Boolean(value));
    let ordered = |holds: fn(Ordering) -> bool| boolean(compare(a, b).is_some_and(holds));
    let int32 = |value: i32| number(value.into());
    let (x, y) = (a.to_number(), b.to_number());
    let shift = b.to_int32() as u32;
    match op {
        BinaryOp::Add if a.type_of() == "string" || b.type_of() == "string" => {
            bounded([a.to_units(), b.to_units()].concat())
        }
        BinaryOp::Add => number(x + y),
        BinaryOp::Sub => number(x - y),
        BinaryOp::Mul => number(x * y),
        BinaryOp::Div => number(x / y),
        BinaryOp::Mod => number(x % y),
        BinaryOp::Exp => exact_power(x, y).and_then(number),
        BinaryOp::BitAnd => int32(a.to_int32() & b.to_int32()),
        BinaryOp::BitOr => int32(a.to_int32() | b.to_int32()),
        BinaryOp::BitXor => int32(a.to_int32() ^ b.to_int32()),
        BinaryOp::LShift => int32(a.to_int32().wrapping_shl(shift)),
        BinaryOp::RShift => int32(a.to_int32().wrapping_shr(shift)),
        BinaryOp::ZeroFillRShift => number((a.to_int32() as u32).wrapping_shr(shift).into()),
        BinaryOp::Lt => ordered(Ordering::is_lt),
        BinaryOp::LtEq => ordered(Ordering::is_le),
        BinaryOp::Gt => ordered(Ordering::is_gt),
        BinaryOp::GtEq => ordered(Ordering::is_ge),
        BinaryOp::EqEq => boolean(loosely_equal(a, b)),
        BinaryOp::NotEq => boolean(!loosely_equal(a, b)),
        BinaryOp::EqEqEq => boolean(a == b),
        BinaryOp::NotEqEq => boolean(a != b),
        _ => None,
    }
}

pub type MathFunction = fn(&[f64]) -> f64;

pub fn math_function(name: &str) -> Option<MathFunction> {
    fn first(args: &[f64]) -> f64 {
        args.first().copied().unwrap_or(f64::NAN)
    }
    fn int32(args: &[f64], index: usize) -> i32 {
        args.get(index).map_or(0, |&value| Primitive::Number(value).to_int32())
    }
    Some(match name {
        "min" => |args| extreme(args, f64::INFINITY, Ordering::Less),
        "max" => |args| extreme(args, f64::NEG_INFINITY, Ordering::Greater),
        "abs" => |args| first(args).abs(),
        "floor" => |args| first(args).floor(),
        "ceil" => |args| first(args).ceil(),
        "trunc" => |args| first(args).trunc(),
        "imul" => |args| int32(args, 0).wrapping_mul(int32(args, 1)).into(),
        "clz32" => |args| int32(args, 0).leading_zeros().into(),
        "fround" => |args| (first(args) as f32).into(),
        // A half goes up, where Rust's would go away from 0.
        "round" => |args| {
            let above = first(args).ceil();
            if above - 0.5 > first(args) { above - 1.0 } else { above }
        },
        "sign" => |args| if first(args) == 0.0 { first(args) } else { first(args).signum() },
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

pub fn bounded(units: Vec<u16>) -> Option<Primitive> {
    (units.len() <= LONGEST_STRING).then(|| Primitive::String(units.into()))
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
