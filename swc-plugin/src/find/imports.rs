use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use crate::errors::{Code, Refusal, Result};
use crate::syntax::binding::{Imported, Macro};
use crate::syntax::walk::{as_member, callee_of, literal_key};

pub const PACKAGE: &str = "typle.macro";

/// What compilers put around the `require` that stands for `import * as m`.
#[rustfmt::skip]
const INTEROP: &[&str] = &[
    "__importStar", "__toESM", "_interopNamespace", "_interopNamespaceDefault",
    "_interopRequireWildcard", "_interop_require_wildcard",
];

/// Removes the imports of this package, and gives the bindings that are macros if there were any.
pub fn take_imports(
    items: &mut Vec<ModuleItem>,
    typescript: bool,
) -> Result<Option<FxHashMap<Id, Imported>>> {
    let mut taker = Taker { values: typescript.then(|| used_as_values(items)), ..Taker::default() };
    items.visit_mut_with(&mut taker);
    taker.refusal.map_or(Ok(taker.found.then_some(taker.macros)), Err)
}

/// Whether `source` seems to load this package, for a file whose syntax tree cannot be read.
pub fn loads_package(source: &str) -> bool {
    source.match_indices(PACKAGE).any(|(start, _)| {
        let is_whole = source[start + PACKAGE.len()..].starts_with(['"', '\'']);
        let before = source[..start].strip_suffix(['"', '\'']).unwrap_or_default().trim_end();
        let loader = before.trim_end_matches('(').trim_end();
        is_whole && ["from", "import", "require"].iter().any(|word| loader.ends_with(word))
    })
}

fn used_as_values(items: &[ModuleItem]) -> FxHashSet<Id> {
    let exports = items.iter().filter_map(|item| item.as_module_decl()?.as_export_named());
    let exported = exports.flat_map(exported_variables).map(|(name, _)| name);
    let aliases = items.iter().filter_map(|item| item.as_module_decl()?.as_ts_import_equals());
    let aliased = aliases.filter_map(|alias| aliased_variable(alias));
    let mut values = Values(exported.chain(aliased).map(Ident::to_id).collect());
    items.visit_with(&mut values);
    values.0
}

struct Values(FxHashSet<Id>);

impl Visit for Values {
    skip_types!();

    fn visit_ident(&mut self, name: &Ident) {
        self.0.insert(name.to_id());
    }

    fn visit_import_decl(&mut self, _: &ImportDecl) {}
    fn visit_named_export(&mut self, _: &NamedExport) {}
    fn visit_ts_import_equals_decl(&mut self, _: &TsImportEqualsDecl) {}
}

/// The `a` of `export { a as b }`, with the position of its specifier.
pub fn exported_variables(export: &NamedExport) -> impl Iterator<Item = (&Ident, Span)> {
    let exports_values = export.src.is_none() && !export.type_only;
    export.specifiers.iter().filter_map(move |specifier| match specifier.as_named()? {
        ExportNamedSpecifier {
            orig: ModuleExportName::Ident(name),
            is_type_only: false,
            span,
            ..
        } if exports_values => Some((name, *span)),
        _ => None,
    })
}

#[derive(Default)]
struct Taker {
    /// In TypeScript, the variables that values use. Any other name may be a type.
    values: Option<FxHashSet<Id>>,
    macros: FxHashMap<Id, Imported>,
    found: bool,
    refusal: Option<Refusal>,
}

impl Taker {
    fn refuse(&mut self, refusal: Refusal) {
        self.refusal.get_or_insert(refusal);
    }

    /// Returns whether `item` is still needed.
    fn take_item(&mut self, item: &mut ModuleItem) -> bool {
        match item {
            ModuleItem::Stmt(statement) => return self.take_requires(statement),
            ModuleItem::ModuleDecl(ModuleDecl::Import(import))
                if is_package(&import.src) && !import.type_only =>
            {
                import.specifiers.iter().for_each(|specifier| self.mark_specifier(specifier));
            }
            ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(import))
                if !import.is_type_only
                    && import
                        .module_ref
                        .as_ts_external_module_ref()
                        .is_some_and(|module| is_package(&module.expr)) =>
            {
                self.mark(&import.id, "*", import.span);
            }
            _ => return true,
        }
        self.found = true;
        false
    }

    fn mark_specifier(&mut self, specifier: &ImportSpecifier) {
        let name = match specifier {
            ImportSpecifier::Named(named) => named
                .imported
                .as_ref()
                .map_or(named.local.sym.clone(), |name| name.atom().into_owned()),
            ImportSpecifier::Default(_) => "default".into(),
            _ => "*".into(),
        };
        let local = specifier.local();
        let is_unused = self.values.as_ref().is_some_and(|values| !values.contains(&local.to_id()));
        if !specifier.is_type_only() && !is_unused {
            self.mark(local, &name, specifier.span());
        }
    }

    fn mark(&mut self, local: &Ident, name: &str, span: Span) {
        let imported = if name == "*" {
            Some(Imported::Namespace)
        } else {
            Macro::named(name).map(Imported::Macro)
        };
        match imported {
            Some(imported) => _ = self.macros.insert(local.to_id(), imported),
            None => self.refuse(Refusal::new(Code::UnknownImport, span).with("name", name)),
        }
    }

    /// Returns whether `statement` is still needed.
    fn take_requires(&mut self, statement: &mut Stmt) -> bool {
        let Stmt::Decl(Decl::Var(declaration)) = statement else { return true };
        declaration.decls.retain(|declarator| {
            let requires = declarator.init.as_deref().is_some_and(is_require);
            if requires && self.mark_required(&declarator.name).is_none() {
                self.refuse(Refusal::new(Code::UnsupportedImport, declarator.name.span()));
            }
            self.found |= requires;
            !requires
        });
        !declaration.decls.is_empty()
    }

    /// Gives nothing for a pattern that is neither `m` nor `{ a, b: c }`.
    fn mark_required(&mut self, pattern: &Pat) -> Option<()> {
        if let Pat::Ident(name) = pattern {
            self.mark(name, "*", name.span);
            return Some(());
        }
        for entry in &pattern.as_object()?.props {
            let (name, local) = match entry {
                ObjectPatProp::Assign(AssignPatProp { key, value: None, .. }) => (&key.sym, key),
                _ => entry.as_key_value().and_then(|entry| {
                    Some((&entry.key.as_ident()?.sym, entry.value.as_ident()?))
                })?,
            };
            self.mark(local, name, entry.span());
        }
        Some(())
    }
}

