//! The plugin needs nothing of WASI, but the standard library refers to a few of its functions. SWC
//! links whatever a plugin imports anew for each file, at more than the cost of the rest of a file
//! without macros. So they are defined here, as on a system with no environment, clock or output.

const SUCCESS: i32 = 0;
const NOT_SUPPORTED: i32 = 52;

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_environ_sizes_get")]
extern "C" fn environ_sizes_get(count: &mut usize, bytes: &mut usize) -> i32 {
    (*count, *bytes) = (0, 0);
    SUCCESS
}

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_environ_get")]
extern "C" fn environ_get(_entries: usize, _bytes: usize) -> i32 {
    SUCCESS
}

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_clock_time_get")]
extern "C" fn clock_time_get(_clock: i32, _precision: i64, _time: usize) -> i32 {
    NOT_SUPPORTED
}

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_fd_write")]
extern "C" fn fd_write(_file: i32, _buffers: usize, _count: usize, _written: usize) -> i32 {
    NOT_SUPPORTED
}

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_sched_yield")]
extern "C" fn sched_yield() -> i32 {
    SUCCESS
}

#[unsafe(export_name = "__imported_wasi_snapshot_preview1_proc_exit")]
extern "C" fn proc_exit(_status: i32) {
    std::process::abort();
}
