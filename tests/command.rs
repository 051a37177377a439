//! `holo` as a process: its inputs, its batch protocol, and every example in the manual and in `--help`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const HOLO: &str = env!("CARGO_BIN_EXE_holo");

/// The exit status, standard output and standard error.
fn run(command: &mut Command, input: &[u8]) -> (i32, String, String) {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A long input is written while the output is read, or both pipes would fill.
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn holo(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    run(Command::new(HOLO).args(arguments), input)
}

pub fn shell(line: &str) -> (i32, String, String) {
    let path = format!("{}:{}", Path::new(HOLO).parent().unwrap().display(), std::env::var("PATH").unwrap());
    run(Command::new("sh").args(["-c", line]).env("PATH", path), b"")
}

pub fn batch(input: &[u8]) -> Vec<Value> {
    let (status, output, _) = holo(&["batch"], input);
    assert_eq!(status, 0);
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut examples = 0;
    for page in pages.map(|path| std::fs::read_to_string(path).unwrap()) {
        for block in page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap()) {
            for (line, expected) in block.split("\n$ ").skip(1).map(|example| example.split_once('\n').unwrap()) {
                let (_, output, errors) = shell(&line.replace("cargo run --release -q --", "holo"));
                assert_eq!((output + &errors).trim_end(), expected.trim_end(), "{line}");
                examples += 1;
            }
        }
    }
    assert!(examples >= 10);
}

#[test]
fn every_example_in_the_help_runs() {
    let overview = holo(&["--help"], b"").1;
    let commands = holonomic::tasks::all().map(|task| task.name).chain(["batch"]);
    for help in commands.map(|name| holo(&[name, "--help"], b"").1).chain([overview]) {
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with("  holo ") || line.starts_with("  echo ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            let (status, output, errors) = shell(example);
            assert!(status == 0 && errors.is_empty() && !output.contains("error"), "{example}: {errors}");
        }
    }
}

#[test]
fn files_as_people_save_them_give_the_same_answer() {
    let expected = holo(&["residue", "-x+2", "x^2-y^3", "-y+x*y"], b"");
    assert_eq!(expected.0, 0);
    let text = "\u{feff}-x+2\r\n\r\nx^2-y^3\r\n-y+x*y\r\n\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16, b"-x+2,\nx^2\n  - y^3,\n-y+x*y", b"-x+2\rx^2-y^3\r-y+x*y"] {
        assert_eq!(holo(&["residue"], input), expected);
    }
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("denominators.txt");
    std::fs::write(&file, "{x^2-y^3, -y+x*y}\n").unwrap();
    assert_eq!(holo(&["residue", "-x+2", "--file", file.to_str().unwrap()], b""), expected);
    assert!(holo(&["residue"], b"x\xB2, x").2.contains("not UTF-8"));
}

#[test]
fn failures_have_a_status_and_a_message() {
    for (arguments, status, cause) in [
        (&["residue", "1", "x*y", "x*(y+1)"][..], 1, "not isolated"),
        (&["residue", "1/x", "x", "y"], 1, "infinite at a pole"),
        (&["residue", "1", "x+y"], 2, "as many denominators as variables"),
        (&["residue", "1", "x", "--at", "t"], 2, "a number is expected"),
        (&["solve", "--file", "no such file"], 2, "cannot read no such file"),
        (&["solve"], 2, "empty"),
        (&["solve", "x^2", "--time-limit", "1e-9"], 1, "time limit"),
    ] {
        let found = holo(arguments, b"");
        assert!(found.0 == status && found.1.is_empty() && found.2.contains(cause), "{arguments:?}: {found:?}");
    }
    let reply: Value = serde_json::from_str(&holo(&["solve", "x*y", "--json"], b"").1).unwrap();
    assert_eq!(reply["error"]["code"], "not_isolated");
}

