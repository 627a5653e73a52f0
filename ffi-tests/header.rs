use crate::{committed_header, root};

#[test]
fn header_is_current() {
    let config = cbindgen::Config::from_file(root().join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new()
        .with_config(config)
        .with_src(root().join("src/ffi/mod.rs"))
        .generate()
        .unwrap();
    let mut generated = Vec::new();
    bindings.write(&mut generated);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(root().join("include/diesmith.h"), &generated).unwrap();
    }
    assert!(
        committed_header().as_bytes() == generated,
        "include/diesmith.h is stale: run bindings/regenerate"
    );
}

#[test]
fn header_documents_every_declaration() {
    let header = committed_header();
    let lines: Vec<_> = header.lines().collect();
    for pair in lines.windows(2) {
        let declares = pair[1].starts_with("typedef")
            || pair[1].starts_with("#define DSM_")
            || pair[1].contains("dsm_") && pair[1].contains('(');
        assert!(!declares || pair[1].starts_with(' ') || pair[0] == " */", "no comment on: {}", pair[1]);
    }
}
