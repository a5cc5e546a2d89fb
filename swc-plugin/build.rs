//! Turns the error table that both engines share into the enum `Code`.

use std::{env, fs, path::Path};

use serde_json::{Map, Value};

const TABLE: &str = "../src/errors.json";

fn main() {
    println!("cargo::rerun-if-changed={TABLE}");
    let text = fs::read_to_string(TABLE).expect("the error table is readable");
    let table: Map<String, Value> = serde_json::from_str(&text).expect("the error table is JSON");

    let (mut variants, mut arms) = (String::new(), String::new());
    for (code, entry) in &table {
        let variant: String = code.split('-').map(capitalised).collect();
        let text = |field: &str| entry[field].as_str().expect("an error has a rule and a help");
        let (rule, help) = (text("rule"), text("help"));
        variants += &format!("{variant},");
        arms += &format!("Self::{variant} => [{code:?}, {rule:?}, {help:?}],");
    }
    let source = format!(
        "#[derive(Clone, Copy)] pub enum Code {{ {variants} }}
        impl Code {{ fn texts(self) -> [&'static str; 3] {{ match self {{ {arms} }} }} }}"
    );
    let out = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("codes.rs"), source).expect("OUT_DIR is writable");
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}
