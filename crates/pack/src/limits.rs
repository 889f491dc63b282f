//! How much memory the process may still take, by Linux's `/proc` and `/sys`.

use std::fs;
use std::path::Path;

/// Under the tightest limit: the bytes that it leaves, those that it counts beyond what a job touches,
/// and its name. Two limits count the `spare` ends of lists, and one what threads have `reserved`.
pub(crate) fn room(root: &Path, spare: u64, reserved: u64) -> Option<(u64, u64, &'static str)> {
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap_or_default();
    let (limits, status) = (read("proc/self/limits"), read("proc/self/status"));
    let under =
        |limit, used| Some(number(&limits, limit)?.saturating_sub(1024 * number(&status, used)?));
    let (address_space, machine) = (under("Max address space", "VmSize:"), read("proc/meminfo"));
    let swap = number(&machine, "SwapFree:").unwrap_or(0);
    let rooms = [
        (address_space, spare + reserved, "the limit on address space (ulimit -v)"),
        (under("Max data size", "VmData:"), spare, "the limit on data (ulimit -d)"),
        (group_room(root, &read("proc/self/cgroup")), 0, "the control group's limit"),
        (number(&machine, "MemAvailable:").map(|free| 1024 * (free + swap)), 0, "the machine"),
    ];
    let rooms = rooms.into_iter().filter_map(|(free, more, limit)| Some((free?, more, limit)));
    rooms.min_by_key(|&(free, more, _)| free.saturating_sub(more))
}

/// The least room in the process's control groups and those above them, of either version.
fn group_room(root: &Path, groups: &str) -> Option<u64> {
    let room = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, limit, held) = match controllers {
            "" => ("sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        // Cached files count toward the limit too, but the kernel gives them up when it must.
        let room_in = |group: &Path| {
            let read = |file| fs::read_to_string(root.join(mount).join(group).join(file)).ok();
            let held = number(&read("memory.stat").unwrap_or_default(), held).unwrap_or(0);
            Some(number(&read(limit)?, "")?.saturating_sub(held))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room_in).min()
    };
    groups.lines().filter_map(room).min()
}

/// The number after `label` on the first line that starts with it. `unlimited` and `max` are none.
fn number(text: &str, label: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_limit_counts() {
        let root = tempfile::tempdir().unwrap();
        let put = |path: &str, text: &str| {
            let path = root.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        let free = || room(root.path(), 30, 70).map(|(free, more, _)| free - more);
        assert_eq!(free(), None);

        put("proc/meminfo", "MemTotal: 99 kB\nMemAvailable:   50 kB\nSwapFree:  10 kB\n");
        put("proc/self/status", "VmSize:\t 2 kB\nVmData:\t 1 kB\n");
        put("proc/self/limits", "Max data size  unlimited  unlimited  bytes\n");
        assert_eq!(free(), Some(60 * 1024));

        put("proc/self/limits", "Max address space  50000  unlimited  bytes\n");
        assert_eq!(free(), Some(50_000 - 2048 - 100));

        put("proc/self/cgroup", "4:memory:/old\n0::/jobs/this\n");
        put("sys/fs/cgroup/jobs/this/memory.max", "max\n");
        put("sys/fs/cgroup/jobs/memory.max", "30000\n");
        put("sys/fs/cgroup/jobs/memory.stat", "anon 1000\nfile 20000\nanon_thp 0\n");
        assert_eq!(free(), Some(29_000));

        put("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
        assert_eq!(free(), Some(7000));
    }
}
