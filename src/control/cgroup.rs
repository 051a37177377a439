//! The memory that Linux's control groups leave to this process, as under Docker, Slurm or systemd.
//!
//! The kernel kills a process when its group, or any group above it, is full. Before that it drops cached files, so
//! those count as free.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// The names that one version of the kernel's interface uses.
struct Version {
    file_system: &'static str,
    /// What marks its hierarchy in the lists of groups and of mounts. Version 2 has only one, without a mark.
    controller: Option<&'static str>,
    limit: &'static str,
    usage: &'static str,
    /// The entries of `memory.stat` for what the kernel can take back.
    reclaimable: &'static [&'static str],
    /// The entry for the least limit of all groups above, even of those that a container hides.
    inherited_limit: Option<&'static str>,
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: Some("memory"),
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        reclaimable: &["total_active_file", "total_inactive_file"],
        inherited_limit: Some("hierarchical_memory_limit"),
    },
    Version {
        file_system: "cgroup2",
        controller: None,
        limit: "memory.max",
        usage: "memory.current",
        reclaimable: &["active_file", "inactive_file", "slab_reclaimable"],
        inherited_limit: None,
    },
];

/// Version 1 writes a number near 2^63 where there is no limit.
const UNLIMITED: u64 = 1 << 62;

/// The bytes that are left in the fullest group that has a limit.
pub fn room() -> Option<usize> {
    room_below(Path::new("/"))
}

fn room_below(root: &Path) -> Option<usize> {
    let listing = |name: &str| Some(String::from_utf8_lossy(&std::fs::read(root.join(name)).ok()?).into_owned());
    let (groups, mounts) = (listing("proc/self/cgroup")?, listing("proc/self/mountinfo")?);
    let mut rooms = Vec::new();
    for version in &VERSIONS {
        let Some(group) = groups.lines().find_map(|line| version.group(line)) else { continue };
        let Some((mount, own)) = mounts.lines().find_map(|line| version.place(line, group)) else { continue };
        for folder in own.ancestors() {
            rooms.extend(version.room_in(&root.join(&mount).join(folder), folder == own));
        }
    }
    usize::try_from(rooms.into_iter().min()?).ok()
}

impl Version {
    /// The path in a line such as `4:memory:/slurm/job_7` or `0::/user.slice`, if it is of this version.
    fn group<'a>(&self, line: &'a str) -> Option<&'a Path> {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        lists(controllers, self.controller.unwrap_or("")).then_some(Path::new(path))
    }

    /// If a line of `mountinfo` shows the group: the mount point below the root, and the group's folder below that.
    fn place<'a>(&self, line: &str, group: &'a Path) -> Option<(PathBuf, &'a Path)> {
        let (mount, kind) = line.split_once(" - ")?;
        let [file_system, _, options] = kind.split(' ').collect::<Vec<_>>()[..] else { return None };
        if file_system != self.file_system || self.controller.is_some_and(|name| !lists(options, name)) {
            return None;
        }
        let [_, _, _, top_group, point, ..] = mount.split(' ').collect::<Vec<_>>()[..] else { return None };
        let own = group.strip_prefix(unescaped(top_group)).ok().filter(|own| !own.starts_with(".."))?;
        Some((unescaped(point.trim_start_matches('/')), own))
    }

    fn room_in(&self, folder: &Path, is_own: bool) -> Option<u64> {
        let number = |name: &str| read_to_string(folder.join(name)).ok()?.trim().parse::<u64>().ok();
        // The kernel adds up all groups below for this file, so it is read only where it is needed.
        let statistics = std::cell::LazyCell::new(|| read_to_string(folder.join("memory.stat")).unwrap_or_default());
        let inherited = self.inherited_limit.filter(|_| is_own).and_then(|name| entry(&statistics, name));
        let limit = inherited.or_else(|| number(self.limit)).filter(|&limit| limit < UNLIMITED)?;
        let reclaimable: u64 = self.reclaimable.iter().filter_map(|name| entry(&statistics, name)).sum();
        let used = number(self.usage).unwrap_or(0).saturating_sub(reclaimable);
        Some(limit.saturating_sub(used))
    }
}

fn lists(names: &str, name: &str) -> bool {
    names.split(',').any(|listed| listed == name)
}

