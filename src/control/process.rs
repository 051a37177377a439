//! What the system says about the memory of this process.
#![allow(unsafe_code)]

use std::io::Read;

/// In bytes. All are 0 where the system does not tell.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    mapped: usize,
    pub resident: usize,
    data: usize,
}

impl Usage {
    pub fn now() -> Self {
        let mut text = [0; 160];
        let length = std::fs::File::open("/proc/self/statm").and_then(|mut file| file.read(&mut text)).unwrap_or(0);
        let pages = |place| str::from_utf8(&text[..length]).ok()?.split(' ').nth(place)?.parse::<usize>().ok();
        let [mapped, resident, data] = [0, 1, 5].map(|place| pages(place).unwrap_or(0).saturating_mul(system::page()));
        Self { mapped, resident, data }
    }
}

/// What is left under the limits on address space and data, if there are any.
pub fn room() -> Option<usize> {
    let caps = Some(system::caps()).filter(|caps| *caps != [usize::MAX; 2])?;
    let usage = Usage::now();
    Some(caps[0].saturating_sub(usage.mapped).min(caps[1].saturating_sub(usage.data)))
}

pub use system::{physical, touched};

#[cfg(unix)]
mod system {
    fn setting(name: libc::c_int) -> Option<usize> {
        // SAFETY: sysconf only reads system settings.
        unsafe { libc::sysconf(name) }.try_into().ok()
    }

    pub fn page() -> usize {
        setting(libc::_SC_PAGESIZE).unwrap_or(4096)
    }

    pub fn physical() -> usize {
        setting(libc::_SC_PHYS_PAGES).map_or(usize::MAX, |pages| pages.saturating_mul(page()))
    }

    pub fn caps() -> [usize; 2] {
        [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
            let mut cap = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
            // SAFETY: `cap` is a valid place for the answer.
            unsafe { libc::getrlimit(resource, &mut cap) };
            usize::try_from(cap.rlim_cur).ok().filter(|_| cap.rlim_cur != libc::RLIM_INFINITY).unwrap_or(usize::MAX)
        })
    }

    /// The bytes of the pages that this thread was the first to use. A huge page counts as a small one.
    #[cfg(target_os = "linux")]
    pub fn touched() -> usize {
        // SAFETY: the structure holds only integers, and is a valid place for the answer.
        let faults = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_THREAD, &mut usage);
            usage.ru_minflt
        };
        (faults as usize).wrapping_mul(page())
    }

    #[cfg(not(target_os = "linux"))]
    pub fn touched() -> usize {
        0
    }
}

#[cfg(not(unix))]
mod system {
    pub fn page() -> usize {
        4096
    }

    pub fn physical() -> usize {
        usize::MAX
    }

    pub fn caps() -> [usize; 2] {
        [usize::MAX; 2]
    }

    pub fn touched() -> usize {
        0
    }
}
