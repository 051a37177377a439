//! The objects of an arena, by handle.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::numbers::Export;
use super::status::{Failure, Outcome};
use crate::{Error, Format, OperatorForm, Value};

/// A handle is the arena's identity above a serial number that is never used again, so a stale handle stays stale.
const SERIAL_BITS: u32 = 42;

/// A format, and a form for operators other than its own.
pub type Writing = (Format, Option<OperatorForm>);

/// A value, and the forms of it that C holds pointers into.
pub struct Object {
    pub value: Value,
    /// The characters of each stay in place when the list grows.
    pub texts: Mutex<Vec<(Writing, CString)>>,
    pub names: OnceLock<Vec<CString>>,
    pub export: OnceLock<Export>,
}

pub struct Table {
    next: u64,
    objects: BTreeMap<u64, Arc<Object>>,
}

impl Table {
    pub fn new() -> Self {
        static ARENAS: AtomicU64 = AtomicU64::new(0);
        // Never 0, so that a zeroed handle is foreign.
        let identity = ARENAS.fetch_add(1, Relaxed) % (u64::MAX >> SERIAL_BITS) + 1;
        Self { next: identity << SERIAL_BITS, objects: BTreeMap::new() }
    }

    pub fn len(&self) -> usize {
        self.objects.len()
    }

    pub fn mark(&self) -> u64 {
        self.next
    }

    pub fn insert(&mut self, value: Value) -> Outcome<u64> {
        if (self.next + 1).trailing_zeros() >= SERIAL_BITS {
            return Err(Error::limit("this arena has used up its handles").into());
        }
        let object = Object { value, texts: Default::default(), names: OnceLock::new(), export: OnceLock::new() };
        self.objects.insert(self.next, Arc::new(object));
        self.next += 1;
        Ok(self.next - 1)
    }

    fn issued(&self, id: u64) -> bool {
        id >> SERIAL_BITS == self.next >> SERIAL_BITS && id <= self.next
    }

    fn unknown(&self, id: u64) -> Failure {
        Failure::handle(if self.issued(id) && id < self.next {
            "a handle was already released"
        } else {
            "a handle does not belong to this arena"
        })
    }

    pub fn get(&self, id: u64) -> Outcome<Arc<Object>> {
        self.objects.get(&id).cloned().ok_or_else(|| self.unknown(id))
    }

    /// The caller drops the object, outside any lock.
    pub fn remove(&mut self, id: u64) -> Outcome<Arc<Object>> {
        self.objects.remove(&id).ok_or_else(|| self.unknown(id))
    }

    pub fn rewind(&mut self, mark: u64) -> Outcome<BTreeMap<u64, Arc<Object>>> {
        if self.issued(mark) {
            Ok(self.objects.split_off(&mark))
        } else {
            Err(Failure::handle("the mark does not belong to this arena"))
        }
    }
}
