//! How `holo` reads its input: in any encoding, line by line, and within its memory.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const SMALL: &str = r#"{"id": "α", "task": "groebner", "input": {"generators": ["2*x-2"]}}"#;

/// Runs a shell script in which `$0` is the command.
fn start(script: &str) -> Child {
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_holo")]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status and standard error of a script that fails.
fn failure(script: &str, input: &[u8]) -> (Option<i32>, String) {
    let mut child = start(script);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// Sends each line only when the one before has its reply.
fn replies(script: &str, lines: impl IntoIterator<Item = Vec<u8>>) -> Vec<Value> {
    let mut child = start(script);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut replies = Vec::new();
    for line in lines {
        input.write_all(&line).unwrap();
        replies.push(serde_json::from_str(&output.next().expect("the batch has ended").unwrap()).unwrap());
    }
    drop(input);
    assert!(child.wait().unwrap().success());
    replies
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn assert_is_small_answer(reply: &Value) {
    assert_eq!((&reply["id"], &reply["result"]["basis"]), (&json!("α"), &json!(["x - 1"])), "{reply}");
}

#[test]
fn a_batch_answers_line_by_line_in_every_encoding() {
    let lines = [format!("\u{feff}{SMALL}\r\n"), format!("{SMALL}\n")];
    for encoded in [
        lines.clone().map(String::into_bytes),
        lines.each_ref().map(|line| utf16(line, u16::to_le_bytes)),
        lines.each_ref().map(|line| utf16(line, u16::to_be_bytes)),
    ] {
        replies(r#""$0" batch"#, encoded).iter().for_each(assert_is_small_answer);
    }
}

#[test]
fn text_that_cannot_be_decoded_is_refused_with_the_cause() {
    let little = |text: &str| utf16(text, u16::to_le_bytes);
    let lone_surrogate = |before: &str, after: &str| [little(before), vec![0x00, 0xD8], little(after)].concat();
    for (input, cause) in [
        (b"x\xB2-1".to_vec(), "not UTF-8, at byte 2"),
        (b"\xEF\xBB\xBFx\xB2-1".to_vec(), "not UTF-8, at byte 5"),
        (little("x-1"), "UTF-16 without a byte-order mark"),
        (lone_surrogate("\u{feff}x", "-1"), "damaged UTF-16"),
        ([little("\u{feff}x-1"), vec![b'2']].concat(), "damaged UTF-16"),
    ] {
        let (status, message) = failure(r#""$0" solve"#, &input);
        assert!(status == Some(2) && message.contains(cause), "{input:?}: {message}");
    }
    let (before, after) = SMALL.split_once("2*").unwrap();
    let lines = [
        lone_surrogate(&format!("\u{feff}{before}"), &format!("{after}\n")),
        lone_surrogate("{", "}\n"),
        little(&format!("{SMALL}\n")),
    ];
    let found = replies(r#""$0" batch"#, lines);
    for reply in &found[..2] {
        assert!(reply["error"]["message"].as_str().unwrap().contains("damaged UTF-16"), "{reply}");
    }
    assert_is_small_answer(&found[2]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_batch_outlives_lines_that_do_not_fit_its_memory() {
    let request = |input: String| format!(r#"{{"id": 1, "task": "groebner", "input": {{{input}}}}}"#);
    let fields: String = (0..1_500_000).map(|k| format!(r#""{k}":0,"#)).collect();
    let huge = [
        request(format!(r#""generators": [{}"x"]"#, r#""x", "#.repeat(1_500_000))),
        request(format!(r#""generators": [{}0]"#, "0,".repeat(4_000_000))),
        request(format!(r#""generators": ["{}x"]"#, "x,".repeat(4_000_000))),
        request(format!(r#""generators": ["{}x"]"#, "x+".repeat(4_000_000))),
        request(format!(r#""generators": ["x"], "vars": [{}"x"]"#, r#""y","#.repeat(2_000_000))),
        request(format!(r#"{fields} "generators": ["x"]"#)),
        "[".repeat(40_000_000),
        " ".repeat(200_000_000),
    ];
    let lines = huge.into_iter().flat_map(|line| [line, SMALL.into()]).map(|line| (line + "\n").into_bytes());
    let found = replies(r#"ulimit -v 153600; "$0" batch"#, lines);
    assert_eq!(found[0]["id"], 1);
    for pair in found.chunks(2) {
        assert_eq!(pair[0]["error"]["code"], "limit", "{}", pair[0]);
        assert_is_small_answer(&pair[1]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_endless_file_meets_a_limit() {
    for (script, cause) in [
        (r#"ulimit -v 102400; yes x+x+x+x+x+x+x | "$0" groebner"#, "memory"),
        (r#"yes ααααααααααααααα | "$0" groebner"#, "the length of the text"),
    ] {
        let (status, message) = failure(script, b"");
        assert!(status == Some(1) && message.contains(cause), "{script}: {message}");
    }
}
