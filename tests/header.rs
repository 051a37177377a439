//! The committed header is what cbindgen makes of the source, and documents every function.

use std::path::Path;

/// cbindgen cannot read the version from the manifest.
const VERSION_MACROS: &str = concat!(
    "\n/* The version of this header. holo_version and holo_version_number give that of the library. */",
    concat!("\n#define HOLO_VERSION \"", env!("CARGO_PKG_VERSION"), "\""),
    concat!("\n#define HOLO_VERSION_MAJOR ", env!("CARGO_PKG_VERSION_MAJOR")),
    concat!("\n#define HOLO_VERSION_MINOR ", env!("CARGO_PKG_VERSION_MINOR")),
    concat!("\n#define HOLO_VERSION_PATCH ", env!("CARGO_PKG_VERSION_PATCH")),
    "\n#define HOLO_VERSION_NUMBER (HOLO_VERSION_MAJOR * 1000000u + HOLO_VERSION_MINOR * 1000u + HOLO_VERSION_PATCH)",
);

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_after_include(VERSION_MACROS)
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
