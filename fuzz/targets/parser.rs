//! Any text is read or refused, in every grammar, and what is read comes back from its printed form.
#![no_main]

use std::time::Duration;

use holonomic::{Context, ErrorKind, Format, Ideal, Options, Result, Ring, Value, parse_numbers};

fn settled<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}")).ok()
}

fn round_trip(context: &Context, text: &str, read: impl Fn(&str) -> Result<Value>) -> Option<()> {
    let value = settled(read(text))?;
    let plain = settled(value.render(context, Format::Text))?;
    for format in [Format::Text, Format::Latex] {
        let printed = settled(value.render(context, format))?;
        match read(&printed).and_then(|again| again.render(context, Format::Text)) {
            Ok(again) => assert_eq!(again, plain),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{printed}: {error}"),
        }
    }
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((grammar, Ok(text))) = bytes.split_first().map(|(first, rest)| (first, str::from_utf8(rest))) else {
        return;
    };
    let mut options = Options::default();
    (options.seed, options.time_limit, options.memory_limit) =
        (Some(1), Some(Duration::from_millis(100)), Some(1 << 26));
    let context = &Context::new(&options).unwrap();
    let ring = Ring::parse(if grammar & 8 == 0 { "x, y" } else { "x_1, alpha" }).unwrap();
    match grammar % 8 {
        0 => round_trip(context, text, |text| ring.function(context, text).map(Value::Function)),
        1 => round_trip(context, text, |text| ring.operator(context, text).map(Value::Operator)),
        2 => {
            let point = parse_numbers(context, "0, 1").ok().unwrap_or_default();
            round_trip(context, text, |text| ring.class(context, &point, text).map(Value::Class))
        }
        3 => settled(ring.with_parameters("a").and_then(|ring| ring.integrand(context, text))).map(drop),
        4 => settled(Ideal::parse(context, &ring, text)).map(drop),
        5 => settled(ring.operators(context, text)).map(drop),
        6 => settled(Ring::parse(text)).map(drop).or(settled(parse_numbers(context, text)).map(drop)),
        _ => settled(Ring::infer_with_operators(&[text], &[text][..usize::from(grammar >> 3 & 1)])).map(drop),
    };
});
