//! A recording without the steps that its outputs do not need, as a program for any field.
//!
//! It computes rational functions of its inputs, so a replay is right unless it divides by zero.

use num_bigint::BigInt;

use super::Field;
use super::kernel::Instruction;
use super::recording::{FOREIGN, ONE, Recording, Step, ZERO};
use crate::control::{Context, Lease, Result, meter};

/// So many instructions run between two polls.
const BETWEEN_POLLS: usize = 1 << 10;

#[derive(Default)]
struct Program {
    instructions: Vec<Instruction>,
    pairs: Vec<[u32; 2]>,
}

impl Program {
    fn run<F: Field>(&self, field: &F, values: &mut [F::Element]) -> Result<()> {
        self.instructions.chunks(BETWEEN_POLLS).try_fold(&self.pairs[..], |pairs, instructions| {
            field.poll()?;
            Ok(&pairs[field.execute(values, instructions, pairs)?..])
        })?;
        Ok(())
    }
}

pub struct Tape {
    /// The number of inputs that stay the same from one replay to the next. They come first.
    fixed: u32,
    /// The inputs, integers and random elements, with their places among the values.
    leaves: Vec<(u32, Step)>,
    integers: Vec<BigInt>,
    /// What depends on the fixed inputs alone, and the rest.
    programs: [Program; 2],
    outputs: Vec<u32>,
    places: usize,
    _lease: Lease,
}

fn operands(step: &Step) -> &[u32] {
    match step {
        Step::Inverse(operand) => std::slice::from_ref(operand),
        Step::Sum(operands) => operands,
        _ => &[],
    }
}

impl Tape {
    /// `None` if the recording is spoiled.
    pub(super) fn new(context: &Context, recording: Recording, fixed: u32, outputs: &[u32]) -> Result<Option<Self>> {
        if recording.is_spoiled || outputs.contains(&FOREIGN) {
            return Ok(None);
        }
        let (steps, mut tick) = (&recording.steps, meter::steps(4));
        let _lease = context.lease_for::<[u32; 2]>(steps.len())?;
        let mut varies = Vec::with_capacity(steps.len());
        for step in steps {
            tick();
            let inherited = operands(step).iter().any(|&operand| varies[operand as usize]);
            varies.push(inherited || matches!(*step, Step::Input(input) if input >= fixed));
        }
        // Counted up to 2. A sum that only one other continues becomes a part of it.
        let mut uses = vec![0u8; steps.len()];
        outputs.iter().chain(&[ONE]).for_each(|&node| uses[node as usize] = 2);
        for (node, step) in steps.iter().enumerate().rev() {
            tick();
            for (place, &operand) in operands(step).iter().enumerate().take(if uses[node] > 0 { 3 } else { 0 }) {
                let is_continued = place == 0
                    && matches!((step, &steps[operand as usize]), (Step::Sum(_), Step::Sum(_)))
                    && varies[operand as usize] == varies[node];
                uses[operand as usize] = if is_continued && uses[operand as usize] == 0 { 1 } else { 2 };
            }
        }
        let (mut programs, mut leaves, mut lease) = (<[Program; 2]>::default(), Vec::new(), context.lease());
        for (node, &step) in (0..).zip(steps).filter(|&(node, _)| uses[node as usize] == 2) {
            tick();
            let Program { instructions, pairs } = &mut programs[usize::from(varies[node as usize])];
            let (first, mut rest) = (pairs.len(), node);
            if let Step::Inverse(operand) = step {
                rest = operand;
            } else if !matches!(step, Step::Sum(_)) {
                lease.push(&mut leaves, (node, step))?;
                continue;
            }
            while let Step::Sum([addend, a, b]) = steps[rest as usize]
                && (rest == node || uses[rest as usize] == 1)
            {
                lease.push(pairs, [a, b])?;
                rest = addend;
            }
            if rest != ZERO {
                lease.push(pairs, [rest, ONE])?;
            }
            lease.push(instructions, Instruction { target: node, terms: (pairs.len() - first) as u32 })?;
            if let Step::Inverse(_) = step {
                lease.push(instructions, Instruction { target: node, terms: 0 })?;
            }
        }
        let (integers, outputs, nodes) = (recording.integers, outputs.to_vec(), steps.len());
        let mut tape = Self { fixed, leaves, integers, programs, outputs, places: 0, _lease: lease };
        tape.allocate(nodes, &varies);
        Ok(Some(tape))
    }

    /// Turns nodes into places. It goes backwards, so a place is taken at the last use of a value and freed where that is made.
    fn allocate(&mut self, nodes: usize, varies: &[bool]) {
        const NONE: u32 = u32::MAX;
        let (mut places, mut count, mut tick) = (vec![NONE; nodes], 0, meter::steps(4));
        let mut take = |node: &mut u32, places: &mut [u32], free: Option<&mut Vec<u32>>| {
            tick();
            let place = &mut places[*node as usize];
            if *place == NONE {
                *place = free.and_then(Vec::pop).unwrap_or(count);
                count = count.max(*place + 1);
            }
            *node = *place;
        };
        let lasting = self.leaves.iter_mut().map(|leaf| &mut leaf.0).chain(&mut self.outputs);
        lasting.for_each(|node| take(node, &mut places, None));
        for (program, is_repeated) in self.programs.iter_mut().rev().zip([true, false]) {
            let (mut pairs, mut free) = (program.pairs.iter_mut().rev(), Vec::new());
            for Instruction { target, terms } in program.instructions.iter_mut().rev() {
                *target = places[*target as usize];
                free.extend((*terms > 0).then_some(*target));
                for node in pairs.by_ref().take(*terms as usize).flatten() {
                    // What the first program leaves for the second must outlast each of its runs.
                    let may_share = varies[*node as usize] == is_repeated;
                    take(node, &mut places, may_share.then_some(&mut free));
                }
            }
        }
        self.places = count as usize;
    }

    /// About the nanoseconds of a replay.
    pub fn work(&self) -> usize {
        self.programs[1].pairs.len() + 4 * self.programs[1].instructions.len()
    }

    /// The values from which each replay starts.
    pub fn prepare<F: Field>(&self, field: &F, fixed: &[F::Element], lease: &mut Lease) -> Result<Vec<F::Element>> {
        let mut values = lease.filled(field.context(), self.places, field.zero())?;
        for &(place, step) in &self.leaves {
            values[place as usize] = match step {
                Step::Input(input) if input < self.fixed => fixed[input as usize].clone(),
                Step::Integer(index) => field.integer(&self.integers[index as usize]),
                Step::Random => field.random(),
                _ => continue,
            };
        }
        self.programs[0].run(field, &mut values).map(|()| values)
    }

    /// The outputs at the other inputs.
    pub fn replay<F: Field>(
        &self,
        field: &F,
        values: &mut [F::Element],
        point: &[F::Element],
    ) -> Result<Vec<F::Element>> {
        // The inputs are the first steps after the three constants.
        for &(place, step) in self.leaves.iter().take(3 + self.fixed as usize + point.len()) {
            if let Step::Input(input) = step
                && let Some(coordinate) = input.checked_sub(self.fixed)
            {
                values[place as usize] = point[coordinate as usize].clone();
            }
        }
        self.programs[1].run(field, values)?;
        Ok(self.outputs.iter().map(|&place| values[place as usize].clone()).collect())
    }
}
