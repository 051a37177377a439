//! Polls from code that has no context and cannot fail: arithmetic on long numbers, sorts, the lexer.
//!
//! Such code tells the meter how much work it does. Now and then the meter polls the context of the call, and if that
//! says stop, it unwinds to [`Context::guard`]. So whatever outlives a call must be whole at any [`spend`], as at any
//! panic.

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::{Context, Result};

/// Work is counted in about nanoseconds.
const BETWEEN_POLLS: usize = 1 << 18;

/// Fewer bytes than this are allocated without a look at the process.
pub(super) const WORTH_ASKING: usize = 1 << 20;

// None has a destructor, so the library can be unloaded while the thread lives.
thread_local! {
    static CREDIT: Cell<usize> = const { Cell::new(BETWEEN_POLLS) };
    static CURRENT: Cell<Option<ManuallyDrop<Context>>> = const { Cell::new(None) };
    /// The address of the context that `CURRENT` was cloned from, or 0.
    static ORIGINAL: Cell<usize> = const { Cell::new(0) };
}

/// Whether this work uses up the credit, which is then renewed.
#[inline]
pub(super) fn is_due(work: usize) -> bool {
    #[cfg(test)]
    if super::fault::is_armed() {
        return true;
    }
    CREDIT.with(|credit| {
        let left = credit.get().checked_sub(work);
        credit.set(left.unwrap_or(BETWEEN_POLLS));
        left.is_none()
    })
}

/// Notes work. Within a guard it does not return if the computation should stop.
#[inline]
pub fn spend(work: usize) {
    if is_due(work) {
        ask(Context::attend);
    }
}

/// Makes the [`spend`] of one step in a loop whose steps are too short to tell the meter of each.
#[inline]
pub fn steps(work: usize) -> impl FnMut() {
    let mut owed = 0;
    move || {
        owed += work;
        if owed >= BETWEEN_POLLS / 16 {
            spend(std::mem::take(&mut owed));
        }
    }
}

/// Does not return if the call cannot afford this many more values of type `T`. They are not charged.
#[inline]
pub fn afford<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>());
    if bytes >= WORTH_ASKING {
        ask(|context| context.attend().and_then(|()| context.afford(bytes)));
    }
}

#[cold]
fn ask(question: impl FnOnce(&Context) -> Result<()>) {
    let context = CURRENT.take();
    CURRENT.set(context.clone());
    let Some(context) = context.map(ManuallyDrop::into_inner) else { return };
    if let Err(error) = question(&context)
        && cfg!(panic = "unwind")
        && !std::thread::panicking()
    {
        std::panic::resume_unwind(Box::new(error));
    }
}

/// Gives the meter its earlier context back when it is dropped.
pub(super) struct Attachment<'a> {
    outer: Option<ManuallyDrop<Context>>,
    outer_address: usize,
    /// While the context is borrowed, no other can have its address.
    context: PhantomData<&'a Context>,
}

impl<'a> Attachment<'a> {
    fn new(context: Option<&'a Context>) -> Self {
        Self {
            outer: CURRENT.replace(context.cloned().map(ManuallyDrop::new)),
            outer_address: ORIGINAL.replace(context.map_or(0, address)),
            context: PhantomData,
        }
    }
}

impl Drop for Attachment<'_> {
    fn drop(&mut self) {
        ORIGINAL.set(self.outer_address);
        drop(CURRENT.replace(self.outer.take()).map(ManuallyDrop::into_inner));
    }
}

fn address(context: &Context) -> usize {
    std::ptr::from_ref(context).addr()
}

/// Makes the meter poll this context, unless it does already.
pub(super) fn attach(context: &Context) -> Option<Attachment<'_>> {
    (ORIGINAL.get() != address(context)).then(|| Attachment::new(Some(context)))
}

/// Makes the meter poll nothing.
pub(super) fn detach() -> Attachment<'static> {
    Attachment::new(None)
}