impl VisitMut for Taker {
    skip_types_mut!();

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.retain_mut(|item| self.take_item(item));
        items.visit_mut_children_with(self);
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.retain_mut(|statement| self.take_requires(statement));
        statements.visit_mut_children_with(self);
    }

    fn visit_mut_switch_case(&mut self, case: &mut SwitchCase) {
        case.test.visit_mut_with(self);
        case.cons.visit_mut_children_with(self);
    }

    fn visit_mut_export_all(&mut self, export: &mut ExportAll) {
        if is_package(&export.src) && !export.type_only {
            self.refuse(Refusal::new(Code::MacroReexported, export.span));
        }
    }

    fn visit_mut_named_export(&mut self, export: &mut NamedExport) {
        let is_value = |specifier: &ExportSpecifier| {
            !specifier.as_named().is_some_and(|named| named.is_type_only)
        };
        if export.src.as_deref().is_some_and(is_package)
            && !export.type_only
            && export.specifiers.iter().any(is_value)
        {
            self.refuse(Refusal::new(Code::MacroReexported, export.span));
        }
        if let Some((_, span)) =
            exported_variables(export).find(|(name, _)| self.macros.contains_key(&name.to_id()))
        {
            self.refuse(Refusal::new(Code::MacroReexported, span));
        }
    }

    fn visit_mut_ts_import_equals_decl(&mut self, alias: &mut TsImportEqualsDecl) {
        if aliased_variable(alias).is_some_and(|name| self.macros.contains_key(&name.to_id())) {
            self.refuse(Refusal::new(Code::MacroAsValue, alias.module_ref.span()));
        }
    }

    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        if names_package(call) && (call.callee.is_import() || calls_require(call)) {
            self.refuse(Refusal::new(Code::UnsupportedImport, call.span));
        }
        call.visit_mut_children_with(self);
    }
}

fn is_require(init: &Expr) -> bool {
    match init {
        Expr::Paren(ParenExpr { expr, .. }) | Expr::TsAs(TsAsExpr { expr, .. }) => is_require(expr),
        Expr::Call(call) => match &call.args[..] {
            [first, ..] if callee_of(call).is_some_and(is_interop) => is_require(&first.expr),
            _ => names_package(call) && calls_require(call),
        },
        _ => false,
    }
}

fn is_interop(callee: &Expr) -> bool {
    let name = callee.as_ident().map(|name| name.sym.clone());
    name.or_else(|| literal_key(as_member(callee)?)).is_some_and(|name| INTEROP.contains(&&*name))
}

/// The variable that `import a = b` or `import a = b.typleFor` reads, which may be a macro.
fn aliased_variable(alias: &TsImportEqualsDecl) -> Option<&Ident> {
    match alias.module_ref.as_ts_entity_name()? {
        TsEntityName::TsQualifiedName(name) => {
            Macro::named(&name.right.sym).and(name.left.as_ident())
        }
        name => name.as_ident(),
    }
}

/// Not only the global: an ES module has a `require` of its own, from `createRequire`, and SWC makes
/// one called `__require` for `import m = require(...)`.
fn calls_require(call: &CallExpr) -> bool {
    callee_of(call)
        .and_then(Expr::as_ident)
        .is_some_and(|name| matches!(&*name.sym, "require" | "__require"))
}

fn names_package(call: &CallExpr) -> bool {
    call.args.first().and_then(|first| first.expr.as_lit()?.as_str()).is_some_and(is_package)
}

fn is_package(source: &Str) -> bool {
    source.value.as_str() == Some(PACKAGE)
}
