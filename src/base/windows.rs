//! Safe forms of the few calls to Windows that the standard library lacks.

#![allow(unsafe_code)]

use std::ffi::OsString;
use std::os::windows::ffi::OsStringExt;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::path::Path;
use std::{env, io, ptr};

use windows_sys::Win32::Foundation::{FILETIME, HANDLE, INVALID_HANDLE_VALUE, WAIT_OBJECT_0};
use windows_sys::Win32::System::Console::GetConsoleProcessList;
use windows_sys::Win32::System::Diagnostics::ToolHelp as list;
use windows_sys::Win32::System::{JobObjects as job, Threading as process};

/// Killing takes a moment, and must not hang if a driver holds the process.
const MILLISECONDS_TO_DIE: u32 = 5_000;

/// # Safety
/// The handle must be new, or a sign of failure.
unsafe fn owned(handle: HANDLE) -> io::Result<OwnedHandle> {
    if handle.is_null() || handle == INVALID_HANDLE_VALUE {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: it is open, and nothing else owns it.
    Ok(unsafe { OwnedHandle::from_raw_handle(handle) })
}

fn checked(result: i32) -> io::Result<()> {
    if result == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// Processes that are killed when this is dropped, or when this program dies.
pub(crate) struct Job(OwnedHandle);

impl Job {
    pub fn new(bytes_for_each: Option<usize>) -> io::Result<Self> {
        // SAFETY: both arguments are optional, and the handle is new.
        let handle = unsafe { owned(job::CreateJobObjectW(ptr::null(), ptr::null())) }?;
        let mut limits = job::JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags = job::JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
            | job::JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION
            | bytes_for_each.map_or(0, |_| job::JOB_OBJECT_LIMIT_PROCESS_MEMORY);
        limits.ProcessMemoryLimit = bytes_for_each.unwrap_or(0);
        let (class, size) = (job::JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
        // SAFETY: the pointer and the size are those of the structure that the class names.
        checked(unsafe {
            job::SetInformationJobObject(
                handle.as_raw_handle(),
                class,
                (&raw const limits).cast(),
                size,
            )
        })?;
        Ok(Self(handle))
    }

    pub fn add(&self, process: &Process) -> io::Result<()> {
        let (job, process) = (self.0.as_raw_handle(), process.0.as_raw_handle());
        // SAFETY: both handles are open.
        checked(unsafe { job::AssignProcessToJobObject(job, process) })
    }

    pub fn kill(&self) {
        // SAFETY: the handle is open.
        unsafe { job::TerminateJobObject(self.0.as_raw_handle(), 1) };
    }
}

pub(crate) struct Process(OwnedHandle);

impl Process {
    pub fn open(id: u32) -> io::Result<Self> {
        let rights = process::PROCESS_SET_QUOTA
            | process::PROCESS_TERMINATE
            | process::PROCESS_SYNCHRONIZE
            | process::PROCESS_QUERY_LIMITED_INFORMATION;
        // SAFETY: it takes no pointer, and the handle is new.
        unsafe { owned(process::OpenProcess(rights, 0, id)) }.map(Self)
    }

    /// `None` while it runs.
    pub fn exit_status(&self) -> Option<u32> {
        let (handle, mut status) = (self.0.as_raw_handle(), 0);
        // SAFETY: the handle is open, and `status` can be written.
        let has_exited = unsafe {
            process::WaitForSingleObject(handle, 0) == WAIT_OBJECT_0
                && process::GetExitCodeProcess(handle, &raw mut status) != 0
        };
        has_exited.then_some(status)
    }

    pub fn wait(&self) {
        // SAFETY: the handle is open.
        unsafe { process::WaitForSingleObject(self.0.as_raw_handle(), MILLISECONDS_TO_DIE) };
    }

    /// A time that serves only to be compared.
    pub fn started(&self) -> (u32, u32) {
        let mut times = [FILETIME::default(); 4];
        let [start, exit, kernel, user] = times.each_mut();
        // SAFETY: the handle is open, and the four times can be written.
        unsafe { process::GetProcessTimes(self.0.as_raw_handle(), start, exit, kernel, user) };
        (start.dwHighDateTime, start.dwLowDateTime)
    }
}

pub(crate) struct Listed {
    pub id: u32,
    pub parent: u32,
    /// Of its program, without the folder.
    pub name: OsString,
}

/// All that are running.
pub(crate) fn processes() -> io::Result<Vec<Listed>> {
    // SAFETY: it takes no pointer, and the handle is new.
    let snapshot = unsafe { owned(list::CreateToolhelp32Snapshot(list::TH32CS_SNAPPROCESS, 0)) }?;
    let size = size_of::<list::PROCESSENTRY32W>() as u32;
    let mut entry = list::PROCESSENTRY32W { dwSize: size, ..Default::default() };
    let mut listed = Vec::new();
    loop {
        let next = if listed.is_empty() { list::Process32FirstW } else { list::Process32NextW };
        // SAFETY: the handle is open, and the entry states its size.
        if unsafe { next(snapshot.as_raw_handle(), &raw mut entry) } == 0 {
            return Ok(listed);
        }
        let name = entry.szExeFile.split(|unit| *unit == 0).next().unwrap_or_default();
        let (id, parent) = (entry.th32ProcessID, entry.th32ParentProcessID);
        listed.push(Listed { id, parent, name: OsString::from_wide(name) });
    }
}

/// Whether no shell shares the console: then it was opened for this program, as by a double click.
pub(crate) fn has_own_console() -> bool {
    let mut ids = [0; 2];
    // SAFETY: the buffer has that many places.
    unsafe { GetConsoleProcessList(ids.as_mut_ptr(), ids.len() as u32) == 1 }
}

/// Lets the programs that are started from now on find the DLLs in this folder.
pub(crate) fn append_to_path(folder: &Path) {
    let old: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    if old.iter().all(|known| known != folder)
        && let Ok(path) = env::join_paths(old.iter().map(|it| &**it).chain([folder]))
    {
        // SAFETY: on Windows, any thread may change the environment at any time.
        unsafe { env::set_var("PATH", path) };
    }
}
