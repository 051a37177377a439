//! Writes, from the header, the calls that `misuse.c` makes.

const HANDLES: [&str; 7] = ["ring", "poly", "ideal", "operator", "class", "module", "value"];

/// The expression that draws an argument of this type from its pool.
fn argument(place: usize, kind: &str) -> String {
    let named = |pattern: &str| HANDLES.into_iter().find(|name| pattern.replace('?', name) == kind);
    if let Some(name) = named("struct holo_?") {
        return format!("(holo_{name}){{handle({place}, {})}}", name.to_uppercase());
    }
    if let Some(name) = named("const struct holo_? *") {
        return format!("handles({place}, {})", name.to_uppercase());
    }
    let pool = match kind {
        "struct holo_arena *" => "arena",
        "const char *" => "text",
        "const char *const *" => "names",
        "const struct holo_rational *" => "rational",
        "const struct holo_terms *" => "terms",
        "const int64_t *" => "weight",
        "const size_t *" => "grouping",
        "holo_progress" => "callback",
        "void *" => "data",
        "int" | "int32_t" => "int",
        "uint32_t" | "uint64_t" | "size_t" | "double" => kind.trim_end_matches("_t"),
        _ if kind == "const char **" || kind.ends_with('*') && !kind.starts_with("const") => "output",
        _ => panic!("misuse.c has no pool of {kind}"),
    };
    format!("some_{pool}({place})")
}

/// The type and the name in a declaration.
fn split(declaration: &str) -> (&str, &str) {
    let (kind, name) = declaration.split_at(declaration.rfind([' ', '*']).map_or(0, |at| at + 1));
    (kind.trim(), name)
}

pub fn source(header: &str) -> String {
    let (mut functions, mut table, mut infallible) = (String::new(), String::new(), String::new());
    for declaration in header.split("*/\n").filter_map(|part| part.split_once(';')).map(|parts| parts.0) {
        let Some((head, parameters)) = declaration.strip_suffix(')').and_then(|rest| rest.split_once('(')) else {
            continue;
        };
        let (result, name) = split(head);
        let kinds = parameters.split(',').filter(|&parameter| parameter != "void").map(|parameter| split(parameter).0);
        if result == "enum holo_status" {
            let arguments: Vec<_> = kinds.enumerate().map(|(place, kind)| argument(place, kind)).collect();
            functions +=
                &format!("static holo_status call_{name}(void) {{ return {name}({}); }}\n", arguments.join(", "));
            table += &format!("{{\"{name}\", call_{name}}},\n");
        } else if !head.starts_with("typedef") {
            let arguments: Vec<_> = kinds.map(|kind| if kind.ends_with('*') { "NULL" } else { "-1" }).collect();
            let user = match result {
                "struct holo_arena *" => "holo_arena_free",
                "const char *" => "state += strlen",
                _ => "(void)",
            };
            infallible += &format!("{user}({name}({}));\n", arguments.join(", "));
        }
    }
    let declared = header.lines().filter(|line| line.starts_with(char::is_alphabetic) && line.contains('('));
    let declared = declared.filter(|line| !line.starts_with("typedef")).count();
    assert_eq!(table.lines().count() + infallible.lines().count(), declared);
    format!(
        "{functions}static const struct {{ const char *name; holo_status (*call)(void); }} calls[] = {{\n{table}}};\n\
         static void call_the_infallible(void) {{\n{infallible}}}\n"
    )
}
