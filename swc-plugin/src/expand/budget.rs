use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::options::Limits;

/// How much of the plugin's stack nested calls may take. The host's own stack, which no plugin can see,
/// is full at about 1.7 MiB of it, and a trap there would name no cause.
const STACK_FOR_CALLS: usize = 1280 * 1024;

/// Stops an expansion that would pass a limit, before it has taken much time or memory.
pub struct Budget<'s> {
    pub limits: Limits,
    nodes: u64,
    stack_start: usize,
    /// The macro that generated nodes are charged to. Outside one, nothing is generated.
    pub outermost: Option<MacroCall<'s>>,
}

impl Budget<'_> {
    pub fn new(limits: Limits) -> Self {
        Self { limits, nodes: 0, stack_start: stack_position(), outermost: None }
    }

    pub fn allow_copies(&self, call: MacroCall, count: i64) -> Result {
        within(count.max(0) as u64, self.limits.max_copies, Code::TooManyCopies, call)
    }

    pub fn is_stack_short(&self) -> bool {
        self.stack_start.abs_diff(stack_position()) > STACK_FOR_CALLS
    }

    pub fn spend(&mut self, nodes: usize) -> Result {
        let Some(call) = self.outermost else { return Ok(()) };
        self.nodes += nodes as u64;
        within(self.nodes, self.limits.max_nodes, Code::TooManyNodes, call)
    }
}

fn stack_position() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

fn within(count: u64, limit: u64, code: Code, call: MacroCall) -> Result {
    if count <= limit {
        return Ok(());
    }
    Err(Refusal::new(code, call.span()).with("macro", call.name.name()).with("limit", limit))
}
