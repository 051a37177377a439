//! The source and the manual, read as text.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

fn is_test(path: &Path) -> bool {
    path.ends_with("tests.rs") || path.parent().is_some_and(|folder| folder.ends_with("tests"))
}

#[test]
fn folders_use_only_those_above_them() {
    let library = fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let declared = library.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let layers: Vec<_> = declared.filter(|&name| name != "testing" && root().join("src").join(name).is_dir()).collect();
    let manual = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let listed = manual.lines().filter_map(|line| Some(line.strip_prefix("| `")?.split_once("/`")?.0));
    assert_eq!(listed.take(layers.len()).collect::<Vec<_>>(), layers);
    let api = layers.iter().position(|&layer| layer == "api").unwrap();
    for (height, layer) in layers.iter().enumerate() {
        for path in sources(&root().join("src").join(layer)).iter().filter(|path| !is_test(path)) {
            let text = fs::read_to_string(path).unwrap();
            for rest in text.split("#[cfg(test)]\nmod tests {").next().unwrap().split("crate::").skip(1) {
                let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                // What is named from the root of the crate belongs to its interface.
                let used = layers.iter().position(|&layer| layer == name).unwrap_or(api);
                assert!(used <= height, "{} uses {name}", path.display());
            }
        }
    }
}

#[test]
fn the_table_of_the_papers_names_functions_and_tests_that_exist() {
    let page = fs::read_to_string(root().join("docs/papers.md")).unwrap();
    let places: Vec<_> = page.split('`').filter_map(|code| code.split_once(".rs: ")).collect();
    assert!(places.len() > 30);
    for (file, function) in places {
        let text = fs::read_to_string(root().join(format!("{file}.rs"))).unwrap();
        assert!(["(", "<"].iter().any(|after| text.contains(&format!("fn {function}{after}"))), "{file}: {function}");
    }
}

#[test]
fn every_file_of_tests_is_compiled() {
    let main = fs::read_to_string(root().join("tests/main.rs")).unwrap();
    for entry in fs::read_dir(root().join("tests")).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        if let Some(name) = file.strip_suffix(".rs").filter(|&name| name != "main") {
            assert!(main.contains(&format!("mod {name};")), "tests/main.rs lacks `mod {name};`");
        }
    }
}
