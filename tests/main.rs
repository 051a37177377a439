//! All tests of the public interface, in one program, so that they are compiled and linked once.

mod baseline;
mod c_programs;
mod checkpoints;
mod coefficients;
mod command;
mod conventions;
mod decimals;
mod first_input;
mod header;
mod integrals;
mod layers;
mod limits;
mod modules;
mod modules_with_parameters;
mod papers;
mod papers_on_operators;
mod parameters;
mod pasted;
mod pasting;
mod period_properties;
mod periods;
mod reading;
mod round_trip;
mod support;
mod wrappers;
