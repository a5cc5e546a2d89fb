use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::expansion::Expansion;
use super::loop_pass::Pass;
use super::loops::Plan;
use crate::errors::{Code, Refusal, Result};
use crate::find::macros::MacroCall;
use crate::known::evaluate::Assumption;
use crate::known::knowledge::Fact;
use crate::known::operators::apply_binary;
use crate::known::value::{Known, combine};
use crate::syntax::binding::Macro;

pub type Counters = Vec<(Ident, Known)>;

impl Expansion {
    /// `for (let i = typleConst(0); i < 3; i++)`: runs the head now, to find the passes.
    pub fn plan_counted_loop(&mut self, node: &mut ForStmt) -> Result<Plan> {
        let Some(VarDeclOrExpr::VarDecl(init)) = &node.init else { return Ok(Plan::Ordinary) };
        let constant = |entry: &VarDeclarator| {
            Some(self.bindings.as_call_of(Macro::Const, entry.init.as_ref()?)?.0)
        };
        let Some(call) = init.decls.iter().find_map(constant) else { return Ok(Plan::Ordinary) };
        let unsupported = Refusal::new(Code::UnsupportedLoop, node.span);
        let (VarDeclKind::Let, Some(test), Some(update)) = (init.kind, &node.test, &node.update)
        else {
            return Err(unsupported);
        };

        let mut head = Head { call, counters: Vec::new(), assumptions: Vec::new(), unsupported };
        for entry in &init.decls {
            let counter = entry.name.as_ident().filter(|name| !self.bindings.get(name).names_tag);
            let (Some(counter), Some(start)) = (counter, &entry.init) else {
                return Err(head.unsupported);
            };
            let value = head.value_of(self, start)?;
            head.counters.push((counter.id.clone(), value));
        }
        let of_start = head.assumptions.len();
        let mut passes = Vec::new();
        while head.counters.iter().all(|(_, value)| value.is_static())
            && let Known::Static(continues) = head.value_of(self, test)?
        {
            if !continues.is_truthy() {
                let mut retested = head.assumptions[of_start..].to_vec();
                retested.retain(|assumption| self.is_of_replaceable_tuple(assumption));
                let effects = self.checks_of(head.assumptions);
                let rechecks = self.checks_of(retested);
                return Ok(Plan::Unrolled { call, effects, passes, rechecks });
            }
            passes.push(Pass::Counted(head.counters.clone()));
            self.budget.allow_copies(call, passes.len() as i64)?;
            head.step(self, update)?;
        }
        self.in_frame(|x| {
            x.learn_counters(
                &head.counters.into_iter().map(|(name, _)| (name, Known::Late)).collect(),
            );
            x.expand_children(node).map(|()| Plan::Kept)
        })
    }

    fn is_of_replaceable_tuple(&self, Assumption { code, .. }: &Assumption) -> bool {
        code.as_member().is_some_and(|length| !self.bindings.is_stable(&length.obj))
    }

    pub fn learn_counters(&mut self, counters: &Counters) {
        for (name, value) in counters {
            self.knowledge.learn(name, Fact::of_argument(value.clone()));
        }
    }
}

struct Head {
    call: MacroCall,
    counters: Counters,
    assumptions: Vec<Assumption>,
    unsupported: Refusal,
}

impl Head {
    fn value_of(&mut self, x: &mut Expansion, source: &Expr) -> Result<Known> {
        x.copy(self.call, |x| {
            x.learn_counters(&self.counters);
            let code = x.expand_expression(source.clone())?;
            x.demand_value(&code, source.span(), &mut self.assumptions)
        })
    }

    fn step(&mut self, x: &mut Expansion, change: &Expr) -> Result {
        let (i, operator, operand) = match change {
            Expr::Seq(sequence) => {
                return sequence.exprs.iter().try_for_each(|part| self.step(x, part));
            }
            // `i++` converts a string to a number, as `i -= -1` does.
            Expr::Update(UpdateExpr { op, arg, .. }) => {
                let operand = Known::number(if *op == UpdateOp::PlusPlus { -1.0 } else { 1.0 });
                (self.position(arg.as_ident())?, Some(BinaryOp::Sub), operand)
            }
            Expr::Assign(AssignExpr { op, left, right, .. }) => (
                self.position(left.as_ident().map(|name| &name.id))?,
                op.to_update(),
                self.value_of(x, right)?,
            ),
            _ => return Err(self.unsupported.clone()),
        };
        let counter = &mut self.counters[i].1;
        *counter = match operator {
            Some(op) => combine(&[counter.clone(), operand], |a| apply_binary(op, a[0], a[1])),
            None => operand,
        };
        if *counter == Known::Unknown {
            Err(Refusal::new(Code::NotStatic, change.span()))
        } else {
            Ok(())
        }
    }

    fn position(&self, name: Option<&Ident>) -> Result<usize> {
        let position = name
            .and_then(|name| self.counters.iter().position(|(own, _)| own.to_id() == name.to_id()));
        position.ok_or_else(|| self.unsupported.clone())
    }
}
