//! The items that `lib.rs` exports, with their methods and traits. Stable Rust cannot list them, so the source is read.

use std::path::PathBuf;

use quote::ToTokens;
use syn::{Attribute, Fields, FnArg, ImplItem, Item, ItemImpl, Signature, Type, UseTree, Visibility};

use super::{files, is_in_name, path, read};

pub fn items() -> Vec<String> {
    let parsed =
        |file: PathBuf| syn::parse_file(&read(&file)).unwrap().items.into_iter().map(move |item| (file.clone(), item));
    let source: Vec<_> = files("src", "rs").into_iter().flat_map(parsed).collect();
    let mut lines = Vec::new();
    for (_, item) in parsed(path("src/lib.rs")) {
        let Item::Use(export) = item else { continue };
        if !is_public(&export.vis, &export.attrs) {
            continue;
        }
        for route in routes(&export.tree) {
            let (folder, name) = (path("src").join(route[0].as_str()), route.last().unwrap());
            lines.push(format!("use {name}"));
            // An inner type may have the same name, and then only the exporting folder is searched.
            let is_unique = source.iter().filter(|(_, item)| defines(item, name)).count() == 1;
            for (_, item) in source.iter().filter(|(file, _)| is_unique || file.starts_with(&folder)) {
                match item {
                    Item::Impl(block) => lines.extend(implemented(block, name)),
                    _ if defines(item, name) => lines.extend(defined(item, name)),
                    _ => {}
                }
            }
        }
    }
    lines
}

fn routes(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(step) => {
            routes(&step.tree).into_iter().map(|rest| [vec![step.ident.to_string()], rest].concat()).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(routes).collect(),
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        _ => panic!("export each item by its own name, not as {}", text(tree)),
    }
}

/// With a space only between two words and after a comma.
fn text(tokens: impl ToTokens) -> String {
    let mut text = String::new();
    for word in tokens.to_token_stream().to_string().split_whitespace() {
        if text.ends_with(',') || text.ends_with(is_in_name) && word.starts_with(is_in_name) {
            text.push(' ');
        }
        text += word;
    }
    text
}

fn has(attributes: &[Attribute], wanted: &str) -> bool {
    attributes.iter().any(|attribute| text(&attribute.meta) == wanted)
}

fn is_public(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_)) && !has(attributes, "doc(hidden)") && !has(attributes, "cfg(test)")
}

fn defines(item: &Item, name: &str) -> bool {
    match item {
        Item::Struct(item) => item.ident == name,
        Item::Enum(item) => item.ident == name,
        Item::Type(item) => item.ident == name,
        Item::Fn(item) => item.sig.ident == name,
        _ => false,
    }
}

fn defined(item: &Item, name: &str) -> Vec<String> {
    let (attributes, parts, is_closed): (_, Vec<String>, _) = match item {
        Item::Struct(item) => {
            (&item.attrs, fields(&item.fields, true), fields(&item.fields, true).len() == item.fields.len())
        }
        Item::Enum(item) => {
            let variant = |variant: &syn::Variant| match variant.fields {
                Fields::Unit => variant.ident.to_string(),
                _ => format!("{}({})", variant.ident, fields(&variant.fields, false).join(", ")),
            };
            (&item.attrs, item.variants.iter().map(variant).collect(), true)
        }
        Item::Type(item) => return vec![format!("{name}{} = {}", text(&item.generics), text(&item.ty))],
        Item::Fn(item) => return vec![signature(&item.sig)],
        _ => unreachable!(),
    };
    // What users can match or build whole may not grow, so it has one line.
    let mut lines = if is_closed && !has(attributes, "non_exhaustive") {
        vec![format!("{name} is exactly {{ {} }}", parts.join(", "))]
    } else {
        parts.iter().map(|part| format!("{name} has {part}")).collect()
    };
    for list in attributes.iter().filter(|attribute| attribute.path().is_ident("derive")) {
        let traits = text(&list.meta.require_list().unwrap().tokens);
        lines.extend(traits.split(", ").map(|derived| implements(name, derived)));
    }
    lines
}

fn fields(fields: &Fields, only_public: bool) -> Vec<String> {
    let field = |field: &syn::Field| match &field.ident {
        Some(name) => format!("{name}: {}", text(&field.ty)),
        None => text(&field.ty),
    };
    fields.iter().filter(|field| !only_public || is_public(&field.vis, &field.attrs)).map(field).collect()
}

/// Without the trait's path, so that it makes no difference whether it is derived.
fn implements(name: &str, implemented: &str) -> String {
    let start = implemented.split('<').next().unwrap().rfind(':').map_or(0, |colon| colon + 1);
    format!("{name}: {}", &implemented[start..])
}

fn implemented(block: &ItemImpl, name: &str) -> Vec<String> {
    if !matches!(&*block.self_ty, Type::Path(own) if own.path.segments.last().unwrap().ident == name) {
        return Vec::new();
    }
    if let Some((_, implemented, _)) = &block.trait_ {
        return vec![implements(name, &text(implemented))];
    }
    let member = |item: &ImplItem| match item {
        ImplItem::Fn(item) if is_public(&item.vis, &item.attrs) => Some(signature(&item.sig)),
        ImplItem::Const(item) if is_public(&item.vis, &item.attrs) => {
            Some(format!("{}: {}", item.ident, text(&item.ty)))
        }
        _ => None,
    };
    block.items.iter().filter_map(member).map(|member| format!("{name}::{member}")).collect()
}

/// Without the names of parameters, which callers do not see.
fn signature(signature: &Signature) -> String {
    let input = |input: &FnArg| match input {
        FnArg::Receiver(receiver) => text(&receiver.ty),
        FnArg::Typed(parameter) => text(&parameter.ty),
    };
    let inputs: Vec<_> = signature.inputs.iter().map(input).collect();
    let (generics, bounds) = (text(&signature.generics), text(&signature.generics.where_clause));
    let output = text(&signature.output).replacen("->", " -> ", 1);
    format!("{}{generics}({}){output} {bounds}", signature.ident, inputs.join(", ")).trim_end().into()
}