#[test]
fn a_batch_carries_on_after_errors() {
    let input = json!({"vars": ["x", "y"], "numerator": "x", "denominators": ["2x^2", "y"], "at": [0, "0"]});
    let changed = |key: &str, value: Value| {
        let mut input = input.clone();
        input[key] = value;
        json!({"task": "residue", "input": input}).to_string()
    };
    let lines = [
        format!("\u{feff}{}", json!({"id": [7], "task": "residue", "input": input, "options": {"exact": true}})),
        "{not json".into(),
        String::new(),
        json!({"id": "b", "task": "divide"}).to_string(),
        changed("exclude", json!("x")),
        changed("params", json!(["x"])),
        changed("denominators", json!("x")),
        changed("numerator", json!("x/2y")),
        changed("numerator", json!("x/(1-y)")),
    ];
    let replies = batch(&[lines.join("\r\n").as_bytes(), b"\n\xFF\n"].concat());
    let codes: Vec<&str> = replies.iter().map(|reply| reply["error"]["code"].as_str().unwrap_or("ok")).collect();
    let invalid = "invalid_argument";
    assert_eq!(codes, ["ok", "parse", invalid, invalid, invalid, invalid, "parse", "ok", "parse"]);
    let result = json!({"variables": ["x", "y"], "point": ["0", "0"], "multiplicity": 2, "value": "1/2", "exact": true, "method": "bezoutian"});
    assert_eq!(replies[0], json!({"id": [7], "result": result}));
    assert_eq!((&replies[2]["id"], &replies[7]["result"]["exact"]), (&json!("b"), &json!(false)));
}

#[test]
fn batch_tasks_answer_with_their_fields() {
    let (form, ideal) =
        (json!({"numerator": "z^3+1", "denominators": ["z^2*(z-1)"]}), json!({"generators": ["x^2", "y-x"]}));
    let with = |base: &Value, key: &str, value: &str| {
        let mut input = base.clone();
        input[key] = json!(value);
        input
    };
    for (task, input, pointer, expected) in [
        ("residue", with(&form, "factor", "z-1"), "/components/0/value", json!("2")),
        ("residue", with(&form, "polynomials_in", "lex"), "/components/0/polynomial", json!("-1")),
        ("global_residue", form.clone(), "/value", json!("1")),
        ("polar_parts", form.clone(), "/components/0/values", json!(["-1", "-1"])),
        ("split_poles", form.clone(), "/multiple", json!("(-z - 1)/z^2")),
        ("annihilator", json!({"denominators": ["x^2"], "side": "right"}), "/operators/1", json!("-x*dx + 1")),
        ("annihilator", json!({"class": "[1/(x-1)^3]", "at": [1], "max_order": 0}), "/class", json!("x^2")),
        ("singularity", json!({"f": "x^3+y^7+x*y^5", "annihilators": true}), "/multiplicities", json!([12, 2, 1])),
        ("dual_basis", ideal.clone(), "/classes", json!(["1", "x + y"])),
        ("operator_multiply", json!({"operators": ["dx", "x"]}), "/value", json!("x*dx + 1")),
        ("solve", ideal.clone(), "/minpoly", json!(["0", "1"])),
        ("groebner", with(&ideal, "order", "lex"), "/basis", json!(["y^2", "x - y"])),
        ("radical", ideal.clone(), "/basis", json!(["y", "x"])),
        ("primary_decomposition", ideal.clone(), "/components/0/primary", json!(["x - y", "y^2"])),
        ("standard_monomials", ideal.clone(), "/monomials", json!(["1", "y"])),
        ("normal_form", with(&ideal, "polynomial", "x^3+x/2"), "/value", json!("1/2*y")),
        ("multiplication_matrix", with(&ideal, "polynomial", "x+3"), "/matrix", json!([["3", "0"], ["1", "3"]])),
    ] {
        let reply = batch(json!({"task": task, "input": input}).to_string().as_bytes()).remove(0);
        assert_eq!(reply["result"].pointer(pointer), Some(&expected), "{reply}");
    }
}
