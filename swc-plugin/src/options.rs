use serde_json::Value;
use swc_core::common::DUMMY_SP;

use crate::errors::{Code, Refusal, Result};
use crate::known::primitive::is_safe_integer;

#[derive(Clone, Copy)]
pub struct Limits {
    pub max_copies: u64,
    pub max_nodes: u64,
    pub max_depth: u64,
}

pub fn read_options(json: Option<&str>) -> Result<Limits> {
    let invalid = |option: String| {
        Refusal::new(Code::InvalidConfig, DUMMY_SP).with("option", format!("`{option}`"))
    };
    let mut limits = Limits { max_copies: 1024, max_nodes: 500_000, max_depth: 64 };
    let Some(json) = json.filter(|&json| json != "{}") else { return Ok(limits) };
    let options = match serde_json::from_str(json) {
        Ok(Value::Object(options)) => options,
        Ok(Value::Null) => return Ok(limits),
        _ => return Err(invalid(json.into())),
    };
    for (name, value) in options {
        let count = value.as_f64().filter(|&count| is_safe_integer(count) && count >= 1.0);
        match (name.as_str(), count) {
            ("maxCopies", Some(count)) => limits.max_copies = count as u64,
            ("maxDepth", Some(count)) => limits.max_depth = count as u64,
            ("maxNodes", Some(count)) => limits.max_nodes = count as u64,
            _ => return Err(invalid(format!("{name}: {value}"))),
        }
    }
    Ok(limits)
}
