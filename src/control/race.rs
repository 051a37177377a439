//! Several ways to one answer, run by turns where nothing tells beforehand which is quickest.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::{Error, ErrorKind, Result, Sort, guard};

/// The first way gets this many times as long as each other.
const FAVOUR: u32 = 3;

/// The rate of a clock that keeps time.
const RATE: u32 = 10;

/// The others start only after this, since most races are over by then.
const HEAD_START: Duration = Duration::from_millis(10);

/// The way whose clock is furthest behind takes the next step.
pub struct Clock {
    pub time: Duration,
    rate: u32,
}

impl Clock {
    /// For a way that is now sure to finish: it gets ten times as long as the first.
    pub fn favour(&mut self) {
        self.rate = 1;
    }
}

/// Takes one step, and gives the answer after the last. It may put its own clock forward, to let the others run.
pub type Way<'a, T> = Box<dyn FnMut(&mut Clock) -> Result<Option<T>> + 'a>;

/// Remembers its winner, so that later images take that way alone.
#[derive(Default)]
pub struct Race {
    winner: OnceLock<usize>,
}

impl Race {
    /// `start` makes each of `count` ways.
    pub fn run<'a, T>(&self, count: usize, start: &dyn Fn(usize) -> Result<Way<'a, T>>) -> Result<T> {
        let entered = (0..count).filter(|way| self.winner.get().is_none_or(|winner| winner == way));
        let clock = |way| match way {
            0 => Clock { time: Duration::ZERO, rate: RATE },
            _ => Clock { time: HEAD_START, rate: RATE * FAVOUR },
        };
        let mut ways: Vec<_> = entered.map(|way| (clock(way), way, None)).collect();
        loop {
            ways.order_by_key(|way| way.0.time);
            let (clock, way, state) = ways.first_mut().ok_or_else(|| Error::internal("a race has no runner"))?;
            let (way, started) = (*way, Instant::now());
            let step = match state {
                Some(step) => step,
                None => state.insert(start(way)?),
            };
            // A limit may also arrive by unwinding.
            let outcome = guard(|| step(clock));
            clock.time += started.elapsed() * clock.rate / RATE;
            match outcome {
                Ok(None) => {}
                Ok(Some(answer)) => {
                    self.winner.get_or_init(|| way);
                    return Ok(answer);
                }
                // Another way may need less memory.
                Err(error) if error.kind() == ErrorKind::Limit && ways.len() > 1 => drop(ways.remove(0)),
                Err(error) => return Err(error),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_way_that_unwinds_at_a_limit_leaves_the_race() {
        let start = |way: usize| -> Result<Way<usize>> {
            Ok(Box::new(move |_| match way {
                0 => std::panic::resume_unwind(Box::new(Error::limit("too much memory"))),
                _ => Ok(Some(way)),
            }))
        };
        assert_eq!(Race::default().run(2, &start), Ok(1));
    }
}
