//! What a user can see of some items, one line for each promise.

use quote::{ToTokens, quote};
use syn::{Attribute, Ident, ImplItem, Item, ItemImpl, Stmt, Visibility};

#[derive(Default)]
pub struct Listing {
    pub text: String,
}

impl Listing {
    /// Lists the `exported` ones of `items`, each with its `impl` blocks.
    pub fn module(&mut self, path: &str, items: &[Item], exported: &[String]) {
        self.text += &format!("\nmod {path}\n");
        for name in exported {
            let item = items.iter().find(|item| public_name(item).as_ref() == Some(name));
            self.item(item.unwrap_or_else(|| panic!("in which file is `{name}`?")));
            for item in items {
                match item {
                    Item::Impl(block) if owner(block, exported) == Some(name) => self.block(block),
                    _ => {}
                }
            }
        }
    }

    /// Lists a generated module, and the `impl` blocks for its types that stand beside it.
    pub fn expansion(&mut self, mut items: Vec<Item>) {
        let [Item::Const(engine), Item::Mod(module)] = &mut items[..] else {
            panic!("a new shape")
        };
        self.generated_module("", module);
        let syn::Expr::Block(engine) = &*engine.expr else { panic!("a new shape") };
        for statement in &engine.block.stmts {
            if let Stmt::Item(Item::Impl(block)) = statement
                && spell(&block.self_ty).starts_with(&format!("{}::", module.ident))
                && !block.trait_.iter().any(|it| it.0.segments[0].ident == "__rt")
            {
                self.block(block);
            }
        }
    }

