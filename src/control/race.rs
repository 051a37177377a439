//! Several ways to one answer, run by turns where nothing tells beforehand which is quickest.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::{Error, ErrorKind, Result, Sort, guard};

/// The first way gets this many times as long as each other.
const FAVOUR: u32 = 3;

/// The others start only after this, since most races are over by then.
const HEAD_START: Duration = Duration::from_millis(10);

/// Remembers its winner, so that later images take that way alone.
#[derive(Default)]
pub struct Race {
    winner: OnceLock<usize>,
}

impl Race {
    /// `start` makes each of `count` ways: a function that takes one step, and gives the answer after the last.
    pub fn run<T, W>(&self, count: usize, start: impl Fn(usize) -> Result<W>) -> Result<T>
    where
        W: FnMut() -> Result<Option<T>>,
    {
        let entered = (0..count).filter(|way| self.winner.get().is_none_or(|winner| winner == way));
        let mut ways: Vec<_> =
            entered.map(|way| (if way == 0 { Duration::ZERO } else { HEAD_START }, way, None)).collect();
        loop {
            ways.order_by_key(|way| way.0);
            let (spent, way, state) = ways.first_mut().ok_or_else(|| Error::internal("a race has no runner"))?;
            let (way, started) = (*way, Instant::now());
            let step = match state {
                Some(step) => step,
                None => state.insert(start(way)?),
            };
            // A limit may also arrive by unwinding.
            let outcome = guard(step);
            *spent += started.elapsed() * if way == 0 { 1 } else { FAVOUR };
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
        let start = |way: usize| {
            Ok(move || match way {
                0 => std::panic::resume_unwind(Box::new(Error::limit("too much memory"))),
                _ => Ok(Some(way)),
            })
        };
        assert_eq!(Race::default().run(2, start), Ok(1));
    }
}
