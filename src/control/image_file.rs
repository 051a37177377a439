//! The file that holds one image of a checkpoint. `docs/checkpoints.md` describes the format.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use sha2::{Digest as _, Sha256};

pub type Digest = [u8; 32];

const MAGIC: &[u8; 8] = b"HOLOIMG\n";
const VERSION: u32 = 1;

pub struct ImageFile<'a> {
    /// The version of the library that wrote it.
    pub release: &'a [u8],
    pub problem: Digest,
    pub step: Digest,
    pub image: &'a [u8],
}

pub fn digest(parts: &[&[u8]]) -> Digest {
    parts.iter().fold(Sha256::new(), Sha256::chain_update).finalize().into()
}

impl<'a> ImageFile<'a> {
    pub fn bytes(&self) -> Vec<u8> {
        let (version, length) = (VERSION.to_le_bytes(), [self.release.len() as u8]);
        let parts = [&MAGIC[..], &version, &length, self.release, &self.problem, &self.step, self.image];
        [&parts[..], &[&digest(&parts)]].concat().concat()
    }

    /// The error completes a sentence that begins with the name of the file.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let damaged = || "is damaged".to_string();
        let (content, checksum) = bytes.split_last_chunk().ok_or_else(damaged)?;
        let checked = content.strip_prefix(MAGIC).filter(|_| digest(&[content]) == *checksum);
        let (version, rest) = checked.and_then(<[u8]>::split_first_chunk).ok_or_else(damaged)?;
        match u32::from_le_bytes(*version) {
            VERSION => Self::fields(rest).ok_or_else(damaged),
            other => Err(format!("has format version {other}, and this release reads only version {VERSION}")),
        }
    }

    /// From the beginning of a file, which is not checked.
    pub fn problem_of(path: &Path) -> Option<Digest> {
        let mut start = Vec::new();
        File::open(path).ok()?.take(512).read_to_end(&mut start).ok()?;
        Some(ImageFile::fields(start.get(MAGIC.len() + size_of_val(&VERSION)..)?)?.problem)
    }

    fn fields(bytes: &'a [u8]) -> Option<Self> {
        let (&length, rest) = bytes.split_first()?;
        let (release, rest) = rest.split_at_checked(length.into())?;
        let (&problem, rest) = rest.split_first_chunk()?;
        let (&step, image) = rest.split_first_chunk()?;
        Some(Self { release, problem, step, image })
    }
}