    fn generated_module(&mut self, parent: &str, module: &mut syn::ItemMod) {
        let path = format!("{parent}{}", module.ident);
        let items = &mut module.content.as_mut().unwrap().1;
        let is_for_editors = |mark: &Attribute| spell(mark) == "#[cfg(rust_analyzer)]";
        items
            .retain(|item| head(item).is_some_and(|(marks, ..)| !marks.iter().any(is_for_editors)));
        self.module(&path, items, &Vec::from_iter(items.iter().filter_map(public_name)));
        for item in items {
            match item {
                Item::Mod(inner) if is_public(&inner.vis) => {
                    self.generated_module(&format!("{path}::"), inner);
                }
                _ => {}
            }
        }
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Struct(syn::ItemStruct { attrs, ident, generics, fields, .. }) => {
                self.line(1, attrs, quote!(struct #ident #generics));
                for syn::Field { attrs, vis, ident, ty, .. } in fields {
                    if is_public(vis) {
                        self.line(2, attrs, quote!(#ident: #ty));
                    }
                }
            }
            Item::Enum(syn::ItemEnum { attrs, ident, generics, variants, .. }) => {
                self.line(1, attrs, quote!(enum #ident #generics));
                for syn::Variant { attrs, ident, fields, .. } in variants {
                    self.line(2, attrs, quote!(#ident #fields));
                }
            }
            Item::Trait(syn::ItemTrait { attrs, ident, generics, supertraits, items, .. }) => {
                self.line(1, attrs, quote!(trait #ident #generics: #supertraits));
                for item in items.iter().map(spell).filter(|item| !item.contains("doc(hidden)")) {
                    self.text += &format!("    {item}\n");
                }
            }
            Item::Type(syn::ItemType { attrs, ident, generics, ty, .. }) => {
                self.line(1, attrs, quote!(type #ident #generics = #ty));
            }
            Item::Const(syn::ItemConst { attrs, ident, ty, .. }) => {
                self.line(1, attrs, quote!(const #ident: #ty));
            }
            Item::Fn(function) => self.function(1, &function.attrs, &function.sig),
            Item::Macro(syn::ItemMacro { attrs, ident, .. }) => {
                self.line(1, attrs, quote!(macro #ident));
            }
            other => panic!("a new kind of public item: {}", spell(other)),
        }
    }

    fn block(&mut self, block: &ItemImpl) {
        let functions = block.items.iter().filter_map(|item| match item {
            ImplItem::Fn(function) if is_public(&function.vis) => Some(function),
            _ => None,
        });
        let functions = Vec::from_iter(functions);
        if block.trait_.is_some() || !functions.is_empty() {
            self.text += &format!("  {}\n", header(block));
        }
        for function in functions {
            self.function(2, &function.attrs, &function.sig);
        }
    }

    fn function(&mut self, depth: usize, marks: &[Attribute], signature: &syn::Signature) {
        let bounds = &signature.generics.where_clause;
        let is_printed = spell(signature).contains(" where ");
        self.line(
            depth,
            marks,
            if is_printed { quote!(#signature) } else { quote!(#signature #bounds) },
        );
    }

    fn line(&mut self, depth: usize, marks: &[Attribute], code: impl ToTokens) {
        let promises = ["derive", "non_exhaustive", "cfg"];
        let shown = marks.iter().filter(|mark| promises.iter().any(|it| mark.path().is_ident(it)));
        if !is_hidden(marks) {
            self.text += &format!("{}{}\n", "  ".repeat(depth), spell(&quote!(#(#shown)* #code)));
        }
    }
}

/// The marks, visibility and name of an item that can be public.
pub fn head(item: &Item) -> Option<(&[Attribute], &Visibility, Option<&Ident>)> {
    Some(match item {
        Item::Const(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Enum(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Fn(it) => (&it.attrs, &it.vis, Some(&it.sig.ident)),
        Item::Static(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Struct(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Trait(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Type(it) => (&it.attrs, &it.vis, Some(&it.ident)),
        Item::Mod(it) => (&it.attrs, &it.vis, None),
        Item::Use(it) => (&it.attrs, &it.vis, None),
        _ => return None,
    })
}

pub fn public_name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Macro(it) if it.attrs.iter().any(|mark| mark.path().is_ident("macro_export")) => {
            it.ident.as_ref()
        }
        _ => head(item).filter(|(_, visibility, _)| is_public(visibility))?.2,
    };
    name.map(Ident::to_string)
}

pub fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

pub fn is_hidden(marks: &[Attribute]) -> bool {
    marks.iter().any(|mark| spell(mark) == "#[doc(hidden)]")
}

/// The exported trait that `block` implements, or else the exported type that it is about.
fn owner<'a>(block: &ItemImpl, exported: &'a [String]) -> Option<&'a String> {
    let name = |text: String| exported.iter().find(|name| text.split('<').next() == Some(name));
    let Some(implemented) = block.trait_.as_ref().map(|it| spell(&it.0)) else {
        return name(spell(&block.self_ty));
    };
    let converted = implemented.strip_prefix("From<").map(|from| from.replace('>', ""));
    let is_sealing = implemented == "Tickets";
    let about = name(spell(&block.self_ty)).or(converted.and_then(name)).filter(|_| !is_sealing);
    name(implemented).or(about)
}

fn header(block: &ItemImpl) -> String {
    let (generics, ty) = (&block.generics, &block.self_ty);
    let implemented = block.trait_.iter().map(|it| &it.0);
    let bounds = &generics.where_clause;
    spell(&quote!(impl #generics #(#implemented for)* #ty #bounds))
}

/// Near to how one would write it.
fn spell(code: &impl ToTokens) -> String {
    let mut text = code.to_token_stream().to_string().replace("__rt :: ", "");
    text = text.replace("# [cfg (not (rust_analyzer))] ", "").replace(":: core", "core");
    for module in ["primitive", "option", "result"] {
        text = text.replace(&format!("core :: {module} :: "), "");
    }
    for loose in [" :: ", " <", "< ", " >", " ,", " :", " (", "& ", "# "] {
        text = text.replace(loose, loose.trim());
    }
    for tight in ["->", "=", ",", "for"] {
        text = text.replace(&format!("{tight}("), &format!("{tight} ("));
    }
    text.replace("-><", "-> <").replace(",) ->", ") ->")
}
