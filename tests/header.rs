//! The committed header is what cbindgen makes of the source, and documents every function.

use std::path::Path;

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut generated);
    let (generated, path) = (String::from_utf8(generated).unwrap(), root.join("include/holonomic.h"));
    if std::env::var_os("HOLO_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == generated, "include/holonomic.h is stale: run `make header`");

    let lines: Vec<&str> = generated.lines().collect();
    let declarations: Vec<_> =
        lines.windows(2).filter(|pair| pair[1].starts_with(char::is_alphabetic) && pair[1].contains('(')).collect();
    assert!(declarations.len() > 50);
    for pair in declarations {
        assert_eq!(pair[0], " */", "{} has no documentation", pair[1]);
    }
}