/// The number after a name in `memory.stat`.
fn entry(statistics: &str, name: &str) -> Option<u64> {
    statistics.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')?.parse().ok())
}

/// `mountinfo` writes spaces and backslashes in octal.
fn unescaped(path: &str) -> PathBuf {
    path.replace(r"\040", " ").replace(r"\134", r"\").into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const V1: &str =
        "40 36 0:35 / /cg/cpu rw - cgroup cgroup rw,cpu\n41 36 0:36 / /cg/m rw - cgroup cgroup rw,memory\n";
    const V2: &str = "22 1 8:1 / / rw - ext4 /dev/sda rw\n30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n";
    const NO_LIMIT: &str = "9223372036854771712\n";

    /// The room in a mock of the kernel's files.
    fn room_with(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<usize> {
        let name = format!("holo-cgroup-{}-{:?}", std::process::id(), std::thread::current().id());
        let root = std::env::temp_dir().join(name);
        for (name, text) in [("proc/self/cgroup", groups), ("proc/self/mountinfo", mounts)].iter().chain(files) {
            std::fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
            std::fs::write(root.join(name), text).unwrap();
        }
        let room = room_below(&root);
        std::fs::remove_dir_all(root).unwrap();
        room
    }

    #[test]
    fn what_a_group_uses_counts_but_its_cache_does_not() {
        let statistics = "anon 300\nfile 450\nshmem 100\ninactive_file 200\nactive_file 150\nslab_reclaimable 50\n";
        let files = [("cg/memory.max", "1000\n"), ("cg/memory.current", "800\n"), ("cg/memory.stat", statistics)];
        assert_eq!(room_with("0::/\n", V2, &files), Some(600));
        assert_eq!(room_with("0::/\n", V2, &[("cg/memory.max", "1000\n"), ("cg/memory.current", "1001\n")]), Some(0));
    }

    #[test]
    fn the_fullest_group_on_the_way_up_decides() {
        let files = [
            ("cg/job/step/task/memory.max", "max\n"),
            ("cg/job/step/memory.max", "500\n"),
            ("cg/job/step/memory.current", "100\n"),
            ("cg/job/memory.max", "1000\n"),
            ("cg/job/memory.current", "700\n"),
            ("cg/other/memory.max", "1\n"),
        ];
        assert_eq!(room_with("0::/job/step/task\n", V2, &files), Some(300));
        assert_eq!(room_with("0::/job/step/task\n", V2, &files[..3]), Some(400));
    }

    #[test]
    fn version_1_is_read_beside_an_empty_version_2() {
        let files = [
            ("cg/m/memory.limit_in_bytes", NO_LIMIT),
            ("cg/m/job/memory.limit_in_bytes", "1000\n"),
            ("cg/m/job/memory.usage_in_bytes", "900\n"),
            ("cg/m/job/memory.stat", "inactive_file 7\ntotal_inactive_file 200\ntotal_active_file 100\n"),
            ("cg/m/job/step/memory.limit_in_bytes", NO_LIMIT),
        ];
        assert_eq!(room_with("5:cpu:/x\n4:memory:/job/step\n0::/\n", &[V2, V1].concat(), &files), Some(400));
    }

    #[test]
    fn a_container_sees_its_own_group_at_the_mount_point() {
        let mounts = r"9 8 0:36 /pod\134x2d1/box /my\040cg ro - cgroup cgroup rw,cpu,memory";
        let files = [
            ("my cg/memory.limit_in_bytes", NO_LIMIT),
            ("my cg/memory.usage_in_bytes", "100\n"),
            ("my cg/memory.stat", "hierarchical_memory_limit 800\n"),
        ];
        assert_eq!(room_with(r"4:cpu,memory:/pod\x2d1/box", mounts, &files), Some(700));
    }

    #[test]
    fn without_a_limit_that_applies_there_is_no_bound() {
        assert_eq!(room_with("0::/\n", V2, &[("cg/memory.max", "max\n")]), None);
        assert_eq!(room_with("4:memory:/\n", V1, &[("cg/m/memory.limit_in_bytes", NO_LIMIT)]), None);
        assert_eq!(room_with("0::/../elsewhere\n", V2, &[("cg/memory.max", "1000\n")]), None);
        assert_eq!(room_with("", "", &[]), None);
    }
}
