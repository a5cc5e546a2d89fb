use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::options::Limits;

/// Stops an expansion that would pass a limit, before it has taken much time or memory.
pub struct Budget {
    limits: Limits,
    nodes: u64,
    /// The macro that generated nodes are charged to. Outside one, nothing is generated.
    pub outermost: Option<MacroCall>,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, nodes: 0, outermost: None }
    }

    pub fn allow_copies(&self, call: MacroCall, count: i64) -> Result {
        within(count.max(0) as u64, self.limits.max_copies, Code::TooManyCopies, call)
    }

    pub fn spend(&mut self, nodes: usize) -> Result {
        let Some(call) = self.outermost else { return Ok(()) };
        self.nodes += nodes as u64;
        within(self.nodes, self.limits.max_nodes, Code::TooManyNodes, call)
    }
}

fn within(count: u64, limit: u64, code: Code, call: MacroCall) -> Result {
    if count <= limit {
        return Ok(());
    }
    Err(Refusal::new(code, call.span).with("macro", call.name.name()).with("limit", limit))
}
