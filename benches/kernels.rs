//! The rate of the kernels for one prime, beside that of the processor's own multiply-add in registers.

// The kernels are private, and depend on nothing else.
#[allow(dead_code, unused_imports)]
#[path = "../src/number/kernel/mod.rs"]
mod kernel;

use std::hint::black_box;
use std::time::{Duration, Instant};

use kernel::vector::{Arithmetic, Simd};
use kernel::{AddMultiple, Combine, Dot, Isa, LANES, Lanes, Moduli, Operation, Word};

const ROUNDS: usize = 1 << 12;

/// Widening products of 32-bit numbers with 64-bit sums, in enough chains to hide their latency. Gives their number.
struct Peak;

impl Operation for Peak {
    type Output = usize;

    fn scalar(self, _: &Moduli) -> usize {
        0
    }

    #[inline(always)]
    fn vector<S: Simd>(self, v: Arithmetic<S>, moduli: &Moduli) -> usize {
        let (factor, mut sums) = (v.spread(&moduli.radix), black_box([v.spread(&moduli.one); 12]));
        for _ in 0..ROUNDS {
            for sum in &mut sums[..3 * S::SUMS] {
                *sum = v.simd.add64(*sum, v.simd.multiply_even(*sum, factor));
            }
        }
        black_box(sums);
        ROUNDS * 3 * S::SUMS * LANES / 2
    }
}

/// The best rate, in 10^9 products a second, of work that says how many it did.
fn rate(mut work: impl FnMut() -> usize) -> f64 {
    let (started, mut best) = (Instant::now(), 0f64);
    while started.elapsed() < Duration::from_millis(300) {
        let clock = Instant::now();
        let products: usize = (0..64).map(|_| work()).sum();
        best = best.max(products as f64 / clock.elapsed().as_secs_f64() / 1e9);
    }
    best
}

fn main() {
    let (moduli, words) = (Moduli::new(1_073_741_789u32), vec![Lanes([123_456_789; LANES]); 1 << 16]);
    let (numbers, mut sums) = (Lanes::flat(&words), vec![Lanes::default(); 256]);
    for isa in Isa::available().filter(|isa| !matches!(isa, Isa::Scalar)) {
        let peak = rate(|| isa.run(&moduli, Peak));
        let set = format!("{isa:?}");
        let set = set.split('(').next().unwrap_or_default();
        let show = |name: &str, rate: f64| println!("{set:8} {name:28} {rate:6.1} G/s {:4.0}%", 100.0 * rate / peak);
        show("multiply-add in registers", peak);
        for kibibytes in [32, 512, 4096] {
            let rows = numbers[..kibibytes * 256].chunks_exact(64);
            let combine = || {
                let target = &mut Lanes::flat_mut(black_box(&mut sums))[..64];
                isa.run(&moduli, Combine { target, terms: numbers.iter().zip(rows.clone()) });
                kibibytes * 256
            };
            show(&format!("combine, {kibibytes} KiB"), rate(combine));
        }
        let (a, b) = (&numbers[..4096], &numbers[4096..8192]);
        let dot = || {
            black_box(isa.run(&moduli, Dot(black_box(a), b)));
            a.len()
        };
        show("dot, 32 KiB", rate(dot));
        let update = || {
            isa.run(&moduli, AddMultiple { target: Lanes::flat_mut(black_box(&mut sums)), factor: &b[0], source: a });
            a.len()
        };
        show("row update, 32 KiB", rate(update));
    }
}
