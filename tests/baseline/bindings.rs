//! The names in the plugins, read from their sources so that no host is needed.

use super::{files, is_in_name, read};

fn sources(folder: &str, extension: &str) -> String {
    files(folder, extension).iter().map(read).collect()
}

/// The name and the parameters of each definition that begins with the keyword.
fn definitions<'a>(source: &'a str, keyword: &'a str) -> impl Iterator<Item = (&'a str, Vec<&'a str>)> {
    source.split(keyword).skip(1).filter_map(|definition| {
        let (name, rest) = definition.split_once('(')?;
        let parameters = rest.split_once(')')?.0.split(',').map(str::trim).filter(|parameter| !parameter.is_empty());
        name.chars().all(is_in_name).then(|| (name, parameters.collect()))
    })
}

/// Asir has no private functions, so those count that are tasks or that its page describes.
pub fn asir() -> Vec<String> {
    let (source, page) = (sources("bindings/asir/holo", "rr"), read("docs/asir.md"));
    let is_named = |name: &str| {
        let mentions = [format!("holo.{name}("), format!("`{name}("), format!("`{name}` (")];
        mentions.iter().any(|mention| page.contains(mention)) || holonomic::tasks::find(name).is_ok()
    };
    let public = definitions(&source, "\ndef ").filter(|(name, _)| is_named(name));
    public.map(|(name, parameters)| format!("holo.{name}/{}", parameters.len())).collect()
}

pub fn julia() -> Vec<String> {
    let source = sources("bindings/julia/src", "jl").replace(",\n", ",");
    let lists = source.lines().filter_map(|line| line.strip_prefix("export "));
    lists.flat_map(|list| list.split(',')).map(|name| name.trim().into()).collect()
}

/// Options are optional, so a procedure that takes them also has a line without.
pub fn singular() -> Vec<String> {
    let source = read("bindings/singular/holonomic.lib");
    let lines = |(name, parameters): (&str, Vec<&str>)| {
        let types: Vec<_> = parameters.iter().map(|parameter| parameter.trim_end_matches(is_in_name).trim()).collect();
        let without_options = types.strip_suffix(&["list #"]).filter(|rest| !rest.is_empty());
        let forms = [&types[..]].into_iter().chain(without_options);
        forms.map(|types| format!("{name}({})", types.join(", "))).collect::<Vec<_>>()
    };
    definitions(&source, "\nproc ").flat_map(lines).collect()
}
