//! JavaScript's primitive values, and the conversions between them.

use std::rc::Rc;

use swc_core::atoms::{Atom, Wtf8Atom, wtf8::Wtf8Buf};

/// Equal where JavaScript's `===` holds.
#[derive(Clone, PartialEq)]
pub enum Primitive {
    Undefined,
    Null,
    Boolean(bool),
    Number(f64),
    /// UTF-16 units, by which JavaScript measures and compares.
    String(Rc<[u16]>),
}

pub fn is_safe_integer(value: f64) -> bool {
    value.fract() == 0.0 && value.abs() < 2f64.powi(53)
}

pub fn units(text: &Wtf8Atom) -> Rc<[u16]> {
    text.to_ill_formed_utf16().collect()
}

pub fn atom(units: &[u16]) -> Wtf8Atom {
    Wtf8Buf::from_ill_formed_utf16(units).into()
}

impl Primitive {
    pub fn string(text: &str) -> Self {
        Self::String(text.encode_utf16().collect())
    }

    /// What `typeof` gives.
    pub fn type_of(&self) -> &'static str {
        match self {
            Self::Undefined => "undefined",
            Self::Null => "object",
            Self::Boolean(_) => "boolean",
            Self::Number(_) => "number",
            Self::String(_) => "string",
        }
    }

    /// Whether `Object.is` holds.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => {
                a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
            }
            _ => self == other,
        }
    }

    pub fn as_integer(&self) -> Option<f64> {
        if let Self::Number(value) = *self { (value.fract() == 0.0).then_some(value) } else { None }
    }

    /// The key that it is as a property. One with half a surrogate pair is left to run time.
    pub fn to_key(&self) -> Option<Atom> {
        match self {
            Self::String(units) => String::from_utf16(units).ok().map(Atom::from),
            _ => Some(self.to_text().into()),
        }
    }

    pub fn is_nullish(&self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Undefined | Self::Null => false,
            Self::Boolean(value) => *value,
            Self::Number(value) => *value != 0.0 && !value.is_nan(),
            Self::String(units) => !units.is_empty(),
        }
    }

    pub fn as_safe_integer(&self) -> Option<i64> {
        match self {
            Self::Number(value) if is_safe_integer(*value) => Some(*value as i64),
            _ => None,
        }
    }

    pub fn to_number(&self) -> f64 {
        match self {
            Self::Undefined => f64::NAN,
            Self::Null => 0.0,
            Self::Boolean(value) => f64::from(*value),
            Self::Number(value) => *value,
            Self::String(_) => parse_number(&self.to_text()).unwrap_or(f64::NAN),
        }
    }

    pub fn to_int32(&self) -> i32 {
        self.to_number().trunc().rem_euclid(2f64.powi(32)) as u32 as i32
    }

    pub fn to_units(&self) -> Rc<[u16]> {
        match self {
            Self::String(units) => units.clone(),
            _ => self.to_text().encode_utf16().collect(),
        }
    }

    /// `String(value)`, with a replacement character for half a surrogate pair.
    pub fn to_text(&self) -> String {
        match self {
            Self::Undefined => "undefined".into(),
            Self::Null => "null".into(),
            Self::Boolean(value) => value.to_string(),
            Self::Number(value) => ryu_js::Buffer::new().format(*value).into(),
            Self::String(units) => String::from_utf16_lossy(units),
        }
    }

    /// The value as an error message shows it.
    pub fn describe(&self) -> String {
        if let Self::String(_) = self { format!("\"{}\"", self.to_text()) } else { self.to_text() }
    }
}

/// `Number(text)`.
fn parse_number(text: &str) -> Option<f64> {
    let text = text.trim_matches(|c: char| c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}'));
    let radix = match text.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => return parse_decimal(text),
    };
    // Past 120 bits a digit only counts for rounding, as the last bit does.
    let (mut kept, mut scale) = (0u128, 1.0);
    for digit in text[2..].chars() {
        let digit = u128::from(digit.to_digit(radix)?);
        if kept >> 120 == 0 {
            kept = kept * u128::from(radix) + digit;
        } else {
            kept |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    (text.len() > 2).then_some(kept as f64 * scale)
}

fn parse_decimal(text: &str) -> Option<f64> {
    if text.is_empty() {
        return Some(0.0);
    }
    // Rust would also take "inf" and "nan".
    let unsigned = text.trim_start_matches(['+', '-']);
    let is_numeric = unsigned == "Infinity" || !unsigned.starts_with(char::is_alphabetic);
    text.parse().ok().filter(|_| is_numeric)
}
