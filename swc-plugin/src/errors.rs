use swc_core::common::Span;

include!(concat!(env!("OUT_DIR"), "/codes.rs"));

const EXCERPT_LENGTH: usize = 40;

pub type Result<T = ()> = std::result::Result<T, Refusal>;

/// A program that cannot be expanded faithfully.
#[derive(Clone)]
pub struct Refusal {
    code: Code,
    pub span: Span,
    values: Vec<(&'static str, String)>,
    /// The calls of inline functions that led to it, innermost first, once its place is known.
    pub calls: Option<Vec<Span>>,
}

impl Refusal {
    pub fn new(code: Code, span: Span) -> Self {
        Self { code, span, values: Vec::new(), calls: None }
    }

    pub fn with(mut self, name: &'static str, value: impl ToString) -> Self {
        self.values.push((name, value.to_string()));
        self
    }

    /// The reason and the help, given the source text at the span.
    pub fn describe(&self, source: &str) -> (String, String) {
        let [code, rule, help] = self.code.texts();
        let filled = self.clone().with("code", excerpt(source));
        (format!("typle({code}): {}", filled.fill(rule)), filled.fill(help))
    }

    fn fill(&self, template: &str) -> String {
        let mut parts = template.split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let filled = part.split_once('}').and_then(|(name, rest)| {
                let (_, value) = self.values.iter().find(|(key, _)| *key == name)?;
                Some(format!("{value}{rest}"))
            });
            text += &filled.unwrap_or_else(|| format!("{{{part}"));
        }
        text
    }
}

fn excerpt(source: &str) -> String {
    let on_first_line = |c: &char| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}');
    let shown: String = source.chars().take_while(on_first_line).take(EXCERPT_LENGTH).collect();
    if shown == source { shown } else { shown + "..." }
}
