//! What `fuzz/` needs of the internals. Only `cargo fuzz` compiles it.

use super::plain_image::{PlainImage, decoded};
use super::tally::Tally;
use crate::control::image_file::{ImageFile, digest};
use crate::control::{Context, Result};

impl Context {
    /// Reads bytes as the file of an image, as what stands before its checksum, and as an image.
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

    /// As the driver treats a stored image.
    fn count(&self, bytes: &[u8]) -> Result<()> {
        let mut tally = Tally::default();
        PlainImage::decoded(bytes).map_or(Ok(()), |image| tally.count(self, image))?;
        let Some(group) = tally.majority() else { return Ok(()) };
        group.reconstruction.attempt(self, 1)?;
        decoded::<Vec<Vec<u32>>>(&tally.into_largest().outcome.into_shape()?).map(drop)
    }
}
