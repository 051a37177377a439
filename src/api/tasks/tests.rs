//! The examples of every task, cancelled at many places, starved of memory, and on a small stack.

mod degenerate;

use super::{Previous, Request, Task, all};
use crate::control::fault;
use crate::testing::properties;
use crate::{Context, ErrorKind, Format, Options, Result};

/// The request that a command line makes.
fn request(task: &'static Task, line: &str) -> Request {
    Request::of_texts(task, task.read_example(line), None)
}

fn examples() -> impl Iterator<Item = (String, Request)> {
    all().flat_map(|task| {
        assert!(!task.examples.is_empty(), "{} has no example", task.name);
        task.examples.lines().map(move |line| (format!("{} {line}", task.name), request(task, line)))
    })
}

/// Whatever the outcome, each lease has been given back when the call ends.
fn answer(request: &Request, options: &Options, previous: &Previous) -> Result<String> {
    let context = Context::new(options)?;
    let printed =
        |value: crate::Value| Ok(value.render(&context, Format::Json)? + &value.render(&context, Format::Text)?);
    let outcome = request.run(&context, previous).and_then(printed);
    assert!(previous.borrow().is_some() || context.budget().used() == 0);
    outcome
}

fn options(exact: bool) -> Options {
    Options { exact, seed: Some(1), ..Options::default() }
}

fn survives_cancellation(exact: bool, places: u32) {
    let (options, places) = (options(exact), u64::from(properties(places).cases));
    for (name, request) in examples() {
        let (expected, polls) = fault::cancelling(u64::MAX, || answer(&request, &options, &Previous::default()));
        if exact && expected.is_err() {
            continue;
        }
        let (expected, held) = (expected.unwrap(), fault::held());
        for place in 0..places {
            // The ideal of the request stays, with what the cancelled run has left in it.
            let (previous, at) = (Previous::default(), (polls * place + (polls * place + 7919) % polls) / places);
            match fault::cancelling(at, || answer(&request, &options, &previous)) {
                (Err(error), _) => assert_eq!(error.kind(), ErrorKind::Cancelled, "{name}, at poll {at}: {error}"),
                // How many primes are taken depends on the clock, so a run can have fewer polls.
                (Ok(found), _) => assert_eq!(found, expected, "{name}, at poll {at}"),
            }
            // Without an ideal nothing is kept, and one rerun shows as much as many.
            if previous.borrow().is_some() || place + 1 == places {
                assert_eq!(answer(&request, &options, &previous).unwrap(), expected, "{name}, after poll {at}");
            }
            drop(previous);
            assert_eq!(fault::held(), held, "{name} leaks after poll {at}");
        }
    }
}

#[test]
fn a_cancelled_task_leaks_nothing_and_spoils_nothing() {
    survives_cancellation(false, 12);
}

#[test]
fn nor_does_an_exact_one() {
    survives_cancellation(true, 4);
}

#[test]
fn a_task_that_is_short_of_memory_says_so_or_is_right() {
    for (name, request) in examples() {
        let (expected, previous) =
            (answer(&request, &options(false), &Previous::default()).unwrap(), Previous::default());
        let mut budgets = std::iter::successors(Some(64), |bytes| Some(bytes * 2));
        let found = budgets.find_map(|bytes| {
            let outcome = answer(&request, &Options { memory_limit: Some(bytes), ..options(false) }, &previous);
            outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{name}: {error}")).ok()
        });
        assert_eq!(found.unwrap(), expected, "{name}");
    }
}

#[test]
fn a_task_that_panics_gives_the_error_internal() {
    let faulty = Box::leak(Box::new(Task { run: |_| panic!("lost"), ..*super::find("solve").unwrap() }));
    let outcome = answer(&request(faulty, "x"), &options(false), &Previous::default());
    assert_eq!(outcome, Err(crate::Error::internal("lost")));
}

#[test]
fn every_task_fits_half_the_promised_stack() {
    let run = || examples().for_each(|(_, request)| drop(answer(&request, &options(false), &Previous::default())));
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
