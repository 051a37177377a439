//! What `fuzz/` needs of the internals. Only `cargo fuzz` compiles it.

use super::ballot::{Ballot, Origin};
use super::vote::{Vote, decoded};
use crate::control::image_file::{ImageFile, digest};
use crate::control::{Context, Result};

impl Context {
    /// Reads bytes as the file of an image, as what stands before its checksum, and as a vote.
    pub fn fuzz_checkpoint(&self, bytes: &[u8]) {
        let sealed = [bytes, &digest(&[bytes])].concat();
        for bytes in [bytes, &sealed] {
            if let Ok(file) = ImageFile::parse(bytes) {
                assert_eq!(file.bytes(), bytes);
                drop(self.count(file.image));
            }
        }
        drop(self.count(bytes));
    }

    /// As the driver treats a stored vote.
    fn count(&self, bytes: &[u8]) -> Result<()> {
        let mut ballot = Ballot::default();
        Vote::decoded(bytes).map_or(Ok(()), |vote| ballot.count(self, vote, Origin::Stored))?;
        let Some(party) = ballot.majority() else { return Ok(()) };
        party.reconstruction.attempt(self)?;
        decoded::<Vec<Vec<u32>>>(&ballot.into_winner().outcome.into_shape()?).map(drop)
    }
}
